"""A range of depths and a range of chlorides, read as one core or as many side by side."""

import itertools
from dataclasses import dataclass

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import Profiles
from spanlife.core.units import Unit
from spanlife.udfs.field_data import fits, readings
from spanlife.udfs.field_data.readings import CHLORIDE, DEPTH, ChlorideCells
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import is_heading, split_heading, unit_in
from spanlife.udfs.reading.numbers import decimal_mark


@dataclass(frozen=True)
class ProfileRanges:
    profiles: Profiles
    initial: Array
    warnings: list[str]


def _turned(rows: Grid) -> Grid:
    return [list(column) for column in zip(*rows, strict=True)]


def _aligned(depths: Cells, chlorides: Cells) -> tuple[Grid, Grid]:
    """Both with a row per depth. The depths have one column, or one per core."""
    x, y = cells.grid(depths, "depths"), cells.grid(chlorides, "chlorides")
    sizes = f"depths is {len(x)} by {len(x[0])} and chlorides is {len(y)} by {len(y[0])}"
    if len(x) == 1:
        x, y = _turned(x), _turned(y) if len(y[0]) == len(x[0]) else y
    elif len(y) == 1:
        y = _turned(y)
    if len(x) != len(y) or len(x[0]) not in (1, len(y[0])):
        raise InputError(f"The ranges differ in size: {sizes}. Give one chloride for each depth.")
    return x, y


def _chloride_unit(heading: object) -> Unit | None:
    return CHLORIDE.fitting_unit(split_heading(str(heading), CHLORIDE.fitting_unit)[1])


def read_ranges(depths: Cells, chlorides: Cells, initial: Cells, unit: Unit) -> ProfileRanges:
    """A heading may stand above the values, and its unit then counts in place of `unit`."""
    x, y = _aligned(depths, chlorides)
    chloride_unit, first = None, 1
    if is_heading(x[0][0]):
        units = {unit_in(heading, "depths", unit) for heading in x[0] if heading}
        if len(units) > 1:
            raise InputError("depths has headings in different units. Use one unit throughout.")
        unit, chloride_unit = units.pop(), _chloride_unit(y[0][0])
        x, y, first = x[1:], y[1:], 2
    filled = (i for i in reversed(range(len(y))) if not all(map(cells.is_blank, x[i] + y[i])))
    count = next(filled, -1) + 1
    if not count:
        raise InputError("depths and chlorides hold no values. Select the cells of the profile.")
    x, y = x[:count], y[:count]
    fits.require_size(len(y[0]), count)
    texts = [cell for row in (*x, *y) for cell in row if type(cell) is not float]
    mark = decimal_mark(texts)
    reader = ChlorideCells(mark, chloride_unit)

    def place(name: str, row: int, column: int, rows: Grid) -> str:
        core = f" of core {column + 1}" if len(rows[0]) > 1 else ""
        return f"{name} (point {row + first}{core})"

    deep, odd = _plain(x, DEPTH.highest / unit.scale)
    deep *= unit.scale
    for r, c in odd:
        deep[r, c] = readings.depth(x[r][c], place("depths", r, c, x), mark, unit)
    values, odd = _plain(y, CHLORIDE.highest)
    below = np.zeros(values.shape, dtype=bool)
    for r, c in odd:
        values[r, c], below[r, c] = reader.read(y[r][c], place("chlorides", r, c, y))
    deep = np.broadcast_to(deep, values.shape)
    if len(no_depth := np.argwhere(np.isnan(deep) & ~np.isnan(values))):
        r, c = no_depth[0]
        raise InputError(
            f"{place('depths', r, c, x)} is blank, but has a chloride beside it. Enter the depth, "
            "or clear the chloride."
        )
    given = itertools.chain(*cells.grid(initial, "initial"))
    base = np.array([read_initial(reader, cell) for cell in given])
    profiles = Profiles(*(np.ascontiguousarray(each.T) for each in (deep, values, below)))
    return ProfileRanges(profiles, per_core(base, len(y[0]), "initial"), reader.warnings)


def read_initial(reader: ChlorideCells, cell: object) -> float:
    """A blank is 0, and a value under a detection limit is half that limit."""
    value, below = reader.read(cell, "initial")
    return 0.0 if np.isnan(value) else value / 2 if below else value


def per_core(values: Array, cores: int, name: str) -> Array:
    if len(values) not in (1, cores):
        raise InputError(
            f"{name} has {len(values):,} values for {cores:,} core(s). Give one, or one a core."
        )
    return values


def _plain(rows: Grid, highest: float) -> tuple[Array, list[list[int]]]:
    """The cells that are ordinary numbers, all at once, and the places of the others."""
    values = np.array([[c if type(c) is float else -1.0 for c in row] for row in rows])
    return values, np.argwhere(~((values > 1e-30) & (values <= highest))).tolist()
