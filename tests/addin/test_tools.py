"""The buttons' logic, through the command line and with no host."""

import threading
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link import ExternalLink
from openpyxl.workbook.external_link.external import ExternalBook

from spanlife.addin.excel import buttons
from spanlife.addin.excel.jobs import Runner
from spanlife.addin.ribbon import BUTTONS
from spanlife.addin.tools.choose_preset import Question, next_step
from spanlife.addin.tools.repair import repaired
from spanlife.core.progress import silent
from support.tables import CLOSE, SHRP2, SHRP2_BETA
from support.workbooks import TEMPLATE, edit, named_cell, through_libreoffice


def pressed(button, path, folder="", sheet="Chloride", cell="A1"):
    return buttons.Press(button, str(path), str(folder), str(Path.cwd()), sheet, cell, "")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"='C:\Users\O''Neil\XLSTART\spanlife.xlam'!FIB_BETA(A1:G9)", "=FIB_BETA(A1:G9)"),
        ("=[1]!FIB_PF(x)+spanlife.xlam!y95(3)*_xludf.Y_95(2)", "=FIB_PF(x)+Y_95(3)*Y_95(2)"),
        ("=Y95(Y95)+SUM(Y95:Y99)", "=Y_95(Y95)+SUM(Y95:Y99)"),
        ("=\"Y95( and [1]!FIB_BETA(\"&'Y95(a)'!A1", None),
        (r"='C:\other.xlam'!THEIRS(1)+MY95(2)+[1]Data!A1", None),
    ],
)
def test_repair_touches_only_spanlifes_function_names(formula, expected):
    assert repaired(formula) == (expected or formula)


def test_repair_writes_a_copy_with_no_link_left(spanlife):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A2"] = '=[1]!Y_95(1)&"<"', "=Y95(2)"
    link = ExternalLink(externalBook=ExternalBook(id="rId1"))
    link.file_link = Relationship(
        type="externalLinkPath", Target="spanlife.xlam", TargetMode="External"
    )
    book._external_links.append(link)
    book.save("a.xlsx")
    assert "externalLink" in " ".join(zipfile.ZipFile("a.xlsx").namelist())
    assert spanlife("repair", "a.xlsx").out == "Repaired 2 formulas. Wrote a-repaired.xlsx\n"
    mended = openpyxl.load_workbook("a-repaired.xlsx")
    assert [cell.value for (cell,) in mended.active.rows] == ['=Y_95(1)&"<"', "=Y_95(2)"]
    with zipfile.ZipFile("a-repaired.xlsx") as package:
        assert not [name for name in package.namelist() if b"external" in package.read(name)]
    assert spanlife("repair", "a-repaired.xlsx").out == "No formula needs repair.\n"


@pytest.mark.slow
def test_export_recalculates_locks_and_reads_with_no_add_in(spanlife, tmp_path):
    assert spanlife("export", edit(tmp_path / "a.xlsx", agency="SHRP2")).code == 0
    copy = tmp_path / "a-values.xlsx"
    book = openpyxl.load_workbook(copy)
    assert not [c for sheet in book for row in sheet.iter_rows() for c in row if c.data_type == "f"]
    assert all(sheet.protection.sheet for sheet in book)
    result = spanlife("run", copy, "--json").json
    assert result["beta"] == pytest.approx(SHRP2_BETA, abs=CLOSE)
    assert any("values-only copy" in warning for warning in result["warnings"])
    (opened,) = through_libreoffice([copy], tmp_path / "out")
    assert named_cell(openpyxl.load_workbook(opened), "verdict").value.startswith("Meets β ≥ 1.3")


