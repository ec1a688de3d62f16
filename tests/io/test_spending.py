"""Sheets that share money among channels. All data is invented."""
import pytest
from probe import Opened, findings, questions, refusal, run
from test_meanings import answer

HILL = "TV,300000,900000,250000,2\nSearch,160000,500000,60000,1\nRadio,100000,200000,90000,1.5\n"
LONG = ("TV,Off,0,0\nTV,Low,100000,150000\nTV,High,200000,260000\n"
        "Web,Off,0,0\nWeb,Low,50000,120000\nWeb,High,100000,170000\n")
MONEY = "--step", "1000", "--budget", "560000"


@pytest.mark.parametrize("header", [
    "Spend FY26,Max. incremental revenue,Half saturation,Slope",
    "Last year's spend,Maximum sales (€),Half-saturation spend (€),Shape",
    "Today’s budget,Revenue ceiling,Spend at half max,Hill exponent",
    "2026 media spend,Sales potential,EC50,Steepness"])
def test_hill_curves_in_a_marketers_words(header):
    text = f"Channel,{header}\n{HILL}"
    assert not questions(text)
    assert Opened(text)["current"] == [300000, 160000, 100000]
    assert answer(text, *MONEY) == answer("item,current,ceiling,half,shape\n" + HILL, *MONEY)


@pytest.mark.parametrize("choice", ["map=Plan A=current", "answer=current=Plan A"])
def test_todays_spending_does_not_displace_a_hill_curve(choice):
    opened = Opened("Channel,Plan A,Max revenue,Half saturation,Slope\n" + HILL, choice)
    assert (opened["half"][0], opened["shape"][0], opened["current"][0]) == (250000, 2, 300000)


def test_a_fitted_curve_beside_todays_result():
    text = ("Channel,Current spend,Max revenue,Half saturation,Shape,Current revenue\n" +
            HILL.replace("\n", ",70000\n"))
    assert answer(text, *MONEY) == answer("item,current,ceiling,half,shape\n" + HILL, *MONEY)
    assert "“Current revenue” plays no part" in Opened(text).notices
    assert "half" not in Opened(text, "answer=curve=today").columns
    assert questions(text, "map=Current revenue=current_result") == ["curve"]


def test_the_spending_that_goes_with_the_result_is_todays():
    text = ("Channel,Last year's spend,Today's budget,Last year's revenue,Max revenue,Min. spend\n"
            "TV,90,95,140,260,20\nWeb,42,50,150,240,10\n")
    opened = Opened(text)
    assert (opened["current"], opened["min"], questions(text)) == ([90, 42], [20, 10], ["current"])
    assert Opened(text, "answer=current=Today's budget")["current"] == [95, 50]


@pytest.mark.parametrize("options", [
    [], ["--map", "Incremental sales=f", "--map", "Media spend=g", "--map", "Scenario=option"],
    ["--map", "Incremental sales=f", "--map", "Media spend=x"]])
def test_a_row_for_each_scenario(options):
    text = "Channel,Scenario,Media spend,Incremental sales\n" + LONG
    assert answer(text, "--budget", "250000", *options)[2:] == [380000, 250000]
    assert not questions(text) and "never one between" in Opened(text).notices


def test_a_result_that_rises_with_its_cost_is_asked_about():
    text = "Channel,Option,Cost,KPI\n" + LONG
    assert questions(text, "map=KPI=f") == ["direction"]
    assert Opened(text, "map=KPI=f", "answer=direction=more").project["maximize"]
    lost = "Channel,Option,Cost,Lost sales\nTV,Off,0,9\nTV,On,5,2\n"
    assert "direction" not in findings(lost, "map=Lost sales=f")


def test_weeks_of_spending_are_not_taken_for_a_curve_unasked():
    assert "no-curve" in questions("Channel,Week,Spend,Sales\nTV,W1,5,9\nTV,W2,3,4\nTV,W3,6,9\n")


def test_bounds_on_points_are_money():
    text = ("Channel,Scenario,Media spend,Incremental sales,Max spend\n" +
            LONG.replace("\n", ",150000\n"))
    assert answer(text, "--budget", "300000") == [100000, 100000, 320000, 200000]


@pytest.mark.parametrize("levels", ["€0,€10k,€20k", "0,10000,20000"])
def test_todays_budget_beside_amounts_is_no_cost(levels):
    text = f"Channel,Today's budget (€),{levels}\nTV,20000,0,15,28\nWeb,10000,0,32,50\n"
    assert not questions(text) and Opened(text)["current"] == [20000, 10000]
    assert answer(text, "--budget", "30000") == [10000, 20000, 65, 30000]


