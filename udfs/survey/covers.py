"""A cover survey: columns headed Cover, or a grid of readings with one such heading or none."""

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs import cells
from spanlife.udfs.cells import Cells
from spanlife.udfs.columns import Records
from spanlife.udfs.heading_units import unit_in
from spanlife.udfs.headings import known_columns
from spanlife.udfs.survey import readings, stations

READING = Parameter(
    "cover", "Cover", (*COVER.aliases, "Depth", "Reading", "Cover reading"),
    Kind.LENGTH, ("in", "mm", "cm"), 1e-3, COVER.highest, 0,
)  # fmt: skip


def read_covers(given: Cells, unit: Unit, name: str) -> tuple[Array, tuple[str, ...]]:
    """In m, and any warnings. `unit` is that of readings with none of their own."""
    rows = cells.grid(given, name)
    top = next((i for i, row in enumerate(rows[:200]) if known_columns([row], [READING])), None)
    if top is None:
        found = readings.measurements(rows, name)
        unit = unit_in(found.heading, Kind.LENGTH, name, unit)
        return _plausible(found.values * unit.scale, unit, name), found.warnings
    header, system = rows[top], {"in": "US", "mm": "SI"}.get(unit.name)
    if len(header) > 1 and all(map(cells.is_blank, header[1:])):
        own = Records([header], [READING], name, system).units[READING]
        found = readings.measurements(cells.from_row([*rows[top + 1 :], [None]], top + 2), name)
        return _plausible(found.values * own.scale, own, name), found.warnings
    headed = [i for i, cell in enumerate(header[:200]) if known_columns([[cell]], [READING])]
    grid, columns = np.full((len(rows), len(headed)), np.nan), []
    for number, i in enumerate(headed):
        place = f"{name}, column {i + 1}" if len(headed) > 1 else name
        kept = (i,) if 0 in headed else (0, i)  # the first column may label a row as an average
        column = cells.from_row([[row[k] for k in kept] for row in rows[top:]], top + 1)
        records = Records(column, [READING], place, system)
        own = records.units[READING]
        read = {record.row - 1: value for record in records if (value := record.optional(READING))}
        columns.append(_plausible(np.array([*read.values()]), own, place))
        grid[[*read], number] = columns[-1] / own.scale
    stations.refuse_stations(stations.trimmed(grid), name)
    return np.concatenate(columns), ()


def _plausible(covers: Array, unit: Unit, name: str) -> Array:
    if len(covers) and not (
        READING.lowest <= covers.min() <= covers.max() <= READING.highest * (1 + 1e-9)
        and covers.mean() >= COVER.lowest
    ):
        low, high = (unit.from_solver(end) for end in (covers.min(), covers.max()))
        raise InputError(
            f"{name}: the readings run from {low:g} to {unit.show(high)}, which is no cover. "
            'Correct them, or give their unit in a heading: "Cover (in)" or "Cover (mm)".'
        )
    return covers
