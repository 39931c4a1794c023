"""Analysis of variance, with a transformed response and a reduced model."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import fdtrc, ndtri, stdtr

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.factorial.experiment import Experiment, LinearModel, Term
from spanlife.core.factorial.transform import POWERS, likeliest_power, yeo_johnson

SMALLEST_SHARE = 0.001
"""Where there is no noise to test against, a reduced model keeps terms of this share or more."""


@dataclass(frozen=True)
class Source:
    """A row of the table. `share` is of the total sum of squares; `f` and `p` need an error."""

    term: Term
    df: int
    squares: float
    share: float
    f: float | None
    p: float | None


@dataclass(frozen=True)
class Coefficient:
    """Of a term with its factors coded −1 and +1, so half its effect. The term () is the mean."""

    term: Term
    estimate: float
    error: float | None
    t: float | None
    p: float | None


@dataclass(frozen=True, eq=False)
class Anova:
    """`values` is the response after the transformation, whose λ is `power`."""

    model: LinearModel
    power: float
    values: Array
    residuals: Array
    sources: tuple[Source, ...]
    tested: bool

    @property
    def residual_squares(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def explained(self) -> float:
        return min(sum(source.share for source in self.sources), 1.0)

    def normal_scores(self) -> Array:
        """Where each residual would lie if they were normal, by Blom's plotting positions."""
        size = max(abs(self.residuals).max(), 1e-300)
        ranks = np.argsort(np.argsort((self.residuals / size).round(9), kind="stable"))
        return ndtri((ranks + 0.625) / (len(ranks) + 0.25))

    def coefficients(self) -> list[Coefficient]:
        """For factors of two levels."""
        estimates, spreads = self.model.coefficients(self.values)
        terms = zip(((), *self.model.terms), estimates.tolist(), spreads.tolist(), strict=True)
        if not self.tested:
            return [Coefficient(term, estimate, None, None, None) for term, estimate, _ in terms]
        df = self.model.residual_df
        sd = (self.residual_squares / df) ** 0.5
        return [
            Coefficient(term, b, sd * c, t := b / (sd * c), float(2 * stdtr(df, -abs(t))))
            for term, b, c in terms
        ]


def analyse(
    experiment: Experiment,
    terms: int | Literal["all", "reduced"] = "all",
    power: float | None = 1.0,
    significance: float = 0.05,
) -> Anova:
    """`terms` may be the highest order of interaction. A `power` of None is estimated.

    With noise, the steps are those of Khan and Alhasan (2023, §4.2.2): fit every term, drop those
    that are not significant, transform, and drop again. Without it no test has a meaning: λ is the
    one under which the main effects explain the most, and terms are kept by their share.
    """
    model = LinearModel(experiment, experiment.terms(terms if isinstance(terms, int) else None))
    if experiment.noisy and terms == "reduced":
        model = _reduced(_fit(model, 1.0, True), significance)
    if power is None:
        simple = model if experiment.noisy else LinearModel(experiment, experiment.terms(1))
        power = likeliest_power(simple) if simple.residual_df else 1.0
    if terms == "reduced" and (power != 1 or not experiment.noisy):
        model = _reduced(_fit(model, power, experiment.noisy), significance)
    # Terms left out beforehand can stand in for the error; terms dropped for being small cannot.
    pooled = isinstance(terms, int) and experiment.counts.max() == 1
    return _fit(model, power, experiment.noisy or pooled)


def cautions(anova: Anova) -> list[str]:
    """What a reader of the table must know."""
    experiment, messages = anova.model.experiment, []
    if not anova.tested:
        messages.append(
            "No repeated runs differ, so there is no noise to test against, and F and p are left "
            "blank. Judge each term by its share of the sum of squares."
        )
    elif not experiment.noisy:
        messages.append(
            "No run is repeated, so F and p compare each term with the interactions left out. "
            "They are tests only if the runs are noisy measurements, not a model's exact answers."
        )
    if not experiment.balanced:
        messages.append(
            "Some combinations are run more often than others, so the sums of squares are "
            "sequential (type I) and depend on the order of the columns."
        )
    if anova.power in POWERS:
        messages.append(f"λ is {anova.power:g}, the end of its range. Check the residuals.")
    return messages


def _reduced(anova: Anova, significance: float) -> LinearModel:
    kept = [
        source.term
        for source in anova.sources
        if (source.share >= SMALLEST_SHARE if source.p is None else source.p < significance)
    ]
    return LinearModel(anova.model.experiment, kept)


def _fit(model: LinearModel, power: float, test: bool) -> Anova:
    response = model.experiment.response
    values = response if power == 1 else yeo_johnson(response, power)
    if np.ptp(values) <= 1e-10 * abs(values).max():
        raise InputError(
            "The response is the same in every run, so there is nothing to analyse. Widen the "
            "levels."
            if power == 1
            else f"With λ = {power:g} the runs no longer differ. Change it."
        )
    total = float(values.var()) * len(values)
    squares, residuals = model.sums_of_squares(values), model.residuals(values)
    rounding = 1e-26 * float(values @ values)
    squares = np.where(squares > rounding, squares, 0.0)
    if residuals @ residuals <= rounding or not model.residual_df:
        residuals, test = np.zeros(len(values)), False
    sources = []
    for term, df, part in zip(model.terms, model.dfs, squares.tolist(), strict=True):
        f = part / df / float(residuals @ residuals) * model.residual_df if test else None
        p = None if f is None else float(fdtrc(df, model.residual_df, f))
        sources.append(Source(term, df, part, part / total, f, p))
    return Anova(model, power, values, residuals, tuple(sources), test)
