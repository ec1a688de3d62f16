"""What formulas mean, and how wrong ones are refused."""
import json
import math

import pytest

ITEM = {"Unit Cost (€)": [2], "a": [3], "Größe": [5]}


@pytest.mark.parametrize("formula, value", [
    ("-2^2", -4), ("2^3^2", 512), ("log(e)", 1), ("ln(a)", math.log(3)), ("log10(1000)", 3),
    ("=A*X", 12), ("größe+unit_cost", 7), ("min(a,x,7)+max(1,2)", 5), ("x>=4 ? a : 0", 3),
    ("(x==4)+(x!=4)+(x<=3)", 1), ("sqrt(x)*pi", 2 * math.pi), ("1.5e2/abs(-x)", 37.5),
    ("IF(x>3,POWER(x,2),0)+floor(2.5)+ceiling(0.1)", 19),
    ("x" + "+0" * 1999 + " ", 4), ("(" * 1999 + "x" + ")" * 1999, 4)], ids=lambda x: str(x)[:20])
def test_meaning(cli, formula, value):
    answer = cli.answer("solve", ITEM, "--f", formula, "--min", 4, "--max", 4, "--budget", 8)
    assert answer["f"] == pytest.approx(value)


@pytest.mark.parametrize("formula, words", [
    ("a*b", ["position 3", "“b”"]), ("größe*b", ["position 7", "“b”"]),
    ("1,5*x", ["position 2", "comma"]), ("a=5", ["position 2", "assigns"]),
    ("x+(a=5)", ["position 5", "assigns"]), ("(1,5)*x", ["position 3", "comma"]),
    ("(x+1", ["bracket"]), ("x+", ["ends too early"]), ("x+*2", ["position 3", "“*”"]),
    ("x)", ["position 2", "“)”"]), ("2x", ["position 2", "“x”"]), ("x $ 2", ["position 3"]),
    ("sqrt(x,2)", ["sqrt", "arguments"]), ("foo(x)", ["position 1", "foo"]),
    ('"x"', ["position 1", "quotes"]), ("x*item", ["P0", "not a number"]),
    ("x$" + "a" * 3900, ["position 2"]), ("b" * 3900, ["position 1"]),
    ("x" + "+0" * 2000, ["4,000"])], ids=lambda x: str(x)[:20])
def test_wrong_formula(cli, formula, words):
    message = cli.refusal("solve", ITEM, "--f", formula, "--budget", 8)
    assert all(word in message for word in words) and len(message) < 400, message


@pytest.mark.parametrize("options, fault, bound", [
    (["--f", "a/x"], "f is not finite at level 0", ["--min", 1]),
    (["--f=-log(x-2)"], "f is not finite at level 0", ["--min", 3]),
    (["--f", "sqrt(30-x)^4+1"], "f is not finite at level 31", ["--max", 30]),
    (["--f=-x", "--g", "1/(5-x)", "--max", 9], "g is not finite at level 5", ["--max", 4])])
def test_level_that_is_not_finite(cli, options, fault, bound):
    message = cli.refusal("solve", ITEM, *options, "--budget", 100)
    assert "P0" in message and fault in message and f"a {bound[0][2:]} of {bound[1]}" in message
    assert cli.answer("solve", ITEM, *options, *bound, "--budget", 100)["g"] <= 100


@pytest.mark.parametrize("formula, best", [("1/(1+(x/9)^3)", 729 / 125729), ("x<40 ? 1 : 0", 0)])
def test_formula_that_is_not_convex_needs_a_max(cli, formula, best):
    done = cli.run("solve", ITEM, "--f", formula, "--budget", 100, "--exact")
    assert "P0" in done.stderr and "max" in done.stderr
    assert not json.loads(done.stdout)["optimal"]
    answer = cli.answer("solve", ITEM, "--f", formula, "--budget", 100, "--exact", "--max", 99)
    assert answer["optimal"] and answer["f"] == pytest.approx(best)


@pytest.mark.parametrize("formula, best", [
    ("1000+a*0.9^x", 1000), ("(x-20.3)^2", 0.09), ("-a*x", -7500), ("7", 7),
    ("-log(1+x)", -math.log(2501)), ("-ln(1-0.6^(x+1))", 0), ("1e6+a/(1+x)", 1e6 + 3 / 2501),
    ("sqrt(x+1)-sqrt(x)", 2501 ** 0.5 - 50), ("-min(x,40)*a", -120), ("-x*exp(-x/5)", -5 / math.e)])
def test_convex_formula_gets_no_warning(cli, formula, best):
    answer = cli.answer("solve", ITEM, "--f", formula, "--budget", 5001)
    assert answer["optimal"] and answer["f"] == pytest.approx(best, rel=1e-13, abs=1e-14)


@pytest.mark.parametrize("formula, value", [
    ("n*1000+N", 7040), ("[N]-[n]", 33), ("[Max revenue]/max_revenue", 1), ("[Rate ($)]", 9),
    ("X-x", 46), ("sqrt (x)+ MAX ( n , 1 )", 9), ("_pi-pi", 0)])
def test_names_that_are_alike(cli, formula, value):
    item = {"n": [7], "N": [40], "Max revenue": [3], "Rate (€)": [2], "Rate ($)": [9]}
    item |= {"X (km)": [50]} if "X-" in formula else {}
    done = cli.run("solve", item, "--f", formula, "--g", "x", "--min", 4, "--max", 4, "--budget", 4)
    assert json.loads(done.stdout)["f"] == value, done.stderr


def test_name_that_fits_two_columns(cli):
    item = {"Rate (new)": [2], "Rate (old)": [9]}
    message = cli.refusal("solve", item, "--f", "rate/(x+1)", "--budget", 4)
    assert "[Rate (new)]" in message and "[Rate (old)]" in message
