"""Forecasting from one year's inventory, and scoring that against a later year's."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from spanlife.addin.batch import flags, forecast, nbi, repeats
from spanlife.addin.batch.inventory import open_source, read_structures
from spanlife.addin.batch.ranking import by_condition, kinds_of, outlooks
from spanlife.addin.batch.structure import Structure
from spanlife.core import InputError
from spanlife.core.network.backtest import OrderScore, order_score
from spanlife.core.network.forecast import POOR, Forecast
from spanlife.core.progress import silent
from spanlife.templates import forms
from spanlife.templates.inventory.columns import LAST_YEAR

FOLDS, _FEWEST_TO_FIT, _FEWEST_POOR = 5, 200, 20
_YEAR = float(LAST_YEAR)  # ages are counted to it, so that no row lies in the future


@dataclass(frozen=True)
class Scores:
    """`expected` is the forecast of poor decks and the ends of its band. `chances` is by deck."""

    expected: list[float]
    chances: list[float]
    order: OrderScore | None


def _latest(path: Path) -> tuple[list[Structure], bool]:
    source = open_source(path)
    is_nbi = isinstance(source.layout, nbi.Layout)
    rows = repeats.counted_once(*read_structures(source, _YEAR, silent), is_nbi)[0]
    flags.flag(rows, _YEAR)
    if not any(each.inspected for each in rows):
        raise InputError(f"{path.name} has no inspection dates. Give item 90, or Year inspected.")
    return rows, is_nbi


def left_alone(early: Path, late: Path) -> tuple[list[Structure], list[repeats.Pair]]:
    """The earlier file's decks, and the pairs of those that were not replaced or rated higher."""
    (first, is_nbi), (second, _) = _latest(early), _latest(late)
    if (flags.usual_date(first) or 0) > (flags.usual_date(second) or 0):
        raise InputError(f"{early.name} is later than {late.name}. Give the earlier file first.")
    pairs = repeats.paired([*first, *second], _YEAR, is_nbi)
    return first, [(a, b) for a, b in pairs if (b.rating or 0) <= (a.rating or 0)]


def became_poor(pairs: Sequence[repeats.Pair]) -> Any:
    return np.array([(later.rating or 0) <= POOR for _, later in pairs], bool)


def score(pairs: Sequence[repeats.Pair], model: Forecast) -> Scores:
    """The order is the one that a batch of the earlier file gives, over the usual interval."""
    columns = [
        (a.rating, forecast.age_then(a, _YEAR), (b.inspected or 0) - (a.inspected or 0))
        for a, b in pairs
    ]
    ratings, ages, years = np.array(columns, float).T
    then = int(flags.usual_date([first for first, _ in pairs]) or 0)
    decks = [
        a._replace(line=n, age=a.age and a.age - _YEAR + then) for n, (a, _) in enumerate(pairs)
    ]
    kinds, keys = kinds_of(decks, then, True), np.empty((len(pairs), 4))
    for kind, outlook in outlooks([*kinds], model, float(np.median(years))).items():
        keys[[each.line for each in kinds[kind]]] = by_condition(kind.rating, outlook)
    return Scores(
        model.expected_poor(ratings, ages, years, np.ones(len(pairs))).tolist(),
        model.chance_poor(ratings, ages, years).tolist(),
        order_score(became_poor(pairs), *-keys.T),
    )


def baseline(pairs: Sequence[repeats.Pair], model: Forecast) -> OrderScore | None:
    """Rating, then age. An unknown age is the usual one for the rating, as in the forecast."""
    ratings, ages = np.array(
        [(a.rating, None if a.is_age_doubtful else a.age) for a, _ in pairs], float
    ).T
    then = int(flags.usual_date([first for first, _ in pairs]) or 0)
    return order_score(became_poor(pairs), -ratings, model.ages_used(ratings, ages - _YEAR + then))


