"""Whatever is on screen or under way, GTK has no complaint: the launch fixture checks that."""
import pathlib
import random

import pytest

from driver import expect

EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "data/examples"
CONTROLS = {"push button", "toggle button", "check box", "text", "table", "page tab", "combo box"}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.marginal")), ids=lambda path: path.stem)
def test_every_table_of_an_example_fills(open_window, path):
    window = open_window(path)
    window.wait_for(lambda: "Chosen" in window.chart.description, "an answer")
    for key, table in [("s", "Steps"), ("q", "Quotients"), ("c", "Comparison"),
                       ("a", "Allocation")]:
        window.key(f"alt+{key}")
        window.wait_for(lambda: all(window.sheet(table).rows[1][:2]), table)


def test_every_control_has_a_name(open_window):
    window = open_window(EXAMPLES / "advertising.marginal")
    window.chart.point()
    controls = [widget for widget in window.walk() if widget.role in CONTROLS]
    assert len(controls) > 20
    assert [widget for widget in controls if not widget.name or widget.name[:3] == "Gtk"] == []


def test_the_shortcuts_and_the_help_open(open_window):
    window = open_window()
    window.key("ctrl+question")
    window.find("Reload items from source")
    window.key("Escape")
    expect(lambda: len(window.children), 1)
    window.key("F1")
    window.says("Tutorial")


def test_closing_during_a_search(open_window, tmp_path):
    # Benefits that follow unrounded costs keep the search busy until its time limit.
    draw = random.Random(1)
    costs = [draw.uniform(1, 1000) for _ in range(1000)]
    (tmp_path / "hard.csv").write_text("item,cost,benefit\n" + "".join(
        f"P{number},{cost!r},{cost + 100!r}\n" for number, cost in enumerate(costs)))
    window = open_window("hard.csv", "--model", "projects", "--budget", sum(costs) / 2)
    window.press("Stop")
    window.press("Resume")
    window.find("Stop", "push button")
    window.key("ctrl+q")
    assert window.wait_for_exit() == 0


def test_closing_during_an_import(open_window, tmp_path):
    (tmp_path / "long.csv").write_text("item,price,mean\n" + "".join(
        f"P{number},{number % 97 + 1},0.5\n" for number in range(1_900_000)))
    window = open_window("long.csv")
    window.process.terminate()
    assert window.wait_for_exit() == 0
