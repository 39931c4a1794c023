"""A normal property whose mean and sd come from a few specimens (Snyder 2003, §4.3).

Eq. 26 is Y = T₁/√n + T₂ in sample sds about the sample mean, where T₁ and T₂ are independent t
variables with n − 1 degrees of freedom. That takes V/k in Eq. 22, not the printed V/n: only this
reproduces Table 1.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.special import ndtr, ndtri, poch, stdtr, stdtrit

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError
from spanlife.core.reliability.distributions import Law
from spanlife.core.roots import last_nonnegative

SMALLEST_TAIL = 1e-12
_FAR_TAIL = 1e-19  # the table reaches past nine standard normal deviations
_KNOTS = 160
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(48)  # type: ignore[no-untyped-call]


def _require_dof(dof: float) -> None:
    if not 1 <= dof < math.inf:
        raise InputError(f"dof is {dof:g}. Enter the number of specimens less one: 1 or more.")


def _upper_tail(y: Values, dof: float) -> Array:
    """P(Y > y) for y ≥ 0.

    The event is split at a point between the two terms, so that each integral runs over the
    term that stays small, and the far tails keep their digits however heavy they are.
    """
    y = np.asarray(y, dtype=float)[..., None]
    scales = 1 / math.sqrt(dof + 1), 1.0
    reach = math.asinh(-stdtrit(dof, _FAR_TAIL / 100))
    cut = y / sum(scales)  # each t variable is at this value at the splitting point
    total = stdtr(dof, -cut[..., 0]) ** 2
    peak = poch(dof / 2, 0.5) / math.sqrt(math.pi * dof)  # Eq. 24
    top = np.arcsinh(cut)
    for inner, outer in (scales, scales[::-1]):
        # With many specimens the second integrand rises steeply just short of the split.
        steep = np.arcsinh(cut - 10 * outer)
        edges = np.sort(np.broadcast_arrays(-reach, -3.0, 0.0, 3.0, steep, top), axis=0)
        for start, end in pairwise(np.clip(edges, -reach, top)):
            angle = start + (end - start) * (_POINTS + 1) / 2
            t = np.sinh(angle)
            density = np.exp(-(dof + 1) / 2 * np.log1p(t * t / dof)) * peak
            steps = (end - start) / 2 * _WEIGHTS * np.cosh(angle)
            total = total + (density * steps * stdtr(dof, (inner * t - y) / outer)).sum(axis=-1)
    return np.asarray(total)


def _beyond(tail: float, dof: float) -> float:
    """A value that Y exceeds with less than this probability."""
    return float(-stdtrit(dof, tail / 2)) * (1 + 1 / math.sqrt(dof + 1))


@lru_cache(maxsize=1024)
def small_sample_quantile(probability: float, dof: float) -> float:
    """Any quantile of a normal property, in sample sds above the sample mean.

    Args: `probability`, a fraction; `dof`, the number of specimens less one.
    Source: Snyder (2003), Eq. 26.
    """
    _require_dof(dof)
    tail = min(probability, 1 - probability)
    if not tail >= SMALLEST_TAIL * 0.999:
        raise InputError(f"The probability is {probability:g}. Enter more than 0 and less than 1.")
    if tail > 0.5 - 1e-12:
        return 0.0
    angle = last_nonnegative(
        lambda x: math.log(_upper_tail(math.sinh(x), dof) / tail),
        0.0,
        math.asinh(_beyond(tail, dof)),
        1e-11,
    )
    return math.copysign(math.sinh(angle), probability - 0.5)


def y95(dof: float) -> float:
    """The 95th percentile of a normal property, in sample sds above the sample mean.

    Args: `dof`, the number of specimens less one.
    Source: Snyder (2003), Eq. 26.
    """
    return small_sample_quantile(0.95, dof)


def prediction_limit(dof: float) -> float:
    """The classical one-sided 95% limit for one more specimen, t √(1 + 1/n), in sample sds.

    Args: `dof`, the number of specimens less one.
    Source: Student's t distribution.
    """
    _require_dof(dof)
    return float(stdtrit(dof, 0.95)) * math.sqrt(1 + 1 / (dof + 1))


@lru_cache(maxsize=32)
def _table(dof: float) -> tuple[Array, Array]:
    """asinh(y), and the standard normal value of the same probability, finely enough spaced
    for straight lines to hold six digits."""
    from scipy.interpolate import CubicSpline  # slow to import

    knots = np.linspace(0, 1, _KNOTS) ** 2 * math.asinh(_beyond(_FAR_TAIL, dof))
    normal = np.concatenate(([0.0], -ndtri(_upper_tail(np.sinh(knots[1:]), dof))))
    angles = np.linspace(0, 1, 40 * _KNOTS) ** 2 * knots[-1]
    return angles, CubicSpline(knots, normal)(angles)


@dataclass(frozen=True)
class SmallSample(Law):
    """Eq. 26 for `count` specimens with a mean of 0 and an sd of 1, which `mean` and `sd` hold.

    To widen a normal or lognormal input, pass these values where it takes standard normal ones:
    `given.from_normal(SmallSample(count).from_normal(u))`. With two or three specimens the
    variance is infinite, so a model must cope with very large draws.
    """

    count: int

    def __post_init__(self) -> None:
        _require_dof(self.count - 1)
        object.__setattr__(self, "mean", 0.0)
        object.__setattr__(self, "sd", 1.0)

    def from_normal(self, u: Array) -> Array:
        angles, normal = _table(self.count - 1)
        return np.copysign(np.sinh(np.interp(abs(u), normal, angles)), u)

    def at_most(self, x: Array) -> Array:
        return ndtr(np.copysign(np.interp(np.arcsinh(abs(x)), *_table(self.count - 1)), x))

    def at_least(self, x: Array) -> Array:
        return self.at_most(-x)
