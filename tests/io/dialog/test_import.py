"""The import dialog, used with the real pointer and keyboard. All data is invented."""
import json
import os
import re
import signal

import openpyxl
import pytest

UNKNOWN = "Teil;Spalte 2;Spalte 3;Ort\nDichtung <b>;0,5;12,50;Nord\nSchlauch;n/a;1.300,00;Süd\n"


@pytest.fixture
def start(launch, build, tmp_path):
    def run(content, *arguments):
        if content is not None:
            (tmp_path / "table").write_text(content)
        return launch(build / "tests/io/dialog/import-demo", "table", *arguments)
    return run


def choose(app, name, entry):
    """Opens a list and goes down from its first entry."""
    box = app.find(re.compile(f"^{name}"), "combo box")
    box.click()
    steps = app.wait_for(lambda: [i for i, item in enumerate(box.find_all(role="list item"))
                                  if item.find_all(entry, "label")], entry)[0]
    app.key("Home", *["Down"] * steps, "Return")


def press(app, label):
    app.find(re.compile(f"^{label}"), "push button").click()


def accept(app):
    button = app.find("Import", "push button")
    app.wait_for(lambda: button.has_state("sensitive"))
    button.click()
    return result(app)


def result(app):
    app.wait_for(lambda: app.output.endswith("\n}\n"), "the project")
    return json.loads(app.output[app.output.index("{"):])


def values(project, key):
    return next(c["values"] for c in project["items"]["columns"] if c["key"] == key)


def test_an_understood_file_opens_at_once(start):
    app = start("item,mean,price\nSeal,2,5\n")
    assert result(app)["model"] == "spares"
    assert "table: " in app.output


def test_the_preview_counts_the_rows_that_it_does_not_show(start):
    app = start("Teil;Spalte 2;Spalte 3\n" + "".join(f"T{n};0,5;1{n},50\n" for n in range(10)))
    app.find("T5", "label")
    app.find("and 4 more rows", "label")


def test_what_no_option_can_mend_is_an_error(start):
    app = start("")
    app.wait_for(lambda: "failed: The file is empty." in app.output)


def test_roles_are_chosen_and_remembered(start):
    app = start(UNKNOWN)
    app.find(re.compile("No model knows"), "label")
    app.find("Dichtung <b>", "label")
    assert not app.find("Import", "push button").has_state("sensitive")
    choose(app, "Role of Spalte 2", "Mean demand")
    app.find("Model: Spare parts")
    choose(app, "Role of Spalte 3", "Unit cost")
    app.find("Role of Spalte 3: Unit cost")
    app.find("1300", "label")
    project = accept(app)
    assert values(project, "unit_cost") == "12.5 1300"
    assert project["source"]["map"] == ["Spalte 2=mean", "Spalte 3=unit_cost"]


def test_the_decimal_mark_is_asked_for(start):
    app = start("item\tmean\tprice\nSeal\t2\t1,250\n")
    assert "--" not in app.find(re.compile("point or a comma"), "label").name
    choose(app, "Decimal mark", "Comma (1,5)")
    app.find("1.25", "label")
    assert values(accept(app), "unit_cost") == "1.25"


def test_the_preview_shows_cells_as_typed_until_the_mark_is_known(start):
    app = start("Teil;Spalte 2;Spalte 3\nA;25.000 €;150,0\nB;40.000 €;120,5\n")
    app.find("25.000 €", "label")
    box = app.find(re.compile("^Role of Spalte 2"), "combo box")
    box.click()
    app.wait_for(lambda: 0 < box.find(role="scroll pane").box[3] < 300, "a short list")


def test_doing_without_a_cost_is_not_the_ready_answer(start):
    app = start("Part,Mean,Amount\nA,1,5\nB,2,7\n")
    app.find("Each Unit Costs 1", "push button")
    app.key("Return")
    assert values(result(app), "unit_cost") == "5 7"


def test_the_sheet_is_asked_for(start, tmp_path):
    book = openpyxl.Workbook()
    for name, mean in (("May", 1), ("June", 2)):
        sheet = book.create_sheet(name)
        sheet.append(["item", "mean"])
        sheet.append(["Seal", mean])
    book.save(tmp_path / "table")
    app = start(None)
    choose(app, "Sheet", "June")
    project = accept(app)
    assert (values(project, "mean"), project["source"]["sheet"]) == ("2", "June")


