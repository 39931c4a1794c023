"""NT Build 492's migration coefficient, and the fit of the aging exponent."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import erfinv

from spanlife.core import InputError
from spanlife.core.field_data.lab_tests import fit_aging, migration_coefficient


def test_the_migration_coefficient():
    length = 8.314 * 295.15 / (96480 * (30 - 2) / 0.05)
    alpha = 2 * math.sqrt(length) * erfinv(1 - 2 * 0.07 / 2)
    expected = length * (0.02 - alpha * math.sqrt(0.02)) / 86400
    assert_allclose(expected, 9.23e-12, rtol=1e-3)
    assert_allclose(migration_coefficient(30, 295.15, 0.05, 86400, 0.02), expected)


def test_the_aging_exponent_is_the_slope_of_scipys_regression():
    ages, d = np.array([28, 90, 180, 365, 700]), np.array([17.3, 8.2, 7.1, 3.0, 2.6]) * 1e-12
    line, found = stats.linregress(np.log(56 / ages), np.log(d)), fit_aging(ages, d, 56)
    assert_allclose((found.exponent, found.error), (line.slope, line.stderr))
    assert_allclose(found.at_reference, math.exp(line.intercept))
    assert_allclose(found.limits, stats.t(3, line.slope, line.stderr).interval(0.95))


def test_two_tests_20_percent_apart_give_a_line_and_no_error():
    found = fit_aging(np.array([50, 60]), 8e-12 * (28 / np.array([50, 60])) ** 0.4, 28)
    assert_allclose((found.exponent, found.at_reference), (0.4, 8e-12))
    assert (found.error, found.limits) == (None, None)


@pytest.mark.parametrize(
    ("ages", "coefficients", "message"),
    [
        ([], [], "two or more ages"),
        ([50, 59], [2, 1], "at least 20% apart"),
        ([10, 20], [2**5.5, 1], r"exponent of 5\.5,"),
        ([10, 20], [1, 2**5.5], r"exponent of -5\.5,"),
    ],
)
def test_tests_that_give_no_exponent(ages, coefficients, message):
    with pytest.raises(InputError, match=message):
        fit_aging(np.array(ages), np.array(coefficients), 28)
