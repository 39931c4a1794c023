"""What an update comes to, as cells: the remaining life, and the updated input table."""

import math
from dataclasses import dataclass, replace

import numpy as np

from spanlife.core.chloride import DesignValue, fib_curve, service_life
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.field_data import curve_given, life_given, life_interval
from spanlife.core.field_data.life_interval import LARGEST_TARGET
from spanlife.core.field_data.update import DIFFUSION
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Beta, Distribution, Uniform
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.units import unit_named
from spanlife.core.verdict import Verdict, close_call, on_beta
from spanlife.udfs.field_data.structure import Structure
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER

_PASSED = "None: β is below the target now"
_BEYOND = f"Past the age of {MAX_YEARS:,.0f}"
_FROM_CORES = {
    rows.TRANSFER: "None: the cores are fitted from the surface",
    rows.MIGRATION: "From the cores, at the reference age",
    rows.AGING: "Updated with the cores",
    rows.TEMPERATURE: "The mean: the cores take in its scatter",
    rows.TEMPERATURE_COEFFICIENT: "The mean, likewise",
    rows.REFERENCE_AGE: "Moved towards the age of the cores",
}


@dataclass(frozen=True)
class Outlook:
    """Years left are counted from the survey, and are words where there is no such number."""

    left: float | str
    shortest: float | str
    longest: float | str
    left_by_design: float | str
    beta: float
    beta_by_design: float


def _years_left(life: DesignValue, age: float) -> float | str:
    if life.outcome == "always met":
        return _BEYOND
    return life.value - age if life.outcome == "found" and life.value >= age else _PASSED


def outlook(structure: Structure, target: float) -> Outlook:
    update, sound, age = structure.update, structure.sound_age, structure.survey.age
    ends: list[float | str] = [f"Not given for a target beyond {LARGEST_TARGET:g}"] * 2
    if abs(target) <= LARGEST_TARGET:
        ends = [
            _BEYOND if end > MAX_YEARS else float(outward(max(end - age, 0)))
            for end, outward in zip(
                life_interval(update, target, sound), (math.floor, math.ceil), strict=True
            )
        ]
    return Outlook(
        _years_left(life_given(update.inputs, target, sound), age),
        ends[0],
        ends[1],
        _years_left(service_life(update.design, target), age),
        float(curve_given(update.inputs, np.array([age]), sound).beta[0]),
        float(fib_curve(update.design, [age]).beta[0]),
    )


def _in_words(found: Outlook, target: float) -> str:
    """How many years are left, and how sure that is."""
    if found.left == _PASSED:
        return f"Does not meet β ≥ {target:g} now: no years are left"
    if isinstance(found.left, str):
        return f"Holds β ≥ {target:g} past the age of {MAX_YEARS:,.0f} years"
    years = math.floor(found.left)
    more = f"{years} more years" if years > 1 else "1 more year" if years else "less than a year"
    words = f"Holds β ≥ {target:g} for {more}"
    if isinstance(found.shortest, str):
        return words
    longest = "many hundreds" if isinstance(found.longest, str) else f"{found.longest:g}"
    return f"{words} (90% sure of {found.shortest:g} to {longest})"


def _doubts(structure: Structure, target: float) -> list[str]:
    doubts, age = list(structure.warnings), structure.survey.age
    if structure.sound_age is not None and structure.cores and structure.cores.counted:
        beta = float(fib_curve(structure.update.inputs, [age]).beta[0])
        if beta < target:
            doubts.append(
                f"By the cores β is {beta:.2f} now, so any life that is left rests on the age with "
                "no corrosion. Expose a bar beside the worst core, or clear that age."
            )
    return doubts


def verdict_now(structure: Structure, found: Outlook, target: float) -> Verdict:
    """On whether any life is left."""
    verdict = Verdict(_in_words(found, target), found.left != _PASSED)
    return verdict.given((*_doubts(structure, target), *close_call(found.beta, 0, target)))


def verdict_at(structure: Structure, found: Outlook, years: float, target: float) -> Verdict:
    """On the design life, or on today if the structure has outlived that."""
    years, left = max(years, structure.survey.age), _in_words(found, target)
    curve = curve_given(structure.update.inputs, np.array([years]), structure.sound_age)
    verdict = on_beta(float(curve.beta[0]), float(curve.error[0]), years, target)
    if found.left == _PASSED:
        verdict = replace(verdict, finding=left, meets=False)
    else:
        verdict = replace(verdict, finding=f"{verdict.finding}. {left}")
    return verdict.given(_doubts(structure, target))


def updated_table(structure: Structure) -> Grid:
    """An input table in the design's units, with a Source column."""
    table: Grid = [[*HEADER, "Source"]]
    update, stated = structure.update, structure.design.table.rows
    for parameter in rows.FIB_PARAMETERS:
        row, now = stated.get(parameter.key), getattr(update.inputs, parameter.key, None)
        if now is not getattr(update.design, parameter.key, None):
            assert now is not None
            unit = row.unit if row else unit_named(parameter.units[1])
            numbers = _numbers(now, unit.scale, unit.offset)
            source = _source(parameter, structure)
            table.append([parameter.label, unit.name or None, type(now).__name__, *numbers, source])
        elif row:
            said = row.stated
            numbers = [said.mean, said.sd, said.lower, said.upper]
            table.append(
                [parameter.label, row.unit.name or None, said.name, *numbers, "As designed"]
            )
    return table


def _numbers(given: Distribution, scale: float, offset: float) -> list[float | None]:
    bounded = isinstance(given, Beta | Uniform)
    ends = [getattr(given, end) / scale if bounded else None for end in ("lower", "upper")]
    return [(given.mean - offset) / scale, given.sd / scale or None, *ends]


def _source(parameter: Parameter, structure: Structure) -> str:
    learned = structure.update.learned
    if parameter.label in learned:
        return f"Updated with {len(learned[parameter.label].values):,} measurement(s)"
    if parameter is rows.MIGRATION and structure.crack_factor != 1:
        origin = "From the cores" if DIFFUSION in learned else "As designed"
        return f"{origin}, times {structure.crack_factor:.3g} for cracks"
    return _FROM_CORES[parameter]
