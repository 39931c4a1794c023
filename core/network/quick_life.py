"""Where a structure stands against chloride: β today and its life, in about two integrations."""

import math
from collections.abc import Sequence

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue, solve_design
from spanlife.core.roots import at_zero

_USUAL = np.geomspace(4, MAX_YEARS, 9)  # the young ages cost more, so are looked at only if need be
_YOUNG = np.geomspace(SHORTEST_LIFE, _USUAL[0], 7)
_BRACKET = np.array([-0.004, 0.004])  # in the logarithm of age


def betas_and_life(
    solver: FibSolver, ages: Sequence[float], target: float
) -> tuple[Array, DesignValue]:
    """β at each age, and the life at the target β, as `service_life` gives it to about 1e-5."""
    betas = solver.curve(np.concatenate((_USUAL, ages))).beta
    grid, beta, today = _USUAL, betas[: len(_USUAL)], betas[len(_USUAL) :]
    if beta[-1] >= target:
        return today, DesignValue(MAX_YEARS, "always met")
    if beta[0] < target:
        grid, beta = _YOUNG, solver.curve(_YOUNG).beta
    if beta[0] < target:
        return today, DesignValue(SHORTEST_LIFE, "never met")
    return today, _life(solver, grid, beta - target, target)


def _life(solver: FibSolver, grid: Array, surplus: Array, target: float) -> DesignValue:
    """A guess from the grid, checked on either side; a full search if it does not hold."""
    past = int(np.argmax(surplus < 0))
    near = slice(max(past - 2, 0), past + 2)
    low, high = grid[past - 1 : past + 1].tolist()
    if (np.diff(surplus[near]) < 0).all():
        guess = at_zero(surplus[near].tolist(), np.log(grid[near]).tolist())
        ends = np.clip(guess + _BRACKET, math.log(low), math.log(high) - 1e-12)
        before, after = solver.curve(np.exp(ends)).beta - target
        if before >= 0 > after and before - after < 0.05:  # not a jump
            return DesignValue(math.exp(at_zero([before, after], ends.tolist())), "found")
    life = solve_design(lambda age: float(solver.curve(np.array([age])).beta[0]), target, low, high)
    return DesignValue(life.value, "found")
