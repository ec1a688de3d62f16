"""Call centres as their planners have them, against Erlang C from SciPy's Poisson law."""
import itertools
import json
import math
import random
from fractions import Fraction

import pytest
from scipy.stats import poisson


def waiting(x, load):
    last = poisson.pmf(x, load) * x / (x - load)
    return last / (poisson.cdf(x - 1, load) + last)


def in_time(x, calls, seconds, period=1800):
    load = calls * seconds / period
    return 1 - waiting(x, load) * math.exp((load - x) * 20 / seconds) if x > load else 0


def least(calls, seconds, share, period=1800):
    return next(x for x in itertools.count() if in_time(x, calls, seconds, period) >= share)


def forecast(calls, seconds, **more):
    return {"Calls (per 30 min)": calls, "AHT (s)": seconds,
            "Answer within (s)": [20] * len(calls), **more}


def column(answer, key):
    return [item.get(key) for item in answer["items"]]


@pytest.mark.parametrize("rate, time, within", [
    (("Calls per hour", 240), ("Handle time (min)", 3.5), ("Answer within (s)", 20)),
    (("Arrivals (per 15 min)", 60), ("aht_seconds", 210), ("Answer within (min)", 1 / 3)),
    (("Calls (per day)", 5760), ("AHT (h)", 210 / 3600), ("Answer within (sec)", 20)),
])
def test_any_units_give_the_same_staff(cli, rate, time, within):
    answer = cli.answer("solve", {h: [v] for h, v in (rate, time, within)}, "--target", "90%")
    x = least(120, 210, 0.9)
    assert (column(answer, "x"), column(answer, "load")) == ([x], [pytest.approx(14)])
    assert answer["measure"] == pytest.approx(in_time(x, 120, 210))
    assert answer["f"] == pytest.approx(rate[1] * (1 - in_time(x, 120, 210)))


def test_a_wait_is_in_the_unit_of_the_service_time(cli):
    answer = cli.answer("solve", {"Calls per hour": [100, 30], "AHT (s)": [170, 400]},
                        "--each", 15)
    for item, calls, seconds in zip(answer["items"], (100, 30), (170, 400)):
        load = calls * seconds / 3600
        waits = {x: waiting(x, load) * seconds / (x - load) for x in range(int(load) + 1, 30)}
        assert item["x"] == min(x for x in waits if waits[x] <= 15)
        assert item["measure"] == pytest.approx(waits[item["x"]])
    waits = column(answer, "measure")
    assert answer["measure"] == pytest.approx((100 * waits[0] + 30 * waits[1]) / 130)


def test_each_row_may_have_its_own_length(cli):
    table = {"Interval length (min)": [15, 60], "Calls": [50, 50], "AHT (s)": [200, 200],
             "Answer within (s)": [20, 20]}
    done = cli.run("solve", table, "--each", "80%")
    assert column(json.loads(done.stdout), "x") == [least(50, 200, 0.8, p) for p in (900, 3600)]
    table["Interval length (min)"] = [15, ""]
    assert "row 3, column Interval length (min)" in cli.refusal("solve", table, "--each", "80%")


def test_every_interval_reaches_the_target_and_no_more_is_spent(cli):
    draw = random.Random(12)
    calls = [round(math.exp(draw.uniform(0, 9))) for _ in range(40)]
    seconds = [draw.randint(30, 900) for _ in calls]
    answer = cli.answer("solve", forecast(calls, seconds), "--each", "85%")
    for item, count, time in zip(answer["items"], calls, seconds):
        assert in_time(item["x"] - 1, count, time) < 0.85 <= item["measure"]
        assert item["measure"] == pytest.approx(in_time(item["x"], count, time))
    assert answer["optimal"] and "unused" in answer


def test_each_is_a_floor_under_another_goal(cli):
    table = forecast([300, 5], [240, 240])
    assert column(cli.answer("solve", table, "--target", "85%", "--exact"), "measure")[1] < 0.9
    floors = [least(300, 240, 0.9), least(5, 240, 0.9)]
    answer = cli.answer("solve", table, "--each", "90%", "--budget", sum(floors) + 2)
    assert column(answer, "x") == [floors[0] + 2, floors[1]]
    assert f"costs {sum(floors)}" in cli.refusal("solve", table, "--each", "90%", "--budget", 40,
                                                 status=3)
    assert f"needs {floors[0]} " in cli.refusal("solve", table, "--each", "90%", "--max", 43,
                                                status=3)


