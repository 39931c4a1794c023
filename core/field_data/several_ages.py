"""What cores of several ages show: how fast the concrete ages, and whether the salt has grown."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, stdtr

from spanlife.core.arrays import Array
from spanlife.core.field_data.conjugate import Belief

SAME_AGE = 0.05  # the share by which two ages may differ, and count as one


@dataclass(frozen=True)
class AgingTrend:
    """`measured` is the exponent by the cores alone, and `chance` that of one so far from the
    design's. `centre` and `spread` are the mean and sd of the updated exponent's normal score.
    """

    measured: float
    chance: float
    centre: float
    spread: float


def has_several(ages: Array) -> bool:
    return len(ages) > 1 and ages.max() > (1 + SAME_AGE) * ages.min()


def _slope(ages: Array, values: Array) -> tuple[float, float, float]:
    """Of ln value on ln age: the slope, the residuals' sum of squares, and that of ln age."""
    x, y = (np.log(each) - np.log(each).mean() for each in (ages, values))
    slope = float(x @ y / (x @ x))
    return slope, float(((y - slope * x) ** 2).sum()), float(x @ x)


def aging_trend(ages: Array, diffusion: Array, mean: float, sd: float, prior: Belief) -> AgingTrend:
    """ln D_app falls with ln age at the exponent's slope (Khan and Alhasan 2023, Eq. 22).

    `mean` and `sd` are the design's exponent's, and `prior` is its belief about ln D_app. The
    slope teaches only the part of the exponent that the whole structure shares.
    """
    slope, squares, reach = _slope(ages, diffusion)
    scatter = (prior.dof * prior.scatter + squares) / (prior.dof + len(ages) - 2)
    shared = sd**2 / (prior.weight + 1)
    total, miss = shared + scatter / reach, -slope - mean
    chance = 2 * float(ndtr(-abs(miss) / math.sqrt(total)))
    spread = math.sqrt(1 - shared / total / (prior.weight + 1))
    return AgingTrend(-slope, chance, miss * sd / (prior.weight + 1) / total, spread)


def chance_of_rise(ages: Array, surface: Array) -> float:
    """The probability that a constant surface chloride would seem to rise this fast."""
    if len(ages) < 3 or not has_several(ages):
        return 1.0
    slope, squares, reach = _slope(ages, surface)
    error = math.sqrt(max(squares, 1e-6) / (len(ages) - 2) / reach)
    return float(stdtr(len(ages) - 2, -slope / error))
