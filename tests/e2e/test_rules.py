"""The Rules list. Every answer is checked against a listing of all portfolios."""
import json
import re

import portfolio
from driver import expect
from portfolio import best, cost, expect_funded, value

IT_RULE = "Spending on IT is at most 30% of the budget"
LINKED = "Project,Group,Cost,Benefit,Depends on\n" + "".join(
    f"{name},{group},{price},{npv},{'P-202' if name == 'P-101' else ''}\n"
    for name, (group, _, price, npv) in portfolio.PROJECTS.items())


def it_within(amount):
    return lambda names: cost(names, "IT") <= amount


def has_its_roof(names):
    return "P-101" not in names or "P-202" in names


def start(open_window, tmp_path, *options, table=portfolio.CSV):
    (tmp_path / "plans.csv").write_text(table)
    window = open_window("plans.csv", "--budget", 1000, *options)
    window.chart.point()
    return window


def switch(window, sentence):
    return window.find(sentence, "check box")


def type_limit(window, text):
    window.wait_for(lambda: [one for one in window.find_all("Limit", "text")
                             if one.has_state("focused")], "the focus in the limit")
    window.type(f"{text}\n")


def choose_word(window, old, new, place=0):
    window.find(old, "push button")
    window.find_all(old, "push button")[place].click()
    window.find(new, "menu item").activate()


def test_a_limit_is_added_from_a_group_and_follows_a_drag(open_window, tmp_path):
    window = start(open_window, tmp_path)
    window.key("alt+g")
    window.sheet("Groups").click(0, 0, button=3)
    window.find(re.compile("Add a R_?ule"), "menu item").activate()
    type_limit(window, 30)
    ruled, free = best(1000, it_within(300)), best(1000)
    expect_funded(window, ruled)
    assert switch(window, IT_RULE).has_state("checked")
    window.says(f"^{cost(ruled, 'IT')} of 300, binds$")
    window.says(rf"^Without it: \D+ {value(free):,} \(\+{value(free) - value(ruled)}\)$")

    x, y = window.goal_line()
    window.drag((x, y), (x - 150, y), until=lambda: window.goal() != "1,000"
                and window.find_all("Redone when the drag ends"))
    window.says("^Without it|^The same result")
    budget = int(window.goal().replace(",", ""))
    assert budget < 1000
    expect_funded(window, best(budget, it_within(0.3 * budget)))
    window.key("ctrl+z")
    expect_funded(window, ruled)
    window.key("ctrl+z")
    expect_funded(window, free)
    window.says("^There are no rules")


def test_a_rule_is_reworded_switched_off_and_saved(open_window, tmp_path):
    window = start(open_window, tmp_path, "--rule", "g[IT]<=30%")
    window.key("alt+u")
    choose_word(window, "IT", "Plant")
    choose_word(window, "at most", "at least")
    expect_funded(window, best(1000, lambda names: cost(names, "Plant") >= 300))
    window.find("Limit", "text").click()
    window.key("ctrl+a")
    limit = window.find("Limit", "text")
    window.type("half")
    expect(lambda: limit.value, "half")
    window.key("Return")
    expect(lambda: limit.value, "30")
    window.key("ctrl+a")
    type_limit(window, 550)
    expect_funded(window, best(1000, lambda names: cost(names, "Plant") >= 550))

    window.key("ctrl+z")
    switch(window, "Spending on Plant is at least 30% of the budget")
    window.key("ctrl+shift+z")
    switch(window, "Spending on Plant is at least 550").click()
    expect_funded(window, best(1000))
    window.says("^The plan breaks it$")
    window.key("ctrl+s")
    window.save_to(tmp_path / "plans.marginal")
    assert json.loads((tmp_path / "plans.marginal").read_text())["rules"] == [
        {"kind": "at_least", "quantity": "cost", "group": "Plant", "value": 550, "off": True}]


def test_a_new_limit_is_on_all_groups(open_window, tmp_path):
    window = start(open_window, tmp_path)
    window.key("alt+u")
    window.press("Add a Limit")
    window.find("Spending", "push button").click()
    count = window.find("The number of items chosen", "menu item")
    assert not window.find_all("The number of units", "menu item")
    count.activate()
    type_limit(window, 2)
    expect_funded(window, best(1000, lambda names: len(names) <= 2))


def test_forcing_states_its_price(open_window, tmp_path):
    window = start(open_window, tmp_path)
    expect_funded(window, best(1000))
    window.sheet("Items").click(0, 0, button=3)
    window.find(re.compile("Force _?Out"), "menu item").activate()
    free, forced = value(best(1000)), value(best(1000, lambda names: "P-101" not in names))
    window.says(f"forcing it out: benefit goes from {free:,} to {forced:,}")


