"""Each shape's exact response to a unit step at its surface: the classical solutions of Fick's law.

`x` is a column of depths and `fourier` has a row of τ for each, both in units of the element's
depth. Short times take error functions and long times take modes; the two agree where they meet.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import erfc, j0, j1, jn_zeros

from spanlife.core.arrays import Array
from spanlife.core.diffusion.element import CIRCULAR, SLAB, SQUARE

_SLAB_ROOTS = np.pi * (np.arange(6) + 0.5)
_SLAB_SWITCH, _CYLINDER_SWITCH = 0.05, 0.004


def _with_modes(early: Array, fourier: Array, switch: float, roots: Array, sizes: Array) -> Array:
    """`early`, with the sum of the modes in its place past the switch."""
    runs = np.flatnonzero((fourier > switch).any(axis=1))
    if not len(runs):
        return early
    late, left = fourier[runs], np.zeros_like(early[runs])
    for root, size in zip(roots, sizes[runs].T, strict=True):
        left += size[:, None] * np.exp(np.maximum(-(root**2) * late, -200))
    early[runs] = np.where(late > switch, 1 - left, early[runs])
    return early


def slab(x: Array, fourier: Array) -> Array:
    """Exposed on one face and sealed on the other."""
    reach = 0.5 / np.sqrt(fourier)
    early, mirrored = erfc(x * reach), (2 - x) * reach
    felt = mirrored < 5.5  # elsewhere the far face adds under 1e-14
    early[felt] += erfc(mirrored[felt])
    sizes = 2 * np.sin(_SLAB_ROOTS * x) / _SLAB_ROOTS
    return _with_modes(early, fourier, _SLAB_SWITCH, _SLAB_ROOTS, sizes)


def corner(x: Array, fourier: Array) -> Array:
    """On a square's diagonal, `x` from two faces. In 2-D, what is yet to come multiplies."""
    one_way = slab(x, fourier)
    return one_way * (2 - one_way)


@cache
def _bessel_roots() -> Array:
    return jn_zeros(0, 24)


def cylinder(x: Array, fourier: Array) -> Array:
    """Exposed all round. Nothing nears the axis before the switch, where the early form fails."""
    r, root = np.maximum(1 - x, 0.05), np.sqrt(fourier)
    z = x / (2 * root)
    tail = erfc(z)
    once = np.exp(-(z**2)) / np.sqrt(np.pi) - z * tail
    twice = (tail - 2 * z * once) / 4
    early = (
        tail + x * root / (4 * r) * once + (9 - 2 * r - 7 * r**2) * fourier / (32 * r**2) * twice
    )
    roots = _bessel_roots()
    sizes = 2 * j0(roots * (1 - x)) / (roots * j1(roots))
    return _with_modes(early / np.sqrt(r), fourier, _CYLINDER_SWITCH, roots, sizes)


RESPONSES: dict[str, Callable[[Array, Array], Array]] = {
    SLAB: slab,
    CIRCULAR: cylinder,
    SQUARE: corner,
}
