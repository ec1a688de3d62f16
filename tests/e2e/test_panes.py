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

CALLS = {"08:00": 12, "08:30": 90, "09:00": 200, "09:30": 160}


@pytest.fixture
def open_table(open_window, tmp_path):
    def start(text, *arguments):
        (tmp_path / "table.csv").write_text(text)
        window = open_window("table.csv", *arguments)
        window.sheet("Items").cell(0, 0)
        return window
    return start


@pytest.fixture
def forecast(open_table):
    return open_table("Interval,Calls offered,AHT (s),Answer within (s),Current\n" + "".join(
        f"{time},{calls},240,20,20\n" for time, calls in CALLS.items()))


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


def expect_demand(window, mean):
    """Of the only part, going by its backorders at the stock that is chosen."""
    def matches():
        shown = number(column(window, "Backorders")[0])
        return shown == pytest.approx(backorders(mean, window.levels[0]), abs=6e-3)
    window.wait_for(matches, f"a mean demand of {mean}")


def number(text):
    return float(text.replace(",", "").replace("−", "-").rstrip("%"))


def column(window, title, sheet="Allocation"):
    table = window.sheet(sheet)
    return table.column(next(i for i, header in enumerate(table.headers + [title])
                             if header.startswith(title)))


def figure(window, name):
    return number(window.find(re.compile(rf"^{name}.* [\d,.%]+$"), "status bar").name.split()[-1])


def answered_in_time(calls, agents):
    """Erlang C for a half hour of calls that take 240 s, answered within 20 s."""
    load = calls * 240 / 1800
    if agents <= load:
        return 0
    busy = poisson.pmf(agents, load) * agents / (agents - load)
    waits = busy / (busy + poisson.cdf(agents - 1, load))
    return 1 - waits * math.exp(-(agents - load) * 20 / 240)


def fewest_agents(calls, is_enough):
    return next(x for x in itertools.count(1) if is_enough(calls, x))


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


def test_a_channel_is_locked_at_todays_level(open_table):
    window = open_table("Channel,Budget,Revenue,Elasticity,Min,Max\nTV,100,100,0.2,,\n"
                        "Web,100,900,0.8,,\nRadio,50,60,0.2,100%,100%\n", "--budget", 250)
    items = window.sheet("Items")
    expect(lambda: window.levels[0] < 100, True)
    assert items.cell(2, "Spend").description == "Locked"
    items.click(0, 0, button=3)
    window.find(re.compile("Lock at Today"), "menu item").activate()
    expect(lambda: list(window.levels), [100, 100, 50])


def test_a_level_that_is_typed_is_locked(open_table):
    window = open_table("Channel,Budget (£k),Revenue (£k),Elasticity\nTV,100,100,0.2\n"
                        "Web,100,900,0.8\n", "--budget", 200)
    expect(lambda: window.levels[0] < 50, True)
    free = list(window.levels)
    window.sheet("Items").click(0, "Spend")
    window.type("lots\n")
    window.says("“lots” is no level")
    window.key("Up")
    window.type("£0.07m\n")
    expect(lambda: list(window.levels), [70, 130])
    window.key("ctrl+z")
    expect(lambda: list(window.levels), free)


def test_a_unit_of_time_is_set_from_the_header(open_table):
    window = open_table("Part,Usage (per year),Lead time (days),Price\nSeal,73,10,5\n",
                        "--budget", 10)
    expect_demand(window, 73 * 10 / 365)
    window.sheet("Items").header(2).click(button=3)
    pick(window, "Unit of Time", "Weeks")
    expect_demand(window, 73 * 70 / 365)
    window.key("ctrl+z")
    expect_demand(window, 73 * 10 / 365)


def test_a_missing_unit_is_asked_for_with_buttons(open_table):
    window = open_table("Part,Usage (per year),Lead time (days),Price\nSeal,73,10,5\n",
                        "--budget", 10)
    window.sheet("Items").header(2).click(button=3)
    pick(window, "Rename")
    window.find("Rename Column", "text")
    window.type("Lead time\n")
    window.says("“Lead time” states no unit of time")
    window.press("Weeks")
    expect_demand(window, 73 * 70 / 365)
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
    window = open_table("Part,Demand (per month),Lead time (months),Price,A,B,C,D\n"
                        "Seal,1,2,5," + ",".join(map(str, months)) + "\n", "--budget", 0)
    window.choose("Item and Column Commands", "Demand from History")
    window.press("Apply")
    expect_demand(window, 2 * statistics.mean(months))


def test_a_step_and_bounds_as_percentages_of_today(open_table):
    window = open_table("Part,Mean,Price,Current\nSeal,90,1,40\nHose,0.1,1,20\n", "--budget", 500)
    window.choose("Item and Column Commands", "Step and Bounds")
    fill(window, "In steps of", "2.5")
    window.says("The step must be a whole number")
    window.key("ctrl+a")
    window.type("4\t-25%\t125%\n")
    expect(lambda: window.levels[0], math.floor(1.25 * 40 / 4) * 4)
    assert window.levels[1] in (16, 20, 24)


