"""Steps, shares of today and mandatory items, and the columns that play no part."""
import json

import pytest

LEAST = ["--ratio", "1e9"]
MOST = ["--ratio", "0"]
RISING = ["--maximize", "--f", "sqrt(x)"]


def solve(cli, table, *options):
    done = cli.run("solve", table, *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def levels(cli, table, *options):
    return [item["x"] for item in solve(cli, table, *options)["items"]]


def test_shares_of_today_round_inwards_to_the_step(cli):
    table = {"current": [100, 2345, 2345, 70], "min": ["70%", "80%", "100%", "-10%"],
             "max": ["110%", "120%", "100%", "+10%"]}
    assert levels(cli, table, *RISING, *LEAST) == [70, 1876, 2345, 63]
    assert levels(cli, table, *RISING, *MOST) == [110, 2814, 2345, 77]
    assert levels(cli, table, *RISING, *LEAST, "--step", 10) == [70, 1880, 2345, 70]
    assert levels(cli, table, *RISING, *MOST, "--step", 10) == [110, 2810, 2345, 70]
    assert "no multiple of its step, 50, lies between 63 and 77" in cli.refusal(
        "solve", table, *RISING, *MOST, "--step", 50)


def test_a_share_needs_todays_level(cli):
    message = cli.refusal("solve", {"mean": [1, 1], "current": [4, ""], "max": ["50%", "50%"]},
                          *MOST)
    assert "row 3, column max" in message and "row 2" not in message


def test_defaults_yield_to_a_small_stratum(cli):
    table = {"size": [100, 3], "sd": [1, 1]}
    assert levels(cli, table, *LEAST, "--min", 5) == [5, 3]
    assert levels(cli, table, *LEAST, "--step", 10) == [10, 3]
    assert "above its highest level" in cli.refusal("solve", {**table, "min": [5, 5]}, *LEAST)


def test_what_is_owned_is_topped_up_by_whole_packs(cli):
    table = {"mean": [20, 20], "current": [7, 7], "min": ["", 9], "step": [12, 12]}
    answer = solve(cli, table, "--from-current", "--budget", 23)
    assert ([item["x"] for item in answer["items"]], answer["g"]) == ([7, 19], 12)


def test_today_may_lie_between_steps(cli):
    table = {"mean": [6, 6], "current": [7, 7], "step": [5, 5]}
    verdict = json.loads(cli.run("check", table).stdout)
    assert verdict["efficient"]
    assert (verdict["same_cost"]["f"], verdict["same_result"]["g"]) == (verdict["f"], 14)


def test_mandatory_is_one_step_above_the_lowest(cli):
    table = {"mean": [1] * 5, "step": [1, 6, 1, 1, 1], "min": ["", "", 4, "", 2],
             "Mandatory": ["Yes", "x", "yes", "No", "never"]}
    assert levels(cli, table, *LEAST) == [1, 6, 4, 0, 0]
    assert levels(cli, {"reliability": [0.9], "mandatory": ["TRUE"]}, *LEAST) == [2]
    typed = "item,x,f,g,mandatory\nA,0,9,0,yes\nA,10,9,5,yes\nA,20,1,6,yes\nB,0,5,0,\nB,1,4,1,\n"
    assert [item["x"] for item in json.loads(cli.run_text("solve", typed, *LEAST).stdout)["items"]
            ] == [10, 0]


def test_mandatory_projects_are_funded_first_or_refused(cli):
    table = {"Cost": [60, 50], "NPV": [-5, 80], "Mandatory": ["Y", ""]}
    assert levels(cli, table, "--budget", 100, "--exact") == [1, 0]
    assert "costs 60" in cli.refusal("solve", table, "--budget", 59, status=3)
    assert "its max is 0" in cli.refusal("solve", {**table, "max": [0, 1]}, "--budget", 100)


def test_a_step_never_funds_a_project_twice_unasked(cli):
    table = {"Cost": [10], "NPV": [30], "Step": [2]}
    assert "row 2, column Step" in cli.refusal("solve", table, "--budget", 50)
    assert levels(cli, table, "--budget", 50, "--max", 9) == [4]


@pytest.mark.parametrize("options, unused", [
    ([], ["Weight", "Spare", "Buyer"]),
    (["--set", "spare=2*weight"], ["Weight", "Spare", "Buyer"]),
    (["--set", "spare=2*weight", "--set", "min=spare"], ["Buyer"]),
    (["--f", "weight/(x+1)", "--g", "x"], ["Mean", "Price", "Spare", "Buyer"]),
])
def test_columns_that_played_no_part(cli, options, unused):
    table = {"Mean": [1, 2], "Price": [3, 4], "Weight": [1, 2], "Spare": [0, 0],
             "Buyer": ["North", "North"], "Group": ["a", "b"]}
    assert solve(cli, table, "--budget", 50, *options)["unused"] == unused
