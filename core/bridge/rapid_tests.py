"""Coulombs (ASTM C1202) and resistivity (AASHTO T 358), and the migration coefficient from them.

No published relation to NT Build 492 is used. An agency's paired tests give one, or else physics
gives an estimate.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from scipy.special import ndtri, stdtrit

from spanlife.core.arrays import Array
from spanlife.core.chloride.binders import MIGRATION_COV
from spanlife.core.errors import InputError
from spanlife.core.field_data.samples import lognormal_from_logs
from spanlife.core.freeze_thaw.powers import CEMENT_SPECIFIC_GRAVITY
from spanlife.core.mix.pores import CHLORIDE_IN_WATER
from spanlife.core.reliability import Lognormal
from spanlife.core.verdict import Unsettled

Test: TypeAlias = Literal["charge", "resistivity"]

PORE_SOLUTION = 0.127  # Ω·m, for bucket-cured specimens (doi 10.1177/03611981231164078)
SURFACE_OVER_BULK = 1.9  # for a 4 × 8 in cylinder; not confirmed in the standard
FEWEST_PAIRS = 5
# V A t / L: 60 V for six hours across a slice 95 mm wide and 50 mm thick, with no heating.
_CHARGE_BY_RESISTIVITY = 60 * (math.pi * 0.095**2 / 4) * (6 * 3600) / 0.05
_CLASSES = ((4000, "High"), (2000, "Moderate"), (1000, "Low"), (100, "Very low"))
_WITHIN_A_MIX = math.log1p(MIGRATION_COV**2)  # the variance of the coefficient's logarithm
FROM_PHYSICS = Unsettled(
    "the migration coefficient is only an estimate from physics, which ignores binding. Enter an "
    "NT Build 492 result, or your agency's paired tests."
)


class Reading(NamedTuple):
    """A charge in coulombs, or a surface resistivity in Ω·m."""

    test: Test
    value: float

    @property
    def bulk_resistivity(self) -> float:
        """In Ω·m."""
        if self.test == "charge":
            return _CHARGE_BY_RESISTIVITY / self.value
        return self.value / SURFACE_OVER_BULK

    @property
    def charge(self) -> float:
        """As measured, or the charge that this resistivity would pass."""
        return (
            self.value if self.test == "charge" else _CHARGE_BY_RESISTIVITY / self.bulk_resistivity
        )

    @property
    def penetrability(self) -> str:
        """ASTM C1202's class. A charge on a limit between two is given the worse, except 4,000."""
        if self.charge == _CLASSES[0][0]:
            return _CLASSES[1][1]
        return next((name for least, name in _CLASSES if self.charge >= least), "Negligible")

    def formation_factor(self, pore_solution: float = PORE_SOLUTION) -> float:
        """Snyder (2003), §2.6. The pore solution's resistivity is in Ω·m."""
        return self.bulk_resistivity / pore_solution


def water_porosity(w_cm: float, paste: float) -> float:
    """The share of the concrete that its mixing water filled. `paste` is a fraction."""
    return paste * w_cm / (w_cm + 1 / CEMENT_SPECIFIC_GRAVITY)


def from_physics(formation_factor: float, porosity: float) -> Lognormal:
    """D = D_water / (F · porosity), in m²/s, with the scatter that fib gives any mix."""
    mean = CHLORIDE_IN_WATER / (formation_factor * porosity)
    return Lognormal(mean, MIGRATION_COV * mean)


@dataclass(frozen=True)
class Calibration:
    """ln D = `centre` + `slope` (ln x − `middle`), by least squares on an agency's paired tests."""

    test: Test
    count: int
    middle: float
    centre: float
    slope: float
    scatter: float  # the sd of ln D about the line
    squares: float  # the sum of (ln x − middle)²
    lowest: float
    highest: float

    def median(self, value: float) -> float:
        return math.exp(self.centre + self.slope * (math.log(value) - self.middle))

    def value_for(self, median: float) -> float:
        return math.exp(self.middle + (math.log(median) - self.centre) / self.slope)

    def variance(self, value: float) -> float:
        """Of ln D for one more mix: the scatter and the line's own error, widened so that the 95th
        percentile is Student's.
        """
        lever = 1 + 1 / self.count + (math.log(value) - self.middle) ** 2 / self.squares
        widening = float(stdtrit(self.count - 2, 0.95) / ndtri(0.95))
        return (widening * self.scatter) ** 2 * lever

    def migration(self, value: float) -> Lognormal:
        """In m²/s: the relation's scatter, and that of any mix within a structure."""
        centre = math.log(self.median(value)) - _WITHIN_A_MIX / 2
        return lognormal_from_logs(centre, self.variance(value) + _WITHIN_A_MIX)

    def covers(self, value: float) -> bool:
        return self.lowest * (1 - 1e-9) <= value <= self.highest * (1 + 1e-9)


def calibrate(test: Test, values: Array, coefficients: Array) -> Calibration:
    """From each mix's rapid test and its NT Build 492 coefficient in m²/s."""
    count, x, y = len(values), np.log(values), np.log(coefficients)
    if count < FEWEST_PAIRS:
        raise InputError(
            f"{count} have a {test}, and a relation needs {FEWEST_PAIRS}. Add more, or clear them."
        )
    across = x - x.mean()
    squares = float(across @ across)
    slope = float(across @ y) / squares if squares > 1e-12 else 0.0
    residuals = y - y.mean() - slope * across
    scatter = math.sqrt(residuals @ residuals / (count - 2))
    error = scatter / math.sqrt(squares) if slope else math.inf
    expected = slope if test == "charge" else -slope
    if expected <= max(stdtrit(count - 2, 0.95) * error, 0.05) or scatter > 1.5:
        way = "rise" if test == "charge" else "fall"
        raise InputError(
            f"the migration coefficient does not clearly {way} with the {test}, so they give no "
            "relation. Check the columns, or add mixes that differ more."
        )
    middle, centre = float(x.mean()), float(y.mean())
    ends = float(values.min()), float(values.max())
    return Calibration(test, count, middle, centre, slope, scatter, squares, *ends)
