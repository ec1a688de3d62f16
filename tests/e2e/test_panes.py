"""What the panes let an analyst add to a sheet, and how they word the answer."""
import csv
import itertools
import math
import pathlib
import re
import statistics

import pytest
from scipy.stats import poisson

from driver import expect, xdotool

ROOT = pathlib.Path(__file__).resolve().parents[2]

# Invented: cost and NPV.
PROJECTS = {"Roof": (40_000, 90_000), "Lift": (30_000, 60_000), "Yard": (20_000, 30_000),
            "Gate": (50_000, 55_000)}


@pytest.fixture
def open_table(open_window, tmp_path):
    def start(text, *arguments):
        (tmp_path / "table.csv").write_text(text)
        window = open_window("table.csv", *arguments)
        window.sheet("Items").cell(0, 0)
        return window
    return start


@pytest.fixture
def portfolio(open_table):
    return open_table("Project,Cost (€),NPV (€)\n" + "".join(
        f"{name},{cost},{npv}\n" for name, (cost, npv) in PROJECTS.items()), "--budget", 70_000)


def best_portfolio(budget, allows=lambda plan: True):
    def total(plan, index):
        return sum(x * project[index] for x, project in zip(plan, PROJECTS.values()))
    plans = itertools.product((0, 1), repeat=len(PROJECTS))
    return list(max((plan for plan in plans if total(plan, 0) <= budget and allows(plan)),
                    key=lambda plan: total(plan, 1)))


def backorders(mean, stock):
    return poisson(mean).expect(lambda demand: demand - stock, lb=stock)


def pick(window, *labels):
    for label in labels:
        window.wait_for(lambda: [item for item in window.walk(into_sheets=True)
                                 if "menu item" in item.role and
                                 item.name.replace("_", "").startswith(label)], label)[0].activate()


def fill(window, name, text):
    window.find(name, "text").click()
    window.type(text)


def first_result(window):
    return float(window.sheet("Levels").text(0, 1).replace(",", ""))


def test_projects_are_funded_or_skipped_in_the_users_words(portfolio):
    table = portfolio.sheet("Allocation")
    expect(lambda: table.column("Decision x"), ["Fund", "Fund", "Skip", "Skip"])
    assert any(title.startswith("NPV") for title in table.headers)
    assert portfolio.goal() == "70,000"
    table.click(3, "Item")
    portfolio.says("Gate costs €50,000")
    assert table.cursor == "Item, row 5: Gate"


def test_amounts_are_typed_in_short_or_worked_out(portfolio):
    portfolio.set_goal("0.09M")
    expect(portfolio.goal, "90,000")
    expect(lambda: portfolio.levels, best_portfolio(90_000))
    portfolio.key("End")
    portfolio.type("0\n")
    expect(portfolio.goal, "900,000")
    items = portfolio.sheet("Items")
    items.click(0, 1)
    portfolio.type("=10*38000\n304k\n")
    expect(lambda: items.column(1)[:2], ["380,000", "304,000"])


def test_one_click_forces_an_item_and_another_frees_it(portfolio):
    portfolio.press("Best within budget")
    table = portfolio.sheet("Allocation")

    def click_icon(row):
        x, y = table.cell(row, "Decision x").point(across=0)
        portfolio.move((x + 40, y))
        table.click(row, "Item")
        portfolio.wait_for(lambda: list(PROJECTS)[row] in table.cursor)
        portfolio.click((x + 12, y))
    click_icon(3)
    expect(lambda: portfolio.levels, best_portfolio(70_000, lambda plan: plan[3]))
    assert table.cell(3, "Decision x").description == "Forced in"
    click_icon(3)
    expect(lambda: portfolio.levels, best_portfolio(70_000))
    click_icon(0)
    expect(lambda: portfolio.levels, best_portfolio(70_000, lambda plan: not plan[0]))
    portfolio.key("ctrl+z")
    expect(lambda: portfolio.levels, best_portfolio(70_000))


def test_a_unit_of_time_is_set_from_the_header(open_table):
    window = open_table("Part,Usage (per year),Lead time (days),Price\nSeal,73,10,5\n")
    expect(lambda: first_result(window), 73 * 10 / 365)
    window.sheet("Items").header(2).click(button=3)
    pick(window, "Unit of Time", "Weeks")
    expect(lambda: first_result(window), 73 * 70 / 365)
    window.key("ctrl+z")
    expect(lambda: first_result(window), 73 * 10 / 365)


