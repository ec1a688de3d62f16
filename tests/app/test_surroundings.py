"""Budgets, limits and remarks around a table are used or pointed out. All data is invented."""
import itertools
import json

import openpyxl
import pytest

HEADER = ["Project", "Department", "Capex (£k)", "NPV (£k)", "Engineers", "Risk score"]
PROJECTS = [["Portal", "IT", 400, 900, 9, 2], ["Data lake", "IT", 350, 700, 8, 3],
            ["Roof", "Estates", 300, 310, 1, 1], ["Boiler", "Estates", 150, 260, 2, 1],
            ["Press", "Plant", 500, 820, 6, 2], ["Crane", "Plant", 250, 240, 3, 4]]


def save(cli, above=(), below=(), beside=(), **sheets):
    book = openpyxl.Workbook()
    book.active.title = "Projects"
    table = [list(row) for row in [HEADER, *PROJECTS]]
    for row, note in zip(table, beside):
        row += [None, *note]
    for row in [*above, [], *table, [], *below]:
        book.active.append(row)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(cli.folder / "plan.xlsx")


def solve(cli, options):
    done = cli.run(f"solve plan.xlsx --exact --format json {options}")
    return json.loads(done.stdout), done.stderr


def total(plan, column, group=None):
    return sum(row[column] for row in plan if group in (None, row[1]))


def best(obeys):
    plans = itertools.chain.from_iterable(itertools.combinations(PROJECTS, n) for n in range(7))
    return max(total(plan, 3) for plan in plans if total(plan, 2) <= 1300 and obeys(plan))


@pytest.mark.parametrize("where", [
    dict(above=[["Budget (£k)", 1300]]), dict(above=[["Capital plan 2031"], ["Budget: £1.3m"]]),
    dict(above=[["Prepared by", "Finance"], ["Total budget FY31", 1.3, "£m"]]),
    dict(above=[["Available funding", 1300000]]), dict(below=[["Budget", None, 1300]]),
    dict(above=[["Spend no more than 1,300k"]]),
    dict(beside=[["Budget", 1300]]), dict(Notes=[["The budget is £1,300,000."]]),
    dict(above=[["Budget", "Engineers"], [1300, 29]]),
    dict(Assumptions=[["Parameter", "Value"], ["Capex envelope (£m)", 1.3]])])
def test_a_budget(cli, where):
    save(cli, **where)
    assert solve(cli, "--answer goal=use")[0]["budget"] == 1300
    assert "Give a goal" in cli.run("solve plan.xlsx", status=2).stderr


def test_a_scale_without_a_currency(cli):
    cli.write("a.csv", [["Budget (k)", 1300], [], ["Project", "Cost (m)", "NPV (m)"],
                        ["Portal", 0.9, 2], ["Roof", 0.5, 1]])
    assert cli.json("solve a.csv --answer goal=use")["budget"] == 1.3


def test_several_budgets_are_told_apart_by_their_cells(cli):
    save(cli, above=[["Budget FY30", 1100], ["Budget FY31", 1300]])
    assert solve(cli, "--answer goal=B2")[0]["budget"] == 1300
    cli.run("solve plan.xlsx --answer goal=use", status=2)


@pytest.mark.parametrize("where, obeys", [
    (dict(above=[["Engineers", 14]]), lambda plan: total(plan, 4) <= 14),
    (dict(below=[["Note: we have only 14 engineers."]]), lambda plan: total(plan, 4) <= 14),
    (dict(Limits=[["Engineers available", 14]]), lambda plan: total(plan, 4) <= 14),
    (dict(above=[["IT gets at most 30% of the budget"]]), lambda plan: total(plan, 2, "IT") <= 390),
    (dict(Notes=[["No department may take more than 40%"]]),
     lambda plan: all(total(plan, 2, row[1]) <= 520 for row in plan)),
    (dict(above=[["No more than 2 projects"]]), lambda plan: len(plan) <= 2),
    (dict(Budget=[["Department", "Amount (£k)"], ["IT", 380], ["Plant", 600]]),
     lambda plan: total(plan, 2, "IT") <= 380 and total(plan, 2, "Plant") <= 600),
    (dict(Sheet2=[["Department", "Min (£m)", "Max engineers"], ["Estates", 0.3, 3],
                  ["IT", None, 9]]),
     lambda plan: total(plan, 2, "Estates") >= 300 and total(plan, 4, "IT") <= 9),
    (dict(below=[["Department caps"], ["IT", "£400k"]]), lambda plan: total(plan, 2, "IT") <= 400)])
