"""Explain this error: the message behind a cell."""

import re
from pathlib import Path

from spanlife.addin.tools.repair import repaired
from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.templates.documents.document import open_document
from spanlife.templates.formulas.calculator import address
from spanlife.udfs.reading.cells import error_name
from spanlife.udfs.reading.files import read_bytes
from spanlife.udfs.reading.workbook import Formula, read_workbook

_NOT_CALCULATED = (
    "but Spanlife finds nothing wrong with it now. Recalculate with Ctrl+Alt+F9. If the error "
    "stays, the add-in is not running: run Spanlife's Doctor."
)
_NO_ROOM = "because its results have no room. Clear the cells below it and to its right."


def explain(path: Path, cell: str, sheet: str | None = None, fresh: bool = False) -> str:
    """Why a cell shows an error, or what its formula warns of."""
    from openpyxl.utils.cell import coordinate_to_tuple

    if not re.fullmatch(r"\$?[A-Za-z]{1,3}\$?[1-9][0-9]{0,6}", cell):
        raise InputError(f"{quoted(cell)} is not a cell. Give an address such as B9.")
    position = coordinate_to_tuple(cell.replace("$", "").upper())
    document = open_document(path, sheet, fresh)
    calculator = document.calculator
    page = document.sheet or next(iter(calculator.book.sheets.values()))
    place = address(page, *position)
    place = place[0].upper() + place[1:]
    content = page.cells.get(position)
    if not isinstance(content, Formula):
        return f"{place} has no formula. Select the cell that shows the error."
    stored = calculator.fresh or read_workbook(read_bytes(path), path.name, stored=True)
    shown = error_name(stored.sheets[page.title.lower()].cells.get(position))
    if shown and repaired(content.text) != content.text and shown in ("#NAME?", "#REF!"):
        return (
            f"{place} shows {shown} because it links to someone else's copy of the add-in, or "
            "writes Y95 for Y_95. Use Repair formulas."
        )
    error = error_name(calculator.value(page, *position))
    if calculator.errors:
        return calculator.errors[0]
    if shown == "#SPILL!":
        return f"{place} shows #SPILL! {_NO_ROOM}"
    status = document.cell("input_check")
    if isinstance(status, str) and status.startswith("Error"):
        return status
    if error:
        return f"{place} shows {error}, which does not come from a Spanlife function."
    if shown:
        return f"{place} shows {shown}, {_NOT_CALCULATED}"
    warnings = " ".join(dict.fromkeys(calculator.warnings))
    return f"Warning: {warnings}" if warnings else f"{place} has no error and no warning."