def test_a_percentage_leaves_tighter_bounds(open_table):
    window = open_table("Channel,Spend,Revenue,Max revenue,Min spend,Locked\n"
                        "TV,100,110,900,90,\nRadio,100,110,900,10,\nPrint,100,110,900,,yes\n"
                        "Web,100,900,9000,,\n", "--budget", 390)
    window.choose("Item and Column Commands", "Step and Bounds")
    fill(window, "In steps of", "1")
    window.type("\t-30%\t+30%\n")
    expect(lambda: window.levels, [90, 70, 100, 130])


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


def test_a_pooled_target_becomes_one_for_each_interval(forecast):
    forecast.set_goal("80%")
    forecast.says("The target is met overall, but 08:00 gets")
    assert [number(text) for text in column(forecast, "Offered load")] == \
        pytest.approx([calls * 240 / 1800 for calls in CALLS.values()], abs=0.051)
    forecast.press("Meet It in Each")
    wanted = [fewest_agents(calls, lambda c, x: answered_in_time(c, x) >= 0.8)
              for calls in CALLS.values()]
    expect(lambda: forecast.levels, wanted)
    assert [number(text) for text in column(forecast, "Service level")] == pytest.approx(
        [100 * answered_in_time(*pair) for pair in zip(CALLS.values(), wanted)], abs=0.006)

    forecast.sheet("Items").click(0, 1)
    forecast.type("300\n")
    expect(lambda: forecast.levels[0],
           fewest_agents(300, lambda c, x: answered_in_time(c, x) >= 0.8))
    forecast.set_goal("100%")
    forecast.says("below 100%")
    assert forecast.goal("Each item") == "80%"
    forecast.set_goal(650)
    forecast.says("For a budget")


def test_a_target_for_each_stays_in_sight_beside_a_budget(forecast):
    forecast.choose("Kind of goal", "Target for each item")
    expect(lambda: forecast.goal("Each item"), "80%")
    forecast.choose("Kind of goal", "Budget")
    forecast.says("at least 80% for each item")
    forecast.set_goal(65)
    forecast.press("Drop the Target")
    expect(lambda: sum(forecast.levels), 65)


