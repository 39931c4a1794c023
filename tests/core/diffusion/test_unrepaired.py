import csv
from dataclasses import replace

import numpy as np
import pytest
from scipy.special import erfc

from spanlife.addin.validation.cases.life_365 import CASE_1, MONTHS
from spanlife.core.diffusion import Concrete, Element, Surface, chloride_profile, initiation_years
from spanlife.core.diffusion.build_up import share_at, years_to
from spanlife.core.diffusion.clock import clock_for
from spanlife.core.diffusion.element import SHAPES, batches
from spanlife.core.diffusion.solve import SAMPLING
from spanlife.core.units import SECONDS_PER_YEAR
from spanlife.udfs.diffusion.table import read_life_table
from support.plain_diffusion import plain_run
from support.workbooks import ROOT

ENGINE = ROOT.parent / "shared" / "data" / "life365_case1_monthly.csv"
FIRST = read_life_table(CASE_1, MONTHS).element
D = 40e-6 / SECONDS_PER_YEAR
STEADY = Element("Slab", 1.0, 0.05, Concrete(D, 0), Surface(1.0), 0.1)


@pytest.mark.skipif(not ENGINE.exists(), reason="the web engine's saved output is not here")
def test_every_month_has_the_web_engines_coefficient_and_surface_chloride():
    with ENGINE.open() as file:
        month, d, surface, at_bar = np.array(list(csv.reader(file))[1:], dtype=float).T
    batch = next(batches(FIRST, 1))
    tau = clock_for(batch.concrete, batch).at(np.arange(len(month) + 1.0)[None] / 12)[0]
    assert np.diff(tau) * 12 / SECONDS_PER_YEAR == pytest.approx(d, rel=1e-9, abs=0)
    assert share_at(batch.surface, month[None] / 12)[0] == pytest.approx(surface)
    ours = chloride_profile(FIRST, np.array([0.06]), month[-1] / 12)
    assert ours == pytest.approx(at_bar[-1], rel=0.05)


def _under_a_sealer(years):
    """Three applications of 90% over five years, on a surface that would fill in twelve."""
    t = (np.arange(4000) + 0.5) * years / 4000
    return min(years * np.where(t < 15, 1 - 0.9 * (1 - t % 5 / 5), 1).mean() / 12, 1)


@pytest.mark.parametrize(
    ("surface", "plain"),
    [
        (Surface(1.0, 10), lambda years: min(years / 10, 1)),
        (Surface(1.0, 6, 1.0, 20), lambda years: min(years**2 / 40 / 6, 1)),
        (Surface(1.0, 12, 0.9, 5, 3), _under_a_sealer),
    ],
    ids=["bare", "membrane", "sealer"],
)
def test_seasons_aging_and_barriers_agree_with_a_plain_monthly_loop(surface, plain):
    case = {"thickness": 0.08, "cover": 0.06, "d28": 5e-12, "m": 0.3, "critical": 0.2}
    expected, _ = plain_run({**case, "surface": plain, "temperatures": MONTHS[0]}, stop=True)
    element = replace(
        FIRST, thickness=0.08, concrete=Concrete(5e-12, 0.3), surface=surface, critical=0.2
    )
    assert expected > 25
    assert initiation_years(element, 150) == pytest.approx(expected, rel=5e-4)


def test_a_small_square_column_agrees_with_a_two_dimensional_grid():
    width, cells, years = 0.16, 64, 20
    steps = round(40e-6 * years / (width / cells) ** 2 * 6)
    c = np.zeros((cells + 1, cells + 1))
    for step in range(steps):
        c[[0, -1], :] = c[:, [0, -1]] = min(step / steps * years / 8, 1)
        around = c[:-2, 1:-1] + c[2:, 1:-1] + c[1:-1, :-2] + c[1:-1, 2:]
        c[1:-1, 1:-1] += (around - 4 * c[1:-1, 1:-1]) / 6
    column = replace(STEADY, shape="Square column", thickness=width, surface=Surface(1.0, 8))
    diagonal = chloride_profile(column, np.linspace(0, width / 2, 33), years)
    assert diagonal == pytest.approx(c.diagonal()[:33], rel=2e-3)


def test_a_profile_is_the_error_function_above_the_initial_chloride():
    depths = np.linspace(0, 0.15, 16)
    expected = 0.02 + 0.98 * erfc(depths / (2 * np.sqrt(40e-6 * 30)))
    assert chloride_profile(replace(STEADY, initial=0.02), depths, 30) == pytest.approx(expected)


def test_a_barriers_build_up_and_its_inverse_agree():
    surface, years = Surface(1.0, 30.0, 0.9, 5.0, 4.0), np.linspace(0, 38, 77)
    assert years_to(surface, share_at(surface, years)) == pytest.approx(years, abs=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
def test_runs_solved_together_equal_those_solved_alone_and_more_finely(shape):
    rng = np.random.default_rng(1)
    low, high = [0.007, 1e-13, 0, 0.1, 0, 0.01, 2], [0.14, 3e-11, 0.9, 2, 40, 0.6, 60]
    runs = rng.uniform(low, high, (40, 7))

    def element(cover, d28, decay, chloride, build_up, critical, hydration):
        concrete, surface = Concrete(d28, decay, hydration), Surface(chloride, build_up)
        return replace(
            FIRST,
            shape=shape,
            thickness=0.3,
            cover=cover,
            concrete=concrete,
            surface=surface,
            critical=critical,
        )

    together = initiation_years(element(*runs.T), 500, SAMPLING)
    assert 10 < np.isfinite(together).sum() < 40
    assert together == pytest.approx(
        [initiation_years(element(*run), 500, 8)[0] for run in runs], rel=2e-3
    )


def test_a_corner_corrodes_first_then_a_round_column_then_a_slab():
    slab, circle, square = (
        initiation_years(replace(FIRST, shape=s, thickness=0.5), 500) for s in SHAPES
    )
    assert square < circle < slab


@pytest.mark.parametrize(
    ("change", "years"),
    [({"critical": 1.0}, np.inf), ({"surface": Surface(0.0)}, np.inf), ({"initial": 0.1}, 0)],
)
def test_the_ends_of_the_range_of_chloride(change, years):
    assert initiation_years(replace(STEADY, **change), 1000) == [years]
