"""Getting data in, and never losing it."""
import json
import math
import subprocess

from scipy.stats import poisson

from driver import expect
from marginal import DEPOT, DEPOT_CSV, allocations, efficient_within


def test_a_new_problem_from_the_keyboard_alone(open_window):
    window = open_window()
    window.key("ctrl+n")
    items = window.sheet("Items")
    for row, (name, levels) in enumerate(DEPOT.items()):
        window.key("ctrl+1", *["Down"] * (row > 0))
        window.type(f"{name}\n")
        expect(lambda: items.text(row, 0), name)
        window.key("ctrl+2")
        window.type("".join(f"{x}\t{f}\t{g}\n" for x, (g, f) in enumerate(levels)))
    window.set_goal(11)
    window.expect_chosen(efficient_within(11))
    window.key("alt+s")
    window.says("Radar from 0 to 1 costs 5 and .* by 15")


def test_paste_undo_and_redo(open_window, clipboard):
    clipboard.set(DEPOT_CSV.replace(",", "\t").replace("\n", "\r\n"))
    window = open_window()
    window.key("ctrl+v")
    levels = window.sheet("Levels")
    window.set_goal(11)
    window.expect_chosen(efficient_within(11))

    clipboard.set("19\t4\r\n18\t8\r\n17\t12\r\n")
    levels.click(1, "Loss f")
    window.key("ctrl+v")
    pasted = efficient_within(11, {**DEPOT, "Pump": [(0, 20), (4, 19), (8, 18), (12, 17)]})
    window.expect_chosen(pasted)
    expect(lambda: levels.column("Level x")[:4], ["0", "1", "2", "3"])
    window.key("ctrl+z")
    window.expect_chosen(efficient_within(11))
    window.key("ctrl+y")
    window.expect_chosen(pasted)


def test_a_pasted_parts_list_gets_an_availability_target(open_window, clipboard):
    clipboard.set("Part\tPrice\tMean\nSeal\t10\t2\nHose\t40\t0.5\n")
    window = open_window()
    window.press("Paste a Table")
    window.sheet("Items").cell(1, "Price")
    window.set_goal("95%")
    window.says("how many machines")
    window.type("10\n")
    expect(lambda: window.goal("Target"), "95%")
    problem = {name: [(price * x, poisson(mean).expect(lambda d: d - x, lb=x)) for x in range(9)]
               for name, price, mean in [("Seal", 10, 2), ("Hose", 40, 0.5)]}
    expect(lambda: window.levels,
           min(point for point in allocations(problem) if math.exp(-point[1] / 10) >= 0.95)[2])


def test_a_comma_locale(open_window, tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"],
                   check=True)
    (tmp_path / "parts.csv").write_text("item,unit_cost,mean\nSeal,1250.5,0.25\n")
    window = open_window("parts.csv", env={"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"})
    items = window.sheet("Items")
    expect(lambda: items.rows[0][:3], ["Seal", "1.250,5", "0,25"])
    items.click(0, "mean")
    window.type("1,125\n")
    window.set_goal("2.501,5")
    expect(lambda: window.levels, [2])
    window.key("ctrl+s")
    window.save_to(tmp_path / "parts.marginal")
    project = json.loads((tmp_path / "parts.marginal").read_text())
    assert project["goal"]["value"] == 2501.5
    assert project["items"]["columns"][2]["values"] == "1.125"


def rename_first(window, name):
    window.sheet("Items").click(0, 0)
    window.type(f"{name}\n")
    expect(lambda: window.sheet("Items").text(0, 0), name)


def test_work_is_recovered_after_a_crash(open_window, tmp_path):
    window = open_window("depot.csv", "--budget", 11)
    rename_first(window, "Rescued")
    window.wait_for(lambda: any(b"Rescued" in path.read_bytes()
                                for path in (tmp_path / "home").rglob("*.draft")), "a draft")
    window.kill()

    window = open_window()
    window.press("Recover")
    expect(lambda: window.sheet("Items").text(0, 0), "Rescued")
    window.expect_chosen(efficient_within(11))


