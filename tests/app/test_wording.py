"""The exports speak the analyst's language, and carry every doubt about the input."""
import csv
import json

import openpyxl
import pytest

from test_pictures import lines_of

# Invented. The washer has no price, which is a doubt.
PARTS = [("Part no", "Description", "Mean", "Price (€)", "Current"),
         ("PN-1", "Main gearbox", 0.2, 48000, 2), ("PN-2", "Fuel pump", 2, 1200.5, 1),
         ("PN-3", "Tail rotor hub", 0.01, 90000, 0), ("PN-4", "Door seal", 3, 40, 0)]
WASHER = ("PN-5", "Lock washer", 1, 0, 0)
DOUBT = "costs no more than the one below"


def rows_of(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def plan(cli):
    cli.write("parts.csv", PARTS)
    return cli.json("solve parts.csv --budget 9000")


def test_purchases_and_released_stock_are_told_apart(cli, plan):
    moved = [(item["x"] - row[4]) * row[3] for item, row in zip(plan["items"], PARTS[1:])]
    assert plan["buy"] == pytest.approx(sum(money for money in moved if money > 0))
    assert plan["release"] == 96000 and "warnings" not in plan
    text = cli.run("solve parts.csv --budget 9000").stdout
    assert "releases €96,000 of stock that is already owned" in text and "saves" not in text
    assert "Less for PN-1 (−2)" in text

    changes = rows_of(cli.export("parts.csv --budget 9000 --kind changes", "a.csv"))
    assert [float(row["delta_g"]) for row in changes] == sorted(filter(None, moved), key=abs)[::-1]
    assert [changes[0][key] for key in ("item", "description", "today", "x", "change")] == [
        "PN-1", "Main gearbox", "2", "0", "-2"]
    assert "current" in cli.run("export spares.csv --budget 9 --kind changes -o a.csv",
                                status=1).stderr


def test_the_report_describes_parts_and_leaves_out_idle_ones(cli, plan):
    lines = lines_of(cli.export("parts.csv --budget 9000", "a.pdf"))
    text = " ".join(lines)
    assert any(line.startswith("PN-2 Fuel pump 1 ") for line in lines)
    assert not any(line.startswith("PN-3 Tail rotor hub 0 0") for line in lines)
    for words in ["1 item gets nothing", "is expected to be", "one stock point"]:
        assert words in text


def test_projects_are_funded_in_the_users_terms(cli):
    cli.write("projects.csv", [("Project", "Price", "NPV"), ("Roof", 100000.25, 900),
                               ("Lift", 50000.5, 600), ("Paint", 70000, 10)])
    text = cli.run("solve projects.csv --budget 160000").stdout
    assert [line.split()[:2] for line in text.splitlines()[:4]] == [
        ["Item", "Decision"], ["Roof", "Fund"], ["Lift", "Fund"], ["Paint", "Skip"]]
    assert "NPV: 1,500" in text and ": 150,001\n" in text
    assert lines_of(cli.export("projects.csv --budget 160000 --kind chart", "a.pdf"))[0] == (
        "Spending 150,001 funds 2 of 3 projects and brings NPV to 1,500")


@pytest.mark.parametrize("kind, name", [
    ("allocation", "a.csv"), ("changes", "a.csv"), ("curve", "a.csv"), ("steps", "a.csv"),
    ("json", "a.json"), ("workbook", "a.xlsx"), ("report", "a.pdf"), ("chart", "a.pdf")])
def test_a_doubt_is_in_every_export(cli, kind, name):
    cli.write("parts.csv", PARTS + [WASHER])
    assert DOUBT in cli.run(f"export parts.csv --budget 9000 --kind {kind} -o {name}").stderr
    path = cli.folder / name
    read = {".csv": lambda: rows_of(path)[0]["warning"],
            ".json": lambda: json.loads(path.read_text())["warnings"][0],
            ".xlsx": lambda: str(list(openpyxl.load_workbook(path)["Summary"].values)),
            ".pdf": lambda: " ".join(lines_of(path))}
    assert DOUBT in read[path.suffix]()
