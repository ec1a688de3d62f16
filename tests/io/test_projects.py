"""Project files, checked with Python's own JSON parser. All data is invented."""
import json
import math
import pathlib
import random
import resource
import signal
import struct

import pytest
from probe import Opened, refusal, run

VERSION_1 = pathlib.Path(__file__).parent / "data/version-1.marginal"
VERSION_2 = VERSION_1.with_name("version-2.marginal")


def changed(path, value):
    project = holder = json.loads(VERSION_2.read_text())
    *way, last = path
    for step in way:
        holder = holder[step]
    holder[last] = value
    return json.dumps(project)


def test_version_1_keeps_every_member():
    assert Opened(VERSION_1).project == {
        **json.loads(VERSION_1.read_text()), "version": 2, "as_version_1": True}


def test_version_2_keeps_every_member():
    assert Opened(VERSION_2).project == json.loads(VERSION_2.read_text())


def test_every_double_and_name_survives():
    generator = random.Random(7)
    numbers = [n for n in struct.unpack("5000d", generator.randbytes(40000)) if math.isfinite(n)]
    numbers += [5e-324, 1.7976931348623157e308, 1e20, 2.0 ** 63, 0.1 + 0.2]
    letters = "a \"\\/\n\r\t\x01\x7f'=é\u2028\ufeff\uffff😀{["
    names = ["".join(generator.choices(letters, k=4)) for _ in numbers]
    opened = Opened(json.dumps({"format": "marginal", "version": 2, "model": "spares", "items": {
        "ids": " ".join(str(i + 1) for i in range(len(names))),
        "columns": [{"header": "Item", "key": "item", "texts": names},
                    {"header": "Mean", "key": "mean", "values": " ".join(map(repr, numbers))}]}}))
    assert (opened["item"], opened["mean"]) == (names, numbers)
    again = Opened(json.dumps(opened.project, ensure_ascii=False))
    assert again.project == opened.project


@pytest.mark.parametrize("budget", [1e20, 1.2345678901234567e19, 5e-324, -0.1, 2.0 ** 53 + 2, 1e15])
def test_a_goal_survives(budget):
    saved = run(changed(["goal", "value"], budget)).stdout
    assert Opened(saved).project["goal"]["value"] == budget


def test_options_override_the_model():
    project = Opened(VERSION_1, "f=2*x").project
    assert (project["model"], project["f_formula"]) == ("formula", "2*x")


def test_a_newer_version_is_refused_by_name():
    assert "version 3" in refusal('{"format": "marginal", "version": 3, "items": 5}')


@pytest.mark.parametrize("path, value", [
    (["model"], "nope"), (["title"], 5), (["items", "ids"], "7 7 4"), (["items", "ids"], "7 2 0.5"),
    (["items", "columns", 1, "values"], "1 t"), (["items", "columns", 2, "values"], "1 2 3 4"),
    (["items", "columns", 2, "key"], "mean"), (["items", "level_counts"], "_ _ 3"),
    (["pins", 0, "x"], "1"), (["active_scenario"], 1), (["goal", "kind"], "wish"),
    (["history"], ["nope"]), (["computed", 0, "key"], "nope"), (["rules", 0, "kind"], "about"),
    (["rules", 1, "key"], None), (["rules", 2, "other"], 0), (["ranges", 0, "low"], 2),
    (["draws"], 0), (["pipeline"], "other"), (["items", "columns", 5, "unit_seconds"], -1),
    (["items", "columns", 10, "by_level", "values"], "1 2 3"),
])
def test_a_damaged_member_is_named(path, value):
    assert "damaged: its member" in refusal(changed(path, value))


def test_a_cut_file_is_refused():
    content = VERSION_1.read_bytes().rstrip()
    for size in range(1, len(content), 97):
        assert "damaged" in refusal(content[:size])


@pytest.mark.parametrize("action, status", [(signal.SIG_IGN, 1), (signal.SIG_DFL, -signal.SIGXFSZ)])
def test_a_full_disk_or_a_kill_in_mid_save_leaves_the_old_file(tmp_path, action, status):
    """The system stops the write at 500 bytes: with an error, or by ending the program."""
    def limit():
        signal.signal(signal.SIGXFSZ, action)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))
    target = tmp_path / "plan.marginal"
    target.write_text("old")
    result = run(VERSION_1, f"save={target}", preexec_fn=limit)
    assert (result.returncode, target.read_text()) == (status, "old")
    if status == 1:
        assert b"plan.marginal" in result.stderr and list(tmp_path.iterdir()) == [target]


def test_saving_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "plan.marginal", tmp_path / "link.marginal"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target.name)
    assert run(VERSION_2, f"save={link}").returncode == 0
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert target.read_bytes() == VERSION_2.read_bytes()
