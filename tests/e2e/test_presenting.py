"""The room's questions, each answered on full screen with real keys."""
import math
import re
import subprocess

import pytest

from driver import xdotool
from portfolio import CSV, PROJECTS, best, cost, expect_funded, value


def present(window):
    window.chart.point()
    window.key("F5")
    window.find("Leave", "push button").point()
    return window


@pytest.fixture
def window(open_window, tmp_path):
    (tmp_path / "projects.csv").write_text(CSV)
    window = present(open_window("projects.csv", "--budget", 1000))
    expect_funded(window, best(1000))
    return window


def test_a_typed_cut_is_that_cut_and_one_undo_step(window):
    window.type("-15%")
    window.says("^A budget of 850$")
    window.key("Return")
    window.says("^Budget 850$")
    expect_funded(window, best(850))
    window.key("ctrl+z")
    window.says("^Budget 1,000$")


def test_a_budget_and_a_target_are_typed_and_escape_takes_a_cut_back(window):
    window.type("0.6k\n")
    expect_funded(window, best(600))
    window.type("-3")
    window.says("^A budget of 597$")
    window.key("Escape")
    window.says("^Budget 600$")

    window.type("2000")
    window.says("^A target for .* of 2,000$")
    window.key("Down", "Return")
    expect_funded(window, next(best(g) for g in range(0, 1500, 50) if value(best(g)) >= 2000))
    assert window.find_all("Leave", "push button")


def test_those_who_gain_and_lose_are_named(window):
    before, after = best(1000), best(700)
    window.type("700\nw")
    window.says(rf"^{len(before - after)} loses?: −{cost(before - after)}$")
    window.says(rf"^{len(after - before)} gains?: \+{cost(after - before)}$")
    named = {name for name in PROJECTS if window.find_all(re.compile(f". · {name}$"))}
    assert named == before ^ after


def test_an_item_is_found_explained_priced_and_forced(window):
    forced = best(1000, lambda names: "P-202" in names)
    window.type("froof")
    window.says("^P-202 · Roof repair$")
    window.says("P-202.* costs 150")
    price = value(best(1000)) - value(forced)
    window.says(rf"^The price of forcing it in: .* −{price}$")
    window.key("Return")
    expect_funded(window, forced)
    window.says("^Forced in: P-202 Roof repair$")
    window.find("Release", "push button")
    window.says("^The price of forcing it in")
    assert len(window.find_all(re.compile(r"^In: .* Out: "))) == 1
    window.key("Return")
    expect_funded(window, best(1000))

    window.key("ctrl+a")
    window.type("p-101")
    window.find("Force Out", "push button")
    window.key("Return")
    expect_funded(window, best(1000, lambda names: "P-101" not in names))
    window.key("Escape")
    window.wait_for(lambda: not window.find_all("Find an item"), "the panel to close")
    assert window.find_all("Leave", "push button")


def test_an_assumption_changes_in_a_scenario(window):
    window.type("a+100%\n")
    dear = best(500)
    window.wait_for(lambda: re.search(rf" {2 * cost(dear):,}, \D+ {value(dear):,}\.$",
                                      window.chart.description), "the plan at doubled costs")
    window.says("^Agreed plan: .* which is over the budget")
    window.key("s")
    expect_funded(window, best(1000))
    window.key("minus")
    window.says("^Budget 900$")
    window.type("a+50%")
    window.says(r"\+50%")


