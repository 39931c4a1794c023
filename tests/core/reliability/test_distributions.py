import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr

from spanlife.core import InputError
from spanlife.core.reliability import Beta, Deterministic, Log10Normal, Lognormal, Normal, Uniform
from spanlife.core.reliability.beta_table import BetaTable, PiledBetaTable
from support.peers import to_openturns

U = np.linspace(-5, 5, 21)
RANDOM = [Normal(2, 0.3), Lognormal(1.75, 0.875), Log10Normal(-18.75, 0.75), Uniform(1, 4)]
BETAS = [Beta(0.6, 0.15, 0.2, 2), Beta(0.35, 0.22, 0, 1.97), Beta(0.5, 0.005, 0, 1)]


@pytest.mark.parametrize("ours", RANDOM + BETAS, ids=repr)
def test_moments_quantiles_and_tails_match_openturns(ours):
    peer = to_openturns(ours)
    moments = peer.getMean()[0], peer.getStandardDeviation()[0]
    assert (ours.mean, ours.sd) == pytest.approx(moments, rel=1e-9, abs=0)
    x = ours.from_normal(U)
    assert [peer.computeCDF(v) for v in x] == pytest.approx(ndtr(U), rel=1e-6)
    assert ours.at_most(x) == pytest.approx(ndtr(U), rel=1e-6)
    assert ours.at_least(x) == pytest.approx(ndtr(-U), rel=1e-6)


@pytest.mark.parametrize("beta", BETAS, ids=repr)
def test_the_beta_table_holds_both_tails(beta):
    peer, table = to_openturns(beta), BetaTable(beta)
    x = np.array([peer.computeQuantile(p)[0] for p in ndtr(U)])
    assert table.at_most(x) == pytest.approx(ndtr(U), rel=1e-4)
    assert table.at_least(x) == pytest.approx(ndtr(-U), rel=1e-4)
    assert table.from_normal(U) == pytest.approx(x, abs=1e-4 * beta.sd)


@pytest.mark.parametrize("d", [*RANDOM, *BETAS, Deterministic(3)], ids=repr)
def test_scaling_holds_the_cov_and_moving_holds_the_sd(d):
    scaled, moved = d.scaled(2.5), d.with_mean(2 * d.mean)
    assert (scaled.mean, scaled.sd) == pytest.approx((2.5 * d.mean, 2.5 * d.sd), abs=0, rel=1e-9)
    assert (moved.mean, moved.sd) == pytest.approx((2 * d.mean, d.sd), abs=0, rel=1e-9)


@pytest.mark.parametrize(
    ("kind", "numbers", "cause"),
    [
        (Normal, (1, -1), "Std dev is -1"),
        (Normal, (float("nan"), 1), "not a finite number"),
        (Lognormal, (-1, 1), "is positive"),
        (Beta, (0.5, 0.5, 0, 1), "Std dev below 0.5"),
        (Beta, (3, 0.1, 0, 1), "between Lower"),
        (Uniform, (2, 1), "Make Lower the smaller"),
    ],
)
def test_impossible_distributions_are_refused(kind, numbers, cause):
    with pytest.raises(InputError, match=cause):
        kind(*numbers)


@pytest.mark.parametrize("shapes", [(0.16, 4), (0.5, 0.5), (0.89, 1.015), (30, 0.4), (0.3, 900)])
def test_the_table_of_a_beta_that_piles_up_holds_both_tails(shapes):
    peer = stats.beta(*shapes)
    table = PiledBetaTable(Beta(peer.mean(), peer.std(), 0, 1))
    near = np.logspace(-20, -0.01, 300)
    x = np.concatenate((near, 1 - near[near > 1e-9]))
    np.testing.assert_allclose(table.at_most(x), peer.cdf(x), rtol=1e-5, atol=1e-17)
    np.testing.assert_allclose(table.at_least(x), peer.sf(x), rtol=1e-5, atol=1e-17)
    assert table.at_most(np.array([-1.0, 0.0])).max() < 1e-20