def test_a_missing_unit_is_asked_for_with_buttons(open_table):
    window = open_table("Part,Usage (per year),Lead time (days),Price\nSeal,73,10,5\n")
    window.sheet("Items").header(2).click(button=3)
    pick(window, "Rename")
    window.find("Rename Column", "text")
    window.type("Lead time\n")
    window.says("“Lead time” states no unit of time")
    window.press("Weeks")
    expect(lambda: first_result(window), 73 * 70 / 365)
    assert not window.find_all(re.compile("states no unit|--unit"))


def test_a_computed_column_follows_edits(open_table):
    window = open_table("Project,Cost,Benefit,Days\nRoof,1,9,4\nLift,1,8,7\n", "--budget", 10)
    items = window.sheet("Items")
    items.header(1).click(button=3)
    pick(window, "Fill with")
    fill(window, "Value or formula", "Dais")
    window.says("“Dais” is not a column")
    window.key("ctrl+a")
    window.type("2*")
    window.press("Columns")
    pick(window, "Days")
    expect(lambda: window.find("Value or formula", "text").value, "2*[Days]")
    window.press("Apply")
    expect(lambda: items.column(1)[:2], ["8", "14"])
    expect(lambda: window.levels, [1, 0])
    items.click(1, "Days")
    window.type("1\n")
    expect(lambda: window.levels, [1, 1])


def test_demand_comes_from_history_columns(open_table):
    months = [2, 0, 7, 3]
    window = open_table("Part,Demand,Lead time,Price,A,B,C,D\nSeal,1,2,5," +
                        ",".join(map(str, months)) + "\n")
    window.choose("Item and Column Commands", "Demand from History")
    window.press("Apply")
    expect(lambda: first_result(window), 2 * statistics.mean(months))


def test_a_step_and_bounds_as_percentages_of_today(open_table):
    window = open_table("Part,Mean,Price,Current\nSeal,90,1,40\nHose,0.1,1,20\n", "--budget", 500)
    window.choose("Item and Column Commands", "Step and Bounds")
    fill(window, "In steps of", "2.5")
    window.says("The step must be a whole number")
    window.key("ctrl+a")
    window.type("4\t-25%\t125%\n")
    expect(lambda: window.levels[0], math.floor(1.25 * 40 / 4) * 4)
    assert window.levels[1] in (16, 20, 24)


def test_the_ratio_is_a_price(open_table):
    window = open_table("Part,Mean,Price (€)\nSeal,2,500\n", "--budget", 1000)
    window.choose("Kind of goal", "Ratio: Cost per backorder")
    window.find("Ratio", "text")
    window.set_goal("4k")
    expect(lambda: window.goal("Ratio"), "4,000")
    expect(lambda: window.levels, [min(range(9), key=lambda x: 500 * x + 4000 * backorders(2, x))])


def test_purchases_and_released_stock_are_apart(open_table, tmp_path):
    window = open_table("Part,Mean,Price (€),Current\nSeal,9,10,0\nHose,0.001,25,4\n")
    expect(lambda: window.levels, [10, 0])
    window.says("€100 of purchases.*releases €100")
    window.press("Export Changes")
    window.save_to(tmp_path / "changes.csv")
    with open(tmp_path / "changes.csv", encoding="utf-8-sig") as file:
        assert sorted(row["item"] for row in csv.DictReader(file)) == ["Hose", "Seal"]
    window.key("alt+c")
    expect(lambda: window.sheet("Comparison").column("Change")[-2:], ["+10", "−4"])
    window.key("alt+a")
    window.find("New spending only", "check box").click()
    expect(lambda: window.levels, [10, 4])


def test_the_allocation_takes_the_charts_room(open_window):
    window = open_window(ROOT / "data/examples/fleet-spares.marginal")
    table = window.sheet("Allocation")
    window.wait_for(lambda: len(table.rows) >= 8 and "Demand" in table.headers, "the inputs")
    window.find(re.compile("Chart’s Room")).click()
    window.wait_for(lambda: len(table.rows) >= 20, "more rows")
    window.key("ctrl+3")
    window.wait_for(lambda: window.chart.has_state("focused") and len(table.rows) < 20)


def test_figures_go_whole_in_a_narrow_window(open_table):
    window = open_table("Project,Cost,NPV\nDam,123456789.25,987654321.5\n", "--budget", "200M")
    xdotool("windowsize", xdotool("getactivewindow"), 860, 640)
    window.wait_for(lambda: window.chart.box[2] < 650, "the window to shrink")
    digit = window.find("Budget", "text").box[2] / (len(window.goal()) + 4)
    assert window.goal() == "200,000,000" and digit > 7
    assert window.find("123,456,789").box[2] > 11 * digit
