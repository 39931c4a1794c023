"""What was measured is never dropped, pooled or overruled to the unsafe side."""

import math

import numpy as np
import pytest
from scipy.optimize import curve_fit
from scipy.special import erfc

from spanlife.core import InputError, ModelWarning
from spanlife.udfs import (
    AGING_FIT,
    CHLORIDE_CORES,
    CHLORIDE_FIT,
    DELAM_FIT,
    FIB_CORES,
    MARKOV_FIT,
    RATING_FIT,
    REMAINING_LIFE,
    SAMPLE_FIT,
    SAMPLE_ROW,
    UPDATED_INPUTS,
    UPDATED_VERDICT,
)
from support.life_tables import warned
from support.structures import YEAR
from support.tables import SHRP2, fixed

HEADER = ["Core", "Depth (mm)", "Chloride (% binder)"]
MM = [5.0, 13.0, 20.0, 28.0, 38.0, 50.0, 62.0]
CURVES = {"A": (1.6, 1.5e-13), "B": (1.9, 2e-13), "C": (1.4, 1.8e-13), "D": (1.7, 1.3e-13)}
WITH_ZONE = fixed(SHRP2, "Transfer function", 0.4)


def core(name, surface, d, zone=0.0, years=30, depths=MM):
    reach = 2000 * math.sqrt(d * years * YEAR)
    return [[name, x, 0.1 + (surface - 0.1) * erfc(max(x - zone, 0) / reach)] for x in depths]


def cores(zone=0.0, depths=MM):
    return [HEADER, *(r for n, c in CURVES.items() for r in core(n, *c, zone, depths=depths))]


def lab_fits(column="Surface chloride"):
    rows = ([name, *curve] for name, curve in CURVES.items())
    return [["Core", f"{column} (% binder)", "Diffusion coefficient (m²/s)"], *rows]


def life(*arguments):
    found = dict(REMAINING_LIFE(*arguments))["Remaining life"]
    return found if isinstance(found, float) else 0.0 if "None" in found else math.inf


def flat(name, level):
    return [[name, x, level * (1 + 0.02 * (-1) ** i)] for i, x in enumerate(MM)]


@pytest.mark.parametrize(
    "bad",
    [
        flat("X", 1.3),
        [["X", x, 0.8 + x / 100] for x in MM],
        [["X", 50.8, 1.3]],
        [["X", 13.0, 1.5], ["X", 55.0, 1.2]],
    ],
    ids=["flat", "rising", "one reading", "two readings"],
)
def test_one_core_in_five_far_over_the_threshold_leaves_no_life(bad):
    """A fifth of the steel has started, where β = 1.3 allows a tenth."""
    assert life(SHRP2, 30, cores()) > 50
    assert life(SHRP2, 30, cores() + bad) == 0
    assert 'in "X", against a critical 0.6' in warned(REMAINING_LIFE, SHRP2, 30, cores() + bad)


def test_an_unfitted_core_says_how_much_is_at_the_bar():
    note = FIB_CORES(SHRP2, 30, [HEADER, ["X", 40.8, 1.0], ["X", 60.8, 0.5]])[1][-1]
    assert note.startswith("Counted by its 0.75 % binder at the bar")


def test_the_more_an_unfitted_core_holds_the_shorter_the_life():
    lives = [life(SHRP2, 30, cores() + flat("X", c)) for c in (0.05, 0.12, 0.2, 0.4, 0.8)]
    assert lives == sorted(lives, reverse=True)
    assert lives[0] >= life(SHRP2, 30, cores()) > lives[2]
    assert UPDATED_VERDICT(SHRP2, 30, cores() + flat("X", 0.05), years=40).startswith("Doubtful")


@pytest.mark.parametrize("design", [SHRP2, WITH_ZONE], ids=["no zone", "zone"])
@pytest.mark.parametrize("depths", [MM, MM[1:]], ids=["shallow", "deep"])
def test_readings_and_a_laboratorys_fit_give_the_same_life(design, depths):
    expected = life(SHRP2, 30, lab_fits())
    assert 0 < expected < math.inf
    assert life(design, 30, cores(depths=depths)) == pytest.approx(expected, rel=1e-4)
    assert life(design, 30, lab_fits()) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("depths", [MM, MM[1:]], ids=["shallow", "deep"])
def test_cores_that_show_the_zone_keep_it_as_readings_or_as_a_fit_from_its_depth(depths):
    readings = cores(10.16, depths)
    expected = life(WITH_ZONE, 30, lab_fits("Cs at transfer depth"))
    assert life(WITH_ZONE, 30, readings) == pytest.approx(expected, rel=1e-4)
    assert UPDATED_INPUTS(WITH_ZONE, 30, readings)[5][3] == 0.4
    assert "Transfer" not in warned(REMAINING_LIFE, WITH_ZONE, 30, readings)


