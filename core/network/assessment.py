"""A Markov chain fitted to inspections, with all that is doubtful about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.network.markov_fit import MarkovFit, fit_markov

FEW_PAIRS = 30


@dataclass(frozen=True)
class RatingAssessment:
    """The fit, whose chain forecasts ratings, and what was left out, assumed or thin."""

    fit: MarkovFit
    warnings: tuple[str, ...]


def listed(ratings: list[int]) -> str:
    return f"{'ratings' if len(ratings) > 1 else 'rating'} {', '.join(map(str, ratings))}"


def assess(
    before: Sequence[float] | Array,
    after: Sequence[float] | Array,
    steps: Values = 1.0,
    **options: Any,
) -> RatingAssessment:
    """The one-year transition matrix from pairs of ratings, and its doubts.

    Args:
        before: The earlier NBI rating of each pair, 0 to 9.
        after: The later one.
        steps: The years between them: one for all, or one a pair.
        options: As for `fit_markov`.

    Source: maximum likelihood for a Markov chain, as in Khan and Alhasan (2023), §2.2.
    """
    earlier, later = np.asarray(before, float), np.asarray(after, float)
    fit = fit_markov(earlier, later, steps + np.zeros(len(earlier)), **options)
    ratings, notes = fit.chain.ratings, []
    if fit.rises:
        rises = f"Left out {fit.rises:,} pair(s) whose rating rises, which means a repair."
        if fit.rises > (later < earlier).sum():
            rises += " More rise than fall: check that the earlier ratings come first."
        notes.append(rises)
    own = {rating: fit.pairs[i] for i, rating in enumerate(ratings) if rating not in fit.borrowed}
    for donor in dict.fromkeys(fit.borrowed.values()):
        takers = [rating for rating, other in fit.borrowed.items() if other == donor]
        seen = any(fit.pairs[ratings.index(rating)] for rating in takers)
        notes.append(
            f"{'Too few pairs start' if seen else 'No pair was observed to start'} at "
            f"{listed(takers)}: assumed to drop one rating at a time, at the pace of {donor}."
        )
    if few := [rating for rating in ratings[:-1] if own.get(rating, FEW_PAIRS) < FEW_PAIRS]:
        notes.append(f"Fewer than {FEW_PAIRS} pairs start at {listed(few)}: the estimate is rough.")
    if stuck := [r for i, r in enumerate(ratings[:-1]) if r in own and fit.chain.matrix[i, i] == 1]:
        notes.append(f"No pair drops from {listed(stuck)}, so forecasts stop there: too hopeful.")
    if not fit.pairs[-1] and ratings[-1]:
        notes.append(
            f"No pair was observed to start at rating {ratings[-1]}: it is taken as final."
        )
    return RatingAssessment(fit, tuple(notes))
