"""The reader's rules, one kind of mess at a time. All data is invented."""
import datetime
import random

import openpyxl
import pytest
from probe import Opened, findings, questions, refusal, run

PROJECTS = "Project,Cost,NPV\nRoof,415,93\nBoiler,262,71\nFans,118,46\n"
NAMES = ["Roof", "Boiler", "Fans"]


def workbook(path, rows, formats=(), merges=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in dict(formats).items():
        book.active[cell].number_format = code
    for cells in merges:
        book.active.merge_cells(cells)
    book.save(path / "sheet.xlsx")
    return path / "sheet.xlsx"


@pytest.mark.parametrize("label", [
    "TOTAL1", "Total*", "Total (a)", "Total²", "Grand total:", "All projects", "Ergebnis",
    "Gesamtsumme", "Total général", "Insgesamt", "**", "", "Portfolio", "Итого"])
@pytest.mark.parametrize("values", ["795,210", "795,70"])
@pytest.mark.parametrize("is_on_top", [False, True])
def test_a_total_is_known_by_being_one(label, values, is_on_top):
    rows = PROJECTS.splitlines()
    rows.insert(1 if is_on_top else 4, f"{label},{values}")
    opened = Opened("\n".join(rows))
    assert opened["item"] == NAMES and "left out" in opened.notices


@pytest.mark.parametrize("last", ["Total knee clinic,120,30", "All-weather pitch,50,20",
                                  "Summer camp,380,101"])
def test_an_item_with_such_a_word_stays_in_silence(last):
    opened = Opened(PROJECTS + last)
    assert (len(opened["item"]), opened.notices) == (4, "")


def test_random_tables_lose_no_row_and_seldom_raise_a_question():
    generator = random.Random(12)
    n_asked = 0
    for _ in range(150):
        count = generator.choice([3, 4, 6, 20, 200])
        step = generator.choice([1, 5, 50])
        rows = [f"P{i},{step * int(generator.lognormvariate(3, 1) + 1)},{generator.randint(1, 99)}"
                for i in range(count)]
        opened = Opened("\n".join(["Project,Cost,NPV"] + rows))
        assert len(opened["item"]) == count
        n_asked += bool(opened.notices)
    assert n_asked <= 3


def test_a_total_under_a_long_table():
    costs = [i % 97 + 1 for i in range(5000)]
    rows = [f"P{i},{cost},3" for i, cost in enumerate(costs)] + [f"Company,{sum(costs)},3"]
    assert Opened("\n".join(["Project,Cost,NPV"] + rows))["unit_cost"] == costs


def test_a_block_of_regions_above_their_states():
    text = ("State,Population\nExamplia,4120377\nNorth,2108437\nSouth,2011940\n"
            "Arden,1503221\nBrill,2011940\nCorve,605216\n")
    assert Opened(text, "f=population^2/x")["item"] == ["Arden", "Brill", "Corve"]


def test_a_total_can_be_kept_and_a_doubt_is_saved():
    assert len(Opened(PROJECTS + "Total,795,210", "answer=totals=keep")["item"]) == 4
    text = PROJECTS + "Total,900,300"
    assert Opened(text)["item"] == NAMES and "Total" in str(Opened(text).project["remarks"])
    kept = Opened(text, "answer=total:Total=keep")
    assert (len(kept["item"]), kept.notices) == (4, "")
    assert "nope" in Opened(PROJECTS, "answer=nope=1").notices


def test_rows_under_the_only_total_are_asked_about():
    text = PROJECTS + "Total,795,210\nDoors,50,20"
    assert questions(text) == ["below-total"]
    assert Opened(text, "answer=below-total=leave-out")["item"] == NAMES


@pytest.mark.parametrize("foot", ["Budget,500,", "Average,265,70", "\nMean,265,70\nMax,415,93",
                                  "Source: finance, with thanks, as of May, unaudited"])
def test_figures_and_notes_at_the_foot(foot):
    assert Opened(PROJECTS + foot)["item"] == NAMES


def test_an_item_without_its_values_stays_to_be_marked():
    assert Opened(PROJECTS.replace("262,71", ","))["unit_cost"] == [415, None, 118]
    assert Opened(PROJECTS.replace("415,93", "TBD,TBD"))["item"] == NAMES


def test_a_range_and_its_header_rows():
    text = "Old,Part,Mean\n,A,9\n\nx,Part,Mean,Unit,y\nx,,,price,y\nx,B,1,5,y\nx,C,2,6,y\nx,D,3,7\n"
    expected = {"item": ["B", "C"], "mean": [1, 2], "unit_cost": [5, 6]}
    for options in (["range=B4:D7"], ["range=$b$4:$d$7", "header-rows=2"]):
        opened = Opened(text, *options)
        assert (opened.columns, opened.rows) == (expected, [6, 7])
    assert Opened(text, "range=B1:C2").columns == {"item": ["A"], "mean": [9]}
    assert refusal(text, "range=B4:").startswith("usage")
    assert "empty" in refusal(text, "range=K1:L9")


def test_header_rows_overrule_the_rule():
    text = "Part,Mean,Price\n,pieces,EUR\nA,1,10\nB,2,20\n"
    assert Opened(text).headers == ["Part", "Mean (pieces)", "Price (EUR)"]
    assert Opened(text, "header-rows=1")["mean"] == ["pieces", 1, 2]


def test_levels_under_a_banner():
    opened = Opened("Part,Price,Backorders at stock,,\n,,0,1,2\nA,3,9,4,1\n")
    assert opened.levels == {"A": [(0, 9, None), (1, 4, None), (2, 1, None)]}


def test_merged_headers_and_groups(tmp_path):
    rows = [["Spares for line 2"], ["Family", "Part", "Lead", None, "Annual usage"],
            [None, None, "time (days)", "buyer"], ["Seals", "A", 30, "Kim", 4],
            [None, "B", 20, "Kim", 6], ["Pumps", "C", 90, "Lee", 1]]
    merges = ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "A4:A5"]
    opened = Opened(workbook(tmp_path, rows, merges=merges))
    assert opened.headers == ["Part", "Family", "Lead time (days)", "Lead (buyer)",
                              "Annual usage"]
    assert (opened["group"], opened["lead_time"]) == (["Seals", "Seals", "Pumps"], [30, 20, 90])