def test_a_fit_from_the_surface_cannot_tell_a_zone_so_it_takes_the_shorter_life():
    """Two decks get the same fit from a laboratory, though only one has the zone."""
    deep = MM[1:]
    zoned, plain, fits = cores(10.16, deep), [HEADER], lab_fits()[:1]
    for name in CURVES:
        depths, chlorides = zip(*(row[1:] for row in zoned if row[0] == name), strict=True)
        (surface, d), _ = curve_fit(
            lambda x, surface, d: [row[2] for row in core("", surface, d * 1e-13, depths=x)],
            depths[1:],
            chlorides[1:],
            (2, 3),
        )
        plain += core(name, surface, d * 1e-13, depths=deep)
        fits.append([name, surface, d * 1e-13])
    assert life(WITH_ZONE, 30, fits) == pytest.approx(life(WITH_ZONE, 30, plain), rel=1e-4)
    assert life(WITH_ZONE, 30, fits) < life(WITH_ZONE, 30, zoned)
    assert "enter the readings" in warned(REMAINING_LIFE, WITH_ZONE, 30, fits)


def test_shallow_readings_that_contradict_the_zone_are_named():
    verdict = UPDATED_VERDICT(WITH_ZONE, 30, cores(), years=40)
    assert verdict.startswith("Doubtful")
    assert 'the shallow readings of "A", "B", "C" and 1 more contradict it' in verdict
    assert UPDATED_INPUTS(WITH_ZONE, 30, cores())[5][3] == 0
    mostly = cores(10.16) + core("X", 1.6, 1.5e-13)
    assert 'readings of "X" contradict' in warned(REMAINING_LIFE, WITH_ZONE, 30, mostly)


@pytest.mark.parametrize("d", [6e-13, 1.2e-12, 2e-11])
def test_no_corrosion_seen_cannot_overrule_the_cores(d):
    bad = [HEADER, *(row for i in range(4) for row in core(f"C{i}", 2.4, d * (1 + i / 10)))]
    without, seen = (dict(REMAINING_LIFE(SHRP2, 30, bad, None, age)) for age in (None, 30))
    assert (seen["β now"], seen["Remaining life"]) == (without["β now"], without["Remaining life"])
    assert seen["Verdict"].startswith("Doubtful")
    assert "contradicts the cores" in seen["Verdict"]
    assert len(seen["Verdict"]) <= 255


def test_an_inspection_is_not_what_meets_a_stricter_target():
    verdict = UPDATED_VERDICT(SHRP2, 30, cores(), None, 30, 30.1, 3)
    assert verdict.startswith("Doubtful")
    assert "rests on the age with no corrosion" in verdict


def two_ages(heading, ages=(2, 5)):
    rows = [[*r, age] for age in ages for r in core("M", 0.9, 2e-12, years=age)]
    return [[*HEADER, heading], *rows]


