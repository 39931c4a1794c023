"""Finding what was typed over a workbook's formulas, in any format of any template."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from spanlife.core.verdict import Unsettled
from spanlife.templates.documents.document import TEMPLATE_NAME, Document
from spanlife.templates.documents.own_formulas import is_own
from spanlife.templates.formulas.calculator import Area, address
from spanlife.templates.writing import frame
from spanlife.templates.writing.typed_over import warning
from spanlife.udfs.reading.workbook import Formula, Sheet

Place = tuple[Sheet, int, int]
_SINGLE = re.compile("result_.*|verdict|input_check|inputs_ready|choice_problem")
_MOST_NAMED = 3


def is_formula(cell: Any) -> bool:
    """Not one such as =1.5, which is a typed value too."""
    if not isinstance(cell, Formula):
        return False
    return bool(re.search("[A-Za-z]", re.sub('"[^"]*"', "", cell.text)))


def is_live(document: Document) -> bool:
    """Whether it is a template that calculates, and not a report or a values-only copy."""
    area = document.area(frame.STATUS_NAME)
    if area is None:
        return False
    return sum(map(is_formula, area.sheet.cells.values())) > 10


def has_own_formula(document: Document, part: str, place: Place) -> bool:
    """Whether the cell holds a formula that its template has in that `part`."""
    sheet, row, column = place
    return is_own(document.text(TEMPLATE_NAME), part, sheet.cells.get((row, column)))


def typed_over(
    document: Document, computed: Iterable[Area] = (), constants: Collection[str] = ()
) -> list[str]:
    """A warning that names the cells, if there are any.

    `computed` are more columns of formulas, and `constants` names the results that have none.
    """
    places = typed_places(document, computed, constants)
    cells = list(dict.fromkeys(address(*place) for place in places))
    if not cells:
        return []
    more = f" and {len(cells) - _MOST_NAMED:,} more" if len(cells) > _MOST_NAMED else ""
    return [Unsettled(warning(", ".join(cells[:_MOST_NAMED]) + more))]


def typed_places(
    document: Document, computed: Iterable[Area] = (), constants: Collection[str] = ()
) -> list[Place]:
    if not is_live(document):
        return []
    template = document.text(TEMPLATE_NAME)
    return [
        (sheet, row, column)
        for part, (sheet, row, column) in calculated(document, computed)
        if part not in constants and not is_own(template, part, sheet.cells.get((row, column)))
    ]


def calculated(document: Document, computed: Iterable[Area] = ()) -> Iterator[tuple[str, Place]]:
    """The cells that should hold the template's formulas, each after the name of its part."""
    named = {name: area for name in document.names() if (area := document.area(name))}
    tables = {name: area for name, area in named.items() if name.startswith("table_")}
    for name, area in named.items():
        if _SINGLE.fullmatch(name):
            yield name, (area.sheet, area.top, area.left)
    for name, area in (*tables.items(), *(("beside a list", each) for each in computed)):
        yield from ((name, place) for place in among_formulas(area))
    for place in _working_cells(named[frame.STATUS_NAME].sheet, tables.values()):
        yield "working cells", place


def _is_number_or_formula(cell: Any) -> bool:
    return type(cell) is float or isinstance(cell, Formula)


def among_formulas(area: Area) -> Iterator[Place]:
    """The cells of each column that has formulas, below its heading."""
    sheet = area.sheet
    for column in range(area.left, area.right + 1):
        body = {row: sheet.cells.get((row, column)) for row in range(area.top + 1, area.bottom + 1)}
        if any(map(is_formula, body.values())):
            rows = (row for row, cell in body.items() if _is_number_or_formula(cell))
            yield from ((sheet, row, column) for row in rows)


def _working_cells(sheet: Sheet, tables: Iterable[Area]) -> list[Place]:
    """Between their heading and any table beneath, no number is ever typed."""
    top = next((row for (row, _), cell in sheet.cells.items() if cell == frame.WORKING), None)
    if top is None:
        return []
    below = (area.top for area in tables if area.sheet is sheet and area.top > top)
    bottom = min(below, default=sheet.rows + 1)
    return [
        (sheet, row, column)
        for (row, column), cell in sheet.cells.items()
        if top < row < bottom and _is_number_or_formula(cell)
    ]
