"""Closed hours, dated sheets and what the scheduler is handed. All are invented."""
import csv

import openpyxl
import pytest

from test_forecast_settings import rostered, save_sheets, write_two_columns
from test_forecasts import WITHIN, text_of, write_day

SOLVE = f"solve day.csv {WITHIN} --each 80%"


def loads(cli):
    return [item["load"] for item in cli.json(SOLVE)["items"]]


@pytest.mark.parametrize("word", ["closed", "CLOSED", "Lines closed", "geschlossen"])
def test_a_closed_interval_has_no_calls(cli, word):
    cli.write("day.csv", [("Time", "Calls", "AHT (s)", "Rostered"), ("07:00", word, word, word),
                          ("07:30", 40, 180, 6), ("08:00", 60, 180, 9), ("08:30", 50, 180, 9)])
    assert loads(cli) == pytest.approx([0, 4, 6, 5])
    assert "is read as none" in cli.run(SOLVE).stderr


def test_a_day_may_be_closed_throughout(cli):
    cli.write("day.csv", [("AHT (s)", 180), (), ("Time", "Fri", "Sat", "Sun"),
                          ("07:00", 40, 20, "closed"), ("07:30", 60, "closed", "closed"),
                          ("08:00", 50, "closed", "closed")])
    assert loads(cli) == pytest.approx([4, 2, 0, 6, 0, 0, 5, 0, 0])


@pytest.mark.parametrize("calls, aht, options", [
    ("tbc", 180, ""), (40, "closed", ""), ("closed", 180, "--answer closed=fault")])
def test_other_words_remain_faults(cli, calls, aht, options):
    cli.write("day.csv", [("Time", "Calls", "AHT (s)"), ("07:00", calls, aht),
                          ("07:30", 40, 180), ("08:00", 60, 180)])
    cli.run(f"{SOLVE} {options}", status=1)


@pytest.mark.parametrize("nobody", ["closed", "-"])
def test_a_roster_may_be_closed_too(cli, nobody):
    save_sheets(cli, Week=[["Time", "Fri", "Sat"], ["07:00", 40, 50], ["07:30", 60, nobody]],
                Rota=[["Time", "Fri", "Sat"], ["07:00", 10, 20], ["07:30", 30, nobody]],
                Settings=[["AHT (s)", 240]])
    assert rostered(cli) == [10, 20, 30, 0]


@pytest.mark.parametrize("line, is_quoted", [
    ("Mon 11 Jan 2027, v3 (Ada)", False), ("Sales line w/c 4 March", False),
    ("Prepared January 11, 2027", False), ("Never fewer than 8 Jan to Mar", True),
    ("On Monday 3 may leave early", True), ("Trainees 4 from 8-11 Jan 2027", True)])
def test_a_date_is_no_figure(cli, line, is_quoted):
    write_two_columns(cli, ("Help desk",), (line,))
    assert (line in cli.run(SOLVE).stderr) == is_quoted


def test_exports_compare_with_the_roster_as_it_was_typed(cli):
    roster = [10, 20, 21.5, 40]
    write_day(cli, "Rostered", roster)
    options = f"day.csv {WITHIN} --each 80% --set shrinkage=30%"
    needs = [(item["name"], -(-10 * item["x"] // 7))
             for item in cli.json(f"solve {options}")["items"]]
    wanted = {name: (had, need, need - had) for (name, need), had in zip(needs, roster)}
    cli.run(f"export {options} -o a.xlsx")
    book = openpyxl.load_workbook(cli.folder / "a.xlsx")
    header, *rows = book["Changes"].values
    assert header[-3:] == ("Rostered today", "Scheduled", "Roster, change")
    assert {row[0]: row[-3:] for row in rows} == {k: v for k, v in wanted.items() if v[2]}
    assert "Rostered today" in text_of(cli, options)
    cli.run(f"export {options} -o a.csv")
    with open(cli.folder / "a.csv", encoding="utf-8-sig") as file:
        assert [float(row["roster_change"]) for row in csv.DictReader(file)] == [
            change for _, _, change in wanted.values()]
