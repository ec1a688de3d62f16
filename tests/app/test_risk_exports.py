"""The band and the tornado in the slide, the report and the workbook, as other programs read them.

Three invented projects. The budget funds Roof and Lift, and only Roof's benefit or cost varies
unless a test says otherwise, so every figure follows from one triangular distribution."""
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

import openpyxl
import pytest
from scipy import stats

from test_pictures import SVG, lines_of, words_by_page

GOAL = "--budget 75 --draws 4000"
BENEFIT = stats.triang(c=1 / 3, loc=60, scale=120)


@pytest.fixture
def works(cli):
    cli.write("works.csv", [("Project", "Cost", "Benefit", "Benefit low", "Benefit high"),
                            ("=Roof <b>", 30, 100, 60, 180), ("Lift", 40, 80, 80, 80),
                            ("Gate", 50, 25, 25, 25)])
    cli.write("plain.csv", [("Project", "Cost", "Benefit"), ("Roof", 30, 100), ("Lift", 40, 80),
                            ("Gate", 50, 25)])
    return cli


def rows_of(path, sheet):
    return list(openpyxl.load_workbook(path)[sheet].values)


def charts_of(path):
    with zipfile.ZipFile(path) as book:
        return [book.read(name).decode() for name in sorted(book.namelist())
                if name.startswith("xl/charts/chart")]


def text_of(pdf):
    return " ".join(subprocess.check_output(["pdftotext", pdf, "-"], text=True).split())


def test_the_workbooks_band(works):
    path = works.export(f"works.csv {GOAL}", "a.xlsx")
    header, *band = rows_of(path, "Band")
    assert [title[-3:] for title in header[2:]] == ["P10", "P50", "P90"]
    assert [row[:2] for row in band] == [(0, 0), (30, 100), (70, 180), (120, 205)]
    for _, planned, *quantiles in band[1:]:
        assert quantiles == pytest.approx(BENEFIT.ppf([0.1, 0.5, 0.9]) + planned - 100, abs=3)
        assert all(value == round(value, 1) for value in quantiles)
    assert "Band!$C$2:$C$5" in charts_of(path)[0] and "Band!$E$2:$E$5" in charts_of(path)[0]


def test_the_workbooks_tornado(works):
    path = works.export(f"works.csv {GOAL} --vary-together Cost=-10%..+20%", "a.xlsx")
    rows = rows_of(path, "Risk")
    bars = [row for row in rows if isinstance(row[1], (int, float))]
    assert "=Roof <b>" in bars[0][0] and "together" in bars[1][0]
    assert [bar[1:] for bar in bars] == [(-40, 80), pytest.approx((-7, 14))]
    assert any("your own" in (row[0] or "") for row in rows)
    assert [row[1] for row in rows_of(path, "Firmness")[1:]] == [1, 1, 0]
    for bar, chart in zip(bars, charts_of(path)[1:], strict=True):
        assert "<c:barChart>" in chart and f"Risk!$C${rows.index(bar) + 1}<" in chart
    subprocess.run(["ssconvert", "--export-graphs", "-T", "svg", path, works.folder / "%n.svg"],
                   check=True, capture_output=True)
    assert len(list(works.folder.glob("?.svg"))) == 3


def test_only_costs_vary(works):
    path = works.export(f"plain.csv {GOAL} --vary-together Cost=20%", "a.xlsx")
    factor = stats.triang(c=0.5, loc=0.8, scale=0.4).ppf([0.1, 0.5, 0.9])
    for cost, _, *quantiles in rows_of(path, "Band")[1:]:
        assert quantiles == pytest.approx(cost * factor, rel=0.02)
    slide = works.export(f"plain.csv {GOAL} --vary-together Cost=20% --kind chart", "a.pdf")
    assert "Cost in 8 cases of 10" in text_of(slide)


@pytest.mark.parametrize("kind", ["report", "chart", "chart --size 4:3"])
def test_report_and_slide(works, kind):
    path = works.export(f"works.csv {GOAL} --kind {kind}", "a.pdf")
    text = text_of(path)
    assert "The ranges are your own" in text and "180 as planned" in text
    assert "Benefit of =Roof <b>" in text and "Benefit of Lift" not in text
    assert any("−40" in line and "+80" in line for line in lines_of(path))
    for (width, height), words in words_by_page(path):
        assert all(word[2] <= width and word[3] <= height for word in words)


def test_an_svg_describes_its_tornado(works):
    root = ElementTree.parse(works.export(f"works.csv {GOAL}", "a.svg")).getroot()
    assert "=Roof <b>: −40 at its low end, +80 at its high end" in root.find(SVG + "desc").text


