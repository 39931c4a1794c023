"""The Life-365 method's two limit states, against its solver and a closed form."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import erfcinv

from spanlife.core.diffusion import chloride_profile
from spanlife.core.diffusion.design import Design
from spanlife.core.diffusion.element import NO_SEASONS, SHAPES
from spanlife.core.diffusion.steady import steady_margin
from spanlife.core.reliability import Deterministic

MONTHS = np.array([-0.4, 0.7, 5.3, 10.8, 16.6, 21.7, 24.7, 24.1, 20.1, 14.1, 8.6, 2.6])  # °C
SEASONS = tuple(MONTHS - MONTHS.mean())
RANGES = {
    "w_cm": (0.38, 0.46),
    "fly_ash": (8, 15),
    "slag": (15, 30),
    "silica_fume": (2, 4),
    "nitrite": (10, 15),
    "cover": (0.04, 0.055),
    "thickness": (0.4, 0.5),
    "surface_chloride": (0.8, 1.1),
    "initial_chloride": (0.02, 0.05),
    "build_up": (5, 12),
    "temperature": (280, 287),
    "hydration": (10, 20),
    "diffusion_factor": (1.2, 1.5),
    "decay_factor": (0.7, 0.9),
    "critical_factor": (0.7, 0.9),
}


def case(seed, changes=(), **choices):
    rng = np.random.default_rng(seed)
    x = {key: rng.uniform(*limits) for key, limits in RANGES.items()} | dict(changes)
    return Design(tuple((key, Deterministic(value)) for key, value in x.items()), **choices), x


def closed_form_life(x, seasons):
    """A deep slab under constant chloride: the erfc solution in ∫ D dt, summed by the month."""
    d28 = 10 ** (-12.06 + 2.4 * x["w_cm"]) * np.exp(-0.165 * x["silica_fume"])
    m = (0.2 + 0.4 * (x["fly_ash"] / 50 + x["slag"] / 70)) * x["decay_factor"]
    critical = (0.15 + 0.09 * (x["nitrite"] - 10) / 5) * x["critical_factor"]
    month = np.arange(6000)
    celsius = x["temperature"] - 273.15 + np.array(seasons)[month % 12]
    d = d28 * x["diffusion_factor"] * np.clip(month, 1, 12 * x["hydration"]) ** -m
    d *= np.exp(35000 / 8.314 * (1 / 293 - 1 / (273 + celsius)))
    share = (critical - x["initial_chloride"]) / (x["surface_chloride"] - x["initial_chloride"])
    needed = (x["cover"] / (2 * erfcinv(share))) ** 2
    return np.interp(needed, np.cumsum(d) * 365.25 * 86400 / 12, (month + 1) / 12)


@pytest.mark.parametrize("seed", range(3))
def test_the_margin_is_the_logarithm_of_the_closed_form_life(seed):
    design, x = case(seed, {"build_up": 0}, seasons=SEASONS)
    assert_allclose(40 * np.exp(design.margin(40, **x)), closed_form_life(x, SEASONS), rtol=1e-4)


@pytest.mark.parametrize(("seed", "swing"), [(0, 0.3), (1, 1), (2, 1.5)])
def test_the_steady_margin_spreads_a_years_diffusion_evenly(seed, swing):
    seasons = swing * np.array(SEASONS)
    design, x = case(seed, {"build_up": 0}, seasons=tuple(seasons))
    celsius = x["temperature"] - 273.15 + seasons
    kelvin = 0.15 - 35000 / 8.314 / np.log(np.exp(-35000 / 8.314 / (273 + celsius)).mean())
    expected = closed_form_life({**x, "temperature": kelvin}, NO_SEASONS)
    assert_allclose(40 * np.exp(steady_margin(design, 40)(**x)), expected, rtol=1e-4)


def test_with_no_seasons_the_steady_margin_is_the_plain_one():
    design, x = case(3, {"build_up": 0})
    expected = closed_form_life(x, NO_SEASONS)
    assert_allclose(40 * np.exp(steady_margin(design, 40)(**x)), expected, rtol=1e-4)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_solver_has_the_critical_chloride_at_the_bar_when_the_margin_is_zero(shape):
    design, x = case(4, {"reapplications": 1}, shape=shape, barrier="Sealer", seasons=SEASONS)
    life = 40 * np.exp(design.margin(40, **x)[0])
    critical = (0.15 + 0.09 * (x["nitrite"] - 10) / 5) * x["critical_factor"]
    at_bar = chloride_profile(design.element(x), np.array([x["cover"]]), life)
    assert_allclose(at_bar, critical, rtol=1e-3)
    assert 40 * np.exp(steady_margin(design, 40)(**x)[0]) == pytest.approx(life, abs=0.6)