@pytest.mark.parametrize("rest", ["Max revenue,Elasticity", "Max revenue,Saturation rate",
                                  "Max revenue,Shape", "Visits"])
def test_a_curve_that_no_model_has_is_asked_about(rest):
    cells = "900,0.3" if "," in rest else "0.3"
    text = f"Channel,Spend,Revenue,{rest}\nTV,90,140,{cells}\nWeb,42,150,{cells}\n"
    assert questions(text) == ["no-curve"] and not questions(text, "answer=no-curve=accept")


@pytest.mark.parametrize("header, cells, best", [
    ("Current spend,Current revenue,Exponent", "100,300,0.5", 600),
    ("Last year's spend,Max. revenue (€),Saturation rate", "100,300,0.01", 294.5053)])
def test_the_advised_formula_works(header, cells, best):
    text = f"Channel,{header}\nTV,{cells}\n"
    formula = refusal(text).split("such as ")[1].split(".\n")[0]
    assert answer(text, "--maximize", "--f", formula, "--budget", "400")[1] == pytest.approx(best)


def test_letters_beside_a_ceiling_are_asked_about():
    text = "Channel,Spend,Max revenue,K,Alpha\n" + HILL
    assert (questions(text), Opened(text)["shape"]) == (["half", "shape"], [2, 1, 1.5])


def test_scenarios_in_any_order():
    text = ("Channel,Scenario,Media spend,Incremental sales\nTV,Now,100,150\nWeb,Now,50,120\n"
            "TV,+20%,120,165\nWeb,+20%,60,140\nTV,-20%,80,130\nWeb,-20%,40,100\n")
    assert not questions(text) and answer(text, "--budget", "140") == [80, 60, 270, 140]


def test_projects_with_a_potential_stay_projects():
    opened = Opened("Project,Budget,NPV,Revenue potential\nA,300,900,2000\nB,100,400,900\n")
    assert (opened.model, opened["unit_cost"]) == ("projects", [300, 100])


@pytest.mark.parametrize("first, second, note", [("25.000 €", "40.500 €", ""),
                                                 ("25.125 €", "40.500 €", "150,0")])
def test_money_in_thousands_with_a_point(first, second, note):
    text = f"Channel;Half saturation;Max revenue;Index\nTV;{first};90;{note}\nWeb;{second};80;\n"
    assert Opened(text)["half"][1] == 40500
    assert "€".encode() in run(text).stdout.replace(b"\\u20ac", "€".encode())


def test_a_price_with_three_decimals_is_still_asked_about():
    assert questions("Part;Mean;Price\nA;1;1.459 €\nB;2;2.000 €\n") == ["decimal"]


CURVES = "Channel,Spend,Revenue,Max revenue"
IN_FULL = CURVES + "\nWeb,4200000,16500000,24000000\nTV,9000000,19000000,38000000\n"
BIG = "--step", "10000", "--budget", "13.2M"


@pytest.mark.parametrize("header, web, tv, unit", [
    ("Spend (€m),Revenue (€m),Max revenue (€m)", "4.2,16.5,24", "9,19,38", "€"),
    ("Spend (MEUR),Revenue (kEUR),Max revenue (EUR)", "4.2,16500,24000000", "9,19000,38000000",
     "EUR"),
    ("Spend ($m),ROAS,Max revenue ($m)", "4.2,3.92857142857x,24", "9,2.11111111111x,38", "$")])
def test_fractions_of_millions_are_written_out(header, web, tv, unit):
    text = f"Channel,{header}\nWeb,{web}\nTV,{tv}\n"
    assert answer(text, *BIG) == pytest.approx(answer(IN_FULL, *BIG))
    project = Opened(text).project
    assert not questions(text) and (project["g_unit"], project["f_unit"]) == (unit, unit)


def test_bounds_are_written_out_with_the_spending():
    text = ("Channel,Spend (€m),Revenue (€m),Max revenue (€m),Min spend,Max spend (€k)\n"
            "Web,4.2,16.5,24,,4500\nTV,9,19,38,8.1,\n")
    assert answer(text, *BIG)[:2] == [4500000, 8700000]
    assert answer(text, "--step", "10000", "--budget", "12M")[:2] == [3900000, 8100000]


@pytest.mark.parametrize("header, web, choice", [("Spend", "4.2", "millions"),
                                                 ("Spend (€m)", "4", "full")])
