"""Past a limit the answer is a refusal that names it, under a cap on memory and processor time."""
import resource
import zipfile

import pytest
from probe import PROBE, refusal

# AddressSanitizer reserves terabytes of addresses.
IS_SANITIZED = b"__asan_init" in PROBE.read_bytes()
SHEET = '<d><table name="A">{}</table></d>'


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def check(content, words):
    message = refusal(content, preexec_fn=cap)
    assert message.startswith("limit") and words in message


def test_items():
    check("item,mean\n" + "A,1\n" * 2000001, "2 million items")
    check('{"format":"marginal","version":1,"items":{"ids":"' + "1 " * 2000000 + '1"}}',
          "2 million")


def test_columns():
    check("item,mean" + ",a" * 2000 + "\nA,1\n", "1000 columns")
    check("item,mean" + ",a" * 200000 + "\nA,1\n", "100000 columns")


def test_file_size(tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(500000001)
    check(tmp_path / "huge.csv", "500 MB")


def test_deep_json():
    check('{"a":' + "[" * 1000000, "64 levels")
    assert "damaged" in refusal('{"a": /*"*/' + "[" * 1000000)


def test_a_workbook_that_unpacks_hugely(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.ods", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book, \
            book.open("content.xml", "w") as part:
        for _ in range(501):
            part.write(b" " * 1000000)
    check(tmp_path / "a.ods", "500 MB")


@pytest.mark.parametrize("rows", [
    '<table-row number-rows-repeated="2000000000"><table-cell><p>a</p></table-cell></table-row>',
    '<table-row><table-cell><p><s c="2000000000"/></p></table-cell></table-row>',
    '<table-row><table-cell number-columns-repeated="90000"><p>a<s c="90000"/></p></table-cell>'
    '</table-row>',
], ids=["rows", "spaces", "cells"])
def test_a_workbook_that_repeats_hugely(tmp_path, rows):
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as book:
        book.writestr("content.xml", SHEET.format(rows))
    check(tmp_path / "a.ods", "500 MB")
