"""solve, curve and check, and how the program behaves among other programs."""
import csv
import io
import itertools
import json
import math
import os
import pty
import re
import signal
import subprocess

import pytest


def backorders(mean, stock):
    return sum((k - stock) * math.exp(-mean) * mean ** k / math.factorial(k)
               for k in range(stock, 80))


def levels(answer):
    return [item["x"] for item in answer["items"]]


def read_csv(text, **dialect):
    return list(csv.reader(io.StringIO(text), **dialect))


@pytest.mark.parametrize("goal, x, g, f, optimal", [
    ("--budget 5", [1, 1], 5, 8, True),
    ("--budget 4", [1, 0], 2, 14, False),
    ("--budget 4 --exact", [2, 0], 4, 12, True),
    ("--target 12", [1, 1], 5, 8, False),
    ("--target 12 --exact", [2, 0], 4, 12, True),
    ("--ratio 0.75", [2, 1], 7, 6, True),
    ("--ratio 0", [2, 2], 10, 4.5, True),
    ("--budget 100 --max 1", [1, 1], 5, 8, True),
    ("--budget 3 --from-current", [2, 1], 3, 6, True),
])
def test_goals(cli, goal, x, g, f, optimal):
    answer = cli.json("solve table.csv " + goal)
    assert (levels(answer), answer["g"], answer["f"], answer["optimal"]) == (x, g, f, optimal)


def test_the_bound_and_what_is_left(cli):
    answer = cli.json("solve table.csv --budget 4")
    assert (answer["budget"], answer["unspent"], answer["bound"]) == (4, 2, 10)
    assert answer["items"][0] == {"name": "Pump", "x": 1, "f": 4, "g": 2, "change": -1}


def test_options_and_benefits_keep_the_users_terms(cli):
    answer = cli.json("solve roads.csv --budget 100")
    assert [item["option"] for item in answer["items"]] == ["Patch", "Widen"]
    assert answer["f"] == 85


def test_text_lines_up(cli):
    done = cli.run("solve table.csv --budget 4")
    table = done.stdout.split("\n\n")[0].splitlines()
    assert [line.split() for line in table[1:]] == [["Pump", "1", "4", "2", "−1"],
                                                    ["Valve", "0", "10", "0", "0"]]
    assert len({len(line) for line in table}) == 1
    assert "Unspent: 2" in done.stdout and done.stderr == ""


def test_names_cannot_steer_the_terminal(cli, names):
    text = cli.run("solve names.csv --budget 500").stdout
    assert "\x1b" not in text and "\a" not in text
    assert "two lines" in text and names[-1] in text


def test_names_in_json(cli, names):
    assert [item["name"] for item in cli.json("solve names.csv --budget 500")["items"]] == names


def test_curve(cli):
    assert cli.json("curve table.csv")["points"] == [
        {"g": 0, "f": 20}, {"g": 2, "f": 14, "item": "Pump", "x": 1, "quotient": 3},
        {"g": 5, "f": 8, "item": "Valve", "x": 1, "quotient": 2},
        {"g": 7, "f": 6, "item": "Pump", "x": 2, "quotient": 1},
        {"g": 10, "f": 4.5, "item": "Valve", "x": 2, "quotient": 0.5}]
    assert read_csv(cli.run("curve table.csv --budget 4.9 --format csv").stdout) == [
        ["g", "f", "item", "x", "quotient"], ["0", "20", "", "", ""], ["2", "14", "Pump", "1", "3"]]


def test_undominated(cli):
    points = {(a[0] + b[0], a[1] + b[1]) for a, b in itertools.product(
        [(0, 10), (2, 4), (4, 2)], [(0, 10), (3, 4), (6, 2.5)])}
    best = sorted(p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1]
                                               for q in points))
    assert cli.json("curve table.csv --undominated")["points"] == [
        {"g": g, "f": f} for g, f in best]


