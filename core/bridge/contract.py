"""What to specify for an element: the largest migration coefficient, and the rapid tests for it."""

from dataclasses import replace
from functools import lru_cache

from spanlife.core.bridge.rapid_tests import Calibration
from spanlife.core.chloride import FibInputs, largest_migration
from spanlife.core.chloride.binders import MIGRATION_COV
from spanlife.core.reliability import Normal
from spanlife.core.reliability.design import DesignValue

_MOST_STEPS, _SETTLED = 12, 1e-3


@lru_cache(maxsize=256)
def migration_limit(inputs: FibInputs, years: float, target: float) -> DesignValue:
    """In m²/s, for the mean of NT Build 492's results, with fib's scatter about it."""
    mean = inputs.migration_coefficient.mean
    tested = replace(inputs, migration_coefficient=Normal(mean, MIGRATION_COV * mean))
    return largest_migration(tested, years, target)


@lru_cache(maxsize=256)
def rapid_limit(inputs: FibInputs, years: float, target: float, fit: Calibration) -> float | None:
    """The worst result of a rapid test that still meets the target, with the relation's scatter.

    It is never beyond the paired tests: None if even the best of them would not do.
    """
    best, worst = (fit.lowest, fit.highest) if fit.slope > 0 else (fit.highest, fit.lowest)
    value = best
    # The scatter depends a little on the result, so the two are worked out in turn.
    for _ in range(_MOST_STEPS):
        given = fit.migration(value)
        limit = largest_migration(replace(inputs, migration_coefficient=given), years, target)
        room = limit.value / given.mean
        if limit.outcome == "never met" or (value == best and room < 1):
            return None
        if value == worst and room >= 1:
            return worst
        if 1 <= room <= 1 + _SETTLED:
            return value
        aim = fit.median(value) * room * (1 - _SETTLED / 2)
        value = min(max(fit.value_for(aim), fit.lowest), fit.highest)
    return None
