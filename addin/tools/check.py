"""Check inputs: what is wrong or doubtful in a workbook, and where."""

import re
from dataclasses import dataclass

from spanlife.core import InputError
from spanlife.templates.catalog import template_of
from spanlife.templates.formulas.calculator import Area
from spanlife.templates.reading.document import Document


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
    if table is None:
        return ()
    sheet = table.sheet
    rows = {int(number) for number in re.findall(r"\b[Rr]ow (\d+)", message)}
    places = [Area(sheet, row, table.left, row, table.right) for row in sorted(rows)]
    for name in {**document.calculator.book.names, **sheet.names}:
        area = document.area(name)
        if area and area.sheet is sheet and area.top == area.bottom < table.top:
            label = str(sheet.cells.get((area.top, area.left - 1), "")).partition(" (")[0]
            if label and re.search(rf"(^|[:.] ){re.escape(label)}(:| is | must )", message):
                places.append(area)
    return tuple(places)