def test_the_narrower_budget_that_is_offered_works(cli):
    cli.write("powers.csv", [("item", "benefit", "unit_cost")] + [
        (f"P{i}", 2 ** i, 2 ** i / 10) for i in range(40)])
    message = cli.run("curve powers.csv --undominated", status=1).stderr
    budget = re.search(r"--budget (\S+)", message)[1]
    last = cli.run(f"curve powers.csv --undominated --format csv --budget {budget}").stdout
    assert float(last.split()[-1].split(",")[0]) == pytest.approx(float(budget))


def test_check(cli):
    verdict = cli.json("check table.csv")
    assert (verdict["g"], verdict["f"], verdict["efficient"]) == (4, 12, False)
    assert (verdict["ratio_low"], verdict["ratio_high"]) == (None, None)
    assert levels(verdict["same_cost"]) == levels(verdict["same_result"]) == [2, 0]
    assert read_csv(cli.run("check table.csv --format csv").stdout)[:2] == [
        ["item", "x", "f", "g", "same_cost", "same_result"], ["Pump", "2", "2", "4", "2", "2"]]
    assert "not efficient" in cli.run("check table.csv").stdout


def test_check_of_an_efficient_plan(cli):
    cli.write("good.csv", [("item", "unit_cost", "current", "f0", "f1", "f2"),
                           ("Pump", 2, 1, 10, 4, 2), ("Valve", 3, 1, 10, 4, 2.5)])
    verdict = cli.json("check good.csv")
    assert (verdict["efficient"], verdict["ratio_low"], verdict["ratio_high"]) == (True, 1, 2)


def test_a_target_in_the_measure(cli):
    answer = cli.json("solve spares.csv --fleet-size 10 --target 95%")
    assert answer["f"] == pytest.approx(sum(map(backorders, (1.5, 0.75, 2.25), levels(answer))))
    points = cli.json("curve spares.csv --fleet-size 10 --target-measure 0.95")["points"]
    assert points[-2]["measure"] < 0.95 <= points[-1]["measure"] == answer["measure"]


def test_a_project_has_its_own_goal_and_scenarios(cli, meeting):
    assert levels(cli.json("solve meeting.marginal")) == [1, 1]
    assert levels(cli.json("solve meeting.marginal --budget 7")) == [2, 1]
    dear = cli.json("solve meeting.marginal --scenario Dear")
    assert (levels(dear), dear["g"], dear["scenario"]) == ([1, 0], 4, "Dear")
    cli.export("table.csv --budget 4 --exact", "exact.marginal")
    assert levels(cli.json("solve exact.marginal")) == [2, 0]
    assert levels(cli.json("solve exact.marginal --efficient")) == [1, 0]


def test_standard_input(cli):
    table = (cli.folder / "table.csv").read_text()
    assert cli.json("solve - --budget 5", input=table)["f"] == 8


@pytest.mark.parametrize("output", ["json", "csv"])
def test_files_are_the_same_in_every_locale(cli, german, output):
    command = "solve spares.csv --budget 1500.5 --format " + output
    assert cli.run(command, env=german).stdout == cli.run(command).stdout


def test_text_follows_the_locale(cli, german):
    assert "1.500,50" in cli.run("solve spares.csv --budget 1500.5", env=german).stdout


def test_arguments_may_be_utf8_in_the_c_locale(cli):
    cli.write("ö.csv", [("item", "Åtgång", "unit_cost"), ("Kärra", 1, 2)])
    answer = cli.json("solve ö.csv --map Åtgång=mean --budget 2", env={"LC_ALL": "C"})
    assert (answer["items"][0]["name"], levels(answer)) == ("Kärra", [1])


def test_long_output_keeps_its_order(cli):
    cli.write("many.csv", [("item", "benefit")] + [(f"P{i}", 1 + i) for i in range(70000)])
    rows = read_csv(cli.run("solve many.csv --budget 100 --format csv").stdout)
    assert [row[0] for row in rows[1:]] == [f"P{i}" for i in range(70000)]
    assert [row[2] for row in rows[1:]] == ["0"] * 69900 + ["1"] * 100


