import pytest
from scipy.special import ndtr

from spanlife.addin.validation.cases.carbonation import CASE as CARBONATION
from spanlife.addin.validation.cases.studies import LINEAR
from spanlife.core import InputError, ModelWarning
from spanlife.core.model import every_model
from spanlife.udfs import (
    CARB_BETA,
    FIB_BETA,
    FIB_COVER,
    FIB_DMAX,
    FREEZE_BETA,
    INITIATION_YEARS,
    LNEC_BETA,
    LNEC_TABLE,
    SENS_IMPORTANCE,
    SENS_SOBOL,
    SENS_SWEEP,
    SENS_TORNADO,
)
from spanlife.udfs.sensitivity.study import read_any_table
from support.examples import EXAMPLES
from support.tables import HEADER, SHRP2, added, changed, fixed


def table(*rows):
    return [HEADER, *([*row, *[None] * (7 - len(row))] for row in rows)]


FREEZE = table(
    ["Spacing factor", "mm", "Lognormal", 0.2, 0.05],
    ["Air content", "%", "Lognormal", 7, 0.75],
    ["Compressive strength", "psi", "Lognormal", 3500, 250],
    ["w/cm", None, "Deterministic", 0.45],
    ["Paste content", "%", "Deterministic", 31],
    ["Freezing rate", "°C/h", "Deterministic", 11],
)
LNEC = LNEC_TABLE(
    table(
        ["Cover", "mm", "Normal", 55, 8],
        ["Migration coefficient", "1e-12 m²/s", "Normal", 9.4, 1.9],
        ["Test age", "days", "Deterministic", 28],
        ["w/c", None, "Deterministic", 0.4],
        ["Temperature", "°C", "Deterministic", 15],
    ),
    "XS1",
    "CEM I",
)
LIFE = table(
    ["Shape", None, None, "Circular column"],
    ["Diameter", "mm", "Deterministic", 400],
    ["w/cm", None, "Deterministic", 0.42],
    ["Cover", "mm", "Normal", 60, 5],
    ["Surface chloride", "% concrete", "Lognormal", 0.8, 0.2],
    ["Steel", None, None, "Black steel"],
    ["Build-up time", "yr", "Deterministic", 7.4],
)
MONTHS = [[-0.4, 0.7, 5.3, 10.8, 16.6, 21.7, 24.7, 24.1, 20.1, 14.1, 8.6, 2.6]]
EVERY_MODEL = {
    "fib": (SHRP2, "Cover", 2.5, FIB_BETA),
    "carbonation": (CARBONATION, "Accelerated test depth", 10, CARB_BETA),
    "freeze-thaw": (
        FREEZE,
        "Air content",
        6,
        lambda _: FREEZE_BETA(0.2, 6, 24.13165, 0.45, 31, None, 11),
    ),
    "LNEC": (LNEC, "Cover", 65, LNEC_BETA),
    "Life-365": (LIFE, "w/cm", 0.38, INITIATION_YEARS),
}


def levels(*rows):
    return [["Parameter", "Low", "High", "Unit", "Hold"], *rows]


def test_every_listed_model_has_a_case_here_and_is_recognised():
    tables = (*(case[0] for case in EVERY_MODEL.values()), EXAMPLES["TRANSPORT_SCREEN"][0])
    assert [read_any_table(table)[0] for table in tables] == every_model()


@pytest.mark.parametrize("model", EVERY_MODEL)
def test_a_sweep_gives_what_the_models_own_function_gives(model):
    inputs, label, mean, own = EVERY_MODEL[model]
    expected = own(changed(inputs, label, mean=mean))
    assert SENS_SWEEP(inputs, label, [[mean], [None]]) == [
        [pytest.approx(expected, rel=1e-4)],
        [""],
    ]


@pytest.mark.parametrize("model", EVERY_MODEL)
def test_every_model_has_a_sorted_tornado_and_importance_factors(model):
    inputs = EVERY_MODEL[model][0]
    bars = SENS_TORNADO(inputs)[1:]
    assert [bar[6] for bar in bars] == sorted((abs(bar[5] - bar[4]) for bar in bars), reverse=True)
    assert bars[0][4:6] == SENS_SWEEP(inputs, bars[0][0], [bars[0][2:4]])[0]
    assert sum(row[2] for row in SENS_IMPORTANCE(inputs)[1:]) == pytest.approx(1)


def test_the_freeze_thaw_importance_vector_is_pystras():
    found = {row[0]: row[1] for row in SENS_IMPORTANCE(FREEZE)[1:]}
    expected = {"Compressive strength": -0.095, "Spacing factor": 0.994, "Air content": -0.049}
    assert found == pytest.approx(expected, abs=1e-3)


def test_sobol_indices_of_failure_match_the_bivariate_normal():
    """Two draws that share one input both fail with a correlation of that input's α²."""
    from scipy.stats import multivariate_normal

    inputs, pf = (
        changed([[*r, None, None] for r in LINEAR], "Critical chloride", mean=0.6),
        ndtr(-1),
    )
    share = {
        rho: (multivariate_normal.cdf([-1, -1], cov=[[1, rho], [rho, 1]]) - pf**2) / (pf - pf**2)
        for rho in (0.64, 0.36)
    }
    name, first, total, _ = SENS_SOBOL(inputs, None, "failure")[1]
    assert name == "Critical chloride"
    assert (first, total) == pytest.approx((share[0.64], 1 - share[0.36]), abs=0.01)


