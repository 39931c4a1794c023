"""FIB_BETA's integration against closed forms, scipy's quadrature and plain sampling."""

import math
from dataclasses import fields, replace
from functools import partial

import numpy as np
import pytest
from scipy import integrate, optimize, stats
from scipy.special import erfc, ndtr, ndtri

from spanlife.core.chloride import FibInputs, fib_curve, fib_margin
from spanlife.core.reliability import (
    Beta,
    Deterministic,
    Lognormal,
    Normal,
    Uniform,
    form,
    importance_sampling,
    quasi_monte_carlo,
)
from support.peers import openturns_form, shrp2_event

D = 1e-9 * 0.0254**2
SHRP2 = FibInputs(
    Beta(0.6, 0.15, 0.2, 2),
    Deterministic(0.1),
    Lognormal(1.75, 0.875),
    Normal(0.0508, 0.006096),
    Deterministic(0),
    Beta(0.65, 0.15, 0, 1),
    Normal((58.3 + 459.67) / 1.8, 15.7 / 1.8),
    Normal(15.5 * D, 3.1 * D),
)
MEANS = {
    "critical_chloride": 0.6,
    "initial_chloride": 0.1,
    "surface_chloride": 3.0,
    "cover": 0.05,
    "transfer_function": 0.009,
    "aging_exponent": 0.45,
    "temperature": 285.0,
    "migration_coefficient": 8e-12,
    "temperature_coefficient": 4800.0,
}
FIXED = FibInputs(**{name: Deterministic(value) for name, value in MEANS.items()})


def excess(years, **changes):
    """Eqs. 19 to 22 written out: chloride at the steel less the critical value."""
    crit, c0, cs, cover, zone, alpha, kelvin, d, b = {**MEANS, **changes}.values()
    apparent = d * np.exp(b * (1 / 293 - 1 / kelvin)) * (0.0767 / years) ** alpha
    depth = np.maximum(cover - zone, 0) / (2 * np.sqrt(apparent * years * 31557600))
    return np.maximum(c0, c0 + (cs - c0) * erfc(depth)) - crit


def in_scipy(d):
    if isinstance(d, Normal):
        return stats.norm(d.mean, d.sd)
    if isinstance(d, Uniform):
        return stats.uniform(d.lower, d.upper - d.lower)
    if isinstance(d, Lognormal):
        spread = math.sqrt(math.log(1 + (d.sd / d.mean) ** 2))
        return stats.lognorm(spread, scale=d.mean * math.exp(-(spread**2) / 2))
    width = d.upper - d.lower
    m = (d.mean - d.lower) / width
    total = m * (1 - m) / (d.sd / width) ** 2 - 1
    return stats.beta(m * total, (1 - m) * total, d.lower, width)


def shaped(kind, mean, sd):
    if kind is Uniform:
        return Uniform(mean - 1.7 * sd, mean + 1.7 * sd)
    return Beta(mean, sd, mean - 2.5 * sd, mean + 4 * sd) if kind is Beta else kind(mean, sd)


def beta_at(inputs, years):
    return fib_curve(inputs, [years]).beta[0]


@pytest.mark.parametrize("kind", [Normal, Lognormal, Beta, Uniform])
@pytest.mark.parametrize("name", MEANS)
def test_one_random_input_gives_its_own_quantile(name, kind):
    """Find the age at which a quantile of the input just fails; β there is that quantile."""
    random = shaped(kind, MEANS[name], MEANS[name] * (0.02 if name == "temperature" else 0.1))
    harmful = excess(20, **{name: MEANS[name] * 1.01}) > excess(20)
    for beta in (-4.5, -1, 0.3, 3, 5):
        value = in_scipy(random).ppf(ndtr(beta if harmful else -beta))
        if excess(1000, **{name: value}) > 0:
            years = optimize.brentq(partial(excess, **{name: value}), 0.1, 1000, xtol=1e-13)
            ours = beta_at(replace(FIXED, **{name: random}), years)
            assert ours == pytest.approx(beta, abs=0.001 if abs(beta) <= 3 else 0.005)


