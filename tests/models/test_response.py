"""Spending on channels, against dynamic programming on curves worked out in 50 digits."""
import json
import random
import subprocess

import mpmath
import pytest
from conftest import PROGRAM

mpmath.mp.dps = 50
TODAY = {"Current spend": [800000, 300000.4, 40000], "Current revenue": [1900000, 950000, 310000],
         "Max revenue": [2400000, 2000000, 500000]}


def through_today(x, spend, result, ceiling):
    return ceiling * (1 - (1 - mpmath.mpf(result) / ceiling) ** (mpmath.mpf(x) / spend))


def hill(x, ceiling, half, shape):
    return ceiling * mpmath.mpf(x) ** shape / (mpmath.mpf(half) ** shape + mpmath.mpf(x) ** shape)


def best_result(curve, channels, step, budget):
    count = budget // step
    best = [0] * (count + 1)
    for channel in channels:
        own = [float(curve(k * step, *channel)) for k in range(count + 1)]
        best = [max(best[n - k] + own[k] for k in range(n + 1)) for n in range(count + 1)]
    return best[-1]


def test_curves_through_today(cli):
    done = cli.run("solve", TODAY, "--step", 10000, "--budget", 1140000)
    answer = json.loads(done.stdout)
    assert answer["model"] == "response" and answer["optimal"]
    best = best_result(through_today, zip(*TODAY.values()), 10000, 1140000)
    assert answer["f"] == pytest.approx(best, rel=1e-12)
    assert answer["buy"] == answer["release"] > 0


@pytest.mark.parametrize("seed", range(15))
def test_s_shaped_curves_without_a_max(cli, seed):
    draw = random.Random(seed)
    channels = [(draw.randint(1, 90) * 1e4, draw.randint(2, 300) * 1e3,
                 draw.choice([0.5, 1, 1.2, 3, 8])) for _ in range(4)]
    budget = draw.randint(1, 150) * 5000 + 17
    table = dict(zip(("ceiling", "half", "shape"), zip(*channels)))
    exact, efficient = (
        json.loads(cli.run("solve", table, "--step", 5000, "--budget", budget, *options).stdout)
        for options in (["--exact"], []))
    best = best_result(hill, channels, 5000, budget)
    assert exact["optimal"] and exact["f"] == pytest.approx(best, rel=1e-12)
    assert efficient["bound"] >= best * (1 - 1e-12)


@pytest.mark.parametrize("options", [
    ["--budget", 1000],
    ["--maximize", "--f", "max_revenue*x/(x+current_spend)", "--budget", "30M"],
    ["--maximize", "--f", "max_revenue*x/(x+current_spend)", "--max", "5M", "--budget", 9],
    ["--maximize", "--f", "max_revenue*x^0.5", "--target", "1e11"],
    ["--maximize", "--f", "max_revenue*x^0.5", "--ratio", 100],
])
def test_money_without_a_step_is_refused_with_one_that_works(cli, options):
    step = cli.refusal("solve", TODAY, *options).split("--step ")[1].split(",")[0]
    assert int(step) >= 100
    assert cli.run("solve", TODAY, *options, "--step", step).returncode == 0


def test_a_hill_curve_is_kept_when_todays_spending_is_mapped(cli):
    table = {"Plan A": [300, 100], "ceiling": [900, 500], "half": [250, 60], "shape": [2, 1]}
    answer = cli.answer("solve", table, "--map", "Plan A=current", "--budget", 400, "--exact")
    assert answer["f"] == pytest.approx(best_result(hill, [(900, 250, 2), (500, 60, 1)], 1, 400))


def test_a_hill_curve_is_not_displaced_without_a_word(cli):
    done = cli.run("solve", TODAY, "--set", "half=9", "--step", 10000, "--budget", 1140000)
    assert "plays no part" in done.stderr


def test_single_units_can_be_insisted_on(cli):
    assert json.loads(cli.run("solve", TODAY, "--step", 1, "--budget", 1001).stdout)["g"] == 1001


