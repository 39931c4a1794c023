"""The whole assessment of one design by the Life-365 method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core.chloride.fib_parameters import LEAST_SCATTER
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.checks import build, with_climate
from spanlife.core.diffusion.design import Design
from spanlife.core.diffusion.sampling import SampledBeta, sampled_beta, sampled_lives
from spanlife.core.diffusion.solve import initiation_years
from spanlife.core.entries import Entries
from spanlife.core.entry_checks import entries_of
from spanlife.core.errors import InputError
from spanlife.core.reliability.curve import MAX_YEARS, ages
from spanlife.core.verdict import Unsettled, Verdict, beta_goal, close_call, on_goal

SAMPLES, _REPAIRED_SAMPLES = 2**14, 2**12
_ROUGH = 0.02


@dataclass(frozen=True)
class InitiationAssessment:
    """`initiation` is the years to corrosion at mean inputs, or inf if past the study period."""

    verdict: Verdict
    beta: float
    pf: float
    initiation: float


def betas_at(design: Design, years: Sequence[float]) -> tuple[list[SampledBeta], list[str]]:
    """β at each age, and a warning if it is rough."""
    lives = sampled_lives(design, MAX_YEARS, _REPAIRED_SAMPLES if design.repairs else SAMPLES)
    betas = {age: sampled_beta(1.0 * (lives <= age)) for age in set(years)}
    is_rough = any(each.beyond or each.error > _ROUGH for each in betas.values())
    warning = f"Few of {len(lives):,} simulations fall on the rarer side: the result is rough."
    return [betas[age] for age in years], [warning] if is_rough else []


def sampled_doubts(beta: SampledBeta, given: Entries, target: float) -> list[str]:
    """Of a verdict on a β from simulations of these entries."""
    warnings = close_call(beta.beta, 2 * beta.error, target)
    if beta.beyond * (target - beta.beta) > 0:
        warnings.append(Unsettled("The simulations are too few for this target β. Take more."))
    for row in (rows.COVER, rows.SURFACE):
        entry, least = given[row], LEAST_SCATTER[row.key]
        if beta.beta >= target and least.doubts(entry.distribution):
            warnings.append(
                f"{entry.place}: it has little or no scatter, which flatters β. Give it a "
                f"distribution and a Std dev; usual is {least.usual}."
            )
    return warnings


def assess(
    inputs: Mapping[str, Any],
    years: float = 100,
    target_beta: float = 1.3,
    monthly_temperatures: Sequence[float] | None = None,
) -> InitiationAssessment:
    """The verdict with its doubts, β against the start of corrosion, and the time to it.

    Args:
        inputs: By key, each a number, a distribution or a word: `cover` and `thickness` in m,
            `w_cm`, `fly_ash`, `slag` and `silica_fume` in percent, `surface_chloride` in % of
            concrete, `build_up` in years, `steel`, `temperature` in K, and optional others.
        years: The design life.
        target_beta: The reliability index to be met then.
        monthly_temperatures: Twelve, in K, from the first month of exposure.

    Source: the Life-365 method, as in Khan and Alhasan (2023), §3.1.
    """
    monthly, limits = monthly_temperatures, (rows.TEMPERATURE.lowest - 40, rows.TEMPERATURE.highest)
    if monthly is not None and (
        len(monthly) != 12 or min(monthly) < limits[0] or max(monthly) > limits[1]
    ):
        raise InputError("monthly_temperatures is not twelve temperatures in K. Give those.")
    table = build(*with_climate(entries_of(inputs, rows.ELEMENT_PARAMETERS), monthly))
    (beta,), _ = betas_at(table.inputs, ages(years).tolist())
    verdict = on_goal(beta.beta >= target_beta, beta_goal(target_beta, years))
    verdict = verdict.given((*table.warnings, *sampled_doubts(beta, table.given, target_beta)))
    start = float(initiation_years(table.element, table.period)[0])
    return InitiationAssessment(verdict, beta.beta, beta.pf, start)
