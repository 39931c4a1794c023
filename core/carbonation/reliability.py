"""β, depth, life and cover for carbonation, by integration instead of sampling."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.carbonation import model, terms
from spanlife.core.carbonation.model import CarbonationInputs
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.reliability import Deterministic
from spanlife.core.reliability.convolution import IndependentSum
from spanlife.core.reliability.curve import MAX_YEARS, BetaCurve, ages, beta_curve
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue, solve_design
from spanlife.core.reliability.growth import Growth
from spanlife.core.reliability.open_term import DepthTerm, LogTerm
from spanlife.core.reliability.quadrature import Variable

_STAGES = (10.0, 30.0, 100.0, 300.0)  # years
_FINE = 1 / 16  # node spacing for the moments, in standard deviations


@dataclass(frozen=True)
class Depth:
    """The mean and sd of the carbonated depth in m, one value per age."""

    mean: Array
    sd: Array


# It is slow to integrate, and is the same for every cover.
_resistance_term = lru_cache(maxsize=32)(terms.ResistanceTerm)


class _Solver:
    def __init__(self, inputs: CarbonationInputs) -> None:
        cover = DepthTerm(inputs.cover, Deterministic(0))
        resistance = _resistance_term(
            inputs.regression, inputs.inverse_resistance, inputs.error_term
        )
        drivers = terms.HumidityTerm(inputs.humidity), resistance
        others = *drivers, LogTerm(inputs.co2), terms.FactorTerm(inputs.model_factor)
        ends = cover.ends()
        curing = terms.RandomCuringTerm if inputs.curing.sd else terms.CuringTerm
        every = [cover, *others, curing(inputs)]
        at_stake = math.prod((term.ends().finite for term in others), start=ends.finite)
        total = IndependentSum(every, terms.wetting_variable(inputs))
        self._growth = Growth(total, ends.infinite, at_stake, 2, model.REFERENCE_AGE)

    def curve(self, years: Array) -> BetaCurve:
        return beta_curve(years, self._growth.probabilities(years))


_solver_for = lru_cache(maxsize=8)(_Solver)


def carbonation_curve(inputs: CarbonationInputs, years: Sequence[float] | Array) -> BetaCurve:
    """Reliability against depassivation at each age, from 0 to 1,000 years.

    Args: `inputs`, CarbonationInputs; `years`, the ages.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """
    inputs.check_units()
    return _solver_for(inputs).curve(ages(years))


def carbonation_life(inputs: CarbonationInputs, target_beta: float = 1.3) -> DesignValue:
    """Years until β falls to the target, searched from 0.01 to 1,000.

    Args: `inputs`, CarbonationInputs; `target_beta`, the β to be met.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """

    def beta(years: float) -> float:
        return float(carbonation_curve(inputs, [years]).beta[0])

    # Far past the life, β is slow to integrate and may not converge.
    longest = next((age for age in _STAGES if beta(age) < target_beta), MAX_YEARS)
    return solve_design(beta, target_beta, SHORTEST_LIFE, longest)


def carbonation_cover(
    inputs: CarbonationInputs, years: float = 100, target_beta: float = 1.3
) -> DesignValue:
    """The least mean cover in m, its sd held, searched from 0.25 to 12 in.

    Args: `inputs`, CarbonationInputs; `years`, the design life; `target_beta`, the β to be met.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """
    inputs.check_units()

    def beta(mean: float) -> float:
        changed = replace(inputs, cover=inputs.cover.with_mean(mean))
        return float(_Solver(changed).curve(ages(years)).beta[0])

    return solve_design(beta, target_beta, COVER.highest, COVER.lowest)


def carbonation_depth(inputs: CarbonationInputs, years: Sequence[float] | Array) -> Depth:
    """The mean and sd of the carbonated depth in m. It is a product of independent factors, so its
    moments are products too.

    Args: `inputs`, CarbonationInputs; `years`, the ages.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """
    inputs.check_units()
    times = ages(years)
    wet, weights = terms.wetting_variable(inputs).nodes(_FINE)
    safe = np.maximum(times, 1e-12)[:, None]
    growth = times[:, None] * (model.REFERENCE_AGE / safe) ** wet
    root, square = _steady_moments(inputs)
    mean = root * (np.sqrt(growth) @ weights)
    variance = square * (growth @ weights) - mean**2
    return Depth(mean, np.sqrt(np.where(variance > 1e-12 * mean**2, variance, 0.0)))


@lru_cache(maxsize=8)
def _steady_moments(inputs: CarbonationInputs) -> tuple[float, float]:
    """The means of √A and of A, for the part A of depth² that does not change with age."""
    humidity = Variable(inputs.humidity, ceiling=100.0).nodes(_FINE)
    exponent = Variable(inputs.curing_exponent, floor=-math.inf).nodes(_FINE)
    co2, time, factor = (
        Variable(each).nodes(_FINE) for each in (inputs.co2, inputs.curing, inputs.model_factor)
    )
    (k, k_weights), (r, r_weights), (e, e_weights) = (
        Variable(each).nodes(0.25)
        for each in (inputs.regression, inputs.inverse_resistance, inputs.error_term)
    )
    factors = [
        (model.humidity_factor(humidity[0]), humidity[1]),
        (model.curing_factor(time[0][:, None], exponent[0]), np.outer(time[1], exponent[1])),
        (factor[0] ** 2, factor[1]),
        (2 * co2[0], co2[1]),
        (
            np.add.outer(np.outer(k, r), e),
            np.multiply.outer(np.outer(k_weights, r_weights), e_weights),
        ),
    ]
    root, square = (
        math.prod(float((values**power * weights).sum()) for values, weights in factors)
        for power in (0.5, 1.0)
    )
    return root, square
