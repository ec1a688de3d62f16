"""Rules on a sheet of their own are read or asked about. All data is invented."""
import pytest
from probe import Opened, findings, questions
from test_workbooks import workbook

PROJECTS = [["ID", "Project", "Cost", "NPV"], ["P1", "Roof", 10, 1], ["P2", "Boiler", 11, 20],
            ["P3", "Fans", 12, 8]]


@pytest.fixture
def book(tmp_path):
    def save(**sheets):
        workbook(Projects=PROJECTS, **sheets).save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"
    return save


@pytest.mark.parametrize("rows", [
    [["Project", "Depends on"], ["P1", None], ["P2", "P1"]],
    [["What comes first"], ["Predecessor", "Successor"], ["Roof", "Boiler"]],
    [["ID", "Name", "Needs", "Why"], ["P2", "Boiler", "P1", "It leaks"]],
    [["From", "Type", "To"], ["P1", "enables", "P2"]],
    [["P2", "requires", "P1"]]])
@pytest.mark.parametrize("options", [(), ("sheet=Projects",)])
def test_a_sheet_of_dependencies(book, rows, options):
    path = book(Dependencies=rows)
    assert Opened(path, *options)["requires"] == [None, "Roof", None]
    assert questions(path, *options) == ["rules:Dependencies"]
    assert "requires" not in Opened(path, "answer=rules:Dependencies=ignore", *options).columns


def test_a_sheet_of_alternatives(book):
    opened = Opened(book(Alternatives=[["Option A", "Option B"], ["P2", "P3"], ["P1", "P9"]]))
    assert opened["excludes"] == [None, "Fans", None]
    assert "no account of “P1 P9” in row 3" in opened.notices


@pytest.mark.parametrize("name, rows", [
    ("Dependencies", [["From", "To"], ["P1", "P2"]]), ("Limits", [["Vans", 40]]),
    ("Mandatory", [["P1"]])])
def test_a_sheet_that_cannot_be_read_is_named(book, name, rows):
    path = book(**{name: rows})
    assert findings(path)[f"rules:{name}"].choices == ["ignore"]
    assert "takes no account" in Opened(path).notices


SENTENCES = ["Roof must be funded", "Fans go with the boiler", "Roof comes before Fans",
             "The chair has a veto", "Boiler waits for summer"]


@pytest.mark.parametrize("row", [
    lambda n, text: [n, text], lambda n, text: [f"{n}.", text], lambda n, text: [f"{n}. {text}"]])
def test_a_numbered_list_is_quoted_whole_and_without_its_numbers(book, row):
    rows = [row(n, text) for n, text in enumerate(["The budget is 25", *SENTENCES], 1)]
    notices = Opened(book(Rules=[["#", "Rule"], *rows])).notices
    assert "them: " + "; ".join(f"“{text}”" for text in SENTENCES) + " (on the sheet" in notices


@pytest.mark.parametrize("header, label, is_read", [
    ("Eng. hrs", "Engineering hours available", True),
    ("Engineering hours", "Max eng hrs", True),
    ("Eng. hours", "Engineers available", False)])
def test_a_limit_on_an_abbreviated_column(tmp_path, header, label, is_read):
    rows = [[*row, cell] for row, cell in zip(PROJECTS, [header, 20, 30, 40])]
    workbook(Projects=[[label, 60], [], *rows]).save(tmp_path / "a.xlsx")
    assert questions(tmp_path / "a.xlsx") == ["limits" if is_read else "unused-rules"]


def test_projects_on_a_sheet_called_budget_keep_their_links(tmp_path):
    workbook(Budget=PROJECTS, Dependencies=[["P2", "requires", "P1"]]).save(tmp_path / "a.xlsx")
    opened = Opened(tmp_path / "a.xlsx")
    assert opened["requires"] == [None, "Roof", None] and "was not read" not in opened.notices


def test_departments_are_offered_beside_a_category():
    text = "Project,Business unit,Cost,NPV,Category\nRoof,Site,1,2,Run\nPortal,IT,2,3,Grow\n"
    assert "limits by “Business unit”" in Opened(text).notices
    opened = Opened(text, "answer=group=Business unit")
    assert opened["group"] == ["Site", "IT"] and not opened.notices