def test_shrinkage_and_an_occupancy_cap(forecast):
    forecast.choose("Kind of goal", "Target for each item")
    forecast.choose("Item and Column Commands", "Shrinkage and Occupancy")
    fill(forecast, "Shrinkage", "130%")
    forecast.says("^Shrinkage must")
    forecast.key("ctrl+a")
    forecast.type("30\t78%\n")
    wanted = [fewest_agents(calls, lambda c, x: answered_in_time(c, x) >= 0.8 and
                            c * 240 / 1800 <= 0.78 * x) for calls in CALLS.values()]
    expect(lambda: forecast.levels, wanted)
    assert column(forecast, "Scheduled") == [str(-(-10 * x // 7)) for x in wanted]


def test_today_becomes_a_roster(open_table):
    window = open_table("Desk,Arrival rate,Service time,Current\nA,3,2,20\nB,1,2,10\n")
    window.choose("Item and Column Commands", "Shrinkage and Occupancy")
    fill(window, "Shrinkage", "30%")
    window.type("\t\t ")
    window.key("shift+Tab")
    window.type("\n")
    expect(lambda: column(window, "At work today"), ["14", "7"])
    window.key("ctrl+z")
    expect(lambda: column(window, "Today"), ["20", "10"])


def test_today_is_judged_although_it_is_understaffed(open_table):
    window = open_table("Desk,Arrival rate,Service time,Current\nA,3,2,5\nB,1,2,9\n")
    window.key("alt+c")
    window.says("understaffed: A has 5")
    window.press("Same Agents")
    expect(window.goal, "14")


def test_money_gets_a_step_and_idle_columns_are_named(open_table):
    window = open_table("Channel,Current spend (€),Current revenue (€),Max revenue (€),Visits\n"
                        "TV,420000,900000,2000000,7\nSearch,380000,700000,1000000,9\n")
    window.says("^Not used: Visits$")
    assert not window.find_all(re.compile("--step"))
    window.press("Use Steps of €1,000")

    def revenue(tv):
        return (2e6 * (1 - 0.55 ** (tv / 420_000)) + 1e6 * (1 - 0.3 ** ((800_000 - tv) / 380_000)))
    best = max(range(0, 800_001, 1000), key=revenue)
    expect(lambda: window.levels, [best, 800_000 - best])
    window.says(f"^This plan brings in €{revenue(best) - 1_600_000:,.0f} .* more than today")
    assert not [title for title in window.sheet("Allocation").headers if title.startswith("Cost")]
    window.wait_for(lambda: f"{best:,}" in window.sheet("Levels").column(0), "the chosen level")


def test_fill_rates_for_each_part_and_overall(open_table):
    means = [4, 0.5]
    window = open_table("Part,Mean,Price,Criticality\nSeal,4,1,1\nPump,0.5,1,50\n", "--budget", 7)
    stock = min(([x, 7 - x] for x in range(8)),
                key=lambda plan: backorders(4, plan[0]) + 50 * backorders(0.5, plan[1]))
    expect(lambda: window.levels, stock)
    rates = [100 * poisson.cdf(x - 1, mean) for x, mean in zip(stock, means)]
    assert [number(text) for text in column(window, "Fill rate")] == pytest.approx(rates, abs=0.006)
    assert figure(window, "Fill rate") == \
        pytest.approx(statistics.fmean(rates, means), abs=0.006)


def test_a_range_takes_two_gestures_and_shows_on_the_header(portfolio):
    items = portfolio.sheet("Items")

    def npv():
        return items.header(2).description
    items.header(2).click(button=3)
    pick(portfolio, "±30%")
    portfolio.wait_for(lambda: "±30%, each item apart" in npv(), "the range")
    assert items.headers[2].endswith("±30%")
    items.header(2).click(button=3)
    pick(portfolio, "Other Range")
    fill(portfolio, "May be lower by", "")
    portfolio.key("ctrl+a")
    portfolio.type("120")
    portfolio.says("cannot be lower by more than 100%")
    portfolio.key("ctrl+a")
    portfolio.type("5\t25%")
    portfolio.find("All items together").click()
    portfolio.press("Apply")
    portfolio.wait_for(lambda: "−5% to +25%, all items together" in npv(), "the other range")
    assert "apart" not in npv()
    portfolio.key("ctrl+z", "ctrl+z")
    portfolio.wait_for(lambda: "%" not in items.headers[2], "no range")


def test_typed_results_take_a_range(open_window):
    window = open_window("depot.csv")
    levels = window.sheet("Levels")
    levels.header(1).click(button=3)
    pick(window, "±10%")
    window.wait_for(lambda: levels.headers[1].endswith("±10%"), "the range")


def test_steps_and_plans_are_judged_under_rules(open_table):
    window = open_table("Project,Group,Cost,NPV,Depends on,Current\nERP,IT,9,10,,0\n"
                        "CRM,IT,1,20,ERP,1\nShop,Sales,5,10,,1\n", "--budget", 10)
    expect(lambda: window.levels, [1, 1, 0])
    window.key("alt+s")
    window.wait_for(lambda: re.search("ERP and .*CRM", column(window, "Change", "Steps")[1]))
    window.key("alt+q")
    expect(lambda: window.sheet("Quotients").column(1), ["3", "3", "2"])
    window.key("alt+c")
    table = window.sheet("Comparison")
    expect(lambda: table.rows[2], ["Rules", "Obeys", "Breaks 1", ""])
    assert re.search("CRM.* .*ERP", table.cell(2, "Today").description)


def test_long_titles_fold_to_keep_the_quotients_in_view(open_window):
    window = open_window(ROOT / "data/examples/survey.marginal")
    levels = window.sheet("Levels")
    window.wait_for(lambda: len(levels.headers) == 4, "the quotients")
    header, row = levels.header(3).box, levels._rows()[2].box
    assert header[3] > 1.5 * row[3]
    assert header[0] + header[2] <= levels.box[0] + levels.box[2]
    wanted = levels.row_numbers[2]
    levels.click(wanted, 1)
    window.wait_for(lambda: levels.cursor.endswith(levels.text(wanted, 1)), "the clicked cell")


def test_a_rule_starts_from_a_groups_row_or_a_header(open_table):
    window = open_table("Project,Group,Cost,NPV,Engineers\nERP,IT,4,12,9\nCRM,IT,3,8,1\n"
                        "Shop,Sales,3,5,1\n", "--budget", 7)
    expect(lambda: window.levels, [1, 1, 0])

    def finish_rule(limit):
        window.says("Type the limit")
        window.type(f"{limit}\n")
        window.says("binds")
        window.key("alt+a")
    window.key("alt+g")
    groups = window.sheet("Groups")
    groups.click(0, "Items")
    window.wait_for(lambda: groups.cursor.startswith("Items"))
    window.key("space")
    finish_rule("60%")
    expect(lambda: window.levels, [1, 0, 1])
    items = window.sheet("Items")
    items.click(0, 3)
    window.key("Right")
    items.header("Engineers").click(button=3)
    pick(window, "Add a Rule on This Column")
    finish_rule(5)
    expect(lambda: window.levels, [0, 1, 1])
