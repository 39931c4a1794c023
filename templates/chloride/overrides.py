"""Slips in a filled chloride template: a bad choice, a value in the wrong table, or a % sign."""

from collections.abc import Iterator
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.verdict import Note, Unsettled
from spanlife.templates.chloride.changed_presets import changed_presets
from spanlife.templates.chloride.choice_cells import PROBLEM_NAME, UNUSED_NAME
from spanlife.templates.chloride.your_values import SWITCHED_NAME
from spanlife.templates.documents.document import INPUTS_NAME, YOURS_NAME, Document
from spanlife.templates.documents.own_formulas import OwnFormulas
from spanlife.templates.documents.typed_over import is_live
from spanlife.templates.formulas.calculator import Area
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.workbook import as_percent

TYPED_OVER = "a value was typed over the formula among the values used, so yours is ignored."
REMEDY = "Undo that, and type only in the yellow cells."
_FROZEN = (
    "This is a values-only copy. Its table of values used was assessed; its choices and overrides "
    "no longer feed that table. Run the original workbook."
)


def inspect(document: Document) -> list[str]:
    """Refuses a bad choice, and gives warnings. A report or a bare table has none of this."""
    table = document.area(INPUTS_NAME)
    if not table or not document.area(PROBLEM_NAME) or document.table() != table:
        return []
    if problem := cells.text(document.cell(PROBLEM_NAME)):
        cells.refuse_error(problem, "The check of the choices")
        raise InputError(problem)
    unused = [Note(text)] if (text := cells.text(document.cell(UNUSED_NAME))) else []
    if not is_live(document):
        return [*unused, _FROZEN]
    yours = overrides_of(document, table)
    switched = [Unsettled(text)] if (text := cells.text(document.cell(SWITCHED_NAME))) else []
    spoiled = _typed_over_rows(document, table, yours)
    for row in spoiled:
        table.sheet.cells[row, table.right] = "Typed into the table"
    doubts = *spoiled.values(), *changed_presets(document), *switched
    return [*doubts, *_read_as_shown(table, yours), *unused]


def overrides_of(document: Document, table: Area) -> Area:
    """Format 1 has no name for them: they are the first rows with those labels under the table."""
    return document.area(YOURS_NAME) or replace(
        table, top=table.bottom + 1, bottom=table.sheet.rows
    )


def paired_rows(table: Area, yours: Area) -> Iterator[tuple[str, int, int]]:
    """Each parameter's label, its row among the values used, and its row among the overrides."""
    sheet = table.sheet
    below: dict[str, int] = {}
    for row in range(yours.top, yours.bottom + 1):
        below.setdefault(str(sheet.cells.get((row, table.left))), row)
    for row in range(table.top + 1, table.bottom + 1):
        label = sheet.cells.get((row, table.left))
        if isinstance(label, str) and label in below:
            yield label, row, below[label]


def _columns(table: Area) -> dict[str, int]:
    by_heading = {
        table.sheet.cells.get((table.top, c)): c for c in range(table.left, table.right + 1)
    }
    return {heading: by_heading[heading] for heading in HEADER[1:] if heading in by_heading}


def _typed_over_rows(document: Document, table: Area, yours: Area) -> dict[int, str]:
    """A warning for each row of the values used that has lost a formula, by its number."""
    warnings, typed = dict[int, str](), table.sheet.cells
    formulas = OwnFormulas(document)
    for label, row, own in paired_rows(table, yours):
        for heading, column in _columns(table).items():
            value, override = typed.get((row, column)), typed.get((own, column))
            if formulas.has(INPUTS_NAME, (table.sheet, row, column)):
                continue
            shown = getattr(value, "text", cells.text(value) or "a blank")
            ignored = "the published value and any override are"
            if type(override) is float:
                ignored = f"the override of {override:g} in row {own} is"
            warnings[row] = Unsettled(
                f"{label} (row {row}): {shown[:40]} was typed over the formula for its {heading}, "
                f"so {ignored} ignored. {REMEDY}"
            )
    return warnings


def _read_as_shown(table: Area, yours: Area) -> list[str]:
    """Makes an override that Excel holds as 0.015, and shows as 1.5%, count as 1.5% of the
    binder or concrete. Returns a note on each.
    """
    notes, sheet, columns = list[str](), table.sheet, _columns(table)
    for label, _, own in paired_rows(table, yours):
        in_percent = "%" in str(sheet.cells.get((own, columns.get("Unit", 0))))
        for heading, column in columns.items():
            value = sheet.cells.get((own, column))
            if in_percent and (own, column) in sheet.percent and type(value) is float:
                sheet.cells[own, column] = as_percent(value)
                notes.append(
                    Note(
                        f"{label} (row {own}): {heading} has a % sign, and is read here as "
                        f"{100 * value:g}. The workbook's own cells take it as {value:g}: set "
                        "that cell's format to General, and retype it with no % sign."
                    )
                )
    return notes
