"""LNEC E465 and E464, as Faustino et al. (2016) report them."""

import math
from dataclasses import astuple

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import erfinv

from spanlife.core import InputError
from spanlife.core.lnec import LnecInputs, lnec_margin, specification
from spanlife.core.lnec.model import resistivity
from spanlife.core.lnec.specification import CEMENTS, EXPOSURES
from spanlife.core.reliability import Deterministic, Normal

X = {
    "cover": 0.05,
    "migration_coefficient": 9e-12,
    "test_age": 0.25,
    "critical_chloride": 0.4,
    "initial_chloride": 0.1,
    "surface_chloride": 1.9,
    "aging_exponent": 0.55,
    "curing_factor": 2.4,
    "humidity_factor": 0.4,
    "temperature_factor": 0.8,
    "model_uncertainty": 0.6,
}
FIXED = {name: Deterministic(value) for name, value in X.items()}


@pytest.mark.parametrize("uncertainty", [0.6, 1.7])
def test_the_margin_changes_sign_at_lambda_times_equation_5(uncertainty):
    reach = 0.05 / (2 * erfinv(1 - (0.4 - 0.1) / (1.9 - 0.1)))
    initiation = (reach**2 / (2.4 * 0.4 * 0.8 * 9e-12 * 31557600 * 0.25**0.55)) ** (1 / 0.45)
    ages = uncertainty * initiation * np.array([1 - 1e-9, 1 + 1e-9])
    before, after = lnec_margin(ages, **X | {"model_uncertainty": uncertainty})
    assert before > 0 > after


@pytest.mark.parametrize("change", [{"surface_chloride": 0.0}, {"curing_factor": -0.1}])
def test_with_no_ingress_the_steel_keeps_its_initial_chloride(change):
    assert lnec_margin(50, **X | change) == pytest.approx(0.4 - 0.1)


def test_a_lambda_of_zero_leaves_no_life():
    assert lnec_margin(50, **X | {"model_uncertainty": 0.0}) == pytest.approx(0.4 - 1.9, abs=0.02)


def test_an_aging_exponent_above_1_stops_ingress_at_the_test_age():
    share = math.erfc(0.01 / (2 * math.sqrt(2.4 * 0.4 * 0.8 * 9e-12 * 0.25 * 31557600)))
    found = lnec_margin(50, **X | {"aging_exponent": 1.3, "cover": 0.01})
    assert found == pytest.approx(0.3 - 1.8 * share)


def test_every_input_is_a_variable():
    assert LnecInputs(**FIXED).variables() == FIXED


@pytest.mark.parametrize("given", [Normal(0.25, 0.1), Deterministic(0)])
def test_the_test_age_must_be_one_positive_value(given):
    with pytest.raises(InputError, match=r"^test_age is a constant"):
        LnecInputs(**{**FIXED, "test_age": given})


def test_equation_8_is_ohms_law():
    assert_allclose(resistivity(30, 0.06, 0.1, 0.05), 30 / 0.06 * math.pi * 0.05**2 / 0.05)


@pytest.mark.parametrize(
    ("exposure", "distance", "expected"),
    [
        ("XS1", 0, 1.89),
        ("XS2", 0, 4.05),
        ("XS3", 0, 4.05),
        ("XS1", 500, 0.8 * 1.89),
        ("XS1", 3000, 0.6 * 1.89),
    ],
)
def test_equation_3_for_the_papers_mixes(exposure, distance, expected):
    found = specification.surface_chloride(EXPOSURES[exposure], 0.45, 15, distance)
    assert found == pytest.approx(expected)


def test_table_2():
    celsius = 0, 5, 10, 15, 20, 25, 30  # 5 is halfway between two columns
    surface = [specification.surface_chloride(EXPOSURES["XS3"], 0.4, t, 0) / 3 for t in celsius]
    assert_allclose(surface, [2.2, 1.85, 1.5, 1.2, 1.0, 0.8, 0.7])
    diffusion = [specification.temperature_factor(t) for t in celsius]
    assert_allclose(diffusion, [0.4, 0.575, 0.75, 0.8, 1.0, 1.2, 1.5])


def test_the_factors_in_the_text_and_table_7():
    assert [each.humidity_factor for each in EXPOSURES.values()] == [0.4, 1, 1]
    assert [each.critical_chloride for each in EXPOSURES.values()] == [0.4, 0.4, 0.3]
    worked = EXPOSURES["XS1"], EXPOSURES["XS3"]
    assert [(each.critical_cov, each.aging_offset) for each in worked] == [(0.2, 0), (0.12, 0)]
    assert specification.CURING == {"Normal": 2.4, "In water": 0.75}
    assert {name: cement.aging_exponent for name, cement in CEMENTS.items()} == {
        **dict.fromkeys(["CEM I", "CEM II/A", "CEM II/A-D", "CEM II/B"], 0.55),
        **dict.fromkeys(["CEM III", "CEM IV", "50% fly ash"], 0.65),
        "CEM V": None,
    }


def test_class_xs2_which_the_paper_does_not_work_is_as_documented():
    assert (EXPOSURES["XS2"].critical_cov, EXPOSURES["XS2"].aging_offset) == (0.12, -0.1)


@pytest.mark.parametrize(
    ("exposure", "cover", "blended", "portland"),
    [
        ("XS1", 0.045, (0.55, 320, 30e6), (0.45, 360, 40e6)),
        ("XS2", 0.050, (0.55, 320, 30e6), (0.45, 360, 40e6)),
        ("XS3", 0.055, (0.45, 340, 35e6), (0.40, 380, 40e6)),
    ],
)
def test_table_1(exposure, cover, blended, portland):
    for name, cement in CEMENTS.items():
        limits = portland if name in ("CEM I", "CEM II/A") else blended
        for years, extra in ((50, 0), (51, 0.01)):
            found = specification.prescribed(exposure, cement, years)
            assert_allclose(astuple(found), (cover + extra, *limits))


def test_table_6():
    printed = """
        9.1 9.8 10.0 7.5      7.2 11.2 11.6 5.7     11.9 13.7 9.8 6.0
        30.2 29.5 23.9 13.8   13.8 25.8 29.0 23.6   33.5 30.8 22.9 20.2
        17.3 8.2 4.1 0.9      17.6 17.1 6.8 3.0     16.5 6.6 2.7 0.9
        37.4 11.7 3.9 1.8     42.0 39.1 10.5 3.1    37.8 10.5 2.6 1.3
    """
    found = np.ravel(list(specification.TESTED_MIXES.values()))
    assert found.tolist() == [float(word) for word in printed.split()]
    assert specification.TEST_AGES == (28, 90, 180, 365)
