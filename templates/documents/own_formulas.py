"""Telling a template's own formulas from any other, in every release.

`own_formulas.txt` has the CRC-32 of each released formula with the section where it stands, and of
each section as a whole. A spreadsheet rewrites cell references as rows and columns move, so a
reference counts by what it points at: the label of the row, and which of the template's columns.
"""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib import resources
from typing import Any

from spanlife.templates.documents.document import TEMPLATE_NAME, YOURS_NAME, Document
from spanlife.templates.documents.formula_parts import Cells, parts
from spanlife.templates.formulas.calculator import Area
from spanlife.templates.writing import frame
from spanlife.udfs.reading.workbook import Formula, Sheet

Place = tuple[Sheet, int, int]
_RowNames = dict[tuple[str, int], str]  # by sheet and row
WORKING = "working cells"
_SINGLE = re.compile("result_.*|verdict|input_check|inputs_ready|choice_problem")


@cache
def released() -> frozenset[str]:
    listed = resources.files("spanlife.templates.documents").joinpath("own_formulas.txt")
    return frozenset(listed.read_text("ascii").split())


def is_formula(cell: Any) -> bool:
    """Not one such as =1.5, which is a typed value too."""
    if not isinstance(cell, Formula):
        return False
    return bool(re.search("[A-Za-z]", re.sub('"[^"]*"', "", cell.text)))


class OwnFormulas:
    """Where one design's formulas stand. `sections` has its tables' and its working cells.

    A user's own defined names are passed over, unless the workbook `is_new` from its template.
    """

    def __init__(self, document: Document, is_new: bool = False) -> None:
        self._template = document.text(TEMPLATE_NAME)
        self.named = {name: area for name in document.names() if (area := document.area(name))}
        own = {
            name: area
            for name, area in self.named.items()
            if is_new or self.name_digest(name) in released()
        }
        self.singles = {name: area for name, area in own.items() if _SINGLE.fullmatch(name)}
        tables = {name: area for name, area in own.items() if name.startswith("table_")}
        self.sections = {name: [*among_formulas(area)] for name, area in tables.items()}
        status = self.named.get(frame.STATUS_NAME)
        self.sections[WORKING] = _working_cells(status.sheet, tables.values()) if status else []
        self._columns = {
            (sheet.title, column)
            for places in self.sections.values()
            for sheet, row, column in places
            if isinstance(sheet.cells[row, column], Formula)
        }
        self._rows = _row_names(self.sections[WORKING])
        for name, area in sorted(self.singles.items()):
            self._rows.setdefault((area.sheet.title, area.top), name)
        if yours := self.named.get(YOURS_NAME):
            self._rows |= _sortable_rows(yours, self._rows)

    def has(self, section: str, place: Place) -> bool:
        """Whether the cell holds a formula that the template has in that section."""
        return self.digest(section, place) in released()

    def is_whole(self, section: str) -> bool:
        """Whether the section has every formula, each in its place."""
        return self.section_digest(section) in released()

    def digest(self, section: str, place: Place) -> str:
        """Empty if the cell has no formula."""
        sheet, row, column = place
        if not isinstance(cell := sheet.cells.get((row, column)), Formula):
            return ""
        found = parts(cell.text)
        words = [p if isinstance(p, str) else self._reference(p, sheet, row) for p in found]
        # A list's columns have no formulas to be counted among, so their order counts too.
        in_row = [p for p in found if isinstance(p, Cells) and p.top == row]
        beside = [end for cells in in_row for end in (cells.left, cells.right)]
        return self._crc(section, (*words, *(str(sorted(beside).index(each)) for each in beside)))

    def name_digest(self, section: str) -> str:
        return self._crc(section, ["is a section"])

    def section_digest(self, section: str) -> str:
        return self._crc(section, (self.digest(section, p) for p in self.sections[section]))

    def _crc(self, section: str, words: Iterable[str]) -> str:
        return f"{zlib.crc32(' '.join((self._template, section, *words)).encode()):08x}"

    def _reference(self, cells: Cells, sheet: Sheet, own_row: int) -> str:
        if cells.sheet not in ("", sheet.title.lower()):
            return "another sheet"
        _, top, left, bottom, right = cells
        if left != right:
            for area in self.named.values():
                if area.sheet is sheet and (area.left, area.right) == (left, right):
                    if top == bottom == own_row:
                        return "this row of a named range"
                    if (area.top, area.bottom) == (top, bottom):
                        return "a named range"
        return " to ".join(
            f"{'this row' if row == own_row else self._row(sheet, row)} "
            f"{self._column(sheet, column)}"
            for row, column in ((top, left), (bottom, right))
        )

    def _row(self, sheet: Sheet, row: int) -> str:
        return self._rows.get((sheet.title, row)) or _label(sheet, row)

    def _column(self, sheet: Sheet, column: int) -> str:
        """Counted among the columns with the template's formulas, which an inserted one lacks."""
        before = sum(title == sheet.title and other < column for title, other in self._columns)
        return f"{'at' if (sheet.title, column) in self._columns else 'after'} {before}"


def _label(sheet: Sheet, row: int) -> str:
    """The text that starts the row, even if a few blank columns were inserted before it."""
    filled = (sheet.cells[row, column] for column in range(1, 6) if (row, column) in sheet.cells)
    first = next(filled, None)
    return first if isinstance(first, str) else type(first).__name__


def _row_names(places: Sequence[Place]) -> _RowNames:
    """Each row's label, numbered since labels repeat."""
    names, seen = _RowNames(), Counter[str]()
    for sheet, row, _ in places:
        if (sheet.title, row) not in names:
            label = _label(sheet, row)
            seen[label] += 1
            names[sheet.title, row] = f"{label} {seen[label]}"
    return names


def _sortable_rows(area: Area, known: _RowNames) -> _RowNames:
    """Chloride's own values may be sorted, so their rows are only counted. A note's row is not."""
    sheet = area.sheet
    labels = {_label(sheet, row) for title, row in known if title == sheet.title}
    rows = [row for row in range(area.top + 1, area.bottom + 1) if _label(sheet, row) in labels]
    return {(sheet.title, row): f"your row {number}" for number, row in enumerate(rows, 1)}


def is_number_or_formula(cell: Any) -> bool:
    return type(cell) is float or isinstance(cell, Formula)


def among_formulas(area: Area) -> Iterator[Place]:
    """The numbers and formulas of each column that has formulas, below its heading."""
    sheet = area.sheet
    for column in range(area.left, area.right + 1):
        body = {row: sheet.cells.get((row, column)) for row in range(area.top + 1, area.bottom + 1)}
        if any(map(is_formula, body.values())):
            rows = (row for row, cell in body.items() if is_number_or_formula(cell))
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
        for row, column in sorted(sheet.cells)
        if top < row < bottom and is_number_or_formula(sheet.cells[row, column])
    ]
