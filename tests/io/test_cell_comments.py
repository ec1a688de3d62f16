"""Comments on cells, and sentences above the table, are pointed out. All data is invented."""
import subprocess

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font
from probe import Opened, findings, questions
from test_workbooks import workbook

ROWS = [["Channel", "Spend", "Revenue", "Elasticity"], ["TV", 900, 2100, 0.35],
        ["Radio", 120, 210, 0.4]]
THREADED = ("[Threaded comment]\n\nA paragraph on versions of the program.\n\nComment:\n    "
            "Booked until May")


def save(path, text, rows=ROWS):
    book = workbook(Plan=rows)
    book["Plan"]["B3"].comment = Comment(text, "Buyer")
    book.save(path)
    return path


@pytest.mark.parametrize("text", ["Booked until May", "Booked\nuntil May", THREADED])
def test_a_comment_is_quoted(tmp_path, text):
    path = save(tmp_path / "a.xlsx", text)
    assert "“Booked until May” on B3" in Opened(path).notices
    assert questions(path) == ["cell-comments"]
    assert Opened(path, "answer=cell-comments=ignore").notices == ""


@pytest.mark.parametrize("extension, exporter, said", [
    ("ods", "Gnumeric_OpenCalc:odf", "“Booked until May” on B3"),
    ("xls", "Gnumeric_Excel:excel_biff8", "the one on B3"),
    ("xls", "Gnumeric_Excel:excel_biff7", "the one on B3")])
def test_other_formats(tmp_path, extension, exporter, said):
    path = tmp_path / f"b.{extension}"
    source = save(tmp_path / "a.xlsx", "Booked until May")
    subprocess.run(["ssconvert", "-T", exporter, source, path], check=True, capture_output=True,
                   env={"HOME": str(tmp_path), "PATH": "/usr/bin:/bin", "LC_ALL": "C.UTF-8"})
    opened = Opened(path)
    assert said in opened.notices and opened["current"] == [900, 120]


def test_a_row_that_is_struck_through(tmp_path):
    book = workbook(Plan=ROWS)
    for cell in book["Plan"][3]:
        cell.font = Font(strike=True)
    book["Plan"]["A2"].font = Font(strike=False, bold=True)
    book["Plan"]["F2"].font = Font(strike=True)
    book.save(tmp_path / "a.xlsx")
    opened = Opened(tmp_path / "a.xlsx")
    assert "read like any other: A3. " in opened.notices and opened["current"] == [900, 120]


def test_a_table_that_is_reshaped_keeps_its_comments(tmp_path):
    rows = [["Channel", "Spend", "-25%", "Current", "+25%"], ["TV", 900, 1800, 2100, 2300],
            ["Radio", 120, 180, 210, 230]]
    assert "cell-comments" in questions(save(tmp_path / "a.xlsx", "Booked", rows))


def test_joined_sheets_keep_theirs(tmp_path):
    header = ["Project", "Cost", "NPV"]
    book = workbook(IT=[header, ["Portal", 4, 9], ["Lake", 3, 7]],
                    Plant=[header, ["Press", 5, 8], ["Crane", 2, 3]])
    book["Plant"]["A2"].comment = Comment("Promised", "Buyer")
    book.save(tmp_path / "a.xlsx")
    assert Opened(tmp_path / "a.xlsx", "sheet=*").notices.count("“Promised” on Plant!A2") == 1


@pytest.mark.parametrize("line, is_quoted", [
    ("Leave telly alone please", True), ("OOH is booked for the year", True),
    ("Nobody should lose more than a fifth", True), ("The football deal runs to 2029", True),
    ("Brand and performance media", False), ("Draft for the board in March", False),
    ("Prepared by the media team", False)])
def test_a_sentence_above_the_table(line, is_quoted):
    text = f"Media plan\n{line}\n\n" + "".join(",".join(map(str, row)) + "\n" for row in ROWS)
    assert ("unused-figures" in findings(text)) == is_quoted
