"""A project of version 1 keeps its answer until the user accepts the offer."""
import json

from scipy.stats import poisson

from driver import expect

PRICES = [15, 22]
COLUMNS = [
    {"header": "Part", "key": "item", "texts": ["Seal", "Hose"]},
    {"header": "Demand (per year)", "key": "demand_rate", "values": "36 1"},
    {"header": "Lead time (days)", "key": "lead_time", "values": "30 6"},
    {"header": "Price", "key": "unit_cost", "values": "15 22"},
    {"header": "Mandatory", "key": "mandatory", "texts": ["", "yes"]},
]


def best_stock(means, least_hoses):
    plans = [[seals, hoses] for seals in range(9) for hoses in range(least_hoses, 6)
             if seals * PRICES[0] + hoses * PRICES[1] <= 90]
    return max(plans, key=lambda plan: sum(poisson.sf(range(x), mean).sum()
                                           for x, mean in zip(plan, means)))


def test_units_and_idle_columns_count_once_accepted(open_window, tmp_path):
    (tmp_path / "old.marginal").write_text(json.dumps({
        "format": "marginal", "version": 1, "model": "spares",
        "goal": {"kind": "budget", "value": 90}, "items": {"ids": "1 2", "columns": COLUMNS}}))
    window = open_window("old.marginal")
    old, new = best_stock([36 * 30, 6], 0), best_stock([36 * 30 / 365, 6 / 365], 1)
    expect(lambda: window.levels, old)
    window.key("F5")
    window.find("Leave", "push button").point()
    window.says("different units of time")
    window.press("Convert the Units")
    window.wait_for(lambda: not window.find_all("Warnings"), "the doubt to go")
    window.key("Escape")
    expect(lambda: window.levels, new)
    window.key("ctrl+z")
    expect(lambda: window.levels, old)
