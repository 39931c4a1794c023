"""Check inputs: what is wrong or doubtful in a workbook, and where."""

import re
from dataclasses import dataclass

from spanlife.core import InputError
from spanlife.templates.catalog import template_of
from spanlife.templates.documents.document import Document
from spanlife.templates.formulas.calculator import Area


@dataclass(frozen=True)
class Check:
    """Either an error or any number of warnings, and the cells that they speak of."""

    error: str | None
    warnings: tuple[str, ...]
    places: tuple[Area, ...]


def check(document: Document) -> Check:
    try:
        warnings = template_of(document).read(document, None, None).warnings
    except InputError as error:
        return Check(str(error), (), _places(document, str(error)))
    return Check(None, warnings, _places(document, " ".join(warnings)))


def _places(document: Document, message: str) -> tuple[Area, ...]:
    """Messages name a table's rows by number, and other inputs by the label to their left."""
    try:
        table = document.table()
    except InputError:
        return ()
    sheet = document.sheet or (table.sheet if table else None)
    names = {**document.calculator.book.names, **(sheet.names if sheet else {})}
    inputs = (n for n in names if not n.startswith("table_") and not n.endswith("_results"))
    areas = [area for name in inputs if (area := document.area(name))]
    tables = [area for area in (table, *areas) if area and area.bottom > area.top]
    rows = {
        (int(n), label)
        for label, n in re.findall(r"([^.:]*?) ?\(?\b(?:[Rr]ow |cell [B-G])(\d+)", message)
    }
    places = []
    for row, label in sorted(rows):
        holding = [area for area in tables if area.top <= row <= area.bottom]
        named = [area for area in holding if _is_labelled(area, row, label)]
        if candidates := named or [area for area in holding if area is table]:
            area = candidates[0]
            places.append(Area(area.sheet, row, area.left, row, area.right))
    for area in areas:
        if area.top == area.bottom:
            label = str(area.sheet.cells.get((area.top, area.left - 1), "")).partition(" (")[0]
            pattern = rf"(^|[:.] ){re.escape(label)}( \([^)0-9]*\))?(:| is | must )"
            if label and re.search(pattern, message):
                places.append(area)
    return tuple(places)


def _is_labelled(area: Area, row: int, words: str) -> bool:
    """Whether these words end with the label of this row of a table, or one of its headings."""
    cells = [(row, area.left), *((area.top, c) for c in range(area.left, area.right + 1))]
    labels = (str(area.sheet.cells.get(cell, "")).partition(" (")[0] for cell in cells)
    return any(label and words.endswith(label) for label in labels)
