"""marginal-cli risk, against closed forms and against draws made here with NumPy."""
import csv
import io
import itertools
import math
import re

import numpy as np
import pytest
from scipy import optimize, stats

MANY = ("--draws", 20000)
PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}


def triangle(low, peak, high):
    return stats.triang((peak - low) / (high - low), low, high - low)


def backorders(mean, x):
    return mean * stats.poisson.sf(x - 1, mean) - x * stats.poisson.sf(x, mean)


def waiting(load, agents):
    """Erlang C."""
    blocked = stats.poisson.pmf(agents, load) / stats.poisson.cdf(agents, load)
    return agents * blocked / (agents - load + load * blocked)


def assert_follows(spread, law, rising=lambda value: value):
    """Each percentile is the law's within 1.2 points, which is over 3 standard errors."""
    for name, share in PERCENTILES.items():
        assert rising(law.ppf(share - 0.012)) <= spread[name] <= rising(law.ppf(share + 0.012))


def near(share):
    return pytest.approx(share, abs=0.012)


def levels(risk):
    return np.array([item["x"] for item in risk["items"]])


MEANS = np.array([1.5, 0.75, 2.25])  # of spares.csv


def test_one_project_has_the_triangular_law(cli):
    cli.write("one.csv", [("Project", "Cost", "Benefit", "Benefit (low)", "Benefit (high)"),
                          ("Roof", 10, 100, 40, 130)])
    risk = cli.json("risk one.csv --budget 10", *MANY)
    assert_follows(risk["f"], triangle(40, 100, 130))
    assert risk["f"]["mean"] == pytest.approx(90, abs=0.5)
    assert (risk["drivers"][0]["f_low"], risk["drivers"][0]["f_high"]) == (40, 130)
    assert risk["plan"] == cli.json("solve one.csv --budget 10")
    assert risk["plan"]["unused"] == []


def test_the_stated_error_is_that_of_other_seeds(cli):
    command = "risk spares.csv --budget 2500 --vary mean=40% --draws 400 --seed"
    spreads = [cli.json(command, seed)["f"] for seed in range(24)]
    seen = np.std([spread["p90"] for spread in spreads], ddof=1)
    assert 0.6 < np.mean([spread["error"] for spread in spreads]) / seen < 1.7


@pytest.mark.parametrize("options", ["", "--exact", "--rule x<=90"])
def test_demand_and_prices_that_move_together(cli, options):
    risk = cli.json(f"risk spares.csv --budget 2500 --vary-together mean=30% {options} "
                    "--vary-together price=-5%..+25% --time-limit 1", *MANY)
    x, cost = levels(risk), risk["plan"]["g"]
    assert_follows(risk["f"], triangle(0.7, 1, 1.3), lambda k: backorders(k * MEANS, x).sum())
    assert_follows(risk["g"], triangle(0.95, 1, 1.25), lambda k: k * cost)
    assert risk["chance"] == near(triangle(0.95, 1, 1.25).cdf(2500 / cost))
    assert risk["solved"] + risk["unsolved"] + risk["infeasible"] == 20000


def test_items_apart_add_their_variances(cli):
    benefits = np.arange(50, 150)
    cli.write("many.csv", [("item", "cost", "benefit")] + [(f"P{b}", 1, b) for b in benefits])
    risk = cli.json("risk many.csv --budget 100 --vary benefit=30%", *MANY)
    deviation = 0.3 * math.sqrt((benefits ** 2).sum() / 6)
    assert_follows(risk["f"], stats.norm(benefits.sum(), deviation))
    assert [driver["item"] for driver in risk["drivers"]] == [f"P{b}" for b in benefits[::-1]]


def test_firmness_and_regret_against_listing(cli):
    costs, benefits = np.array([4, 3, 3, 2, 5]), np.array([40.0, 33, 28, 17, 52])
    cli.write("five.csv", [("item", "cost", "benefit"), *zip("ABCDE", costs, benefits)])
    risk = cli.json("risk five.csv --budget 9 --exact --vary benefit=40% --time-limit 200", *MANY)
    plans = np.array([x for x in itertools.product((0, 1), repeat=5) if costs @ x <= 9])
    drawn = benefits * np.random.default_rng(1).triangular(0.6, 1, 1.4, (200000, 5))
    worth = drawn @ plans.T
    own = plans[worth.argmax(axis=1)]
    assert [item["same"] for item in risk["items"]] == near((own == levels(risk)).mean(axis=0))
    assert [[item["p10"], item["p90"]] for item in risk["items"]] == np.quantile(
        own, [0.1, 0.9], axis=0).T.tolist()
    assert risk["regret"]["mean"] == pytest.approx(
        (worth.max(axis=1) - drawn @ levels(risk)).mean(), rel=0.04)


