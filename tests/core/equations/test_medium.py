"""A wall's grid, temperature, pore space and Darcy flow."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.constants import R, g

from spanlife.core.transport import medium
from spanlife.core.transport.screening import screen
from spanlife.core.transport.wall import Method, Wall, in_rows, solution

WALL = Wall(
    thickness=0.6,
    cover=0.06,
    porosity=0.16,
    formation_factor=2200,
    pore_water=solution(K=600, OH=600),
    exposure=solution(Na=500, Cl=500),
    permeability=2e-18,
    pressure=5e4,
    crack_width=3e-6,
    crack_spacing=2.0,
    crack_penetration=0.25,
    permeability_exponent=3.0,
    temperature=293.15,
)
VISCOSITY = 1.002e-3  # Pa s, at 20 °C


def cracked(intact):
    return intact * (1 - 3e-6 / 2) + 3e-6**3 / (12 * 2)


def test_a_cells_width_grows_with_its_depth_plus_a_third_of_the_cover():
    assert_allclose(medium.grid(WALL, Method(5)) + 0.02, np.geomspace(0.02, 0.62, 6))
    assert_allclose(medium.grid(WALL, Method(3, graded=False)), [0, 0.2, 0.4, 0.6])


def test_half_cells_conduct_in_series():
    assert_allclose(medium.centres(np.array([[0, 2, 6, 14.0]])), [[1, 4, 10]])
    assert_allclose(medium.between_centres(np.array([[2, 4, 8.0]])), [[1, 1 / 3, 1 / 6]])


@pytest.mark.parametrize("inner", [None, 283.0])
def test_the_temperature_solves_the_heat_equation_between_its_two_faces(inner):
    wall = replace(WALL, thickness=3.0, seasonal_swing=11.0, inner_temperature=inner)
    years, dx, dt = np.array([0.1, 0.45, 0.8]), 0.01, 1e-4

    def at(depth, later=0.0):
        return medium.temperature_at(wall, np.array(depth), years + later)

    assert_allclose(at(0.0), 293.15 + 11 * np.sin(2 * math.pi * years))
    warming = (at(1.0, dt) - at(1.0, -dt)) / (2 * dt * 31557600)
    assert_allclose(warming, 1e-6 * (at(1 + dx) - 2 * at(1.0) + at(1 - dx)) / dx**2, rtol=1e-4)
    assert_allclose(at(3 + dx), at(3 - dx) if inner is None else 2 * inner - at(3 - dx))


def test_with_no_seasons_the_temperature_is_a_straight_line():
    depths = np.array([0, 0.15, 0.6])
    assert medium.temperature_at(WALL, depths, 0.3).tolist() == [293.15] * 3
    found = medium.temperature_at(replace(WALL, inner_temperature=285.15), depths, 0.3)
    assert_allclose(found, [293.15, 291.15, 285.15])


def test_minerals_fill_all_but_a_tenth_of_the_pores():
    found = medium.porosity_after(WALL, np.array([0.05, -0.05, 0.5, -2]))
    assert_allclose(found, [0.11, 0.21, 0.016, 1])


def test_the_resistance_to_flow_of_cracked_half_cracked_and_sound_cells():
    intact = 2e-18 * ((0.001 + 0.07 * 0.12**2) / (0.001 + 0.07 * 0.16**2)) ** 3  # Snyder, Eq. 35
    found = medium.flow_resistance(WALL, np.array([[0, 0.1, 0.3, 0.6]]), np.full((1, 3), 0.12))
    expected = 0.1 / cracked(intact), 0.05 / cracked(intact) + 0.15 / intact, 0.3 / intact
    assert_allclose(found, [expected])


@pytest.mark.parametrize(
    ("energy", "slowing"),
    [
        (None, 293.15 / 298.15 * 0.890e-3 / VISCOSITY),
        (40e3, math.exp(40e3 / R * (1 / 298.15 - 1 / 293.15))),
    ],
)
def test_the_screening_is_darcys_law_and_the_peclet_number(energy, slowing):
    bulk = 1 / (0.25 / cracked(2e-18) + 0.75 / 2e-18)
    found = screen(in_rows(replace(WALL, activation_energy=energy)))
    assert_allclose(found.permeability, [bulk])
    assert_allclose(found.conductivity, [bulk * 998 * g / VISCOSITY], rtol=2e-3)
    flow = bulk / VISCOSITY * 5e4 / 0.6
    assert_allclose(found.peclet, [flow * 0.06 / (2.03e-9 * slowing / 2200)], rtol=2e-3)
