"""CSV, JSON and workbooks, read back by other readers and by Marginal itself."""
import csv
import json
import os
import resource
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

import openpyxl
import pytest

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"


def read_csv(path, **dialect):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.reader(file, **dialect))


def read_sheet(path, name):
    return [list(row) for row in openpyxl.load_workbook(path)[name].values]


def test_allocation_keeps_the_input_columns(cli):
    rows = read_csv(cli.export("spares.csv --budget 1500", "a.csv"))
    answer = cli.json("solve spares.csv --budget 1500")
    assert rows[0] == ["Part", "Mean", "Price (€)", "Supplier", "x", "f", "g", "measure"]
    assert rows[1][:4] == ["Pump", "1.5", "120.5", "North"]
    assert [[float(cell) for cell in row[4:]] for row in rows[1:]] == [
        [item["x"], item["f"], item["g"], item["measure"]] for item in answer["items"]]


def test_allocation_has_options_and_changes_where_there_are_any(cli):
    assert read_csv(cli.export("roads.csv --budget 100", "a.csv"))[:2] == [
        ["item", "x", "option", "f", "g"], ["Bridge", "1", "Patch", "30", "40"]]
    assert read_csv(cli.export("table.csv --budget 5", "a.csv"))[:2] == [
        ["item", "current", "x", "f", "g", "change"], ["Pump", "2", "1", "4", "2", "-1"]]


def test_curve_and_steps(cli):
    curve = read_csv(cli.export("table.csv --budget 5 --kind curve", "a.csv"))
    assert [row[:2] for row in curve] == [["g", "f"], ["0", "20"], ["2", "14"], ["5", "8"],
                                          ["7", "6"], ["10", "4.5"]]
    assert cli.export("table.csv --budget 5 --kind steps", "a.csv").read_text().split() == [
        "rank,item,from,to,delta_g,delta_f,quotient,g,f,taken", "1,Pump,0,1,2,-6,3,2,14,1",
        "2,Valve,0,1,3,-6,2,5,8,1", "3,Pump,1,2,2,-2,1,7,6,0", "4,Valve,1,2,3,-1.5,0.5,10,4.5,0"]


@pytest.mark.parametrize("options, delimiter", [
    ("--output-decimal ,", ";"), ("--output-decimal , --output-delimiter ,", ","),
    ("--output-decimal comma --output-delimiter tab --bom", "\t")])
def test_dialects(cli, options, delimiter):
    path = cli.export("spares.csv --budget 1500 " + options, "a.csv")
    assert read_csv(path, delimiter=delimiter)[1][:3] == ["Pump", "1,5", "120,5"]
    assert path.read_bytes().startswith(b"\xef\xbb\xbf") == ("--bom" in options)
    assert cli.json("solve a.csv --budget 1500") == cli.json("solve spares.csv --budget 1500")


def test_json_is_what_solve_prints(cli):
    path = cli.export("table.csv --budget 4 --exact", "a.json")
    assert json.loads(path.read_text()) == cli.json("solve table.csv --budget 4 --exact")


@pytest.mark.parametrize("kind", ["allocation", "curve", "steps"])
def test_no_text_in_csv_starts_a_formula(cli, names, kind):
    rows = read_csv(cli.export("names.csv --budget 500 --kind " + kind, "a.csv"))
    written = {row[rows[0].index("item")] for row in rows[1:]} - {""}
    assert written == {"'" + name if name[0] in "=+-@'" else name for name in names}


@pytest.mark.parametrize("extension", ["csv", "xlsx", "marginal"])
def test_names_survive_the_round_trip(cli, names, extension):
    cli.export("names.csv --budget 500", "a." + extension)
    assert cli.json(f"solve a.{extension} --budget 500") == cli.json("solve names.csv --budget 500")


