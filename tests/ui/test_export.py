"""The export dialogs, the printer and the clipboard, through export-demo."""
import os
import struct
import subprocess

import pytest

TABLE = "item,x,f,g\nPump,0,10,0\nPump,1,4.5,2\nValve,0,10,0\nValve,1,4,3\n"


@pytest.fixture
def start(launch, build, tmp_path):
    def start(table=TABLE, budget=4):
        (tmp_path / "depot.csv").write_text(table)
        return launch(build / "tests/ui/export-demo", "depot.csv", str(budget),
                      env={"GTK_PRINT_BACKENDS": "file"})
    return start


def press(app, label):
    app.find(label, "push button").click()


def ask(app, what):
    press(app, what)
    name = app.find("Name:", "text")
    app.wait_for(lambda: name.value, "a suggested name")
    return name


def choose(app, index, downs):
    app.find_all(role="combo box")[index].click()
    app.wait_for(lambda: app.find_all("GtkListView"), "the list of choices")
    app.key(*["Down"] * downs, "Return")
    app.wait_for(lambda: not app.find_all("GtkListView"), "the list to close")


def confirm(app):
    app.find("_Export Export", "push button").activate()


def expect_output(app, text):
    app.wait_for(lambda: text in app.output, lambda: f"{text!r} in {app.output!r}", timeout=60)


def test_csv_with_a_decimal_comma_beside_its_source(start, tmp_path):
    app = start()
    assert ask(app, "allocation").value == "depot allocation.csv"
    choose(app, 0, 1)
    choose(app, 1, 1)
    confirm(app)
    expect_output(app, "done: Exported “depot allocation.csv”")
    assert (tmp_path / "depot allocation.csv").read_text("utf-8").splitlines() == [
        "\ufeffitem;x;f;g", "Pump;1;4,5;2", "Valve;0;10;0"]


def test_the_folder_is_remembered(start, tmp_path):
    app = start()
    (tmp_path / "board").mkdir()
    ask(app, "json").click()
    app.key("ctrl+a")
    app.type(f"{tmp_path}/board/plan\n")
    expect_output(app, "“plan.json”")
    ask(app, "workbook")
    confirm(app)
    expect_output(app, "“depot workbook.xlsx”")
    assert sorted(os.listdir(tmp_path / "board")) == ["depot workbook.xlsx", "plan.json"]


def test_a_chart_asks_before_it_replaces_a_file(start, tmp_path):
    app = start()
    (tmp_path / "depot chart.svg").write_text("old")
    ask(app, "chart")
    choose(app, 0, 1)
    choose(app, 1, 1)
    confirm(app)
    replace = app.find("Replace", "label")
    assert (tmp_path / "depot chart.svg").read_text() == "old"
    replace.click()
    expect_output(app, "“depot chart.svg”")
    assert 'width="1440px"' in (tmp_path / "depot chart.svg").read_text()


def test_copy_chart(start):
    app = start()
    press(app, "copy-chart")
    expect_output(app, "done: Chart copied")
    data = subprocess.run(["xclip", "-selection", "clipboard", "-o", "-t", "image/png"],
                          capture_output=True, check=True, timeout=60).stdout
    assert struct.unpack(">II", data[16:24]) == (1920, 1080)


def test_print_to_a_file(start, tmp_path):
    app = start()
    press(app, "print")
    app.find("Print to File", "label").click()
    button = app.find("_Print Print", "push button")
    app.wait_for(lambda: button.has_state("sensitive"), "a printer to be chosen")
    button.activate()
    expect_output(app, "done: The report was sent")
    printed = app.wait_for(lambda: next(tmp_path.rglob("*.pdf"), None), "the printed file")
    app.wait_for(lambda: printed.read_bytes().rstrip().endswith(b"%%EOF"), "its end")
    text = subprocess.run(["pdftotext", printed, "-"], capture_output=True, text=True).stdout
    assert "Spend 2 of the budget of 4." in text


def test_a_goal_that_nothing_meets(start):
    app = start(budget=-1)
    press(app, "copy-chart")
    expect_output(app, "failed: No allocation fits the budget")


@pytest.mark.parametrize("how", ["cancel", "close the window"])
def test_long_work_can_be_left(start, tmp_path, how):
    app = start("item,mean,unit_cost\n" + "".join(
        f"P{i},{2 + i % 7},{1 + i % 97}\n" for i in range(100000)), 30000000)
    ask(app, "workbook")
    confirm(app)
    app.find("Exporting", "label")
    if how == "cancel":
        app.find("Cancel", "label").click()
        app.wait_for(lambda: not app.find_all("Exporting"), "the progress to go")
    app.find("leave", "push button").activate()
    assert app.wait_for_exit() == 0
    assert "done" not in app.output and "failed" not in app.output
    assert not [name for name in os.listdir(tmp_path) if "xlsx" in name or "marginal-" in name]


def test_closing_the_window_under_the_chooser(start):
    app = start()
    ask(app, "report")
    app.find("leave", "push button").activate()
    assert app.wait_for_exit() == 0 and "done" not in app.output


def test_progress_shows_until_the_file_is_written(start, tmp_path):
    # The export cannot end before the pipe is read.
    os.mkfifo(tmp_path / "plan.json")
    app = start()
    ask(app, "json").click()
    app.key("ctrl+a")
    app.type("plan\n")
    app.find("Replace", "label").click()
    app.find("Exporting", "label")
    app.find("Progress", "progress bar")
    assert "done" not in app.output
    assert "Pump" in (tmp_path / "plan.json").read_text()
    expect_output(app, "done: Exported “plan.json”")
    app.wait_for(lambda: not app.find_all("Exporting"), "the progress to go")