def test_a_formula_that_soon_levels_off_needs_no_step(cli):
    assert cli.answer("solve", {"a": [5]}, "--maximize", "--f", "min(x,a)", "--budget",
                      1e9)["g"] == 5


@pytest.mark.parametrize("header, value, words", [
    ("Current revenue", 2400000, "below the ceiling"), ("Current spend", 0, "nothing spent"),
    ("Current spend", "soon", "not a number")])
def test_a_curve_that_cannot_be_drawn_is_refused_once(cli, header, value, words):
    message = cli.refusal("solve", {**TODAY, header: [value, *TODAY[header][1:]]}, "--step", 1000,
                          "--budget", 5000)
    assert message.count("row 2, column Current") == 1 and words in message


@pytest.mark.parametrize("column", ["current_result", "ceiling"])
def test_a_draw_that_passes_the_ceiling_is_not_the_worst_case(cli, column):
    """With one channel held at today's spending, the result is today's, whatever the ceiling."""
    table = {"Current spend": [100], "Current revenue": [950], "Max revenue": [1000]}
    risk = cli.answer("risk", table, "--budget", 100, "--vary", column + "=30%")
    spread = 950 * 0.3 * (1 - 0.2 ** 0.5) if column == "current_result" else 0
    assert [risk["f"]["p10"], risk["f"]["p90"]] == pytest.approx([950 - spread, 950 + spread],
                                                                 rel=0.03)


def power(x, spend, result, elasticity):
    return result * (mpmath.mpf(x) / spend) ** elasticity


ELASTIC = {"Spend": [100, 100], "Revenue": [300, 100], "Elasticity": [0.5, 0.5]}


@pytest.mark.parametrize("seed", range(10))
def test_constant_elasticities(cli, seed):
    draw = random.Random(seed)
    channels = [(draw.randint(2, 300) * 1001, draw.randint(1, 90) * 10007,
                 draw.choice([0.05, 0.3, 0.5, 0.8, 0.97])) for _ in range(4)]
    budget = draw.randint(1, 150) * 5000 + 17
    table = dict(zip(ELASTIC, zip(*channels)))
    answer = json.loads(cli.run("solve", table, "--step", 5000, "--budget", budget).stdout)
    assert answer["model"] == "elasticity" and answer["optimal"]
    assert answer["f"] == pytest.approx(best_result(power, channels, 5000, budget), rel=1e-12)


def test_a_range_on_an_elasticity(cli):
    """Twice today's spending brings 2^e times the result."""
    table = {"Spend": [100], "Revenue": [300], "Elasticity": [0.5]}
    risk = json.loads(cli.run("risk", table, "--budget", 200, "--vary", "elasticity=30%").stdout)
    spread = 0.5 * 0.3 * (1 - 0.2 ** 0.5)
    assert [risk["f"]["p10"], risk["f"]["p90"]] == pytest.approx(
        [300 * 2 ** (0.5 - spread), 300 * 2 ** (0.5 + spread)], rel=0.01)
    assert "Narrow the range" in cli.run("risk", {**table, "Elasticity": [0.9]}, "--budget", 200,
                                         "--vary", "elasticity=30%").stderr


def test_elasticities_in_a_saved_project_and_its_scenario(cli, tmp_path):
    """With elasticities of a half, spending goes by result² / today's spending."""
    table, saved = tmp_path / "plan.csv", tmp_path / "plan.marginal"
    table.write_text("Channel,Spend,Revenue,Elasticity\nTV,100,300,0.5\nWeb,100,100,0.5\n")
    subprocess.run([PROGRAM, "export", table, "--budget", "200", "-o", saved], check=True)
    project = json.loads(saved.read_text())
    project["scenarios"] = [{"name": "Weak TV", "changes": [
        {"kind": "set", "key": "current_result", "value": 50, "item": 1}]}]
    saved.write_text(json.dumps(project))
    for scenario, best in ("base", [180, 20]), ("Weak TV", [40, 160]):
        answer = json.loads(subprocess.check_output(
            [PROGRAM, "solve", saved, "--scenario", scenario, "--format", "json"]))
        assert [item["x"] for item in answer["items"]] == best
