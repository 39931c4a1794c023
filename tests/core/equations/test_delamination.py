"""Fenton (1994): Attwood's limit state, the cells' covariance and the delaminated share."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import ndtr, owens_t

from spanlife.core.delamination import Slab, fraction
from spanlife.core.delamination.attwood import RATE, attwood_margin
from spanlife.core.delamination.covariance import cell_covariance

SLAB = Slab(0.3, 0.7, 0.4, 0.1)
LONG = Slab(0.1, 3, 2, 0.1)  # most pairs of its cells are too far apart to be correlated


@pytest.mark.parametrize(
    ("correction", "rate", "start", "damage"),
    [
        (0.8, 0.01, 12, 0.8 * 0.01 * 8),
        (0.8, 0.01, 25, 0),
        (0.8, 0.01, -3, 0.8 * 0.01 * 20),
        (-0.8, 0.01, 12, 0),
        (0.8, -0.01, 12, 0),
    ],
)
def test_equation_1(correction, rate, start, damage):
    assert_allclose(attwood_margin(20, 0.3, correction, rate, start), 0.3 - damage)


def test_the_rate_is_entered_in_percent():
    assert RATE.unit("%/yr").to_solver(2) == 0.02


@pytest.mark.parametrize("scale", [0.05, 0.4, 3])
def test_oblong_cells_have_the_mean_of_equation_2_over_their_points(scale):
    slab = Slab(scale, 0.44, 0.27, 0.1)  # 4 cells of 0.11 m by 3 of 0.09 m
    nodes, weights = np.polynomial.legendre.leggauss(40)
    gaps = np.append(nodes + 1, -nodes - 1) / 2
    weights = np.tile(weights, 2) / 2 * (1 - abs(gaps))

    def mean(i, j):
        distance = np.hypot(0.11 * (i + gaps[:, None]), 0.09 * (j + gaps))
        return weights @ np.exp(-2 * distance / scale) @ weights

    expected = [[mean(i, j) for j in range(3)] for i in range(4)]
    assert_allclose(cell_covariance(slab), expected, atol=1e-6)


def sd_over_all_pairs(slab, b, deck_share=0.0):
    """Two cells both pass b with the probability Φ(−b) − 2 T(b, √((1 − ρ)/(1 + ρ)))."""
    covariance = cell_covariance(slab)
    rho = deck_share + (1 - deck_share) * covariance / covariance[0, 0]
    both = ndtr(-b) - 2 * owens_t(b, np.sqrt((1 - rho) / (1 + rho)))
    down, across = (index.ravel() for index in np.indices(slab.shape))
    return np.sqrt(
        both[abs(down - down[:, None]), abs(across - across[:, None])].mean() - ndtr(-b) ** 2
    )


@pytest.mark.parametrize("slab", [SLAB, LONG], ids=["small", "long"])
def test_the_sd_is_that_of_every_pair_of_cells(slab):
    levels = np.array([-1.2, 0.3, 2.5])
    alone, shared = ([sd_over_all_pairs(slab, b, share) for b in levels] for share in (0, 0.3))
    assert_allclose(fraction.fraction_sd(slab, levels[:, None]), np.c_[alone], rtol=5e-5)
    assert_allclose(fraction.fraction_sd(slab, levels, 0.3), shared, rtol=2e-6)


@pytest.mark.parametrize("shared", [(), (0.3,)])
def test_equation_8_is_the_beta_distribution_with_that_mean_and_sd(shared):
    mean, sd = ndtr(-0.8), sd_over_all_pairs(SLAB, 0.8, *shared)
    size = mean * (1 - mean) / sd**2 - 1
    share = stats.beta(mean * size, (1 - mean) * size)
    assert_allclose(fraction.chance_beyond(SLAB, 0.8, 0.3, *shared), share.sf(0.3), rtol=1e-5)
    assert_allclose(fraction.fraction_quantile(SLAB, 0.8, 0.9, *shared), share.ppf(0.9), rtol=1e-5)


def test_fentons_slab_at_12_years():
    assert fraction.mean_fraction(2.066) == pytest.approx(0.0194, abs=5e-5)
    assert fraction.fraction_sd(Slab(), 2.066) == pytest.approx(0.0080, abs=2e-4)
    assert 1 - fraction.chance_beyond(Slab(), 2.066, 0.03) == pytest.approx(0.90, abs=0.005)


def test_a_threshold_of_7_means_none_and_of_minus_7_all():
    ends = np.array([7.0, -7.0, 9.0, -9.0])
    assert fraction.fraction_sd(SLAB, ends).tolist() == [0, 0, 0, 0]
    assert fraction.chance_beyond(SLAB, ends, 0.1).tolist() == [0, 1, 0, 1]
    assert fraction.fraction_quantile(SLAB, ends, 0.9).tolist() == [0, 1, 0, 1]


def test_a_slab_of_one_cell_is_all_sound_or_all_damaged():
    cell = Slab(0.3, 0.1, 0.1, 0.1)
    assert fraction.chance_beyond(cell, 0.8, 0.5) == pytest.approx(ndtr(-0.8), abs=1e-4)
    assert fraction.fraction_quantile(cell, 0.8, np.array([0.7, 0.9])).tolist() == [0, 1]
