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
    ("Mandatory", [["ID", "Mandatory?"], ["P1", None]]), ("Links", [["P1", "P2", "Mandatory"]])])
def test_a_sheet_that_cannot_be_read_is_named(book, name, rows):
    path = book(**{name: rows})
    assert findings(path)[f"rules:{name}"].choices == ["ignore"]
    assert "takes no account" in Opened(path).notices


SENTENCES = ["Roof matters the most", "Fans go with the boiler", "Roof comes before Fans",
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
    ("PM days", "PM days available", True),
    ("Build days", "Max build days", False),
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


def test_numbered_rules_are_not_taken_for_the_table(tmp_path):
    items = [["No.", "Title", "Capex k€", "NPV k€"],
             *[[n, *row[1:]] for n, row in enumerate(PROJECTS[1:], 1)]]
    rules = [["Rule", "Type", "Project A", "Project B"], ["R1", "Must do", 1],
             ["R2", "Must do", 2], ["R3", "Mutually exclusive", 1, 3],
             ["R4", "Mutually exclusive", 2, 3], ["R5", "A requires B", 2, 1],
             ["R6", "A requires B", 3, 1]]
    workbook(Proposals=items, Rules=rules).save(tmp_path / "a.xlsx")
    opened = Opened(tmp_path / "a.xlsx")
    assert opened["requires"] == [None, "Roof", "Roof"]
    assert opened["excludes"] == ["Fans", "Fans", None]
    assert opened["mandatory"] == ["yes", "yes", None]


def test_a_must_with_a_condition_is_only_quoted(book):
    opened = Opened(book(Rules=[["Type", "Project", "Note"], ["Must do", "P1", None],
                                ["Must do", "P2", "if the grant comes"]]))
    assert opened["mandatory"] == ["yes", None, None] and "Must do P2 if" in opened.notices


def test_worded_cells_under_a_links_own_header():
    text = "Project,Cost,NPV,Dependencies\nRoof,1,2,none\nFans,2,3,requires Roof\n" \
           "Pump,2,3,excludes Fans\n"
    assert questions(text) == ["links:Dependencies"]
    opened = Opened(text)
    assert opened["requires"] == [None, "Roof", None] and opened["excludes"][2] == "Fans"


def test_a_commitment_with_more_words_is_asked_about():
    text = "Project,Cost,NPV,Notes\nRoof,1,2,Committed last year\nFans,2,3,Not yet committed\n"
    assert "“Committed last year” for 1 item" in Opened(text).notices


def test_an_unread_figure_for_a_column_is_a_question():
    assert questions("Risk,7\n\nProject,Cost,NPV,Risk\nRoof,1,2,5\nFans,2,3,4\n") == [
        "unused-rules"]


def test_every_sentence_under_a_heading_of_rules_is_quoted():
    text = "Project,Cost,NPV\nRoof,1,2\nFans,2,3\n\nCommittee rules\nThe chair has a veto\n"
    assert "no account of “The chair has a veto”" in Opened(text).notices


def test_rules_beside_the_table_are_not_remarks_on_its_rows():
    text = ("Project,Cost,NPV,,Committee rules\nRoof,1,2,,Pump must go ahead\n"
            "Fans,2,3,,The chair has a veto\nPump,2,3,,\n")
    assert questions(text) == ["noted-links", "unused-rules"]
    assert "no account of “The chair has a veto”" in Opened(text).notices


def test_a_row_of_limits_under_their_columns():
    text = "Project,Cost,NPV,Crew\nRoof,10,2,5\nFans,20,3,4\nPump,25,3,3\n\nAvailable,40,,8\n"
    assert "at most 8 in the total of “Crew”" in Opened(text).notices


def test_a_figure_under_another_column_is_no_second_budget():
    text = "Project,Cost,NPV,Days\nRoof,10,2,5\nFans,20,3,4\nPump,25,3,3\n\nBudget,40,,8\n"
    assert "no account of “Budget Days: 8”" in Opened(text).notices


def test_a_limit_in_millions_on_costs_in_bare_thousands():
    text = "IT gets at most 1.5m\n\nProject,Group,Cost (k),NPV\nRoof,IT,900,2\nFans,IT,800,3\n"
    assert "at most 1,500\xa0k for IT" in Opened(text).notices


@pytest.mark.parametrize("text, column, cells", [
    ("P2 cannot start without P1.", "requires", [None, "Roof", None]),
    ("2. P1 is a prerequisite for P2", "requires", [None, "Roof", None]),
    ("Boiler and Fans depend on Roof", "requires", [None, "Roof", "Roof"]),
    ("P1 and P3 must go together", "requires", ["Fans", None, "Roof"]),
    ("Boiler and Fans are mutually exclusive", "excludes", [None, "Fans", None]),
    ("Either P2 or P3, not both", "excludes", [None, "Fans", None]),
    ("No more than one of P2, P3", "excludes", [None, "Fans", None])])
def test_a_link_in_a_sentence(book, text, column, cells):
    path = book(Rules=[["Committee rules"], [text]])
    assert Opened(path)[column] == cells
    assert questions(path) == ["rules:Rules"]
    assert column not in Opened(path, "answer=rules:Rules=ignore").columns


@pytest.mark.parametrize("name, rows", [
    ("Rules", [["P1 and P3 are mandatory"]]), ("Rules", [["Must do: Roof, Fans"]]),
    ("Mandatory", [["P1"], ["P3"]]), ("Mandatory", [["ID", "Reason"], ["P1", "Law"], ["P3"]])])
def test_musts_in_a_sentence_or_a_list(book, name, rows):
    opened = Opened(book(**{name: rows}))
    assert [bool(cell) for cell in opened["mandatory"]] == [True, False, True]


@pytest.mark.parametrize("text", [
    "P2 needs P1 or P3", "P2 needs P1/P3", "P2 no longer needs P1", "P1 is not mandatory",
    "Roughly one of P1, P2", "P1 or P2 must be funded", "P2 needs P1?", "P2 needs P1 and P9",
    "P9 and P1 are mandatory", "P1 is mandatory if the grant comes", "P1 must not be funded",
    "P1 is required before P2", "At most two of P1, P2, P9", "P1 needs P1"])
def test_a_sentence_in_doubt_is_quoted_beside_one_that_is_read(book, text):
    opened = Opened(book(Rules=[["Rule"], [text], ["P2 excludes P3"]]))
    assert f"no account of “{text}”" in opened.notices
    assert opened["excludes"] == [None, "Fans", None]
    assert not {"requires", "mandatory"} & set(opened.columns)


def numbered(tmp_path, *sentences):
    projects = [["No", *PROJECTS[0][1:]], *([i, *row[1:]] for i, row in enumerate(PROJECTS[1:], 1))]
    rules = [["Rule"], *([text] for text in sentences)]
    workbook(Projects=projects, Rules=rules).save(tmp_path / "a.xlsx")
    return Opened(tmp_path / "a.xlsx")


def test_sentences_that_name_projects_by_bare_numbers(tmp_path):
    opened = numbered(tmp_path, "Projects 2 and 3 are mutually exclusive", "3 requires 1",
                      "Projects 1 and 2 are mandatory")
    assert opened["excludes"] == [None, "Fans", None]
    assert opened["requires"] == [None, None, "Roof"]
    assert [bool(cell) for cell in opened["mandatory"]] == [True, True, False]


@pytest.mark.parametrize("text", ["Mandatory projects: 3", "2 are mandatory", "3 needs 2 crews",
                                  "3 requires 9", "3 requires 1 or 2"])
def test_a_count_is_not_taken_for_a_project(tmp_path, text):
    assert not {"requires", "mandatory"} & set(numbered(tmp_path, text).columns)


@pytest.mark.parametrize("remark", ["Only if P1 is not funded", "only if P1 doesn't go ahead."])
def test_a_remark_that_another_must_not_go_ahead(remark):
    text = f"ID,Cost,NPV,Notes\nP1,1,2,\nP2,2,3,{remark}\n"
    opened = Opened(text, "answer=links:Notes=as-worded")
    assert opened["excludes"] == [None, "P1"]
    assert "requires" not in opened.columns


def test_a_figure_above_a_link_is_not_taken_for_its_header(book):
    rows = [["Type", "Applies to", "Value"], ["Cap", "Vans", 4], ["Mandatory", "P1"]]
    assert "Cap Vans: 4" in Opened(book(Rules=rows)).notices


def test_a_note_that_names_a_project_is_quoted(tmp_path):
    rows = [*PROJECTS, [], ["P2 and P3 share a crane"], ["Prepared by the finance team"]]
    workbook(Projects=rows).save(tmp_path / "a.xlsx")
    assert "no account of “P2 and P3 share a crane” in" in Opened(tmp_path / "a.xlsx").notices


def test_a_remark_that_is_not_obeyed_with_its_neighbours_is_quoted():
    text = "ID,Cost,NPV,Notes\nP1,1,2,\nP2,2,3,Needs P1\nP3,2,4,Extension of P1\n"
    assert "no account of “Extension of P1”" in Opened(text, "answer=links:Notes=as-worded").notices


@pytest.mark.parametrize("rows", [
    [["Type", "Project", "Other project"], ["Both or neither", "P1", "P3"]],
    [["Both or neither: P1, P3"]], [["P1 and P3 go together: both or neither"]],
    [["P1 and P3 (both or neither)"]]])
def test_both_or_neither(book, rows):
    assert Opened(book(Rules=rows))["requires"] == ["Fans", None, "Roof"]


def test_days_that_are_available_add_up(tmp_path):
    rows = [[*row, cell] for row, cell in zip(PROJECTS, ["Crane days", 20, 30, 40])]
    workbook(Projects=[["Crane days available", 60], [], *rows]).save(tmp_path / "a.xlsx")
    assert questions(tmp_path / "a.xlsx") == ["limits"]
