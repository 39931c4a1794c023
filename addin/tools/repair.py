"""Repair formulas: undo what emailing a workbook, or writing Y95, does to Spanlife's functions."""

import re
from pathlib import Path
from xml.sax.saxutils import escape, unescape

from spanlife.addin.tools.package import WORKBOOK, Package
from spanlife.templates.documents.document import Document, open_document
from spanlife.udfs.reading.files import read_bytes
from spanlife.udfs.reading.workbook import Formula
from spanlife.udfs.registry import FUNCTIONS

_QUOTED = r"'(?:[^']|'')*'"
_LINK = rf"(?:(?:{_QUOTED}|\[\d+\]|[\w.]+\.xla[m]?)!)?(?:_xludf\.|_xll\.)?"
_NAMES = "|".join([*FUNCTIONS, "Y95"])
# A function's name with any link before it; or else text in quotes, which is left alone.
_CALL = re.compile(rf"""(?<![\w.$!]){_LINK}({_NAMES})(?=\()|"(?:[^"]|"")*"|{_QUOTED}""", re.I)


def _bare(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[0]
    return "Y_95" if match[1].upper() == "Y95" else match[1]


def repaired(formula: str) -> str:
    """The formula with bare function names."""
    return _CALL.sub(_bare, formula)


def name_changes(formula: str) -> dict[str, str]:
    """Each Spanlife function as the formula has it, and as it should be."""
    return {match[0]: _bare(match) for match in _CALL.finditer(formula) if match[1]}


def broken_cells(document: Document) -> list[tuple[str, int, int]]:
    """The sheet, row and column of each formula to repair; for an array, its first cell."""
    return [
        (sheet.title, *position)
        for sheet in document.calculator.book.sheets.values()
        for position, cell in sorted(sheet.cells.items())
        if isinstance(cell, Formula)
        and cell.anchor in (None, position)
        and repaired(cell.text) != cell.text
    ]


def repaired_copy(path: Path) -> tuple[bytes, int]:
    """The repaired workbook, and the number of formulas that were changed."""
    count = len(broken_cells(open_document(path)))
    package = Package(read_bytes(path), path.name)

    def mended(match: re.Match[str]) -> str:
        formula = unescape(match[2], {"&quot;": '"', "&apos;": "'"})
        return match[0] if repaired(formula) == formula else match[1] + escape(repaired(formula))

    for part in package.sheets.values():
        package.replace(part, r"(<f(?: [^>]*[^/])?>)([^<]+)", mended)
    package.replace(WORKBOOK, r"(<definedName [^>]*>)([^<]+)", mended)
    package.replace(WORKBOOK, r"<calcPr\b(?![^>]*fullCalcOnLoad)", '<calcPr fullCalcOnLoad="1"')
    package.drop_unused_links()
    return package.close(), count


def summary(count: int) -> str:
    if not count:
        return "No formula needs repair."
    return f"Repaired {count:,} formula{('s' if count > 1 else '')}."