@pytest.mark.parametrize("command, status, words", [
    ("", 2, "command"),
    ("plan table.csv", 2, "plan"),
    ("solve", 2, "file"),
    ("solve table.csv spares.csv --budget 1", 2, "spares.csv"),
    ("solve table.csv", 2, "goal"),
    ("solve table.csv --budget", 2, "--budget"),
    ("solve table.csv --budget 1,5", 2, "1,5"),
    ("solve table.csv --budget nan", 2, "nan"),
    ("solve table.csv --budget 1 --target 2", 2, "one goal"),
    ("solve table.csv --ratio -1", 2, "--ratio"),
    ("solve table.csv --budget 1 --fast", 2, "--fast"),
    ("solve table.csv --budget 1 --format xml", 2, "xml"),
    ("solve table.csv --budget 1 --model magic", 2, "magic"),
    ("solve table.csv --budget 1 --min 2 --max 1", 2, "--min"),
    ("solve table.csv --budget 1 --max 1.5", 2, "whole"),
    ("solve table.csv --budget 1 --map mean", 2, "THEIRS=OURS"),
    ("solve table.csv --budget 1 --scenario Dear", 2, "Dear"),
    ("solve table.csv --budget 1 --undominated", 2, "--undominated"),
    ("solve table.csv --target 95%", 2, "no measure"),
    ("solve spares.csv --target 95%", 2, "--fleet-size"),
    ("solve spares.csv --target-measure 95 --fleet-size 9", 2, "share"),
    ("check table.csv --budget 1", 2, "--budget"),
    ("export table.csv -o a.csv", 2, "goal"),
    ("export table.csv --budget 5", 2, "-o"),
    ("export table.csv --budget 5 -o a.docx", 2, ".xlsx"),
    ("export table.csv --budget 5 -o a.png --kind curve", 2, ".csv"),
    ("export table.csv --budget 5 -o a.png --size 10x10", 2, "10x10"),
    ("export table.csv --budget 5 -o a.pdf --dark", 2, "--kind chart"),
    ("export table.csv --budget 5 -o ./table.csv", 2, "replace"),
    ("export table.csv --budget 5 -o nowhere/a.csv", 1, "nowhere/a.csv"),
    ("export table.csv --budget 5 -o nowhere/a.xlsx", 1, "nowhere/a.xlsx"),
    ("solve missing.csv --budget 1", 1, "missing.csv"),
    ("check spares.csv", 1, "current"),
    ("solve table.csv --budget 4 --min 1", 3, "5"),
    ("solve table.csv --target 4", 3, "4.5"),
    ("curve table.csv --budget -1", 3, "0"),
    ("export table.csv --target 4 -o a.pdf", 3, "4.5"),
])
def test_refusals(cli, command, status, words):
    before = sorted(os.listdir(cli.folder))
    done = cli.run(command, status=status)
    assert words in done.stderr and done.stdout == ""
    assert sorted(os.listdir(cli.folder)) == before


def test_warnings_go_to_standard_error(cli):
    cli.write("free.csv", [("item", "x", "f", "g"), ("Gift", 0, 5, 0), ("Gift", 1, 3, 0)])
    done = cli.run("solve free.csv --budget 1 --format csv")
    assert "Gift" in done.stderr and len(read_csv(done.stdout)) == 2


def test_help_and_version(cli):
    assert "--undominated" in cli.run("--help").stdout
    assert re.fullmatch(r"marginal-cli [\d.]+\n", cli.run("--version").stdout)


def test_a_closed_pipe_is_no_failure(cli):
    reading, writing = os.pipe()
    os.close(reading)
    cli.write_parts("parts.csv", 500)
    assert cli.run("curve parts.csv", stdout=writing).stderr == ""
    os.close(writing)