@pytest.mark.parametrize("value", ["100%", "80", "0"])
def test_each_must_be_a_share(cli, value):
    assert "below 100%" in cli.refusal("solve", forecast([9], [99]), "--each", value, status=2)


def test_a_share_is_never_taken_for_a_wait(cli):
    table = {"Calls (per 30 min)": [9], "AHT (s)": [99]}
    assert "answer_within" in cli.refusal("solve", table, "--each", "80%", status=2)


@pytest.mark.parametrize("time", ["", 0, "#DIV/0!", "-"])
def test_no_calls_need_no_staff_and_no_handle_time(cli, time):
    answer = cli.answer("solve", forecast([40, 0, 40], [180, time, 180]), "--budget", 60)
    assert column(answer, "x") == [30, 0, 30]


@pytest.mark.parametrize("seed", range(12))
def test_shrinkage_against_every_roster(cli, seed):
    draw = random.Random(seed)
    calls = [draw.randint(1, 90) for _ in range(3)]
    percents = [draw.choice([0, 10, 30, 35, 60]) for _ in calls]
    wages = [draw.choice([20, 20, 31]) for _ in calls]
    choices = [[(wage * math.ceil(x / (1 - Fraction(percent, 100))),
                 count * (1 - in_time(x, count, 200)))
                for x in range(count // 9 + 1, count // 9 + 24)]
               for count, percent, wage in zip(calls, percents, wages)]
    budget = sum(levels[0][0] for levels in choices) + draw.randint(0, 400)
    best = min(sum(f for _, f in plan) for plan in itertools.product(*choices)
               if sum(g for g, _ in plan) <= budget)
    table = forecast(calls, [200] * 3, Shrinkage=[f"{p}%" for p in percents], unit_cost=wages)
    exact, efficient = (json.loads(cli.run("solve", table, "--budget", budget, *options).stdout)
                        for options in (["--exact"], []))
    assert exact["optimal"] and exact["f"] == pytest.approx(best)
    assert exact["g"] == sum(w * n for w, n in zip(wages, column(exact, "scheduled")))
    assert efficient["bound"] <= best * (1 + 1e-9)
    assert not efficient["optimal"] or efficient["f"] == pytest.approx(best)


def test_occupancy_is_capped(cli):
    table = forecast([850, 850, 20], [180] * 3, max_occupancy=["85%", "", "85%"])
    answer = json.loads(cli.run("solve", table, "--each", "80%").stdout)
    assert column(answer, "x") == [100, least(850, 180, 0.8), least(20, 180, 0.8)]
    assert column(answer, "occupancy")[0] == pytest.approx(0.85)


@pytest.mark.parametrize("model", ["service-level", "staffing"])
def test_an_understaffed_today_gets_a_verdict(cli, model):
    table = forecast([100, 100], [180, 180], Current=[10, 20])
    verdict = json.loads(cli.run("check", table, "--model", model).stdout)
    assert (verdict["efficient"], verdict["g"], verdict["understaffed"]) == (False, 30, ["P0"])
    assert column(verdict["same_cost"], "x") == [15, 15]
    late = 200 - 100 * in_time(20, 100, 180)
    assert verdict["f"] == (None if model == "staffing" else pytest.approx(late))
    table["Current"] = [10, 9]
    assert json.loads(cli.run("check", table, "--model", model).stdout)["same_cost"] is None


def test_version_1_keeps_its_answer_until_upgraded(cli):
    columns = [("Calls (per hour)", "arrival_rate", "4 0"), ("AHT (min)", "service_time", "30 3"),
               ("Shrinkage", "shrinkage", "0.5 0.5"), ("Step", "step", "2 2")]
    project = json.dumps({
        "format": "marginal", "version": 1, "model": "staffing",
        "goal": {"kind": "ratio", "value": 1e9},
        "items": {"ids": "1 2", "columns": [{"header": "Desk", "key": "item", "texts": ["A", "B"]}]
                  + [dict(zip(("header", "key", "values"), entry)) for entry in columns]}})
    kept = cli.run_text("solve", project)
    assert column(json.loads(kept.stdout), "x") == [121, 1] and "--upgrade" in kept.stderr
    upgraded = cli.run_text("solve", project, "--upgrade")
    answer = json.loads(upgraded.stdout)
    assert (column(answer, "x"), answer["g"], upgraded.stderr) == ([4, 0], 8, "")
