"""Inputs on which a proof, a bound or a refusal is easily wrong. The right values are by hand."""
import json
import math

import pytest


def solve(cli, *arguments):
    done = cli.run("solve", *arguments, "--exact")
    assert done.returncode == 0, done.stderr
    answer = json.loads(done.stdout)
    assert answer["optimal"]
    return answer


def levels(answer):
    return [item["x"] for item in answer["items"]]


LOTS = {"usage": [900, 5000], "holding": [3, 8]}
ORDERING = ["--f", "holding*x/2", "--g", "usage/x", "--min", 1, "--target", 700]


@pytest.mark.parametrize("columns, options", [
    (LOTS, ORDERING),
    ({"unit_cost": [-4, 9], "a": [1, 30]}, ["--f", "a*(x-2)^2", "--budget", 5]),
    ({"a": [1]}, ["--f", "(x-3)^2", "--g", "x<900 ? x : -5", "--budget", -1])])
def test_falling_cost_asks_for_a_max(cli, columns, options):
    message = cli.refusal("solve", columns, *options)
    assert "P0" in message and "cost falls" in message and "max" in message


def test_falling_cost_with_a_max(cli):
    best = min(900 / a + 5000 / b for a in range(1, 467) for b in range(1, 176)
               if 3 * a + 8 * b <= 1400)
    assert solve(cli, LOTS, *ORDERING, "--max", 500)["g"] == pytest.approx(best, rel=1e-14)


def test_cost_that_falls_at_first_only(cli):
    answer = solve(cli, {"a": [1]}, "--f", "1/(1+x)", "--g", "(x-6)^2", "--budget", 10)
    assert levels(answer) == [9]


def test_steep_start(cli):
    answer = solve(cli, {"w": [9, 81]}, "--f", "w/(x+1e-15)", "--budget", 40)
    assert levels(answer) == [10, 30]
    assert solve(cli, {"w": [9, 81]}, "--f", "w/(x+1e-15)", "--target", 3.6)["g"] == 40


def test_faded_item_keeps_its_turn_on_the_whole_curve(cli):
    points = cli.answer("curve", {"a": [1e20, 0], "b": [1, 0.7]},
                        "--f", "(x==0)*a+b*0.5^x")["points"]
    assert [point["item"] for point in points[1:7]] == ["P0", "P1"] * 3


def test_goals_go_past_the_end_of_the_listed_curve(cli):
    part = {"mean": [2]}
    listed = cli.answer("curve", part)["points"][-1]
    assert 1e-14 < listed["f"] < 2e-12

    def backorders(x):
        return math.fsum((k - x) * math.exp(-2) * 2 ** k / math.factorial(k) for k in range(x, 150))
    assert solve(cli, part, "--budget", 60)["f"] == pytest.approx(backorders(60), rel=1e-11)
    assert solve(cli, part, "--target", 1e-40)["g"] == next(
        x for x in range(99) if backorders(x) <= 1e-40)
    assert "never" in cli.refusal("solve", part, "--target", 0, status=3)


def test_queue_that_is_barely_stable(cli):
    desk = {"arrival_rate": [7], "service_time": [0.28571428571428]}
    # M/M/5 with a load of 2 has 0.0398 waiting, and M/M/6 has 0.0090.
    assert levels(solve(cli, desk, "--target", 0.01)) == [6]
    assert levels(solve(cli, desk, "--budget", 2)) == [2]


@pytest.mark.parametrize("base", ["7300000.10", "98765432109.87"])
def test_upgrade_fits_its_own_price(cli, base):
    text = f"item,x,f,g,current\nKiln,0,9,{base},0\nKiln,1,2,{float(base) + 45.7:.2f},0\n"
    for budget, f in ((45.7, 2), (45.69, 9)):
        done = cli.run_text("solve", text, "--from-current", "--budget", budget, "--exact")
        assert json.loads(done.stdout)["f"] == f


