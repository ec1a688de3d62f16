"""How many of some projects are chosen, against a listing of every plan. All data is invented."""
import itertools
import json
import subprocess

import pytest
from probe import BUILD, Opened, questions
from test_workbooks import workbook

HEADER = ["ID", "Project", "Cost", "NPV"]
ROWS = [["P1", "Roof", 30, 91], ["P2", "Boiler", 25, 62], ["P3", "Fans", 10, 33],
        ["P4", "Furnace", 40, 70], ["P5", "Yard", 15, -4], ["P6", "Gate", 20, 6],
        ["P7", "Fence", 35, 9]]
BUDGETS = (60, 90, 200)


def best(budget, *quotas):
    plans = [plan for size in range(8) for plan in itertools.combinations(ROWS, size)]
    return max(sum(row[3] for row in plan) for plan in plans
               if sum(row[2] for row in plan) <= budget and
               all(least <= sum(row[0][1] in members for row in plan) <= most
                   for members, least, most in quotas))


def solve(path, budget, *options):
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", path, "--format", "json", "--exact",
                           "--budget", str(budget), *options], capture_output=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["f"]


def assert_best(path, *quotas):
    assert [solve(path, budget) for budget in BUDGETS] == [best(b, *quotas) for b in BUDGETS]


@pytest.fixture
def book(tmp_path):
    def save(under=(), header=None, cells="", **sheets):
        rows = [[*HEADER, header], *([*row, cell or None] for row, cell in
                                     itertools.zip_longest(ROWS, cells.split("|")))]
        workbook(Projects=[*rows, [], *under], **sheets).save(tmp_path / "plan.xlsx")
        return tmp_path / "plan.xlsx"
    return save


@pytest.mark.parametrize("text, quota", [
    ("At least one of P5, P6, P7", ("567", 1, 7)),
    ("Exactly one of P1, P2 or P3 must be funded.", ("123", 1, 1)),
    ("At most two of P1, P2, P3 and P4", ("1234", 0, 2)),
    ("2. Choose exactly 2 of the following: Yard, Gate, Roof", ("156", 2, 2)),
    ("No more than 2 of Roof, Boiler, Fans can go ahead", ("123", 0, 2)),
    ("Between two and three of P4, P5, P6, P7", ("4567", 2, 3)),
    ("P5, P6, P7: pick at least two", ("567", 2, 7))])
@pytest.mark.parametrize("place", ["Rules", "Notes", "under"])
def test_a_sentence(book, text, quota, place):
    path = book(**{place: [[text]]})
    assert_best(path, quota)
    name = "rules:Rules" if place == "Rules" else "choose"
    assert questions(path) == [name]
    assert solve(path, 200, "--answer", f"{name}=ignore") == best(200)


def test_sentences_on_the_same_projects_all_hold(book):
    path = book(Rules=[["No", "Rule", "Reason"], [1, "At least two of P5, P6, P7", "Safety"],
                       [2, "At least one of P7, P6, P5"], [3, "At most two of P1, P2, P3"]])
    assert_best(path, ("567", 2, 7), ("123", 0, 2))


@pytest.mark.parametrize("text", [
    "At least one of P5, P6, P9", "At least one of P5, P6 if the grant comes",
    "Exactly one of P5, P6 may be funded", "P1 needs at least one of P5, P6",
    "At least one of P5, P6 must not be funded", "At least one of P5, P6?",
    "At least one of P5, P6; unless the grant fails", "At least one of P5, P6; P7"])
@pytest.mark.parametrize("place", ["Notes", "under"])
def test_a_sentence_in_doubt_is_quoted(book, text, place):
    opened = Opened(book(**{place: [[text]]}))
    assert not opened.project.get("rules")
    assert "takes no account" in opened.notices


@pytest.mark.parametrize("header, cells, quotas", [
    ("Choose exactly one", "A|A|||B|B|b", [("12", 1, 1), ("567", 1, 1)]),
    ("Option group (exactly one)", "A|A|||B|B|B", [("12", 1, 1), ("567", 1, 1)]),
    ("At least one of", "||||x|x|x", [("567", 1, 7)]),
    ("Max 2 per set", "E|E|E||||", [("123", 0, 2)]),
    ("Group (choose exactly one)", "A|A|A|A|B|B|B", [("1234", 1, 1), ("567", 1, 1)]),
    ("At most 2 per group", "E|E|E|S|||", [("123", 0, 2)])])
def test_a_column_of_labels(book, header, cells, quotas):
    path = book(header=header, cells=cells)
    assert_best(path, *quotas)
    assert questions(path) == [f"choose:{header}"]


@pytest.mark.parametrize("header, cells", [
    ("Option group (exactly one)", "A|A|||Site B|Site-B|"), ("At most 2 per site", "N|N|N|S|S|S|"),
    ("At least one of", "P5, P6||||||")])
def test_labels_in_doubt_are_asked_about(book, header, cells):
    path = book(header=header, cells=cells)
    assert solve(path, 200) == best(200)
    assert questions(path) == [f"links:{header}"]


def test_a_header_that_counts_something_else(book):
    assert solve(book(header="At least 2 quotes", cells="||||yes|yes|yes"), 200) == best(200)


def test_units_are_not_counted_as_projects(tmp_path):
    rows = [[*HEADER, "Max"], *([*row, 3] for row in ROWS)]
    workbook(Projects=rows, Rules=[["Exactly one of P1, P2"]]).save(tmp_path / "a.xlsx")
    opened = Opened(tmp_path / "a.xlsx")
    assert not opened.project.get("rules")
    assert "takes no account of the rule to choose exactly 1" in opened.notices
