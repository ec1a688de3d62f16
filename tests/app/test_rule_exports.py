"""What the exports say of the rules, against brute force."""
import itertools
import random
import subprocess

import openpyxl
import pytest

from test_pictures import lines_of
from test_wording import rows_of

# Invented.
HEADER = ("Project", "Department", "Capex (€k)", "NPV (€k)", "Engineers", "Mandatory",
          "Depends on", "Current")
PROJECTS = [("Ledger", "IT", 900, 1500, 12, "", "", 1),
            ("Portal", "IT", 400, 1100, 8, "", "Ledger", 1),
            ("Archive", "IT", 350, 700, 6, "", "", 0), ("Doors", "Site", 150, 20, 1, "yes", "", 1),
            ("Panels", "Site", 300, 620, 2, "", "Roof", 0),
            ("Roof", "Site", 250, 100, 1, "", "", 0), ("Robots", "Plant", 800, 1900, 14, "", "", 0),
            ("Trucks", "Plant", 200, 260, 0, "", "", 1)]
BUDGET = 2400
GOAL = f"projects.csv --budget {BUDGET} --exact --rule g[IT]<=50% --rule engineers<=30"


def total(x, column, department=None):
    return sum(row[column] * level for row, level in zip(PROJECTS, x)
               if department in (None, row[1]))


RULES = {"Spending on IT is at most 50% of the budget": lambda x: total(x, 2, "IT") <= BUDGET / 2,
         "Total “Engineers” is at most 30": lambda x: total(x, 4) <= 30,
         "“Portal” depends on “Ledger”": lambda x: x[1] <= x[0],
         "“Panels” depends on “Roof”": lambda x: x[4] <= x[5]}


def best(without=None):
    return max(total(x, 3) for x in itertools.product((0, 1), repeat=len(PROJECTS))
               if x[3] and total(x, 2) <= BUDGET
               and all(obeys(x) for rule, obeys in RULES.items() if rule != without))


@pytest.fixture
def export(cli):
    cli.write("projects.csv", [HEADER] + PROJECTS)

    def run(name, *options):
        cli.run(f"export {GOAL} -o {name}", *options)
        return cli.folder / name
    return run


def test_the_workbook_prices_every_rule(export):
    rows = list(openpyxl.load_workbook(export("a.xlsx"))["Rules"].values)[1:]
    assert [row[0] for row in rows] == list(RULES)
    assert [row[4] for row in rows] == [best(rule) - best() for rule in RULES]
    assert [row[5] for row in rows] == [best(rule) if best(rule) > best() else None
                                        for rule in RULES]
    assert [row[2] for row in rows] == [1200, 30, None, None] and {row[4] for row in rows} > {0}


def test_the_report_and_the_terminal_list_the_rules(cli, export):
    report = lines_of(export("a.pdf"))
    terminal = [" ".join(line.split()) for line in cli.run("solve " + GOAL).stdout.splitlines()]
    rule = "“Panels” depends on “Roof”"
    for lines in (report, terminal):
        assert f"{rule} Yes {best(rule) - best():,} {best(rule):,}" in lines
    text = " ".join(report)
    assert "Today’s plan breaks 1 rule: Spending on IT is at most 50%" in text
    assert "Must be in Doors" in report and "Without rules" in text


def test_the_steps_lead_to_their_totals(export):
    names = [row[0] for row in PROJECTS]
    x = [name == "Doors" for name in names]
    steps = rows_of(export("a.csv", "--kind", "steps"))
    for step in steps:
        assert bool(step["item"]) != bool(step["changes"])
        for change in (step["changes"] or f"{step['item']}={step['to']}").split("; "):
            x[names.index(change.split("=")[0])] = int(change.split("=")[1])
        assert (float(step["g"]), float(step["f"])) == (total(x, 2), total(x, 3))
    assert any(step["changes"] for step in steps) and "bound" not in steps[0]


def test_points_that_are_not_proved_carry_their_bound(cli):
    draw = random.Random(4)
    cli.write("parts.csv", [("item", "mean", "unit_cost", "weight")] + [
        (f"P{i}", round(draw.uniform(0.2, 4), 2), draw.randint(5, 500), draw.randint(1, 40))
        for i in range(1500)])
    goal = "parts.csv --budget 400000 --rule weight<=40000"
    points = rows_of(cli.export(goal + " --kind curve", "a.csv"))
    assert len(points) > 10
    assert all(0.98 * float(p["f"]) < float(p["bound"]) <= float(p["f"]) for p in points)
    slide = " ".join(lines_of(cli.export(goal + " --kind chart", "a.pdf")))
    assert "Bound on the best" in slide and "Efficient points" not in slide


