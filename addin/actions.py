"""What each command does, with no printing and no knowledge of who asked."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from spanlife.addin.tools import help_book, self_test
from spanlife.core import InputError
from spanlife.core.names import look_up
from spanlife.core.progress import Progress, silent
from spanlife.templates import several
from spanlife.templates.catalog import TEMPLATES, refuse_unnamed, template_of
from spanlife.templates.chloride import agency_presets
from spanlife.templates.chloride.form import form_with
from spanlife.templates.documents.designs import designs_in
from spanlife.templates.documents.document import TEMPLATE_NAME, Document, open_document
from spanlife.templates.forms.form import Form, Run
from spanlife.templates.inventory import blank as inventory
from spanlife.templates.writing.book import report_book
from spanlife.templates.writing.output import free_name, require_free, write_new
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import unit_system
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.registry import find_function

OTHER_WORKBOOKS: dict[str, tuple[str, Callable[[str], bytes]]] = {
    "inventory": ("Inventory, for Batch", inventory.build),
    "presets": ("Agency presets", agency_presets.build),
    "self-test": ("Self-test", lambda system: self_test.build()),
    "help": ("Help", lambda system: help_book.build()),
}
"""What `new` writes besides the templates: a title, and how to build it in US or SI units."""
_RANGE_SUFFIXES = (".csv", ".dly", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def destination(path: Path | None, default: Path) -> Path:
    """Where to write: the name given, which must be new, or else a free one like `default`."""
    if path is None:
        return free_name(default)
    if not path.suffix and not path.is_dir():
        path = path.with_suffix(default.suffix)
    require_free(path)
    if path.suffix.lower() != default.suffix.lower():
        raise InputError(
            f"{path.name} has the wrong file type. End the name with {default.suffix}."
        )
    return path


def new(name: str, path: Path | None = None, units: str = "US", example: bool = False) -> Path:
    """Write a fresh workbook, clean or with its worked example, and return where."""
    builders: dict[str, Callable[[str], bytes]] = {
        name: partial(each.build, example=example) for name, each in TEMPLATES.items()
    }
    builders |= {name: build for name, (_, build) in OTHER_WORKBOOKS.items()}
    name = look_up(name, {known: known for known in builders}, "template")
    stem = f"spanlife-{name}" if name in ("help", "self-test") else name
    path = destination(path, Path(f"{stem}.xlsx"))
    write_new(path, builders[name](unit_system(units)))
    return path


def new_with_presets(presets: Document, path: Path, units: str = "US") -> list[str]:
    """Write a chloride template that offers an agency's own presets. Returns any warnings."""
    agencies, warnings = agency_presets.read_presets(presets)
    write_new(path, form_with(agencies).build(unit_system(units)))
    return warnings


def run(
    document: Document,
    report: Path | None,
    years: Any = None,
    target_beta: Any = None,
    progress: Progress = silent,
    pdf: Path | None = None,
) -> Run | several.Several:
    """Assess each design in a filled workbook, or a CSV input table, and write its reports."""
    progress(0.1, "reading the inputs")
    template, designs = template_of(document), designs_in(document)
    if len(designs) == 1:
        designs = [template.example_if_untouched(designs[0])]
    outcome: Run | several.Several
    if len(designs) > 1:
        outcome = several.assess_all(template, designs, years, target_beta, progress)
    else:
        outcome = template.assess(template.read(designs[0], years, target_beta), progress)
    progress(0.9, "writing the report")
    makers = (pdf, as_pdf), (report, _as_workbook)
    files = [(path, make(template, outcome)) for path, make in makers if path]
    for path, data in files:
        write_new(path, data)
    return outcome


def _as_workbook(template: Form, outcome: Run | several.Several) -> bytes:
    if isinstance(outcome, Run):
        return template.report(outcome)
    book = report_book(template.heading)
    several.add_report(book, template, outcome)
    return book.close()


def as_pdf(template: Form, outcome: Run | several.Several) -> bytes:
    from spanlife.templates.pdf import package  # slow to import

    if isinstance(outcome, Run):
        return package.of_one(template.described(outcome))
    reports = {title: template.described(run) for title, run in outcome.outcomes.items()}
    return package.of_several(reports, outcome.fields, outcome.verdict)


def call(function_name: str, arguments: Sequence[str]) -> tuple[Grid, list[str]]:
    """Evaluate a worksheet function on arguments as typed. Returns its cells and its warnings."""
    function = find_function(function_name)
    result, warnings = function.evaluate([_argument(text) for text in arguments])
    return cells.grid(result, "The result"), warnings


def _argument(text: str) -> Cells:
    if array := re.fullmatch(r"\{(.*)\}", text.strip()):
        return [row.split(",") for row in array[1].split(";")]
    if not text.lower().endswith(_RANGE_SUFFIXES):
        return text
    document = open_document(Path(text))
    if document.area(TEMPLATE_NAME):
        form = template_of(document)
        document = form.example_if_untouched(document)
        with document.named_in_errors():
            form.inspect(document)
    else:
        refuse_unnamed(document)
    table = document.table()
    if table is None:
        return document.as_range()
    return cells.from_row(document.values(table), table.top)