@pytest.mark.parametrize("beta", [-5, -3, 0, 1.3, 3, 5])
def test_lognormal_cover_and_coefficient_with_normal_aging_have_a_closed_form(beta):
    cover, coefficient = Lognormal(0.05, 0.006), Lognormal(8e-12, 3e-12)
    inputs = replace(
        FIXED,
        cover=cover,
        migration_coefficient=coefficient,
        aging_exponent=Normal(0.45, 0.05),
        transfer_function=Deterministic(0),
    )
    z = optimize.brentq(lambda z: erfc(z) - 0.5 / 2.9, 0, 5)

    def exact(years):
        reach = 4 * z**2 * in_scipy(coefficient).median() * math.exp(4800 * (1 / 293 - 1 / 285))
        age = math.log(years / 0.0767)
        mean = 2 * math.log(in_scipy(cover).median()) - math.log(reach * years * 31557600)
        variance = 4 * math.log(1 + 0.12**2) + math.log(1 + 0.375**2) + (0.05 * age) ** 2
        return (mean + 0.45 * age) / math.sqrt(variance)

    years = optimize.brentq(lambda t: exact(t) - beta, 0.1, 1000) if exact(1000) < beta else 1000
    assert beta_at(inputs, years) == pytest.approx(exact(years), abs=3e-4)


@pytest.mark.parametrize(
    ("other", "random"),
    [
        ("aging_exponent", Uniform(0.3, 0.6)),
        ("aging_exponent", Normal(0.3, 0.2)),  # 7% of draws count as zero
        ("transfer_function", Normal(0.009, 0.006)),
        ("critical_chloride", Beta(1.65, 0.4125, 0.75, 1.9)),  # piled up at both bounds
        ("initial_chloride", Lognormal(0.2, 0.1)),
        ("temperature", Normal(293, 9)),
    ],
    ids=str,
)
@pytest.mark.slow
def test_a_uniform_cover_and_one_more_input_match_quadrature(other, random):
    inputs = replace(FIXED, cover=Uniform(0.04, 0.06), **{other: random})
    u = np.linspace(-7, 7, 40_001)
    values = np.clip(in_scipy(random).ppf(ndtr(u)), 0, 1 if other == "aging_exponent" else None)
    compared = 0
    for years in np.geomspace(0.5, 1000, 25):
        low, high = np.full((2, len(u)), [[0.04], [0.06]])
        for _ in range(45):  # the cover that just fails, by bisection
            middle = (low + high) / 2
            fails = excess(years, cover=middle, **{other: values}) >= 0
            low, high = np.where(fails, middle, low), np.where(fails, high, middle)
        weight = stats.norm.pdf(u)
        pf = integrate.trapezoid((low - 0.04) / 0.02 * weight, u) / integrate.trapezoid(weight, u)
        if abs(expected := -ndtri(pf)) <= 5:
            compared += 1
            tolerance = 0.002 if abs(expected) <= 3 else 0.01
            assert beta_at(inputs, years) == pytest.approx(expected, abs=tolerance)
    assert compared >= 4


def random_case(seed):
    rng = np.random.default_rng(seed)
    share_fixed = rng.choice([0, 0.3, 0.6])
    inputs = {}
    for name, cov in zip(
        MEANS, (0.25, 0.35, 0.38, 0.14, 0.38, 0.2, 0.025, 0.25, 0.15), strict=True
    ):
        mean = MEANS[name] * (1 if name == "temperature" else rng.uniform(0.6, 1.2))
        kind = (Normal, Lognormal, Beta, Uniform)[rng.integers(4)]
        random = shaped(kind, mean, mean * cov * rng.choice([1, 1, 0.1]))
        inputs[name] = Deterministic(mean) if rng.random() < share_fixed else random
    return FibInputs(**inputs)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_any_mix_of_random_and_fixed_inputs_matches_plain_sampling(seed):
    inputs, count = random_case(seed), 2**19
    points = stats.qmc.Sobol(len(MEANS), seed=seed).random(count)
    draws = {}
    for name, column in zip(MEANS, points.T, strict=True):
        d, grid = getattr(inputs, name), np.linspace(-6, 6, 4001)
        quantiles = in_scipy(d).ppf(ndtr(grid)) if d.sd else np.full(len(grid), d.mean)
        draws[name] = np.maximum(np.interp(ndtri(column), grid, quantiles), 1e-30)
    curve = fib_curve(inputs, np.geomspace(1, 1000, 40))
    for i in np.argsort(abs(curve.beta))[:4]:
        pf = np.mean(excess(curve.years[i], **draws) >= 0)
        assert curve.pf[i] == pytest.approx(pf, abs=1.5 * math.sqrt(pf * (1 - pf) / count) + 2e-5)


