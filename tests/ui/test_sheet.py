"""The sheet, used through the keyboard, the pointer and the clipboard."""
import csv
import io
import re

import pyatspi
import pytest

from driver import expect

PARTS = [["Pump", "12", "5", "60"], ["Valve", "14", "4", "56"], ["Radar", "75", "1", "75"]]
NEW_ROW = ["Add an item…", "", "", ""]


@pytest.fixture
def app(launch, build):
    return launch(build / "tests/ui/sheet-demo", "parts")


@pytest.fixture
def sheet(app):
    sheet = app.sheet("Table")
    expect(lambda: sheet.rows, PARTS + [NEW_ROW])
    return sheet


@pytest.fixture
def grid(launch, build):
    grid = launch(build / "tests/ui/sheet-demo", "grid", 2_000_000, 10_000).sheet("Table")
    expect(lambda: grid.cursor, "C1, row 1: 1:1")
    return grid


def expect_calls(app, *calls):
    expect(lambda: app.output.splitlines(), list(calls))


def press(sheet, keys, announced):
    sheet.app.key(*keys.split())
    expect(lambda: sheet.cursor, announced)


def test_keys_move_the_cursor(sheet):
    assert sheet.headers == ["Item", "Price", "Demand", "Total"]
    press(sheet, "Up Left Down Right", "Price, row 2: 14")
    press(sheet, "End", "Total, row 2: 56")
    press(sheet, "Home Return", "Item, row 3: Radar")
    press(sheet, "ctrl+Up Tab Tab Tab", "Item, row 2: Valve")
    press(sheet, "shift+Tab", "Demand, row 1: 5")
    press(sheet, "ctrl+Down", "Demand, row 3: 1")
    press(sheet, "ctrl+Home shift+Down shift+End", "Item, row 1: Pump. 2 by 4 cells selected")
    assert sheet.cell(1, "Total").has_state("selected")
    assert not sheet.cell(2, "Total").has_state("selected")
    press(sheet, "Escape", "Item, row 1: Pump")


def test_each_move_is_announced(app, sheet):
    heard = []

    def listen(event):
        if event.detail1:
            heard.append(event.source.name)
    pyatspi.Registry.registerEventListener(listen, "object:state-changed:focused")
    try:
        for key, words in [("Right", "Price, row 1: 12"), ("Down", "Price, row 2: 14"),
                           ("Down", "Price, row 3: 75")]:
            app.key(key)
            expect(lambda: heard[-1], words)
    finally:
        pyatspi.Registry.deregisterEventListener(listen, "object:state-changed:focused")


def test_rows_are_typed_with_tab_and_enter(app, sheet):
    app.key("ctrl+Down", "Down")
    app.type("Hose\t3\t2\nSeal\t1\t9\n")
    expect(lambda: sheet.rows,
           PARTS + [["Hose", "3", "2", "6"], ["Seal", "1", "9", "9"], NEW_ROW])
    expect_calls(app, *["type 1"] * 6)


def test_replace_amend_and_cancel(app, sheet):
    app.key("x", "Escape", "F2", "Return")
    app.key("F2", "Left", "r", "Return")
    app.key("S", "o", "Right", "8", "Up")
    expect(lambda: sheet.rows[:3], [PARTS[0], ["Valvre", "14", "4", "56"], ["So", "8", "1", "8"]])
    expect_calls(app, *["type 1"] * 3)


def test_dead_keys_and_code_points_begin_an_edit(app, sheet):
    app.key("dead_acute", "e", "t", "Return", "ctrl+shift+u", "3", "b", "1", "space", "Return")
    expect(lambda: sheet.column("Item")[:2], ["ét", "α"])


def test_undo_belongs_to_the_open_editor(app, sheet):
    app.key("F2", "s")
    expect(lambda: sheet.editor and sheet.editor.value, "Pumps")
    app.key("ctrl+z")
    expect(lambda: sheet.editor.value, "Pump")
    app.key("Escape", "ctrl+z")
    expect_calls(app, "undo 0")


def test_leaving_commits(app, sheet):
    button = app.find("Elsewhere", "push button")
    app.key("A", "ctrl+Tab")
    app.wait_for(lambda: button.has_state("focused"))
    app.key("shift+Tab", "Down", "B")
    button.click()
    expect(lambda: sheet.column("Item")[:2], ["A", "B"])
    assert button.has_state("focused")


def test_an_error_is_read_out_with_its_reason(app, sheet):
    press(sheet, "Right x Return Up", "Price, row 1: x. Not a <number>")
    assert sheet.cell(0, "Price").description == "Not a <number>"


def test_copy_is_quoted_and_guarded(app, sheet, clipboard):
    app.type('=1+1\t-2\n3" bolt\n')
    app.key("ctrl+Home", "shift+Down", "shift+Right", "ctrl+shift+c")
    expect(lambda: list(csv.reader(io.StringIO(clipboard.get()), "excel-tab")),
           [["Item", "Price"], ["'=1+1", "-2"], ['3" bolt', "14"]])
    app.key("ctrl+x")
    expect(lambda: sheet.column("Price")[:3], ["", "", "75"])
    app.key("ctrl+Down", "ctrl+v")
    expect(lambda: sheet.column("Item"), ["", "", "=1+1", '3" bolt', NEW_ROW[0]])


