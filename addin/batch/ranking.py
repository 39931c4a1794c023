"""From structures to a ranked list. Many share their inputs, age and rating, and so one result."""

import bisect
import itertools
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spanlife.addin.batch.designs import Base, Presets
from spanlife.addin.batch.flags import usual_date
from spanlife.addin.batch.journal import Journal
from spanlife.addin.batch.settings import Settings
from spanlife.addin.batch.solve import Answer, Task
from spanlife.addin.batch.structure import Design, Given, LeftOut, Structure
from spanlife.core import InputError
from spanlife.core.network import alike
from spanlife.core.network.forecast import POOR, Forecast

_MANY = 100  # designs that are alike; fewer are solved sooner one by one
_FREE = (*alike.SHIFTED, *alike.SCALED)
_CYCLE = 4  # years between routine inspections, at the most


class Kind(NamedTuple):
    """All that decides a result. `since` is the years from the inspection to the ranking."""

    design: Design
    age: float | None
    is_age_doubtful: bool
    rating: float | None
    since: float

    @property
    def age_then(self) -> float:
        return math.nan if self.age is None or self.is_age_doubtful else self.age - self.since


class Outlook(NamedTuple):
    """`age` is that which the forecast took, and `even_odds` is in years from the inspection."""

    rating: float
    chance_poor: float
    even_odds: float
    age: float


@dataclass(frozen=True, eq=False)
class Result:
    """With no age, `beta` is None."""

    kind: Kind
    base: Base
    answer: Answer
    beta: float | None
    outlook: Outlook | None

    @property
    def remaining(self) -> float | None:
        """Years; negative once β is below the target, and infinite if it never will be."""
        life = {"always met": math.inf, "never met": 0.0}.get(self.answer.outcome, self.answer.life)
        return None if self.kind.age is None else life - self.kind.age


class Ranked(NamedTuple):
    structure: Structure
    result: Result


def kinds_of(
    structures: Sequence[Structure], year: float, is_nbi: bool
) -> dict[Kind, list[Structure]]:
    """An NBI file is one round of inspections, so those within a cycle of its middle count as of
    then. Otherwise the month of a visit would reorder decks that are alike.
    """
    usual, since = usual_date(structures) if is_nbi else None, {}
    for date in {each.inspected for each in structures}:
        counted = usual if usual and date and abs(date - usual) <= _CYCLE else date
        since[date] = max(year - math.floor(counted or year), 0)
    groups: dict[tuple[Design, float | None, bool, float | None, float], list[Structure]] = {}
    for each in structures:
        key = each.design, each.age, each.is_age_doubtful, each.rating, since[each.inspected]
        groups.setdefault(key, []).append(each)
    return {Kind(*key): group for key, group in groups.items()}


def outlooks(kinds: Sequence[Kind], model: Forecast, horizon: float) -> dict[Kind, Outlook]:
    rated = [kind for kind in kinds if kind.rating is not None]
    ratings, ages, since = (
        np.array([(k.rating, k.age_then, k.since) for k in rated]).reshape(-1, 3).T
    )
    columns = (
        model.chances(ratings, ages, since + horizon) @ np.arange(10),
        model.chance_poor(ratings, ages, since + horizon),
        model.years_to_poor(ratings, ages),
        model.ages_used(ratings, ages),
    )
    return dict(zip(rated, itertools.starmap(Outlook, np.array(columns).T.tolist()), strict=True))


def _family(design: Design) -> Design:
    """The design without the numbers that may differ among designs that are solved together."""
    given = [
        Given(each.key, each.unit, 0.0, each.sd and 1.0) if each.key in _FREE else each
        for each in design.given
    ]
    return design._replace(given=tuple(given))


def _own_scatter(design: Design) -> tuple[str, ...]:
    return tuple(each.key for each in design.given if each.key in _FREE and each.sd)


class Plan:
    """One task for each distinct design, with every age at which a structure has it."""

    def __init__(self, kinds: dict[Kind, list[Structure]], presets: Presets, target: float) -> None:
        self._kinds, self._presets = kinds, presets
        ages: dict[Design, set[float]] = {}
        for kind in kinds:
            ages.setdefault(kind.design, set()).add(kind.age or 0.0)
        self.tasks: dict[str, Task] = {}
        self._keys: dict[Design, str] = {}
        self._problems: dict[Design, str] = {}
        families = {design: _family(design) for design in ages}
        sizes = Counter(families.values())
        for design, wanted in ages.items():
            try:
                table = presets.base(design).table(design.given)
                has_many = sizes[families[design]] >= _MANY
                task = Task(table, sorted(wanted), target, has_many, _own_scatter(design))
            except InputError as error:
                self._problems[design] = str(error)
            else:
                self._keys[design] = key = task.key
                self.tasks[key] = task

    def ranked(
        self, journal: Journal, model: Forecast, settings: Settings
    ) -> tuple[list[Ranked], list[LeftOut]]:
        """Worst first, and the structures whose inputs could not be used."""
        results, failed = [], list[LeftOut]()
        forecasts = outlooks([*self._kinds], model, settings.horizon)
        for kind, structures in self._kinds.items():
            key = self._keys.get(kind.design)
            answer = journal.answers[key] if key else Answer(self._problems[kind.design])
            if not key or answer.error:
                failed += (LeftOut(each.line, each.id, answer.error) for each in structures)
                continue
            beta = None
            if kind.age is not None:
                beta = answer.betas[bisect.bisect_left(self.tasks[key].ages, kind.age)]
            base = self._presets.base(kind.design)
            results.append(Result(kind, base, answer, beta, forecasts.get(kind)))

        def urgency(result: Result) -> tuple[float, ...]:
            return _urgency(result, settings.rank_by)

        ranking: list[Ranked] = []
        for _, tied in itertools.groupby(sorted(results, key=urgency), urgency):
            rows = [Ranked(each, result) for result in tied for each in self._kinds[result.kind]]
            ranking += sorted(rows, key=lambda row: row.structure.line)
        return ranking, failed


def by_condition(rating: float | None, outlook: Outlook | None) -> tuple[float, ...]:
    """Poor now, worst rating first; then by the chance of becoming poor. Less is more urgent."""
    if rating is None or outlook is None:
        return (math.inf,) * 4
    return min(rating, POOR + 1), -round(outlook.chance_poor, 12), rating, -outlook.age


def _urgency(each: Result, rank_by: str) -> tuple[float, ...]:
    """Ties go to the other measures, and then to the order of the file."""
    life, beta = (math.inf if value is None else value for value in (each.remaining, each.beta))
    measures = {
        "life": life,
        "beta": beta,
        "rating": each.outlook.rating if each.outlook else math.inf,
    }
    if rank_by == "condition":
        return *by_condition(each.kind.rating, each.outlook), *measures.values()
    return measures[rank_by], *measures.values()
