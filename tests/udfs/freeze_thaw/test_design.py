import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from spanlife import udfs
from spanlife.addin.validation.cases.freeze_thaw import F2_TABLE
from spanlife.core import InputError
from support.peers import pystra_freeze
from support.tables import added, changed

MPA = 3500 * 0.006894757
F2 = (0.2, 7, MPA, 0.45, 31, 0.75, 5, "SI")


def pystra_beta(spacing=0.2, air=7, psi=3500, w_cm=0.45, paste=31, hydration=0.75, rate=5):
    return float(
        np.ravel(pystra_freeze(spacing, air, psi, w_cm, paste, hydration, rate).getBeta())[0]
    )


def test_saturation_scales_the_demand_as_the_freezing_rate_does():
    rate = 5 * (1.09 - 1 / 0.96) / 0.09
    assert udfs.FREEZE_BETA(*F2, 0.96) == pytest.approx(pystra_beta(rate=rate), abs=1e-3)
    assert udfs.FREEZE_PF(*F2, [[0.9, 1]])[0][0] == 0
    assert udfs.FREEZE_BETA(*F2, 0.9).startswith("No pressure")
    assert "Saturation is 0.9" in udfs.SPANLIFE_CHECK("FREEZE_PF", *F2, 0.9)


def test_with_only_the_spacing_random_there_is_a_closed_form():
    shell = 1.4 * (31 / 7 + 1) ** (1 / 3) + 0.5
    psi_per_cm2 = 0.03 * 0.019 * 0.234 * 5 / 3600 / 6.94191e-17 * shell / 68947.57
    critical = 10 * math.sqrt((100 + 0.057 * 3500) / psi_per_cm2)
    spread = math.sqrt(math.log(1 + 0.4**2))
    expected = (math.log(critical / 0.2) + spread**2 / 2) / spread
    assert udfs.FREEZE_BETA(*F2, 1, 0.08, 0, 0) == pytest.approx(expected, abs=1e-4)


def test_the_largest_spacing_gives_the_target_in_pystra():
    ((first, second),) = udfs.FREEZE_SPACING([[0.01, 0.001]], *F2[1:])
    assert pystra_beta(first) == pytest.approx(-ndtri(0.01), abs=1e-3)
    assert pystra_beta(second) == pytest.approx(-ndtri(0.001), abs=1e-3)
    assert udfs.FREEZE_SPACING(1e-8, *F2[1:]).startswith("None")
    assert udfs.FREEZE_SPACING(0.01, *F2[1:], 0.9).startswith("Any")


def test_sensitivities_match_differences_of_pystra():
    rows = {row[0]: row[1:] for row in udfs.FREEZE_SENSITIVITY(F2_TABLE)}
    for label, name, mean, sd in (
        ("Compressive strength", "psi", 3500, 250),
        ("Air", "air", 7, 0.75),
    ):
        change = pystra_beta(**{name: mean + sd / 2}) - pystra_beta(**{name: mean - sd / 2})
        assert rows[label][1] == pytest.approx(change, abs=2e-3)
    for label, name, value in (
        ("Paste content", "paste", 31),
        ("Degree of hydration", "hydration", 0.75),
    ):
        change = pystra_beta(**{name: value * 1.01}) - pystra_beta(**{name: value * 0.99})
        assert rows[label][3] == pytest.approx(change / 2, abs=1e-3)
    assert rows["Spacing factor"][2] == pytest.approx(-3.5072, abs=0.05)  # Table 4
    # Table 5 has saturation, viscosity and permeability in this proportion.
    assert rows["Saturation"][3] / rows["Viscosity"][3] == pytest.approx(
        8.875 / 0.019 / 42.04, rel=1e-3
    )
    assert rows["Permeability"][3] / rows["Viscosity"][3] == pytest.approx(-1)


def test_powers_two_spacing_factors():
    assert udfs.POWERS_SPACING(0.15, 10, 30) == pytest.approx(0.15)
    assert udfs.POWERS_SPACING(0.006, 4, 28, units="US") == pytest.approx(0.006 * 1.8)
    assert udfs.POWERS_SPACING(0.15, 4, 28, 3) == pytest.approx(0.35)


@pytest.mark.parametrize(
    ("changes", "provision", "result"),
    [
        ({}, "ACI 318 F2", "Fails: strength"),
        ({"Compressive strength": 4500}, "ACI 318 F2", "Passes"),
        ({"Compressive strength": 3600, "Air content": 8.5}, "ACI 201 F2", "Passes"),
        ({"Compressive strength": 3600, "Air content": 5.4}, "ACI 201 F2", "Fails: air"),
        ({"Compressive strength": 4400, "Spacing factor": 0.24}, "CSA F1", "Fails: spacing factor"),
        ({"Compressive strength": 4400}, "EN XF3", "Not known: enter the cement content"),
        ({"w/cm": 0.56}, "EN XF1", "Fails: w/cm, strength"),
    ],
)
def test_table_1(changes, provision, result):
    table = F2_TABLE
    for label, mean in changes.items():
        table = changed(table, label, mean=mean)
    assert {row[0]: row[1] for row in udfs.FREEZE_PROVISIONS(table)}[provision] == result


def test_a_table_a_map_and_a_list_give_the_papers_mixes():
    assert udfs.FREEZE_SUMMARY(F2_TABLE)[1][1] == pytest.approx(3.9062, abs=1e-4)
    assert udfs.FREEZE_MAP(F2_TABLE, [[0.2], [0.4]], [[4, 7]])[1][0] == pytest.approx(
        ndtr(-pystra_beta(0.4, 4)), rel=2e-3
    )
    mixes = [
        ["Trial mixes"],
        ["Air, %", "w/c", "Spacing factor [µm]", "f'c (ksi)", "Paste (%)", "Cement (pcy)"],
        ["6.5%", 0.5, 200, 3.5, None, 400],
    ]
    fast = added(F2_TABLE, "Freezing rate", "deg F/hr", "Deterministic", 19.8)
    beta, *_, provision = udfs.FREEZE_MIXES(mixes, fast, 0.01, "EN XF1")[2]
    assert (beta, provision) == (pytest.approx(2.2568, abs=1e-4), "Fails: strength, cement")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (changed(F2_TABLE, "Air content", distribution="Normal"), "Choose Lognormal"),
        (changed(F2_TABLE, "Spacing factor", sd=0), "rests on its scatter"),
        (changed(F2_TABLE, "Spacing factor", mean=0.008, sd=0.002), "Did you mean in"),
        (
            changed(changed(F2_TABLE, "w/cm", mean=0.3), "Degree of hydration", mean=1),
            "no capillary",
        ),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(InputError, match=message):
        udfs.FREEZE_SUMMARY(table)
