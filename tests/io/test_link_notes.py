"""Rules in the notes of a list of projects, against every plan. All data is invented."""
import itertools

import pytest
from probe import Opened, findings, questions
from test_meanings import answer

ROWS = [(1, "Roof", 30, 91), (2, "Boiler", 25, 62), (3, "Fans", 10, 33), (4, "Furnace", 40, 70),
        (5, "Yard", 15, -4), (6, "Gate", 20, 6)]
TABLE = "No,Project,Cost,NPV\n" + "".join(",".join(map(str, row)) + "\n" for row in ROWS)


def under(*notes):
    return TABLE + "\nNotes:\n" + "".join(f'"{note}"\n' for note in notes)


def best(obeys):
    plans = [plan for size in range(7) for plan in itertools.combinations(ROWS, size)]
    return max(sum(row[3] for row in plan) for plan in plans
               if sum(row[2] for row in plan) <= 80 and obeys({row[0] for row in plan}))


def solve(text, *options):
    return answer(text, "--budget", "80", "--exact", *options)[-2]


@pytest.mark.parametrize("note, obeys", [
    ("1. Projects 1 and 4 are alternatives - do one or the other, not both.",
     lambda plan: not {1, 4} <= plan),
    ("2. Project 1 can only go ahead if project 6 does.", lambda plan: 1 not in plan or 6 in plan),
    ("3 and 5 go together (both or neither).", lambda plan: (3 in plan) == (5 in plan)),
    ("Note: Gate is mandatory", lambda plan: 6 in plan),
    ("Roof requires Yard. Fans requires Gate.",
     lambda plan: (1 not in plan or 5 in plan) and (3 not in plan or 6 in plan))])
def test_a_note_is_obeyed(note, obeys):
    assert solve(under(note)) == best(obeys) < best(lambda plan: True)
    assert questions(under(note)) == ["noted-links"]
    assert solve(under(note), "--answer", "noted-links=ignore") == best(lambda plan: True)


@pytest.mark.parametrize("note", [
    "Roof requires Yard; unless the grant comes", "Roof no longer requires Yard",
    "Roof requires Yard or Gate", "Last year Furnace was mandatory",
    "1 project depends on 6 staff"])
def test_a_doubtful_note_is_not(note):
    assert solve(under(note)) == best(lambda plan: True)
    assert "noted-links" not in questions(under(note))


def test_beside_a_rule_the_other_notes_are_quoted():
    other = "The chair would like the east site looked after"
    assert other in Opened(under("Roof requires Yard", other)).notices
    assert "unused-figures" not in findings(under(other))


def test_beside_a_rule_the_other_remarks_are_quoted():
    remarks = ["Comments", "Needs Yard", "Promised to the mayor", "", "Must do", "", ""]
    text = "".join(f"{line},{remark}\n" for line, remark in zip(TABLE.splitlines(), remarks))
    said = next(line for line in Opened(text).notices.splitlines() if "plays no part" in line)
    assert "Promised to the mayor" in said and "Yard" not in said and "Must do" not in said
