"""Times the window under real pointer and key input. It needs the desktop of tests/e2e/run.sh.

Usage: window.py BUILD PROJECT    Prints JSON: each measure's samples, in seconds.
"""
import contextlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path

BUILD, PROJECT = map(Path, sys.argv[1:3])
EXAMPLE = Path(__file__).resolve().parents[2] / "data/examples/fleet-spares.marginal"
LOG = Path(os.environ["XDG_RUNTIME_DIR"]) / "frames"

# Places in the window at 1280×720.
PRICE = (200, 160)
CHART_ROW = 300
CHART_LEFT, CHART_RIGHT = 544, 1200


def xdotool(*arguments):
    subprocess.run(["xdotool", *map(str, arguments)], check=True)


def events(kind, since):
    """Each event is its numbers in millions, which makes the times seconds."""
    lines = [line.split() for line in LOG.read_text().splitlines(True) if line.endswith("\n")]
    found = [[int(word) / 1e6 for word in line[1:]] for line in lines if line[0] == kind]
    return [event for event in found if event[0] >= since]


def first_chart(since):
    for _ in range(600):
        if times := [when for when, _, is_current, _ in events("frame", since) if is_current]:
            return times[0]
        time.sleep(0.05)
    raise TimeoutError("no chart was drawn")


@contextlib.contextmanager
def window(path):
    """Yields the seconds until the chart was drawn."""
    start = time.monotonic()
    with LOG.open("w") as log:
        child = subprocess.Popen([BUILD / "tests/bench/bench-window", path], stdout=log)
    try:
        yield first_chart(start) - start
    finally:
        child.kill()
        child.wait()


def start_up(path):
    with window(path) as seconds:
        return seconds


def drag():
    # Home puts the line at the left end of the axis, where it is easy to find.
    xdotool("key", "ctrl+3", "Home")
    time.sleep(1)
    xdotool("mousemove", CHART_LEFT, CHART_ROW, "mousedown", 1)
    places = [*range(CHART_LEFT, CHART_RIGHT, 4), *range(CHART_RIGHT, CHART_LEFT + 100, -4)]
    start = time.monotonic()
    xdotool(*(word for x in places for word in ("mousemove", x, CHART_ROW, "sleep", 0.0167)))
    _, work, _, budgets = zip(*events("frame", start))
    xdotool("mouseup", 1)
    assert len(set(budgets)) > len(places) / 4, "the pointer missed the line"
    return work


def edit(price):
    xdotool("mousemove", *PRICE, "click", 1, "sleep", 0.2, "type", price)
    time.sleep(1.5)
    start = time.monotonic()
    xdotool("key", "Return")
    time.sleep(1)
    (edited,), = events("edit", start)
    return first_chart(edited) - edited, max(frame[1] for frame in events("frame", edited))


def main():
    samples = {"example": [start_up(EXAMPLE) for _ in range(5)],
               "project": [start_up(PROJECT) for _ in range(5)]}
    with window(PROJECT):
        time.sleep(2)
        samples["edit"], samples["blocked"] = zip(*map(edit, range(100, 107)))
        samples["drag"] = drag()
    print(json.dumps(samples))


if __name__ == "__main__":
    main()
