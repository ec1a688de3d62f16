"""Fill rates, criticality and packs of spare parts, against SciPy."""
import itertools
import json
import random

import numpy
import pytest
from scipy.stats import nbinom, poisson


def demand(mean, vmr=1):
    return poisson(mean) if vmr == 1 else nbinom(mean / (vmr - 1), 1 / vmr)


def backorders(x, mean):
    counts = numpy.arange(x, 400)
    return ((counts - x) * poisson.pmf(counts, mean)).sum()


@pytest.mark.parametrize("share", [0.02, 0.95, 0.999999])
def test_each_part_gets_the_least_stock_for_its_fill_rate(cli, share):
    parts = list(itertools.product([1e-4, 0.7, 12, 99.5, 101, 20000], [1, 1.001, 3, 60]))
    answer = cli.answer("solve", dict(zip(("mean", "vmr"), zip(*parts))), "--each", share)
    for item, part in zip(answer["items"], parts):
        assert item["x"] == demand(*part).ppf(share) + 1
        assert item["measure"] == pytest.approx(demand(*part).cdf(item["x"] - 1), rel=1e-8)


def test_overall_fill_rate_counts_demands(cli):
    table = {"Annual usage": [50, 2, 0], "Lead time (weeks)": [2, 26, 4], "Price": [5, 90, 10]}
    answer = cli.answer("solve", table, "--each", "90%")
    rates = [poisson.cdf(item["x"] - 1, mean)
             for item, mean in zip(answer["items"], (50 * 14 / 365, 2 * 182 / 365))]
    assert answer["fill_rate"] == pytest.approx((50 * rates[0] + 2 * rates[1]) / 52)
    assert answer["items"][2]["x"] == 0


@pytest.mark.parametrize("seed", range(10))
def test_criticality_and_packs_against_every_plan(cli, seed):
    draw = random.Random(seed)
    parts = [(draw.uniform(0.2, 15), draw.randint(5, 40), draw.choice(["", 0, 0.5, 20]),
              draw.choice(["", 2, 5, 24])) for _ in range(3)]
    budget = draw.randint(50, 400)
    choices = [[(cost * x, (1 if weight == "" else weight) * backorders(x, mean))
                for x in range(0, budget // cost + 1, pack or 1)]
               for mean, cost, weight, pack in parts]
    best = min(sum(f for _, f in plan) for plan in itertools.product(*choices)
               if sum(g for g, _ in plan) <= budget)
    table = dict(zip(("mean", "unit_cost", "criticality", "Pack size"), zip(*parts)))
    answer = json.loads(cli.run("solve", table, "--budget", budget, "--exact").stdout)
    assert answer["optimal"] and answer["f"] == pytest.approx(best)
    assert all(item["x"] % (part[3] or 1) == 0 for item, part in zip(answer["items"], parts))


def test_availability_says_when_it_is_weighted(cli):
    for weights, is_said in (([1, 1], False), ([1, 3], True)):
        done = cli.run("solve", {"mean": [1, 2], "Criticality": weights}, "--budget", 3,
                       "--fleet-size", 9)
        assert ("counts each backorder by" in done.stderr) == is_said
