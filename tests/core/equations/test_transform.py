"""The power transformation of Yeo and Johnson (2000), against scipy's."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from spanlife.core.factorial.experiment import Experiment, LinearModel
from spanlife.core.factorial.transform import likeliest_power, yeo_johnson

NOISE = np.random.default_rng(0).standard_normal(40)


def mean_only(response):
    return LinearModel(Experiment(np.arange(len(response))[:, None] % 2, response), [])


@pytest.mark.parametrize("power", [-1.3, 0, 0.6, 2, 3.1])
def test_the_transformation(power):
    assert_allclose(yeo_johnson(NOISE, power), stats.yeojohnson(NOISE, power))


@pytest.mark.parametrize(
    "response", [np.exp(NOISE) - 1, 0.5 - np.exp(NOISE), 3 * NOISE + 1, 2 - np.exp(NOISE / 2)]
)
def test_the_likeliest_power(response):
    expected = stats.yeojohnson_normmax(response)
    assert likeliest_power(mean_only(response)) == pytest.approx(expected, abs=1e-6)


def test_the_power_stays_between_minus_2_and_4():
    skewed = np.exp(2 * NOISE) / 100
    assert stats.yeojohnson_normmax(skewed) < -2
    assert [likeliest_power(mean_only(each)) for each in (skewed, -skewed)] == [-2, 4]


def test_a_symmetric_response_is_left_alone():
    assert likeliest_power(mean_only(np.append(NOISE, -NOISE))) == 1
