"""fib Bulletin 34's chloride model (Khan and Alhasan 2023, Eqs. 19 to 22)."""

import math

import pytest

from spanlife.core import InputError
from spanlife.core.chloride import FibInputs, fib_margin
from spanlife.core.reliability import Deterministic, Normal

X = {
    "critical_chloride": 0.7,
    "initial_chloride": 0.12,
    "surface_chloride": 2.6,
    "cover": 0.055,
    "transfer_function": 0.009,
    "aging_exponent": 0.4,
    "temperature": 283.0,
    "migration_coefficient": 7e-12,
    "temperature_coefficient": 4500.0,
    "reference_temperature": 296.0,
    "reference_age": 0.25,
    "transfer_parameter": 1.4,
}
FIXED = {name: Deterministic(value) for name, value in X.items()}


def margin(years=60, **changes):
    return fib_margin(years, **{**X, **changes})


@pytest.mark.parametrize("years", [3, 60])
def test_equations_19_to_22(years):
    d = math.exp(4500 * (1 / 296 - 1 / 283)) * 7e-12 * 1.4 * (0.25 / years) ** 0.4
    share = 1 - math.erf((0.055 - 0.009) / (2 * math.sqrt(d * years * 365.25 * 86400)))
    assert margin(years) == pytest.approx(0.7 - (0.12 + (2.6 - 0.12) * share), rel=1e-12)


def test_steel_in_the_convection_zone_sees_the_surface_chloride():
    assert margin(cover=0.005) == pytest.approx(0.7 - 2.6)


@pytest.mark.parametrize(
    "change", [{"surface_chloride": 0.0}, {"migration_coefficient": -1e-12}, {"temperature": 0.0}]
)
def test_with_no_ingress_the_steel_keeps_its_initial_chloride(change):
    assert margin(**change) == pytest.approx(0.7 - 0.12)


def test_an_aging_exponent_above_1_stops_ingress_at_the_reference_age():
    assert margin(aging_exponent=1.3, cover=0.015) == pytest.approx(margin(0.25, cover=0.015))


def test_the_bulletins_defaults():
    variables = FibInputs(*list(FIXED.values())[:8]).variables()
    assert variables == FIXED | {
        "temperature_coefficient": Normal(4800, 700),
        "reference_temperature": Deterministic(293),
        "reference_age": Deterministic(0.0767),
        "transfer_parameter": Deterministic(1),
    }


@pytest.mark.parametrize("name", ["reference_temperature", "reference_age", "transfer_parameter"])
@pytest.mark.parametrize("given", [Normal(1, 0.1), Deterministic(0)], ids=["random", "zero"])
def test_a_constant_must_be_one_positive_value(name, given):
    with pytest.raises(InputError, match=f"^{name} is a constant"):
        FibInputs(**{**FIXED, name: given})
