"""The examples that the welcome page offers."""
import itertools
import json
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "data" / "examples"
PROJECTS = sorted(FOLDER.glob("*.marginal"))


def ask(command, name, *options):
    done = subprocess.run(
        [Path(os.environ["MARGINAL_BUILD"]) / "app" / "marginal-cli", command, FOLDER / name,
         *options, "--format", "json"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.stem)
def test_solves_quietly_inside_its_curve(path):
    assert json.loads(path.read_text())["title"].endswith("(invented example)")
    points = ask("curve", path.name, "--budget", "1e9")["points"]
    assert points[0]["g"] < ask("solve", path.name)["g"] < points[-1]["g"]
    best = ask("solve", path.name, "--exact")
    # The staircase comes from a search of its own, which uses no bounds.
    last = ask("curve", path.name, "--undominated", "--budget", repr(best.get("budget", best["g"])))
    assert best["optimal"] and best["f"] == pytest.approx(last["points"][-1]["f"], rel=1e-12)


def test_each_model_has_one_in_the_resource():
    listed = ElementTree.parse(FOLDER / "examples.gresource.xml").iter("file")
    assert sorted(file.text for file in listed) == [path.name for path in PROJECTS]
    assert {json.loads(path.read_text())["model"] for path in PROJECTS} == {
        "table", "spares", "staffing", "service-level", "sampling", "redundancy", "projects",
        "response", "elasticity", "formula", "depot"}


def test_workshop_optimum_beats_the_efficient_point():
    items = json.loads((FOLDER / "workshop.marginal").read_text())["items"]
    levels = zip(*(map(int, items["levels"][key]["values"].split()) for key in "gf"))
    tables = [list(itertools.islice(levels, int(count))) for count in items["level_counts"].split()]
    totals = [tuple(map(sum, zip(*choice))) for choice in itertools.product(*tables)]
    best = ask("solve", "workshop.marginal", "--exact")
    assert best["f"] == min(f for g, f in totals if g <= best["budget"])
    efficient = ask("curve", "workshop.marginal", "--budget", repr(best["budget"]))["points"][-1]
    assert best["f"] < efficient["f"]


@pytest.mark.parametrize("name", ["fleet-spares.marginal", "parts-list.csv"])
def test_today_can_be_improved(name):
    verdict = ask("check", name)
    assert not verdict["efficient"]
    assert verdict["same_result"]["g"] < 0.9 * verdict["g"]
