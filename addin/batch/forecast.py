"""The Markov chain that a batch forecasts ratings with."""

import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spanlife.addin.batch import nbi
from spanlife.addin.batch.inventory import NoInventory, open_source
from spanlife.core import InputError
from spanlife.core.network import Chain, default_ratings
from spanlife.templates.documents.document import TEMPLATE_NAME, open_document
from spanlife.templates.network.form import FORM as CONDITION
from spanlife.udfs.network.markov import POOR
from spanlife.udfs.network.ratings import Pairs, fitted

_EVERY_RATING = range(9, -1, -1)
_FEWEST_PAIRS = 50  # fewer may well show no drop at all


class Outlook(NamedTuple):
    rating: float
    chance_poor: float
    years: float  # since the inspection


class Forecaster:
    """Structures share a few ratings and years, so each answer is worked out once."""

    def __init__(self, chain: Chain, origin: str, is_assumed: bool, notes: tuple[str, ...]) -> None:
        self.chain, self.origin, self.is_assumed, self.notes = chain, origin, is_assumed, notes
        self.outlook, self.years_to_poor = cache(self._outlook), cache(self._median_years)

    def _outlook(self, rating: float, years: float) -> Outlook:
        chance = self.chain.chance_at_most(rating, years, POOR)
        return Outlook(float(self.chain.mean_rating(rating, years)[0]), float(chance[0]), years)

    def _median_years(self, rating: float) -> float | None:
        years = float(self.chain.years_to(rating, POOR, 0.5))
        return years if years < math.inf else None


def forecaster(history: Path | None, inventory: Path, sheet: str | None) -> Forecaster:
    """From pairs of ratings, from an NBI file paired with the inventory, or from the stand-in."""
    try:
        pairs, warnings = _pairs(history, inventory, sheet) if history else (_default_pairs(), ())
        fit, notes = fitted(pairs, ratings=_EVERY_RATING, fewest_pairs=_FEWEST_PAIRS)
    except InputError as error:
        raise InputError(f"Rating history: {error}") from None
    origin = (
        f"{fit.pairs.sum():,.0f} pairs from {history.name}" if history else default_ratings.CITATION
    )
    return Forecaster(fit.chain, origin, not history, (*warnings, *notes))


def _default_pairs() -> Pairs:
    counted = default_ratings.COUNTS.items()
    return Pairs.of(
        [
            (a, b, default_ratings.STEP_YEARS)
            for a, to in counted
            for b, n in to.items()
            for _ in range(n)
        ]
    )


def _pairs(history: Path, inventory: Path, sheet: str | None) -> tuple[Pairs, tuple[str, ...]]:
    try:
        earlier = open_source(history)
    except NoInventory:
        earlier = None
    if earlier and isinstance(earlier.layout, nbi.Layout):
        later = open_source(inventory, sheet)
        if not isinstance(later.layout, nbi.Layout):
            raise InputError("an NBI file pairs only with another. Give a table of pairs instead.")
        return nbi.paired(
            earlier.layout.ratings(earlier.body), later.layout.ratings(later.body)
        ), ()
    document = open_document(history)
    if document.cell(TEMPLATE_NAME) not in (None, CONDITION.name):
        raise InputError(f"{history.name} is another kind of workbook. Give a condition workbook.")
    inspections = CONDITION.read(document).case.history
    return inspections.pairs, inspections.warnings
