"""Curves fitted to a history of spending and results. All data is invented."""
import subprocess

import numpy
import pytest
from probe import BUILD, Opened, findings, questions, refusal
from scipy import optimize, stats
from test_meanings import answer

MONTHS = [f"{2030 + i // 12}-{i % 12 + 1:02}" for i in range(24)]


def invent(seed, mean, returns, elasticity, noise=0.04):
    random = numpy.random.default_rng(seed)
    spend = numpy.round(mean * random.uniform(0.6, 1.4, len(MONTHS)))
    result = returns * mean * (spend / mean)**elasticity * random.lognormal(0, noise, len(MONTHS))
    return spend, numpy.round(result)


CHANNELS = {"TV": invent(1, 9000, 3, 0.4), "Paid search": invent(2, 4000, 4, 0.55),
            "Radio": invent(3, 2000, 2, 0.35)}


def long(channels=CHANNELS, header="Month,Channel,Spend,Revenue", row="{},{},{:.0f},{:.0f}"):
    return header + "\n" + "".join(
        row.format(month, name, spend[i], result[i]) + "\n" for i, month in enumerate(MONTHS)
        for name, (spend, result) in channels.items() if i < len(spend))


def wide(pair="{0} spend,{0} revenue"):
    return "Month," + ",".join(map(pair.format, CHANNELS)) + "\n" + "".join(
        month + "".join(f",{s[i]:.0f},{r[i]:.0f}" for s, r in CHANNELS.values()) + "\n"
        for i, month in enumerate(MONTHS))


def across():
    return "Channel" + "".join(f",{month} spend,{month} revenue" for month in MONTHS) + "".join(
        f"\n{name}" + "".join(f",{s:.0f},{r:.0f}" for s, r in zip(*pairs))
        for name, pairs in CHANNELS.items())


def german(text):
    return text.replace(",", ".").replace("|", ";")


@pytest.mark.parametrize("text", [
    long(), wide(), across(), wide("Ad spend {0} (€),Attributed sales {0} (€)"),
    long(header="Date,Campaign,Cost,Revenue", row="{}-01,{},{:.0f},{:.0f}"),
    long(row='{},{},"${:,.0f}","${:,.0f}"'),
    german(long(header="Monat|Kanal|Budget|Umsatz", row="{}|{}|{:,.0f} €|{:,.0f} €"))
    .replace(" €", ",00 €"),
    long() + "Total,,360000,1000000\n,All channels,9,9\nSource: invented\n",
    wide() + "Q4 2031,9,9,9,9,9,9\nAverage,9,9,9,9,9,9\n2032-01,9000,,4000,,2000,\n"],
    ids=range(9))
def test_the_fit_is_scipys(text):
    opened = Opened(text)
    assert (opened.model, opened["item"]) == ("elasticity", list(CHANNELS))
    for i, (spend, result) in enumerate(CHANNELS.values()):
        line = stats.linregress(numpy.log(spend), numpy.log(result))
        reach = 6**0.5 * line.stderr
        assert [opened[f"elasticity{end}"][i] for end in ("_low", "", "_high")] == pytest.approx(
            [line.slope - reach, line.slope, line.slope + reach], abs=5e-4)
        assert opened["r_squared"][i] == pytest.approx(line.rvalue**2, abs=5e-3)
        assert [opened[key][i] for key in ("current", "current_result", "min", "max")] == (
            pytest.approx([spend.mean(), result.mean(), spend.min(), spend.max()], abs=0.5))
    assert questions(text) == ["history"]
    assert "from 24 months" in opened.notices and "for an average month" in opened.notices


@pytest.mark.parametrize("header, options", [
    ("Month,Channel,Cost,Conv. value", ()), ("Month,Campaign,Spend,Purchase value", ()),
    ("Month,Channel,Cost,Benefit", ()), ("Month,Channel,Cost,Value", ()),
    ("Month,Channel,Cost,Installs", ("answer=history-result=Installs",))])
def test_a_result_by_another_name(header, options):
    assert Opened(long(header=header), *options)["elasticity"] == Opened(long())["elasticity"]


def test_the_cost_may_stand_before_the_channel():
    text = long(header="Month,Cost,Channel,Revenue", row="{0},{2:.0f},{1},{3:.0f}")
    assert Opened(text)["elasticity"] == Opened(long())["elasticity"]


def test_the_best_split_is_scipys():
    spend, result = (numpy.array([pair[i] for pair in CHANNELS.values()]) for i in (0, 1))
    slopes = [numpy.polyfit(numpy.log(s), numpy.log(r), 1)[0] for s, r in CHANNELS.values()]
    best = optimize.minimize(
        lambda x: -result.mean(1) @ (1000 * x / spend.mean(1))**slopes / 1000, spend.mean(1) / 1000,
        bounds=list(zip(spend.min(1) / 1000, spend.max(1) / 1000)), tol=1e-12,
        constraints={"type": "eq", "fun": lambda x: x.sum() - 15})
    assert answer(long(), "--budget", "15000") == pytest.approx(
        [*1000 * best.x, -1000 * best.fun, 15000], rel=3e-3)


