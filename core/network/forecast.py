"""A forecast from rating and age: a Markov chain that runs faster for a deck that is old for its
rating. Arrays have an entry a deck, and NaN is an age that is not known.
"""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.network import default_ratings
from spanlife.core.network.likelihood import powers
from spanlife.core.network.markov import Chain
from spanlife.core.network.markov_fit import fit_markov
from spanlife.core.reliability.curve import MAX_YEARS

POOR, RATINGS = 4, tuple(range(9, -1, -1))
FEWEST_PAIRS = 50  # at a rating; fewer may well show no drop at all
_HEAD_START = 5  # years added to an age, so that a new deck's pace is not zero
_EXPONENTS, _EXPONENT_SD = np.linspace(0.05, 1, 20), 0.15
_PACE_ERROR, _NINETY = 0.1, 1.645  # the sd of ln pace that no amount of history removes


@dataclass(frozen=True, eq=False)
class Forecast:
    """A deck's pace is ((age + 5) / (usual age + 5)) to the `exponent`. `usual_ages` is by rating,
    from 0. The band spans the `others`, with their pace divided and multiplied by `doubt`.
    """

    chain: Chain
    exponent: float
    usual_ages: Array
    doubt: float = 1.0
    others: tuple[Chain, ...] = ()

    @cached_property
    def _by_year(self) -> Array:
        """By whole year, the rating then, and the rating later; both from 0."""
        return powers(self.chain.matrix, int(MAX_YEARS) + 2)[:, ::-1, ::-1].copy()

    @cached_property
    def _poor_by_year(self) -> Array:
        """One rare fall of several ratings must not make a better deck seem the riskier."""
        poor = self._by_year[:, :, : POOR + 1].sum(axis=2)
        return np.maximum.accumulate(poor[:, ::-1], axis=1)[:, ::-1].copy()

    def ages_used(self, ratings: Array, ages: Array) -> Array:
        return np.where(np.isnan(ages), self.usual_ages[ratings.astype(int)], np.maximum(ages, 0))

    def pace(self, ratings: Array, ages: Array) -> Array:
        usual = self.usual_ages[ratings.astype(int)] + _HEAD_START
        return ((self.ages_used(ratings, ages) + _HEAD_START) / usual) ** self.exponent

    def chances(self, ratings: Array, ages: Array, years: Values) -> Array:
        """Of each rating from 0 to 9, with a row a deck."""
        return _between_years(self._by_year, ratings, years * self.pace(ratings, ages))

    def chance_poor(self, ratings: Array, ages: Array, years: Values) -> Array:
        """Age moves a deck at most halfway to the next rating's chance, on a scale of logarithms.

        No order that let age outweigh a rating did better on real files.
        """
        own = _between_years(self._poor_by_year, ratings, years * self.pace(ratings, ages))
        neighbours = np.array([np.minimum(ratings + 1, 9), ratings, np.maximum(ratings - 1, 0)])
        better, usual, worse = _between_years(self._poor_by_year, neighbours, years)
        least, most = np.sqrt(usual * better) * (ratings < 9), np.sqrt(usual * worse)
        return np.where(ratings <= POOR, 1.0, np.clip(own, least, np.minimum(most, 1)))

    def years_to_poor(self, ratings: Array, ages: Array) -> Array:
        """Until the odds are even; inf if they never are."""
        usual = np.array([self.chain.years_to(rating, POOR, 0.5) for rating in range(10)])
        return usual[ratings.astype(int)] / self.pace(ratings, ages)

    @cached_property
    def _each(self) -> list["Forecast"]:
        return [replace(self, chain=chain) for chain in self.others] or [self]

    def expected_poor(self, ratings: Array, ages: Array, years: Values, weights: Array) -> Array:
        """The sum of the weights of the poor decks: as forecast, and at each end of the band.

        `weights` has a row for each thing that is summed, and the result a column for each.
        """
        slow, fast = (
            [weights @ each.chance_poor(ratings, ages, years * factor) for each in self._each]
            for factor in (1 / self.doubt, self.doubt)
        )
        middle = weights @ self.chance_poor(ratings, ages, years)
        return np.array([middle, np.min([middle, *slow], axis=0), np.max([middle, *fast], axis=0)])


def _between_years(table: Array, ratings: Array, years: Values) -> Array:
    """From a table by whole year and rating."""
    times = np.minimum(years + np.zeros(ratings.shape[-1]), MAX_YEARS)
    whole = times.astype(int)
    flat, rows = table.reshape(-1, *table.shape[2:]), whole * len(RATINGS) + ratings.astype(int)
    before, after = flat.take(rows, 0), flat.take(rows + len(RATINGS), 0)
    share = times - whole
    return before + (after - before) * (share if table.ndim == 2 else share[:, None])


def usual_ages(ratings: Array, ages: Array) -> Array:
    """By rating, from 0. A rating that has no deck of known age takes the default's."""
    found = np.array([default_ratings.USUAL_AGES[max(r, POOR)] for r in range(10)], float)
    for rating in range(10):
        own = ages[(ratings == rating) & ~np.isnan(ages)]
        if len(own):
            found[rating] = np.exp(np.log(np.maximum(own, 0) + _HEAD_START).mean()) - _HEAD_START
    return found


def with_ages(chain: Chain, before: Array, after: Array, steps: Array, ages: Array) -> Forecast:
    """For the chain that was fitted to these pairs. `ages` are at the earlier inspection.

    The exponent is the most probable one, with the default's as the prior.
    """
    kept = after <= before
    before, after, steps, ages = before[kept], after[kept], steps[kept], ages[kept]
    became_poor = int(((before > POOR) & (after <= POOR)).sum())
    doubt = math.exp(_NINETY * math.sqrt(1 / (became_poor + 1) + _PACE_ERROR**2))
    usual, each = usual_ages(before, ages), np.arange(len(after))

    def log_posterior(exponent: float) -> float:
        chances = Forecast(chain, exponent, usual).chances(before, ages, steps)
        prior = -((exponent - default_ratings.AGE_EXPONENT) ** 2) / (2 * _EXPONENT_SD**2)
        return prior + float(np.log(chances[each, after.astype(int)] + 1e-9).sum())

    return Forecast(chain, max(_EXPONENTS.tolist(), key=log_posterior), usual, doubt)


@cache
def default_forecast(without: str = "") -> Forecast:
    """The mean of the inventories' own chains. For scoring, one may be left out by its name."""
    chains = []
    for name, (step, counts) in default_ratings.INVENTORIES.items():
        if name != without:
            pairs = [(a, b) for a, to in counts.items() for b, n in to.items() for _ in range(n)]
            before, after = np.array(pairs, float).T
            chains.append(fit_markov(before, after, step, RATINGS, FEWEST_PAIRS).chain)
    mean = Chain(RATINGS, np.mean([chain.matrix for chain in chains], axis=0))
    usual, doubt = usual_ages(np.empty(0), np.empty(0)), math.exp(_NINETY * _PACE_ERROR)
    return Forecast(mean, default_ratings.AGE_EXPONENT, usual, doubt, tuple(chains))