MODELS = {
    "staffing": "item,arrival_rate,service_time\nA,3,1.5\nB,2,1",
    "service-level": "item,arrival_rate,service_time,answer_within\nA,3,1.5,0.2\nB,2,1,0.1",
    "sampling": "stratum,size,sd\nA,100,3\nB,50,9",
    "redundancy": "item,reliability,unit_cost\nA,0.9,2\nB,0.7,3",
    "projects": "project,benefit,cost,current\nA,9,20,0\nB,7,15,1",
    "spares": "Kit,Qty,demand_rate,lead_time,vmr,price,max\nA,4,2,1,2,3,\nB,1,1,3,1,2,4",
}


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
@pytest.mark.parametrize("model", MODELS)
def test_the_model_survives_the_round_trip(cli, model, extension):
    (cli.folder / "in.csv").write_text(MODELS[model])
    cli.run("export in.csv --budget 30 -o a." + extension)
    again = cli.json(f"solve a.{extension} --budget 30")
    assert again == cli.json("solve in.csv --budget 30") and again["model"] == model


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_mapped_columns_need_no_map_again(cli, extension):
    cli.write("in.csv", [("Remark", "Nr", "Usage", "Price", "Preis (€)"),
                         ("old", 17, 1.5, 99, 3), ("new", 18, 0.5, 99, 2)])
    options = " --map Nr=item --map Usage=mean --map Price= --map Preis=unit_cost --budget 9"
    cli.export("in.csv" + options, "a." + extension)
    assert cli.json(f"solve a.{extension} --budget 9") == {
        **cli.json("solve in.csv" + options), "unused": ["Remark", "Price 2"]}


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_units_need_no_option_again(cli, extension):
    cli.write("in.csv", [("Part", "Demand", "Lead time (days)"), ("Seal", 9, 3), ("Hose", 2, 7)])
    options = " --unit Demand=/2week --unit lead_time=month --budget 40"
    cli.export("in.csv" + options, "a." + extension)
    again = cli.json(f"solve a.{extension} --budget 40")
    assert again == cli.json("solve in.csv" + options)


def test_a_second_export_does_not_double_the_results(cli):
    first = cli.export("spares.csv --budget 1500", "a.csv").read_text()
    assert cli.export("a.csv --budget 1500", "b.csv").read_text() == first


@pytest.mark.parametrize("source", ["table.csv", "roads.csv", "wide.csv", "tall.csv"])
def test_typed_tables_import_from_the_workbook(cli, source):
    cli.write("wide.csv", [("item", "cost", "f0", "f10"), ("A", 0.5, 9, 4), ("B", 2, 8, 1)])
    cli.write("tall.csv", [("x", "A", "B"), ("unit_cost", 2, 3), (0, 9, 8), (1, 4, 1), (2, 3, "")])
    cli.export(source + " --budget 5", "a.xlsx")
    assert cli.json("curve a.xlsx") == cli.json("curve " + source)


def test_workbook_numbers(cli, german):
    path = cli.export("spares.csv --budget 1500", "a.xlsx", env=german)
    book = openpyxl.load_workbook(path)
    answer = cli.json("solve spares.csv --budget 1500")
    assert book.sheetnames[:4] == ["Summary", "Allocation", "Curve", "Inputs"]
    summary = dict(row[:2] for row in book["Summary"].values)
    assert (summary["Budget (€)"], summary["Cost (€)"]) == (1500, answer["g"])
    assert summary["Backorders"] == pytest.approx(answer["f"], rel=1e-15)
    for row, item in zip(read_sheet(path, "Allocation")[1:], answer["items"], strict=True):
        assert row[4:] == pytest.approx([item[k] for k in ("x", "f", "g", "measure")], rel=1e-15)
    points = cli.json("curve spares.csv --budget 1500")["points"]
    assert [row[0] for row in read_sheet(path, "Curve")[1:len(points) + 1]] == [
        point["g"] for point in points]
    assert book["Allocation"]["G2"].number_format == "#,##0.00"
    assert [book[name].freeze_panes for name in book.sheetnames[1:4]] == ["B2", "A2", "B2"]


