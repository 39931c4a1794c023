"""The carbonation limit state as a sum of independent terms.

Squared and in logarithms, Eq. 23 reaches the cover when

    −2 ln cover + ln k_e + ln k_c + ln(k_t R⁻¹ + ε_t) + ln Cs + 2 ln θ + 2w ln(t0 / t) ≥ −ln(2t)
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.core.arrays import Array
from spanlife.core.carbonation import model
from spanlife.core.carbonation.model import CarbonationInputs
from spanlife.core.reliability import Deterministic, Distribution
from spanlife.core.reliability.distributions import Law
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.open_term import Ends, LogTerm, OpenTerm
from spanlife.core.reliability.quadrature import Variable, expectation

_TINY = 1e-200
_POINTS, _WIDER = 2**16, 1.4  # they are spread wider than the inputs, to reach the tails
_STEPS = 1 / _POINTS, (math.sqrt(5) - 1) / 2, math.sqrt(2) - 1
_SCORES = np.linspace(-7, 7, 113)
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
        self._log = math.log(
            max(inputs.curing.mean, model.SHORTEST_CURING) / model.REFERENCE_CURING
        )
        self.low, self.high = sorted((exponent.low * self._log, exponent.high * self._log))

    def at_least(self, y: Array, level: int) -> Array:
        side = self._exponent.at_least if self._log > 0 else self._exponent.at_most
        return side(y / self._log)


class RandomCuringTerm(Term):
    """The same, where the curing time is random."""

    def __init__(self, inputs: CarbonationInputs) -> None:
        self._exponent = exponent = Variable(inputs.curing_exponent, floor=-math.inf)
        self._time = time = Variable(inputs.curing, floor=model.SHORTEST_CURING)
        logs = np.log(np.array([time.low, time.high]) / model.REFERENCE_CURING)
        corners = np.outer(logs, [exponent.low, exponent.high])
        self.low, self.high = float(corners.min()), float(corners.max())

    def at_least(self, y: Array, level: int) -> Array:
        def reaches(value: Array, b: Array) -> Array:
            log = (value / np.where(b == 0, -_TINY, b)).clip(-50, 50)
            time = model.REFERENCE_CURING * np.exp(log)
            return np.where(b > 0, self._time.at_least(time), self._time.at_most(time))

        return expectation(reaches, y, [self._exponent], level)


class FactorTerm(LogTerm):
    """2 ln θ, for the factor θ on the depth."""

    def __init__(self, factor: Distribution) -> None:
        super().__init__(factor)
        self.low, self.high = 2 * self.low, 2 * self.high

    def _reaches(self, y: Array, level: int) -> Array:
        return super()._reaches(y / 2, level)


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

    def _refined_ends(self) -> Ends:
        """It is −∞ only where the error term and one of the factors are both zero."""
        first, second, error = (
            float(each.at_least(np.array([_TINY]))[0])
            for each in (self._first, self._second, self._error)
        )
        return Ends(np.zeros((2, 1)), np.full((2, 1), 1 - (1 - error) * (1 - first * second)))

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


class _RandomWetting(Law):
    """The same where the rain is random too, as a table of its quantiles over fixed points."""

    def __init__(self, wetness: Distribution, rain: Distribution, exponent: Distribution) -> None:
        values, weight = [], np.ones(_POINTS)
        for each, step in zip((rain, wetness, exponent), _STEPS, strict=True):
            u = _WIDER * ndtri((np.arange(_POINTS) + 0.5) * step % 1)
            values.append(np.maximum(each.from_normal(u), 0))
            weight *= np.exp((u**2 / _WIDER**2 - u**2) / 2) if each.sd else 1
        wet = model.wetting(*values)
        order = np.argsort(wet, kind="stable")
        wet, weight = wet[order], weight[order] / weight.sum()
        self.mean = float(wet @ weight)
        self.sd = math.sqrt((wet - self.mean) ** 2 @ weight)
        self._quantiles = np.interp(ndtr(_SCORES), weight.cumsum() - weight / 2, wet)

    def from_normal(self, u: Array) -> Array:
        return np.interp(u, _SCORES, self._quantiles)

    def at_most(self, x: Array) -> Array:
        return ndtr(np.interp(x, self._quantiles, _SCORES, -np.inf, np.inf))

    def at_least(self, x: Array) -> Array:
        return 1 - self.at_most(x)


_random_wetting = lru_cache(maxsize=8)(_RandomWetting)


def wetting_variable(inputs: CarbonationInputs) -> Variable:
    """2w, between 0 and 1."""
    if inputs.time_of_wetness.sd or inputs.driving_rain.sd:
        rain = inputs.time_of_wetness, inputs.driving_rain, inputs.weather_exponent
        return Variable(_random_wetting(*rain), ceiling=1.0)
    share, exponent = (
        inputs.time_of_wetness.mean * inputs.driving_rain.mean,
        inputs.weather_exponent,
    )
    if 0 < share < 1 and exponent.sd > 0:
        return Variable(_Wetting(share, exponent), ceiling=1.0)
    return Variable(Deterministic(float(model.wetting(share, 1.0, exponent.mean))))