def test_a_link_is_added_from_an_item(open_window, tmp_path):
    window = start(open_window, tmp_path)
    window.sheet("Items").click(0, 0, button=3)
    window.find(re.compile("Add a R_?ule"), "menu item").activate()
    window.find("Choose an item", "push button").click()
    search = window.find("Find an item", "text")
    window.wait_for(lambda: search.has_state("focused"), "the search")
    window.type("roof\n")
    expect_funded(window, best(1000, has_its_roof))
    choose_word(window, "depends on", "cannot be combined with")
    expect_funded(window, best(1000, lambda names: not {"P-101", "P-202"} <= names))


def test_one_of_the_selected_items_is_chosen(open_window, tmp_path):
    def choose(entry):
        window.sheet("Items").click(0, 0)
        window.sheet("Items").click(2, 0, holding="shift")
        window.sheet("Items").click(1, 0, button=3)
        window.find(re.compile(entry), "menu item").activate()

    window = start(open_window, tmp_path)
    choose("E_?xactly One")
    expect_funded(window, best(1000, lambda names: len(names & {"P-101", "P-102", "P-103"}) == 1))
    window.key("ctrl+z")
    expect_funded(window, best(1000))


def test_a_columns_link_is_listed_switched_and_survives_a_new_name(open_window, tmp_path):
    window = start(open_window, tmp_path, table=LINKED)
    assert best(1000, has_its_roof) != best(1000)
    window.key("alt+u")
    window.sheet("Items").click(4, 0)
    window.type("Roof\n")
    link = switch(window, "“P-101” depends on “Roof”")
    expect_funded(window, best(1000, has_its_roof))
    link.click()
    expect_funded(window, best(1000))
    link.click()
    expect_funded(window, best(1000, has_its_roof))


def test_a_clash_names_its_rules_and_leaves_the_result_up(open_window, tmp_path):
    window = start(open_window, tmp_path, "--rule", "g[IT]<=300", "--rule", "count<=6")
    ruled = best(1000, it_within(300))
    expect_funded(window, ruled)
    window.key("alt+u")
    window.press("Add a Limit")
    choose_word(window, "all groups", "IT", place=1)
    choose_word(window, "at most", "at least", place=2)
    type_limit(window, 400)
    window.find(re.compile("Chart’s Room")).click()
    window.wait_for(lambda: not window.find_all("Trade-off chart"), "the chart to go")
    window.says("(?s)Spending on IT is at most 300.*Spending on IT is at least 400")
    expect(lambda: len(window.find_all("Clashes with the other marked rules")), 2)
    window.key("ctrl+3")
    expect_funded(window, ruled)
    switch(window, "Spending on IT is at most 300").click()
    expect_funded(window, best(1000, lambda names: cost(names, "IT") >= 400))


def test_a_rule_switched_off_in_a_scenario_holds_in_the_base(open_window, tmp_path):
    window = start(open_window, tmp_path, "--rule", "g[IT]<=30%")
    window.choose("Scenarios", "New Scenario")
    window.find("Scenario name", "text").click()
    window.type("Open\n\n")
    window.wait_for(lambda: not window.find_all("Scenario name"), "the dialog to close")
    window.key("alt+u")
    switch(window, IT_RULE).click()
    expect_funded(window, best(1000))
    window.choose("Scenarios", "Base")
    expect_funded(window, best(1000, it_within(300)))


def test_a_rule_is_switched_on_full_screen(open_window, tmp_path):
    window = start(open_window, tmp_path, "--rule", "g[IT]<=30%", table=LINKED)
    window.key("F5")
    window.find("Leave", "push button").point()
    window.key("r")
    window.wait_for(lambda: switch(window, IT_RULE).has_state("focused"), "the first rule")
    window.key("Return")
    expect_funded(window, best(1000, has_its_roof))
    window.key("Down", "Return")
    expect_funded(window, best(1000))
    window.key("ctrl+z", "ctrl+z")
    expect_funded(window, best(1000, lambda names: has_its_roof(names) and it_within(300)(names)))


def test_a_rule_that_has_been_entered_loses_its_warning(open_window, tmp_path):
    (tmp_path / "plan.csv").write_text(
        "Vans available,40\n\nProject,Cost,NPV\nRoof,10,12\nFans,8,9\nPump,5,7\n")
    window = open_window("plan.csv")
    window.press("Import")
    window.says("takes no account of “Vans available")
    window.press("Now Entered")
    window.wait_for(lambda: not window.find_all(re.compile("no account")), "the warning to go")
    window.key("ctrl+z")
    window.says("takes no account of “Vans available")
