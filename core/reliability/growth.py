"""The step from a sum of terms to a probability, for a front that grows with age."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.reliability.convolution import IndependentSum

_NEGLIGIBLE = 1e-13


@dataclass(frozen=True)
class Growth:
    """A front whose squared depth is `scale` × t × (t0/t)^exponent, times independent factors.

    `at_start` is the chance of having failed when new, and `at_stake` that of depending on age.
    """

    terms: IndependentSum
    at_start: Array
    at_stake: Array
    scale: float
    reference_age: float

    def probabilities(self, years: Array, factor: float = 1.0) -> Array:
        """Pf at any ages, as two rows: the last level of refinement, and the one before.

        `factor` multiplies the squared depth.
        """
        reached = np.zeros((2, len(years)))
        started = (years > 0) & (self.at_stake[0] > _NEGLIGIBLE)
        logs = np.log(years[started])
        thresholds = -logs - math.log(self.scale * factor)
        reached[:, started] = self.terms.probabilities(
            thresholds, math.log(self.reference_age) - logs
        )
        return self.at_start + self.at_stake * reached