def test_items_side_by_side():
    opened = Opened(",Roof,Boiler,Fans,Total\nNPV,93,71,46,210\nCost,415,262,118,795\n")
    assert opened.columns == Opened(PROJECTS).columns


@pytest.mark.parametrize("cell, seconds", [
    ("04:15", 255), ("4:15", 255), ("00:02:14", 134), ("0:02:14.5", 134.5), ("12:04:15 AM", 255),
    ("3m 20s", 200), ("75:00", 4500), ("04:75", "04:75")])
def test_durations(cell, seconds):
    opened = Opened(f"Queue,Calls per hour,AHT\nA,9,{cell}\nB,9,01:00\n")
    assert (opened["service_time"], opened.units) == ([seconds, 60], {"service_time": 1})


def test_durations_take_the_unit_of_their_header():
    assert Opened("Queue,Calls per hour,AHT (min)\nA,9,04:15\nB,9,3\n")["service_time"] == [4.25, 3]
    assert Opened("Queue,Calls per hour,AHT (h:mm)\nA,9,00:05\n")["service_time"] == [300]
    mixed = Opened("Queue,Calls per hour,AHT\nA,9,04:15\nB,9,3\n")
    assert mixed["service_time"] == [255, "3 without a unit"]


def test_a_handle_time_stored_as_hours(tmp_path):
    rows = [["Queue", "Calls per hour", "AHT", "Target answer time"],
            ["A", 69, datetime.time(4, 15), datetime.time(0, 20)]]
    path = workbook(tmp_path, rows, {"C2": "h:mm", "D2": "h:mm"})
    opened = Opened(path)
    assert (opened["service_time"], opened["answer_within"]) == ([255], [20])
    assert "4 hours 15 minutes" in opened.notices
    assert Opened(path, "answer=clock:service_time=h:mm")["service_time"] == [15300]


def test_units_and_percentages_in_formats(tmp_path):
    rows = [["Part", "Annual usage", "Lead time", "Current", "Max"], ["A", 4, 30, 10, 1.2]]
    opened = Opened(workbook(tmp_path, rows, {"C2": '0 "days"', "E2": "0%"}))
    assert (opened.units, opened["max"]) == ({"lead_time": 86400}, ["120%"])


@pytest.mark.parametrize("header, times, minutes, is_sure", [
    ("Time", "08:00 08:30 09:00 09:30 13:00", 30, True), ("Time", "11am 12pm 1pm", 60, True),
    ("Shift", "06:00 08:00 09:00 10:00", 60, False), ("Time", "8.00 8.30 9.00", 30, True),
    ("Start", "0800 0815 0830", 15, True),
    ("Time", "23:00 00:00 01:00", 60, True), ("Hour", "8 9 10", 60, True),
    ("Time", "08:00-08:29", 30, True), ("Half hour", "first second", 30, True),
    ("Time", "2031-03-03T08:00:00-05:00 2031-03-03T08:30:00-05:00", 30, True),
    ("Shift", "06:00 14:00 22:00", 480, False), ("Time", "08:00 08:20 09:10", 20, False),
    ("Time", "08:00", None, False), ("Interval", "1 2 3", 30, False)])
