"""Powers' hydraulic pressure as a limit state (Smith, Kurtis and Tien 2018, §2).

The paper mixes psi, poise and centimetres without saying so. Here everything is SI.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.units import PSI

VISCOSITY = 1.9e-3  # Pa s
FREEZABLE_WATER = 0.234  # per K
CEMENT_SPECIFIC_GRAVITY = 3.15
POROSITY_RANGE = (0.1, 0.35)  # where Eq. 6 holds


@dataclass(frozen=True)
class FreezeMixes:
    """Mean properties, one value per mix or one for all. Air and paste are volume fractions."""

    spacing_factor: Values  # m
    air: Values
    strength: Values  # Pa
    w_cm: Values
    paste: Values
    hydration: Values
    freezing_rate: Values  # K/s


def default_hydration(w_cm: Values) -> Array:
    """The line through the paper's two mixes (§4.1), at most 1."""
    return np.minimum(2 * w_cm - 0.15, 1.0)


def capillary_porosity(w_cm: Values, hydration: Values) -> Array:
    """Capillary pores as a share of the paste's volume (Eq. 5)."""
    water = w_cm / (w_cm + 1 / CEMENT_SPECIFIC_GRAVITY)
    return np.asarray(water - 1.32 * (1 - water) * hydration)


def paste_permeability(porosity: Values) -> Array:
    """In m² (Eq. 6, which gives cm²)."""
    return 3550e-17 * np.power(porosity, 3.6) * 1e-4


def tensile_strength(strength: Values) -> Array:
    """Capacity in Pa (the first two terms of Eq. 7)."""
    return np.asarray(100 * PSI + 0.057 * strength)


def hydraulic_pressure(
    spacing_factor: Values, air: Values, paste: Values, permeability: Values, freezing_rate: Values
) -> Array:
    """Demand in Pa (the last term of Eq. 7). Its 0.03 is (1.09 − 1/S)/3 in saturated paste."""
    flow = 0.03 * VISCOSITY * FREEZABLE_WATER * freezing_rate / permeability
    return flow * spacing_factor**2 * (1.4 * np.cbrt(paste / air + 1) + 0.5)
