"""Channels with an elasticity or a marginal return. All data is invented."""
import pytest
from probe import Opened, findings, questions, refusal
from test_meanings import answer

# With elasticities of a half, the best spending is in proportion to result² / spending: 9 to 1.
BEST = [180, 20, pytest.approx(300 * 1.8**0.5 + 100 * 0.2**0.5), 200]


@pytest.mark.parametrize("header, first, second", [
    ("Spend,Revenue,Elasticity", "100,300,0.5", "100,100,0.5"),
    ("Budget,Profit,Media elasticity", "100,300,0.5", "100,100,0.5"),
    ("Spend,ROAS,Elasticity", "100,3,0.5", "100,1,0.5"),
    ("Investment,Incremental sales,Avg ROI,Marginal ROI", "100,300,3,1.5", "100,100,1,0.5"),
    ("Spend,ROAS,mROAS", "100,3x,1.5x", "100,1.0x,0.5x"),
    ("Spend,Revenue,mROAS", "100,300,1.5x", "100,100,0.5"),
    ("Cost,Revenue,Elasticity", "100,300,0.5", "100,100,0.5"),
    ("Cost,ROAS,mROAS", "100,3,1.5", "100,1,0.5"),
    ("Spend,ROAS,mROAS low,mROAS", "100,3,1,1.5", "100,1,0.1,0.5"),
    ("FY25 Actual spend,FY26 Spend,FY26 Attributed revenue,Elasticity", "7,100,300,0.5",
     "9,100,100,0.5")])
def test_the_best_split(header, first, second):
    text = f"Channel,{header}\nTV,{first}\nWeb,{second}\n"
    assert Opened(text).model == "elasticity" and answer(text, "--budget", "200") == BEST
    assert ("marginal" in questions(text)) == ("ROI" in header or "mROAS" in header)


def test_a_return_under_a_header_of_ones_own_is_asked_about():
    text = "Channel,Spend,Yield,Elasticity\nTV,100,3,0.5\nWeb,100,1,0.5\n"
    assert "per-spend" in questions(text, "map=Yield=current_result")
    assert answer(text, "--budget", "200", "--map", "Yield=current_result",
                  "--answer", "per-spend=yes") == BEST
    assert "per-spend" not in questions(text.replace(",3,", ",300,"), "map=Yield=current_result")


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


@pytest.mark.parametrize("rows", ["{web}{tv}{sum}", "{web}{sum}{tv}", "{tv}{sum}{web}"])
@pytest.mark.parametrize("elasticity", ["", "0.45"])
def test_a_subtotal_of_round_figures_under_any_label(rows, elasticity):
    text = "Channel,Budget,Revenue,Elasticity\n" + rows.format(
        web="Web,700,1100,0.3\n", tv="TV,200,500,0.5\nRadio,100,400,0.4\n",
        sum=f"Offline,300,900,{elasticity}\n")
    assert questions(text) == ["total:Offline"]
    assert ("Offline" in Opened(text)["item"]) == bool(elasticity)
    assert "Offline" not in Opened(text, "answer=total:Offline=leave-out")["item"]


@pytest.mark.parametrize("header, first, second", [
    ("Month", "2030-01", "2030-02"), ("Week", "1", "2"), ("When", "Jan 2030", "Feb 2030"),
    ("Week commencing", "07/01/2030", "14/01/2030"), ("Fiscal year", "2030", "2031"),
    ("Market", "UK", "DE")])
def test_records_are_no_options(header, first, second):
    text = (f"{header},Channel,Spend,Revenue\n{first},TV,100,300\n{first},Web,50,90\n"
            f"{second},TV,130,320\n{second},Web,70,95\n")
    message = refusal(text)
    assert "not amounts to choose from" in message and "“Elasticity”" in message
    assert ("No curve fits any channel" in message) == (header != "Market")
    assert Opened(text, "answer=no-curve=accept").model


@pytest.mark.parametrize("text", [
    "Month,TV spend,TV revenue,Web spend,Web revenue\nJan,5,9,2,7\nFeb,6,11,3,8\n",
    "Month,Spend,Revenue\nJan,5,9\nFeb,6,11\n"])
