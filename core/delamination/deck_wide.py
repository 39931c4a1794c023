"""How much of a chloride design's scatter is common to a whole deck.

One deck has one concrete and one climate. So its aging exponent and its temperature factor are
unknown, but much the same everywhere on it, and do not average out over its area.
"""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, FibInputs
from spanlife.core.chloride.fib_reliability import FibSolver
from spanlife.core.reliability import Deterministic, Distribution

MOST_SHARE = 0.99
_STEP = 0.05  # of the grid in the logarithm of D t
_REACH = 20.0  # that logarithm, either way
_ANGLES = np.linspace(0, math.asin(MOST_SHARE), 513)
_RAREST = 1e-9


def _nodes(given: Distribution, count: int) -> tuple[Array, Array]:
    """Values and their weights, evenly spaced in the normal score."""
    scores = np.linspace(-6, 6, count) if given.sd else np.zeros(1)
    weights = np.exp(-(scores**2) / 2)
    return given.from_normal(scores), weights / weights.sum()


class _Decks:
    """The share of a deck that has depassivated, for each value of what is common to it."""

    def __init__(self, inputs: FibInputs) -> None:
        self._inputs = inputs
        local = replace(
            inputs, aging_exponent=Deterministic(0), temperature=inputs.reference_temperature
        )
        self._logs = np.arange(-_REACH, _REACH, _STEP)
        self._shares = FibSolver(local).probabilities(np.exp(self._logs))[0]
        kelvin, kelvin_weights = _nodes(inputs.temperature, 49)
        b, b_weights = _nodes(inputs.temperature_coefficient, 13)
        warmth = 1 / inputs.reference_temperature.mean - 1 / np.maximum(kelvin, COLDEST)
        self._warmth = np.outer(warmth, np.maximum(b, 0)).ravel()
        self._warmth_weights = np.outer(kelvin_weights, b_weights).ravel()
        self._aging, self._aging_weights = _nodes(inputs.aging_exponent, 97)

    def moments(self, years: float) -> tuple[float, float]:
        """The mean and variance of that share, from one deck to another."""
        span = math.log(self._inputs.reference_age.mean / years)
        logs = math.log(years) + self._aging.clip(0, 1)[:, None] * span + self._warmth
        shares = np.interp(logs, self._logs, self._shares)
        mean = float(self._aging_weights @ shares @ self._warmth_weights)
        return mean, float(self._aging_weights @ (shares - mean) ** 2 @ self._warmth_weights)


_decks_for = lru_cache(maxsize=8)(_Decks)


@lru_cache(maxsize=1024)
def common_share(inputs: FibInputs, years: float) -> float:
    """The correlation ρ of far-apart spots that gives decks their scatter, at an age in years.

    Two such spots both pass the threshold b with a covariance of ∫ exp(−b² / (1 + sin t)) dt / 2π,
    from 0 to arcsin ρ, and that is the variance of a large deck's share.
    """
    if years <= 0:
        return 0.0
    mean, variance = _decks_for(inputs).moments(years)
    if not _RAREST < mean < 1 - _RAREST:
        return 0.0
    middles = (_ANGLES[1:] + _ANGLES[:-1]) / 2
    steps = np.exp(-(ndtri(mean) ** 2) / (1 + np.sin(middles))) * _ANGLES[1] / (2 * math.pi)
    return math.sin(np.interp(variance, np.append(0, steps.cumsum()), _ANGLES))
