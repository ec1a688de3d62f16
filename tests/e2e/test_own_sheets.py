"""From an analyst's own sheet on the clipboard to the right answer, counting the gestures.

A gesture is a click, a shortcut, or a value typed and ended with Enter. All data is invented.
"""
import itertools
import math
import re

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


def choose_entry(window, label):
    window.wait_for(lambda: [item for item in window.walk()
                             if "menu item" in item.role and label in item.name],
                    label)[0].activate()


def close_notices(window):
    window.find(re.compile("Review"), "push button")
    window.find("_Close Close", "push button").click()
    window.wait_for(lambda: not window.find_all("_Close Close"), "the notices to close")


def share_in_time(calls, clock, agents, within=20):
    """Erlang C, for the calls of half an hour."""
    seconds = 60 * int(clock[:2]) + int(clock[3:])
    load = calls * seconds / 1800
    if agents <= load:
        return -math.inf
    queued = poisson.pmf(agents, load) * agents / (agents - load)
    waits = queued / (queued + poisson.cdf(agents - 1, load))
    return 1 - waits * math.exp(-(agents - load) * within / seconds)


FORECAST = as_copied(["Billing, Monday"], [], ["Interval", "Calls offered", "AHT"], *CALLS,
                     ["Total", 229, "04:18"])


def test_a_half_hourly_forecast_with_a_target_for_each_interval(open_window, clipboard):
    clipboard.set(FORECAST)
    window = open_window()
    perform(lambda: window.key("ctrl+v"),
            lambda: window.press("20 s"),
            lambda: window.press("Kind of goal"),
            lambda: choose_entry(window, "Target for each item"),
            lambda: window.find("Each item", "text") and window.type("90%\n"))
    expect(lambda: window.levels,
           [next(x for x in itertools.count(1) if share_in_time(calls, clock, x) >= 0.9)
            for _, calls, clock in CALLS])


def test_a_half_hourly_forecast(open_window, clipboard):
    clipboard.set(FORECAST)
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


def test_without_a_table_there_is_no_reading_to_review(open_window):
    window = open_window()
    window.press("Open")
    entry = window.wait_for(lambda: [item for item in window.walk() if "menu item" in item.role
                                     and "Table Was Read" in item.name], "the entry")[0]
    assert not entry.has_state("sensitive")


def test_a_finding_is_overruled_after_the_paste(open_window, clipboard):
    clipboard.set(as_copied(["Part", "Mean", "Standard price", "Price unit"],
                            ["Screw", 9, 200, 100], ["Pump", 1, 50, 1], ["Total", 10]))
    window = open_window()
    window.key("ctrl+v")
    close_notices(window)
    window.set_goal(30)
    expect(lambda: window.levels, [15, 0])

    window.choose("Open", "How the Table Was Read")
    window.find(re.compile("is for as many units"), "combo box").click()
    window.key("End", "Return")
    window.says("is for one unit")
    window.press("Apply")
    expect(lambda: window.levels, [0, 0])
    window.key("ctrl+z")
    expect(lambda: window.levels, [15, 0])


def test_a_value_above_the_table_is_read_anew(open_window, tmp_path):
    def write(minutes):
        (tmp_path / "calls.csv").write_text(
            f"AHT (min),{minutes}\nAnswer within (s),20\n\nTime,Calls\n08:00-08:30,69\n")

    def needed(clock):
        return next(x for x in itertools.count(1) if share_in_time(69, clock, x) >= 0.8)
    write(4)
    window = open_window("calls.csv")
    close_notices(window)
    window.set_goal("80%")
    expect(lambda: window.levels, [needed("04:00")])
    write(6)
    window.choose("Open", "Reload Items")
    close_notices(window)
    expect(lambda: window.levels, [needed("06:00")])


def test_a_notice_beside_a_question_is_not_repeated(open_window, tmp_path):
    (tmp_path / "calls.csv").write_text(
        "SL goal,20 s\nShrinkage,30%\n\nInterval,Calls,AHT\n"
        "08:00,22,280\n08:30,35,285\nTotal,57,\n")
    window = open_window("calls.csv")
    notice = re.compile("totals, so left out")
    window.find(notice)
    window.press("Import")
    window.chart.point()
    assert not window.find_all(notice)
