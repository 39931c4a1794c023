"""Cracked concrete (Snyder 2003, §3)."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from spanlife.core.cracks.diffusion import crack_factor
from spanlife.core.cracks.permeability import bulk_permeability
from spanlife.core.cracks.sensitivity import crack_sensitivity


def bulk(intact, width, spacing, depth):
    """Eqs. 3 to 5: parallel plates beside concrete, in series with more concrete."""
    layer = (width**3 / 12 + (spacing - width) * intact) / spacing
    return 1 / (depth / layer + (1 - depth) / intact)


@pytest.mark.parametrize("point", [(1e-18, 1e-4, 10, 0.4), (2e-17, 5e-6, 0.3, 0.7)])
def test_equations_3_to_5(point):
    assert_allclose(bulk_permeability(*point), bulk(*point), rtol=1e-12)


def test_a_crack_full_of_water_carries_chloride_as_free_water_does():
    layer = 0.001 * 2.03e-9 + 0.999 * 3e-12
    assert_allclose(crack_factor(3e-12, 3e-4, 0.3, 0.6), 1 / (0.6 * 3e-12 / layer + 0.4))


def test_the_uncertainty_is_that_of_first_order_differences():
    point, covs = np.array([2e-17, 5e-6, 0.3, 0.7]), np.array([0.5, 0.3, 0.2, 0.1])
    steps = np.exp(1e-4 * np.eye(4))
    slopes = np.array([np.log(bulk(*point * s) / bulk(*point / s)) / 2e-4 for s in steps])
    parts = (slopes * covs) ** 2
    found = crack_sensitivity(*point, covs)
    assert_allclose(found.bulk, bulk(*point))
    assert_allclose(found.elasticities, slopes, rtol=1e-7)
    assert_allclose(found.shares, parts / parts.sum(), rtol=1e-6)
    assert_allclose(found.cov_if_halved**2, parts.sum() - parts + parts / 4, rtol=1e-6)
