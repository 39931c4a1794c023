"""Sheets that call a function of long lists once, and read its result from a working cell."""

import pytest

from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.workbook import Formula, read_workbook
from support.workbooks import edit, template

PACKING = [name for name, form in TEMPLATES.items() if getattr(form, "shared", ())]


def opened(path):
    book = read_workbook(path.read_bytes(), path.name)
    return book, Calculator(book)


def packed_cells(name, calculator):
    areas = (calculator.named(each.name) for each in TEMPLATES[name].shared)
    return [(area.sheet, area.top, area.left) for area in areas]


@pytest.mark.slow
@pytest.mark.parametrize("name", PACKING)
def test_an_add_in_that_cannot_pack_shows_the_same_results(name):
    (book, packing), (older, direct) = opened(template(name)), opened(template(name))
    assert all(packing.value(*cell).startswith("Packed") for cell in packed_cells(name, packing))
    for sheet, row, column in packed_cells(name, direct):
        sheet.cells[row, column] = Formula("=IFERROR(NA(),FALSE)")
    readers = [
        (title, place)
        for title, sheet in book.sheets.items()
        for place, cell in sheet.cells.items()
        if isinstance(cell, Formula) and "SPANLIFE_UNPACK" in cell.text
    ]
    assert len(readers) > 20
    for title, place in readers:
        expected = direct.value(older.sheets[title], *place)
        assert packing.value(book.sheets[title], *place) == expected, (title, place)


def test_a_packed_result_that_was_pasted_as_a_value_is_noticed(spanlife, tmp_path):
    """It would stay as it was, whatever the inspections say."""
    _, sound = opened(template("condition"))
    value = sound.value(*packed_cells("condition", sound)[0])
    path = edit(tmp_path / "a.xlsx", source=template("condition"), packed_chain=value)
    _, spoiled = opened(path)
    assert "typed over" in spoiled.values(spoiled.named("verdict"))[0][0]
    assert "typed over" in spanlife("run", path, "--json").json["verdict"]
