"""Run tells a template's own formula from one that was edited, however little."""

import random
import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from spanlife.templates.catalog import TEMPLATES, template_of
from spanlife.templates.documents.document import open_document
from spanlife.templates.documents.formula_parts import Cells, parts
from spanlife.templates.documents.own_formulas import OwnFormulas
from spanlife.templates.documents.typed_over import calculated, typed_over
from spanlife.udfs.reading.workbook import Formula
from support.workbooks import SAMPLES, edit, named_cell, template

TEXT_ROW_OR_NUMBER = re.compile(r'"[^"]*"|(?<=[A-Z$])[0-9]+(?![\w(])|(?<=[(,*])[0-9]{1,4}(?=[,)])')


def warnings_of(document):
    form = template_of(document)
    return typed_over(document, form.computed_columns(document), form.constant_results())


@pytest.mark.parametrize(
    ("cell", "old", "new"),
    [
        ("result_beta", '"–")', '"–")*1.1'),
        ("result_beta", "design_life", "50"),
        ("verdict", "target_beta", "0.5"),
        ("F76", "=IF(", "=2*IF("),  # a working cell
        # The cover among the values used. Each of these loses the override, with which it fails.
        ("D51", "=", "=1.5+"),
        ("D51", ",4)", ",7)"),
        ("D51", "$H74", "$H75"),
        ("D51", '<>""', '="none"'),
    ],
)
def test_a_formula_that_was_edited_is_doubtful(spanlife, tmp_path, cell, old, new):
    path = edit(tmp_path / "a.xlsx", {"Cover": {"mean": 1.5}}, agency="SHRP2")
    book = openpyxl.load_workbook(path)
    target = named_cell(book, cell) if cell in book.defined_names else book.worksheets[0][cell]
    assert old in target.value
    target.value = target.value.replace(old, new)
    book.save(path)
    found = spanlife("run", path, "--json").json
    assert found["status"] == "doubtful"
    assert "was typed over" in found["verdict"]


def test_a_refusal_names_the_edited_formula_that_may_have_caused_it(spanlife, tmp_path):
    book = openpyxl.load_workbook(path := edit(tmp_path / "a.xlsx", agency="SHRP2"))
    cover = book.worksheets[0]["D51"]
    cover.value = cover.value.replace("$A$18", "Presets!$A$18")
    book.save(path)
    answer = spanlife("run", path)
    assert answer.code == 2
    assert "typed over a formula in cell D51" in answer.err


@pytest.mark.parametrize(
    "path",
    [*map(template, TEMPLATES), SAMPLES / "chloride-format-1.xlsx"],
    ids=lambda path: path.stem,
)
@pytest.mark.slow
def test_a_change_of_any_number_text_or_row_is_noticed(path):
    document = open_document(path)
    own, chance = OwnFormulas(document), random.Random(1)
    places = [*calculated(own, template_of(document).computed_columns(document))]
    tried = 0
    for section, (sheet, row, column) in chance.sample(places, 30):
        cell = sheet.cells.get((row, column))
        if not isinstance(cell, Formula) or "SHRP2" in cell.text:  # an agency may add to that list
            continue
        for found in [*TEXT_ROW_OR_NUMBER.finditer(cell.text)][:5]:
            new = str(int(found[0]) + 1) if found[0].isdigit() else f'"x{found[0][1:]}'
            text = cell.text[: found.start()] + new + cell.text[found.end() :]
            sheet.cells[row, column] = Formula(text)
            is_whole = section not in own.sections or own.is_whole(section)
            assert not (own.has(section, (sheet, row, column)) and is_whole), text
            tried += 1
        sheet.cells[row, column] = cell
    assert tried > 30
    assert not warnings_of(document)


@pytest.mark.parametrize("value", ["OK", None])
@pytest.mark.parametrize(
    ("cell", "place"), [((57, 2), "the working cells"), ((75, 2), "the table that starts at")]
)
def test_a_formula_that_was_cleared_or_has_text_over_it(cell, place, value):
    document = open_document(template("carbonation"))
    cells = document.required("verdict").sheet.cells
    assert isinstance(cells.pop(cell), Formula)
    if value:
        cells[cell] = value
    (warning,) = warnings_of(document)
    assert f"A formula in {place}" in warning


def test_text_over_a_result_beside_a_list():
    document = open_document(template("freeze-thaw"))
    results = document.required("mixes_results")
    results.sheet.cells[results.top, results.right] = "Meets"
    assert 'cell M5 of sheet "Mixes"' in warnings_of(document)[0]


def test_a_users_own_names_and_sums_are_no_doubt(tmp_path):
    book = openpyxl.load_workbook(template("carbonation"))
    mine = book.create_sheet("Mine")
    mine["A1"], mine["A2"], mine["A3"] = "Sums", "=result_beta*2", 4
    for name, cells in (("result_mine", "$A$2"), ("Table_1", "$A$1:$A$3")):
        book.defined_names[name] = DefinedName(name, attr_text=f"Mine!{cells}")
    book.save(tmp_path / "a.xlsx")
    assert not warnings_of(open_document(tmp_path / "a.xlsx"))


@pytest.mark.parametrize(
    "saved",
    [
        "=IF($B$9, [1]!FIB_BETA(A1:H9,design_life*0.000000001),FALSE())",
        r"=IF(B9:B9,'C:\A''s\spanlife.xlam'!fib_beta($A$1:$H$9,Design_Life*1E-9),FALSE)",
        "=IF(B9,_xlfn.SINGLE(_xludf.FIB_BETA(A1:H9,Chloride!design_life*1e-09)),FALSE)",
    ],
)
def test_a_formula_is_known_however_a_spreadsheet_saves_it(saved):
    test, table = Cells("", 9, 2, 9, 2), Cells("", 1, 1, 9, 8)
    call = ("fib_beta", "(", table, ",", "design_life", "*", "1e-09", ")")
    assert parts(saved) == ("if", "(", test, ",", *call, ",", "false", ")")


@pytest.mark.parametrize(
    ("key", "label", "column", "words"),
    [
        ("preset_key", "SHRP2|||Cover", "preset_mean", 'still credited to "SHRP2, Table 3-2"'),
        ("unit_name", "in", "unit_scale", "The conversion of in"),
    ],
)
def test_a_change_to_what_the_sheet_looks_up_is_doubtful(
    spanlife, tmp_path, key, label, column, words
):
    book = openpyxl.load_workbook(path := edit(tmp_path / "a.xlsx", agency="SHRP2"))
    line = [cell.value for (cell,) in named_cell(book, key)].index(label)
    named_cell(book, column)[line][0].value *= 1.5
    book.save(path)
    found = spanlife("run", path, "--json").json
    assert found["status"] == "doubtful"
    assert words in found["verdict"]
