"""Powers' hydraulic pressure as a limit state (Smith, Kurtis and Tien 2018, §2).

The paper mixes psi, poise and centimetres without saying so. Here everything is SI.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.unit_slips import Expected, warn_of_slips
from spanlife.core.units import PSI

VISCOSITY = 1.9e-3  # Pa s
FREEZABLE_WATER = 0.234  # per K
CEMENT_SPECIFIC_GRAVITY = 3.15
STRENGTH_SLOPE = 0.057
CRITICAL_SATURATION = 1 / 1.09  # below it, the pores have room for the ice
RATIO_OF_CHANGE = 4.342  # of paste to air, where Eq. 4 takes over from Eq. 3
POROSITY_RANGE = (0.1, 0.35)  # where Eq. 6 holds
HYDRATION_RANGE = (0.45, 0.5)  # the w/cm of the two mixes that give the default hydration
_FIT_PERCENT, _FIT_PER_MM = 1.44e-4, 19.5  # the constants of Eq. 8
SUPPORTED_SPACING = 0.36e-3  # m, or 0.014 in: the largest known to perform well (§3.2, §4.3)


@dataclass(frozen=True)
class FreezeMixes:
    """Mean properties, one value per mix or one for all.

    Args: `spacing_factor` and `spacing_sd` in m; `air`, `air_sd` and `paste` as fractions of the
    volume; `strength` and `strength_sd` in Pa; `w_cm`; `hydration` and `saturation` as fractions;
    `freezing_rate` in K/s.
    Source: Smith, Kurtis and Tien (2018). The sds default to those of §3.2.
    """

    spacing_factor: Values  # m
    air: Values
    strength: Values  # Pa
    w_cm: Values
    paste: Values
    hydration: Values
    freezing_rate: Values  # K/s
    saturation: Values = 1.0
    spacing_sd: Values = 0.05e-3
    air_sd: Values = 0.0075
    strength_sd: Values = 250 * PSI

    def check_units(self) -> None:
        """Warns of a mean that is plainly not in the solver's unit."""
        warn_of_slips(
            {
                "spacing_factor": (self.spacing_factor, Expected("m", "mm or inches", 0, 0.003)),
                "air": (self.air, Expected("fractions", "percent", 0, 0.5)),
                "paste": (self.paste, Expected("fractions", "percent", 0, 1)),
                "strength": (self.strength, Expected("Pa", "MPa or psi", 1e6, 1e9)),
                "freezing_rate": (self.freezing_rate, Expected("K/s", "°C/h or °F/h", 0, 0.1)),
            }
        )


def spacing_by_volume(radius: Values, air: Values, paste: Values) -> Array:
    """Powers' first spacing factor, for rich air (Eq. 3), in the unit of the voids' radius."""
    return np.asarray(radius / 3 * paste / air)


def spacing_by_cube(radius: Values, air: Values, paste: Values) -> Array:
    """Powers' second spacing factor (Eq. 4). ASTM C457 reports the smaller of the two."""
    return radius * (1.4 * np.cbrt(paste / air + 1) - 1)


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
    return np.asarray(100 * PSI + STRENGTH_SLOPE * strength)


def expelled_share(saturation: Values) -> Array:
    """(1.09 − 1/S)/3 of Eq. 2, which is the 0.03 of Eq. 7 in saturated paste."""
    return np.maximum(1.09 - 1 / saturation, 0) / 3


def hydraulic_pressure(
    spacing_factor: Values,
    air: Values,
    paste: Values,
    permeability: Values,
    freezing_rate: Values,
    saturation: Values = 1.0,
) -> Array:
    """Demand in Pa (the last term of Eq. 7)."""
    flow = expelled_share(saturation) * VISCOSITY * FREEZABLE_WATER * freezing_rate / permeability
    return flow * spacing_factor**2 * (1.4 * np.cbrt(paste / air + 1) + 0.5)


def freeze_margin(**x: Array) -> Array:
    """Tensile strength less the hydraulic pressure, in Pa.

    Args: `x`, the first eight fields of FreezeMixes as arrays.
    Source: Smith, Kurtis and Tien (2018), Eqs. 2 to 7.
    """
    permeability = paste_permeability(capillary_porosity(x["w_cm"], x["hydration"]))
    mix = x["spacing_factor"], x["air"], x["paste"], permeability
    demand = hydraulic_pressure(*mix, x["freezing_rate"], x["saturation"])
    return tensile_strength(x["strength"]) - demand


def fitted_pf(spacing_factor: Values, safety_factor: Values = 1.0) -> Array:
    """The paper's curve through 85 tested mixes (Eq. 8, which gives percent), at most 1."""
    percent = _FIT_PERCENT * np.exp(_FIT_PER_MM * spacing_factor * 1000)
    return np.minimum(safety_factor * percent / 100, 1.0)


def fitted_spacing(pf: Values, safety_factor: Values = 1.0) -> Array:
    """Eq. 8 solved for the spacing factor."""
    return np.log(100 * pf / (safety_factor * _FIT_PERCENT)) / _FIT_PER_MM / 1000
