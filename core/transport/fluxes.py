"""Nernst-Planck fluxes with no net current (Khan and Alhasan 2023, Eq. 18), by finite volumes.

Face n is the outer face of cell n, so face 0 is the exposed surface. Inward is positive.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.transport.species import CHARGE, summed

_PASSES = 2  # of Newton's method on the potential; the last correction is applied linearly


@dataclass(frozen=True)
class Faces:
    """Fluxes in mol/(m² s), and how each ion's responds to the cell on either side.

    `carried` is the share of a stray current that each ion takes back, per unit of charge.
    """

    flux: Array
    outer: Array
    inner: Array
    carried: Array


def face_over_outer(waters: Array) -> Array:
    """The concentration that inward flow carries across each face, over that on its outer side.

    `waters` is the exposure, then each cell. The value at the face is third order, limited so as
    to make no new peak or trough (Koren's limiter). As a ratio it cannot overdraw a cell.
    """
    rise = np.diff(waters)
    behind, ahead = rise[..., :-1].copy(), rise[..., 1:]
    behind[..., 0] *= 2  # the surface is only half a cell away
    size = np.minimum(abs(behind + 2 * ahead) / 6, np.minimum(abs(behind), abs(ahead)))
    correction = np.where(behind * ahead > 0, np.sign(ahead) * size, 0)
    ratio = np.ones_like(rise)
    ratio[..., 1:] += np.clip(correction / (waters[..., 1:-1] + 1e-100), -1, 1)
    return ratio


def face_fluxes(
    outer: Array, inner: Array, conductance: Array, drift: Array, sweep: Values = 0.0
) -> Faces:
    """`conductance` is D over the distance between the two concentrations. `drift`, also in m/s,
    is from all but the electric field: flow, and the gradients of activity and temperature.
    `sweep` is any flow that is left out of `drift`, and carries the outer concentration.
    """
    mean, drop, fourth = (outer + inner) / 2, outer - inner, np.square(np.square(conductance))
    mobility, swept = CHARGE * conductance, sweep * outer
    for _ in range(_PASSES):
        # Central differences, turning smoothly to upwind before a concentration could go negative.
        half = drift / 2
        spread = np.sqrt(np.sqrt(fourth + np.square(np.square(half))))
        flux = spread * drop + drift * mean + swept
        lean = half / spread
        response = mobility * (mean + lean * lean * lean * drop / 2)
        resistance = 1 / (summed(CHARGE, response) + 1e-200)
        potential = summed(CHARGE, flux) * resistance
        drift = drift - mobility * potential
    from_outer, from_inner = half + spread + sweep, half - spread
    return Faces(flux - response * potential, from_outer, from_inner, response * resistance)


def flux_jacobian(coefficient: Array, carried: Array, sensitivity: Array) -> Array:
    """d flux / d totals of a neighbouring cell, as [ion, total] without OH, at zero current."""
    current = np.einsum("i...,ij...->j...", CHARGE * coefficient, sensitivity)
    result = coefficient[1:, None] * sensitivity[1:]
    result -= carried[1:, None] * current
    return np.asarray(result)
