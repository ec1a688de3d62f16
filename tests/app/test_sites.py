"""A depot and its bases as analysts keep them, from the table to the exports. All data is invented.
"""
import csv
import io
import json
import math
import os
import subprocess
from pathlib import Path

import openpyxl
import pytest

PROGRAM = Path(os.environ["MARGINAL_BUILD"]) / "app" / "marginal-cli"

TIDY = """item,site,demand_rate,ship_time,unit_cost,depot_time,current
Pump,depot,,,900,0.2,0
Pump,North,14.6,0.01,900,0.2,4
Pump,South,7.3,0.02,900,0.2,0
Seal,North,36.5,0.01,40,0.1,1
Seal,East,73,0.02,40,0.1,0
"""
# The same, sorted by site, in mixed units and spellings, with prices and depot times stated once.
MESSY = """Part,Base,Annual demand,Ship time (days),Price (€),Depot repair time (days),On hand
Pump,North,14.6,3.65,,,4
Seal,north,36.5,3.65,40,,1
PUMP,South,7.3,7.3,900,,0
Seal,East,73,7.3,,36.5,0
Pump,Depot,,,,73,0
"""
PLAIN = """Part,Price,Annual usage,Lead time (days),On hand
Pump,900,20,73,3
Seal,40,100,36.5,2
"""


@pytest.fixture
def run(tmp_path):
    def command(name, text, *options, status=0):
        source = tmp_path / ("in.marginal" if text.startswith("{") else "in.csv")
        source.write_text(text)
        done = subprocess.run([PROGRAM, name, source, *map(str, options)], cwd=tmp_path,
                              capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stderr
        return done.stdout if status == 0 else done.stderr
    return command


def solve(run, text, *options):
    return json.loads(run("solve", text, "--exact", "--budget", 6000, "--format", "json", *options))


def placed(answer):
    return {(item["name"], site["name"]): site["x"] for item in answer["items"]
            for site in [{"name": "depot", "x": item["depot"]}, *item["sites"]]}


def export(run, tmp_path, text, name, *options):
    run("export", text, "--exact", "--budget", 6000, "-o", name, *options)
    return tmp_path / name


def read_csv(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))


def test_order_spelling_and_units_change_nothing(run):
    tidy, messy = solve(run, TIDY), solve(run, MESSY)
    assert placed(messy) == placed(tidy) and messy["f"] == pytest.approx(tidy["f"], rel=1e-12)


def test_a_name_stated_once_goes_on_down_its_rows(run):
    blocks = TIDY.replace("Pump,North", ",North").replace("Pump,South", ",South")
    assert placed(solve(run, blocks)) == placed(solve(run, TIDY))


@pytest.mark.parametrize("old, new, words", [
    ("0.02,900", "0.02,950", ["row 4", "unit_cost", "900"]),
    ("0.02,40,0.1", "0.02,40,0.3", ["row 6", "depot_time", "0.1"]),
    ("Pump,South", "Pump,North", ["row 4", "North", "already"]),
    ("Pump,depot,,", "Pump,depot,21.9,", ["row 2", "demand_rate", "bases"]),
    ("depot,,,", "Warehouse,,0.01,", ["row 2", "demand_rate", "call the site “depot”"]),
    ("South,7.3,0.02", "South,7.3,", ["row 4", "ship_time", "blank"]),
    (",0.1,", ",,", ["row 5", "depot_time", "one of the part’s rows"]),
    (",40,", ",,", ["row 5", "unit_cost", "blank"]),
    ("East,73,", "East,7300000,", ["row 5", "10,000"]),
])
def test_a_fault_names_its_row(run, old, new, words):
    message = run("solve", TIDY.replace(old, new), "--budget", 6000, status=1)
    assert all(word in message for word in words), message


def test_lumpy_demand_is_refused_with_the_reason(run):
    assert "Poisson" in run("solve", TIDY, "--set", "vmr=1.5", "--budget", 6000, status=1)
    assert solve(run, TIDY, "--set", "vmr=1")["f"] == solve(run, TIDY)["f"]


def test_bases_added_to_a_parts_list_equal_the_table_typed_out(run):
    typed = """Part,Site,Price,Annual usage,Depot time (days),Ship time (days),On hand
Pump,depot,900,,73,,3
Pump,North,,15,,2,
Pump,South,,5,,4,
Seal,depot,40,,36.5,,2
Seal,North,,75,,2,
Seal,South,,25,,4,
"""
    wanted = solve(run, typed)
    for shares in (("75%", "25%"), ("12", "4")):
        found = solve(run, PLAIN, "--base", f"North={shares[0]},2", "--base",
                      f"South={shares[1]},4")
        assert (placed(found), found["buy"]) == (placed(wanted), wanted["buy"])
        assert found["f"] == pytest.approx(wanted["f"], rel=1e-12)
    assert "90%" in run("solve", PLAIN, "--budget", 1, "--base", "A=60%,1", "--base", "B=30%,1",
                        status=2)


