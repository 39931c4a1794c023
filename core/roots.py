"""Finding roots. Importing scipy.optimize would slow a cell's first call."""

import math
from collections.abc import Callable

from spanlife.core.errors import ConvergenceError

_MAX_STEPS = 200


def last_nonnegative(
    falling: Callable[[float], float], low: float, high: float, tolerance: float
) -> float:
    """The largest x, to `tolerance`, at which a non-increasing function is still 0 or more.

    Needs `falling(low) >= 0 > falling(high)`. The answer always lies on the non-negative side,
    so a design value found with it meets its target. The Illinois method, with a bisection
    whenever three steps fail to halve the bracket, which copes with jumps and plateaus.
    """
    f_low, f_high = falling(low), falling(high)
    widths = [2 * (high - low)] * 3
    moved_low: bool | None = None
    for _ in range(_MAX_STEPS):
        width = high - low
        if width <= tolerance:
            return low
        share = f_low / (f_low - f_high) if width <= widths[-3] / 2 else 0.5
        widths.append(width)
        x = min(max(low + share * width, low + tolerance / 2), high - tolerance / 2)
        value = falling(x)
        if value >= 0:
            low, f_low = x, value
            f_high /= 2 if moved_low else 1
        else:
            high, f_high = x, value
            f_low /= 2 if moved_low is False else 1
        moved_low = value >= 0
    raise ConvergenceError("The search did not settle. Check the inputs for extreme values.")


def at_zero(x: list[float], y: list[float]) -> float:
    """Lagrange's polynomial through the points, at x = 0."""
    return sum(
        value * math.prod(other / (other - own) for other in x if other != own)
        for own, value in zip(x, y, strict=True)
    )
