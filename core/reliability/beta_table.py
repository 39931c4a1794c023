"""A beta distribution as a cubic table: some twenty times faster than the exact functions.

The log-odds of the cumulative probability is smooth in the log-odds of x, and straight in both
tails, so a short table holds four to six digits of either tail.
"""

import numpy as np
from scipy.special import betainc, betaincinv, betaln, expit, log_ndtr

from spanlife.core.arrays import Array
from spanlife.core.reliability.distributions import Beta

_CELLS = 96
_TAIL = 1e-18


class BetaTable:
    """Stands in for a Beta whose two shape parameters are both 1 or more."""

    def __init__(self, beta: Beta) -> None:
        self._lower, self._upper = beta.lower, beta.upper
        p, q = beta.shapes
        near, far = betaincinv([p, q], [q, p], _TAIL)
        self._knots = np.linspace(np.log(near / (1 - near)), np.log((1 - far) / far), _CELLS + 1)
        self._step = self._knots[1] - self._knots[0]
        x, rest = expit(self._knots), expit(-self._knots)
        left = x < p / (p + q)
        tail = betainc(np.where(left, p, q), np.where(left, q, p), np.where(left, x, rest))
        self._odds = np.log(tail / (1 - tail)) * np.where(left, 1, -1)
        self._slopes = np.exp(p * np.log(x) + q * np.log(rest) - betaln(p, q)) / (tail * (1 - tail))
        rise, tangent = self._odds[1:] - self._odds[:-1], self._slopes * self._step
        first, last = tangent[:-1], tangent[1:]
        self._cubic = (first + last - 2 * rise, 3 * rise - 2 * first - last, first, self._odds)

    def _log_odds(self, knot: Array) -> Array:
        position = (knot - self._knots[0]) / self._step
        position = np.minimum(np.maximum(position, 0.0), _CELLS - 1e-9)
        cell = position.astype(np.intp)
        position -= cell
        value = self._cubic[0].take(cell)
        for coefficient in self._cubic[1:]:
            value *= position
            value += coefficient.take(cell)
        return value

    def _log_odds_at(self, x: Array) -> Array:
        x = np.minimum(np.maximum(x, self._lower), self._upper)
        with np.errstate(divide="ignore"):
            return self._log_odds(np.log((x - self._lower) / (self._upper - x)))

    def at_most(self, x: Array) -> Array:
        return 1 / (1 + np.exp(-self._log_odds_at(x)))

    def at_least(self, x: Array) -> Array:
        return 1 / (1 + np.exp(self._log_odds_at(x)))

    def from_normal(self, u: Array) -> Array:
        odds = log_ndtr(u) - log_ndtr(-u)
        knot = np.interp(odds, self._odds, self._knots)
        knot -= (self._log_odds(knot) - odds) / np.interp(knot, self._knots, self._slopes)
        return self._lower + (self._upper - self._lower) * expit(knot)
