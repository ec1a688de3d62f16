"""What a cell means is the same in every format that Gnumeric can save it in."""
import datetime
import random

import openpyxl
import pytest
from grids import FORMATS, complaint, convert, sheet, sheets, texts, zipped
from openpyxl.worksheet.table import Table


@pytest.fixture(params=["openpyxl", *FORMATS])
def save(request, tmp_path):
    def write(book):
        book.save(tmp_path / "book.xlsx")
        return (tmp_path / "book.xlsx" if request.param == "openpyxl"
                else convert(tmp_path / "book.xlsx", request.param))
    write.format = request.param
    return write


def column(cells):
    book = openpyxl.Workbook()
    for row, (value, code) in enumerate(cells, 1):
        book.active.cell(row, 1, value).number_format = code
    return book


def read_column(path, *fields):
    return [tuple(cell[field] for field in fields) for cell in sheet(path)["cells"].values()]


def test_durations(save):
    cases = [(180, "[ss]", "0:03:00", "duration", "s"), (300, "[mm]", "0:05:00", "duration", "min"),
             (95400, "[h]:mm", "26:30:00", "duration", "h"),
             (134, "mm:ss", "0:02:14", "duration", "min"),
             (4000, "[mm]:ss", "1:06:40", "duration", "min"),
             (134, "h:mm:ss", "0:02:14", "duration", "h"), (15300, "h:mm", "4:15:00", "clock", "h"),
             (48600, "h:mm AM/PM", "13:30:00", "clock", "h"),
             (400 * 86400, "[h]:mm:ss", "9600:00:00", "duration", "h")]
    path = save(column((seconds / 86400, code) for seconds, code, *_ in cases))
    assert read_column(path, "seconds", "text", "kind", "unit") == [
        (seconds, *rest) for seconds, _, *rest in cases]


def test_a_duration_is_not_rounded_to_what_it_shows(tmp_path):
    column([(134.56789 / 86400, "mm:ss.0"), (-90 / 86400, "[mm]:ss")]).save(tmp_path / "a.xlsx")
    assert read_column(tmp_path / "a.xlsx", "seconds", "text") == [
        (pytest.approx(134.56789, rel=1e-14), "0:02:14.568"), (-90, "-0:01:30")]


@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_a_date_keeps_its_time(save, epoch):
    day = datetime.datetime(2027, 1, 4)
    book = column([(day, "yyyy-mm-dd h:mm"), (day.replace(hour=8), "dd/mm/yyyy hh:mm"),
                   (day.replace(hour=16, second=15), "d-mmm"), (day, "mmm"),
                   (day.replace(hour=23, minute=30), "h:mm")])
    book.epoch = epoch
    if epoch.year == 1904 and save.format == "ods":
        pytest.skip("Gnumeric writes such a time without the day that it counts from")
    assert read_column(save(book), "kind", "text") == [("date", text) for text in [
        "2027-01-04", "2027-01-04 08:00", "2027-01-04 16:00:15", "2027-01-04", "2027-01-04 23:30"]]


def test_units_in_formats(save):
    cases = [('0 "days"', "days", 0), ('#,##0.00\\ "€"', "€", 1),
             ('"$"#,##0;[Red]-"$"#,##0', "$", 1),
             ("0.0%", "%", 0), ('0" s"', "s", 0), ("0.00E+00", None, 0), ('"P-"0', None, 0),
             ("#,##0_);(#,##0)", None, 0), ("General", None, 0)]
    path = save(column((12.5, code) for code, *_ in cases))
    assert read_column(path, "text", "stored", "unit", "money") == [
        ("12.5", 1, *rest) for _, *rest in cases]


def test_merged_cells(save):
    book = column([("North", "General")])
    book.active["B1"] = "Stock"
    book.active.merge_cells("A1:A3")
    book.active.merge_cells("B1:D2")
    assert sorted(sheet(save(book))["merges"]) == ["A1:A3", "B1:D2"]


