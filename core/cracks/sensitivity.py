"""How the bulk permeability follows the crack measurements, and how sure it is (§3.2, §3.3)."""

import math
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.cracks.permeability import bulk_permeability


@dataclass(frozen=True)
class CrackSensitivity:
    """Arrays are in the order of the arguments: intact permeability, width, spacing, penetration.

    An elasticity is the percent change of the bulk permeability for 1% more of an input.
    """

    bulk: float
    elasticities: Array
    covs: Array

    @property
    def cov(self) -> float:
        """Of the bulk permeability, to first order (Snyder 2003, Eqs. 14 and 16)."""
        return math.hypot(*(self.elasticities * self.covs))

    @property
    def shares(self) -> Array:
        """Of its variance."""
        return np.square(self.elasticities * self.covs / (self.cov or 1))

    @property
    def cov_if_halved(self) -> Array:
        """What its CoV would be if each input in turn were known twice as well."""
        return self.cov * np.sqrt(1 - 0.75 * self.shares)


def crack_sensitivity(
    intact: float, width: float, spacing: float, penetration: float, covs: Array
) -> CrackSensitivity:
    """The bulk permeability, and each measurement's part in its uncertainty. Closer spacing is more
    cracks, so the spacing's elasticity is that of Snyder's m with the sign changed.

    Args: `intact`, the permeability in m²; `width` and `spacing` in m; `penetration`, crack depth
    over slab depth; `covs`, those four's coefficients of variation.
    Source: Snyder (2003), Eqs. 7 to 16, with β of Eq. 8 and not its approximation, Eq. 9.
    """
    open_share, contrast = width / spacing, width**2 / 12 / intact
    beta = open_share * (contrast - 1)
    series = 1 + (1 - penetration) * beta
    by_beta = penetration / ((1 + beta) * series)  # ∂ ln k_b / ∂β
    elasticities = [
        1 - by_beta * open_share * contrast,
        by_beta * open_share * (3 * contrast - 1),
        -by_beta * beta,
        penetration * beta / series,
    ]
    bulk = float(bulk_permeability(intact, width, spacing, penetration))
    return CrackSensitivity(bulk, np.array(elasticities) + 0.0, covs)
