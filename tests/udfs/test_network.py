import csv
import math
from collections import Counter

import numpy as np
import pytest

from spanlife.addin.validation.cases.condition import MATRIX
from spanlife.core import InputError
from spanlife.core.network import default_ratings, held_out_score
from spanlife.udfs import (
    MARKOV_FIT,
    MARKOV_FORECAST,
    MARKOV_INTERVALS,
    MARKOV_PF,
    MARKOV_YEARS,
    RATING_FIT,
    RATING_FORECAST,
    RATING_YEARS,
    SPANLIFE_CHECK,
)
from spanlife.udfs.network.ratings import read_pairs
from support.inventories import shared_file


@pytest.fixture(scope="module")
def decks():
    with shared_file("deck_pairs_2008_2010.csv").open() as file:
        return [list(column) for column in zip(*csv.reader(file), strict=True)]


def test_rises_blanks_n_and_ratings_never_seen_are_handled_and_reported():
    before = ["Earlier", 8, 8, 8, 8, 6, 6, 5, None, "N", "8"]
    after = ["Later", 8, 8, 8, 6, 6, 5, 8, 7, "n", " "]
    assert MARKOV_FIT(before, after)[0] == ["From \\ To", 8, 7, 6, 5]
    assert np.array(MARKOV_FIT(before, after)[1:]) == pytest.approx(
        np.array(
            [[8, 0.75, 0, 0.25, 0], [7, 0, 0.75, 0.25, 0], [6, 0, 0, 0.5, 0.5], [5, 0, 0, 0, 1]]
        )
    )
    said = SPANLIFE_CHECK("MARKOV_FIT", before, after)
    for words in (
        "3 pair(s) with an empty cell or an N",
        "1 pair(s) whose rating rises",
        "at rating 7: assumed",
    ):
        assert words in said
    assert [7, 7, pytest.approx(0.75), "Assumed", "Assumed", 0] in MARKOV_INTERVALS(before, after)


def test_two_years_of_the_fitted_matrix_give_the_deck_pairs_own_shares(decks):
    year = np.array(MARKOV_FIT(decks[1], decks[2], 2)[1:])[:, 1:]
    assert (year @ year)[1, 1:4] == pytest.approx(np.array([381, 242, 8]) / 631, abs=1e-3)
    assert (year @ year)[2, 2:5] == pytest.approx(np.array([2672, 136, 6]) / 2814, abs=1e-3)


def test_the_forecast_beats_no_change_on_decks_held_out(decks):
    pairs = read_pairs(decks[1], decks[2], 2)
    score = held_out_score(pairs.before, pairs.after, pairs.steps)
    assert (score.pairs, score.drops) == (3931, 421)
    assert score.brier < 0.8 * score.brier_no_change
    assert score.drops_forecast == pytest.approx(421, rel=0.02)
    counts = {(a, b): n for a, row in default_ratings.COUNTS.items() for b, n in row.items()}
    assert Counter(zip(pairs.before, pairs.after, strict=True)) == counts


def test_the_regressions_match_statsmodels_on_the_decks(decks):
    api = pytest.importorskip("statsmodels.api")
    t, rating = (np.array(column[1:], dtype=float) for column in decks[:2])
    cubic = api.OLS(rating, np.column_stack([t**k for k in range(4)])).fit()
    found = [row[1] for row in RATING_FIT(decks[0], decks[1])[:5]]
    assert found == pytest.approx([*cubic.params, cubic.rsquared], rel=1e-6)
    hinges = np.column_stack([t**0, t, np.maximum(t - 25, 0), np.maximum(t - 45, 0)])
    a0, *changes = api.OLS(rating, hinges).fit().params
    found = [row[1] for row in RATING_FIT(decks[0], decks[1], "Piecewise")[:4]]
    assert found == pytest.approx([a0, *np.cumsum(changes)], rel=1e-6)


def test_young_decks_carry_their_last_line_on_with_warnings():
    ages, ratings = [0, 10, 20, 30, 40], [9, 8, 7, 6.25, 5.75]
    assert "No age is above 45" in SPANLIFE_CHECK("RATING_FIT", ages, ratings, "piecewise")
    fit = RATING_FIT(ages, ratings, "piecewise")
    assert RATING_FORECAST(fit, [60, 300]) == [[pytest.approx(4.75), 0]]
    assert "beyond the oldest age" in SPANLIFE_CHECK("RATING_YEARS", fit)
    assert RATING_YEARS([["a0", 8], ["a1", 0], ["a2", 0], ["a3", 0]]) == "Not within 300 years"


def test_years_to_a_rating():
    assert MARKOV_PF(MATRIX, 7, [3, 0], 6) == [[pytest.approx(1 - 0.9**3), 0]]
    assert MARKOV_YEARS(MATRIX, 7, 6, 0.5) == pytest.approx(math.log(0.5, 0.9), abs=0.02)
    assert MARKOV_YEARS(MATRIX, 5, 6) == 0
    assert MARKOV_YEARS(MATRIX, 7, 4) == "Not known: the matrix stops at rating 5"
    stuck = [[None, 7, 6, 5], [7, 0.5, 0.25, 0.25], [6, 0, 1, 0], [5, 0, 0, 1]]
    assert "never" in MARKOV_YEARS(stuck, 7, 5)
    assert MARKOV_YEARS(stuck, 7, 5, 0.25) == pytest.approx(1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MARKOV_FIT([7, 7.5], [7, 7]), r"before \(entry 2\).*whole number"),
        (lambda: MARKOV_FIT([7, 7], [7, "#N/A"]), "holds #N/A"),
        (lambda: MARKOV_FIT([7, 7], [7, 6, 6]), "differ in size"),
        (lambda: MARKOV_FIT([7, 7], [7, 6], 0), "step_years is 0"),
        (lambda: MARKOV_FIT([7, 7], [7, 6], [2, None]), r"entry 2\) is blank"),
        (lambda: MARKOV_FIT([6, "N"], [7, 7]), "earlier ratings first"),
        (lambda: MARKOV_FORECAST(MATRIX, 9, 1), "no rating 9"),
        (lambda: MARKOV_FORECAST([[None, 7, 6], [7, 90, 10], [6, 0, 100]], 7, 1), "sums to 100"),
        (lambda: MARKOV_FORECAST([[0.9, 0.1], [0, 1]], 7, 1), "matrix"),
        (lambda: RATING_FIT([5, 5, 10, 20], [8, 7, 7, 6]), "four or more different ages"),
        (lambda: RATING_FIT([1990, 2000], [6, 7]), "Enter an age"),
    ],
)
def test_bad_input_is_refused_with_its_place(call, message):
    with pytest.raises(InputError, match=message):
        call()
