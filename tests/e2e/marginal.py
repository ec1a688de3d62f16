"""Marginal's own window on top of driver.py, and a small problem that is solved by listing."""
import itertools
import re
import subprocess

import numpy as np

from driver import expect

# Invented: (g, f) at each level. The efficient points cost 0, 2, 5, 10, 13, 15 and 20.
DEPOT = {
    "Pump": [(0, 20), (2, 10), (4, 9)],
    "Valve": [(0, 30), (3, 18), (6, 15)],
    "Radar": [(0, 40), (5, 25), (10, 24)],
}
DEPOT_CSV = "item,x,f,g\n" + "".join(f"{name},{x},{f},{g}\n" for name, levels in DEPOT.items()
                                     for x, (g, f) in enumerate(levels))


def allocations(problem=DEPOT):
    """Yields (g, f, levels) for every allocation."""
    for levels in itertools.product(*(range(len(item)) for item in problem.values())):
        points = [item[x] for item, x in zip(problem.values(), levels)]
        yield sum(g for g, _ in points), sum(f for _, f in points), list(levels)


def efficient(problem=DEPOT):
    """The allocations that minimise ratio * g + f for some ratio, cheapest first."""
    listed = list(allocations(problem))
    found = {min(range(len(listed)), key=lambda i: ratio * listed[i][0] + listed[i][1])
             for ratio in np.geomspace(1e-3, 1e3, 2000)}
    return sorted(listed[i] for i in found)


def efficient_within(budget, problem=DEPOT):
    return [point for point in efficient(problem) if point[0] <= budget][-1]


def best_within(budget, problem=DEPOT):
    return min((point for point in allocations(problem) if point[0] <= budget),
               key=lambda point: point[1])


class Window:
    """The parts of the window by name. Anything else is the App's."""

    def __init__(self, app):
        self.app = app

    def __getattr__(self, name):
        return getattr(self.app, name)

    @property
    def chart(self):
        return self.find("Trade-off chart")

    @property
    def levels(self):
        table = self.sheet("Allocation")
        texts = table.column({title[-2:]: i for i, title in enumerate(table.headers)}[" x"])
        return [int({"Skip": "0", "Fund": "1"}.get(text, text).replace(",", "")) for text in texts]

    def expect_chosen(self, point):
        g, f, levels = point
        self.wait_for(lambda: re.search(rf"Chosen: \D+ {g}, \D+ {f}\.$", self.chart.description),
                      lambda: f"({g}, {f}) in {self.chart.description!r}")
        expect(lambda: self.levels, levels)

    def goal(self, kind="Budget"):
        return self.find(kind, "text").value

    def set_goal(self, text):
        self.key("ctrl+b")
        self.type(f"{text}\n")

    def says(self, pattern):
        return self.find(re.compile(pattern))

    def press(self, label):
        self.find(re.compile(rf"^_?{label}\b"), "push button").click()

    def choose(self, menu, entry):
        self.press(menu)
        self.wait_for(lambda: [item for item in self.walk() if "menu item" in item.role
                               and entry in item.name.replace("_", "")], entry)[0].activate()

    def save_to(self, path):
        """Answers a file chooser that is about to open."""
        name = self.find("Name:", "text")
        self.wait_for(lambda: name.value, "a suggested name")
        name.click()
        self.key("ctrl+a")
        self.type(f"{path}\n")
        self.wait_for(path.exists, path.name)

    def chart_pixels(self):
        x, y, width, height = self.chart.box
        raw = subprocess.run(["import", "-silent", "-window", "root", "-crop",
                              f"{width}x{height}+{x}+{y}", "-depth", "8", "rgb:-"],
                             check=True, capture_output=True).stdout
        return np.frombuffer(raw, np.uint8).reshape(height, width, 3).astype(int)

    def goal_line(self, is_upright=True):
        """A place on the screen that the line is drawn through, found by its orange."""
        def look():
            red, green, blue = self.chart_pixels().transpose(2, 0, 1)
            is_orange = (red > 170) & (green < 110) & (blue < 50)
            counts = is_orange.sum(axis=0 if is_upright else 1)
            return counts.max() > 0.5 * is_orange.shape[not is_upright] and [int(counts.argmax())]
        place, = self.wait_for(look, "the goal's line")
        x, y, width, height = self.chart.box
        return (x + place, y + height // 4) if is_upright else (x + 3 * width // 4, y + place)
