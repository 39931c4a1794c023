"""fib Bulletin 34's carbonation model (Khan and Alhasan 2023, Eqs. 23 to 26)."""

import math

import pytest
from numpy.testing import assert_allclose

from spanlife.core import InputError
from spanlife.core.carbonation import CarbonationInputs, carbonation_margin, resistance
from spanlife.core.reliability import Deterministic, Normal

X = {
    "cover": 0.03,
    "humidity": 74.0,
    "curing": 3 / 365.25,
    "inverse_resistance": 3e-3,
    "time_of_wetness": 0.2,
    "driving_rain": 0.3,
    "co2": 0.0009,
    "regression": 1.3,
    "error_term": 4e-4,
    "curing_exponent": -0.6,
    "weather_exponent": 0.42,
}
FIXED = {name: Deterministic(value) for name, value in X.items()}
UNIT = 1e-11 * 365 * 86400  # 1e-11 (m²/s)/(kg/m³), in (m²/yr)/(kg/m³)


def depth(years, w):
    k_e = ((1 - 0.74**5) / (1 - 0.65**5)) ** 2.5
    k_c = (3 / 7) ** -0.6
    sheltered = math.sqrt(2 * k_e * k_c * (1.3 * 3e-3 + 4e-4) * 0.0009) * math.sqrt(years)
    return sheltered * (0.0767 / years) ** w


@pytest.mark.parametrize("years", [2, 80])
@pytest.mark.parametrize(
    ("change", "w"),
    [
        ({}, (0.3 * 0.2) ** 0.42 / 2),
        ({"driving_rain": 0.0}, 0),
        ({"driving_rain": 0.0, "weather_exponent": -0.1}, 0),
        ({"weather_exponent": -0.1}, 1 / 2),
    ],
    ids=["rain", "sheltered", "sheltered with b_w below 0", "rain with b_w below 0"],
)
def test_equations_23_to_26(years, change, w):
    assert_allclose(carbonation_margin(years, **X | change), 0.03 - depth(years, w), rtol=1e-12)


@pytest.mark.parametrize("change", [{"humidity": 104.0}, {"co2": -1e-4}])
def test_there_is_no_carbonation_under_water_or_without_co2(change):
    assert carbonation_margin(50, **X | change) == 0.03


def test_a_cover_below_zero_counts_as_zero():
    assert_allclose(
        carbonation_margin(50, **X | {"cover": -0.01, "driving_rain": 0}), -depth(50, 0)
    )


def test_the_bulletins_defaults():
    assert CarbonationInputs(*list(FIXED.values())[:6]).variables() == FIXED | {
        "co2": Normal(0.00082, 0.0001),
        "regression": Normal(1.25, 0.35),
        "error_term": Normal(315.5e-6, 48e-6),
        "curing_exponent": Normal(-0.567, 0.024),
        "weather_exponent": Normal(0.446, 0.163),
        "model_factor": Deterministic(1),
    }


@pytest.mark.parametrize("name", ["curing", "time_of_wetness", "driving_rain"])
@pytest.mark.parametrize("given", [Normal(1.5, 0.1), Deterministic(-0.01), Deterministic(1.01)])
def test_curing_and_rain_have_a_mean_from_0_to_1(name, given):
    with pytest.raises(InputError, match=f"^{name} is out of range"):
        CarbonationInputs(**{**FIXED, name: given})


@pytest.mark.parametrize("name", ["time_of_wetness", "driving_rain"])
@pytest.mark.parametrize("share", [0, 1])
def test_it_may_rain_never_or_always(name, share):
    assert (
        CarbonationInputs(**{**FIXED, name: Deterministic(share)}).variables()[name].mean == share
    )


def test_the_accelerated_test():
    found, mean = resistance.from_test(0.008), (0.008 / 420) ** 2 * 1e11
    assert_allclose([found.mean / UNIT, found.sd / UNIT], [mean, 0.69 * mean**0.78])


@pytest.mark.parametrize(
    ("binder", "row"),
    [
        ("CEM I", [3.1, 5.2, 6.8, 9.8, 13.4]),
        ("CEM I with fly ash", [0.3, 1.9, 2.4, 6.5, 8.3]),
        ("CEM III/B", [8.3, 16.9, 26.6, 44.3, 80.0]),
    ],
)
def test_the_bulletins_table_of_resistances(binder, row):
    ratios = 0.40, 0.45, 0.50, 0.55, 0.60, 0.475
    found = [resistance.from_binder(binder, w_c).mean / UNIT for w_c in ratios]
    assert_allclose(found, [*row, (row[1] + row[2]) / 2])


@pytest.mark.parametrize("w_c", [0.39, 0.61])
def test_the_table_is_not_extrapolated(w_c):
    with pytest.raises(InputError, match=r"Enter 0\.4 to 0\.6\."):
        resistance.from_binder("CEM I", w_c)
