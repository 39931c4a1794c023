"""The forecast that a batch uses: from the agency's own history, or else from other states'."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from spanlife.addin.batch import flags, nbi, repeats
from spanlife.addin.batch.inventory import NoInventory, open_source, read_structures
from spanlife.addin.batch.sheet import NoAges
from spanlife.addin.batch.structure import Structure
from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.network import default_ratings, forecast
from spanlife.core.progress import silent
from spanlife.templates.documents.document import TEMPLATE_NAME, open_document
from spanlife.templates.inventory.columns import LAST_YEAR
from spanlife.templates.network.form import FORM as CONDITION
from spanlife.udfs.network.ratings import Pairs, fitted

_OTHER_STATES = f"{len(default_ratings.INVENTORIES)} other inventories"
_ENOUGH = 200  # pairs within the inventory itself, for them to be its history unasked


@dataclass(frozen=True)
class Forecaster:
    model: forecast.Forecast
    origin: str
    is_assumed: bool
    notes: tuple[str, ...] = ()


def age_then(each: Structure, year: float) -> float:
    """At its inspection, where its age is counted to `year`. NaN is not known."""
    if each.age is None or each.is_age_doubtful:
        return np.nan
    return each.age - year + (each.inspected or year)


def _fitted(pairs: Pairs, ages: Array, origin: str, warnings: Sequence[str] = ()) -> Forecaster:
    fit, notes = fitted(pairs, ratings=forecast.RATINGS, fewest_pairs=forecast.FEWEST_PAIRS)
    model = forecast.with_ages(fit.chain, pairs.before, pairs.after, pairs.steps, ages)
    count = int((pairs.after <= pairs.before).sum())
    return Forecaster(model, f"{count:,} pairs from {origin}", False, (*warnings, *notes))


def from_pairs(pairs: Sequence[repeats.Pair], year: float, origin: str) -> Forecaster:
    rows = np.array(
        [
            (a.rating, b.rating, (b.inspected or 0) - (a.inspected or 0), age_then(a, year))
            for a, b in pairs
        ],
        float,
    )
    before, after, steps, ages = rows.T
    return _fitted(Pairs(before, after, steps), ages, origin)


def assumed() -> Forecaster:
    return Forecaster(forecast.default_forecast(), _OTHER_STATES, True)


def from_history(history: Path, inventory: Sequence[Structure], year: float) -> Forecaster:
    """An NBI file's inspections are paired among themselves and with the inventory's."""
    try:
        if (earlier := _nbi_rows(history, year)) is None:
            return _from_table(history, inventory, year)
        if pairs := repeats.paired([*earlier, *inventory], year):
            return from_pairs(pairs, year, history.name)
        raise InputError(
            "No concrete deck is in the NBI files with two different inspection dates. Give a "
            "file of the same state from two or more years earlier."
        )
    except InputError as error:
        raise InputError(f"Rating history: {error}") from None


def own_or_assumed(rows: Sequence[Structure], year: float, is_nbi: bool, name: str) -> Forecaster:
    """For an inventory that holds several years."""
    pairs = repeats.paired(rows, year, is_nbi)
    kept = sum((second.rating or 0) <= (first.rating or 0) for first, second in pairs)
    return from_pairs(pairs, year, name) if kept >= _ENOUGH else assumed()


def _nbi_rows(history: Path, year: float) -> list[Structure] | None:
    try:
        source = open_source(history)
    except (NoInventory, NoAges):
        return None
    if not isinstance(source.layout, nbi.Layout):
        return None
    rows, shift = read_structures(source, LAST_YEAR, silent)[0], LAST_YEAR - year
    rows = [each if each.age is None else each._replace(age=each.age - shift) for each in rows]
    flags.placeholders(rows, year)
    return rows


def _from_table(history: Path, inventory: Sequence[Structure], year: float) -> Forecaster:
    document = open_document(history)
    if document.cell(TEMPLATE_NAME) not in (None, CONDITION.name):
        raise InputError(f"{history.name} is another kind of workbook. Give a condition workbook.")
    read = CONDITION.read(document).case.history
    found = _fitted(read.pairs, read.ages_of_pairs, history.name, read.warnings)
    if not np.isnan(read.ages_of_pairs).all():
        return found
    # With no ages of its own, the history's pace is that of the inventory's usual deck.
    rated = [(each.rating, age_then(each, year)) for each in inventory if each.rating is not None]
    usual = forecast.usual_ages(*np.array(rated, float).reshape(-1, 2).T)
    return replace(found, model=replace(found.model, usual_ages=usual))
