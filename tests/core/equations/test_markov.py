"""Forecasts by a Markov chain (Khan and Alhasan 2023, §2.2), on chains with closed forms."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from spanlife.core import InputError
from spanlife.core.network.markov import Chain


def chain(first, second):
    """Ratings 7, 6 and 4, with these chances of dropping to the next in a year."""
    matrix = [[1 - first, first, 0], [0, 1 - second, second], [0, 0, 1]]
    return Chain((7, 6, 4), np.array(matrix, dtype=float))


def from_7(years):
    at_7, at_6 = 0.9**years, 0.1 * (0.9**years - 0.75**years) / (0.9 - 0.75)
    return np.array([at_7, at_6, 1 - at_7 - at_6])


CHAIN = chain(0.1, 0.25)


def test_equation_5_at_whole_years_and_a_straight_line_between():
    years = np.array([0, 7, 7.3, 1000])
    expected = np.array([from_7(0), from_7(7), 0.7 * from_7(7) + 0.3 * from_7(8), from_7(1000)])
    assert_allclose(CHAIN.chances(7, years), expected)
    assert_allclose(CHAIN.mean_rating(7, years), expected @ [7, 6, 4])
    assert_allclose(CHAIN.chance_at_most(7, years, 6), 1 - expected[:, 0])
    assert_allclose(CHAIN.chances(6, 3), [[0, 0.75**3, 1 - 0.75**3]])


@pytest.mark.parametrize(
    ("rating", "target", "years"), [(7, 6, 10), (7, 4, 14), (6, 5, 4), (6, 6, 0), (4, 6, 0)]
)
def test_the_mean_time_is_the_sum_of_the_mean_stays(rating, target, years):
    assert CHAIN.years_to(rating, target) == pytest.approx(years)


def test_the_time_by_which_a_rating_has_a_given_probability():
    assert CHAIN.years_to(7, 6, 0.04) == pytest.approx(0.4)
    assert CHAIN.years_to(7, 4, 0.7 * from_7(7)[2] + 0.3 * from_7(8)[2]) == pytest.approx(7.3)


def test_a_probability_that_is_met_exactly_at_a_whole_year():
    assert chain(0.5, 1).years_to(7, 6, 0.75) == 2
    assert chain(1, 1).years_to(7, 4, 1.0) == 2


def test_a_repair_does_not_undo_the_first_arrival():
    repaired = Chain((7, 6), np.array([[0.9, 0.1], [0.5, 0.5]]))
    assert repaired.years_to(7, 6) == pytest.approx(10)
    assert repaired.years_to(7, 6, 1 - 0.9**5) == pytest.approx(5)


def test_a_time_beyond_1000_years_is_infinite():
    assert chain(1 / 990, 1).years_to(7, 6) == pytest.approx(990)
    assert chain(1 / 1010, 1).years_to(7, 6) == math.inf
    assert chain(0.001, 1).years_to(7, 6, 1 - 0.999**999.5) == pytest.approx(999.5, abs=1e-3)
    assert chain(0.001, 1).years_to(7, 6, 1 - 0.999**1000.5) == math.inf


def test_the_mean_time_is_infinite_if_even_a_few_never_arrive():
    stuck = Chain((7, 6, 4), np.array([[0.5, 1e-6, 0.5 - 1e-6], [0, 1, 0], [0, 0, 1]]))
    assert stuck.years_to(7, 4) == math.inf


def test_a_rating_that_the_matrix_lacks_is_refused():
    with pytest.raises(InputError, match=r"no rating 5\. Enter one of 7, 6, 4,"):
        CHAIN.chances(5, 1)
