"""A model turned round: the value of an input at which β just meets a target."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.roots import last_nonnegative

MAX_TARGET = 5.0
SHORTEST_LIFE = 0.01
_STEPS = 17
_TOLERANCE = 1e-7  # of the logarithm, so relative


@dataclass(frozen=True)
class DesignValue:
    """The value that just meets the target.

    When the target is "always met" or "never met" within the range searched, `value` is the end
    of that range, and is no answer.
    """

    value: float
    outcome: Literal["found", "always met", "never met"]


def solve_design(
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
    try:
        if surplus(span) >= 0:
            return DesignValue(boldest, "always met")
    except ConvergenceError:
        # β can be too extreme to compute at the far end, so stop once the target is passed.
        span = next(step for step in np.linspace(0, span, _STEPS)[1:] if surplus(step) < 0)
    return DesignValue(value(last_nonnegative(surplus, 0.0, span, _TOLERANCE)), "found")
