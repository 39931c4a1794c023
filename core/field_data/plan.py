"""Where to take samples: one at random in each of equal parts (Snyder 2003, §4.1)."""

import math
import random
from dataclasses import dataclass

from spanlife.core.errors import InputError


@dataclass(frozen=True)
class Stratum:
    """A rectangle of the element, and the place in it to sample."""

    left: float
    right: float
    bottom: float
    top: float
    x: float
    y: float


def sampling_plan(length: float, width: float, count: int, seed: int) -> list[Stratum]:
    """Strata of equal area, as near to square as the count allows, in strips along the length.

    Args: `length` and `width`, in any one unit; `count` of samples; `seed`, a whole number.
    Source: Snyder (2003), §4.1.
    """
    if not (length > 0 and width > 0 and count >= 1):
        raise InputError("A plan needs a length, a width and a number of samples, all above 0.")
    strips = min(max(round(math.sqrt(count * width / length)), 1), count)
    draw = random.Random(seed).random  # Python keeps this stream the same in every version
    plan: list[Stratum] = []
    for strip in range(strips):
        before, after = count * strip // strips, count * (strip + 1) // strips
        bottom, top = width * before / count, width * after / count
        for place in range(after - before):
            left, right = (length * i / (after - before) for i in (place, place + 1))
            x, y = left + draw() * (right - left), bottom + draw() * (top - bottom)
            plan.append(Stratum(left, right, bottom, top, x, y))
    return plan
