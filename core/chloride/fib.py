"""The chloride model of fib Bulletin 34, as Khan and Alhasan (2023, §3.3) give it.

Lengths are in m, temperatures in K, coefficients in m²/s, ages in years and chloride in percent
of the binder's mass.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.special import erfc

from spanlife.core import unit_slips
from spanlife.core.arrays import Array, Values
from spanlife.core.inputs import ModelInputs
from spanlife.core.reliability import Deterministic, Distribution, Normal
from spanlife.core.units import SECONDS_PER_YEAR

COLDEST = 100.0  # K; stops a normal temperature's far tail from crossing absolute zero


@dataclass(frozen=True)
class FibInputs(ModelInputs):
    """The inputs, all independent. Each is a distribution, Spanlife's or scipy's, or a number.

    Args: `critical_chloride`, `initial_chloride` and `surface_chloride` in % of binder; `cover` and
    `transfer_function` in m; `aging_exponent`; `temperature` and `temperature_coefficient` in K;
    `migration_coefficient` in m²/s; the constants `reference_temperature` in K, `reference_age` in
    years and `transfer_parameter`.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """

    critical_chloride: Distribution
    initial_chloride: Distribution
    surface_chloride: Distribution
    cover: Distribution
    transfer_function: Distribution
    aging_exponent: Distribution
    temperature: Distribution
    migration_coefficient: Distribution
    temperature_coefficient: Distribution = Normal(4800, 700)
    reference_temperature: Distribution = Deterministic(293)
    reference_age: Distribution = Deterministic(0.0767)
    transfer_parameter: Distribution = Deterministic(1)

    _CONSTANTS: ClassVar = dict.fromkeys(
        ("reference_temperature", "reference_age", "transfer_parameter"), (1e-300, math.inf)
    )
    _EXPECTED: ClassVar = {
        "cover": unit_slips.COVER,
        "transfer_function": unit_slips.CONVECTION_ZONE,
        "aging_exponent": unit_slips.EXPONENT,
        "temperature": unit_slips.KELVIN,
        "reference_temperature": unit_slips.KELVIN,
        "migration_coefficient": unit_slips.DIFFUSIVITY,
    }


def temperature_factor(coefficient: Values, reference: Values, temperature: Values) -> Array:
    """Temperature factor k_e (Khan and Alhasan 2023, Eq. 21)."""
    return np.exp(coefficient * (1 / reference - 1 / temperature))


def aging_factor(reference_age: Values, years: Values, exponent: Values) -> Array:
    """Aging factor A(t) (Khan and Alhasan 2023, Eq. 22)."""
    return np.power(reference_age / years, exponent)


def concentration(
    initial: Values, surface: Values, depth: Values, diffusion: Values, years: Values
) -> Array:
    """Chloride at `depth` below the convection zone (Eq. 19). Within the zone it is `surface`."""
    reach = np.maximum(2 * np.sqrt(diffusion * years * SECONDS_PER_YEAR), 1e-300)
    return initial + (surface - initial) * erfc(np.maximum(depth, 0) / reach)


def fib_margin(years: float, **x: Array) -> Array:
    """Critical chloride less the most that the steel has seen, in % of binder.

    A draw below zero counts as zero, and an aging exponent above 1 as 1: beyond it Eq. 22 would
    draw chloride back out with time.

    Args: `years`, an age above zero; `x`, the fields of FibInputs as arrays.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    x = {name: np.maximum(value, 0) for name, value in x.items()}
    temperature = np.maximum(x["temperature"], COLDEST)
    diffusion = (  # Eq. 20
        temperature_factor(x["temperature_coefficient"], x["reference_temperature"], temperature)
        * x["migration_coefficient"]
        * x["transfer_parameter"]
        * aging_factor(x["reference_age"], years, np.minimum(x["aging_exponent"], 1))
    )
    initial, depth = x["initial_chloride"], x["cover"] - x["transfer_function"]
    now = concentration(initial, x["surface_chloride"], depth, diffusion, years)
    return x["critical_chloride"] - np.maximum(initial, now)
