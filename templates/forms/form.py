"""A declared template at work: built, read, assessed and reported on."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.progress import Progress
from spanlife.core.verdict import Unsettled, Verdict
from spanlife.templates.documents.document import FORMAT_NAME, INPUTS_NAME, Document
from spanlife.templates.documents.typed_over import is_live, typed_over
from spanlife.templates.forms.clean import clean_blocks, is_untouched
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.description import Report, describe
from spanlife.templates.forms.entries import Entries, read_entries
from spanlife.templates.forms.examples import example_warnings
from spanlife.templates.forms.inputs import DataTable, InputTable, Settings
from spanlife.templates.forms.outputs import Findings, Formula
from spanlife.templates.forms.report import write_report
from spanlife.templates.forms.template import lay_out
from spanlife.templates.formulas.calculator import Area, Calculator
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, report_book, with_stored_results
from spanlife.udfs.check import with_cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout
from spanlife.udfs.reading.input_layout import INPUT_TABLE, known_rows
from spanlife.udfs.reading.workbook import read_workbook

_NOTHING_ENTERED = (
    "Nothing has been entered, so this is the worked example. Fill in the yellow cells."
)


@dataclass(frozen=True)
class Filled:
    """A form's entries, and the case that its `read_case` made of them."""

    entries: Entries
    case: Any
    doubts: tuple[str, ...] = ()  # about the workbook itself
    names_cells: bool = False  # whether messages can name the cell to type in

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.worded((*self.case.warnings, *self.doubts, *self.entries.warnings))

    def worded(self, warnings: Sequence[str]) -> tuple[str, ...]:
        return tuple(type(w)(with_cells(w)) if self.names_cells else w for w in warnings)


@dataclass(frozen=True)
class Run:
    name: str
    entries: Entries
    findings: Findings

    @property
    def verdict(self) -> Verdict:
        return self.findings.judged

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.verdict.warnings

    def summary(self) -> list[str]:
        return self.findings.summary()

    def as_json(self) -> dict[str, Any]:
        fingerprint = self.entries.fingerprint()
        return {"template": self.name, **self.findings.as_json(), "fingerprint": fingerprint}


@dataclass(frozen=True)
class Form(Declaration):
    """The steps from a blank workbook to a report; each takes what the one before gives."""

    def build(self, system: str = "US", example: bool = False) -> bytes:
        blocks = self.inputs(system) if example else clean_blocks(self, system)
        return with_stored_results(self.heading, lambda book: lay_out(book, self, blocks, system))

    def example_if_untouched(self, document: Document) -> Document:
        """A clean workbook with nothing entered stands for its worked example, which says so."""
        is_clean = is_live(document) and clean_blocks(self, "US") != [*self.inputs("US")]
        if not is_clean or not is_untouched(self, document):
            return document
        book = Book(self.heading)
        lay_out(book, self, self.inputs("US"), "US")
        example = Calculator(read_workbook(book.close(), document.name))
        return Document(example, None, (Unsettled(_NOTHING_ENTERED), *document.warnings))

    def recognises(self, rows: Grid) -> int:
        """How many of its parameters or columns a bare table names."""
        if self.recognise:
            return self.recognise(rows)
        for block in self.inputs("SI"):
            if isinstance(block, InputTable) and block.name == self.plain:
                return (
                    known_rows(rows, block.parameters) if INPUT_TABLE.find(rows) is not None else 0
                )
            if isinstance(block, DataTable) and block.name == self.plain:
                return Layout(tuple(c for c in block.columns if not isinstance(c, str))).most_named(
                    rows
                )
        return 0

    def read(self, document: Document, years: Any = None, target: Any = None) -> Filled:
        """`years` and `target`, when given, take the place of the workbook's."""
        blocks = self.inputs("US")
        names = {s.name for b in blocks if isinstance(b, Settings) for s in b.entries}
        given: dict[str, Any] = {}
        for name, option, value in (
            (frame.YEARS_NAME, "--years", years),
            (frame.TARGET_NAME, "--target-beta", target),
        ):
            if value is not None and name not in names:
                raise InputError(f"The {self.name} template has no use for {option}. Leave it out.")
            given |= {} if value is None else {name: value}
        with (
            document.named_in_errors(),
            _cells_in_errors(has_cells := _names_cells(document, self)),
        ):
            plain = self.plain if document.is_bare() else None
            inspected = self.inspect(document)
            spoiled = typed_over(document, self.computed_columns(document), self.constant_results())
            try:
                entries = read_entries(document, blocks, given, plain)
                case = self.read_case(entries)
            except InputError as error:  # the formula may be the cause
                error.args = (" ".join((str(error), *spoiled)),)
                raise
            doubts = (*inspected, *spoiled, *example_warnings(self.examples, entries))
            return Filled(entries, case, doubts, has_cells)

    def computed_columns(self, document: Document) -> list[Area]:
        """The results that stand beside each list."""
        return [
            replace(area, left=area.right + 1, right=area.right + len(block.computed))
            for block in self.inputs("US")
            if isinstance(block, DataTable) and (area := document.area(block.name))
        ]

    def constant_results(self) -> list[str]:
        """The names of the results' cells that hold no formula."""
        return [r.cell_name for r in self.live("US").results if not isinstance(r.value, Formula)]

    def assess(self, filled: Filled, progress: Progress) -> Run:
        findings = self.assess_case(filled.case, progress)
        # What is wrong with the workbook itself comes first, as it does on the sheet.
        faults = tuple(doubt for doubt in filled.doubts if isinstance(doubt, Unsettled))
        verdict = findings.judged
        warnings = (*filled.worded(verdict.warnings), *filled.warnings)
        verdict = replace(verdict, warnings=filled.worded(faults)).given(warnings)
        return Run(self.name, filled.entries, replace(findings, verdict=verdict, warnings=()))

    def described(self, run: Run) -> Report:
        return describe(self, run.entries, run.findings)

    def report(self, run: Run) -> bytes:
        book = report_book(self.heading)
        write_report(book, self.described(run))
        return book.close()


def _names_cells(document: Document, form: Form) -> bool:
    """In an earlier format, chloride's rows are not those in which the user types."""
    table = document.area(INPUTS_NAME)
    is_in_place = table is not None and (table.left, table.right) == (1, len(frame.WIDTHS))
    return is_in_place and is_live(document) and document.cell(FORMAT_NAME) == form.format


@contextmanager
def _cells_in_errors(names_cells: bool) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (with_cells(str(error)),) if names_cells else error.args
        raise
