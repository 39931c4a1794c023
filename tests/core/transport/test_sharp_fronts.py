"""Fast flow, against Ogata and Banks' closed form for a tracer."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import erfc, erfcx

from spanlife.addin.validation.cases.transport import PORE_WATER, SEAWATER
from spanlife.core import InputError
from spanlife.core.transport import Cycle, Method, Study, Wall, medium, newton, simulate, solution
from spanlife.core.transport.inputs import Draws
from spanlife.core.transport.species import CL
from spanlife.core.transport.study import BLURRED
from spanlife.core.transport.wall import in_rows
from spanlife.core.units import SECONDS_PER_YEAR

COVER, TRACE, DIFFUSION = 0.05, 1e-3, 2.03e-11
YEARS = COVER**2 / DIFFUSION / SECONDS_PER_YEAR  # the closed form's unit of time
ONE_PASS = Method(follow_front=False)


def tracer(peclet, threshold=0.5, covers=4):
    """A wall so many covers thick, which corrodes at this share of the surface's chloride."""
    waters = solution(K=500, OH=500), solution(K=500, OH=500 - TRACE, Cl=TRACE)
    pressure = peclet * DIFFUSION * 0.1 * covers * 0.89e-3 / 1e-18
    ratio = threshold * TRACE / 500
    return Wall(covers * COVER, COVER, 0.1, 1000, *waters, pressure=pressure, critical_ratio=ratio)


def ogata_banks(depth, years, peclet):
    x, t = depth / COVER, years / YEARS
    ahead, mirrored = (x - peclet * t) / (2 * t**0.5), (x + peclet * t) / (2 * t**0.5)
    return (erfc(ahead) + np.exp(-(ahead**2)) * erfcx(mirrored)) / 2


@np.vectorize
def arrival(peclet, threshold):
    return brentq(lambda years: ogata_banks(COVER, years, peclet) - threshold, 1e-6, 1e4)


def doubts(wall, years, method):
    run = simulate(wall, years, method=method)
    return Study(Draws(in_rows(wall), {}), run, (years,), method, True).doubts()


@pytest.mark.slow
def test_a_batch_corrodes_on_time_however_long_the_run():
    """The run is from 8 to 13,000 times as long as the time to corrosion."""
    peclet = np.array([3, 3, 12, 12, 100, 100, 100, 1000, 1000])
    threshold = np.array([0.05, 0.95, 0.05, 0.95, 0.05, 0.5, 0.95, 0.05, 0.95])
    wall = tracer(peclet, threshold, np.array([40, 8, 40, 3, 40, 8, 1.5, 1.5, 1.5]))
    run = simulate(wall, 50)
    assert run.initiation == pytest.approx(arrival(peclet, threshold), rel=0.03)
    assert max(run.mass_error.max(), run.charge_error.max()) < 1e-8
    assert not run.blurred.any()


def test_corrosion_that_blurring_puts_past_the_end_of_the_run_is_found():
    wall, exact = tracer(300, 0.95), arrival(300, 0.95)
    assert np.isinf(simulate(wall, 1.05 * exact, method=ONE_PASS).initiation[0])
    assert simulate(wall, 1.05 * exact, [0]).initiation[0] == pytest.approx(exact, rel=0.03)


def test_corrosion_that_blurring_brings_into_the_run_is_taken_out():
    wall, years = tracer(300, 0.05), 0.95 * arrival(300, 0.05)
    assert np.isfinite(simulate(wall, years, method=ONE_PASS).initiation[0])
    assert np.isinf(simulate(wall, years, [0]).initiation[0])


def test_profiles_before_and_after_the_steel_are_ogata_and_banks():
    marks = np.array([0.3, 1, 1.5]) * YEARS / 400
    run = simulate(tracer(400), marks[-1], marks)
    exact = ogata_banks(medium.centres(run.edges), marks[:, None], 400)
    assert run.profiles.ions[CL, :, 0] / TRACE == pytest.approx(exact, abs=0.03)
    assert min(each.min() for each in vars(run.profiles).values()) >= 0


@pytest.mark.parametrize(("peclet", "covers"), [(5, 10), (300, 1)])
def test_a_profile_is_ogata_and_banks_between_the_depths_that_are_shown(peclet, covers):
    wall, years = tracer(peclet, covers=20), covers * YEARS / peclet
    run = simulate(wall, years)
    study = Study(Draws(in_rows(wall), {}), run, (years,), Method(), True)
    shown, everywhere = (
        study.depths_to_show(0, medium.centres(run.edges)[0]),
        np.linspace(0.002, 0.9, 5000),
    )
    line = np.interp(everywhere, shown, study.mean_ions(0, shown)[CL] / TRACE)
    assert line == pytest.approx(ogata_banks(everywhere, years, peclet), abs=0.03)


def test_linear_binding_delays_a_sharp_front_by_its_retardation():
    wall = replace(tracer(100, 0.95), binding_capacity=1, half_binding=100)
    retardation = 1 + 1 / 0.035453 / (100 * 0.1)
    exact = retardation * arrival(100, 0.95)
    assert simulate(wall, 5).initiation[0] == pytest.approx(exact, rel=0.03)


def test_a_front_diffuses_all_the_time_but_moves_only_while_the_surface_is_wet():
    """In the second wet half of a cycle, it has had one dry half more in which to spread."""
    half = 0.7 * YEARS / 200

    def share(years):
        return ogata_banks(COVER, years, 200 * (years - half) / years)

    exact = brentq(lambda years: share(years) - 0.95, 2 * half, 3 * half)
    run = simulate(tracer(200, 0.95), 3 * half, [0], Cycle(2 * half, 0.5))
    assert run.initiation[0] == pytest.approx(exact, rel=0.01)


@pytest.mark.slow
def test_brackish_water_agrees_with_a_finer_run():
    wall = Wall(0.2, COVER, 0.12, 2000, PORE_WATER, SEAWATER / 10, 100, pressure=3e5)
    usual, fine = (simulate(wall, 0.2, [0], method=m) for m in (Method(), Method().refined()))
    assert usual.initiation == pytest.approx(fine.initiation, rel=0.01)
    assert max(usual.mass_error[0], usual.charge_error[0]) < 1e-8


def test_a_realisation_is_the_same_alone_and_slow_flow_is_run_only_once():
    wall, method = tracer(np.array([4, 25, 30])), Method(24)
    together = simulate(wall, 2, method=method).initiation
    assert together[1] == pytest.approx(simulate(tracer(25), 2, method=method).initiation[0])
    assert together[0] == simulate(wall, 2, method=replace(ONE_PASS, cells=24)).initiation[0]


def test_only_a_front_too_sharp_to_follow_that_comes_near_the_steel_is_doubted():
    wall = tracer(np.array([900, 2000, 2000]))
    last_has_no_chloride = np.transpose([wall.exposure, wall.exposure, wall.pore_water])
    assert doubts(replace(wall, exposure=last_has_no_chloride), 100, Method(12)) == {BLURRED: 1}


def test_if_the_second_pass_does_not_converge_the_first_stands_and_is_doubted(monkeypatch):
    solve = newton.solve_step

    def solve_step(problem, *guess):
        found, converged = solve(problem, *guess)
        return found, converged & (not problem.sharp)

    monkeypatch.setattr(newton, "solve_step", solve_step)
    run = simulate(tracer(50), 1, method=Method(12))
    assert np.isfinite(run.initiation[0])
    assert run.blurred[0]


def test_too_many_sharp_fronts_are_refused_before_any_is_run():
    with pytest.raises(InputError, match="fast flow needs fine cells"):
        simulate(tracer(np.full(5000, 1000)), 1)