def test_limits(cli, where, obeys):
    save(cli, **where)
    answer, warnings = solve(cli, "--budget 1300")
    assert answer["f"] == best(obeys) < best(lambda plan: True)
    assert "Must the plan obey" in warnings and "no account" not in warnings
    assert solve(cli, "--budget 1300 --answer limits=ignore")[0]["f"] == best(lambda plan: True)


@pytest.mark.parametrize("line", [
    ["Last year's IT budget", 300], ["Max risk score", 4], ["Max cost per project", 450],
    ["IT cap ($k)", 300], ["Max engineers", 5], ["Discount rate", "8%"], ["Total engineers", 29],
    ["Portal and Press must not both go ahead"], ["IT at most 30% or 300, whichever is more"]])
def test_what_is_not_understood_is_quoted(cli, line):
    save(cli, above=[line])
    answer, warnings = solve(cli, "--budget 1300")
    assert answer["f"] == best(lambda plan: True)
    assert f"“{line[0]}" in warnings and "in row 1" in warnings


def test_a_figure_beside_the_table_is_quoted(cli):
    save(cli, beside=[["Crews", 3]])
    assert "“Crews: 3” in row 2 plays no part" in solve(cli, "--budget 1300")[1]


@pytest.mark.parametrize("line", ["Split 60% plant, 40% offices", "We can run 3 at a time"])
def test_a_sentence_with_figures_under_the_title_is_quoted(cli, line):
    save(cli, above=[["Top 6 proposals"], [line]])
    warnings = solve(cli, "--budget 1300")[1]
    assert f"“{line}” in row 2" in warnings and "Top 6" not in warnings


def test_a_rule_that_was_passed_over_stays_among_the_assumptions(cli):
    save(cli, above=[["Max cost per project", 450]])
    path = cli.export("plan.xlsx --budget 1300 --answer unused-rules=ignore", "out.xlsx")
    texts = [str(row[1]) for row in openpyxl.load_workbook(path)["Summary"].values]
    assert any("entered by hand: “Max cost per project: 450”" in text for text in texts)


def test_two_amounts_for_one_total_are_not_chosen_between(cli):
    save(cli, Caps=[["Department", "Cap FY30", "Cap FY31"], ["IT", 300, 400]])
    answer, warnings = solve(cli, "--budget 1300")
    assert answer["f"] == best(lambda plan: True) and "“IT Cap FY31: 400”" in warnings


@pytest.mark.parametrize("line", [["Capital budget 2031"], ["Budget year", 2031], ["Version", 3],
                                  ["Budget round: FY31"], ["Printed 04/03/2031 09:15"]])
def test_titles_pass_without_a_word(cli, line):
    save(cli, above=[line])
    assert solve(cli, "--budget 1300")[1] == ""


def test_other_sheets_are_named(cli):
    save(cli, Workings=[["a", "b"]] * 80, Empty=[])
    assert "The sheet “Workings” was not read" in solve(cli, "--budget 1300")[1]


@pytest.mark.parametrize("lines", [
    [["Service level", "80/20"]], [["SLA: 80% in 20 s"]],
    [["Service level target", "80%"], ["Target answer time (s)", 20]]])
def test_a_service_level(cli, lines):
    cli.write("day.csv", [*lines, [], ["Interval", "Calls", "AHT (s)"], ["08:00", 40, 240],
                          ["08:30", 95, 240], ["09:00", 160, 240]])
    for answer, option in [("each", "--each 80%"), ("use", "--target 80%")]:
        assert cli.json(f"solve day.csv --answer goal={answer}") == cli.json(
            f"solve day.csv {option}")


def test_a_stores_budget_may_be_for_purchases(cli):
    cli.write("store.csv", [["Budget (€)", 900], [],
                            ["Part", "Annual usage", "Lead time (days)", "Price (€)", "On hand"],
                            ["Pump", 12, 60, 200, 1], ["Valve", 30, 45, 50, 2]])
    assert cli.json("solve store.csv --answer goal=new") == cli.json(
        "solve store.csv --budget 900 --from-current")


