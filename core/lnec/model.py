"""The initiation model of LNEC E465 (Faustino et al. 2016, Eqs. 2 to 6 and 8).

Lengths are in m, coefficients in m²/s, ages in years and chloride in percent of the binder's mass.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from spanlife.core import unit_slips
from spanlife.core.arrays import Array, Values
from spanlife.core.chloride.fib import aging_factor, concentration
from spanlife.core.inputs import ModelInputs
from spanlife.core.reliability import Distribution


@dataclass(frozen=True)
class LnecInputs(ModelInputs):
    """The inputs, all independent. Each is a distribution, Spanlife's or scipy's, or a number.

    Args: `cover` in m; `migration_coefficient` in m²/s; the constant `test_age` in years;
    `critical_chloride`, `initial_chloride` and `surface_chloride` in % of binder; and, with no
    unit, `aging_exponent`, `curing_factor`, `humidity_factor`, `temperature_factor` and
    `model_uncertainty`.
    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """

    cover: Distribution
    migration_coefficient: Distribution
    test_age: Distribution
    critical_chloride: Distribution
    initial_chloride: Distribution
    surface_chloride: Distribution
    aging_exponent: Distribution
    curing_factor: Distribution
    humidity_factor: Distribution
    temperature_factor: Distribution
    model_uncertainty: Distribution

    _CONSTANTS: ClassVar = {"test_age": (1e-300, math.inf)}
    _EXPECTED: ClassVar = {
        "cover": unit_slips.COVER,
        "migration_coefficient": unit_slips.DIFFUSIVITY,
        "aging_exponent": unit_slips.EXPONENT,
        "test_age": unit_slips.Expected("years", "days", 0, 6.9),
    }


def lnec_margin(years: float, **x: Array) -> Array:
    """Critical chloride less that at the steel, at the age `years` / λ.

    It has the sign of Eq. 6, λ t_i − t, and stays finite where t_i does not. A draw below zero
    counts as zero, and an aging exponent above 1 as 1.

    Args: `years`, the age; `x`, the fields of LnecInputs as arrays.
    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """
    x = {name: np.maximum(value, 0) for name, value in x.items()}
    age = years / np.maximum(x["model_uncertainty"], 1e-9)
    diffusion = (  # Eq. 4
        x["curing_factor"]
        * x["humidity_factor"]
        * x["temperature_factor"]
        * x["migration_coefficient"]
        * aging_factor(x["test_age"], age, np.minimum(x["aging_exponent"], 1))
    )
    initial = x["initial_chloride"]
    now = concentration(initial, x["surface_chloride"], x["cover"], diffusion, age)
    return x["critical_chloride"] - np.maximum(initial, now)


def resistivity(voltage: Values, current: Values, diameter: Values, thickness: Values) -> Array:
    """In Ω m, from the mean current in A through a migration specimen (Eq. 8)."""
    return np.asarray(voltage * (math.pi / 4 * diameter**2) / (thickness * current))