def test_the_interval_from_the_rows(header, times, minutes, is_sure):
    text = f"{header},Calls,AHT (s)\n" + "".join(f"{time},50,200\n" for time in times.split())
    assert Opened(text).units.get("arrival_rate") == (minutes and 60 * minutes)
    assert ("interval" not in questions(text)) == is_sure
    assert Opened(text, "answer=interval=15min").units["arrival_rate"] == 900
    assert "interval" not in findings(text, "unit=Calls=/h")


def test_intervals_of_different_lengths():
    opened = Opened("Time,Calls,AHT (s)\n00:00-06:00,30,200\n06:00-06:30,20,200\n")
    assert (opened["interval"], opened.units) == ([360, 30], {"interval": 60})


def test_a_unit_that_is_assumed_is_told():
    text = "Time,Calls,AHT\n08:00,50,200\n08:30,60,210\n"
    assert Opened(text).units["service_time"] == 1 and "--unit" in Opened(text).notices
    assert not Opened(text, "unit=service_time=min").notices
    assert questions("Part,Demand,Lead time (days)\nA,4,30\n") == ["unit:demand_rate"]
    assert questions("item,arrival_rate,service_time\nA,4,3\n") == []


def test_values_above_the_table_hold_for_every_row():
    text = ("Target answer time,20,seconds\nShrinkage: 30%\nAHT,04:15\n\n"
            "Time,Calls\n08:00,40\n08:30,55\n")
    opened = Opened(text)
    assert opened.model == "service-level"
    assert opened.formulas == {"answer_within": "20", "shrinkage": "0.3", "service_time": "255"}
    assert "shrinkage" not in Opened(text, "answer=constant:shrinkage=ignore").formulas


@pytest.mark.parametrize("cell, value", [
    ("NA", None), ("Inf", None), ("-Inf", None), ("n/a", None), ("∞", None), ("-", None),
    ("120%", "120%"), ("+20%", "120%"), ("-12.5%", "87.5%"), ("#N/A", "#N/A"), ("1.2k", 1200)])
def test_bounds(cell, value):
    assert Opened(f"item,mean,max\nA,1,{cell}\nB,1,7\n")["max"] == [value, 7]


def test_dashes():
    opened = Opened("item,mean,price\nA,-,-\nB,1,7\n")
    assert (opened["mean"], opened["unit_cost"]) == ([0, 1], ["-", 7])


def test_a_scale_in_the_header_is_not_applied_twice():
    assert Opened("Project,Cost (€k),NPV\nA,400k,1\nB,250,2\n")["unit_cost"] == ["400k", 250]


def test_a_total_beside_yearly_costs_is_asked_about():
    text = "Project,NPV,Capex 2031,Capex 2032,Total capex\nA,9,2,3,5\nB,8,4,5,9\n"
    assert Opened(text)["unit_cost"] == [5, 9] and questions(text) == ["unit_cost"]
    assert Opened(text, "answer=unit_cost=Capex 2031")["unit_cost"] == [2, 4]


@pytest.mark.parametrize("header, cost, asks", [
    ("Capex,Life", [2, 4], False), ("Life,Investment (€)", [3, 5], False),
    ("Capex Y1,Total cost", [3, 5], False), ("Capex,Total cost", [3, 5], True),
    ("Life,Budget request", [3, 5], True), ("Life,Amount (€)", None, True),
    ("Cost centre,Life", None, True)])
def test_the_cost_of_a_project(header, cost, asks):
    text = f"Project,NPV,{header}\nA,9,2,3\nB,8,4,5\n"
    assert Opened(text).columns.get("unit_cost") == cost
    assert questions(text) == ["unit_cost"] * asks
    assert not Opened(text, f"map={header.split(',')[0]}=unit_cost").notices


def test_a_stock_value_is_not_taken_for_a_price():
    text = "Part,Mean,Total cost\nA,1,20\nB,2,30\n"
    assert "unit_cost" not in Opened(text).columns and questions(text) == ["unit_cost"]
    assert Opened(text, "answer=unit_cost=Total cost")["unit_cost"] == [20, 30]