def test_workbook_chart_and_pins(cli, meeting):
    path = cli.export("meeting.marginal", "a.xlsx")
    book = openpyxl.load_workbook(path)
    chart = ElementTree.fromstring(zipfile.ZipFile(path).read("xl/charts/chart1.xml"))

    def follow(series, axis):
        sheet, cells = series.find(f"{CHART}{axis}//{CHART}f").text.replace("$", "").split("!")
        first, _, last = cells.partition(":")
        return [row[0].value for row in book[sheet.strip("'")][f"{first}:{last or first}"]]
    assert {series.find(f"{CHART}tx/{CHART}v").text.strip():
            (follow(series, "xVal"), follow(series, "yVal"))
            for series in chart.iter(CHART + "ser")} == {
        "Efficient curve": ([0, 2, 5, 7, 10], [20, 14, 8, 6, 4.5]), "Budget": ([5, 5], [20, 4.5]),
        "This plan": ([5], [8]), "Today": ([4], [12]), "=Lean": ([2], [14])}
    assert read_sheet(path, "Pins") == [["Item", "This plan", "Today", "=Lean"],
                                        ["Pump", 1, 2, 1], ["Valve", 1, 0, 0]]


def test_a_workbook_has_no_formulas(cli, names):
    path = cli.export("names.csv --budget 500 --title =2+2", "a.xlsx")
    book = openpyxl.load_workbook(path)
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert book["Summary"]["A1"].value == "=2+2"
    assert [cell.value for cell in book["Allocation"]["A"][1:5]] == names[:4]
    archive = zipfile.ZipFile(path)
    for part in archive.namelist():
        ElementTree.fromstring(archive.read(part))


def test_a_spreadsheet_program_reads_the_workbook(cli):
    cli.export("table.csv --budget 5", "a.xlsx")
    subprocess.run(["ssconvert", "-S", "a.xlsx", "%s.csv"], cwd=cli.folder, check=True,
                   capture_output=True)
    assert [row[:5] for row in read_csv(cli.folder / "Allocation.csv")[1:]] == [
        ["Pump", "2", "1", "4", "2"], ["Valve", "0", "1", "4", "3"]]


def test_a_large_workbook_imports_again(cli, names):
    with open(cli.folder / "names.csv", "a") as file:
        file.writelines(f"P{i},{1 + i % 7},{5 + i % 11}\r\n" for i in range(9000))
    path = cli.export("names.csv --budget 90000", "a.xlsx")
    assert cli.json("solve a.xlsx --budget 90000") == cli.json("solve names.csv --budget 90000")
    book = openpyxl.load_workbook(path, read_only=True)
    assert book["Chart data"].max_row < 2100 < 50000 < book["Curve"].max_row


def test_a_curve_too_long_for_a_sheet_is_thinned_and_says_so(cli):
    cli.write("one.csv", [("item", "top"), ("A", 1)])
    done = cli.run("export one.csv --f top/(x+1) --max 1100000 --budget 1100000 -o a.xlsx")
    book = openpyxl.load_workbook(cli.folder / "a.xlsx", read_only=True)
    assert book["Curve"].max_row == 550002
    assert "one in 2" in done.stderr and "one in 2" in str(list(book["Summary"].values))


@pytest.mark.parametrize("name", ["a.csv", "a.json", "a.xlsx", "a.svg", "a.png", "a.pdf",
                                  "a.marginal"])
def test_a_write_that_fails_leaves_the_old_file(cli, name):
    cli.write_parts("parts.csv", 300)
    (cli.folder / name).write_text("old")
    before = sorted(os.listdir(cli.folder))
    done = cli.run("export parts.csv --ratio 0.001 -o", name, status=1,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)))
    assert name in done.stderr
    assert (cli.folder / name).read_text() == "old" and sorted(os.listdir(cli.folder)) == before


def test_a_column_that_a_formula_names_keeps_its_header(cli):
    cli.write("curves.csv", [("Channel", "Ceiling", "Step", "Price", "Max"),
                             ("Radio", 90, 2, 5, 9), ("Print", 40, 3, 4, 9)])
    options = "--budget 30 --maximize --f ceiling*x/(x+step)"
    first = cli.json(f"solve curves.csv {options}")
    cli.export(f"curves.csv {options}", "again.csv")
    assert (cli.folder / "again.csv").read_text().startswith("Channel,Ceiling,Step,Price,")
    assert cli.json(f"solve again.csv {options}")["items"] == first["items"]
