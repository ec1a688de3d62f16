"""Slides and the report, read back with Poppler, ImageMagick and an XML parser."""
import re
import struct
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


def read(*command):
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def lines_of(pdf):
    return [" ".join(line.split()) for line in read("pdftotext", "-layout", pdf, "-").splitlines()]


def page_size(pdf):
    return tuple(round(float(side)) for side in
                 re.search(r"Page size: +(\S+) x (\S+)", read("pdfinfo", pdf)).groups())


def words_by_page(pdf):
    """For each page, its size and the boxes (left, top, right, bottom, text) of its words."""
    for page in read("pdftotext", "-bbox", pdf, "-").split("<page ")[1:]:
        size = [float(side) for side in re.match(r'width="(.*?)" height="(.*?)"', page).groups()]
        yield size, [(*map(float, word[:4]), word[4]) for word in re.findall(
            r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', page)]


@pytest.mark.parametrize("options, size", [
    ("", (1920, 1080)), ("--size 4:3", (1440, 1080)), ("--size 800x600", (800, 600))])
def test_png_sizes(cli, options, size):
    data = cli.export("table.csv --budget 5 " + options, "a.png").read_bytes()
    assert data[:8] == b"\x89PNG\r\n\x1a\n" and struct.unpack(">II", data[16:24]) == size


@pytest.mark.parametrize("options, low, high", [("", 0.85, 0.995), ("--dark", 0.12, 0.25)])
def test_light_and_dark(cli, options, low, high):
    path = cli.export("table.csv --budget 5 --size 640x360 " + options, "a.png")
    assert low < float(read("identify", "-format", "%[fx:mean]", path)) < high


def test_svg(cli):
    path = cli.export("table.csv --budget 4", "a.svg", "--title", "<b>R&D</b>\a")
    root = ElementTree.parse(path).getroot()
    assert (root.get("width"), root.get("height")) == ("1920px", "1080px")
    assert root.find(SVG + "title").text.strip() == "<b>R&D</b>"
    assert re.findall(r"\d+", root.find(SVG + "desc").text) == ["2", "4", "14"]
    assert len(list(root.iter(SVG + "path"))) > 20 and not list(root.iter(SVG + "image"))


def test_the_chart_as_pdf(cli, meeting):
    path = cli.export("meeting.marginal --kind chart --budget 4", "a.pdf")
    lines = lines_of(path)
    assert page_size(path) == (960, 540) and len(list(words_by_page(path))) == 1
    assert lines[0] == "Spending 2 raises loss to 14, from 12 today"
    assert lines[1].startswith("=Depot <b>R&D</b> · 2 items") and "4 2 2 14" in lines
    assert "=Lean" in " ".join(lines) and "Dear" in " ".join(lines)


@pytest.mark.parametrize("count", [5, 400])
@pytest.mark.parametrize("name", ["a.svg", "a.pdf"])
def test_vector_files_stay_small(cli, count, name):
    cli.write_parts("parts.csv", count)
    cli.export(f"parts.csv --budget {count * 500}", "a.marginal")
    cli.edit_project(
        "a.marginal", view={"layers": ["cloud", "hull", "curve", "staircase", "scenarios"]},
        scenarios=[{"name": f"S{i}", "changes": [{"kind": "scale", "key": "mean", "value": i / 4}]}
                   for i in range(1, 9)])
    assert cli.export("a.marginal --kind chart", name).stat().st_size < 2_000_000


def test_the_report_has_every_section(cli, meeting):
    lines = lines_of(cli.export("meeting.marginal", "a.pdf"))
    text = " ".join(lines)
    assert lines[0] == "=Depot <b>R&D</b>"
    assert "Spend the whole budget of 5." in text and "Proved optimal: an efficient" in text
    for row in ["Pump 2 1 4 2", "Valve 0 1 4 3", "Total 8 5",  # the allocation
                "Valve 0 1 +1 −6 +3", "Pump 2 1 −1 +2 −2",  # the change from today
                "Today 4 12 −1 2", "=Lean 2 14 −3 1"]:  # the plans
        assert row in lines
    assert "Other scenario Dear" in text


def test_the_report_never_calls_an_efficient_point_optimal(cli):
    text = " ".join(lines_of(cli.export("table.csv --budget 4", "a.pdf")))
    assert "Proved optimal" not in text and "within the budget costs 4, and" in text
    exact = cli.export("table.csv --budget 4 --exact", "a.pdf")
    assert "Proved optimal" in " ".join(lines_of(exact))


def test_the_report_follows_the_locale_and_the_paper(cli, german):
    path = cli.export("spares.csv --budget 1500.5", "a.pdf", env=german)
    assert "1.500,50" in " ".join(lines_of(path)) and page_size(path) == (595, 842)
    assert page_size(cli.export("spares.csv --budget 9 --paper letter", "a.pdf")) == (612, 792)


def test_a_long_allocation_runs_over_pages(cli):
    cli.write_parts("parts.csv", 300)
    path = cli.export("parts.csv --budget 150000", "a.pdf")
    lines = lines_of(path)
    rows = [line.split() for line in lines if re.fullmatch(r"P\d+ \d+ \S+% [\d.]+ \S+", line)]
    items = [item for item in cli.json("solve parts.csv --budget 150000")["items"] if item["x"]]
    assert [(row[0], int(row[1])) for row in rows] == [(item["name"], item["x"]) for item in items]
    assert [float(re.sub(r"[^\d.]", "", row[4])) for row in rows] == pytest.approx(
        [item["g"] for item in items], abs=0.005)
    n_pages = len(list(words_by_page(path)))
    assert lines.count("Item Stock Fill rate Backorders Cost") >= n_pages - 1 > 4
    assert any(line.endswith(f"Page {n_pages} of {n_pages}") for line in lines)


def test_too_many_items_are_cut_and_said_to_be(cli):
    cli.write("many.csv", [("item", "benefit", "cost")] + [
        (f"P{i}", 1, 1 + i) for i in range(10050)])
    done = cli.run("export many.csv --ratio 0 -o a.pdf")
    listed = {line.split()[0] for line in lines_of(cli.folder / "a.pdf") if re.match(r"P\d", line)}
    assert listed == {f"P{i}" for i in range(50, 10050)} and "dearest" in done.stderr
    assert (cli.folder / "a.pdf").stat().st_size < 2_000_000


def test_awkward_names_stay_text_and_on_the_page(cli, names):
    # Cairo 1.16 leaks an array of its own when it embeds a CJK font.
    path = cli.export("names.csv --budget 500", "a.pdf", "--title", "A long title " * 30,
                      env={"LSAN_OPTIONS": "detect_leaks=0"})
    text = " ".join(lines_of(path))
    for name in ["=1+1", "<b>R&D</b>", 'Say "hi"', "two lines", "%s %n", "Насос", "name end"]:
        assert name in text
    for (width, height), words in words_by_page(path):
        for i, a in enumerate(words):
            assert 40 < a[0] and a[2] < width - 40 and 30 < a[1] and a[3] < height - 20, a
            assert not [b for b in words[:i] if min(a[2], b[2]) - max(a[0], b[0]) > 1
                        and min(a[3], b[3]) - max(a[1], b[1]) > 4], a


def test_report_judges_a_queue_without_end(cli):
    cli.write("desks.csv", [("item", "arrival_rate", "service_time", "current"),
                            ("Tax", 2, 3, 5), ("Post", 1, 1, 9)])
    cli.run("export desks.csv --budget 14 -o a.pdf")
    assert "Tax has 5 for an offered load of 6" in " ".join(lines_of(cli.folder / "a.pdf"))


def test_the_report_is_headed_by_its_conclusion(cli):
    path = cli.export("table.csv --budget 5", "a.pdf")
    conclusion = "Spending 5 lowers loss to 8, from 12 today"
    assert lines_of(path)[0] == conclusion and conclusion in read("pdfinfo", path)


def test_codes_have_their_titles_where_people_read_them(cli):
    cli.write("capital.csv", [("Code", "Title", "Cost", "Benefit", "Current"),
                              ("P-1", "New roof", 3, 9, 0), ("P-2", "Goods lift", 3, 8, 1)])
    for command in "solve capital.csv --budget 3", "check capital.csv":
        assert re.search(r"^P-2 +Goods lift ", cli.run(command).stdout, re.M)
    assert "Goods lift" not in str(cli.json("solve capital.csv --budget 3")["items"])
    text = cli.run("risk capital.csv --budget 3 --vary benefit=90%").stdout
    assert re.search(r"^P-1 New roof +Fund +Skip or Fund", text, re.M)


def test_a_level_that_is_money_is_listed_once(cli):
    cli.write("media.csv", [("Channel", "Ceiling", "Half spend"), ("Radio", 900, 100),
                            ("Search", 900, 100)])
    lines = lines_of(cli.export("media.csv --model response --budget 200", "a.pdf"))
    assert "Radio 100 450" in lines
