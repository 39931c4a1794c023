"""The inputs of the fib chloride model, updated with cores and a cover survey by Bayes' rule.

Cover, ln Cs and ln D_app each vary over the structure with a mean and a scatter that the survey
teaches. What is then expected at one more spot becomes a row of an ordinary input table, with the
same mean and variance, so the updated model is integrated exactly as the design is.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.errors import InputError
from spanlife.core.field_data import apparent
from spanlife.core.field_data.conjugate import Belief
from spanlife.core.field_data.good_outliers import limited
from spanlife.core.field_data.samples import lognormal_from_logs
from spanlife.core.field_data.several_ages import AgingTrend, aging_trend, has_several
from spanlife.core.reliability import (
    Beta,
    Deterministic,
    Distribution,
    Log10Normal,
    Lognormal,
    Normal,
)

COVER, SURFACE, DIFFUSION = "Cover", "Surface chloride", "Apparent diffusion coefficient"
SURPRISE = 0.02  # data less likely than this contradict the design
_FURTHEST = 2.5  # design sds; beyond, the design cannot say how much of a difference is aging
_NARROWEST = 1e-8  # variance of a logarithm


@dataclass(frozen=True)
class Survey:
    """Covers in m; and from cores taken at `age`, Cs in % of binder and D_app in m²/s.

    `from_surface` says that the cores were fitted with no convection zone, whatever the design's.
    `ages` has the age in years of each D_app, where they are not all the survey's.
    """

    age: float
    covers: Array = field(default_factory=lambda: np.empty(0))
    surface: Array = field(default_factory=lambda: np.empty(0))
    diffusion: Array = field(default_factory=lambda: np.empty(0))
    from_surface: bool = False
    ages: Array = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True)
class Learned:
    """One quantity. `values` and both beliefs are of its logarithm, if `logarithmic`.

    `limited` says how many of the best values count as less good than they are.
    """

    values: Array
    logarithmic: bool
    prior: Belief
    posterior: Belief
    limited: int = 0

    def plain(self, value: float) -> float:
        return math.exp(value) if self.logarithmic else value

    def interval(self) -> tuple[float, float]:
        """90%, for the structure's mean. Values that count as less good count here as they are.

        The prior's scatter is scaled down so that one spot has the design's variance. With few
        values that would narrow this interval, which takes the design's scatter in full.
        """
        prior = self.prior
        whole = replace(prior, scatter=prior.scatter * prior.dof / (prior.dof - 2))
        return whole.given(self.values).interval()

    @property
    def mean_contradicts(self) -> bool:
        return self.prior.chance_of_mean(self.values) < SURPRISE

    @property
    def scatter_contradicts(self) -> bool:
        return self.prior.chance_of_scatter(self.values) < SURPRISE

    @property
    def distribution(self) -> Distribution:
        centre, variance = self.posterior.centre, self.posterior.variance
        if self.logarithmic:
            return lognormal_from_logs(centre, variance)
        return Normal(centre, math.sqrt(variance))


@dataclass(frozen=True)
class Update:
    """`learned` holds each quantity that was measured; `weight` is the design's, in specimens.

    `age` is that of the cores: with several, their geometric mean, and then there is a `trend`.
    """

    design: FibInputs
    inputs: FibInputs
    age: float
    weight: float
    learned: Mapping[str, Learned]
    trend: AgingTrend | None = None

    @property
    def median_apparent(self) -> float:
        """D_app at the cores' age, in m²/s."""
        return math.exp(apparent.expected_apparent(self.inputs, self.age).mean)

    def with_diffusion_times(self, factor: float) -> "Update":
        if factor == 1:
            return self
        scaled = self.inputs.migration_coefficient.scaled(factor)
        return replace(self, inputs=replace(self.inputs, migration_coefficient=scaled))


def update_inputs(design: FibInputs, survey: Survey, weight: float = 1.0) -> Update:
    """A design's inputs, updated with what a survey found.

    Args: `design`, FibInputs; `survey`, in m, % of binder and m²/s; `weight`, the number of
    specimens that the design's means are worth.
    Source: Bayes' rule on fib Bulletin 34.
    """
    ages, diffusion = np.asarray(survey.ages, float), np.asarray(survey.diffusion, float)
    if len(ages) not in (0, len(diffusion)) or not (ages > 0).all():
        raise InputError("The cores' ages do not fit. Give each coefficient one above 0, or none.")
    age, before, trend = float(ages.max()) if len(ages) else survey.age, design, None
    if has_several(ages):
        age, aging = math.exp(np.log(ages).mean()), design.aging_exponent
        expected = apparent.expected_apparent(design, age)
        prior = Belief.of_design(expected.mean, max(expected.variance, _NARROWEST), weight)
        trend = aging_trend(ages, diffusion, aging.mean, aging.sd, prior)
        centre = min(max(trend.centre, -_FURTHEST), _FURTHEST)
        before = replace(design, aging_exponent=_shifted(aging, centre, trend.spread))
        diffusion = diffusion * (ages / age) ** before.aging_exponent.mean
    measured = (np.asarray(each, float) for each in (survey.covers, survey.surface, diffusion))
    update = _update(before, age, survey.from_surface, weight, *map(np.ndarray.tobytes, measured))
    return replace(update, design=design, trend=trend)