@pytest.mark.parametrize("command", ["solve table.csv --budget 5", "curve parts.csv --format json"])
def test_a_full_disk_is(cli, command):
    cli.write_parts("parts.csv", 500)
    with open("/dev/full", "w") as full:
        assert "No space" in cli.run(command, stdout=full, status=1).stderr


def test_waiting_shows_progress_and_can_be_interrupted(cli):
    terminal, inside = pty.openpty()
    with subprocess.Popen([cli.program, "export", "-", "--budget", "5", "-o", "a.csv"],
                          cwd=cli.folder, stdin=subprocess.PIPE, stderr=inside,
                          env={**os.environ, "TERM": "xterm"},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        os.close(inside)
        shown = b""
        while b"Ctrl+C" not in shown:
            shown += os.read(terminal, 100)
        child.send_signal(signal.SIGINT)
        assert child.wait(30) == -signal.SIGINT
    os.close(terminal)
    assert not (cli.folder / "a.csv").exists()


@pytest.mark.parametrize("unit, mean", [("days", 2 * 73 / 365), ("years", 2 * 73)])
def test_mixed_units_of_time_are_converted_quietly(cli, unit, mean):
    cli.write("units.csv", [("Part", "Demand (per year)", f"Lead time ({unit})"), ("Seal", 2, 73)])
    done = cli.run("solve units.csv --budget 0 --format json")
    assert (json.loads(done.stdout)["f"], done.stderr) == (pytest.approx(mean), "")


@pytest.mark.parametrize("target", ["95%", "99.99999%"])
def test_a_share_target_reads_as_it_was_asked(cli, target):
    lines = cli.run("solve spares.csv --fleet-size 10 --target", target).stdout.splitlines()
    shown, = [line for line in lines if line.startswith("Target ")]
    assert float(shown[len("Target "):-1]) == float(target[:-1])


@pytest.mark.parametrize("unit, budget, warns", [
    ("£k", "3M", True), ("£k", "3000", False), ("£", "3M", False)])
def test_a_short_budget_for_costs_in_thousands(cli, unit, budget, warns):
    cli.write("plan.csv", [("Project", f"Cost ({unit})", "NPV"), ("Roof", 400, 700)])
    assert ("Costs are in £k" in cli.run("solve plan.csv --budget", budget).stderr) == warns


@pytest.mark.parametrize("cost, benefit", [("Cost (£k)", "NPV (£k)"), ("Cost £k", "NPV £k")])
@pytest.mark.parametrize("options, warning", [
    ("--budget 3M", "budget is read as 3"), ("--target 3M", "target is read as 3"),
    ("--budget 900 --rule count<=2 --rule g[IT]>=3M", "limit is read as 3"),
    ("--budget 900 --rule opex<=2M", "limit is read as 2"),
    ("--budget 900 --rule benefit<=2M", "limit is read as 2"),
    ("--target 700 --rule hours<=2k --rule g<=3000", None)])
def test_short_amounts_for_totals_in_thousands(cli, cost, benefit, options, warning):
    cli.write("plan.csv", [("Project", "Group", cost, benefit, "Opex (£k)", "Hours"),
                           ("Roof", "IT", 400, 700, 20, 900)])
    is_out_of_reach = "--target 3M" in options or ">=3M" in options
    stderr = cli.run(f"solve plan.csv {options}", status=3 if is_out_of_reach else 0).stderr
    assert warning in stderr if warning else "of those" not in stderr


def test_a_group_of_another_column_is_pointed_out(cli):
    cli.write("plan.csv", [("Project", "Function", "Category", "Cost", "NPV"),
                           ("Roof", "IT", "Growth", 400, 700)])
    stderr = cli.run("solve plan.csv --budget 900 --rule g[IT]<=30%", status=2).stderr
    assert "--map 'Function=group'" in stderr