def test_the_workbook_speaks_the_users_words(cli):
    cli.write("projects.csv", [HEADER, *PROJECTS])
    cli.run(f"export {GOAL} -o plan.xlsx")
    book = openpyxl.load_workbook(cli.folder / "plan.xlsx")
    assert next(book["Inputs"].values) == HEADER
    header, *rows = book["Allocation"].values
    chosen = [item["x"] for item in cli.json(f"solve {GOAL}")["items"]]
    assert [row[header.index("Decision")] for row in rows] == [("Skip", "Fund")[x] for x in chosen]


@pytest.mark.parametrize("unit", ["$000", "$'000", "$000s"])
def test_amounts_in_thousands(cli, unit):
    cli.write("k.csv", [("Project", f"Capex ({unit})", f"NPV ({unit})"), ("Roof", 5880, 9000),
                        ("Fans", 4000, 5000)])
    assert "$4,000k" in cli.run("solve k.csv --budget 6000").stdout


def test_a_column_that_was_restated_as_rules_is_not_called_idle(cli):
    cli.write("k.csv", [("Project", "Cost", "NPV", "Priority", "Either/or group", "Owner"),
                        ("Roof", 5, 1, "Must do", "A", "Ann"), ("Fans", 4, 5, "Low", "A", "Bo")])
    assert "played no part: “Owner”." in cli.run("solve k.csv --budget 9").stdout


def test_a_link_between_codes_has_their_titles(cli):
    cli.write("coded.csv", [("Code", "Title", "Cost", "NPV", "Depends on"),
                            ("P-1", "New roof", 5, 1, ""), ("P-2", "Solar panels", 4, 9, "P-1")])
    assert ("“P-2 Solar panels” depends on “P-1 New roof”"
            in cli.run("solve coded.csv --budget 9 --exact").stdout)


def test_rules_that_clash_name_codes_with_their_titles(cli):
    cli.write("clash.csv", [("Code", "Title", "Cost", "Benefit", "Mandatory", "Excludes"),
                            ("P-1", "New roof", 3, 9, "Yes", "P-2"),
                            ("P-2", "Goods lift", 3, 4, "Yes", "")])
    error = cli.run("solve clash.csv --budget 9", status=3).stderr
    assert "“P-1 New roof” cannot be combined with “P-2 Goods lift”" in error
    assert "“P-2 Goods lift” is mandatory" in error


def test_forced_items_have_their_prices(cli):
    must = {"Doors": 3, "Roof": 5, "Robots": 6}
    cli.write("must.csv", [HEADER[:4] + ("Mandatory",)] + [
        row[:4] + ("yes" * (row[0] in must),) for row in PROJECTS])

    def best_with(forced):
        return max(total(x, 3) for x in itertools.product((0, 1), repeat=len(PROJECTS))
                   if total(x, 2) <= 1900 and all(x[item] for item in forced))

    held = best_with(must.values())
    alone = {name: best_with(set(must.values()) - {item}) - held for name, item in must.items()}
    assert alone["Roof"] > alone["Doors"] > alone["Robots"] == 0
    sentence = (f"Making 3 items mandatory lowers NPV (€k) by {best_with([]) - held:,}. "
                "Freeing one alone wins back: "
                f"Roof {alone['Roof']}; Doors {alone['Doors']}; any other, nothing.")
    assert sentence in " ".join(cli.run("solve must.csv --budget 1900").stdout.split())
    for name in ("a.pdf", "a.xlsx"):
        cli.run(f"export must.csv --budget 1900 -o {name}")
    assert sentence in " ".join(lines_of(cli.folder / "a.pdf"))
    summary = openpyxl.load_workbook(cli.folder / "a.xlsx")["Summary"]
    assert sentence in [row[1] for row in summary.values]


def test_a_limit_has_the_scale_of_the_costs(cli):
    cli.write("a.csv", [("Project", "Department", "Capex (€k)", "Benefit (PV)")] + [
        row[:4] for row in PROJECTS])
    text = cli.run("solve a.csv --budget 1900 --rule g[IT]<=800").stdout
    assert "Spending on IT is at most 800 (€k)" in text and "PV" not in text


def test_the_report_says_when_no_rule_costs_anything(cli, export):
    sentence = "Dropping any one of them alone would gain nothing."
    assert sentence not in " ".join(lines_of(export("a.pdf")))
    cli.run("export projects.csv --budget 4000 --exact --rule engineers<=50 -o b.pdf")
    assert sentence in " ".join(lines_of(cli.folder / "b.pdf"))


def test_the_report_lists_each_project_with_its_department(cli):
    cli.write("plan.csv", [("Project", "Cost", "NPV", "Department"), ("Roof", 30, 91, "Estates"),
                           ("Boiler", 25, 62, "Plant"), ("Yard", 40, 9, "Estates")])
    path = cli.export("plan.csv --budget 60", "plan.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)
    assert ["Boiler", "Plant", "Fund", "62", "25"] in [line.split() for line in text.splitlines()]
