"""The normal-inverse-χ² belief, against Bayes' rule and scipy's distributions."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from spanlife.core.field_data.conjugate import Belief

PRIOR = Belief(centre=50, weight=2.5, scatter=30, dof=7)
VALUES = np.array([41.0, 47.5, 39.0, 55.0, 44.0])


def log_density(belief, mean, variance):
    scatter = stats.invgamma.logpdf(variance, belief.dof / 2, 0, belief.dof * belief.scatter / 2)
    return scatter + stats.norm.logpdf(mean, belief.centre, np.sqrt(variance / belief.weight))


def test_the_posterior_is_in_proportion_to_the_prior_times_the_likelihood():
    mean, variance = np.random.default_rng(0).uniform((35, 10), (60, 90), (8, 2)).T
    likelihood = stats.norm.logpdf(VALUES[:, None], mean, np.sqrt(variance)).sum(axis=0)
    posterior = log_density(PRIOR.given(VALUES), mean, variance)
    assert np.ptp(posterior - log_density(PRIOR, mean, variance) - likelihood) < 1e-10


def test_under_the_designs_prior_one_spot_has_the_designs_mean_and_variance():
    belief = Belief.of_design(50, 64, 2.5)
    spot = stats.t(belief.dof, belief.centre, math.sqrt(belief.scatter * (1 + 1 / 2.5)))
    assert_allclose((spot.mean(), spot.var(), belief.variance), (50, 64, 64))
    assert (belief.weight, belief.dof) == (2.5, 6)


def test_the_structures_mean_has_a_t_interval():
    mean = stats.t(7, 50, math.sqrt(30 / 2.5))
    assert_allclose([PRIOR.interval(), PRIOR.interval(0.5)], [mean.interval(c) for c in (0.9, 0.5)])


@pytest.mark.parametrize("count", [2, 5])
def test_the_chances_of_a_sample_are_those_of_simulated_structures(count):
    rng, values = np.random.default_rng(1), VALUES[:count]
    sd = np.sqrt(7 * 30 / rng.chisquare(7, 60_000))
    samples = rng.normal(rng.normal(50, sd / math.sqrt(2.5)), sd, (count, len(sd)))
    as_far = abs(samples.mean(axis=0) - 50) >= abs(values.mean() - 50)
    assert PRIOR.chance_of_mean(values) == pytest.approx(as_far.mean(), abs=0.006)
    as_wide = samples.var(axis=0) >= values.var()
    assert PRIOR.chance_of_scatter(values) == pytest.approx(as_wide.mean(), abs=0.006)


def test_one_value_says_nothing_of_the_scatter():
    assert PRIOR.chance_of_scatter(VALUES[:1]) == 1
