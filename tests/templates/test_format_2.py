"""The first screen, the clean start, the protection and the printed size of every template."""

import re
import subprocess
from pathlib import Path

import openpyxl
import pytest

from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.documents.document import open_document
from spanlife.udfs import FIB_BETA, FIB_PRESET
from support.tables import changed
from support.workbooks import (
    SAMPLES,
    TEMPLATE,
    clean,
    edit,
    fill,
    named_cell,
    require_calibri,
    require_program,
    table_rows,
    template,
    through_libreoffice,
)

POINTS, PIXELS = 345, 1300  # of rows and of columns that Excel shows at 1366 × 768
NEEDS_NOTHING = "chloride", "design-tables", "factorial", "sensitivity"
PLAIN = "chloride", "bridge", "carbonation", "lnec", "freeze-thaw"


def foot_of(sheet, row):
    return sum(sheet.row_dimensions[r].height or 15 for r in range(1, row + 1))


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_the_first_screen_has_the_verdict_the_chart_and_the_main_inputs(name):
    book = openpyxl.load_workbook(clean(name))
    sheet = book.worksheets[0]
    rows = [named_cell(book, "verdict").row, sheet._charts[0].anchor.to.row + 1]
    rows += [
        named_cell(book, each.name).row for each in TEMPLATES[name].inputs("US")[0].entries[:3]
    ]
    typed_in = "your_values" if name == "chloride" else "input_table"
    if name not in ("bridge", "delamination") and typed_in in book.defined_names:
        first = named_cell(book, typed_in)[1][0]
        assert (first.parent, first.value) in ((sheet, "Cover"), (sheet, "Spacing factor"))
        rows.append(first.row)
    assert foot_of(sheet, max(rows)) <= POINTS
    assert sum(7 * width + 5 for width in TEMPLATES[name].widths) <= PIXELS
    assert ("needs the Spanlife add-in" in sheet["A3"].value) is (name not in PLAIN)


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_formulas_are_locked_with_no_password_and_entries_are_open(name):
    for sheet in openpyxl.load_workbook(clean(name)):
        assert not sheet.protection.password
        for cell in sheet._cells.values():
            if cell.fill.fgColor.rgb == "FFFFF9E0":
                assert not cell.protection.locked
            elif cell.data_type == "f":
                assert (cell.protection.locked, sheet.protection.sheet) == (True, True)


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_a_template_starts_clean_and_says_what_it_needs(name):
    book = openpyxl.load_workbook(clean(name), data_only=True)
    typed = (c for sheet in book for c in sheet._cells.values() if not c.protection.locked)
    assert not [cell.value for cell in typed if str(cell.value).startswith("Example")]
    verdict = named_cell(book, "verdict").value
    assert verdict.startswith("No result") is (name not in NEEDS_NOTHING)
    assert name in NEEDS_NOTHING or re.search(r"cell [B-G]\d+|sheet \w+ is empty", verdict)


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        (
            "carbonation",
            {
                "Cover": (3, 0.3),
                "Relative humidity": (65, 9),
                "Curing time": (7, None),
                "Accelerated test depth": (0.25, None),
            },
        ),
        (
            "lnec",
            {
                "Cover": (3, 0.5),
                "Migration coefficient": (9, 1.8),
                "w/c": (0.4, None),
                "Temperature": (59, None),
                "Binder content": (650, None),
                "Characteristic strength": (6500, None),
            },
        ),
        (
            "freeze-thaw",
            {
                "Spacing factor": (0.007, 0.002),
                "Air content": (6, 0.75),
                "Compressive strength": (5000, 250),
                "w/cm": (0.45, None),
            },
        ),
    ],
)
def test_a_sound_design_typed_into_a_clean_template_is_green(spanlife, name, rows):
    table = {label: {"Mean": mean, "Std dev": sd} for label, (mean, sd) in rows.items()}
    path = fill(clean(name), Path("a.xlsx"), input_table=table)
    found = spanlife("run", path, "--json").json
    assert (found["status"], found["verdict"]) == ("pass", open_document(path).cell("verdict"))


@pytest.mark.slow
def test_a_workbook_with_nothing_entered_runs_as_its_example_and_says_so(spanlife, tmp_path):
    spanlife("new", "carbonation", "a.xlsx")
    spanlife("new", "carbonation", "b.xlsx", "--example")
    untouched, example = (spanlife("run", each, "--json").json for each in ("a.xlsx", "b.xlsx"))
    assert (untouched["status"], untouched["beta"]) == ("doubtful", example["beta"])
    assert "Nothing has been entered" in untouched["verdict"]
    fill("a.xlsx", "c.xlsx", input_table={"Cover": {"Mean": 2, "Std dev": 0.3}})
    assert "Curing time (cell D22): Mean is blank" in spanlife("run", "c.xlsx").refusal


def test_the_report_never_credits_a_typed_value_to_a_publication(spanlife, tmp_path):
    changes = {"CO2 concentration": {"Mean": 0.0009}}
    fill(template("carbonation"), "a.xlsx", input_table=changes, project_notes="Ask the lab")
    report = openpyxl.load_workbook(spanlife("run", "a.xlsx", "--json").json["report"])
    sources = {row[0].value: row[7].value for row in named_cell(report, "input_table")}
    assert sources["CO2 concentration"] == "Entered; no source is given"
    assert sources["Regression parameter"] == "fib Bulletin 34"
    assert named_cell(report, "project_notes").value == "Ask the lab"


