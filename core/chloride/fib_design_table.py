"""The cover or the concrete needed for many related sets of inputs, as in a design table.

The cells of a table share most of their terms (fib_terms.py), and at one age the aging is a term
like the others. All but the depth go on one lattice per cell. β is read from it at a few values
on a fixed grid, whose depth terms the cells share too, and the answer is interpolated. Lattice
and grid are halved together until two answers agree. A cell where they do not is solved singly.
"""

import math
from collections.abc import Callable
from functools import cache

from scipy.special import ndtri

from spanlife.core.chloride import fib_design
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.fib_terms import SharedTerms
from spanlife.core.reliability.convolution import Scaled
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import MAX_TARGET, DesignValue
from spanlife.core.reliability.grid_design import solve_on_grids
from spanlife.core.reliability.lattice import Lattice, Piece, Term, joined, step_at
from spanlife.core.reliability.open_term import DepthTerm
from spanlife.core.units import SECONDS_PER_YEAR


class DesignTable:
    """Gives what `cover_needed` and `largest_migration` give, for one life and one target."""

    def __init__(self, years: float, target_beta: float) -> None:
        self._years, self._target = years, target_beta
        self._shared = SharedTerms()
        self._ordinary = 0 < years <= MAX_YEARS and abs(target_beta) <= MAX_TARGET

    def cover_needed(self, inputs: FibInputs) -> DesignValue:
        cover, zone = inputs.cover, inputs.transfer_function
        depth = self._shared.keep(
            ("depths", cover, zone),
            lambda: cache(lambda mean: DepthTerm(cover.with_mean(mean), zone)),
        )
        design = self._solve(inputs, lambda mean: (depth(mean), 1.0), COVER.highest, COVER.lowest)
        return design or fib_design.cover_needed(inputs, self._years, self._target)

    def largest_migration(self, inputs: FibInputs) -> DesignValue:
        depth, given = self._shared.depth(inputs), inputs.migration_coefficient.mean
        design = given > 0 and self._solve(
            inputs, lambda mean: (depth, mean / given), MIGRATION.lowest, MIGRATION.highest
        )
        return design or fib_design.largest_migration(inputs, self._years, self._target)

    def _solve(
        self,
        inputs: FibInputs,
        trial: Callable[[float], tuple[DepthTerm, float]],
        safest: float,
        boldest: float,
    ) -> DesignValue | None:
        """`trial` gives, for a value that is tried, the depth term and the factor on D."""
        if not self._ordinary:
            return None
        shared = self._shared
        chloride, migration = shared.chloride(inputs), shared.migration(inputs)
        terms = chloride, shared.temperature(inputs), migration, self._aging(inputs)
        ends = chloride.ends()
        failed, open_ = ends.infinite.item(0), ends.finite.item(0)
        moving = migration.ends().finite.item(0)
        threshold = -math.log(4 * inputs.transfer_parameter.mean * SECONDS_PER_YEAR * self._years)

        def beta(value: float, level: int) -> float:
            depth, factor = trial(value)
            lattice = shared.keep((terms, level), lambda: self._lattice(terms, level))
            if lattice.sd < 1.5 * step_at(level):
                return math.nan
            reached = lattice.at_least_with(depth.piece(level), threshold - math.log(factor))
            exposed, covered = depth.ends().infinite.item(0), depth.ends().finite.item(0)
            pf = failed + open_ * (exposed + covered * moving * reached)
            return -float(ndtri(min(max(pf, 1e-13), 1 - 1e-13)))

        return solve_on_grids(beta, self._target, safest, boldest)

    def _aging(self, inputs: FibInputs) -> Term:
        factor = math.log(inputs.reference_age.mean / self._years)
        variable = self._shared.aging(inputs)
        return self._shared.keep((variable, factor), lambda: Scaled(variable, factor or 1e-12))

    def _lattice(self, terms: tuple[Term, Term, Term, Term], level: int) -> Lattice:
        """The site and the steel make one half of the sum, and the mix the other."""

        def half(first: Term, second: Term) -> Piece:
            return self._shared.keep(
                (first, second, level), lambda: joined(first.piece(level), second.piece(level))
            )

        return Lattice([half(*terms[:2]), half(*terms[2:])], step_at(level))
