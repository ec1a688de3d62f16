"""Layouts, models and the roles of columns. All data is invented."""
import pytest
from probe import Opened, refusal

LEVELS = {"Fan": [(0, 12, None), (5, 7, None), (10, 6, None)],
          "Lamp": [(0, 4, None), (10, 1, None)]}


@pytest.mark.parametrize("text", [
    "item,x,f,unit_cost\nFan,0,12,3\nLamp,0,4,8\nFan,5,7,3\nFan,10,6,\nLamp,10,1,8\n",
    "Name,Level,Loss,Price\nFan,0,12,3\n,5,7\n,10,6\nLamp,0,4,8\n,10,1\n",
    "item,unit_cost,f0,f5,f10\nFan,3,12,7,6\nLamp,8,4,,1\n",
    "item,f(0),f(5),f(10),cost\nFan,12,7,6,3\nLamp,4,,1,8\n",
    "Thing,Price,0,5,10\nFan,3,12,7,6\nLamp,8,4,,1\n",
    "x,Fan,Lamp\nunit_cost,3,8\n0,12,4\n5,7,\n10,6,1\n",
    ",Fan,Lamp\n0,12,4\n5,7,\n10,6,1\nPrice,3,8\n",
])
def test_every_layout_gives_the_same_levels(text):
    opened = Opened(text)
    assert (opened.model, opened.levels, opened["unit_cost"]) == ("table", LEVELS, [3, 8])
    assert not opened.notices and "maximize" not in opened.project


def test_options():
    opened = Opened("item,option,Cost (k€),Benefit (t)\nA,none,0,0\nB,01,2,3\nA,all,5,9\n")
    assert opened.levels == {"A": [(0, 0, 0), (1, 9, 5)], "B": [(0, 3, 2)]}
    assert (opened.options, opened.level_rows) == (["none", "all", "01"], [2, 4, 3])
    assert [opened.project[key] for key in ("maximize", "g_unit", "f_unit")] == [True, "k€", "t"]


@pytest.mark.parametrize("text, g", [
    ("item,x,f\nA,0,5\nA,2,1\n", 2), ("item,f0,f2\nA,5,1\n", 2), ("x,A\n0,5\n2,1\n", 2),
    ("item,x,f,cost\nA,0,5,0\nA,2,1,7\n", 7), ("item,f0,f2,g0,g2\nA,5,1,0,7\n", 7),
])
def test_where_g_comes_from(text, g):
    assert Opened(text).levels == {"A": [(0, 5, 0), (2, 1, g)]}


def test_numbered_columns_that_may_not_be_levels():
    assert Opened("item,f0,f1,2031\nA,5,1,9\n").levels == {"A": [(0, 5, 0), (1, 1, 1)]}
    assert "spares" in Opened("item,mean,price,1,2,3\nA,1,1,5,2,1\n").notices


def test_two_prices_for_one_item_become_a_fault():
    assert Opened("item,x,f,price\nA,0,5,2\nA,1,3,4\n")["unit_cost"] == ["2, but 4 in row 3"]


def test_columns_per_item_take_bounds_and_numbers_for_names():
    opened = Opened("x,101,102,Remarks\nprice,1,2,new\nmax,1,\n0,5,5\n1,2,2\n")
    assert (opened["item"], opened["max"]) == (["101", "102"], [1, None])
    assert "Remarks" in opened.notices


@pytest.mark.parametrize("header, model", [
    ("mean", "spares"), ("Demand Rate,Turnaround (days)", "spares"), ("size,SD", "sampling"),
    ("arrival_rate,service_time", "staffing"), ("reliability", "redundancy"),
    ("ArrivalRate,service_time,answer_within", "service-level"), ("benefit,cost", "projects"),
    ("benefit,qty", "projects"), ("mean,2029,2030,2031", "spares"), ("mean,size,sd", "sampling"),
])
def test_the_model_that_uses_most_columns(header, model):
    values = ",0.5" * (header.count(",") + 1)
    assert Opened(f"SKU,{header}\nA{values}\nB{values}\n").model == model


@pytest.mark.parametrize("header, words", [
    ("mean,reliability", ["--model", "spares", "redundancy"]), ("a,b", ["--map", "“a”"]),
    ("demand_rate,b", ["lead_time"]), ("mean,Price,Cost", ["“Price”", "“Cost”", "--map"]),
    ("mean,mean", ["“mean #3”"]),
])
def test_doubt_is_never_guessed_away(header, words):
    message = refusal(f"item,{header}\nA" + ",1" * (header.count(",") + 1))
    assert message.startswith("ambiguous") and all(word in message for word in words)


def test_maps():
    text = "Lager 3\nTeil,Bedarf,Price,Cost\nA,1,2,3\n"
    opened = Opened(text, "map=bedarf=mean", "map=Price=")
    assert opened.columns == {"item": ["A"], "mean": [1], "price": [2], "unit_cost": [3]}
    assert opened.headers == ["Teil", "Bedarf", "Price", "Cost"]
    assert Opened(text, "map=Bedarf=a", "map=Price=unit_cost", "f=a/x")["a"] == [1]
    for option in ("map=Nope=mean", "map=Bedarf=meen", "map=Bedarf", "model=nope", "delimiter=ab"):
        assert refusal(text, option).startswith("usage")


def test_names():
    assert Opened("no,mean,what\n1,2,Fan\n")["item"] == ["Fan"]
    assert Opened("no,mean\n17,2\n")["item"] == ["17"]
    assert Opened("a,b\n17,2\n", "f=a*b").columns == {"item": ["Item 1"], "a": [17], "b": [2]}


def test_a_price_under_an_unknown_name_is_mentioned():
    assert "“Hinta”" in Opened("item,mean,Hinta\nA,1,2\n").notices


@pytest.mark.parametrize("results, values",
                         [("x,f,g", "1,2,3"), ("x,option,f,g,change", "1,a,2,3,0")])
def test_an_exported_allocation_gives_its_inputs(results, values):
    text = f"Part,Mean,{results}\nA,4,{values}\nB,5,{values}\n"
    opened = Opened(text)
    assert (opened.model, opened.headers, opened.notices) == ("spares", ["Part", "Mean"], "")
    assert Opened(text, "map=x=current")["current"] == [1, 1]


@pytest.mark.parametrize("other", ["café", "Cafe\u0301", "CAFÉ "])
def test_case_and_unicode_form_do_not_split_an_item(other):
    text = f"item,x,f,g\nCafé,0,9,0\n{other},1,5,2\n"
    opened = Opened(text)
    assert opened.levels == {"Café": [(0, 9, 0), (1, 5, 2)]} and "one item" in opened.notices
    assert len(Opened(text, "answer=spellings=two").levels) == 2


@pytest.mark.parametrize("other, is_alike", [("Café.", True), ("Cafés", False)])
def test_a_name_with_a_full_stop_gets_a_notice(other, is_alike):
    opened = Opened(f"item,x,f,g\nCafé,0,9,0\n{other},1,5,2\n")
    assert opened["item"] == ["Café", other]
    assert (f"“Café” in row 2 and “{other}” in row 3" in opened.notices) == is_alike