def test_one_core_at_two_ages_is_two_profiles():
    _, *rows = CHLORIDE_CORES(two_ages("Age (years)"), None, 0.1)
    assert [row[0] for row in rows] == ["M at 2 yr", "M at 5 yr"]
    assert [row[1:3] for row in rows] == [pytest.approx([0.9, 2e-12], rel=1e-5, abs=0)] * 2
    with pytest.warns(ModelWarning, match="own ages are used"):
        assert CHLORIDE_CORES(two_ages("Exposure_years"), 3, 0.1)[1:] == rows


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CHLORIDE_CORES(two_ages("Sampled"), 5), '"M" has readings at the same depth'),
        (lambda: CHLORIDE_CORES([row[1:] for row in cores()], 30), "at the same depth"),
        (
            lambda: CHLORIDE_FIT(*([r[i] for r in two_ages("")[1:]] for i in (1, 2)), 5),
            "same depth",
        ),
        (lambda: CHLORIDE_CORES(two_ages("Age (weeks)"), 5), "does not fit"),
        (lambda: REMAINING_LIFE(SHRP2, 2, two_ages("Age (yr)")), "but the survey's age is 2"),
        (lambda: REMAINING_LIFE(SHRP2, 30, lab_fits() + lab_fits()[1:2]), "would count twice"),
    ],
)
def test_repeated_keys_are_not_pooled(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_repeated_tests_that_agree_are_fitted_with_a_warning():
    with pytest.warns(ModelWarning, match="fitted as repeats"):
        _, row = CHLORIDE_CORES([HEADER, *core("A", 1.6, 5e-13) * 2], 30, 0.1)
    assert row[1] == pytest.approx(1.6)


GRID = [[2.1, 1.9, 2.3, 2.0], [1.8, 2.2, 2.0, 2.1], [2.0, 1.7, 1.9, 2.4], [2.2, 2.0, 1.8, 1.9]]
LABELLED = [[5.0 * i, *row] for i, row in enumerate(GRID, 1)]


@pytest.mark.parametrize("corner", [None, "Station", "Cover (in)"])
def test_stations_around_a_grid_are_not_readings(corner):
    grid = [[corner, 2.0, 4.0, 6.0, 8.0], *LABELLED]
    assert UPDATED_INPUTS(SHRP2, 30, None, grid) == UPDATED_INPUTS(SHRP2, 30, None, GRID)
    assert dict(SAMPLE_FIT(grid))["Count"] == 16


@pytest.mark.parametrize(
    "grid",
    [
        [[i + 1.0, *row] for i, row in enumerate(GRID)],
        [[1.0, 2.0, 3.0, 4.0], *GRID],
        [[0.0, 2.0, 4.0, 6.0, 8.0], *LABELLED],
        [["Cover (in)"] * 5, *([i + 1.0, *row] for i, row in enumerate(GRID))],
    ],
)
def test_an_edge_that_may_be_stations_is_refused(grid):
    with pytest.raises(InputError, match="like station numbers"):
        UPDATED_INPUTS(SHRP2, 30, None, grid)


def test_uneven_stations_in_the_range_of_the_readings():
    stations = ([station, *row] for station, row in zip((1.5, 1.8, 2.4, 2.5), GRID, strict=True))
    assert dict(SAMPLE_FIT([[None, 1.6, 1.9, 2.0, 2.6], *stations]))["Count"] == 16


def test_readings_under_no_heading_are_not_left_out_in_silence():
    grid = [["Station", "Cover (in)", None, None, None], *LABELLED]
    assert "column 3 has numbers but no heading" in warned(UPDATED_INPUTS, SHRP2, 30, None, grid)


def test_real_grids_are_seldom_taken_for_stations():
    rng, refused = np.random.default_rng(0), 0
    for _ in range(500):
        grid = rng.normal(55, 7, rng.integers(3, 9, 2)).round()
        try:
            assert dict(SAMPLE_FIT(grid.tolist(), "Normal"))["Count"] == grid.size
        except InputError:
            refused += 1
    assert refused <= 2


@pytest.mark.parametrize(
    ("heading", "per_mm"),
    [
        ("Depth/cm", 0.1),
        ("Depth_cm", 0.1),
        ("DepthCm", 0.1),
        ("Depth in cm", 0.1),
        ("Depth - inches", 1 / 25.4),
        ('Depth (")', 1 / 25.4),
        ("Depth, in.", 1 / 25.4),
        ("Depth in the core", 1),
    ],
)
def test_a_unit_in_a_heading_is_read(heading, per_mm):
    _, depths, chlorides = zip(*core("A", 1.6, 5e-13), strict=True)
    found = CHLORIDE_FIT([heading, *(per_mm * x for x in depths)], ["Cl", *chlorides], 30, 0.1)
    assert found[1][1] == pytest.approx(5e-13, rel=1e-5, abs=0)


@pytest.mark.parametrize("heading", ["Cover/cm", "Cover meter readings, cm", "Cover in cm"])
def test_a_cover_surveys_heading_gives_its_unit(heading):
    column = [[heading], *([2.54 * cover] for cover in GRID[0])]
    assert UPDATED_INPUTS(SHRP2, 30, None, column)[4][3] == pytest.approx((2 + 8.3) / 5)


@pytest.mark.parametrize(
    "call",
    [
        lambda: CHLORIDE_FIT(["Depth (thou)", *MM], ["Cl", *MM[::-1]], 30),
        lambda: CHLORIDE_FIT(["Depth (1/16 in)", *MM], ["Cl", *MM[::-1]], 30),
        lambda: CHLORIDE_FIT(["Depth cm below top", *MM], ["Cl", *MM[::-1]], 30),
        lambda: CHLORIDE_FIT(["Depth (in), or cm if starred", *MM], ["Cl", *MM[::-1]], 30),
        lambda: DELAM_FIT(["Age (months)", 90, 120], ["Share", 0.01, 0.03]),
        lambda: RATING_FIT(["Age, weeks", *range(9)], ["Rating", *range(9, 0, -1)]),
        lambda: MARKOV_FIT(["Before", 7, 7], ["After", 7, 6], ["Gap (months)", 24, 24]),
        lambda: AGING_FIT(["Age (years)", 1, 2, 5], ["D (m²/s)", 9, 7, 5]),
        lambda: SAMPLE_ROW(["Cover (mm)", 50, 55, 47], "Cover", "in"),
        lambda: SAMPLE_ROW(["Strength (MPa)", 30, 35, 37], "Strength", "ksi"),
    ],
)
def test_a_unit_in_a_heading_that_is_not_read_is_refused(call):
    with pytest.raises(InputError, match="headed"):
        call()


def test_delaminated_shares_headed_in_percent_are_percent():
    ages = ["Age (years)", 9, 12, 15]
    expected = DELAM_FIT(ages, ["Share", 0.001, 0.004, 0.009])[0][1]
    assert DELAM_FIT(ages, ["Delaminated (%)", 0.1, 0.4, 0.9])[0][1] == pytest.approx(expected)
