"""A format-1 workbook becomes a format-2 one, and nothing that was typed is lost."""

import datetime
import io
import shutil

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName

from spanlife.addin.excel import buttons
from spanlife.addin.excel.press import Press
from spanlife.addin.upgrade.copy import upgraded
from spanlife.core.progress import silent
from spanlife.templates.catalog import TEMPLATES
from spanlife.templates.documents.document import open_document
from support.tables import CLOSE, PROCIM_BETA
from support.workbooks import SAMPLES, TEMPLATE, edit, fill, named_cell

CHLORIDE = SAMPLES / "chloride-format-1.xlsx"


def entries(name, path):
    read = TEMPLATES[name].read(open_document(path)).entries

    def filled(rows):
        lines = ([c for c in row if c not in (None, "")] for row in rows)
        return sorted(map(repr, filter(None, lines)))

    return read.fields, read.settings, {key: filled(rows) for key, rows in read.tables.items()}


def texts(path):
    book = openpyxl.load_workbook(path)
    return [c.value for sheet in book for c in sheet._cells.values() if c.value is not None]


@pytest.mark.parametrize("name", [name for name, form in TEMPLATES.items() if form.format > 1])
@pytest.mark.slow
def test_every_sample_keeps_every_entry(tmp_path, name):
    source = SAMPLES / f"{name}-format-1.xlsx"
    data, warnings = upgraded(source)
    (tmp_path / "a.xlsx").write_bytes(data)
    assert named_cell(openpyxl.load_workbook(io.BytesIO(data)), "spanlife_format").value == 2
    assert not warnings
    (fields, settings, tables), new = entries(name, source), entries(name, tmp_path / "a.xlsx")
    assert (fields, settings) == (new[0], {key: new[1][key] for key in settings})
    for key, rows in tables.items():
        if len(rows) <= 1:  # format 1 has no such table
            continue
        gained_a_heading = key in ("cores", "alternatives")
        assert len(set(rows) - set(new[2][key])) == (1 if gained_a_heading else 0)
        assert len(rows) == len(new[2][key])


@pytest.mark.slow
def test_notes_formulas_and_the_users_own_sheets_come_along(spanlife, tmp_path):
    book = openpyxl.load_workbook(CHLORIDE)
    first, own = book.worksheets[0], book.create_sheet("Lab's data")
    own["A1"], own["B1"], own["B2"] = "Readings", 2.2, 2.286
    own["B3"], own["B4"], own["B5"] = "=AVERAGE(B1:B2)", "=Chloride!B9*2", "=Chloride!D30"
    own["C1"], own["C2"] = datetime.datetime(2026, 3, 1), "=1+1"
    own["C2"].data_type = "s"
    book.defined_names["mean_reading"] = DefinedName("mean_reading", attr_text="'Lab''s data'!$B$3")
    first["D47"] = "=mean_reading"
    first["D47"].comment = Comment("From the survey", "Checker")
    first["J5"], first["K47"], first["A9"].comment = "Ask about the salt", 42, Comment("Low", "A")
    book.save("a.xlsx")
    before = (tmp_path / "a.xlsx").read_bytes()
    answer = spanlife("upgrade", "a.xlsx")
    assert (answer.out, "Carried over" in answer.err) == ("Wrote a-format-2.xlsx\n", True)
    assert (tmp_path / "a.xlsx").read_bytes() == before
    new = openpyxl.load_workbook("a-format-2.xlsx")
    cover, own = named_cell(new, "cover_mean"), new["Lab's data"]
    assert (cover.value, cover.comment.text) == ("=mean_reading", "From the survey")
    assert own["B4"].value == f"=Chloride!{named_cell(new, 'result_beta').coordinate}*2"
    assert own["B5"].value == pytest.approx(2.243)
    assert (own["C1"].value.month, own["C2"].data_type) == (3, "s")
    carried = [row[3] for row in new["Carried over"].iter_rows(min_row=4, values_only=True)]
    assert {"Ask about the salt", 42, "Low"} < {*carried}
    assert spanlife("run", "a-format-2.xlsx", "--json").json["beta"] == pytest.approx(
        1.5, abs=CLOSE
    )


