"""Call forecasts by the half hour, as a planner has them. All are invented."""
import csv
import datetime

import openpyxl
import pytest

from books import workbook
from test_pictures import lines_of

TIMES = ["07:00", "07:30", "08:00", "08:30"]
CALLS = [40, 62, 95, 120]
WITHIN = "--set answer_within=20s"


def write_day(cli, header=None, staff=(), calls="Calls", aht="AHT (s)"):
    rows = [("Interval", calls, aht)] + [(time, count, 240) for time, count in zip(TIMES, CALLS)]
    if header:
        rows = [(*row, cell) for row, cell in zip(rows, [header, *staff])]
    cli.write("day.csv", rows)


def today_of(cli, options=""):
    answer = cli.json(f"solve day.csv {WITHIN} --each 80% {options}")
    return [item["x"] - item["change"] for item in answer["items"]]


def text_of(cli, command):
    cli.run(f"export {command} -o a.pdf")
    return " ".join(" ".join(lines_of(cli.folder / "a.pdf")).split())


@pytest.mark.parametrize("header", ["Scheduled Agents", "Rostered", "Scheduled", "Sched FTE",
                                    "Sched Open", "On rota"])
def test_shrinkage_comes_off_a_roster(cli, header):
    write_day(cli, header, [10, 20, 21.5, 30])
    assert today_of(cli, "--set shrinkage=30%") == [7, 14, 15, 21]
    assert today_of(cli) == [10, 20, 22, 30]


def test_a_roster_is_judged_as_those_at_work(cli):
    write_day(cli, "Rostered", [10, 20, 20, 30])
    roster = cli.json(f"check day.csv {WITHIN} --set shrinkage=30%")
    write_day(cli, "Agents at work", [7, 14, 14, 21])
    at_work = cli.json(f"check day.csv {WITHIN} --set shrinkage=30%")
    assert (roster["f"], roster["g"]) == (at_work["f"], 80)
    assert "warnings" not in at_work


@pytest.mark.parametrize("wage", [1, 12.5])
def test_changes_are_counted_from_the_roster_as_it_is_paid(cli, wage):
    # At 30%, 11 and 14 leave 7 and 9 whole agents at work, as 10 and 13 would.
    roster = [11, 14, 21, 34]
    write_day(cli, "Rostered", roster)
    command = f"day.csv {WITHIN} --set shrinkage=30% --set unit_cost={wage}"
    assert cli.json("check " + command)["g"] == wage * sum(roster)
    for goal in ("--each 80%", "--set min=100% --set max=100%"):
        plan = cli.json(f"solve {command} {goal} --budget {200 * wage}")
        moves = [wage * (item["scheduled"] - had) for item, had in zip(plan["items"], roster)]
        assert plan["buy"] == sum(move for move in moves if move > 0)
        assert plan["release"] == -sum(move for move in moves if move < 0)
        cli.run(f"export {command} {goal} --budget {200 * wage} --kind changes -o a.csv")
        with open(cli.folder / "a.csv", encoding="utf-8") as file:
            assert sum(float(row["delta_g"]) for row in csv.DictReader(file)) == sum(moves)
    extra = cli.json(f"solve {command} --from-current --budget {6 * wage} --exact")
    added = [max(0, item["scheduled"] - had) for item, had in zip(extra["items"], roster)]
    assert extra["g"] == wage * sum(added) and sum(added) >= 5


def test_a_roster_that_is_mapped_to_current_is_doubted(cli):
    write_day(cli, "Scheduled", [10, 20, 20, 30])
    command = f"check day.csv {WITHIN} --map Scheduled=current"
    assert "Scheduled=rostered" in cli.run(command + " --set shrinkage=30%").stderr
    assert "rostered" not in cli.run(command).stderr


def test_a_roster_survives_saving_and_exporting(cli):
    write_day(cli, "Scheduled", [10, 20, 20, 30])
    command = f"day.csv {WITHIN} --set shrinkage=30% --each 80%"
    for name in ("a.marginal", "a.csv"):
        cli.run(f"export {command} -o {name}")
        assert cli.json(f"check {name}")["f"] == pytest.approx(
            cli.json(f"check day.csv {WITHIN} --set shrinkage=30%")["f"])


def test_a_mean_of_staff_is_rounded_with_a_warning(cli):
    write_day(cli, "Avg Staffed", [8.2, 12.5, 15, 19.9])
    assert today_of(cli) == [8, 13, 15, 20]
    assert "56 in all, in place of 55.6" in cli.run(f"check day.csv {WITHIN}").stderr


