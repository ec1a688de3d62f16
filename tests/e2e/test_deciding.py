"""From a table to a decision: editing, the goals, the exact optimum and the export."""
import csv
import json
import re

from driver import expect
from marginal import DEPOT, allocations, best_within, efficient, efficient_within


def test_type_drag_and_export(open_window, tmp_path):
    window = open_window("depot.csv", "--budget", 6)
    window.press("Efficient point")
    window.expect_chosen(efficient_within(6))

    window.sheet("Levels").click(1, "Loss f")
    window.type("17\n")
    edited = {**DEPOT, "Pump": [(0, 20), (2, 17), (4, 9)]}
    window.expect_chosen(efficient_within(6, edited))
    expect(lambda: window.sheet("Levels").column(3), ["2.75", "passed over", "", ""])

    x, y = window.goal_line()
    before = window.levels
    window.drag((x, y), (x + 300, y), until=lambda: window.levels != before)
    expect(lambda: abs(window.goal_line()[0] - x - 300) < 8, True)
    g, f, levels = efficient_within(float(window.goal()), edited)
    assert g > 6
    window.expect_chosen((g, f, levels))

    window.key("ctrl+e")
    window.save_to(tmp_path / "plan.csv")
    with open(tmp_path / "plan.csv", encoding="utf-8-sig") as file:
        rows = [(row["item"], int(row["x"]), float(row["g"]), float(row["f"]))
                for row in csv.DictReader(file)]
    assert rows == [(name, x, *edited[name][x]) for name, x in zip(edited, levels)]


def test_typing_moves_the_line_and_arrows_walk_the_curve(open_window):
    window = open_window("depot.csv", "--budget", 6)
    x, _ = window.goal_line()
    window.set_goal(0)
    window.wait_for(lambda: window.goal_line()[0] < x - 50, "the line to move")
    window.key("ctrl+3")
    for point in efficient()[1:]:
        window.key("Right")
        window.expect_chosen(point)
    window.key("Left")
    window.expect_chosen(efficient()[-2])


def test_a_signed_amount_changes_the_budget(open_window):
    window = open_window("depot.csv", "--budget", 6)
    for typed, budget in ("+20k", "20,006"), ("-20k", "6"), ("-7", "6"), ("=2+3", "5"):
        window.set_goal(typed)
        expect(window.goal, budget)


def test_hovering_tells_and_clicking_chooses(open_window):
    window = open_window("depot.csv", "--budget", 5)
    x, _ = window.goal_line()
    window.set_goal(13)
    window.expect_chosen(efficient_within(13))
    left, top, _, _ = window.chart.box

    def find_point():
        red, _, blue = window.chart_pixels()[60:, x - left].T
        rows = ((red < 60) & (blue > 150)).nonzero()[0]
        return len(rows) and (x, top + 60 + int(rows.mean()))
    point = window.wait_for(find_point, "the point that costs 5")
    window.move(point)
    window.says("Efficient point, step 2: Valve from 0 to 1")
    window.click(point)
    window.expect_chosen(efficient_within(5))


def test_the_switch_picks_what_is_shown_and_exported(open_window, tmp_path):
    assert best_within(8) != efficient_within(8)
    window = open_window("depot.csv", "--budget", 8)
    window.expect_chosen(best_within(8))
    window.press("Efficient point")
    window.expect_chosen(efficient_within(8))
    window.says(f"not optimal: the same budget can reach {best_within(8)[1]}")
    window.press("Best within budget")
    window.expect_chosen(best_within(8))
    window.says("^Proved optimal")

    window.choose("Export", "JSON")
    window.save_to(tmp_path / "plan.json")
    answer = json.loads((tmp_path / "plan.json").read_text())
    assert (answer["g"], answer["f"], [item["x"] for item in answer["items"]]) == best_within(8)
    assert answer["optimal"]


def test_a_target_drags(open_window):
    window = open_window("depot.csv", "--budget", 5)
    window.expect_chosen(efficient_within(5))
    window.choose("Kind of goal", "Target for Loss")
    expect(lambda: window.goal("Target"), str(efficient_within(5)[1]))
    x, y = window.goal_line(is_upright=False)
    window.drag((x, y), (x, y + 50))
    expect(lambda: abs(window.goal_line(is_upright=False)[1] - y - 50) < 8, True)
    target = float(window.goal("Target"))
    assert target < efficient_within(5)[1]
    window.expect_chosen(next(point for point in efficient() if point[1] <= target))


def test_a_ratio(open_window):
    window = open_window("depot.csv")
    window.chart.point()
    window.choose("Kind of goal", "Ratio")
    window.find("Ratio", "text")
    window.set_goal(0.7)
    window.expect_chosen(min(allocations(), key=lambda point: 0.7 * point[0] + point[1]))


def test_a_formula_and_its_error(open_window, tmp_path):
    (tmp_path / "weights.csv").write_text("item,weight,unit_cost,max\nA,60,1,3\nB,180,5,3\n")
    window = open_window("weights.csv", "--f", "weight*(3-x)", "--budget", 8)
    expect(lambda: window.levels, [3, 1])

    entry = window.find("Formula for f", "text")
    entry.click()
    window.key("ctrl+a")
    window.type("wieght/(x+1)\n")
    window.says("^At position 1, “wieght” is not a column")
    assert window.levels == [3, 1]

    window.key("ctrl+a")
    window.type("weight/(x+1)\n")
    problem = {name: [(price * x, weight // (x + 1)) for x in range(4)]
               for name, weight, price in [("A", 60, 1), ("B", 180, 5)]}
    window.expect_chosen(best_within(8, problem))
    assert not window.find_all(re.compile("wieght"))


def test_a_bad_cell_and_a_low_budget_lose_nothing(open_window):
    window = open_window("depot.csv", "--budget", 6)
    levels = window.sheet("Levels")
    levels.click(1, "Cost g")
    window.type("two\n")
    window.says("“Pump”, row 3, column g: “two” is not a number")
    assert levels.text(1, "Cost g") == "two"
    assert window.levels == efficient_within(6)[2]
    window.key("ctrl+z")
    expect(lambda: levels.text(1, "Cost g"), "2")

    window.set_goal("=-1")
    window.press("Use the Cheapest")
    window.expect_chosen(efficient()[0])


def test_a_short_budget_against_costs_in_thousands_is_doubted(open_window, tmp_path):
    (tmp_path / "plan.csv").write_text("Project,Cost (£k),NPV\nRoof,400,700\nLift,300,500\n")
    open_window("plan.csv", "--budget", "3M").says("^Costs are in £k, so the budget is read as")


def test_the_cheapest_cost_is_rounded_up_for_reading(open_window, tmp_path):
    (tmp_path / "plan.csv").write_text("item,mean,unit_cost,min\nPump,2,28679.4,1\n")
    open_window("plan.csv", "--budget", "9").says("the cheapest costs 28,680.$")