def test_a_sweep_holds_what_the_design_functions_hold():
    assert SENS_SWEEP(SHRP2, "Cover", FIB_COVER(SHRP2, 100, 1.5)) == pytest.approx(1.5, abs=1e-5)
    assert SENS_SWEEP(SHRP2, "D_RCM", FIB_DMAX(SHRP2, 100, 1.5)) == pytest.approx(1.5, abs=1e-4)


@pytest.mark.parametrize(
    ("label", "mean", "hold", "typed"),
    [
        ("Cover", 3, "cov", {"sd": 0.36}),
        ("Surface chloride", 3, "Std dev", {}),
        ("Aging exponent", 0.4, None, {}),
        ("Temperature", 70, None, {}),
    ],
)
def test_the_scatter_is_held_as_asked(label, mean, hold, typed):
    expected = FIB_BETA(changed(SHRP2, label, mean=mean, **typed))
    assert SENS_SWEEP(SHRP2, label, mean, None, hold) == pytest.approx(expected, abs=1e-7)


def test_the_usual_levels_are_one_sd_or_a_tenth_and_stay_within_the_model():
    inputs = changed(fixed(SHRP2, "Temperature", 60), "Aging exponent", mean=0.85, sd=0.16)
    found = {bar[0]: bar[2:4] for bar in SENS_TORNADO(inputs)[1:]}
    assert found["Cover"] == [1.76, 2.24]
    assert found["Initial chloride"] == [0.09, 0.11]
    assert found["Temperature"] == [56.4, 63.6]
    assert found["Aging exponent"] == [0.69, 0.93]
    assert "Transfer function" not in found


def test_moving_the_temperature_moves_every_month():
    warmer = INITIATION_YEARS(LIFE, [[month + 3 for month in MONTHS[0]]])
    mean = sum(MONTHS[0]) / 12 + 3
    assert SENS_SWEEP(LIFE, "Temperature", mean, None, None, MONTHS) == pytest.approx(warmer)
    in_fahrenheit = added(LIFE, "Temperature", "°F", "Deterministic", 50)
    found = SENS_SWEEP(in_fahrenheit, "Temperature", mean * 1.8 + 32, None, None, MONTHS)
    assert found == pytest.approx(warmer)


def test_a_row_given_by_its_cov_keeps_it_with_monthly_temperatures_too():
    inputs = [[*LIFE[0], "CoV"], *([*row, None] for row in LIFE[1:])]
    inputs.append(["Critical chloride", "% concrete", "Normal", 0.05, None, None, None, 0.2])
    header, *bars = SENS_TORNADO(inputs, None, None, MONTHS)
    assert {bar[0]: bar[header.index("Held")] for bar in bars}["Critical chloride"] == "CoV"


def test_a_level_that_leaves_the_models_range_is_warned_of():
    inputs = added(FREEZE, "Hydration", None, "Deterministic", 0.75)
    with pytest.warns(ModelWarning, match=r"In some runs: .*porosity"):
        SENS_TORNADO(inputs, levels(["Hydration", 0.4, 0.75]))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: SENS_SWEEP(SHRP2, "Covr", 2), "Did you mean Cover"),
        (lambda: SENS_SWEEP(SHRP2, "b_e", 4000), "leaves out"),
        (lambda: SENS_SWEEP(SHRP2, "Cover", 50), r"With Cover at 50 in: Cover \(row 5\)"),
        (lambda: SENS_SWEEP(SHRP2, "T", 60, 100, "CoV"), "no CoV to hold"),
        (
            lambda: SENS_TORNADO(EXAMPLES["TRANSPORT_SCREEN"][0]),
            "too slow to be studied",
        ),
        (lambda: SENS_SWEEP(LNEC, "w/c", 0.5), "does not enter"),
        (lambda: SENS_TORNADO(SHRP2, None, None, MONTHS), "only the Life-365 method"),
        (lambda: SENS_TORNADO(SHRP2, levels(["Cover", 3, 2])), "Make Low the smaller"),
        (lambda: SENS_TORNADO(SHRP2, levels(["Cover", 2, None])), r"High \(row 2\) is blank"),
        (lambda: SENS_TORNADO(SHRP2, levels(["Cover", 2, 3], ["xd", 1, 2])), "repeats Cover"),
        (lambda: SENS_TORNADO(SHRP2, levels(["Cs", 6, 20, "pcy"])), "needs a Binder content row"),
        (lambda: SENS_TORNADO(SHRP2, [["Cover", 2, 3]]), "no header row"),
        (lambda: SENS_TORNADO(changed(SHRP2, "Cover", name="Covr")), "Did you mean Cover"),
        (lambda: SENS_SOBOL(fixed(fixed(LIFE, "Cover", 60), "Surface chloride", 1)), "random"),
        (lambda: SENS_SOBOL(CARBONATION, 5, "failure"), "did not settle"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_form_on_a_life_with_seasons_finds_the_cover_that_gives_that_life():
    """With only the cover random, its design point is the cover whose life is the age asked."""
    inputs = fixed(LIFE, "Surface chloride", 0.8)
    life = INITIATION_YEARS(changed(inputs, "Cover", mean=75), MONTHS)
    (_, alpha, _, point) = SENS_IMPORTANCE(inputs, life, MONTHS)[1]
    assert (alpha, 60 + 5 * point) == pytest.approx((-1, 75), rel=0.01)
