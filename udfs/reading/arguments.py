"""Scalar arguments that may be given ranges, so that one call spills many results."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.names import one_of, quoted
from spanlife.core.units import FOOT, INCH, PSI, parse_unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.numbers import Limits, decimal_mark, is_plain_number, read_quantity

MAX_RESULTS = 100_000
UNITS_HELP = '"SI" (the default) or "US".'
MM_OR_INCHES = {"SI": ("mm", 1e-3), "US": ("in", INCH)}
M_OR_FEET = {"SI": ("m", 1.0), "US": ("ft", FOOT)}
MPA_OR_PSI = {"SI": ("MPa", 1e6), "US": ("psi", PSI)}
_RANGES = list, tuple, range, np.ndarray
_FIRST = np.zeros(1, np.intp)
_SYSTEMS = {"": "SI", "si": "SI", "metric": "SI", "us": "US", "imperial": "US"}


def unit_system(units: Cells, name: str = "units") -> str:
    """Either "SI" or "US"."""
    given = cells.word(units, name)
    system = _SYSTEMS.get(given.lower().replace(".", ""))
    if system is None:
        raise InputError(f'{name} is {quoted(given)}. Enter "SI" or "US".')
    return system


def choice(value: Cells, name: str, options: Sequence[str], default: str = "") -> str:
    """One of `options`, however it is typed. A blank takes `default`, if there is one."""
    return one_of(cells.word(value, name) or default, name, options)


@dataclass(frozen=True)
class Scalar:
    """How one numeric argument is read. The limits and the default are in the solver's unit."""

    name: str
    lowest: float
    highest: float
    default: float | None = None  # NaN leaves the default to the function
    units: Mapping[str, tuple[str, float]] = field(default_factory=dict)  # name and scale
    advice: str = ""
    whole: bool = False

    def unit(self, system: str) -> tuple[str, float]:
        return self.units.get(system, ("", 1.0))

    def limits(self, system: str) -> Limits:
        scale = self.unit(system)[1]
        return self.lowest / scale, self.highest / scale

    def allows(self, value: Array) -> NDArray[np.bool_]:
        slack = 1e-9 * abs(value)  # a limit converted to inches and back is still allowed
        return (value >= self.lowest - slack) & (value <= self.highest + slack)

    def if_plain(self, value: Cells, system: str) -> float | None:
        """One number that is plainly allowed, in the solver's unit. Excel gives it as a range."""
        if type(value) is list and len(value) == 1 and type(value[0]) is list:
            value = value[0][0] if len(value[0]) == 1 else None
        if not is_plain_number(value) or (self.whole and value % 1):
            return None
        number: float = value * self.unit(system)[1]
        return number if self.lowest <= number <= self.highest else None

    def one(self, value: Cells, system: str = "SI") -> float:
        """An argument that may not be a range."""
        return float(Spill([(self, value)], system, limit=1).columns[0][0])

    def refusal(self, place: str, value: float, system: str) -> InputError:
        unit, scale = self.unit(system)
        other = "US" if system == "SI" else "SI"
        other_unit, other_scale = self.unit(other)
        hint = ""
        if other_unit not in (unit, "") and self.allows(np.array(value * other_scale)):
            hint = f' Did you mean {other_unit}? Then set units to "{other}".'
        limits = f"{self.lowest / scale:.4g} to {self.highest / scale:.5g} {unit}".strip()
        shown = f"{value:g} {unit}".strip()
        return InputError(f"{place} is {shown}.{hint} Enter {limits}{self.advice}.")


