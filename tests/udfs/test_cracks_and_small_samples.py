import math

import numpy as np
import pytest
from scipy import stats

from spanlife.addin.validation.cases.cracks_and_mix import WALL
from spanlife.core import InputError, ModelWarning
from spanlife.core.cracks import bulk_permeability, crack_sensitivity
from spanlife.udfs import (
    BULK_PERM,
    CRACK_FACTOR,
    CRACK_SENSITIVITY,
    FORMATION_FACTOR,
    MIX_PROPERTIES,
    PORE_SOLUTION,
    Y95,
)
from support.tables import changed


@pytest.mark.parametrize("width", [0, 0.01, 0.3])
@pytest.mark.parametrize("depth", [0, 0.4, 1])
def test_bulk_permeability_matches_equations_7_and_8(width, depth):
    w = width / 1000
    b = w / 2 * (w**2 / 12 / 1e-16 - 1)
    expected = pytest.approx(1e-16 * (1 + b) / (1 + (1 - depth) * b), rel=1e-9, abs=0)
    assert BULK_PERM(1e-16, width, 2, depth) == expected
    assert BULK_PERM(1e-16, width / 25.4, 2 / 0.3048, depth, "US") == expected


def test_a_width_that_looks_like_inches_warns():
    with pytest.warns(ModelWarning, match="If it is in inches"):
        BULK_PERM(1e-18, 0.004, 10, 0.4)


@pytest.mark.parametrize(
    "point", [(1e-18, 1e-4, 1, 0.4), (1e-16, 1e-5, 1, 0.9), (1e-15, 2e-6, 0.01, 0.5)]
)
def test_elasticities_match_numerical_derivatives(point):
    up, down = (np.array(point) * (1 + step * np.eye(4)) for step in (1e-5, -1e-5))
    numerical = np.log(bulk_permeability(*up.T) / bulk_permeability(*down.T)) / 2e-5
    found = crack_sensitivity(*point, np.zeros(4)).elasticities
    assert found == pytest.approx(numerical, rel=1e-4, abs=1e-9)


def test_the_uncertainty_matches_equation_16_as_printed_and_sampling():
    point, covs = np.array([1e-16, 1e-5, 1, 0.9]), np.array([0.03, 0.02, 0.04, 0.01])
    (k, w, spacing, a), found = point, crack_sensitivity(*point, covs)
    b = w**3 / (12 * k * spacing)
    lead = found.bulk / k * a * b / (1 + b) ** 2
    printed = lead * np.linalg.norm(covs * [1 / lead - 1, 3, 1, 1 + b])
    drawn = bulk_permeability(*np.random.default_rng(1).normal(point, point * covs, (10**5, 4)).T)
    assert found.cov == pytest.approx(printed, rel=1e-4)
    assert found.cov == pytest.approx(drawn.std() / drawn.mean(), rel=0.01)


def test_depth_is_worth_improving_unless_the_cracks_go_right_through():
    assert CRACK_SENSITIVITY(WALL)[2][1] == "Crack depth"
    assert CRACK_SENSITIVITY(WALL)[-1][3:] == pytest.approx([1, 0.25 * 0.4 / 0.6 / 2], rel=1e-3)
    through = CRACK_SENSITIVITY(changed(WALL, "Crack depth", mean=1, sd=0))
    assert (through[1][1], through[2][1]) == (pytest.approx(3 * 0.25, rel=1e-3), "Crack width")
    with pytest.warns(ModelWarning, match="right through"):
        CRACK_SENSITIVITY(changed(WALL, "Crack depth", mean=0.9))


def test_the_crack_factor_at_its_limits_and_in_us_units():
    assert CRACK_FACTOR(1e-12, [0, 0.2], 1, [1, 0])[0] == pytest.approx([1, 1])
    us = CRACK_FACTOR(1e-12 * 365.25 * 86400 / 0.0254**2, 0.01, 10, 0.5, "US")
    assert us == pytest.approx(CRACK_FACTOR(1e-12, 0.254, 3.048, 0.5))


def test_a_blank_mix_keeps_the_others_in_line_with_their_inputs():
    porosity = pytest.approx(0.162, abs=5e-4)  # Snyder (2003), Eq. 33
    assert MIX_PROPERTIES([[0.45, None, 0.45]], 26.5)[0][1:] == [porosity, "", porosity]


def test_the_pore_solution_balances_in_charge_and_has_no_jump_where_hydration_is_complete():
    rows = PORE_SOLUTION(1.18, 0.41, [0.3, 0.39999, 0.40001, 0.6])
    assert [row[0] for row in rows] == ["K", "Na", "SO4", "OH"]
    k, na, sulfate, hydroxide = np.array([row[1:] for row in rows])
    assert k + na == pytest.approx(2 * sulfate + hydroxide)
    assert k[1] == pytest.approx(k[2], rel=1e-3)
    assert (np.diff(k) < 0).all()


def test_a_measured_formation_factor_is_a_ratio_of_conductivities():
    assert FORMATION_FACTOR(12.5, 16) == pytest.approx(16 / (1 / 125))


def test_y95_of_a_huge_sample_is_the_normal_percentile():
    assert Y95(10**9, 30, 2) == pytest.approx(stats.norm(30, 2).ppf(0.95), rel=1e-8)


@pytest.mark.parametrize(("k", "misprinted"), [(1, 13.39), (2, 4.25), (3, 3.05)])
def test_equation_26_by_sampling_needs_v_over_k(k, misprinted):
    rng, count = np.random.default_rng(k), 2_000_000
    shift, z, v = rng.standard_t(k, count), rng.standard_normal(count), rng.chisquare(k, count)

    def percentile(divisor):
        return np.quantile(shift / math.sqrt(k + 1) + z / np.sqrt(v / divisor), 0.95)

    assert Y95(k) == pytest.approx(percentile(k), rel=0.01)
    assert percentile(k + 1) == pytest.approx(misprinted, rel=0.01)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (BULK_PERM, (1e-18, 0.1, 10, 40), "penetration is 40. Enter 0 to 1"),
        (BULK_PERM, (1e-18, 100, 10, 0.4), "crack_width is 100 mm"),
        (BULK_PERM, (1e-18, 0.3, 10, 0.4, "US"), "Did you mean mm"),
        (BULK_PERM, (0, 0.1, 10, 0.4), "intact_permeability is 0"),
        (BULK_PERM, (1e-18, 3, 0.002, 0.4), "no concrete is left"),
        (CRACK_SENSITIVITY, (changed(WALL, "Crack depth", mean=1.2),), "more than the thickness"),
        (CRACK_SENSITIVITY, (WALL[:4],), "no Intact permeability or Thickness"),
        (CRACK_FACTOR, (0.05, 0.2, 1), "Did you mean in²/yr"),
        (PORE_SOLUTION, (1.18, 0.41, 45), "w_cm is 45"),
        (PORE_SOLUTION, (-1, 0.41, 0.45), "k2o_pct is -1"),
        (MIX_PROPERTIES, (0.45, 0.265), "paste_pct is 0.265"),
        (MIX_PROPERTIES, (0.3, 26.5, 0.9), "at most 0.75"),
        (Y95, (0,), "specimens less one"),
        (Y95, (2.5,), "whole number"),
        (Y95, (3, 0, -1), "sd is -1"),
        (Y95, (None,), "dof is blank"),
    ],
)
def test_bad_arguments(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)
