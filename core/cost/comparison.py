"""Alternatives side by side, at their means and over the same simulated sites and prices."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.cost import fib_comparison
from spanlife.core.cost.life_cycle import Alternative, Outcome, outcome
from spanlife.core.diffusion.design import Draws
from spanlife.core.diffusion.sampling import SampledBeta, draws_for, sampled_beta
from spanlife.core.diffusion.solve import FINE, SAMPLING

_TIE = 1e-9  # as a share of the cost


@dataclass(frozen=True)
class Assessed:
    """One alternative. If nothing is random, `simulated` is the single run `at_means`."""

    alternative: Alternative
    draws: Draws
    at_means: Outcome
    simulated: Outcome

    @property
    def name(self) -> str:
        return self.alternative.name

    @property
    def mean_cost(self) -> float:
        return float(self.simulated.cost.mean())

    def beta(self, years: float) -> SampledBeta:
        """Against the start of corrosion, at an age within the study period."""
        return self._beta(np.where(self.simulated.initiation <= years, 1.0, 0.0))

    def fib_beta(self, years: float) -> SampledBeta:
        return self._beta(fib_comparison.fib_failed(self.alternative.design, self.draws, years))

    def _beta(self, failed: Array) -> SampledBeta:
        return sampled_beta(failed + np.zeros(len(self.simulated.initiation)))

    @cached_property
    def steps_to_fib(self) -> tuple[float, ...]:
        return fib_comparison.steps_to_fib(self.alternative.design)


@dataclass(frozen=True)
class Comparison:
    """`wins` has a row an alternative: 1 in each run where it is the cheapest, shared in a tie."""

    assessed: tuple[Assessed, ...]
    period: float
    wins: Array

    @property
    def runs(self) -> int:
        return int(self.wins.shape[1])

    @property
    def ranking(self) -> list[int]:
        """Indices, from the least mean cost."""
        return sorted(range(len(self.assessed)), key=lambda i: self.assessed[i].mean_cost)

    def tied(self, first: int, second: int) -> bool:
        one, other = self.assessed[first].mean_cost, self.assessed[second].mean_cost
        return abs(one - other) <= _TIE * max(one, other)


@lru_cache(maxsize=4)
def compare(alternatives: tuple[Alternative, ...], period: float, samples: int) -> Comparison:
    """`samples` is a power of two. A sheet reads one comparison from many cells, so it is kept."""
    designs = [alternative.design for alternative in alternatives]
    all_draws = draws_for(designs, samples, fib_comparison.FIB_ONLY)
    runs = max(np.size(value) for draws in all_draws for value in draws.values())
    assessed = []
    for alternative, draws in zip(alternatives, all_draws, strict=True):
        means = alternative.design.means()
        if runs > 1:
            simulated = outcome(alternative, draws, period, SAMPLING)
            at_means = outcome(alternative, means, period, FINE, simulated.first_spot)
        else:
            simulated = at_means = outcome(alternative, means, period, FINE)
        assessed.append(Assessed(alternative, draws, at_means, simulated))
    costs = np.array([each.simulated.cost for each in assessed])
    least = costs <= costs.min(axis=0) * (1 + _TIE)
    return Comparison(tuple(assessed), period, least / least.sum(axis=0))