def test_large_budget_is_not_passed_by_a_cent(cli):
    projects = {"benefit": [5, 1], "unit_cost": ["400000000000.01", 3]}
    assert levels(solve(cli, projects, "--budget", 4e11)) == [0, 1]


def test_large_benefits_are_not_tied(cli):
    projects = {"benefit": ["300000000000.10", "300000000000.35"], "unit_cost": [1, 1]}
    assert levels(solve(cli, projects, "--budget", 1)) == [0, 1]


@pytest.mark.parametrize("bound", [[], ["--max", 300]])
def test_constant_in_f(cli, bound):
    options = ["--f", "1e11+w/(x+1)", *bound]
    assert solve(cli, {"w": [60, 15]}, *options, "--target", "200000000001.5")["g"] == 88
    assert levels(solve(cli, {"w": [60, 15]}, *options, "--budget", 178)) == [119, 59]


@pytest.mark.parametrize("reliability, target, units", [
    (0.9, "99.9999%", 6), (0.99, "99.999999%", 4), (0.8, "99.968%", 5), (0.5, "87.5%", 3),
    (0.9, "99.99990001%", 7)])
def test_share_that_is_met_exactly(cli, reliability, target, units):
    assert levels(solve(cli, {"reliability": [reliability]}, "--target", target)) == [units]


def test_refusal_names_a_budget_that_works(cli):
    options = [{"a": [1, 2]}, "--f", "1/(1+x)", "--g", "(x+a)/7"]
    cheapest = cli.refusal("solve", *options, "--budget", 0, status=3).split()[-1].rstrip(".")
    assert levels(solve(cli, *options, "--budget", cheapest)) == [0, 0]


@pytest.mark.parametrize("formula", [
    "-x^2/(400+x^2)", "1/(1+x)-(x==777)", "1/(1+x)-(x>90000)", "-floor(x/50)"])
def test_nothing_is_claimed_of_a_formula_that_is_not_convex(cli, formula):
    item = {"a": [1], "current": [0]}
    answer = json.loads(cli.run("solve", item, "--f", formula, "--budget", 1e5, "--exact").stdout)
    assert (answer["optimal"], answer["bound"]) == (False, None)
    assert json.loads(cli.run("check", item, "--f", formula).stdout)["efficient"] is None


def test_target_is_not_refused_on_levels_that_are_not_known(cli):
    assert "max" in cli.refusal("solve", {"a": [1]}, "--f", "x<500 ? 1 : 0", "--target", 0.5)


@pytest.mark.parametrize("bounds, word", [({"max": [3, 9]}, "max is 3"),
                                          ({"min": [3, 0], "max": [3, 9]}, "locked at 3")])
def test_from_current_says_when_it_passes_a_bound(cli, bounds, word):
    done = cli.run("solve", {"mean": [4, 1], "current": [6, 0], **bounds}, "--from-current",
                   "--budget", 2)
    assert "P0" in done.stderr and word in done.stderr and "P1" not in done.stderr
    assert levels(json.loads(done.stdout)) == [6, 2]


def test_blank_current_is_paid_for(cli):
    strata = {"size": [50, 80], "sd": [2, 3], "unit_cost": [10, 10], "current": [4, ""]}
    assert levels(solve(cli, strata, "--from-current", "--budget", 10)) == [4, 2]


def test_many_levels_that_tie(cli):
    projects = {"benefit": [3, 4], "unit_cost": [3, 5], "max": [10 ** 9, 1]}
    assert solve(cli, projects, "--budget", 3000002)["f"] == 3000001


def test_no_time_to_deepen(cli):
    projects = {"benefit": [7, 11], "unit_cost": [7, 11], "max": [10 ** 9] * 2}
    answer = cli.answer("solve", projects, "--budget", 700001, "--exact", "--time-limit", 0)
    assert (answer["optimal"], answer["bound"]) == (False, pytest.approx(700001))
    assert solve(cli, projects, "--budget", 700001)["f"] == 700001
