"""β, life and cover by LNEC E465, by integration instead of sampling.

The time to initiation t_i has the distribution of the fib model's, with three factors on D in
place of the temperature term. Then P(λ t_i ≤ t) is the mean over λ of P(t_i ≤ t / λ).
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.chloride.fib_terms import ChlorideTerm
from spanlife.core.lnec.model import LnecInputs, lnec_margin
from spanlife.core.reliability import Deterministic
from spanlife.core.reliability.convolution import IndependentSum
from spanlife.core.reliability.curve import MAX_YEARS, BetaCurve, ages, beta_curve
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue, solve_design
from spanlife.core.reliability.growth import Growth
from spanlife.core.reliability.index import beta_from_pf, leeway
from spanlife.core.reliability.open_term import DepthTerm, LogTerm
from spanlife.core.reliability.quadrature import Variable
from spanlife.core.roots import last_nonnegative
from spanlife.core.units import SECONDS_PER_YEAR

_SPACINGS = (0.5, 0.125, 1 / 32)  # of λ's nodes, in standard deviations
_ZERO = Deterministic(0)


class _Solver:
    def __init__(self, inputs: LnecInputs) -> None:
        self._inputs = x = inputs
        chloride = ChlorideTerm(x.critical_chloride, x.initial_chloride, x.surface_chloride)
        depth = DepthTerm(x.cover, _ZERO)
        factors = x.migration_coefficient, x.curing_factor, x.humidity_factor, x.temperature_factor
        logs = [LogTerm(factor) for factor in factors]
        first, second = chloride.ends(), depth.ends()
        self._initiated = Growth(
            IndependentSum([chloride, depth, *logs], Variable(x.aging_exponent, ceiling=1.0)),
            first.infinite + first.finite * second.infinite,
            math.prod((t.ends().finite for t in logs), start=first.finite * second.finite),
            4 * SECONDS_PER_YEAR,
            x.test_age.mean,
        ).probabilities
        self._uncertainty = Variable(x.model_uncertainty, floor=1e-3)

    def curve(self, years: Array) -> BetaCurve:
        if self._uncertainty.fixed:
            return beta_curve(years, self._initiated(years / self._uncertainty.mean))
        if sum(variable.sd > 0 for variable in self._inputs.variables().values()) == 1:
            return beta_curve(years, np.array([self._only_uncertainty(years)] * 2))
        chances, pending = np.zeros((2, len(years))), np.arange(len(years))
        for spacing in _SPACINGS:
            factors, weights = self._uncertainty.nodes(spacing)
            stretched = years[pending, None] / factors
            fine, rough = self._initiated(stretched.ravel()).reshape(2, *stretched.shape)
            chances[0, pending] = fine @ weights
            chances[1, pending] = rough[:, ::2] @ weights[::2] / weights[::2].sum()
            beta, previous = beta_from_pf(chances[:, pending])
            pending = pending[abs(beta - previous) > 1e-3 * leeway(beta)]
            if not len(pending):
                break
        return beta_curve(years, chances)

    def _only_uncertainty(self, years: Array) -> Array:
        """t_i is one number, which no rule of nodes could resolve: find it."""
        fixed = {name: np.array(each.mean) for name, each in self._inputs.variables().items()}
        fixed["model_uncertainty"] = np.array(1.0)

        def margin(log_years: float) -> float:
            return float(lnec_margin(math.exp(log_years), **fixed)) - 1e-300

        if margin(-30) < 0 or margin(30) >= 0:
            return np.full(len(years), float(margin(-30) < 0))
        return self._uncertainty.at_most(years / math.exp(last_nonnegative(margin, -30, 30, 1e-11)))


_solver_for = lru_cache(maxsize=32)(_Solver)


def lnec_curve(inputs: LnecInputs, years: Sequence[float] | Array) -> BetaCurve:
    """Reliability against depassivation at each age, from 0 to 1,000 years.

    Args: `inputs`, LnecInputs; `years`, the ages.
    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """
    inputs.check_units()
    return _solver_for(inputs).curve(ages(years))


def lnec_life(inputs: LnecInputs, target_beta: float = 1.5) -> DesignValue:
    """The design life: years until β falls to the target, searched from 0.01 to 1,000.

    Args: `inputs`, LnecInputs; `target_beta`, the β to be met.
    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """
    return solve_design(
        lambda years: float(lnec_curve(inputs, [years]).beta[0]),
        target_beta,
        SHORTEST_LIFE,
        MAX_YEARS,
    )


def lnec_cover(inputs: LnecInputs, years: float = 50, target_beta: float = 1.5) -> DesignValue:
    """The least mean cover in m, its sd held, searched from 0.25 to 12 in.

    Args: `inputs`, LnecInputs; `years`, the design life; `target_beta`, the β to be met.
    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """
    inputs.check_units()

    def beta(mean: float) -> float:
        changed = replace(inputs, cover=inputs.cover.with_mean(mean))
        return float(_Solver(changed).curve(ages(years)).beta[0])

    return solve_design(beta, target_beta, COVER.highest, COVER.lowest)
