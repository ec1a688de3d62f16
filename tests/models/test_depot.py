"""The depot model against convolution in high precision, simulation and enumeration.

All fleets here are invented.
"""
import collections
import functools
import heapq
import itertools
import json
import random

import mpmath
import numpy as np
import pytest
from scipy import stats

HEADER = "item,site,demand_rate,ship_time,local_share,local_time,unit_cost,depot_time,current\n"
Base = collections.namedtuple("Base", "rate ship local local_time")
Part = collections.namedtuple("Part", "price depot_time bases")


def write(parts, stocks=None):
    """`stocks` has, for each part, the depot's stock and then each base's."""
    text = HEADER
    for number, part in enumerate(parts):
        stock = stocks[number] if stocks else [""] * (len(part.bases) + 1)
        text += f"P{number},depot,,,,,{part.price},{part.depot_time},{stock[0]}\n"
        for site, base in enumerate(part.bases):
            text += f"P{number},B{site},{','.join(map(repr, base))},,,{stock[site + 1]}\n"
    return text


def ask(cli, command, text, *options):
    done = cli.run_text(command, text, *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def random_part(rng, n_bases, busy=1):
    return Part(rng.randint(1, 9), rng.uniform(0.2, 2), tuple(
        Base(rng.uniform(0, busy), rng.choice([0, rng.uniform(0, 0.6)]),
             rng.choice([0, 0, 1, rng.random()]), rng.uniform(0, 0.5)) for _ in range(n_bases)))


def means(part, base):
    """The depot's pipeline, the base's share of it, and the base's own."""
    demand = sum(each.rate * (1 - each.local) for each in part.bases)
    own = base.rate * (base.local * base.local_time + (1 - base.local) * base.ship)
    return demand * part.depot_time, base.rate * (1 - base.local) / demand if demand else 0, own


def convolve(part, base, depot, stock, terms=90):
    """Sums over the depot's backorders, the base's share of them and its own pipeline."""
    with mpmath.workdps(40):
        pipeline, share, own = map(mpmath.mpf, means(part, base))

        def poisson(mean):
            return [mpmath.exp(-mean) * mean ** k / mpmath.factorial(k) for k in range(terms * 2)]
        at_depot, at_base = poisson(pipeline), poisson(own)
        short = [mpmath.fsum(at_depot[:depot + 1])] + at_depot[depot + 1:depot + terms]
        return float(mpmath.fsum(
            mpmath.fsum(short[n] * mpmath.binomial(n, k) * share ** k * (1 - share) ** (n - k)
                        for n in range(k, terms))
            * mpmath.fsum(max(k + m - stock, 0) * at_base[m] for m in range(terms))
            for k in range(terms)))


@functools.cache
def backorders(part, base, depot, stock, metric=False):
    """The same in doubles, which is quick enough to enumerate with."""
    pipeline, share, own = means(part, base)
    k = np.arange(70)
    short = np.r_[stats.poisson.cdf(depot, pipeline), stats.poisson.pmf(k[1:] + depot, pipeline)]
    law = stats.poisson.pmf(k, own + share * short @ k) if metric else np.convolve(
        stats.binom.pmf(k[:, None], k, share) @ short, stats.poisson.pmf(k, own))
    return law @ np.maximum(np.arange(len(law)) - stock, 0)


def value(part, stock, metric=False):
    return sum(backorders(part, base, stock[0], held, metric)
               for base, held in zip(part.bases, stock[1:]))


def best_by_total(part, most, floor, metric=False):
    best = {}
    for added in itertools.product(range(most + 1), repeat=len(part.bases) + 1):
        if sum(added) <= most:
            f = value(part, [a + b for a, b in zip(added, floor)], metric)
            best[sum(added)] = min(f, best.get(sum(added), f))
    return best


@pytest.mark.parametrize("stock", [(0, 0, 0, 0), (3, 1, 0, 2), (9, 0, 4, 1), (2, 25, 30, 22),
                                   (40, 12, 14, 9)], ids=str)
def test_the_law_agrees_with_direct_convolution_far_into_the_tail(cli, stock):
    part = Part(1, 1.5, (Base(2.0, 0.3, 0.2, 0.1), Base(0.7, 0.5, 0, 0), Base(3.1, 0, 0.5, 0.2)))
    found = ask(cli, "solve", write([part], [stock]), "--from-current", "--budget", 0)["items"][0]
    wanted = [convolve(part, base, stock[0], held) for base, held in zip(part.bases, stock[1:])]
    assert [site["f"] for site in found["sites"]] == pytest.approx(wanted, rel=1e-12, abs=0)
    assert ask(cli, "check", write([part], [stock]))["f"] == pytest.approx(sum(wanted), rel=1e-12,
                                                                           abs=0)


def simulate(part, stock, horizon, rng):
    """Follows every failure, with repair times of another shape, and returns each base's mean
    number of waiting demands."""
    failures = sorted((time, site) for site, base in enumerate(part.bases)
                      for time in rng.uniform(0, horizon, rng.poisson(base.rate * horizon)))
    repaired = [0.0] * stock[0]
    orders, arrivals = [], [[0.0] * held for held in stock[1:]]
    for time, site in failures:
        base = part.bases[site]
        if rng.random() < base.local:
            arrivals[site].append(time + rng.exponential(base.local_time))
        else:
            orders.append((time, site))
            heapq.heappush(repaired, time + rng.uniform(0, 2 * part.depot_time))
    for time, site in orders:
        arrivals[site].append(max(time, heapq.heappop(repaired)) + part.bases[site].ship)
    return [sum(max(arrival - time, 0) for arrival, time in zip(
        sorted(arrivals[site]), (time for time, at in failures if at == site))) / horizon
        for site in range(len(part.bases))]


def test_the_law_agrees_with_a_simulation_that_metric_misses(cli):
    part = Part(1, 2.0, (Base(2.0, 0.2, 0.25, 0.3), Base(1.0, 0.4, 0, 0)))
    stock = (5, 3, 2)
    simulated = simulate(part, stock, 150_000, np.random.default_rng(7))

    def found(law):
        item, = ask(cli, "solve", write([part], [stock]), "--from-current", "--budget", 0,
                    "--pipeline", law)["items"]
        return [site["f"] for site in item["sites"]]
    assert found("exact") == pytest.approx(simulated, rel=0.05)
    assert sum(found("metric")) < 0.7 * sum(simulated)


@pytest.mark.parametrize("seed", range(24))
def test_no_placement_beats_the_optimum(cli, seed):
    rng = random.Random(seed)
    parts = [random_part(rng, rng.randint(1, 3), busy=2) for _ in range(3)]
    today = [[rng.randint(0, 2) for _ in range(len(part.bases) + 1)] for part in parts]
    keeps, metric = seed % 3 == 1, seed % 4 == 3
    budget = rng.randint(0, 7 * min(part.price for part in parts))
    options = ["--pipeline", "metric" if metric else "exact"] + ["--from-current"] * keeps
    found = ask(cli, "solve", write(parts, today), "--exact", "--budget", budget, *options)

    tables = [best_by_total(part, budget // part.price, stock if keeps else [0] * 4, metric)
              for part, stock in zip(parts, today)]
    best = min(sum(table[x] for table, x in zip(tables, levels))
               for levels in itertools.product(*tables)
               if sum(part.price * x for part, x in zip(parts, levels)) <= budget)
    assert found["optimal"] and found["f"] == pytest.approx(best, rel=1e-9)
    for part, item, stock in zip(parts, found["items"], today):
        placed = [item["depot"]] + [site["x"] for site in item["sites"]]
        assert sum(placed) == item["x"]
        assert all(new >= (old if keeps else 0) for new, old in zip(placed, stock))
        assert value(part, placed, metric) == pytest.approx(item["f"], rel=1e-9, abs=1e-15)
    assert ask(cli, "check", write(parts, today), *options)["f"] == pytest.approx(
        sum(value(part, stock, metric) for part, stock in zip(parts, today)), rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_an_open_part_agrees_with_one_under_a_generous_max(cli, seed):
    rng = random.Random(seed)
    text = write([random_part(rng, 6, busy=rng.choice([1, 12])) for _ in range(4)])
    for goal in (["--budget", rng.randint(50, 900)], ["--target", 1e-7]):
        bounded = ask(cli, "solve", text, "--exact", "--max", 700, *goal)
        found = ask(cli, "solve", text, "--exact", *goal)
        assert found["optimal"] and max(item["x"] for item in bounded["items"]) < 700
        figure = "f" if goal[0] == "--budget" else "g"
        assert found[figure] == pytest.approx(bounded[figure], rel=1e-11)


def test_one_base_with_no_ship_time_is_the_spares_model(cli):
    rng = random.Random(1)
    columns = {"demand_rate": [rng.uniform(0.1, 30) for _ in range(12)],
               "lead_time": [rng.uniform(0.1, 2) for _ in range(12)],
               "unit_cost": [rng.randint(5, 400) for _ in range(12)]}
    for budget in (0, 9_000, 40_000, 120_000):
        plain = cli.answer("solve", columns, "--exact", "--budget", budget)
        sited = cli.answer("solve", columns, "--exact", "--budget", budget, "--base", "A=100%,0")
        assert sited["model"] == "depot" and sited["f"] == pytest.approx(plain["f"], rel=1e-11)


def test_todays_plan_is_efficient_only_where_it_is_well_placed(cli):
    parts = [random_part(random.Random(seed), 3, busy=3) for seed in (2, 5)]
    items = ask(cli, "solve", write(parts), "--budget", 60)["items"]
    placed = [[item["depot"]] + [site["x"] for site in item["sites"]] for item in items]
    assert ask(cli, "check", write(parts, placed))["efficient"]
    piled = [[0, item["x"], 0, 0] for item in items]
    verdict = ask(cli, "check", write(parts, piled))
    assert not verdict["efficient"] and verdict["same_cost"]["f"] < verdict["f"]


def test_stock_beyond_any_need_is_valued_at_once(cli):
    part = Part(1, 1.0, (Base(1.0, 0.5, 0, 0), Base(2.0, 0.5, 0, 0)))
    found = ask(cli, "solve", write([part], [(10 ** 12, 10 ** 12, 0)]), "--from-current",
                "--budget", 1)["items"][0]
    assert [found["depot"]] + [site["x"] for site in found["sites"]] == [10 ** 12, 10 ** 12, 1]
    assert found["f"] == pytest.approx(np.exp(-1), rel=1e-13)
