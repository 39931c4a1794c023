"""The delaminated share of a slab: its mean and sd exactly, and a beta distribution from them."""

import math
from functools import lru_cache

import numpy as np
from scipy.special import betainc, betaincinv

from spanlife.core.arrays import Array, Values
from spanlife.core.delamination.covariance import cell_covariance
from spanlife.core.delamination.slab import Slab
from spanlife.core.reliability.index import BETA_LIMIT, pf_from_beta

_ANGLES = np.linspace(0, math.pi / 2, 2049)
_REACH = 12  # scales of fluctuation; the correlation is 4e-11 there


def mean_fraction(threshold: Values) -> Array:
    """The mean delaminated share, 1 − Φ(b). Like β, a threshold of 7 or more means none.

    Args: `threshold`, b in standard deviations.
    Source: Fenton (1994), Eq. 6.
    """
    return pf_from_beta(threshold)


def fraction_sd(slab: Slab, threshold: Values, deck_share: float = 0.0) -> Array:
    """The sd of the delaminated share, summed over all pairs of cells instead of simulated.

    Two cells with correlation ρ both pass b with a covariance of ∫ exp(−b² / (1 + sin t)) dt / 2π,
    from 0 to arcsin ρ.

    Args: `slab`; `threshold`, b in standard deviations; `deck_share`, the share of the variance
    that is common to the whole slab.
    Source: Fenton (1994), Eq. 3.
    """
    spread = -1 / (1 + np.sin((_ANGLES[1:] + _ANGLES[:-1]) / 2))
    weights = _pairs_beyond(slab, deck_share) * _ANGLES[1] / (2 * math.pi)
    levels = np.asarray(threshold, dtype=float)
    variance = [np.exp(b * b * spread) @ weights * (abs(b) < BETA_LIMIT) for b in levels.ravel()]
    return np.sqrt(variance).reshape(levels.shape)


def chance_beyond(slab: Slab, threshold: Values, limit: Values, deck_share: float = 0.0) -> Array:
    """The probability that more than a share of the slab is delaminated.

    Args: `slab`; `threshold`, b in standard deviations; `limit`, a fraction; `deck_share`, the
    share of the variance that is common to the whole slab.
    Source: Fenton (1994), Eq. 8.
    """
    damaged, sound = _shapes(slab, threshold, deck_share)
    chance = betainc(sound, damaged, 1 - np.asarray(limit))
    return np.where(np.abs(threshold) < BETA_LIMIT, chance, mean_fraction(threshold))


def fraction_quantile(
    slab: Slab, threshold: Values, probability: Values, deck_share: float = 0.0
) -> Array:
    """The delaminated share that is not exceeded, with a probability.

    Args: `slab`; `threshold`, b in standard deviations; `probability`; `deck_share`, the share of
    the variance that is common to the whole slab.
    Source: Fenton (1994), Eqs. 3 and 6, by a beta distribution.
    """
    share = betaincinv(*_shapes(slab, threshold, deck_share), probability)
    share = np.where(share < 1e-15, 0.0, share)
    return np.where(np.abs(threshold) < BETA_LIMIT, share, mean_fraction(threshold))


def _shapes(slab: Slab, threshold: Values, deck_share: float) -> tuple[Array, Array]:
    level = np.clip(threshold, 1e-9 - BETA_LIMIT, BETA_LIMIT - 1e-9)
    damaged, sound = mean_fraction(level), mean_fraction(-level)
    size = np.maximum(damaged * sound / fraction_sd(slab, level, deck_share) ** 2 - 1, 1e-6)
    return damaged * size, sound * size


@lru_cache(maxsize=16)
def _pairs_beyond(slab: Slab, deck_share: float) -> Array:
    """For each step of _ANGLES, the share of pairs of cells whose arcsin ρ lies beyond it."""
    near = math.ceil(_REACH * slab.scale / slab.cell) + 2
    covariance = cell_covariance(slab, (min(slab.shape[0], near), min(slab.shape[1], near)))
    along, across = (
        np.where(lag := np.arange(lags), 2, 1) * (n - lag) / n**2
        for n, lags in zip(slab.shape, covariance.shape, strict=True)
    )
    pairs = np.append(np.outer(along, across), max(1 - along.sum() * across.sum(), 0))
    correlation = deck_share + (1 - deck_share) * np.append(covariance / covariance[0, 0], 0)
    position = np.arcsin(np.clip(correlation, 0, 1)) / _ANGLES[1]
    step = np.minimum(position.astype(np.intp), len(_ANGLES) - 2)
    within = np.bincount(step, pairs, len(_ANGLES))
    partly = np.bincount(step, pairs * (position - step), len(_ANGLES) - 1)
    return np.cumsum(within[::-1])[::-1][1:] + partly