def test_export_keeps_all_else_and_trusts_a_stored_value_only_from_the_button(spanlife, tmp_path):
    with xlsxwriter.Workbook("a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.insert_textbox("E2", "My note")
        sheet.write_column("A1", [1, 2])
        sheet.write_dynamic_array_formula("B1:B2", "=Y_95(A1:A2)", None, 99)
        sheet.write_formula("C1", "=NORMSINV(0.5)+7", None, 7)
        sheet.write_formula("C2", '="=1+1 <&>"', None, "stale")
    assert "uses a function, NORMSINV" in spanlife("export", "a.xlsx").refusal
    buttons.press(pressed("export", tmp_path / "a.xlsx"), silent)
    sheet = openpyxl.load_workbook("a-values.xlsx").active
    assert [sheet[a].value for a in ("B1", "B2", "C1")] == pytest.approx(
        [10.7782, 3.664, 7], abs=1e-4
    )
    assert (sheet["C2"].value, sheet["C2"].data_type) == ("=1+1 <&>", "s")
    assert b"My note" in zipfile.ZipFile("a-values.xlsx").read("xl/drawings/drawing1.xml")


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("J1", "FIB_BETA: years is -5. Enter 0 to 1000"),
        ("J2", "FIB_BETA: years is -5"),
        ("J3", "Warning: Capillary porosity"),
        ("J4", "shows #DIV/0!, which does not come from a Spanlife function"),
        ("J5", "Use Repair formulas"),
        ("J6", "run Spanlife's Doctor"),
        ("J7", "has no error and no warning"),
        ("A1", "has no formula"),
    ],
)
def test_explain(spanlife, cell, words):
    with xlsxwriter.Workbook("a.xlsx") as book:
        sheet = book.add_worksheet()
        for row, values in enumerate(SHRP2):
            sheet.write_row(row, 0, values)
        formulas = ["FIB_BETA(A1:G9,-5)", "Y_95(1,J1)", "FREEZE_PF(0.2,6,30,0.5,30,0.4)", "1/0"]
        sheet.write_column("J1", [f"={formula}" for formula in formulas])
        sheet.write_formula("J5", "=Y95(1)", None, "#REF!")
        sheet.write_formula("J6", "=Y_95(1)", None, "#N/A")
        sheet.write_formula("J7", "=Y_95(1)")
    assert words in spanlife("explain", "a.xlsx", cell).out


@pytest.mark.slow
def test_check_finds_the_cells_on_the_template_whichever_sheet_is_in_front(spanlife, tmp_path):
    def marks(**changes):
        steps = buttons.press(
            pressed("check", edit(tmp_path / "a.xlsx", **changes), sheet="Presets"), silent
        )
        return [(step.sheet, step.address) for step in steps if step.verb == "mark"]

    assert marks(overrides={"Cover": {"mean": 50}}) == [("Chloride", "A19:H19")]
    assert marks(mix="Plain PCC") == [("Chloride", "A20:H20")]
    assert marks(steel=None, design_life=None) == [("Chloride", "B16"), ("Chloride", "B12")]
    assert "Steel is blank" in spanlife("check", "a.xlsx").refusal
    assert spanlife("check", TEMPLATE).out == "The inputs are OK.\n"


def test_every_preset_question_fits_an_input_box():
    for agency in range(1, 7):
        answers = [str(agency)]
        while isinstance(step := next_step(answers), Question):
            assert len(step.prompt) < 1000
            answers.append(str(len(step.options)))
        assert step[1][0][0] == "Parameter"


def test_a_report_on_an_online_workbook_goes_to_the_default_folder(spanlife):
    (step,) = buttons.press(pressed("run", TEMPLATE, "https://files.example/team"), silent)
    assert step == ("open", "", "", str(Path.cwd() / "chloride-report.xlsx"))


def test_a_run_shows_progress_and_when_cancelled_writes_nothing(spanlife, tmp_path, monkeypatch):
    reached, resume = threading.Event(), threading.Event()
    assess = buttons.actions.template_of

    def held(document):
        reached.set()
        resume.wait(30)
        return assess(document)

    monkeypatch.setattr(buttons.actions, "template_of", held)
    runner = Runner()
    runner.start(pressed("run", TEMPLATE))
    assert reached.wait(30)
    assert runner.poll(0) == "Spanlife: 10%, reading the inputs. Press Esc to cancel."
    runner.cancel()
    resume.set()
    assert runner.poll(30) == []
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "button", sorted({b.name for b in BUTTONS if b.reads_workbook} - {"batch"})
)
def test_with_no_workbook_a_button_says_so(button):
    """Batch offers a blank inventory instead."""
    runner = Runner()
    runner.start(pressed(button, "", sheet="", cell=""))
    (step,) = runner.poll(30)
    assert "Open a workbook first" in step.value