def test_small_amounts_are_asked_about(header, web, choice):
    text = f"Channel,{header},Revenue,Max revenue\nWeb,{web},16.5,24\nTV,9,19,38\n"
    assert questions(text) == ["amounts"]
    assert answer(text, *BIG, "--answer", "amounts=" + choice)[0] > 5000000


def test_cents_are_not_taken_for_thousands():
    assert "amounts" not in findings(IN_FULL + "Email,950.50,4000,9000\n")


def test_a_return_in_another_scale_than_the_ceiling():
    text = "Channel,Spend ($k),ROAS,Max revenue ($m)\nWeb,400,4,2.4\nTV,900,2,3.8\n"
    assert answer(text, "--budget", "1300", "--set", "min=100%")[2] == pytest.approx(3.4)


def test_weekly_curves_beside_a_years_budget():
    text = ("Channel,{},Max weekly revenue,Half saturation (weekly spend)\n"
            "Web,420000,46000,4000\nTV,900000,73000,16000\n")
    year = answer("item,current,ceiling,half\nWeb,420000,2392000,208000\n"
                  "TV,900000,3796000,832000\n", *MONEY)
    assert answer(text.format("Annual budget"), *MONEY) == year
    assert answer(text.format("Budget"), *MONEY, "--answer", "curve-period=convert") == year
    assert questions(text.format("Budget")) == ["curve-period"]
    assert not questions(text.format("Weekly spend"))


@pytest.mark.parametrize("header, cells, least, most", [
    ("Min change,Max change", "-20%,+10%", 800, 1100), ("Max change (%)", "10", 900, 1100),
    ("Max cut,Max spend increase", "20%,10%", 800, 1100), ("Max change", "0.3", 700, 1300),
    ("Committed spend,Max change", "950,10%", 950, 1100)])
def test_limits_on_the_change_from_today(header, cells, least, most):
    text = f"{CURVES},{header}\nTV,1000,1900,3800,{cells}\nWeb,1000,1900,3800,{cells}\n"
    assert answer(text, "--target", "1")[0] == least
    assert answer(text, "--budget", "9000")[0] == most


def test_a_blank_limit_on_change_is_none():
    text = f"{CURVES},Max change\nTV,1000,1900,3800,10%\nWeb,1000,1900,3800,\n"
    assert answer(text, "--target", "1")[:2] == [900, 0]


def test_a_limit_on_change_that_is_not_used_is_asked_about():
    text = f"{CURVES},Max change\nTV,1000,1900,3800,200\nWeb,1000,1900,3800,100\n"
    assert questions(text) == ["change:min", "change:max"]


@pytest.mark.parametrize("text", [
    "Channel,Scenario,Spend,Sales\nTV,Cut,500,900\nTV,Current,1000,1400\nTV,More,1500,1600\n"
    "Web,Cut,200,500\nWeb,Current,400,900\nWeb,More,600,1250\n",
    "Channel,Low spend,Low sales,Base spend,Base sales,High spend,High sales\n"
    "TV,500,900,1000,1400,1500,1600\nWeb,200,500,400,900,600,1250\n"
    "Total,700,1400,1400,2300,2100,2850\n",
    "Channel,Spend -50% (€),Spend today (€),Spend +50% (€),Sales -50%,Sales today,Sales +50%\n"
    "TV,500,1000,1500,900,1400,1600\nWeb,200,400,600,500,900,1250\n",
    "Channel,Current spend,-50%,Current,+50%\nTV,1000,900,1400,1600\nWeb,400,500,900,1250\n",
    "Channel,Current spend,50%,100%,150%\nTV,1000,900,1400,1600\nWeb,400,500,900,1250\n"])
def test_scenarios_around_todays(text):
    assert Opened(text)["current"] == [1000, 400]
    assert answer(text, "--budget", "1100", "--exact") == [500, 600, 2150, 1100]
    assert answer(text, "--budget", "9000", "--set", "max=130%") == [1000, 400, 2300, 1400]
    assert "current" not in Opened(text, "answer=today=ignore").columns


def test_years_are_no_scenarios():
    assert "scenarios" not in findings(
        "Channel,FY25 spend,FY25 sales,FY26 spend,FY26 sales\nTV,5,9,6,10\nWeb,2,5,3,6\n")


def test_a_target_in_millions():
    assert answer(IN_FULL, "--step", "10000", "--target", "30M")[2] == pytest.approx(3e7, rel=1e-3)


