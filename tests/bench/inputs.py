"""Seeded inputs. Each maker returns the columns, a budget and the options that go with them."""
import numpy as np


def spares(count, price=None):
    random = np.random.default_rng(count)
    mean = np.maximum(random.lognormal(0, 1.2, count).round(4), 1e-4)
    cost = price(random) if price else random.lognormal(5, 1.5, count).round(2) + 0.01
    return {"unit_cost": cost, "mean": mean}, round(1.3 * float(mean @ cost), 2), []


def fleet(n_parts, n_bases=20):
    """A row for each part and base. The depots' pipelines are as the means of spares()."""
    parts, _, _ = spares(n_parts)
    random = np.random.default_rng(n_bases)
    shares = random.dirichlet(np.full(n_bases, 4), n_parts)
    depot_time = random.integers(20, 180, n_parts)
    columns = {
        "item": np.repeat([f"P{number}" for number in range(n_parts)], n_bases),
        "unit_cost": np.repeat(parts["unit_cost"].round(2), n_bases),
        "site": np.tile([f"B{number}" for number in range(n_bases)], n_parts),
        "demand_rate": ((parts["mean"] / depot_time)[:, None] * shares).round(7).ravel(),
        "ship_time": np.tile(random.integers(1, 10, n_bases), n_parts),
        "depot_time": np.repeat(depot_time, n_bases),
    }
    return columns, round(2 * float(parts["mean"] @ parts["unit_cost"]), 2), []


def equal_costs(count):
    return spares(count, lambda random: np.full(count, 25.0))


def wide_prices(count):
    return spares(count, lambda random: (10 ** random.uniform(-3, 7, count)).round(3))


def lumpy_demand(count):
    columns, budget, options = spares(count)
    vmr = np.random.default_rng(1).uniform(1, 20, count).round(2)
    return {**columns, "vmr": vmr}, budget, options


def projects(cost, benefit):
    return {"unit_cost": cost, "benefit": benefit}, float(cost.sum() // 2), ["--model", "projects"]


def equal_quotients(count):
    cost = np.random.default_rng(count).integers(100, 1_000_000, count) / 100
    return projects(cost, 3 * cost)


def correlated(count, largest):
    cost = np.random.default_rng(count).integers(1, largest + 1, count)
    return projects(cost, cost + largest // 10)


def correlated_unrounded(count):
    cost = np.random.default_rng(count).uniform(1, 1000, count)
    return projects(cost, cost + 100)


def inversely_correlated(count, largest):
    benefit = np.random.default_rng(count).integers(1, largest + 1, count)
    return projects(benefit + largest // 10, benefit)


def nearly_correlated(count, largest):
    random = np.random.default_rng(count)
    cost = random.integers(1, largest + 1, count)
    noise = random.integers(-(largest // 500), largest // 500 + 1, count)
    return projects(cost, cost + largest // 10 + noise)


def long_item(levels):
    columns = {"unit_cost": np.array([1, 730.5, 1210.25]), "size": np.array([levels, 900, 400]),
               "sd": np.array([1, 9000, 20000])}
    return columns, 0.9 * levels + 0.1, ["--model", "sampling"]


def formula(count):
    columns, budget, _ = spares(count)
    return columns, budget, ["--f", "mean*exp(-x/(1+mean))"]


def linked_projects(count):
    """A fifth of them need another project, and a tenth rule one out."""
    random = np.random.default_rng(count)
    cost = random.integers(20, 900, count)
    columns, budget, options = projects(cost, (cost * random.lognormal(0.3, 0.4, count)).round(1))
    columns["group"] = random.choice(["IT", "Sales", "Plant", "Energy"], count)
    columns["engineers"] = (cost / 100 * random.lognormal(0, 0.5, count)).round() + 1
    for key, share in (("requires", 0.2), ("excludes", 0.1)):
        other = (np.arange(count) + random.integers(1, count, count)) % count
        names = np.char.add("P", other.astype(str))
        columns[key] = np.where(random.random(count) < share, names, "")
    return columns, budget, options


def grouped_spares(count):
    columns, budget, options = spares(count)
    random = np.random.default_rng(6)
    return {**columns, "group": random.choice(list("ABCDEFGH"), count),
            "weight": random.lognormal(0, 1, count).round(2) + 0.01}, budget, options


def write(path, columns):
    if "item" not in columns:
        count = len(next(iter(columns.values())))
        columns = {"item": np.array([f"P{number}" for number in range(count)]), **columns}
    with open(path, "w") as file:
        print(*columns, sep=",", file=file)
        file.writelines(",".join(value if isinstance(value, str) else f"{value:.12g}"
                                 for value in row) + "\n"
                        for row in zip(*(column.tolist() for column in columns.values())))