def test_the_allocation_has_a_row_for_each_site_and_opens_again(run, tmp_path):
    answer = solve(run, TIDY)
    path = export(run, tmp_path, TIDY, "plan.csv")
    rows = read_csv(path)
    assert {(row["item"], row["site"]): int(row["x"]) for row in rows} == placed(answer)
    assert sum(float(row["g"]) for row in rows) == answer["g"]
    assert placed(solve(run, path.read_text("utf-8-sig"))) == placed(answer)


def test_the_grid_is_in_csv_workbook_and_report(run, tmp_path):
    stock = placed(solve(run, TIDY))
    sites = ["depot", "North", "South", "East"]
    grid = [[stock.get((part, site)) for site in sites] for part in ("Pump", "Seal")]
    totals = [sum(units or 0 for units in column) for column in zip(*grid)]
    rows = read_csv(export(run, tmp_path, TIDY, "grid.csv", "--kind", "sites"))
    assert [[int(row[site]) if row[site] else None for site in sites]
            for row in rows] == [totals, *grid]

    book = openpyxl.load_workbook(export(run, tmp_path, TIDY, "plan.xlsx"))
    assert [list(row[1:5]) for row in book["Sites"].iter_rows(2, values_only=True)] == [totals,
                                                                                        *grid]
    assert [row[5] for row in book["Site totals"].iter_rows(2, values_only=True)] == [*totals,
                                                                                      sum(totals)]
    assert book["Inputs"].max_row == len(TIDY.splitlines())

    report = subprocess.check_output(
        ["pdftotext", "-layout", export(run, tmp_path, TIDY, "plan.pdf"), "-"], text=True)
    assert ["All", "parts", *map(str, totals), str(sum(totals))] in map(str.split,
                                                                        report.splitlines())
    assert "do not lend to each other" in " ".join(report.split())


def test_changes_tell_moving_from_buying(run, tmp_path):
    stock = placed(solve(run, TIDY))
    pump, = (row for row in read_csv(export(run, tmp_path, TIDY, "do.csv", "--kind", "changes"))
             if row["item"] == "Pump")
    total = sum(units for (part, _), units in stock.items() if part == "Pump")
    assert total > 4 > stock["Pump", "North"]
    assert (int(pump["buy"]), int(pump["move"]), int(pump["release"])) == (
        total - 4, 4 - stock["Pump", "North"], 0)
    assert "from North to" in pump["how"] and "buy" in pump["how"]


@pytest.mark.parametrize("change, old, new", [
    ({"item": 2, "key": "unit_cost", "value": 0.5}, "900", "450"),
    ({"item": 2, "key": "demand_rate", "value": 2}, "14.6", "29.2"),
    ({"group": "East", "key": "ship_time", "value": 3}, "73,0.02", "73,0.06"),
    ({"group": "Seal", "key": "depot_time", "value": 2}, ",0.1,", ",0.2,"),
])
def test_a_scenario_changes_a_part_a_row_or_a_site(run, tmp_path, change, old, new):
    project = json.loads(export(run, tmp_path, TIDY, "fleet.marginal").read_text())
    project["scenarios"] = [{"name": "other", "changes": [{"kind": "scale", **change}]}]
    found = solve(run, json.dumps(project), "--scenario", "other")
    assert found["f"] == pytest.approx(solve(run, TIDY.replace(old, new))["f"], rel=1e-12)
    assert found["f"] != solve(run, TIDY)["f"]


def test_rules_and_availability_count_parts(run):
    found = solve(run, TIDY, "--rule", "x<=12", "--fleet-size", 10)
    capped = TIDY.replace("current", "current,max").replace("0.2,4", "0.2,4,{}")
    capped = capped.replace("0.1,1", "0.1,1,{}")
    splits = [solve(run, capped.format(x, 12 - x))["f"] for x in range(13)]
    assert found["optimal"] and found["f"] == pytest.approx(min(splits), rel=1e-12)
    assert found["measure"] == pytest.approx(math.exp(-found["f"] / 10))


