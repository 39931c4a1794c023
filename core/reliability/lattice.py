"""The distribution of a sum of independent terms, by convolution on a regular lattice."""

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.reliability.thinning import thinned

_FEWEST_CELLS = 16
_NUDGE = 1e-11  # keeps probability that sits exactly on a term's end out of the cell beside it


def step_at(level: int) -> float:
    """The lattice's step, which suits terms that are logarithms."""
    return 0.16 / 2**level


class Term(ABC):
    """One random term of a sum. Whatever lies beyond `low` or `high` counts as lying there."""

    low: float
    high: float
    costly_from = math.inf  # the level from which at_least is worth thinning
    _pieces: "dict[int, Piece] | None" = None

    @abstractmethod
    def at_least(self, y: Array, level: int) -> Array:
        """P(term ≥ y), more exactly at a higher level."""

    def piece(self, level: int) -> "Piece":
        """The whole term on the lattice of this level. Sums that share the term share this."""
        if self._pieces is None:
            self._pieces = {}
        if level not in self._pieces:
            self._pieces[level] = self._discretised(level)
        return self._pieces[level]

    def _discretised(self, level: int) -> "Piece":
        return discretise_whole(self, step_at(level), level)


@dataclass(frozen=True)
class Piece:
    """A term on the lattice: `masses[i]` lies at `start + i × step`."""

    start: float
    masses: Array
    blur: float  # the variance that the lattice added, in steps squared


def _spline_weights(offset: Values) -> tuple[Values, Values, Values]:
    """Quadratic B-spline weights. They keep the mean and add a variance of exactly 1/4."""
    before, after = 0.5 * (0.5 - offset) ** 2, 0.5 * (0.5 + offset) ** 2
    return before, 1.0 - before - after, after


def _masses(term: Term, edges: Array, level: int) -> Array:
    """The probability below the first edge, between each two, and above the last."""
    above = np.empty(len(edges) + 2)
    above[0], above[-1] = 1.0, 0.0
    if level >= term.costly_from:
        above[1:-1] = thinned(lambda y: term.at_least(y, level), edges)
    else:
        above[1:-1] = term.at_least(edges, level)
    return above[:-1] - above[1:]


def discretise(term: Term, low: float, high: float, step: float, level: int) -> Piece:
    """Put a term on a lattice. Its probability outside [low, high] goes to those ends."""
    cells = max(math.ceil((high - low) / step), _FEWEST_CELLS << level)
    width = (high - low) / cells
    edges = np.arange(cells + 1.0)
    y = low + width * edges
    y[0] += _NUDGE
    y[-1] -= _NUDGE
    masses = _masses(term, y, level)
    position = np.concatenate(([0.0], edges[1:] - 0.5, [cells])) * (width / step)
    index = np.rint(position).astype(np.intp)
    before, middle, after = _spline_weights(position - index)
    lattice = np.zeros(index[-1] + 3)
    lattice[:-2] = np.bincount(index, masses * before)
    lattice[1:-1] += np.bincount(index, masses * middle)
    lattice[2:] += np.bincount(index, masses * after)
    return Piece(low - step, lattice, 1 / 4 + (width / step) ** 2 / 12)


def discretise_whole(term: Term, step: float, level: int) -> Piece:
    """Put a whole term on a lattice. A wide one needs no splines: its cells are the lattice's.

    The first cell is centred on `low`, where draws that count as zero pile up.
    """
    cells = math.ceil((term.high - term.low) / step)
    if cells < 2 * _FEWEST_CELLS << level:
        return discretise(term, term.low, term.high, step, level)
    edges = np.arange(0.5, cells) * step + term.low
    return Piece(term.low, _masses(term, edges, level), 1 / 12)


def joined(first: Piece, second: Piece) -> Piece:
    """The sum of two pieces, as one."""
    masses = np.convolve(first.masses, second.masses)
    return Piece(first.start + second.start, masses, first.blur + second.blur)


class Lattice:
    """The sum of several pieces."""

    def __init__(self, pieces: Sequence[Piece], step: float) -> None:
        # Direct, not by FFT, whose rounding noise would swamp the far tails.
        total = reduce(np.convolve, [piece.masses for piece in pieces])
        masses = np.zeros(len(total) + 8)
        masses[4:-4] = total
        tail = masses[::-1].cumsum()[::-1]
        # Take the known blur out again (Sheppard's correction), which leaves an error of fourth
        # order. Summing takes 1/12 away and the interpolation in at_least adds 1/4.
        blur = sum(piece.blur for piece in pieces) - 1 / 12 + 1 / 4
        self._tail = tail[1:-1] - blur / 2 * (masses[:-2] - masses[1:-1])
        self._start = sum(piece.start for piece in pieces) - 3.5 * step
        self._step = step
        index = np.arange(float(len(masses)))
        variance = masses @ (index - masses @ index) ** 2 - blur
        self.sd = step * math.sqrt(max(variance, 0.0))

    def at_least(self, y: Array) -> Array:
        """P(sum ≥ y). Where the lattice is too coarse it may stray outside 0 to 1."""
        position = (y - self._start) / self._step
        position = np.minimum(np.maximum(position, 1.0), len(self._tail) - 2.0)
        index = np.rint(position).astype(np.intp)
        before, middle, after = _spline_weights(position - index)
        tail = self._tail
        return before * tail[index - 1] + middle * tail[index] + after * tail[index + 1]

    def at_least_with(self, piece: Piece, y: float) -> float:
        """P(sum + piece ≥ y): one entry of their convolution, at a small part of its cost."""
        position = (y - piece.start - self._start) / self._step
        index = round(position)
        reach = np.arange(index - len(piece.masses) - 1, index + 3)
        near = np.convolve(self._tail.take(reach, mode="clip"), piece.masses, "valid").tolist()
        sharp = (
            near[i] - piece.blur / 2 * (near[i - 1] - 2 * near[i] + near[i + 1]) for i in (1, 2, 3)
        )
        return sum(map(operator.mul, _spline_weights(position - index), sharp))
