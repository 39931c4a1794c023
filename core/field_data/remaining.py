"""Reliability and remaining life of a structure on which no corrosion had started at some age."""

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.chloride.fib_reliability import solver_for
from spanlife.core.errors import InputError
from spanlife.core.reliability.curve import MAX_YEARS, BetaCurve, ages
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue, solve_design
from spanlife.core.reliability.index import beta_from_pf, pf_from_beta

_LEAST_SURVIVAL = 1e-3


def chance_of_no_corrosion(inputs: FibInputs, age: float) -> float:
    chance = 1 - float(fib_curve(inputs, [age]).pf[0])
    if chance < _LEAST_SURVIVAL:
        raise InputError(
            "The observation contradicts the inputs: by them, corrosion is all but certain at "
            f"{age:g} years, yet none was seen. Check the critical chloride and the cover, or "
            "leave out the age with no corrosion."
        )
    return chance


def curve_given(inputs: FibInputs, years: Array, sound_age: float | None) -> BetaCurve:
    """β against age, given an age s with no corrosion: Pf = (Pf(t) − Pf(s)) / (1 − Pf(s)).

    Args: `inputs`, FibInputs; `years`, the ages; `sound_age`, an age in years with no corrosion, or
    None.
    Source: Bayes' rule on fib Bulletin 34.
    """
    plain = fib_curve(inputs, ages(years))
    if sound_age is None:
        return plain
    chance_of_no_corrosion(inputs, sound_age)
    both = solver_for(inputs).probabilities(np.append(plain.years, sound_age))
    pf = np.where(plain.years > sound_age, (both[:, :-1] - both[:, -1:]) / (1 - both[:, -1:]), 0)
    beta, previous = beta_from_pf(pf).round(8) + 0.0
    return BetaCurve(plain.years, beta, pf_from_beta(beta), abs(beta - previous))


def life_given(inputs: FibInputs, target_beta: float, sound_age: float | None) -> DesignValue:
    """The age in years at which β falls to the target.

    Args: `inputs`, FibInputs; `target_beta`; `sound_age`, an age in years with no corrosion, or
    None.
    Source: Bayes' rule on fib Bulletin 34.
    """

    def beta(years: float) -> float:
        return float(curve_given(inputs, np.array([years]), sound_age).beta[0])

    return solve_design(beta, target_beta, max(sound_age or 0, SHORTEST_LIFE), MAX_YEARS)
