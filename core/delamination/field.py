"""Simulated fields of cell averages, whose covariance is exact to about 1e-6.

Narrow Gaussians of the mixture go through circulant embedding. Wide ones would need a vast
torus, but are smooth, so a few sines and cosines carry each. Any scale then costs about the same.
"""

import math
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.delamination.covariance import averaged_gaussian, cell_covariance, mixture
from spanlife.core.delamination.slab import Slab

_REACH = 3.8  # in widths; a Gaussian is down to 5e-7 there
_CELLS_AT_ONCE = 250_000
_CELLS_AHEAD = 1_000_000


class RandomField:
    """Standard normal in every cell: thresholds are in the cells' own standard deviation."""

    def __init__(self, slab: Slab) -> None:
        from scipy.fft import next_fast_len

        self.shape = slab.shape
        weights, along, across = mixture(slab)
        weights = weights / cell_covariance(slab, (1, 1))[0, 0]
        margin = max(16, self.shape[1] // 4, self.shape[0] // 64)
        narrow = _REACH * np.maximum(along, across) < margin
        self._torus = tuple(next_fast_len(n + margin, real=True) for n in self.shape)
        first, second = (
            _spectra(along[narrow], self._torus[0]),
            _spectra(across[narrow], self._torus[1]),
        )
        power = (first.T * weights[narrow]) @ second[:, : self._torus[1] // 2 + 1]
        # A real transform keeps only the real part of its first column, and of an even last one.
        power[:, 1 : (self._torus[1] + 1) // 2] /= 2
        self._amplitudes = np.sqrt(power)
        self._waves = [
            (_waves(a, self.shape[0]) * math.sqrt(weight), _waves(b, self.shape[1]).T)
            for weight, a, b in zip(weights[~narrow], along[~narrow], across[~narrow], strict=True)
        ]

    @property
    def effort(self) -> int:
        """The cells that are worked on for one field."""
        return math.prod(self._torus)

    def draw(self, random: np.random.Generator, count: int = 1) -> Array:
        """`count` fields, one above another."""
        return self._drawn(random, count, np.float64)

    def _drawn(self, random: np.random.Generator, count: int, kind: type[Any]) -> Array:
        from scipy.fft import ifft, irfft

        rows, columns = self._amplitudes.shape
        noise = random.standard_normal((count, rows, 2 * columns)).astype(kind, copy=False)
        noise *= np.repeat(self._amplitudes.astype(kind), 2, axis=1)
        pairs = noise.view(np.result_type(kind, np.complex64))
        part = ifft(pairs, axis=1, norm="ortho", overwrite_x=True)[:, : self.shape[0]]
        fields = irfft(part, self._torus[1], norm="ortho")[..., : self.shape[1]]
        if not self._waves:
            return fields
        lines = [
            random.standard_normal((count, along.shape[1], len(across))) @ across
            for along, across in self._waves
        ]
        lengthwise = np.hstack([along for along, _ in self._waves], dtype=kind)
        smooth = lengthwise @ np.concatenate(lines, axis=1, dtype=kind)
        return np.add(smooth, fields, out=smooth)

    def batches(self, count: int, seed: int) -> Iterator[Array]:
        """`count` fields in all, a few at a time, so that memory stays small.

        They are in single precision, and a second thread draws the next few meanwhile.
        """
        random, size = np.random.default_rng(seed), max(_CELLS_AT_ONCE // self.effort, 1)
        with ThreadPoolExecutor(1) as drawer:
            drawing: deque[Future[Array]] = deque()
            for done in range(0, count, size):
                some = min(size, count - done)
                drawing.append(drawer.submit(self._drawn, random, some, np.float32))
                if len(drawing) * size * self.effort > _CELLS_AHEAD:
                    yield drawing.popleft().result()
            while drawing:
                yield drawing.popleft().result()


def _spectra(widths: Array, period: int) -> Array:
    """The eigenvalues of each Gaussian's covariance round a ring of cells."""
    lags = np.arange(float(period))
    wrapped = averaged_gaussian(widths, lags) + averaged_gaussian(widths, period - lags)
    return np.maximum(np.fft.fft(wrapped).real, 0)


def _waves(width: float, cells: int) -> Array:
    """Columns whose outer products sum to a wide Gaussian's covariance along a line of cells."""
    period = cells + _REACH * width
    frequency = np.arange(0, 2 * _REACH / width, 2 * math.pi / period)
    power = math.sqrt(math.pi) * width / period * np.exp(-((frequency * width / 2) ** 2))
    power[1:] *= 2
    amplitude = np.sqrt(power) * np.sinc(frequency / (2 * math.pi))  # the average over a cell
    angle = np.arange(cells)[:, None] * frequency
    return np.hstack((np.cos(angle) * amplitude, np.sin(angle) * amplitude))
