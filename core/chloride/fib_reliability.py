"""β against time for the fib chloride model, by integration instead of sampling."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_terms import RECENT, SharedTerms
from spanlife.core.reliability.convolution import IndependentSum
from spanlife.core.reliability.curve import BetaCurve, ages, beta_curve
from spanlife.core.reliability.growth import Growth
from spanlife.core.units import SECONDS_PER_YEAR

FibCurve = BetaCurve


def fib_curve(inputs: FibInputs, years: Sequence[float] | Array) -> BetaCurve:
    """Reliability against depassivation at each age, from 0 to 1,000 years.

    Args: `inputs`, FibInputs; `years`, the ages.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    inputs.check_units()
    return solver_for(inputs).curve(np.array(years, dtype=float, ndmin=1))


class FibSolver:
    """One set of inputs, integrated once and then read at any age.

    Solvers that are given the same `shared` integrate only the terms in which they differ.
    """

    def __init__(self, inputs: FibInputs, shared: SharedTerms | None = None) -> None:
        shared = shared or RECENT
        terms = shared.chloride(inputs), shared.depth(inputs), shared.migration(inputs)
        chloride, depth, migration = (term.ends() for term in terms)
        growth = Growth(
            IndependentSum([*terms, shared.temperature(inputs)], shared.aging(inputs)),
            chloride.infinite + chloride.finite * depth.infinite,
            chloride.finite * depth.finite * migration.finite,
            4 * inputs.transfer_parameter.mean * SECONDS_PER_YEAR,
            inputs.reference_age.mean,
        )
        self.probabilities = growth.probabilities

    def curve(self, years: Array, migration_factor: float = 1.0) -> BetaCurve:
        """β at each age, with every draw of D multiplied by `migration_factor`."""
        return beta_curve(years, self.probabilities(ages(years), migration_factor))


@lru_cache(maxsize=8)
def solver_for(inputs: FibInputs) -> FibSolver:
    """A sheet reads one table at many ages, a cell at a time: they share the integration."""
    return FibSolver(inputs)
