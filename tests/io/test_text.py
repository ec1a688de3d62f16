"""Text files: encodings, separators, numbers and stray rows. All data is invented."""
import csv
import io
import random

import pytest
from probe import Opened, refusal

NAMES = ["Düse Ø8", "Seal; big, \"red\"", "0071"]
ROWS = [["Part", "Mean", "Price"], [NAMES[0], "0.5", "1200.25"], [NAMES[1], "2", "7"],
        [NAMES[2], "1.125", "40"]]


def written(rows, delimiter=",", end="\n", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end, **dialect).writerows(rows)
    return text.getvalue()


def check(opened):
    assert opened.columns == {"item": NAMES, "mean": [0.5, 2, 1.125], "unit_cost": [1200.25, 7, 40]}


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_separators_and_line_ends(delimiter, end):
    opened = Opened(written(ROWS[:2] + [[]] + ROWS[2:], delimiter, end))
    check(opened)
    assert (opened.rows, opened.notices, opened.headers) == ([2, 4, 5], "", ROWS[0])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(encoding):
    opened = Opened(written(ROWS).encode(encoding))
    check(opened)
    assert not opened.notices


@pytest.mark.parametrize("encoding, names", [
    ("cp1252", ["Düse Ø8", "Bomba de pressão", "Câble à 5 €"]),
    ("cp1250", ["Łożysko główne", "Wąż ciśnieniowy", "Przekładnia"]),
    ("cp1251", ["Насос водяной", "Клапан обратный", "Фильтр тонкой очистки"]),
    ("cp932", ["ポンプの部品", "バルブとフィルター", "予備のモーターです"]),
])
def test_code_pages_are_guessed_with_a_notice(encoding, names):
    opened = Opened(written([["item", "mean"]] + [[name, 1] for name in names]).encode(encoding))
    assert opened["item"] == names
    assert "encoding" in opened.notices


def test_an_encoding_can_be_named():
    content = written(ROWS).encode("mac_roman")
    check(Opened(content, "encoding=macintosh"))
    assert "Line 2" in refusal(content, "encoding=utf-8")
    assert refusal(content, "encoding=klingon").startswith("usage")


def test_damaged_utf8_is_not_read_as_a_code_page():
    message = refusal("item,mean\nÄäÖ,1\nB".encode() + b"\xe9,2\n")
    assert "Line 3" in message and "--encoding" in message


@pytest.mark.parametrize("text", [
    "sep=~\nitem~mean\nA~2\n", "item    mean\nA        2\n", "item,mean\nA,2\n\x1a",
    "| item | mean |\n|---|---|\n| A | 2 |\n", "Project,Depot\nYear,2031\n\n,item,,mean\n,A,,2\n",
    "# made by hand\nitem,mean\nA,2", "item,mean\n=\"A\",2\n", "item,mean,\nA,2,\n,,\n",
])
def test_forms_of_one_table(text):
    assert Opened(text).columns == {"item": ["A"], "mean": [2]}


def test_quotes():
    assert Opened('item,mean\n5" pipe,1\n"two\nlines",2\nC,3').rows == [2, 3, 4]
    assert Opened('item\tmean\n"Big" pump\t1\nB\t2')["item"] == ['"Big" pump', "B"]
    assert "Row 3" in refusal('item,mean\nA,1\n"B,2\nC,3\n')
    assert "Row 2" in refusal('item,mean\n"A,1\n"B",2\n')


def test_slipped_rows_are_listed_together():
    assert "Rows 2, 4 have more cells" in refusal("item,mean,price\nA,1,5,3\nB,1,2\nC, big,1,2\n")


def test_the_guard_is_removed_from_text_only():
    opened = Opened("item,mean\n'=1+1,-1\n'tis,1\n''@a,1\n")
    assert opened["item"] == ["=1+1", "'tis", "'@a"]


