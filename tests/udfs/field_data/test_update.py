import math
import warnings

import numpy as np
import pytest
from scipy import stats
from scipy.special import erfc

from spanlife.addin.validation.cases.field_data import PLAIN
from spanlife.core import InputError, ModelWarning
from spanlife.core.field_data.conjugate import Belief
from spanlife.udfs import (
    FIB_BETA,
    FIB_CORES,
    FIB_LIFE,
    FIB_PF,
    REMAINING_LIFE,
    UPDATED_BETA,
    UPDATED_INPUTS,
)
from support import structures
from support.structures import AGE, DESIGN, YEAR, Spots
from support.tables import SHRP2, added, changed, fixed

WITH_MIX = added(
    added(SHRP2, "Binder content", "kg/m³", None, 400), "Concrete density", "kg/m³", None, 2400
)
MM = np.array([3.0, 10, 20, 30, 40, 55])
# SHRP2's apparent coefficient at 30 years, with every input at its mean.
APPARENT = 1e-11 * math.exp(4800 * (1 / 293 - 1 / 287.7611)) * (0.0767 / 30) ** 0.65


def fitted(d, surface=None):
    header = ["Core", "Cs (% binder)", "D (m²/s)"]
    pairs = zip(surface if surface is not None else [None] * len(d), d, strict=True)
    return [header, *([f"L{i}", *pair] for i, pair in enumerate(pairs))]


def profile(unit="% binder", scale=1.0, zone=0.0, d=APPARENT):
    read = 0.1 + 1.9 * erfc((MM - zone) / 2000 / math.sqrt(d * 30 * YEAR))
    rows = [["A", x, y * scale] for x, y in zip(MM, np.where(zone > MM, 0.5, read), strict=True)]
    return [["Core", "Depth (mm)", f"Chloride ({unit})"], *rows]


def test_the_conjugate_posterior_is_what_bayes_rule_gives_on_a_grid():
    values, prior = np.array([44.0, 39, 47, 41]), Belief.of_design(50, 36, 2)
    mean, variance = np.meshgrid(np.linspace(10, 80, 500), np.geomspace(1, 3000, 500))
    density = variance * stats.invgamma(3, scale=3 * prior.scatter).pdf(variance)
    density *= stats.norm(50, np.sqrt(variance / 2)).pdf(mean)
    assert np.average(variance + (mean - 50) ** 2, weights=density) == pytest.approx(36, rel=0.01)
    density *= stats.norm(mean, np.sqrt(variance)).pdf(values[:, None, None]).prod(axis=0)
    posterior, centre = prior.given(values), np.average(mean, weights=density)
    spread = np.average(variance + (mean - centre) ** 2, weights=density)
    assert (posterior.centre, posterior.variance) == pytest.approx((centre, spread), rel=1e-4)
    low, high = posterior.interval()
    assert np.average((low < mean) & (mean < high), weights=density) == pytest.approx(0.9, abs=0.01)


def test_with_no_data_the_design_stands():
    assert UPDATED_BETA(SHRP2, 30, years=[50, 100]) == FIB_BETA(SHRP2, [50, 100])
    assert [row[:7] for row in UPDATED_INPUTS(SHRP2, 30, [[None]], "")] == SHRP2
    assert REMAINING_LIFE(SHRP2, 30)[0][1] == pytest.approx(112.7 - 30, abs=0.1)


@pytest.mark.parametrize("factor", [0.5, 1.5])
def test_the_updated_table_agrees_with_sampling_the_posterior_itself(factor):
    """Spots drawn from the design are reweighted to Student's predictive for ln D_app, which
    leaves the aging exponent to follow as it will."""
    spots = Spots(np.random.default_rng(1).standard_normal((7, 400_000)))
    logs = np.log(spots.apparent)
    cores = logs.mean() + math.log(factor) + 0.5 * np.array([-1.3, -0.5, 0, 0.1, 0.6, 1.1])
    n, squares = len(cores), 2 * logs.var() + len(cores) * cores.var()
    squares += n / (n + 1) * (cores.mean() - logs.mean()) ** 2
    scale = math.sqrt(squares / (6 + n) * (n + 2) / (n + 1))
    predictive = stats.t(6 + n, (logs.mean() + cores.sum()) / (n + 1), scale)
    counts, edges = np.histogram(logs, 200)
    weights = predictive.pdf(logs) / counts[np.digitize(logs, edges[1:-1])]
    ages, life = [30, 60, 120], spots.years_to_corrosion()
    expected = [-stats.norm.ppf(np.average(life < age, weights=weights)) for age in ages]
    found = UPDATED_BETA(DESIGN, AGE, fitted(np.exp(cores)), years=ages)[0]
    assert found == pytest.approx(expected, abs=0.03)


