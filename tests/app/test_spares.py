"""A spare parts list, from its classes to the slide and the report. All data is invented."""
import math
import subprocess

import pytest

PARTS = """Part No,Description,Price,Mean,Criticality,On hand
P-1,Hydraulic pump,90,1,{},1
P-2,Shaft seal,40,1,{},0
P-3,Door motor,60,1,{},0
"""


def write(cli, *classes):
    (cli.folder / "parts.csv").write_text(PARTS.format(*classes))


def read(cli, command, *arguments):
    path = cli.export(command, "out.pdf", *arguments)
    return " ".join(subprocess.check_output(["pdftotext", path, "-"], text=True).split())


@pytest.mark.parametrize("classes", ["ABC", ("Vital", "Essential", "Desirable"),
                                     ("high", "medium", "")])
@pytest.mark.parametrize("weights", [(10, 3, 1), (7, 2.5, 1)])
def test_classes_are_asked_about_and_then_weigh(cli, classes, weights):
    write(cli, *weights)
    wanted = cli.json("solve parts.csv --budget 400")
    write(cli, *classes)
    unweighed = cli.json("solve parts.csv --budget 400")
    assert "Criticality" in unweighed["warnings"][0] and unweighed["f"] != wanted["f"]
    found = cli.json("solve parts.csv --budget 400 --answer classes={}:{}:{}".format(*weights))
    assert (found["f"], found.get("warnings")) == (wanted["f"], None)


@pytest.mark.parametrize("kind", ["chart", "report"])
def test_fill_rate_and_forced_parts_are_stated(cli, kind):
    (cli.folder / "parts.csv").write_text(
        PARTS.replace("Criticality", "mandatory").format("", "yes", ""))
    text = read(cli, f"parts.csv --budget 400 --kind {kind}", "--answer", "mandatory=mandatory")
    assert f"Fill rate ({100 / math.e / 3:.2f}% today)" in text
    assert "Forced in: P-2 Shaft seal" in text


@pytest.mark.parametrize("header", [
    "ITEMNUM,CURBAL,AVGCOST,ISSUE1YRAGO,DELIVERYTIME",
    "Material,Unrestricted,Moving price,Total consumption (12 months),Planned Deliv. Time"])
def test_a_stock_systems_lead_times_are_days(cli, header):
    (cli.folder / "parts.csv").write_text(header + "\n10021,2,14.5,73,10\n10022,1,210,5,146\n")
    answer = cli.json("solve parts.csv --budget 0")
    assert [item["f"] for item in answer["items"]] == pytest.approx([2, 2])
    assert any("in days?" in warning for warning in answer["warnings"])


def test_the_assumptions_say_each_thing_once(cli):
    write(cli, 5, 2, 1)
    cli.run("export parts.csv --budget 400 -o plan.marginal")
    name = "Price +20%"
    cli.edit_project("plan.marginal", scenarios=[
        {"name": name, "changes": [{"kind": "scale", "key": "unit_cost", "value": 1.2}]}])
    text = read(cli, "plan.marginal", "--scenario", name)
    assumptions = text.split("Assumptions")[1]
    assert assumptions.count("+20%") == 1 and "Weighted by" in assumptions
    assert "counts in the answer" not in text and "Convex hull" not in text


SITES = """{},Material,Description,Annual usage,Lead time (days),Price,On hand
{a},P-1,Seal kit,30,30,5,1
{a},P-2,Gear box,1,30,500,1
{b},P-1,Seal kit,60,30,5,0
{b},P-2,Gear box,1,30,500,0
"""