def test_paste_adds_rows_and_reports_what_does_not_fit(app, sheet, clipboard):
    clipboard.set('"Two\nlines"\t2\t3\tlost\t\tlost\r\nHose\t4\t5\r\n')
    app.key("ctrl+Down", "ctrl+v")
    expect(lambda: sheet.rows[2:],
           [["Two\nlines", "2", "3", "6"], ["Hose", "4", "5", "20"], NEW_ROW])
    expect_calls(app, "paste 6", "clipped 2")
    clipboard.set("Item\tPrice\nA\t1\n")
    app.key("ctrl+v")
    expect_calls(app, "paste 6", "clipped 2", "import")


def test_fill_and_clear_are_one_gesture_each(app, sheet, clipboard):
    clipboard.set("7\n")
    app.key("Right", "shift+Down", "shift+Right", "ctrl+v")
    expect(lambda: sheet.column("Total")[:3], ["49", "49", "75"])
    app.key("ctrl+a", "ctrl+d")
    expect(lambda: sheet.rows[:3], [["Pump", "7", "7", "49"]] * 3)
    app.key("Delete")
    expect(lambda: sheet.rows[:3], [["", "", "", "0"]] * 3)
    expect_calls(app, "paste 4", "fill 6", "clear 9")


def test_pointer_selects_edits_and_activates(app, sheet):
    app.drag(sheet.cell(0, "Price").point(), sheet.cell(2, "Demand").point())
    expect(lambda: sheet.cursor, "Price, row 1: 12. 3 by 2 cells selected")
    sheet.click(1, "Item", holding="shift")
    expect(lambda: sheet.cursor, "Price, row 1: 12. 2 by 2 cells selected")
    sheet.click(2, "Price", count=2)
    app.type("0\n")
    expect(lambda: sheet.text(2, "Price"), "750")
    sheet.click(1, "Total", count=2)
    app.key("Return")
    sheet.header("Price").click()
    expect_calls(app, "type 1", "activated 1", "activated 1", "header 1")


def test_a_border_follows_the_pointer(app, sheet):
    header = sheet.header("Price")
    left, _, width, _ = header.box
    x, y = header.point(across=1)
    app.drag((x, y), (x + 40, y))
    expect(lambda: header.box[::2], (left, width + 40))
    app.click((x + 40, y), count=2)
    expect(lambda: header.box[::2], (left, width))
    expect_calls(app)


def test_context_menu(app, sheet):
    sheet.click(1, "Price", button=3)
    app.find("Clear", "menu item").activate()
    expect(lambda: sheet.text(1, "Price"), "")
    press(sheet, "Down", "Price, row 3: 75")
    app.key("Menu")
    app.find("Delete Everything", "menu item").activate()
    expect(lambda: sheet.rows, [NEW_ROW])


def test_an_edit_ends_with_its_row(app, sheet):
    app.key("Down", "x", "F8", "y", "Return")
    expect(lambda: sheet.column("Item"), ["y", NEW_ROW[0]])


def test_closing_during_an_edit_is_quiet(app, sheet):
    app.key("x")
    app.wait_for(lambda: sheet.editor)
    app.key("alt+F4")
    assert app.wait_for_exit() == 0


def test_a_huge_table_costs_only_what_is_in_view(grid):
    press(grid, "ctrl+End", "C10000, row 2000000: 2000000:10000")
    assert grid.rows[-1][-1] == "2000000:10000"
    assert grid.rows[-1][0] == "2000000:1"
    left, top, width, height = grid.box
    x, y = grid.cell(1_999_999, "C10000").point(1, 1)
    assert (x, y) == (left + width, top + height)
    grid.app.key("F9")
    asked = grid.app.wait_for(lambda: re.search(r"count (\d+)", grid.app.output))
    assert int(asked[1]) < 20_000


def test_the_first_column_stays_in_view_and_hides_no_cursor(grid):
    press(grid, "End " + "Left " * 7, "C9993, row 1: 1:9993")
    expect(lambda: grid.cell(0, "C9993").point(0), grid.cell(0, "C1").point(1))
    grid.click(2, "C1")
    expect(lambda: grid.cursor, "C1, row 3: 3:1")


def test_scrolling_keeps_rows_in_order(grid):
    for keys in ("Next", "Down Down Down", "Next Next", "Prior Up"):
        before = grid.cursor
        grid.app.key(*keys.split())
        grid.app.wait_for(lambda: grid.cursor != before)
        grid.app.wait_for(lambda: grid.column(0) == [
            f"{grid.row_numbers[0] + i + 1}:1" for i in range(len(grid.row_numbers))])
    assert grid.row_numbers[0] > 10


def test_a_drag_past_the_edge_scrolls(grid):
    x, y = grid.point(0.5, 1)

    def count_selected_rows():
        size = re.search(r"row 2: .* (\d+) by", grid.cursor)
        return int(size[1]) if size else 1
    grid.app.drag(grid.cell(1, 0).point(), (x, y + 60), until=lambda: count_selected_rows() > 100)
    grid.app.wait_for(lambda: grid.row_numbers[0] > 30, "the table to scroll")
