"""Telling the station numbers around a grid of readings from the readings."""

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array

_SURELY_EVEN, _SURELY_ORDERED = 5, 7  # so many readings are seldom so by chance


def trimmed(grid: Array) -> Array:
    """Without its blank rows and columns. Here and below, NaN is a blank."""
    filled = ~np.isnan(grid)
    return grid[filled.any(axis=1)][:, filled.any(axis=0)]


def has_stations(grid: Array) -> bool:
    """Whether the corner is blank, and the top row and first column are both in order."""
    if min(grid.shape) < 3 or not np.isnan(grid[0, 0]):
        return False
    edges = (grid[0, 1:], grid[1, 1:]), (grid[1:, 0], grid[1:, 1])
    in_order = all(_is_ordered(edge) for edge, _ in edges)
    if in_order and sum(grid.shape) - 2 >= _SURELY_ORDERED and not _is_ordered(grid[1, 1:]):
        return True
    return in_order and any(_are_labels(edge, inner, grid[1:, 1:], 3) for edge, inner in edges)


def refuse_stations(grid: Array, name: str) -> None:
    """Refuses an edge that looks like labels: to count it or to drop it would both be a guess."""
    if min(grid.shape) < 2:
        return
    for what, lines in (("top row", grid), ("first column", grid.T)):
        # The corner may be a label of either edge, or of neither.
        for start in (0, 1):
            edge, body = lines[0, start:], lines[1:, start:]
            if _are_labels(edge, body[0], body, _SURELY_EVEN):
                first, last = edge[~np.isnan(edge)][[0, -1]]
                raise InputError(
                    f"{name}: the {what} runs in order from {first:g} to {last:g}, like station "
                    "numbers. Leave it out; or, if these are readings, put all in one column."
                )


def _is_ordered(line: Array) -> bool:
    steps = np.diff(line[~np.isnan(line)])
    return len(steps) > 0 and bool((steps > 0).all() or (steps < 0).all())


def _are_labels(edge: Array, inner: Array, body: Array, surely_even: int) -> bool:
    """`inner` is the line next to the edge. If that is in order too, the grid may be sorted."""
    edge, body = edge[~np.isnan(edge)], body[~np.isnan(body)]
    if len(edge) < 3 or len(body) < 3 or not _is_ordered(edge):
        return False
    steps, span = np.diff(edge), np.ptp(body)
    is_even = bool(np.allclose(steps, steps[0]))
    stands_apart = edge.max() < body.min() - span or edge.min() > body.max() + span
    if np.ptp(edge) > (1.5 if is_even else 4) * span or (is_even and stands_apart):
        return True
    return not _is_ordered(inner) and len(edge) >= (surely_even if is_even else _SURELY_ORDERED)
