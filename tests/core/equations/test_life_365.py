"""The Life-365 method's mixes, surface build-up and aging (Khan and Alhasan 2023, §3.1)."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from spanlife.core.diffusion import Concrete, Element, Surface, build_up, clock, mix
from spanlife.core.diffusion.element import SLAB, batches

MONTHS = np.array([-0.4, 0.7, 5.3, 10.8, 16.6, 21.7, 24.7, 24.1, 20.1, 14.1, 8.6, 2.6])  # °C


@pytest.mark.parametrize(("silica_fume", "counted"), [(0, 0), (6, 6), (20, 15)])
def test_the_coefficient_at_28_days(silica_fume, counted):
    expected = 10 ** (-12.06 + 2.40 * 0.31) * math.exp(-0.165 * counted)
    assert_allclose(mix.mix_d28(0.31, silica_fume), expected)


@pytest.mark.parametrize(
    ("fly_ash", "slag", "m"),
    [(0, 0, 0.2), (25, 0, 0.4), (0, 35, 0.4), (10, 14, 0.36), (40, 40, 0.6)],
)
def test_equation_28(fly_ash, slag, m):
    assert mix.mix_decay(fly_ash, slag) == pytest.approx(m)


def test_table_3_1():
    rates = [(most, most / years if years else None) for most, years in mix.EXPOSURES.values()]
    assert rates == [(0.8, None), (1.0, 0.1), (0.6, 0.04), (0.6, 0.02)]


def test_the_protections_are_as_documented():
    """No publication confirms these, but for black steel's 0.05%."""
    doses = np.array([0, 5, 10, 15, 20, 25, 30])
    for steel in (mix.BLACK, mix.EPOXY):
        assert_allclose(mix.threshold(steel, doses), [0.05, 0.1, 0.15, 0.24, 0.32, 0.37, 0.40])
    assert_allclose(mix.threshold(mix.STAINLESS, doses), 0.5)
    assert mix.BARRIERS[mix.NO_BARRIER][0] == 0
    assert (mix.BARRIERS[mix.MEMBRANE], mix.BARRIERS[mix.SEALER]) == ((100, 20), (90, 5))


@pytest.mark.parametrize(
    ("rise", "efficiency", "life", "applications"),
    [(12.0, 0.0, 1.0, 1), (0.5, 0.0, 1.0, 1), (14.0, 0.9, 5.0, 3), (13.0, 1.0, 20.0, 1)],
)
def test_the_surface_gains_what_the_barrier_lets_through(rise, efficiency, life, applications):
    surface, step = Surface(0.8, rise, efficiency, life, applications), 0.01
    middles = (np.arange(4000) + 0.5) * step
    kept_out = efficiency * (1 - middles % life / life) * (middles < life * applications)
    ages, shares = middles + step / 2, np.cumsum(1 - kept_out) * step / rise
    assert_allclose(build_up.share_at(surface, ages), np.minimum(shares, 1), rtol=1e-8)
    assert_allclose(build_up.years_to(surface, shares[shares <= 1]), ages[shares <= 1])
    assert build_up.years_to(surface, np.zeros(1)) == 0


def test_with_no_build_up_time_the_surface_is_full_from_the_start():
    assert build_up.share_at(Surface(0.8, 0.0), np.array([0, 0.5, 9])).tolist() == [1, 1, 1]


@pytest.mark.parametrize("cast", [0, 2.25])
@pytest.mark.parametrize("hydration", [(25, 2.5), (0.01, 0.05)])
def test_the_clock_is_the_integral_of_equations_15_and_16(hydration, cast):
    d28, m = np.array([6e-12, 2e-12]), np.array([0.3, 0.55])
    concrete = Concrete(d28, m, np.array(hydration))
    element = Element(SLAB, 0.2, 0.05, concrete, Surface(1), 0.05, 0, 273.15, tuple(MONTHS))
    batch, month = next(batches(element, 2)), np.arange(12 * 70)
    celsius = MONTHS[(month + round(12 * cast)) % 12]
    warmth = np.exp(35000 / 8.314 * (1 / 293 - 1 / (273 + celsius)))
    ages = np.array([0, 0.04, 0.7, 1.3, 1.99, 2.6, 24.9, 25.5, 25.99, 26, 26.3, 27.1, 63.37])
    found = clock.clock_for(batch.concrete, batch, *([cast] if cast else []))
    for run in (0, 1):
        d = d28[run] * np.maximum(np.minimum(month, 12 * hydration[run]), 1) ** -m[run] * warmth
        tau = np.interp(12 * ages, np.arange(len(d) + 1), np.append(0, d.cumsum())) * 31557600 / 12
        assert_allclose(found.at(np.array([ages, ages]))[run], tau)
        assert_allclose(found.of([run]).at(ages[None]), [tau])
