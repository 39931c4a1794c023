"""A history of condition ratings, and what it forecasts."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.network import MarkovFit, held_out_score
from spanlife.core.network.assessment import FEW_PAIRS
from spanlife.core.network.scoring import FOLDS
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.network import layout
from spanlife.templates.network.pairs import History, read_history
from spanlife.udfs.network import markov, regression
from spanlife.udfs.network.ratings import fitted
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.registry import collecting

CHANCES = (None, 0.5, 0.1)
_METHOD = (
    (
        "Markov chain",
        "Khan and Alhasan (2023), Eqs. 3 to 5. The one-year matrix maximises the likelihood of "
        "every pair over its own interval. Ratings never rise, and may fall by any number. "
        "Forecasts are linear between whole years.",
    ),
    (
        "Intervals",
        "Wilson's 95% limits, at the sample size implied by the observed information. They take "
        "the pairs to be independent, so are too narrow if one structure gives many.",
    ),
    (
        "Regressions",
        "Least squares of the earlier rating on age: the cubic of Bolukbasi et al. (2004) and the "
        "three lines of Stukhart et al. (1990), as Khan and Alhasan's Eqs. 1 and 2.",
    ),
    ("Limits", layout.LIMITS),
    ("Numerical error", "Nothing is sampled. The likelihood is climbed until its slope vanishes."),
)


@dataclass(frozen=True)
class Case:
    entries: forms.Entries
    history: History
    fit: MarkovFit
    warnings: tuple[str, ...]


def read_case(entries: forms.Entries) -> Case:
    rows = entries.table("inspections")
    history = read_history(rows)
    fit, notes = fitted(history.pairs)
    return Case(entries, history, fit, (*history.warnings, *notes))


def _regression(case: Case, model: str, notes: list[str]) -> Grid:
    """The rows of RATING_FIT; or none, if the ages do not allow it."""
    if cells.is_absent(case.history.ages):
        return []
    breaks = case.entries.number("first_break"), case.entries.number("second_break")
    try:
        return cells.grid(
            regression.RATING_FIT(case.history.ages, case.history.ratings, model, *breaks), model
        )
    except InputError as error:
        notes.append(f"There is no {model} curve. {error}")
        return []


def _curves(fits: list[Grid]) -> list[list[Any]]:
    oldest = next((fit[layout.TERMS.index("Oldest age")][1] for fit in fits if fit), None)
    ages = [] if oldest is None else np.linspace(0, oldest, layout.POINTS + 1).tolist()
    return [[t, *(regression.RATING_FORECAST(f, t) if f else None for f in fits)] for t in ages]


def _score(case: Case) -> tuple[list[forms.Table], dict[str, Any]]:
    pairs = case.history.pairs
    if case.fit.pairs.sum() < FEW_PAIRS:
        return [], {}
    score = held_out_score(pairs.before, pairs.after, pairs.steps)
    table = forms.Table(
        "score",
        "The forecast, scored on pairs held out",
        ("Measure", "This forecast", "Against", ""),
        [
            (
                "Brier score: lower is better",
                score.brier,
                score.brier_no_change,
                "if nothing were to change",
            ),
            (
                "Share of pairs that drop",
                score.drops_forecast / score.pairs,
                score.drops / score.pairs,
                "as seen",
            ),
        ],
        ("@", "0.000", "0.000", "@"),
        f"The pairs are dealt into {FOLDS} lots, and each lot is forecast from the others.",
    )
    return [table], {"brier": score.brier, "brier_no_change": score.brier_no_change}


def assess(case: Case, progress: Progress) -> forms.Findings:
    chain, names = case.fit.chain, ("rating_now", "target_rating", "design_life")
    now, target, years = map(case.entries.number, names)
    times = np.linspace(0, years, layout.POINTS + 1)
    rating, chance = chain.mean_rating(now, times), chain.chance_at_most(now, times, target)
    progress(0.3, "regressions")
    with collecting() as notes:
        fits = [_regression(case, model, notes) for model in regression.MODELS]
        curves = _curves(fits)
    progress(0.5, "scoring the forecast")
    scored, scores = _score(case)
    matrix, limits = markov.matrix_grid(chain), markov.interval_grid(case.fit, 0.95)
    intervals = forms.Table(
        "intervals",
        "One-year chances, with 95% intervals",
        limits[0],
        [row for row in limits[1:] if row[2] or row[0] - row[1] <= 1],
        ("0", "0", "0.0000", "0.0000", "0.0000", "#,##0"),
        "Drops of two or more whose estimate is zero are not listed.",
    )
    values = [[value for _, value in fit] or [layout.NO_CURVE] for fit in fits]
    forecast = np.column_stack((times, rating, [target] * len(times), chance)).tolist()
    waits = (markov.years_cell(chain, now, target, each) for each in CHANCES)
    return forms.Findings(
        f"A rating of {now:g} is expected to be {round(rating[-1], 1):g} in {years:g} years",
        layout.results(rating[-1], chance[-1], *waits),
        [intervals, *scored, *layout.tables(matrix, values, forecast, curves)],
        layout.CHARTS[: 3 if curves else 2],
        warnings=tuple(notes),
        method=_METHOD,
        data={"years": years, "ratings": chain.ratings, "matrix": chain.matrix.tolist(), **scores},
    )
