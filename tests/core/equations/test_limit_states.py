"""Each model's readable limit state against its fast integrator.

The inputs are drawn well away from the values at which one drops out, such as no rain or λ = 1.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from spanlife.core.carbonation import (
    CarbonationInputs,
    carbonation_curve,
    carbonation_depth,
    carbonation_margin,
)
from spanlife.core.chloride import FibInputs, fib_curve, fib_margin
from spanlife.core.field_data.draws import log_initiation
from spanlife.core.freeze_thaw import FreezeMixes, freeze_margin, freeze_reliability
from spanlife.core.lnec import LnecInputs, lnec_curve, lnec_margin
from spanlife.core.reliability import Deterministic, Lognormal, Normal, form


@dataclass(frozen=True)
class Model:
    """`ranges` has each input's least mean, greatest mean and CoV, which is 0 for a constant."""

    inputs: type
    margin: object
    curve: object
    ranges: dict

    def means(self, seed):
        rng = np.random.default_rng(seed)
        return {name: rng.uniform(low, high) for name, (low, high, _) in self.ranges.items()}

    def life(self, values):
        return optimize.brentq(lambda years: self.margin(years, **values), 0.1, 1000)

    def all_random(self, seed):
        """The inputs, and Sobol draws of them."""
        means, variables = self.means(seed), {}
        for index, (name, mean) in enumerate(means.items()):
            kind = Lognormal if mean > 0 and (index + seed) % 2 else Normal
            sd = abs(mean) * self.ranges[name][2]
            variables[name] = kind(mean, sd) if sd else Deterministic(mean)
        scores = stats.norm.ppf(stats.qmc.Sobol(len(means), seed=seed).random(2**15).T + 2**-31)
        draws = {n: variables[n].from_normal(u) for n, u in zip(means, scores, strict=True)}
        return self.inputs(**variables), draws


FIB = Model(
    FibInputs,
    fib_margin,
    fib_curve,
    {
        "critical_chloride": (0.5, 0.9, 0.2),
        "initial_chloride": (0.1, 0.25, 0.3),
        "surface_chloride": (2, 4, 0.3),
        "cover": (0.05, 0.065, 0.12),
        "transfer_function": (0.006, 0.012, 0.3),
        "aging_exponent": (0.25, 0.45, 0.2),
        "temperature": (278, 286, 0.015),
        "migration_coefficient": (4e-12, 9e-12, 0.2),
        "temperature_coefficient": (4000, 5600, 0.15),
        "reference_temperature": (295, 299, 0),
        "reference_age": (0.15, 0.5, 0),
        "transfer_parameter": (1.3, 1.8, 0),
    },
)
CARBONATION = Model(
    CarbonationInputs,
    carbonation_margin,
    carbonation_curve,
    {
        "cover": (0.010, 0.013, 0.15),
        "humidity": (70, 78, 0.08),
        "curing": (2 / 365, 4 / 365, 0),
        "inverse_resistance": (3e-3, 5e-3, 0.3),
        "time_of_wetness": (0.15, 0.3, 0),
        "driving_rain": (0.2, 0.4, 0),
        "co2": (0.0009, 0.0012, 0.12),
        "regression": (1.2, 1.5, 0.25),
        "error_term": (5e-4, 9e-4, 0.15),
        "curing_exponent": (-0.7, -0.5, 0.1),
        "weather_exponent": (0.4, 0.5, 0.25),
    },
)
LNEC = Model(
    LnecInputs,
    lnec_margin,
    lnec_curve,
    {
        "cover": (0.045, 0.06, 0.15),
        "migration_coefficient": (7e-12, 11e-12, 0.2),
        "test_age": (0.15, 0.5, 0),
        "critical_chloride": (0.4, 0.6, 0.12),
        "initial_chloride": (0.1, 0.2, 0.2),
        "surface_chloride": (1.8, 3, 0.2),
        "aging_exponent": (0.45, 0.55, 0.1),
        "curing_factor": (1.8, 2.4, 0.1),
        "humidity_factor": (0.3, 0.5, 0.1),
        "temperature_factor": (0.6, 0.8, 0.2),
        "model_uncertainty": (0.4, 0.6, 0.15),
    },
)
MODELS = {"fib": FIB, "carbonation": CARBONATION, "lnec": LNEC}


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_beta_is_the_score_of_the_one_random_input_at_which_the_margin_is_zero(model, seed):
    """An input that either side ignored would give β = ±7 or 0."""
    means = model.means(seed)
    fixed = {name: Deterministic(mean) for name, mean in means.items()}
    for name, (_, _, cov) in model.ranges.items():
        if cov:
            sd = abs(means[name]) * cov / 2
            years = model.life({**means, name: means[name] + 1.5 * sd})
            inputs = model.inputs(**{**fixed, name: Normal(means[name], sd)})
            expected = 1.5 if years < model.life(means) else -1.5
            assert model.curve(inputs, [years]).beta[0] == pytest.approx(expected, abs=1e-3), name


