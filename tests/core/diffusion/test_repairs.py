from dataclasses import replace

import numpy as np
import pytest
from scipy.special import erf, erfc

from spanlife.addin.validation.cases.life_365 import CASE_2, MONTHS, two_layers
from spanlife.core.diffusion import (
    Concrete,
    Element,
    Repair,
    Surface,
    chloride_profile,
    initiation_years,
    layered,
)
from spanlife.core.diffusion.element import batches
from spanlife.core.diffusion.solve import SAMPLING, corrosion
from spanlife.core.units import SECONDS_PER_YEAR
from spanlife.udfs.diffusion.table import read_life_table
from support.plain_diffusion import plain_run

MM2_A_YEAR = 1e-6 / SECONDS_PER_YEAR
STEADY = Element("Slab", 0.5, 0.05, Concrete(40 * MM2_A_YEAR, 0), Surface(1.0), 0.1)
SECOND = read_life_table(CASE_2, MONTHS).element
SEALED = Concrete(1e-30, 0)


def contents(element, years):
    """The chloride held under each m² at each repair, and at the end."""
    batch = next(batches(element, 1))
    sections = (spell.section for spell in layered.spells(batch, years, batch.cover, 3))
    return [(section.chloride * section.volumes).sum() for section in sections]


@pytest.mark.parametrize("d_overlay", [2, 10, 150])
def test_an_overlay_meets_the_two_layer_closed_form(d_overlay):
    overlaid = replace(STEADY, repairs=(Repair(0, 0, 0.025, Concrete(d_overlay * MM2_A_YEAR, 0)),))
    found = chloride_profile(overlaid, np.array([0.075]), 80)
    assert found == pytest.approx(two_layers(80, 25, d_overlay), rel=1e-3)


def test_halving_the_cells_and_steps_quarters_the_error():
    overlay = Repair(0, 0, 0.025, Concrete(10 * MM2_A_YEAR, 0))
    overlaid, exact = replace(STEADY, repairs=(overlay,)), two_layers(15, 25, 10)
    errors = [
        chloride_profile(overlaid, np.array([0.075]), 15, r)[0] / exact - 1 for r in (1, 2, 4, 8)
    ]
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.3)


def test_chloride_left_behind_moves_out_into_the_repair_as_two_touching_solids_do():
    repair = Repair(0, 0.1, 0.1, Concrete(10 * MM2_A_YEAR, 0), restarts=True)
    element = replace(STEADY, cover=0.1, initial=0.3, surface=Surface(0.0), repairs=(repair,))
    joint, x = 0.3 * 40**0.5 / (40**0.5 + 10**0.5), np.array([0, 0.005, 0.01, 0.02])
    outwards = joint * erfc(x / (2 * np.sqrt(10e-6 * 10)))
    inwards = joint + (0.3 - joint) * erf(x / (2 * np.sqrt(40e-6 * 10)))
    assert chloride_profile(element, 0.1 - x, 10) == pytest.approx(outwards, rel=2e-3)
    assert chloride_profile(element, 0.1 + x, 10) == pytest.approx(inwards, rel=2e-3)


def test_chloride_left_behind_goes_on_to_start_corrosion_under_a_perfect_seal():
    assert 9 < initiation_years(replace(STEADY, repairs=(Repair(9, 0, 0.02, SEALED),)), 100) < 13


@pytest.mark.parametrize("shape", ["Slab", "Circular column"])
def test_mass_is_conserved_through_any_number_of_repairs(shape):
    repairs = tuple(
        Repair(10 + 7 * i, 0.004 * (i % 3), 0.01 + 0.003 * i, SEALED) for i in range(12)
    )
    first, *later = contents(replace(SECOND, shape=shape, repairs=repairs), 150)
    assert later == pytest.approx([first] * 12, rel=1e-10)


def test_removal_takes_away_exactly_the_chloride_within_its_depth():
    reach = 2 * np.sqrt(40e-6 * 10)
    z = 0.02 / reach
    before, after = contents(replace(STEADY, repairs=(Repair(10, 0.02, 0.02, SEALED),)), 50)
    assert before == pytest.approx(reach / np.sqrt(np.pi), rel=3e-4)
    assert after == pytest.approx(
        reach * (np.exp(-(z**2)) / np.sqrt(np.pi) - z * erfc(z)), rel=3e-4
    )


