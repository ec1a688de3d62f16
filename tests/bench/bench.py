"""Times Marginal on seeded inputs, beside other methods, and checks that the answers agree.

Usage: bench.py BUILD [WORD]    With a word, only the sections and shapes named with it.

A function marked @section prints its rows with show(). Sections run in the order of this file.
"""
import json
import math
import os
import statistics
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import numpy as np

import inputs

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "models"))
import cbc  # noqa: E402

BUILD = Path(sys.argv[1]).resolve()
WORD = sys.argv[2] if len(sys.argv) > 2 else ""
INPUTS = BUILD / "bench-inputs"
OUTPUT = INPUTS / "output"
RUNS = 5
SECTIONS = []

SHAPES = [
    ("All costs equal, 100,000 parts", inputs.equal_costs, 100_000),
    ("All quotients equal, 100,000 projects", inputs.equal_quotients, 100_000),
    ("One item with a million levels", inputs.long_item, 1_000_000),
    ("Strongly correlated, 10,000 projects, costs to 1,000", inputs.correlated, 10_000, 1000),
    ("Strongly correlated, 10,000 projects, costs to 100,000", inputs.correlated, 10_000, 10 ** 5),
    ("Strongly correlated, 100,000 projects, costs to 1e6", inputs.correlated, 100_000, 10 ** 6),
    ("Strongly correlated, 1,000 projects, unrounded costs", inputs.correlated_unrounded, 1000),
    ("Inversely correlated, 10,000 projects", inputs.inversely_correlated, 10_000, 10_000),
    ("Nearly correlated, 10,000 projects", inputs.nearly_correlated, 10_000, 10_000),
    ("Prices from 0.001 to 10 million, 1,000 parts", inputs.wide_prices, 1000),
    ("Prices from 0.001 to 10 million, 100,000 parts", inputs.wide_prices, 100_000),
    ("Negative binomial demand, 100,000 parts", inputs.lumpy_demand, 100_000),
    ("A formula on 100,000 items", inputs.formula, 100_000),
]


def section(function):
    SECTIONS.append(function)
    return function


def show(work, seconds, note=""):
    figure = f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"
    print(f"{work:<58}{figure:>10}  {note}", flush=True)


def prepare(name, maker, *sizes):
    columns, budget, options = maker(*sizes)
    inputs.write(INPUTS / f"{name}.csv", columns)
    return columns, [INPUTS / f"{name}.csv", "--budget", repr(budget), *options]


