"""Each model and its measure against closed forms in 50 digits, from first level to last."""
import json

import mpmath
import pytest
from mpmath import mpf

mpmath.mp.dps = 50


def poisson_below(count, mean):
    return mpmath.gammainc(count, mean, mpmath.inf, regularized=True) if count > 0 else 0


def negative_binomial_from(count, size, failure):
    """P(D >= count), summed term by term on the side where they fall."""
    def term(k):
        return mpmath.binomial(k + size - 1, k) * failure ** k * (1 - failure) ** size

    upward = count > size * failure / (1 - failure)
    k = count if upward else count - 1
    total, weight = 0, term(k) if k >= 0 else 0
    while weight > total * 1e-30 and k >= 0:
        total += weight
        if upward:
            weight *= failure * (k + size) / (k + 1)
        elif k > 0:
            weight *= k / (failure * (k - 1 + size))
        k += 1 if upward else -1
    return total if upward else 1 - total


def spares(x, mean, vmr=1):
    if vmr == 1:
        return mean * (1 - poisson_below(x, mean)) - x * (1 - poisson_below(x + 1, mean))
    size, failure = mean / (vmr - 1), 1 - 1 / vmr
    return (mean * negative_binomial_from(x, size + 1, failure)
            - x * negative_binomial_from(x + 1, size, failure))


def erlang_c(x, load):
    last = mpmath.exp(x * mpmath.log(load) - load - mpmath.loggamma(x + 1)) * x / (x - load)
    return last / (poisson_below(x, load) + last)


def staffing(x, arrival_rate, service_time):
    load = arrival_rate * service_time
    return erlang_c(x, load) * load / (x - load)


def service_level(x, arrival_rate, service_time, answer_within):
    load = arrival_rate * service_time
    return arrival_rate * erlang_c(x, load) * mpmath.exp((load - x) * answer_within / service_time)


def sampling(x, size, sd):
    return size * (size - x) * sd ** 2 / x


def redundancy(x, reliability):
    return -mpmath.log(1 - (1 - reliability) ** x)


CASES = [
    *[(spares, 0, {"mean": mean}) for mean in (1e-9, 0.03, 1, 17.5, 800, 45000.25)],
    *[(spares, 0, {"mean": mean, "vmr": vmr})
      for mean, vmr in ((0.02, 30), (3, 1.0001), (3, 2.5), (250, 40), (30000, 3))],
    *[(staffing, lowest, {"arrival_rate": rate, "service_time": time}) for lowest, rate, time in (
        (1, 0.01, 0.5), (7, 2, 3), (144, 35.75, 4), (151, 37.625, 4), (60001, 20000.25, 3))],
    *[(service_level, lowest, {"arrival_rate": rate, "service_time": 4, "answer_within": within})
      for lowest, rate, within in ((3, 0.5, 0), (41, 10, 0.33), (50001, 12500, 0.02))],
    *[(sampling, 1, {"size": size, "sd": 2.5}) for size in (1, 40, 30000)],
    *[(redundancy, 1, {"reliability": share}) for share in (0.001, 0.5, 0.9, 0.999999)],
]


def one_item(values):
    return {key: [value] for key, value in values.items()}


def exactly(model, x, values):
    return float(model(x, **{key: mpf(value) for key, value in values.items()}))


def name_of(model):
    return model.__name__.replace("_", "-")


@pytest.mark.parametrize("model, lowest, values", CASES)
def test_whole_curve(cli, model, lowest, values):
    points = cli.answer("curve", one_item(values), "--model", name_of(model))["points"]
    assert [point["g"] for point in points] == list(range(lowest, lowest + len(points)))
    last = len(points) - 1
    for k in {0, last // 2, last} | {min(2 ** n, last) for n in (0, 3, 8)} | {
            max(last - 3 ** n, 0) for n in range(9)}:
        expected = exactly(model, lowest + k, values)
        assert points[k]["f"] == pytest.approx(expected, rel=1e-10, abs=0)
    if last:
        assert points[last]["f"] < 1e-12 * points[0]["f"] <= points[last - 1]["f"]


@pytest.mark.parametrize("model, x, values", [
    (spares, 25, {"mean": 2}), (spares, 400, {"mean": 5, "vmr": 4}), (spares, 42200, {"mean": 4e4}),
    (staffing, 33000, {"arrival_rate": 1e4, "service_time": 3}),
    (redundancy, 40, {"reliability": 0.9})])
def test_min_far_in_the_tail(cli, model, x, values):
    answer = cli.answer("solve", one_item(values), "--model", name_of(model), "--min", x,
                        "--budget", x)
    assert answer["f"] == pytest.approx(exactly(model, x, values), rel=1e-10, abs=0)


@pytest.mark.parametrize("model, values, options, measure, target", [
    (spares, {"mean": 6}, ["--fleet-size", 4], lambda f: mpmath.exp(-f / 4), 0.95),
    (staffing, {"arrival_rate": 9, "service_time": 2}, [], lambda f: f / 9, 0.01),
    (service_level, {"arrival_rate": 9, "service_time": 2, "answer_within": 0.3}, [],
     lambda f: 1 - f / 9, 0.9),
    (sampling, {"size": 500, "sd": 3}, [], lambda f: mpmath.sqrt(f) / 500, 0.25),
    (redundancy, {"reliability": 0.7}, [], lambda f: mpmath.exp(-f), 0.999)])
def test_measure(cli, model, values, options, measure, target):
    answer = cli.answer("solve", one_item(values), "--model", name_of(model), *options,
                        "--target-measure", target)
    x = answer["items"][0]["x"]
    short, met = measure(exactly(model, x - 1, values)), measure(exactly(model, x, values))
    assert answer["measure"] == pytest.approx(float(met), rel=1e-12)
    assert min(short, met) <= target <= max(short, met)


def test_demand_rate_and_lead_time(cli):
    answer = cli.answer("solve", {"demand_rate": [0.25], "lead_time": [14]}, "--budget", 5)
    assert answer["f"] == pytest.approx(exactly(spares, 5, {"mean": 3.5}))


def test_load_that_rounds_below_a_whole_number(cli):
    answer = cli.answer("curve", {"arrival_rate": [0.29], "service_time": [100]})
    assert answer["points"][0]["g"] == 30


def test_nothing_to_gain(cli):
    for model, values in (("spares", {"mean": 0}), ("redundancy", {"reliability": 1}),
                          ("staffing", {"arrival_rate": 0, "service_time": 1})):
        answer = cli.answer("curve", one_item(values), "--model", model)
        assert [point["f"] for point in answer["points"]] == [0]


def test_projects(cli):
    columns = {"unit_cost": [4, 5, -2, 3], "benefit": [8, 6, -1, -5], "max": ["", 3, "", ""]}
    done = cli.run("solve", columns, "--model", "projects", "--budget", 12, "--exact")
    answer = json.loads(done.stdout)
    assert ([item["x"] for item in answer["items"]], answer["f"]) == ([1, 2, 1, 0], 19)


def test_free_step_is_taken_with_a_warning(cli):
    done = cli.run("solve", {"unit_cost": [0, 2], "mean": [300, 1]}, "--budget", 0)
    assert json.loads(done.stdout)["f"] == pytest.approx(1)
    assert "P0" in done.stderr and "P1" not in done.stderr
