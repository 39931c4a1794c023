"""The runs of a factorial experiment, and making them from a model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.core.errors import InputError
from spanlife.core.factorial.experiment import Experiment, Term
from spanlife.core.names import quoted
from spanlife.core.progress import Progress, silent
from spanlife.core.sensitivity.one_at_a_time import Factor, bars_of
from spanlife.core.sensitivity.study import Study

MAX_FACTORS = 10
USUAL_FACTORS = 5


@dataclass(frozen=True)
class Runs:
    """An experiment, with its names, and each factor's levels from low to high."""

    experiment: Experiment
    factors: tuple[str, ...]
    response: str
    levels: tuple[tuple[float | str, ...], ...]

    def name(self, term: Term) -> str:
        return ":".join(self.factors[factor] for factor in term) or "Mean"

    def require_two_levels(self) -> None:
        for factor, levels in zip(self.factors, self.levels, strict=True):
            if len(levels) > 2:
                raise InputError(
                    f"{quoted(factor)} has {len(levels)} levels, and an effect needs two. "
                    "Keep the runs at two of them, or use FACTORIAL_ANOVA."
                )


def chosen_factors(study: Study, factors: Sequence[Factor]) -> list[Factor]:
    """Those given, or else the inputs with the widest swings."""
    if len(factors) > MAX_FACTORS:
        raise InputError(f"Levels lists {len(factors)} inputs. Choose {MAX_FACTORS} at most.")
    return [*factors] or [bar.factor for bar in bars_of(study, ())[:USUAL_FACTORS]]


def run_factorial(study: Study, factors: Sequence[Factor], progress: Progress = silent) -> Runs:
    """Every combination in Yates's order, the first factor changing fastest."""
    count, levels = 2 ** len(factors), tuple((each.low, each.high) for each in factors)
    codes = np.arange(count)[:, None] // 2 ** np.arange(len(factors)) % 2
    answers = []
    for run, highs in enumerate(codes.tolist()):
        progress(0.2 + 0.6 * run / count, f"run {run + 1} of {count}")
        means = [ends[is_high] for ends, is_high in zip(levels, highs, strict=True)]
        answers.append(study.answer(*map(Factor.at, factors, means)))
    headings = tuple(factor.heading for factor in factors)
    return Runs(Experiment(codes, np.array(answers)), headings, study.model.answer.label, levels)
