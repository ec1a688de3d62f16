"""Random rules on irregular tables, held to a listing of every allocation in whole numbers."""
import itertools
import json
import os
import random

import numpy as np
import pytest
from scipy import stats

SEEDS = range(int(os.environ.get("MARGINAL_SEEDS", 30)))


class Listing:
    """Each item has a group and levels with x, g, f and staff. g is in tenths."""

    def __init__(self, groups, levels):
        self.groups, self.levels = groups, levels
        self.shape = [len(item["x"]) for item in levels]
        self.g, self.f = self.total("g"), self.total("f")
        self.rules = []

    def total(self, key, members=None):
        total = np.zeros(self.shape, dtype=np.result_type(self.levels[0][key]))
        for j in range(len(self.shape)) if members is None else members:
            total += self.levels[j][key].reshape([-1] + [1] * (len(self.shape) - 1 - j))
        return total.ravel()

    def number(self, xs):
        return np.ravel_multi_index(
            [list(item["x"]).index(x) for item, x in zip(self.levels, xs)], self.shape)

    def draw_limit(self, rng, column):
        group = rng.choice([None, *self.groups])
        members = [j for j, own in enumerate(self.groups) if group in (None, own)]
        key = rng.choice(["g", "g", "x", "count", column])
        total = self.total(key, members)
        sign = rng.choice([1, 1, -1])
        text = f"{key}{f'[{group}]' if group else ''}{'<=' if sign > 0 else '>='}"
        if key == "g" and group and rng.random() < 0.4:
            share = rng.choice([10, 25, 30, 55])
            self.rules.append((f"{text}{share}%", lambda budget: sign * (
                100 * total - share * (self.g if budget is None else budget)) <= 0))
        else:
            limit = int(rng.choice(total[:len(total) if sign > 0 else len(total) // 2 + 1]))
            self.rules.append((f"{text}{limit / 10 if key == 'g' else limit}",
                               lambda budget: sign * total <= sign * limit))

    def add_link(self, item, word, other):
        has_item, has_other = self.total("count", [item]) > 0, self.total("count", [other]) > 0
        obeys = ~has_item | (has_other == (word == "requires"))
        self.rules.append((f"P{item} {word} P{other}", lambda budget: obeys))

    def options(self):
        return [f"--rule={text}" for text, _ in self.rules if " " not in text]

    def obeys(self, budget=None, rules=None):
        masks = [judge(budget) for _, judge in (self.rules if rules is None else rules)]
        return np.all([np.ones(len(self.g), bool), *masks], axis=0)

    def stairs(self):
        obeys = self.obeys()
        stairs = []
        for point in np.unique(np.stack([self.g[obeys], self.f[obeys]], axis=1), axis=0).tolist():
            if not stairs or point[1] < stairs[-1][1]:
                stairs.append(tuple(point))
        return stairs


def corners(stairs):
    hull = []
    for g, f in stairs:
        while len(hull) > 1 and ((hull[-1][0] - hull[-2][0]) * (f - hull[-2][1])
                                 <= (hull[-1][1] - hull[-2][1]) * (g - hull[-2][0])):
            hull.pop()
        hull.append((g, f))
    return hull


def draw_table(rng):
    """Half of them have too many allocations for all items to become one decision."""
    levels = []
    most = rng.choice([200, 40_000])
    while np.prod([len(item["x"]) for item in levels]) < most:
        count = rng.randint(2, 4)
        x = np.array(sorted(rng.sample(range(1, 7), count)))
        x[0] *= rng.random() < 0.1
        levels.append({"x": x, "count": (x > 0) * 1,
                       "g": np.cumsum([rng.choice([0, 0, 0, 7])] + [
                           rng.randint(-8, 90) for _ in x[1:]]),
                       "f": 90 + np.cumsum([rng.randint(-30, 6) for _ in x]),
                       "staff": np.array([rng.randint(-1, 9) for _ in x])})
    listing = Listing([rng.choice(["IT", "Sales", "R&D"]) for _ in levels], levels)
    for _ in range(rng.randint(0, 3)):
        listing.draw_limit(rng, "staff")
    cells = [{"requires": [], "excludes": []} for _ in levels]
    pairs = list(itertools.combinations(range(len(levels)), 2))
    for pair in sorted(rng.sample(pairs, rng.randint(not listing.rules, 3))):
        word = rng.choice(["requires", "excludes"])
        listing.add_link(pair[0], word, pair[1])
        cells[pair[0]][word].append(f"P{pair[1]}")
    return listing, cells


def write_table(listing, cells, today):
    return "item,x,f,g,group,staff,requires,excludes,current\n" + "".join(
        f"P{j},{x},{f},{g / 10},{listing.groups[j]},{staff},\"{'; '.join(cells[j]['requires'])}\","
        f"\"{', '.join(cells[j]['excludes'])}\",{today[j]}\n"
        for j, item in enumerate(listing.levels)
        for x, f, g, staff in zip(item["x"], item["f"], item["g"], item["staff"]))


def draw(seed):
    rng = random.Random(seed)
    listing, cells = draw_table(rng)
    allowed = np.flatnonzero(listing.obeys())
    number = rng.randrange(len(listing.g))
    if len(allowed) and rng.random() < 0.7:
        number = allowed[np.argmin(rng.choice([0.1, 0.3, 1]) * listing.g[allowed]
                                   + listing.f[allowed] * rng.choice([1, 1, -1]))]
    today = [item["x"][k] for item, k in zip(listing.levels, np.unravel_index(number,
                                                                              listing.shape))]
    return rng, listing, write_table(listing, cells, today), number


def read(done):
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def find(listing, answer):
    return listing.number([item["x"] for item in answer["items"]])


def check_clash(listing, done, budget, meets):
    """It names as many rules as the smallest set that clashes has."""
    assert done.returncode == 3, done.stderr
    if not listing.obeys(budget).any():
        meets = True
    fewest = next(size for size in range(len(listing.rules) + 1)
                  for rules in itertools.combinations(listing.rules, size)
                  if not (listing.obeys(budget, rules) & meets).any())
    message = done.stderr.splitlines()[-1]
    assert fewest == sum(map(message.count, ["is at most", "is at least", "depends on",
                                             "cannot be combined"])), done.stderr


@pytest.mark.parametrize("seed", SEEDS)
def test_optima_and_the_prices_of_rules(cli, seed):
    rng, listing, text, _ = draw(seed)
    budget, target = int(rng.choice(listing.g)), int(rng.choice(listing.f)) - 20
    for goal, whole, meets, value, unit in [
            (f"--budget={budget / 10}", budget, listing.g <= budget, listing.f, 1),
            (f"--target={target}", None, listing.f <= target, listing.g, 10),
            ("--ratio=2.5", None, True, listing.g + 4 * listing.f, 4)]:
        allowed = listing.obeys(whole) & meets
        for exact in ([], ["--exact"]):
            done = cli.run_text("solve", text, goal, *listing.options(), *exact)
            if not allowed.any():
                check_clash(listing, done, whole, meets)
                continue
            answer, best = read(done), value[allowed].min()
            number = find(listing, answer)
            assert allowed[number] and (answer["optimal"] or not exact)
            assert (answer["g"], answer["f"]) == pytest.approx(
                (listing.g[number] / 10, listing.f[number]))
            assert value[number] == best or not answer["optimal"]
            assert "ratio" in goal or answer["bound"] <= best / unit + 1e-9
            listed = {rule["rule"]: rule for rule in answer["rules"]}
            for rule in listing.rules:
                others = [other for other in listing.rules if other is not rule]
                price = best - value[listing.obeys(whole, others) & meets].min()
                shown = listed[rule[0].removesuffix(".0")]
                assert shown["obeyed"] and shown["price_proved"]
                assert shown["price"] == pytest.approx(price / unit)
                assert shown["binding"] == (price > 0 or shown["value"] == shown["limit"])


def points_of(curve):
    return [(round(10 * point["g"]), point["f"]) for point in curve["points"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_curve_and_the_staircase(cli, seed):
    _, listing, text, _ = draw(seed)
    done = cli.run_text("curve", text, *listing.options())
    if not listing.obeys().any():
        check_clash(listing, done, None, True)
        return
    stairs, points = listing.stairs(), points_of(read(done))
    assert set(points) <= set(stairs) and corners(points) == corners(stairs)
    assert points_of(read(cli.run_text("curve", text, "--undominated",
                                       *listing.options()))) == stairs

    start = read(cli.run_text("solve", text, "--ratio=1e9", *listing.options()))
    levels = {item["name"]: item["x"] for item in start["items"]}
    for point, total in zip(read(done)["points"][1:], points[1:]):
        assert ("changes" in point) != ("item" in point)
        levels.update({change["item"]: change["x"] for change in point.get("changes", [point])})
        number = listing.number(levels.values())
        assert listing.obeys()[number] and (listing.g[number], listing.f[number]) == total


@pytest.mark.parametrize("seed", SEEDS)
def test_the_verdict_on_today(cli, seed):
    _, listing, text, today = draw(seed)
    obeys = listing.obeys()
    done = cli.run_text("check", text, *listing.options())
    if not obeys.any():
        check_clash(listing, done, None, True)
        return
    verdict = read(done)
    g, f = listing.g[today], listing.f[today]
    stairs = listing.stairs()
    hull = corners(stairs)
    is_on_hull = (g, f) in stairs and f <= np.interp(g, *zip(*hull)) + 1e-9
    assert verdict["efficient"] == (obeys[today] and is_on_hull)
    assert {rule["rule"] for rule in verdict["rules"] if not rule["obeyed"]} == {
        text.removesuffix(".0") for text, judge in listing.rules if not judge(None)[today]}
    for key, allowed, value in [("same_cost", obeys & (listing.g <= g), listing.f),
                                ("same_result", obeys & (listing.f <= f), listing.g)]:
        assert (verdict[key] is not None) == allowed.any()
        if verdict[key]:
            number = find(listing, verdict[key])
            assert allowed[number] and value[number] == value[allowed].min()


@pytest.mark.parametrize("seed", SEEDS)
def test_parts_without_a_max_in_packs_and_from_today(cli, seed):
    rng = random.Random(seed)
    budget, from_today = rng.randint(150, 420), seed % 2
    columns = {"unit_cost": [], "mean": [], "step": [], "current": [], "weight": [], "group": []}
    levels = []
    for _ in range(4):
        cost, mean, step = rng.randint(25, 90), rng.randint(3, 40) / 10, rng.choice([1, 1, 2])
        today, weight = step * rng.randint(0, 2), rng.randint(1, 9)
        for column, cell in zip(columns.values(),
                                [cost / 10, mean, step, today, weight, rng.choice("AB")]):
            column.append(cell)
        x = np.arange(0, budget // cost + 1, step) + today * from_today
        loss = mean * stats.poisson.sf(x - 1, mean) - x * stats.poisson.sf(x, mean)
        levels.append({"x": x, "count": (x > 0) * 1, "g": cost * (x - x[0]), "f": loss,
                       "weight": weight * x})
    listing = Listing(columns["group"], levels)
    for _ in range(rng.randint(1, 3)):
        listing.draw_limit(rng, "weight")
    allowed = listing.obeys(budget) & (listing.g <= budget)
    done = cli.run("solve", columns, "--exact", "--budget", budget / 10, *listing.options(),
                   *["--from-current"] * from_today)
    if not allowed.any():
        assert done.returncode == 3, done.stderr
        return
    answer = read(done)
    assert answer["optimal"] and allowed[find(listing, answer)]
    assert answer["f"] == pytest.approx(listing.f[allowed].min(), rel=1e-9)
