"""Markov forecasts of condition ratings (Khan and Alhasan 2023, §2.2)."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.network import Chain, MarkovFit
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.udfs.goal import MAX_AGES, MAX_SEARCHES
from spanlife.udfs.network.ratings import RATING, fitted, read_pairs, read_rating
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.numbers import read_number
from spanlife.udfs.registry import warn, worksheet_function

CORNER = "From \\ To"
POOR = 4.0  # FHWA classes a rating of 4 or less as poor
_YEARS = Scalar("years", 0, MAX_YEARS)
_TARGET = Scalar("target", 0, 9, POOR)
_CONFIDENCE = Scalar("confidence", 0.5, 0.999, 0.95, advice=", as a fraction")
_PROBABILITY = Scalar("probability", 0.001, 0.999, np.nan, advice=", as a fraction")
_ROW_SUM_SLACK = 0.011  # a published matrix is often rounded to two decimals
_HELP = {
    "before": "The earlier rating of each structure, 0 to 9. A blank or N leaves the pair out.",
    "after": "Its later rating. A rise is taken for a repair, and the pair is left out.",
    "step_years": "Years between the two: one number, or one for each pair. The default is 1.",
    "matrix": "A one-year matrix with ratings along its first row and column: see MARKOV_FIT.",
    "rating": "The rating now.",
    "years": "Years from now, 0 to 1,000.",
    "target": "The rating in question. The default is 4, which is poor.",
}


def _fit(before: Cells, after: Cells, step_years: Cells) -> MarkovFit:
    fit, notes = fitted(read_pairs(before, after, step_years))
    warn(notes)
    return fit


def matrix_grid(chain: Chain) -> Grid:
    ratings = list(map(float, chain.ratings))
    rows = zip(ratings, chain.matrix.tolist(), strict=True)
    return [[CORNER, *ratings], *([rating, *row] for rating, row in rows)]


def read_chain(matrix: Cells) -> Chain:
    rows = [row for row in cells.grid(matrix, "matrix") if not all(map(cells.is_blank, row))]
    filled = [column for column in zip(*rows, strict=True) if not cells.is_absent(column)]
    rows = [list(row) for row in zip(*filled, strict=True)]
    if len(rows) == 1 == len(rows[0]):
        cells.refuse_error(rows[0][0], "matrix")
    layout = "Put the same ratings along its first row and its first column, as MARKOV_FIT does."
    if not 2 <= len(rows) <= min(len(rows[0]) if rows else 0, 11):
        raise InputError(f"matrix is not a square of up to ten ratings. {layout}")
    down = [read_rating(row[0], "matrix: a rating in its first column") for row in rows[1:]]
    across = [read_rating(cell, "matrix: a rating in its first row") for cell in rows[0][1:]]
    if across != down + [None] * (len(across) - len(down)) or len(set(down) - {None}) < len(down):
        raise InputError(f"matrix has ratings that are missing, repeated or unlike. {layout}")
    ratings = tuple(int(rating or 0) for rating in down)
    chances = [_chances(r, row[1 : len(rows)]) for r, row in zip(ratings, rows[1:], strict=True)]
    return Chain(ratings, np.array(chances))


def _chances(rating: int, row: list[Cells]) -> list[float]:
    place = f"matrix: the row of rating {rating}"
    chances = [0.0 if cells.is_not_given(cell) else read_number(cell, place) for cell in row]
    if min(chances) < 0 or abs(sum(chances) - 1) > _ROW_SUM_SLACK:
        raise InputError(
            f"{place} sums to {sum(chances):g}. Enter fractions, 0 to 1, that sum to 1."
        )
    if abs(sum(chances) - 1) > 1e-6:
        warn([f"{place} sums to {sum(chances):g}, and was scaled to 1."])
    return [chance / sum(chances) for chance in chances]


def years_cell(
    chain: Chain, rating: float, target: float, probability: float | None
) -> float | str:
    """Years, or words where there is no such number."""
    years = chain.years_to(rating, target, probability)
    if target < min(chain.ratings):
        return f"Not known: the matrix stops at rating {min(chain.ratings)}"
    return float(years) if years < math.inf else "More than 1,000 years, or never, by this matrix"


def interval_grid(fit: MarkovFit, confidence: float) -> Grid:
    (lower, upper), ratings = fit.interval(confidence), fit.chain.ratings
    table: Grid = [["From", "To", "Probability", "Lower", "Upper", "Pairs"]]
    for i, j in zip(*np.triu_indices(len(ratings)), strict=True):
        assumed = ratings[i] in fit.borrowed or i == len(ratings) - 1
        limits = ["Assumed"] * 2 if assumed else [float(lower[i, j]), float(upper[i, j])]
        entry = ratings[i], ratings[j], fit.chain.matrix[i, j]
        table.append([*map(float, entry), *limits, float(fit.pairs[i])])
    return table


@worksheet_function(**_HELP)
def MARKOV_FIT(before: Cells, after: Cells, step_years: Cells = 1) -> Result:
    """The one-year transition matrix of condition ratings, by maximum likelihood, with the ratings
    along its first row and column. SPANLIFE_CHECK says what was left out or assumed.
    """
    return matrix_grid(_fit(before, after, step_years).chain)


@worksheet_function(confidence="Of the intervals. The default is 0.95.", **_HELP)
def MARKOV_INTERVALS(
    before: Cells, after: Cells, step_years: Cells = 1, confidence: Cells = 0.95
) -> Result:
    """Each entry of MARKOV_FIT with its confidence interval: a header, then rows of From, To,
    Probability, Lower, Upper and the pairs that start at that rating.
    """
    return interval_grid(_fit(before, after, step_years), _CONFIDENCE.one(confidence))


@worksheet_function(**_HELP)
def MARKOV_FORECAST(matrix: Cells, rating: Cells, years: Cells) -> Result:
    """The expected condition rating after some years, with no repair."""
    chain, spill = read_chain(matrix), Spill([(RATING, rating), (_YEARS, years)], limit=MAX_AGES)
    return spill.each(lambda now, later: float(chain.mean_rating(now, later)[0]))


@worksheet_function(**_HELP)
def MARKOV_PF(matrix: Cells, rating: Cells, years: Cells, target: Cells = 4) -> Result:
    """The probability that the rating is the target or worse after some years."""
    chain = read_chain(matrix)
    spill = Spill([(RATING, rating), (_YEARS, years), (_TARGET, target)], limit=MAX_AGES)
    if (spill.columns[2] < min(chain.ratings)).any():
        warn([f"The matrix stops at rating {min(chain.ratings)}, so anything worse has no chance."])
    return spill.each(lambda *entry: float(chain.chance_at_most(*entry)[0]))


@worksheet_function(probability="Blank for the mean; 0.5 gives the median.", **_HELP)
def MARKOV_YEARS(
    matrix: Cells, rating: Cells, target: Cells = 4, probability: Cells = None
) -> Result:
    """The mean years until the rating is the target or worse, or the years by which that has a
    given probability. Gives words instead if the matrix may never get there.
    """
    chain = read_chain(matrix)
    given = [(RATING, rating), (_TARGET, target), (_PROBABILITY, probability)]
    return Spill(given, limit=MAX_SEARCHES).each(
        lambda now, aim, chance: years_cell(chain, now, aim, None if math.isnan(chance) else chance)
    )
