"""The ranked list as rows, for a sheet or a CSV file."""

import csv
import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from spanlife.addin.batch.outcome import Outcome
from spanlife.addin.batch.ranking import Ranked
from spanlife.addin.batch.structure import Design, LeftOut
from spanlife.core.parameters import Parameter
from spanlife.core.progress import Progress
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.units import Unit, unit_named
from spanlife.templates.forms import PROBABILITY
from spanlife.templates.inventory.columns import MEANS, RANDOM_INPUTS
from spanlife.templates.writing.output import as_csv_cell

_EVERY = 500  # rows between reports of progress


class Heading(NamedTuple):
    title: str
    format: str = "@"
    width: float = 11


class Row(NamedTuple):
    """`assumed` holds the places of the values that no one stated for this structure."""

    values: list[Any]
    assumed: set[int]


class Listing:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome, settings = outcome, outcome.settings
        later = f"{settings.year + settings.horizon:g}"
        self.headings = [
            Heading("Rank", "0", 8),
            Heading("Structure", width=20),
            Heading("Name", width=42),
            Heading("Age (years)", "General", 9),
            Heading("β today", "0.000"),
            Heading("Remaining life (years)", "0.0", 12),
            Heading("Deck rating", "0", 9),
            Heading(f"Forecast rating in {later}", "0.0"),
            Heading(f"Chance of poor in {later}", PROBABILITY),
            Heading("Year of even odds of poor", "0"),
            Heading("Line", "0", 9),
            Heading("Preset, for assumed inputs", width=34),
        ]
        self._first_input, self._inputs_of = len(self.headings), lru_cache(4096)(self._describe)
        self._inputs = [(i, p, self._unit(p)) for i, p in enumerate(RANDOM_INPUTS)]
        for _, parameter, unit in self._inputs:
            ending = f" ({unit.name})" if unit.name else ""
            titles = [parameter.label, f"{parameter.label} sd"][: 1 + self._is_given(parameter)]
            self.headings += [Heading(title + ending, "General", 13) for title in titles]
        self.headings += [Heading("Assumed", width=60), Heading("Notes", width=90)]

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
        structure, answer = each.structure, each.answer
        remaining = round(each.remaining, 2) if each.remaining < math.inf else None
        values: list[Any] = [
            rank, structure.id, structure.name, round(structure.age, 6), round(each.beta, 4),
            f"Over {MAX_YEARS - structure.age:.0f}" if remaining is None else remaining,
            structure.rating, *self._forecast(each), structure.line, each.base.name,
        ]  # fmt: skip
        inputs, places, assumed = self._inputs_of(
            structure.design, tuple(answer.means), tuple(answer.sds)
        )
        names = [*structure.assumed, *assumed]
        if each.outlook:
            names += ["Pace of ratings"] if self._outcome.forecaster.is_assumed else []
            names += ["Rating is current"] if structure.inspected is None else []
        notes = " ".join((*structure.notes, *answer.warnings))
        return Row([*values, *inputs, "; ".join(names), notes], places)

    def _describe(
        self, design: Design, means: Sequence[float], sds: Sequence[float]
    ) -> tuple[list[float], set[int], list[str]]:
        """A design's inputs in the list's units, and the places and names of those assumed."""
        given = {entry.key: entry for entry in design.given}
        values: list[float] = []
        places, names = set(), []
        for index, parameter, unit in self._inputs:
            own = given.get(parameter.key)
            if own is None:
                places.add(self._first_input + len(values))
                names.append(parameter.label)
            values.append(float(f"{unit.from_solver(means[index]):.6g}"))
            if self._is_given(parameter):
                if own is None or own.sd is None:
                    places.add(self._first_input + len(values))
                    names += [f"{parameter.label} sd"] if own is not None else []
                values.append(float(f"{sds[index] / unit.scale:.6g}"))
        return values, places, names

    def _forecast(self, each: Ranked) -> list[float | None]:
        structure, outcome = each.structure, self._outcome
        if each.outlook is None or structure.rating is None:
            return [None] * 3
        wait = outcome.forecaster.years_to_poor(structure.rating)
        since = math.floor(structure.inspected or outcome.settings.year)
        poor = None if wait is None else round(since + wait)
        return [round(each.outlook.rating, 3), round(each.outlook.chance_poor, 5), poor]


def status(row: LeftOut) -> str:
    return "Faulty" if row.is_fault else "No concrete deck"


def as_csv(outcome: Outcome, progress: Progress) -> bytes:
    """The rows that are left out follow the ranked ones, with their reasons under Notes."""
    listing, data = Listing(outcome), io.BytesIO()
    text = io.TextIOWrapper(data, "utf-8-sig", newline="")  # the mark makes Excel read β as β
    titles = [heading.title for heading in listing.headings]
    writer = csv.writer(text)
    writer.writerow([*titles, "Status"])
    writer.writerows([*map(as_csv_cell, row.values), "Ranked"] for row in listing.rows(progress))
    for row in outcome.left_out:
        known = {"Structure": row.id, "Line": row.line, "Notes": row.reason}
        writer.writerow([*(as_csv_cell(known.get(title)) for title in titles), status(row)])
    text.flush()
    return data.getvalue()
