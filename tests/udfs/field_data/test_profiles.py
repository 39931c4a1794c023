import datetime

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.special import erfc

from spanlife.addin.validation.cases.field_data import ASTM_CHLORIDES, ASTM_DEPTHS
from spanlife.core import InputError, ModelWarning
from spanlife.udfs import CHLORIDE_CORES, CHLORIDE_FIT, CHLORIDE_RESIDUALS

YEAR = 365.25 * 86400
MM = np.array([5.0, 15, 25, 35, 45, 55, 70])


def curve(mm, surface, d, years=20, initial=0.0):
    return initial + (surface - initial) * erfc(mm / 2000 / np.sqrt(d * years * YEAR))


def fit(*arguments):
    return [value for _, value in CHLORIDE_FIT(*arguments)[:2]]


def close(*values, rel=1e-7):
    return pytest.approx(list(values), rel=rel, abs=0)


@pytest.mark.parametrize("years", [1, 50])
@pytest.mark.parametrize("d", [1e-14, 1e-13, 1e-12, 1e-11, 1e-10])
def test_an_exact_profile_is_recovered_with_no_starting_guess(d, years):
    mm = np.arange(1.0, 26)
    assert fit(mm, curve(mm, 0.6, d, years, 0.02), years, 0.02) == close(0.6, d, rel=1e-6)


def test_the_confidence_limits_are_those_of_curve_fit_in_logarithms():
    mm, read = np.array(ASTM_DEPTHS[1:]), ASTM_CHLORIDES[1:]
    best, covariance = optimize.curve_fit(
        lambda x, a, d: curve(x, 0.085 + np.exp(a), np.exp(d), 1, 0.085), mm, read, (-1, -28)
    )
    reach = stats.t(10).ppf(0.975) * np.sqrt(np.diag(covariance))[:, None] * [-1, 1]
    expected = np.exp(best[:, None] + reach) + np.array([[0.085], [0]])
    rows = CHLORIDE_FIT(ASTM_DEPTHS, ASTM_CHLORIDES, 1, 0.085)
    assert [value for _, value in rows[2:6]] == close(*expected.ravel(), rel=1e-4)
    assert rows[-1] == ["Points used", 12]


def test_many_noisy_cores_fit_no_worse_than_curve_fit_and_their_limits_cover():
    rng = np.random.default_rng(1)
    d = 10 ** rng.uniform(-12.3, -11, 600)
    read = curve(MM[:, None], 1.2, d, initial=0.2) + 0.02 * rng.standard_normal((len(MM), len(d)))
    rows = np.array([row[1:] for row in CHLORIDE_FIT(MM[:, None], read, 20, 0.2, 0)])
    assert np.mean((rows[4] < d) & (d < rows[5])) == pytest.approx(0.95, abs=0.025)
    for i in range(60):

        def model(x, surface, scaled):
            return curve(x, surface, scaled * 1e-12, initial=0.2)

        peer = optimize.curve_fit(model, MM, read[:, i], (1.2, d[i] * 1e12))[0]
        assert rows[6, i] <= np.sqrt(np.mean((model(MM, *peer) - read[:, i]) ** 2)) * (1 + 1e-9)


@pytest.mark.parametrize(
    "layers",
    [
        ("0-0.5", "0.5-1.0", "1.0 – 1.5", "1.5 to 2", "2-2.5"),
        ('0-1/2"', '1/2"-1"', "1 - 1 1/2 in", "1½-2", "2 in - 2.5 in"),
        ("0-0,5", "0,5-1", "1-1,5", "1,5-2", "2-2,5"),
        ("6.35 mm", "12.7-25.4 mm", 1.25, "1.75", "22.5e-1"),
    ],
)
def test_layers_count_at_their_middles(layers):
    read = curve(25.4 * np.array([0.25, 0.75, 1.25, 1.75, 2.25]), 12, 1e-12)
    assert fit(layers, read, 20, 0, 1, "US") == close(12, 1e-12 * YEAR / 0.0254**2)


def test_order_gaps_and_a_heading_change_nothing():
    read = curve(MM, 4000, 1e-12).tolist()
    read[0] = 100.0  # washed out, and to be left out wherever it stands
    rows = [(MM[i] / 10, f"{read[i]!r} ppm") for i in (3, 6, 0, 1, 5, 2)]
    rows = [("Depth (cm)", "Cl (ppm)"), *rows, (None, None), (4.5, "n/a"), (9.0, "ND"), ("", "")]
    with pytest.warns(ModelWarning, match="point 10.* not detected"):
        found = fit([[x] for x, _ in rows], [[y] for _, y in rows], 20)
    assert found == close(4000, 1e-12)


@pytest.mark.parametrize("heading", ["Depth, {} from top", "Depth ({}s)", "Depth ({}, mid-layer)"])
def test_a_unit_mentioned_in_a_heading_is_not_passed_over(heading):
    read = ["Cl", *curve(MM, 0.5, 1e-12).tolist()]
    assert fit([heading.format("mm"), *MM.tolist()], read, 20) == close(0.5, 1e-12)
    with pytest.raises(InputError, match="leaves its unit in doubt"):
        fit([heading.format("cm"), *(MM / 10).tolist()], read, 20)