def test_history_with_a_row_for_each_month(text):
    assert "not amounts to choose from" in refusal(text)


def test_points_for_one_year_and_market_stay_points():
    text = ("Year,Market,Channel,Spend,Revenue\n2030,UK,TV,2000,3000\n2030,UK,TV,2020,3100\n"
            "2030,DE,Web,2000,2500\n2030,DE,Web,2030,2900\n")
    assert Opened(text).model == "table"


def test_a_plan_without_curves_is_told_what_would_do():
    message = refusal("Channel,Q1 spend,Q2 spend,FY spend,FY revenue\nTV,4,5,9,30\nWeb,1,2,3,8\n")
    assert "“Marginal ROI”" in message and "Usage" not in message


def test_todays_plan_among_amounts_that_are_not_whole():
    text = "Channel,Current spend,50%,100%,125%\nTV,250,900,1400,1600\nWeb,4.2,5,9,12\n"
    assert Opened(text)["current"] == [100, 100]
    assert answer(text, "--budget", "900") == [125, 125, 1612, 317.75]
    assert answer(text, "--budget", "900", "--set", "max=110%") == [100, 100, 1409, 254.2]


@pytest.mark.parametrize("header", ["Response rate", "Expected non-response (%)", "Design effect"])
def test_what_a_sample_leaves_out_is_warned_of(header):
    text = f"Stratum,Population,SD,CPI,{header}\nA,900,4,20,0.5\nB,500,9,35,0.8\n"
    assert f"“{header}” plays no part" in Opened(text).notices


def two_channels(header, cells):
    return f"Channel,Spend,Revenue,Elasticity,{header}\nTV,10000,30000,0.5,{cells}\n" \
           f"Web,10000,10000,0.5,{cells}\n"


@pytest.mark.parametrize("header, cells", [
    ("Lower bound (index),Upper bound (index)", "70,140"), ("Min index,Max index", "70,140"),
    ("Lower bound,Upper bound", "0.7,1.4"), ("Min,Max", "70,140"), ("Down,Up", "-30%,40%"),
    ("Min % of LY,Max % of LY", "70%,140%"), ("Min % of LY,Max % of LY", "70,140"),
    ("Floor (x),Cap (x)", "0.7x,1.4x"), ("Can go down %,Can go up %", "30,40")])
def test_bounds_relative_to_today(header, cells):
    text = two_channels(header, cells)
    assert questions(text) == ["moves"]
    assert answer(text, "--budget", "20000")[:2] == [13000, 7000]
    assert answer(text, "--budget", "90000")[:2] == [14000, 14000]
    assert answer(text, "--budget", "20000", "--answer", "moves=ignore")[:2] == [18000, 2000]


@pytest.mark.parametrize("header, cells, most", [
    ("Min,Max", "100,12000", 12000), ("Min ($),Max ($)", "70,140", 140),
    ("Max shift ($)", "500", 10500)])
def test_bounds_in_money(header, cells, most):
    assert answer(two_channels(header, cells), "--budget", "90000")[:2] == [most, most]


def test_a_move_in_another_scale_is_asked_about():
    assert "change:max" in questions(two_channels("Max shift ($k)", "5"))


@pytest.mark.parametrize("remark, rule", [
    ("Signed to June - cannot change", "remarks"),
    ("Signed - cannot change the creative", "unused-remarks"),
    ("Rates signed - cannot change", "unused-remarks")])
def test_a_remark_that_ends_in_a_lock(remark, rule):
    assert questions(two_channels("Notes", remark)) == [rule]


def test_a_platforms_export_has_no_curve():
    text = "Channel,Cost,Clicks,Conversions\nSearch,900,400,30\nSocial,500,300,12\n"
    assert "no-curve" in questions(text)


def test_a_note_under_the_groups_is_no_second_row():
    text = ("Group,Channel,FY spend,FY revenue,Elasticity\nOffline,TV,100,300,0.5\n"
            "Online,Web,100,100,0.5\n\nFigures are from the autumn review\n")
    assert answer(text, "--budget", "200") == BEST


