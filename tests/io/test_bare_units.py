"""A header may state its unit of money without brackets. All data is invented."""
import subprocess

import pytest
from probe import BUILD


def solve(cost, benefit):
    table = f'Project,"{cost}","{benefit}"\nRoof,30,91\nYard,25,62\nGate,20,6\n'
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", "-", "--budget", "60", "--map",
                           f"{cost}=unit_cost", "--map", f"{benefit}=benefit", "--format", "text"],
                          input=table, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.mark.parametrize("bare, unit", [
    ("£k", "£k"), ("$", "$"), ("in €m", "€m"), ("kEUR", "kEUR"), ("$000", "$000"), ("USD", "USD"),
    ("- £'000", "£'000"), ("A$m", "A$m"), ("k€", "k€")])
def test_it_reads_as_one_in_brackets(bare, unit):
    assert solve(f"Request {bare}", f"NPV {bare}") == solve(f"Request ({unit})", f"NPV ({unit})")


@pytest.mark.parametrize("remark", ["NPV", "net"])
def test_it_may_follow_a_remark_in_brackets(remark):
    assert solve(f"Request ({remark}) €k", f"Benefit ({remark}) €k") == \
        solve("Request (€k)", "Benefit (€k)")
