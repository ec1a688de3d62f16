"""What `meson install` puts in place, checked in a staging folder away from the checkout."""
import json
import os
import pathlib
import re
import shlex
import subprocess

import pytest

APP_ID = "org.marginal.Marginal"
ROOT = pathlib.Path(__file__).resolve().parents[2]


def run(*command, check=True, cwd="/", **env):
    done = subprocess.run([str(word) for word in command], env={**os.environ, **env}, cwd=cwd,
                          capture_output=True, text=True)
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
