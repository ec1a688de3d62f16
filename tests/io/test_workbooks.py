"""Workbooks written by openpyxl and by Gnumeric. All data is invented."""
import datetime
import subprocess
import zipfile

import pytest
from books import workbook
from openpyxl.comments import Comment
from probe import Opened, refusal

TABLE = [["Part", "Mean", "Price"], ["Düse  <&> Ø8", 0.123456789012, 1250.125], ["0071", 2, 1e-9]]


@pytest.fixture(params=["openpyxl", "gnumeric.xlsx", "gnumeric.ods", "gnumeric.xls"])
def save(request, tmp_path):
    def write(book):
        path = tmp_path / "book.xlsx"
        book.save(path)
        if request.param == "openpyxl":
            return path
        subprocess.run(["ssconvert", "--recalc", path, tmp_path / request.param], check=True,
                       capture_output=True, env={"HOME": str(tmp_path), "PATH": "/usr/bin:/bin",
                                                 "LC_ALL": "C.UTF-8"})
        return tmp_path / request.param
    write.calculates = request.param != "openpyxl"
    return write


def test_stored_values_from_the_sheet_that_holds_the_table(save):
    book = workbook(Cover=[["Item list"], ["Year", 2031]], Empty=[],
                    Data=[["A title"], [], []] + [[None, None] + row for row in TABLE])
    book["Data"]["D5"].number_format = "0%"
    book["Data"]["E5"].number_format = '#,##0 "days"'
    book["Data"]["C5"].comment = Comment("a remark", "")
    opened = Opened(save(book), "answer=cell-comments=ignore")
    assert list(opened.columns.values()) == [list(column[1:]) for column in zip(*TABLE)]
    assert (opened.rows, opened.notices) == ([5, 6], "")


def test_formats_that_change_the_meaning(save):
    book = workbook(Data=[TABLE[0], [42, datetime.date(2031, 5, 1), datetime.time(0, 3)],
                          [1.1, True, "#N/A"], ["text", "1,5", 2.25]])
    book["Data"]["A2"].number_format = "0000"
    opened = Opened(save(book))
    assert opened["item"] == ["0042", "1.1", "text"]
    assert opened["mean"][0].startswith("2031-05-01") and opened["mean"][1:] == ["TRUE", 1.5]
    assert ":03" in opened["unit_cost"][0] and opened["unit_cost"][1:] == ["#N/A", 2.25]


def test_formulas(save):
    opened = Opened(save(workbook(Data=[TABLE[0], ["A", "=1/8", 1]])))
    assert opened["mean"] == [0.125 if save.calculates else "formula without result: =1/8"]
    assert ("no stored result" in opened.notices) != save.calculates


def test_equal_neighbours(save):
    opened = Opened(save(workbook(Data=[TABLE[0]] + [["A", 2, 2]] * 3)))
    assert (opened["unit_cost"], opened.rows) == ([2, 2, 2], [2, 3, 4])


def test_two_tables_are_asked_about(save):
    path = save(workbook(May=TABLE, June=TABLE[:2]))
    assert "--sheet" in refusal(path)
    assert [len(Opened(path, "sheet=" + name).rows) for name in ("june", "1")] == [1, 2]
    assert "May, June" in refusal(path, "sheet=July")


def test_our_own_sheet_and_visible_ones_come_first(save):
    assert len(Opened(save(workbook(Allocation=TABLE, Inputs=TABLE[:2]))).rows) == 1
    book = workbook(New=TABLE[:2], Old=TABLE)
    book["Old"].sheet_state = "hidden"
    path = save(book)
    if path.name != "gnumeric.xlsx":  # There Gnumeric shows every sheet.
        assert len(Opened(path).rows) == 1


def rewritten(tmp_path, change, date=(1980, 1, 1, 0, 0, 0)):
    workbook(Data=TABLE).save(tmp_path / "first.xlsx")
    with zipfile.ZipFile(tmp_path / "first.xlsx") as first, \
            zipfile.ZipFile(tmp_path / "second.xlsx", "w") as second:
        for name in first.namelist():
            content = first.read(name)
            second.writestr(zipfile.ZipInfo(name, date),
                            change(content) if "sheet1" in name else content)
    return tmp_path / "second.xlsx"


def test_entries_without_a_date(tmp_path):
    assert len(Opened(rewritten(tmp_path, bytes, date=(1980, 0, 0, 0, 0, 0))).rows) == 2


@pytest.mark.parametrize("change", [
    lambda xml: xml[:xml.rindex(b"<row")],
    lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml[xml.index(b"<worksheet"):],
    lambda xml: b"<a>" * 100000 + b"</a>" * 100000,
])
def test_damage_is_never_half_read(tmp_path, change):
    assert "damaged" in refusal(rewritten(tmp_path, change))
