"""How the threshold falls with age: along a line, or as the chloride model's β."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.delamination.deck_wide import common_share
from spanlife.core.delamination.fraction import chance_beyond
from spanlife.core.delamination.slab import Slab
from spanlife.core.errors import InputError
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import DesignValue
from spanlife.core.reliability.index import BETA_LIMIT
from spanlife.core.roots import last_nonnegative


@dataclass(frozen=True)
class ThresholdLine:
    """b = intercept + slope × age (Fenton 1994, Eq. 7, whose values are the defaults)."""

    intercept: float = 4.13
    slope: float = -0.172

    def at(self, years: Array) -> Array:
        return np.clip(self.intercept + self.slope * years, -BETA_LIMIT, BETA_LIMIT)

    def deck_share(self, years: float) -> float:
        """A line says nothing of what is common to the whole deck."""
        return 0.0


@dataclass(frozen=True)
class ChlorideThreshold:
    """b(t) = β(t − propagation): concrete delaminates that long after its steel depassivates."""

    inputs: FibInputs
    propagation: float

    def at(self, years: Array) -> Array:
        beta = fib_curve(self.inputs, np.maximum(years - self.propagation, 0)).beta
        return np.where(years < self.propagation, BETA_LIMIT, beta)

    def deck_share(self, years: float) -> float:
        """The share of the variance that the aging exponent and the temperature have at an age."""
        return common_share(self.inputs, float(years) - self.propagation)


Trend: TypeAlias = ThresholdLine | ChlorideThreshold


@dataclass(frozen=True)
class LineFit:
    """`left_out` counts surveys that found no damage, or nothing else: their b is infinite."""

    line: ThresholdLine
    r_squared: float
    used: int
    left_out: int


def fit_line(ages: Array, fractions: Array) -> LineFit:
    """Least squares of b = Φ⁻¹(1 − fraction) on age.

    Args: `ages` in years; `fractions`, the delaminated share at each.
    Source: Fenton (1994), §3.
    """
    usable = (fractions > 0) & (fractions < 1)
    ages, levels = ages[usable], -ndtri(fractions[usable])
    if len(ages) < 2 or np.ptp(ages) < 1e-6:
        raise InputError(
            "The line needs surveys that found some damage, at two or more ages. Add surveys."
        )
    offsets = ages - ages.mean()
    slope = float(offsets @ levels / (offsets @ offsets))
    if slope > -1e-9:
        raise InputError(
            "The surveyed damage does not grow with age, and delamination cannot heal. "
            "Leave out surveys made after a repair."
        )
    line = ThresholdLine(float(levels.mean() - slope * ages.mean()), slope)
    r_squared = min(float(slope**2 * ages.var() / levels.var()), 1.0)
    return LineFit(line, r_squared, len(ages), int((~usable).sum()))


def inspection_age(
    slab: Slab, trend: Trend, limit: float, reliability: float, deck_share: float = 0.0
) -> DesignValue:
    """The last age in years at which damage is within a limit, with a probability.

    Args: `slab`; `trend`, of the threshold; `limit`, a fraction; `reliability`, the probability;
    `deck_share`, which counts where it is more than the trend's own.
    Source: Fenton (1994), §4.
    """

    def surplus(years: float) -> float:
        share = max(deck_share, trend.deck_share(years))
        chance = chance_beyond(slab, trend.at(np.array([years])), limit, share)
        return float(1 - chance[0] - reliability)

    if surplus(0) < 0:
        return DesignValue(0, "never met")
    if surplus(MAX_YEARS) >= 0:
        return DesignValue(MAX_YEARS, "always met")
    return DesignValue(last_nonnegative(surplus, 0, MAX_YEARS, 1e-6), "found")
