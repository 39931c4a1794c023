"""The ranked list as rows, for a sheet or a CSV file."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from spanlife.addin.batch.outcome import Outcome
from spanlife.addin.batch.ranking import Ranked, Result
from spanlife.core.parameters import Parameter
from spanlife.core.progress import Progress
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.units import FOOT, Unit, unit_named
from spanlife.templates.forms import PROBABILITY
from spanlife.templates.inventory.columns import AREA, MEANS, RANDOM_INPUTS

_EVERY = 5000  # rows between reports of progress
_KEPT = 2**15  # distinct parts of rows
_OF_PRESET, _OF_DECK = "The preset's, not this deck's", "From this deck's own inputs"
_BETA_AND_LIFE = {4, 5}
SQUARE_FEET = Unit("ft²", AREA.kind, FOOT**2)


class Heading(NamedTuple):
    title: str
    format: str = "@"
    width: float = 11


class Row(NamedTuple):
    """`assumed` holds the places of the values that no one stated for this structure."""

    values: Sequence[Any]
    assumed: frozenset[int]


class Listing:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome, later = outcome, outcome.later
        self.area_unit = outcome.units.get(AREA, SQUARE_FEET)
        self.headings = [
            Heading("Rank", "0", 8),
            Heading("Structure", width=18),
            Heading("Name", width=38),
            Heading("Age (years)", "General", 8),
            Heading("β today", "0.000", 8),
            Heading("Remaining life (years)", "0.0", 11),
            Heading("Deck rating", "0", 8),
            Heading(f"Forecast rating in {later}", "0.0"),
            Heading(f"Chance of poor in {later}", PROBABILITY),
            Heading("Year of even odds of poor", "0"),
            Heading("Line", "0", 9),
            Heading("Preset, for assumed inputs", width=34),
        ]
        self._first_input, self._assumed = len(self.headings), lru_cache(4096)(self._not_stated)
        self._values = lru_cache(4096)(self._in_units)
        self._inputs = [(p, self._unit(p), self._is_given(p)) for p in RANDOM_INPUTS]
        for parameter, unit, has_sd in self._inputs:
            ending = f" ({unit.name})" if unit.name else ""
            titles = [parameter.label, f"{parameter.label} sd"][: 1 + has_sd]
            self.headings += [Heading(title + ending, "General", 13) for title in titles]
        self.headings += [Heading("Assumed", width=60), Heading("Notes", width=90)]
        self.after_notes = len(self.headings)
        self.headings += [
            Heading("β and life are", width=28),
            *(Heading(title) for title in ("State", "County", "District", "Owner")),
            Heading("Latitude", "0.00000"),
            Heading("Longitude", "0.00000"),
            Heading(f"Deck area ({self.area_unit.name})", "#,##0"),
        ]
        self._shared = lru_cache(_KEPT)(self._of_result)

    def _is_given(self, parameter: Parameter) -> bool:
        return MEANS[parameter.key] in self._outcome.units

    def _unit(self, parameter: Parameter) -> Unit:
        """The inventory's own; chloride is always in % binder, since binder contents differ."""
        unit = self._outcome.units.get(MEANS[parameter.key])
        return unit if unit and unit.kind is parameter.kind else unit_named(parameter.units[0])

    def rows(self, progress: Progress) -> Iterator[Row]:
        for index, each in enumerate(self._outcome.ranked):
            if index % _EVERY == 0:
                progress(index / len(self._outcome.ranked), "writing the list")
            yield self.row(index + 1, each)

    def row(self, rank: int, each: Ranked) -> Row:
        structure, result = each
        is_dated, area = structure.inspected is not None, structure.area
        first, second, places = self._shared(result, structure.assumed, structure.notes, is_dated)
        values = (
            rank, structure.id, structure.name, *first, structure.line, *second, *structure.keeper,
            structure.latitude, structure.longitude, area and round(area / self.area_unit.scale),
        )  # fmt: skip
        return Row(values, places)

    def _of_result(
        self, result: Result, assumed: tuple[str, ...], notes: tuple[str, ...], is_dated: bool
    ) -> tuple[list[Any], list[Any], frozenset[int]]:
        """The cells before the line's number, those after it, and the places of those assumed."""
        kind, answer, life = result.kind, result.answer, result.remaining
        first: list[Any] = [None] * 3
        if kind.age is not None and result.beta is not None and life is not None:
            left = round(life, 2) if life < math.inf else f"Over {MAX_YEARS - kind.age:.0f}"
            first = [round(kind.age, 6), round(result.beta, 4), left]
        inputs = self._values(tuple(answer.means), tuple(answer.sds))
        stated = tuple([(each.key, each.sd is not None) for each in kind.design.given])
        places, of_inputs = self._assumed(stated)
        names = [*assumed, *of_inputs]
        if result.outlook:
            names += ["Pace of ratings"] if self._outcome.forecaster.is_assumed else []
            names += [] if is_dated else ["Rating is current"]
            names += ["A usual age for its rating"] if math.isnan(kind.age_then) else []
        whose = _OF_DECK if kind.design.given else _OF_PRESET
        second = [
            result.base.name,
            *inputs,
            "; ".join(names),
            " ".join((*notes, *answer.warnings)),
            whose,
        ]
        return [*first, kind.rating, *self._forecast(result)], second, places

    def _in_units(self, means: Sequence[float], sds: Sequence[float]) -> list[float]:
        """A design's inputs, as the list shows them."""
        values = []
        for (_, unit, has_sd), mean, sd in zip(self._inputs, means, sds, strict=True):
            values.append(_to_six_digits(unit.from_solver(mean)))
            if has_sd:
                values.append(_to_six_digits(sd / unit.scale))
        return values

    def _not_stated(self, stated: Sequence[tuple[str, bool]]) -> tuple[frozenset[int], list[str]]:
        """The places and names of what is assumed. `stated` is each key, and if its sd is too."""
        with_sd, place = dict(stated), self._first_input
        places = set() if stated else set(_BETA_AND_LIFE)
        names = []
        for parameter, _, has_sd in self._inputs:
            if parameter.key not in with_sd:
                places.update(range(place, place + 1 + has_sd))
                names.append(parameter.label)
            elif has_sd and not with_sd[parameter.key]:
                places.add(place + 1)
                names.append(f"{parameter.label} sd")
            place += 1 + has_sd
        return frozenset(places), names

    def _forecast(self, result: Result) -> list[float | None]:
        if (outlook := result.outlook) is None:
            return [None] * 3
        when = self._outcome.settings.year - result.kind.since + outlook.even_odds
        poor = round(when) if outlook.even_odds < MAX_YEARS else None
        return [round(outlook.rating, 3), round(outlook.chance_poor, 5), poor]


@lru_cache(maxsize=256)
def _to_six_digits(value: float) -> float:
    return float(f"{value:.6g}")
