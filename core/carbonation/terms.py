"""The carbonation limit state as a sum of independent terms.

Squared and in logarithms, Eq. 23 reaches the cover when

    −2 ln cover + ln k_e + ln k_c + ln(k_t R⁻¹ + ε_t) + ln Cs + 2w ln(t0 / t)   ≥   −ln(2t)
"""

import math

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.carbonation import model
from spanlife.core.carbonation.model import CarbonationInputs
from spanlife.core.reliability import Deterministic, Distribution
from spanlife.core.reliability.distributions import Law
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.open_term import OpenTerm
from spanlife.core.reliability.quadrature import Variable, expectation

_TINY = 1e-200
_DRIEST = float(model.humidity_factor(0.0))


class HumidityTerm(OpenTerm):
    """ln k_e; −∞ at 100%."""

    _exact = True

    def __init__(self, humidity: Distribution) -> None:
        self._humidity = variable = Variable(humidity, ceiling=100.0)
        wettest, driest = model.humidity_factor(np.array([variable.high, variable.low]))
        self.high = math.log(max(driest, _TINY))
        self.low = math.log(max(wettest, driest * 1e-9, _TINY))

    def _reaches(self, y: Array, level: int) -> Array:
        wet = 1 - (np.exp(y) / _DRIEST) ** (1 / model.G_E)
        limit = np.minimum(100 * np.maximum(wet, 0) ** (1 / model.F_E), 100 - 1e-12)
        return np.where(wet < 0, 0.0, self._humidity.at_most(limit))


class CuringTerm(Term):
    """ln k_c = b_c ln(t_c / 7 days)."""

    def __init__(self, inputs: CarbonationInputs) -> None:
        self._exponent = exponent = Variable(inputs.curing_exponent, floor=-math.inf)
        self._log = math.log(inputs.curing.mean / model.REFERENCE_CURING)
        self.low, self.high = sorted((exponent.low * self._log, exponent.high * self._log))

    def at_least(self, y: Array, level: int) -> Array:
        side = self._exponent.at_least if self._log > 0 else self._exponent.at_most
        return side(y / self._log)


class ResistanceTerm(OpenTerm):
    """ln(k_t R⁻¹ + ε_t). The input that spreads it most is integrated exactly."""

    def __init__(
        self, regression: Distribution, inverse: Distribution, added: Distribution
    ) -> None:
        factors = Variable(regression), Variable(inverse)
        self._first, self._second = first, second = sorted(
            factors, key=lambda v: -v.smoothing / max(v.mean, _TINY)
        )
        self._error = error = Variable(added)
        middle = first.mean * second.mean + error.mean
        self.low = math.log(max(first.low * second.low + error.low, middle * 1e-6, _TINY))
        self.high = math.log(max(first.high * second.high + error.high, _TINY))
        self._exact = error.low > 0 or first.low * second.low > 0

    def _reaches(self, y: Array, level: int) -> Array:
        first, second, error = self._first, self._second, self._error
        value = np.maximum(np.exp(y), _TINY)
        if error.smoothing >= first.smoothing * second.mean:
            return expectation(
                lambda v, a, b: error.at_least(v - a * b), value, [first, second], level
            )

        def suffices(v: Array, b: Array, e: Array) -> Array:
            return first.at_least((v - e) / np.maximum(b, 1e-100))

        return expectation(suffices, value, [second, error], level)


class _Wetting(Law):
    """2w = (p_SR ToW)^b_w, which falls as b_w rises."""

    def __init__(self, share: float, exponent: Distribution) -> None:
        self._log, self._exponent = math.log(share), exponent
        values, weights = Variable(exponent).nodes(0.25)
        self.mean = float(share**values @ weights)
        self.sd = math.sqrt((share**values - self.mean) ** 2 @ weights)

    def from_normal(self, u: Array) -> Array:
        return np.exp(self._log * self._exponent.from_normal(-u))

    def at_most(self, x: Array) -> Array:
        return self._exponent.at_least(np.log(np.maximum(x, _TINY)) / self._log)

    def at_least(self, x: Array) -> Array:
        return self._exponent.at_most(np.log(np.maximum(x, _TINY)) / self._log)


def wetting_variable(inputs: CarbonationInputs) -> Variable:
    """2w, between 0 and 1."""
    share, exponent = (
        inputs.time_of_wetness.mean * inputs.driving_rain.mean,
        inputs.weather_exponent,
    )
    if 0 < share < 1 and exponent.sd > 0:
        return Variable(_Wetting(share, exponent), ceiling=1.0)
    return Variable(Deterministic(float(model.wetting(share, 1.0, exponent.mean))))
