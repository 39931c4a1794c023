"""Life-cycle costs, against a ledger kept by the rules in docs/alternatives.md.

D does not age and the surface chloride is constant, so corrosion starts when erfc says.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import erfcinv

from spanlife.core.cost.life_cycle import Alternative, idle_prices, outcome, present_value
from spanlife.core.diffusion.design import Design, PlannedRepair
from spanlife.core.diffusion.solve import FINE, SAMPLING
from spanlife.core.propagation.stages import FIXED, WILLIAMSON
from spanlife.core.reliability import Deterministic


def coefficient(years):
    """The D that takes 0.05% to a depth of 48 mm in this time, from 0.8% at the surface."""
    return (0.048 / (2 * erfcinv(0.05 / 0.8))) ** 2 / (np.asarray(years) * 31557600)


X = {
    "thickness": 0.6,
    "cover": 0.048,
    "d28": coefficient(10.4),
    "decay": 0.0,
    "surface_chloride": 0.8,
    "build_up": 0.0,
    "critical_chloride": 0.05,
    "area": 200.0,
    "steel_ratio": 1.2,
    "concrete_price": 100.0,
    "black_price": 1.1,
    "epoxy_price": 1.33,
    "stainless_price": 6.6,
    "membrane_price": 33.0,
    "sealer_price": 7.0,
    "patch_share": 10.0,
    "patch_price": 400.0,
    "patch_interval": 10.0,
    "inflation": 1.8,
    "discount": 4.0,
}
BUILT = 200 * 0.6 * (100 + 0.012 * 7770 * 1.1)
PATCH = 200 * 0.1 * 400
TO_DAMAGE = {
    "bar": 0.016,
    "rate": 0.0241,
    "strength": 3.3e6,
    "modulus": 9e9,
    "rust_ratio": 0.523,
    "damage": 12.0,
}
YEARS_TO_DAMAGE = 1.55 + 15.67  # Liu's and Williamson's, as in test_propagation.py


def worth(amount, years, ratio=1.018 / 1.04):
    return sum(amount * ratio**year for year in years)


def run(changes=(), period=50, **choices):
    return outcome(Alternative("", Design((), **choices)), X | dict(changes), period, FINE)


def with_repairs(*repairs, propagation=FIXED):
    """Each repair is a year, a depth, and the years that its concrete alone would last."""
    draws = X | TO_DAMAGE | {"thickness": 0.2}
    for n, (_, depth, lasts) in enumerate(repairs, 1):
        draws |= {f"removed.{n}": depth, f"repair_d28.{n}": coefficient(lasts)}
        draws |= {f"repair_decay.{n}": 0.0, f"repair_price.{n}": 90.0 * n}
    design = Design((), repairs=tuple(PlannedRepair(year, ()) for year, *_ in repairs))
    return outcome(Alternative("", design, propagation), draws, 50, SAMPLING)


def test_a_payment_counts_in_its_whole_year():
    found = present_value(500, np.array([0.9, 7.99, 0.7 / 0.1]), 1.8, 4)
    assert_allclose(found, [500, worth(500, [7]), worth(500, [7])])


@pytest.mark.parametrize(
    ("changes", "choices", "expected"),
    [
        ({}, {}, BUILT),
        ({}, {"steel": "Epoxy-coated"}, 120 * (100 + 0.012 * 7770 * 1.33)),
        ({}, {"steel": "Stainless"}, 120 * (100 + 0.012 * 7770 * 6.6)),
        ({"nitrite": 10, "nitrite_price": 1.5, "other_cost": 900}, {}, BUILT + 120 * 15 + 900),
        ({"nitrite": 10}, {}, BUILT),
        ({"nitrite_price": 1.5, "other_cost": -900}, {}, BUILT),
        ({"area": np.pi * 0.6}, {"shape": "Circular column"}, BUILT / 120 * np.pi * 0.3**2),
        ({"area": 4 * 0.6}, {"shape": "Square column"}, BUILT / 120 * 0.6**2),
    ],
)
def test_construction(changes, choices, expected):
    found = run(changes, **choices)
    assert_allclose([found.costs["Construction"], found.first_cost], expected)


def test_each_run_is_patched_from_the_end_of_propagation_to_the_end_of_the_study():
    found = run({"d28": coefficient([10.4, 23.5, 80])}, period=49.7)
    assert_allclose([found.initiation, found.onset], [[10.4, 23.5, np.inf]] * 2, rtol=1e-4)
    assert_allclose(found.life, [16.4, 29.5, np.inf], rtol=1e-4)
    assert found.stages.total == 6
    years = [16, 26, 36, 46], [29, 39, 49], []
    assert_allclose(found.cost, [BUILT + worth(PATCH, each) for each in years])
    ledger = np.zeros(50)
    ledger[0] = BUILT
    for year in years[0] + years[1]:
        ledger[year] += worth(PATCH, [year]) / 3
    assert_allclose(found.yearly, ledger)


def test_epoxy_puts_off_the_patching():
    assert_allclose(run(steel="Epoxy-coated").costs["Patching"], worth(PATCH, [30, 40]))


def test_runs_may_differ_in_a_price_alone():
    found = run({"patch_price": np.array([400, 800])})
    assert_allclose(found.costs["Patching"], worth(PATCH, [16, 26, 36, 46]) * np.array([1, 2]))
    assert (found.life.shape, found.initiation.shape) == ((2,), (2,))


def test_a_patch_on_the_first_day_is_no_first_cost_and_none_is_made_on_the_last():
    found = run({"initial_chloride": 0.1, "period": 0.0})
    assert_allclose(found.costs["Patching"], worth(PATCH, [0, 10, 20, 30, 40]))
    assert_allclose(found.first_cost, BUILT)
    assert np.flatnonzero(found.yearly).tolist() == [0, 10, 20, 30, 40]


def test_draws_out_of_range_patch_at_most_everything_once_a_year():
    found = run({"patch_share": 130, "patch_interval": 0.2, "inflation": -70, "discount": -2}, 19)
    assert_allclose(found.costs["Patching"], worth(200 * 400, [16, 17, 18], 0.5 / 0.98))


@pytest.mark.parametrize(
    ("barrier", "price", "changes", "years"),
    [
        ("Membrane", 33, {}, [0]),
        ("Sealer", 7, {"reapplications": 2}, [0, 5, 10]),
        ("Sealer", 7, {"reapplications": 8}, [0, 5, 10, 15]),
        ("Sealer", 7, {"reapplications": 8, "period": 90}, range(0, 45, 5)),
        ("Sealer", 7, {"reapplications": 20, "period": 90}, range(0, 50, 5)),
    ],
)
def test_a_barrier_is_renewed_until_patching_starts(barrier, price, changes, years):
    found = run(changes, barrier=barrier)
    assert_allclose(found.costs["Barrier"], worth(200 * price, years))
    assert_allclose(found.first_cost, BUILT + 200 * price)


@pytest.mark.parametrize(
    ("repairs", "life", "patches"),
    [
        ([(30, 0.02, 10)], 16.4, [16, 26, 36, 46]),
        ([(30, 0.199, 8.5)], 16.4, [16, 26, 44]),
        ([(13, 0.199, 8.5)], 27.5, [27, 37, 47]),
        ([(1, 0.002, 10.4), (30, 0.199, 500)], 16.4, [16, 26]),
    ],
    ids=["short of the bar", "past the bar", "before any damage", "one of each"],
)
def test_only_a_repair_past_the_bar_stops_the_patching(repairs, life, patches):
    found = with_repairs(*repairs)
    assert found.life[0] == pytest.approx(life, abs=0.3)
    assert_allclose(found.costs["Patching"], worth(PATCH, patches))
    planned = sum(worth(200 * 90 * n, [year]) for n, (year, *_) in enumerate(repairs, 1))
    assert_allclose(found.costs["Repairs"], planned)


def test_williamsons_period_runs_from_the_first_2_percent_of_the_deck():
    starts = np.random.default_rng(0).permutation(np.arange(100) * 0.3 + 5.2)
    alternative, draws = Alternative("", Design(()), WILLIAMSON), X | TO_DAMAGE
    found = outcome(alternative, draws | {"d28": coefficient(starts)}, 50, FINE)
    at_means = outcome(alternative, draws, 50, FINE, found.first_spot)
    assert_allclose(found.initiation, starts, rtol=1e-4)
    for each in (found, at_means):
        assert_allclose(each.onset, 5.8, rtol=1e-4)
        assert_allclose(each.life, 5.8 + YEARS_TO_DAMAGE, atol=0.01)


def test_a_repair_past_the_bar_restarts_williamsons_period():
    found = with_repairs((13, 0.199, 8.5), propagation=WILLIAMSON)
    assert found.life[0] == pytest.approx(13 + 8.5 + YEARS_TO_DAMAGE, abs=0.3)


def test_a_price_is_idle_unless_the_design_uses_its_material():
    materials = "black", "epoxy", "stainless", "galvanized", "membrane", "sealer", "nitrite"
    prices = {f"{each}_price" for each in materials}
    assert idle_prices(Design(())) == prices - {"black_price"}
    design = Design((("nitrite", Deterministic(10)),), steel="Stainless", barrier="Sealer")
    assert idle_prices(design) == prices - {"stainless_price", "sealer_price", "nitrite_price"}
