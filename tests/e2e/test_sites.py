"""A depot and its bases in the window. The parts are invented."""
import json
import re
import subprocess

from driver import expect

PARTS = """Part,Price,Annual usage,Lead time (days)
Pump,900,20,73
Seal,40,100,36.5
Fan,300,12,30
"""
BASES = ["--base", "North=75%,2", "--base", "South=25%,4"]


def grid_of(build, path, *options):
    answer = json.loads(subprocess.check_output(
        [build / "app/marginal-cli", "solve", path, "--exact", "--format", "json", *options]))
    return [[item["name"], str(item["depot"]), *(str(site["x"]) for site in item["sites"])]
            for item in answer["items"]]


def shown_grid(window):
    return [row[:4] for row in window.sheet("Sites").rows[1:]]


def test_a_parts_list_gets_bases_and_a_grid(open_window, build, tmp_path):
    path = tmp_path / "parts.csv"
    path.write_text(PARTS)
    window = open_window(path, "--budget", "8000")
    window.press("Model")
    window.find(re.compile("^Spares at depot and bases")).click()
    window.find("Base 1", "text").click()
    window.type("North\t75%\t2\tSouth\t25%\t4\n")
    window.wait_for(lambda: len(window.sheet("Items").rows) >= 9, "a row for each site")
    window.key("alt+i")
    wanted = grid_of(build, path, "--budget", "8000", *BASES)
    expect(lambda: shown_grid(window), wanted)
    expect(lambda: [row[-1] for row in window.sheet("Items").rows[:9]],
           [units for row in wanted for units in row[1:]])

    window.key("ctrl+z")
    expect(lambda: window.sheet("Items").column(0)[:3], ["Pump", "Seal", "Fan"])


def test_a_price_typed_on_one_row_is_the_parts(open_window, build, tmp_path):
    table = ("item,site,unit_cost,demand_rate,ship_time,depot_time\n"
             "Pump,North,{0},3,0.2,1\nPump,South,{0},1,0.4,1\n"
             "Seal,North,10,5,0.2,1\nSeal,South,10,2,0.4,1\n")
    (tmp_path / "before.csv").write_text(table.format(100))
    (tmp_path / "after.csv").write_text(table.format(25))
    window = open_window("before.csv", "--budget", "400")
    window.key("alt+i")
    expect(lambda: shown_grid(window), grid_of(build, tmp_path / "before.csv", "--budget", "400"))
    window.sheet("Items").click(1, 2)
    window.type("25\n")
    expect(lambda: shown_grid(window), grid_of(build, tmp_path / "after.csv", "--budget", "400"))


def test_steps_say_when_stock_is_taken_from_a_site(open_window, build, tmp_path):
    path = tmp_path / "five.csv"
    path.write_text("item,site,demand_rate,ship_time,depot_time\n" + "".join(
        f"Pump,B{number},4,0.05,0.1\n" for number in range(5)))
    depot = [int(grid_of(build, path, "--budget", str(total))[0][1]) for total in range(9)]
    assert depot != sorted(depot)
    window = open_window(path, "--budget", "5")
    window.key("alt+s")
    window.wait_for(lambda: any(re.search(r"taking \d from the depot", row[1])
                                for row in window.sheet("Steps").rows), "such a step")


def test_sites_that_are_there_are_not_asked_for_and_a_part_is_found_once(open_window, tmp_path):
    (tmp_path / "sheds.csv").write_text(
        "Part,Description,Site,Price,Annual usage,Lead time (days),Transit time (days)\n" + "".join(
            f"{part},{site},90,4,30,2\n" for part in ("P-1,Oil pump", "P-2,Shaft seal")
            for site in ("North", "South")))
    window = open_window("sheds.csv", "--budget", "900", "--answer", "supply=none")
    window.press("Model")
    window.find(re.compile("^Spares at depot and bases")).click()
    expect(lambda: window.sheet("Allocation").column("Item"), ["P-1", "P-2"])
    window.key("alt+i")
    expect(lambda: window.sheet("Sites").headers[:4], ["Part", "Depot", "North", "South"])
    window.key("F5")
    window.find("Leave", "push button").point()
    window.type("fseal")
    expect(lambda: len(window.find_all("P-2 · Shaft seal", "label")), 1)


def test_a_what_if_that_only_moves_stock_says_so_and_where(open_window, tmp_path):
    """The one pump serves both bases from the depot, until shipping takes too long."""
    (tmp_path / "sheds.csv").write_text(
        "Part,Site,Supplied from,Annual demand,Price,Depot time (days),Ship time (days)\n"
        "Pump,depot,,,900,30,\nPump,North,Hub,1,,,5\nPump,South,Hub,1,,,5\n")
    window = open_window("sheds.csv", "--budget", "900")
    expect(lambda: window.sheet("Allocation").column("Item"), ["Pump"])
    window.key("F5")
    window.find("Leave", "push button").point()
    window.type("a+20%\n")
    window.says(r"^The allocation is the same\. Backorders: from [\d.]+ to [\d.]+\.$")
    window.type("a")
    window.key("Up", "Up")
    window.type("60\n")
    window.says(r"^Stock moves between sites\. ")
    window.type("w")
    window.says("^At each site$")
    window.says("^1 → 0$")
    window.says("^0 → 1$")
