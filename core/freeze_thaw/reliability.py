"""FORM on the freeze-thaw limit state, for many mixes at once."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.freeze_thaw import powers
from spanlife.core.reliability.distributions import log_moments
from spanlife.core.reliability.first_order import search
from spanlife.core.units import PSI

# Standard deviations of Smith, Kurtis and Tien (2018, §3.2). All three inputs are lognormal.
STRENGTH_SD = 250 * PSI
SPACING_SD = 0.05e-3
AIR_SD = 0.0075


@dataclass(frozen=True)
class FreezeResult:
    """One value per mix. The columns of `importance` are strength, spacing factor and air."""

    beta: Array
    pf: Array
    importance: Array
    porosity: Array


def freeze_reliability(mixes: powers.FreezeMixes) -> FreezeResult:
    """The probability that freezing pressure exceeds the paste's tensile strength."""
    porosity = powers.capillary_porosity(mixes.w_cm, mixes.hydration)
    given = (mixes.strength, mixes.spacing_factor, mixes.air, mixes.paste, mixes.freezing_rate)
    columns = np.array(np.broadcast_arrays(*given, porosity), dtype=float).reshape(6, -1)
    if not (np.isfinite(columns) & (columns > 0)).all():
        raise InputError("Every property of a mix, and its capillary porosity, must be positive.")
    paste, rate, porosity = columns[3:]
    permeability = powers.paste_permeability(porosity)
    centre, spread = log_moments(columns[:3], np.array([[STRENGTH_SD], [SPACING_SD], [AIR_SD]]))

    def margin(u: Array) -> Array:
        strength, spacing, air = np.exp(centre + spread * u.T)
        demand = powers.hydraulic_pressure(spacing, air, paste, permeability, rate)
        # The same surface as capacity − demand, but nearly flat in u, so few steps are needed.
        return np.log(powers.tensile_strength(strength) / demand)

    found = search(margin, np.zeros((len(paste), 3)))
    if not found.converged.all():
        raise ConvergenceError(
            f"FORM found no design point for mix {np.argmin(found.converged) + 1}. "
            "Check its inputs for extreme values."
        )
    return FreezeResult(found.beta, ndtr(-found.beta), found.alpha, porosity)
