"""The templates, and how each is built, read and reported on."""

from typing import Any, Protocol

from spanlife.core import InputError
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.names import quoted
from spanlife.core.progress import Progress
from spanlife.core.verdict import Verdict
from spanlife.templates.chloride import assessment, case, common, report, template
from spanlife.templates.documents.document import FORMAT_NAME, TEMPLATE_NAME, Document
from spanlife.templates.recognise import refusal
from spanlife.templates.writing.book import Book
from spanlife.templates.writing.frame import STAMP
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import known_rows
from spanlife.udfs.subjects import declared


class Case(Protocol):
    """What a workbook states, read and checked."""

    @property
    def warnings(self) -> tuple[str, ...]: ...


class Answer(Case, Protocol):
    """What a command prints."""

    def summary(self) -> list[str]: ...

    def as_json(self) -> dict[str, Any]: ...


class Outcome(Answer, Protocol):
    """What running a workbook comes to."""

    @property
    def verdict(self) -> Verdict: ...


class Template(Protocol):
    """The steps from a blank workbook to a report; each takes what the one before gives."""

    @property
    def name(self) -> str: ...

    @property
    def title(self) -> str: ...

    @property
    def heading(self) -> str: ...

    @property
    def format(self) -> int: ...

    def build(self, system: str) -> bytes:
        """A fresh workbook in "US" or "SI" units."""

    def recognises(self, rows: Grid) -> int:
        """How well a bare table fits: the number of rows or columns that it knows."""

    def read(self, document: Document, years: Any, target: Any) -> Case:
        """`years` and `target` are None, or take the place of the workbook's."""

    def assess(self, case: Any, progress: Progress, /) -> Outcome: ...

    def add_report(self, book: Book, outcome: Any, /) -> None: ...


class _Chloride:
    """Not a Form: its presets and overrides need a layout of their own."""

    name, title, format = common.NAME, "Chloride service life", common.FORMAT
    heading = common.TITLE
    build = staticmethod(template.build)
    read = staticmethod(case.read_case)
    assess = staticmethod(assessment.assess)
    add_report = staticmethod(report.add_report)

    def recognises(self, rows: Grid) -> int:
        return known_rows(rows, FIB_PARAMETERS)


_NOT_CASES = {
    "inventory": 'lists many structures. Press Batch, or give it to "spanlife batch".',
    "presets": "lists presets, and is no design. Press Agency template, or give it to "
    '"spanlife new chloride --presets".',
}
FORMS = sorted(declared("spanlife.templates", "form", "FORM"), key=lambda form: form.menu_place)
_ALL: tuple[Template, ...] = (_Chloride(), *FORMS)
TEMPLATES = {each.name: each for each in _ALL}


def template_of(document: Document) -> Template:
    """The template that a file was made from, or that knows the most of a bare table's labels."""
    if document.area(TEMPLATE_NAME) is None:
        refuse_unnamed(document)
        rows = document.labels()
        best = max(_ALL, key=lambda each: each.recognises(rows))
        if best is not _ALL[0] and best.recognises(rows) > 1:
            return best
        if document.table() is None:
            raise refusal(document.values(document.whole_sheet()), document.name)
        return _ALL[0]
    name, version = (cells.text(document.cell(n)) for n in (TEMPLATE_NAME, FORMAT_NAME))
    if name in _NOT_CASES:
        raise InputError(f"{document.name} {_NOT_CASES[name]}")
    found = TEMPLATES.get(name)
    if found is None or version not in map(str, range(1, found.format + 1)):
        raise InputError(
            f"{document.name} is marked as template {quoted(name)}, format {quoted(version)}, "
            "which this version of Spanlife does not know. Update Spanlife, or restore those two "
            "cells at the foot of the sheet."
        )
    return found


def refuse_unnamed(document: Document) -> None:
    """For a file that is not marked as a template."""
    if any(STAMP in sheet.cells.values() for sheet in document.calculator.book.sheets.values()):
        raise InputError(
            f"{document.name} is a Spanlife workbook that has lost its named cells, as in an "
            "export of values or an .xls or .ods file, so its table may not match its choices. "
            "Give the original workbook, as .xlsx."
        )
