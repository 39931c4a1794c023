"""The migration coefficient from a rapid test, and the aging exponent from several tests."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import erfcinv, stdtrit

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError

LEAST_AGE_RATIO = 1.2
_GAS_OVER_FARADAY = 8.314 / 9.648e4  # V/K
_ELECTRODE_LOSS = 2.0  # V
_COLOUR_CHANGE = 0.07 / 2  # chloride where silver nitrate turns white, over the catholyte's


def migration_coefficient(
    voltage: Values, temperature: Values, thickness: Values, seconds: Values, penetration: Values
) -> Array:
    """D = RT/(zFE) · (x − α√x)/t, in m²/s. It is zero or less where the penetration is too shallow.

    Args: `voltage` in V; `temperature` in K; `thickness` and `penetration` in m; `seconds`.
    Source: NT Build 492.
    """
    length = _GAS_OVER_FARADAY * temperature * thickness / (voltage - _ELECTRODE_LOSS)
    alpha = 2 * np.sqrt(length) * erfcinv(2 * _COLOUR_CHANGE)
    return np.asarray(length * (penetration - alpha * np.sqrt(penetration)) / seconds)


@dataclass(frozen=True)
class AgingFit:
    """`error` is the exponent's standard error, and `limits` its 95% confidence interval.

    Two tests leave no scatter to judge by, and give None for both.
    """

    exponent: float
    at_reference: float
    error: float | None
    limits: tuple[float, float] | None


def fit_aging(ages: Array, coefficients: Array, reference_age: float) -> AgingFit:
    """The aging exponent α of D = D0 (t0/t)^α, as a straight line in logarithms.

    Args: `ages` and `reference_age`, in one unit; `coefficients`, in any one unit.
    Source: Khan and Alhasan (2023), Eqs. 15 and 22.
    """
    if not len(ages) or ages.max() < LEAST_AGE_RATIO * ages.min():
        raise InputError(
            "The aging exponent needs tests at two or more ages, at least 20% apart. Add a test."
        )
    x, y = np.log(reference_age / ages), np.log(coefficients)
    across = x - x.mean()
    exponent = float(across @ (y - y.mean()) / (across @ across))
    intercept = float(y.mean() - exponent * x.mean())
    if abs(exponent) > 5:
        raise InputError(
            f"The tests give an aging exponent of {exponent:.3g}, which no concrete has. Check "
            "that the ages are in one unit, and the coefficients in one unit."
        )
    dof = len(ages) - 2
    if not dof:
        return AgingFit(exponent, math.exp(intercept), None, None)
    residuals = y - intercept - exponent * x
    error = math.sqrt(residuals @ residuals / dof / (across @ across))
    reach = float(stdtrit(dof, 0.975)) * error
    return AgingFit(exponent, math.exp(intercept), error, (exponent - reach, exponent + reach))
