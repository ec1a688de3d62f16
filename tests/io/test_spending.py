"""Sheets that share money among channels. All data is invented."""
import pytest
from probe import Opened, questions, run


@pytest.mark.parametrize("first, second, note", [("25.000 €", "40.500 €", ""),
                                                 ("25.125 €", "40.500 €", "150,0")])
def test_money_in_thousands_with_a_point(first, second, note):
    text = f"Channel;Half saturation;Max revenue;Index\nTV;{first};90;{note}\nWeb;{second};80;\n"
    assert Opened(text)["half"][1] == 40500
    assert "€".encode() in run(text).stdout.replace(b"\\u20ac", "€".encode())


def test_a_price_with_three_decimals_is_still_asked_about():
    assert questions("Part;Mean;Price\nA;1;1.459 €\nB;2;2.000 €\n") == ["decimal"]
