"""Uses a GTK program as a person would: real keys, pointer and clipboard in, and what a screen
reader is told out. It needs the desktop that run.sh starts.

    app = launch(build / "app/marginal", "parts.csv")    # the fixtures are in conftest.py
    items = app.sheet("Items")
    items.click(0, "Price")
    app.type("15\\n")
    expect(lambda: items.text(0, "Price"), "15")

Nothing here sleeps for a fixed time. Input is asynchronous, so check its effect with expect() or
wait_for(). Rows count from 0, and positions are the screen's.
"""
import os
import re
import signal
import subprocess
import time

import pyatspi
from gi.repository import GLib

TIMEOUT = float(os.environ.get("MARGINAL_TEST_TIMEOUT", 30))
COMPLAINT = re.compile(r"-(WARNING|CRITICAL|ERROR) \*\*|Sanitizer|runtime error:")


def wait_for(condition, what="a condition", timeout=TIMEOUT):
    """Returns the first true value of condition(). `what` may be a function."""
    deadline = time.monotonic() + timeout
    while True:
        error = None
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            if value := condition():
                return value
        except (GLib.Error, LookupError) as caught:  # A widget went away while it was read.
            error = caught
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what() if callable(what) else what}") \
                from error
        time.sleep(0.02)


def expect(read, wanted, timeout=TIMEOUT):
    """Waits until read() equals `wanted`."""
    seen = [None]

    def matches():
        seen[0] = read()
        return seen[0] == wanted
    wait_for(matches, lambda: f"{wanted!r}; last saw {seen[0]!r}", timeout)


def xdotool(*arguments, check=True):
    return subprocess.run(["xdotool", *map(str, arguments)], check=check, text=True,
                          capture_output=True, timeout=TIMEOUT).stdout.strip()


class Clipboard:
    """The desktop's clipboard, as another program sees it."""

    def __init__(self):
        self._owner = None

    def get(self):
        return subprocess.run(["xclip", "-selection", "clipboard", "-o"], capture_output=True,
                              timeout=TIMEOUT).stdout.decode()

    def set(self, text):
        self.close()
        self._owner = subprocess.Popen(["xclip", "-selection", "clipboard", "-quiet"],
                                       stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                                       stderr=subprocess.DEVNULL)
        self._owner.stdin.write(text.encode())
        self._owner.stdin.close()
        expect(self.get, text)

    def close(self):
        if self._owner:
            self._owner.terminate()
            self._owner.wait()
        self._owner = None


class Widget:
    """One node of the accessible tree. Every property is read afresh."""

    def __init__(self, app, node):
        self.app, self.node = app, node

    def __repr__(self):
        return f"<{self.role} {self.name!r}>"

    @property
    def name(self):
        return self.node.name

    @property
    def description(self):
        return self.node.description

    @property
    def role(self):
        return self.node.getRoleName()

    @property
    def value(self):
        """The text in an entry or a label."""
        text = self.node.queryText()
        return text.getText(0, text.characterCount)

    @property
    def children(self):
        return [Widget(self.app, child) for child in self.node if child is not None]

    def has_state(self, state):
        """`state` is such as "focused", "selected", "checked", "pressed" or "sensitive"."""
        return self.node.getState().contains(getattr(pyatspi, "STATE_" + state.upper()))

    def walk(self, into_sheets=False):
        """Yields the descendants. A sheet's many cells are left out unless asked for."""
        for child in self.children:
            yield child
            if into_sheets or child.role != "table":
                yield from child.walk(into_sheets)

    def find_all(self, name=None, role=None):
        """The descendants there now. `name` is a whole name, or a compiled pattern to search."""
        return list(self._matches(name, role))

    def _matches(self, name, role):
        for widget in self.walk(into_sheets=role == "menu item"):
            if role is None or widget.role == role:
                if name is None or (name.search(widget.name) if isinstance(name, re.Pattern)
                                    else widget.name == name):
                    yield widget

    def find(self, name=None, role=None):
        """Waits for the first such descendant."""
        return self.app.wait_for(lambda: next(self._matches(name, role), None),
                                 lambda: f"{role or 'a widget'} {name!r} in\n{self.dump()}")

    def dump(self, depth=0):
        lines = ["  " * depth + repr(self)]
        if depth == 0 or self.role != "table":
            lines += [child.dump(depth + 1) for child in self.children]
        return "\n".join(lines)

    def _extents(self):
        return self.node.queryComponent().getExtents(pyatspi.WINDOW_COORDS)

    @property
    def box(self):
        """(x, y, width, height). GTK only knows places within a window."""
        window = self.node
        while window.parent.getRoleName() != "application":
            window = window.parent
        left, top = self.app.origin(Widget(self.app, window))
        box = self._extents()
        return left + box.x, top + box.y, box.width, box.height

    def point(self, across=0.5, down=0.5):
        self.app.wait_for(lambda: self._extents().width > 0, f"{self} to be shown")
        x, y, width, height = self.box
        return round(x + across * width), round(y + down * height)

    def click(self, **options):
        self.app.click(self.point(), **options)

    def activate(self):
        """Runs the widget's action without the pointer, as a screen reader does."""
        self.node.queryAction().doAction(0)


