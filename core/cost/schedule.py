"""Searches for repairs, in whole years, that keep the bar free of corrosion to a target age."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, replace
from typing import TypeAlias

import numpy as np

from spanlife.core.cost import parameters as prices
from spanlife.core.cost.life_cycle import present_value
from spanlife.core.diffusion.design import Design, PlannedRepair
from spanlife.core.diffusion.element import Concrete, Element, Repair
from spanlife.core.diffusion.solve import FINE, SAMPLING, initiation_years

MOST_REPAIRS = 10
_KEPT = 6  # unfinished schedules carried from one number of repairs to the next
_YEARS_TRIED = 12  # for each repair after the first
_MARGIN = 0.99  # the coarse grid passes on whatever lasts this share of the target

Schedule: TypeAlias = tuple[tuple[int, int], ...]
"""Each repair's year, and the index of its option."""


@dataclass(frozen=True)
class Option:
    """A kind of repair, whose year is yet to be chosen, and its price for each m²."""

    repair: Repair
    price: float = 0.0


@dataclass(frozen=True)
class Plan:
    """`costs` are present values for each m². No repairs means that none is needed."""

    schedule: Schedule
    costs: tuple[float, ...]


class RepairSearch:
    """For one run of an element, whose own repairs are set aside. Rates are in %."""

    def __init__(
        self,
        element: Element,
        options: Sequence[Option],
        target: float,
        rates: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        self._element = replace(element, repairs=())
        self._options, self._target, self._rates = options, target, rates
        self.unrepaired = float(initiation_years(self._element, target)[0])

    def latest(self) -> Plan | None:
        """The last year in which one repair, of the first option, is enough."""
        if math.isinf(self.unrepaired):
            return Plan((), ())
        singles: list[Schedule] = [((year, 0),) for year in self._years(0, self.unrepaired)]
        lives = self._lives(singles, SAMPLING)
        near = [s for s, life in zip(singles, lives, strict=True) if life >= _MARGIN * self._target]
        sound_year = self._first_sound(near)
        return self._plan(sound_year) if sound_year else None

    def cheapest(self) -> Plan | None:
        """A beam search over the number of repairs. It is thorough, but not exhaustive."""
        if math.isinf(self.unrepaired):
            return Plan((), ())
        best: Schedule = ()
        beam: list[tuple[Schedule, float]] = [((), self.unrepaired)]
        for _ in range(MOST_REPAIRS):
            ceiling = self._cost(best) if best else math.inf
            longer = [
                s for start in beam for s in self._extended(*start) if self._cost(s) < ceiling
            ]
            if not longer:
                break
            tried = list(zip(longer, self._lives(longer, SAMPLING), strict=True))
            enough = sorted(
                (s for s, life in tried if life >= _MARGIN * self._target), key=self._cost
            )
            best = self._polished(self._first_sound(enough)) or best
            beam = self._promising([(s, life) for s, life in tried if life < self._target])
        return self._plan(best) if best else None

    def _years(self, last: int, life: float) -> range:
        """Latest first. A repair must come before corrosion starts."""
        return range(math.ceil(life) - 1, last, -1)

    def _extended(self, schedule: Schedule, life: float) -> list[Schedule]:
        years = self._years(schedule[-1][0] if schedule else 0, life)
        most = _YEARS_TRIED if schedule else 100
        years = years[:: max(math.ceil(len(years) / most), 1)]
        return [(*schedule, (y, option)) for y in years for option in range(len(self._options))]

    def _promising(self, tried: list[tuple[Schedule, float]]) -> list[tuple[Schedule, float]]:
        """A spread of those that nothing cheaper outlasts."""
        front: list[tuple[Schedule, float]] = []
        for schedule, life in sorted(tried, key=lambda each: (self._cost(each[0]), -each[1])):
            if not front or life > front[-1][1]:
                front.append((schedule, life))
        picks = np.unique(np.linspace(0, len(front) - 1, min(_KEPT, len(front))).round())
        return [front[int(index)] for index in picks]

    def _polished(self, schedule: Schedule) -> Schedule:
        """Moves runs of repairs by a year, or changes one's option, while that saves money."""
        while schedule:
            cheaper = [
                s for s in self._neighbours(schedule) if self._cost(s) < self._cost(schedule)
            ]
            lives = self._lives(cheaper, SAMPLING)
            near = (
                s for s, life in zip(cheaper, lives, strict=True) if life >= _MARGIN * self._target
            )
            if not (better := self._first_sound(sorted(near, key=self._cost))):
                break
            schedule = better
        return schedule

    def _neighbours(self, schedule: Schedule) -> Iterable[Schedule]:
        for first, (year, _) in enumerate(schedule):
            for option in range(len(self._options)):
                yield (*schedule[:first], (year, option), *schedule[first + 1 :])
            for last in range(first, len(schedule)):
                for shift in (-1, 1):
                    moved = tuple(
                        (y + shift * (first <= i <= last), option)
                        for i, (y, option) in enumerate(schedule)
                    )
                    if np.all(np.diff([0, *(y for y, _ in moved), self._target]) > 0):
                        yield moved

    def _first_sound(self, schedules: Sequence[Schedule]) -> Schedule:
        """The first that reaches the target on the fine grid, as every answer must."""
        for start in range(0, len(schedules), 4):
            some = schedules[start : start + 4]
            for schedule, life in zip(some, self._lives(some, FINE), strict=True):
                if life >= self._target:
                    return schedule
        return ()

    def _lives(self, schedules: Sequence[Schedule], refinement: int) -> list[float]:
        """Of schedules of one length, solved together."""
        if not schedules:
            return []
        repairs = tuple(self._together(step) for step in zip(*schedules, strict=True))
        element = replace(self._element, repairs=repairs)
        lives: list[float] = initiation_years(element, self._target, refinement).tolist()
        return lives

    def _together(self, step: Sequence[tuple[int, int]]) -> Repair:
        years, chosen = np.array(step).T
        kinds = [option.repair for option in self._options]
        numbers = [
            (r.removed, r.placed, r.restarts, r.build_up, *astuple(r.concrete)) for r in kinds
        ]
        removed, placed, restarts, build_up, *concrete = np.array(numbers, dtype=float)[chosen].T
        return Repair(years, removed, placed, Concrete(*concrete), restarts, build_up)

    def _costs(self, schedule: Schedule) -> tuple[float, ...]:
        return tuple(
            float(present_value(self._options[option].price, year, *self._rates))
            for year, option in schedule
        )

    def _cost(self, schedule: Schedule) -> float:
        return sum(self._costs(schedule))

    def _plan(self, schedule: Schedule) -> Plan:
        return Plan(schedule, self._costs(schedule))


def search_for(design: Design, kinds: Sequence[PlannedRepair], target: float) -> RepairSearch:
    """With every input at its mean. The repairs' own years are set aside."""
    design = replace(design, repairs=tuple(kinds))
    means = design.means()
    element = design.element(means)
    options = [
        Option(repair, float(means.get(f"{prices.REPAIR_PRICE.key}.{number}", 0)))
        for number, repair in enumerate(element.repairs, 1)
    ]
    inflation, discount = (float(means.get(p.key, prices.USUAL[p])) for p in prices.RATES)
    return RepairSearch(element, options, target, (inflation, discount))
