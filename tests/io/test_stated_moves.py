"""Limits and goals that stand around a table of channels. All data is invented."""
import pytest
from probe import Opened, findings, questions
from test_meanings import answer
from test_workbooks import workbook

TABLE = ("Channel,Spend ($),ROAS,Elasticity\nTV,1000000,1.8,0.3\nPaid Search,400000,4.2,0.45\n"
         "Radio,100000,1.1,0.25\n")
ROWS = [line.split(",") for line in TABLE.splitlines()]
GOAL = "--step", "1000", "--budget", "1.5M"
FREE = None, None


def under(*notes):
    return TABLE + "\n" + "".join(f"{note}\n" for note in notes)


def bounds(content, *options):
    columns = Opened(content, *options).columns
    return list(zip(columns.get("min", [None] * 3), columns.get("max", [None] * 3)))


@pytest.mark.parametrize("note, expected", [
    ("Max shift per channel,25%", ("75%", "125%")),
    ("Max shift per channel (%),25", ("75%", "125%")),
    ("Max change vs last year,0.25", ("75%", "125%")),
    ("Max shift per channel,25%,Agreed with finance", ("75%", "125%")),
    ("Allowed move per channel,-10% / +40%", ("90%", "140%")),
    ("No channel may move more than 30%", ("70%", "130%")),
    ("No channel may move up or down by more than 30% of its budget.", ("70%", "130%")),
    ("No channel moves more than 30% up or down.", ("70%", "130%")),
    ("All channels can move +/-20%", ("80%", "120%")),
    ("Keep each channel within ±20% of current spend", ("80%", "120%")),
    ("up to +20%", (None, "120%")), ("Channels can grow by up to +20%", (None, "120%")),
    ("Max increase,20%", (None, "120%")), ("Max cut per channel,-15%", ("85%", None)),
    ("Cut no channel by more than 15%", ("85%", None)),
    ("Don't cut any channel by more than 12.5%", ("87.5%", None)),
    ("Every channel must get at least 80% of last year's spend", ("80%", None)),
    ("Each channel must get at least $50k", (50000, None))])
def test_a_limit_for_each_channel(note, expected):
    assert bounds(under(note)) == [expected] * 3
    assert questions(under(note)) == ["stated-moves"]
    assert bounds(under(note), "answer=stated-moves=ignore") == [FREE] * 3


@pytest.mark.parametrize("note, expected", [
    ("TV is contracted and cannot change", [("100%", "100%"), FREE, FREE]),
    ("TV is locked by contract.", [("100%", "100%"), FREE, FREE]),
    ("TV is contractually fixed", [("100%", "100%"), FREE, FREE]),
    ("TV,locked", [("100%", "100%"), FREE, FREE]),
    ("Constraints\nTV,locked\nRadio,max 150k", [("100%", "100%"), FREE, (None, 150000)]),
    ("TV – locked", [("100%", "100%"), FREE, FREE]),
    ('Locked,"TV, Radio"', [("100%", "100%"), FREE, ("100%", "100%")]),
    ("TV is committed and cannot be cut", [("100%", None), FREE, FREE]),
    ("TV is fixed at $0.9m", [(900000, 900000), FREE, FREE]),
    ("Search must get at least 200k", [FREE, (200000, None), FREE]),
    ("Paid search cap ($k),600", [FREE, (None, 600000), FREE]),
    ("Radio must not fall below 80k. TV may move by at most 50k",
     [(950000, 1050000), FREE, (80000, None)])])
def test_a_limit_for_a_named_channel(note, expected):
    assert bounds(under(note)) == expected
    assert questions(under(note)) == ["stated-moves"]


