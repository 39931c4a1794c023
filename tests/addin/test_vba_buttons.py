"""Every button, pressed through its ribbon macro in a VBA interpreter, on the real Python side."""

import datetime
import shutil
import threading
from pathlib import Path

import openpyxl
import pytest

from spanlife.addin import actions
from spanlife.addin.excel import buttons, jobs
from spanlife.addin.excel.protocol import ESC_PRESSED
from spanlife.addin.ribbon import BUTTONS
from support.tables import CLOSE, SHRP2, SHRP2_BETA, VDOT_BETA, changed
from support.vba import Excel, with_table
from support.windows import SERVER_GONE
from support.workbooks import named_cell

pytestmark = pytest.mark.usefixtures("scratch")
SAMPLES = Path(__file__).parents[1] / "samples"
YES, NO = 6, 7
# A button's workbook, the answers to its questions, and the end of the name that it opens.
OPENING = {
    "agency": ("presets-format-1.xlsx", [], "chloride.xlsx"),
    "upgrade": ("anova-format-1.xlsx", [], "-format-2.xlsx"),
    "sensitivity": (None, [], "deck-sensitivity.xlsx"),
    "factorial": (None, ["K"], "deck-factorial.xlsx"),
    "batch": ("inventory-format-1.xlsx", [], "-ranked.xlsx"),
    "validate": (None, [], "spanlife-validation.xlsx"),
}


@pytest.fixture
def endless(monkeypatch):
    """Makes Run work, with no word of progress, until the test ends."""
    ended = threading.Event()
    monkeypatch.setitem(buttons._BUTTONS, "run", lambda *_: ended.wait(60) and [])
    yield
    ended.set()


def test_every_button_is_pressed_in_this_file():
    source = Path(__file__).read_text()
    assert [b.name for b in BUTTONS if f'press("{b.name}"' not in source] == [*OPENING]


@pytest.mark.parametrize("button", OPENING)
@pytest.mark.slow
def test_a_button_opens_what_it_wrote(button):
    sample, answers, ending = OPENING[button]
    app = Excel(shutil.copy(SAMPLES / sample, Path.cwd())) if sample else with_table(SHRP2)
    app.answer_dialogs(*answers)
    said = app.press(button)
    assert app.evaluate("ActiveWorkbook.Name").endswith(ending), said


def test_run_reports_on_unsaved_edits_and_opens_the_report(scratch):
    app = with_table(changed(SHRP2, "Cover", mean=3))
    original = Path("deck.xlsx").read_bytes()
    app.sheet(1).set_value("D5", 2)
    assert app.press("run") is None
    assert app.evaluate("ActiveWorkbook.Name") == "deck-report.xlsx"
    beta = openpyxl.load_workbook("deck-report.xlsx").active["B9"].value
    assert beta == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert Path("deck.xlsx").read_bytes() == original
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("routine", ["snapshot_path", "start", "poll"])
def test_escape_cancels_quietly_wherever_it_lands_and_the_next_press_works(routine):
    app = with_table(SHRP2)
    app.windows.fail(routine, ESC_PRESSED)
    assert app.press("check") is None
    assert app.windows.calls[-1] == "cancel"
    assert app.press("check") == "The inputs are OK."
    assert len(app.windows.commands) == 1


@pytest.mark.usefixtures("endless")
def test_escape_in_a_cell_that_calculates_meanwhile_cancels_the_button():
    app = with_table(SHRP2)
    app.windows.fail("kept_cell", ESC_PRESSED)
    app.windows.meanwhile = lambda: app.run("Y_95", 1)
    assert app.press("run") is None
    assert app.windows.calls[-1] == "cancel"


def test_a_python_that_dies_during_a_button_says_so():
    app = with_table(SHRP2)
    app.windows.fail("poll", SERVER_GONE)
    assert app.press("check").startswith("Python stopped while it was working.")
    assert app.press("check") == "The inputs are OK."


