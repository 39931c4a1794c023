"""How far a measurement on the good side may count.

The update takes scatter to be even-sided. So one very dense core would be read as a sign of
equally porous spots elsewhere, and making that core worse would lengthen the life. Instead, such
a value counts only up to the point at which being better stops helping.
"""

from collections.abc import Callable

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve, service_life
from spanlife.core.field_data.conjugate import Belief

_TARGET = 1.3
_NEAREST = 0.75  # sds; a value nearer to the centre always helps, at that β
_TRIALS = 13


def limited(
    values: Array, posterior: Belief, good_side: int, inputs_for: Callable[[Array], FibInputs]
) -> Array:
    """The values as they count. `good_side` is 1 if more is better, and −1 if less is."""
    goodness = good_side * values
    nearest = good_side * posterior.centre + _NEAREST * np.sqrt(posterior.variance)
    if goodness.max() <= nearest:
        return values
    life = service_life(inputs_for(values), _TARGET)

    def held_at(limit: float) -> Array:
        return good_side * np.minimum(goodness, limit)

    def beta(limit: float) -> float:
        return float(fib_curve(inputs_for(held_at(limit)), [life.value]).beta[0])

    # Step the limit inwards for as long as that helps.
    limits = np.linspace(goodness.max(), nearest, _TRIALS)
    best, most = limits[0], beta(limits[0])
    for limit in limits[1:]:
        found = beta(limit)
        if found <= most:
            break
        best, most = limit, found
    return held_at(best)