class Sheet(Widget):
    """An MgSheet. Only the cells in view can be read. A column is its title, or its position
    among those in view."""

    def _rows(self):
        return [child for child in self.children if child.role == "table row"]

    @property
    def headers(self):
        return [cell.name for cell in self._rows()[0].children]

    @property
    def rows(self):
        """The texts in view, row by row, with the new row if there is one."""
        return [[cell.name for cell in row.children] for row in self._rows()[1:]]

    @property
    def row_numbers(self):
        return [int(re.search(r"\d+", row.name)[0]) - 1 for row in self._rows()[1:]]

    @property
    def cursor(self):
        """What is announced for the cursor, such as "Price, row 1: 12"."""
        return [child for child in self.children if child.role == "table cell"][0].name

    @property
    def editor(self):
        """The open editor, or None."""
        return next((child for child in self.children if child.role == "text"), None)

    def _index(self, column):
        return column if isinstance(column, int) else \
            {title: index for index, title in enumerate(self.headers)}[column]

    def header(self, column):
        return self.app.wait_for(lambda: self._rows()[0].children[self._index(column)],
                                 f"column {column!r} of {self}")

    def cell(self, row, column):
        def look():
            rows = dict(zip(self.row_numbers, self._rows()[1:]))
            return rows[row].children[self._index(column)]
        return self.app.wait_for(look, f"row {row}, column {column!r} of {self}")

    def text(self, row, column):
        return self.cell(row, column).name

    def column(self, column):
        index = self._index(column)
        return [row.children[index].name for row in self._rows()[1:]]

    def click(self, row=0, column=0, **options):
        self.cell(row, column).click(**options)


