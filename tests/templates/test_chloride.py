import openpyxl
import pytest

from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs import FIB_CHECK, FIB_PRESET
from spanlife.udfs.reading.workbook import read_workbook
from support.tables import CLOSE, VDOT_BETA
from support.workbooks import (
    NO_CHOICES,
    TEMPLATE,
    contents,
    edit,
    every_option,
    named_cell,
    through_libreoffice,
)


def test_a_preview_shows_the_answer_and_the_chart_with_no_macros():
    book = openpyxl.load_workbook(TEMPLATE, data_only=True)
    assert named_cell(book, "verdict").value == "Does not meet β ≥ 1.3 at 100 years"
    assert named_cell(book, "result_beta").value == pytest.approx(VDOT_BETA, abs=CLOSE)
    assert named_cell(book, "input_check").value == "OK"
    assert not [c for sheet in book for row in sheet.iter_rows() for c in row if c.data_type == "e"]
    parts = contents(TEMPLATE.read_bytes())
    assert b"<c:v>1.236" in parts["xl/charts/chart1.xml"]
    assert not [name for name in parts if "vba" in name.lower()]


def assert_same_rows(sheet_rows, preset_rows):
    by_label = {row[0]: row for row in sheet_rows}
    for row in preset_rows:
        ours = [None if cell == "" else cell for cell in by_label[row[0]][:7]]
        assert ours == pytest.approx(row[:7], abs=1e-9)
        assert row[7].startswith(by_label[row[0]][7])


@pytest.mark.slow
def test_the_drop_downs_fill_the_table_as_fib_preset_does():
    book = read_workbook(TEMPLATE.read_bytes(), "template")
    for agency, chosen, units in every_option():
        calculator = Calculator(book)
        for name, value in {**NO_CHOICES, **chosen, "agency": agency, "units": units}.items():
            cell = calculator.named(name)
            cell.sheet.cells[cell.top, cell.left] = value
        assert calculator.values(calculator.named("choice_problem")) == [[""]]
        rows = calculator.values(calculator.named("input_table"))
        assert_same_rows(rows, FIB_PRESET(agency, *chosen.values(), units))


@pytest.mark.slow
def test_libreoffice_fills_the_table_alike_with_no_add_in(tmp_path):
    cases = list(every_option())[::18]
    paths = [
        edit(tmp_path / f"{i}.xlsx", agency=agency, units=units, **{**NO_CHOICES, **chosen})
        for i, (agency, chosen, units) in enumerate(cases)
    ]
    for (agency, chosen, units), path in zip(
        cases, through_libreoffice(paths, tmp_path / "out"), strict=True
    ):
        book = openpyxl.load_workbook(path, data_only=True)
        rows = [[cell.value for cell in row] for row in named_cell(book, "input_table")]
        assert_same_rows(rows, FIB_PRESET(agency, *chosen.values(), units))
        is_refused = FIB_CHECK(rows).startswith("Error")
        assert named_cell(book, "verdict").value.startswith("No result") is is_refused


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"agency": "AASHTO"}, "Error: Mix: Fly ash is not in the list for AASHTO"),
        ({"steel": None}, "Error: Steel is blank"),
        (
            {"design_life": 5000},
            "Error: Design life (years), in cell B16, is not valid. Enter 0 to 1,000.",
        ),
        (
            {"overrides": {"Cover": {"mean": 50}}},
            "Error: Cover (cell D19): Mean is 50 in. Did you mean mm?",
        ),
        ({"mix": "Plain PCC"}, "Warning: Migration coefficient (row 20): VDOT's 1.55e-9"),
        ({"agency": "SHRP2"}, "Warning: Not used by SHRP2, so ignored: Region, Mix, Steel."),
    ],
)
@pytest.mark.slow
def test_the_sheet_says_what_is_wrong_and_then_shows_no_number(tmp_path, changes, status):
    sheet = Calculator(read_workbook(edit(tmp_path / "a.xlsx", **changes).read_bytes(), "a"))
    ((check,),), ((beta,),) = (sheet.values(sheet.named(n)) for n in ("input_check", "result_beta"))
    assert check.startswith(status)
    assert (beta == "–") is status.startswith("Error")
