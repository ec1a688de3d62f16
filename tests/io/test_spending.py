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
    assert "rows" in questions("Channel,Week,Spend,Sales\nTV,W1,5,9\nTV,W2,3,4\nTV,W3,6,9\n")


def test_bounds_on_points_are_money():
    text = ("Channel,Scenario,Media spend,Incremental sales,Max spend\n" +
            LONG.replace("\n", ",150000\n"))
    assert answer(text, "--budget", "300000") == [100000, 100000, 320000, 200000]


@pytest.mark.parametrize("levels", ["€0,€10k,€20k", "0,10000,20000"])
def test_todays_budget_beside_amounts_is_no_cost(levels):
    text = f"Channel,Today's budget (€),{levels}\nTV,20000,0,15,28\nWeb,10000,0,32,50\n"
    assert not questions(text) and Opened(text)["current"] == [20000, 10000]
    assert answer(text, "--budget", "30000") == [10000, 20000, 65, 30000]


@pytest.mark.parametrize("rest", ["Elasticity", "Max revenue,Saturation rate", "Max revenue,Shape",
                                  "Visits"])
def test_a_curve_that_no_model_has_is_asked_about(rest):
    cells = "900,0.3" if "," in rest else "0.3"
    text = f"Channel,Spend,Revenue,{rest}\nTV,90,140,{cells}\nWeb,42,150,{cells}\n"
    assert questions(text) == ["no-curve"] and not questions(text, "answer=no-curve=accept")


@pytest.mark.parametrize("header, cells, best", [
    ("Current spend,Current revenue,Elasticity", "100,300,0.5", 600),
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
