"""An invented portfolio as an analyst would have it, solved by listing."""
import itertools
import re

# Name: (department, description, cost, NPV).
PROJECTS = {
    "P-101": ("IT", "Cloud migration", 300, 910),
    "P-102": ("IT", "Data platform", 250, 620),
    "P-103": ("IT", "Help desk robot", 100, 230),
    "P-201": ("Plant", "New furnace", 400, 700),
    "P-202": ("Plant", "Roof repair", 150, 120),
    "P-301": ("Sales", "Web shop", 200, 410),
    "P-302": ("Sales", "Trade fair", 50, 85),
}
CSV = "Project,Group,Description,Cost,Benefit\n" + "".join(
    f"{name},{','.join(map(str, row))}\n" for name, row in PROJECTS.items())


def cost(names, group=None):
    return sum(PROJECTS[name][2] for name in names if group in (None, PROJECTS[name][0]))


def value(names):
    return sum(PROJECTS[name][3] for name in names)


def best(budget, is_allowed=lambda names: True):
    subsets = (set(names) for size in range(len(PROJECTS) + 1)
               for names in itertools.combinations(PROJECTS, size))
    return max((names for names in subsets if cost(names) <= budget and is_allowed(names)),
               key=lambda names: (value(names), -cost(names)))


def expect_funded(window, names):
    pattern = rf"Chosen: \D+ {cost(names):,}, \D+ {value(names):,}\.$"
    window.wait_for(lambda: re.search(pattern, window.chart.description),
                    lambda: f"{pattern} in {window.chart.description!r}")
