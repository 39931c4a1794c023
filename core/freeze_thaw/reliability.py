"""FORM on the freeze-thaw limit state, for many mixes at once."""

from dataclasses import astuple, dataclass, replace

import numpy as np
from scipy.special import ndtr, ndtri

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.freeze_thaw import powers
from spanlife.core.reliability.design import DesignValue
from spanlife.core.reliability.distributions import log_moments
from spanlife.core.reliability.first_order import search

SPACING_RANGE = (0.04e-3, 1.5e-3)
_SCAN = np.geomspace(*SPACING_RANGE, 25)


@dataclass(frozen=True)
class FreezeResult:
    """One value per mix. The columns of `importance` are strength, spacing factor and air.

    Below the critical saturation there is no pressure: β is infinite, and `importance` zero.
    """

    beta: Array
    pf: Array
    importance: Array
    porosity: Array


def _columns(mixes: powers.FreezeMixes) -> Array:
    """A row per field, and a column per mix."""
    given = np.broadcast_arrays(*astuple(mixes))
    return np.array(given, dtype=float).reshape(len(given), -1)


def freeze_reliability(mixes: powers.FreezeMixes) -> FreezeResult:
    """The probability that freezing pressure exceeds the paste's tensile strength.

    Strength, spacing factor and air are lognormal.

    Args: `mixes`, FreezeMixes in SI units.
    Source: Smith, Kurtis and Tien (2018), Eqs. 2 to 7.
    """
    columns = _columns(mixes)
    mix = powers.FreezeMixes(*columns)
    porosity = powers.capillary_porosity(mix.w_cm, mix.hydration)
    means = np.array([mix.strength, mix.spacing_factor, mix.air])
    sds = np.array([mix.strength_sd, mix.spacing_sd, mix.air_sd])
    fixed = np.array([mix.paste, mix.freezing_rate, mix.saturation])
    positive = np.min([*means, *fixed, mix.w_cm, mix.hydration, porosity], initial=1) > 0
    positive &= (sds >= 0).all()
    if not (positive and np.isfinite(columns).all()):
        raise InputError("Every property of a mix, and its capillary porosity, must be positive.")
    mixes.check_units()
    wet = powers.expelled_share(mix.saturation) > 1e-12
    paste, rate, saturation = fixed[:, wet]
    permeability = powers.paste_permeability(porosity[wet])
    centre, spread = log_moments(means[:, wet], sds[:, wet])

    def margin(u: Array) -> Array:
        strength, spacing, air = np.exp(centre + spread * u.T)
        demand = powers.hydraulic_pressure(spacing, air, paste, permeability, rate, saturation)
        # The same surface as capacity − demand, but nearly flat in u, so few steps are needed.
        return np.log(powers.tensile_strength(strength) / demand)

    searched = search(margin, np.zeros((len(paste), 3)))
    if not searched.converged.all():
        mix = np.flatnonzero(wet)[~searched.converged][0] + 1
        raise ConvergenceError(
            f"FORM found no design point for mix {mix}. Check its inputs for extreme values."
        )
    beta, importance = np.full(len(wet), np.inf), np.zeros((len(wet), 3))
    beta[wet], importance[wet] = searched.beta, searched.alpha
    return FreezeResult(beta, ndtr(-beta), importance, porosity)


def largest_spacing(mixes: powers.FreezeMixes, target_pf: Values) -> list[DesignValue]:
    """The largest mean spacing factor in m that meets the target, its sd held, for each mix.

    Args: `mixes`, FreezeMixes in SI units; `target_pf`, a fraction.
    Source: Smith, Kurtis and Tien (2018), Eqs. 2 to 7.
    """
    columns = _columns(replace(mixes, spacing_factor=np.ones_like(target_pf)))
    target = -ndtri(target_pf) + np.zeros(columns.shape[1])

    def surplus(spacing: Array) -> Array:
        beta = freeze_reliability(
            replace(powers.FreezeMixes(*columns), spacing_factor=spacing)
        ).beta
        return beta.reshape(-1, len(target)) - target

    # With the sd held, a very small mean has a long tail, so β is not monotone: scan first.
    met = surplus(_SCAN[:, None]) >= 0
    last = len(_SCAN) - 1 - met[::-1].argmax(axis=0)
    low, high = _SCAN[last], _SCAN[np.minimum(last + 1, len(_SCAN) - 1)]
    for _ in range(22):
        middle = (low + high) / 2
        meets = surplus(middle)[0] >= 0
        low, high = np.where(meets, middle, low), np.where(meets, high, middle)
    return [
        DesignValue(SPACING_RANGE[0], "never met")
        if not column.any()
        else DesignValue(float(value), "always met" if column[-1] else "found")
        for value, column in zip(low, met.T, strict=True)
    ]
