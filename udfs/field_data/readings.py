"""Cells as a laboratory writes them: "0.5-1.0" for a depth, "<0.01" or "ND" for a chloride."""

import math
import re
from dataclasses import replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import INCH, Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.numbers import is_fraction, read_number, read_quantity, split_unit

BARE_PERCENT = Unit("%", Kind.OF_CONCRETE)
CHLORIDE_UNITS = ("lb/yd³", "% concrete", "ppm", "kg/m³", "% binder")
LAB_UNITS = (BARE_PERCENT,)
# fmt: off
DEPTH = Parameter(
    "depth", "Depth",
    ("Depth interval", "Depth range", "Sample depth", "Mid depth", "Midpoint", "x"),
    Kind.LENGTH, ("in", "mm", "cm"), 0, 200 * INCH, 0, required=False,
)
CHLORIDE = Parameter(
    "chloride", "Chloride",
    ("Chlorides", "Cl", "Chloride content", "Chloride concentration", "Total chloride"),
    Kind.OF_BINDER, CHLORIDE_UNITS, 0, 1e6, 0, required=False, own_units=LAB_UNITS,
)
LAYER_TOP = replace(
    DEPTH, key="top", label="Depth from",
    aliases=("From", "Top", "Top depth", "Depth top", "From depth", "Start depth", "Depth start"),
)
LAYER_FOOT = replace(
    DEPTH, key="foot", label="Depth to",
    aliases=("To", "Bottom", "Bottom depth", "Depth bottom", "To depth", "End depth", "Depth end"),
)
# fmt: on
_INTERVAL = re.compile(
    r"""(.*?[0-9.½¼¾](?: ?(?:[mc]m|in\.?|["”]))?)\s*(?:[-–—−]|\bto\b)\s*([0-9.½¼¾].*)""",
    re.IGNORECASE,
)
_LONGEST = 80
_USUAL_PPM = 100, 1e5  # settles whether "3,100" is in thousands


def depth(cell: Any, place: str, mark: str | None, unit: Unit) -> float:
    """In m, or NaN for a gap. A layer counts at its middle, as in ASTM C1556."""
    if cells.is_not_given(cell):
        return math.nan
    ends = [cell]
    if isinstance(cell, str) and len(text := cells.text(cell).lstrip("'")) < _LONGEST:
        number, written = split_unit(text)
        is_one = is_fraction(number if DEPTH.fitting_unit(written) else text)  # as "1-1/2" is
        interval = None if is_one else _INTERVAL.fullmatch(text)
        ends = [*interval.groups()] if interval else ends
        if written := split_unit(ends[-1])[1]:  # it counts for both ends
            unit = DEPTH.fitting_unit(written) or unit
    values = [read_quantity(end, place, unit, mark) * unit.scale for end in ends]
    if values[0] > values[-1]:
        raise InputError(f'{place} is {quoted(cell)}. Write a layer from the top: "0.5-1.0".')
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
        self._plausible = (0, 100) if unit else (0, CHLORIDE.highest)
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
            if cells.is_undetected(text):
                self._undetected.append(place)
                return math.nan, False
            below = text[:1] in "<≤＜"
            cell = text.lstrip("<≤＜= ") if below else text
            number, written = split_unit(cell)
            if unit := CHLORIDE.fitting_unit(written):
                self._agree(unit, place)
                cell = number
        in_ppm = self._unit is not None and self._unit.name.startswith("ppm")
        value = read_number(cell, place, self._mark, _USUAL_PPM if in_ppm else self._plausible)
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
