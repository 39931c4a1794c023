"""The pore space of a concrete, and how easily water and ions pass through it."""

import numpy as np

from spanlife.core.arrays import Array, Values

CHLORIDE_IN_WATER = 2.03e-9  # m²/s at 25 °C (Snyder 2003, Eq. 34)
MATURE_HYDRATION = 0.9  # of a 30-year-old structure (§5.3.1)
FORMATION_FACTOR_LOG10_SD = 0.174  # Eq. 40
PERMEABILITY_LOG10_SD = 0.75  # Eq. 42
_PERCOLATION = 0.18


def greatest_hydration(w_cm: Values) -> Array:
    """The largest fraction of a portland cement that can hydrate with this much water.

    Args: `w_cm`, the water-cement ratio.
    Source: Snyder (2003), §2.6.2.
    """
    return np.minimum(2.5 * np.asarray(w_cm, dtype=float), 1.0)


def capillary_porosity(w_cm: Values, hydration: Values) -> Array:
    """Capillary pores as a fraction of the paste's volume, not the concrete's.

    Args: `w_cm`, the water-cement ratio; `hydration`, a fraction.
    Source: Snyder (2003), Eq. 33.
    """
    return np.asarray(1 - (1 + 1.16 * hydration) / (1 + 3.2 * w_cm))


def paste_formation_factor(porosity: Values) -> Array:
    """Formation factor of a paste.

    Args: `porosity`, the paste's capillary porosity as a fraction.
    Source: Snyder (2003), Eq. 35.
    """
    connected = np.maximum(porosity - _PERCOLATION, 0)
    return np.asarray(1 / (0.001 + 0.07 * porosity**2 + 1.8 * connected**2))


def formation_factor(porosity: Values, paste_fraction: Values) -> Array:
    """Formation factor of a concrete, from its paste's by Archie's law.

    Args: `porosity`, the paste's capillary porosity as a fraction; `paste_fraction` of the volume.
    Source: Snyder (2003), Eq. 36.
    """
    return np.asarray(paste_formation_factor(porosity) * paste_fraction**-1.5)


def measured_formation_factor(resistivity: Values, solution_conductivity: Values) -> Array:
    """Formation factor of a saturated concrete.

    Args: `resistivity` in Ω·m; `solution_conductivity` in S/m.
    Source: Snyder (2003), Eq. 1.
    """
    return np.asarray(resistivity * solution_conductivity)


def permeability(w_cm: Values) -> Array:
    """Median permeability of uncracked concrete, in m².

    Args: `w_cm`, the water-cement ratio.
    Source: Snyder (2003), Eq. 41.
    """
    return np.power(10.0, 5 * w_cm - 21)
