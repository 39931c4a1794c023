"""A beta distribution as a cubic table: some twenty times faster than the exact functions.

The log-odds of the cumulative probability is smooth in the log-odds of x, and straight in both
tails, so a short table holds four to six digits of either tail.
"""

import math

import numpy as np
from scipy.special import betainc, betaincinv, betaln, expit, logit, ndtr

from spanlife.core.arrays import Array
from spanlife.core.reliability.distributions import Beta

_TAIL = 1e-18
_NEAREST = 1e-20  # to a bound, as a share of the range


class BetaTable:
    """Stands in for a Beta whose two shape parameters are both 1 or more."""

    _cells = 80

    def __init__(self, beta: Beta) -> None:
        self._lower, self._upper = beta.lower, beta.upper
        p, q = beta.shapes
        # scipy gives NaN for some shapes near 1, and fmax passes over that.
        near, far = np.fmax(betaincinv([p, q], [q, p], _TAIL), _NEAREST).tolist()
        self._index = np.arange(self._cells + 1.0)
        self._start = math.log(near / (1 - near))
        self._step = (math.log((1 - far) / far) - self._start) / self._cells
        knots = self._start + self._step * self._index
        x, rest = expit(knots), expit(-knots)
        middle = math.ceil((math.log(p / q) - self._start) / self._step)
        tail = np.concatenate((betainc(p, q, x[:middle]), betainc(q, p, rest[middle:])))
        self._odds = logit(tail)
        self._odds[middle:] *= -1
        density = np.exp(p * knots + (p + q) * np.log(rest) - betaln(p, q))
        self._slopes = density * self._step / (tail * (1 - tail))
        rise, first, last = self._odds[1:] - self._odds[:-1], self._slopes[:-1], self._slopes[1:]
        bend = first + last - 2 * rise
        self._cubic = (bend, rise - first - bend, first, self._odds)

    def _log_odds(self, position: Array) -> Array:
        """The table at a position counted in cells."""
        position = np.minimum(np.maximum(position, 0.0), self._cells - 1e-9)
        return self._in_cell(np.floor(position), position)

    def _in_cell(self, whole: Array, position: Array) -> Array:
        cell, within = whole.astype(np.intp), position - whole
        value = self._cubic[0].take(cell)
        for coefficient in self._cubic[1:]:
            value *= within
            value += coefficient.take(cell)
        return value

    def _log_odds_at(self, x: Array) -> Array:
        x = np.minimum(np.maximum(x, self._lower), self._upper)
        ratio = x - self._lower + 1e-150
        ratio /= self._upper - x + 1e-150
        return self._log_odds((np.log(ratio) - self._start) * (1 / self._step))

    def at_most(self, x: Array) -> Array:
        return 1.0 / (1.0 + np.exp(-self._log_odds_at(x)))

    def at_least(self, x: Array) -> Array:
        return 1.0 / (1.0 + np.exp(self._log_odds_at(x)))

    def from_normal(self, u: Array) -> Array:
        rarer = ndtr(-abs(u))
        odds = np.copysign(np.log(rarer / (1.0 - rarer)), u)
        position = np.interp(odds, self._odds, self._index)
        position -= (self._log_odds(position) - odds) / np.interp(
            position, self._index, self._slopes
        )
        share = expit(self._start + self._step * position)
        return self._lower + (self._upper - self._lower) * share


class PiledBetaTable(BetaTable):
    """For a shape under 1, when draws pile up against a bound. Its tails outrun the table."""

    _cells = 400

    def __init__(self, beta: Beta) -> None:
        super().__init__(beta)
        self._beta = beta
        # Two straight cells serve all that lies beyond: one after the table, and one at index −1.
        bend, curve, slope, odds = self._cubic
        self._cubic = (
            np.append(bend, (0, 0)),
            np.append(curve, (0, 0)),
            np.append(slope, self._slopes[[-1, 0]]),
            np.append(odds, odds[0] - self._slopes[0]),
        )

    def _log_odds(self, position: Array) -> Array:
        whole = np.minimum(np.maximum(np.floor(position), -1.0), self._cells)
        odds = self._in_cell(whole, position)
        return odds if abs(odds).max(initial=0) < 600 else odds.clip(-600.0, 600.0)

    def from_normal(self, u: Array) -> Array:
        return self._beta.from_normal(u)
