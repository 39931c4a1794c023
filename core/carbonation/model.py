"""The carbonation model of fib Bulletin 34, as Khan and Alhasan (2023, §3.3.6) give it.

Lengths are in m, times in years, humidity in percent, CO₂ in kg/m³, and the inverse resistance
and its error term in (m²/yr)/(kg/m³).
"""

from dataclasses import dataclass, fields

import numpy as np

from spanlife.core import unit_slips
from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError
from spanlife.core.reliability import Distribution, Normal

REFERENCE_HUMIDITY = 65.0
F_E, G_E = 5.0, 2.5
REFERENCE_AGE = 0.0767
REFERENCE_CURING = 7 / 365.25
_HUMIDITY = unit_slips.Expected("percent", "fractions", 1.5, 100)
_RESISTANCE = unit_slips.Expected("(m²/yr)/(kg/m³)", "m²/s or mm²/yr", 1e-7, 0.1)
_CO2 = unit_slips.Expected("kg/m³", "ppm or g/m³", 0, 0.3)


@dataclass(frozen=True)
class CarbonationInputs:
    """The inputs, all independent. Curing, wetness and driving rain are constants."""

    cover: Distribution
    humidity: Distribution
    curing: Distribution
    inverse_resistance: Distribution
    time_of_wetness: Distribution
    driving_rain: Distribution
    co2: Distribution = Normal(0.00082, 0.0001)
    regression: Distribution = Normal(1.25, 0.35)
    error_term: Distribution = Normal(315.5e-6, 48e-6)
    curing_exponent: Distribution = Normal(-0.567, 0.024)
    weather_exponent: Distribution = Normal(0.446, 0.163)

    def __post_init__(self) -> None:
        for name, low in (("curing", 1e-9), ("time_of_wetness", 0), ("driving_rain", 0)):
            constant = getattr(self, name)
            if constant.sd > 0 or not low <= constant.mean <= 1:
                raise InputError(f"{name} is a constant of the model. Give one value, up to 1.")

    def variables(self) -> dict[str, Distribution]:
        """The inputs by name, for a general reliability method to use with the margin."""
        self.check_units()
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def check_units(self) -> None:
        """Warns of a mean that is plainly not in the solver's unit."""
        unit_slips.warn_of_slips(
            {
                "cover": (self.cover.mean, unit_slips.COVER),
                "humidity": (self.humidity.mean, _HUMIDITY),
                "inverse_resistance": (self.inverse_resistance.mean, _RESISTANCE),
                "co2": (self.co2.mean, _CO2),
            }
        )


def humidity_factor(humidity: Values) -> Array:
    """k_e (Eq. 24)."""
    wet = np.clip(humidity / 100, 0, 1) ** F_E
    return np.power((1 - wet) / (1 - (REFERENCE_HUMIDITY / 100) ** F_E), G_E)


def curing_factor(curing: Values, exponent: Values) -> Array:
    """k_c (Eq. 25)."""
    return np.power(curing / REFERENCE_CURING, exponent)


def wetting(time_of_wetness: Values, driving_rain: Values, exponent: Values) -> Array:
    """2w, for W = (t0/t)^w. Eq. 26 halves w twice in its first form; its second is right."""
    share = time_of_wetness * driving_rain
    return np.where(np.greater(share, 0), np.power(share, np.maximum(exponent, 0)), 0.0)


def carbonated_depth(years: Values, **x: Array) -> Array:
    """x_c (Eq. 23), at an age above zero. A draw below zero counts as zero, except of b_c."""
    x = {name: v if name == "curing_exponent" else np.maximum(v, 0) for name, v in x.items()}
    resistance = x["regression"] * x["inverse_resistance"] + x["error_term"]
    site = humidity_factor(x["humidity"]) * curing_factor(x["curing"], x["curing_exponent"])
    rain = wetting(x["time_of_wetness"], x["driving_rain"], x["weather_exponent"])
    return np.sqrt(2 * site * resistance * x["co2"] * years * (REFERENCE_AGE / years) ** rain)


def carbonation_margin(years: float, **x: Array) -> Array:
    """Cover less the carbonated depth. The keywords are the fields of CarbonationInputs."""
    return np.maximum(x["cover"], 0) - carbonated_depth(years, **x)
