"""Upper percentiles of a property whose mean and sd come from a few specimens."""

import math
from functools import lru_cache

import numpy as np
from scipy.special import stdtr, stdtrit

from spanlife.core.errors import InputError
from spanlife.core.roots import last_nonnegative

# The trapezoid rule in asinh(t), which reaches far enough for the tails of one degree of freedom.
_NODES = np.linspace(-24, 24, 2401)


def _require_dof(dof: float) -> None:
    if not 1 <= dof < math.inf:
        raise InputError(f"dof is {dof:g}. Enter the number of specimens less one: 1 or more.")


@lru_cache(maxsize=256)
def y95(dof: float) -> float:
    """The 95th percentile of Snyder's (2003) Eq. 26, in sample sds above the sample mean.

    Y is T₁/√n + T₂, two independent t variables with n − 1 degrees of freedom.
    """
    # That takes V/k in Eq. 22, not the printed V/n: only this reproduces Table 1.
    _require_dof(dof)
    t = np.sinh(_NODES)
    weights = np.exp(-(dof + 1) / 2 * np.log1p(t * t / dof)) * np.cosh(_NODES)
    matters = weights > 1e-14
    shift, weights = t[matters] / math.sqrt(dof + 1), weights[matters] / weights.sum()
    return last_nonnegative(lambda y: float(stdtr(dof, shift - y) @ weights) - 0.05, 1.5, 12, 1e-11)


def prediction_limit(dof: float) -> float:
    """The classical one-sided 95% limit for one more specimen, t √(1 + 1/n), in sample sds."""
    _require_dof(dof)
    return float(stdtrit(dof, 0.95)) * math.sqrt(1 + 1 / (dof + 1))
