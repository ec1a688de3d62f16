"""Seeded properties over inputs that are hostile but legal."""
import itertools
import json
import math
import os
import random
from decimal import Decimal

import pytest

SEEDS = range(int(os.environ.get("MARGINAL_SEEDS", 30)))


def draw_decimal_items(rng):
    """Each item is a list of (g, f) in cents, about a large term that another item may cancel."""
    large = [10 ** rng.choice([0, 5, 8, 11]) * rng.randint(1, 9) + Decimal(rng.randint(0, 99)) / 100
             for _ in "gf"]
    items = []
    for _ in range(rng.randint(2, 5)):
        base = [rng.choice([-1, 0, 1]) * size for size in large]
        items.append([tuple(term + Decimal(rng.randint(0, 900)) / 100 for term in base)
                      for _ in range(rng.randint(1, 4))])
    return items


def total(choice):
    return tuple(map(sum, zip(*choice)))


@pytest.mark.parametrize("seed", SEEDS)
def test_decimals_agree_with_exact_arithmetic(cli, seed):
    rng = random.Random(seed)
    items = draw_decimal_items(rng)
    today = [rng.randrange(len(item)) for item in items]
    text = "item,x,f,g,current\n" + "".join(
        f"P{j},{x},{f},{g},{today[j]}\n" for j, item in enumerate(items)
        for x, (g, f) in enumerate(item))
    options = ["--from-current"] * (seed % 2)
    if options:
        items = [[(g - item[now][0], f) for g, f in item] for item, now in zip(items, today)]
    allowed = [item[now:] if options else item for item, now in zip(items, today)]
    totals = [total(choice) for choice in itertools.product(*allowed)]
    for axis, goal in enumerate(["--budget", "--target"]):
        limit = rng.choice(totals)[axis] - Decimal(rng.choice([0, 0, 1])) / 100
        best = min((point[1 - axis] for point in totals if point[axis] <= limit), default=None)
        for exact in ([], ["--exact"]):
            done = cli.run_text("solve", text, f"{goal}={limit}", *options, *exact)
            assert done.returncode == (3 if best is None else 0), done.stderr
            if best is None:
                continue
            answer = json.loads(done.stdout)
            found = total(item[chosen["x"]] for item, chosen in zip(items, answer["items"]))
            assert found[axis] <= limit and answer["bound"] <= float(best) + 0.004
            assert answer["optimal"] or not exact
            assert found[1 - axis] == best or not answer["optimal"]


def draw_model(rng, count):
    def spread(low, high):
        return [float(f"{10 ** rng.uniform(low, high):.3g}") for _ in range(count)]
    return rng.choice([
        ({"mean": spread(-8, 1.5)}, []), ({"mean": spread(-1, 1), "vmr": spread(0, 1)}, []),
        ({"reliability": [1 - failure for failure in spread(-9, -0.3)]}, []),
        ({"arrival_rate": [rng.randint(1, 9) - gap for gap in spread(-13, -1)],
          "service_time": [1] * count}, []),
        ({"w": spread(-3, 3)}, ["--f", f"w/(x+1e-{rng.randint(1, 18)})"]),
        ({"w": spread(-3, 3)}, ["--f", "w*exp(-x)"]),
        ({"w": spread(0, 1.5)}, ["--f", "(x-w)^2", "--g", "unit_cost*x+x^2/9"]),
        ({"w": spread(-2, 2)}, ["--maximize", "--f", "w*ln(1+x)"])])


@pytest.mark.parametrize("seed", SEEDS)
def test_no_max_agrees_with_a_generous_one(cli, seed):
    rng = random.Random(seed)
    count = rng.randint(1, 4)
    columns, options = draw_model(rng, count)
    columns["unit_cost"] = [rng.randint(2, 19) for _ in range(count)]
    budget = 10 * sum(columns["unit_cost"]) + rng.randint(0, 150)
    goals = [["--budget", budget]]
    for goal in goals:
        free, bounded = (cli.answer("solve", columns, *options, *goal, "--exact", *bound)
                         for bound in ([], ["--max", 600]))
        key = "f" if goal[0] == "--budget" else "g"
        assert free["optimal"] and bounded["optimal"]
        assert free[key] == pytest.approx(bounded[key], rel=1e-11, abs=0)
        if key == "f":
            goals.append([f"--target={free['f']!r}"])
        else:
            assert free["g"] <= budget