def held_out(pairs: Sequence[repeats.Pair]) -> list[tuple[int, float]]:
    """For each fifth of the counties: how many became poor, and the forecast from all the others.

    With under five counties, the decks are parted by their numbers.
    """
    places = [(first.keeper.state, first.keeper.county) for first, _ in pairs]
    numbers = {place: number for number, place in enumerate(sorted(set(places)))}
    folds = [numbers[place] % FOLDS for place in places]
    if len(numbers) < FOLDS:
        folds = [zlib.crc32(first.id.encode()) % FOLDS for first, _ in pairs]
    rows = []
    for fold in range(FOLDS):
        others = [pair for pair, own in zip(pairs, folds, strict=True) if own != fold]
        held = _not_yet_poor([pair for pair, own in zip(pairs, folds, strict=True) if own == fold])
        if held and others:
            model = forecast.from_pairs(others, _YEAR, "").model
            rows.append((int(became_poor(held).sum()), score(held, model).expected[0]))
    return rows


def _not_yet_poor(pairs: Sequence[repeats.Pair]) -> list[repeats.Pair]:
    return [pair for pair in pairs if (pair[0].rating or 0) > POOR]


def _calibration(pairs: Sequence[repeats.Pair], scores: Scores) -> list[list[float]]:
    ratings, poor = np.array([first.rating for first, _ in pairs]), became_poor(pairs)
    chances = np.array(scores.chances)
    return [
        [
            r,
            int((ratings == r).sum()),
            float(poor[ratings == r].mean()),
            float(chances[ratings == r].mean()),
        ]
        for r in sorted(set(ratings.tolist()), reverse=True)
    ]


def scored(early: Path, late: Path, history: Path | None) -> forms.Findings:
    earlier, every = left_alone(early, late)
    if not (pairs := _not_yet_poor(every)):
        raise InputError(
            "No deck rated 5 or better is in both files with two different inspection dates. Give "
            "two files of one state, two or more years apart."
        )
    forecaster = forecast.from_history(history, earlier, _YEAR) if history else forecast.assumed()
    scores, poor = score(pairs, forecaster.model), int(became_poor(pairs).sum())
    orders = {"Spanlife": scores.order, "Rating, then age": baseline(pairs, forecaster.model)}
    own = sum(expected for _, expected in held_out(every)) if len(every) >= _FEWEST_TO_FIT else None
    expected, low, high = scores.expected
    calibration = _calibration(pairs, scores)
    warnings = [f"Rating history: {note}" for note in forecaster.notes]
    if history and history.resolve() == late.resolve():
        warnings.append("The history is the later file, so the forecast has seen the answers.")
    if poor < _FEWEST_POOR:
        warnings.append(
            f"Only {poor} deck(s) became poor, so the scores are rough. Take files further apart."
        )
    results = [
        forms.Result(
            "decks", "Decks rated 5 or better, and left alone", len(pairs), format="#,##0"
        ),
        forms.Result("became_poor", "Became poor", poor, format="#,##0"),
        forms.Result("forecast_poor", f"Forecast from {forecaster.origin}", expected, format="0.0"),
        forms.Result("forecast_poor_low", "Low end of its band", low, format="0.0"),
        forms.Result("forecast_poor_high", "High end of its band", high, format="0.0"),
        forms.Result(
            "held_out_poor",
            "Forecast from these files' other counties",
            "Too few decks" if own is None else own,
            format="0.0",
        ),
    ]
    tables = [
        forms.Table(
            "calibration",
            "By the earlier rating",
            ("Rating", "Decks", "Became poor", "Forecast"),
            calibration,
            ("0", "#,##0", "0.0%"),
        ),
        forms.Table(
            "orders",
            "The order",
            ("Order", "AUC", "Share of the future poor in the top tenth"),
            [(name, *(each or (None, None))) for name, each in orders.items()],
            ("@", "0.000", "0.0%"),
        ),
    ]
    data: dict[str, Any] = {
        "calibration": [
            dict(zip(("rating", "decks", "observed", "forecast"), row, strict=True))
            for row in calibration
        ]
    }
    for prefix, order in zip(("", "baseline_"), orders.values(), strict=True):
        data |= {
            f"{prefix}auc": order and order.auc,
            f"{prefix}top_tenth": order and order.top_tenth,
        }
    verdict = f"{poor:,} of {len(pairs):,} decks became poor, and {expected:,.0f} were forecast"
    return forms.Findings(verdict, results, tables, warnings=tuple(warnings), data=data)
