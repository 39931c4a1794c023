"""What a study starts from, whichever template or bare table the user's file is."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion.checks import LifeTable
from spanlife.core.entries import Checked
from spanlife.templates.catalog import refuse_unnamed, template_of
from spanlife.templates.documents.document import TEMPLATE_NAME, Document
from spanlife.templates.factorial import anova_form
from spanlife.templates.forms import Entries, Form, Settings
from spanlife.templates.forms.entries import checked
from spanlife.templates.forms.form import Filled
from spanlife.templates.formulas.calculator import Area
from spanlife.templates.sensitivity import common
from spanlife.templates.writing import frame
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.sensitivity.levels import HIGH, LOW, NAME, as_levels

_NEAR_TOP = 20
_BASE_ONLY = "The study is of the input table alone, with no alternative's changes and no repairs."
_LEVELS = Layout((NAME, LOW, HIGH))


@dataclass(frozen=True)
class Source:
    """Entries for a study's form. They hold either an input table and levels, or runs."""

    entries: Entries

    @property
    def has_runs(self) -> bool:
        return anova_form.RUNS_NAME in self.entries.tables

    @property
    def has_levels(self) -> bool:
        rows = self.entries.tables.get(common.LEVELS_NAME, [])
        return sum(not cells.is_blank_row(row) for row in rows) > 1

    def with_levels(self, levels: Grid, warnings: tuple[str, ...] = ()) -> "Source":
        tables = {**self.entries.tables, common.LEVELS_NAME: levels}
        warnings = (*self.entries.warnings, *warnings)
        return Source(replace(self.entries, tables=tables, warnings=warnings))

    def filled(self, form: Form, given: Mapping[str, Any]) -> Filled:
        """A setting is as `given`, or else the workbook's, or else the form's own."""
        known = {**self.entries.settings, **{k: v for k, v in given.items() if v is not None}}
        blocks = (block for block in form.inputs("SI") if isinstance(block, Settings))
        settings = {
            each.name: checked(each, known.get(each.name, each.value))
            for block in blocks
            for each in block.entries
        }
        entries = replace(self.entries, settings=settings)
        return Filled(entries, form.read_case(entries))


def read_source(document: Document) -> Source:
    if document.area(TEMPLATE_NAME):
        return _from_template(document)
    refuse_unnamed(document)
    area = document.table()
    if area is None:
        tables = {anova_form.RUNS_NAME: _grid(document, document.whole_sheet())}
    else:
        levels = find_levels(document) or as_levels([])
        tables = {common.TABLE_NAME: _grid(document, area), common.LEVELS_NAME: levels}
    return Source(Entries(document.name, {}, {frame.YEARS_NAME: None}, tables, document.warnings))


def _from_template(document: Document) -> Source:
    template = template_of(document)
    read = template.read(template.example_if_untouched(document))
    if {common.LEVELS_NAME, anova_form.RUNS_NAME} & {*read.entries.tables}:
        return Source(read.entries)
    years, table = read.entries.settings.get(frame.YEARS_NAME), getattr(read.case, "table", None)
    if not isinstance(table, Checked):
        raise InputError(
            f"{document.name} has no single input table to study: its template is {template.name}. "
            'Use a workbook of one design, such as "chloride", or a bare input table.'
        )
    tables = {
        common.TABLE_NAME: _as_table(table),
        common.LEVELS_NAME: find_levels(document) or as_levels([]),
    }
    fields = {name: document.text(name) for name in frame.FIELDS}
    settings, warnings = {frame.YEARS_NAME: years}, read.warnings
    if isinstance(table, LifeTable):
        settings[common.MONTHS_NAME] = _months(read.entries)
        warnings = (*document.warnings, _BASE_ONLY)
    return Source(Entries(document.name, fields, settings, tables, warnings, table))


def _as_table(table: Checked[Any]) -> Grid:
    """For the study's report to list. The study itself takes the table as it was checked."""
    rows: Grid = [[*HEADER], *(entry.as_row()[:-1] for entry in table.rows.values())]
    labels = {parameter.key: parameter.label for parameter in ALL_PARAMETERS}
    rows += [[labels[key], None, None, word] for key, word in table.words.items()]
    return cells.grid(rows, "The input table")


def _months(entries: Entries) -> str | None:
    """The workbook's monthly temperatures, which stand outside its input table."""
    monthly = read_temperatures(entries.table("temperatures"), "SI") or ()
    return "; ".join(f"{round(each - 273.15, 6):.9g}" for each in monthly) or None


def _grid(document: Document, area: Area) -> Grid:
    return cells.from_row(document.values(area), area.top)


def find_levels(document: Document) -> Grid | None:
    """The first sheet that has the headings Parameter, Low and High near its top."""
    for sheet in document.calculator.book.sheets.values():
        for row in range(1, 0 if sheet.hidden else _NEAR_TOP + 1):
            typed = [sheet.cells.get((row, column)) for column in range(1, _NEAR_TOP + 1)]
            if _LEVELS.is_header(typed):
                return _grid(document, Area(sheet, row, 1, sheet.rows, sheet.columns))
    return None
