"""The wrappers and the buttons, run in a VBA interpreter against the real Python side."""

import tempfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from support import vba
from support.tables import CLOSE, SHRP2, SHRP2_BETA, VDOT_BETA, changed
from support.workbooks import named_cell

CANCELLED_BY_USER, NOT_STARTED = 18, 1000


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


def with_table(table, **cells):
    with xlsxwriter.Workbook(path := Path("deck.xlsx").absolute()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(table):
            sheet.write_row(number, 0, row)
        for address, value in cells.items():
            sheet.write(address, value)
    return vba.excel(path)


def press(app, button, tag="", reads_workbook=True):
    """Returns the text of the last dialog."""
    app.run("Press", button, tag, reads_workbook)
    assert app.evaluate("Application.StatusBar") is False
    return app.dialogs[-1][1] if app.dialogs else None


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('FIB_BETA(Range("A1:G9"))', pytest.approx(SHRP2_BETA, abs=CLOSE)),
        ('FIB_BETA(Range("A:G"), 50)', pytest.approx(1.5950, abs=CLOSE)),
        (
            'FIB_BETA(FIB_PRESET("VDOT", "Northern", "fly ash", "carbon steel"))',
            pytest.approx(VDOT_BETA, abs=CLOSE),
        ),
        ("Y_95(1, , 2)", pytest.approx(2 * 10.7782, abs=1e-3)),
        ('Left(SPANLIFE_CHECK("Y_95", 0), 15)', "Error: dof is 0"),
        ("CStr(Y_95(0))", "Error 2015"),
        ("CStr(Y_95(1, CVErr(xlErrNA)))", "Error 2042"),
        ('CStr(Y_95(Range("A1,A3")))', "Error 2023"),
    ],
)
def test_a_wrapper_gives_a_value_or_a_real_error(expression, expected):
    assert with_table(SHRP2).evaluate(expression) == expected


def test_without_python_a_cell_is_not_available_and_a_button_says_why():
    app = vba.excel()
    app.python.fail = {"cell": NOT_STARTED, "snapshot_path": NOT_STARTED}
    assert app.evaluate("CStr(Y_95(1))") == "Error 2042"
    assert press(app, "run") == "Python is out of order"


def test_run_reports_on_unsaved_edits_and_opens_the_report(scratch):
    app = with_table(changed(SHRP2, "Cover", mean=3))
    original = Path("deck.xlsx").read_bytes()
    app.sheet(1).set_value("D5", 2)
    assert press(app, "run") is None
    assert app.evaluate("ActiveWorkbook.Name") == "deck-report.xlsx"
    beta = openpyxl.load_workbook("deck-report.xlsx").active["B9"].value
    assert beta == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert Path("deck.xlsx").read_bytes() == original
    assert not list(scratch.iterdir())


def test_escape_cancels_quietly_and_the_next_press_works():
    app = with_table(SHRP2)
    app.python.fail = {"poll": CANCELLED_BY_USER}
    assert press(app, "check") is None
    assert app.python.calls[-1] == "cancel"
    app.python.fail = {}
    assert press(app, "check") == "The inputs are OK."


def test_check_outlines_the_row_and_clears_only_its_own_outlines():
    app = with_table(changed(SHRP2, "Cover", mean=50))
    app.sheet(1).add_textbox(name="My note", left=0, top=0, width=9, height=9, text="Keep")
    for _ in range(2):
        assert "Cover (row 5): Mean is 50 in" in press(app, "check")
        assert [shape.name for shape in app.sheet(1).shapes()] == ["My note", "SpanlifeMark A5:G5"]
    app.sheet(1).set_value("D5", 2)
    assert press(app, "check") == "The inputs are OK."
    assert [shape.name for shape in app.sheet(1).shapes()] == ["My note"]


def test_load_preset_asks_and_then_fills_a_new_sheet():
    app = with_table([["mine"]])
    app.answer_dialogs("2", "northern", "2", "1", "1")
    press(app, "preset", reads_workbook=False)
    assert [dialog[1].partition(":")[0] for dialog in app.dialogs] == [
        "Agency",
        "Region",
        "Mix",
        "Steel",
        "Units",
    ]
    assert (app.sheet(1).value("A1"), app.sheet(2).name) == ("mine", "VDOT inputs")
    assert app.sheet(2).formula("B11") == "=FIB_VERDICT(A1:H9)"
    assert app.evaluate('FIB_BETA(Sheets(2).Range("A1:H9"))') == pytest.approx(VDOT_BETA, abs=CLOSE)


@pytest.mark.parametrize(("answer", "last"), [("", "Agency: type"), ("99", "not in the list")])
def test_load_preset_can_be_abandoned(answer, last):
    app = vba.excel()
    app.answer_dialogs(answer)
    assert last in press(app, "preset", reads_workbook=False)
    assert len(app.sheets()) == 1


def test_new_and_help_open_a_workbook():
    app = vba.excel()
    Path("chloride.xlsx").write_text("mine")
    press(app, "new", "chloride|SI", False)
    assert app.evaluate("ActiveWorkbook.Name") == "chloride-2.xlsx"
    assert named_cell(openpyxl.load_workbook("chloride-2.xlsx"), "units").value == "SI"
    press(app, "help", "", False)
    assert app.evaluate("ActiveWorkbook.Name").endswith("help.xlsx")


def test_explain_export_and_repair():
    app = with_table(changed(SHRP2, "Cover", sd=-1), J1="=FIB_BETA(A1:G9)", J2="=_xludf.Y_95(3)+1")
    app.add_module('Sub Pick()\nRange("J1").Select\nEnd Sub\n', name="User")
    app.run("Pick")
    assert press(app, "explain").startswith("FIB_BETA: Cover (row 5): Std dev is -1")
    assert press(app, "export").endswith("deck-values.xlsx")
    assert press(app, "repair") == "Repaired 1 formula."
    assert app.sheet(1).formula("J2") == "=Y_95(3)+1"