def test_a_map_is_used_or_refused():
    text = "Part,Mean,Usage,Turnaround,Other\nA,1,2,3,0.5\nB,2,3,4,0.6\n"
    assert "mean" not in Opened(text, "map=Usage=demand_rate").columns
    assert "“Other”" in refusal(text, "map=Other=sd", "model=spares")
    assert "no longer" in Opened(text, "map=Other=reliability").notices
    assert Opened(PROJECTS, "map=Cost=g").columns == Opened(PROJECTS).columns


def test_a_map_is_not_ignored_for_a_project(tmp_path):
    path = tmp_path / "saved.marginal"
    assert run(PROJECTS, f"save={path}").returncode == 0
    assert Opened(path, "map=NPV=benefit")["benefit"] == [93, 71, 46]
    assert refusal(path, "map=NPV=unit_cost").startswith("usage")


def test_a_new_role_gets_a_notice_unless_declined_or_in_a_formula():
    text = "item,mean,step\nA,1,5\n"
    assert '--map "step="' in Opened(text).notices
    for option in ("map=step=", "f=mean/(x+step)"):
        assert "step" not in Opened(text, option).columns and not Opened(text, option).notices
    assert not Opened("item,mean,criticality\nA,1,High\n").notices


@pytest.mark.parametrize("header, rows, names", [
    ("Owner,Task", ["Kim,Roof", "Kim,Fans"], ["Roof", "Fans"]),
    ("Department,Owner", ["IT,Kim", "Plant,Kim"], ["IT", "Plant"]),
    ("Ref no,Description", ["7,Seal", "8,Seal"], ["7", "8"]),
    ("Line,Kind", ["1a,Seal", "1a,Hose", "2a,Seal", "2a,Hose"],
     ["1a Seal", "1a Hose", "2a Seal", "2a Hose"]),
    ("Part,Site", ["Seal,North", "Seal,South"], ["Seal", "Seal"])])
def test_names_tell_rows_apart(header, rows, names):
    assert Opened("\n".join([header + ",Mean"] + [row + ",1" for row in rows]))["item"] == names


def test_repeated_names():
    text = "Channel,Cost,Profit\nTV,0,0\n,1000,900\n,2000,1500\n,3000,2400\nWeb,0,0\n,750,800\n"
    assert [len(levels) for levels in Opened(text).levels.values()] == [4, 2]
    assert Opened(text, "answer=rows=items").model == "projects"
    twice = PROJECTS + "Roof,120,30\nDoors,10,4\n"
    assert (Opened(twice).model, questions(twice)) == ("projects", ["rows"])


def test_numbered_columns_may_be_months():
    text = "Part,Price,1,2,3,4\nSeal,10,3,0,2,5\nPump,500,1,0,0,2\n"
    assert Opened(text).model == "table" and "--history 1:4" in Opened(text).notices
    assert Opened(text, "answer=periods=history", "answer=lead_time=empty").model == "spares"
    assert not Opened("Part,Price,1,2,3,4\nSeal,10,9,5,2,1\n").notices


def test_a_variance_gives_the_standard_deviation():
    assert Opened("Stratum,N,Variance\nA,400,25\n").formulas == {"sd": "sqrt(variance)"}


def test_tabs_win_over_spaces():
    opened = Opened("Where\tMax part price\tMin item cost\nOld town\t4\t5\nNew town\t6\t7", "f=x")
    assert opened["item"] == ["Old town", "New town"]


def test_subtotals_beside_a_merged_name(tmp_path):
    rows = [["Industry", "Size band", "N", "Mean", "SD"], ["Retail", "Small", 12000, 100, 40],
            [None, "Large", 900, 800, 300], [None, "Subtotal", 12900],
            ["Building", "Small", 8000, 90, 50], [None, "Large", 500, 700, 320],
            [None, "Subtotal", 8500], ["All", None, 21400]]
    path = workbook(tmp_path, rows, merges=["A2:A4", "A5:A7"])
    assert (Opened(path)["size"], questions(path)) == ([12000, 900, 8000, 500], [])


def test_a_cost_that_is_merged_over_projects_is_asked_about(tmp_path):
    rows = [["Project", "Cost", "NPV"], ["A", 100, 30], ["B", None, 40], ["C", 50, 20]]
    assert questions(workbook(tmp_path, rows, merges=["B2:B3"])) == ["merged"]


def test_a_workbooks_times_of_day_as_names(tmp_path):
    rows = [["Time", "Calls", "AHT (s)"], [datetime.time(9, 30), 4, 90], [datetime.time(10), 5, 90]]
    assert Opened(workbook(tmp_path, rows, {"A2": "h:mm"}))["item"] == ["09:30", "10:00"]
