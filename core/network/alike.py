"""β today and the life of many designs that differ only in the means and scatter of four inputs.

β is found at a fixed grid of ages, from spectra that the designs share. It is found twice, finely
and roughly, and a design for which the two disagree is left to the ordinary solver.
"""

import math
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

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
from spanlife.core.reliability.spectra import RESOLUTIONS, TermGrid, cubic_weights
from spanlife.core.roots import at_zero
from spanlife.core.units import SECONDS_PER_YEAR

SCALED = "surface_chloride", "migration_coefficient"  # their scatter is a CoV
SHIFTED = "cover", "temperature"  # their scatter is an sd
_TERMS = {  # each input's term, the step between the means on its grid, and the term's other inputs
    "surface_chloride": (RECENT.chloride, 0.06, ("critical_chloride", "initial_chloride")),
    "cover": (RECENT.depth, 0.03, ("transfer_function",)),
    "migration_coefficient": (RECENT.migration, 0.06, ()),
    "temperature": (
        RECENT.temperature,
        0.003,
        ("temperature_coefficient", "reference_temperature"),
    ),
}
_REST = "aging_exponent", "reference_age", "transfer_parameter"
_AGREEMENT = 4e-4  # in β, as for the ordinary solver
_RESOLUTION = 1e-13
_LEAST_COV = 0.04  # under this, a term may change too abruptly between two fixed means
_LOG_AGES = np.linspace(math.log(SHORTEST_LIFE), math.log(MAX_YEARS), 93)
_AGE_STEP = float(_LOG_AGES[1] - _LOG_AGES[0])
_LEAST_FALL = 0.05 * _AGE_STEP  # on a plateau, a life hangs on β's last digits
KEPT = SharedTerms(64)


Found: TypeAlias = tuple[list[float], DesignValue]


class Question(NamedTuple):
    """`own_scatter` names the inputs whose scatter differs from design to design."""

    inputs: FibInputs
    ages: Sequence[float]
    target: float
    own_scatter: Collection[str] = ()


def solved_together(questions: Sequence[Question]) -> list[Found | None]:
    """What `betas_and_life` gives for each; None if in any doubt."""
    families: dict[Hashable, list[int]] = {}
    for place, each in enumerate(questions):
        if _is_smooth(each.inputs) and all(0 <= age <= MAX_YEARS for age in each.ages):
            shared = (*(_shared(each, name) for name in _TERMS), _values(each.inputs, _REST))
            families.setdefault(shared, []).append(place)
    found: list[Found | None] = [None] * len(questions)
    for places in families.values():
        chances = _chances([questions[place] for place in places])
        # Two resolutions that both stray outside 0 to 1 must not seem to agree.
        chances[abs(chances - 0.5) > 0.5 + _RESOLUTION] = np.nan
        betas, rough = -ndtri(chances.clip(_RESOLUTION, 1 - _RESOLUTION))
        is_sure = abs(betas - rough) <= _AGREEMENT * leeway(betas)
        for place, curve in zip(places, np.where(is_sure, betas, np.nan).tolist(), strict=True):
            found[place] = _answer(questions[place], curve[0], curve[1:])
    return found


def _answer(asked: Question, when_new: float, curve: list[float]) -> Found | None:
    today = [_beta_at(curve, age) if age else when_new for age in asked.ages]
    life = _life(curve, asked.target)
    if life is None or math.isnan(sum(today)):
        return None
    return [min(max(beta, -BETA_LIMIT), BETA_LIMIT) for beta in today], life


def _is_smooth(x: FibInputs) -> bool:
    def is_wider(given: Distribution, cov: float) -> bool:
        return type(given) in (Normal, Lognormal) and given.sd >= cov * given.mean > 0

    shifts = x.migration_coefficient, x.temperature
    return all(is_wider(each, _LEAST_COV) for each in (x.surface_chloride, x.cover)) and all(
        is_wider(each, 1e-6) or (not each.sd and each.mean > 0) for each in shifts
    )


def _values(inputs: FibInputs, names: Sequence[str]) -> Hashable:
    return tuple([getattr(inputs, name) for name in names])


def _common_scatter(asked: Question, name: str) -> float:
    """That of every design in the family, or 1 if each has its own."""
    given = getattr(asked.inputs, name)
    if name in asked.own_scatter and given.sd:
        return 1.0
    return float(f"{given.sd / given.mean if name in SCALED else given.sd:.12g}")


def _shared(asked: Question, name: str) -> tuple[object, ...]:
    """What designs must have in common to share the grid of an input's term."""
    kind, is_own = type(getattr(asked.inputs, name)), name in asked.own_scatter
    _, _, others = _TERMS[name]
    return name, kind, is_own, _common_scatter(asked, name), _values(asked.inputs, others)


def _chances(family: Sequence[Question]) -> Array:
    """Pf as [resolution, design, age]: when new, and then at each age of the grid."""
    first, terms = family[0].inputs, [_term(family, name) for name in _TERMS]
    all_tails = KEPT.keep(_values(first, _REST), lambda: _tails(first))
    chances = np.zeros((len(RESOLUTIONS), len(family), 1 + len(_LOG_AGES)))
    for rows, resolution, tails in zip(chances, RESOLUTIONS, all_tails, strict=True):
        spectra = (grid.spectra(means, scatters, resolution) for grid, means, scatters in terms)
        total = next(spectra)
        for term in spectra:
            total[:, 0] += total[:, 1] * term[:, 0]
            total[:, 1:] *= term[:, 1:]
            del term  # so that the next can take its memory
        rows += total[:, :1].real
        rows[:, 1:] += total.view(float)[:, 2:] @ tails
    return chances


def _term(family: Sequence[Question], name: str) -> tuple[TermGrid, Array, Array]:
    """The grid of the term that holds an input, and each design's mean and scatter on it."""
    first, (build, step, _) = family[0], _TERMS[name]
    given, common = [getattr(each.inputs, name) for each in family], _common_scatter(first, name)
    kind, inputs = type(given[0]), first.inputs

    def term_at(mean: float, scatter: float) -> Term:
        sd = common * scatter * (mean if name in SCALED else 1)
        moved: Distribution = kind(mean, sd) if sd else Deterministic(mean)
        return build(replace(inputs, **{name: moved}))

    means, scatters = np.array([each.mean for each in given]), np.ones(len(given))
    if name in first.own_scatter and common:
        scatters = np.array([each.sd for each in given]) / (means if name in SCALED else 1)
    return KEPT.keep(_shared(first, name), lambda: TermGrid(term_at, step)), means, scatters


def _tails(x: FibInputs) -> list[Array]:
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