class App(Widget):
    """A running program. Its settings and drafts live under `home`, which a later App may share."""

    def __init__(self, command, home, env=None, cwd=None):
        if "MARGINAL_TEST_DESKTOP" not in os.environ:
            raise RuntimeError("run this through tests/e2e/run.sh: it would type on your desktop")
        home.mkdir(parents=True, exist_ok=True)
        folders = {f"XDG_{kind}_HOME": str(home / kind.lower())
                   for kind in ("CONFIG", "DATA", "STATE")}
        environment = {**os.environ, **folders, "HOME": str(home), "G_DEBUG": "fatal-warnings",
                       **(env or {})}
        self._log = home / f"output-{time.monotonic_ns()}"
        self._killed = False
        with self._log.open("w") as log:
            self.process = subprocess.Popen([str(word) for word in command], env=environment,
                                            cwd=cwd, stdout=log, stderr=log)
        super().__init__(self, None)

    def wait_until_ready(self):
        def find_node():
            desktop = pyatspi.Registry.getDesktop(0)
            return [node for node in desktop
                    if node is not None and node.get_process_id() == self.process.pid]
        self.wait_for(self._windows, "a window")
        self.node = self.wait_for(find_node, "the program's accessible tree")[0]
        self.wait_for(lambda: self.children, "an accessible window")
        self.wait_for_keyboard()

    @property
    def output(self):
        """All that the program has printed, on either stream."""
        return self._log.read_text(errors="replace")

    def wait_for(self, condition, what="a condition", timeout=TIMEOUT):
        """As wait_for(), but fails at once if the program has ended."""
        def while_alive():
            assert self.process.poll() is None, f"the program ended:\n{self.output}"
            return condition()
        return wait_for(while_alive, what, timeout)

    def sheet(self, name):
        return Sheet(self, self.find(name, "table").node)

    def wait_for_keyboard(self):
        """A key is lost if it comes before the window manager has handed the focus on."""
        self.wait_for(lambda: xdotool("getwindowfocus", check=False) in self._windows(),
                      "the keyboard focus")

    def _windows(self):
        return xdotool("search", "--onlyvisible", "--pid", self.process.pid, check=False).split()

    def origin(self, window):
        """The screen position of an accessible window's corner."""
        windows = self._windows()
        named = [one for one in windows if xdotool("getwindowname", one, check=False)
                 == window.name]
        chosen = named[-1] if named else xdotool("getactivewindow")
        info = subprocess.run(["xwininfo", "-id", chosen], text=True, capture_output=True).stdout
        labels = ("Absolute upper-left X", "Absolute upper-left Y", "Width", "Height")
        x, y, width, height = (int(re.search(label + r": +(-?\d+)", info)[1]) for label in labels)
        inner = window._extents()  # GTK's own frame lies evenly around it.
        return x + (width - inner.width) // 2, y + (height - inner.height) // 2

    def key(self, *keys):
        """Presses keys such as "Down", "ctrl+c" and "shift+Tab", in turn."""
        xdotool("key", *keys)

    def type(self, text):
        """Types text, in which a tab is Tab and a line end is Enter."""
        for part in re.split(r"(\n)", text):
            if part == "\n":
                self.key("Return")
            elif part:
                xdotool("type", "--", part)

    def move(self, point):
        xdotool("mousemove", *point)

    def click(self, point, button=1, count=1, holding=None):
        """Buttons 4 and 5 turn the wheel. `holding` is a key such as "shift"."""
        xdotool("mousemove", *point, *(["keydown", holding] if holding else []),
                "click", "--repeat", count, "--delay", 20, button,
                *(["keyup", holding] if holding else []))

    def drag(self, start, end, until=None, steps=8):
        """Drags, and keeps the button down at the end until until() is true."""
        xdotool("mousemove", *start, "mousedown", 1)
        try:
            for step in range(1, steps + 1):
                self.move([round(a + (b - a) * step / steps) for a, b in zip(start, end)])
            if until:
                self.wait_for(until, "the drag to take effect")
        finally:
            xdotool("mouseup", 1)

    def screenshot(self, path, whole_screen=False):
        """Saves the active window, or the whole screen with any menus and tooltips."""
        window = "root" if whole_screen else xdotool("getactivewindow")
        subprocess.run(["import", "-silent", "-window", window, str(path)], check=True,
                       timeout=TIMEOUT)

    def wait_for_exit(self):
        return self.process.wait(TIMEOUT)

    def kill(self):
        """Ends the program as a crash would."""
        self._killed = True
        self.process.kill()
        self.process.wait()

    def stop(self):
        """Ends the program, and fails if it crashed or if GTK or GLib complained."""
        if self.process.poll() is None:
            self.kill()
        assert not COMPLAINT.search(self.output), self.output
        allowed = (0, -signal.SIGKILL) if self._killed else (0,)
        assert self.process.returncode in allowed, \
            f"exit status {self.process.returncode}:\n{self.output}"
