"""Carbonation in a chamber, under random weather, and on a structure with measured depths."""

import math
import statistics
from functools import partial

import pytest

from spanlife.core import InputError
from spanlife.core.carbonation import carbonation_margin
from spanlife.core.carbonation.checks import MODEL
from spanlife.core.reliability import quasi_monte_carlo
from spanlife.udfs import CARB_BETA, CARB_DEPTH, CARB_REMAINING, CARB_VERDICT
from spanlife.udfs.reading.input_table import read_model

pytestmark = pytest.mark.filterwarnings("ignore::spanlife.core.ModelWarning")
ROWS = {
    "Cover": ["mm", "Normal", 30, 5],
    "Inverse resistance": ["(mm²/yr)/(kg/m³)", "Deterministic", 3000, None],
    "Relative humidity": ["%", "Deterministic", 65, None],
    "Curing time": ["days", "Deterministic", 7, None],
    "Probability of driving rain": [None, "Deterministic", 0, None],
    "CO2": ["ppm", "Deterministic", 420, None],
    "Regression parameter": [None, "Deterministic", 1.25, None],
    "Error term": ["(mm²/yr)/(kg/m³)", "Deterministic", 315.5, None],
}
MEASURED = [21.0, 14.0, 17.5, 25.0, 19.0, 16.0, 22.0]
DEPTHS = [["Carbonation depth (mm)"], *([each] for each in MEASURED)]


def table(changes=None):
    rows = ([label, *cells] for label, cells in (ROWS | (changes or {})).items())
    return [["Parameter", "Unit", "Distribution", "Mean", "Std dev"], *rows]


@pytest.mark.parametrize(("unit", "value", "share"), [("ppm", 420, 420e-6), ("%", 2, 0.02)])
def test_co2_by_volume_follows_the_gas_law(unit, value, share):
    density = share * 101325 * 0.04401 / (8.31446 * 293.15)
    found = CARB_DEPTH(table({"CO2": [unit, "Deterministic", value, None]}), 0.1)
    assert found == pytest.approx(math.sqrt(2 * 4065.5 * density * 0.1), rel=2e-4)


def test_the_model_factor_multiplies_the_depth():
    wider = table({"Model uncertainty": [None, "Lognormal", 1.4, 0.28]})
    assert CARB_DEPTH(wider, 50) == pytest.approx(1.4 * CARB_DEPTH(table(), 50))
    assert CARB_DEPTH(wider, 50, "sd") == pytest.approx(0.28 * CARB_DEPTH(table(), 50), rel=1e-4)


@pytest.mark.parametrize("rain", [["Uniform", 0.15, 0.06], ["Normal", 0.1, 0.1]])
def test_random_curing_wetness_and_rain_agree_with_sampling(rain):
    random = table(
        {
            "Curing time": ["days", "Lognormal", 3, 1.5],
            "Time of wetness": [None, "Normal", 0.16, 0.03],
            "Probability of driving rain": [None, *rain],
            "Model uncertainty": [None, "Normal", 1, 0.2],
        }
    )
    variables = read_model(random, MODEL).inputs.variables()
    sampled = quasi_monte_carlo(partial(carbonation_margin, 150), variables, 2**18)
    assert CARB_BETA(random, 150) == pytest.approx(sampled.beta, abs=0.008)


def test_measured_depths_overrule_a_design_that_is_a_third_short():
    mean = statistics.mean(MEASURED)
    assert CARB_DEPTH(table(), 28) == pytest.approx(mean * 2 / 3, rel=0.05)
    assert CARB_DEPTH(table(), 28, "mean", 28, DEPTHS) == pytest.approx(mean)
    assert CARB_DEPTH(table(), 112, "mean", 28, DEPTHS) == pytest.approx(2 * mean)
    assert CARB_DEPTH(table(), 28, "sd", 28, DEPTHS) > statistics.stdev(MEASURED)
    left = dict(CARB_REMAINING(table(), 28, DEPTHS))
    assert 0 < left["Remaining life"] < left["Remaining life by the design"] / 3
    assert CARB_BETA(table(), 28 + left["Remaining life"], 28, DEPTHS) == pytest.approx(
        1.3, abs=1e-3
    )


@pytest.mark.parametrize(
    ("depths", "words"),
    [
        ([[0.5], [0.6], [0.4], [0.5], [0.7]], "Check their unit"),
        ([[12.0], [13.0]], "only 2 measured"),
        ([[8.0]] * 30 + [[31.0]], "has reached the mean cover"),
    ],
)
def test_doubtful_depths_are_never_green(depths, words):
    verdict = CARB_VERDICT(table(), 30, 1.3, 28, depths)
    assert verdict.startswith("Doubtful")
    assert words in verdict


def test_depths_need_an_age():
    with pytest.raises(InputError, match="not at what age"):
        CARB_BETA(table(), 100, None, DEPTHS)
