"""The reliability index β = −Φ⁻¹(Pf), kept finite."""

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.core.arrays import Array, Values

BETA_LIMIT = 7.0
"""Sampling and integration report ±7 for anything beyond: Pf, or 1 − Pf, under 1.3e-12."""


def beta_from_pf(pf: Values) -> Array:
    """β for a probability of failure, within ±BETA_LIMIT."""
    beta = -ndtri(np.minimum(np.maximum(pf, 0.0), 1.0))
    return np.minimum(np.maximum(beta, -BETA_LIMIT), BETA_LIMIT)


def pf_from_beta(beta: Values) -> Array:
    """Probability of failure for a β; exactly 0 or 1 at the limits."""
    return np.where(np.abs(beta) >= BETA_LIMIT, np.less(beta, 0), ndtr(-beta))


def leeway(beta: Values) -> Array:
    """The factor on a tolerance in β: 1 up to ±3, and ten times more for every 2 beyond."""
    return np.power(10.0, np.maximum(np.abs(beta) / 2 - 1.5, 0.0))
