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
    """Returns the median seconds from start to exit, and the peak memory in MB."""
    times = []
    for _ in range(RUNS):
        with open(OUTPUT, "w") as output:
            start = time.perf_counter()
            child = subprocess.Popen([BUILD / "app/marginal-cli", command, *arguments],
                                     stdout=output)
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


@section
def large():
    arguments = prepare("spares-100000", inputs.spares, 100_000)[1]
    seconds, _, note = solve_exactly(arguments)
    show("Optimum, 100,000 parts", seconds, note)
    smaller, memory = solve([*arguments, "--format", "csv"])
    show("Efficient point to CSV, 100,000 parts", smaller)
    arguments = prepare("spares-1000000", inputs.spares, 1_000_000)[1]
    seconds, memory = solve([*arguments, "--format", "csv"])
    show("Efficient point to CSV, 1,000,000 parts", seconds,
         f"{memory:.0f} MB, {seconds / smaller:.1f}× the time of 100,000")


@section
def workbook():
    arguments = prepare("spares-100000", inputs.spares, 100_000)[1]
    seconds, memory = solve([*arguments, "-o", INPUTS / "plan.xlsx"], "export")
    with zipfile.ZipFile(INPUTS / "plan.xlsx") as book:
        rows = sum(book.read(name).count(b"</row>") for name in book.namelist())
    assert rows > 200_000
    show("Workbook, 100,000 parts", seconds, f"{memory:.0f} MB, {rows:,} rows")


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