@pytest.mark.parametrize("count", [30, 2500])
@pytest.mark.parametrize("goal", ["--budget", "--target", "--ratio"])
@pytest.mark.parametrize("options", [
    "--vary mean=50% --vary unit_cost=20%", "--vary-together mean=-90%..+300% --step 2 --max 8",
    "--vary vmr=0..+80% --set vmr=1.5 --set criticality=2 --set current=1 --from-current"])
def test_the_shortcut_agrees_with_solving_each_draw_whole(cli, count, goal, options):
    """A formula that reads a varied column makes every draw a table and a problem of its own."""
    cli.write_parts("parts.csv", count)
    value = {"--budget": 500 * count, "--target": 0.4 * count, "--ratio": 0.002}[goal]
    command = f"risk parts.csv {goal} {value} {options} --draws {200 if count < 100 else 6}"
    quick = cli.json(command)
    whole = cli.json(command, "--set", "echo=" + ("vmr" if "vmr" in options else "mean"))
    for name in ("items", "chance", "solved", "infeasible"):
        assert quick[name] == whole[name]
    for name in ("f", "g", "regret"):
        assert quick[name] == pytest.approx(whole[name], rel=1e-9, abs=1e-9)
    assert any(item["same"] < 1 for item in quick["items"])


def test_threads_change_nothing_and_the_seed_does(cli):
    cli.write_parts("parts.csv", 300)
    command = "risk parts.csv --target 60 --vary mean=30% --vary-together price=10% --format json"
    outputs = {cli.run(command, env={"MARGINAL_THREADS": str(n)}).stdout for n in (1, 2, 7)}
    assert len(outputs) == 1
    assert cli.run(command, "--seed", 2).stdout not in outputs


def test_the_cheapest_plan_that_is_sure(cli):
    risk = cli.json("risk spares.csv --target 0.5 --vary-together mean=30% --confidence 95%", *MANY)

    def chance(x):
        factor = optimize.brentq(lambda k: backorders(k * MEANS, x).sum() - 0.5, 1e-3, 10)
        return triangle(0.7, 1, 1.3).cdf(factor)

    assert risk["chance"] == near(chance(levels(risk)))
    x = {"Pump": 0, "Valve": 0, "Radar": 0}
    for point in cli.json("curve spares.csv --budget 9000")["points"][1:]:
        x[point["item"]] = point["x"]
        if chance(np.array(list(x.values()))) >= 0.95:
            break
    assert risk["sure"]["g"] == point["g"] > risk["plan"]["g"]
    assert risk["sure"]["chance"] == near(chance(np.array(list(x.values()))))


def test_draws_that_overload_a_queue_are_counted(cli):
    cli.write("desk.csv", [("Desk", "Arrival rate", "Service time", "Max"), ("Front", 9, 1, 11)])
    command = "risk desk.csv --budget 10 --vary arrival_rate=30%"
    done = cli.run(command, "--format", "json", *MANY)
    risk, law = cli.json(command, *MANY), triangle(6.3, 9, 11.7)
    assert risk["overloaded"] / 20000 == near(law.sf(10))
    assert risk["infeasible"] == risk["overloaded"] == 20000 - risk["solved"]
    assert risk["chance"] == near(law.cdf(10))
    assert (risk["f"]["p90"], risk["f"]["mean"], risk["drivers"][0]["f_high"]) == (None,) * 3
    assert risk["f"]["p50"] == pytest.approx(waiting(9, 10) * 9, rel=0.05)
    assert "overloaded" in done.stderr and "no plan meets the goal" in done.stderr
    assert "or worse in 8 cases of 10" in cli.run(command).stdout


