"""P(sum of independent terms + factor × X ≥ threshold), refined until two levels agree.

There is no sampling, so the result is smooth in its inputs and the same on every run. One lattice
serves all thresholds at once. A threshold that it cannot resolve, because the terms are narrow or
it lies near the end of their range, gets a lattice of its own that spans only what matters to it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.reliability.index import leeway
from spanlife.core.reliability.lattice import Lattice, Piece, Term, discretise, step_at
from spanlife.core.reliability.quadrature import Variable

_SHARED_LEVELS = 6
_ZOOMED_LEVELS = 6
_SINGLE_TERM_LEVELS = 12
_CONSTANT = 1e-9  # a term narrower than this is a constant
_RESOLUTION = 1e-13
_AT_ONCE = 128
_PROBES = np.array([[0.0], [-0.2], [0.13]])  # levels may cross at one threshold, but not at three


@dataclass(frozen=True)
class Estimate:
    """Probabilities from the last level of refinement, and from the one before."""

    value: Array
    previous: Array


class Scaled(Term):
    """A variable times a factor."""

    def __init__(self, variable: Variable, factor: float) -> None:
        self._variable, self._factor = variable, factor
        self.low, self.high = sorted((variable.low * factor, variable.high * factor))

    def at_least(self, y: Array, level: int) -> Array:
        side = self._variable.at_least if self._factor > 0 else self._variable.at_most
        return side(y / self._factor)

    def _discretised(self, level: int) -> Piece:
        """Draws may pile up at both ends, so both must lie exactly."""
        return discretise(self, self.low, self.high, step_at(level), level)


def _agree(first: Array, second: Array, slack: float = 1.0) -> NDArray[np.bool_]:
    """Whether two probabilities agree: to 0.0004 as a β up to 3, and to 0.004 at 5."""
    pair = np.array([first, second])
    rarer = np.minimum(pair, 1 - pair)
    # A level that strays outside 0 to 1 is too coarse: it gets NaN, which agrees with nothing.
    rarer = np.where(abs(rarer) < _RESOLUTION, _RESOLUTION, rarer)
    beta = np.copysign(ndtri(rarer), 0.5 - pair)
    return abs(beta[0] - beta[1]) <= slack * 4e-4 * leeway(beta[0])


def _split(terms: Sequence[Term]) -> tuple[list[Term], float]:
    """The terms that vary, and the sum of the others."""
    varying = [term for term in terms if term.high - term.low > _CONSTANT]
    return varying, sum(term.low for term in terms if term not in varying)


class IndependentSum:
    """A sum of independent terms, to which one more variable is added with a varying factor."""

    def __init__(self, terms: Sequence[Term], variable: Variable) -> None:
        self._terms, self._constant = _split(terms)
        self._variable = variable
        self._lattices: dict[int, Lattice] = {}

    def probabilities(self, thresholds: Array, factors: Array) -> Array:
        """Two rows, within 0 to 1: the last level of refinement, and the one before."""
        chances = np.empty((2, len(thresholds)))
        for first in range(0, len(thresholds), _AT_ONCE):
            block = slice(first, first + _AT_ONCE)
            estimate = self.at_least(thresholds[block], factors[block])
            chances[:, block] = estimate.value, estimate.previous
        return np.minimum(np.maximum(chances, 0), 1)

    def at_least(self, thresholds: Array, factors: Array) -> Estimate:
        """One probability per threshold and factor. Each is independent of the others asked."""
        thresholds = thresholds - self._constant
        value, previous = np.full((2, len(_PROBES), len(thresholds)), np.nan)
        pending = np.arange(len(thresholds))
        if self._terms:
            value = self._shared(thresholds, factors, 0)
        for level in range(1, _SHARED_LEVELS if self._terms else 0):
            coarse = previous[:, pending] = value[:, pending]
            fine = value[:, pending] = self._shared(thresholds[pending], factors[pending], level)
            # What the last level nearly resolves, a zoomed lattice would not improve.
            slack = 4.0 if level == _SHARED_LEVELS - 1 else 1.0
            pending = pending[~_agree(fine, coarse, slack).all(axis=0)]
            if not len(pending):
                break
        for i in pending:
            value[0, i], previous[0, i] = self._refined(float(thresholds[i]), float(factors[i]))
        return Estimate(value[0], previous[0])

    def _shared(self, thresholds: Array, factors: Array, level: int) -> Array:
        """A row per probe; NaN where this level is too coarse, whatever it agrees with."""
        step = step_at(level)
        if level not in self._lattices:
            self._lattices[level] = Lattice([term.piece(level) for term in self._terms], step)
        lattice = self._lattices[level]
        spacing = 0.375 / 2**level
        values, weights = self._variable.nodes(spacing)
        probes = thresholds + _PROBES * min(lattice.sd, 1.0)
        tails = lattice.at_least(probes[..., None] - factors[:, None] * values)
        gaps = np.maximum(abs(factors) * spacing * self._variable.sd, step)
        return np.where(1.5 * gaps <= lattice.sd, (tails * weights).sum(axis=-1), np.nan)

    def _refined(self, threshold: float, factor: float) -> tuple[float, float]:
        """The last two estimates, once three in a row agree or the levels run out."""
        terms, constant = _split([*self._terms, Scaled(self._variable, factor)])
        estimates: list[float] = []
        for estimate in _zoomed(terms, threshold - constant):
            estimates.append(estimate)
            last = np.array(estimates[-3:])
            if len(last) == 3 and _agree(last[1:], last[:-1]).all():
                break
        return estimates[-1], estimates[-2:][0]


def _zoomed(terms: Sequence[Term], threshold: float) -> Iterator[float]:
    """Ever finer estimates of P(sum ≥ threshold), or a single one that is exact."""
    short = sum(term.high for term in terms) - threshold
    spare = threshold - sum(term.low for term in terms)
    if spare <= 0 or short < 0:
        yield float(spare <= 0)
    elif len(terms) == 1:
        for level in range(2, _SINGLE_TERM_LEVELS):
            yield float(terms[0].at_least(np.array([threshold]), level)[0])
    else:
        # Below its window a term rules the event out, and above it the event is certain.
        windows = [(max(t.low, t.high - short), min(t.high, t.low + spare)) for t in terms]
        widest = max(_CONSTANT, *(high - low for low, high in windows))
        for level in range(_ZOOMED_LEVELS):
            step = min(step_at(0), widest / 128) / 2**level
            pad = 2 * (len(terms) + 2) * step  # the reach of the splines
            pieces = [
                discretise(term, max(term.low, low - pad), min(term.high, high + pad), step, level)
                for term, (low, high) in zip(terms, windows, strict=True)
            ]
            yield float(Lattice(pieces, step).at_least(np.array([threshold]))[0])
