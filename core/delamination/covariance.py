"""The covariance of cell averages of a field with correlation exp(−2r/θ) (Fenton 1994, Eq. 2).

That correlation is a mixture of Gaussian ones: exp(−2r/θ) = ∫ exp(−u − r²/(uθ²)) du / √(πu).
A Gaussian is a product of one function of x and one of y, and so are its averages over cells.
"""

import math

import numpy as np
from scipy.special import erfc

from spanlife.core.arrays import Array
from spanlife.core.delamination.slab import Slab

_STEP = 0.6  # in ln u; the trapezoidal rule is then good to about 1e-7
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)  # type: ignore[no-untyped-call, unused-ignore]


def mixture(slab: Slab) -> tuple[Array, Array, Array]:
    """Each Gaussian's weight, and its width in cells along the slab and across it."""
    u = np.exp(np.arange(2.7, 2 * math.log(min(slab.cell / slab.scale, 1)) - 14, -_STEP))
    weights = _STEP * np.sqrt(u / math.pi) * np.exp(-u)
    along, across = (n / side for n, side in zip(slab.shape, slab.sides, strict=True))
    return weights, slab.scale * np.sqrt(u) * along, slab.scale * np.sqrt(u) * across


def averaged_gaussian(widths: Array, lags: Array) -> Array:
    """exp(−(x/width)²) averaged over two unit cells `lags` apart: a row for each width."""
    averages = np.empty((len(widths), len(lags)))
    wide = widths > 2  # the closed form is a second difference, which then loses digits
    x, share = (_NODES + 1) / 2, _WEIGHTS * (1 - _NODES) / 4
    offsets = lags[:, None] + np.concatenate((x, -x))
    for row in np.flatnonzero(wide):
        averages[row] = np.exp(-((offsets / widths[row]) ** 2)) @ np.tile(share, 2)
    narrow = widths[~wide, None]

    def twice_integrated(distance: Array) -> Array:
        z = abs(distance) / narrow
        return narrow**2 / 2 * (np.exp(-z * z) - math.sqrt(math.pi) * z * erfc(z))

    bend = twice_integrated(lags + 1) - 2 * twice_integrated(lags) + twice_integrated(lags - 1)
    averages[~wide] = bend + math.sqrt(math.pi) * narrow * (lags == 0)
    return averages


def cell_covariance(slab: Slab, shape: tuple[int, int] | None = None) -> Array:
    """By lag in cells, up to `shape` or else the whole slab, for a unit variance at a point."""
    weights, *widths = mixture(slab)
    along, across = (
        averaged_gaussian(width, np.arange(float(count)))
        for width, count in zip(widths, shape or slab.shape, strict=True)
    )
    return (along.T * weights) @ across
