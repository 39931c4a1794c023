"""The fib limit state as a sum of independent terms.

With z = erfc⁻¹((Ccrit − C0) / (Cs − C0)), Eq. 19 reaches Ccrit when cover − Δx ≤ 2z √(D_app t).
Squared and in logarithms, that is

    2 ln z  −  2 ln(cover − Δx)  +  ln D  +  ln k_e  −  α ln(t / t0)   ≥   −ln(4 k_t t)

and no input appears in two terms. A term may be infinite: 2 ln z is +∞ where Ccrit ≤ C0 and −∞
where Cs < Ccrit. Each class gives its term's distribution by integrating its smoothest input
exactly and the others by quadrature.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray
from scipy.special import erfc, erfcinv

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, FibInputs
from spanlife.core.reliability import Distribution
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.open_term import DepthTerm, LogTerm, OpenTerm
from spanlife.core.reliability.quadrature import (
    Variable,
    across_scales,
    costly_from,
    expectation,
    joint_nodes,
)

_TINY = 1e-200
_T = TypeVar("_T")


class ChlorideTerm(OpenTerm):
    """2 ln z. It is y or more when Ccrit ≤ C0 + r · max(Cs − C0, 0), with r = erfc(e^(y/2))."""

    def __init__(self, c_crit: Distribution, c_0: Distribution, c_s: Distribution) -> None:
        self._critical = critical = Variable(c_crit)
        self._initial = initial = Variable(c_0)
        self._surface = surface = Variable(c_s)
        self.low = self._value(critical.high, initial.low, surface.low)
        self.high = self._value(critical.low, initial.high, surface.high)
        random = [each for each in (critical, initial, surface) if not each.fixed]
        self.costly_from = costly_from(random[1:])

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
                is_alike = others == (critical, initial)
                result[chosen] = expectation(integrand, shares, others, level, is_alike)
        return result

    def _estimates_of_ends(self) -> Iterator[tuple[Array, Array]]:
        """P(Ccrit ≤ C0) and P(Ccrit ≤ the larger of C0 and Cs): each needs only one integral."""
        critical, initial, surface = self._critical, self._initial, self._surface

        def is_reached(content: Array) -> Array:
            at_start = initial.at_least(content)
            return np.array([at_start, at_start + (1 - at_start) * surface.at_least(content)])

        # The nodes of Ccrit alone are enough if it is fixed, or narrow beside the others.
        nodes, weights = critical.nodes(0.125)
        chances = is_reached(nodes)
        yield chances @ weights, chances[:, ::2] @ weights[::2] / weights[::2].sum()
        for parts in (1, 2, 4, 8, 16):
            yield across_scales(is_reached, critical, (initial, surface), parts)

    def _critical_is_reached(self, share: Array, initial: Array, surface: Array) -> Array:
        at_steel = initial + share * np.maximum(surface - initial, 0.0)
        return self._critical.at_most(at_steel)

    def _surface_suffices(self, share: Array, critical: Array, initial: Array) -> Array:
        needed = np.maximum(critical - initial, 0.0)
        return self._surface.at_least(initial + needed / share) + self._both_under_initial

    @cached_property
    def _both_under_initial(self) -> float:
        """P(Ccrit ≤ C0 and Cs < C0). Left in the integrand, it would be a jump there."""
        critical, initial, surface = self._critical, self._initial, self._surface

        def both(content: Array) -> Array:
            return critical.at_most(content) * (1 - surface.at_least(content))

        if max(critical.low, surface.low) > initial.high:
            return 0.0
        if initial.fixed:
            return float(both(np.array(initial.mean)))
        return float(across_scales(both, initial, (critical, surface), 1)[0])

    def _initial_suffices(self, share: Array, critical: Array, surface: Array) -> Array:
        excess = np.maximum(surface - critical, 0.0)
        return self._initial.at_least(critical - excess * (share / (1 - share)))


@lru_cache(maxsize=4)
def _coefficient(given: Distribution) -> Variable:
    """Nearly every table has fib's own."""
    return Variable(given, floor=1e-9)


class TemperatureTerm(Term):
    """ln k_e = b_e (1/T_ref − 1/T)."""

    def __init__(self, inputs: FibInputs) -> None:
        self._coefficient = coefficient = _coefficient(inputs.temperature_coefficient)
        self._temperature = temperature = Variable(inputs.temperature, floor=COLDEST)
        self._reference = 1 / inputs.reference_temperature.mean
        (b, t), _ = joint_nodes([coefficient, temperature], 0)
        values = b * (self._reference - 1 / t)
        self.low, self.high = max(float(values.min()), -30.0), min(float(values.max()), 30.0)
        self.costly_from = costly_from(
            () if temperature.fixed or coefficient.fixed else [coefficient]
        )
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


class SharedTerms:
    """The terms of many sets of inputs, each built once. The least recently used make way."""

    def __init__(self, most: int = 1024) -> None:
        self._place_for = lru_cache(most)(lambda key: list[Any]())

    def keep(self, key: Hashable, build: Callable[[], _T]) -> _T:
        place = self._place_for(key)
        if not place:
            place.append(build())
        return cast(_T, place[0])

    def clear(self) -> None:
        self._place_for.cache_clear()

    def chloride(self, x: FibInputs) -> ChlorideTerm:
        given = x.critical_chloride, x.initial_chloride, x.surface_chloride
        return self.keep(("chloride", *given), lambda: ChlorideTerm(*given))

    def depth(self, x: FibInputs) -> DepthTerm:
        key = "depth", x.cover, x.transfer_function
        return self.keep(key, lambda: DepthTerm(x.cover, x.transfer_function))

    def migration(self, x: FibInputs) -> LogTerm:
        key = "migration", x.migration_coefficient
        return self.keep(key, lambda: LogTerm(x.migration_coefficient))

    def temperature(self, x: FibInputs) -> TemperatureTerm:
        key = "temperature", x.temperature, x.temperature_coefficient, x.reference_temperature
        return self.keep(key, lambda: TemperatureTerm(x))

    def aging(self, x: FibInputs) -> Variable:
        key = "aging", x.aging_exponent
        return self.keep(key, lambda: Variable(x.aging_exponent, ceiling=1.0))


RECENT = SharedTerms(256)
"""An edit changes one row, and so one term: the others are those of the call before."""