@pytest.mark.slow
def test_a_copied_sheet_stays_a_design_of_its_own(spanlife):
    book = openpyxl.load_workbook(CHLORIDE)
    pier = book.copy_worksheet(book.worksheets[0])
    pier.title, pier["B16"], pier["D47"], pier["J1"] = "Pier 2", "ProCIM", None, "Splash zone"
    book.save("a.xlsx")
    assert spanlife("upgrade", "a.xlsx", "-o", "b.xlsx").code == 0
    elements = spanlife("run", "b.xlsx", "--json").json["elements"]
    assert [each["name"] for each in elements] == ["Chloride", "Pier 2"]
    assert [each["beta"] for each in elements] == pytest.approx([1.5, PROCIM_BETA], abs=CLOSE)
    assert "Splash zone" in texts("b.xlsx")


@pytest.mark.slow
def test_a_changed_preset_and_a_value_typed_over_a_formula_still_count(spanlife, tmp_path):
    book = openpyxl.load_workbook(
        edit(tmp_path / "a.xlsx", None, {"Temperature": {"mean": 50}}, CHLORIDE)
    )
    book["Presets"]["G6"] = 2.5
    book.save("a.xlsx")
    spanlife("upgrade", "a.xlsx", "-o", "b.xlsx")
    old, new = (spanlife("run", each, "--json").json["beta"] for each in ("a.xlsx", "b.xlsx"))
    assert new == pytest.approx(old)
    assert old != pytest.approx(1.5, abs=0.01)


@pytest.mark.slow
def test_a_formula_typed_over_the_templates_own_is_carried(spanlife, tmp_path):
    own = {"Temperature": {"mean": "=SUM(45,5)"}}
    edit(tmp_path / "a.xlsx", None, own, CHLORIDE, result_beta="=target_beta+1")
    spanlife("upgrade", "a.xlsx", "-o", "b.xlsx")
    old, new = (spanlife("run", each, "--json").json["beta"] for each in ("a.xlsx", "b.xlsx"))
    assert new == pytest.approx(old)
    assert {50, "=target_beta+1"} < {*texts("b.xlsx")}


@pytest.mark.slow
def test_two_values_for_one_input_are_both_kept_and_neither_counts(spanlife, tmp_path):
    edit(tmp_path / "a.xlsx", None, {"Cover": {"mean": 3}}, CHLORIDE, result_beta=1.77)
    assert "had two values, 3 or 2.243" in spanlife("upgrade", "a.xlsx", "-o", "b.xlsx").err
    assert "Cover (cell D19)" in spanlife("run", "b.xlsx").refusal
    assert 1.77 in texts("b.xlsx")


def test_a_half_filled_workbook_is_upgraded_with_its_faults(spanlife):
    rows = {"Cover": {"Mean": "deep"}, "Curing time": {"Parameter": "Curing"}}
    fill(SAMPLES / "carbonation-format-1.xlsx", "a.xlsx", input_table=rows, design_life=None)
    assert spanlife("upgrade", "a.xlsx", "-o", "b.xlsx").code == 0
    assert {"deep", "Curing"} < {*texts("b.xlsx")}
    assert "Design life (years) is blank" in spanlife("run", "b.xlsx").refusal


def test_what_needs_no_upgrade_or_cannot_have_one(spanlife, tmp_path):
    for path in (TEMPLATE, SAMPLES / "inventory-format-1.xlsx"):
        assert "nothing to upgrade" in spanlife("upgrade", path, "-o", "a.xlsx").out
    spanlife("export", CHLORIDE, "-o", "values.xlsx")
    assert "values-only copy" in spanlife("upgrade", "values.xlsx").refusal
    assert "already exists" in spanlife("upgrade", CHLORIDE, "-o", "values.xlsx").refusal
    (tmp_path / "a.csv").write_text("Parameter,Mean\nCover,2\n")
    assert "was not made from a template" in spanlife("upgrade", "a.csv").refusal


def test_the_button_opens_the_copy(tmp_path):
    path = shutil.copy(SAMPLES / "lnec-format-1.xlsx", tmp_path / "a.xlsx")
    press = Press("upgrade", str(path), str(tmp_path), str(tmp_path), "", "", "")
    (step,) = buttons.press(press, silent)
    assert (step.verb, step.value) == ("open", str(tmp_path / "a-format-2.xlsx"))
