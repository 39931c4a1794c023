"""Smith, Kurtis and Tien (2018), worked in the paper's own units."""

import math

import pytest
from numpy.testing import assert_allclose

from spanlife.core.freeze_thaw import FreezeMixes, freeze_margin, powers
from spanlife.core.freeze_thaw.provisions import PROVISIONS

PSI = 4.4482216152605 / 0.0254**2
LB_PER_YD3 = 0.45359237 / 0.9144**3
F2 = {
    "spacing_factor": 0.2e-3,
    "air": 0.07,
    "strength": 3500 * PSI,
    "w_cm": 0.45,
    "paste": 0.31,
    "hydration": 0.75,
    "freezing_rate": 11 / 3600,
}


def demand_in_psi(permeability_cm2, expelled):
    shell = 1.4 * (31 / 7 + 1) ** (1 / 3) + 0.5
    return expelled * 0.019 * 0.234 * 11 / 3600 * 0.02**2 / permeability_cm2 * shell / 68947.57


@pytest.mark.parametrize(
    ("saturation", "expelled"), [(1, 0.03), (0.95, (1.09 - 1 / 0.95) / 3), (0.9, 0)]
)
def test_equation_7(saturation, expelled):
    water = 0.45 / (0.45 + 1 / 3.15)
    permeability = 3550e-17 * (water - 1.32 * (1 - water) * 0.75) ** 3.6
    assert_allclose(permeability, 6.94e-17, rtol=1e-3)  # Table 5
    expected = 100 + 0.057 * 3500 - demand_in_psi(permeability, expelled)
    assert_allclose(freeze_margin(**F2, saturation=saturation) / PSI, expected, rtol=1e-6)


def test_paste_is_saturated_by_default():
    found = powers.hydraulic_pressure(0.2e-3, 0.07, 0.31, 6.94e-21, 11 / 3600)
    assert_allclose(found / PSI, demand_in_psi(6.94e-17, 0.03), rtol=1e-6)
    assert FreezeMixes(**F2).saturation == 1


def test_the_constants_in_the_text():
    mix = FreezeMixes(**F2)
    assert_allclose([mix.spacing_sd, mix.air_sd, mix.strength_sd], [0.05e-3, 0.0075, 250 * PSI])
    assert_allclose([powers.SUPPORTED_SPACING, powers.RATIO_OF_CHANGE], [0.36e-3, 4.342])
    assert_allclose(powers.CRITICAL_SATURATION, 0.917, atol=5e-4)
    assert (powers.POROSITY_RANGE, powers.HYDRATION_RANGE) == ((0.1, 0.35), (0.45, 0.5))


def test_equations_3_and_4_meet_where_the_paper_says():
    assert_allclose(powers.spacing_by_volume(0.15, 0.05, 0.05 * 4.342), 0.15 * 4.342 / 3)
    assert_allclose(powers.spacing_by_cube(0.15, 0.05, 0.05 * 4.342), 0.15 * 4.342 / 3, rtol=1e-4)


@pytest.mark.parametrize(("w_cm", "hydration"), [(0.45, 0.75), (0.5, 0.85), (0.7, 1)])
def test_the_default_hydration_passes_through_the_papers_mixes(w_cm, hydration):
    assert powers.default_hydration(w_cm) == pytest.approx(hydration)


def test_equation_8_and_its_inverse():
    pf = 1.44e-4 * math.exp(19.5 * 0.3) / 100
    assert_allclose([powers.fitted_pf(0.3e-3), powers.fitted_pf(0.3e-3, 5)], [pf, 5 * pf])
    assert_allclose([powers.fitted_spacing(pf), powers.fitted_spacing(5 * pf, 5)], 0.3e-3)
    assert powers.fitted_pf(1e-3) == 1


@pytest.mark.parametrize(
    ("name", "w_cm", "mpa", "ksi", "air", "cement", "spacing"),
    [
        ("ACI 318 F1", 0.55, 24, 3.5, (3.5, 6.5), None, None),
        ("CSA F2", 0.55, 25, 3.6, (4, 7), None, None),
        ("EN XF1", 0.55, 30, 4.4, (0, math.inf), (300, 500), None),
        ("ACI 201 F1", 0.50, 25, 3.6, (5, 8), None, None),
        ("ACI 318 F2", 0.45, 31, 4.5, (4.5, 7.5), None, None),
        ("CSA F1", 0.50, 30, 4.4, (5, 8), None, 0.23),
        ("EN XF3", 0.50, 30, 4.4, (4, math.inf), (320, 540), None),
        ("ACI 201 F2", 0.45, 25, 3.6, (5.5, 8.5), None, None),
    ],
)
def test_table_1_is_met_at_each_limit_and_not_past_it(name, w_cm, mpa, ksi, air, cement, spacing):
    provision, past = PROVISIONS[name], 1.0001
    assert (provision.strength, provision.cement) == ((mpa, ksi), cement)
    strength, widest = min(mpa * 1e6, ksi * 1000 * PSI), (spacing or 1) / 1000
    for percent in air:
        assert provision.breaches(w_cm, strength, percent / 100, widest) == []
    for percent in (air[0] - 0.001, air[1] + 0.001):
        if 0 < percent < 100:
            assert provision.breaches(w_cm, strength, percent / 100, widest) == ["air"]
    found = provision.breaches(w_cm * past, strength / past, 0.06, widest * past)
    assert found == ["w/cm", "strength", *(["spacing factor"] if spacing else [])]
    least = min(cement[0], cement[1] * LB_PER_YD3) if cement else 0
    assert provision.has_cement(least)
    assert provision.has_cement(least / past) == (cement is None)
