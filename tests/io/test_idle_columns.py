"""Columns that play no part but single out some items. All data is invented."""
import pytest
from probe import questions


@pytest.mark.parametrize("header, cells, asks", [
    ("Politics", ["", "", "The chair's pet", ""], True),
    ("Ring-fence", ["N", "Y", "Y", "Y"], True),
    ("Stage", ["Idea", "Half built", "Idea", "Idea"], True),
    ("Notes", ["Old", "Noisy", "Cheap", "Slow"], True),
    ("Town", ["Ayr", "Hull", "York", "Ayr"], False), ("Sponsor", ["", "Kim", "", ""], False)])
def test_a_column_that_singles_out_some_items_is_asked_about(header, cells, asks):
    rows = zip(["Roof", "Boiler", "Fans", "Lift"], cells)
    text = f"Project,Cost,NPV,{header}\n" + "".join(f"{name},5,9,{cell}\n" for name, cell in rows)
    assert questions(text) == ["unused-columns"] * asks
    assert not questions(text, "answer=unused-columns=ignore")
