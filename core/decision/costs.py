"""What a course of action takes, for each sampled deck: patching, treatments and a new deck.

Amounts are present values for a price of 1 and a unit of area. Times are in years from today.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.cost.life_cycle import present_value
from spanlife.core.decision.spots import DECKS, SPOTS

SOONEST = 5.0  # years to a replacement that is not decided on today


@dataclass(frozen=True)
class Terms:
    """`limit` is the damaged share at which a deck is replaced, and `new_deck` how long one lasts.

    `delaminated` is the share that was found so today, if that is known.
    """

    period: float
    propagation: float
    limit: float
    new_deck: float
    inflation: float
    discount: float
    delaminated: float | None

    def worth(self, years: Values) -> Array:
        """Of a payment then, if that is within the study period."""
        within = np.minimum(years, self.period)
        return (years < self.period) * present_value(1.0, within, self.inflation, self.discount)


@dataclass(frozen=True)
class Amounts:
    """An entry a deck. `replaced` is when, and may be past the study period."""

    patching: Array
    treatment: Array
    replacement: Array
    replaced: Array


def damage_years(onsets: Array, terms: Terms) -> Array:
    """When each spot delaminates, with a row per deck. A chain drag settles which already have."""
    years = (onsets + terms.propagation).reshape(DECKS, SPOTS)
    if terms.delaminated is None:
        return np.maximum(years, 0)
    rank = np.argsort(np.argsort(years, axis=1, kind="stable"), axis=1)
    # Each deck rounds the share its own way, so that together they have it.
    found = rank + (np.arange(DECKS)[:, None] + 0.5) / DECKS < terms.delaminated * SPOTS
    return np.where(found, 0.0, np.where(years > 0, years, terms.propagation / 2))


def _at_limit(damaged: Array, terms: Terms) -> Array:
    ordered = np.sort(np.minimum(damaged, 1e6), axis=1)
    place = max(terms.limit * SPOTS - 0.5, 0)
    below, part = int(place), place % 1
    return np.maximum(ordered[:, below] * (1 - part) + ordered[:, below + 1] * part, SOONEST)


def _patching(damaged: Array, until: Array, terms: Terms) -> Array:
    return ((damaged < until[:, None]) * terms.worth(damaged)).mean(axis=1)


def _ending_in(replaced: Array, patching: Array, treatment: Array, terms: Terms) -> Amounts:
    """New decks follow one another. What is left of the last at the end is credited, pro rata."""
    paid, built = np.zeros(DECKS), replaced
    at_end = present_value(1.0, terms.period, terms.inflation, terms.discount)
    while (built < terms.period).any():
        unused = np.maximum(1 - (terms.period - built) / terms.new_deck, 0)
        paid += terms.worth(built) - (built < terms.period) * unused * at_end
        built = built + terms.new_deck
        patching = patching + terms.limit * terms.worth(built)
    return Amounts(patching, treatment, paid, replaced)


def untreated(damaged: Array, terms: Terms, latest: float = np.inf) -> Amounts:
    """Patched until it reaches the limit, or until the `latest` year, and then replaced."""
    replaced = np.minimum(_at_limit(damaged, terms), latest)
    return _ending_in(replaced, _patching(damaged, replaced, terms), np.zeros(DECKS), terms)


def treated(
    bare: Array, after: Array, year: float, lasts: float, terms: Terms, starts_afresh: bool
) -> Amounts:
    """`bare` and `after` are the years of damage without the treatment and with it.

    It is renewed each time it has lasted its life. Where it `starts_afresh`, as an overlay does,
    what was patched before it no longer counts towards the limit.
    """
    is_before = bare <= year
    damaged = np.where(is_before, bare, np.maximum(after, year))
    counted = np.where(is_before, year + terms.new_deck, damaged) if starts_afresh else damaged
    without = _at_limit(bare, terms)
    replaced = np.where(without <= year, without, np.maximum(_at_limit(counted, terms), year))
    renewals = np.arange(year, terms.period, lasts)
    treatment = ((renewals < replaced[:, None]) * terms.worth(renewals)).sum(axis=1)
    return _ending_in(replaced, _patching(damaged, replaced, terms), treatment, terms)