class Spill:
    """Arguments broadcast to one shape, as flat arrays in the solver's units.

    Where every range is blank, the result is blank too. A column and a row make a table.
    """

    def __init__(
        self, given: Sequence[tuple[Scalar, Cells]], system: str = "SI", limit: int = MAX_RESULTS
    ) -> None:
        self._is_range = any(isinstance(value, _RANGES) for _, value in given)
        self._shape, self._filled = (1, 1), _FIRST
        numbers = [scalar.if_plain(value, system) for scalar, value in given]
        if None in numbers:
            self._broadcast(given, system, limit)
        else:
            self.columns = [np.array([number]) for number in numbers]

    def _broadcast(self, given: Sequence[tuple[Scalar, Cells]], system: str, limit: int) -> None:
        tables = [_numbers(scalar, value, system, limit) for scalar, value in given]
        shapes = {table.shape for table in tables}
        self._shape = max(rows for rows, _ in shapes), max(columns for _, columns in shapes)
        if any(n not in (1, most) for s in shapes for n, most in zip(s, self._shape, strict=True)):
            sizes = ", ".join(
                f"{scalar.name} is {table.shape[0]} by {table.shape[1]}"
                for (scalar, _), table in zip(given, tables, strict=True)
                if table.size > 1
            )
            raise InputError(f"The ranges differ in size: {sizes}. Select ranges of one size.")
        _require_size(self._shape[0] * self._shape[1], limit)
        filled = np.full(self._shape, self._shape == (1, 1))
        crossed = len(shapes - {(1, 1)}) > 1
        for table in tables:
            if table.size > 1:
                filled |= ~np.isnan(table)
        for (scalar, _), table in zip(given, tables, strict=True):
            if crossed and 1 < table.size < filled.size and scalar.default is not np.nan:
                filled &= ~np.isnan(table)  # a blank heading of a two-way table
        self._filled = np.flatnonzero(filled)
        self.columns = [
            self._column(scalar, table) for (scalar, _), table in zip(given, tables, strict=True)
        ]

    def _column(self, scalar: Scalar, table: Array) -> Array:
        column = (table + np.zeros(self._shape)).ravel()[self._filled]
        blank = np.isnan(column)
        if blank.any():
            if scalar.default is None:
                where = self.where(int(blank.argmax())) if table.size > 1 else ""
                raise InputError(f"{scalar.name}{where} is blank. Enter a number.")
            column[blank] = scalar.default
        return column

    def where(self, index: int) -> str:
        """Names the cell of the result that entry `index` of a column belongs to."""
        return _position(int(self._filled[index]), self._shape)

    def in_line(self, values: Sequence[Any]) -> list[Any]:
        """One value per entry of a column, with a blank for each blank cell before the last."""
        spread = dict(zip(self._filled.tolist(), values, strict=True))
        return [spread.get(i, "") for i in range(max(spread, default=-1) + 1)]

    def result(self, values: Array | Sequence[float | str]) -> Result:
        """One value per entry of a column, back in the shape of the arguments."""
        flat: list[Any] = values.tolist() if isinstance(values, np.ndarray) else list(values)
        if not self._is_range:
            return flat[0]
        rows, columns = self._shape
        if len(flat) < rows * columns:
            flat = self.in_line(flat)
            flat += [""] * (rows * columns - len(flat))
        return [flat[start : start + columns] for start in range(0, len(flat), columns)]

    def each(self, compute: Callable[..., float | str]) -> Result:
        """The result of a calculation that takes one set of arguments at a time."""
        entries = list(zip(*(column.tolist() for column in self.columns), strict=True))
        answers = {entry: compute(*entry) for entry in dict.fromkeys(entries)}
        return self.result([answers[entry] for entry in entries])


def _require_size(count: int, limit: int) -> None:
    if count > limit:
        raise InputError(
            f"The ranges ask for {count:,} results, and the limit for one call is {limit:,}. "
            "Select fewer cells."
        )


def _position(index: int, shape: tuple[int, ...]) -> str:
    row, column = divmod(index, shape[1])
    sides = f"row {row + 1}", f"column {column + 1}"
    parts = [side for side, length in zip(sides, shape, strict=True) if length > 1]
    return f" ({', '.join(parts)} of the range)" if parts else ""


def _numbers(scalar: Scalar, value: Cells, system: str, limit: int) -> Array:
    """The argument in the solver's unit, with NaN for a blank."""
    rows = cells.grid(value, scalar.name)
    shape = len(rows), len(rows[0])
    _require_size(shape[0] * shape[1], limit)
    flat = [cell for row in rows for cell in row]
    unit, scale = scalar.unit(system)
    if all(type(cell) is float and -1e9 < cell < 1e300 for cell in flat):
        numbers = np.array(flat)
    else:
        mark = decimal_mark(flat)

        def read(i: int, cell: Any) -> float:
            if cells.is_blank(cell):
                return np.nan
            place, plausible = scalar.name + _position(i, shape), scalar.limits(system)
            return read_quantity(cell, place, parse_unit(unit), mark, plausible)

        numbers = np.array([read(i, cell) for i, cell in enumerate(flat)])
    converted = numbers * scale
    refused = ~(scalar.allows(converted) | np.isnan(numbers))
    if refused.any():
        i = int(refused.argmax())
        raise scalar.refusal(scalar.name + _position(i, shape), float(numbers[i]), system)
    if scalar.whole and (broken := numbers % 1 > 0).any():
        i = int(broken.argmax())
        raise InputError(
            f"{scalar.name}{_position(i, shape)} is {numbers[i]:g}. "
            f"Enter a whole number{scalar.advice}."
        )
    return np.minimum(np.maximum(converted, scalar.lowest), scalar.highest).reshape(shape)
