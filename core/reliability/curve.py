"""β against age, from probabilities at the last two levels of refinement."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.index import beta_from_pf, leeway, pf_from_beta

MAX_YEARS = 1000.0


@dataclass(frozen=True)
class BetaCurve:
    """β, Pf and the estimated numerical error of β, one value per age."""

    years: Array
    beta: Array
    pf: Array
    error: Array


def ages(years: float | Sequence[float] | Array) -> Array:
    """Ages as an array, once they are known to be in range."""
    given = np.array(years, dtype=float, ndmin=1)
    if not ((given >= 0.0) & (given <= MAX_YEARS)).all():
        raise InputError(f"An age is out of range. Enter 0 to {MAX_YEARS:,.0f} years.")
    return given


def beta_curve(years: Array, probabilities: Array) -> BetaCurve:
    """`probabilities` has two rows: the last level's, then those of the level before."""
    beta, previous = beta_from_pf(probabilities)
    error = abs(beta - previous)
    rough = ~(error <= 0.003 * leeway(beta))  # so that NaN counts as rough
    if rough.any():
        raise ConvergenceError(
            f"β at {years[rough][0]:g} years could not be computed to three decimals. This can "
            "happen when a beta distribution piles up at a bound: reduce its Std dev, or widen "
            "its bounds."
        )
    beta = beta.round(8) + 0.0  # drops rounding noise, which could make a plateau wobble
    return BetaCurve(years, beta, pf_from_beta(beta), error)