def solve(arguments, command="solve"):
    """Returns the median seconds from start to exit, and the peak memory in MB.

    A child's peak starts at this script's own, so it means something only well above that.
    """
    times = []
    for _ in range(RUNS):
        with open(OUTPUT, "w") as output:
            start = time.perf_counter()
            child = subprocess.Popen([BUILD / "app/marginal-cli", command, *arguments],
                                     stdout=output, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            times.append(time.perf_counter() - start)
        assert status == 0, arguments
    return statistics.median(times), usage.ru_maxrss * 1024 / 1e6


def solve_exactly(arguments):
    seconds, _ = solve([*arguments, "--exact", "--format", "json"])
    answer = json.loads(OUTPUT.read_text())
    assert answer["g"] <= answer["budget"] * (1 + 1e-12)
    assert math.isclose(math.fsum(item["f"] for item in answer["items"]), answer["f"])
    gap = abs(answer["bound"] / answer["f"] - 1)
    return seconds, answer, "proved" if answer["optimal"] else f"NOT PROVED, gap {gap:.1e}"


def in_memory(*arguments, program="bench-core"):
    lines = subprocess.check_output([BUILD / "tests/bench" / program, *arguments], text=True)
    return {name: float(ms) / 1000 for name, ms in map(str.split, lines.splitlines())}


@section
def curve():
    times = in_memory("curve")
    show("Whole curve, 50,000 items × 20 steps", times["curve"],
         f"{times['heap'] / times['curve']:.1f}× the heap")
    show("  the note's algorithm on a binary heap", times["heap"], "same steps")


@section
def optimum():
    columns, arguments = prepare("spares-10000", inputs.spares, 10_000)
    seconds, answer, note = solve_exactly(arguments)
    gains, costs, _ = cbc.spares_steps(columns["mean"], columns["unit_cost"])
    cbc.write(INPUTS / "spares.lp", -gains, costs, answer["budget"])
    start = time.perf_counter()
    chosen, is_proved = cbc.solve(INPUTS / "spares.lp", 120)
    other = time.perf_counter() - start
    x = np.array([item["x"] for item in answer["items"]])
    excess = (columns["mean"].sum() - gains[chosen].sum()) / cbc.backorders(
        columns["mean"], x).sum() - 1
    assert excess > -1e-9 and (excess < 1e-6 or not is_proved)
    show("Optimum, 10,000 parts", seconds, f"{note}, {other / seconds:.0f}× CBC")
    show("  CBC, one run", other,
         f"{'proved' if is_proved else 'stopped'}, f higher by a share of {excess:.1e}")


@section
def knapsacks():
    for kind, name in (("uncorrelated", "uncorrelated"), ("equal", "benefit = cost")):
        for items, levels in ((10_000, 10), (1000, 100)):
            times = in_memory(str(items), str(levels), kind, program="bench-knapsack")
            show(f"Knapsack in memory, {items:,} × {levels}, {name}", times["optimum"], "proved")


def state_limits(columns, item, limits):
    """Each limit is a quantity, a group or None, a sign and a value. Returns them as options, and
    as rules for CBC on a variable for each step; `item` says whose step that is."""
    options, rules = [], []
    for quantity, group, sign, value in limits:
        options.append(f"--rule={quantity}{f'[{group}]' if group else ''}{sign}{value}")
        side = 1 if sign == "<=" else -1
        uses = side * columns["unit_cost" if quantity == "g" else quantity][item]
        counts = columns["group"][item] == group if group else np.ones(len(item), bool)
        rules.append((dict(zip(np.flatnonzero(counts), uses[counts])), side * value))
    return options, rules


def time_cbc(gains, costs, budget, rules, gap=0):
    cbc.write(INPUTS / "rules.lp", -gains, costs, budget, rules=rules)
    start = time.perf_counter()
    chosen, is_proved = cbc.solve(INPUTS / "rules.lp", 60, gap)
    return time.perf_counter() - start, chosen, is_proved


def obeys(x, rules):
    return all(math.fsum(factor * x[index] for index, factor in factors.items())
               <= most + 1e-12 * abs(most) for factors, most in rules)


@section
def rules_for_projects():
    columns, arguments = prepare("linked-projects", inputs.linked_projects, 100)
    budget = float(arguments[2])
    options, rules = state_limits(columns, np.arange(100), [
        ("g", "IT", "<=", round(0.15 * budget)), ("g", "Energy", ">=", round(0.25 * budget)),
        ("engineers", None, "<=", round(0.4 * columns["engineers"].sum()))])
    for key, factor, most in (("requires", -1, 0), ("excludes", 1, 1)):
        rules += [({j: 1, int(other[1:]): factor}, most)
                  for j, other in enumerate(columns[key]) if other]
    seconds, answer, note = solve_exactly([*arguments, *options])
    other, chosen, is_proved = time_cbc(columns["benefit"], columns["unit_cost"], budget, rules)
    assert is_proved and math.isclose(columns["benefit"][chosen].sum(), answer["f"])
    assert obeys([item["x"] for item in answer["items"]], rules)
    show(f"Optimum, 100 projects, {len(rules) - 3} links and 3 limits", seconds,
         f"{note}, with every rule's price")
    show("  CBC, one run, the optimum alone", other, "same result")
    seconds, _ = solve([arguments[0], *options, "--format", "json"], "curve")
    curve = json.loads(OUTPUT.read_text())
    show("  the whole curve", seconds,
         f"{len(curve['points'])} corners, {'exact' if curve['exact'] else 'NOT EXACT'}")


@section
def rules_for_parts():
    columns, arguments = prepare("grouped-spares", inputs.grouped_spares, 10_000)
    budget = float(arguments[2])
    gains, costs, item = cbc.spares_steps(columns["mean"], columns["unit_cost"])
    shares = zip("ABCDEF", ["<="] * 4 + [">="] * 2, [0.08, 0.09, 0.1, 0.11, 0.15, 0.16])
    weight = round(1.3 * float(columns["mean"] @ columns["weight"]))
    for name, limits in [
            ("six group limits", [("g", group, sign, round(share * budget))
                                  for group, sign, share in shares]),
            ("a weight limit", [("weight", None, "<=", weight)])]:
        options, rules = state_limits(columns, np.arange(10_000), limits)
        seconds, answer, note = solve_exactly([*arguments, *options])
        x = np.array([part["x"] for part in answer["items"]])
        assert obeys(x, rules) and answer["f"] - answer["bound"] <= 1e-6 * answer["f"]
        assert math.isclose(cbc.backorders(columns["mean"], x).sum(), answer["f"])
        other, chosen, is_proved = time_cbc(gains, costs, budget,
                                            state_limits(columns, item, limits)[1],
                                            1e-6 * answer["f"])
        theirs = columns["mean"].sum() - gains[chosen].sum()
        assert theirs >= answer["bound"] * (1 - 1e-9)
        show(f"Within 1e-6, 10,000 parts, {name}", seconds, f"{note}, {other / seconds:.0f}× CBC")
        show("  CBC to a gap of 1e-6, one run", other, f"{'reached' if is_proved else 'stopped'}, "
             f"f higher by a share of {theirs / answer['f'] - 1:.1e}")


@section
def large():
    arguments = prepare("spares-100000", inputs.spares, 100_000)[1]
    seconds, _, note = solve_exactly(arguments)
    show("Optimum, 100,000 parts", seconds, note)
    smaller, _ = solve([*arguments, "--format", "csv"])
    show("Efficient point to CSV, 100,000 parts", smaller)
    arguments = prepare("spares-1000000", inputs.spares, 1_000_000)[1]
    seconds, memory = solve([*arguments, "--format", "csv"])
    show("Efficient point to CSV, 1,000,000 parts", seconds,
         f"{memory:.0f} MB, {seconds / smaller:.1f}× the time of 100,000")


@section
def risk():
    for count in (10_000, 50):
        arguments = prepare(f"spares-{count}", inputs.spares, count)[1]
        seconds, _ = solve([*arguments, "--vary", "mean=30%", "--format", "json"], "risk")
        assert json.loads(OUTPUT.read_text())["solved"] == 1000
        show(f"Risk, 1,000 draws on {count:,} parts, each solved", seconds)


@section
def workbook():
    arguments = prepare("spares-100000", inputs.spares, 100_000)[1]
    seconds, _ = solve([*arguments, "-o", INPUTS / "plan.xlsx"], "export")
    with zipfile.ZipFile(INPUTS / "plan.xlsx") as book:
        rows = sum(book.read(name).count(b"</row>") for name in book.namelist())
    assert rows > 200_000
    show("Workbook, 100,000 parts", seconds, f"{rows:,} rows")


@section
def study():
    path, _, budget = prepare("spares-100000", inputs.spares, 100_000)[1]
    times = in_memory("study", path, budget)
    show("Figures for a chart, 100,000 parts", times["fresh"])
    show("  after one cell is edited", times["edit"], "same answer")
    show("  after the budget moves 1% of the chart", times["drag"])
    show("  after it jumps 70%", times["jump"])


def shape(name, *recipe):
    seconds, _, note = solve_exactly(prepare("shape", *recipe)[1])
    show(name, seconds, note)


def use_window(name, arguments):
    """Returns each measure's samples, and their medians."""
    project = INPUTS / f"{name}.marginal"
    subprocess.run([BUILD / "app/marginal-cli", "export", "-o", project, *arguments], check=True)
    samples = json.loads(subprocess.check_output(
        [HERE.parent / "e2e/run.sh", sys.executable, HERE / "window.py", BUILD, project],
        env={**os.environ, "MARGINAL_TEST_SCREEN": "1280x720"}))
    return samples, {name: statistics.median(values) for name, values in samples.items()}


@section
def depot():
    _, arguments = prepare("fleet", inputs.fleet, 5000)
    seconds, _, note = solve_exactly(arguments)
    show("Optimum, 5,000 parts at 20 bases", seconds, note)
    samples, medians = use_window("fleet", arguments)
    show("  one cell edited until the curve is drawn", medians["edit"],
         f"longest frame {medians['blocked'] * 1000:.0f} ms")
    show("  a frame of a drag, 95th percentile", np.percentile(samples["drag"], 95))


@section
def window():
    samples, medians = use_window("spares-100000",
                                  prepare("spares-100000", inputs.spares, 100_000)[1])
    show("Start until the chart is drawn, an example", medians["example"])
    show("  a project of 100,000 parts", medians["project"])
    show("One cell edited until the curve is drawn, 100,000 parts", medians["edit"],
         f"longest frame {medians['blocked'] * 1000:.0f} ms")
    show("A frame of a drag, 95th percentile, 100,000 parts", np.percentile(samples["drag"], 95),
         f"median {medians['drag'] * 1000:.1f} ms, {len(samples['drag'])} frames")


def main():
    INPUTS.mkdir(exist_ok=True)
    print(f"{len(os.sched_getaffinity(0))} cores, load average {os.getloadavg()[0]:.1f}")
    for run in SECTIONS:
        if WORD in run.__name__:
            run()
    for name, *recipe in SHAPES:
        if WORD.lower() in f"shapes {name.lower()}":
            shape(name, *recipe)


if __name__ == "__main__":
    main()
