"""A sum of independent terms through their spectra (characteristic functions), which multiply.

A spectrum changes smoothly with an input's mean and scatter. So those on a fixed grid give that at
any other by interpolation, and many similar designs share the work.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array, Values
from spanlife.core.reliability.lattice import Term, step_at
from spanlife.core.reliability.open_term import OpenTerm
from spanlife.core.reliability.quadrature import Variable

_SCATTER_STEP = 0.08

Spectrum: TypeAlias = NDArray[np.complex128]
"""A term's chances of being +∞ and of being finite, and then its finite part at each frequency."""


class Resolution:
    """The sum must lie within `reach` of its threshold. `stride` counts steps of the grid."""

    def __init__(self, level: int, reach: float, highest: float, stride: int) -> None:
        self.level, self.stride = level, stride
        self._cells = round(2 * reach / step_at(level))
        self._odd = np.arange(1, highest * reach / math.pi, 2).astype(np.intp)
        self._frequencies = self._odd * math.pi / reach

    def spectrum(self, term: Term) -> Spectrum:
        infinite, finite = 0.0, 1.0
        if isinstance(term, OpenTerm):
            infinite, finite = term.ends().infinite.item(0), term.ends().finite.item(0)
        piece, at = term.piece(self.level), self._frequencies
        # The second part takes out the lattice's blur.
        factor = np.exp(1j * at * piece.start + piece.blur * (at * step_at(self.level)) ** 2 / 2)
        waves = np.fft.rfft(piece.masses, self._cells)[self._odd].conj() * factor
        return np.concatenate(([infinite, finite], finite * waves))

    def tails(self, variable: Variable, thresholds: Array, factors: Array) -> Array:
        """A column for each threshold, from the Fourier series of a square wave.

        A sum's spectrum, less its first entry and with real and imaginary parts in turn, times
        this is P(sum + factor × variable ≥ threshold).
        """
        values, weights = variable.nodes(0.25 / 2**self.level)
        waves = np.exp(
            1j * self._frequencies[0] * (factors[:, None] * values - thresholds[:, None])
        )
        turn, columns = waves**2, [np.full(len(thresholds), 0.5j)]
        for odd in self._odd:
            columns.append(waves @ weights * (2 / math.pi / odd))
            waves *= turn
        return np.array([part for each in columns for part in (each.imag, each.real)])


RESOLUTIONS = Resolution(2, 48, 24, 1), Resolution(1, 40, 12, 2)
"""The one that gives the answer, and a rougher one in every respect to check it."""


class TermGrid:
    """A term at any mean and scatter of one input. Means are `step` apart in logarithms."""

    def __init__(self, term_at: Callable[[float, float], Term], step: float) -> None:
        self._step = step
        term = cache(lambda i, j: term_at(math.exp(i * step), math.exp(j * _SCATTER_STEP)))
        self._at = cache(lambda i, j, each: each.spectrum(term(i * each.stride, j * each.stride)))

    def spectra(self, means: Array, scatters: Array, resolution: Resolution) -> Spectrum:
        """A row for each design. A scatter of 1 lies on the grid, and so costs least."""
        rows, by_mean = _on_grid(np.log(means) / self._step / resolution.stride)
        columns, by_scatter = _on_grid(np.log(scatters) / _SCATTER_STEP / resolution.stride)
        i, j = np.nonzero((by_mean != 0).T @ (by_scatter != 0))
        nodes = zip(rows[i].tolist(), columns[j].tolist(), strict=True)
        known = np.array([self._at(*node, resolution) for node in nodes])
        return ((by_mean[:, i] * by_scatter[:, j]) @ known.view(float)).view(complex)


def _on_grid(places: Array) -> tuple[Array, Array]:
    """The whole numbers around some places, and a row of weights on them for each place."""
    below = np.floor(places)
    nodes = np.unique(np.unique(below)[:, None] + np.arange(-1, 3))
    weights, first = np.zeros((len(places), len(nodes))), np.searchsorted(nodes, below - 1)
    for offset, weight in enumerate(cubic_weights(places - below)):
        weights[np.arange(len(places)), first + offset] = weight
    return nodes, weights


def cubic_weights(x: Values) -> tuple[Any, ...]:
    """Lagrange's, at `x`, for values at −1, 0, 1 and 2."""
    inner, outer = x * (x - 1) / 6, (x + 1) * (x - 2) / 2
    return -inner * (x - 2), outer * (x - 1), -outer * x, inner * (x + 1)