@pytest.mark.parametrize("note", [
    "TV is not locked", "Is TV locked?", "TV is locked until March", "TV is locked – if we renew",
    "TV did not change", "TV must get at least 30%", "TV at most 30% of current spend",
    "No channel may move more than 30% of the budget", "No channel may move more than 5% a month",
    "No channel except TV may move more than 30%", "No channel may move more than 30%; not TV",
    "Max shift per channel,25%,except TV", "Max shift per channel,25%,30%",
    "Max shift per channel last year,25%", "Max budget increase,10%", "Max growth,10%",
    "TV and Radio must get at least 900k", "Cut TV by at least 10%", "Move at most 10% to TV",
    "TV must get at least €900k", "TV must get at least 4", "Radio must get more than 50k",
    "All channels at most 2M", "Max shift per channel,25%\nMax move,10%", "Radio: exempt",
    "TV can grow up to 1.2M", "Cut TV to at most 800k", "TV may grow up to 120% of current spend",
    "TV is fixed (contract to March)", "TV is not fixed (contract to 2028)",
    "TV is fixed (contract pending)",
    "TV spend is flat", "TV has not changed", "TV is key. Max cut 10%"])
def test_what_is_not_wholly_understood_is_quoted(note):
    assert bounds(under(note)) == [FREE] * 3
    assert "unused-rules" in questions(under(note))


def test_a_note_beside_a_projects_name_is_quoted():
    text = "Project,Cost,NPV\nRoof,10,20\nLift,20,25\nWeb,5,9\n\nLift,after Web\n"
    assert Opened(text)["unit_cost"] == [10, 20, 5]
    assert "unused-rules" in questions(text)


def test_the_plan_is_that_of_the_same_bounds_typed():
    text = under("No channel may move more than 30%", "Radio is locked", "TV at least 900k")
    typed = "".join(",".join(row + extra) + "\n" for row, extra in zip(ROWS, [
        ["Min", "Max"], ["900000", "1300000"], ["280000", "520000"], ["100000", "100000"]]))
    assert answer(text, *GOAL) == answer(typed, *GOAL)
    assert answer(text, *GOAL)[:3] == [900000, 500000, 100000]


def test_a_named_move_is_an_exception_and_a_clash_is_told():
    each = "Max shift per channel,10%"
    assert bounds(under(each, "TV may move by up to 40%"))[0] == ("60%", "140%")
    text = under(each, "Search must get at least 600k")
    assert bounds(text)[1] == (600000, None)
    assert questions(text) == ["stated-moves", "unmet-moves"]


@pytest.mark.parametrize("header, cells, plan", [
    ("Min spend", ["950000", "0", ""], [950000, 470000, 80000]),
    ("Max change", ["5%", "50%", "50%"], [950000, 470000, 80000])])
def test_the_tighter_of_two_bounds_holds(header, cells, plan):
    text = "".join(",".join(row + [cell]) + "\n" for row, cell in zip(ROWS, [header] + cells))
    assert answer(text + "\nNo channel may move more than 20%\n", *GOAL)[:3] == plan


@pytest.mark.parametrize("header, tv, web, floor", [
    ("Spend ($k)", 1000, 400, 900), ("Spend ($m)", 1.0, 0.4, 900000)])
def test_amounts_take_the_scale_of_the_spending(header, tv, web, floor):
    text = f"Channel,{header},ROAS,Elasticity\nTV,{tv},2,0.3\nWeb,{web},4,0.4\n\n"
    for amount in "$900k", "900000", f"{0.9 * tv:g}":
        assert Opened(text + f"TV must get at least {amount}\n")["min"][0] == floor
    project = Opened(text + "Revenue target,$4m\n", "answer=goal=target").project
    assert project["goal"]["value"] == pytest.approx(floor / 0.9 * 4)


def test_a_sheet_of_assumptions(tmp_path):
    path = tmp_path / "plan.xlsx"
    workbook(Plan=ROWS, Assumptions=[
        ["Assumption", "Value"], ["Next year budget", 1600000], ["Revenue target", 3700000],
        ["Max shift per channel", "25%"], [], ["Radio is exempt"]]).save(path)
    assert bounds(path) == [("75%", "125%")] * 3
    assert "“Radio is exempt”" in Opened(path).notices
    assert Opened(path, "answer=goal=use").project["goal"]["value"] == 1600000
    goal = Opened(path, "answer=goal=target").project["goal"]
    assert (goal["kind"], goal["value"]) == ("target", 3700000)


