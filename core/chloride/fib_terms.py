"""The fib limit state as a sum of independent terms.

With z = erfc⁻¹((Ccrit − C0) / (Cs − C0)), Eq. 19 reaches Ccrit when cover − Δx ≤ 2z √(D_app t).
Squared and in logarithms, that is

    2 ln z  −  2 ln(cover − Δx)  +  ln D  +  ln k_e  −  α ln(t / t0)   ≥   −ln(4 k_t t)

and no input appears in two terms. A term may be infinite: 2 ln z is +∞ where Ccrit ≤ C0 and −∞
where Cs < Ccrit. Each class gives its term's distribution by integrating its smoothest input
exactly and the others by quadrature.
"""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import erfc, erfcinv

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, FibInputs
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.quadrature import Variable, expectation, joint_nodes

_ENDS = np.array([np.inf, -np.inf])
_TINY = 1e-200
_ROUNDING = 1e-14
_LAST_ENDS_LEVEL = 12


@dataclass(frozen=True)
class Ends:
    """The probabilities that a term is +∞ and that it is finite, at the last two levels."""

    infinite: Array
    finite: Array


class OpenTerm(Term):
    """A term that may be infinite. As a Term it is the finite part, scaled to probability 1."""

    _exact = False  # whether _reaches needs no quadrature

    @abstractmethod
    def _reaches(self, y: Array, level: int) -> Array:
        """P(term ≥ y), infinite values included; at y = −∞, P(term > −∞)."""

    def at_least(self, y: Array, level: int) -> Array:
        raw = self._reaches(np.concatenate((_ENDS, y)), level)
        return (raw[2:] - raw[0]) / max(raw[1] - raw[0], _TINY)

    def ends(self) -> Ends:
        """Refined once, whatever the age, so that a plateau of β stays exactly level."""
        before = last = self._reaches(_ENDS, 2)
        for level in range(3, 0 if self._exact else _LAST_ENDS_LEVEL + 1):
            before, last = last, self._reaches(_ENDS, level)
            pairs = zip(last.tolist(), before.tolist(), strict=True)
            if all(abs(a - b) <= 1e-6 * min(a, 1 - a) + _ROUNDING for a, b in pairs):
                break
        infinite, possible = np.array([last, before]).T[..., None]
        return Ends(infinite, np.maximum(possible - infinite, 0))


class ChlorideTerm(OpenTerm):
    """2 ln z. It is y or more when Ccrit ≤ C0 + r · max(Cs − C0, 0), with r = erfc(e^(y/2))."""

    def __init__(self, inputs: FibInputs) -> None:
        self._critical = critical = Variable(inputs.critical_chloride)
        self._initial = initial = Variable(inputs.initial_chloride)
        self._surface = surface = Variable(inputs.surface_chloride)
        self.low = self._value(critical.high, initial.low, surface.low)
        self.high = self._value(critical.low, initial.high, surface.high)

    @staticmethod
    def _value(critical: float, initial: float, surface: float) -> float:
        share = (critical - initial) / max(surface - initial, _TINY)
        return 2 * math.log(erfcinv(min(max(share, 1e-17), 1 - 1e-3)))

    def _reaches(self, y: Array, level: int) -> Array:
        critical, initial, surface = self._critical, self._initial, self._surface
        share = erfc(np.exp(y / 2))
        surface_width = share * surface.smoothing
        by_surface = surface_width > critical.smoothing
        routes: list[tuple[NDArray[np.bool_], Callable[..., Array], tuple[Variable, Variable]]] = [
            (~by_surface, self._critical_is_reached, (initial, surface)),
            (by_surface, self._surface_suffices, (critical, initial)),
        ]
        if initial.smoothing > critical.smoothing:
            widest = np.maximum(surface_width, critical.smoothing)
            by_initial = (1 - share) * initial.smoothing > widest
            routes = [(chosen & ~by_initial, way, others) for chosen, way, others in routes]
            routes.append((by_initial, self._initial_suffices, (critical, surface)))
        result = np.empty(len(y))
        for chosen, integrand, others in routes:
            if len(shares := share[chosen]):
                result[chosen] = expectation(integrand, shares, others, level)
        return result

    def _critical_is_reached(self, share: Array, initial: Array, surface: Array) -> Array:
        at_steel = (1 - share) * initial + share * np.maximum(surface, initial)
        return self._critical.at_most(at_steel)

    def _surface_suffices(self, share: Array, critical: Array, initial: Array) -> Array:
        needed = np.where(critical > initial, critical - initial, -np.inf)
        return self._surface.at_least(initial + needed / share)

    def _initial_suffices(self, share: Array, critical: Array, surface: Array) -> Array:
        excess = np.maximum(surface - critical, 0)
        return self._initial.at_least(critical - excess * (share / (1 - share)))


