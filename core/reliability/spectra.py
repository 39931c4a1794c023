"""A sum of independent terms through their spectra (characteristic functions), which multiply.

A spectrum changes smoothly with an input's mean. So those at a few fixed means give that at any
other by interpolation, and many similar designs share the work.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array
from spanlife.core.reliability.lattice import Term, step_at
from spanlife.core.reliability.open_term import OpenTerm
from spanlife.core.reliability.quadrature import Variable

Spectrum: TypeAlias = NDArray[np.complex128]
"""A term's chances of being +∞ and of being finite, and then its finite part at each frequency."""


class Resolution:
    """The sum must lie within `reach` of its threshold. `stride` counts steps between means."""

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

    def tails(self, variable: Variable, thresholds: Array, factors: Array) -> Spectrum:
        """A row for each threshold. Times a sum's spectrum, less its first entry, its imaginary
        part is P(sum + factor × variable ≥ threshold), by the Fourier series of a square wave.
        """
        values, weights = variable.nodes(0.25 / 2**self.level)
        waves = np.exp(
            1j * self._frequencies[0] * (factors[:, None] * values - thresholds[:, None])
        )
        turn, columns = waves**2, [np.full(len(thresholds), 0.5j)]
        for odd in self._odd:
            columns.append(waves @ weights * (2 / math.pi / odd))
            waves *= turn
        return np.column_stack(columns)


RESOLUTIONS = Resolution(2, 48, 24, 1), Resolution(1, 40, 12, 2)
"""The one that gives the answer, and a rougher one in every respect to check it."""


class TermByMean:
    """A term at any mean of one of its inputs. The fixed means are `step` apart in logarithms."""

    def __init__(self, term_at: Callable[[float], Term], step: float) -> None:
        self._step = step
        term = cache(lambda node: term_at(math.exp(node * step)))
        spectrum = cache(lambda node, each: each.spectrum(term(node * each.stride)))
        self._around = cache(
            lambda node, each: np.array([spectrum(node + i, each) for i in (-1, 0, 1, 2)]).view(
                float
            )
        )

    def spectrum(self, mean: float, resolution: Resolution) -> Spectrum:
        node, share = divmod(math.log(mean) / self._step / resolution.stride, 1)
        return np.dot(cubic_weights(share), self._around(node, resolution)).view(complex)


def cubic_weights(x: float) -> tuple[float, float, float, float]:
    """Lagrange's, at `x`, for values at −1, 0, 1 and 2."""
    inner, outer = x * (x - 1) / 6, (x + 1) * (x - 2) / 2
    return -inner * (x - 2), outer * (x - 1), -outer * x, inner * (x + 1)
