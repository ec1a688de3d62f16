"""What `meson install` puts in place, checked in a staging folder away from the checkout."""
import itertools
import json
import os
import pathlib
import re
import shlex
import subprocess

import pytest

from driver import expect

APP_ID = "org.marginal.Marginal"
ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAMS = ["marginal", "marginal-cli"]

# Invented. Taken by gain for cost, Roof would shut out the better pair.
PROJECTS = {"Roof": (6, 10), "Boiler": (5, 8), "Lift": (5, 7), "Paint": (3, 1)}
BUDGET = 10


def run(*command, check=True, cwd="/", **env):
    done = subprocess.run([str(word) for word in command], env={**os.environ, **env}, cwd=cwd,
                          capture_output=True, text=True, errors="replace")
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    stage = tmp_path_factory.mktemp("stage")
    run("meson", "install", "-C", build, "--destdir", stage, "--no-rebuild")
    options = json.loads((build / "meson-info/intro-buildoptions.json").read_text())
    prefix = stage / next(one["value"] for one in options if one["name"] == "prefix").lstrip("/")
    run("glib-compile-schemas", "--strict", prefix / "share/glib-2.0/schemas")
    return prefix


@pytest.fixture(scope="module")
def pkg_config(prefix):
    path = next(prefix.rglob("marginal.pc"))
    path.write_text(re.sub(r"^prefix=.*", f"prefix={prefix}", path.read_text(), flags=re.M))
    return lambda *options: shlex.split(run("pkg-config", *options, "marginal",
                                            PKG_CONFIG_PATH=str(path.parent)))


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "projects.csv"
    path.write_text("item,unit_cost,benefit\n" + "".join(
        f"{name},{cost},{benefit}\n" for name, (cost, benefit) in PROJECTS.items()))
    return path


def best_by_listing():
    def total(levels, index):
        return sum(x * project[index] for x, project in zip(levels, PROJECTS.values()))
    plans = itertools.product((0, 1), repeat=len(PROJECTS))
    return list(max((one for one in plans if total(one, 0) <= BUDGET), key=lambda x: total(x, 1)))


def test_desktop_file(prefix):
    path = prefix / f"share/applications/{APP_ID}.desktop"
    assert run("desktop-file-validate", path) == ""
    icon = re.search(r"^Icon=(.*)", path.read_text(), re.M)[1]
    for image in (f"scalable/apps/{icon}.svg", f"symbolic/apps/{icon}-symbolic.svg"):
        run("xmllint", "--noout", prefix / "share/icons/hicolor" / image)


def test_metainfo(prefix, pkg_config):
    path = prefix / f"share/metainfo/{APP_ID}.metainfo.xml"
    report = run("appstreamcli", "validate", "--no-net", "--no-color", path, check=False)
    assert "Validation" in report
    # The project names no licence and has no home page.
    assert set(re.findall(r"^[EW]: \S+ (\S+)", report, re.M)) <= {
        "metadata-license-missing", "url-homepage-missing"}, report
    assert f'<release version="{pkg_config("--modversion")[0]}"' in path.read_text()


def test_a_project_file_opens_with_marginal(prefix, tmp_path):
    run("update-mime-database", prefix / "share/mime")
    run("update-desktop-database", prefix / "share/applications")
    project = tmp_path / "plan.marginal"
    project.write_text("{}")
    assert "content-type: application/x-marginal" in run(
        "gio", "info", "-a", "standard::content-type", project, XDG_DATA_DIRS=f"{prefix}/share")
    assert f"application/x-marginal={APP_ID}.desktop;" in (
        prefix / "share/applications/mimeinfo.cache").read_text()


def test_settings_schema(prefix):
    assert run("gsettings", "--schemadir", prefix / "share/glib-2.0/schemas", "get", APP_ID,
               "window-width") == "1280\n"


