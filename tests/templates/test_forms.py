"""What the kit does for every form, tried on the carbonation and freeze-thaw templates."""

import openpyxl
import pytest

from spanlife.addin.validation.cases.carbonation import CASE
from spanlife.addin.validation.cases.freeze_thaw import F2_TABLE
from spanlife.templates.documents.document import open_document
from support.tables import as_csv
from support.workbooks import fill, named_cell, template

CARBONATION, FREEZE = template("carbonation"), template("freeze-thaw")


@pytest.mark.parametrize(
    ("source", "entries", "message"),
    [
        (CARBONATION, {"design_life": None}, "Design life (years)"),
        (CARBONATION, {"target_beta": "high"}, "Target β"),
        (CARBONATION, {"design_life": 5000}, "Enter 1 to 1,000."),
        (CARBONATION, {"input_table": {"Cover": {"Mean": 50}}}, "Cover (cell D20): Mean is 50 in"),
        (FREEZE, {"provision": "ACI 999"}, "Provision to check"),
        (
            FREEZE,
            {"mixes": [["A", 0.008, 6, 30, 0.45]]},
            "Mixes: Compressive strength (row 5) is 30",
        ),
        (FREEZE, {"mixes_end": "Mix 32"}, "the rows run past the grey line"),
    ],
)
@pytest.mark.slow
def test_the_sheet_and_the_command_refuse_alike(spanlife, tmp_path, source, entries, message):
    path = fill(source, tmp_path / "a.xlsx", **entries)
    assert message in spanlife("run", path).refusal
    sheet = open_document(path)
    assert message in sheet.cell("input_check")
    assert (sheet.cell("verdict")[:9], sheet.cell("result_beta")) == ("No result", "–")
    assert not (tmp_path / "a-report.xlsx").exists()


def test_a_warning_reaches_the_sheet_the_command_and_the_report(spanlife, tmp_path):
    path = fill(FREEZE, tmp_path / "a.xlsx", input_table={"Degree of hydration": {"Mean": 0.3}})
    warning = "Capillary porosity is 0.423, and lies outside 0.1 to 0.35"
    assert open_document(path).cell("input_check").startswith(f"Warning: {warning}")
    assert warning in spanlife("run", path).err
    report = openpyxl.load_workbook(tmp_path / "a-report.xlsx").worksheets[0]
    assert any(warning in str(cell.value) for cell in report["A"])


@pytest.mark.parametrize(
    ("table", "options", "name", "beta"),
    [(CASE, ("--years", 50), "carbonation", 3.45), (F2_TABLE, (), "freeze-thaw", 3.9062)],
)
def test_a_bare_table_is_known_by_its_rows(spanlife, tmp_path, table, options, name, beta):
    (tmp_path / "a.csv").write_text(as_csv(table), "utf-8")
    answer = spanlife("run", "a.csv", "--json", *options).json
    assert (answer["template"], answer["beta"]) == (name, pytest.approx(beta, abs=0.005))


def test_an_option_that_a_form_has_no_use_for_is_refused(spanlife):
    assert "no use for --years" in spanlife("run", FREEZE, "--years", 50, "-o", "a").refusal


def test_a_deleted_name_is_reported(spanlife, tmp_path):
    book = openpyxl.load_workbook(CARBONATION)
    assert named_cell(book, "target_beta").value == 1.3
    del book.defined_names["target_beta"]
    book.save(tmp_path / "a.xlsx")
    assert '"target_beta" have been deleted' in spanlife("run", "a.xlsx").refusal