@pytest.mark.parametrize("calls, aht", [("NCO", "AHT (s)"), ("Fcst Vol", "Fcst AHT (s)")])
def test_the_trades_headers(cli, calls, aht):
    write_day(cli, calls=calls, aht=aht)
    answer = cli.json(f"solve day.csv {WITHIN} --each 80%")
    assert [item["load"] for item in answer["items"]] == pytest.approx(
        [count * 240 / 1800 for count in CALLS])
    assert "warnings" not in answer


def test_a_time_is_set_with_its_unit(cli):
    write_day(cli)
    late = [cli.json(f"solve day.csv --budget 60 --set answer_within={time}")["f"]
            for time in ("30s", "0.5min", "20s")]
    assert late[0] == pytest.approx(late[1]) and late[2] > late[0]
    assert "= 20 s" in text_of(cli, f"day.csv {WITHIN} --budget 60")


@pytest.mark.parametrize("size", ["Customers (N)", "Customers", "Outlets (N)", "Accounts"])
def test_a_survey_of_customers_is_no_queue(cli, size):
    cli.write("survey.csv", [("Region", size, "Est. std dev"), ("North", 1000, 10),
                             ("South", 3000, 10)])
    assert [item["x"] for item in cli.json("solve survey.csv --budget 40")["items"]] == [10, 30]


def test_intervals_add_up_to_time_and_not_to_people(cli):
    write_day(cli)
    total = cli.json(f"solve day.csv {WITHIN} --each 80%")["g"]
    command = f"day.csv {WITHIN} --each 80%"
    assert f"A total of {total} agent half-hours" in text_of(cli, command + " --kind chart")
    report = text_of(cli, command)
    assert f"Total {total} " in report and f"Schedule {total} agent half-hours" in report
    assert "Spend" not in report and "Cost" not in report
    assert "Cost" in text_of(cli, command + " --set unit_cost=12")


def test_a_planner_reads_of_the_service_level_and_of_agents(cli):
    write_day(cli, "Rostered", [8, 11, 15, 19])
    command = f"day.csv {WITHIN} --budget 60"
    answer = cli.json("solve " + command)
    share = f"{100 * (1 - answer['f'] / sum(CALLS)):.2f}%"
    assert answer["measure_name"] == "Answered in time"
    assert f"raises the service level to {share}" in text_of(cli, command + " --kind chart")
    report = text_of(cli, command)
    assert f"The service level is expected to be {share}" in report
    assert not {"money", "costs", "spends", "pays"} & set(report.split())
    more = cli.json(f"solve day.csv {WITHIN} --budget 61")
    assert f"by {100 * (answer['f'] - more['f']) / sum(CALLS):.2g} points" in report
    risk = cli.run(f"risk {command} --vary Calls=10% --draws 100").stdout
    assert "Service level" in risk and "late answers" not in risk.lower()


def test_a_rule_on_agents_speaks_of_staffing(cli):
    cli.write("day.csv", [("Interval", "Group", "Calls", "AHT (s)")] +
              [(time, "Early" if time < "08" else "Late", 60, 180) for time in TIMES])
    command = f"day.csv {WITHIN} --budget 40 --rule g[Early]<=15"
    assert "Staffing in Early is at most 15" in text_of(cli, command)
    assert "Spending on Early" in text_of(cli, command + " --set unit_cost=1")


def test_a_budget_that_the_target_for_each_rules_out(cli):
    write_day(cli)
    done = cli.run(f"solve day.csv {WITHIN} --each 80% --budget 47", status=3)
    assert "target of 80%" in done.stderr


def test_an_understaffed_roster_has_its_intervals_named_and_its_changes_listed(cli):
    write_day(cli, "Rostered", [9, 5, 6, 7])
    verdict = cli.run("check day.csv").stdout
    assert "07:30 has 5" in verdict and "08:00, 08:30." in verdict
    assert "∞" not in cli.run("solve day.csv --budget 60").stdout
    cli.run("export day.csv --budget 60 --kind changes -o a.csv")
    with open(cli.folder / "a.csv", encoding="utf-8") as file:
        assert sum(int(row["change"]) for row in csv.DictReader(file)) == 60 - 27


def test_the_curve_has_no_jargon(cli):
    assert "Gain per cost" in cli.run("curve table.csv").stdout