def test_a_share_is_of_each_draws_own_arrivals(cli):
    cli.write("line.csv", [("Line", "Arrival rate", "Service time", "Answer within"),
                           ("Sales", 10, 3, 0.3)])
    risk = cli.json("risk line.csv --target 80% --vary arrival_rate=10%", *MANY)
    agents, = levels(risk)

    def late(rate):
        return waiting(3 * rate, agents) * math.exp(-(agents - 3 * rate) * 0.1)

    law = triangle(9, 10, 11)
    assert_follows({name: 1 - risk["measure"][other] for name, other in
                    zip(PERCENTILES, reversed(PERCENTILES))}, law, late)
    assert risk["chance"] == near(law.cdf(optimize.brentq(lambda rate: late(rate) - 0.2, 9, 11)))


def test_a_standard_for_each_item(cli):
    cli.write("one.csv", [("item", "mean", "unit_cost"), ("Pump", 3, 10)])
    risk = cli.json("risk one.csv --each 90% --vary mean=40%", *MANY)
    most = optimize.brentq(lambda mean: stats.poisson.cdf(levels(risk)[0] - 1, mean) - 0.9, 1, 9)
    assert risk["chance"] == near(triangle(1.8, 3, 4.2).cdf(most))
    assert risk["below_minimum"] == round(20000 * (1 - risk["chance"]))
    assert risk["solved"] == 20000 and risk["items"][0]["p90"] > levels(risk)[0]


def test_typed_levels_formulas_and_computed_columns(cli):
    law = triangle(0.8, 1, 1.2)
    risk = cli.json("risk roads.csv --budget 100 --vary-together benefit=20%",
                    "--vary-together", "cost=20%", *MANY)
    assert_follows(risk["f"], law, lambda k: 85 * k)
    assert_follows(risk["g"], law, lambda k: 100 * k)

    cli.write("ends.csv", [("item", "option", "cost", "benefit", "benefit_low", "benefit_high"),
                           ("Ring", "Leave", 0, 0, "", ""), ("Ring", "Patch", 20, 15, 14, 16),
                           ("Ring", "Widen", 60, 55, 20, 60)])
    assert_follows(cli.json("risk ends.csv --budget 60", *MANY)["f"], triangle(20, 55, 60))

    cli.write("ads.csv", [("item", "reach", "unit_cost"), ("Radio", 8, 1)])
    risk = cli.json("risk ads.csv --budget 3 --f twice/(1+x) --set twice=2*reach --vary reach=20% "
                    "--draws 3000")
    assert risk["f"]["p90"] == pytest.approx(4 * law.ppf(0.9), rel=0.01)


def test_stock_stays_at_its_sites(cli):
    """With no time at the depot, each base is a stock point of its own."""
    cli.write("sites.csv", [("item", "site", "demand_rate", "ship_time", "depot_time", "unit_cost"),
                            ("Pump", "North", 0.5, 2, 0, 10), ("Pump", "South", 0.2, 5, 0, 10)])
    risk = cli.json("risk sites.csv --budget 40 --vary demand_rate=90% --vary unit_cost=10% "
                    "--draws 4000")
    assert [site["x"] for site in risk["plan"]["items"][0]["sites"]] == [2, 2]
    drawn = np.random.default_rng(2).triangular(0.1, 1, 1.9, (200000, 2))
    assert [risk["f"][name] for name in PERCENTILES] == pytest.approx(
        np.quantile(backorders(drawn, 2).sum(axis=1), [0.1, 0.5, 0.9]), rel=0.05)
    assert risk["solved"] == 4000


def test_rules_hold_in_each_draw_and_the_time_is_told(cli):
    cli.write("five.csv", [("item", "cost", "benefit", "excludes"), ("A", 1, 100, "B"),
                           ("B", 1, 100, ""), ("C", 1, 10, "")])
    command = "risk five.csv --budget 2 --exact --vary benefit=30% --draws 400"
    risk = cli.json(command, "--time-limit", 200)
    assert [item["same"] for item in risk["items"]] == pytest.approx([0.5, 0.5, 1], abs=0.08)
    assert "400 draws, all solved in the time" in cli.run(command, "--time-limit", 200).stdout
    hurried = cli.json(command, "--time-limit", 0)
    assert (hurried["unsolved"], hurried["items"][0]["same"]) == (400, None)
    assert hurried["f"] == risk["f"]
    assert "No draw was solved in the time allowed" in cli.run(command, "--time-limit", 0).stdout


