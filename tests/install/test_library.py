"""The library's edge: what is installed and exported is what is listed, and no more."""
import os
import pathlib
import re
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("MARGINAL_BUILD", ROOT / "build")).resolve()
SHARED = pathlib.Path(os.environ.get("MARGINAL_SHARED", ROOT.parent / "shared"))
NAME = r"\b(?:mg_|Mg|MG_)\w+"


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def listed(path):
    return set(re.findall(NAME, re.sub(r"#.*", "", (ROOT / path).read_text())))


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    stage = tmp_path_factory.mktemp("stage")
    run("meson", "install", "-C", BUILD, "--destdir", stage, "--no-rebuild")
    return stage


@pytest.fixture(scope="module")
def include(stage):
    return next(stage.rglob("marginal.h")).parent


@pytest.fixture(scope="module")
def compile_text(include):
    flags = ["-I", include, *run("pkg-config", "--cflags", "gio-2.0").split()]
    return lambda text, *options: run("cc", *flags, *options, "-xc", "-", input=text)


@pytest.fixture(scope="module")
def declared(compile_text, tmp_path_factory):
    """The functions that a program may call, as the compiler sees them."""
    path = tmp_path_factory.mktemp("declared") / "functions"
    compile_text("#include <marginal.h>", "-fsyntax-only", "-aux-info", path)
    return set(re.findall(r"\*/ extern [^(]*\b(mg_\w+) \(", path.read_text()))


def test_the_umbrella_reaches_the_installed_headers_and_no_others(include, compile_text):
    reached = compile_text("#include <marginal.h>", "-MM").split()
    assert {pathlib.Path(word) for word in reached if word.startswith(str(include))} == set(
        include.rglob("*.h"))


def test_the_listed_functions_are_declared(declared):
    assert "mg_study_complete" in declared
    assert declared == listed("core/library/exports.map")


def test_only_the_listed_functions_are_exported(stage):
    symbols = run("nm", "--dynamic", "--defined-only", next(stage.rglob("libmarginal.so")))
    assert {line.split()[-1] for line in symbols.splitlines()} == listed("core/library/exports.map")


def test_every_other_name_is_listed(include, declared):
    code = "".join(re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
                   for path in include.rglob("*.h"))
    assert set(re.findall(NAME, code)) - declared == listed("tests/install/public-names.txt")


def test_only_the_accidental_parts_are_deprecated(compile_text):
    def warnings(name):
        return compile_text(f"#include <marginal.h>\nvoid *use = {name};", "-fsyntax-only", "-Wall")
    assert warnings("mg_cloud_outline") == ""
    assert "mg_cloud_outline" in warnings("mg_cloud_rope")
    assert "deprecated" in warnings("mg_lines_write")


@pytest.mark.skipif(not (SHARED / "released/check-library").exists(),
                    reason="the released interfaces are not beside the checkout")
def test_released_interfaces_still_build(tmp_path):
    (tmp_path / "build").symlink_to(BUILD)
    assert "still builds" in run(SHARED / "released/check-library", cwd=tmp_path)
