"""Export a values-only copy, for someone with no add-in."""

import datetime
import re
from functools import partial
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from spanlife.addin.tools.package import Package
from spanlife.core import InputError
from spanlife.templates.documents.document import open_document
from spanlife.templates.formulas.calculator import Calculator
from spanlife.templates.formulas.values import Error
from spanlife.udfs.reading.files import read_bytes
from spanlife.udfs.reading.workbook import POINTS_SHEET, Formula, Sheet

# No password. It only stops a reader from changing an input and trusting the old result.
_LOCK = '<sheetProtection sheet="1" objects="1" formatColumns="0" formatRows="0"/>'


def values_only_copy(path: Path, fresh: bool = False) -> bytes:
    """The workbook with each formula replaced by its recalculated value, and its sheets locked."""
    calculator = open_document(path, fresh=fresh).calculator
    package = Package(read_bytes(path), path.name)
    for key, sheet in calculator.book.sheets.items():
        part = package.sheets[key]
        if sheet.title == POINTS_SHEET:
            package.replace(part, r"<sheetData>.*</sheetData>", "<sheetData/>")
        cell = r"<c( [^>]*?)(?:/>|>.*?</c>)"
        package.replace(part, cell, partial(_frozen, calculator, sheet))
        if re.search("<f[ >/]", package.text(part)):
            raise InputError(f"{path.name} is laid out unusually. Save it in Excel and try again.")
        package.replace(part, r"<sheetCalcPr\b[^>]*/>", "")
        # A template leaves its inputs open, and the copy must not. A user's password stays.
        package.replace(part, r"<sheetProtection\b(?![^>]*(?:assword|hashValue))[^>]*/>", "")
        if "<sheetProtection" not in package.text(part):
            package.replace(part, r"</sheetData>|<sheetData ?/>", rf"\g<0>{_LOCK}")
    package.replace("xl/styles.xml", r'(<protection\b[^>]*?\blocked=")(?:0|false)', r"\g<1>1")
    package.remove("calcChain")
    package.drop_unused_links()
    return package.close()


def _frozen(calculator: Calculator, sheet: Sheet, cell: re.Match[str]) -> str:
    from openpyxl.utils.cell import coordinate_to_tuple

    reference = re.search(r' r="([A-Z]+[0-9]+)"', cell[1])
    position = coordinate_to_tuple(reference[1]) if reference else (0, 0)
    if not isinstance(sheet.cells.get(position), Formula):
        return cell[0]
    kept = "".join(re.findall(r' [rs]="[^"]*"', cell[1]))
    return f"<c{kept}{_content(calculator.value(sheet, *position))}</c>"


def _content(value: Any) -> str:
    from openpyxl.utils.datetime import to_excel

    if isinstance(value, Error):
        # Newer errors need metadata beside the cell, so they become the classic one.
        name = "#VALUE!" if value in ("#SPILL!", "#CALC!") or ":" in value else value
        return f' t="e"><v>{name}</v>'
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v>'
    if isinstance(value, str):
        text = escape(re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", value))
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is>' if text else ">"
    is_time = isinstance(value, datetime.date | datetime.time | datetime.timedelta)
    return f"><v>{to_excel(value) if is_time else value!r}</v>"