def test_the_updated_table_gives_the_same_answers_in_the_fib_functions():
    deck = structures.Deck(np.random.default_rng(4))
    survey = DESIGN, AGE, fitted(APPARENT * np.array([1, 2, 3]), [1.2, 1.5, 2]), deck.covers(12)
    table = UPDATED_INPUTS(*survey)
    assert FIB_BETA(table, 70) == pytest.approx(UPDATED_BETA(*survey, years=70), abs=1e-6)
    assert FIB_LIFE(table, 0.5) - AGE == pytest.approx(REMAINING_LIFE(*survey, None, 0.5)[0][1])


def test_worse_findings_never_raise_beta():
    def beta(d=1.0, surface=1.0, cover=1.0):
        spread = np.array([0.7, 1, 1.1, 1.4])
        cores = fitted(d * APPARENT * spread, surface * 1.6 * spread)
        return UPDATED_BETA(SHRP2, 30, cores, cover * np.array([1.8, 2, 2.2]), years=60)

    for name in ("d", "surface"):
        assert (np.diff([beta(**{name: times}) for times in (0.5, 1, 2, 4, 10)]) < 0).all()
    assert (np.diff([beta(cover=times) for times in (0.5, 0.75, 1, 1.25)]) > 0).all()


@pytest.mark.slow
def test_90_percent_intervals_cover_the_truth_on_simulated_decks():
    shares = structures.coverage(80, seed=1)
    assert shares == pytest.approx(dict.fromkeys(shares, 0.9), abs=0.08)


def test_no_corrosion_so_far_takes_out_the_early_failures():
    (before, after), life = FIB_PF(SHRP2, [25, 80])[0], REMAINING_LIFE(SHRP2, 30, None, None, 25)
    expected = [7, 7, -stats.norm.ppf((after - before) / (1 - before))]
    assert UPDATED_BETA(SHRP2, 30, None, None, 25, [10, 25, 80])[0] == pytest.approx(expected)
    assert FIB_PF(SHRP2, 30 + life[0][1]) == pytest.approx(
        before + 0.0968005 * (1 - before), abs=1e-5
    )
    assert life[1][1] > REMAINING_LIFE(SHRP2, 30)[1][1]


def test_the_interval_is_that_of_the_closed_form_where_only_the_cover_is_random():
    # Of the 6 mm, half the variance is doubt about the structure and half is scatter over it.
    covers = 50 + 6 / math.sqrt(2) * (np.array([-1.645, 1.645]) - 1.3)
    expected = (covers / stats.norm.ppf(0.75)) ** 2 / 40 - 10
    assert [row[1] for row in REMAINING_LIFE(PLAIN, 10)[1:3]] == pytest.approx(expected, abs=1.5)


@pytest.mark.parametrize(
    ("unit", "scale"),
    [
        ("% binder", 1),
        ("kg/m³", 4),
        ("lb/yd³", 4 / 0.593276),
        ("% concrete", 1 / 6),
        ("ppm", 1e4 / 6),
    ],
)
def test_a_core_that_matches_the_design_converts_back_to_its_migration_coefficient(unit, scale):
    _, row = FIB_CORES(WITH_MIX, 30, profile(unit, scale))
    expected = [2, APPARENT / 0.0254**2 * 1e9, 15.5]
    assert [row[1], row[4], row[7]] == pytest.approx(expected, rel=1e-4)


def test_with_a_convection_zone_the_fit_starts_at_its_depth():
    _, row = FIB_CORES(fixed(SHRP2, "Transfer function", 0.5), 30, profile(zone=12.7))
    assert [row[1], row[7]] == pytest.approx([2, 15.5], rel=1e-4)


def test_an_average_of_the_covers_is_not_counted_as_a_reading():
    covers = [["Station", "Cover (in)"], [10, 2.1], [20, 1.9], [30, 2.3], ["Average", 2.1]]
    with pytest.raises(InputError, match="row 5 seems to be a total or an average"):
        UPDATED_INPUTS(SHRP2, 30, None, covers)


