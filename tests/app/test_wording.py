"""The exports speak the analyst's language, and carry every doubt about the input."""
import csv
import json
import re
import subprocess
import xml.etree.ElementTree as ElementTree

import openpyxl
import pytest

from test_pictures import SVG, lines_of, read

# Invented. The washer has no price, which is a doubt.
PARTS = [("Part no", "Description", "Mean", "Price (€)", "Current"),
         ("PN-1", "Main gearbox", 0.2, 48000, 2), ("PN-2", "Fuel pump", 2, 1200.5, 1),
         ("PN-3", "Tail rotor hub", 0.01, 90000, 0), ("PN-4", "Door seal", 3, 40, 0)]
WASHER = ("PN-5", "Lock washer", 1, 0, 0)
UNPRICED = [("Part no", "Mean", "Levy (€)", "Fee (€)", "Current"), ("PN-1", 0.2, 480, 9, 2),
            ("PN-2", 2, 12, 5, 1)]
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
    assert "Less for PN-1 Main gearbox (−2)" in text

    changes = rows_of(cli.export("parts.csv --budget 9000 --kind changes", "a.csv"))
    assert [float(row["delta_g"]) for row in changes] == sorted(filter(None, moved), key=abs)[::-1]
    assert [changes[0][key] for key in ("item", "description", "today", "x", "change")] == [
        "PN-1", "Main gearbox", "2", "0", "-2"]
    assert "current" in cli.run("export spares.csv --budget 9 --kind changes -o a.csv",
                                status=1).stderr


def test_a_slide_does_not_call_owned_stock_spending(cli, plan):
    lines = lines_of(cli.export("parts.csv --budget 9000 --kind chart", "a.pdf"))
    assert lines[0].startswith(f"Stock worth €{plan['g']:,.0f} ")
    bought = re.search(r"€(\S+) of purchases, and releases €96,000", " ".join(lines)).group(1)
    assert float(bought.replace(",", "")) == plan["buy"]


def test_a_saving_on_today_shows_what_must_be_bought(cli, plan):
    cheaper = cli.json("check parts.csv")["same_result"]
    last = cli.run("check parts.csv").stdout.splitlines()[-1]
    assert cheaper["buy"] > 0 and f"It takes €{cheaper['buy']:,.0f}" in last and "owned" in last


def test_the_report_describes_parts_and_leaves_out_idle_ones(cli, plan):
    lines = lines_of(cli.export("parts.csv --budget 9000", "a.pdf"))
    text = " ".join(lines)
    assert any(line.startswith("PN-2 Fuel pump 1 ") for line in lines)
    assert not any(line.startswith("PN-3 Tail rotor hub 0 0") for line in lines)
    for words in ["with nothing today or in this plan: PN-3 Tail rotor hub.", "is expected to be",
                  "one stock point"]:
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


# One doubt of the study's, and one that the reader leaves open.
@pytest.fixture(params=[(PARTS + [WASHER], DOUBT), (UNPRICED, "Levy")])
def doubt(cli, request):
    cli.write("parts.csv", request.param[0])
    return request.param[1]


@pytest.mark.parametrize("kind, name", [
    ("allocation", "a.csv"), ("changes", "a.csv"), ("curve", "a.csv"), ("steps", "a.csv"),
    ("json", "a.json"), ("workbook", "a.xlsx"), ("report", "a.pdf"), ("chart", "a.pdf"),
    ("chart", "a.svg")])
def test_a_doubt_is_in_every_export(cli, doubt, kind, name):
    assert doubt in cli.run(f"export parts.csv --budget 9000 --kind {kind} -o {name}").stderr
    path = cli.folder / name
    readers = {".csv": lambda: rows_of(path)[0]["warning"],
               ".json": lambda: json.loads(path.read_text())["warnings"][0],
               ".xlsx": lambda: dict(row[:2] for row in openpyxl.load_workbook(path)["Summary"]
                                     .values)["Warning"],
               ".svg": lambda: ElementTree.parse(path).find(SVG + "desc").text,
               ".pdf": lambda: " ".join(lines_of(path))}
    assert doubt in readers[path.suffix]()


def test_a_doubt_is_drawn_at_the_foot_of_a_picture(cli, doubt):
    def has_orange_foot(source):
        cli.run(f"export {source} --budget 9000 -o a.png")
        colours = read("convert", cli.folder / "a.png", "-crop", "1920x50+0+1030", "-format", "%c",
                       "histogram:info:")
        return "#C64600" in colours
    assert has_orange_foot("parts.csv") and not has_orange_foot("spares.csv")


def test_a_doubt_outlives_saving(cli, doubt):
    cli.run("export parts.csv --budget 9000 -o a.marginal")
    assert doubt in cli.json("solve a.marginal")["warnings"][0]
    assert doubt in cli.json("check a.marginal")["warnings"][0]


def test_a_wait_has_its_unit_and_an_overloaded_today_a_verdict(cli):
    cli.write("desks.csv", [("Desk", "Arrivals per hour", "Service time (min)", "Current"),
                            ("Passports", 30, 6, 3), ("Permits", 12, 10, 4)])
    wait = cli.json("solve desks.csv --target-measure 1")["measure"]
    cli.run("export desks.csv --target-measure 1 -o a.pdf")
    text = " ".join(lines_of(cli.folder / "a.pdf"))
    assert f"Mean wait is expected to be {wait:.4g} min." in text and "Mean wait (min)" in text
    assert "understaffed" in text


def test_agents_without_a_price_are_counted_and_today_stays_in_view(cli):
    cli.write("lines.csv", [("Line", "Calls per hour", "AHT (s)", "Answer within (s)", "Current"),
                            ("Sales", 200, 240, 20, 15), ("Help", 120, 300, 20, 11)])
    agents = sum(item["x"] for item in cli.json("solve lines.csv --each 80%")["items"])
    lines = lines_of(cli.export("lines.csv --each 80% --kind chart", "a.pdf"))
    assert agents > 26 and lines[0].startswith(f"A total of {agents} agents raises")
    assert any("Today" in line for line in lines)


def test_a_channels_result_takes_the_sheets_word(cli):
    cli.write("media.csv", [("Channel", "Spend FY31", "Revenue FY31", "Elasticity"),
                            ("Radio", 200, 500, 0.4), ("Search", 300, 900, 0.6)])
    text = cli.run("solve media.csv --budget 500").stdout
    assert "Revenue: " in text and "Response" not in text


def test_a_line_above_the_channels_gives_their_scale(cli):
    cli.write("media.csv", [("All figures in £000",), (),
                            ("Channel", "Spend", "Revenue", "Elasticity"),
                            ("Radio", 200, 500, 0.4), ("Search", 300, 900, 0.6)])
    text = cli.run("solve media.csv --budget 500").stdout
    assert "Revenue (£k): " in text and "Cost (£k): 500" in text


def test_a_rate_names_the_result(cli, tmp_path):
    cli.write("media.csv", [("Channel", "Spend", "Revenue per EUR", "Elasticity"),
                            ("TV", 100, 3, 0.5), ("Web", 100, 1, 0.5)])
    slide = tmp_path / "slide.pdf"
    cli.run("export media.csv --budget 200 --kind chart", "-o", slide)
    assert "raises revenue" in subprocess.check_output(["pdftotext", slide, "-"], text=True)
