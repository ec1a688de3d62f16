"""Rules as a user meets them, and problems too large to list beside CBC."""
import json
import os
import shutil
import signal
import subprocess
import time

import numpy as np
import pytest

import cbc
from conftest import PROGRAM

PORTFOLIO = """\
ID,Project,Department,Capex (k€),NPV (k€),Engineers,Mandatory?,Cannot be combined with,Depends on
1,ERP upgrade,IT,400,300,12,yes,,
2,CRM cloud,IT,250,520,6,,3,1
3,CRM on site,IT,300,540,9,,,erp upgrade
4,"Roof, panels and inverter",Energy,350,420,2,,,
5,Heat pump,Energy,200,450,3,,,"Roof, panels and inverter; 1"
6,Web shop,Sales,120,380,5,,n/a,CRM cloud
"""


def run(cli, *options, text=PORTFOLIO, command="solve"):
    return cli.run_text(command, text, *options)


def chosen(done):
    assert done.returncode == 0, done.stderr
    return [item["x"] for item in json.loads(done.stdout)["items"]]


def test_links_go_by_name_or_id_under_everyday_headers(cli):
    done = run(cli, "--budget=1400", "--exact")
    assert chosen(done) == [1, 1, 0, 1, 1, 1]
    answer = json.loads(done.stdout)
    assert answer["unused"] == ["Engineers"]
    assert [rule["rule"] for rule in answer["rules"] if rule["binding"]] == [
        "Web shop requires CRM cloud"]


def test_a_share_follows_the_budget(cli):
    assert chosen(run(cli, "--budget=1400", "--exact", "--rule=g[it] <= 45%")) == [1, 0, 0, 1, 1, 0]
    assert chosen(run(cli, "--budget=1500", "--exact", "--rule=g[it] <= 45%")) == [1, 1, 0, 1, 1, 1]


def test_a_rule_on_a_computed_column(cli):
    assert chosen(run(cli, "--budget=1400", "--exact", "--set=days=20*engineers",
                      "--rule=days<=460")) == [1, 1, 0, 1, 1, 0]


def test_a_rule_is_saved_and_an_option_replaces_it(cli, tmp_path):
    project = tmp_path / "plan.marginal"
    subprocess.run([PROGRAM, "export", "-", "--budget=1400", "--exact", "--rule=engineers<=12",
                    "-o", project], input=PORTFOLIO.encode(), check=True)
    assert chosen(run(cli, text=project.read_text())) == [1, 0, 0, 0, 0, 0]
    assert chosen(run(cli, "--rule=engineers<=23", text=project.read_text())) == [1, 1, 0, 1, 1, 0]


@pytest.mark.parametrize("rule, reason", [
    ("g<500", "<= or >="), ("g[Enrgy]<=5", "IT, Energy, Sales"), ("staff<=4", "no column “staff”"),
    ("count<=30%", "Only g"), ("g<=1,000", "plain number"), ("department<=3", "numbers")])
def test_a_rule_that_cannot_be_read(cli, rule, reason):
    done = run(cli, "--budget=1400", "--rule", rule)
    assert done.returncode == 2 and rule in done.stderr and reason in done.stderr


@pytest.mark.parametrize("cell, wrong, options, words", [
    ("n/a,CRM cloud", ",CRM clod", [], ["row 7", "Depends on", "“CRM clod”"]),
    ("n/a,CRM cloud", "Web shop,", [], ["row 7", "itself"]),
    ("450,3", "450,three", ["--rule=engineers<=40"], ["row 6", "“three”"])])
def test_a_cell_that_a_rule_cannot_use(cli, cell, wrong, options, words):
    done = run(cli, "--budget=1400", *options, text=PORTFOLIO.replace(cell, wrong))
    assert done.returncode == 1 and all(word in done.stderr for word in words), done.stderr


@pytest.mark.parametrize("command", ["solve", "curve"])
def test_a_clash_names_its_rules_and_what_is_mandatory(cli, command):
    done = run(cli, "--budget=1400", "--rule=g[IT]<=600", "--rule=engineers<=40",
               "--rule=count[Sales]>=1", command=command)
    assert done.returncode == 3 and done.stderr.endswith(
        "together: Spending on IT is at most 600 (k€); The number of items chosen in Sales is at "
        "least 1; “Web shop” depends on “CRM cloud”. Note that “ERP upgrade” is mandatory.\n")


@pytest.mark.parametrize("command", ["solve", "curve"])
def test_a_refused_goal_names_the_rule_in_its_way(cli, command):
    done = run(cli, "--budget=600", "--rule=g[Energy]>=300", "--rule=count<=4", command=command)
    assert done.returncode == 3 and done.stderr.endswith(
        "costs 750. This rule is in the way: Spending on Energy is at least 300 (k€).\n")


