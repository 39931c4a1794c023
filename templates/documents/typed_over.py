"""Finding values that were typed over a workbook's formulas, in any format of any template."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from spanlife.core.verdict import Unsettled
from spanlife.templates.documents.document import Document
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
    named = {name: area for name in document.names() if (area := document.area(name))}
    places = [
        (area.sheet, area.top, area.left)
        for name, area in named.items()
        if _SINGLE.fullmatch(name)
        and name not in constants
        and not is_formula(area.sheet.cells.get((area.top, area.left)))
    ]
    tables = [area for name, area in named.items() if name.startswith("table_")]
    places += [place for area in (*tables, *computed) for place in _among_formulas(area)]
    return places + _in_working_cells(named[frame.STATUS_NAME].sheet, tables)


def _among_formulas(area: Area) -> Iterator[Place]:
    """Numbers in a column that is otherwise formulas, below its heading."""
    sheet = area.sheet
    for column in range(area.left, area.right + 1):
        body = {row: sheet.cells.get((row, column)) for row in range(area.top + 1, area.bottom + 1)}
        if any(map(is_formula, body.values())):
            yield from ((sheet, row, column) for row, cell in body.items() if type(cell) is float)


def _in_working_cells(sheet: Sheet, tables: list[Area]) -> list[Place]:
    """Between their heading and any table beneath, no number is ever typed."""
    top = next((row for (row, _), cell in sheet.cells.items() if cell == frame.WORKING), None)
    if top is None:
        return []
    below = (area.top for area in tables if area.sheet is sheet and area.top > top)
    bottom = min(below, default=sheet.rows + 1)
    return [
        (sheet, row, column)
        for (row, column), cell in sheet.cells.items()
        if top < row < bottom and type(cell) is float
    ]