@pytest.mark.parametrize("note, is_rule", [
    ("No channel can go up or down by more than a quarter", True),
    ("TV is under contract so ask Ann first", True), ("Source: the TV panel", False),
    ("Figures are from the website team", False)])
def test_a_note_about_channels_is_asked_about(note, is_rule):
    text = two_channels("Owner", "Ann") + f"\n{note}\n"
    assert ("unused-rules" in questions(text)) == is_rule


@pytest.mark.parametrize("header", [
    "CPA,Marginal CPA", "Avg CAC ($),mCAC ($)", "Cost per lead,Marginal cost per lead"])
def test_a_marginal_cost_beside_the_mean_one(header):
    text = (f"Channel,Current budget,Conversions,{header}\nTV,100,300,0.33,0.66\n"
            "Web,100,100,1,2\n")
    assert questions(text) == ["marginal"] and answer(text, "--budget", "200") == BEST


def test_cost_is_the_spending_beside_a_ceiling():
    text = "Channel,{},Revenue,Max revenue\nTV,100,300,900\nWeb,100,100,300\n"
    assert (answer(text.format("Cost"), "--budget", "200")
            == answer(text.format("Spend"), "--budget", "200"))


def test_a_note_under_scenarios_is_asked_about():
    text = ("Channel,Spend,Rev at -20%,Rev at current,Rev at +20%\nTV,100,270,300,320\n"
            "Web,100,90,100,105\n\nTV is under contract and cannot change.\n")
    assert "stated-moves" in questions(text)
    assert "unused-rules" in questions(text.replace("change.", "change before May."))


def guarded(limit, spend="Spend", today=3000, header="Guardrail"):
    return (f"Channel,{spend},Revenue,Elasticity,{header}\nTV,{today},9000,0.5,\"{limit}\"\n"
            f"Web,{today},9000,0.5,fixed\n")


@pytest.mark.parametrize("limit, spend, today, least, most", [
    ("+/- 1k", "Spend", 3000, 2000, 4000), ("±$1,000", "Spend ($)", 3000, 2000, 4000),
    ("±50k", "Spend ($k)", 300, 250, 350), ("±0.5m", "Spend ($k)", 300, 0, 800),
    ("±1k", "Spend ($k)", 2.5, 1500, 3500), ("min 1k", "Spend", 3000, 1000, None),
    ("Max: 3.1k", "Spend", 3000, 0, 3100), ("up to 2x", "Spend", 3000, 0, 6000)])
def test_a_limit_in_money_or_as_a_multiple(limit, spend, today, least, most):
    text = guarded(limit, spend, today)
    assert "moves" in questions(text) and answer(text, "--target", "1")[0] == least
    assert not most or answer(text, "--budget", "20000")[0] == most


@pytest.mark.parametrize("limit, spend, header", [
    ("max 1k", "Spend", "Guardrail"), ("min 4k", "Spend", "Guardrail"),
    ("max 4k", "Spend", "Flex"), ("±500k", "Spend", "Flex"), ("±€1k", "Spend ($)", "Flex"),
    ("min 1k a month", "Spend", "Guardrail"), ("min 1k", "Spend", "Monthly limit")])
def test_a_doubtful_amount_is_only_quoted(limit, spend, header):
    asked = questions(guarded(limit, spend, header=header))
    assert "unused-remarks" in asked and "moves" not in asked


def test_a_marginal_cost_of_something_else_is_no_elasticity():
    text = "Channel,Spend,Revenue,CPL,Marginal CPA\nTV,100,300,1,2\nWeb,100,100,1,2\n"
    assert "no-curve" in questions(text)


def test_a_lock_meets_a_limit_on_the_move():
    text = ("Channel,Spend,Revenue,Elasticity,Flex,Locked\nTV,100,300,0.5,20%,N\n"
            "Web,100,100,0.5,20%,Y\n")
    assert questions(text) == ["moves"] and answer(text, "--budget", "900")[:2] == [120, 100]


@pytest.mark.parametrize("header, cells", [
    ("Flex", "20%"), ("Max shift %", "20"), ("Max change", "±20%"),
    ("Max cut,Max increase", "-20%,20%")])
