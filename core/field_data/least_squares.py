"""Least squares for y = amplitude × erfc(x / reach), on many profiles at once.

For a given reach the best amplitude has a closed form, so the search is in ln(reach) alone: a
grid finds the right valley without a starting guess, and Newton's method finds its floor.
Arrays have a row per profile.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import erfc

from spanlife.core.arrays import Array

Mask: TypeAlias = NDArray[np.bool_]

_GRID = np.linspace(0, 1, 24) ** 1.7  # closest where the profile is steep and the valleys narrow
_STEEPEST = 5.0  # x / reach at the first point
_FLATTEST = 1e-3  # and at the last
_NOTHING = 12.0  # erfc is 1e-64 there
_STEPS = 60
_TOLERANCE = 1e-9
_UNSETTLED = 30.0  # past the end of any grid, so that the profile is refused
_TINY = 1e-300


@dataclass(frozen=True)
class Solution:
    """The errors are standard errors of the logarithms, for residuals with a variance of 1."""

    amplitude: Array
    reach: Array
    amplitude_error: Array
    reach_error: Array
    too_steep: Mask
    too_flat: Mask


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("ij,ij->i", first, second)


def _shape(x: Array, used: Mask, log_reach: Array) -> tuple[Array, Array, Array]:
    """erfc(x / reach), and its first two derivatives in ln(reach); 0 where a point is not used."""
    z = np.minimum(x * np.exp(-log_reach)[:, None], _NOTHING)
    slope = used * (2 / math.sqrt(math.pi)) * z * np.exp(-z * z)
    return used * erfc(z), slope, slope * (2 * z * z - 1)


def _explained(x: Array, y: Array, used: Mask, log_reach: Array) -> Array:
    """The root of the sum of squares that the best amplitude takes out."""
    # Not erfc(..., where=used), which corrupts memory in scipy 1.13.
    shape = used * erfc(np.minimum(x * np.exp(-log_reach)[:, None], _NOTHING))
    return _dot(shape, y) / np.sqrt(_dot(shape, shape) + _TINY)


def _bracket(grid: Array, index: NDArray[np.intp]) -> Array:
    around = np.clip(index + np.array([[-1], [0], [1]]), 0, len(grid) - 1)
    return np.take_along_axis(grid, around, axis=0)


def _search(x: Array, y: Array, used: Mask, grid: Array) -> Array:
    """ln(reach). A noisy profile may have a second valley, which is searched as well."""
    # Cores are often all cut at the same depths, and then one row of erfc serves them all.
    own = slice(1 if (x == x[:1]).all() and (used == used[:1]).all() else None)
    explained = np.array([_explained(x[own], y, used[own], each[own]) for each in grid])
    first = explained.argmax(axis=0)
    best = _floor(x, y, used, _bracket(grid, first))
    others = explained.copy()
    others[1:][explained[1:] <= explained[:-1]] = -np.inf
    others[:-1][explained[:-1] < explained[1:]] = -np.inf
    others[first, np.arange(len(x))] = -np.inf
    rows = np.flatnonzero(others.max(axis=0) > 0.9 * explained.max(axis=0))
    rest = x[rows], y[rows], used[rows]
    second = _floor(*rest, _bracket(grid[:, rows], others[:, rows].argmax(axis=0)))
    better = _explained(*rest, second) > _explained(*rest, best[rows]) * (1 + 1e-12)
    best[rows] = np.where(better, second, best[rows])
    return best


def _floor(x: Array, y: Array, used: Mask, bracket: Array) -> Array:
    """Newton's method, with a bisection whenever a step would leave the bracket."""
    low, best, high = bracket.copy()
    going = np.arange(len(x))
    for _ in range(_STEPS):
        now = best[going]
        shape, slope, bend = _shape(x[going], used[going], now)
        norm = _dot(shape, shape) + _TINY
        amplitude = _dot(shape, y[going]) / norm
        residual = y[going] - amplitude[:, None] * shape
        pull = _dot(residual, slope)
        held = amplitude**2 * _dot(slope, slope) - amplitude * _dot(residual, bend)
        curvature = held - (amplitude * _dot(slope, shape) - pull) ** 2 / norm
        low[going] = np.where(pull > 0, now, low[going])
        high[going] = np.where(pull > 0, high[going], now)
        step = now + amplitude * pull / np.where(curvature > 0, curvature, np.nan)
        inside = (step >= low[going]) & (step <= high[going])
        best[going] = np.where(inside, step, (low[going] + high[going]) / 2)
        going = going[abs(best[going] - now) > _TOLERANCE]
        if not len(going):
            break
    best[going] = _UNSETTLED
    return best


def solve(x: Array, y: Array, used: Mask) -> Solution:
    """Each row needs two different depths above 0 among its used points, and y of order 1."""
    x, y = np.where(used, x, 0.0), np.where(used, y, 0.0)
    shortest = np.log(np.where(x > 0, x, np.inf).min(axis=1) / _STEEPEST)
    longest = np.log(x.max(axis=1) / _FLATTEST)
    grid = shortest + _GRID[:, None] * (longest - shortest)
    log_reach = _search(x, y, used, grid)
    shape, slope, _ = _shape(x, used, log_reach)
    norm, slope_norm = _dot(shape, shape) + _TINY, _dot(slope, slope) + _TINY
    amplitude = _dot(shape, y) / norm
    apart = slope - (_dot(shape, slope) / norm)[:, None] * shape
    reach_error = 1 / (abs(amplitude) * np.sqrt(_dot(apart, apart)) + 1e-100)
    return Solution(
        amplitude,
        np.exp(log_reach),
        reach_error * np.sqrt(slope_norm / norm),
        reach_error,
        log_reach < shortest + 1e-6,
        log_reach > longest - 1e-6,
    )