def test_figures_under_a_table_with_a_column_for_each_day_or_item(cli):
    cli.write("week.csv", [["AHT (s)", 240], [], ["Time", "Mon", "Tue"], ["08:00", 20, 30],
                           ["08:30", 30, 40], ["09:00", 50, 60], [],
                           ["Service level", "80/20"], ["Max agents", 12]])
    assert "no account of “Max agents: 12" in cli.run("solve week.csv --each 80%").stderr
    cli.write("media.csv", [["Spend", "TV", "Search"], [0, 0, 0], [10000, 30000, 40000],
                            [20000, 50000, 61000], [], ["Budget", 30000]])
    assert cli.json("solve media.csv --answer goal=use")["f"] == 91000


@pytest.mark.parametrize("group, cost", [("IT.", "Capex (£k)"), ("ＩＴ", "Capex （£k）")])
def test_limits_hold_however_a_group_or_a_unit_is_typed(cli, group, cost):
    cli.write("a.csv", [["Budget: £1.3m"], ["IT cap", 360], [], [*HEADER[:2], cost, HEADER[3]],
                        ["Portal", group, 400, 900], *[row[:4] for row in PROJECTS[1:]]])
    answer = cli.json("solve a.csv --exact --answer goal=use")
    assert (answer["budget"], answer["f"]) == (1300, best(lambda plan: total(plan, 2, "IT") <= 360))


def write_sections(cli, heading):
    rows = [["Project", "Capex (£k)", "NPV (£k)"]]
    for group in ["IT", "Estates", "Plant"]:
        rows += [[heading if group == "IT" else group]]
        rows += [[row[0], *row[2:4]] for row in PROJECTS if row[1] == group]
    cli.write("a.csv", rows)


@pytest.mark.parametrize("heading", ["IT (max 360)", "IT – budget £360k", "IT: at most £360,000",
                                     "IT [cap 30%]"])
def test_a_limit_in_a_heading(cli, heading):
    write_sections(cli, heading)
    done = cli.run("solve a.csv --exact --budget 1300 --format json")
    assert json.loads(done.stdout)["f"] == best(lambda plan: total(plan, 2, "IT") <= 360)
    assert " for IT. Must the plan obey" in done.stderr


@pytest.mark.parametrize("heading, is_quoted", [
    ("IT (min 100, max 360)", True), ("IT (max 360 unless leased)", True),
    ("IT (max 1)", True), ("IT max 360", True), ("IT (budget 2031)", False), ("Phase 2", False)])
def test_a_heading_that_is_not_understood(cli, heading, is_quoted):
    write_sections(cli, heading)
    warnings = cli.run("solve a.csv --budget 1300").stderr
    assert (f"no account of “{heading}”" in warnings) == is_quoted
    assert "Must the plan obey" not in warnings


def test_a_service_is_a_department(cli):
    cli.write("a.csv", [["IT cap", 360], [], ["Project", "Service", *HEADER[2:]], *PROJECTS])
    assert cli.json("solve a.csv --exact --budget 1300")["f"] == best(
        lambda plan: total(plan, 2, "IT") <= 360)


def test_an_abbreviated_link(cli):
    links = ["excl. Data lake", "", "", "after Roof", "", ""]
    cli.write("a.csv", [[*HEADER, "Dependencies"],
                        *[[*row, link] for row, link in zip(PROJECTS, links)]])
    assert cli.json("solve a.csv --exact --budget 1300")["f"] == best(
        lambda plan: total(plan, 2, "IT") < 750 and (PROJECTS[2] in plan) >= (PROJECTS[3] in plan))


def test_a_total_budget_in_a_note_is_not_a_row_of_totals(cli):
    save(cli, below=[["Total budget is £1.3m"], ["IT must not take more than 30% of the budget"]])
    answer, warnings = solve(cli, "--answer goal=use")
    assert answer["f"] == best(lambda plan: total(plan, 2, "IT") <= 390)
    assert "like a total" not in warnings


@pytest.mark.parametrize("beside, obeys", [
    ([["Check", "Used", "Limit"], ["Budget", 750, 1300], ["Engineers", 17, 14],
      ["Estates (min)", 0, 400]],
     lambda plan: total(plan, 4) <= 14 and total(plan, 2, "Estates") >= 400),
    ([["Constraint", "Value"], ["Budget", 1300], ["IT cap", 380]],
     lambda plan: total(plan, 2, "IT") <= 380),
    ([["Department", "Max spend"], ["IT", 380]], lambda plan: total(plan, 2, "IT") <= 380)])