class DepthTerm(OpenTerm):
    """−2 ln(cover − Δx); +∞ where the steel lies in the convection zone."""

    def __init__(self, inputs: FibInputs) -> None:
        self._cover = cover = Variable(inputs.cover)
        self._zone = zone = Variable(inputs.transfer_function)
        self._exact = cover.fixed or zone.fixed
        deepest = max(cover.high - zone.low, _TINY)
        shallowest = max(cover.low - zone.high, min(deepest, cover.mean) * 1e-3, _TINY)
        self.low, self.high = -2 * math.log(deepest), -2 * math.log(shallowest)

    def _reaches(self, y: Array, level: int) -> Array:
        cover, zone, depth = self._cover, self._zone, np.exp(-y / 2)
        if cover.smoothing >= zone.smoothing:
            return expectation(lambda d, dx: cover.at_most(dx + d), depth, [zone], level)
        return expectation(lambda d, x: zone.at_least(x - d), depth, [cover], level)


class MigrationTerm(OpenTerm):
    """ln D; −∞ where a draw of D is zero or less."""

    _exact = True

    def __init__(self, inputs: FibInputs) -> None:
        self._migration = migration = Variable(inputs.migration_coefficient)
        self.low = math.log(max(migration.low, migration.mean * 1e-6, _TINY))
        self.high = math.log(max(migration.high, _TINY))

    def _reaches(self, y: Array, level: int) -> Array:
        return self._migration.at_least(np.maximum(np.exp(y), _TINY))


class TemperatureTerm(Term):
    """ln k_e = b_e (1/T_ref − 1/T)."""

    def __init__(self, inputs: FibInputs) -> None:
        self._coefficient = coefficient = Variable(inputs.temperature_coefficient, floor=1e-9)
        self._temperature = temperature = Variable(inputs.temperature, floor=COLDEST)
        self._reference = 1 / inputs.reference_temperature.mean
        (b, t), _ = joint_nodes([coefficient, temperature], 0)
        values = b * (self._reference - 1 / t)
        self.low, self.high = max(float(values.min()), -30.0), min(float(values.max()), 30.0)
        self._by_temperature = (
            temperature.smoothing * coefficient.mean / temperature.mean** 2
            > coefficient.smoothing * abs(self._reference - 1 / temperature.mean)
        )

    def at_least(self, y: Array, level: int) -> Array:
        if self._by_temperature:
            return expectation(self._warm_enough, y, [self._coefficient], level)
        return expectation(self._coefficient_suffices, y, [self._temperature], level)

    def _warm_enough(self, y: Array, coefficient: Array) -> Array:
        return self._temperature.at_least(1 / np.maximum(self._reference - y / coefficient, 1e-9))

    def _coefficient_suffices(self, y: Array, temperature: Array) -> Array:
        warmth = self._reference - 1 / temperature
        needed = y / np.where(warmth == 0, 1e-18, warmth)
        coefficient = self._coefficient
        return np.where(warmth >= 0, coefficient.at_least(needed), coefficient.at_most(needed))
