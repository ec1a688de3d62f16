"""xls records that Gnumeric does not write, laid out as [MS-XLS] describes them."""
import os
import struct

import openpyxl
import pytest
from grids import complaint, convert, sheet, texts
from probe import Opened, refusal


def record(kind, layout="", *values, tail=b""):
    body = struct.pack("<" + layout, *values) + tail
    return struct.pack("<HH", kind, len(body)) + body


def substream(kind, *records):
    return record(0x809, "HH12x", 0x600, kind) + b"".join(records) + record(0x0A)


def number(row, column, value):
    return record(0x203, "HHHd", row, column, 0, value)


def formula(row, column, result, flags=0):
    stored = struct.pack("<d", result) if isinstance(result, float) else result + b"\xff\xff"
    return record(0x06, "HHH8sH6x", row, column, 0, stored, flags)


EMPTY, TEXT = b"\3\0\0\0\0\0", b"\0" * 6
CALCULATOR = record(0x1C1, "8x")


@pytest.fixture
def xls(tmp_path):
    def write(cells, common=()):
        def start(offset):
            return substream(5, *common, record(0x85, "IBBBB", offset, 0, 0, 1, 0, tail=b"S"))
        (tmp_path / "a.xls").write_bytes(start(len(start(0))) + substream(0x10, *cells))
        return tmp_path / "a.xls"
    return write


def test_texts_continue_at_any_point_and_change_width(xls):
    smile = "😀".encode("utf-16-le")
    strings = [
        record(0xFC, "IIHB", 4, 4, 5, 0, tail=b"ab"),
        record(0x3C, "B", 1, tail="ж".encode("utf-16-le") + smile[:2]),
        record(0x3C, "B", 1,
               tail=smile[2:] + struct.pack("<HBHI", 2, 0x0C, 2, 3) + b"cd" + bytes(5)),
        record(0x3C, tail=bytes(6) + struct.pack("<HB", 2, 0)),
        record(0x3C, "B", 0, tail=b"\xe9f"),
        record(0x3C, "HB", 1, 0, tail=b"g")]
    path = xls([record(0xFD, "HHHI", i, 0, 0, i) for i in range(4)], strings)
    assert list(texts(path).values()) == ["abж😀", "cd", "éf", "g"]


def test_packed_numbers_in_any_order_beside_a_chart(xls):
    packed = [(-7 << 2 | 2) & 0xFFFFFFFF, 1234 << 2 | 3, 0x3FF80000, 0x3FF80001]
    path = xls([number(1, 1, 5), number(1, 1, 6), substream(0x20, number(0, 0, 99)),
                number(1, 0, 4),
                record(0xBD, "HH" + "HI" * 4 + "H", 0, 1, *[n for p in packed for n in (0, p)], 4)])
    assert texts(path) == {"B1": "-7", "C1": "12.34", "D1": "1.5", "E1": "0.015", "A2": "4",
                           "B2": "6"}


def test_a_formulas_text_follows_its_shared_formula(xls):
    path = xls([formula(0, 0, TEXT), record(0x4BC, "10x"), record(0x207, "HB", 4, 0, tail=b"Seal"),
                formula(1, 0, TEXT)])
    assert texts(path) == {"A1": "Seal", "A2": "formula without result"}


@pytest.mark.parametrize("result", [0.0, EMPTY])
def test_a_librarys_placeholders_are_no_results(xls, result):
    cells = [formula(0, 0, result, flags=2), formula(0, 1, 2.0), formula(1, 1, 0.0)]
    assert texts(xls(cells)) == {"A1": "formula without result", "B1": "2", "B2": "0"}
    assert texts(xls(cells, [CALCULATOR])).get("A1") == ("0" if result == 0 else None)


def test_a_declared_totals_row(xls):
    table = record(0x872, "12xH5xHI2x4H4I", 5, 1, 0, 2, 9, 1, 3, 0, 1, 1, 1)
    assert sheet(xls([number(0, 0, 1), table]))["tables"] == [["B3:D10", 1, 1]]


def test_passwords_and_early_formats_are_named(xls, tmp_path):
    assert "password" in refusal(xls([], [record(0x2F, "54x")]))
    for kind in 0x009, 0x209, 0x409:
        (tmp_path / "old.xls").write_bytes(record(kind, "HHH", 0, 0x10, 0) + record(0x0A))
        assert "Excel 4 or earlier" in refusal(tmp_path / "old.xls")


def test_damage_is_never_half_read(xls):
    assert "damaged" in complaint(xls([record(0xFD, "HHHI", 0, 0, 0, 3)]))
    path = xls([number(row, 0, row) for row in range(3)])
    whole = path.read_bytes()
    for size in range(8, len(whole), 3):
        path.write_bytes(whole[:size])
        assert "damaged" in complaint(path)


def test_a_whole_file_and_one_cut_short(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Part", "Mean", "Price")] + [(f"P{i}", i, "=2*3") for i in range(1, 500)]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    path = convert(tmp_path / "a.xlsx", "xls")
    assert Opened(path)["unit_cost"] == [6] * 499
    path.write_bytes(path.read_bytes()[:9000])
    # libgsf logs the damage. The reader silences that, which it cannot once logs are fatal.
    assert "damaged" in refusal(path, env={**os.environ, "G_DEBUG": ""})
