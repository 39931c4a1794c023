"""Terms of a sum that may be infinite, as the logarithm of a draw of zero is."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.reliability.distributions import Distribution
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.quadrature import Variable, costly_from, expectation

_ENDS = np.array([np.inf, -np.inf])
_TINY = 1e-200
_ROUNDING = 1e-14
_AGREEMENT = 1e-6  # as a share of the probability
_LAST_ENDS_LEVEL = 12


@dataclass(frozen=True)
class Ends:
    """The probabilities that a term is +∞ and that it is finite, at the last two levels."""

    infinite: Array
    finite: Array


class OpenTerm(Term):
    """A term that may be infinite. As a Term it is the finite part, scaled to probability 1."""

    _exact = False  # whether _reaches needs no quadrature
    _ends: Ends | None = None

    @abstractmethod
    def _reaches(self, y: Array, level: int) -> Array:
        """P(term ≥ y), infinite values included; at y = −∞, P(term > −∞)."""

    def at_least(self, y: Array, level: int) -> Array:
        raw = self._reaches(np.concatenate((_ENDS, y)), level)
        infinite, possible = raw[:2].tolist()
        finite = max(possible - infinite, _TINY)  # may be no more than rounding noise
        return np.minimum(np.maximum(raw[2:] - infinite, 0.0), finite) / finite

    def ends(self) -> Ends:
        """Refined once, whatever the age, so that a plateau of β stays exactly level."""
        if self._ends is None:
            self._ends = self._refined_ends()
        return self._ends

    def _estimates_of_ends(self) -> Iterator[tuple[Array, Array]]:
        """P(term = +∞) and P(term > −∞), ever more exactly, each with a rougher estimate."""
        last = self._reaches(_ENDS, 2)
        if self._exact:
            yield last, last
        for level in range(3, _LAST_ENDS_LEVEL + 1):
            before, last = last, self._reaches(_ENDS, level)
            yield last, before

    def _refined_ends(self) -> Ends:
        for last, before in self._estimates_of_ends():
            pairs = zip(last.tolist(), before.tolist(), strict=True)
            if all(abs(a - b) <= _AGREEMENT * min(a, 1 - a) + _ROUNDING for a, b in pairs):
                break
        both = np.array([last, before])
        return Ends(both[:, :1], np.maximum(both[:, 1:] - both[:, :1], 0.0))


class LogTerm(OpenTerm):
    """ln X; −∞ where a draw of X is zero or less."""

    _exact = True

    def __init__(self, distribution: Distribution) -> None:
        self._variable = variable = Variable(distribution)
        self.low = math.log(max(variable.low, variable.mean * 1e-6, _TINY))
        self.high = math.log(max(variable.high, _TINY))

    def _reaches(self, y: Array, level: int) -> Array:
        return self._variable.at_least(np.maximum(np.exp(y), _TINY))


class DepthTerm(OpenTerm):
    """−2 ln(cover − Δx); +∞ where the steel lies in the convection zone."""

    def __init__(self, cover_given: Distribution, zone_given: Distribution) -> None:
        self._cover = cover = Variable(cover_given)
        self._zone = zone = Variable(zone_given)
        self._exact = cover.fixed or zone.fixed
        self.costly_from = costly_from(() if self._exact else [zone])
        deepest = max(cover.high - zone.low, _TINY)
        shallowest = max(cover.low - zone.high, min(deepest, cover.mean) * 1e-3, _TINY)
        self.low, self.high = -2 * math.log(deepest), -2 * math.log(shallowest)

    def _reaches(self, y: Array, level: int) -> Array:
        cover, zone, depth = self._cover, self._zone, np.exp(-y / 2)
        if zone.fixed:
            return cover.at_most(zone.mean + depth)
        if cover.smoothing >= zone.smoothing:
            return expectation(lambda d, dx: cover.at_most(dx + d), depth, [zone], level)
        return expectation(lambda d, x: zone.at_least(x - d), depth, [cover], level)
