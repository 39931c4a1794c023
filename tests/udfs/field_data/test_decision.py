"""From a survey to a decision: the evidence beside the cores, and the options."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.special import erfc

from spanlife.core import InputError, decision, field_data
from spanlife.core.decision import treatments
from spanlife.core.decision.spots import Spots as Sampled
from spanlife.core.field_data.several_ages import aging_trend
from spanlife.udfs import (
    DECK_CONDITION,
    DECK_OPTIONS,
    HALF_CELL,
    REMAINING_LIFE,
    UPDATED_BETA,
    UPDATED_INPUTS,
    UPDATED_VERDICT,
)
from spanlife.udfs.chloride.table import read_fib_table
from support import repaired_decks as known
from support.structures import AGE, DESIGN, YEAR, Spots
from support.tables import SHRP2

pytestmark = pytest.mark.filterwarnings("ignore::spanlife.core.ModelWarning")
FITS = ["Core", "Surface chloride (% binder)", "Diffusion coefficient (m²/s)", "Age (yr)"]
SCATTER = (0.8, 0.9, 1.0, 1.1, 1.25)


def fits(d, surface=1.8, age=None):
    return [FITS, *([f"{n} at {age}", surface * k, d * k, age] for n, k in enumerate(SCATTER))]


SOUND, MIDDLING, SALTY = fits(1e-13), fits(3e-13), fits(2e-12, 3)


def options(cores, table=known.OPTIONS, years=75, **more):
    return {row[0]: row[1:] for row in DECK_OPTIONS(DESIGN, AGE, table, cores, years=years, **more)}


def with_row(label, value):
    return [[*row[:2], value] if row[0] == label else row for row in known.OPTIONS]


def grid(share_active, other=-100.0):
    count = round(100 * share_active)
    return [[-450.0]] * count + [[other]] * (100 - count)


def test_the_condition_gives_each_cores_chloride_at_the_bar_and_the_share_that_corrodes():
    found = dict(DECK_CONDITION(DESIGN, AGE, MIDDLING))
    expected = 0.1 + 1.7 * erfc(0.0508 / (2 * math.sqrt(3e-13 * AGE * YEAR)))
    assert found["2 at None"] == pytest.approx(expected)
    beta = UPDATED_BETA(DESIGN, AGE, MIDDLING, years=AGE + 20)
    assert found["Steel corroding in 20 years"] == pytest.approx(erfc(beta / 2**0.5) / 2)
    assert "too late for sealing" in dict(DECK_CONDITION(DESIGN, AGE, SALTY))["In a sentence"]


def test_with_no_cores_the_next_measurement_is_cores():
    assert dict(DECK_CONDITION(SHRP2, AGE))["To measure next"].startswith("Take 6 more cores")


@pytest.mark.parametrize("more", [{}, {"no_corrosion_age": 25}, {"delaminated_pct": 4}])
@pytest.mark.slow
def test_doing_nothing_gives_the_remaining_life_and_so_does_a_sealer_that_seals_nothing(more):
    left = dict(REMAINING_LIFE(DESIGN, AGE, MIDDLING, **more))["Remaining life"]
    found = options(MIDDLING, [*known.OPTIONS, ["Sealer efficiency", "%", 0.0]], **more)
    assert found["Do nothing"][0] == pytest.approx(left)
    assert found["Seal now"][0] == pytest.approx(left, abs=0.01)
    assert left < found["Thin overlay or membrane now"][0] < found["Mill and overlay now"][0]


@pytest.mark.parametrize("zone", [0, 0.01])
@pytest.mark.parametrize("work", ["sealed", "overlay"])
def test_chloride_keeps_moving_as_a_plain_solver_has_it(work, zone):
    spots, truth = Spots(np.random.default_rng(4).standard_normal((7, 80))), known.Truth(zone)
    spots.surface *= 2.5
    bare = known.at_bar(spots, known.profiles(spots, truth))
    before, ones = known.onsets(bare, spots.critical), np.ones(80)
    after = known.at_bar(spots, known.profiles(spots, truth, work, AGE))
    first = spots.apparent * AGE**spots.aging * YEAR
    ours = Sampled(
        before,
        spots.cover,
        zone * ones,
        spots.surface,
        0.1 * ones,
        spots.critical,
        first,
        1 - spots.aging,
        spots.warmth,
    )
    if work == "sealed":
        after, found = (bare + after) / 2, treatments.under_barriers(ours, [0.5], AGE, 1000)[0]
    else:
        new = treatments.Overlay(4e-12 * spots.warmth * 0.0767**0.45 * YEAR, 0.55 * ones)
        found = treatments.under_overlay(ours, new, known.MILLED, known.PLACED, AGE, 1000)
    expected = known.onsets(after, spots.critical, AGE)
    # A spot on the brink may just touch its threshold under one solver, and not under the other.
    compared = (before > AGE + 3) & (expected < 500)
    assert compared.sum() >= 4
    assert found[compared] == pytest.approx(expected[compared], rel=0.06)


def test_costs_match_closed_forms():
    found, rate = options(fits(1e-14, 0.5)), 1.018 / 1.02
    assert found["Replace the deck now"][2] == pytest.approx(970 * (1 - rate**50 / 3))
    assert found["Mill and overlay now"][2] == pytest.approx(150 * (1 + rate**25), abs=2)
    assert found["Seal now"][2] == pytest.approx(7 * sum(rate**n for n in range(0, 50, 5)), abs=2)
    assert found["Recommendation"][0].startswith("Do nothing")
    assert sum(row[3] for row in [*found.values()][5:]) == pytest.approx(1)


def test_a_ruined_deck_is_replaced_and_is_too_late_to_seal():
    found = options(SALTY, delaminated_pct=70)
    assert found["Recommendation"][0].startswith("Replace the deck now")
    assert found["Seal now"][0] == 0
    assert found["Last year for a sealer, from today"][0] == "Not enough, even now"


@pytest.mark.slow
def test_the_depth_and_the_last_year_just_reach_the_design_life():
    cores = fits(4e-13)
    found = options(cores, years=120)
    depth = found["Milling depth needed (mm)"][0]
    last = found["Last year for the overlay, from today"][0]

    def life(milled, later=10.0, when="now"):
        table = [row for row in with_row("Milling depth", milled) if row[0] != "Overlay thickness"]
        table += [["Overlay thickness", "mm", milled + 12], ["Later means in", "yr", later]]
        return options(cores, table)[f"Mill and overlay {when}"][0]

    assert life(depth - 3) < 90 <= life(depth)
    assert (
        life(32.0, last + 1, f"in {last + 1:g} years")
        < 90
        <= life(32.0, last, f"in {last:g} years")
    )


def test_with_no_prices_the_least_work_that_suffices_is_named():
    found = options(SOUND, None)
    assert found["Do nothing"][2] == "No price"
    assert "enter the Deck area and Replacement price" in found["Recommendation"][0]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (with_row("Milling depth", 250.0), "the deck is only 200 mm thick"),
        (with_row("Milling depth", 90.0), "leaves 4.8 mm of cover"),
        (with_row("Deck thickness", 40.0), "no more than the cover"),
        (with_row("Overlay price", -5.0), "Overlay price"),
        (with_row("Overlay life", None), 'has no "Overlay life"'),
    ],
)
def test_an_impossible_option_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        options(MIDDLING, table)


def test_the_python_call_gives_the_same_decision():
    cores = field_data.Cores(lab_fits=tuple(field_data.LabFit(*row[:3]) for row in MIDDLING[1:]))
    survey = field_data.assess(read_fib_table(DESIGN).inputs, AGE, cores)
    decided = decision.assess(survey.structure, {"deck_area": 1, "replacement_price": 970}, 75)
    assert decided.options[0].cost == pytest.approx(options(MIDDLING)["Do nothing"][2])


def aged(exponent, growth=0.0):
    rows = (
        fits(2e-13 * (30 / t) ** exponent, 1.8 * (t / 30) ** growth, t)[1:] for t in (3, 10, 30)
    )
    return [FITS, *(row for each in rows for row in each)]


def test_cores_of_several_ages_move_the_aging_exponent_towards_their_slope():
    def exponent(cores):
        return next(r[3] for r in UPDATED_INPUTS(DESIGN, AGE, cores) if r[0] == "Aging exponent")

    assert exponent(aged(0.2)) < exponent(aged(0.45)) < exponent(aged(0.7))
    lives = [dict(REMAINING_LIFE(DESIGN, AGE, aged(a)))["Remaining life"] for a in (0.2, 0.7)]
    assert lives[0] < lives[1]


def test_the_slope_updates_the_exponent_as_bayes_rule_on_a_grid_does():
    ages, alphas = np.array([5.0, 5, 30, 30]), np.linspace(-1, 2, 3001)
    prior = SimpleNamespace(dof=1e9, scatter=0.09, weight=1)
    trend = aging_trend(ages, ages**-0.2, 0.5, 0.15, prior)
    x = np.log(ages) - np.log(ages).mean()
    log_density = -((alphas - 0.5) ** 2) / 0.15**2 - (alphas - 0.2) ** 2 * (x @ x) / 0.18
    assert 0.5 + 0.15 * trend.centre == pytest.approx(
        np.average(alphas, weights=np.exp(log_density))
    )


@pytest.mark.parametrize(
    ("cores", "more", "words"),
    [
        (aged(-0.5), {}, "the cores' ages contradict"),
        (aged(0.45, 0.5), {}, "surface chloride has grown"),
        (SOUND, {"half_cell": grid(0.6)}, "Half-cell: 60% of the readings"),
        (SALTY, {"half_cell": grid(0)}, "Half-cell: 0% of the readings"),
        (SOUND, {"delaminated_pct": 30}, "Chain drag: 30% of the area"),
        (SALTY, {"delaminated_pct": 0}, "Chain drag: 0% of the area"),
        (MIDDLING, {"half_cell": grid(0.12), "no_corrosion_age": 30}, "so it is not counted"),
    ],
)
def test_evidence_that_contradicts_the_rest_makes_the_verdict_doubtful(cores, more, words):
    with pytest.warns(UserWarning, match=words):
        verdict = UPDATED_VERDICT(DESIGN, AGE, cores, years=35, **more)
    assert verdict.startswith("Doubtful")


def test_signs_of_corrosion_count_and_signs_of_none_never_lengthen_a_life():
    found = dict(DECK_CONDITION(DESIGN, AGE, SOUND, delaminated_pct=30))
    assert found["Steel corroding today"] >= 0.3
    agreeing = {"half_cell": grid(0), "delaminated_pct": 0}
    assert REMAINING_LIFE(DESIGN, AGE, SOUND, **agreeing) == REMAINING_LIFE(DESIGN, AGE, SOUND)


LABELLED = [[None, "B", "D", "F"], [2.0, -542.0, -350.0, -200.0], [4.0, -199.0, None, -120.0]]


@pytest.mark.parametrize(
    "readings",
    [LABELLED, [["Potential (V)"], [-0.542], [-0.35], [-0.2], [-0.199], [-0.12]]],
)
def test_half_cell_readings_are_classed_by_astm_c876(readings):
    assert [row[1] for row in HALF_CELL(readings)] == pytest.approx([0.2, 0.4, 0.4, 5, -542])


@pytest.mark.parametrize(
    ("readings", "message"),
    [
        ([[420.0], [380.0], [150.0]], "minus signs"),
        ([["mV vs Ag/AgCl"], [-300.0]], "another electrode"),
        ([[-300.0], [-3000.0]], "cannot give"),
        ([["Potential (V)"], [-300.0]], "says volts"),
    ],
)
def test_half_cell_readings_that_cannot_be_right_are_refused(readings, message):
    with pytest.raises(InputError, match=message):
        HALF_CELL(readings)


@pytest.mark.parametrize("label", ["Total", "Average", "Min."])
def test_a_summary_row_under_a_grid_is_never_taken_for_readings(label):
    grid = [["Station", "A", "B"], ["0+00", -120, -180], ["0+05", -130, -360], [label, -250, -540]]
    with pytest.raises(InputError, match="row 4, column 1"):
        HALF_CELL(grid)