def test_a_budget_for_a_year():
    year = Opened(long(), "answer=history=year")
    spend, result = CHANNELS["TV"]
    assert [year[key][0] for key in ("current", "current_result", "max")] == pytest.approx(
        [12 * spend.mean(), 12 * result.mean(), 12 * spend.max()], abs=0.5)
    assert not year.notices


def test_periods_of_unknown_length_make_no_year():
    text = long(header="Period,Channel,Spend,Revenue").replace("2030-", "P").replace("2031-", "P1")
    assert findings(text)["history"].choices == ["period"]


def test_millions_are_written_out():
    small = {name: (s / 1e4, r / 1e4) for name, (s, r) in CHANNELS.items()}
    text = long(small, "Month,Channel,Spend (€m),Revenue (€m)", "{},{},{},{}")
    assert answer(text, "--budget", "1.5M", "--step", "100") == pytest.approx(
        [100 * figure for figure in answer(long(), "--budget", "15000")], rel=2e-3)


SPEND, RESULT = invent(4, 1000, 3, 0.5)


@pytest.mark.parametrize("spend, result, reason", [
    (SPEND[:5], RESULT[:5], "it takes 6 months"), (0 * SPEND + 1000, RESULT, "hardly varied"),
    (SPEND, 3 * SPEND, "no diminishing returns"), (SPEND, 1e6 / SPEND, "fell"),
    (SPEND, RESULT[::-1], "too loosely"), (SPEND, RESULT * (SPEND > 900), "brought nothing")])
def test_a_channel_without_a_curve_is_named_and_held(spend, result, reason):
    text = long({**CHANNELS, "Print": (spend, result)})
    notices = Opened(text).notices
    assert "history-held" in questions(text) and "no curve fits: “Print” (" in notices
    assert reason in notices
    for budget in "11000", "30000":
        assert answer(text, "--budget", budget)[3] == pytest.approx(spend.sum() / 24, abs=0.5)


@pytest.mark.parametrize("options", [[], ["--set", "min=70%"]])
def test_a_held_channel_that_is_let_go_is_warned_of(options):
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", "-", "--budget", "15000", *options],
                          input=long({**CHANNELS, "Print": (SPEND, 3 * SPEND)}), text=True,
                          capture_output=True, check=True)
    assert ("as if nothing were lost" in done.stderr) == bool(options)


def test_a_channel_that_pauses_is_averaged_over_all_periods():
    is_on = numpy.arange(24) % 2
    opened = Opened(long({**CHANNELS, "Print": (SPEND * is_on, RESULT * is_on), "Cinema": (
        0 * SPEND, 0 * RESULT)}))
    assert [opened[key][3] for key in ("current", "max")] == pytest.approx(
        [SPEND[1::2].mean() / 2, SPEND[1::2].max() / 2], abs=0.5)
    assert "“Print” (12 of 24)" in opened.notices and "“Cinema” (left out" in opened.notices


def test_each_market_has_its_own_curve():
    markets = {"UK,TV": CHANNELS["TV"], "DE,TV": CHANNELS["Radio"]}
    assert Opened(long(markets, "Month,Market,Channel,Spend,Revenue"))["item"] == ["UK TV", "DE TV"]


def test_markets_in_two_currencies_are_asked_about():
    text = long({"UK,TV,£": CHANNELS["TV"], "DE,TV,€": CHANNELS["Radio"]},
                "Month,Market,Channel,Spend,Revenue", "{},{}{:.0f},{:.0f}")
    assert "currencies" in questions(text)


def test_rows_that_are_left_out_are_listed():
    assert "play no part: 74." in Opened(long() + "Total,,360000,1000000\n").notices


def test_one_of_two_results_is_chosen():
    text = long(header="Month,Channel,Spend,Leads,Revenue", row="{0},{1},{2},{2},{3}")
    assert findings(text)["history-result"] == ("question", "Revenue", ["Leads", "Revenue"])
    assert "no diminishing returns" in refusal(text, "answer=history-result=Leads")


TOTAL = sum(result for _, result in CHANNELS.values())


@pytest.mark.parametrize("text, words", [
    (long({name: (spend, TOTAL) for name, (spend, _) in CHANNELS.items()}), "cannot be split"),
    ("Month,TV spend,Web spend,Sales\n" + "".join(
        f"{month},{s},{s / 2},{t}\n" for month, s, t in zip(MONTHS, SPEND, TOTAL)),
     "cannot be split"),
    (long() + "2030-03,TV,5,9\n", "“TV” has more than one row for “2030-03”"),
    (wide().replace("TV spend", "TV spend (€k)"), "differ in their unit"),
    (german(long(row="{}|{}|{:,.0f}|{:,.0f}", header="Month|Channel|Spend|Revenue")),
     "The decimal mark may be")], ids=range(5))
def test_what_gives_no_curves_is_refused(text, words):
    assert words in refusal(text)