def test_closing_asks_and_what_is_saved_reopens(open_window, tmp_path):
    window = open_window("depot.csv", "--budget", 11)
    rename_first(window, "Kept")
    window.key("ctrl+q")
    window.says("has changes that are not saved")
    window.key("Return")
    window.key("ctrl+a")
    name = window.find("Name:", "text")
    expect(lambda: name.value, "depot.marginal")
    name.click()
    window.key("Return")
    assert window.wait_for_exit() == 0

    window = open_window()
    window.press("depot.marginal")
    expect(lambda: window.sheet("Items").text(0, 0), "Kept")
    window.expect_chosen(efficient_within(11))


def test_a_file_changed_by_someone_else_is_not_overwritten(open_window, tmp_path):
    path = tmp_path / "depot.marginal"
    window = open_window("depot.csv")
    window.chart.point()
    window.key("ctrl+s")
    window.save_to(path)
    rename_first(window, "Mine")
    theirs = path.read_text().replace("Valve", "Theirs")
    path.write_text(theirs)
    window.key("ctrl+s")
    window.says("was changed by someone else")
    assert path.read_text() == theirs
    window.press("Overwrite")
    window.wait_for(lambda: "Mine" in path.read_text(), "the save")


def test_reloading_the_source_and_a_failed_reload(open_window, tmp_path):
    window = open_window("depot.csv", "--budget", 11)
    window.expect_chosen(efficient_within(11))
    (tmp_path / "depot.csv").write_text(DEPOT_CSV.replace("Radar,1,25", "Radar,1,21"))
    window.key("ctrl+r")
    changed = efficient_within(11, {**DEPOT, "Radar": [(0, 40), (5, 21), (10, 24)]})
    window.expect_chosen(changed)

    (tmp_path / "depot.csv").unlink()
    window.key("ctrl+r")
    window.says("Could Not Open “depot.csv”")
    window.expect_chosen(changed)


def test_discarding_closes_and_leaves_no_draft(open_window, tmp_path):
    window = open_window("depot.csv")
    rename_first(window, "Dropped")
    window.key("ctrl+q")
    window.press("Discard")
    assert window.wait_for_exit() == 0
    assert not list((tmp_path / "home").rglob("*.draft"))


def test_a_price_under_another_name_is_pointed_out_and_remembered(open_window, tmp_path):
    table = "Part,Mean,Tariff (€)\nSeal,2,{}\n"
    (tmp_path / "parts.csv").write_text(table.format(5))
    window = open_window("parts.csv", "--budget", 10)
    window.says("Tariff \\(€\\)”.*(cost|price)")
    window.press("Tariff")
    expect(lambda: window.levels, [2])
    (tmp_path / "parts.csv").write_text(table.format(10))
    window.key("ctrl+r")
    expect(lambda: window.levels, [1])


def test_edits_leave_the_suggested_budget_and_a_pasted_header_is_no_item(
        open_window, tmp_path, clipboard):
    (tmp_path / "parts.csv").write_text("Part,Mean,Price,Current\nSeal,2,5,3\n")
    window = open_window("parts.csv")
    expect(window.goal, "15")
    clipboard.set("Part\tMean\tPrice\tCurrent\nHose\t1\t7\t2\n")
    items = window.sheet("Items")
    items.click(1, 0)
    window.key("ctrl+v")
    expect(lambda: len(window.levels), 2)
    assert items.column(0) == ["Seal", "Hose", "New item"]
    assert window.goal() == "15"


def test_the_chosen_level_stays_in_view_in_a_wide_table(open_window, tmp_path):
    notes = range(12)
    (tmp_path / "wide.csv").write_text("Part,Mean,Price" + "".join(f",Note {n}" for n in notes) +
                                       "\nSeal,2,5" + ",text" * len(notes) + "\n")
    items = open_window("wide.csv", "--budget", 10).sheet("Items")
    expect(lambda: items.text(0, "Stock"), "2")
    assert "Note 11" not in items.headers
    items.click(0, "Stock")
    expect(lambda: items.cursor, "Stock, row 2: 2")