@pytest.mark.parametrize("scale, spend, committed", [("", 1500, 1400), (" ($k)", 1.5, 1.4)])
def test_a_commitment_leaves_the_others_their_limits(header, cells, scale, spend, committed):
    text = (f"Channel,Spend{scale},Revenue,Elasticity,Committed spend{scale},{header}\n"
            f"TV,{spend},3000,0.5,{committed},{cells}\nWeb,{spend},1000,0.5,,{cells}\n")
    assert answer(text, "--target", "1")[:2] == [1400, 1200]
    assert answer(text, "--budget", "9000")[:2] == [1800, 1800]
    assert "unused-remarks" not in questions(text)


def test_a_floor_below_the_limit_on_the_move_is_asked_about():
    text = two_channels("Min spend,Max change", "5000,20%")
    assert "unused-remarks" in questions(text)
    assert answer(text, "--budget", "90000")[:2] == [12000, 12000]


@pytest.mark.parametrize("remark, least, most", [
    ("up only", 10000, 45000), ("Can only go down", 0, 10000), ("no cuts; max +30%", 10000, 13000),
    ("Signed to Dec 2031", 10000, 10000)])
def test_limits_in_words(remark, least, most):
    text = two_channels("Allowed change", remark).replace("30000", "10000")
    assert min(answer(text, "--target", "0")[:2]) == least
    assert answer(text, "--budget", "90000")[:2] == [most, most]


def test_a_remark_is_asked_about_once():
    text = "Channel,Spend,Revenue,Elasticity,Contract status\nTV,100,300,0.5,Half committed\n"
    text += "".join(f"Web {name},100,{90 + 7 * i},0.5,Flexible\n"
                    for i, name in enumerate("ABCDEFG"))
    assert questions(text) == ["unused-remarks"]


@pytest.mark.parametrize("header, first, second", [
    ("Spend,Revenue", 300, 100), ("FY26 Spend,Attributed revenue", 300, 100),
    ("Budget,Profit", 300, 100), ("Cost,Conversions", 300, 100), ("LY spend,iROAS", 3, 1)])
def test_an_elasticity_is_assumed_only_when_chosen(header, first, second):
    text = f"Channel,{header}\nTV,100,{first}\nWeb,100,{second}\n"
    assert "no-curve" in questions(text) and "assumed" not in findings(text)
    assert answer(text, "--budget", "200", "--answer", "no-curve=0.5") == BEST
    opened = Opened(text, "answer=no-curve=0.9")
    assert opened.model == "elasticity" and "elasticity of 0.9 was assumed" in opened.notices


@pytest.mark.parametrize("header", ["Spend", "Spend 2026 (£k)", "FY26 Spend", "Budget"])
def test_spending_confirmed_as_the_cost_still_takes_a_guessed_curve(header):
    text = f"Channel,{header},Revenue\nTV,100,300\nWeb,100,100\n"
    assert answer(text, "--budget", "200", "--map", f"{header}=unit_cost",
                  "--answer", "no-curve=0.5") == BEST


def test_an_assumed_elasticity_obeys_limits_and_locks():
    text = ("Channel,Spend,ROAS,Max change,Locked\nTV,100,3,20%,N\nWeb,100,1,50%,N\n"
            "Golf,100,0.1,50%,Y\n")
    assert answer(text, "--budget", "300", "--answer", "no-curve=0.5")[:3] == [120, 80, 100]


def test_the_sheets_own_elasticity_outranks_a_guess():
    text = "Channel,Spend,Revenue,Elasticity\nTV,100,300,0.5\nWeb,100,100,0.5\n"
    assert answer(text, "--budget", "200", "--answer", "no-curve=0.9") == BEST


def tv_and_web(header, tv, web=""):
    return f"Channel,Spend,Revenue,Elasticity,{header}\nTV,1000,3000,0.5,{tv}\n" \
           f"Web,1000,1000,0.5,{web}\n"


