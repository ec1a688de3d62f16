"""Lists of channels that name their spending, return and bounds in other words. All invented."""
import io

import openpyxl
import pytest
from probe import Opened, questions, refusal
from test_elasticity import BEST
from test_meanings import answer

GUESS = ("--answer", "no-curve=0.5", "--budget", "200")


@pytest.mark.parametrize("header, first, second", [
    ("Spend,Revenue per € spent", 3, 1), ("Current budget,Return per $1", 3, 1),
    ("Spend,Sales / spend", 3, 1), ("Cost,Conv. value / cost", 3, 1),
    ("Cost,Conv. value", 300, 100), ("2031 actual,ROAS", 3, 1), ("FY31,Revenue", 300, 100),
    ("Current,Revenue", 300, 100)])
def test_other_words_for_todays_point(header, first, second):
    text = f"Channel,{header}\nTV,100,{first}\nWeb,100,{second}\n"
    assert answer(text, *GUESS) == BEST


def test_a_return_for_a_thousand_is_no_multiple():
    text = "Channel,Spend,Sales per $1000,Elasticity\nTV,100,3000,0.5\nWeb,100,900,0.5\n"
    assert "current_result" in questions(text) and " times " not in Opened(text).notices


def test_a_period_is_asked_about_and_two_are_not_guessed():
    assert "current" in questions("Channel,2031 actual,ROAS,mROAS\nTV,100,3,1\nWeb,90,2,1\n")
    assert refusal("Channel,FY30,FY31,ROAS,mROAS\nTV,80,100,3,1\nWeb,70,90,2,1\n")


def test_subtotals_in_the_column_of_groups():
    text = ("Group,Channel,Cost,Revenue\nOffline,TV,100,300\nOffline subtotal,,100,300\n"
            "Online,Web,100,100\nOnline subtotal,,100,100\nGrand total,,200,400\n")
    assert answer(text, *GUESS) == BEST


def test_a_ceiling_beside_a_floor():
    head = "Channel,Spend,Revenue,Floor,Ceiling"
    bound = head + ",Elasticity\nTV,100,300,50,130,0.5\nWeb,100,100,50,150,0.5\n"
    assert "max" in questions(bound) and answer(bound, "--budget", "200")[:2] == [130, 70]
    low = head + "\nTV,100,300,50,130\nWeb,100,100,50,150\n"
    assert answer(low, *GUESS)[:2] == [130, 70]
    assert Opened(head + "\nTV,100,300,50,900\nWeb,100,100,50,400\n").model == "response"


def test_channels_side_by_side_without_curves():
    text = ",TV,Web\nSpend this quarter,100,100\nReturn per $1,3,1\n"
    assert "10% more" in refusal(text) and answer(text, *GUESS) == BEST


def test_a_limit_under_channels_side_by_side_holds_for_each():
    text = ("Media plan\n\n,TV,Web,Radio\nSpend,100,100,100\nROAS,3,1,2\n\n"
            "Max shift per channel,20%\nRadio is locked\n")
    assert answer(text, "--answer", "no-curve=0.5", "--budget", "300")[:3] == [120, 80, 100]


def test_a_unit_under_the_table_is_no_total():
    text = "Channel,Spend,ROAS,Elasticity\nTV,100,3,0.5\nWeb,100,1,0.5\n\nAll figures in $000\n"
    assert not questions(text)


def test_channels_win_over_a_sheet_of_assumptions():
    sheets = io.BytesIO()
    book = openpyxl.Workbook()
    for row in [["Item", "Value"], ["Total budget", 200], ["Cut", "12%"], ["Revenue target", 9]]:
        book.active.append(row)
    channels = book.create_sheet("Channels")
    for row in [["Medium", "Current budget", "ROAS"], ["TV", 100, 3], ["Web", 100, 1]]:
        channels.append(row)
    book.save(sheets)
    assert "10% more" in refusal(sheets.getvalue())


@pytest.mark.parametrize("is_sideways", [False, True])
@pytest.mark.parametrize("floor, ceiling", [
    (("Floor (% of current)", "70%", "70%"), ("Ceiling (% of current)", "130%", "150%")),
    (("Floor (% of current)", 0.7, 0.5), ("Ceiling (% of current)", 1.3, 1.5)),
    (("Floor", 50, 50), ("Ceiling", 130, 150))])
def test_a_ceiling_on_spending_beside_that_of_the_curve(is_sideways, floor, ceiling):
    rows = [("Metric" if is_sideways else "Channel", "TV", "Web"), ("Current budget", 100, 100),
            ("Max revenue (saturation)", 9000, 300), ("Half-saturation spend", 100, 100),
            floor, ceiling]
    text = "".join(",".join(map(str, row)) + "\n" for row in (rows if is_sideways else zip(*rows)))
    assert answer(text, "--budget", "200")[:2] == [130, 70]


def test_what_is_amiss_in_channels_side_by_side_is_said():
    text = "Metric,TV,Web\nSpend,9,9\nMax revenue,90,90\nCeiling,80,80\nHalf saturation,5,5\n"
    assert "could both be Ceiling" in refusal(text)


def test_a_title_right_above_channels_side_by_side():
    opened = Opened("Curves ($k)\nMetric,TV,Web,Radio\nSpend,90,90,90\n"
                    "Max revenue (saturation),900,900,900\nHalf saturation,50,50,50\n")
    assert len(opened.headers) == 4 and opened.project["g_unit"] == opened.project["f_unit"] == "$k"


SCENARIOS = "Channel,Spend,-20%,Current,+20%\nTV,100,270,300,330\nWeb,50,90,100,105\n"


@pytest.mark.parametrize("title, f_unit", [
    ("Revenue by scenario, £k", "£k"), ("Leads by scenario (£k)", None),
    ("Sales and profit by scenario (£k)", None)])
def test_scenarios_take_the_unit_of_their_title(title, f_unit):
    project = Opened(f'"{title}"\n\n' + SCENARIOS).project
    assert (project["g_unit"], project.get("f_unit")) == ("£k", f_unit)
