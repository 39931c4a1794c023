"""One implicit step of diffusion along many rows of cells, each sealed at its far end.

Arrays have a line for each cell and a column for each run. `resistance` is that of a cell's outer
face, and `surface` is the content just outside the first.
"""

import numpy as np
import scipy  # loads its linalg only when a repair needs it

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError

_MANY_RUNS = 500  # from here on, sweeping them side by side is faster than LAPACK


def implicit_step(volumes: Array, resistance: Array, contents: Array, surface: Array) -> Array:
    """The content of each cell afterwards."""
    solve = _side_by_side if len(surface) >= _MANY_RUNS else _end_to_end
    return solve(volumes, resistance, contents, surface)


def _side_by_side(volumes: Array, resistance: Array, contents: Array, surface: Array) -> Array:
    """From the far end, each cell takes on the volume and the chloride that it feels beyond it."""
    held, passed = np.multiply(volumes, contents, order="C"), np.empty(contents.shape)
    volume, beyond = np.zeros((2, len(surface)))
    lines = volumes[::-1], resistance[::-1], held[::-1], passed[::-1]
    for own, across, chloride, share in zip(*lines, strict=True):
        volume += own
        np.multiply(across, volume, share)
        share += 1.0
        np.reciprocal(share, share)
        volume *= share
        chloride += beyond
        chloride *= share
        beyond = chloride
    held *= resistance
    for content, share in zip(held, passed, strict=True):
        share *= surface
        content += share
        surface = content
    return held


def _end_to_end(volumes: Array, resistance: Array, contents: Array, surface: Array) -> Array:
    """As one tridiagonal system."""
    conductance = np.divide(1.0, resistance.T, order="C")
    known = np.multiply(volumes.T, contents.T, order="C")
    known[:, 0] += conductance[:, 0] * surface
    diagonal = (conductance + volumes.T).ravel()
    conductance[:, 0] = 0  # uncouples each run from the one before
    coupling = np.negative(conductance, out=conductance).ravel()[1:]
    diagonal[:-1] -= coupling
    *_, solved, failed = scipy.linalg.lapack.dptsv(
        diagonal, coupling, known.ravel(), True, True, True
    )
    if failed:
        raise ConvergenceError("The repairs could not be solved. Check for extreme inputs.")
    return solved.reshape(known.shape).T
