"""β today and the life of many designs that differ only in the means of a few inputs.

β is found at a fixed grid of ages, from spectra that the designs share. It is found twice, finely
and roughly, and a design for which the two disagree is left to the ordinary solver.
"""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_terms import RECENT, SharedTerms
from spanlife.core.reliability import Deterministic, Distribution, Lognormal, Normal
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import SHORTEST_LIFE, DesignValue
from spanlife.core.reliability.index import BETA_LIMIT, leeway
from spanlife.core.reliability.lattice import Term
from spanlife.core.reliability.spectra import RESOLUTIONS, Spectrum, TermByMean, cubic_weights
from spanlife.core.roots import at_zero
from spanlife.core.units import SECONDS_PER_YEAR

SCALED = "surface_chloride", "migration_coefficient"  # their CoV must be alike
SHIFTED = "cover", "temperature"  # their sd must be alike
_AGREEMENT = 4e-4  # in β, as for the ordinary solver
_LEAST_COV = 0.04  # under this, a term may change too abruptly between two fixed means
_LOG_AGES = np.linspace(math.log(SHORTEST_LIFE), math.log(MAX_YEARS), 93)
_AGE_STEP = float(_LOG_AGES[1] - _LOG_AGES[0])
_LEAST_FALL = 0.05 * _AGE_STEP  # on a plateau, a life hangs on β's last digits
KEPT = SharedTerms(64)


def betas_and_life_among_alike(
    inputs: FibInputs, ages: Sequence[float], target: float
) -> tuple[Array, DesignValue] | None:
    """As `betas_and_life` gives them; None if in any doubt."""
    if not _is_smooth(inputs) or not all(0 <= age <= MAX_YEARS for age in ages):
        return None
    chances = _chances(inputs)
    betas, rough = -ndtri(np.minimum(np.maximum(chances, 1e-13), 1 - 1e-13))
    is_sure = abs(betas - rough) <= _AGREEMENT * leeway(betas)
    when_new, *curve = np.where(is_sure, betas, np.nan).tolist()
    today = [_beta_at(curve, age) if age else when_new for age in ages]
    life = _life(curve, target)
    if life is None or math.isnan(sum(today)):
        return None
    return np.array([min(max(beta, -BETA_LIMIT), BETA_LIMIT) for beta in today]), life


def _is_smooth(x: FibInputs) -> bool:
    wide, shifts = (x.surface_chloride, x.cover), (x.migration_coefficient, x.temperature)
    return all(
        type(each) in (Normal, Lognormal) and each.sd >= _LEAST_COV * each.mean > 0 for each in wide
    ) and all(type(each) in (Deterministic, Normal, Lognormal) and each.mean > 0 for each in shifts)


def _chances(x: FibInputs) -> Array:
    """A row for each resolution: Pf when new, and then at each age of the grid."""
    terms = (
        _term(
            x, "surface_chloride", 0.06, RECENT.chloride, x.critical_chloride, x.initial_chloride
        ),
        _term(x, "cover", 0.03, RECENT.depth, x.transfer_function),
        _term(x, "migration_coefficient", 0.06, RECENT.migration),
        _term(
            x,
            "temperature",
            0.003,
            RECENT.temperature,
            x.temperature_coefficient,
            x.reference_temperature,
        ),
    )
    key = x.aging_exponent, x.reference_age, x.transfer_parameter
    chances = np.zeros((len(RESOLUTIONS), 1 + len(_LOG_AGES)))
    for row, resolution, tails in zip(
        chances, RESOLUTIONS, KEPT.keep(key, lambda: _tails(x)), strict=True
    ):
        chloride, depth, migration, warmth = (t.spectrum(mean, resolution) for t, mean in terms)
        row[1:] = (tails @ (chloride * depth * migration * warmth)[1:]).imag
        row += (chloride[0] + chloride[1] * depth[0]).real
    return chances


def _term(
    inputs: FibInputs, name: str, step: float, build: Callable[[FibInputs], Term], *others: Hashable
) -> tuple[TermByMean, float]:
    """The term that holds the input `name` and those `others`, and that input's mean."""
    given: Distribution = getattr(inputs, name)

    def term_at(mean: float) -> Term:
        moved = given.scaled(mean / given.mean) if name in SCALED else given.with_mean(mean)
        return build(replace(inputs, **{name: moved}))

    scatter = round(given.sd / given.mean if name in SCALED else given.sd, 12)
    key = name, type(given), scatter, *others
    return KEPT.keep(key, lambda: TermByMean(term_at, step)), given.mean


def _tails(x: FibInputs) -> list[Spectrum]:
    thresholds = -_LOG_AGES - math.log(4 * x.transfer_parameter.mean * SECONDS_PER_YEAR)
    factors = math.log(x.reference_age.mean) - _LOG_AGES
    return [each.tails(RECENT.aging(x), thresholds, factors) for each in RESOLUTIONS]


def _beta_at(curve: list[float], age: float) -> float:
    if age < SHORTEST_LIFE:
        return math.nan
    place = math.log(age / SHORTEST_LIFE) / _AGE_STEP
    node = min(max(int(place), 1), len(curve) - 3)
    near = zip(cubic_weights(place - node), curve[node - 1 : node + 3], strict=True)
    return sum(weight * beta for weight, beta in near)


def _life(curve: list[float], target: float) -> DesignValue | None:
    """β never rises with age, so only the values beside the crossing need be sure."""
    if curve[-1] >= target:
        return DesignValue(MAX_YEARS, "always met")
    if curve[0] < target:
        return DesignValue(SHORTEST_LIFE, "never met")
    past = next((node for node, beta in enumerate(curve) if beta < target), 0)
    first = min(max(past - 2, 0), len(curve) - 4)
    near = [beta - target for beta in curve[first : first + 4]]
    is_falling = all(before - after > _LEAST_FALL for before, after in pairwise(near))
    if not is_falling or not near[0] >= 0 > near[-1]:
        return None
    return DesignValue(math.exp(at_zero(near, _LOG_AGES[first : first + 4].tolist())), "found")
