"""Pins, scenarios and presenting."""
import json
import subprocess

from driver import expect
from marginal import DEPOT, best_within, efficient, efficient_within


def pin(window, budget, name):
    window.set_goal(budget)
    window.expect_chosen(efficient_within(budget))
    window.key("ctrl+k")
    entry = window.find("Pin Allocation", "text")
    window.wait_for(lambda: entry.has_state("focused"), "the pin's name")
    window.type(f"{name}\n")
    window.wait_for(lambda: not window.find_all("Pin Allocation"), "the dialog to close")
    window.wait_for_keyboard()


def test_pins_are_compared_saved_and_undone(open_window, tmp_path):
    window = open_window("depot.csv")
    window.chart.point()
    pin(window, 2, "<b>R&D</b>")
    window.set_goal(13)
    window.key("alt+c")
    table = window.sheet("Comparison")
    (g, f, levels), (chosen_g, chosen_f, _) = efficient_within(2), efficient_within(13)
    expect(lambda: table.column("<b>R&D</b>"), [str(value) for value in (g, f, *levels)])
    expect(lambda: table.column("Change")[:2], [f"+{chosen_g - g}", f"−{f - chosen_f}"])

    window.key("ctrl+s")
    window.save_to(tmp_path / "depot.marginal")
    saved = json.loads((tmp_path / "depot.marginal").read_text())
    assert [one["name"] for one in saved["pins"]] == ["<b>R&D</b>"]
    table.click(0, 0)
    window.key("ctrl+z", "ctrl+z")
    expect(lambda: table.headers, ["Item", "Chosen"])


def test_a_scenario_follows_corrections_to_the_base(open_window, tmp_path):
    (tmp_path / "plans.csv").write_text(
        "item,floor,cost,benefit\nRoof,7,10,50\nLift,4,10,30\nYard,0,10,10\n")
    window = open_window("plans.csv", "--model", "projects", "--budget", 30)
    expect(lambda: window.levels, [1, 1, 1])
    window.choose("Scenarios", "New Scenario")
    window.find("Scenario name", "text").click()
    window.type("Dear\n+50%\n")
    items = window.sheet("Items")
    expect(lambda: items.column("cost")[:3], ["15"] * 3)
    expect(lambda: window.levels, [1, 1, 0])

    window.choose("Scenarios", "Base")
    expect(lambda: items.text(0, "cost"), "10")
    items.click(0, "cost")
    window.type("12\n")
    window.choose("Scenarios", "Dear")
    expect(lambda: items.column("cost")[:3], ["18", "15", "15"])
    expect(lambda: window.levels, [1, 0, 0])


def test_presenting_walks_points_and_pins_and_plays(open_window):
    window = open_window("depot.csv")
    window.chart.point()
    pin(window, 2, "Lean")
    window.set_goal(5)
    window.expect_chosen(efficient_within(5))
    window.key("F5")
    window.find("Leave", "push button").point()
    assert not window.find_all("Items", "table")
    window.key("Right")
    window.says(r"^More for Radar \(\+1\)\. It costs 5 more\. Loss: from 68 to 53\.$")
    window.key("p", "Prior")
    window.says(r"^Lean\. Less for Radar \(−1\) and Valve \(−1\)\. It costs 8 less\.")

    window.key("p", "Right", "Right", "Right", "space")
    window.says("^Start with the cheapest allocation")
    window.says(r"^More for Pump \(\+1\)\. It costs 2 more")
    window.key("Escape")
    window.expect_chosen(efficient()[4])


def test_a_cut_from_today_is_shown_and_reported(open_window, tmp_path):
    today = {"Pump": 2, "Valve": 2, "Radar": 0}
    (tmp_path / "today.csv").write_text("item,x,f,g,current\n" + "".join(
        f"{name},{x},{f},{g},{today[name]}\n"
        for name, levels in DEPOT.items() for x, (g, f) in enumerate(levels)))
    window = open_window("today.csv")
    window.chart.point()
    window.key("F5")
    window.find("Leave", "push button").point()
    window.key("t", "minus", "minus", "plus")
    window.says("^Budget 9$")
    window.says("^−10.0% from today$")

    window.press("Report")
    window.save_to(tmp_path / "cut.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "cut.pdf", "-"], text=True)
    g, f, _ = best_within(9)
    assert f"Spend {g} of the budget of 9. Loss is expected to be {f}." in text
    assert "Today’s plan costs 10, with loss at 64. The budget is 10.0% lower." in text
