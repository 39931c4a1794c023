"""How well a fitted chain forecasts pairs that it has not seen."""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.network.markov_fit import fit_markov

FOLDS = 5


@dataclass(frozen=True)
class Score:
    """Brier scores, for which lower is better, and the pairs that dropped and were forecast to."""

    brier: float
    brier_no_change: float
    drops: int
    drops_forecast: float
    pairs: int


def held_out_score(before: Array, after: Array, steps: Array) -> Score:
    """Each fifth of the pairs is forecast from the others. Rises are left out; needs five pairs.

    Args: `before` and `after`, whole-number ratings; `steps`, the years between them.
    Source: Brier's score.
    """
    kept = after <= before
    before, after, steps = before[kept], after[kept], steps[kept]
    ratings = range(int(before.max()), int(after.min()) - 1, -1)
    fold = np.random.default_rng(0).permutation(len(before)) % FOLDS
    squares = stays = 0.0
    for held in (fold == each for each in range(FOLDS)):
        chain = fit_markov(before[~held], after[~held], steps[~held], ratings).chain
        for index, rating in enumerate(ratings):
            chosen = held & (before == rating)
            chances = chain.chances(rating, steps[chosen])
            squares += ((chances - (after[chosen, None] == np.array(ratings))) ** 2).sum()
            stays += chances[:, index].sum()
    count, drops = len(before), int((after < before).sum())
    return Score(float(squares / count), 2 * drops / count, drops, float(count - stays), count)
