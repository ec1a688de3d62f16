"""What stands around a list of projects, against a listing of every plan. All data is invented."""
import itertools
import json
import subprocess

import pytest
from probe import BUILD, questions
from test_workbooks import workbook

# Number, name, cost, benefit, and the first year's part of the cost.
ROWS = [[1, "Roof", 30, 91, 25], [2, "Boiler", 25, 62, 20], [3, "Fans", 10, 33, 9],
        [4, "Furnace", 40, 70, 5], [5, "Yard", 15, -4, 3], [6, "Gate", 20, 6, 2],
        [7, "Fence", 35, 9, 30]]
BUDGET = 120


def best(obeys):
    plans = [plan for size in range(8) for plan in itertools.combinations(ROWS, size)]
    return max(sum(row[3] for row in plan) for plan in plans
               if sum(row[2] for row in plan) <= BUDGET and obeys(plan))


BEST_WITHIN_40 = best(lambda plan: sum(row[4] for row in plan) <= 40)


def run(path, *options):
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", path, "--exact", "--budget",
                           str(BUDGET), *options], capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return done


def solve(path, *options):
    return json.loads(run(path, "--format", "json", *options).stdout)["f"]


@pytest.fixture
def book(tmp_path):
    def save(title="Plan", benefit="NPV", last="Spend 2031", cells=None, under=(), **sheets):
        cells = cells or [row[4] for row in ROWS]
        rows = [[title], [], ["#", "Project", "Cost", benefit, last],
                *([*row[:4], cell] for row, cell in zip(ROWS, cells))]
        workbook(Projects=[*rows, [], *under], **sheets).save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"
    return save


@pytest.mark.parametrize("title, limit", [
    ("Plan ($m)", ["2031 budget ($m)", 40]), ("Plan ($m)", ["2031 budget", "$40m"]),
    ("Plan ($m)", ["2031 budget", 40000000]), ("Plan ($m)", ["2031 budget ($k)", 40000]),
    ("Plan ($k)", ["2031 budget ($m)", 0.04]), ("Plan ($m)", ["2031 budget", 40]),
    ("Plan", ["2031 budget ($m)", 40]), ("Plan", ["2031 budget", "$40m"])])
def test_a_years_limit_is_in_the_scale_of_its_column(book, title, limit):
    assert solve(book(title, Limits=[limit])) == BEST_WITHIN_40


@pytest.mark.parametrize("title", ["Plan", "Plan ($k)"])
def test_a_column_in_ones_stays_in_ones(book, title):
    path = book(title, cells=[row[4] * 1000 for row in ROWS], Limits=[["2031 budget ($k)", 40]])
    assert solve(path) == BEST_WITHIN_40


@pytest.mark.parametrize("header, label, is_read", [
    ("Project manager days", "PM days available", True),
    ("PM days", "Project manager days available", True),
    ("Project manager days", "QA days available", False),
    ("Project manager days", "PM hours available", False)])
def test_initials(book, header, label, is_read):
    path = book("Plan ($m)", last=header, Limits=[[label, 40]])
    assert solve(path) == (BEST_WITHIN_40 if is_read else best(lambda plan: True))
    assert ("takes no account" in run(path).stderr) != is_read


def test_a_score_chosen_as_the_benefit_is_not_money(book):
    text = run(book("Plan ($m)", "Risk reduction"), "--map", "Risk reduction=benefit").stdout
    assert "Cost ($m)" in text and "reduction ($m)" not in text


@pytest.mark.parametrize("note, is_quoted", [
    ("Projects 4 and 7 are alternatives, if the grant fails.", True),
    ("2 and 3 go together in the spring.", True), ("4, 5 and 6 use the same site", True),
    ("Scheme 6 was promised to the mayor", True),
    ("Draft 2 of 3 March", False), ("Prices rose 4% or 5% with 2,500 staff", False)])
def test_a_note_with_bare_numbers(book, note, is_quoted):
    text = run(book(under=[["Notes:"], [note]])).stderr
    assert (f"takes no account of “{note[:20]}" in text) == is_quoted


@pytest.mark.parametrize("remark, is_asked", [
    ("Already under contract", True), ("Under construction", True), ("Work has started", True),
    ("Not yet under contract", False), ("Not started", False), ("Design in progress", False)])
