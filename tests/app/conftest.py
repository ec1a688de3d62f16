"""marginal-cli as a function, and small invented problems."""
import csv
import json
import os
import pathlib
import random
import subprocess
import sys

import pytest

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "io"))
BUILD = pathlib.Path(os.environ.get("MARGINAL_BUILD", pathlib.Path(__file__).parents[2] / "build"))
os.environ["LSAN_OPTIONS"] = (
    f"print_suppressions=0:suppressions={pathlib.Path(__file__).resolve().with_name('leaks.supp')}")


class Cli:
    """Runs in a folder of its own. A command is a string of words, then any single arguments."""

    program = str(BUILD.resolve() / "app" / "marginal-cli")

    def __init__(self, folder):
        self.folder = folder

    def run(self, command, *arguments, status=0, env=None, **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([self.program, *command.split(), *map(str, arguments)],
                              cwd=self.folder, stderr=subprocess.PIPE, encoding="utf-8",
                              env={**os.environ, **(env or {})}, timeout=300, **options)
        assert done.returncode == status, done.stderr
        return done

    def json(self, command, *arguments, **options):
        return json.loads(self.run(command, *arguments, "--format", "json", **options).stdout)

    def export(self, command, name, *arguments, **options):
        done = self.run("export " + command, "-o", name, *arguments, **options)
        assert (done.stdout, done.stderr) == ("", "")
        return self.folder / name

    def write(self, name, rows):
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)

    def write_parts(self, name, count):
        draw = random.Random(count)
        self.write(name, [("item", "mean", "unit_cost")] + [
            (f"P{i}", round(draw.uniform(0.2, 4), 3), round(draw.uniform(5, 500), 2))
            for i in range(count)])

    def edit_project(self, name, **members):
        path = self.folder / name
        path.write_text(json.dumps({**json.loads(path.read_text()), **members}))


@pytest.fixture
def cli(tmp_path):
    cli = Cli(tmp_path)
    # Quotients: Pump 3 and 1, Valve 2 and 0.5. The curve is (0, 20), (2, 14), (5, 8), (7, 6),
    # (10, 4.5).
    cli.write("table.csv", [("item", "x", "f", "g", "current"),
                            ("Pump", 0, 10, 0, 2), ("Pump", 1, 4, 2, 2), ("Pump", 2, 2, 4, 2),
                            ("Valve", 0, 10, 0, 0), ("Valve", 1, 4, 3, 0), ("Valve", 2, 2.5, 6, 0)])
    cli.write("spares.csv", [("Part", "Mean", "Price (€)", "Supplier"),
                             ("Pump", 1.5, 120.5, "North"), ("Valve", 0.75, 40.25, "South"),
                             ("Radar", 2.25, 900, "North")])
    cli.write("roads.csv", [("item", "option", "cost", "benefit"),
                            ("Bridge", "Leave", 0, 0), ("Bridge", "Patch", 40, 30),
                            ("Bridge", "Rebuild", 150, 70),
                            ("Ring", "Leave", 0, 0), ("Ring", "Widen", 60, 55)])
    return cli


@pytest.fixture
def names(cli):
    """Awkward names, which names.csv holds."""
    names = ["=1+1", "+SUM(A1)", "-2", "@cmd", "'=quoted", "<b>R&D</b>", 'Say "hi"', "a,b;c",
             "two\nlines", "007", "%s %n", "_x0041_", "<r>rich</r>", "油圧ポンプ", "Насос", "مضخة",
             "bell\a\x1b[31m", "A long name " * 12 + "end"]
    cli.write("names.csv", [("item", "mean", "unit_cost")] + [
        ("'" + name if name.startswith("'") else name, 1 + i / 8, 10 + i)
        for i, name in enumerate(names)])
    return names


@pytest.fixture
def meeting(cli):
    """meeting.marginal: table.csv at a budget of 5, with a pin and a scenario."""
    cli.export("table.csv --budget 5", "meeting.marginal", "--title", "=Depot <b>R&D</b>")
    cli.edit_project(
        "meeting.marginal", pins=[{"name": "=Lean", "ids": "1 2", "x": "1 0"}],
        scenarios=[{"name": "Dear", "changes": [{"kind": "scale", "key": "g", "value": 2}]}])


@pytest.fixture(scope="session")
def german(tmp_path_factory):
    """The environment of a locale whose decimal mark is a comma."""
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8"}
