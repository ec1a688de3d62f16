import json
import os
import resource
import subprocess
from pathlib import Path

import pytest

PROGRAM = Path(os.environ["MARGINAL_BUILD"]) / "app" / "marginal-cli"
# AddressSanitizer reserves terabytes of addresses, so it cannot run under a cap on them.
IS_SANITIZED = b"__asan_init" in PROGRAM.read_bytes()


def set_caps():
    resource.setrlimit(resource.RLIMIT_CPU, (120 if IS_SANITIZED else 10,) * 2)
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30,) * 2)


class Command:
    """Runs marginal-cli on a table given as columns, with 1 GB and 10 s of processor time."""

    is_capped = not IS_SANITIZED

    def run(self, command, columns, *options):
        rows = zip(*columns.values())
        text = "".join([",".join(["item", *columns]) + "\n"] + [
            ",".join([f"P{number}", *map(str, row)]) + "\n" for number, row in enumerate(rows)])
        return self.run_text(command, text, *options)

    def run_text(self, command, text, *options):
        return subprocess.run(
            [PROGRAM, command, "-", "--format", "json", *map(str, options)], input=text,
            capture_output=True, encoding="utf-8", preexec_fn=set_caps,
            env={**os.environ, "MARGINAL_THREADS": "2"})

    def answer(self, *arguments):
        done = self.run(*arguments)
        assert (done.returncode, done.stderr) == (0, "")
        return json.loads(done.stdout)

    def refusal(self, *arguments, status=1):
        done = self.run(*arguments)
        assert (done.returncode, done.stdout) == (status, ""), done.stderr
        return done.stderr


@pytest.fixture
def cli():
    return Command()