@pytest.mark.parametrize("cells, numbers", [
    (["1,250", "0,5"], [1.25, 0.5]), (["1,250", "2.5"], [1250, 2.5]),
    (["1.250", "1.000.000"], [1250, 1e6]), (["1 250,5 €", "12 %"], [1250.5, 0.12]),
    (["1.250", "0.125"], [1.25, 0.125]), (["1,5", "2.5", "3.5"], ["1,5", 2.5, 3.5]),
])
def test_the_decimal_mark_comes_from_the_whole_file(cells, numbers):
    filler = [["F", "1"]] * 3000
    rows = [["item", "mean"], ["A", cells[0]]] + filler + [["B", cell] for cell in cells[1:]]
    means = Opened(written(rows, "\t"))["mean"]
    assert means[:1] + means[3001:] == numbers


@pytest.mark.parametrize("text", [
    "item\tmean\nA\t1,250\n", "item;mean\nA;1.250\n", 'item,mean\nA,"1,250"\n',
    "item\tmean\tsection\nA\t1,250\t2.1\n", "item\tmean\nA\t1,250\nB\t1,5\nC\t2.5\n",
])
def test_an_undecided_mark_is_asked_for(text):
    message = refusal(text)
    assert message.startswith("ambiguous") and "--decimal" in message and "row " in message
    assert {Opened(text, "decimal=" + mark)["mean"][0] for mark in ".,"} == {1.25, 1250}


def test_an_unused_column_raises_no_question():
    opened = Opened("item\tmean\tweight\tbin\nA\t2\t1,250\t007\n")
    assert (opened["weight"], opened["bin"]) == (["1,250"], ["007"])
    assert Opened("item,mean\nA,1.250\n")["mean"] == [1.25]


def test_doubles_are_read_exactly():
    generator = random.Random(4)
    numbers = [generator.uniform(-9, 9) * 10.0 ** generator.randint(-30, 30) for _ in range(3000)]
    text = written([["item", "mean"]] + [["A", repr(number)] for number in numbers], ";")
    assert Opened(text)["mean"] == numbers
    assert Opened(text.replace(".", ","))["mean"] == numbers


def test_wrong_cells_are_kept():
    opened = Opened("item,mean\nA,#N/A\nB,\nC,1e999\nD,nan\n")
    assert opened["mean"] == ["#N/A", None, "1e999", "nan"]


@pytest.mark.parametrize("foot", [
    "Total,3,30", "Grand Total:,,30", ",3,30", "Seals total,3,30", "Summe,3,30\nSource: invented",
    "\nSource: invented", "item,mean,price",
])
def test_totals_and_notes_are_left_out_with_a_notice(foot):
    opened = Opened(f"item,mean,price\nA,1,10\nB,2,20\n{foot}\n")
    assert opened["item"] == ["A", "B"]
    assert "left out" in opened.notices


def test_subtotals():
    opened = Opened("item,mean\nA,1\nB,2\nTotal x,3\nC,4\nD,5\nTotal y,9\nTotal,12\n")
    assert opened["item"] == list("ABCD") and "Rows 4, 7, 8" in opened.notices


def test_totals_under_levels():
    head = "item,x,f\nA,0,5\nA,1,3\nA,2,1\n"
    for foot in ("Total,3,9", "Total,,9"):
        assert list(Opened(head + foot).levels) == ["A"]
    assert list(Opened(head + "Total,0,9\nTotal,1,2").levels) == ["A", "Total"]


def test_items_named_like_totals_stay():
    opened = Opened("item,mean,price\nA,1,10\nB,2,20\nTotal station,3,900\nTotal,7,5\nC,,\n")
    assert opened["item"] == ["A", "B", "Total station", "Total", "C"]
    assert "Row 5" in opened.notices


def test_a_row_of_units_is_left_out():
    assert Opened("item,mean,price\n,pieces,€\nA,1,10\n").rows == [3]


@pytest.mark.parametrize("content, word", [
    ("", "empty"), (" \n\n", "empty"), ("A,1.5,2\nB,2,3\n", "no header"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged"),
    ('{"a": 1}', "not a Marginal project"), (b"PK\x03\x04abc", "damaged"),
])
def test_what_is_no_table_says_so(content, word):
    assert word in refusal(content)