def test_a_pin_is_valued_where_it_put_the_stock(run, tmp_path):
    project = json.loads(export(run, tmp_path, TIDY, "fleet.marginal").read_text())
    project["pins"] = [{"name": "As today", "ids": "1 4", "x": "4 1",
                        "sites": {"ids": "2 3 4 5", "x": "4 0 1 0"}}]
    saved = export(run, tmp_path, json.dumps(project), "again.marginal").read_text()
    assert json.loads(saved)["pins"] == project["pins"]
    report = subprocess.check_output(
        ["pdftotext", "-layout", export(run, tmp_path, saved, "plan.pdf"), "-"], text=True)
    pinned = report.split("Plans compared")[1].split("As today")[1].splitlines()[0].split()
    today = json.loads(run("check", TIDY, "--format", "json"))["f"]
    assert any(word.replace(".", "").isdigit() and float(word) == pytest.approx(today, rel=1e-3)
               for word in pinned)


SHEET = """Part No,Description,Site,Price,Annual demand,Repair time (days),Transit time (days)
P-1,Hydraulic pump,Central Depot,900,,73,
P-1,Hydraulic pump,North,900,14.6,73,3.65
P-1,Hydraulic pump,South,900,7.3,73,7.3
P-2,Shaft seal,Central Depot,40,0,36.5,
P-2,Shaft seal,North,40,36.5,36.5,3.65
P-2,Shaft seal,East,40,73,36.5,7.3
"""
NO_TRANSIT = "".join(line.rsplit(",", 1)[0] + "\n" for line in SHEET.splitlines())
NO_DEPOT = "".join(line for line in SHEET.splitlines(True) if "Central" not in line)
ONE_TIME = SHEET.replace(",Transit time (days)", "").replace(",\n", "\n").replace(
    ",73,3.65", ",3.65").replace("7.3,73,", "7.3,").replace("36.5,36.5,", "36.5,").replace(
    "73,36.5,", "73,")


@pytest.mark.parametrize("sheet, options", [
    (SHEET, []), (SHEET.replace("Central Depot", "Hamburg"), []), (SHEET, ["--model", "depot"]),
    (ONE_TIME, []), (NO_DEPOT, ["--answer", "supply=depot"]),
])
def test_a_depot_is_found_whatever_it_is_called(run, sheet, options):
    found, wanted = solve(run, sheet, *options), solve(run, TIDY)
    assert list(placed(found).values()) == list(placed(wanted).values())
    assert found["f"] == pytest.approx(wanted["f"], rel=1e-9)


@pytest.mark.parametrize("sheet", [
    NO_TRANSIT.replace("900,,", "900,0,"), NO_DEPOT, SHEET.replace("900,,", "900,21.9,")
    .replace(",\n", ",0\n")])
def test_sites_are_not_planned_alone_in_silence(run, sheet):
    found = solve(run, sheet)
    assert "depot" not in found["items"][0] and "suppl" in " ".join(found["warnings"])


def test_a_locked_part_brings_no_warning(run, tmp_path):
    project = json.loads(export(run, tmp_path, TIDY, "fleet.marginal").read_text())
    project["scenarios"] = [{"name": "two", "changes": [
        {"kind": "lock", "group": "Pump", "value": 2}]}]
    found = solve(run, json.dumps(project), "--scenario", "two")
    assert found["items"][0]["x"] == 2 and "warnings" not in found


def test_the_report_describes_parts_and_has_room_for_what_to_do(run, tmp_path):
    path = export(run, tmp_path, SHEET, "plan.pdf", "--set", "current=0")
    report = subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)
    grid, changes = report.split("Where each part is stocked")[1].split("Change from today")
    assert "Hydraulic pump" in grid and "Hydraulic pump" in changes
    assert "What to do" in changes and "Release" not in changes


def test_the_report_has_every_move_of_a_part_at_many_bases(run, tmp_path):
    sheet = "item,description,site,demand_rate,ship_time,unit_cost,depot_time,current\n" + "".join(
        f"P-1,Hydraulic pump with its housing,Northern maintenance shed {name},9,0.1,90,0.1,0\n"
        for name in "ABCDEFGH")
    how = read_csv(export(run, tmp_path, sheet, "do.csv", "--kind", "changes"))[0]["how"]
    report = subprocess.check_output(
        ["pdftotext", "-layout", export(run, tmp_path, sheet, "plan.pdf"), "-"], text=True)
    # Text that an ellipsis hides is still in the PDF, on the last line.
    lines = report.split("What to do")[1].splitlines()
    assert sum("buy" in line for line in lines) >= how.count("buy") - 2 > 5
