import numpy as np
import pytest
from scipy import stats

from spanlife.addin.validation.cases.carbonation import CASE
from spanlife.core import InputError
from spanlife.udfs import (
    CARB_BETA,
    CARB_COVER,
    CARB_DEPTH,
    CARB_LIFE,
    CARB_PF,
    CARB_RESISTANCE,
    SPANLIFE_CHECK,
)
from support.tables import added, changed, fixed

RAIN = "Probability of driving rain"
WET = added(fixed(CASE, RAIN, 0.3), "ToW", "days/yr", "Deterministic", 73)
HUMID = {"distribution": "Beta", "mean": 75, "sd": 12, "lower": 40, "upper": 100}


def sampled_depth(years, humidity, curing, resistance, wet):
    """Eq. 23 in mm, on Sobol points, with none of Spanlife's code."""
    u = stats.qmc.Sobol(8, seed=1).random(2**18).T
    z = stats.norm.ppf(u)
    rh = humidity(u[0]) / 100
    k_e = ((1 - rh**5) / (1 - 0.65**5)) ** 2.5
    k_c = (curing / 7) ** (-0.567 + 0.024 * z[1])
    r = np.maximum(resistance + 0.69 * resistance**0.78 * z[2], 0) * 315.36
    natural = np.maximum(1.25 + 0.35 * z[3], 0) * r + 315.5 + 48 * z[4]
    w = wet ** np.maximum(0.446 + 0.163 * z[5], 0) / 2 if wet else 0
    co2 = 0.00082 + 0.0001 * z[6]
    return np.sqrt(2 * k_e * k_c * natural * co2 * years) * (0.0767 / years) ** w


@pytest.mark.parametrize(
    ("cover", "years", "random_humidity", "curing", "test_mm", "wet"),
    [
        (30, 50, False, 28, 8, 0),
        (20, 100, True, 3, 8, 0.06),
        (35, 100, True, 7, 6, 0),
        (15, 100, True, 1, 1.5, 0),
        (15, 300, False, 2, 12, 0.06),
    ],
)
@pytest.mark.slow
def test_against_plain_sampling(cover, years, random_humidity, curing, test_mm, wet):
    table = changed(WET if wet else CASE, "Cover", mean=cover)
    table = fixed(fixed(table, "Curing time", curing), "Accelerated test depth", test_mm)
    if random_humidity:
        table = changed(table, "Relative humidity", **HUMID)
    shape = 35 * 25 / 12**2 - 1
    beta = stats.beta(shape * 35 / 60, shape * 25 / 60, 40, 60)
    humidity = beta.ppf if random_humidity else lambda u: np.full_like(u, 60)
    depth = sampled_depth(years, humidity, curing, (test_mm / 420e3) ** 2 / 1e-11, wet)
    expected = stats.norm.isf(stats.norm.cdf(depth, cover, 5).mean())
    assert CARB_BETA(table, years) == pytest.approx(expected, abs=1.5e-3)
    assert CARB_PF(table, years) == pytest.approx(stats.norm.sf(expected), rel=5e-3)
    assert CARB_DEPTH(table, years) == pytest.approx(depth.mean(), rel=5e-4)
    assert CARB_DEPTH(table, years, "sd") == pytest.approx(depth.std(), rel=2e-3)


def test_life_and_cover_with_only_the_cover_random():
    table = [row for row in fixed(CASE, "Relative humidity", 65) if "test" not in row[0]]
    table = fixed(table, "Curing time", 7)
    for label, unit, value in (
        ("Inverse resistance", "(mm2/year)/(kg/m3)", 3000),
        ("k_t", None, 1),
        ("Error term", "(mm²/yr)/(kg/m³)", 1000),
        ("CO2", "g/m3", 0.8),
    ):
        table = added(table, label, unit, "Deterministic", value)
    rate = (2 * 4000 * 0.0008) ** 0.5
    assert CARB_LIFE(table, 1.3) == pytest.approx(((50 - 1.3 * 5) / rate) ** 2, rel=1e-4)
    assert CARB_COVER(table, 100, 2) == pytest.approx(rate * 10 + 2 * 5, abs=1e-3)
    assert CARB_DEPTH(table, [[0, 100]], "sd") == [[0, 0]]


def test_saturated_concrete_does_not_carbonate():
    soaked = fixed(CASE, "Relative humidity", 100)
    assert (CARB_BETA(soaked), CARB_DEPTH(soaked)) == (7, 0)
    assert CARB_LIFE(soaked) == "More than 1,000 years"


def test_the_published_resistances():
    assert CARB_RESISTANCE("cem i", [[0.4, 0.475]]) == [pytest.approx([3.1, 6.0])]
    assert CARB_RESISTANCE("CEM III/B", 0.6, "sd") == pytest.approx(0.69 * 80**0.78)
    with pytest.raises(InputError, match="the table's range"):
        CARB_RESISTANCE("CEM I", 0.35)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (fixed(CASE, "Relative humidity", 0.6), r"Relative humidity \(row 3\): Mean is 0.6 %"),
        (fixed(CASE, RAIN, 0.3), "Time of wetness is missing"),
        (fixed(CASE, "Accelerated test depth", None), "are both missing"),
        (added(CASE, "R^-1", "1e-11 (m²/s)/(kg/m³)", "Normal", 5, 2), "are both filled in"),
        (changed(CASE, "Curing time", distribution="Normal", sd=200), "Std dev is 200 days"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(InputError, match=message):
        CARB_BETA(table)


def test_the_models_own_negative_exponent_draws_no_warning():
    assert SPANLIFE_CHECK("CARB_BETA", added(CASE, "b_c", None, "Normal", -0.567, 0.024)) == "OK"


def test_a_short_life_is_found_although_beta_at_1000_years_is_out_of_reach():
    thin = changed(CASE, "Cover", mean=20)
    assert CARB_BETA(thin, CARB_LIFE(thin)) == pytest.approx(1.3, abs=1e-5)
