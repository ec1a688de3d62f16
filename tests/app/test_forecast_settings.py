"""The settings, targets and rosters that stand around a call forecast. All are invented."""
import datetime

import openpyxl
import pytest

from test_forecasts import CALLS, TIMES, WITHIN, today_of, write_day


def write_under(cli, *pairs, aht=True):
    table = [("Interval", "Calls", "AHT (s)")] + [(t, n, 240) for t, n in zip(TIMES, CALLS)]
    cli.write("day.csv", [*pairs, ()] + [row if aht else row[:2] for row in table])
    return f"solve day.csv {WITHIN} --each 80%"


PLANNED, UNPLANNED = ("Planned shrinkage", "20%"), ("Unplanned shrinkage", "10%")


@pytest.mark.parametrize("pairs, options, share", [
    ([PLANNED], "", "20%"),
    ([PLANNED, UNPLANNED], "", "30%"),
    ([PLANNED, UNPLANNED], "--answer constant:shrinkage=compound", "28%"),
    ([PLANNED, UNPLANNED], "--answer constant:shrinkage=ignore", "0"),
    ([PLANNED, UNPLANNED, ("Total shrinkage", "35%")], "", "35%"),
    ([("Annual leave", "12%"), ("Training", "8%"), PLANNED, UNPLANNED], "", "30%"),
    ([("Holidays", "12%"), ("Sickness", "0.05"), ("Breaks (%)", 8), ("Lunch", 30)], "", "25%"),
    ([("Off-phone time", "25%")], "", "25%"),
])
def test_parts_of_shrinkage_above_the_table(cli, pairs, options, share):
    expected = cli.json(f"{write_under(cli)} --set shrinkage={share}")["g"]
    assert cli.json(f"{write_under(cli, *pairs)} {options}")["g"] == expected


def test_parts_of_a_call_above_the_table(cli):
    command = write_under(cli, ("Avg talk time", "3:00"), ("Hold (s)", 30), ("Wrap-up (min)", 1.5),
                          aht=False)
    assert cli.json(command)["items"][3]["load"] == pytest.approx(20)


@pytest.mark.parametrize("label, words", [("Volume uplift", "is not applied"),
                                          ("Absence", "is taken to be in the shrinkage")])
def test_a_share_that_is_not_used_is_named(cli, label, words):
    command = write_under(cli, ("Shrinkage", "30%"), (label, "10%"))
    assert f"“{label}” {words}" in cli.run(command).stderr


@pytest.mark.parametrize("headers", [("yhat_lower", "yhat_upper", "yhat"),
                                     ("Base forecast", "Adjustment", "Final forecast")])
def test_the_forecast_among_its_neighbours(cli, headers):
    cli.write("day.csv", [("Time", *headers, "AHT (s)")] + [(t, 10, 50, 30, 180) for t in TIMES])
    items = cli.json(f"solve day.csv {WITHIN} --each 80%")["items"]
    assert [item["load"] for item in items] == pytest.approx([3] * 4)


@pytest.mark.parametrize("parts, options, share", [
    ([PLANNED, UNPLANNED], "", "30%"),
    ([PLANNED, UNPLANNED], "--answer shrinkage-parts=first", "20%"),
    ([("Internal shrinkage (%)", 20), ("External shrinkage (%)", 10)], "", "30%"),
    ([PLANNED, UNPLANNED, ("Total shrinkage", "35%")], "", "35%"),
])
def test_parts_of_shrinkage_in_columns(cli, parts, options, share):
    command = write_under(cli)
    expected = cli.json(f"{command} --set shrinkage={share}")["g"]
    headers, cells = zip(*parts)
    cli.write("day.csv", [("Interval", "Calls", "AHT (s)", *headers)] +
              [(t, n, 240, *cells) for t, n in zip(TIMES, CALLS)])
    assert cli.json(f"{command} {options}")["g"] == expected


DAY = [["Time", "Calls", "AHT (s)"], *([time, count, 240] for time, count in zip(TIMES, CALLS))]
ACROSS = [list(row) for row in zip(*DAY)]
SETTINGS = [["Service level", "80/20"], ["Shrinkage", "30%"], ["Max occupancy", "75%"]]