@pytest.mark.parametrize("queue", ["Queue", "Skill"])
@pytest.mark.parametrize("options", ["", "--map {}=group"])
def test_dates_slots_and_queues(cli, queue, options):
    book = openpyxl.Workbook()
    book.active.append(["Date", "Slot", queue, "Calls", "AHT (s)"])
    for day in (3, 4):
        for minute in (0, 30):
            for name in ("Sales", "Help"):
                book.active.append([datetime.date(2031, 3, day), datetime.time(7, minute), name,
                                    40 + day, 240])
    book.save(cli.folder / "week.xlsx")
    command = f"week.xlsx {WITHIN} --each 80% {options.format(queue)}"
    answer = cli.json("solve " + command)
    assert answer["items"][3]["name"] == "2031-03-03 07:30 Help" and answer["unused"] == []
    cli.run(f"export {command} -o a.csv")
    assert f"group ({queue})" in (cli.folder / "a.csv").read_text()


def loads_of(cli, options=""):
    answer = cli.json(f"solve wide.csv {WITHIN} --each 80% {options}")
    return {item["name"]: round(item["load"], 6) for item in answer["items"]}


WIDE_LOADS = {"Sales 07:00": 4, "Help 07:00": 2, "Sales 07:30": 6, "Help 07:30": 4}


@pytest.mark.parametrize("headers", [
    ("Sales calls", "Sales AHT (s)", "Help calls", "Help AHT (s)"),
    ("NCO - Sales", "AHT (s) - Sales", "NCO - Help", "AHT (s) - Help"),
    ("Sales Fcst Vol", "Sales Fcst AHT (s)", "Help Fcst Vol", "Help Fcst AHT (s)")])
def test_queues_side_by_side(cli, headers):
    cli.write("wide.csv", [("Interval", *headers, "Total calls"), ("07:00", 40, 180, 10, 360, 50),
                           ("07:30", 60, 180, 20, 360, 80), ("Total", 100, "", 30, "", 130)])
    assert loads_of(cli) == WIDE_LOADS


def test_bare_names_of_queues_are_asked_about(cli):
    cli.write("wide.csv", [("Interval", "Sales", "Help", "AHT (s)"), ("07:00", 40, 20, 180),
                           ("07:30", 60, 40, 180)])
    assert "queues=yes" in cli.run("solve wide.csv --budget 40").stderr
    assert loads_of(cli, "--answer queues=yes") == WIDE_LOADS
    assert loads_of(cli, "--map Help=arrival_rate") == {"07:00": 2, "07:30": 4}


def test_a_forecast_beside_the_actual_calls_is_one_queue(cli):
    cli.write("wide.csv", [("Interval", "Forecast calls", "Actual calls", "AHT (s)"),
                           ("07:00", 40, 20, 180), ("07:30", 60, 40, 180)])
    assert loads_of(cli) == {"07:00": 4, "07:30": 6}


def loads_in(cli, rows, options=""):
    cli.write("wide.csv", rows)
    answer = cli.json(f"solve wide.csv {WITHIN} --each 80% {options}")
    loads = [round(item["load"], 6) for item in answer["items"]]
    return loads, " ".join(answer.get("warnings", []))


@pytest.mark.parametrize("past, forecast", [("Last year calls", "Calls forecast"),
                                            ("Calls last week", "Volume"),
                                            ("Calls last week", "Forecast")])
def test_past_calls_yield_to_the_forecast(cli, past, forecast):
    rows = [("Interval", past, forecast, "AHT (s)"), ("07:00", 10, 40, 180), ("07:30", 20, 60, 180)]
    assert loads_in(cli, rows)[0] == [4, 6]


@pytest.mark.parametrize("calls, aht", [("Calls last year", "AHT (s)"),
                                        ("Avg daily calls", "AHT (s)"),
                                        ("Calls last week", "AHT last week")])
def test_times_of_day_outrank_a_longer_period_in_a_header(cli, calls, aht):
    rows = [("Interval", calls, aht), ("07:00", 40, 180), ("07:30", 60, 180)]
    loads, warnings = loads_in(cli, rows)
    assert loads == [4, 6] and "counted per 30 min?" in warnings
    assert loads_in(cli, rows, "--unit arrival_rate=/day")[0][1] == 0.125


@pytest.mark.parametrize("minute", ["Minute", "Min"])
def test_hour_and_minute_in_two_columns(cli, minute):
    rows = [("Hour", minute, "Calls", "AHT (s)")]
    rows += [(hour, start, 40, 180) for hour in (7, 8) for start in (0, 30)]
    assert loads_in(cli, rows) == ([4] * 4, "")
    assert len(loads_of(cli)) == 4
    assert cli.json(f"solve wide.csv {WITHIN} --each 80%")["g"] < 30