def test_a_target_that_nothing_reaches_is_not_blamed_on_a_rule(cli):
    message = cli.refusal("solve", {"unit_cost": [3, 4], "mean": [1, 2]}, "--target=0",
                          "--rule=x>=3", status=3)
    assert "Even without the rules" in message and "at least" not in message


def test_a_faded_tail_is_followed_as_without_rules(cli):
    queue = {"arrival_rate": [2], "service_time": [1]}
    for rules in ([], ["--rule=x<=500"]):
        assert chosen(cli.run("solve", queue, "--step=3", "--budget=31", "--exact", *rules)) == [30]


def test_rules_count_a_part_once_over_its_sites(cli):
    text = "item,site,demand_rate,ship_time,unit_cost,depot_time,weight,requires\n" + "".join(
        f"{part},{site},{rate},1,{cost},4,{weight},{needs}\n"
        for part, rate, cost, weight, needs in [("Pump", 0.5, 10, 3, "Jig"), ("Jig", 0, 25, 1, "")]
        for site in ("North", "South"))
    assert chosen(run(cli, "--budget=200", "--exact", "--rule=weight<=15", text=text)) == [4, 1]


@pytest.mark.parametrize("seed", range(6))
def test_parts_agree_with_cbc(cli, tmp_path, seed):
    random = np.random.default_rng(seed)
    mean = random.lognormal(0, 0.8, 70).round(3)
    cost = random.lognormal(4, 1, 70).round(2)
    weight = random.integers(1, 30, 70)
    group = random.choice(list("ABCD"), 70)
    budget = round(1.2 * mean @ cost)
    gains, costs, item = cbc.spares_steps(mean, cost)
    limits = [("weight<=", 1, weight[item], round(1.2 * mean @ weight))] if seed % 2 else [
        (f"g[{name}]{sign}", side, costs * (group[item] == name), round(share * budget))
        for name, sign, side, share in [("A", "<=", 1, 0.15), ("B", ">=", -1, 0.3)]]
    columns = {"unit_cost": cost, "mean": mean, "weight": weight, "group": group}
    answer = cli.answer("solve", columns, "--budget", budget, "--exact",
                        *[f"--rule={text}{value}" for text, _, _, value in limits])
    cbc.write(tmp_path / "parts.lp", -gains, costs, budget,
              rules=[(dict(enumerate(side * uses)), side * value)
                     for _, side, uses, value in limits])
    steps, is_proved = cbc.solve(tmp_path / "parts.lp", 60)
    assert is_proved and answer["optimal"]
    assert answer["f"] == pytest.approx(mean.sum() - gains[steps].sum(), rel=1e-6)


@pytest.fixture
def hard(tmp_path):
    """A command for 250 projects under 12 limits that each go with the benefit."""
    uses = np.random.default_rng(1).integers(1, 1000, (250, 12))
    path = tmp_path / "hard.csv"
    path.write_text("item,benefit,unit_cost," + ",".join(f"use{k}" for k in range(1, 12)) + "\n"
                    + "".join(f"P{j},{row.sum() // 12 + j},{','.join(map(str, row))}\n"
                              for j, row in enumerate(uses)))
    return [PROGRAM, "solve", path, "--budget=30000", "--exact", "--format=json",
            *[f"--rule=use{k}<=30000" for k in range(1, 12)]]


def start(command, folder, time_limit):
    return subprocess.Popen([*command, f"--time-limit={time_limit}"], text=True,
                            env={**os.environ, "PATH": str(folder), "TMPDIR": str(folder)},
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def test_without_cbc_the_answer_obeys_and_says_what_to_install(hard, tmp_path):
    answer = json.loads(start(hard, tmp_path, 2).communicate()[0])
    assert not answer["optimal"] and answer["bound"] >= answer["f"] > 0.97 * answer["bound"]
    assert all(rule["value"] <= 30000 for rule in answer["rules"])
    assert any("coinor-cbc" in warning for warning in answer["warnings"])


def test_an_interrupt_ends_cbc_and_leaves_no_files(hard, tmp_path):
    folder = tmp_path / "bin"
    folder.mkdir()
    (folder / "cbc").write_text(
        f"#!/bin/sh\necho $$ > '{tmp_path}/pid'\nexec {shutil.which('sleep')} 600\n")
    (folder / "cbc").chmod(0o755)
    solving = start(hard, folder, 600)
    while not ((tmp_path / "pid").exists() and (tmp_path / "pid").read_text()):
        assert solving.poll() is None
        time.sleep(0.05)
    solving.send_signal(signal.SIGINT)
    assert solving.communicate()[0] == "" and solving.returncode != 0
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)
    assert os.listdir(folder) == ["cbc"]
