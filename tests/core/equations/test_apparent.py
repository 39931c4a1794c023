"""A core's apparent coefficient under the fib model (Khan and Alhasan 2023, Eqs. 20 to 22)."""

import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from spanlife.core.chloride import FibInputs
from spanlife.core.field_data import apparent
from spanlife.core.reliability import Deterministic, Lognormal, Normal

FIXED = FibInputs(
    *map(Deterministic, (0.6, 0.1, 2, 0.05, 0, 0.4, 283, 7e-12, 4500, 296, 0.25, 1.4))
)
RATIO = math.exp(4500 * (1 / 296 - 1 / 283)) * 1.4 * (0.25 / 30) ** 0.4


def test_with_nothing_random_it_is_equation_20():
    assert_allclose(apparent.apparent_over_migration(FIXED, 30), RATIO)
    assert_allclose(astuple(apparent.expected_apparent(FIXED, 30)), (math.log(7e-12 * RATIO), 0, 0))


@pytest.mark.parametrize(("aging", "b"), [((0.4, 0.08), (4500, 700)), ((0.5, 0.4), (2500, 2000))])
def test_the_moments_of_its_logarithm_are_those_of_sampling(aging, b):
    design = replace(
        FIXED,
        migration_coefficient=Lognormal(7e-12, 2.1e-12),
        temperature=Normal(278, 8),
        temperature_coefficient=Normal(*b),
        aging_exponent=Normal(*aging),
    )
    u = stats.norm.ppf(stats.qmc.Sobol(4, seed=0).random(2**14).T + 2**-31)
    alpha = np.clip(aging[0] + aging[1] * u[0], 0, 1)
    d = 7e-12 / math.sqrt(1.09) * np.exp(math.sqrt(math.log(1.09)) * u[1])
    k_e = np.exp(np.maximum(b[0] + b[1] * u[2], 0) * (1 / 296 - 1 / (278 + 8 * u[3])))
    logs = np.log(k_e * 1.4 * d * (0.25 / 30) ** alpha)
    found = apparent.expected_apparent(design, 30)
    assert found.mean == pytest.approx(logs.mean(), abs=0.002)
    expected = logs.var(), np.corrcoef(logs, alpha)[0, 1]
    assert_allclose((found.variance, found.correlation), expected, rtol=0.004)


def test_a_wide_normal_input_counts_as_at_least_2_percent_of_its_mean():
    logs = np.log(np.maximum(stats.norm(5, 1.5).ppf((np.arange(20_000) + 0.5) / 20_000), 0.1))
    found = apparent.log_moments_of(Normal(5, 1.5))
    assert_allclose(found, (logs.mean(), logs.var()), rtol=0.01)


def test_a_wide_lognormal_input_needs_no_floor():
    variance = math.log(1 + 2**2)
    found = apparent.log_moments_of(Lognormal(3, 6))
    assert_allclose(found, (math.log(3) - variance / 2, variance), rtol=1e-6)