def test_numbered_parts_of_an_hour_are_asked_about(cli):
    rows = [("Hour", "Half", "Calls", "AHT (s)")]
    rows += [(hour, half, 40, 180) for hour in (7, 8) for half in (1, 2)]
    assert "counted per h?" in loads_in(cli, rows)[1]


def test_intervals_with_a_point(cli):
    rows = [("Interval", "Calls", "AHT (ms)")]
    rows += [(time.replace(":", "."), 40, 180000) for time in TIMES]
    assert loads_in(cli, rows)[0] == [4] * 4


def test_chats_at_once(cli):
    rows = [("Interval", "Chats", "AHT (s)", "Concurrency"), ("07:00", 40, 180, 2),
            ("07:30", 60, 180, "")]
    loads, warnings = loads_in(cli, rows)
    assert loads == [2, 6] and "approximation" in warnings
    assert loads_in(cli, rows, "--answer concurrency=ignore") == ([4, 6], "")


@pytest.mark.parametrize("header, shares", [("% of day", ["10%", "20%", "30%", "40%"]),
                                            ("% of calls", [10, 20, 30, 40]),
                                            ("Call distribution", [0.1, 0.2, 0.3, 0.4])])
def test_the_calls_of_a_day_are_shared_out(cli, header, shares):
    rows = [("Daily calls", "1,000"), ("AHT (s)", 180), ("", ""), ("Interval", header),
            *zip(TIMES, shares)]
    assert loads_in(cli, rows)[0] == [10, 20, 30, 40]
    mapped = cli.json(f"solve wide.csv {WITHIN} --each 80% --map", f"{header}=arrival_rate")
    assert mapped["items"][0]["load"] == pytest.approx(10)


def test_a_range_goes_with_the_forecast(cli):
    cli.write("day.csv", [("Interval", "Calls last year", "Calls low", "Calls forecast",
                           "Calls high", "AHT (s)"),
                          ("07:00", 10, 30, 40, 50, 180), ("07:30", 20, 50, 60, 70, 180)])
    assert cli.json(f"solve day.csv {WITHIN} --each 80%")["unused"].count("Calls forecast") == 0
    assert "Calls forecast" in cli.run(f"risk day.csv {WITHIN} --each 80%").stdout


def write_sheets(cli, **sheets):
    workbook(**sheets).save(cli.folder / "book.xlsx")


@pytest.mark.parametrize("options", ["", "--sheet Forecast"])
def test_assumptions_on_a_sheet_of_their_own(cli, options):
    write_sheets(cli, Assumptions=[("Parameter", "Value"), ("Service level", "80/20"),
                                   ("Shrinkage", "50%"), ("Occupancy cap", 0.5)],
                 Forecast=[("Interval", "Calls", "AHT (s)"),
                           ("07:00", 40, 180), ("07:30", 60, 180)])
    command = f"solve book.xlsx --each 80% {options}"
    answer = cli.json(command)
    assert [(item["x"], item["scheduled"]) for item in answer["items"]] == [(8, 16), (12, 24)]
    assert "on the sheet “Assumptions”" in cli.run(command).stderr
    assert cli.json(f"{command} --answer constant:shrinkage=ignore")["g"] == 20


@pytest.mark.parametrize("options", ["", "--sheet Volume"])
def test_handle_times_on_a_sheet_of_their_own(cli, options):
    write_sheets(cli, AHT=[("Handle times",), ("Time", "Tue", "Mon"),
                           ("07:30", 720, 540), ("07:00", 360, 180)],
                 Volume=[("Time", "Mon", "Tue"), (datetime.time(7), 10, 10),
                         (datetime.time(7, 30), 10, 10)])
    answer = cli.json(f"solve book.xlsx {WITHIN} --each 80% {options}")
    assert {item["name"]: round(item["load"], 6) for item in answer["items"]} == {
        "Mon 07:00": 1, "Tue 07:00": 2, "Mon 07:30": 3, "Tue 07:30": 4}


def write_numbered(cli, header, numbers):
    cli.write("day.csv", [(header, "Calls", "AHT")] + [(number, 60, 180) for number in numbers])
    return f"solve day.csv {WITHIN} --each 80%"


@pytest.mark.parametrize("header, numbers, load", [
    ("Interval", range(1, 49), 6), ("Period", range(48), 6), ("Slot no", range(1, 97), 12),
    ("Interval", range(1, 337), 6)])
