"""A range with one record a row, such as a list of mixes or of cores."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from operator import itemgetter
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.core.entries import Entries, Entry
from spanlife.core.entry_checks import within
from spanlife.core.names import quoted
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Deterministic
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import choice
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.header import Layout, Place
from spanlife.udfs.reading.headings import Column, identify
from spanlife.udfs.reading.numbers import decimal_mark, read_quantity

_SUMMARIES = re.compile(
    r"(?i)\s*((grand |sub)?totals?|sum|averages?|avg|mean|median|min(imum)?|max(imum)?"
    r"|std?\.? ?dev)\.?:?\s*"
)


def is_summary(label: Any) -> bool:
    """Whether a row's first cell calls it a total, an average or the like."""
    return bool(_SUMMARIES.fullmatch(str(label)))


def read_value(cell: Any, place: str, column: Parameter, unit: Unit, mark: str | None) -> float:
    """A cell of a row or column of numbers, in that row's or column's unit."""
    low, high = map(unit.from_solver, column.usual or (column.lowest, column.highest))
    return read_quantity(cell, place, unit, mark, (low, high), column.unit)


def checked_value(cell: Any, place: str, column: Parameter, unit: Unit, mark: str | None) -> float:
    """In the solver's unit, and within the column's limits."""
    given = read_value(cell, place, column, unit, mark)
    value, low, high = unit.to_solver(given), column.lowest, column.highest
    if within(value, low, high):
        return min(max(value, low), high)
    others = filter(None, map(column.unit, column.units))
    meant = next(
        (u.name for u in others if u.kind is unit.kind and low <= u.to_solver(given) <= high),
        "",
    )
    hint = "" if meant in ("", unit.name) else f" Did you mean {meant}? Then change the heading."
    raise InputError(
        f"{place} is {unit.show(given)}.{hint} "
        f"Enter {unit.from_solver(low):.4g} to {unit.show(unit.from_solver(high), 5)}."
    )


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

    def name(self, column: Column) -> str:
        return self.text(column) or f"Row {self.row}"

    def means(self, columns: Iterable[Parameter]) -> Entries:
        """Its filled cells among these, as fixed values, with a warning for each unusual one."""
        rows, warnings = {}, []
        for column in columns:
            mean = self.number(column) if column.required else self.optional(column)
            if mean is not None:
                unit, place = self.table.units[column], self.place(column)
                rows[column.key] = Entry.of(column, Deterministic(mean), unit, place)
                warnings += self.unusual(column)
        return Entries(rows, warnings=tuple(warnings))

    def unusual(self, column: Parameter) -> list[str]:
        """A warning, if the cell is outside its column's usual range."""
        value, unit = self.optional(column), self.table.units.get(column)
        if not (value and unit and column.usual):
            return []
        low, high = column.usual
        if within(value, low, high):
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
        table = self.table
        return checked_value(cell, self.place(column), column, table.units[column], table.mark)


class Records(Sequence[Record]):
    """The filled rows below the header. `units` holds the unit of each column of numbers found.

    Rows above the header, blank rows and columns with other headings are passed over. A unit
    stands in the heading or in a row of its own beneath; failing both, `system` chooses it.
    """

    def __init__(
        self,
        given: Cells,
        columns: Layout | Sequence[Column],
        name: str,
        system: str | None = None,
        example: str = "",
    ) -> None:
        layout = columns if isinstance(columns, Layout) else Layout(tuple(columns))
        self.name, grid = name, cells.to_read(given, name)
        top = layout.closest(grid, name, example)
        self.header, self.header_row = [*grid[top]], top + 1
        place = f"{name}: the header (row {top + 1})"
        places = layout.places(self.header, place)
        self.columns = tuple(places)
        self.places = {column: index for column, (index, _) in places.items()}
        named = (identify(cell, layout.columns) for cell in self.header)
        self.unknown = [
            i for i, each in enumerate(named) if not each and i not in self.places.values()
        ]
        layout.refuse_slips((self.header[i] for i in self.unknown), places, place)
        layout.require(self.header, places, place)
        numeric = {c: place for c, place in places.items() if isinstance(c, Parameter)}
        written = {column: unit for column, (_, unit) in numeric.items()}
        below = next((n for n in range(top + 1, len(grid)) if not cells.is_blank_row(grid[n])), top)
        self.has_units_row = below > top and _holds_units(grid[below], numeric)
        above = top + 1
        if self.has_units_row:
            above = below + 1
            written = {
                c: _agreed(c, unit, grid[below][i], name) for c, (i, unit) in numeric.items()
            }
        self.units = {c: column_unit(c, text, name, system) for c, text in written.items()}
        # Held by column, and a Record made only when asked for: a list may be very long.
        body = {c: [*map(itemgetter(index), grid[above:])] for c, (index, _) in places.items()}
        types = {column: set(map(type, body[column])) for column in numeric}
        self.all_numbers = {column for column, kinds in types.items() if kinds == {float}}
        self._numbers: Sequence[int] = range(above + 1, len(grid) + 1)
        if not self.all_numbers:  # some rows may be blank
            kept = [not cells.is_blank_row(row) for row in zip(*body.values(), strict=True)]
            self._numbers = list(compress(self._numbers, kept))
            body = {column: list(compress(own, kept)) for column, own in body.items()}
        self.by_column = body
        typed = (body[column] for column in numeric if str in types[column])
        self.mark = decimal_mark(cell for own in typed for cell in own if type(cell) is str)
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

    def in_their_rows(self, header: Sequence[str], results: Grid) -> Grid:
        """One row of results per record, each in the same row as its record, to stand beside it."""
        placed = {self.header_row: list(header)} | {
            record.row: row for record, row in zip(self, results, strict=True)
        }
        return [placed.get(n, [None] * len(header)) for n in range(1, max(placed) + 1)]


def _holds_units(row: Sequence[Any], numeric: dict[Parameter, Place]) -> bool:
    filled = {c: row[i] for c, (i, _) in numeric.items() if not cells.is_not_given(row[i])}
    return bool(filled) and all(
        isinstance(cell, str) and cell.strip() != "1" and column.fitting_unit(cell)
        for column, cell in filled.items()
    )


def _agreed(column: Parameter, in_heading: str, beneath: Any, name: str) -> str:
    below = "" if cells.is_not_given(beneath) else cells.text(beneath)
    if in_heading and below and column.unit(in_heading) != column.unit(below):
        raise InputError(
            f"{name}: {column.label} is headed {quoted(in_heading)} but the row beneath says "
            f"{quoted(below)}. Keep one."
        )
    return in_heading or below


def column_unit(column: Parameter, text: str, name: str, system: str | None = None) -> Unit:
    """The unit as written, or else the system's."""
    text = text or (column.units[system == "SI"] if system else "")
    if unit := column.fitting_unit(text):
        is_share = column.kind is Kind.NUMBER and unit.kind is Kind.PERCENT
        return Unit("%", Kind.PERCENT, 0.01) if is_share else unit
    cause = f"is in {quoted(text)}, which does not fit it" if text else "has no unit"
    offered = (
        f'"{column.label} ({u})"' if u else column.label for u in dict.fromkeys(column.units)
    )
    raise InputError(f"{name}: the {column.label} column {cause}. Head it {' or '.join(offered)}.")
