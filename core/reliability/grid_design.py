"""The search of design.py, confined to fixed grids so that many searches can share their work."""

import math
from collections.abc import Callable
from functools import cache, partial

from spanlife.core.reliability.design import DesignValue
from spanlife.core.roots import at_zero

_CELLS = 32  # at level 0
_LEVELS = range(1, 5)  # level 0 is so coarse that it may agree with the next by chance
_AGREEMENT = 3e-4  # relative; the error is of fourth order, so the finer answer is far nearer
_CLEAR = 0.003  # by this much β must pass or miss the target at an end of the range
_FLATTEST = 0.05  # dβ / d ln(value); on a plateau an answer hangs on β's last digits


def solve_on_grids(
    beta: Callable[[float, int], float], target: float, safest: float, boldest: float
) -> DesignValue | None:
    """`beta` takes a value and a level, and is NaN if that is too coarse. None if in any doubt."""
    span = math.log(boldest / safest)

    def surplus(level: int, node: int) -> float:
        return beta(safest * math.exp(span * (node / (_CELLS << level))), level) - target

    before = math.nan
    for level in _LEVELS:
        cells, at = _CELLS << level, cache(partial(surplus, level))
        share = _crossing(at, cells, before * cells, _FLATTEST * abs(span) / cells) / cells
        if abs((share - before) * span) <= _AGREEMENT:
            if share == 0:
                return DesignValue(safest, "never met")
            if share == 1:
                return DesignValue(boldest, "always met")
            return DesignValue(safest * math.exp(span * share), "found")
        before = share
    return None


def _crossing(at: Callable[[int], float], cells: int, guess: float, least_fall: float) -> float:
    """Where a falling sequence passes zero: 0 or `cells` if it never does, and NaN if unsure."""
    low, high = 0, cells
    if not math.isnan(guess):
        near = min(int(guess), cells - 1)
        low, high = near * (at(near) >= 0), near + 1 if at(near + 1) < 0 else cells
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if at(middle) >= 0 else (low, middle)
    if not at(low) >= 0 > at(high):
        return 0 if at(low) < -_CLEAR else cells if at(high) > _CLEAR else math.nan
    first = min(max(low - 1, 0), cells - 3)
    nodes = range(first, first + 4)
    if not all(at(node) - at(node + 1) > least_fall for node in range(first, first + 3)):
        return math.nan
    crossing = at_zero([*map(at, nodes)], [*nodes])
    return crossing if low <= crossing <= high else math.nan