def test_a_floor_and_a_cap_are_asked_about():
    text = f"{CURVES},Floor,Cap\nTV,1000,1900,3800,800,1200\nWeb,1000,1900,3800,700,1100\n"
    assert questions(text) == ["min", "max"]
    assert answer(text, "--budget", "9000")[:2] == [1200, 1100]


@pytest.mark.parametrize("header, tv, web", [("Locked?", "yes", ""), ("Fixed (Y/N)", "Y", "N"),
                                             ("Max change,Lock", "50%,1", "50%,0")])
def test_locked_channels_keep_todays_spending(header, tv, web):
    text = f"{CURVES},{header}\nTV,1000,1100,3800,{tv}\nWeb,1000,1900,3800,{web}\n"
    assert not questions(text) and answer(text, "--budget", "1800")[:2] == [1000, 800]
    assert answer(text, "--budget", "1800", "--answer", "locked=ignore")[0] < 1000


def two_channels(header, tv, web):
    return f"{CURVES},{header}\nTV,1000,1100,3800,{tv}\nWeb,1000,1900,3800,{web}\n"


@pytest.mark.parametrize("header, tv, web", [
    ("Notes", "Upfront contract - locked", "not locked"), ("Status", "Fixed", "Open"),
    ("Contract", "Committed thru Dec 2027", "None"), ("Under contract?", "Y", "N"),
    ("Flexible", "no", "yes"), ("Max change,Comment", "50%,Non-cancellable", "50%,Frozen foods")])
def test_a_lock_in_words(header, tv, web):
    text = two_channels(header, tv, web)
    assert questions(text) == ["remarks"]
    assert answer(text, "--budget", "1800")[:2] == [1000, 800]
    assert answer(text, "--budget", "1800", "--answer", "remarks=ignore")[0] < 1000


@pytest.mark.parametrize("header, cell, least, most", [
    ("Flex", "±20%", 800, 1200), ("Can move by", "20%", 800, 1200),
    ("Max change", "-10% / +40%", 900, 1400), ("Guardrail", "0 to +100%", 1000, 2000),
    ("Allowed move", "up to +50%; down 10%", 900, 1500)])
def test_a_move_in_words(header, cell, least, most):
    text = two_channels(header, cell, "+/- 10%")
    assert questions(text) == ["moves"]
    assert answer(text, "--target", "1")[:2] == [least, 900]
    assert answer(text, "--budget", "9000")[:2] == [most, 1100]


@pytest.mark.parametrize("header, tv, web", [
    ("Notes", "50% committed", ""), ("Notes", "CPM locked", ""), ("Flex", "±$300", ""),
    ("Notes", "contract to Dec", "no contract"), ("Flex", "±20% after June", ""),
    ("Min,Flex", "500,±20%", ",")])
def test_a_remark_that_is_not_taken_is_quoted(header, tv, web):
    text = two_channels(header, tv, web)
    assert questions(text) == ["unused-remarks"]
    assert answer(text, "--target", "1")[0] <= 500


def test_results_at_shares_of_todays_spending_with_a_lock():
    text = ("Channel,Current spend,Rev @ -50%,Rev @ current,Revenue at +50% spend,Locked?\n"
            "TV,1000,900,1400,1600,Y\nWeb,400,500,900,1250,N\n")
    assert answer(text, "--budget", "9000") == [1000, 600, 2650, 1600]


def test_notes_under_scenarios_are_not_lost():
    text = ("Channel,Current spend,-50%,Current,+50%\nTV,1000,900,1400,1600\nWeb,400,500,900,1250\n"
            "\nNo channel may move more than 30% either way\nTotal budget,1100\n")
    assert "30%" in Opened(text).notices
    assert answer(text, "--budget", "1600", "--exact")[:2] == [1000, 400]
    free = "--answer", "stated-moves=ignore"
    assert answer(text, "--budget", "1100", "--exact", *free) == [500, 600, 2150, 1100]


def test_a_limit_on_change_that_is_declined_is_no_remark():
    text = two_channels("Max change", "10%", "10%")
    declined = "--answer", "change:min=ignore", "--answer", "change:max=ignore"
    assert answer(text, "--target", "1", *declined)[0] == 0


def test_a_setting_in_words_does_not_head_the_next_figure():
    text = two_channels("Owner", "Ann", "Bo") + "\nMax move,25%\nLocked,TV\nBudget cut,10%\n"
    assert "“Budget cut: 10%”" in Opened(text).notices
