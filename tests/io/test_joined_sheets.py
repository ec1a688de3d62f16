"""A sheet for each department is read as one list. All data is invented."""
import subprocess

import pytest
from books import workbook
from probe import BUILD, Opened, findings, questions, refusal
from test_quotas import BUDGETS, HEADER, ROWS, best, solve


def department(name, rows, header=HEADER, title="Capital requests"):
    total = ["Total", None, sum(row[2] for row in rows), sum(row[3] for row in rows)]
    return [[f"{name}: bids"], [title], [], header, *rows, total]


@pytest.fixture
def book(tmp_path):
    def save(**sheets):
        usual = {"Estates": department("Estates", ROWS[:3]),
                 "Plant": department("Plant", ROWS[3:5]),
                 "Yard": [[None, *row[::-1]] for row in [HEADER, *ROWS[5:]]]}
        workbook(**{**usual, **sheets}).save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"
    return save


def test_joining_is_offered(book):
    assert "“Estates”, “Plant”, “Yard” list projects" in refusal(book())
    assert "--sheet '*'" in refusal(book())


@pytest.mark.parametrize("option", ["sheet=*", "answer=sheet=*"])
def test_the_items_keep_their_sheets_and_rows(book, option):
    opened = Opened(book(), option)
    assert opened["unit_cost"] == [row[2] for row in ROWS]
    assert opened["group"] == ["Estates"] * 3 + ["Plant"] * 2 + ["Yard"] * 2
    assert opened.rows == [5, 6, 7, 5, 6, 2, 3]
    assert "Sheet “Estates”: Row 8" in opened.notices and "Sheet “Plant”: Row 7" in opened.notices
    assert questions(book(), option) == []


def test_rules_reach_across_the_sheets(book):
    path = book(Rules=[["At least one of P5, P7"], ["At most two projects for Estates"]])
    for budget in BUDGETS:
        assert solve(path, budget, "--sheet", "*") == best(budget, ("57", 1, 7), ("123", 0, 2))


def test_a_fault_cites_its_sheet(book):
    path = book(Yard=[HEADER, ROWS[5], ["P7", "Fence", "tbc", 9]])
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", path, "--sheet", "*", "--budget",
                           "60"], capture_output=True, text=True, timeout=60)
    assert "row 3 of the sheet “Yard”, column Cost" in done.stderr


def test_a_notice_cites_its_sheet(book):
    path = book(Yard=[HEADER, ROWS[5], ["P7", "Fence", "-", 9]])
    assert "row 3 (sheet “Yard”)" in Opened(path, "sheet=*").notices


def test_one_sheets_budget_is_only_quoted(book):
    path = book(Plant=department("Plant", ROWS[3:5], title="Budget: 45"))
    assert "goal" not in findings(path, "sheet=*")
    assert "Sheet “Plant”: The plan takes no account of “Budget: 45” in row 2" in Opened(
        path, "sheet=*").notices


def test_units_above_the_tables_must_agree(book):
    def in_thousands(rows):
        return department("Works", rows, title="All amounts in £000")

    assert "same unit" in refusal(book(Plant=in_thousands(ROWS[3:5])), "sheet=*")
    path = book(Estates=in_thousands(ROWS[:3]), Plant=in_thousands(ROWS[3:5]),
                Yard=in_thousands(ROWS[5:]))
    assert Opened(path, "sheet=*").project["g_unit"] == "£k"


def test_a_sheet_with_other_headers_is_asked_about(book):
    path = book(Yard=[["ID", "Project", "Cost (£k)", "NPV"], *ROWS[5:]])
    assert len(Opened(path, "sheet=*").rows) == 5
    assert questions(path, "sheet=*") == ["unjoined"]


def test_a_sheet_that_repeats_the_others_is_asked_about(book):
    assert "repeats" in questions(book(All=[HEADER, *ROWS]), "sheet=*")


def test_a_column_of_one_sheet_can_be_mapped(book):
    path = book(Yard=[[*HEADER, "Flag"], [*ROWS[5], "yes"], ROWS[6]])
    assert solve(path, 60, "--sheet", "*", "--map", "Flag=mandatory") == best(60, ("6", 1, 1))
