import csv
import math

import numpy as np
import pytest
from scipy import integrate, stats

from spanlife import udfs
from spanlife.core import InputError, ModelWarning
from spanlife.core.field_data import SmallSample
from spanlife.udfs import FIB_BETA, SAMPLE_FIT, SAMPLE_GAIN, SAMPLE_PLAN, SAMPLE_ROW, Y_QUANTILE
from support.tables import SHRP2
from support.workbooks import ROOT

SURVEY = ROOT.parent / "shared" / "data" / "viaduct_deck_cover_5x40.csv"
Y95_OF = {3: 3.6640, 5: 2.3744, 11: 1.8963, 21: 1.7660}  # by count, from a separate calculation


def standardised(count):
    scores = stats.norm.ppf((np.arange(count) + 0.5) / count)
    return scores / scores.std(ddof=1)


@pytest.mark.parametrize("dof", [2, 7, 400, 10**6])
@pytest.mark.parametrize("probability", [1e-4, 0.3, 0.99])
def test_any_quantile_has_its_probability_by_adaptive_quadrature(probability, dof):
    y, t = Y_QUANTILE(probability, dof), stats.t(dof)
    found = integrate.quad_vec(
        lambda x: t.pdf(x) * t.cdf(y - x / math.sqrt(dof + 1)), -np.inf, np.inf, epsrel=1e-6
    )
    assert found[0] == pytest.approx(probability, rel=1e-5)


def test_draws_for_two_specimens_are_cauchy():
    u, law, cauchy = np.linspace(-7, 0, 29), SmallSample(2), stats.cauchy(0, 1 + 2**-0.5)
    y = cauchy.ppf(stats.norm.cdf(u))
    assert law.from_normal(u) == pytest.approx(y, rel=1e-5, abs=1e-9)
    assert law.at_least(-y) == pytest.approx(stats.norm.cdf(u), rel=1e-5, abs=0)


@pytest.mark.parametrize("count", Y95_OF)
def test_a_row_has_the_95th_percentile_of_equation_26(count):
    ((_, _, name, mean, sd, *_),) = SAMPLE_ROW(
        50 + 4 * standardised(count), "Cover", "mm", "normal"
    )
    assert name == "Normal"
    assert stats.norm(mean, sd).ppf(0.95) == pytest.approx(50 + 4 * Y95_OF[count], abs=1e-3)
    ((*_, mean, sd, _, _),) = SAMPLE_ROW(
        np.exp(0.5 * standardised(count)), "Cs", None, "log-normal"
    )
    spread = math.sqrt(math.log1p((sd / mean) ** 2))
    assert mean == pytest.approx(math.exp(spread**2 / 2))
    assert spread * stats.norm.ppf(0.95) == pytest.approx(0.5 * Y95_OF[count], abs=1e-4)


@pytest.mark.parametrize(
    ("label", "unit", "mean", "sd"),
    [("Cover", "in", 2, 0.24), ("Migration coefficient", "1e-9 in²/s", 15.5, 3.1)],
)
def test_three_cores_give_a_lower_beta_than_thirty_with_the_same_scatter(label, unit, mean, sd):
    others = [row for row in SHRP2 if row[0] != label]
    three, thirty = (
        FIB_BETA(others + SAMPLE_ROW(mean + sd * standardised(n), label, unit)) for n in (3, 30)
    )
    assert three < thirty - 0.005 < FIB_BETA(SHRP2)


def test_the_gain_from_more_samples_follows_the_percentiles():
    expected = [1 - Y95_OF[count] / Y95_OF[3] for count in (3, 5, 11, 21)]
    assert SAMPLE_GAIN(3, [0, 2, 8, 18])[0] == pytest.approx(expected, abs=1e-4)


def test_the_family_follows_the_data_and_two_groups_are_flagged():
    assert SAMPLE_FIT(np.exp(standardised(30)))[0][1] == "Lognormal"
    assert SAMPLE_FIT(10 + 3 * standardised(30))[0][1] == "Normal"
    assert [SAMPLE_FIT(few)[0][1] for few in ([-1, 2, 9], [10, 12, 13])] == [
        "Normal",
        "Lognormal",
    ]
    with pytest.warns(ModelWarning, match="do not look"):
        SAMPLE_FIT(np.r_[30 + standardised(20), 60 + standardised(20)])


