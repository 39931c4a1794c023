"""Where one model hands over to another."""

import numpy as np
import pytest
from scipy import stats
from scipy.special import erfc

from spanlife import udfs
from spanlife.core import InputError, ModelWarning
from support.life_tables import HEADER, warned, with_rows
from support.structures import YEAR
from support.tables import SHRP2

# No aging and no build-up, at the method's own 293 K: the time to corrosion is (x / 2z)² / D.
SLAB = with_rows(
    [HEADER],
    ("Thickness", "mm", 600),
    ("Cover", "mm", "Normal", 60, 15),
    ("D28", "1e-12 m²/s", 0.5),
    ("Decay index", None, 0),
    ("Temperature", "°C", 20),
    ("Surface chloride", "% concrete", 0.05 / erfc(1)),
    ("Build-up time", "yr", 0),
    ("Critical chloride", "% concrete", 0.05),
    ("Bar diameter", "mm", 16),
    ("Corrosion rate", "µA/cm²", 1),
    ("Tensile strength", "MPa", 3.3),
    ("Effective modulus", "MPa", 9000),
)
WILLIAMSON = with_rows(SLAB, ("Propagation model", None, "Williamson"), ("Damage limit", "%", 12))
FIRST_2_PERCENT = ((0.06 + 0.015 * stats.norm.ppf(0.02)) / 2) ** 2 / (0.5e-12 * YEAR)


def test_williamsons_period_runs_from_the_first_two_percent_of_the_deck():
    found = dict(udfs.PROP_TIMELINE(WILLIAMSON))
    assert found["Initiation"] == pytest.approx(FIRST_2_PERCENT, rel=0.01)
    assert found["To the limit"] == pytest.approx(15.7, abs=0.05)
    assert found["Service life"] < udfs.INITIATION_YEARS(WILLIAMSON)


def test_the_cost_comparison_starts_patching_from_there_too():
    _, row = udfs.LCC_COMPARE(WILLIAMSON)
    assert row[4] == pytest.approx(FIRST_2_PERCENT, rel=0.02)
    assert row[5] == pytest.approx(dict(udfs.PROP_TIMELINE(WILLIAMSON))["Service life"], rel=0.01)


def test_with_no_scatter_williamson_is_doubtful():
    table = with_rows(WILLIAMSON, ("Cover", "mm", 60))
    assert "with no scatter" in warned(udfs.PROP_TIMELINE, table)
    assert udfs.LCC_COMPARE(table, table="verdict").startswith("Doubtful")


@pytest.mark.parametrize("limit", [0.3, 0.5, 0.7])
def test_liu_and_hu_say_why_they_cannot_answer(limit):
    table = with_rows(SLAB, ("Propagation model", None, "Hu"), ("Crack width limit", "mm", limit))
    with pytest.raises(InputError, match="at Liu's first crack, since their laws of rust"):
        udfs.PROP_TIMELINE(table)
    wider = with_rows(table, ("Crack width limit", "mm", 1 + limit))
    assert "do not join" in warned(udfs.PROP_TIMELINE, wider)


def test_a_coated_bar_with_its_own_rate_outlasts_a_black_one_with_no_doubt_of_that():
    table = with_rows(SLAB, ("Propagation model", None, "Liu"))
    bars = [
        ["Alternative", "Steel", "Corrosion rate (µA/cm²)"],
        ["Black"],
        ["Coated", "Epoxy", 0.3],
    ]
    _, black, coated = udfs.LCC_COMPARE(table, bars)
    assert coated[5] > black[5]
    assert "no credit" not in warned(udfs.LCC_COMPARE, table, bars)


def test_the_delamination_band_is_that_of_decks_with_one_aging_exponent_and_temperature():
    """SHRP2's inputs, by plain simulation of 1,024 large decks with 1,024 spots on each."""
    points = iter(stats.norm.ppf(stats.qmc.Sobol(7, seed=2).random(1024)).T)

    def scores(shape):
        return next(points).reshape(shape)

    def beta(mean, sd, lower, upper, u):
        share, spread = (mean - lower) / (upper - lower), sd / (upper - lower)
        size = share * (1 - share) / spread**2 - 1
        return lower + (upper - lower) * stats.beta(size * share, size * (1 - share)).ppf(
            stats.norm.cdf(u)
        )

    deck, spot = (-1, 1), (1, -1)
    kelvin = (58.3 + 15.7 * scores(deck) + 459.67) / 1.8
    d = np.exp((4800 + 700 * scores(deck)) * (1 / 293 - 1 / kelvin))
    d = d * (0.0767 / 94) ** beta(0.65, 0.15, 0, 1, scores(deck)) * 1e-11 * (1 + 0.2 * scores(spot))
    surface = 1.75 / np.sqrt(1.25) * np.exp(np.sqrt(np.log(1.25)) * scores(spot))
    share = erfc(0.0254 * (2 + 0.24 * scores(spot)) / (2 * np.sqrt(d * 94 * YEAR)))
    damaged = (0.1 + (surface - 0.1) * share >= beta(0.6, 0.15, 0.2, 2, scores(spot))).mean(axis=1)
    _, (_, *found) = udfs.FIB_DAMAGE(SHRP2, 100, 6, None, 50, 12)
    assert found == pytest.approx([damaged.mean(), *np.quantile(damaged, [0.05, 0.95])], abs=0.03)


def test_freeze_thaw_warns_of_a_guessed_hydration_and_of_too_wide_a_spacing():
    words = warned(udfs.FREEZE_SPACING, 0.01, 6, 6500, 0.35, 28, None, None, "US")
    assert "extrapolated from w/cm 0.45 and 0.50 to 0.35" in words
    assert "over 0.014 in" in words
    assert "customary limit is 0.008 in" in words
    assert udfs.FREEZE_SPACING(0.01, 6, 6500, 0.35, 28, 0.65, None, "US") == pytest.approx(
        0.0057, abs=0.0001
    )
    assert not warned(udfs.FREEZE_PF, 0.2, 6, 31, 0.47)
    with pytest.warns(ModelWarning, match=r"\(row 2 of the range\) is over 0.014 in"):
        udfs.FREEZE_PF([[0.2], [0.4]], 6, 31, 0.47)
