"""Inputs past a limit are refused, and large ones within it answered, under conftest's caps."""
import pytest
from scipy.stats import poisson

STEPS = "50 million steps"
THREE = {"unit_cost": [1, 2, 3], "a": [5, 6, 7]}
MANY = {"unit_cost": range(1, 2001), "mean": [40000] * 2000}


@pytest.mark.parametrize("command, columns, options, words", [
    ("curve", THREE, ["--f", "a/(1+x)"], [STEPS, "P0"]),
    ("curve", THREE, ["--f=-a*x"], [STEPS, "P0"]),
    ("curve", THREE, ["--f", "a*exp(-x/1e6)"], [STEPS]),
    ("solve", THREE, ["--f=-sqrt(x)", "--ratio", 0], [STEPS]),
    ("solve", THREE, ["--f", "a/(1+x)", "--budget", 2e8], [STEPS]),
    ("solve", THREE, ["--f=-a*x", "--budget", 1e300], [STEPS]),
    ("solve", THREE, ["--f=-a*x", "--target=-8e8"], [STEPS]),
    ("solve", THREE, ["--f", "a/(1+x)", "--max", 20000000, "--budget", 9], [STEPS, "P2"]),
    ("solve", {"unit_cost": [1, 0]}, ["--f=-log(1+x)", "--budget", 9], ["P1", "costs nothing"]),
    ("solve", {"unit_cost": [1, -1]}, ["--f", "1/(1+x)", "--budget", 9], ["P1", "costs nothing"]),
    ("solve", {"mean": [1, 1e15]}, ["--budget", 9], [STEPS, "P1", "row 3"]),
    ("solve", {"mean": [1], "vmr": [1e15]}, ["--budget", 9], [STEPS, "P0"]),
    ("solve", {"demand_rate": [1e200], "lead_time": [1e200]}, ["--budget", 9], [STEPS]),
    ("solve", {"arrival_rate": [1e15], "service_time": [2]}, ["--budget", 9], [STEPS, "P0"]),
    ("curve", {"mean": [3e7] * 4}, [], [STEPS]),
    ("solve", MANY, ["--target", 100], [STEPS]),
    ("curve", {"size": [1e12], "sd": [1]}, [], [STEPS]),
    ("curve", {"reliability": [1e-9]}, [], [STEPS]),
    ("check", {"a": [1], "current": [10 ** 15]}, ["--f", "a/(1+x)"], [STEPS]),
    ("solve", {"benefit": [1e308] * 2}, ["--model", "projects", "--budget", 9], ["overflow"]),
    ("solve", {"unit_cost": [1e308] * 2, "mean": [1, 2]}, ["--budget", 9], ["overflow"]),
    ("solve", {"unit_cost": [1, 1], "f0": [1e308] * 2, "f1": [0, 0]}, ["--budget", 1],
     ["overflow"]),
    ("solve", {"size": [10], "sd": [1e200]}, ["--budget", 9], ["overflow", "P0"])])
def test_refused(cli, command, columns, options, words):
    message = cli.refusal(command, columns, *options)
    assert all(word in message for word in words), message


def test_target_that_is_only_approached(cli):
    assert "best" in cli.refusal("solve", THREE, "--f", "a/(1+x)", "--target", 0, status=3)


def test_too_little_memory(cli):
    if not cli.is_capped:
        pytest.skip("memory cannot be capped under AddressSanitizer")
    assert "memory" in cli.refusal("solve", {"mean": [4e7]}, "--budget", 4e7)
    assert "memory" in cli.refusal("solve", THREE, "--f=-x", "--max", 15000000, "--budget", 9)


def erlang_queue(load, servers):
    waiting = poisson.pmf(servers, load) * servers / (servers - load)
    return waiting / (waiting + poisson.cdf(servers - 1, load)) * load / (servers - load)


@pytest.mark.parametrize("columns, options, f", [
    (MANY, ["--budget", 30000], 8e7 - 30000),
    ({**MANY, "unit_cost": [1] * 100 + [9] * 1900}, ["--budget", 3e6], 8e7 - 3e6),
    ({"mean": [3e7] * 4}, ["--budget", 1000], 12e7 - 1000),
    ({"arrival_rate": [4e7], "service_time": [1]}, ["--budget", 40000100],
     erlang_queue(4e7, 40000100)),
    ({"benefit": [3, 3], "max": [10 ** 15] * 2}, ["--model", "projects", "--budget", 1e5], 3e5),
    # Without whole levels, the best is (Σ√(a·cost))² over the budget plus the costs.
    (THREE, ["--f", "a/(1+x)", "--budget", 1e6], (5 ** .5 + 12 ** .5 + 21 ** .5) ** 2 / 1000006)])
def test_only_what_the_goal_needs_is_computed(cli, columns, options, f):
    answer = cli.answer("solve", columns, *options, "--exact")
    assert answer["optimal"] and answer["g"] == options[-1]
    assert answer["f"] == pytest.approx(f, rel=1e-7)
