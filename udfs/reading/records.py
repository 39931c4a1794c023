"""A range with one record a row, such as a list of mixes or of cores."""

import re
from collections.abc import Iterator, Sequence
from itertools import compress, islice
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import choice
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import (
    HEADER_WITHIN,
    Column,
    agreed_unit,
    column_places,
    column_unit,
    find_heading_row,
    holds_units,
)

_SUMMARIES = re.compile(r"(?i)\s*((grand |sub)?totals?|sum|averages?|avg\.?|mean):?\s*")
_PERCENTS = (Kind.PERCENT, Kind.OF_BINDER, Kind.OF_CONCRETE)


def is_summary(label: Any) -> bool:
    """Whether a row's first cell calls it a total or an average."""
    return bool(_SUMMARIES.fullmatch(str(label)))


def without_unit(cell: Any, unit: Unit) -> Any:
    """A cell that repeats its column's unit, as "2 in" or "6%", less that unit."""
    if not isinstance(cell, str):
        return cell
    return cell.strip().removesuffix("%" if unit.kind in _PERCENTS else f" {unit.name}")


class Record(NamedTuple):
    """One filled row. Its cells are checked as they are asked for, so a bad row can stand alone."""

    table: "Records"
    row: int
    cells: dict[Column, Any]
    summarises: bool = False  # the last row, and labelled Total or the like

    def place(self, column: Column) -> str:
        return f"{self.table.name}: {column.label} (row {self.row})"

    def require_own(self) -> None:
        """Refuses a row that only sums up the others."""
        if self.summarises:
            raise InputError(
                f"{self.table.name}: row {self.row} seems to be a total or an average of the "
                "others. Delete it, or give it another name."
            )

    def text(self, column: Column) -> str:
        if cells.error_name(cell := self.cells.get(column)):
            cells.refuse_error(cell, self.place(column))
        return cells.text(cell)

    def choice(self, column: Column, options: Sequence[str]) -> str:
        """The option as it is properly spelled, or "" where an optional column is blank."""
        if not column.required and not self.text(column):
            return ""
        return choice(self.text(column), self.place(column), options)

    def number(self, column: Parameter) -> float:
        value = self.optional(column)
        if value is None:
            raise InputError(f"{self.place(column)} is blank. Enter a number, or clear the row.")
        return value

    def unusual(self, column: Parameter) -> list[str]:
        """A warning, if the cell is outside its column's usual range."""
        value, unit = self.optional(column), self.table.units.get(column)
        if not (value and unit and column.usual):
            return []
        low, high = column.usual
        if low * (1 - 1e-9) <= value <= high * (1 + 1e-9):
            return []
        shown, low_end, high_end = (unit.show(unit.from_solver(v), 4) for v in (value, low, high))
        return [
            f"{self.place(column)} is {shown}, outside the usual {low_end} to {high_end}. Check "
            "the value and its unit."
        ]

    def optional(self, column: Parameter) -> float | None:
        """In the solver's unit, and within the column's limits; None for a blank."""
        cell = self.cells.get(column)
        if cells.is_not_given(cell):
            return None
        self.require_own()
        unit = self.table.units[column]
        given = cells.number(without_unit(cell, unit), self.place(column), self.table.mark)
        value, low, high = unit.to_solver(given), column.lowest, column.highest
        if low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high):
            return min(max(value, low), high)
        others = filter(None, map(column.unit, column.units))
        meant = next(
            (u.name for u in others if u.kind is unit.kind and low <= u.to_solver(given) <= high),
            "",
        )
        raise InputError(
            f"{self.place(column)} is {unit.show(given)}."
            + f" Did you mean {meant}? Then change the heading." * (meant not in ("", unit.name))
            + f" Enter {unit.from_solver(low):.4g} to {unit.show(unit.from_solver(high), 5)}."
        )


class Records(Sequence[Record]):
    """The filled rows below the header. `units` holds the unit of each column of numbers found.

    Rows above the header, blank rows and columns with other headings are passed over. A unit
    stands in the heading or in a row of its own beneath; failing both, `system` chooses it.
    """

    def __init__(
        self, given: Cells, columns: Sequence[Column], name: str, system: str | None = None
    ) -> None:
        self.name, grid = name, cells.grid(given, name)
        filled = (each for each in enumerate(grid, 1) if not cells.is_blank_row(each[1]))
        rows = list(islice(filled, HEADER_WITHIN + 1))
        top = find_heading_row(rows, columns, name)
        self._header = above = rows[top][0]
        found = column_places(rows[top][1], columns, f"{name}: the header (row {above})")
        numeric = {c: place for c, place in found.items() if isinstance(c, Parameter)}
        written = {column: unit for column, (_, unit) in numeric.items()}
        self.has_units_row = bool(rows[top + 1 :]) and holds_units(rows[top + 1][1], numeric)
        if self.has_units_row:
            above, beneath = rows[top + 1]
            written = {
                c: agreed_unit(c, unit, beneath[i], name) for c, (i, unit) in numeric.items()
            }
        self.units = {c: column_unit(c, text, name, system) for c, text in written.items()}
        self.columns = tuple(found)
        self.places = {column: index for column, (index, _) in found.items()}
        # Held by column, and a Record made only when asked for: a list may be very long.
        body = [[row[index] for row in grid[above:]] for index, _ in found.values()]
        kept = [not cells.is_blank_row(row) for row in zip(*body, strict=True)]
        self._numbers = list(compress(range(above + 1, len(grid) + 1), kept))
        self.by_column = {c: list(compress(own, kept)) for c, own in zip(found, body, strict=True)}
        self.mark = cells.decimal_mark(
            cell for column in numeric for cell in self.by_column[column] if type(cell) is str
        )
        last = self._numbers[-1] if len(self) > 2 else 0
        self._total = last if is_summary(grid[last - 1][0]) else 0

    def __len__(self) -> int:
        return len(self._numbers)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        number, own = self._numbers[index], {c: each[index] for c, each in self.by_column.items()}
        return Record(self, number, own, number == self._total)

    def __iter__(self) -> Iterator[Record]:
        return map(self.__getitem__, range(len(self)))

    def beside(self, header: Sequence[str], results: Grid) -> Grid:
        """One row of results per record, each in the same row as its record, to stand beside it."""
        placed = {self._header: list(header)} | {
            record.row: row for record, row in zip(self, results, strict=True)
        }
        return [placed.get(n, [None] * len(header)) for n in range(1, max(placed) + 1)]
