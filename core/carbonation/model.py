"""The carbonation model of fib Bulletin 34, as Khan and Alhasan (2023, §3.3.6) give it.

Lengths are in m, times in years, humidity in percent, CO₂ in kg/m³, and the inverse resistance
and its error term in (m²/yr)/(kg/m³).
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from spanlife.core import unit_slips
from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError
from spanlife.core.inputs import ModelInputs
from spanlife.core.reliability import Deterministic, Distribution, Normal

REFERENCE_HUMIDITY = 65.0
F_E, G_E = 5.0, 2.5
REFERENCE_AGE = 0.0767
REFERENCE_CURING = 7 / 365.25
SHORTEST_CURING = 0.1 / 365.25  # a shorter draw counts as this; Eq. 25 is infinite at 0


@dataclass(frozen=True)
class CarbonationInputs(ModelInputs):
    """The inputs, all independent. Each is a distribution, Spanlife's or scipy's, or a number.

    Args: `cover` in m; `humidity` in percent; `curing` in years;
    `time_of_wetness` and `driving_rain` as fractions; `inverse_resistance` and `error_term` in
    (m²/yr)/(kg/m³); `co2` in kg/m³; `regression` k_t; `curing_exponent` b_c; `weather_exponent`
    b_w; `model_factor`, on the depth.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """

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
    model_factor: Distribution = Deterministic(1)

    _CONSTANTS: ClassVar = {}
    _EXPECTED: ClassVar = {
        "cover": unit_slips.COVER,
        "humidity": unit_slips.Expected("percent", "fractions", 1.5, 100),
        "inverse_resistance": unit_slips.Expected("(m²/yr)/(kg/m³)", "m²/s or mm²/yr", 1e-7, 0.1),
        "co2": unit_slips.Expected("kg/m³", "ppm or g/m³", 0, 0.3),
    }

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, least in (("curing", 1e-9), ("time_of_wetness", 0), ("driving_rain", 0)):
            if not least <= getattr(self, name).mean <= 1:
                raise InputError(f"{name} is out of range. Give a mean from {least:g} to 1.")


def humidity_factor(humidity: Values) -> Array:
    """Humidity factor k_e (Khan and Alhasan 2023, Eq. 24)."""
    wet = np.clip(humidity / 100, 0, 1) ** F_E
    return np.power((1 - wet) / (1 - (REFERENCE_HUMIDITY / 100) ** F_E), G_E)


def curing_factor(curing: Values, exponent: Values) -> Array:
    """Curing factor k_c (Khan and Alhasan 2023, Eq. 25)."""
    return np.power(np.maximum(curing, SHORTEST_CURING) / REFERENCE_CURING, exponent)


def wetting(time_of_wetness: Values, driving_rain: Values, exponent: Values) -> Array:
    """2w, for W = (t0/t)^w. Eq. 26 halves w twice in its first form; its second is right."""
    share = np.minimum(time_of_wetness, 1) * np.minimum(driving_rain, 1)
    return np.where(np.greater(share, 0), np.power(share, np.maximum(exponent, 0)), 0.0)


def carbonated_depth(years: Values, **x: Array) -> Array:
    """x_c (Eq. 23), at an age above zero. A draw below zero counts as zero, except of b_c."""
    x = {name: v if name == "curing_exponent" else np.maximum(v, 0) for name, v in x.items()}
    resistance = x["regression"] * x["inverse_resistance"] + x["error_term"]
    site = humidity_factor(x["humidity"]) * curing_factor(x["curing"], x["curing_exponent"])
    rain = wetting(x["time_of_wetness"], x["driving_rain"], x["weather_exponent"])
    square = 2 * site * resistance * x["co2"] * years * (REFERENCE_AGE / years) ** rain
    return np.sqrt(square) * x.get("model_factor", 1)


def carbonation_margin(years: float, **x: Array) -> Array:
    """Cover less the carbonated depth, in m.

    Args: `years`, the age; `x`, the fields of CarbonationInputs as arrays.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """
    return np.maximum(x["cover"], 0) - carbonated_depth(years, **x)