@pytest.mark.parametrize("header, a, b", [("Site", "Leeds", "Hull"), ("Plant", "1000", "2000")])
def test_sites_planned_alone_are_named_and_changed_apart(cli, header, a, b):
    (cli.folder / "parts.csv").write_text(SITES.format(header, a=a, b=b))
    plan = cli.json("solve parts.csv --budget 60")
    assert [item["site"] for item in plan["items"]] == [a, a, b, b]
    cli.run("export parts.csv --budget 60 --kind report -o out.pdf")
    text = " ".join(subprocess.check_output(["pdftotext", cli.folder / "out.pdf", "-"],
                                            text=True).split())
    assert f"P-1 Seal kit at {b} (+" in text
    assert f"Not listed, with nothing today or in this plan: P-2 Gear box at {b}." in text

    cli.run("export parts.csv --budget 60 -o plan.marginal")
    cli.edit_project("plan.marginal", scenarios=[{"name": "Slow", "changes": [
        {"kind": "scale", "key": "lead_time", "group": b, "value": 2}]}])
    slow = cli.json("solve plan.marginal --scenario Slow")["items"]
    assert [slow[i]["f"] / plan["items"][i]["f"] for i in (1, 3)] == pytest.approx([1, 2])


def test_one_plant_on_every_row_is_not_named(cli):
    rows = SITES.format("Plant", a="Leeds", b="Hull").splitlines()[:3]
    (cli.folder / "parts.csv").write_text("\n".join(rows))
    assert "site" not in cli.json("solve parts.csv --budget 60")["items"][0]


def test_a_store_that_is_part_of_the_name_is_said_once(cli):
    (cli.folder / "parts.csv").write_text(SITES.format("Store", a="East", b="West"))
    assert "More for West P-1 (+" in cli.run("solve parts.csv --budget 60").stdout


def stock_today(cli, name, options=""):
    items = cli.json(f"solve {name} --budget 900 {options}")["items"]
    return [item["x"] - item["change"] for item in items]


@pytest.mark.parametrize("header", ["On order", "Qty on order", "Open PO qty", "Due in"])
def test_stock_on_order_counts_once_accepted(cli, header):
    cli.write("parts.csv", [("Part", "Mean", "Price", "On hand", header), ("Pump", 1, 90, 1, 2),
                            ("Seal", 2, 40, 3, ""), ("Motor", 1, 60, "", 1)])
    assert "on-order=add" in cli.run("solve parts.csv --budget 900").stderr
    assert stock_today(cli, "parts.csv") == [1, 3, 0]
    assert stock_today(cli, "parts.csv", "--answer on-order=add") == [3, 3, 1]
    assert "today’s stock?" not in cli.run("check parts.csv --answer on-order=ignore").stderr
    for name in ("a.marginal", "a.csv", "a.xlsx"):
        cli.run(f"export parts.csv --budget 900 --answer on-order=add -o {name}")
        assert stock_today(cli, name) == [3, 3, 1]


@pytest.mark.parametrize("header, cell", [("On order", 0), ("On order (€)", 180),
                                          ("On order value", 180), ("Order qty", 2)])
def test_other_columns_are_no_stock_on_order(cli, header, cell):
    cli.write("parts.csv", [("Part", "Mean", "Price", "On hand", header), ("Pump", 1, 90, 1, cell)])
    assert "on-order" not in cli.run("solve parts.csv --budget 900").stderr


def test_steps_and_risk_name_the_site(cli):
    cli.write("parts.csv", [("Part", "Site", "Mean", "Price"), ("Pump", "East", 1, 90),
                            ("Pump", "West", 3, 90), ("Seal", "East", 2, 40),
                            ("Seal", "West", 1, 40)])
    curve = cli.run("curve parts.csv --budget 900").stdout.splitlines()
    assert any("Pump" in line and line.endswith("West") for line in curve)
    risk = "risk parts.csv --budget 900 --vary Mean=30% --draws 50"
    assert "\nPump at West " in cli.run(risk).stdout
    assert [item["site"] for item in cli.json(risk)["items"]] == ["East", "West"] * 2
    cli.run("export parts.csv --budget 900 --kind steps -o steps.csv")
    assert (cli.folder / "steps.csv").read_text().splitlines()[1].endswith("East")