def test_each_header_stands_alone(prefix, pkg_config):
    headers = list((prefix / "include/marginal").rglob("*.h"))
    assert len(headers) > 1
    assert not [header for header in headers if "private" in header.name]
    flags = pkg_config("--cflags")
    for header in headers:
        run("cc", "-fsyntax-only", "-Wall", "-Werror", *flags, "-include", header,
            "-xc", os.devnull)


def test_the_library_example(prefix, pkg_config, table, tmp_path):
    program = tmp_path / "allocate"
    run("cc", "-Wall", "-Werror", prefix / "share/doc/marginal/allocate.c", "-o", program,
        *pkg_config("--cflags", "--libs"))
    env = {"LD_LIBRARY_PATH": pkg_config("--variable=libdir")[0]}
    assert run(program, table, BUDGET, **env).splitlines() == [
        *(f"{name}: {x}" for name, x in zip(PROJECTS, best_by_listing())),
        "g = 10, f = 15 (optimal)"]
    libraries = run("ldd", program, **env)
    assert f"{prefix}/lib" in libraries and "libgtk" not in libraries


def test_the_command_line_solves(prefix, table):
    answer = json.loads(run(prefix / "bin/marginal-cli", "solve", table, "--budget", BUDGET,
                            "--exact", "--format", "json"))
    assert [item["x"] for item in answer["items"]] == best_by_listing()


def test_the_examples_solve(prefix):
    examples = list((prefix / "share/marginal/examples").glob("*.marginal"))
    assert examples
    for example in examples:
        assert '"items"' in run(prefix / "bin/marginal-cli", "solve", example, "--format", "json")


def test_the_window_solves(prefix, table, launch):
    app = launch(prefix / "bin/marginal", table, "--budget", sum(c for c, _ in PROJECTS.values()),
                 env={"XDG_DATA_DIRS": f"{prefix}/share:/usr/share"})
    items, allocation = app.sheet("Items"), app.sheet("Allocation")
    expect(lambda: items.column(0)[:len(PROJECTS)], list(PROJECTS))
    expect(lambda: allocation.column(1)[:len(PROJECTS)], ["Fund"] * len(PROJECTS))


@pytest.mark.parametrize("program", PROGRAMS)
def test_programs_do_not_look_for_the_checkout(prefix, build, program):
    assert not re.search("RPATH|RUNPATH", run("readelf", "-d", prefix / "bin" / program))
    constants = run("readelf", "-p", ".rodata", prefix / "bin" / program)
    assert f"{ROOT}/" not in constants and f"{build}/" not in constants


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_man_page_has_every_option(prefix, program):
    page = prefix / f"share/man/man1/{program}.1"
    assert run("groff", "-man", "-ww", "-z", page) == ""
    offered = set(re.findall(r"^ +(?:-., )?(--[a-z-]+)", run(prefix / "bin" / program, "--help"),
                             re.M))
    described = set(re.findall(r"--[a-z-]+", page.read_text().replace("\\-", "-")))
    assert "--budget" in offered
    assert {option for option in offered - described if not option.startswith("--help")} == set()


@pytest.mark.parametrize("words, wanted", [
    (["marginal", "--from"], ["--from-current"]),
    (["marginal-cli", "c"], ["curve", "check"]),
    (["marginal-cli", "solve", ""], ["projects.csv"]),
    (["marginal-cli", "solve", "--bud"], ["--budget"]),
    (["marginal-cli", "solve", "--budget", ""], []),
    (["marginal-cli", "solve", "--exact", "p"], ["projects.csv"]),
    (["marginal-cli", "solve", "--model", "=", "sp"], ["spares"]),
])
def test_bash_completion(prefix, table, words, wanted):
    table.with_suffix(".jpg").touch()
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _marginal "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
    assert run("bash", "-c", script, prefix / "share/bash-completion/completions" / words[0],
               *words, cwd=table.parent, PATH=f"{prefix}/bin:/usr/bin:/bin").split() == wanted
