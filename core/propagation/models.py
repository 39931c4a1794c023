"""From the start of corrosion to cracks and damage (Khan and Alhasan 2023, §2.3).

Lengths are in m, stresses in Pa, the corrosion rate in A/m² and times in years. The report's
Eqs. 9 and 14 are misprinted. The corrections, and the constants that it omits, are unconfirmed.
"""

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.units import FOOT

MICROAMP_PER_CM2 = 0.01
VU_WIDTHS = (0.3e-3, 0.5e-3, 1e-3)
HU_FIRST_WIDTH = 0.164e-3

_RUST_DENSITY, _STEEL_DENSITY = 3.6, 7.85  # mg/mm³
_POROUS_ZONE = 0.0125  # mm
_VU_CONSTANTS = ((65, 0.45), (225, 0.29), (700, 0.23))
_HU_SLOPE = 0.1916e3  # m of crack for each m² of steel lost
_PENETRATION = 11.6e-6 / MICROAMP_PER_CM2  # m a year for each A/m², by Faraday's law


def cracking_years(
    bar: Values,
    cover: Values,
    rate: Values,
    strength: Values,
    modulus: Values,
    poisson: Values,
    rust_ratio: Values,
) -> Array:
    """Years from the start of corrosion to the first crack.

    Args: `bar` diameter and `cover` in m; corrosion `rate` in A/m²; tensile `strength` and the
    effective `modulus`, with creep, in Pa; `poisson`; `rust_ratio`, iron's share of the rust's
    mass.
    Source: Liu (1996), as in Khan and Alhasan (2023), Eqs. 9 to 11, which work in mg, mm and
    mA/ft².
    """
    diameter, wall = 1e3 * bar, 1e3 * cover
    inner = diameter / 2 + _POROUS_ZONE
    outer = inner + wall
    # Poisson's ratio belongs inside the bracket: as printed, it is added to a length.
    growth = wall * strength / modulus * ((inner**2 + outer**2) / (outer**2 - inner**2) + poisson)
    space = np.pi * diameter * (growth + _POROUS_ZONE)
    rust = _RUST_DENSITY * space / (1 - rust_ratio * _RUST_DENSITY / _STEEL_DENSITY)
    production = 0.098 / rust_ratio * np.pi * diameter * (1e3 * rate * FOOT**2)
    return np.asarray(rust**2 / (2 * production))


def widening_years(cover: Values, w_cm: Values, rate: Values, width: Values) -> Array:
    """Years from the first crack to a width, interpolated between the three that were tested.

    Args: `cover` in m; `w_cm`; corrosion `rate` in A/m²; `width`, 0.0003 to 0.001 m.
    Source: Vu et al. (2005), as in Khan and Alhasan (2023), Eq. 14.
    """
    current = rate / MICROAMP_PER_CM2
    speed_up = 100 / current  # of their accelerated test
    # Without its floor, k_R would turn negative for slow corrosion.
    correction = np.maximum(0.95 * (np.exp(-0.3 * speed_up) - speed_up / 2500 + 0.3), 0.2)
    hours = sum(
        np.interp(width, VU_WIDTHS, weights) * a * (1e3 * cover / w_cm) ** b
        for weights, (a, b) in zip(np.eye(3), _VU_CONSTANTS, strict=True)
    )
    # Over i_corr, not the printed times i_corr, by which faster corrosion would last longer.
    return correction * 0.0114 / current * hours


def crack_width(bar: Values, rate: Values, years: Values) -> Array:
    """Crack width at the surface in m, once the cover has cracked.

    Args: `bar` diameter in m; corrosion `rate` in A/m²; `years` since corrosion started.
    Source: Hu et al. (2013), as in Khan and Alhasan (2023), Eq. 13.
    """
    left = np.maximum(bar - 2 * _PENETRATION * rate * years, 0)
    return _HU_SLOPE * np.pi / 4 * (bar**2 - left**2) + HU_FIRST_WIDTH


def years_to_width(bar: Values, rate: Values, width: Values) -> Array:
    """The inverse of `crack_width`; at most the time that the whole bar lasts."""
    lost = np.maximum(width - HU_FIRST_WIDTH, 0) / _HU_SLOPE
    return (bar - np.sqrt(np.maximum(bar**2 - 4 * lost / np.pi, 0))) / (2 * _PENETRATION * rate)


def damage_years(damage: Values) -> Array:
    """Years from a deck's first damage, about 2%, to more.

    Args: `damage`, in percent of the area.
    Source: Williamson (2007), as in Khan and Alhasan (2023), Eq. 12.
    """
    return np.maximum(8.61 * (np.sqrt(damage + 1.38) - 1.45) - 3.34, 0)
