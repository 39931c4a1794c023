"""β against time for the fib chloride model, by integration instead of sampling."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_terms import (
    ChlorideTerm,
    DepthTerm,
    MigrationTerm,
    TemperatureTerm,
)
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.convolution import IndependentSum
from spanlife.core.reliability.index import beta_from_pf, pf_from_beta
from spanlife.core.reliability.quadrature import Variable
from spanlife.core.units import SECONDS_PER_YEAR

MAX_YEARS = 1000.0
_NEGLIGIBLE = 1e-13
_AGES_AT_ONCE = 128


@dataclass(frozen=True)
class FibCurve:
    """β, Pf and the estimated numerical error of β, one value per age."""

    years: Array
    beta: Array
    pf: Array
    error: Array


def fib_curve(inputs: FibInputs, years: Sequence[float] | Array) -> FibCurve:
    """Reliability against depassivation at each age, from 0 to 1,000 years."""
    return solver_for(inputs).curve(np.array(years, dtype=float, ndmin=1))


class FibSolver:
    """One set of inputs, integrated once and then read at any age."""

    def __init__(self, inputs: FibInputs) -> None:
        self._inputs = inputs
        terms = ChlorideTerm(inputs), DepthTerm(inputs), MigrationTerm(inputs)
        chloride, depth, migration = (term.ends() for term in terms)
        self._at_start = chloride.infinite + chloride.finite * depth.infinite
        self._at_stake = chloride.finite * depth.finite * migration.finite
        aging = Variable(inputs.aging_exponent, ceiling=1.0)
        self._sum = IndependentSum([*terms, TemperatureTerm(inputs)], aging)

    def curve(self, years: Array, migration_factor: float = 1.0) -> FibCurve:
        """β at each age, with every draw of D multiplied by `migration_factor`."""
        if not ((years >= 0) & (years <= MAX_YEARS)).all():
            raise InputError(f"An age is out of range. Enter 0 to {MAX_YEARS:,.0f} years.")
        scale = 4 * self._inputs.transfer_parameter.mean * migration_factor * SECONDS_PER_YEAR
        log_reference = math.log(self._inputs.reference_age.mean)
        reached = np.zeros((2, len(years)))
        started = np.flatnonzero((years > 0) & (self._at_stake[0] > _NEGLIGIBLE))
        for first in range(0, len(started), _AGES_AT_ONCE):
            block = started[first : first + _AGES_AT_ONCE]
            log_years = np.log(years[block])
            estimate = self._sum.at_least(-log_years - math.log(scale), log_reference - log_years)
            reached[:, block] = estimate.value, estimate.previous
        reached = np.minimum(np.maximum(reached, 0), 1)
        beta, previous = beta_from_pf(self._at_start + self._at_stake * reached)
        error = abs(beta - previous)
        _require_accuracy(years, beta, error)
        beta = beta.round(8) + 0.0  # drops rounding noise, which could make a plateau wobble
        return FibCurve(years, beta, pf_from_beta(beta), error)


@lru_cache(maxsize=8)
def solver_for(inputs: FibInputs) -> FibSolver:
    """A sheet reads one table at many ages, a cell at a time: they share the integration."""
    return FibSolver(inputs)


def _require_accuracy(years: Array, beta: Array, error: Array) -> None:
    rough = error > 0.003 * 10 ** (np.maximum(abs(beta) - 3, 0) / 2)
    if rough.any():
        raise ConvergenceError(
            f"β at {years[rough][0]:g} years could not be computed to three decimals. This can "
            "happen when a beta distribution piles up at a bound: reduce its Std dev, or widen "
            "its bounds."
        )
