"""The Factorial study button's questions: which inputs, and between which levels."""

import re
from collections.abc import Sequence

from spanlife.addin.studies.actions import with_khans_levels
from spanlife.addin.studies.source import Source
from spanlife.core import InputError
from spanlife.core.chloride.checks import MODEL as CHLORIDE
from spanlife.core.factorial.runs import MAX_FACTORS, USUAL_FACTORS
from spanlife.core.names import quoted
from spanlife.core.sensitivity.one_at_a_time import Factor, usual_factor
from spanlife.core.sensitivity.study import Study
from spanlife.templates.sensitivity.common import read_study
from spanlife.udfs.sensitivity.levels import as_levels


def _which(study: Study) -> str:
    khan = "\nK  Khan and Alhasan's five inputs and levels" if study.model is CHLORIDE else ""
    rows = enumerate(study.rows.values(), 1)
    return (
        "Which inputs? Type their numbers, such as 1 3 4, or a letter.\n"
        f"\nA  The {USUAL_FACTORS} that matter most, at their usual levels{khan}"
        + "".join(f"\n{number}  {row.parameter.label}" for number, row in rows)
    )


def _chosen(study: Study, answer: str) -> list[Factor]:
    rows = {str(number): row for number, row in enumerate(study.rows.values(), 1)}
    numbers = dict.fromkeys(re.findall(r"[^\s,;]+", answer))
    if not numbers.keys() <= rows.keys() or not 1 <= len(numbers) <= MAX_FACTORS:
        raise InputError(
            f"{quoted(answer)} is not in the list. Start again, and type up to {MAX_FACTORS} "
            f"numbers from 1 to {len(rows)}, with spaces between them."
        )
    return [usual_factor(study, rows[number]) for number in numbers]


def _between(factor: Factor) -> str:
    usual = (
        f" Or type = for {factor.low:.6g} and {factor.high:.6g}."
        if factor.low < factor.high
        else ""
    )
    return (
        f"{factor.heading} has a mean of {factor.row.stated.mean:.6g}.\n\n"
        f"Type its low and its high level, with a space between them.{usual}"
    )


def _levels(factor: Factor, answer: str) -> Sequence[str | None]:
    if answer == "=":
        return None, None
    levels = re.split(r"\s*(?:;|:|,\s|\sto\s|\sand\s|\s)\s*", answer)
    if len(levels) != 2:
        raise InputError(
            f"{factor.label}: {quoted(answer)} is not two numbers. Start again, and type the low "
            "and the high level with a space between them."
        )
    return levels


def next_step(source: Source, answers: Sequence[str]) -> str | Source:
    """The next question; or, with all answered, the source with its levels."""
    if source.has_runs or source.has_levels:
        return source
    study = read_study(source.entries)
    if not answers:
        return _which(study)
    if answers[0].upper() == "A":
        return source
    if answers[0].upper() == "K":
        return with_khans_levels(source)
    factors = _chosen(study, answers[0])
    given = zip(factors, answers[1:], strict=False)
    rows = [[factor.label, None, *_levels(factor, answer)] for factor, answer in given]
    if len(rows) < len(factors):
        return _between(factors[len(rows)])
    return source.with_levels(as_levels(rows))