def test_a_mapping_that_no_longer_fits_is_shown_first(start):
    app = start("Teil;Spalte 2\nDichtung;1\nSchlauch;2\n", "Spalte 2=mean", "Kosten=unit_cost")
    app.find(re.compile("2 items are ready"), "label")
    assert accept(app)["source"]["map"] == ["Spalte 2=mean"]


def test_an_unknown_unit_is_one_question(start):
    app = start("Part,Annual usage,Lead time,Price\nSeal,40,14,5\n")
    app.find("In what unit of time is “Lead time”?", "label")
    assert not app.find_all(re.compile("--"))
    press(app, "Days")
    assert result(app)["source"]["answers"] == ["unit:lead_time=day"]


def test_a_guess_is_a_button(start):
    app = start("Project,NPV,Outlay plan (€),Staff\nRoof,40,14,5\nDock,30,9,2\n")
    app.find(re.compile("Outlay plan.*\\?"), "label")
    press(app, "(Yes|Outlay)")
    assert values(result(app), "unit_cost") == "14 9"


def test_a_finding_is_overruled(start):
    app = start("Part,Mean,Price\nSeal,1,5\nHose,2,6\nTotal,3,11\n", "ask")
    app.find(re.compile("^2 items are ready"), "label")
    choose(app, "Row 4", "Keep as Items")
    app.find(re.compile("^3 items are ready"), "label")
    assert values(accept(app), "mean") == "1 2 3"


def test_the_range_is_pointed_at(start):
    app = start("item,mean,price\nOld,1,1\n\nitem,mean,price\nSeal,2,5\nHose,3,6\nAnd,9,9\n", "ask")
    app.find(re.compile("Range"), "page tab").click()
    cells = app.sheet("Cells")
    app.drag(cells.cell(2, 0).point(), cells.cell(4, 2).point())
    press(app, "Read A4:C6")
    app.find(re.compile("^2 items are ready"), "label")
    project = accept(app)
    assert (values(project, "mean"), project["source"]["range"]) == ("2 3", "A4:C6")


def test_history_columns_are_chosen(start):
    app = start("Part,Price,Lead time,Rim,Ash,Elm,Oak,Yew\nSeal,5,2,9,1,0,5,7\n", "ask")
    choose(app, "First period", "Ash")
    app.find("Last period: Yew")
    choose(app, "Last period", "Oak")
    app.find("Role of Oak: Last period")
    project = accept(app)
    assert (project["model"], project["history"]) == ("spares", ["ash", "elm", "oak"])


def test_a_history_that_was_found_is_shown_and_may_be_declined(start):
    app = start("Part,Price,Lead time (days),Usage 2029,Usage 2030,Usage 2031\nSeal,5,2,9,1,4\n",
                "ask")
    app.find("First period: Usage 2029")
    app.find("Last period: Usage 2031")
    choose(app, "First period", "None")
    app.find(re.compile("“Usage 2029” to “Usage 2031” play no part"), "label")


def test_a_role_does_not_change_the_model_unasked(start):
    app = start("item,arrival_rate,service_time,Wish\nDesk,2,3,0.5\n", "ask")
    app.find("Model: Staffing")
    choose(app, "Role of Wish", "Answer within")
    app.find(re.compile("no longer “Staffing”"), "label")
    press(app, "Service")
    assert accept(app)["model"] == "service-level"


def test_escape_gives_up(start):
    app = start("item,mean\nSeal,2\n", "ask")
    app.find(re.compile("Cancel"), "push button").point()
    app.click(app.find(re.compile("1 item is ready"), "label").point())
    app.key("Escape")
    app.wait_for(lambda: "failed: Cancelled." in app.output)


@pytest.fixture
def endless(tmp_path):
    """A file that never ends."""
    os.mkfifo(tmp_path / "table")
    descriptor = os.open(tmp_path / "table", os.O_RDWR)
    yield
    os.close(descriptor)


def test_a_long_import_can_be_cancelled(start, endless):
    app = start(None)
    app.find("Progress")
    app.find(re.compile("Cancel"), "push button").click()
    app.wait_for(lambda: "failed: Cancelled." in app.output)


def close_parent(app):
    app.find(re.compile("Cancel"), "push button")
    app.process.send_signal(signal.SIGUSR1)
    assert app.wait_for_exit() == 0
    assert "windows: 0" in app.output and "failed" not in app.output


def test_the_parent_may_close_during_an_import(start, endless):
    close_parent(start(None))


def test_the_parent_may_close_under_the_dialog(start):
    close_parent(start(UNKNOWN))