def test_a_table_of_limits_that_shares_the_header_row(cli, beside, obeys):
    save(cli, beside=beside)
    assert solve(cli, "--budget 1300")[0]["f"] == best(obeys) < best(lambda plan: True)


def test_columns_after_a_gap_that_describe_every_item_are_kept(cli):
    save(cli, beside=[["Supplier", "Max delay"], *[[f"Firm {name}", 3] for name in "ABCDEF"]])
    assert "beside the table" not in solve(cli, "--budget 1300")[1]


def save_by_year(cli, funding, headers=("Spend 2031", "Spend 2032")):
    rows = [[name, 10 * staff, cost - 10 * staff, npv, staff]
            for name, _, cost, npv, staff, _ in PROJECTS]
    cli.write("a.csv", [*funding, [], ["Project", *headers, "NPV", "Staff 2031"], *rows])


@pytest.mark.parametrize("headers", [("Spend 2031", "Spend 2032"), ("2031", "2032")])
@pytest.mark.parametrize("funding", [
    [["Year", "Budget"], [2031, 140], [2032, 1160]],
    [["Budget 2031", 140], ["Budget 2032", 1160]]])
def test_a_budget_for_each_year(cli, funding, headers):
    save_by_year(cli, funding, headers)
    answer = json.loads(cli.run("solve a.csv --exact --format json --answer goal=use").stdout)
    assert answer["budget"] == 1300
    assert answer["f"] == best(lambda plan: 10 * total(plan, 4) <= 140 and
                               total(plan, 2) - 10 * total(plan, 4) <= 1160)


def test_budgets_that_match_no_year_are_quoted(cli):
    save_by_year(cli, [["Budget FY31", 140], ["Budget FY32", 1160]])
    assert "“Budget FY32: 1160”" in cli.run("solve a.csv --budget 1300").stderr


def save_with_row_under_years(cli, last, headers=("Spend 2031", "Spend 2032")):
    rows = [[name, 10 * staff, cost - 10 * staff, npv] for name, _, cost, npv, staff, _ in PROJECTS]
    cli.write("a.csv", [["Project", *headers, "NPV"], *rows, [], last])


@pytest.mark.parametrize("headers", [("Spend 2031", "Spend 2032"), ("2031", "2032"),
                                     ("Capex FY31 €k", "Capex FY32 €k")])
@pytest.mark.parametrize("label", ["Available", "Budget", "Limit"])
@pytest.mark.parametrize("goal", ["--answer goal=use", "--budget 1300"])
def test_a_row_with_a_figure_under_each_year(cli, goal, label, headers):
    save_with_row_under_years(cli, [label, 140, 1160], headers)
    answer = json.loads(cli.run(f"solve a.csv --exact --format json {goal}").stdout)
    assert answer["budget"] == 1300
    assert answer["f"] == best(lambda plan: 10 * total(plan, 4) <= 140 and
                               total(plan, 2) - 10 * total(plan, 4) <= 1160)


@pytest.mark.parametrize("last, options, budget", [
    (["Budget", 1300], "", 1300), (["Budget", 140, 1160], "--answer cost-years=first", 140)])
def test_a_figure_under_the_first_year_that_is_the_budget(cli, last, options, budget):
    save_with_row_under_years(cli, last)
    done = cli.run(f"solve a.csv --format json --answer goal=use {options}")
    assert json.loads(done.stdout)["budget"] == budget


@pytest.mark.parametrize("other", ["Wave", "Category", "Group"])
@pytest.mark.parametrize("header", ["Owner", "Area", "Asked for by"])
def test_the_column_whose_values_are_limited_is_the_group(cli, header, other):
    rows = [[*row[:4], ("Spring", "Autumn")[n % 2]] for n, row in enumerate(PROJECTS)]
    cli.write("plan.csv", [["Project", header, *HEADER[2:4], other], *rows, [],
                           ["IT gets at most 400"]])
    command = "solve plan.csv --exact --budget 1300"
    assert cli.json(command)["f"] == best(lambda plan: total(plan, 2, "IT") <= 400)
    assert cli.json(command + " --answer limited-groups=ignore")["f"] == best(lambda plan: True)
