"""The inventory as a whole: poor decks and their area, by year and by who keeps them."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spanlife.addin.batch.ranking import Ranked, Result
from spanlife.addin.batch.structure import Keeper
from spanlife.core.arrays import Array
from spanlife.core.network.forecast import POOR, Forecast

_MOST_YEARS, _MOST_GROUPS = 20, 60


class Expected(NamedTuple):
    """Each is as forecast, and then at the low and the high end of the band. Area is in m²."""

    years: float
    decks: list[float]
    area: list[float]


class Group(NamedTuple):
    name: str
    decks: int
    poor_now: int
    poor_later: float
    area_later: float


class Totals:
    """Of the decks that have a rating."""

    def __init__(self, ranked: Sequence[Ranked], model: Forecast, horizon: float) -> None:
        self._model, self._horizon = model, horizon
        self.rated = [each for each in ranked if each.result.outlook]
        numbers: dict[Result, int] = {}
        self._keepers: dict[Keeper, int] = {}
        rows = [
            (
                numbers.setdefault(result, len(numbers)),
                self._keepers.setdefault(structure.keeper, len(self._keepers)),
                structure.area or 0.0,
            )
            for structure, result in self.rated
        ]
        table = np.fromiter(itertools.chain.from_iterable(rows), float).reshape(-1, 3)
        (self._which, self._whose), self._areas = table[:, :2].astype(np.intp).T, table[:, 2]
        columns = [(r.kind.rating, r.kind.age_then, r.kind.since) for r in numbers]
        self._ratings, self._ages, self._since = np.array(columns, float).reshape(-1, 3).T
        self._weights = np.array(
            [np.bincount(self._which, each, len(numbers)) for each in (None, self._areas)], float
        )
        self.with_area = int((self._areas > 0).sum())
        self.poor_now = int(self._weights[0] @ (self._ratings <= POOR))
        self.at_horizon = self._expected(horizon)

    def _expected(self, years: float) -> Expected:
        sums = self._model.expected_poor(
            self._ratings, self._ages, self._since + years, self._weights
        )
        return Expected(years, *sums.T.tolist())

    def by_year(self) -> list[Expected]:
        step = max(int(np.ceil(self._horizon / _MOST_YEARS)), 1)
        years = np.arange(0, self._horizon, step).tolist()
        return [*map(self._expected, years), self.at_horizon]

    def by_rating(self) -> tuple[Array, Array]:
        """The number at each rating from 0: as inspected, and as expected at the horizon."""
        later = self._model.chances(self._ratings, self._ages, self._since + self._horizon)
        counts = self._weights[0]
        inspected = np.bincount(self._ratings.astype(int), counts, 10)
        return inspected.astype(float), counts @ later

    def by(self, field: str) -> list[Group]:
        """By a field of Keeper, most poor decks first. Empty if it does not tell them apart."""
        names, of_keeper = np.unique(
            [getattr(k, field) or "Not given" for k in self._keepers], return_inverse=True
        )
        if len(names) < 2:
            return []
        chances = self._model.chance_poor(self._ratings, self._ages, self._since + self._horizon)
        chance, is_poor = chances[self._which], (self._ratings <= POOR)[self._which]
        parts = None, is_poor, chance, chance * self._areas
        sums = np.array([np.bincount(of_keeper[self._whose], each) for each in parts]).T
        order = np.argsort(-sums[:, 2], kind="stable")
        rows = [(str(names[i]), sums[i]) for i in order[:_MOST_GROUPS]]
        if len(order) > _MOST_GROUPS:
            rows.append(
                (f"{len(order) - _MOST_GROUPS:,} others", sums[order[_MOST_GROUPS:]].sum(axis=0))
            )
        return [Group(name, int(s[0]), int(s[1]), float(s[2]), float(s[3])) for name, s in rows]
