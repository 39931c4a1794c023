"""The one workbook reader: a whole workbook with its formulas, or a long sheet line by line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.udfs.reading.files import MAX_FILLED_CELLS, Line
from spanlife.udfs.reading.workbook_formats import Cell, Page, as_workbook, open_pages

MAX_UNPACKED_BYTES = 30_000_000
_MAX_STREAMED_BYTES = 600_000_000
_MAX_SCANNED_CELLS = 20_000_000
_WIDEST_LINE = 300
POINTS_SHEET = "Spanlife points"  # hidden; only plain formulas use it, so it is never read


@dataclass(frozen=True)
class Formula:
    """`anchor` is the first cell of the array formula that this cell belongs to, if any."""

    text: str
    anchor: tuple[int, int] | None = None


@dataclass
class Sheet:
    """Cells by (row, column), counted from 1."""

    title: str
    hidden: bool = False
    cells: dict[tuple[int, int], Any] = field(default_factory=dict)
    percent: set[tuple[int, int]] = field(default_factory=set)  # cells formatted as a percentage
    names: dict[str, str] = field(default_factory=dict)
    rows: int = 1
    columns: int = 1


@dataclass
class Workbook:
    """Sheets and names are keyed in lower case, since Excel ignores case."""

    name: str
    sheets: dict[str, Sheet]
    names: dict[str, str]


def read_workbook(data: bytes, name: str, stored: bool = False) -> Workbook:
    """Read a workbook from memory. `stored` takes each formula's saved result in its place."""
    with as_workbook(name):
        pages, names = open_pages(data, name, stored, MAX_UNPACKED_BYTES)
        book, filled, scanned = Workbook(name, {}, names), 0, 0
        for page in pages:
            sheet = Sheet(page.title, page.hidden, names=page.names)
            book.sheets[page.title.lower()] = sheet
            for number, row in enumerate(() if page.title == POINTS_SHEET else page.rows(), 1):
                scanned += len(row) + 1
                for column, cell in enumerate(row, 1):
                    if cell.value is not None:
                        filled += _store(sheet, (number, column), cell, MAX_FILLED_CELLS - filled)
                if filled > MAX_FILLED_CELLS or scanned > _MAX_SCANNED_CELLS:
                    raise InputError(
                        f"{name} has more than the limit of {MAX_FILLED_CELLS:,} filled cells, or "
                        "cells far to the right on many rows. Copy the inputs to a new workbook."
                    )
            sheet.rows = max((row for row, _ in sheet.cells), default=1)
            sheet.columns = max((column for _, column in sheet.cells), default=1)
    return book


def _is_percent(cell: Cell) -> bool:
    return "%" in cell.number_format.replace('"%"', "").replace("\\%", "")


def as_percent(value: float) -> str:
    """A cell formatted as a percentage is read as it is shown, "0.6%", and not as 0.006."""
    return f"{100 * value:.12g}%"


def _store(sheet: Sheet, position: tuple[int, int], cell: Cell, room: int) -> int:
    """Returns how many cells this one fills; none is stored if that is more than `room`."""
    if _is_percent(cell):
        sheet.percent.add(position)
    if cell.data_type != "f":
        # setdefault: what is stored in the other cells of an array formula is a result.
        value = float(cell.value) if type(cell.value) is int else cell.value
        sheet.cells.setdefault(position, value)
    elif isinstance(cell.value, str):
        sheet.cells.setdefault(position, Formula(cell.value))
    else:
        from openpyxl.utils import range_boundaries

        left, top, right, bottom = range_boundaries(cell.value.ref)
        size = (right - left + 1) * (bottom - top + 1)
        formula = Formula(getattr(cell.value, "text", None) or "=TABLE()", (top, left))
        for row in range(top, bottom + 1 if size <= room else top):
            sheet.cells.update(((row, column), formula) for column in range(left, right + 1))
        return size
    return 1


def require_sheet(wanted: str | None, titles: Sequence[str], name: str) -> None:
    if wanted is not None and wanted.lower() not in map(str.lower, titles):
        known = ", ".join(map(quoted, titles))
        raise InputError(f"{name} has no sheet {quoted(wanted)}. Choose one of {known}.")


def sheet_lines(data: bytes, name: str, wanted: str | None) -> list[tuple[str, Iterator[Line]]]:
    """The title and the lines of the sheet wanted, or of each one that is not hidden."""
    with as_workbook(name):
        pages = open_pages(data, name, False, _MAX_STREAMED_BYTES)[0]
    require_sheet(wanted, [page.title for page in pages], name)
    return [
        (page.title, _lines(page, index, data, name))
        for index, page in enumerate(pages)
        if (page.title.lower() == wanted.lower() if wanted else not page.hidden)
    ]


def _lines(page: Page, index: int, data: bytes, name: str) -> Iterator[Line]:
    """A formula gives the result saved with it. Those are read only once a formula is met."""
    rows, results = enumerate(page.rows(), 1), None
    while True:
        with as_workbook(name):
            chunk = [(number, row[:_WIDEST_LINE]) for number, row in islice(rows, 500)]
            lines = [Line(number, [*map(_shown, row)]) for number, row in chunk]
            for line, (number, row) in zip(lines, chunk, strict=True):
                if formulas := [i for i, cell in enumerate(row) if cell.data_type == "f"]:
                    if results is None:
                        stored = open_pages(data, name, True, _MAX_STREAMED_BYTES)[0][index]
                        results = enumerate(stored.rows(), 1)
                    saved = next(cells for at, cells in results if at == number)
                    for i in formulas:
                        is_unsaved = saved[i].value is None and saved[i].data_type != "str"
                        line.cells[i] = "#UNCALCULATED!" if is_unsaved else _shown(saved[i])
        if not lines:
            return
        yield from lines


def _shown(cell: Cell) -> Any:
    is_share = type(cell.value) in (int, float) and _is_percent(cell)
    return as_percent(cell.value) if is_share else cell.value
