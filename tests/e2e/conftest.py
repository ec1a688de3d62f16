"""Fixtures for tests that drive a window. See driver.py. Other folders link to this file."""
import contextlib
import os
import pathlib
import sys

import pytest

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent))
import driver  # noqa: E402
import marginal  # noqa: E402


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::DeprecationWarning:pyatspi.*")


@pytest.fixture(scope="session")
def build():
    """The build folder."""
    default = pathlib.Path(__file__).resolve().parents[2] / "build"
    return pathlib.Path(os.environ.get("MARGINAL_BUILD", default)).resolve()


@pytest.fixture
def launch(tmp_path):
    """launch(program, *arguments, env={}) starts a program in tmp_path and returns its App.

    Programs of one test share a home folder. A crash or a warning in any of them fails the test.
    """
    with contextlib.ExitStack() as stack:
        def start(*command, env=None):
            app = driver.App(command, tmp_path / "home", env, cwd=tmp_path)
            stack.callback(app.stop)
            app.wait_until_ready()
            return app
        yield start


@pytest.fixture
def clipboard():
    with contextlib.closing(driver.Clipboard()) as board:
        yield board


@pytest.fixture
def open_window(launch, build, tmp_path):
    """Starts Marginal in tmp_path, which holds depot.csv."""
    (tmp_path / "depot.csv").write_text(marginal.DEPOT_CSV)
    return lambda *arguments, env=None: marginal.Window(
        launch(build / "app/marginal", *arguments, env=env))