def test_a_detection_limit_counts_only_where_the_curve_breaks_it():
    read = curve(MM, 0.5, 4e-13).tolist()
    assert max(read[-3:]) < 0.03
    assert fit(MM, [*read[:-3], "<0.03", "< 0.03 %", "≤0.03"], 20) == close(0.5, 4e-13)
    broken = fit(MM[:5], [*read[:4], "<0.001"], 20)
    assert broken == close(*fit(MM[:5], [*read[:4], 0.001], 20))
    assert broken[1] < 3.9e-13


def test_residuals_come_in_order_of_depth_and_say_how_each_point_was_used():
    header, *rows = CHLORIDE_RESIDUALS(ASTM_DEPTHS[::-1], ASTM_CHLORIDES[::-1], 365 / 365.25, 0.085)
    expected = curve(np.array(ASTM_DEPTHS), 0.60484, 4.8593e-13, 365 / 365.25, 0.085)
    assert header == ["Depth", "Measured", "Fitted", "Residual", "Use"]
    assert [row[2] for row in rows] == pytest.approx(expected, abs=2e-5)
    assert [row[3] for row in rows[1:]] == pytest.approx((ASTM_CHLORIDES - expected)[1:], abs=2e-5)
    assert [row[4] for row in rows] == ["Left out", *["Fitted"] * 12]


def test_a_bad_core_among_many_gets_a_message_and_no_number():
    read = np.array([curve(MM, 1, 1e-12), MM / 100, curve(MM, 2, 2e-12, 10)])
    for depths, chlorides in ((MM[None], read), (MM[:, None], read.T)):
        surface, d, *rest = CHLORIDE_FIT(depths, chlorides, [20, 20, 10])
        assert [surface[1], d[1], surface[3], d[3]] == close(1, 1e-12, 2, 2e-12)
        assert "rising" in surface[2]
        assert {row[2] for row in (d, *rest)} == {None}


def test_a_laboratorys_sheet_with_a_title_merged_names_and_cores_of_different_lengths():
    sheet = [["Bridge 12: core data"], [], ["Core ID", "Notes", "Depth, mm", "Chloride (pcy)"]]
    for name, count, d in (("B-1", 7, 1e-12), (2, 5, 3e-12), ("short", 3, 1e-12)):
        sheet += [[None if i else name, "", MM[i], curve(MM[i], 9, d)] for i in range(count)]
    _, first, second, short = CHLORIDE_CORES(sheet, 20)
    assert (first[0], second[0]) == ("B-1", "2")
    assert [*first[1:3], *second[1:3]] == close(9, 1e-12, 9, 3e-12)
    assert short[1] is None
    assert short[-1].startswith("Too few points")


def test_scatter_alone_is_seldom_taken_for_a_profile():
    read = 1 + 0.05 * np.random.default_rng(2).standard_normal((len(MM), 1000))
    surface = CHLORIDE_FIT(MM[:, None], read, 20)[0][1:]
    assert sum(isinstance(value, float) for value in surface) < 10


GOOD = curve(MM, 0.5, 1e-12).tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((MM, [0.3] * 7, 20), "is flat"),
        ((MM, [0.30, 0.31, 0.29, 0.30, 0.31, 0.30, 0.29], 20), "is flat"),
        ((MM, GOOD[::-1], 20), "is rising"),
        ((MM[:3], GOOD[:3], 20), "Too few points"),
        (([5, 10, 10, 20, 20], GOOD[:5], 20), "Too few points"),
        ((MM, [0.5, 0.3, 0, 0, 0, 0, 0], 20), "Too few points show any ingress"),
        ((MM, [0.5, 0.3, 0.1, *["<0.01"] * 4], 20), "Too few points"),
        ((MM, GOOD, 20, 0.9), "No reading is above the initial"),
        ((MM / 25.4, GOOD, 20), 'Did you mean inches.*"US"'),
        ((MM, GOOD, 20, 0, 1, "US"), 'Did you mean mm.*"SI"'),
        ((MM, GOOD[:-1], 20), "differ in size"),
        ((MM, [*GOOD[:-1], -0.1], 20), r"chlorides \(point 7\) is -0.1"),
        ((MM, [*GOOD[:-1], "#N/A"], 20), "holds #N/A"),
        ((MM, ["0.4 %", "3000 ppm", *GOOD[2:]], 20), "one unit throughout"),
        (([None, *MM[1:]], GOOD, 20), r"depths \(point 1\) is blank"),
        (([-5, *MM[1:]], GOOD, 20), "depth below the surface"),
        ((["10-0", *MM[1:]], GOOD, 20), "from the top"),
        (([datetime.date(2026, 1, 2), *MM[1:]], GOOD, 20), "is a date"),
        ((MM, GOOD, 0), "exposure_years is 0"),
        ((MM, GOOD, 365), "exposure_years is 365"),
        ((MM, GOOD, [10, 20]), "2 values for 1 core"),
        ((MM, GOOD, 20, 0, 1.5), "whole number"),
        ((np.arange(1001.0), np.ones(1001), 20), "The limits are"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_reason(arguments, message):
    with pytest.raises(InputError, match=message):
        CHLORIDE_FIT(*arguments)
