"""The solver against PHREEQC, exact solutions, and itself on a finer grid."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.special import erfc

from spanlife.addin.validation.cases.transport import PORE_WATER, SEAWATER
from spanlife.core import InputError
from spanlife.core.transport import Cycle, Method, Wall, medium, newton, simulate, solution, species
from spanlife.core.transport.species import CL, OH
from spanlife.core.transport.wall import in_rows
from spanlife.core.units import SECONDS_PER_YEAR
from support.phreeqc_wall import phreeqc_profiles, same_grid

WALL = Wall(1, 0.45, 0.162, 2188, PORE_WATER, SEAWATER, 109.5, 1.78e-19)
DECK = Wall(0.2, 0.05, 0.12, 2000, PORE_WATER, SEAWATER, 100)
SALT = solution(Na=100, Cl=100)
IDEAL = Method(activity=False)
PAIR = 2 * 1.33e-9 * 2.03e-9 / (1.33e-9 + 2.03e-9)


def depths(run):
    return medium.centres(run.edges)[0]


@pytest.mark.parametrize("water", [solution(Na=500, Cl=500), SEAWATER], ids=["NaCl", "seawater"])
@pytest.mark.slow
def test_profiles_agree_with_phreeqcs_multicomponent_diffusion(water):
    wall = replace(WALL, exposure=water)
    found = simulate(wall, 600, method=same_grid(10)).profiles
    *peer, portlandite = phreeqc_profiles(wall, 600, 10, steps=400)
    ours = found.ions[:, 0, 0]
    for mine, theirs, outside in zip(ours, peer, water, strict=True):
        assert mine == pytest.approx(theirs, abs=0.05 * max(theirs.max(), outside, 1e-6))
    assert ours[CL, 4] / ours[OH, 4] == pytest.approx(peer[CL][4] / peer[OH][4], rel=0.05)
    lost = 109.5 / 0.074093 - np.array([found.minerals[0, 0, 0], portlandite])
    assert lost[0] == pytest.approx(lost[1], abs=0.05 * lost[1].max())


def test_the_whole_profile_of_a_salt_is_the_error_function():
    run = simulate(Wall(0.3, 0.05, 0.1, 1000, solution(), SALT), 5, method=IDEAL)
    exact = 100 * erfc(depths(run) / (2 * np.sqrt(PAIR / 100 * 5 * SECONDS_PER_YEAR)))
    assert run.profiles.ions[CL, 0, 0] == pytest.approx(exact, abs=0.1)


@pytest.mark.parametrize("peclet", [1, 4])
def test_the_whole_profile_of_a_tracer_with_flow_is_ogata_and_banks(peclet):
    diffusion = 2.03e-11
    speed, seconds = peclet * diffusion / 0.05, 0.05**2 / diffusion / peclet
    waters = solution(K=500, OH=500), solution(K=500, OH=499.999, Cl=0.001)
    wall = Wall(0.4, 0.05, 0.1, 1000, *waters, pressure=speed * 0.1 * 0.4 * 0.89e-3 / 1e-18)
    run = simulate(wall, seconds / SECONDS_PER_YEAR)
    x, reach = depths(run), 2 * np.sqrt(diffusion * seconds)
    exact = erfc((x - 0.05) / reach) + np.exp(speed * x / diffusion) * erfc((x + 0.05) / reach)
    assert run.profiles.ions[CL, 0, 0] / 0.001 == pytest.approx(exact / 2, abs=0.005)


@pytest.mark.parametrize("coarse", [Method(12, 4), Method(200, 1)], ids=["grid", "step"])
@pytest.mark.slow
def test_the_error_falls_fourfold_when_the_cells_or_the_steps_are_halved(coarse):
    def error(method):
        run = simulate(Wall(0.4, 0.05, 0.1, 1000, solution(), SALT), 5, method=method)
        exact = 100 * erfc(depths(run) / (2 * np.sqrt(PAIR / 100 * 5 * SECONDS_PER_YEAR)))
        return abs(run.profiles.ions[CL, 0, 0] - exact).max()

    coarse = replace(coarse, activity=False)
    finer = {"cells": 24} if coarse.cells == 12 else {"step_refinement": 2}
    assert error(coarse) / error(replace(coarse, **finer)) > 3


def test_the_time_to_corrosion_has_converged_with_all_the_chemistry():
    wall = replace(WALL, exposure=SEAWATER[:, None] * [1, 0.1], pressure=10132)
    coarse, fine = (simulate(wall, 2000, method=m) for m in (Method(), Method().refined()))
    assert coarse.initiation == pytest.approx(fine.initiation, rel=0.01)
    assert coarse.conductivity / fine.conductivity == pytest.approx(1, abs=0.04)


def test_activity_slows_a_salt_by_its_thermodynamic_factor():
    """A small step about 0.1 mol/L diffuses with D (1 + d ln γ± / d ln c) (Nernst and Hartley)."""
    # Robinson and Stokes' γ± of NaCl: 0.822 at 0.05, and 0.735 at 0.2 mol/kg.
    factor = 1 + np.log(0.735 / 0.822) / np.log(4)
    run = simulate(Wall(0.3, 0.05, 0.1, 1000, SALT, SALT * 1.01), 5)
    exact = erfc(depths(run) / (2 * np.sqrt(factor * PAIR / 100 * 5 * SECONDS_PER_YEAR)))
    assert run.profiles.ions[CL, 0, 0] - 100 == pytest.approx(exact, abs=0.004)


def test_any_wall_keeps_its_elements_its_charge_and_its_signs():
    random = np.random.RandomState(3)

    def spread(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), 12))

    wall = Wall(
        0.5, spread(0.02, 0.5), spread(0.03, 0.3), spread(100, 1e4),
        PORE_WATER[:, None] * spread(0.05, 1), SEAWATER[:, None] * spread(0.01, 3), spread(5, 150),
        spread(1e-21, 1e-16), spread(1e3, 1e5), 1e-4, 2, spread(0.1, 1),
        binding_capacity=spread(0.1, 10), half_binding=300, temperature=spread(275, 320),
    )  # fmt: skip
    run = simulate(wall, 200, [0, 1, 200], method=Method(24))
    assert np.isinf(run.stopped).all()
    assert max(run.mass_error.max(), run.charge_error.max()) < 1e-8
    assert min(each.min() for each in vars(run.profiles).values()) >= 0


def test_leaching_opens_the_pores_by_the_minerals_volume_and_so_speeds_the_flow():
    """Pure water takes all the portlandite: 33.1 cm³ for each 74.1 g."""
    wall = Wall(0.02, 0.01, 0.15, 100, solution(), solution(), 100, 1e-18, 1e5)
    run = simulate(wall, 500, method=Method(8))
    porosity = 0.15 + 100 / 0.074093 * 33.1e-6
    assert run.profiles.porosity[0, 0] == pytest.approx(porosity, rel=2e-3)
    snyder = [0.001 + 0.07 * p**2 + 1.8 * max(p - 0.18, 0) ** 2 for p in (0.15, porosity)]
    assert run.conductivity[0, 0] == pytest.approx(1e-18 * 997 * 9.807 / 0.89e-3, rel=1e-3, abs=0)
    gain = run.conductivity[0, -1] / run.conductivity[0, 0]
    assert gain == pytest.approx((snyder[1] / snyder[0]) ** 2, rel=0.01)


def test_each_mineral_is_saturated_where_it_is_present_and_nowhere_oversaturated():
    found = simulate(WALL, 1000).profiles
    ions, kelvin = found.ions[:, 0], np.full((1, 1), 298.15)
    oh, _, _, _, so4, ca, mg = (ions * np.exp(species.log_activity(ions, kelvin)))[:, 0] / 1000
    indices = np.log10([ca * oh**2, mg * oh**2, ca * so4]) - [[-5.2], [-11.16], [-4.58]]
    present = found.minerals[:, 0, 0] > 1e-6
    assert present.any(axis=1).all()
    assert abs(indices[present]).max() < 1e-3
    assert indices.max() < 1e-3


def test_corrosion_starts_when_the_ratio_at_the_steel_is_the_critical_one():
    start = simulate(DECK, 20).initiation[0]
    run = simulate(DECK, start)
    oh, cl = (np.interp(0.05, depths(run), run.profiles.ions[ion, 0, 0]) for ion in (OH, CL))
    assert cl / oh == pytest.approx(0.6, rel=0.01)
    salted = replace(DECK, pore_water=solution(Na=500, OH=300, Cl=200))
    assert simulate(salted, 1, method=Method(8)).initiation[0] == 0


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("cover", [0.04, 0.05, 0.07]),
        ("formation_factor", [1000, 2000, 4000]),
        ("pressure", [1e5, 1e4, 0]),
        ("binding_capacity", [0, 1, 4]),
        ("temperature", [310, 298, 280]),
        ("critical_ratio", [0.3, 0.6, 1]),
    ],
)
@pytest.mark.slow
def test_what_should_delay_corrosion_does(name, values):
    starts = simulate(replace(DECK, **{name: np.array(values)}), 50, method=Method(16)).initiation
    assert starts[0] < starts[1] < starts[2] < 50


def test_a_realisation_does_not_depend_on_its_companions():
    together = simulate(replace(DECK, formation_factor=np.array([300, 2000, 9000])), 20)
    assert together.initiation[1] == pytest.approx(simulate(DECK, 20).initiation[0], rel=1e-9)


def test_absorption_follows_boltzmanns_similarity_solution_and_carries_its_salt():
    diffusivity, years = 1e-9, 0.05
    wall = Wall(0.3, 0.05, 0.1, 1e4, SALT, SALT, 0, initial_saturation=0.6)
    run = simulate(replace(wall, moisture_diffusivity=diffusivity), years)

    def slopes(z, y):  # y is the saturation and D(S) dS/dz, with z = x / √(D t)
        gradient = y[1] / np.exp(6 * (y[0] - 1))
        return np.array([gradient, -z / 2 * gradient])

    z = np.linspace(0, 5, 200)
    guess = np.array([0.6 + 0.4 * np.exp(-z), -0.1 * np.exp(-z)])
    exact = solve_bvp(slopes, lambda a, b: [a[0] - 1, b[0] - 0.6], z, guess, tol=1e-6)
    scaled = np.minimum(depths(run) / np.sqrt(diffusivity * years * SECONDS_PER_YEAR), 5)
    assert run.profiles.saturation[0, 0] == pytest.approx(exact.sol(scaled)[0], abs=0.004)
    assert run.profiles.ions[CL] == pytest.approx(100, rel=1e-6)


def test_drying_leaves_the_salt_behind_and_cycles_pump_it_in():
    wall = replace(DECK, dry_saturation=0.6, moisture_diffusivity=1e-9)
    run = simulate(wall, 3, [0.3, 1, 3], Cycle(1, 0.3), Method(24))
    found = run.profiles
    water = found.porosity * found.saturation * np.diff(run.edges)
    chloride = (found.ions[CL] * water).sum(axis=(1, 2))
    assert found.saturation[1, 0, 0] == pytest.approx(0.6, abs=0.02)
    assert chloride[1] == pytest.approx(chloride[0], rel=2e-3)
    assert found.ions[CL, 2].max() > 2 * SEAWATER[CL]
    assert max(run.mass_error.max(), run.charge_error.max()) < 1e-8


def test_an_activation_energy_scales_time_by_arrhenius():
    wall = Wall(0.3, 0.05, 0.1, 1000, solution(), SALT, activation_energy=35e3)
    slower = np.exp(35e3 / 8.314 * (1 / 283.15 - 1 / 298.15))
    warm = simulate(wall, 5, method=IDEAL).profiles.ions
    cold = simulate(replace(wall, temperature=283.15), 5 * slower, method=IDEAL).profiles.ions
    assert cold == pytest.approx(warm, abs=0.01)


def test_seasons_act_as_the_years_mean_diffusivity():
    wall = Wall(0.3, 0.05, 0.1, 1000, solution(), SALT, activation_energy=35e3, seasonal_swing=15)
    kelvin = 298.15 + 15 * np.sin(np.linspace(0, 2 * np.pi, 100, endpoint=False))
    faster = np.exp(35e3 / 8.314 * (1 / 298.15 - 1 / kelvin)).mean()
    run = simulate(wall, 5, method=IDEAL)
    exact = 100 * erfc(depths(run) / (2 * np.sqrt(faster * PAIR / 100 * 5 * SECONDS_PER_YEAR)))
    assert run.profiles.ions[CL, 0, 0] == pytest.approx(exact, abs=0.3)


def test_the_seasons_die_away_with_depth_as_in_a_half_space():
    wall = in_rows(replace(WALL, thickness=30, seasonal_swing=10))
    depth, damping = np.array([[0, 1, 4.0]]), np.sqrt(1e-6 * SECONDS_PER_YEAR / np.pi)
    exact = 298.15 + 10 * np.exp(-depth / damping) * np.sin(2 * np.pi * 0.3 - depth / damping)
    assert medium.temperature_at(wall, depth, 0.3) == pytest.approx(exact, abs=1e-4)


def test_a_temperature_gradient_settles_with_t_ln_c_constant():
    """Equation 18 with no flux: ∇ln c = −ln c ∇T / T."""
    wall = Wall(0.1, 0.05, 0.1, 100, SALT, SALT, temperature=290, inner_temperature=320)
    run = simulate(wall, 50, method=IDEAL)
    exact = 1000 * 0.1 ** (290 / (290 + 300 * depths(run)))
    assert run.profiles.ions[CL, 0, 0] == pytest.approx(exact, rel=1e-3)


def test_a_step_that_does_not_converge_is_retried_smaller(monkeypatch):
    easy = simulate(DECK, 20, method=Method(12))
    monkeypatch.setattr(newton, "ITERATIONS", 3)
    hard = simulate(DECK, 20, method=Method(12))
    assert hard.retries[0] > easy.retries[0]
    assert np.isinf(hard.stopped[0])
    assert hard.initiation == pytest.approx(easy.initiation, rel=0.01)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"exposure": solution(Cl=500)}, "Exposure does not balance in charge"),
        ({"pore_water": solution(Na=-1, OH=-1)}, "Pore water is out of range"),
        ({"porosity": 1.2}, "Porosity is out of range"),
        ({"formation_factor": np.nan}, "Formation factor is out of range"),
        ({"cover": 2}, "Cover is more than Thickness"),
        ({"temperature": 25}, "temperature leaves"),
        ({"initial_saturation": 0.7}, "Moisture diffusivity is missing"),
        ({"cover": np.ones(2) / 4, "porosity": np.ones(3) / 4}, "Cover has 2 values"),
    ],
)
def test_an_impossible_wall_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        simulate(replace(WALL, **change), 100)


def test_too_much_work_is_refused_before_it_starts():
    with pytest.raises(InputError, match="times the most that is allowed"):
        simulate(WALL, 10_000, cycle=Cycle(1 / 730, 0.5))