@pytest.mark.parametrize("years", [0.3, 1, 3])
@pytest.mark.slow
def test_small_probabilities_match_importance_sampling(years):
    check = importance_sampling(partial(fib_margin, years), SHRP2.variables())
    assert 3 < check.beta < 5.5
    assert beta_at(SHRP2, years) == pytest.approx(check.beta, abs=4 * check.beta_error)


@pytest.mark.parametrize("seed", range(100, 120))
def test_beta_never_rises_with_time_or_falls_with_cover(seed):
    inputs = random_case(seed)
    assert np.all(np.diff(fib_curve(inputs, np.arange(0, 300.0)).beta) <= 0)
    covers = [inputs.cover.with_mean(mean) for mean in np.linspace(0.03, 0.12, 19)]
    assert np.all(np.diff([beta_at(replace(inputs, cover=c), 60) for c in covers]) >= 0)


def test_an_age_gives_the_same_beta_alone_and_in_a_range():
    years = [0.05, 1, 7.5, 100, 1000]
    assert fib_curve(SHRP2, years).beta.tolist() == [beta_at(SHRP2, t) for t in years]


def test_a_threshold_below_the_initial_chloride_has_failed_from_the_start():
    inputs = replace(SHRP2, critical_chloride=Normal(0.4, 0.15), cover=Deterministic(0.3))
    assert fib_curve(inputs, [0, 1]).beta == pytest.approx([2, 2], abs=1e-4)


def test_steel_in_the_convection_zone_sees_the_surface_chloride():
    inputs = replace(FIXED, cover=Deterministic(0.009), surface_chloride=Normal(0.5, 0.1))
    assert fib_curve(inputs, [0, 100]).beta == pytest.approx([1, 1], abs=1e-6)


def test_a_coefficient_below_zero_counts_as_zero():
    inputs = replace(
        FIXED, cover=Deterministic(0.00901), migration_coefficient=Normal(8e-12, 8e-12)
    )
    assert beta_at(inputs, 1000) == pytest.approx(-1, abs=1e-4)


def test_impossible_and_certain_failure_are_finite():
    curve = fib_curve(FIXED, [1, 1000])
    assert (curve.beta.tolist(), curve.pf.tolist()) == ([7, -7], [0, 1])
    no_salt = replace(SHRP2, surface_chloride=Deterministic(0.15))
    assert beta_at(no_salt, 1000) == 7


def test_form_is_not_good_enough_for_the_shrp2_case():
    beta = form(partial(fib_margin, 100), SHRP2.variables()).beta
    assert beta == pytest.approx(1.255, abs=5e-4)
    assert beta == pytest.approx(
        openturns_form(shrp2_event()).getHasoferReliabilityIndex(), abs=1e-4
    )


def test_five_thousand_plain_trials_scatter_enough_to_flip_the_verdict():
    rng = np.random.default_rng(0)
    draws = {
        field.name: in_scipy(d).rvs((200, 5000), random_state=rng) if d.sd else np.array(d.mean)
        for field in fields(SHRP2)
        for d in [getattr(SHRP2, field.name)]
    }
    betas = -ndtri((fib_margin(100, **draws) <= 0).mean(axis=1))
    assert betas.std() == pytest.approx(0.025, abs=0.004)
    assert betas.min() < 1.3


def test_the_general_sampler_runs_on_the_model():
    result = quasi_monte_carlo(partial(fib_margin, 100), SHRP2.variables())
    assert result.beta == pytest.approx(1.3402, abs=4 * result.beta_error)


def test_a_surface_and_a_threshold_that_are_often_under_the_initial_chloride():
    inputs = replace(
        FIXED,
        critical_chloride=Normal(0.6, 0.3),
        initial_chloride=Uniform(0.096, 0.103),
        surface_chloride=Uniform(-0.8, 5),
        cover=Uniform(0.047, 0.072),
        aging_exponent=Normal(0.5, 0.1),
    )
    sampled = quasi_monte_carlo(partial(fib_margin, 100), inputs.variables(), samples=2**20)
    assert fib_curve(inputs, [100]).beta[0] == pytest.approx(sampled.beta, abs=0.0007)
