"""Cells as a laboratory writes them: "0.5-1.0" for a depth, "<0.01" or "ND" for a chloride."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import INCH, Kind, Unit
from spanlife.core.verdict import Note
from spanlife.udfs.reading import cells, stations
from spanlife.udfs.reading.cells import Cells

BARE_PERCENT = Unit("%", Kind.OF_CONCRETE)
CHLORIDE_UNITS = ("lb/yd³", "% concrete", "ppm", "kg/m³", "% binder")
LAB_UNITS = (
    BARE_PERCENT,
    *(Unit(name, Kind.OF_CONCRETE, 1e-4) for name in ("ppm", "mg/kg", "µg/g", "ppm concrete")),
)
# fmt: off
DEPTH = Parameter(
    "depth", "Depth", ("Depth interval", "Depth range", "Sample depth", "Mid depth", "x"),
    Kind.LENGTH, ("in", "mm", "cm"), 0, 200 * INCH, 0, required=False,
)
CHLORIDE = Parameter(
    "chloride", "Chloride",
    ("Chlorides", "Cl", "Chloride content", "Chloride concentration", "Total chloride"),
    Kind.OF_BINDER, CHLORIDE_UNITS, 0, 1e6, 0, required=False, own_units=LAB_UNITS,
)
# fmt: on
_UNDETECTED = {"nd", "bdl", "bql", "lod", "loq", "dl", "mdl", "rl", "notdetected", "trace"}
_INTERVAL = re.compile(r"(.*?[0-9.½¼¾])\s*(?:[-–—−]|\bto\b)\s*([0-9.½¼¾].*)", re.IGNORECASE)
_WITH_UNIT = re.compile(r"([^a-zA-Z%\"µ]*?[0-9.½¼¾])\s*((?![eE][-+−]?[0-9]|[x×])[a-zA-Z%\"µ].*)")
_FRACTION = re.compile(r"(?:([0-9]{1,2}) +)?([0-9]{1,2})/(2|4|8|16)")
_VULGAR = str.maketrans({"½": " 1/2", "¼": " 1/4", "¾": " 3/4"})
_LONGEST = 80


def is_heading(cell: Any) -> bool:
    """Text that starts with a letter, and is no way of saying that a value is missing."""
    text = cells.text(cell) if isinstance(cell, str) else ""
    known = cells.is_not_given(text) or name_key(text) in _UNDETECTED or cells.error_name(text)
    return text[:1].isalpha() and not known


def _split_unit(text: str, column: Parameter) -> tuple[str, Unit | None]:
    found = _WITH_UNIT.fullmatch(text) if len(text) < _LONGEST else None
    unit = column.unit(found[2]) if found else None
    return (found[1], unit) if found and unit and column.accepts(unit) else (text, None)


def _length(text: str, place: str, mark: str | None) -> float:
    if fraction := _FRACTION.fullmatch(text.translate(_VULGAR).strip()):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    return cells.number(text, place, mark)


def depth(cell: Any, place: str, mark: str | None, unit: Unit) -> float:
    """In m, or NaN for a gap. A layer counts at its middle, as in ASTM C1556."""
    if cells.is_not_given(cell):
        return math.nan
    if isinstance(cell, str) and not cells.error_name(cell):
        text = cells.text(cell).lstrip("'")
        interval = _INTERVAL.fullmatch(text) if len(text) < _LONGEST else None
        parts = (
            interval.groups() if interval else re.split(r"(?<=[mn\"])\s*[-–]\s*", text, maxsplit=1)
        )
        ends = [_split_unit(part, DEPTH) for part in parts]
        unit = ends[-1][1] or unit
        values = [_length(end, place, mark) * (own or unit).scale for end, own in ends]
        if values[0] > values[-1]:
            raise InputError(f'{place} is {quoted(text)}. Write a layer from the top: "0.5-1.0".')
    else:
        values = [cells.number(cell, place, mark) * unit.scale]
    if not 0 <= values[0] <= values[-1] <= DEPTH.highest:
        raise InputError(
            f"{place} is {quoted(cells.text(cell))}. Enter a depth below the surface, of 0 to "
            f"{unit.show(DEPTH.highest / unit.scale)}. If Excel took a layer such as 1-2 for a "
            "date, format the cell as text and retype it."
        )
    return sum(values) / len(values)


class ChlorideCells:
    """Reads the chlorides of one range, which must all be in one unit."""

    def __init__(self, mark: str | None, unit: Unit | None = None) -> None:
        self._mark, self._unit = mark, unit
        self._undetected: list[str] = []

    @property
    def warnings(self) -> list[str]:
        return [
            f"{place} is not detected, with no limit given, so any such value is left out. To "
            'count it, write the limit: "<0.01".'
            for place in self._undetected[:1]
        ]

    def read(self, cell: Any, place: str) -> tuple[float, bool]:
        """The value, or NaN for a gap, and whether it is a detection limit."""
        if cells.is_not_given(cell):
            return math.nan, False
        below = False
        if isinstance(cell, str) and not cells.error_name(cell):
            text = cells.text(cell).lstrip("'")
            if name_key(text[:_LONGEST]) in _UNDETECTED:
                self._undetected.append(place)
                return math.nan, False
            below = text[:1] in "<≤＜"
            cell, unit = _split_unit(text.lstrip("<≤＜= ") if below else text, CHLORIDE)
            self._agree(unit, place)
        value = cells.number(cell, place, self._mark)
        if not (value == 0 or 1e-30 < value <= CHLORIDE.highest):
            raise InputError(
                f"{place} is {value:g}. Enter a chloride content of 0 or more, or a detection "
                'limit as "<0.01".'
            )
        return value, below

    def _agree(self, unit: Unit | None, place: str) -> None:
        known = self._unit = self._unit or unit
        if unit and known and (unit.kind, unit.scale) != (known.kind, known.scale):
            if unit is BARE_PERCENT and known.kind is Kind.OF_BINDER:
                return
            raise InputError(
                f"{place} is in {unit.name}, but the other chlorides are in {known.name}. "
                "Use one unit throughout."
            )


@dataclass(frozen=True)
class Measurements:
    """`heading` is "" if there is none."""

    values: Array
    heading: str
    warnings: tuple[str, ...]


def measurements(given: Cells, name: str) -> Measurements:
    """The numbers of a range of any shape. It may have gaps, one heading, and stations."""
    rows = cells.grid(given, name)
    filled = [
        (r, c, cell)
        for r, row in enumerate(rows)
        for c, cell in enumerate(row)
        if not cells.is_not_given(cell)
    ]
    headings = [is_heading(cell) for *_, cell in filled[:2]]
    if headings == [True, True]:
        raise InputError(f"{name} has several headings. Select only the one column of values.")
    heading = cells.text(filled.pop(0)[2]) if headings and headings[0] else ""
    mark = cells.decimal_mark(cell for *_, cell in filled)
    grid = np.full((len(rows), len(rows[0])), np.nan)
    for r, c, cell in filled:
        place = f"{name} (row {r + 1}{f', column {c + 1}' * (len(rows[0]) > 1)})"
        grid[r, c] = value = cells.number(cell, place, mark)
        if value and not 1e-60 <= abs(value) <= 1e60:
            raise InputError(f"{place} is {value:g}, which is out of scale. Correct it.")
    grid, warnings = stations.trimmed(grid), []
    if stations.has_stations(grid):
        grid = grid[1:, 1:]
        warnings.append(
            Note(f"{name}: the top row and first column are taken as stations, not as readings.")
        )
    stations.refuse_stations(grid, name)
    return Measurements(grid[~np.isnan(grid)], heading, tuple(warnings))
