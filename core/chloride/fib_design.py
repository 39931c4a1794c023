"""The fib chloride model turned round: the life, cover or concrete that meets a target β."""

from dataclasses import replace

import numpy as np

from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.fib_reliability import FibSolver, solver_for
from spanlife.core.errors import InputError
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue, solve_design


def service_life(inputs: FibInputs, target_beta: float = 1.3) -> DesignValue:
    """Years until β falls to the target, searched from 0.01 to 1,000.

    Args: `inputs`, FibInputs; `target_beta`, the β to be met.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    inputs.check_units()
    solver = solver_for(inputs)
    return solve_design(lambda years: _beta(solver, years), target_beta, SHORTEST_LIFE, MAX_YEARS)


def cover_needed(inputs: FibInputs, years: float = 100, target_beta: float = 1.3) -> DesignValue:
    """The least mean cover in m, its sd held, searched from 0.25 to 12 in.

    Args: `inputs`, FibInputs; `years`, the design life; `target_beta`, the β to be met.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    inputs.check_units()

    def beta(mean: float) -> float:
        return _beta(FibSolver(replace(inputs, cover=inputs.cover.with_mean(mean))), years)

    return solve_design(beta, target_beta, COVER.highest, COVER.lowest)


def largest_migration(
    inputs: FibInputs, years: float = 100, target_beta: float = 1.3
) -> DesignValue:
    """The largest mean migration coefficient in m²/s, its CoV held, from 1e-14 to 2e-10.

    Args: `inputs`, FibInputs; `years`, the design life; `target_beta`, the β to be met.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    inputs.check_units()
    solver, given = solver_for(inputs), inputs.migration_coefficient.mean
    if given <= 0:
        raise InputError("The migration coefficient has no positive mean to scale. Enter one.")
    return solve_design(
        lambda mean: _beta(solver, years, mean / given),
        target_beta,
        MIGRATION.lowest,
        MIGRATION.highest,
    )


def _beta(solver: FibSolver, years: float, migration_factor: float = 1.0) -> float:
    return float(solver.curve(np.array([float(years)]), migration_factor).beta[0])
