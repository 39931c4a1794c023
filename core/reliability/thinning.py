"""A costly tail probability at many points, from its values at the few that shape it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from spanlife.core.arrays import Array
from spanlife.core.reliability.index import leeway

_Places = NDArray[np.intp]
_FIRST_POINTS = 33
_AGREEMENT = 2e-4  # as a β; the points that were checked are then used, so the error is far less
_RESOLUTION = 1e-14


def thinned(tail: Callable[[Array], Array], y: Array) -> Array:
    """`tail(y)`, for a `y` that rises in even steps.

    A gap between known points is halved until a cubic through them foretells its middle.
    """

    def normal_scores(places: _Places) -> Array:
        return ndtri(tail(y[places]).clip(_RESOLUTION, 1 - _RESOLUTION))

    if len(y) < 6 * _FIRST_POINTS:
        return tail(y)
    scores = np.full(len(y), np.nan)
    known = np.linspace(0, len(y) - 1, _FIRST_POINTS).astype(np.intp)
    scores[known] = normal_scores(known)
    left, right = known[:-1], known[1:]
    while len(left):
        middle = (left + right) // 2
        foretold = _cubic(known, scores, middle)
        found = scores[middle] = normal_scores(middle)
        known = np.flatnonzero(~np.isnan(scores))
        is_rough = abs(found - foretold) > _AGREEMENT * leeway(found)
        left = np.concatenate((left[is_rough], middle[is_rough]))
        right = np.concatenate((middle[is_rough], right[is_rough]))
        has_middle = right - left > 1
        left, right = left[has_middle], right[has_middle]
    return ndtr(_cubic(known, scores, np.arange(len(y))))


def _cubic(known: _Places, values: Array, wanted: _Places) -> Array:
    """Through the four nearest `known` places, but never beyond the values on either side."""
    after = np.searchsorted(known, wanted).clip(1, len(known) - 1)
    near = known[(after - 2).clip(0, len(known) - 4) + np.arange(4)[:, None]]
    differences = values[near]
    for order in (1, 2, 3):  # Newton's divided differences
        rise = differences[order:] - differences[order - 1 : -1]
        differences[order:] = rise / (near[order:] - near[:-order])
    result = differences[3]
    for order in (2, 1, 0):
        result = differences[order] + (wanted - near[order]) * result
    sides = values[known[after - 1]], values[known[after]]
    return result.clip(np.minimum(*sides), np.maximum(*sides))
