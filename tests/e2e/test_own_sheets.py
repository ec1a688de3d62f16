"""From an analyst's own sheet on the clipboard to the right answer, counting the gestures.

A gesture is a click, a shortcut, or a value typed and ended with Enter. All data is invented.
"""
import itertools
import math

from scipy.stats import poisson

from driver import expect

CALLS = [("08:00", 42, "04:15"), ("08:30", 69, "04:54"), ("09:00", 118, "03:58")]
PARTS = [("Seal", 120, 14, 12.5), ("Hose", 18, 45, 38), ("Pump", 4, 90, 410)]


def as_copied(*rows):
    return "".join("\t".join(map(str, row)) + "\r\n" for row in rows)


def perform(*gestures):
    assert len(gestures) <= 5
    for gesture in gestures:
        gesture()


def share_in_time(calls, clock, agents, within=20):
    """Erlang C, for the calls of half an hour."""
    seconds = 60 * int(clock[:2]) + int(clock[3:])
    load = calls * seconds / 1800
    if agents <= load:
        return -math.inf
    queued = poisson.pmf(agents, load) * agents / (agents - load)
    waits = queued / (queued + poisson.cdf(agents - 1, load))
    return 1 - waits * math.exp(-(agents - load) * within / seconds)


def test_a_half_hourly_forecast(open_window, clipboard):
    clipboard.set(as_copied(["Billing, Monday"], [], ["Interval", "Calls offered", "AHT"], *CALLS,
                            ["Total", 229, "04:18"]))
    window = open_window()
    perform(lambda: window.key("ctrl+v"),
            lambda: window.press("20 s"),
            lambda: window.chart and window.key("ctrl+b"),
            lambda: window.type("80%\n"))

    def answered(plan):
        return sum(calls * share_in_time(calls, clock, agents)
                   for (_, calls, clock), agents in zip(CALLS, plan)) / 229
    plans = [plan for plan in itertools.product(range(6, 12), range(12, 18), range(16, 24))
             if answered(plan) >= 0.8]
    expect(lambda: window.levels, list(min(plans, key=lambda plan: (sum(plan), -answered(plan)))))
    window.screenshot("/tmp/tables-scratch/s1.png")


def test_a_parts_list_with_annual_usage_and_days(open_window, clipboard):
    clipboard.set(as_copied(["Part no.", "Annual usage", "Lead time (days)", "Unit price"],
                            *[(*part[:3], f"€{part[3]:.2f}") for part in PARTS]))
    window = open_window()
    perform(lambda: window.key("ctrl+v"),
            lambda: window.chart and window.key("ctrl+b"),
            lambda: window.type("1.2k\n"))

    backorders = [[poisson(usage * days / 365).expect(lambda d: d - x, lb=x) for x in range(25)]
                  for _, usage, days, _ in PARTS]
    plans = [plan for plan in itertools.product(range(25), repeat=3)
             if sum(part[3] * x for part, x in zip(PARTS, plan)) <= 1200]
    expect(lambda: window.levels,
           list(min(plans, key=lambda plan: sum(f[x] for f, x in zip(backorders, plan)))))
    window.screenshot("/tmp/tables-scratch/s2.png")
