"""What each command does, with no printing and no knowledge of who asked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from spanlife.core import InputError
from spanlife.templates.catalog import Outcome, find_template, template_of
from spanlife.templates.chloride.frame import PROBLEM_NAME
from spanlife.templates.reading.document import open_document
from spanlife.templates.writing.output import free_name, require_free, write_new
from spanlife.udfs import cells
from spanlife.udfs.arguments import unit_system
from spanlife.udfs.cells import Cells, Grid
from spanlife.udfs.registry import find_function

_RANGE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class Run:
    outcome: Outcome
    report: Path


def _destination(path: Path | None, default: Path) -> Path:
    if path is None:
        return free_name(default)
    if not path.suffix and not path.is_dir():
        path = path.with_suffix(".xlsx")
    require_free(path)
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path.name}: Spanlife writes a workbook. End the name with .xlsx.")
    return path


def new(template_name: str, path: Path | None = None, units: str = "US") -> Path:
    """Write a fresh workbook, and return where."""
    template = find_template(template_name)
    path = _destination(path, Path(f"{template.name}.xlsx"))
    write_new(path, template.build(unit_system(units)))
    return path


def run(
    path: Path,
    report: Path | None = None,
    years: Any = None,
    target_beta: Any = None,
    sheet: str | None = None,
) -> Run:
    """Assess a filled workbook or a CSV input table, and write the report."""
    document = open_document(path, sheet)
    report = _destination(report, path.with_name(f"{path.stem}-report.xlsx"))
    template = template_of(document)
    outcome = template.run(document, years, target_beta)
    write_new(report, template.report(outcome))
    return Run(outcome, report)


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
    template_of(document)
    if problem := cells.text(document.cell(PROBLEM_NAME)):
        raise InputError(f"{document.name}: {problem}")
    table = document.table()
    if table is None:
        return document.calculator.values(document.whole_sheet())
    # Blank rows stand in for those above the table, so that messages count rows as the file does.
    return [[None]] * (table.top - 1) + document.values(table)
