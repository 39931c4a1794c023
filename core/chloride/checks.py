"""The fib chloride model's inputs from entries, and what is doubtful about them."""

import math
from collections.abc import Iterator
from dataclasses import fields
from functools import cache, partial

import numpy as np

from spanlife.core.chloride import fib_parameters as parameters
from spanlife.core.chloride.fib import FibInputs, fib_margin
from spanlife.core.chloride.fib_reliability import fib_curve
from spanlife.core.chloride.presets import published_rows
from spanlife.core.entries import Checked, Entries, Entry
from spanlife.core.model import Model
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Beta
from spanlife.core.scatter import scatter_doubts
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note, about

_FIELDS = tuple(field.name for field in fields(FibInputs))


def build(table: Entries) -> Checked[FibInputs]:
    inputs = FibInputs(**{k: table.rows[k].distribution for k in _FIELDS if k in table.rows})
    doubts = [about(row.place, d) for row in table.rows.values() if (d := _doubt(row))]
    # One doubt about a row is enough.
    doubted = tuple(w.partition(": ")[0] for w in table.warnings if not isinstance(w, Note))
    for key, row in table.rows.items():
        too_little = [*scatter_doubts({key: row}, parameters.LEAST_SCATTER)]
        if too_little and row.place not in doubted and not _is_published(row):
            doubts += too_little
    return table.checked(inputs, (*doubts, *_oddities(table, inputs)))


def _oddities(table: Entries, inputs: FibInputs) -> Iterator[str]:
    def place(key: str) -> str:
        return table.rows[key].place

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


@cache
def _doubtful(parameter: Parameter) -> list[tuple[float, float, str, str]]:
    """Each doubtful row's mean and sd, its source if the numbers alone are sound, and the doubt."""
    rows = [row for row in published_rows() if row.parameter is parameter]
    sound = {(row.mean, row.sd) for row in rows if not row.doubt}
    found = []
    for row in rows:
        if not row.doubt:
            continue
        scale = unit_named(row.unit).scale
        source = row.source if row.is_of_source or (row.mean, row.sd) in sound else ""
        found.append((scale * (row.mean or 0), scale * (row.sd or 0), source, row.doubt))
    return [*dict.fromkeys(found)]


@cache
def _published_moments(parameter: Parameter) -> set[tuple[str, str]]:
    rows = (row for row in published_rows() if row.parameter is parameter and row.mean)
    return {
        _moments(unit_named(row.unit).scale, row.mean or 0, row.published_sd or 0) for row in rows
    }


def _moments(scale: float, mean: float, sd: float) -> tuple[str, str]:
    return f"{scale * mean:.6g}", f"{scale * sd:.6g}"


def _is_published(row: Entry) -> bool:
    """Whether an agency gives this mean and sd, as VDOT does its alloys' fixed thresholds."""
    given = _moments(1, row.distribution.mean, row.distribution.sd)
    return given in _published_moments(row.parameter)


def _doubt(row: Entry) -> str:
    """Doubtful values are known by their numbers, so they warn however they got into the table."""
    given = row.distribution
    for mean, sd, source, doubt in _doubtful(row.parameter):
        if (
            math.isclose(given.mean, mean, rel_tol=1e-7)
            and math.isclose(given.sd, sd, rel_tol=1e-7)
            and source in row.source
        ):
            return doubt
    return ""


MODEL = Model(
    "Chloride by fib Bulletin 34",
    parameters.FIB_PARAMETERS,
    FibInputs,
    build,
    lambda inputs, years: float(fib_curve(inputs, [years]).beta[0]),
    lambda inputs, years: partial(fib_margin, years),
    FibInputs.variables,
    hold_cov=("surface_chloride", "migration_coefficient"),
    constants=(
        *("reference_temperature", "reference_age", "transfer_parameter"),
        *("binder_content", "concrete_density"),
    ),
    rank=1,
)