def test_results_of_formulas(save):
    formulas = ["=1/8", '="a"&"ö"', "=1=2", "=1/0", "=NA()", '=""', "=2-2"]
    path = save(column((formula, "General") for formula in formulas))
    if save.format == "openpyxl":
        assert list(texts(path).values()) == ["formula without result: " + f for f in formulas]
    else:
        assert read_column(path, "text", "kind") == [
            ("0.125", "plain"), ("aö", "plain"), ("FALSE", "plain"), ("#DIV/0!", "fault"),
            ("#N/A", "fault"), ("0", "plain")]


def test_real_zeros_are_kept(save):
    if save.format != "openpyxl":
        path = save(column([("=2-2", "General"), ("=3-3", "General")]))
        assert texts(path) == {"A1": "0", "A2": "0"} and sheet(path)["zeros"]


def test_many_random_cells(save):
    """Enough text for xls to continue it over many records, in either width."""
    draw = random.Random(7)
    # With the last, Gnumeric writes an xls that it cannot read itself.
    alphabets = ["abc xyz", "äöé", "насос油圧", "a😀"][:{"95.xls": 2, "xls": 3}.get(save.format)]
    book, expected = openpyxl.Workbook(), {}
    for row in range(1, 600):
        name = f"{row}{''.join(draw.choices(draw.choice(alphabets), k=draw.randrange(120)))}."
        values = [name, draw.randint(-10**9, 10**9), draw.randint(-9999, 9999) / 100,
                  float(f"{draw.gauss(0, 1) * 10**draw.randint(-20, 20):.15g}")]
        book.active.append(values)
        expected.update({f"{letter}{row}": value for letter, value in zip("ABCD", values)})
    assert {place: text if place[0] == "A" else float(text)
            for place, text in texts(save(book)).items()} == expected


def test_hidden_sheets(save):
    book = column([(1, "General")])
    book.create_sheet("Früher").sheet_state = "hidden"
    found = sheets(save(book))
    assert list(found) == ["Sheet", "Früher"]
    if save.format != "xlsx":  # There Gnumeric shows every sheet.
        assert [each["hidden"] for each in found.values()] == [0, 1]


def test_a_declared_totals_row(tmp_path):
    book = column([("Part", "General"), ("Seal", "General"), ("Alle", "General")])
    book.active.add_table(Table(displayName="Parts", ref="A1:A3", totalsRowCount=1))
    book.save(tmp_path / "a.xlsx")
    assert sheet(tmp_path / "a.xlsx")["tables"] == [["A1:A3", 1, 1]]


def xlsx(tmp_path, rows, calculation="", format_ids=(0,), book="xl/workbook.xml", rename=str):
    def links(**targets):
        return "<Relationships>" + "".join(
            f'<Relationship Id="{kind}" Type="http://example.org/{kind}" Target="{target}"/>'
            for kind, target in targets.items()) + "</Relationships>"
    folder, slash, name = book.rpartition("/")
    parts = {
        "_rels/.rels": links(officeDocument="/" + book),
        f"{folder}{slash}_rels/{name}.rels": links(
            worksheet="sheets/My%20Data.xml", styles="styles.xml",
            sharedStrings="sharedStrings.xml"),
        book: f'<workbook><sheet name="S" id="worksheet"/><calcPr {calculation}/></workbook>',
        f"{folder}{slash}sharedStrings.xml": "<sst><si><t>Seal</t></si></sst>",
        f"{folder}{slash}styles.xml": "<s><cellXfs>" + "".join(
            f'<xf numFmtId="{number}"/>' for number in format_ids) + "</cellXfs></s>",
        f"{folder}{slash}sheets/My Data.xml": "<w><sheetData>" + "".join(
            f"<row>{row}</row>" for row in rows) + "</sheetData></w>"}
    return zipped(tmp_path / "a.xlsx", {rename(name): part for name, part in parts.items()})


@pytest.mark.parametrize("book", ["xl/workbook.xml", "xl/workbook2.xml", "Book.xml", "a/b/c.xml"])
@pytest.mark.parametrize("rename", [str, str.upper, lambda name: name.replace("/", "\\")])
def test_parts_under_any_name(tmp_path, book, rename):
    assert texts(xlsx(tmp_path, ['<c t="s"><v>0</v></c>'], book=book, rename=rename)) == {
        "A1": "Seal"}


