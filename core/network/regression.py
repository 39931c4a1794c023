"""Condition rating against age, by least squares (Khan and Alhasan 2023, §2.1)."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError
from spanlife.core.roots import last_nonnegative

BREAKS = (25.0, 45.0)  # Stukhart et al. (1990)
OLDEST = 300.0  # years


@dataclass(frozen=True)
class RatingCurve:
    """a0 to a3 of the cubic (Eq. 1) or, given `breaks`, of the three straight lines (Eq. 2)."""

    coefficients: tuple[float, ...]
    breaks: tuple[float, float] | None = None

    def at(self, years: Values) -> Array:
        return _terms(np.array(years, dtype=float, ndmin=1), self.breaks) @ self.coefficients

    def age_at(self, rating: float) -> float:
        """When the curve first falls to this rating; infinite if it has not by 300 years."""
        grid = np.linspace(0, OLDEST, 6001)
        reached = np.flatnonzero(self.at(grid) < rating)
        if not len(reached) or not reached[0]:
            return 0.0 if len(reached) else math.inf
        low, high = grid[reached[0] - 1 : reached[0] + 1].tolist()
        return last_nonnegative(lambda age: float(self.at(age)[0]) - rating, low, high, 1e-9)


@dataclass(frozen=True)
class CurveFit:
    """`error` is the root mean square of the residuals, in ratings.

    `lines` counts the straight lines that had data; the last of them is carried on.
    """

    curve: RatingCurve
    r_squared: float
    error: float
    lines: int


def _terms(years: Array, breaks: tuple[float, float] | None) -> Array:
    if breaks is None:
        return np.vander(years, 4, increasing=True)
    first, second = breaks
    spans = np.minimum(years, first), np.clip(years, first, second) - first, years - second
    return np.column_stack((np.ones_like(years), *np.maximum(spans, 0)))


def fit_curve(ages: Array, ratings: Array, breaks: tuple[float, float] | None = None) -> CurveFit:
    """Condition rating against age, by least squares.

    Args: `ages` in years; `ratings`; `breaks`, two ages for three straight lines, or None for a
    cubic.
    Source: Bolukbasi et al. (2004) and Stukhart, as in Khan and Alhasan (2023), §2.1.
    """
    terms = _terms(ages, breaks)
    lines = 1 + sum(bool((ages > age).any()) for age in breaks) if breaks else 3
    if lines < 3:
        terms = np.column_stack((terms[:, :lines], terms[:, lines:].sum(axis=1)))
    sizes = np.maximum(np.linalg.norm(terms, axis=0), 1e-300)
    if len(ages) <= lines or np.linalg.matrix_rank(terms / sizes, 1e-9) <= lines:
        more = ", some of them on either side of each break" if breaks else ""
        raise InputError(f"The curve needs ratings at four or more different ages{more}. Add them.")
    solved = np.linalg.lstsq(terms / sizes, ratings, rcond=None)[0] / sizes
    curve = RatingCurve(tuple(solved[np.minimum(range(4), lines)].tolist()), breaks)
    square = float(np.mean((curve.at(ages) - ratings) ** 2))
    explained = 1 - square / ratings.var() if ratings.var() > 1e-12 else 1.0
    return CurveFit(curve, float(explained), math.sqrt(square), lines)