@pytest.mark.parametrize("shape", ["Slab", "Circular column"])
def test_the_grid_agrees_with_the_gridless_solution_until_the_first_repair(shape):
    bare = replace(SECOND, shape=shape, surface=Surface(0.8, 9, 0.9, 5, 2))
    late = replace(bare, repairs=(Repair(60, 0.03, 0.03, bare.concrete),))
    assert initiation_years(late, 150) == pytest.approx(initiation_years(bare, 150), rel=5e-4)


def test_repairs_with_their_own_ages_agree_with_a_plain_monthly_loop():
    mixes = {60: (0.05, 3e-12, 0.4), 246: (0.025, 2e-12, 0.2)}
    case = {
        "thickness": 0.2, "cover": 0.06, "d28": 8e-12, "m": 0.2, "critical": 0.05,
        "surface": lambda years: 0.8 * min(years / 7.4, 1), "temperatures": MONTHS[0],
    }  # fmt: skip
    expected, _ = plain_run({**case, "repairs": mixes}, nodes=400, stop=True)
    repairs = tuple(Repair(month / 12, d, d, Concrete(*mix)) for month, (d, *mix) in mixes.items())
    element = replace(
        SECOND, thickness=0.2, cover=0.06, concrete=Concrete(8e-12, 0.2), repairs=repairs
    )
    assert expected > 30
    assert initiation_years(element, 150) == pytest.approx(expected, rel=1e-3)


def test_replacing_nearly_everything_with_a_fresh_surface_starts_the_same_life_again():
    anew = Repair(5, 0.2, 0.2, SECOND.concrete, restarts=True, build_up=7.4)
    renewed = initiation_years(replace(SECOND, repairs=(anew,)), 150)
    assert renewed == pytest.approx(5 + initiation_years(SECOND, 150), rel=5e-4)


def test_only_a_repair_past_the_bar_stops_corrosion():
    deep = np.array([0.03, 0.09])
    found = corrosion(replace(SECOND, repairs=(Repair(20, deep, deep, Concrete(1e-12, 0.3)),)), 60)
    assert found.stopped.tolist() == [[False], [True]]
    assert found.onsets[:, 1].tolist() == [20, np.inf]


def test_runs_do_not_depend_on_their_neighbours():
    def element(year, depth):
        return replace(SECOND, repairs=(Repair(year, depth, 0.06, Concrete(2e-12, 0.3)),))

    runs = np.array([[2, 0.0], [5, 0.04], [7.5, 0.09], [400, 0.02]])
    alone = [initiation_years(element(*run), 300, SAMPLING)[0] for run in runs]
    assert initiation_years(element(*runs.T), 300, SAMPLING) == pytest.approx(alone, rel=1e-8)


COLUMN = replace(STEADY, shape="Square column", thickness=0.4, cover=0.05)


def test_a_square_columns_corner_under_a_harmless_repair_matches_the_closed_form():
    film = replace(COLUMN, repairs=(Repair(0.2, 0, 1e-4, Concrete(1e-8, 0)),))
    assert initiation_years(film, 300) == pytest.approx(initiation_years(COLUMN, 300), rel=0.004)


@pytest.mark.slow
def test_a_jacket_on_a_square_column_matches_explicit_differences():
    step, year, old, new = 0.0025, 365.25 * 86400, 8e-12, 2e-12
    x = np.arange(-4, 60) * step + step / 2
    depth, chloride = np.minimum.outer(x, x), np.zeros((64, 64))
    for years, top, joint in ((3, 0, 0), (12, -0.01, 0.03)):
        chloride[depth < joint] = 0
        slowness = np.where(depth < top, 0, np.where(depth < joint, 1 / new, 1 / old))
        for _ in range(years * 400):
            flow = np.zeros_like(chloride)
            for field, slow, out in ((chloride, slowness, flow), (chloride.T, slowness.T, flow.T)):
                field = np.pad(np.where(slow > 0, field, 1), ((1, 0), (0, 0)), constant_values=1)
                slow = np.pad(slow, ((1, 0), (0, 0)))
                flux = -2 * np.diff(field, axis=0) / np.maximum(slow[1:] + slow[:-1], 1e-30)
                out += flux - np.pad(flux[1:], ((0, 1), (0, 0)))
            chloride += flow * year / 400 / step**2
    repair = Repair(3, 0.03, 0.04, Concrete(new, 0))
    column = Element(
        "Square column", 0.3, 0.05, Concrete(old, 0), Surface(1), 0.5, repairs=(repair,)
    )
    found = chloride_profile(column, x[[12, 20, 24]] + 0.01, 15)
    assert found == pytest.approx(np.diag(chloride)[[12, 20, 24]], rel=0.02)