@pytest.mark.usefixtures("endless")
def test_a_stalled_button_frees_itself(monkeypatch):
    monkeypatch.setattr(jobs, "STALLED_SECONDS", 0.3)
    app = with_table(SHRP2)
    assert "made no progress" in app.press("run")
    monkeypatch.setattr(jobs, "STALLED_SECONDS", 60)
    assert app.press("check") == "The inputs are OK."


@pytest.mark.usefixtures("endless")
@pytest.mark.parametrize(("seconds_quiet", "answers"), [(0, [NO, YES]), (60, [])])
def test_another_press_takes_over_when_asked_to_or_when_the_first_is_stuck(seconds_quiet, answers):
    app, noon = with_table(SHRP2), datetime.datetime(2026, 6, 1, 12)
    app.freeze_clock(noon)
    app.answer_dialogs(*answers)

    def press_again():
        app.freeze_clock(noon + datetime.timedelta(seconds=seconds_quiet))
        app.windows.meanwhile, again = lambda: None, app.windows.meanwhile
        app.run("Press", "check", "", True)
        app.windows.meanwhile = again

    app.windows.meanwhile = press_again
    assert app.press("run") == "The inputs are OK."
    assert len(app.dialogs) == len(answers) + 1


def test_a_new_workbook_never_takes_the_name_of_one_that_is_open_from_elsewhere():
    Path("mail").mkdir()
    app = Excel()
    app.open_workbook(actions.new("inventory", Path("mail/Inventory.xlsx").absolute()))
    assert app.press("new", "inventory|US") is None
    assert app.evaluate("ActiveWorkbook.Name") == "inventory-2.xlsx"


def test_check_outlines_the_row_and_clears_only_its_own_outlines():
    app = with_table(changed(SHRP2, "Cover", mean=50))
    app.sheet(1).add_textbox(name="My note", left=0, top=0, width=9, height=9, text="Keep")
    for _ in range(2):
        assert "Cover (row 5): Mean is 50 in" in app.press("check")
        assert [shape.name for shape in app.sheet(1).shapes()] == ["My note", "SpanlifeMark A5:G5"]
    app.sheet(1).set_value("D5", 2)
    assert app.press("check") == "The inputs are OK."
    assert [shape.name for shape in app.sheet(1).shapes()] == ["My note"]


def test_load_preset_asks_and_then_fills_a_new_sheet():
    app = with_table([["mine"]])
    app.answer_dialogs("2", "northern", "2", "1", "1")
    app.press("preset")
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
    app = Excel()
    app.answer_dialogs(answer)
    assert last in app.press("preset")
    assert len(app.sheets()) == 1


def test_new_and_help_open_a_workbook():
    app = Excel()
    Path("anova.xlsx").write_text("mine")
    app.press("new", "anova|SI")
    assert app.evaluate("ActiveWorkbook.Name") == "anova-2.xlsx"
    assert named_cell(openpyxl.load_workbook("anova-2.xlsx"), "spanlife_template").value == "anova"
    app.press("help")
    assert app.evaluate("ActiveWorkbook.Name").endswith("help.xlsx")


def test_explain_export_and_repair():
    app = with_table(changed(SHRP2, "Cover", sd=-1), J1="=FIB_BETA(A1:G9)", J2="=_xludf.Y_95(3)+1")
    app.add_module('Sub Pick()\nRange("J1").Select\nEnd Sub\n', name="User")
    app.run("Pick")
    assert app.press("explain").startswith("FIB_BETA: Cover (row 5): Std dev is -1")
    assert app.press("export").endswith("deck-values.xlsx")
    assert app.press("repair") == "Repaired 2 formulas."
    assert app.sheet(1).formula("J2") == "=Y_95(3)+1"


def test_pdf_report_saves_a_pdf_and_gives_the_verdict():
    said = with_table(SHRP2).press("pdf")
    assert said.endswith("deck-report.pdf\n\nMeets beta >= 1.3 at 100 years")
    assert Path("deck-report.pdf").read_bytes().startswith(b"%PDF")
