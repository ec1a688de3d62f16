"""Numbers in a hand-written project keep their value."""
import json

import pytest


def with_budget(cli, digits):
    path = cli.export("table.csv --budget 5", "plan.marginal", "--title", 'a\\" ' + "9" * 30)
    project = json.loads(path.read_text())
    project["goal"]["value"] = "BUDGET"
    path.write_text(json.dumps(project).replace('"BUDGET"', digits))
    return project


@pytest.mark.parametrize("digits", [str(2**63 - 1), str(2**63), str(10**19), str(2**64 + 5),
                                    str(10**40), f"{10**19}.5", f"{10**19}e-02", "1E+019"])
def test_a_long_number_in_a_project_keeps_its_value(cli, digits):
    project = with_budget(cli, digits)
    answer = cli.json("solve plan.marginal")
    assert (answer["budget"], answer["g"]) == (float(digits), 10)
    again = json.loads(cli.export("plan.marginal", "again.marginal").read_text())
    assert again["title"] == project["title"]


def test_a_long_negative_number_stays_negative(cli):
    with_budget(cli, str(-2**64 + 7))
    cli.run("solve plan.marginal", status=3)


@pytest.mark.parametrize("digits", ["0500", "0x10", "9" * 400], ids=["octal", "hex", "infinite"])
def test_what_is_no_json_number_is_refused(cli, digits):
    with_budget(cli, digits)
    assert "damaged" in cli.run("solve plan.marginal", status=1).stderr


def test_an_index_does_not_wrap_into_range(cli, meeting):
    cli.edit_project("meeting.marginal", active_scenario=2**64)
    assert "active_scenario" in cli.run("solve meeting.marginal", status=1).stderr
