"""How far a measurement on the good side may count.

The update takes scatter to be even-sided. So one very dense core would be read as a sign of
equally porous spots elsewhere, and making that core worse would lengthen the life. Instead, such
a value counts only up to the point at which being better stops helping.
"""

import math
from collections.abc import Callable

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve, service_life
from spanlife.core.field_data.conjugate import Belief

_TARGET = 1.3
_NEAREST = 0.75  # sds; a value nearer to the centre always helps, at that β
_STEP = 0.01  # sds
_SCANNED = 7


def limited(
    values: Array, posterior: Belief, good_side: int, inputs_for: Callable[[Array], FibInputs]
) -> Array:
    """The values as they count. `good_side` is 1 if more is better, and −1 if less is."""
    goodness, centre = good_side * values, good_side * posterior.centre
    sd = math.sqrt(posterior.variance)
    if goodness.max() <= centre + _NEAREST * sd:
        return values

    def held_at(limit: float) -> Array:
        return good_side * np.minimum(goodness, limit)

    def helps(limit: float) -> bool:
        """Whether letting the values be a little better than this lengthens the life."""
        inputs, worse = inputs_for(held_at(limit)), inputs_for(held_at(limit - _STEP * sd))
        age = [service_life(inputs, _TARGET).value]
        return bool(fib_curve(inputs, age).beta[0] >= fib_curve(worse, age).beta[0])

    # The life can peak twice: scatter beyond the design's counts in another way.
    limits = np.linspace(centre, goodness.max(), _SCANNED)
    lives = [service_life(inputs_for(held_at(limit)), _TARGET).value for limit in limits]
    best = _SCANNED - 1 - int(np.argmax(lives[::-1]))  # of equals, the least held back
    low, high = float(limits[max(best - 1, 0)]), float(limits[min(best + 1, _SCANNED - 1)])
    if best == _SCANNED - 1 and helps(high):
        return values
    while high - low > 2 * _STEP * sd:
        middle = (low + high) / 2
        low, high = (middle, high) if helps(middle) else (low, middle)
    return held_at(low)
