"""Each option's life, and the limits within which a treatment still works."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.decision import costs
from spanlife.core.decision import parameters as rows
from spanlife.core.decision.checks import has_overlay
from spanlife.core.decision.spots import sampled
from spanlife.core.decision.treatments import Overlay, under_barriers, under_overlay
from spanlife.core.entries import Entries
from spanlife.core.field_data.remaining import life_given
from spanlife.core.field_data.structure import Structure
from spanlife.core.parameters import Parameter
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.index import pf_from_beta

DO_NOTHING, SEAL, MEMBRANE = "Do nothing", "Seal", "Thin overlay or membrane"
OVERLAY, REPLACE = "Mill and overlay", "Replace the deck"
_BARRIERS = {
    SEAL: (rows.SEALER_EFFICIENCY, rows.SEALER_LIFE, rows.SEALER_PRICE),
    MEMBRANE: (rows.MEMBRANE_EFFICIENCY, rows.MEMBRANE_LIFE, rows.MEMBRANE_PRICE),
}


@dataclass(frozen=True, eq=False)
class Course:
    """`life` is in years from today, to the target β; inf is past the age of 1,000."""

    kind: str
    year: float
    life: float
    amounts: costs.Amounts
    price: Parameter | None = None

    @property
    def name(self) -> str:
        if self.kind == DO_NOTHING:
            return self.kind
        years = f"{self.year:g} year{'' if self.year == 1 else 's'}"
        return f"{self.kind} {f'in {years}' if self.year else 'now'}"


class Options:
    """`given` is the completed table. `goal` is the age that the deck is to reach."""

    def __init__(self, structure: Structure, given: Entries, goal: float, target: float) -> None:
        self._structure, self._given, self._goal = structure, given, goal
        self._age, usual = structure.survey.age, float(pf_from_beta(target))
        self._spots = sampled(structure, usual)
        life = life_given(structure.update.inputs, target, structure.sound_age)
        self.left = math.inf if life.outcome == "always met" else max(life.value - self._age, 0.0)
        # The sample's own share at the exact life ends every option's life, so the two agree.
        counts = np.arange(len(self._spots.onset)) + 1.0
        exact = min(self._age + self.left, MAX_YEARS)
        then = float(np.interp(exact, np.sort(self._spots.onset), counts))
        self._count, nominal = then, usual * len(counts)
        if self.left == 0:
            self._count = min(nominal, then)
        elif self.left == math.inf:
            self._count = max(nominal, then + 1)

    def _life(self, onsets: Array) -> float:
        counts = np.arange(len(onsets)) + 1.0
        age = float(np.interp(self._count, counts, np.sort(np.minimum(onsets, 2 * MAX_YEARS))))
        return math.inf if age > MAX_YEARS else max(age - self._age, 0.0)

    def _kept_out(self, kind: str) -> float:
        """A barrier's efficiency falls steadily to nothing, and it is then renewed."""
        return self._given.mean(_BARRIERS[kind][0]) / 100 / 2

    @cached_property
    def _overlay(self) -> Overlay:
        migration, aging = self._given[rows.OVERLAY_MIGRATION], self._given[rows.OVERLAY_AGING]
        design = self._structure.design.inputs
        return Overlay.of(migration.distribution, aging.distribution, self._spots, design)

    def _overlaid(self, year: float, horizon: float, milled: float | None = None) -> Array:
        """At another depth, the finished level stays as it is given."""
        depth, placed = self._given.mean(rows.MILLED), self._given.mean(rows.PLACED)
        if milled is not None:
            depth, placed = milled, max(placed + milled - depth, 0)
        return under_overlay(self._spots, self._overlay, depth, placed, self._age + year, horizon)

    @cached_property
    def terms(self) -> costs.Terms:
        mean = self._given.mean
        return costs.Terms(
            mean(rows.STUDY_PERIOD),
            mean(rows.PERIOD),
            mean(rows.DAMAGE) / 100,
            mean(rows.REPLACEMENT_LIFE),
            mean(rows.INFLATION),
            mean(rows.DISCOUNT),
            self._structure.signs.delaminated,
        )

    def _damage(self, onsets: Array) -> Array:
        return costs.damage_years(onsets - self._age, self.terms)

    def courses(self) -> list[Course]:
        """From the least work to the most."""
        bare = self._damage(self._spots.onset)
        found = [Course(DO_NOTHING, 0, self.left, costs.untreated(bare, self.terms))]
        for year in (0.0, self._given.mean(rows.LATER)):
            found += self._treatments(bare, year)
            found.append(
                Course(
                    REPLACE,
                    year,
                    year + self.terms.new_deck,
                    costs.untreated(bare, self.terms, year),
                )
            )
        kinds = [DO_NOTHING, *_BARRIERS, OVERLAY, REPLACE]
        return sorted(found, key=lambda course: kinds.index(course.kind))

    def _treatments(self, bare: Array, year: float) -> Iterator[Course]:
        shares = [*map(self._kept_out, _BARRIERS)]
        onsets = under_barriers(self._spots, shares, self._age + year, MAX_YEARS)
        for (kind, (_, life, price)), each in zip(_BARRIERS.items(), onsets, strict=True):
            lasts = self._given.mean(life)
            amounts = costs.treated(bare, self._damage(each), year, lasts, self.terms, False)
            yield Course(kind, year, max(self._life(each), self.left), amounts, price)
        if has_overlay(self._given):
            each, lasts = self._overlaid(year, MAX_YEARS), self._given.mean(rows.OVERLAY_LIFE)
            after = costs.damage_years(each - self._age, replace(self.terms, delaminated=None))
            # A spot that the chain drag found sound is not damaged by being overlaid.
            soonest = np.minimum(bare, year + self.terms.propagation)
            amounts = costs.treated(bare, np.maximum(after, soonest), year, lasts, self.terms, True)
            yield Course(OVERLAY, year, self._life(each), amounts, rows.OVERLAY_PRICE)

    def _reaches_goal(self, onsets: Array) -> bool:
        return self._age + self._life(onsets) >= self._goal

    def _without_search(self) -> str:
        if self._goal <= self._age:
            return "Enter a later design life"
        return "Not needed" if self._age + self.left >= self._goal else ""

    def _last_year(self, works: Callable[[int], bool]) -> float | str:
        if words := self._without_search():
            return words
        last = _last(works, math.ceil(self._goal - self._age) - 1)
        return "Not enough, even now" if last is None else float(last)

    def last_sealing(self) -> float | str:
        """The last year from today in which a sealer brings the deck to its goal."""
        share = [self._kept_out(SEAL)]
        return self._last_year(
            lambda year: (
                year < self.left
                and self._reaches_goal(
                    under_barriers(self._spots, share, self._age + year, self._goal)[0]
                )
            )
        )

    def last_overlay(self) -> float | str:
        if not has_overlay(self._given):
            return "No overlay is described"
        return self._last_year(lambda year: self._reaches_goal(self._overlaid(year, self._goal)))

    def milling_needed(self, step: float) -> float | str:
        """The least depth today that brings the deck to its goal: a multiple of `step`, in m."""
        if not has_overlay(self._given):
            return "No overlay is described"
        if words := self._without_search():
            return words
        deepest = int(self._given.mean(rows.THICKNESS) / 2 / step + 1e-9)
        spare = _last(
            lambda less: self._reaches_goal(self._overlaid(0, self._goal, (deepest - less) * step)),
            deepest,
        )
        return "Half the deck is not enough" if spare is None else (deepest - spare) * step


def _last(works: Callable[[int], bool], most: int) -> int | None:
    """The largest whole number up to `most` that works, given that all below it do."""
    low, high = -1, most + 1
    while high - low > 1:
        middle = (low + high) // 2 if low >= 0 else 0
        low, high = (middle, high) if works(middle) else (low, middle)
    return low if low >= 0 else None
