"""A chloride case as a user's file states it."""

from dataclasses import dataclass, replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.chloride.preset_tables import CHOICES
from spanlife.core.verdict import Note
from spanlife.templates.chloride import common, overrides
from spanlife.templates.documents.document import INPUTS_NAME, TEMPLATE_NAME, Document
from spanlife.templates.documents.typed_over import is_live, typed_over
from spanlife.templates.formulas.calculator import Area
from spanlife.templates.writing import frame
from spanlife.udfs.chloride.table import FibTable, read_fib_table
from spanlife.udfs.goal import TARGET, YEARS
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.input_layout import HEADER

_FROZEN = (
    "This is a values-only copy. Its table of values used was assessed; its choices and overrides "
    "no longer feed that table. Run the original workbook."
)


@dataclass(frozen=True)
class Case:
    """Everything that an assessment starts from. `sources` is by parameter key."""

    origin: str
    table: FibTable
    years: float
    target: float
    fields: dict[str, str]
    choices: dict[str, str]
    sources: dict[str, str]
    warnings: tuple[str, ...]


def read_case(document: Document, years: Any = None, target: Any = None) -> Case:
    """From the template, a report, or any sheet with an input table.

    `years` and `target`, when given, take the place of the workbook's.
    """
    area = _table_area(document)
    is_template = area == document.area(INPUTS_NAME) and document.area(TEMPLATE_NAME) is not None

    def named(name: str) -> Any:
        return document.cell(name) if is_template else None

    def goal(scalar: Scalar, label: str, name: str, given: Any) -> float:
        if given is None and is_template:
            document.required(name)
            given, scalar = named(name), replace(scalar, default=None)
        return replace(scalar, name=label).one(given)

    if problem := cells.text(named(common.PROBLEM_NAME)):
        cells.refuse_error(problem, f"{document.name}: the check of section 1")
        raise InputError(f"{document.name}: {problem}")
    as_shown = overrides.read_as_shown(document) if is_template else []
    try:
        rows = document.values(area)
        table = read_fib_table(rows, area.top)
        years = goal(YEARS, "Design life", frame.YEARS_NAME, years)
        target = goal(TARGET, "Target β", frame.TARGET_NAME, target)
    except InputError as error:
        if not str(error).startswith(document.name):
            error.args = (f"{document.name}: {error}",)
        raise
    unused = cells.text(named(common.UNUSED_NAME))
    choices = {c: cells.text(named(common.choice_name(c))) for c in ("Agency", *CHOICES)}
    live = is_template and is_live(document)
    spoiled = overrides.typed_over_rows(area) if live else {}
    frozen = _FROZEN if choices["Agency"] and not live else ""
    return Case(
        origin=document.name,
        table=table,
        years=years,
        target=target,
        fields={name: document.text(name) for name in frame.FIELDS} if is_template else {},
        choices={c: value for c, value in choices.items() if live and value and c not in unused},
        sources={
            key: "Typed into the table" if row.raw.number in spoiled else row.raw.notes.strip()
            for key, row in table.table.rows.items()
        },
        warnings=(
            *spoiled.values(),
            *(typed_over(document) if live else ()),
            *table.warnings,
            *as_shown,
            *document.warnings,
            *filter(None, [Note(unused), frozen, document.copies(INPUTS_NAME)]),
        ),
    )


def _table_area(document: Document) -> Area:
    if document.area(TEMPLATE_NAME) and document.sheet is None:
        return document.required(INPUTS_NAME)
    area = document.table()
    if area is None:
        raise InputError(
            f"{document.name} has no input table: no row reads {', '.join(HEADER)}. Add that "
            'header, or start from "spanlife new chloride".'
        )
    return area
