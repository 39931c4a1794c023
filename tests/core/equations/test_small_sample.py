"""Snyder's (2003) Eq. 26, where it has a closed form or a plain integral."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import ndtr, stdtr

from spanlife.core import InputError
from spanlife.core.field_data.small_sample import (
    SmallSample,
    prediction_limit,
    small_sample_quantile,
    y95,
)

CAUCHY = stats.cauchy(scale=1 + 2**-0.5)  # Y for two specimens


def beyond(y, dof):
    """P(T₁/√n + T₂ > y), by the trapezoidal rule over asinh T₁."""
    angle = np.arange(-10, 10, 0.004)
    t = np.sinh(angle)
    weights = stats.t.pdf(t, dof) * np.cosh(angle) * 0.004
    return weights @ stdtr(dof, t / math.sqrt(dof + 1) - y)


@pytest.mark.parametrize("probability", [1e-12, 1e-4, 0.3, 0.5, 0.501, 0.95])
def test_two_specimens_give_cauchy_quantiles(probability):
    assert_allclose(small_sample_quantile(probability, 1), CAUCHY.ppf(probability), rtol=1e-6)


@pytest.mark.parametrize(("dof", "tail"), [(3, 0.05), (4, 1e-4), (30, 1e-9), (2000, 1e-11)])
def test_a_quantile_has_its_probability(dof, tail):
    assert_allclose(beyond(-small_sample_quantile(tail, dof), dof), tail, rtol=1e-8)


def test_y95_leaves_5_percent():
    assert_allclose(beyond(y95(5), 5), 0.05, rtol=1e-8)


def test_the_classical_prediction_limit():
    assert_allclose(prediction_limit(4), stats.t.ppf(0.95, 4) * math.sqrt(1 + 1 / 5))


def test_the_distribution_for_two_specimens_is_cauchy():
    law, u = SmallSample(2), np.array([-6, -1.3, -0.01, 0.4, 3])
    y = CAUCHY.ppf(ndtr(u))
    assert (law.mean, law.sd) == (0, 1)
    assert_allclose(law.from_normal(u), y, rtol=2e-5)
    assert_allclose([law.at_most(y), law.at_least(y)], [ndtr(u), ndtr(-u)], rtol=2e-5)


def test_the_distribution_for_six_specimens():
    assert_allclose(SmallSample(6).at_least(np.array(2.5)), beyond(2.5, 5), rtol=2e-6)


@pytest.mark.parametrize("dof", [0, 0.5, math.inf])
def test_one_specimen_is_too_few(dof):
    for function in (y95, prediction_limit, lambda dof: SmallSample(dof + 1)):
        with pytest.raises(InputError, match=f"^dof is {dof:g}"):
            function(dof)


@pytest.mark.parametrize("probability", [0, 1, math.nan])
def test_a_probability_must_be_between_0_and_1(probability):
    with pytest.raises(InputError, match=r"^The probability is"):
        small_sample_quantile(probability, 3)
