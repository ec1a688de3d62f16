"""Opens files through open-probe, and decodes the result as docs/project-format.md describes."""
import collections
import json
import os
import pathlib
import subprocess

BUILD = pathlib.Path(os.environ.get("MARGINAL_BUILD", pathlib.Path(__file__).parents[2] / "build"))
PROBE = BUILD / "tests/io/open-probe"

Finding = collections.namedtuple("Finding", "weight chosen choices")


def run(content, *options, **settings):
    """`content` is text, bytes or a path."""
    is_path = isinstance(content, pathlib.Path)
    data = b"" if is_path else content.encode() if isinstance(content, str) else content
    return subprocess.run([PROBE, content if is_path else "-", *options], input=data,
                          capture_output=True, timeout=120, **settings)


def cells(holder, count, name="values"):
    texts = iter(holder.get("texts", []))
    words = holder[name].split() if name in holder else ("t" if "texts" in holder else "_") * count
    return [None if word == "_" else next(texts) if word == "t" else float(word) for word in words]


class Opened:
    """opened["mean"] is a column. opened.levels maps a name to its (x, f, g) rows."""

    def __init__(self, content, *options):
        result = run(content, *options)
        assert result.returncode == 0, result.stderr.decode()
        self.notices = result.stderr.decode()
        self.project = json.loads(result.stdout)
        self.model = self.project["model"]
        items = self.project["items"]
        count = len(items.get("ids", "").split())
        self.columns = {column["key"]: cells(column, count) for column in items["columns"]}
        self.headers = [column["header"] for column in items["columns"]]
        self.rows = cells(items, count, "source_rows")
        self.units = {column["key"]: column["unit_seconds"] for column in items["columns"]
                      if "unit_seconds" in column}
        self.formulas = {column["key"]: column["formula"]
                         for column in self.project.get("computed", [])}
        self.levels = {}
        if "levels" in items:
            counts = [int(n or 0) for n in cells(items, count, "level_counts")]
            fields = [cells(items["levels"][key], sum(counts)) for key in ("x", "f", "g")]
            self.options = cells(items["levels"]["option"], sum(counts))
            self.level_rows = cells(items["levels"], sum(counts), "source_rows")
            rows = zip(*fields)
            self.levels = {name: [next(rows) for _ in range(n)]
                           for name, n in zip(self["item"], counts)}

    def __getitem__(self, key):
        return self.columns[key]


def refusal(content, *options, **settings):
    """Returns the error's kind and message, as "usage: ..."."""
    result = run(content, *options, **settings)
    assert result.returncode == 1, (result.stdout[:2000], result.stderr)
    assert b"Sanitizer" not in result.stderr
    return result.stderr.decode()


def findings(content, *options):
    """What each rule concluded, by its name."""
    result = run(content, "show=findings", *options)
    assert result.returncode == 0, result.stderr.decode()
    rows = [line.split("\t") for line in result.stdout.decode().splitlines()]
    return {name: Finding(weight, chosen, choices) for name, weight, chosen, *choices in rows}


def questions(content, *options):
    return [name for name, finding in findings(content, *options).items()
            if finding.weight == "question"]
