"""A cover survey: columns headed Cover, or a grid of readings with one such heading or none."""

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.field_data import readings
from spanlife.udfs.reading import cells, stations
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.heading_units import unit_in
from spanlife.udfs.reading.headings import known_columns
from spanlife.udfs.reading.records import Records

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
    filled = [cell for cell in header if not cells.is_blank(cell)]
    # One heading over a grid, or in its corner with the stations beside it.
    if len(header) > 1 and header[0] is filled[0] and not any(map(readings.is_heading, filled[1:])):
        own = Records([header[:1]], [READING], name, system).units[READING]
        found = readings.measurements(cells.from_row(rows[top:], top + 1), name)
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
    return np.concatenate(columns), _left_out(rows[top:], headed[0], name)


def _left_out(rows: Grid, first: int, name: str) -> tuple[str, ...]:
    """A warning of numbers under no heading, to the right of the first column of covers."""
    for index, (heading, *body) in enumerate(zip(*rows, strict=True)):
        digits = (cells.text(cell)[:1].isdigit() for cell in body)
        if index > first and cells.is_blank(heading) and any(digits):
            return (
                f"{name}: column {index + 1} has numbers but no heading, so it is left out. Head "
                "it Cover, or Notes.",
            )
    return ()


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