@pytest.mark.slow
def test_sorted_rows_keep_their_values_and_a_deleted_one_is_refused(spanlife, tmp_path):
    book = openpyxl.load_workbook(edit(tmp_path / "a.xlsx", {"Cover": {"mean": 2.5}}))
    sheet = book.worksheets[0]
    cover, other = (table_rows(sheet, label)[1] for label in ("Cover", "Transfer function"))
    for one, two in zip(sheet[cover][:8], sheet[other][:8], strict=True):
        one.value, two.value = two.value, one.value
    book.save("b.xlsx")
    expected = FIB_BETA(
        changed(FIB_PRESET("VDOT", "Northern", "fly ash", "carbon steel"), "Cover", mean=2.5)
    )
    found = spanlife("run", "b.xlsx", "--json").json
    assert (found["beta"], found["status"]) == (pytest.approx(expected), "pass")
    sheet.cell(other, 1).value = None
    book.save("c.xlsx")
    assert "has been deleted or renamed" in spanlife("run", "c.xlsx").refusal


def test_a_change_of_units_is_doubted_in_a_row_that_was_sorted(tmp_path):
    path = edit(tmp_path / "a.xlsx", {"Migration coefficient": {"mean": 12}}, units="SI")
    book = openpyxl.load_workbook(path)
    sheet = book.worksheets[0]
    typed, first = (table_rows(sheet, label)[1] for label in ("Migration coefficient", "Cover"))
    for one, two in zip(sheet[typed][:8], sheet[first][:8], strict=True):
        one.value, two.value = two.value, one.value
    book.save(path)
    assert open_document(path).cell("switched_units").endswith(f"list in B{first}.")


@pytest.mark.slow
def test_units_follow_the_choice_and_a_number_that_could_be_in_either_is_doubted(
    spanlife, tmp_path
):
    metric = open_document(edit(tmp_path / "a.xlsx", units="SI", cover_mean=2.25 * 25.4))
    assert metric.values(metric.area("your_values"))[1][:2] == ["Cover", "mm"]
    assert metric.calculator.value(metric.area("your_values").sheet, 19, 9).startswith(
        "53.3 ± 7.62"
    )
    assert metric.cell("verdict") == "Meets β ≥ 1.3 at 100 years"
    for own, status in (({}, "doubtful"), ({"unit": "1e-12 m²/s"}, "pass")):
        path = edit(tmp_path / "b.xlsx", {"Migration coefficient": {"mean": 12, **own}}, units="SI")
        assert spanlife("run", path, "--json").json["status"] == status
        assert ("from the list in B20" in open_document(path).cell("verdict")) is (not own)


def test_a_values_only_copy_locks_the_entries_too(spanlife):
    spanlife("export", TEMPLATE, "-o", "a.xlsx")
    book = openpyxl.load_workbook("a.xlsx")
    assert named_cell(book, "cover_mean").protection.locked
    assert book.worksheets[0].protection.sheet


@pytest.mark.slow
def test_no_page_prints_under_9_points_or_loses_its_stored_results(spanlife, tmp_path):
    require_program("pdftohtml")
    require_calibri()
    paths = [*map(template, TEMPLATES)]
    for name in ("chloride", "assessment", "alternatives", "freeze-thaw", "factorial"):
        paths.append(tmp_path / f"{name}-report.xlsx")
        assert spanlife("run", SAMPLES / f"{name}-format-2.xlsx", "-o", paths[-1]).code == 0
    paths.append(tmp_path / "bridge-report.xlsx")
    assert spanlife("run", SAMPLES / "bridge-format-1.xlsx", "-o", paths[-1]).code == 0
    for name in ("help", "presets", "inventory"):
        paths.append(tmp_path / f"{name}.xlsx")
        spanlife("new", name, paths[-1])
    for path in through_libreoffice(paths, tmp_path / "out", "pdf"):
        command = ["pdftohtml", "-xml", "-stdout", "-i", "-zoom", "3", path]
        pages = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        assert min(map(int, re.findall(r'<fontspec id="\d+" size="(\d+)"', pages))) >= 27, path
        assert path.stem == "help" or "#NAME?" not in pages, path  # that one explains the error


@pytest.mark.slow
def test_a_clean_templates_hint_is_no_source_even_for_the_examples_own_value(spanlife):
    means = {"Cover": 40, "Relative humidity": 70, "Curing time": 7, "Accelerated test depth": 8}
    changes = {
        label: {"Mean": mean, "Distribution": "Deterministic"} for label, mean in means.items()
    }
    spanlife("new", "carbonation", "a.xlsx", "--units", "SI")
    fill("a.xlsx", "b.xlsx", input_table=changes)
    report = openpyxl.load_workbook(spanlife("run", "b.xlsx", "--json").json["report"])
    sources = {row[0].value: row[7].value for row in named_cell(report, "input_table")}
    assert sources["Curing time"] == "Entered; no source is given"
