"""What a survey comes to: the life that is left, and the verdict on it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spanlife.core.chloride import DesignValue, FibInputs, fib_curve, service_life
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.cracks.assessment import described
from spanlife.core.cracks.parameters import CRACK_PARAMETERS
from spanlife.core.entry_checks import entries_of
from spanlife.core.errors import InputError
from spanlife.core.field_data.cores import Cores
from spanlife.core.field_data.life_interval import LARGEST_TARGET, life_interval
from spanlife.core.field_data.remaining import curve_given, life_given
from spanlife.core.field_data.signs import Signs
from spanlife.core.field_data.structure import Structure, combine
from spanlife.core.field_data.update import Update
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.verdict import Verdict, close_call, on_beta

PASSED = "None: β is below the target now"
BEYOND = f"Past the age of {MAX_YEARS:,.0f}"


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
        return BEYOND
    return life.value - age if life.outcome == "found" and life.value >= age else PASSED


def outlook(structure: Structure, target: float) -> Outlook:
    update, sound, age = structure.update, structure.sound_age, structure.survey.age
    ends: list[float | str] = [f"Not given for a target beyond {LARGEST_TARGET:g}"] * 2
    if abs(target) <= LARGEST_TARGET:
        ends = [
            BEYOND if end > MAX_YEARS else float(outward(max(end - age, 0)))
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


def _in_words(left: Outlook, target: float, opening: str) -> str:
    """How many years are left, and how sure that is. `opening` goes before the years."""
    if left.left == PASSED:
        return f"Does not meet β ≥ {target:g} now: no years are left"
    if isinstance(left.left, str):
        return f"Holds β ≥ {target:g} past the age of {MAX_YEARS:,.0f} years"
    years = math.floor(left.left)
    more = f"{years} more years" if years > 1 else "1 more year" if years else "less than a year"
    if isinstance(left.shortest, str) or not years:
        return f"{opening} {more}"
    if not left.shortest:
        return f"{opening} {more}, though the survey cannot rule out that none are left"
    longest = "many hundreds" if isinstance(left.longest, str) else f"{left.longest:g}"
    return f"{opening} {more}; the survey points to between {left.shortest:g} and {longest}"


def _doubts(structure: Structure, target: float) -> list[str]:
    doubts, age = list(structure.warnings), structure.survey.age
    if structure.sound_age is not None and structure.cores and structure.cores.each:
        beta = float(fib_curve(structure.update.inputs, [age]).beta[0])
        if beta < target:
            doubts.append(
                f"By the cores β is {beta:.2f} now, so any life that is left rests on the age with "
                "no corrosion. Expose a bar beside the worst core, or clear that age."
            )
    return doubts


def verdict_now(structure: Structure, left: Outlook, target: float) -> Verdict:
    """On whether any life is left."""
    verdict = Verdict(_in_words(left, target, f"Holds β ≥ {target:g} for"), left.left != PASSED)
    return verdict.given((*_doubts(structure, target), *close_call(left.beta, 0, target)))


def verdict_at(structure: Structure, remaining: Outlook, years: float, target: float) -> Verdict:
    """On the design life, or on today if the structure has outlived that."""
    years, left = max(years, structure.survey.age), _in_words(remaining, target, "Plan on")
    curve = curve_given(structure.update.inputs, np.array([years]), structure.sound_age)
    verdict = on_beta(float(curve.beta[0]), float(curve.error[0]), years, target)
    if remaining.left == PASSED:
        verdict = replace(verdict, finding=left, meets=False)
    else:
        verdict = replace(verdict, finding=f"{verdict.finding}. {left}")
    return verdict.given(_doubts(structure, target))


@dataclass(frozen=True)
class SurveyAssessment:
    """The verdict with its doubts, the years left, the updated inputs and the crack factor.

    `structure` is what core.decision.assess takes.
    """

    verdict: Verdict
    outlook: Outlook
    update: Update
    crack_factor: float
    structure: Structure


def assess(
    design: FibInputs,
    age: float,
    cores: Cores | None = None,
    covers: Sequence[float] = (),
    no_corrosion_age: float | None = None,
    cracks: Mapping[str, Any] | None = None,
    years: float = 100,
    target_beta: float = 1.3,
    signs: Signs | None = None,
) -> SurveyAssessment:
    """An existing structure against its design life, with what was found on it, and every doubt.

    Args:
        design: The chloride inputs that it was designed with, in SI units.
        age: Its age at the survey, in years.
        cores: Profiles or a laboratory's fits. A profile's shallowest layer is left out.
        covers: Cover readings, in m.
        no_corrosion_age: An age in years at which no corrosion had started.
        cracks: Their `width`, `spacing` and `depth`, in m.
        years: The design life, counted from construction.
        target_beta: The reliability index to be met then.
        signs: Half-cell potentials, and the delaminated share.

    Source: fib Bulletin 34, as in Khan and Alhasan (2023), §3.3; ASTM C1556; Snyder (2003), §3.
    """
    depths = np.ravel(np.array(covers, float))
    if not age > 0 or not ((depths > 0) & (depths <= COVER.highest)).all():
        raise InputError(
            "The age or a cover is out of range. Give the age in years, and covers in m."
        )
    cracked = described(entries_of(cracks, CRACK_PARAMETERS)) if cracks else None
    structure = combine(
        MODEL.check(design), age, cores, depths, no_corrosion_age, cracked, 1, 1, (), signs
    )
    left = outlook(structure, target_beta)
    verdict = verdict_at(structure, left, years, target_beta)
    return SurveyAssessment(verdict, left, structure.update, structure.crack_factor, structure)
