"""Seeded inputs. Each maker returns the columns, a budget and the options that go with them."""
import numpy as np


def spares(count, price=None):
    random = np.random.default_rng(count)
    mean = np.maximum(random.lognormal(0, 1.2, count).round(4), 1e-4)
    cost = price(random) if price else random.lognormal(5, 1.5, count).round(2) + 0.01
    return {"unit_cost": cost, "mean": mean}, round(1.3 * float(mean @ cost), 2), []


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


def write(path, columns):
    rows = zip(*(column.tolist() for column in columns.values()))
    with open(path, "w") as file:
        print("item", *columns, sep=",", file=file)
        file.writelines(f"P{number},{','.join(f'{value:.12g}' for value in row)}\n"
                        for number, row in enumerate(rows))
