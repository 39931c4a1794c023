"""The ions and minerals, against the USGS databases and the measured properties of water."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from phreeqc import Phreeqc
from scipy.constants import R, calorie

from spanlife.core.transport import species

ROOM, COLD = np.full((1, 1), 298.15), np.full((1, 1), 278.15)
DIFFUSIVITIES = np.array([5.27, 1.33, 1.96, 2.03, 1.07, 0.792, 0.705]) * 1e-9  # phreeqc.dat's -dw


@pytest.mark.parametrize("celsius", [5, 25, 45])
def test_the_activity_coefficients_are_phreeqcs(celsius):
    names = "OH-", "Na+", "K+", "Cl-", "SO4-2", "Ca+2", "Mg+2"
    peer = Phreeqc()
    assert not peer.LoadBuiltInDatabase("phreeqc.dat")
    assert not peer.RunString(f"""
        SOLUTION 1; temp {celsius}; units mmol/kgw; Na 1900; K 10; Cl 1980; S(6) 28; Ca 10; Mg 53
        SELECTED_OUTPUT; -reset false; -ionic_strength
        USER_PUNCH; -headings {" ".join(names)}
        10 PUNCH {", ".join(f'LG("{name}")' for name in names)}
        END""")
    out = peer.GetSelectedOutput()
    ions = np.zeros((7, 1, 1))
    ions[[species.NA, species.CL]] = 1000 * out["mu"][0]
    found = species.log_activity(ions, np.full((1, 1), 273.15 + celsius)).ravel() / np.log(10)
    charges = np.array([1, 1, 1, 1, 2, 2, 2])
    assert_allclose((found - [out[name][0] for name in names]) / charges**2, 0, atol=1e-3)


def test_the_ionic_strength_is_half_the_sum_of_c_z_squared():
    ions = np.array([100, 20, 30, 50, 40, 70, 20.0])[:, None, None]
    assert_allclose(species.ionic_strength(ions), (200 + 4 * 130) / 2000)
    assert species.summed(species.CHARGE, ions) == 0


def test_a_brine_has_the_activity_coefficients_of_3_mol_per_litre():
    salt = np.array([0, 1, 0, 1, 0, 0, 0])[:, None, None] * np.array([2990.0, 3000, 5000])
    below, at, above = species.log_activity(salt, ROOM)[species.NA, 0]
    assert below < at == above


def test_the_solubilities_are_wateq4fs_by_van_t_hoff():
    """It dissolves the two hydroxides in acid, so twice the ionisation of water is added."""
    log_k = np.array([22.8 - 2 * 14, 16.84 - 2 * 14, -4.58])
    enthalpy = np.array([-31 + 2 * 13.362, -27.1 + 2 * 13.362, -0.109]) * 1000 * calorie
    at_25 = 10**log_k * 1000.0 ** np.array([3, 3, 2])
    assert_allclose(species.solubility(ROOM).ravel(), at_25)
    at_5 = at_25 * np.exp(-enthalpy / R * (1 / 278.15 - 1 / 298.15))
    assert_allclose(species.solubility(COLD).ravel(), at_5, rtol=1e-3)


def test_the_minerals_formulas_masses_and_densities():
    grams = species.FORMULAS @ [17.007, 22.990, 39.098, 35.453, 96.06, 40.078, 24.305]
    grams[2] += 2 * 18.015
    assert_allclose(species.FORMULAS @ species.CHARGE.ravel(), 0)
    assert_allclose(grams / species.MOLAR_VOLUME.ravel() / 1e6, [2.24, 2.37, 2.32], rtol=0.006)
    assert_allclose([species.PORTLANDITE_MASS, species.CHLORIDE_MASS], [0.07409, 0.03545], 1e-4)


def test_the_viscosity_of_water():
    measured = np.array([1.002, 0.890, 0.653]) * 1e-3
    assert_allclose(species.viscosity(np.array([293.15, 298.15, 313.15])), measured, rtol=3e-3)


def test_diffusion_follows_stokes_and_einstein_or_a_given_activation_energy():
    assert_allclose(species.diffusivity(ROOM, None).ravel(), DIFFUSIVITIES)
    by_viscosity = DIFFUSIVITIES * 313.15 / 298.15 * 0.890 / 0.653
    assert_allclose(species.diffusivity(ROOM + 15, None).ravel(), by_viscosity, rtol=4e-3)
    by_energy = DIFFUSIVITIES * np.exp(-30e3 / R * (1 / 278.15 - 1 / 298.15))
    assert_allclose(species.diffusivity(COLD, 30e3).ravel(), by_energy)
