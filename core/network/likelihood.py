"""The likelihood of pairs of ratings, whatever the time between them.

Ratings are numbered from the best, so a matrix with no rises is upper triangular. The transitions
over t years are Σ w_k(t) M^k for one matrix M. For whole years M is the one-year matrix and w picks
its power. A fractional power need not hold probabilities, so for other intervals a rating may drop
at any moment: M is then the jump matrix of that process, and w is Poisson (uniformisation).
"""

import numpy as np
from scipy.special import gammaln

from spanlife.core.arrays import Array

_JUMPS_A_YEAR = 12.0  # so no rating can last less than a month on average
_TINY = 1e-200


def powers(matrix: Array, count: int) -> Array:
    """M⁰, M¹… as `count` matrices."""
    matrices = np.eye(len(matrix))[None]
    while len(matrices) < count:
        matrices = np.concatenate((matrices, matrices @ (matrices[-1] @ matrix)))
    return matrices[:count]


class Likelihood:
    """`counts[s, i, j]` pairs went from i to j in `steps[s]` years."""

    def __init__(self, steps: Array, counts: Array) -> None:
        self.counts = counts
        times = np.append(steps, 1.0)[:, None]
        whole = bool((times == times.round()).all())
        self.jumps_a_year = 1.0 if whole else _JUMPS_A_YEAR
        mean = self.jumps_a_year * times
        k = np.arange(mean.max() + 1 if whole else mean.max() + 8 * mean.max() ** 0.5 + 8)
        weights = 1.0 * (k == mean) if whole else np.exp(k * np.log(mean) - mean - gammaln(k + 1))
        self._weights, self._year = weights[:-1], weights[-1]

    def one_year(self, matrix: Array) -> Array:
        year = np.tensordot(self._year, powers(matrix, len(self._year)), 1)
        return year / year.sum(axis=1, keepdims=True)

    def __call__(self, matrix: Array) -> tuple[float, Array]:
        """The log-likelihood, and its derivative by each entry of M."""
        stack = powers(matrix, len(self._year))
        chances = np.maximum(np.tensordot(self._weights, stack, 1), _TINY)
        pull = np.tensordot(self._weights.T, self.counts / chances, 1)
        for k in range(len(pull) - 2, 0, -1):
            pull[k] += pull[k + 1] @ matrix.T
        slope = (stack[:-1].transpose(0, 2, 1) @ pull[1:]).sum(axis=0)
        return float((self.counts * np.log(chances)).sum()), slope