def test_khans_table_6_2_at_24_months():
    values = [6.49, 6.49, 4.94, 6.66, 6.08, 6.91, 6.08, 6.62, 2.02, 4.90, 5.36, 6.81, 3.39]
    with pytest.warns(ModelWarning, match="do not look normal"):
        found = dict(SAMPLE_FIT([["Cs at 24 months"], *([value] for value in values)]))
    assert found["Sample mean"] == pytest.approx(5.60, abs=0.005)
    assert found["Sample std dev"] * math.sqrt(12 / 13) == pytest.approx(1.42, abs=0.005)
    assert found["Normality p"] == pytest.approx(stats.shapiro(values).pvalue, rel=1e-4)


@pytest.mark.skipif(not SURVEY.exists(), reason="the viaduct's cover survey is not at hand")
def test_the_viaducts_cover_survey():
    rows = list(csv.reader(SURVEY.read_text().splitlines()))
    found = dict(SAMPLE_FIT([row[:1] for row in rows]))
    assert (found["Count"], round(found["Sample mean"], 1)) == (200, 62.2)
    assert found["Sample std dev"] == pytest.approx(9.97, abs=0.005)
    with pytest.raises(InputError, match="several headings"):
        SAMPLE_FIT(rows)
    design = [["Cover", "mm", "Normal", 60, 8] if row[0] == "Cover" else row for row in SHRP2]
    assert udfs.UPDATED_INPUTS(design, 1, None, rows)[4][3:5] == pytest.approx(
        [62.2, 9.97], abs=0.15
    )
    with pytest.raises(InputError, match="Did you mean mm"):
        udfs.UPDATED_INPUTS(SHRP2, 1, None, rows)


@pytest.mark.parametrize(("length", "breadth", "count"), [(120, 40, 12), (10, 50, 7), (9, 9, 1)])
def test_a_plan_samples_each_of_equal_rectangles_that_tile_the_area(length, breadth, count):
    _, x, y, left, right, low, high = np.array(SAMPLE_PLAN(length, breadth, count, 5)[1:]).T
    assert (right - left) * (high - low) == pytest.approx([length * breadth / count] * count)
    inside = (left <= x[:, None]) & (x[:, None] < right) & (low <= y[:, None]) & (y[:, None] < high)
    assert (inside == np.eye(count)).all()
    assert (left.min(), right.max(), low.min(), high.max()) == (0, length, 0, breadth)
    assert SAMPLE_PLAN(length, breadth, count, 6) != SAMPLE_PLAN(length, breadth, count, 5)


def test_the_migration_test_in_us_units():
    us = udfs.MIGRATION_NT492(30, 71.6, 50 / 25.4, 24, 20 / 25.4, "US")
    assert us * 0.0254**2 / (365.25 * 86400) == pytest.approx(9.23e-12, abs=5e-15)


def test_the_aging_exponent_against_a_linear_regression():
    ages, found = [28, 28, 91, 180, 365], [9.9, 9.1, 5.4, 4.3, 2.6]
    line = stats.linregress(np.log(np.divide(28, ages)), np.log(found))
    reach = stats.t(3).ppf(0.975) * line.stderr
    expected = [
        line.slope,
        math.exp(line.intercept),
        line.stderr,
        line.slope - reach,
        line.slope + reach,
    ]
    rows = udfs.AGING_FIT(["Age", *ages, None], [["D"], *([d] for d in found), [None]])
    assert [value for _, value in rows] == pytest.approx(expected)
    with pytest.warns(ModelWarning, match="needs 0 to 1"):  # Khan's Table 6-1, mix CTRL-C1
        udfs.AGING_FIT([6, 10], [3.406, 33.68], 6)


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("SAMPLE_FIT", ([5],), "Give 2 to 5,000"),
        ("SAMPLE_FIT", ([5, 5, 5],), "no scatter"),
        ("SAMPLE_FIT", ([5, "six", 7],), r"column 2\) is \"six\""),
        ("SAMPLE_FIT", ([5, 0, 7], "Lognormal"), "is positive"),
        ("SAMPLE_FIT", ([1, 100],), "Measure more"),
        ("SAMPLE_FIT", ([5, 6, 7], "Best", 95), "as a fraction"),
        ("SAMPLE_GAIN", (3.5, 1), "whole number"),
        ("SAMPLE_PLAN", (10, 10, 0), "count is 0"),
        ("Y_QUANTILE", (1, 3), "probability is 1"),
        ("AGING_FIT", ([28, 28], [5, 6]), "two or more ages"),
        ("AGING_FIT", ([28, 91, 365], [5, None, 2]), "is blank"),
        ("MIGRATION_NT492", (30, 22, 50, 24, 50), "right through"),
        ("MIGRATION_NT492", (30, 22, 50, 24, 0.1), "too shallow"),
        ("MIGRATION_NT492", (30, 72, 50, 24, 20), "for °F"),
    ],
)
def test_bad_arguments(name, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(udfs, name)(*arguments)
