"""Optima of medium size against CBC, and today's plan against listing every allocation."""
import itertools
import json

import cbc
import numpy as np
import pytest


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("goal", ["--budget", "--target"])
def test_tables_of_any_shape(cli, tmp_path, seed, goal):
    random = np.random.default_rng(seed)
    g = random.uniform(-5, 100, (60, 6)).round(2) * random.choice([1, 7, 130], (60, 1))
    f = random.uniform(0, 50, g.shape).round(3) - g / 9
    values, weights = (f, g) if goal == "--budget" else (g, f)
    limit = float(weights.mean(axis=1).sum())
    cbc.write(tmp_path / "p.lp", values.ravel(), weights.ravel(), limit,
              np.arange(g.size).reshape(g.shape))
    chosen, is_proved = cbc.solve(tmp_path / "p.lp", 100)
    text = "item,x,f,g\n" + "".join(f"P{j},{x},{f[j, x]},{g[j, x]}\n" for j, x in np.ndindex(60, 6))
    answer = json.loads(cli.run_text("solve", text, goal, limit, "--exact").stdout)
    x = [item["x"] for item in answer["items"]]
    assert is_proved and answer["optimal"]
    assert weights[range(60), x].sum() <= limit
    assert values[range(60), x].sum() == pytest.approx(values.ravel()[chosen].sum(), rel=1e-10)


@pytest.mark.parametrize("spread", [0.5, 1.5, 3])
def test_spares(cli, tmp_path, spread):
    random = np.random.default_rng(7)
    mean = random.lognormal(0, 1.2, 80).round(3)
    cost = random.lognormal(5, spread, 80).round(2) + 1
    budget = round(1.3 * float(mean @ cost), 2)
    gains, costs, _ = cbc.spares_steps(mean, cost)
    cbc.write(tmp_path / "p.lp", -1e3 * gains, costs, budget)
    chosen, is_proved = cbc.solve(tmp_path / "p.lp", 100)
    answer = cli.answer("solve", {"unit_cost": cost, "mean": mean}, "--budget", budget, "--exact")
    x = np.array([item["x"] for item in answer["items"]])
    assert is_proved and answer["optimal"] and x @ cost <= budget * (1 + 1e-12)
    # CBC is not given the smallest steps.
    assert -1e-9 < mean.sum() - gains[chosen].sum() - cbc.backorders(mean, x).sum() < 1e-4


MEAN = np.array([0.8, 2.5, 1.4])
COST = np.array([12, 5, 31])
LEVELS = np.array(list(itertools.product(range(30), repeat=3)))
F = cbc.backorders(MEAN, LEVELS).sum(axis=1)
G = LEVELS @ COST


@pytest.mark.parametrize("today", [
    (0, 0, 0), (0, 3, 0), (1, 4, 1), (3, 0, 1), (0, 9, 2), (2, 2, 2)])
def test_check(cli, today):
    f, g = cbc.backorders(MEAN, np.array(today)).sum(), COST @ today
    verdict = cli.answer("check", {"unit_cost": COST, "mean": MEAN, "current": today})
    low = max((f - F[G > g]) / (G[G > g] - g))
    high = min((F[G < g] - f) / (g - G[G < g]), default=np.inf)
    assert (verdict["g"], verdict["f"]) == (g, pytest.approx(f))
    assert verdict["efficient"] == (low <= high)
    if low <= high:
        assert (verdict["ratio_low"], verdict["ratio_high"] or np.inf) == pytest.approx((low, high))
    assert verdict["same_cost"]["f"] == pytest.approx(F[G <= g].min())
    assert verdict["same_result"]["g"] == G[F <= f * (1 + 1e-12)].min()


@pytest.mark.parametrize("model", [[], ["--f", "mean/(1+x)", "--g", "unit_cost*x+7"]])
@pytest.mark.parametrize("budget", [0, 40, 77])
def test_from_current(cli, model, budget):
    today = np.array([3, 0, 1])
    f = (MEAN / (1 + LEVELS)).sum(axis=1) if model else F
    allowed = (LEVELS >= today).all(axis=1) & (G - COST @ today <= budget)
    answer = cli.answer("solve", {"unit_cost": COST, "mean": MEAN, "current": today},
                        "--from-current", "--budget", budget, "--exact", *model)
    assert answer["f"] == pytest.approx(f[allowed].min())
    assert answer["g"] == COST @ ([item["x"] for item in answer["items"]] - today)