def test_work_that_has_begun(book, remark, is_asked):
    path = book(last="Remarks", cells=[None, "Ask the caretaker", None, None, remark, None, None])
    assert ("must:Remarks" in questions(path)) == is_asked
    if is_asked:
        assert solve(path, "--answer", "must:Remarks=use") == best(lambda plan: ROWS[4] in plan)


@pytest.mark.parametrize("kind, names, counts", [
    ("Exactly one", ["Roof", "Boiler"], [1]), ("At least one of", ["Yard", "Fence"], [1, 2]),
    ("At most two", ["Roof", "Boiler", "Fans"], [0, 1, 2]),
    ("Exactly one next year", ["Roof", "Boiler"], [0, 1, 2])])
def test_a_count_as_the_kind_of_rule(book, kind, names, counts):
    path = book(Rules=[["Rule type", "Why", "Project A", "Project B", "Project C"],
                       [kind, "Lease ends", *names]])
    assert solve(path) == best(lambda plan: sum(row[1] in names for row in plan) in counts)


def test_a_count_on_a_sheet_called_budget(book):
    path = book(last="Department", cells=["Plant"] * 4 + ["Grounds"] * 3,
                Budget=[["Grounds: at least 2 projects"]])
    assert solve(path) == best(lambda plan: sum(row[0] > 4 for row in plan) >= 2)


def save_years(tmp_path, headers, caps, rest=lambda row: row[2] - row[4]):
    workbook(Plan=[["Project", *headers, "Total cost", "NPV"]] +
             [[row[1], row[4], rest(row), row[2], row[3]] for row in ROWS],
             Envelope=[["Year", "Budget"], *caps]).save(tmp_path / "years.xlsx")
    return tmp_path / "years.xlsx"


def run_as_stated(path):
    return subprocess.run([BUILD / "app/marginal-cli", "solve", path, "--exact", "--answer",
                           "goal=use", "--format", "json"], capture_output=True, text=True,
                          timeout=60)


@pytest.mark.parametrize("header", ["Year {} cost", "Capex Yr {}", "Y{} spend"])
def test_numbered_years_beside_a_total_have_budgets(tmp_path, header):
    path = save_years(tmp_path, [header.format(1), header.format(2)],
                      [["Year 1", 40], ["Year 2", 80]])
    assert json.loads(run_as_stated(path).stdout)["f"] == best(
        lambda plan: sum(row[4] for row in plan) <= 40
        and sum(row[2] - row[4] for row in plan) <= 80)


def test_years_that_do_not_make_up_the_cost_give_no_budget(tmp_path):
    path = save_years(tmp_path, ["Year 1 cost", "Year 2 cost"], [["Year 1", 40], ["Year 2", 80]],
                      lambda row: 1)
    assert "Give a goal" in run_as_stated(path).stderr


@pytest.mark.parametrize("header", ["Year 1 savings", "Year 1 cost savings", "Year 11 cost",
                                    "Year 2 cost"])
def test_a_budget_for_a_year_limits_only_its_spending(tmp_path, header):
    path = save_years(tmp_path, [header, "Staff"], [["Year 1", 40]])
    assert "no account of “Year 1 Budget: 40”" in run(path).stderr


def test_projects_that_go_together(book):
    path = book(Links=[["Project", "Relationship", "Other"], ["Roof", "go together", "Fence"]])
    assert solve(path) == best(lambda plan: (ROWS[0] in plan) == (ROWS[6] in plan))


@pytest.mark.parametrize("line, is_quoted", [
    ("Draft 4, for the board", False), ("Draft 4, for the board, keep 10% back", True),
    ("Draft 4 engineers from the depot", True)])
def test_the_number_of_a_draft_is_no_figure(tmp_path, line, is_quoted):
    workbook(Plan=[["Plan"], [line], [], ["Project", "Cost", "NPV"]] +
             [row[1:4] for row in ROWS]).save(tmp_path / "draft.xlsx")
    assert (line in run(tmp_path / "draft.xlsx").stderr) == is_quoted


def test_a_remark_that_a_project_is_optional_is_not_left_over(book):
    path = book(last="Comments", cells=["Mandatory - by law", "Not mandatory", "Popular"] +
                [""] * 4)
    assert "“Popular” in row" in run(path).stderr and "Not mandatory" not in run(path).stderr