@pytest.mark.parametrize("options, words", [
    ("", "--vary"), ("--vary mean=30", "COLUMN=RANGE"), ("--vary mean=+5%..+25%", "COLUMN=RANGE"),
    ("--vary colour=30%", "no column “colour”"), ("--vary supplier=30%", "has no numbers"),
    ("--vary mean=120%", "±120% on “Mean” takes “Pump” from 1.5 to -0.3"),
    ("--vary-together price=-101%..0", "cannot be negative"),
    ("--set max=5 --vary max=10%", "not an estimate"), ("--vary mean=5% --draws 0", "from 1"),
    ("--set weight=3 --vary weight=10%", "plays no part"),
    ("--vary mean=5% --confidence 90%", "--target")])
def test_wrong_ranges_are_refused_up_front(cli, options, words):
    done = cli.run("risk spares.csv --budget 2500 " + options, status=2)
    assert words in done.stderr and done.stdout == ""


@pytest.mark.parametrize("low, high, words", [
    (0.95, 0.99, "does not hold"), (0.8, 1.1, "reaches 1.1"), ("soon", 0.95, "is not a number")])
def test_wrong_ends_are_refused_by_row(cli, low, high, words):
    cli.write("units.csv", [("item", "reliability", "reliability_low", "reliability_high"),
                            ("Fan", 0.8, 0.7, 0.9), ("Pump", 0.9, low, high)])
    message = cli.run("risk units.csv --budget 5", status=1).stderr
    assert words in message and "Pump" in message and "ow 3" in message


def test_a_project_keeps_its_ranges_and_ends_follow_a_scenario(cli):
    options = "spares.csv --budget 2500 --vary mean=-10%..+40% --draws 300 --seed 7"
    cli.export(options, "kept.marginal")
    assert cli.json("risk kept.marginal") == cli.json("risk " + options)

    cli.write("one.csv", [("item", "cost", "benefit", "benefit_low"), ("Roof", 10, 100, 40)])
    cli.export("one.csv --budget 10", "one.marginal")
    cli.edit_project("one.marginal", scenarios=[
        {"name": "Slump", "changes": [{"kind": "scale", "key": "benefit", "value": 0.25}]}])
    driver, = cli.json("risk one.marginal --scenario Slump")["drivers"]
    assert (driver["f_low"], driver["f_high"]) == (10, 25)


def test_words_have_no_false_digits(cli):
    command = "risk spares.csv --target 95% --fleet-size 10 --vary-together mean=30%"
    for draws, unit in ((10, 1), (20000, 0.1)):
        text = cli.run(command, "--draws", draws).stdout
        measure = cli.json(command, "--draws", draws)["measure"]
        ends = re.search(r"Availability ([\d.]+)–([\d.]+)% in 8 cases of 10; ", text).groups()
        last, = {10.0 ** -len(end.partition(".")[2]) for end in ends}
        assert 50 * measure["error"] < last <= unit
        assert list(map(float, ends)) == pytest.approx(
            [100 * measure["p10"], 100 * measure["p90"]], abs=last / 2)
    assert "The ranges are your own estimates: Mean ±30%, all together. 20,000 draws." in text
    rows = list(csv.DictReader(io.StringIO(cli.run(command, "--format", "csv").stdout)))
    assert [float(row["same"]) for row in rows] == [
        item["same"] for item in cli.json(command)["items"]]


def test_the_agreed_plan_under_a_scenario(cli, meeting):
    """At a budget of 5 the base takes (5, 8). With costs doubled, that costs 10."""
    answer = cli.json("solve meeting.marginal --scenario Dear")
    assert answer["base"] == {"g": 5, "f": 8}
    assert answer["agreed"] == {"g": 10, "f": 8, "meets_goal": False, "allowed": True}
    assert ("Agreed plan: loss 8 for 5 in the base, 8 for 10 here, which is over the budget. "
            "Chosen anew: 14 for 4."
            in cli.run("solve meeting.marginal --scenario Dear").stdout)
    assert "agreed" not in cli.json("solve meeting.marginal")


@pytest.mark.parametrize("spread, words", [
    ("2%", "Every amount is firm"), ("40%", "1 of 2 levels is firm. A close call: Web.")])
def test_money_is_firm_if_it_stays_near(cli, spread, words):
    cli.write("media.csv", [("Channel", "Spend", "Revenue", "Elasticity"),
                            ("TV", 10000, 30000, 0.5), ("Web", 10000, 10000, 0.5)])
    command = f"risk media.csv --budget 20000 --draws 200 --vary current_result={spread}"
    assert words in cli.run(command).stdout
    assert all(item["same"] < 0.2 for item in cli.json(command)["items"])
