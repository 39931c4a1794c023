"""What holds for every template, so that a new one is tested by being listed."""

import functools
import io
import json
import re
from dataclasses import replace

import openpyxl
import pytest

from spanlife.core.parameters import Parameter
from spanlife.core.progress import silent
from spanlife.core.units import parse_unit
from spanlife.templates.catalog import FORMS, TEMPLATES
from spanlife.templates.documents.document import Document
from spanlife.templates.documents.typed_over import typed_over
from spanlife.templates.forms import InputTable, Settings
from spanlife.templates.formulas.calculator import Calculator
from spanlife.udfs.reading.headings import heading
from spanlife.udfs.reading.workbook import read_workbook
from support.surface import json_keys, released
from support.workbooks import SAMPLES, clean, contents, fill, named_cell, schema_errors, template

HOSTILE = '=HYPERLINK("http://example.invalid","x")'
# Answers of the day of release that were too low, and are listed in docs/upgrading.md.
CORRECTED = {"alternatives-format-1": ("cost", "chance_cheapest", "saving")}
FORM_NAMES = [form.name for form in FORMS]


@functools.cache
def built(name, system):
    return TEMPLATES[name].build(system, example=True)


def quick(name, system):
    """The template, with a long study cut short."""
    entries = {"realisations": 2, "scenarios": []} if name == "transport" else {}
    return fill(io.BytesIO(built(name, system)), io.BytesIO(), **entries)


def cells_of(book):
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row]


@pytest.mark.parametrize("example", [False, True], ids=["clean", "example"])
@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_the_committed_template_is_not_stale(name, example):
    committed = contents((template if example else clean)(name).read_bytes())
    fresh = contents(built(name, "US") if example else TEMPLATES[name].build())
    stale = [p for p in committed.keys() | fresh.keys() if committed.get(p) != fresh.get(p)]
    assert not stale, "regenerate it: python -m spanlife.templates templates"


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_its_formulas_are_known_as_its_own_in_either_system(name):
    form = TEMPLATES[name]
    for system in ("US", "SI"):
        document = Document(Calculator(read_workbook(built(name, system), name)))
        assert not typed_over(document, form.computed_columns(document), form.constant_results())


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.slow
def test_a_template_is_within_excels_limits_and_its_charts_have_alt_text(name):
    book = openpyxl.load_workbook(template(name))
    formulas = [getattr(c.value, "text", c.value) for c in cells_of(book) if c.data_type == "f"]
    assert max(map(len, formulas)) < 8192
    assert max(len(text) for f in formulas for text in re.findall('"([^"]*)"', f)) <= 255
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    assert max(len(rule.formula1) for rule in rules) <= 255
    assert not [n for n in book.defined_names if re.fullmatch(r"(?i)[a-z]{1,3}\d+|[rc]", n)]
    drawings = b"".join(v for k, v in contents(template(name).read_bytes()).items() if "/draw" in k)
    assert drawings.count(b' name="Chart ') == drawings.count(b' descr="') > 0


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize("name", FORM_NAMES)
@pytest.mark.slow
def test_the_sheet_the_report_and_a_rerun_of_the_report_agree(spanlife, tmp_path, name, system):
    shown = openpyxl.load_workbook(io.BytesIO(built(name, system)), data_only=True)
    assert named_cell(shown, "input_check").value.startswith(("OK", "Warning"))
    book = openpyxl.load_workbook(quick(name, system))
    project = named_cell(book, "project")
    project.value, project.data_type = HOSTILE, "s"
    book.save(tmp_path / "a.xlsx")
    first = spanlife("run", "a.xlsx", "--json").json
    report = openpyxl.load_workbook(tmp_path / "a-report.xlsx")
    assert named_cell(report, "project").value == HOSTILE
    assert not [cell for cell in cells_of(report) if cell.data_type in "fe"]
    shared = [n for n in shown.defined_names if "result_" in n and n in report.defined_names]
    assert shared
    for result in shared:
        reported = named_cell(report, result).value
        if isinstance(reported, float):
            reported = pytest.approx(reported, rel=1e-6, abs=0)
        assert named_cell(shown, result).value == reported
    if system == "US":
        assert schema_errors(tmp_path / "a-report.xlsx") == []
        again = spanlife("run", "a-report.xlsx", "--json").json
        for answer in (first, again):
            del answer["report"], answer["warnings"]
        assert again == first


@pytest.mark.parametrize("name", FORM_NAMES)
@pytest.mark.slow
def test_a_filled_sample_of_every_released_format_still_gives_its_answers(spanlife, name):
    """The answers are those of the day of release: they show a change, not correctness."""
    for version in range(1, TEMPLATES[name].format + 1):
        sample = SAMPLES / f"{name}-format-{version}.xlsx"
        then = json.loads(sample.with_suffix(".json").read_text("utf-8"))
        now = spanlife("run", sample, "--json", "-o", f"{version}.xlsx").json
        assert then
        keys = set(released("json.txt")[f"run {name}"])
        if version == 1:  # which has no sheet for them
            keys = {key for key in keys if not key.startswith("half_cell")}
        assert keys <= json_keys(now)
        for key in CORRECTED.get(sample.stem, ()):
            assert now[key] > then.pop(key)
        assert {key: now[key] for key in then} == pytest.approx(then, rel=2e-3, abs=0)


def in_us_units(block, rows):
    """An SI table of a form with every number converted exactly, and its unit renamed."""

    def converted(parameter, name, value, is_difference=False):
        old, new = parameter.unit(name or ""), parameter.unit(parameter.units[0])
        if not isinstance(value, int | float) or old.kind is not new.kind:
            return value
        return (
            value * old.scale / new.scale
            if is_difference
            else new.from_solver(old.to_solver(value))
        )

    header, *body = [list(row) for row in rows if any(cell is not None for cell in row)]
    if isinstance(block, InputTable):
        parameters = {parameter.label: parameter for parameter in block.parameters}
        for row in body:
            parameter = parameters[row[0]]
            if row[1] == parameter.units[1] and row[2] != "Log10-normal" and not parameter.choices:
                row[3:7] = [converted(parameter, row[1], v, i == 1) for i, v in enumerate(row[3:7])]
                row[1] = parameter.units[0]
    else:
        for index, column in enumerate(block.columns):
            numeric = all(not isinstance(row[index], str) for row in body)
            if isinstance(column, Parameter) and numeric:
                header[index] = heading(column, "US")
                for row in body:
                    row[index] = converted(column, column.units[1], row[index])
    return [header, *body]


@pytest.mark.parametrize("form", FORMS, ids=FORM_NAMES)
@pytest.mark.slow
def test_us_and_si_agree(form):
    document = Document(Calculator(read_workbook(quick(form.name, "SI").getvalue(), "a.xlsx")))
    entries = form.read(document).entries
    blocks = [block for block in form.inputs("SI") if not isinstance(block, Settings)]
    tables = {block.name: in_us_units(block, entries.table(block.name)) for block in blocks}
    metric, customary = (
        {r.key: (r.value, r.unit) for r in form.assess_case(form.read_case(e), silent).results}
        for e in (entries, replace(entries, tables=tables))
    )
    for key, (value, unit) in metric.items():
        theirs, their_unit = customary[key]
        if unit != their_unit and not isinstance(value, str):
            theirs = parse_unit(unit).from_solver(parse_unit(their_unit).to_solver(theirs))
        assert isinstance(value, str) or theirs == pytest.approx(value, rel=1e-4, abs=0), key