def count_band_pixels(path):
    """Those of the band's tint, in the chart's part of a slide."""
    pixels = subprocess.check_output(["convert", path, "-crop", "60%x60%+0+400", "rgb:-"])
    return sum(abs(red - 205) < 8 and abs(green - 220) < 6 and abs(blue - 240) < 4
               for red, green, blue in zip(pixels[::3], pixels[1::3], pixels[2::3]))


def test_the_band_is_as_thick_as_the_range(works):
    narrow, wide = (count_band_pixels(works.export(
        f"plain.csv --budget 120 --vary-together Benefit={share}%", "a.png")) for share in (10, 20))
    assert narrow > 2000 and 1.6 < wide / narrow < 2.6


def test_an_overloaded_queue_is_not_left_out(cli):
    cli.write("desks.csv", [("item", "arrival_rate", "service_time", "unit_cost"),
                            ("Desk", 2.8, 1, 1)])
    options = "desks.csv --budget 3 --vary arrival_rate=30%"
    assert "no result" in text_of(cli.export(options, "a.pdf"))
    path = cli.export(options, "a.xlsx")
    assert any(row[2] == "no result" for row in rows_of(path, "Risk"))
    first = rows_of(path, "Band")[1]
    assert first[2] > 0 and first[4] is None


def test_without_ranges_there_is_none_of_it(works):
    book = openpyxl.load_workbook(works.export("plain.csv --budget 75", "a.xlsx"))
    assert not {"Risk", "Band", "Firmness"} & set(book.sheetnames)
    assert "cases of 10" not in text_of(works.export("plain.csv --budget 75", "a.pdf"))


def test_ranges_that_cannot_be_drawn_from_are_named(works):
    works.export("works.csv --budget 75", "a.marginal")
    project = works.folder / "a.marginal"
    assert "180" in project.read_text()
    project.write_text(project.read_text().replace("180", "70"))
    works.run("export a.marginal -o a.pdf")
    assert "The ranges are left out" in text_of(works.folder / "a.pdf")


def test_a_decimal_comma_stays_out_of_the_xml(works, german):
    path = works.export(f"works.csv {GOAL} --vary-together Cost=12.5%", "a.xlsx", env=german)
    rows = rows_of(path, "Risk")
    assert any("12,5%" in (row[0] or "") for row in rows)
    assert rows[-1][1:] == pytest.approx((-8.75, 8.75))


@pytest.mark.parametrize("ranges", ["", "--vary elasticity=20%"])
def test_a_slide_has_the_split_by_channel(cli, tmp_path, ranges):
    cli.write("media.csv", [("Channel", "Spend", "ROAS", "Elasticity", "Locked"),
                            ("TV", 100, 3, 0.5, "no"), ("Web", 100, 1, 0.5, "no"),
                            ("Radio", 50, 1, 0.5, "yes")])
    slide = tmp_path / "slide.pdf"
    cli.run(f"export media.csv --budget 250 --kind chart {ranges}", "-o", slide)
    text = subprocess.run(["pdftotext", "-raw", slide, "-"], capture_output=True, text=True).stdout
    for row in "TV 180 +80 +80%", "Web 20 −80 −80%", "Radio 50 locked", "raises revenue":
        assert row in " ".join(text.split())


def test_a_slide_has_the_split_among_scenarios(cli, tmp_path):
    cli.write("media.csv", [("Channel", "Spend", "Sales @ -20%", "Sales @ today", "Sales @ +20%"),
                            ("TV", 100, 270, 300, 330), ("Web", 100, 90, 100, 105)])
    slide = tmp_path / "slide.pdf"
    cli.run("export media.csv --budget 200 --kind chart", "-o", slide)
    text = subprocess.run(["pdftotext", "-raw", slide, "-"], capture_output=True, text=True).stdout
    for row in "TV 120 +20 +20%", "Web 80 −20 −20%", "raises sales":
        assert row in " ".join(text.split())


@pytest.fixture
def store(cli):
    cli.write("store.csv", [("Part", "Unit cost ($)", "Issues last 12 months", "Lead time (days)"),
                            ("Pressure transmitter, north line", 10.1, 6, 40),
                            ("Servo drive", 5400, 1, 73)])
    return cli


def test_an_input_that_would_crowd_out_the_names_is_said_once(store):
    options = "store.csv --budget 21 --vary demand_rate=20% --kind report"
    text = text_of(store.export(options, "a.pdf"))
    bars = text[text.index("What matters most"):text.index("Allocation")]
    assert "as planned, by Issues last 12 months" in bars and bars.count("Issues") == 1
    assert "Pressure transmitter, north line" in bars


def test_the_report_accounts_for_unlisted_parts_and_cents(store):
    text = text_of(store.export("store.csv --budget 21 --kind report", "a.pdf"))
    assert f"Servo drive. Backorders there: {1 * 73 / 365}, counted in the total." in text
    assert " 0.80 " in text