@pytest.mark.parametrize("seed", [2, 3])
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_pf_is_the_share_of_draws_with_no_margin(model, seed):
    inputs, draws = model.all_random(seed)
    ages = model.life(model.means(seed)) * np.array([0.4, 1, 2])
    sampled = [np.mean(model.margin(years, **draws) <= 0) for years in ages]
    assert 0.01 < sampled[0] < sampled[-1] < 0.99
    assert model.curve(inputs, ages).pf == pytest.approx(sampled, abs=0.004)


@pytest.mark.parametrize("seed", [4, 5])
def test_the_carbonated_depth_has_the_moments_of_the_cover_less_the_margin(seed):
    inputs, draws = CARBONATION.all_random(seed)
    ages = [1, 20, 300]
    depths = np.array([draws["cover"] - carbonation_margin(years, **draws) for years in ages])
    found = carbonation_depth(inputs, ages)
    assert_allclose(found.mean, depths.mean(axis=1), rtol=1e-3)
    assert_allclose(found.sd, depths.std(axis=1), rtol=5e-3)


@pytest.mark.parametrize("seed", [6, 7])
def test_the_fib_margin_is_zero_at_the_closed_form_age_of_initiation(seed):
    inputs, draws = FIB.all_random(seed)
    draws = {name: np.maximum(values[:2000], 0) for name, values in draws.items()}
    draws["initial_chloride"][:50] = 1.01 * draws["critical_chloride"][:50]
    draws["surface_chloride"][50:100] = 0.99 * draws["critical_chloride"][50:100]
    log_age = log_initiation(inputs, draws)
    assert np.array_equal(log_age < -30, fib_margin(1e-13, **draws) <= 0)
    assert np.array_equal(log_age > 60, fib_margin(1e26, **draws) > 0)
    between = abs(log_age) < 30
    assert between.sum() > 1800
    margins = fib_margin(np.exp(log_age[between]), **{n: v[between] for n, v in draws.items()})
    assert_allclose(margins, 0, atol=1e-10)


@pytest.mark.parametrize("seed", range(4))
def test_freeze_thaw_beta_is_that_of_form_on_the_margin(seed):
    uniform = np.random.default_rng(seed).uniform
    fixed = {
        "w_cm": uniform(0.42, 0.52),
        "paste": uniform(0.25, 0.33),
        "hydration": uniform(0.65, 0.8),
        "freezing_rate": uniform(6, 12) / 3600,
        "saturation": uniform(0.95, 0.98),
    }
    strength = Lognormal(uniform(25e6, 40e6), uniform(3e6, 5e6))
    spacing = Lognormal(uniform(0.25e-3, 0.4e-3), uniform(0.06e-3, 0.09e-3))
    air = Lognormal(uniform(0.04, 0.07), uniform(0.01, 0.015))
    sds = {"spacing_sd": spacing.sd, "air_sd": air.sd, "strength_sd": strength.sd}
    found = freeze_reliability(FreezeMixes(spacing.mean, air.mean, strength.mean, **fixed, **sds))
    variables = {"strength": strength, "spacing_factor": spacing, "air": air}
    expected = form(partial(freeze_margin, **fixed), variables)
    assert found.beta[0] == pytest.approx(expected.beta, abs=1e-5)
    assert found.importance[0] == pytest.approx(list(expected.importance.values()), abs=1e-3)
