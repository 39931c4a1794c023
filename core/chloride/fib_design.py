"""The fib chloride model turned round: the life, cover or concrete that meets a target β."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np

from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.fib_reliability import MAX_YEARS, FibSolver, solver_for
from spanlife.core.errors import InputError
from spanlife.core.roots import last_nonnegative

MAX_TARGET = 5.0
SHORTEST_LIFE = 0.01
_TOLERANCE = 1e-7  # of the logarithm, so relative


@dataclass(frozen=True)
class DesignValue:
    """The value that just meets the target.

    When the target is "always met" or "never met" within the range searched, `value` is the end
    of that range, and is no answer.
    """

    value: float
    outcome: Literal["found", "always met", "never met"]


def service_life(inputs: FibInputs, target_beta: float = 1.3) -> DesignValue:
    """Years until β falls to the target, searched from 0.01 to 1,000."""
    solver = solver_for(inputs)
    return _solve(lambda years: _beta(solver, years), target_beta, SHORTEST_LIFE, MAX_YEARS)


def cover_needed(inputs: FibInputs, years: float = 100, target_beta: float = 1.3) -> DesignValue:
    """The least mean cover in m, its sd held, searched from 0.25 to 12 in."""

    def beta(mean: float) -> float:
        return _beta(FibSolver(replace(inputs, cover=inputs.cover.with_mean(mean))), years)

    return _solve(beta, target_beta, COVER.highest, COVER.lowest)


def largest_migration(
    inputs: FibInputs, years: float = 100, target_beta: float = 1.3
) -> DesignValue:
    """The largest mean migration coefficient in m²/s, its CoV held, from 1e-14 to 2e-10."""
    solver, given = solver_for(inputs), inputs.migration_coefficient.mean
    if given <= 0:
        raise InputError("The migration coefficient has no positive mean to scale. Enter one.")
    return _solve(
        lambda mean: _beta(solver, years, mean / given),
        target_beta,
        MIGRATION.lowest,
        MIGRATION.highest,
    )


def _beta(solver: FibSolver, years: float, migration_factor: float = 1.0) -> float:
    return float(solver.curve(np.array([float(years)]), migration_factor).beta[0])


def _solve(
    beta: Callable[[float], float], target: float, safest: float, boldest: float
) -> DesignValue:
    """Search between two positive values, in their logarithm."""
    if not abs(target) <= MAX_TARGET:
        raise InputError(f"The target β is {target:g}. Enter −{MAX_TARGET:g} to {MAX_TARGET:g}.")
    low, high = sorted((safest, boldest))

    def value(step: float) -> float:
        return min(max(safest * math.exp(step if safest == low else -step), low), high)

    @cache
    def surplus(step: float) -> float:
        return beta(value(step)) - target

    span = math.log(high / low)
    if surplus(0.0) < 0:
        return DesignValue(safest, "never met")
    if surplus(span) >= 0:
        return DesignValue(boldest, "always met")
    return DesignValue(value(last_nonnegative(surplus, 0.0, span, _TOLERANCE)), "found")