def test_built_in_formats_of_east_asia(tmp_path):
    dates, times = [*range(27, 32), *range(34, 37), *range(50, 59)], [32, 33, 34, 35, 55, 56]
    rows = [f'<c s="{i}"><v>{46391 if i < len(dates) else 0.5}</v></c>'
            for i in range(len(dates + times))]
    assert list(texts(xlsx(tmp_path, rows, format_ids=dates + times)).values()) == (
        ["2027-01-04"] * len(dates) + ["12:00:00"] * len(times))


def test_values_as_other_writers_spell_them(tmp_path):
    cells = {'t="b"><v>false</v>': "FALSE", 't="b"><v>true</v>': "TRUE",
             't="str"><v>_xD83D__xDE00_ _xD83D_ _x005F_x0041_</v>': "😀 _xD83D_ _x0041_",
             't="d"><v>2027-01-04T08:30:00Z</v>': "2027-01-04 08:30", 't="e"><v>0</v>': "#VALUE!",
             't="d"><v>00:02:14</v>': "0:02:14", 't="n"><v> 1.50 </v>': "1.5",
             't="str"><f>1+1</f>': "formula without result: =1+1"}
    assert list(texts(xlsx(tmp_path, [f"<c {cell}</c>" for cell in cells])).values()) == list(
        cells.values())


def test_placeholders_are_told_from_real_zeros(tmp_path):
    rows = ['<c><f>1+1</f><v>0</v></c><c><f>1-1</f><v>0</v></c><c><v>0</v></c>'
            '<c><f t="array" ref="D1:D2">X</f><v>0</v></c><c t="str"><f>Y</f><v/></c>',
            '<c><f>1+2</f><v>0</v></c><c><f>2-1</f><v>1</v></c><c><v>0</v></c><c><v>0</v></c>']
    doubted = sheet(xlsx(tmp_path, rows, 'fullCalcOnLoad="1"'))["cells"]
    assert [place for place in doubted if doubted[place]["kind"] == "fault"] == [
        "A1", "D1", "E1", "A2", "D2"]
    assert set(texts(xlsx(tmp_path, rows)).values()) == {"0", "1"}


def ods(tmp_path, cells, before="", after="", **parts):
    return zipped(tmp_path / "a.ods", {**parts, "content.xml": (
        f'<d>{before}<table name="S"><table-column default-cell-style-name="child"/>' + "".join(
            f"<table-row><table-cell {cell}</table-cell></table-row>" for cell in cells)
        + f"</table>{after}</d>")})


def test_ods_errors_over_a_stored_zero(tmp_path):
    zero = 'formula="of:=X" value-type="float" value="0">'
    shown = ["#DIV/0!", "#WERT!", "#NV", "Err:502", "Fehler:522"]
    path = ods(tmp_path, [f"{zero}<p>{text}</p>" for text in shown + ["0,00", "###", "-"]] + [
        zero, 'formula="of:=X" value-type="string">', 'formula="of:=X"><p/>',
        'value-type="boolean" boolean-value="false"><p>FALSCH</p>'])
    assert list(texts(path).values()) == (
        shown + ["0"] * 3 + ["formula without result: =X"] * 2 + ["FALSE"])


def test_ods_formats_by_inheritance_and_a_totals_row(tmp_path):
    path = ods(
        tmp_path, ['value-type="time" time-value="PT00H03M00S"><p>180</p>'] * 3,
        '<style name="child" parent-style-name="base"/>',
        '<database-range target-range-address="S.A1:S.A3" contains-footer="true"/>',
        **{"styles.xml": '<s><time-style name="N" truncate-on-overflow="false"><seconds/>'
                         '</time-style><style name="base" data-style-name="N"/></s>'})
    assert read_column(path, "seconds", "unit") == [(180, "s")] * 3
    assert sheet(path)["tables"] == [["A1:A3", 1, 1]]


def test_formats_that_cannot_be_read_are_named(tmp_path):
    assert "password" in complaint(ods(tmp_path, [], **{
        "META-INF/manifest.xml": "<m><file-entry><encryption-data/></file-entry></m>"}))
    assert "xlsb" in complaint(xlsx(tmp_path, [], book="xl/workbook.bin"))
