"""The initiation model of LNEC E465 (Faustino et al. 2016, Eqs. 2 to 6 and 8).

Lengths are in m, coefficients in m²/s, ages in years and chloride in percent of the binder's mass.
"""

import math
from dataclasses import dataclass, fields

import numpy as np

from spanlife.core import unit_slips
from spanlife.core.arrays import Array, Values
from spanlife.core.chloride.fib import aging_factor, concentration
from spanlife.core.errors import InputError
from spanlife.core.reliability import Distribution


@dataclass(frozen=True)
class LnecInputs:
    """The inputs, all independent. The test age is a constant."""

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

    def __post_init__(self) -> None:
        if self.test_age.sd > 0 or self.test_age.mean <= 0:
            raise InputError("test_age is a constant of the model. Give one positive value.")

    def variables(self) -> dict[str, Distribution]:
        """The inputs by name, for a general reliability method to use with `lnec_margin`."""
        self.check_units()
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def check_units(self) -> None:
        """Warns of a mean that is plainly not in the solver's unit."""
        unit_slips.warn_of_slips(
            {
                "cover": (self.cover.mean, unit_slips.COVER),
                "migration_coefficient": (self.migration_coefficient.mean, unit_slips.DIFFUSIVITY),
                "test_age": (self.test_age.mean, unit_slips.Expected("years", "days", 0, 6.9)),
            }
        )


def lnec_margin(years: float, **x: Array) -> Array:
    """Critical chloride less that at the steel, at the age `years` / λ.

    It has the sign of Eq. 6, λ t_i − t, and stays finite where t_i does not. A draw below zero
    counts as zero, and an aging exponent above 1 as 1.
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