@pytest.mark.parametrize("note, is_goal", [
    ("FY27 budget,1600000", True), ("Next year's budget: $1.6m", True),
    ("Budget for next year,1.6M", True), ("FY27 revenue target,3.7M", True),
    ("Last year budget,1600000", False), ("Profit target,3.7M", False),
    ("TV revenue target,2M", False), ("Revenue target,+5%", False), ("Revenue target,900M", False)])
def test_what_is_offered_as_the_goal(note, is_goal):
    assert ("goal" in findings(under(note))) == is_goal


@pytest.mark.parametrize("note", ["No channel may move more than 30%", "TV must get at least 900k"])
def test_a_note_does_not_give_its_unit_to_the_budget_under_it(note):
    project = Opened(under(note, "Budget,1600000"), "answer=goal=use").project
    assert project["goal"]["value"] == 1600000


def test_the_goals_come_before_the_refusal():
    choices = findings(under("Budget,1.6M", "Revenue target,3.7M"))["goal"].choices
    assert [choice.split("=")[0] for choice in choices] == ["use", "target", "ignore"]


def test_an_exception_in_another_row_is_quoted():
    assert "unused-rules" in questions(under("Max shift per channel,25%", "Brand work is exempt"))


@pytest.mark.parametrize("top", ["", "Budget review\n", "Plan\nNo channel may move too much. "])
@pytest.mark.parametrize("note", [
    "TV stays where we put it in spring", "Radio: two-year contract",
    "The stadium deal is under contract", "We promised not to trim Radio"])
def test_a_sentence_above_the_table_is_quoted(top, note):
    text = f"{top}{note}\n\n{TABLE}"
    assert "unused-rules" in questions(text)
    assert note.split(":")[-1] in Opened(text).notices


@pytest.mark.parametrize("title", [
    "TV and Radio plan", "Plan\nTV and Radio review", "Plan\nAll channels by spend",
    "Contract review"])
def test_a_title_that_names_a_channel_is_no_rule(title):
    assert questions(f"{title}\n\n{TABLE}") == []


@pytest.mark.parametrize("lock", [
    "TV is under contract and stays as it is", "Leave TV as it is", "TV stays untouched",
    "TV is fixed (contract to 2028)", "TV is locked (signed contract)"])
def test_two_limits_in_a_line_above_the_table(lock):
    text = f"Plan\nNo channel moves more than 15% either way. {lock}.\n\n{TABLE}"
    assert bounds(text) == [("100%", "100%"), ("85%", "115%"), ("85%", "115%")]


@pytest.mark.parametrize("cell, expected", [
    ("cut only (max 50%)", ("50%", "100%")), ("down only: up to 20%", ("80%", "100%")),
    ("up only (max +30%)", ("100%", "130%")), ("cut only 50%", FREE),
    ("increase only (max 120%)", FREE)])
def test_a_move_one_way_with_its_size(cell, expected):
    text = "".join(",".join(row + [extra]) + "\n"
                   for row, extra in zip(ROWS, ["Allowed change", cell, "±10%", "±10%"]))
    assert bounds(text)[0] == expected


def test_a_revenue_target_beside_a_result_that_has_no_name():
    text = under("Revenue target,4000000").replace("ROAS", "ROI")
    assert Opened(text, "answer=goal=target").project["goal"]["value"] == 4000000


def test_a_guessed_curve_with_a_ceiling_in_percent_of_today():
    text = (",Search,Social,TV,Email,Radio,Outdoor\nSpend this year,100,80,200,20,50,60\n"
            "Return per $1,4,3,1.5,7,1.1,1.3\nFloor (% of current),0.8,0.7,1,0.9,0.5,0.5\n"
            "Ceiling (% of current),1.3,1.3,1,1.5,1.1,1.2\n")
    # The two best channels reach their ceilings, the two worst their floors; Social has the rest.
    assert answer(text, "--budget", "510", "--answer", "no-curve=0.5")[:6] == [
        130, 95, 200, 30, 25, 30]