def test_what_is_lost_to_a_price_rise_is_valued_at_the_new_price(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Price,Mean\nSeal,10,12\n")
    window = present(open_window("parts.csv", "--budget", 130))
    window.says("^Budget 130$")
    window.type("a+16%\n")
    window.says("The earlier plan would now cost 150.80, and this one costs 127.60")
    window.type("w")
    window.says("^1 loses: −23.20$")


def test_a_what_if_offers_the_inputs_before_todays_stock(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,On hand,Price,Reserved,Mean\nSeal,3,10,1,12\n")
    window = present(open_window("parts.csv", "--budget", 130))
    window.says("^Budget 130$")
    window.type("a+10%")
    for column in ["Price", "Mean", "On hand", "Reserved"]:
        window.says(rf"^{column} \+10%")
        window.key("Down")


def test_a_what_if_opens_on_demand_wherever_its_column_stands(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Price,Lead time (days),Annual demand\nA,10,30,12\n")
    window = present(open_window("parts.csv", "--budget", 130))
    window.says("^Budget 130$")
    window.type("a+20%")
    window.says(r"^Annual demand \+20%")


def test_a_doubt_about_the_input_stays_in_sight(open_window, tmp_path):
    (tmp_path / "free.csv").write_text("item,x,f,g\nA,0,9,0\nA,1,5,0\nB,0,9,0\nB,1,2,4\n")
    window = open_window("free.csv")
    doubt = next(child.name for child in window.find("Warnings").walk() if "A" in child.name)
    present(window).find(doubt).point()


def test_how_sure_it_is_can_be_shown_without_a_range_set_before(window):
    window.key("h")
    window.says("^Every input is taken as exact")
    window.key("Return")
    headline = window.says("in 8 cases of 10").name
    low, high = (int(n.replace(",", "")) for n in re.findall(r"\d,\d{3}", headline)[:2])
    # A triangle of ±20% has a standard deviation of 20%/√6, and a sum of several is nearly normal.
    spread = 1.2816 * math.hypot(*(value([name]) for name in best(1000))) * 0.2 / math.sqrt(6)
    assert (low, high) == pytest.approx((value(best(1000)) - spread, value(best(1000)) + spread),
                                        abs=0.2 * spread)
    window.key("ctrl+z")
    window.says("^Every input is taken as exact")


def test_every_button_fits_on_the_screen(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Price,Mean,Current\nSeal,10,12,9\nHose,20,3,2\n")
    window = open_window("parts.csv", "--rule", "count<=2", "--budget", 130)
    window.says("^Proved optimal")
    window.key("ctrl+k")
    entry = window.find("Pin Allocation", "text")
    window.wait_for(lambda: entry.has_state("focused"), "the pin's name")
    window.type("Agreed\n")
    window.wait_for(lambda: not window.find_all("Pin Allocation"), "the dialog to close")
    window.wait_for_keyboard()
    present(window)
    for name in "Walk Pins", "Rules", "Today’s Budget":
        window.find(name).point()
    width = int(xdotool("getdisplaygeometry").split()[0])
    left, _, size, _ = window.find("Leave", "push button").box
    assert left + size <= width


def test_how_sure_opens_on_what_the_room_changed(window):
    window.type("a+10%\n")
    window.says("^Agreed plan")
    window.key("h")
    window.says("^Every input is taken as exact")
    window.key("Return")
    window.says("Cost.*20%")
    assert not window.find_all(re.compile("Benefit.*20%"))


def report(window, path):
    window.save_to(path)
    return " ".join(subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True).split())


def test_the_report_tells_what_the_room_saw(window, tmp_path):
    def rows(before, after):
        return [f"{name} {PROJECTS[name][1]} " + ("Fund Skip" if name in before else "Skip Fund")
                for name in before ^ after]
    window.type("700\n")
    expect_funded(window, best(700))
    window.type("400\n")
    expect_funded(window, best(400))
    window.press("Report")
    text = report(window, tmp_path / "cut.pdf")
    whole, last = text.split("Who gains and who loses")[1].split("The last move")
    assert f"first presented, at {cost(best(1000)):,}." in whole
    assert all(row in whole for row in rows(best(1000), best(400)))
    assert all(row in last for row in rows(best(700), best(400)))

    window.press("Leave")
    window.choose("Export", "Report")
    assert report(window, tmp_path / "later.pdf") == text
    window.set_goal(500)
    expect_funded(window, best(500))
    window.choose("Export", "Report")
    assert "Who gains" not in report(window, tmp_path / "other.pdf")


def test_an_item_beyond_the_budget_is_priced_in_money(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Price,Mean\nSeal,10,12\nGearbox,500,0.1\n")
    window = present(open_window("parts.csv", "--budget", 130))
    window.type("fgear")
    window.says("^Adding it to this plan takes a budget of 630$")
    window.says("^The cheapest plan with it takes 500.$")
    window.type("\n")
    window.says("^Budget 630$")
    window.says(r"^The price of forcing it in: .* \+500$")
    window.type("\n")
    window.says("^Budget 130$")
    window.says("^Adding it to this plan takes a budget of 630$")


def test_dead_stock_is_not_given_an_astronomical_price(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Price,Mean,Current\nBelt,30,1,30\nSeal,10,2,0\n")
    window = present(open_window("parts.csv"))
    window.press("Report")
    assert "Belt, which gains next to nothing" in report(window, tmp_path / "dead.pdf")


def test_the_report_parts_a_change_of_inputs_from_a_change_of_plan(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text("Part,Mean,Price\nSeal,3,10\n")
    window = present(open_window("parts.csv", "--budget", 10))
    window.type("20\n")
    window.says("^Budget 20$")
    window.type("a+1/3\n")
    window.says("^Agreed plan")
    window.press("Report")
    one_unit = 4 - 1 + math.exp(-4)
    text = report(window, tmp_path / "longer.pdf")
    assert f"the earlier plan has backorders at {one_unit:.3f}" in text


STORE = ("Part,Price,Demand (a year),Lead time (years),Current\n"
         'Seal,10,12,1,13\n"Gearbox, conveyor",500,0.1,1,0\nRotor,900,0,1,0\n')


def test_the_report_repeats_the_answers_on_items(open_window, tmp_path):
    (tmp_path / "parts.csv").write_text(STORE)
    window = present(open_window("parts.csv"))
    window.type("f")
    window.says("^The price of forcing it out")
    window.key("Escape")
    window.type("fconveyor gear box")
    window.says("^Adding it to this plan takes a budget of 630$")
    window.type("\n")
    window.says(r"^The price of forcing it in: .* \+500$")
    window.key("Escape")
    window.type("frotor")
    window.says("its demand is 0 in the table")
    window.press("Report")
    asked = report(window, tmp_path / "asked.pdf").split("Items asked about")[1]
    assert re.search("Gearbox, conveyor, when the plan stood at 130 .* takes a budget of 630. .*"
                     "Rotor, when the plan stood at 630 .*: .* its demand is 0", asked)
    assert asked.count("when the plan stood") == 2

    window.press("Leave")
    present(window).press("Report")
    assert "Items asked about" not in report(window, tmp_path / "next.pdf")