def draw_expression(rng, depth):
    """Returns a formula and the same in Python, in which every number is a float."""
    if depth == 0:
        leaf = rng.choice(["x", "x", "a", str(rng.randint(1, 12)), str(rng.randint(1, 99) / 10)])
        return leaf, f"float({leaf})"
    (a, p), (b, q) = draw_expression(rng, depth - 1), draw_expression(rng, rng.randrange(depth))
    sign = rng.choice("+-*/")
    return rng.choice([(f"({a}{sign}{b})", f"({p}{sign}{q})")] * 5 + [
        (f"floor({a})", f"float(math.floor({p}))"), (f"CEILING ({a})", f"float(math.ceil({p}))"),
        (f"({a})^2", f"math.pow({p},2)"), (f"sqrt(abs({a}))", f"math.sqrt(abs({p}))"),
        (f"max({a},{b})", f"max({p},{q})"), (f"({a}>={b})", f"float({p}>={q})"),
        (f"({a}&&{b})", f"float(bool({p} and {q}))")])


@pytest.mark.parametrize("seed", SEEDS)
def test_formulas_agree_with_python(cli, seed):
    rng = random.Random(seed)
    levels = list(range(1, 31))
    while True:
        formula, python = draw_expression(rng, 4)
        try:
            expected = [eval(python, {"math": math, "x": x, "a": 0.3}) for x in levels]
            break
        except ZeroDivisionError:
            continue
    answer = cli.answer("solve", {"a": [0.3] * 30, "min": levels, "max": levels},
                        f"--f={formula}", "--budget", 999)
    assert [item["f"] for item in answer["items"]] == expected, formula


SHAPES = {
    "a*x^3/(b^3+x^3)": lambda x, a, b: a * x ** 3 / (b ** 3 + x ** 3),
    "a*floor(x/b)": lambda x, a, b: a * math.floor(x / b),
    "a*min(x,b)+50*(x>=3*b)": lambda x, a, b: a * min(x, b) + 50 * (x >= 3 * b),
    "a*sqrt(x)+40*(x==2*b)": lambda x, a, b: a * math.sqrt(x) + 40 * (x == 2 * b),
    "1e10-a*(x-b)^2": lambda x, a, b: 1e10 - a * (x - b) ** 2,
    "a*x*exp(-x/b)": lambda x, a, b: a * x * math.exp(-x / b),
    "a*sin(x/b)": lambda x, a, b: a * math.sin(x / b)}


@pytest.mark.parametrize("seed", SEEDS)
def test_enumeration_beats_no_proof_or_bound(cli, seed):
    rng = random.Random(seed)
    formula = rng.choice(list(SHAPES))
    rows = [(rng.randint(1, 9), rng.randint(1, 20), rng.randint(1, 4)) for _ in range(2)]
    budget = rng.randint(0, 90)
    best = max(SHAPES[formula](x, *rows[0][:2]) + SHAPES[formula](y, *rows[1][:2])
               for x in range(91) for y in range(91) if x * rows[0][2] + y * rows[1][2] <= budget)
    columns = dict(zip(["a", "b", "unit_cost"], zip(*rows)))
    for options in ([], ["--exact"], ["--max", 90], ["--max", 90, "--exact"]):
        done = cli.run("solve", columns, "--maximize", "--f", formula, "--budget", budget, *options)
        answer = json.loads(done.stdout)
        rounding = 4e-15 * abs(best) + 1e-12
        assert answer["bound"] is None or answer["bound"] >= best - rounding
        assert not answer["optimal"] or answer["f"] == pytest.approx(best, abs=rounding, rel=0)
        assert answer["optimal"] or len(options) < 3