def test_covers_are_read_as_a_grid_a_headed_grid_or_a_column_among_others():
    inches = [[2.1, 1.9], [None, 2.3]]
    layouts = (
        inches,
        [["Cover (mm)", None], *([c and c * 25.4 for c in row] for row in inches)],
        [["Cover (in)", "Notes", "Cover (mm)"], [2.1, 7, 1.9 * 25.4], [2.3, "wet"]],
        [["Span 2"], ["Station", "Cover"], [10, 2.1], [20, "1.9"], [30, "-"], [40, 2.3]],
    )
    for covers in layouts:
        assert UPDATED_INPUTS(SHRP2, 30, None, covers)[4][3] == pytest.approx((2 + 6.3) / 4)


def test_cracks_multiply_the_coefficient_by_the_composite_over_the_cover():
    design = fixed(fixed(SHRP2, "Aging exponent", 0), "Temperature", 67.73)
    design = changed(
        fixed(design, "Migration coefficient", 0.5), "Migration coefficient", unit="1e-12 m²/s"
    )
    cracks = [
        ["Parameter", "Unit", "Mean"],
        ["Width", "mm", 0.2],
        ["Spacing", "m", 1],
        ["Depth", "in", 1],
    ]
    factor = 1 / (0.5 + 0.5 / (0.9998 + 0.0002 * 2.03e-9 / 5e-13))
    assert dict(REMAINING_LIFE(design, 10, cracks=cracks))["Crack factor"] == pytest.approx(factor)
    expected = FIB_BETA(changed(design, "Migration coefficient", mean=0.5 * factor), 40)
    assert UPDATED_BETA(design, 10, years=40, cracks=cracks) == pytest.approx(expected, abs=1e-6)


def test_khans_table_6_1_contradicts_the_shrp2_design():
    cores = [["Mix ID", "Cs (lb/yd³)", "D (1e-12 m²/s)"]]
    cores += zip(
        "ABCDE",
        (7.138, 7.192, 8.57, 10.781, 14.694),
        (33.68, 15.18, 7.64, 0.1938, 0.3196),
        strict=True,
    )
    with pytest.warns(ModelWarning, match="Apparent diffusion coefficient: the data contradict"):
        found = dict(REMAINING_LIFE(WITH_MIX, 10, cores))
    assert found["Verdict"] == "Does not meet β ≥ 1.3 now: no years are left"
    assert isinstance(found["Remaining life"], str)


@pytest.mark.parametrize(
    ("survey", "message"),
    [
        ((None, [1.2, 1.3, 1.1, 1.25]), "Cover: the data contradict .* 1.21 in.* expects 2 in"),
        ((None, [1.0, 3.0, 1.4, 2.6, 2.0]), "Cover: .* scattering far more"),
        ((fitted([APPARENT * 20] * 4),), "Apparent diffusion coefficient: the data contradict"),
        ((fitted([8e-12] * 9, [4] * 9), None, 30), "No corrosion at 30 years contradicts"),
        ((profile("%", 1 / 6),), '"%" is taken as percent of the concrete'),
        ((profile()[:4],), '"A" cannot be fitted, so only the chloride at the bar .* Too few'),
    ],
)
def test_the_user_is_told(survey, message):
    with pytest.warns(ModelWarning, match=message):
        UPDATED_BETA(WITH_MIX, 30, *survey)


def test_data_as_designed_raise_no_warning():
    with warnings.catch_warnings(action="error"):
        REMAINING_LIFE(SHRP2, 30, profile(), [1.8, 2.0, 2.3], 30)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((fixed(SHRP2, "Cover", 2), 30, None, [2.1]), "Cover is fixed"),
        ((SHRP2, 30, profile("ppm", 1e3)), "needs a Concrete density row"),
        ((WITH_MIX, 30, profile("% concrete", 1e3)), "which no concrete holds"),
        ((SHRP2, 30, [[5, 0.3], [10, 0.2]]), "no header row"),
        ((SHRP2, 30, [["Core", "Depth (mm)"], ["A", 5]]), "no column for Chloride"),
        ((SHRP2, 30, [["Core", "Depth", "Chloride"], ["A", 5, 1]]), "has no unit"),
        ((SHRP2, 30, None, [52, 48]), "which is no cover"),
        ((SHRP2, 30, None, None, 40), "only 30 years old"),
        ((fixed(SHRP2, "Initial chloride", 3), 30, None, None, 30), "all but certain"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        REMAINING_LIFE(*arguments)
