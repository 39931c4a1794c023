import pytest
from scipy.special import ndtr

from spanlife.core import InputError
from spanlife.udfs import (
    FIB_BETA,
    FIB_CHECK,
    FIB_COVER,
    FIB_DMAX,
    FIB_LIFE,
    FIB_PF,
    FIB_PRESET,
    FIB_VERDICT,
)
from support.tables import CLOSE, PROCIM_BETA, SHRP2, SHRP2_BETA, VDOT_BETA, changed, fixed


@pytest.mark.parametrize(("years", "beta"), [(50, 1.5950), (75, 1.4416), (100, SHRP2_BETA)])
def test_the_shrp2_case(years, beta):
    assert FIB_BETA(SHRP2, years) == pytest.approx(beta, abs=CLOSE)
    assert FIB_PF(SHRP2, years) == pytest.approx(ndtr(-beta), abs=CLOSE / 5)
    assert type(FIB_BETA(SHRP2, years)) is float


def test_the_procim_and_vdot_cases():
    assert FIB_BETA(FIB_PRESET("ProCIM")) == pytest.approx(PROCIM_BETA, abs=CLOSE)
    vdot = FIB_PRESET("VDOT", "Northern", "fly ash", "carbon steel")
    assert FIB_BETA(vdot) == pytest.approx(VDOT_BETA, abs=CLOSE)
    assert FIB_VERDICT(vdot) == "Does not meet β ≥ 1.3 at 100 years"
    assert FIB_VERDICT(vdot, 50, 1.4) == "Meets β ≥ 1.4 at 50 years"


def test_life_and_cover_of_the_shrp2_case():
    assert FIB_LIFE(SHRP2) == pytest.approx(112.7, abs=0.1)
    assert FIB_COVER(SHRP2, 100, 1.5) == pytest.approx(2.243, abs=0.0006)
    metric = changed(SHRP2, "Cover", unit="mm", mean=50.8, sd=6.096)
    assert FIB_COVER(metric, 100, 1.5) == pytest.approx(2.243 * 25.4, abs=0.015)


def test_design_values_put_back_just_meet_the_target():
    cover, d = FIB_COVER(SHRP2, 75, 2), FIB_DMAX(SHRP2, 75, 2)
    for beta in (
        FIB_BETA(SHRP2, FIB_LIFE(SHRP2, 2)),
        FIB_BETA(changed(SHRP2, "Cover", mean=cover), 75),
        FIB_BETA(changed(SHRP2, "Migration coefficient", mean=d, sd=0.2 * d), 75),
    ):
        assert beta == pytest.approx(2, abs=1e-5)


def test_with_nothing_random_the_life_is_the_closed_form():
    table = [
        ["Parameter", "Unit", "Mean"],
        ["Ccrit", "% binder", 0.1 + 2 * 0.157299207],  # erfc(1) of the way to the surface value
        ["C0", "% binder", 0.1],
        ["Cs", "% binder", 2.1],
        ["Cover", "mm", 60],
        ["Δx", "mm", 10],
        ["α", None, 0],
        ["T", "K", 293],
        ["D", "mm2/yr", 25],
    ]
    assert FIB_LIFE(table) == pytest.approx(50**2 / (4 * 25), rel=1e-6)
    assert FIB_COVER(table, 100) == pytest.approx(10 + 2 * (25 * 100) ** 0.5, rel=1e-6)
    assert FIB_DMAX(table, 100) == pytest.approx(50**2 / (4 * 100), rel=1e-6)
    assert FIB_BETA(table, [[24.9, 25.1]]) == [[7, -7]]


def test_targets_out_of_reach_are_words_and_never_a_number():
    hopeless, safe = fixed(SHRP2, "Initial chloride", 0.55), fixed(SHRP2, "Surface chloride", 0.15)
    assert FIB_LIFE(hopeless) == "None: β is below the target from the start"
    assert FIB_COVER(hopeless) == "None: even 12 in does not meet the target"
    assert FIB_DMAX(hopeless).startswith("None: even 0.0155 × 1e-9 in²/s")
    assert FIB_LIFE(safe) == "More than 1,000 years"
    assert FIB_COVER(safe) == "Any: even 0.25 in meets the target"
    assert FIB_DMAX(safe).startswith("Any: even 310")


def test_a_range_spills_in_its_own_shape_and_a_blank_stays_blank():
    early, late = FIB_BETA(SHRP2, 50), FIB_BETA(SHRP2, 100)
    assert FIB_BETA(SHRP2, [[50], [None], ["100"]]) == [[early], [""], [late]]
    assert FIB_BETA(SHRP2, [50, 100]) == [[early, late]]
    assert FIB_BETA(SHRP2, None) == late
    assert FIB_BETA(SHRP2, [[None], [None]]) == [[""], [""]]


def test_a_column_and_a_row_make_a_table():
    table = FIB_COVER(SHRP2, [[50], [100], [None]], [[1.3, 1.5]])
    assert table[1][1] == pytest.approx(2.243, abs=0.0006)
    assert table[0][0] < table[0][1] < table[1][1]
    assert table[2] == ["", ""]


@pytest.mark.parametrize(
    ("years", "message"),
    [
        (-1, "years is -1. Enter 0 to 1000"),
        ([[50], ["soon"]], r'years \(row 2 of the range\) is "soon"'),
        ("#N/A", "years holds #N/A"),
        (-2146826243, "years holds #SPILL!"),
        (True, "not a number"),
        (float("nan"), "not a finite number"),
        ([[1.0]] * 30_000, "limit for one call is 20,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_years(years, message):
    with pytest.raises(InputError, match=message):
        FIB_BETA(SHRP2, years)


def test_the_check_answers_in_words():
    assert FIB_CHECK(SHRP2) == "OK"
    assert FIB_CHECK(changed(SHRP2, "Cover", mean=50), 20) == (
        "Error: Cover (row 24): Mean is 50 in. Did you mean mm? "
        "Enter 0.25 to 12 in, or change the unit."
    )
    assert FIB_CHECK(fixed(SHRP2, "Initial chloride", 0.7)).startswith("Warning: Initial chloride")
    assert FIB_CHECK("#REF!").startswith("Error: The input table holds #REF!")
