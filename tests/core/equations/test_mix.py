"""The pore space and pore solution of Snyder's (2003) example, §5.3 to §5.5."""

import numpy as np
from numpy.testing import assert_allclose

from spanlife.core.mix import chemistry, pores


def test_equations_33_to_36():
    porosity = pores.capillary_porosity(0.45, pores.MATURE_HYDRATION)
    assert_allclose(porosity, 0.162, atol=5e-4)
    assert_allclose(pores.CHLORIDE_IN_WATER / 9.3e-13, 2183, atol=0.5)
    assert_allclose(pores.paste_formation_factor(0.162), 352, atol=0.5)
    assert_allclose(pores.formation_factor(0.162, 0.265), 2580, atol=5)


def test_equation_35_above_the_percolation_threshold():
    assert_allclose(1 / pores.paste_formation_factor(0.3), 0.001 + 0.07 * 0.09 + 1.8 * 0.12**2)


def test_equations_40_to_42():
    assert_allclose(pores.permeability(0.45), 10**-18.75)
    assert (pores.FORMATION_FACTOR_LOG10_SD, pores.PERMEABILITY_LOG10_SD) == (0.174, 0.75)


def test_equation_1_is_a_ratio_of_conductivities():
    assert_allclose(pores.measured_formation_factor(150, 8), 8 / (1 / 150))


def test_the_pore_solution_of_section_5_4():
    """Its figures follow from a w/c of 0.50, not the 0.45 that it states."""
    found = chemistry.pore_solution(1.18, 0.41, 0.50)
    assert_allclose([found.potassium, found.sodium], [0.654, 0.267], rtol=4e-3)  # rounded moles
    assert_allclose(found.sulfate, 0.051, atol=5e-4)
    assert_allclose(found.hydroxide + 2 * found.sulfate, found.potassium + found.sodium)


def test_a_paste_too_dry_to_hydrate_releases_and_binds_in_proportion():
    hydration = 0.3 / 0.4
    moles = 2 * np.array([1.18 / (2 * 39.0983 + 15.9994), 0.41 / (2 * 22.98977 + 15.9994)])
    soluble = np.array([0.70, 0.35])
    released = moles * soluble + hydration * moles * (1 - soluble)
    litres = (30 - hydration * 31.6 + hydration * np.array([20, 31])) / 1000
    found = chemistry.pore_solution(1.18, 0.41, 0.3)
    assert_allclose([found.potassium, found.sodium], released / litres, rtol=1e-5)


def test_the_portlandite_of_section_5_5():
    assert_allclose(chemistry.portlandite(0.45), 9.0)
