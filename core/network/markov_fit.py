"""The one-year transition matrix, by maximum likelihood, with intervals."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.network.likelihood import Likelihood
from spanlife.core.network.markov import Chain

_MOST_STEPS = 300  # distinct intervals; more are rounded to whole months
_NEGLIGIBLE = 1e-8  # what the search leaves of a zero
_DELTA = 1e-4


@dataclass(frozen=True)
class MarkovFit:
    """Arrays follow `chain.ratings`. `pairs` counts those that start at each rating.

    `borrowed` maps a rating with too few pairs to the one whose pace it is given. `rises` counts
    the pairs that were left out as repairs. `step` is the mean interval, in years.
    """

    chain: Chain
    variance: Array
    pairs: Array
    borrowed: dict[int, int]
    rises: int
    step: float

    def interval(self, confidence: float = 0.95) -> tuple[Array, Array]:
        """Wilson's limits for each entry, at the sample size that its variance implies.

        Staying is what pairs show directly, so its limits are set over the interval between them.
        """
        power = np.where(np.eye(len(self.pairs)), self.step, 1.0)
        share = self.chain.matrix**power
        inside = (self.chain.matrix > 1e-6) & (self.chain.matrix < 1 - 1e-6) & (self.variance > 0)
        variance = self.variance * (power * share / np.where(inside, self.chain.matrix, 1)) ** 2
        implied = share * (1 - share) / np.where(inside, np.maximum(variance, 1e-300), 1)
        size = np.maximum(np.where(inside, implied, self.pairs[:, None]), 1e-9)
        spread = ndtri((1 + confidence) / 2) ** 2 / size
        reach = np.sqrt(spread * share * (1 - share) + spread**2 / 4)
        lower, upper = ((share + spread / 2 + side * reach) / (1 + spread) for side in (-1, 1))
        lower, upper = np.where(share > 0, lower, 0), np.where(share < 1, upper, 1)
        return np.triu(np.clip(lower, 0, 1) ** (1 / power)), np.triu(upper ** (1 / power))


def fit_markov(
    before: Array,
    after: Array,
    step_years: Values = 1.0,
    ratings: Sequence[int] = (),
    fewest_pairs: int = 1,
) -> MarkovFit:
    """The one-year transition matrix. A pair that rises is left out.

    Args: `before` and `after`, whole-number ratings; `step_years` between them; `ratings`, from the
    best down to one that cannot be left, by default those seen; `fewest_pairs`, under which a
    rating borrows another's pace.
    Source: Khan and Alhasan (2023), Eq. 4.
    """
    kept = after <= before
    if not kept.any():
        raise InputError(
            "No pair has two ratings of which the later is the same or lower. Give the earlier "
            "ratings first, on a scale where 9 is best."
        )
    before, after, steps = before[kept], after[kept], (step_years + np.zeros(len(kept)))[kept]
    ratings = tuple(ratings or range(int(before.max()), int(after.min()) - 1, -1))
    likelihood = _likelihood(ratings[0] - before, ratings[0] - after, steps, len(ratings))
    pairs = likelihood.counts.sum(axis=(0, 2))
    known = pairs >= min(fewest_pairs, pairs.max())
    likelihood.counts[:, ~known] = 0
    donors = {
        row: int(min(np.flatnonzero(known), key=lambda other: abs(other - row)))
        for row in np.flatnonzero(~known[:-1]).tolist()
    }
    # Ratings from the lowest seen down are filled in afterwards, so as not to sway the others.
    lowest = ratings.index(int(after.min()))
    search = _Search(likelihood, known, {r: d for r, d in donors.items() if r < lowest})
    best = search.best()
    matrix = search.one_year(best)
    _lend(matrix, {r: d for r, d in donors.items() if r >= lowest})
    return MarkovFit(
        Chain(ratings, matrix),
        search.variance(best),
        pairs,
        {ratings[row]: ratings[donor] for row, donor in donors.items()},
        int((~kept).sum()),
        float(steps.mean()),
    )


def _likelihood(start: Array, end: Array, steps: Array, size: int) -> Likelihood:
    if len(np.unique(steps)) > _MOST_STEPS:
        steps = np.maximum((12 * steps).round(), 1) / 12
    distinct, which = np.unique(steps.round(9), return_inverse=True)
    counts = np.zeros((len(distinct), size, size))
    np.add.at(counts, (which, start.astype(int), end.astype(int)), 1)
    return Likelihood(distinct, counts)


def _lend(matrix: Array, donors: dict[int, int]) -> None:
    """A row with no pairs drops one rating at a time, at its donor's pace."""
    for row, donor in donors.items():
        matrix[row, row : row + 2] = matrix[donor, donor], 1 - matrix[donor, donor]


class _Search:
    """Over the square roots of M's entries, which have no bounds and reach zero smoothly."""

    def __init__(
        self, likelihood: Likelihood, known: NDArray[np.bool_], donors: dict[int, int]
    ) -> None:
        self._likelihood, self._donors = likelihood, donors
        self._free = np.triu(np.outer(known, np.ones_like(known)))
        self._counts = likelihood.counts.sum(axis=0)
        # Scaled so that the likelihood is about as curved in one direction as in another.
        self._radius = 2 * np.sqrt(
            likelihood.jumps_a_year * (self._counts.sum(axis=1)[:, None] + 1)
        )

    def _matrix(self, roots: Array) -> tuple[Array, Array]:
        """M, and each row's sum of squared roots."""
        matrix = np.eye(len(self._free))
        matrix[self._free] = roots**2
        total = matrix.sum(axis=1, keepdims=True)
        matrix /= total
        _lend(matrix, self._donors)
        return matrix, total

    def _cost(self, roots: Array) -> tuple[float, Array]:
        matrix, total = self._matrix(roots)
        value, slope = self._likelihood(matrix)
        for row, donor in self._donors.items():
            slope[donor, donor] += slope[row, row] - slope[row, row + 1]
        slope = (slope - (slope * matrix).sum(axis=1, keepdims=True)) / total
        return -value, -2 * roots * slope[self._free]

    def best(self) -> Array:
        from scipy.optimize import minimize

        start = (self._counts + 0.1) * self._free
        start += np.diag(self._likelihood.jumps_a_year * start.sum(axis=1) + 1)
        roots = (np.sqrt(start / start.sum(axis=1, keepdims=True)) * self._radius)[self._free]
        optimum = minimize(self._cost, roots, jac=True, method="BFGS", options={"gtol": 1e-7})
        if not abs(optimum.jac).max() < 0.01:
            raise ConvergenceError(
                "The transition matrix did not settle. Check the intervals, or add more pairs."
            )
        return optimum.x

    def one_year(self, roots: Array) -> Array:
        year = self._likelihood.one_year(self._matrix(roots)[0])
        year[year < _NEGLIGIBLE] = 0
        return year / year.sum(axis=1, keepdims=True)

    def variance(self, roots: Array) -> Array:
        """Of each one-year probability, from the observed information."""
        moves = [(roots + move, roots - move) for move in _DELTA * np.eye(len(roots))]
        curvature = np.array([self._cost(up)[1] - self._cost(down)[1] for up, down in moves])
        change = np.array([(self.one_year(up) - self.one_year(down)).ravel() for up, down in moves])
        values, directions = np.linalg.eigh((curvature + curvature.T) / (4 * _DELTA))
        along = directions.T @ change / (2 * _DELTA)
        return (along**2 / np.maximum(values, 1e-4)[:, None]).sum(axis=0).reshape(self._free.shape)