def test_numbered_intervals_fill_a_day(cli, header, numbers, load):
    command = write_numbered(cli, header, numbers)
    assert cli.json(command)["items"][0]["load"] == pytest.approx(load)
    assert f"numbers {len(numbers)} intervals" in cli.run(command).stderr
    assert cli.json(command + " --answer interval=1h")["items"][0]["load"] == pytest.approx(3)


@pytest.mark.parametrize("header, numbers, load", [
    ("Interval", range(1, 25), 6), ("Period", range(17, 41), 6), ("Slot", range(33, 81), 12),
    ("Interval", range(8, 18), 3), ("Interval", range(24), 3), ("Interval", [17, 18, 20, 21], 6)])
def test_the_length_of_numbered_intervals_in_part_of_a_day_is_asked(cli, header, numbers, load):
    command = write_numbered(cli, header, numbers)
    assert cli.json(command)["items"][0]["load"] == pytest.approx(load)
    assert "How long is one interval?" in cli.run(command).stderr
    command += " --answer interval=20min"
    assert cli.json(command)["items"][0]["load"] == pytest.approx(9)
    assert "How long" not in cli.run(command).stderr


def test_numbered_periods_yield_to_the_header(cli):
    rows = [("Period", "Calls a day", "AHT (s)")] + [(n, 960, 180) for n in range(1, 13)]
    assert loads_in(cli, rows)[0] == [2] * 12


def test_other_numbers_tell_no_length(cli):
    assert "does not say over how long" in cli.run(write_numbered(cli, "Team", range(1, 49))).stderr


@pytest.mark.parametrize("header, numbers", [
    ("Interval", range(1, 49)), ("Intvl", [800, 830, 900, 930, 1000]),
    ("Time", [830, 900, 930, 1000])])
def test_half_hours_without_a_clock_are_no_headcount(cli, header, numbers):
    assert "Agent half-hours" in cli.run(write_numbered(cli, header, numbers)).stdout


@pytest.mark.parametrize("header", ["Agents", "No. of staff", "Heads on phones", "Mitarbeiter"])
def test_bare_agents_are_asked_about(cli, header):
    write_day(cli, header, [10, 20, 20, 30])
    command = f"solve day.csv {WITHIN} --each 80%"
    assert today_of(cli) == [10, 20, 20, 30]
    assert "Is that right?" in cli.run(command).stderr
    assert cli.json(command + " --answer current=none")["items"][0].get("change") is None


@pytest.mark.parametrize("header", ["Agents required", "Actual", "Available %"])
def test_other_counts_are_not_todays_staff(cli, header):
    write_day(cli, header, [10, 20, 20, 30])
    assert cli.json(f"solve day.csv {WITHIN} --each 80%")["items"][0].get("change") is None


def test_a_roster_under_the_target_falls_short(cli):
    write_day(cli, "Agents today", [6, 20, 20, 30])
    assert "falls short: 07:00 has 6" in cli.run(f"check day.csv {WITHIN} --each 80%").stdout


@pytest.mark.parametrize("numbers", [range(1, 49), range(17, 41), [800, 830, 900, 930, 1000]])
def test_days_beside_numbered_intervals(cli, numbers):
    header = ("Interval", "Mon", "Tue")
    write_sheets(cli, Volume=[header, (numbers[0], 10)] + [(n, 10, 20) for n in numbers[1:]],
                 AHT=[header] + [(n, 180, 360) for n in reversed(numbers)])
    command = f"solve book.xlsx {WITHIN} --each 80%"
    assert [round(item["load"], 6) for item in cli.json(command)["items"]] == (
        [1] + [1, 4] * (len(numbers) - 1))
    assert "Agent half-hours" in cli.run(command).stdout


def test_queues_beside_numbered_intervals(cli):
    cli.write("day.csv", [("Interval", "Sales calls", "Sales AHT", "Care calls", "Care AHT")] +
              [(number, 10, 180, 20, 360) for number in range(1, 49)])
    answer = cli.json(f"solve day.csv {WITHIN} --each 80%")
    assert [round(item["load"], 6) for item in answer["items"]] == [1, 4] * 48


@pytest.mark.parametrize("header", ["Interval", "Period"])
def test_an_interval_number_is_part_of_the_name(cli, header):
    cli.write("day.csv", [("Day", header, "Calls", "AHT (s)")] +
              [(day, number, 10, 180) for day in ("Mon", "Tue") for number in range(1, 49)])
    items = cli.json(f"solve day.csv {WITHIN} --each 80%")["items"]
    assert (items[0]["name"], items[-1]["name"], items[0]["load"]) == ("Mon 1", "Tue 48", 1)
