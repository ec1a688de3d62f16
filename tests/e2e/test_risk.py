"""A range is set from a header, and the window says what it does."""
import json
import re
import subprocess

from driver import expect

# Invented. A budget of 200 funds Lift and Roof, for 700.
PROJECTS = "Project,Cost,NPV\nRoof,100,300\nBoiler,100,280\nLift,100,400\n"


def set_range(window, size, is_together):
    def sizes():
        return [item for item in window.walk(into_sheets=True)
                if "menu item" in item.role and item.name == size]

    items = window.sheet("Items")
    items.header([title.startswith("NPV") for title in items.headers].index(True)).click(button=3)
    window.wait_for(lambda: len(sizes()) == 2, "both kinds of range")
    sizes()[is_together].activate()


def test_a_range_gives_a_band_and_undo_takes_it_away(open_window, tmp_path):
    (tmp_path / "projects.csv").write_text(PROJECTS)
    window = open_window("projects.csv", "--budget", "200")
    expect(lambda: window.levels, [1, 0, 1])
    set_range(window, "±50%", True)

    # A tenth of the triangle lies beyond 700 ± 350 (1 − √0.2).
    line = window.says(r"^NPV \d+–\d+ in 8 cases of 10$")
    low, high = map(int, re.findall(r"\d+", line.name)[:2])
    window.wait_for(lambda: f"The band at 200: {low}–{high}" in window.chart.description, "a band")
    assert abs(low - 506.5) < 30 and abs(high - 893.5) < 30

    window.key("ctrl+z")
    expect(lambda: "8 cases of 10" in window.chart.description, False)
    expect(lambda: window.find_all(re.compile("^NPV .* cases")), [])


def test_the_page_names_close_calls_and_the_leeway(open_window, tmp_path):
    (tmp_path / "projects.csv").write_text(PROJECTS)
    window = open_window("projects.csv", "--budget", "200")
    expect(lambda: window.levels, [1, 0, 1])
    set_range(window, "±30%", False)
    window.key("alt+k")
    calls = window.sheet("Firm levels and close calls")
    expect(lambda: calls.column("Call"), ["Close call", "Close call", "Firm"])
    assert "NPV of Lift" in window.find("What matters most").description
    calls.click(0)
    window.says(r"^Before Roof leaves Fund, its NPV can fall 6.7% to 280 \(then Skip\)")


def test_a_target_with_confidence(open_window, build, tmp_path):
    (tmp_path / "projects.csv").write_text(PROJECTS)
    subprocess.run([build / "app/marginal-cli", "export", "projects.csv", "--target", "690",
                    "--vary", "NPV=30%", "-o", "aim.marginal"], cwd=tmp_path, check=True)
    window = open_window("aim.marginal")
    window.says(r"a 5\d% chance of meeting the target$")
    window.key("alt+k")
    window.says("90% sure to meet the target costs 300, which is 100 more")
    window.press("Choose It")
    expect(window.goal, "300")


def test_a_scenario_shows_the_agreed_plan(open_window, build, tmp_path):
    (tmp_path / "projects.csv").write_text(PROJECTS)
    subprocess.run([build / "app/marginal-cli", "export", "projects.csv", "--budget", "200",
                    "-o", "plan.marginal"], cwd=tmp_path, check=True)
    path = tmp_path / "plan.marginal"
    path.write_text(json.dumps({**json.loads(path.read_text()), "scenarios": [
        {"name": "Dear", "changes": [{"kind": "scale", "key": "unit_cost", "value": 1.5}]}]}))
    window = open_window("plan.marginal", "--scenario", "Dear")
    window.says("^Agreed plan: NPV 700 for 200 in the base, 700 for 300 here, which is over")
    window.key("alt+c")
    table = window.sheet("Comparison")
    expect(lambda: [table.column(title)[:2] for title in ("Chosen", "Agreed", "Agreed, in base")],
           [["150", "400"], ["300", "700"], ["200", "700"]])
