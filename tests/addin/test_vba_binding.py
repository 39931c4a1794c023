"""Formulas that do not reach the add-in are entered again, on opening and by Repair."""

import shutil
from pathlib import Path

import pytest
import xlsxwriter

from spanlife.addin.excel.protocol import ESC_PRESSED
from spanlife.udfs.registry import FUNCTIONS
from support.vba import Excel

pytestmark = pytest.mark.usefixtures("scratch")
ELSEWHERE = r"'C:\Users\A~1\XLSTART\spanlife.xlam'!"
LONG = "+".join(["1"] * 150)
HEALTHY = "No formula needs repair."


def deck(password="", stamped=True):
    with xlsxwriter.Workbook(path := Path("deck.xlsx").absolute()) as book:
        sheet = book.add_worksheet("Deck")
        sheet.write_formula("A1", "=IFERROR(Y_95(B1),0)")
        sheet.write_formula("A2", "=IF(FALSE,Y_95(B1),0)")
        sheet.write_array_formula("A3:A4", "{=IFERROR(Y_95(B1:B2),0)}")
        sheet.write_array_formula("A5:A6", f"{{=IFERROR(Y_95(B1:B2),0)+{LONG}}}")
        sheet.write_formula("A7", "=B1+B2")
        sheet.write_column("B1", [1, 2])
        sheet.write_string("B3", "=Y95(1) is what I typed")
        sheet.protect(password, {"sort": True, "objects": True})
        if stamped:
            book.define_name("spanlife_template", "=Deck!$B$9")
    return path


def rows_entered(app):
    return sorted({row for _, row, _ in app.entered})


def contents(app):
    return [app.sheet(1).formula(f"{column}{row}") for column in "AB" for row in range(1, 8)]


def test_opening_binds_formulas_and_arrays_on_a_protected_sheet_and_changes_nothing_else():
    app = Excel()
    app.open_workbook(deck())
    before = contents(app)
    app.event("host_WorkbookOpen", app.workbook)
    assert rows_entered(app) == [1, 2, 3, 5]
    assert contents(app) == before
    for still in (
        'Range("A4").HasArray And Range("A6").HasArray',
        "ActiveSheet.ProtectContents And Not ActiveSheet.ProtectDrawingObjects",
        "ActiveSheet.Protection.AllowSorting And Not ActiveSheet.Protection.AllowInsertingRows",
        "ActiveWorkbook.Saved And Application.EnableEvents",
        "Application.Calculation = xlCalculationAutomatic",
    ):
        assert app.evaluate(still), still
    assert app.press("repair") == HEALTHY
    assert app.described == sorted(FUNCTIONS)


def test_leaving_protected_view_binds_even_if_excel_refuses_at_first():
    app = Excel()
    app.open_workbook(deck())
    app.workbook.is_busy = True
    app.event("host_WorkbookOpen", app.workbook)
    assert not app.entered
    app.workbook.is_busy = False
    app.event("host_WorkbookActivate", app.workbook)
    assert rows_entered(app) == [1, 2, 3, 5]
    app.windows.calls.clear()
    app.event("host_WorkbookActivate", app.workbook)
    assert not app.windows.calls


def test_a_healthy_workbook_is_not_touched_and_repair_says_so():
    app = Excel()
    app.healthy.append(app.open_workbook(deck("secret")))
    app.event("host_WorkbookOpen", app.workbook)
    assert not app.entered
    assert app.press("repair") == HEALTHY


def test_anyone_elses_workbook_does_not_even_start_python_until_repair_is_pressed():
    app = Excel(deck(stamped=False))
    assert not app.windows.commands
    assert app.press("repair") == "Repaired 3 formulas."


def test_links_to_another_path_are_removed_from_cells_arrays_and_names():
    app = Excel()
    app.sheet(1).set_value("A1", "=_xludf.Y_95(3)+1")
    app.add_module(
        f"""Sub Fill()
        Range("A2").Formula = "={ELSEWHERE}Y_95(3)&""Y95(""&1"
        Range("A3:A4").FormulaArray = "={ELSEWHERE}Y_95(B1:B2)"
        ActiveWorkbook.Names.Add "mine", "={ELSEWHERE}Y_95(2)"
        End Sub""",
        name="User",
    )
    app.run("Fill")
    app.workbook.links = [ELSEWHERE.strip("'!")]
    app.event("host_WorkbookOpen", app.workbook)
    assert contents(app)[:3] == ["=Y_95(3)+1", '=Y_95(3)&"Y95("&1', "=Y_95(B1:B2)"]
    assert app.evaluate('ActiveWorkbook.Names("mine").RefersTo') == "=Y_95(2)"
    assert app.press("repair") == HEALTHY


def test_a_sheet_with_a_password_is_left_and_named():
    app = Excel(deck("secret"))
    assert "Press Repair formulas" in app.status
    assert app.press("repair").startswith('The sheet "Deck" was left out: it has a password.')
    assert not app.entered


def test_escape_leaves_the_sheet_protected_and_excel_calculating():
    app = Excel(deck(stamped=False))
    app.windows.fail("name_changes", ESC_PRESSED)
    assert app.press("repair") is None
    assert app.evaluate("ActiveSheet.ProtectContents And Application.EnableEvents")
    assert app.evaluate("Application.Calculation = xlCalculationAutomatic")


def test_a_released_template_is_bound_on_opening():
    sample = Path(__file__).parents[1] / "samples" / "climate-format-1.xlsx"
    app = Excel(shutil.copy(sample, Path.cwd()))
    assert len(app.entered) > 20
    assert app.press("repair") == HEALTHY
