"""The wrappers and the loader, run in a VBA interpreter against the real Python side."""

import datetime

import pytest

from spanlife.addin.excel import bridge
from spanlife.addin.excel.protocol import ESC_PRESSED, launch_command
from support import windows
from support.tables import CLOSE, SHRP2, SHRP2_BETA, VDOT_BETA, changed
from support.vba import Excel, with_table
from support.windows import HOME, SERVER_GONE

pytestmark = pytest.mark.usefixtures("scratch")
BETA, Y_95 = pytest.approx(SHRP2_BETA, abs=CLOSE), pytest.approx(10.7782, abs=1e-4)
NOT_AVAILABLE, BAD_INPUT = "Error 2042", "Error 2015"
NOON = datetime.datetime(2026, 6, 1, 12)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('FIB_BETA(Range("A1:G9"))', BETA),
        ('FIB_BETA(Range("A1:G9").Value)', BETA),  # counted from 1, as Excel hands arrays over
        ('FIB_BETA(Range("A:G"), 50)', pytest.approx(1.5950, abs=CLOSE)),
        (
            'FIB_BETA(FIB_PRESET("VDOT", "Northern", "fly ash", "carbon steel"))',
            pytest.approx(VDOT_BETA, abs=CLOSE),
        ),
        ("Y_95(1, , 2)", pytest.approx(2 * 10.7782, abs=1e-3)),
        ("Y_95(Array(2, 1))(1)", Y_95),
        ('Left(SPANLIFE_CHECK("Y_95", 0), 15)', "Error: dof is 0"),
        ("CStr(Y_95(0))", BAD_INPUT),
        ("CStr(Y_95(1, CVErr(xlErrNA)))", NOT_AVAILABLE),
        ("CStr(Y_95(Array(1, CVErr(xlErrDiv0))))", "Error 2007"),
        ('CStr(Y_95(Range("A1,A3")))', "Error 2023"),
    ],
)
def test_a_wrapper_gives_a_value_or_a_real_error(expression, expected):
    assert with_table(SHRP2).evaluate(expression) == expected


def test_a_currency_cell_keeps_every_digit():
    app = with_table([], {"A1": "$0.00", "A2": "$0.00"}, A1=0.12345678, A2=0.12345679)
    assert app.evaluate('TypeName(Range("A1").Value)') == "Currency"
    alone = app.evaluate('Y_95(1, Range("A1")) - Y_95(1)')
    in_a_range = app.evaluate('Y_95(1, Range("A1:A2"))(1, 0) - Y_95(1)')
    assert [alone, in_a_range] == pytest.approx([0.12345678, 0.12345679], abs=1e-12)


@pytest.mark.parametrize("table", ['Range("A1:G9")', 'SPANLIFE_ROWS(Range("A1:G9"), 1)'])
def test_a_number_that_excel_made_a_date_is_refused(table):
    app = with_table(SHRP2, {"D5": "d-mmm"}, D5=2)
    assert app.evaluate(f"CStr(FIB_BETA({table}))") == BAD_INPUT


def test_a_long_note_changes_no_answer_and_spoils_no_array():
    app = with_table(SHRP2, H1="Source", H5="A long note. " * 200)
    assert app.evaluate('Len(SPANLIFE_ROWS(Range("A1:H9"), 1)(4, 7))') <= 255
    assert app.evaluate('FIB_BETA(SPANLIFE_ROWS(Range("A1:H9"), 1))') == BETA


def test_a_table_goes_to_python_once_and_a_question_is_asked_once():
    app = with_table(SHRP2)
    for years in (50, 100) * 5:
        beta = app.evaluate(f'FIB_BETA(Range("A1:G9"), {years})')
    assert beta == BETA
    assert app.windows.calls == ["keep", "kept_cell", "kept_cell"]


@pytest.mark.parametrize(("cell", "entry"), [("D5", 2.0000001), ("E3", 0), ("B5", "IN")])
def test_the_least_edit_is_seen(cell, entry):
    app = with_table(SHRP2)
    app.evaluate('FIB_BETA(Range("A1:G9"))')
    assert app.sheet(1).value(cell) != entry
    app.sheet(1).set_value(cell, entry)
    app.evaluate('FIB_BETA(Range("A1:G9"))')
    assert app.windows.calls.count("keep") == 2