@lru_cache(maxsize=4)
def _update(
    design: FibInputs, age: float, from_surface: bool, weight: float, *measured: bytes
) -> Update:
    """A sheet reads one update at many ages, so it is kept. An array could not be its key."""
    covers, surface, diffusion = (np.frombuffer(each) for each in measured)
    survey, learned = Survey(age, covers, surface, diffusion, from_surface), {}
    if len(survey.covers):
        logs = isinstance(design.cover, Lognormal | Log10Normal)
        stated = design.cover.mean, design.cover.sd**2
        prior = apparent.log_moments_of(design.cover) if logs else stated
        learned[COVER] = _learn(COVER, prior, survey.covers, logs, weight)
    if len(survey.surface):
        given = design.surface_chloride
        prior = apparent.log_moments_of(given) if given.mean > 0 else (0.0, 0.0)
        learned[SURFACE] = _learn(SURFACE, prior, survey.surface, True, weight)
    if len(survey.diffusion):
        expected = apparent.expected_apparent(design, survey.age)
        prior = expected.mean, expected.variance
        learned[DIFFUSION] = _learn("Migration coefficient", prior, survey.diffusion, True, weight)

    def inputs_with(quantity: str, values: Array) -> FibInputs:
        changed = replace(learned[quantity], posterior=learned[quantity].prior.given(values))
        return _inputs(design, survey, {**learned, quantity: changed})

    as_measured = dict(learned)
    # The limit of one quantity depends on the others, so it is found again once they have moved.
    for _ in range(2):
        for quantity, each in as_measured.items():
            side = 1 if quantity == COVER else -1
            values = limited(each.values, each.posterior, side, partial(inputs_with, quantity))
            count = int((values != each.values).sum())
            learned[quantity] = replace(each, posterior=each.prior.given(values), limited=count)
        if not any(each.limited for each in [*learned.values()][1:]):
            break
    return Update(design, _inputs(design, survey, learned), survey.age, weight, learned)


def _inputs(design: FibInputs, survey: Survey, learned: Mapping[str, Learned]) -> FibInputs:
    inputs = design
    if survey.from_surface and design.transfer_function.mean:
        inputs = replace(inputs, transfer_function=Deterministic(0))
    if COVER in learned:
        inputs = replace(inputs, cover=learned[COVER].distribution)
    if SURFACE in learned:
        inputs = replace(inputs, surface_chloride=learned[SURFACE].distribution)
    if DIFFUSION in learned:
        expected = apparent.expected_apparent(design, survey.age)
        inputs = _with_apparent(inputs, survey.age, expected, learned[DIFFUSION].posterior)
    return inputs


def _learn(
    row: str, design: tuple[float, float], values: Array, logs: bool, weight: float
) -> Learned:
    mean, variance = design
    if variance <= _NARROWEST * (1 if logs else mean**2):
        raise InputError(
            f"{row} is fixed in the design inputs, so no measurement can change it. Give that row "
            "a distribution, and a Std dev for how far off it might have been."
        )
    prior, scaled = Belief.of_design(mean, variance, weight), np.log(values) if logs else values
    posterior = prior.given(scaled)
    if logs and posterior.variance > 9:
        raise InputError(
            f"{row}: the measurements are orders of magnitude from the design inputs, or from "
            "each other. Check their units."
        )
    return Learned(scaled, logs, prior, posterior)


def _with_apparent(
    inputs: FibInputs, age: float, expected: apparent.Expected, posterior: Belief
) -> FibInputs:
    """The model restated so that D_app at this age is as found.

    Cores of one age cannot tell a dense concrete from one that aged fast, so they leave the
    coefficient and the aging exponent correlated. The two are independent again when the
    coefficient is stated at a later reference age, between the design's and the cores'.
    """
    r = expected.correlation
    shift = (posterior.centre - expected.mean) / math.sqrt(expected.variance)
    # Scatter beyond the design's is put down to the concrete, not to its aging.
    left = min(posterior.variance / expected.variance, 1.0)
    spread = math.sqrt(1 - r * r * (1 - left))
    aging = _shifted(inputs.aging_exponent, r * min(max(shift, -_FURTHEST), _FURTHEST), spread)
    with_aging = r * left * math.sqrt(expected.variance) / spread  # sd of ln D_app that goes with α
    back = -with_aging / aging.sd if aging.sd else 0.0
    # A narrowed exponent could put the reference age before the design's; the rest stays with D.
    span = math.log(age / inputs.reference_age.mean)
    back = min(max(back, min(span, 0)), max(span, 0))
    centre = posterior.centre + back * aging.mean - math.log(apparent.site_factor(inputs))
    variance = max(posterior.variance - (back * aging.sd) ** 2, _NARROWEST)
    return replace(
        inputs,
        aging_exponent=aging,
        migration_coefficient=lognormal_from_logs(centre, variance),
        reference_age=Deterministic(age * math.exp(-back)),
        temperature=Deterministic(inputs.temperature.mean),
        temperature_coefficient=Deterministic(inputs.temperature_coefficient.mean),
    )


def _shifted(aging: Distribution, centre: float, spread: float) -> Distribution:
    """The aging exponent, once its normal score is known to have this mean and sd."""
    mean, variance = apparent.moments(
        aging.from_normal(centre + spread * apparent.NODES).clip(0, 1)
    )
    lower, upper = max(getattr(aging, "lower", 0.0), 0.0), min(getattr(aging, "upper", 1.0), 1.0)
    room = (mean - lower) * (upper - mean)
    if variance < _NARROWEST or room < _NARROWEST:
        return Deterministic(mean)
    return Beta(mean, math.sqrt(min(variance, 0.9 * room)), lower, upper)