def test_fractions_under_a_header_in_per_cent():
    text = tv_and_web("% committed", "0.9", "1")
    assert "percent:min" in questions(text) and answer(text, "--target", "1")[:2] == [900, 1000]
    assert answer(text, "--target", "1", "--answer", "percent:min=yes")[:2] == [9, 10]
    assert answer(tv_and_web("% committed", "90", "1"), "--target", "1")[:2] == [900, 10]


@pytest.mark.parametrize("header, tv, web", [
    ("Allowed move", "none", "no limit"), ("Flex", "None", "n/a"), ("Allowed change", "nil", "50%"),
    ("Contract status", "Signed", "Expired"), ("Notes", "Leave as is", "New agency")])
def test_other_ways_to_say_that_a_channel_stays(header, tv, web):
    text = tv_and_web(header, tv, web)
    assert "remarks" in questions(text) and "unused-remarks" not in questions(text)
    assert answer(text, "--budget", "1800")[:2] == [1000, 800]


@pytest.mark.parametrize("header, tv", [
    ("Comment", "Volume tops out at 1200"), ("Notes", "No more inventory"),
    ("Notes", "3-year deal"), ("Contract ends", "Dec 2031"), ("Contract ends", "2031")])
def test_a_hint_of_a_limit_is_quoted(header, tv):
    assert questions(tv_and_web(header, tv)) == ["unused-remarks"]


def test_no_maximum_change_is_asked_about_and_the_others_hold():
    text = tv_and_web("Max change", "none", "20%")
    assert "unused-remarks" in questions(text) and answer(text, "--target", "1")[1] == 800


# Revenue grows with the root of the spending: 21% more brings 10% more, and 36% less 20% less.
@pytest.mark.parametrize("header, first, second", [
    ("Revenue at +21% spend", "330", "110"), ("Revenue at 121%", "330", "110"),
    ("Revenue if spend +21%", "330", "110"), ("Revenue with 21% more budget", "330", "110"),
    ("Revenue @ -36%", "240", "80"), ("Revenue after a 36% cut", "240", "80"),
    ("Revenue at -36%,Revenue at +21%", "240,330", "80,110")])
def test_a_second_point_gives_the_elasticity(header, first, second):
    text = f"Channel,Spend,Revenue,{header}\nTV,100,300,{first}\nWeb,100,100,{second}\n"
    assert answer(text, "--budget", "200") == BEST
    assert questions(text) == ["second-point"]


def test_a_second_point_in_millions():
    text = ("Channel,Spend ($m),Revenue ($m),Revenue at +21% ($m)\n"
            "TV,1.5,3,3.3\nWeb,1.5,1,1.1\n")
    assert answer(text, "--budget", "3M", "--step", "100000")[:2] == [2700000, 300000]


@pytest.mark.parametrize("header, first, second, is_named", [
    ("Revenue at +21% spend", 30, 10, True), ("Revenue at +21% spend", 400, 200, True),
    ("Revenue at +21% price", 330, 110, False)])
def test_figures_that_are_no_second_point(header, first, second, is_named):
    text = f"Channel,Budget now,Revenue now,{header}\nTV,100,300,{first}\nWeb,100,100,{second}\n"
    assert (f"No curve is drawn from “{header}”" in str(refusal(text))) == is_named


@pytest.mark.parametrize("remark, most", [("Flexible", None),
                                          ("can drop entirely but no increase", "100%")])
def test_leave_to_move_is_no_unread_limit(remark, most):
    text = ("Channel,Spend,Revenue,Elasticity,Flexibility\n"
            f"TV,100,300,0.5,{remark}\nWeb,100,100,0.5,±20%\n")
    assert questions(text) == ["moves"] and Opened(text).columns["max"][0] == most


@pytest.mark.parametrize("title, has_unit", [("Revenue by budget in £k", False),
                                             ('"Curves (revenue, £k)"', True),
                                             ("Revenue in £k", True), ("Revenue £2m", False)])
def test_a_title_gives_the_unit_of_scenarios(title, has_unit):
    text = (f"{title}\n\nChannel,Spend,-25%,Current,+25%\nTV,400,80,100,110\nWeb,200,50,60,65\n")
    assert ("Revenue (£k)" in str(vars(Opened(text)))) == has_unit
