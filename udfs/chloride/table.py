"""The input table of the fib chloride model, read and written."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cache

import numpy as np

from spanlife.core.chloride import FibInputs
from spanlife.core.chloride import fib_parameters as parameters
from spanlife.core.chloride.preset_tables import PresetRow
from spanlife.core.chloride.presets import published_rows
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Beta
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.input_table import Row, Table, read_table
from spanlife.udfs.scatter import scatter_doubts

_FIELDS = tuple(field.name for field in fields(FibInputs))


@dataclass(frozen=True)
class FibTable:
    """A table, the model's inputs from it, and all that a user should be told about them."""

    table: Table
    inputs: FibInputs
    warnings: tuple[str, ...]


def read_fib_table(cells: Cells, first_row: int = 1) -> FibTable:
    table = read_table(cells, parameters.FIB_PARAMETERS, first_row)
    inputs = FibInputs(
        **{key: table.rows[key].distribution for key in _FIELDS if key in table.rows}
    )
    doubts = [f"{row.raw.place}: {d}" for row in table.rows.values() if (d := _doubt(row))]
    # One doubt about a row is enough.
    doubted = tuple(w.partition(": ")[0] for w in table.warnings if not isinstance(w, Note))
    rows = table.rows.items()
    own = {k: row for k, row in rows if row.raw.place not in doubted and not _is_published(row)}
    doubts += scatter_doubts(own, parameters.LEAST_SCATTER)
    return FibTable(table, inputs, (*table.warnings, *doubts, *_oddities(table, inputs)))


def _oddities(table: Table, inputs: FibInputs) -> Iterator[str]:
    def place(key: str) -> str:
        return table.rows[key].raw.place

    if inputs.initial_chloride.mean >= inputs.critical_chloride.mean:
        yield (
            f"{place('initial_chloride')}: it is at or above the critical chloride, so the steel "
            "is at risk from the start. Check both rows."
        )
    if not inputs.surface_chloride.mean:
        yield f"{place('surface_chloride')}: it is 0, so no chloride can enter. Enter the site's."
    if inputs.cover.mean <= inputs.transfer_function.mean:
        yield (
            f"{place('cover')}: it is within the transfer function's depth, so the steel sees the "
            "surface chloride from the start. Check both rows."
        )
    aging = inputs.aging_exponent
    bounded = isinstance(aging, Beta) and aging.upper <= 1
    if not bounded and (share := float(aging.at_least(np.array(1 + 1e-9)))) > 0.025:
        yield (
            f"{place('aging_exponent')}: {share:.0%} of this distribution lies above 1, and counts "
            "as 1. Consider Beta from 0 to 1."
        )


def _published_sd(row: PresetRow) -> float | None:
    return row.cov * row.mean if row.cov is not None and row.mean is not None else row.sd


@cache
def _doubtful(parameter: Parameter) -> list[tuple[PresetRow, float, bool]]:
    """Each doubtful row, the scale of its unit, and whether a sound row has the same numbers."""
    rows = [row for row in published_rows() if row.parameter is parameter]
    sound = {(row.mean, row.sd) for row in rows if not row.doubt}
    return [(r, unit_named(r.unit).scale, (r.mean, r.sd) in sound) for r in rows if r.doubt]


@cache
def _published_moments(parameter: Parameter) -> set[tuple[str, str]]:
    rows = (row for row in published_rows() if row.parameter is parameter and row.mean)
    return {
        _moments(unit_named(row.unit).scale, row.mean or 0, _published_sd(row) or 0) for row in rows
    }


def _moments(scale: float, mean: float, sd: float) -> tuple[str, str]:
    return f"{scale * mean:.6g}", f"{scale * sd:.6g}"


def _is_published(row: Row) -> bool:
    """Whether an agency gives this mean and sd, as VDOT does its alloys' fixed thresholds."""
    given = _moments(1, row.distribution.mean, row.distribution.sd)
    return given in _published_moments(row.raw.parameter)


def _doubt(row: Row) -> str:
    """Doubtful values are known by their numbers, so they warn however they got into the table."""
    for published, scale, also_sound in _doubtful(row.raw.parameter):
        if (
            math.isclose(row.distribution.mean, scale * (published.mean or 0), rel_tol=1e-7)
            and math.isclose(row.distribution.sd, scale * (published.sd or 0), rel_tol=1e-7)
            and (not also_sound or published.source in row.raw.notes)
        ):
            return published.doubt
    return ""


def preset_grid(rows: Sequence[PresetRow], system: str = "US") -> Grid:
    """Preset rows as an input table, with a Source column."""
    table: Grid = [[*HEADER, "Source"]]
    for row in rows:
        printed = unit = unit_named(row.unit)
        if system == "SI":
            unit = unit_named(row.si_unit)
        mean, lower, upper = (
            None if value is None else unit.from_solver(printed.to_solver(value))
            for value in (row.mean, row.lower, row.upper)
        )
        sd = _published_sd(row)
        numbers = mean, None if sd is None else sd * printed.scale / unit.scale, lower, upper
        tidy: list[float | str | None] = [
            None if n is None else float(f"{n:.12g}") for n in numbers
        ]
        if sd is None and row.cov is not None:
            tidy[1] = f"{row.cov:g} × mean"
        source = f"{row.source}. Warning: {row.doubt}" if row.doubt else row.source
        table.append([row.parameter.label, unit.name or None, row.distribution, *tidy, source])
    return table
