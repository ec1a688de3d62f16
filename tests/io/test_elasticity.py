"""Channels with an elasticity or a marginal return. All data is invented."""
import pytest
from probe import Opened, questions
from test_meanings import answer

# With elasticities of a half, the best spending is in proportion to result² / spending: 9 to 1.
BEST = [180, 20, pytest.approx(300 * 1.8**0.5 + 100 * 0.2**0.5), 200]


@pytest.mark.parametrize("header, first, second", [
    ("Spend,Revenue,Elasticity", "100,300,0.5", "100,100,0.5"),
    ("Budget,Profit,Media elasticity", "100,300,0.5", "100,100,0.5"),
    ("Spend,ROAS,Elasticity", "100,3,0.5", "100,1,0.5"),
    ("Investment,Incremental sales,Avg ROI,Marginal ROI", "100,300,3,1.5", "100,100,1,0.5"),
    ("Spend,ROAS,mROAS low,mROAS", "100,3,1,1.5", "100,1,0.1,0.5"),
    ("FY25 Actual spend,FY26 Spend,FY26 Attributed revenue,Elasticity", "7,100,300,0.5",
     "9,100,100,0.5")])
def test_the_best_split(header, first, second):
    text = f"Channel,{header}\nTV,{first}\nWeb,{second}\n"
    assert Opened(text).model == "elasticity" and answer(text, "--budget", "200") == BEST
    assert ("marginal" in questions(text)) == ("ROI" in header or "mROAS" in header)


@pytest.mark.parametrize("header, cells, spend, result", [
    ("Spend (€k),Revenue (€m)", "2000,6", 2000, 6),
    ("Spend (€m),Revenue (€m)", "1.5,4.5", 1.5e6, 4.5e6),
    ("Spend (€m),ROAS", "1.5,3", 1.5e6, 4.5e6),
    ("Annual spend,Weekly revenue", "5200,300", 5200, 15600)])
def test_a_marginal_return_across_scales_and_periods(header, cells, spend, result):
    text = f"Channel,{header},mROI\nTV,{cells},1.5\n"
    found = answer(text, "--step", "100", "--budget", str(4 * spend))
    assert found[:2] == [4 * spend, pytest.approx(2 * result)]


def test_a_channel_in_each_market_is_an_item():
    text = "Market,Channel,Spend,Revenue,Elasticity\nUK,TV,100,300,0.5\nDE,TV,100,100,0.5\n"
    assert answer(text, "--budget", "200") == BEST


def test_points_with_a_marginal_return_stay_points():
    text = "Channel,Scenario,Spend,Revenue,Marginal ROI\nTV,Low,100,300,2\nTV,High,200,400,0.5\n"
    assert Opened(text).model == "table"


def test_channels_side_by_side_under_a_unit():
    text = "$000,TV,Web\nSpend,100,100\nRevenue,300,100\nElasticity,0.5,0.5\n"
    assert Opened(text)["item"] == ["TV", "Web"] and answer(text, "--budget", "200") == BEST


def test_a_change_either_way_and_a_budget_below():
    text = ("Channel,Spend,Revenue,Elasticity,Max change\nTV,100,300,0.5,±20%\n"
            "Web,100,100,0.5,+/- 10%\n\n2031 marketing budget (€k),200\n")
    assert answer(text, "--budget", "200")[:2] == [110, 90]


def test_strata_in_a_fieldwork_agencys_words():
    opened = Opened("Stratum,Population,SD,CPI,Min completes\nA,900,4,20,50\nB,500,9,35,30\n\n"
                    "Fieldwork budget,9000\n")
    assert (opened["unit_cost"], opened["min"]) == ([20, 35], [50, 30])
