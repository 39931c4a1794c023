"""Half-cell potentials and a chain drag, as a survey reports them."""

import math
import re

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data.signs import HALF_CELL as NAME
from spanlife.core.field_data.signs import Signs
from spanlife.core.verdict import Note
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.measurements import measurements
from spanlife.udfs.registry import warn, worksheet_function

MOST_READINGS = 20_000
DELAMINATED = Scalar("delaminated_pct", 0, 100, np.nan, advice=", in percent of the area")
POTENTIALS_HELP = "Half-cell potentials against copper sulfate, in mV or V: a grid or a column."
DELAMINATED_HELP = "Percent of the area that a chain drag finds delaminated, with what is patched."
CLASSES = ("Corroding: below −350 mV", "Uncertain", "Passive: above −200 mV")
_OTHER_ELECTRODE = re.compile(r"(?i)ag\W*agcl|silver|calomel|\bsce\b")
_LARGEST_IN_VOLTS = 2
_UNSIGNED = 100  # mV; few decks have half of their readings above this


def _potentials(given: Cells) -> tuple[Array, tuple[str, ...]]:
    rows = cells.grid(given, NAME)
    if not any(cells.text(cell).lstrip("+-−–.")[:1].isdigit() for row in rows for cell in row):
        return np.empty((0, 0)), ()
    words = " ".join(cell for row in rows[:5] for cell in row if isinstance(cell, str))
    if other := _OTHER_ELECTRODE.search(words):
        raise InputError(
            f"{NAME}: the heading names another electrode, {other[0]}. ASTM C876's limits are for "
            "copper sulfate: convert the readings, and change the heading."
        )
    read = measurements(given, NAME)
    if len(read.values) > MOST_READINGS:
        raise InputError(f"{NAME} has over {MOST_READINGS:,} readings. Select fewer.")
    if not len(read.values):
        return np.empty((0, 0)), ()
    grid, warnings = read.grid, read.warnings
    if abs(read.values).max() <= _LARGEST_IN_VOLTS:
        grid, warnings = 1000 * grid, (*warnings, Note(f"{NAME}: the readings are taken as volts."))
    elif re.search(r"(?i)\b(v|volts?)\b", read.heading) and "mv" not in read.heading.lower():
        raise InputError(f"{NAME}: the heading says volts, but the readings are in mV. Change it.")
    if np.nanmedian(grid) > _UNSIGNED:
        raise InputError(
            f"{NAME}: most readings are positive, as when the meter's leads are swapped. Enter "
            "them with their minus signs."
        )
    return grid, warnings


def read_signs(half_cell: Cells, delaminated: Cells) -> tuple[Signs, tuple[str, ...]]:
    """And any warnings."""
    (grid, warnings), percent = _potentials(half_cell), DELAMINATED.one(delaminated)
    if 0 < percent < 1:
        warnings += (
            f"The delaminated area is taken as {percent:g}%, not {100 * percent:g}%. Enter it in "
            "percent, or 0 for a trace.",
        )
    return Signs(grid, None if math.isnan(percent) else percent / 100), warnings


def classes_grid(signs: Signs) -> Grid:
    rows: Grid = [[*pair] for pair in zip(CLASSES, signs.shares, strict=True)]
    read = signs.readings
    return [*rows, ["Readings", float(len(read))], ["Lowest (mV)", float(read.min())]]


@worksheet_function(potentials=POTENTIALS_HELP)
def HALF_CELL(potentials: Cells) -> Result:
    """The shares of a half-cell survey that are corroding, uncertain and passive by ASTM C876.
    Station labels around the grid are passed over.
    """
    signs, warnings = read_signs(potentials, None)
    if not len(signs.readings):
        raise InputError("potentials holds no readings. Select the grid.")
    warn(warnings)
    return classes_grid(signs)
