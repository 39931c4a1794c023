"""A cover survey: columns headed Cover, or a grid of readings with one such heading or none."""

from dataclasses import replace
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells, stations
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.header import find_row
from spanlife.udfs.reading.headings import Named, identify, is_heading, long_heading
from spanlife.udfs.reading.measurements import is_station, measurements
from spanlife.udfs.reading.records import Records, column_unit

READING = Parameter(
    "cover", "Cover",
    (*COVER.aliases, "Depth", "Reading", "Cover reading", "Depth to rebar", "Rebar depth"),
    Kind.LENGTH, ("in", "mm", "cm"), 1e-3, COVER.highest, 0,
)  # fmt: skip
_BY_NAME = replace(READING, aliases=("Rebar cover", "Cover to rebar", "Cover to steel"))


def names_cover(cell: Any) -> Named | None:
    named = identify(cell, (READING,))
    if not is_heading(cell) or (named and (not named.unit or READING.fitting_unit(named.unit))):
        return named
    long = long_heading(cell, _BY_NAME)
    return long if long and long.unit else named


def read_covers(given: Cells, unit: Unit, name: str) -> tuple[Array, tuple[str, ...]]:
    """In m, and any warnings. `unit` is that of readings with none of their own."""
    rows = cells.grid(given, name)
    top = find_row(rows, lambda row: any(map(names_cover, row[:200])))
    if top is None:
        return _grid(rows, unit, name)
    headed = {i: named for i, cell in enumerate(rows[top][:200]) if (named := names_cover(cell))}
    units = {i: column_unit(READING, each.unit or unit.name, name) for i, each in headed.items()}
    filled = [i for i, cell in enumerate(rows[top]) if not cells.is_blank(cell)]
    others = [rows[top][i] for i in filled[1:]]
    below = [row for row in rows[top + 1 : top + 5] if any(map(names_cover, row[:200]))]
    if below and not others:  # it was a title
        return read_covers(cells.from_row(rows[top + 1 :], top + 2), units[filled[0]], name)
    # One heading over a grid, or in its corner with the stations beside it.
    only_labels = all(is_station(cell) or not is_heading(cell) for cell in others)
    if len(rows[0]) > 1 and [*headed] == filled[:1] and only_labels:
        return _grid(cells.from_row(rows[top:], top + 1), units[filled[0]], name)
    grid, columns = np.full((len(rows), len(headed)), np.nan), []
    for number, (i, named) in enumerate(headed.items()):
        place = f"{name}, column {i + 1}" if len(headed) > 1 else name
        # The first column may label a row as an average.
        body = [[None if 0 in headed else row[0], row[i]] for row in rows[top + 1 :]]
        heading = f"{READING.label} ({named.unit})" if named.unit else READING.label
        column = cells.from_row([[None, heading], *body], top + 1)
        records = Records(column, [READING], place, unit.system)
        own = records.units[READING]
        read = {record.row - 1: value for record in records if (value := record.optional(READING))}
        columns.append(_plausible(np.array([*read.values()]), own, place))
        grid[[*read], number] = columns[-1] / own.scale
    stations.refuse_stations(stations.trimmed(grid), name)
    return np.concatenate(columns), _left_out(rows[top:], min(headed), name)


def _grid(rows: Grid, usual: Unit, name: str) -> tuple[Array, tuple[str, ...]]:
    read = measurements(rows, name, usual)
    unit = read.unit or usual
    return _plausible(read.values * unit.scale, unit, name), read.warnings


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