def save_sheets(cli, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(cli.folder / "plan.xlsx")


def beside(notes):
    return [row + [None, *note] for row, note in zip(DAY, notes + [[], []])]


@pytest.mark.parametrize("sheets", [
    {"Forecast": [*ACROSS, [], *SETTINGS]},
    {"Forecast": [*ACROSS, *SETTINGS]},
    {"Forecast": [["Monday"], *SETTINGS, [], *ACROSS]},
    {"Forecast": beside(SETTINGS)},
    {"Forecast": beside([["Setting", "Value"], *SETTINGS])},
    {"Forecast": [["Service level", "Answer time (s)", "Shrinkage", "Max occupancy"],
                  [0.8, 20, 0.3, 0.75], [], *DAY]},
    {"Forecast": DAY, "Inputs": SETTINGS},
    {"Forecast": DAY, "Inputs": [["Input", "Value"], *SETTINGS]},
    {"Forecast": DAY, "Inputs": [["Input", "Value", "Unit"], ["Service level", 80, "%"],
                                 ["Answer within", 20, "seconds"], ["Shrinkage", 30, "%"],
                                 ["Occupancy ceiling", 75, "%"]]},
    {"Forecast": [["SL target", "Threshold (s)", "Shrinkage", "Occ cap", "Volume uplift"],
                  [0.8, 20, 0.3, 0.75, 0.1], [], *DAY]},
    {"Forecast": [["Target: 80% of calls in 20 secs. Keep agents no more than 75% busy. "
                   "Allow 30% for shrinkage."], [], *ACROSS]},
    {"Forecast": [*DAY, [], ["Notes"], ["Goal is 80% answered in 20 seconds"],
                  ["Occupancy must not exceed 75%"], ["Assume 30% shrinkage"]]},
    {"Forecast": [["Goal: 80/20, shrinkage 30%, occupancy no higher than 75%"], [], *DAY]},
    {"Forecast": [["80% in 20 s with 30% shrinkage and max occupancy 75%, AHT 4:00"], [],
                  *(row[:2] for row in DAY)]},
    {"Forecast": DAY, "Notes": [["We aim to answer 80% of calls within 20 seconds."],
                                ["Allow 30% for shrinkage."], ["Keep occupancy below 75%."]]},
    {"Forecast": [["Allow 30% for shrinkage"], [], *DAY], "Inputs": [
        ["SLA 80/20"], ["Keep occupancy below 75%."]]},
    {"Forecast": [["Start", "Inbound", None, "Inputs"]] + [
        [*row[:2], None, *note] for row, note in zip(DAY[1:], [
            ["Handle time", "4m 0s"], ["SLA", "80/20"], ["Shrinkage", 0.3],
            ["Occupancy ceiling", 0.75]])]},
])
def test_settings_hold_for_every_interval_wherever_they_stand(cli, sheets):
    write_day(cli)
    typed = cli.json(f"solve day.csv {WITHIN} --each 80% --set shrinkage=30% "
                     "--set max_occupancy=75%")
    save_sheets(cli, **sheets)
    read = cli.json("solve plan.xlsx --answer goal=each")
    assert (read["f"], read["g"]) == (typed["f"], typed["g"])
    assert "no account" not in cli.run("solve plan.xlsx --answer goal=each").stderr


@pytest.mark.parametrize("label, value, shrinkage, asks", [
    ("Shrinkage factor", 1.25, "20%", True), ("Shrinkage factor", 0.8, "20%", True),
    ("Shrinkage", 1.25, "20%", True), ("Shrinkage factor", 0.3, "30%", False),
    ("Shrinkage (%)", 1.25, "1.25%", False)])
def test_a_shrinkage_factor_is_no_share(cli, label, value, shrinkage, asks):
    write_day(cli)
    typed = cli.json(f"solve day.csv {WITHIN} --each 80% --set shrinkage={shrinkage}")
    save_sheets(cli, Forecast=DAY, Assumptions=[["Grade of service", "80% / 20s"], [label, value]])
    command = "solve plan.xlsx --answer goal=each"
    assert cli.json(command)["g"] == typed["g"]
    assert ("constant:shrinkage=ignore" in cli.run(command).stderr) == asks


@pytest.mark.parametrize("label, as_setting, as_column", [
    ("Max occ", True, True), ("Target occupancy", True, True),
    ("Agent utilisation cap", True, True), ("Occupancy", True, False),
    ("Agent occupancy (max)", True, False), ("Occupancy (last week)", False, False),
    ("Min occupancy target", False, False)])
def test_names_of_the_occupancy_cap(cli, label, as_setting, as_column):
    def is_capped(**sheets):
        save_sheets(cli, **sheets)
        items = cli.json(f"solve plan.xlsx {WITHIN} --each 80%")["items"]
        return max(item["occupancy"] for item in items) <= 0.6

    assert is_capped(Forecast=DAY, Assumptions=[[label, 0.6]]) == as_setting
    assert is_capped(Forecast=[DAY[0] + [label], *(row + [0.6] for row in DAY[1:])]) == as_column


@pytest.mark.parametrize("targets", [[0.9] * 4, [80, 90, 80, 80], ["90%", "80%", "", "80%"]])
def test_a_column_of_targets_gives_the_goal(cli, targets):
    cli.write("day.csv", [row + [cell] for row, cell in zip(DAY, ["SL target", *targets])])
    command = f"solve day.csv {WITHIN} --answer own-targets=ignore"
    staff = {each: [item["x"] for item in cli.json(f"{command} --each {each}%")["items"]]
             for each in (80, 90)}
    assert staff[80] != staff[90]
    wanted = [staff[90 if cell in (0.9, 90, "90%") else 80][row]
              for row, cell in enumerate(targets)]
    cli.run(f"export day.csv {WITHIN} --answer goal=each -o day.marginal")
    assert [item["x"] for item in cli.json("solve day.marginal")["items"]] == wanted


def test_inputs_count_when_the_forecasts_sheet_is_chosen(cli):
    save_sheets(cli, Forecast=DAY, Inputs=SETTINGS)
    command = "solve plan.xlsx --answer goal=each"
    assert cli.json(f"{command} --sheet Forecast")["g"] == cli.json(command)["g"]


@pytest.mark.parametrize("notes", [
    ["Shrinkage is 40% at lunch"], ["Occupancy must not be below 60%"], ["Occupancy is 60%"],
    ["Allow 30% for shrinkage", "Allow 20% for shrinkage"], ["Shrinkage 30%, 40% at lunch"],
])
def test_a_sentence_that_may_not_hold_for_all_rows_is_not_applied(cli, notes):
    write_day(cli)
    command = f"solve day.csv {WITHIN} --each 80%"
    plain = cli.json(command)["g"]
    cli.write("day.csv", [*DAY, [], *([note] for note in notes)])
    assert cli.json(command)["g"] == plain


@pytest.mark.parametrize("note", ["Shrinkage 30%, 40% at lunch", "Sales need 90% in 10 seconds"])
@pytest.mark.parametrize("is_apart", [False, True])
def test_a_setting_that_cannot_be_read_is_pointed_out(cli, note, is_apart):
    save_sheets(cli, **({"Forecast": DAY, "Notes": [[note]]} if is_apart else
                        {"Forecast": [[note], [], *DAY]}))
    assert f"“{note}”" in cli.run(f"solve plan.xlsx {WITHIN} --each 80%").stderr


@pytest.mark.parametrize("note", ["Never fewer than 8 agents", "Do not drop below 8 agents"])
def test_a_bound_put_as_a_denial_is_pointed_out(cli, note):
    cli.write("day.csv", [*DAY, [], [note]])
    assert f"no account of “{note}”" in cli.run(f"solve day.csv {WITHIN} --each 80%").stderr


def test_a_roster_may_list_the_agents_by_name(cli):
    shifts = [["Agent", "Shift start", "Shift end"], ["Ann", "07:00", "08:30"],
              ["Bo", "07:30", "15:00"], ["Cy", "23:00", "07:30"], ["Di", "08:00", "16:00"]]
    command = f"solve plan.xlsx {WITHIN} --each 80%"
    save_sheets(cli, Forecast=DAY, Today=shifts)
    assert [item["x"] - item["change"] for item in cli.json(command)["items"]] == [2, 2, 3, 2]
    save_sheets(cli, Forecast=DAY, Today=shifts + shifts[1:])
    assert "“Today” was not read" in cli.run(command).stderr


def test_heads_today_are_todays_staff(cli):
    write_day(cli, "Heads today", [10, 20, 21, 30])
    assert today_of(cli) == [10, 20, 21, 30]


def test_a_rule_under_times_across_is_pointed_out(cli):
    cli.write("day.csv", [*ACROSS, [], ["No more than 20 agents at once"]])
    assert "no account of “No more than 20" in cli.run(f"solve day.csv {WITHIN} --each 80%").stderr


def rostered(cli, options=""):
    items = cli.json(f"solve plan.xlsx {WITHIN} --each 80% {options}")["items"]
    return [item["x"] - item["change"] for item in items if "change" in item]


@pytest.mark.parametrize("roster, staff", [
    ([["Time", "Agents"], ["08:30", 4], ["08:00", 3], ["07:30", 2], ["07:00", 1]], [1, 2, 3, 4]),
    ([["Shift", "Start", "End", "Hours", "Agents"], ["Night", "23:30", "07:30", 8, 3],
      ["Early", "07:00", "15:00", 8, 10], ["Day", "08:30", "16:30", 8, 5]], [13, 10, 10, 15]),
    ([["Shift", "Heads"], ["07:30-08:30", 6], ["08:00-16:00", 4], ["Total", 10]], [0, 6, 10, 4]),
    ([["Time", "Agents"], ["07:00", 1], ["08:00", 3]], []),
    ([["Day", "Shift", "Agents"], ["Mon", "07:00-15:00", 6], ["Tue", "07:00-15:00", 4]], []),
    ([["Shift", "Agents required"], ["07:00-15:00", 6]], []),
])
def test_todays_roster_on_its_own_sheet(cli, roster, staff):
    save_sheets(cli, Forecast=DAY, Roster=roster)
    assert rostered(cli) == staff
    assert rostered(cli, "--answer roster-sheet=ignore") == []


def test_a_weeks_roster_is_matched_by_day(cli):
    week = [["AHT (s)", 240], [], ["Time", "Mon", "Tue"], ["07:00", 40, 50], ["07:30", 60, 70]]
    save_sheets(cli, Week=week, Rota=[["Time", "Tue", "Mon"], ["07:00", 20, 10], ["07:30", 40, 30]])
    assert rostered(cli, "--set shrinkage=30%") == [7, 14, 21, 28]
    save_sheets(cli, Week=week, Rota=[["Time", "Agents"], ["07:00", 10], ["07:30", 30]])
    assert rostered(cli) == []


@pytest.mark.parametrize("header, talk, wrap, asks", [
    ("Wrap (s)", "4:00", 30, False),
    ("Wrap (min)", "4:00", 0.5, False),
    ("Wrap", "4:00", 30, True),
    ("Wrap", "4:00", 0.5, True),
    ("Wrap", "4:00", "0:30", False),
    ("Wrap", 240, datetime.time(0, 30), True),
    ("Wrap", datetime.time(4, 0), datetime.time(0, 30), True),
    ("Wrap", datetime.time(4, 0), datetime.time(0, 0, 30), False),
])
def test_each_part_of_a_call_is_written_in_its_own_way(cli, header, talk, wrap, asks):
    save_sheets(cli, Day=[["Time", "Calls", "Talk", header],
                          ["07:00", 40, talk, wrap], ["07:30", 60, talk, wrap]])
    command = f"solve plan.xlsx {WITHIN} --each 80%"
    assert [item["load"] for item in cli.json(command)["items"]] == pytest.approx([6, 9])
    said = cli.run(command).stderr
    assert ("Is “Wrap” in" in said or "“Wrap” in row" in said) == asks


@pytest.mark.parametrize("name", ["Inputs", "Assumptions"])
def test_a_sheet_of_settings_may_have_its_labels_across(cli, name):
    settings = [["AHT (min)", "Answer within (s)", "Shrinkage %", "Occupancy cap %"],
                [3, 20, 50, 40]]
    save_sheets(cli, Day=[["Time", "Calls"], ["07:00", 40], ["07:30", 60]], **{name: settings})
    items = cli.json("solve plan.xlsx --each 80%")["items"]
    assert [item["scheduled"] for item in items] == [20, 30]


def test_a_weeks_roster_does_not_rival_its_calls(cli):
    save_sheets(cli, Rota=[["Time", "Mon", "Tue"], ["07:00", 10, 20], ["07:30", 30, 40]],
                Week=[["Time", "Mon", "Tue"], ["07:00", 40, 50], ["07:30", 60, 70]],
                Settings=[["AHT (s)", 240]])
    assert rostered(cli) == [10, 20, 30, 40]


def write_two_columns(cli, *settings):
    cli.write("day.csv", [*settings, ("AHT (s)", 180), (), ("Time", "Calls"),
                          ("07:00", 40), ("07:30", 60)])


def test_an_unknown_setting_does_not_hide_a_header_of_two_columns(cli):
    write_two_columns(cli, ("Team leaders", 3), ("Desks", 45))
    items = cli.json(f"solve day.csv {WITHIN} --each 80%")["items"]
    assert [item["load"] for item in items] == pytest.approx([4, 6])


@pytest.mark.parametrize("label, caps", [
    ("Agents busy at most", True), ("Max busy time", True), ("Occupancy no higher than", True),
    ("Agents busy at most at lunch", False), ("Agents busy at least", False)])
def test_a_label_may_word_the_occupancy_cap(cli, label, caps):
    write_two_columns(cli, (label, "40%"))
    items = cli.json(f"solve day.csv {WITHIN} --each 80%")["items"]
    assert ([item["x"] for item in items] == [10, 15]) == caps


@pytest.mark.parametrize("settings, is_goal", [
    ([("% answered", 80), ("Threshold (s)", 20)], True),
    ([("Calls answered in time", "80%"), ("Threshold (s)", 20)], True),
    ([("TSF", "80%"), ("AWT (s)", 20)], True),
    ([("Answered within 20s", "80%")], True),
    ([("Calls answered", 80), ("Threshold (s)", 20)], False),
    ([("% answered last week", 80), ("Threshold (s)", 20)], False)])
def test_a_share_of_calls_answered_is_the_service_level(cli, settings, is_goal):
    write_two_columns(cli, *settings)
    assert ("no part" not in cli.run("solve day.csv --each 80%").stderr) == is_goal
