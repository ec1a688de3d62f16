"""Borrows the driver and the fixtures of the end-to-end tests."""
import pathlib
import runpy
import sys

E2E = pathlib.Path(__file__).resolve().parents[1] / "e2e"
sys.path.insert(0, str(E2E))
_fixtures = runpy.run_path(str(E2E / "conftest.py"))
build, launch, clipboard, pytest_configure = (
    _fixtures[name] for name in ("build", "launch", "clipboard", "pytest_configure"))
