import math

import numpy as np
import openturns as ot
import pytest
from scipy import stats
from scipy.special import ndtr

from spanlife.core import ConvergenceError, InputError
from spanlife.core import reliability as rel
from spanlife.core.reliability.curve import beta_curve
from spanlife.core.reliability.quadrature import Variable, across_scales
from spanlife.core.reliability.thinning import thinned
from support.peers import event, openturns_form, to_openturns

STANDARD = {"x": rel.Normal(0, 1), "y": rel.Normal(0, 1)}
MIXED = {
    "a": rel.Lognormal(10, 2),
    "b": rel.Beta(0.6, 0.15, 0.2, 2),
    "c": rel.Uniform(1, 3),
    "d": rel.Normal(1.5, 0.3),
    "e": rel.Log10Normal(-0.5, 0.1),
}


def mixed_margin(a, b, c, d, e):
    return a * b - c * d**2 * e


def mixed_event():
    margin = ot.SymbolicFunction(list(MIXED), ["a * b - c * d^2 * e"])
    return event(margin, [to_openturns(d) for d in MIXED.values()])


@pytest.mark.parametrize("load", [2, 5, 9])
def test_form_is_exact_for_resistance_less_load(load):
    variables = {"r": rel.Normal(5, 0.6), "s": rel.Normal(load, 0.8), "k": rel.Deterministic(1)}
    result = rel.form(lambda r, s, k: r - k * s, variables)
    assert result.beta == pytest.approx(5 - load, abs=1e-7)
    assert result.importance == pytest.approx({"r": -0.6, "s": 0.8})
    meeting = 5 - 0.36 * (5 - load)
    assert result.design_point == pytest.approx({"r": meeting, "s": meeting, "k": 1})


def test_form_matches_openturns():
    ours, peer = rel.form(mixed_margin, MIXED), openturns_form(mixed_event())
    beta = peer.getHasoferReliabilityIndex()
    assert ours.beta == pytest.approx(beta, abs=1e-4)
    point, alpha = peer.getPhysicalSpaceDesignPoint(), peer.getStandardSpaceDesignPoint() / beta
    assert list(ours.design_point.values()) == pytest.approx(list(point), rel=1e-3)
    assert list(ours.importance.values()) == pytest.approx(list(alpha), abs=1e-3)


def test_form_converges_where_plain_hlrf_cycles():
    variables = {"x": rel.Normal(10, 5), "y": rel.Normal(9.9, 5)}
    result = rel.form(lambda x, y: x**3 + y**3 - 18, variables)
    x = np.linspace(-5, 10, 2_000_001)
    nearest = np.hypot(x - 10, np.cbrt(18 - x**3) - 9.9).min() / 5
    assert result.beta == pytest.approx(nearest, abs=1e-5)


@pytest.mark.parametrize(
    "margin", [lambda x, y: 1 + x**2 + y**2, lambda x, y: np.exp(x), lambda x, y: np.log(x - 9)]
)
def test_form_says_when_there_is_no_design_point(margin):
    with pytest.raises(ConvergenceError, match="no design point"):
        rel.form(margin, STANDARD)


def test_an_iteration_limit_is_not_convergence():
    with pytest.raises(ConvergenceError):
        rel.form(mixed_margin, MIXED, max_iterations=1)


@pytest.mark.parametrize("method", [rel.quasi_monte_carlo, rel.importance_sampling])
@pytest.mark.slow
def test_sampling_matches_openturns_and_repeats(method):
    ot.RandomGenerator.SetSeed(1)
    peer = ot.ProbabilitySimulationAlgorithm(mixed_event(), ot.MonteCarloExperiment())
    peer.setBlockSize(10**6)
    peer.setMaximumOuterSampling(1)
    peer.run()
    ours, theirs = method(mixed_margin, MIXED), peer.getResult()
    error = math.hypot(ours.pf_error, theirs.getStandardDeviation())
    assert ours.pf == pytest.approx(theirs.getProbabilityEstimate(), abs=4 * error)
    assert method(mixed_margin, MIXED) == ours


def test_the_error_estimate_is_the_real_scatter():
    runs = [
        rel.quasi_monte_carlo(lambda x, y: 2 - x - y, STANDARD, 2**12, seed) for seed in range(60)
    ]
    misses = [(run.beta - math.sqrt(2)) / run.beta_error for run in runs]
    assert 0.7 < np.sqrt(np.mean(np.square(misses))) < 1.4


@pytest.mark.parametrize("beta", [6, -5])
def test_importance_sampling_reaches_either_far_tail(beta):
    result = rel.importance_sampling(lambda x, y: beta - 0.6 * x - 0.8 * y, STANDARD)
    assert result.beta == pytest.approx(beta, abs=0.003)


def test_importance_sampling_finds_both_sides():
    result = rel.importance_sampling(lambda x, y: 5 - abs(x), STANDARD)
    assert result.pf == pytest.approx(2 * ndtr(-5), rel=0.02)


def test_importance_sampling_scouts_past_where_a_model_is_undefined():
    result = rel.importance_sampling(lambda x, y: 4 - x + 0 * np.sqrt(7.5 - abs(y)), STANDARD)
    assert result.beta == pytest.approx(4, abs=0.003)


def test_sampling_owns_up_to_what_it_cannot_see():
    rough = rel.quasi_monte_carlo(lambda x, y: 6 - x, STANDARD, 2**10)
    assert (rough.pf, rough.beta) == (0, rel.BETA_LIMIT)
    assert "Only 0 of 1,024" in rough.warnings[0]
    with pytest.raises(ConvergenceError, match="impossible or certain"):
        rel.importance_sampling(lambda x, y: 1 + x**2, STANDARD)
    with pytest.raises(InputError, match="undefined"):
        rel.quasi_monte_carlo(lambda x, y: np.sqrt(x), STANDARD)


def test_thinning_gives_a_kinked_tail_from_few_of_its_points():
    y, asked = np.linspace(-6, 6, 3001), []

    def exact(y):
        return 0.7 * stats.norm.sf(y) + 0.3 * stats.uniform(0.5, 0.2).sf(y)

    def counted(y):
        asked.extend(y)
        return exact(y)

    assert stats.norm.ppf(thinned(counted, y)) == pytest.approx(stats.norm.ppf(exact(y)), abs=2e-4)
    assert len(asked) < 200


@pytest.mark.parametrize("sd", [1e-7, 0.002, 0.3])
def test_a_mean_across_scales_equals_the_closed_form(sd):
    wide, other = Variable(rel.Normal(5, 0.5)), Variable(rel.Normal(3.5, sd))
    found = across_scales(other.at_least, wide, [other], 2)[0]
    assert found == pytest.approx(stats.norm.sf(1.5 / np.hypot(0.5, sd)), rel=1e-6)


def test_a_probability_that_is_no_number_is_refused():
    with pytest.raises(ConvergenceError, match="could not be computed"):
        beta_curve(np.array([100.0]), np.array([[np.nan], [0.1]]))
