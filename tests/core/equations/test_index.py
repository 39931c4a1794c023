"""β = −Φ⁻¹(Pf), kept within ±7."""

import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

from spanlife.core.reliability.index import beta_from_pf, leeway, pf_from_beta


def test_beta_and_pf_are_the_normal_quantile_and_tail():
    beta = np.array([-3, -0.4, 0, 1.3, 6.9])
    assert_allclose(pf_from_beta(beta), stats.norm.sf(beta))
    assert_allclose(beta_from_pf(stats.norm.sf(beta)), beta)


def test_certainty_is_a_beta_of_7():
    assert beta_from_pf(np.array([-1e-9, 0, 1e-15, 1, 1 + 1e-9])).tolist() == [7, 7, 7, -7, -7]
    assert pf_from_beta(np.array([7, 8, -7, -8])).tolist() == [0, 0, 1, 1]


def test_the_tolerance_on_beta_grows_tenfold_for_every_2_beyond_3():
    assert_allclose(leeway(np.array([0, 3, -5, 7])), [1, 1, 10, 100])