def test_many_tables_are_forgotten_and_never_confused(monkeypatch):
    monkeypatch.setattr(windows, "INSTEAD", {**windows.INSTEAD, "As Long = 100\n": "As Long = 8\n"})
    app = Excel()
    for mean in [*range(20), 0, 19]:
        shifted = app.evaluate(f"Y_95(Array(1, 1), Array({mean}, 0))")
        assert shifted[0] - shifted[1] == pytest.approx(mean)
    assert len(bridge._tables) < 10


def test_python_starts_once_with_the_installed_command_and_that_is_logged():
    app = Excel()
    assert [app.evaluate("Y_95(1)"), app.evaluate("Y_95(1, 0)")] == [Y_95, Y_95]
    assert app.windows.commands == [launch_command("C:\\Python\\pythonw.exe")]
    assert [line.split("\t")[1] for line in app.windows.log.splitlines()] == ["loaded", "answered"]


def test_the_dlls_own_reason_is_shown_and_logged_and_not_waited_for_in_every_cell():
    app = Excel()
    app.freeze_clock(NOON)
    app.windows.refusal = "Could not create Python process.\nAccess is denied."
    assert [app.evaluate(f"CStr(Y_95({dof}))") for dof in (1, 2, 3)] == [NOT_AVAILABLE] * 3
    assert len(app.windows.commands) == 1
    app.event("host_AfterCalculate")
    assert "Could not create Python process." in app.status
    assert "Python process. Access is denied." in app.windows.log
    assert "Access is denied." in app.press("run")

    app.windows.refusal = ""
    app.freeze_clock(NOON + datetime.timedelta(seconds=30))
    assert app.evaluate("Y_95(1)") == Y_95


@pytest.mark.parametrize("name", ["python.txt", "spanlife_xlwings64.dll"])
def test_a_missing_file_is_named(name):
    app = Excel()
    del app.windows.files[f"{HOME}\\Spanlife\\{name}"]
    assert app.evaluate("CStr(Y_95(1))") == NOT_AVAILABLE
    assert name in app.windows.log


@pytest.mark.parametrize("during_a_call", [True, False])
def test_a_dead_python_is_started_again_and_given_the_tables_again(during_a_call):
    app = with_table(SHRP2)
    app.evaluate('FIB_BETA(Range("A1:G9"), 50)')
    if during_a_call:
        app.windows.fail("kept_cell", SERVER_GONE)
    else:
        app.windows.is_running = False
    assert app.evaluate('FIB_BETA(Range("A1:G9"))') == BETA
    assert len(app.windows.commands) == 2


def test_a_python_that_dies_again_gives_not_available():
    app = with_table(SHRP2)
    app.windows.fail("kept_cell", SERVER_GONE, times=99)
    for years in (50, 60, 70):
        assert app.evaluate(f'CStr(FIB_BETA(Range("A1:G9"), {years}))') == NOT_AVAILABLE
    assert len(app.windows.commands) == 2
    assert "Python stopped twice. The RPC server is unavailable." in app.windows.log


def test_a_fault_of_spanlifes_own_is_not_a_bad_input(monkeypatch):
    monkeypatch.setattr("spanlife.addin.cell_call.find_function", lambda name: 1 / 0)
    assert Excel().evaluate("CStr(Y_95(1))") == NOT_AVAILABLE


def test_escape_in_a_cell_is_no_failure_of_python_and_the_cell_is_calculated_later():
    app = with_table(changed(SHRP2, "Cover", mean=2))
    app.windows.fail("kept_cell", ESC_PRESSED)
    assert app.evaluate("CStr(Y_95(1))") == NOT_AVAILABLE
    assert app.evaluate("Y_95(1)") == Y_95
    assert len(app.windows.commands) == 1
    assert app.press("check") == "The inputs are OK."
    assert app.calculations == ["CalculateFull"]


def test_only_a_slow_function_waits_for_the_function_wizard_to_close():
    app = Excel()
    app.freeze_clock(NOON)
    app.windows.before_call = lambda _: app.freeze_clock(NOON + datetime.timedelta(seconds=2))
    app.windows.dialog = "Function Arguments"
    assert app.evaluate("Y_95(1)") == Y_95
    assert app.evaluate("Y_95(2)") == "Calculated when you press OK"
    assert app.evaluate('FIB_BETA(FIB_PRESET("SHRP2"))') == BETA
    for dialog in ("Find and Replace", None):
        app.windows.dialog = dialog
        assert app.evaluate(f"Y_95(1, , {len(str(dialog))}) / {len(str(dialog))}") == Y_95
