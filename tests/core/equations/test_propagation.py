"""Khan and Alhasan (2023), Eqs. 9 to 14, with the corrections in docs/life-365-method.md."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from spanlife.core.diffusion.mix import BLACK, EPOXY
from spanlife.core.propagation import models, stages

X = {
    "bar": 0.016,
    "cover": 0.048,
    "rate": 0.0241,
    "strength": 3.3e6,
    "modulus": 9e9,
    "w_cm": 0.45,
    "crack_width": 1e-3,
    "damage": 12.0,
}
WILLIAMSON_YEARS = 8.61 * (math.sqrt(12 + 1.38) - 1.45) - 3.34


def liu(alpha=0.57, poisson=0.18):
    """In mg, mm and mA/ft²."""
    a = 16 / 2 + 0.0125
    b = a + 48
    d_s = 48 * 3.3 / 9000 * ((a**2 + b**2) / (b**2 - a**2) + poisson)
    critical = 3.6 * math.pi * 16 * (d_s + 0.0125) / (1 - alpha * 3.6 / 7.85)
    return critical**2 / (2 * 0.098 / alpha * math.pi * 16 * 2.41e-3 * 30.48**2)


def vu(a, b, current=2.41):
    k_r = max(0.95 * (math.exp(-30 / current) - 0.04 / current + 0.3), 0.2)
    return k_r * 0.0114 / current * a * (48 / 0.45) ** b


def hu(years):
    """In mm."""
    return 0.1916 * math.pi * (8**2 - max(8 - 0.0116 * 2.41 * years, 0) ** 2) + 0.164


@pytest.mark.parametrize(("alpha", "years"), [(0.523, 1.55), (0.622, 2.09)])
def test_equations_9_to_11(alpha, years):
    assert liu(alpha) == pytest.approx(years, abs=0.005)
    assert_allclose(
        models.cracking_years(0.016, 0.048, 0.0241, 3.3e6, 9e9, 0.18, alpha), liu(alpha)
    )


def test_equation_12():
    assert_allclose(models.damage_years(np.array([1, 12])), [0, WILLIAMSON_YEARS])


@pytest.mark.parametrize("years", [0, 7, 400])
def test_equation_13_and_its_inverse(years):
    assert_allclose(models.crack_width(0.016, 0.0241, years), hu(years) / 1000)
    found = models.years_to_width(0.016, 0.0241, hu(years) / 1000)
    assert found == pytest.approx(min(years, 8 / (0.0116 * 2.41)), abs=1e-4)


@pytest.mark.parametrize("current", [0.1, 2.41, 40])
def test_equation_14(current):
    times = [vu(a, b, current) for a, b in ((65, 0.45), (225, 0.29), (700, 0.23))]
    found = models.widening_years(0.048, 0.45, current / 100, np.array([3e-4, 5e-4, 1e-3, 4e-4]))
    assert_allclose(found, [*times, (times[0] + times[1]) / 2])


@pytest.mark.parametrize(
    ("model", "change", "cracking", "to_limit"),
    [
        (stages.LIU, {}, liu(), 0),
        (stages.LIU, {"rust_ratio": 0.6, "poisson": 0.25}, liu(0.6, 0.25), 0),
        (stages.LIU, {"rust_ratio": 1.5, "poisson": -0.1}, liu(1, 0), 0),
        (stages.VU, {}, liu(), vu(700, 0.23)),
        (stages.HU, {"crack_width": hu(7) / 1000}, liu(), 7 - liu()),
        (stages.HU, {"crack_width": hu(1) / 1000}, liu(), 0),
        (stages.WILLIAMSON, {}, liu(), WILLIAMSON_YEARS),
        (stages.FIXED, {}, 6, 0),
        (stages.FIXED, {"period": 9.0}, 9, 0),
        (stages.FIXED, {"period": -1.0}, 0, 0),
    ],
)
def test_the_stages_of_each_model(model, change, cracking, to_limit):
    needed = {key: X[key] for key in ("cover", *stages.NEEDS[model])}
    found = stages.propagation_stages(model, BLACK, needed | change)
    expected = cracking, to_limit, cracking + to_limit
    assert_allclose((found.cracking, found.to_limit, found.total), expected)


def test_epoxy_lengthens_the_fixed_period():
    assert stages.propagation_stages(stages.FIXED, EPOXY, {}).total == 20


def test_williamsons_period_starts_once_2_percent_of_the_spots_have_failed():
    ages = np.random.default_rng(0).permutation(500).astype(float)
    assert np.mean(ages < ages[stages.first_to_fail(ages)]) == 0.02
