"""Pairs of inspections: as pairs, or from a history with a row an inspection or a column a year."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.templates.inventory import columns as inventory
from spanlife.udfs.network.ratings import LONGEST_STEP, SHORTEST_STEP, Pairs, pairs_of, read_rating
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout, find_row
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.numbers import read_number
from spanlife.udfs.reading.records import Record, Records

AGE = TextColumn("age", "Age (years)", ("Age", "Age (yr)"), required=False, in_years=True)
BEFORE = TextColumn("before", "Earlier rating", ("Before", "From", "Previous rating"))
AFTER = TextColumn("after", "Later rating", ("After", "To", "Next rating"))
STEP = TextColumn("step", "Years between", ("Interval", "Step", "Step years"), in_years=True)
COLUMNS = (AGE, BEFORE, AFTER, STEP)
_DATED = re.compile(r"(?=.*(?:cond|rating)).*?(?<![0-9])((?:19|20)[0-9]{2})(?![0-9])", re.I)
_YEAR = re.compile("(?:19|20)[0-9]{2}")
_WHEN = replace(inventory.INSPECTED, aliases=(*inventory.INSPECTED.aliases, "Year"))
_LONG = (
    inventory.STRUCTURE, _WHEN, inventory.RATING, inventory.BUILT, inventory.REBUILT, inventory.AGE,
)  # fmt: skip
_YEARLY = (
    "Most ratings are a year apart. Yearly files repeat a rating between inspections, so use the "
    "years of the inspections themselves if you have them."
)


@dataclass(frozen=True)
class History:
    """`ages` and `ratings` are cells, for a regression on the earlier inspection."""

    pairs: Pairs
    ages: Grid
    ratings: Grid
    warnings: tuple[str, ...]
    paired: Sequence[int] | None = None  # the rows that make the pairs, if not all do

    @property
    def ages_of_pairs(self) -> Array:
        """NaN is not known."""
        rows = self.ages if self.paired is None else [self.ages[n] for n in self.paired]
        known = (
            None if cells.is_not_given(cell) else read_number(cell, AGE.label) for (cell,) in rows
        )
        return np.array([*known], float)


class _Inspection(NamedTuple):
    year: float
    rating: float | None
    age: float | None


def _dated(row: Sequence[Any]) -> list[tuple[int, int]]:
    """The year and place of headings like 2008_DECK_COND, in order, if there are several years."""
    matches = (isinstance(cell, str) and _DATED.match(cell[:80]) for cell in row)
    years = sorted((int(match[1]), index) for index, match in enumerate(matches) if match)
    if len({year for year, _ in years}) < len(years):  # the deck's, among other parts' ratings
        years = [(year, index) for year, index in years if "deck" in row[index].lower()]
    return years if len({year for year, _ in years}) == len(years) >= 2 else []


def _wide_years(row: Sequence[Any]) -> list[tuple[int, int]]:
    """Beside a column of structures, a bare year will do for a heading."""
    bare = [
        (int(text), i) for i, cell in enumerate(row) if _YEAR.fullmatch(text := cells.text(cell))
    ]
    is_bare = len(bare) >= 2 and Layout((inventory.STRUCTURE,), enough=1).is_header(row)
    return sorted(bare) if is_bare else _dated(row)


def _is_long(rows: Grid) -> bool:
    return Layout(_LONG[:3]).most_named(rows) == 3


def recognise(rows: Grid) -> int:
    is_history = any(map(_wide_years, rows[:20]))
    is_long = _is_long(rows) and not Layout((inventory.BUILT, inventory.AGE)).most_named(rows)
    return 3 if is_history or is_long else Layout(COLUMNS).most_named(rows)


def _with_plain_headings(rows: Grid) -> tuple[Grid, tuple[str, ...]]:
    """Of a table with a column for each of two years."""
    top = find_row(rows, _wide_years)
    if top is None:
        return rows, ()
    (first, before), (second, after) = _wide_years(rows[top])
    header = list(rows[top])
    header[before], header[after] = BEFORE.label, AFTER.label
    if Layout((STEP,)).is_header(header):
        return [*rows[:top], header, *rows[top + 1 :]], ()
    step = float(second - first)
    below = [[*row, None if cells.is_absent([row]) else step] for row in rows[top + 1 :]]
    warning = (
        f"The inspections are taken to be {step:g} years apart, from the headings. Yearly files "
        f'repeat a rating between inspections: if you have the dates, add a column "{STEP.label}".'
    )
    return [*([*row, None] for row in rows[:top]), [*header, STEP.label], *below], (warning,)


def _number(record: Record, column: TextColumn) -> float | None:
    cell = record.cells.get(column)
    return None if cells.is_not_given(cell) else read_number(cell, record.place(column))


def _age(record: Record, year: float) -> float | None:
    """At an inspection in that year."""
    starts = (_number(record, column) for column in (inventory.REBUILT, inventory.BUILT))
    return next((year - start for start in starts if start and start <= year), None)


def _long(rows: Grid) -> list[list[_Inspection]]:
    """A row an inspection."""
    structures: dict[str, list[_Inspection]] = {}
    for record in Records(rows, _LONG, "Inspections"):
        name, year = record.text(inventory.STRUCTURE), _number(record, _WHEN)
        if not name or year is None or not inventory.FIRST_YEAR <= year <= inventory.LAST_YEAR:
            raise InputError(
                f"Inspections (row {record.row}) needs a Structure, and a Year inspected such as "
                "2021. Enter them, or clear the row."
            )
        rating = read_rating(record.cells.get(inventory.RATING), record.place(inventory.RATING))
        age = _age(record, year)
        age = _number(record, inventory.AGE) if age is None else age
        structures.setdefault(name, []).append(_Inspection(year, rating, age))
    return [*structures.values()]


def _wide(rows: Grid, top: int) -> list[list[_Inspection]]:
    """A column a year. An Age is that in the first of them."""
    years, header = _wide_years(rows[top]), [*rows[top]]
    columns = [TextColumn(str(year), f"Rating in {year}") for year, _ in years]
    for (_, index), column in zip(years, columns, strict=True):
        header[index] = column.label
    structures = []
    for record in Records(
        [*rows[:top], header, *rows[top + 1 :]], (*columns, *_LONG[3:]), "Inspections"
    ):
        first, own = _number(record, inventory.AGE), []
        for (year, _), column in zip(years, columns, strict=True):
            age = _age(record, year) if first is None else first + year - years[0][0]
            own.append(
                _Inspection(year, read_rating(record.cells[column], record.place(column)), age)
            )
        structures.append(own)
    return structures


def _paired(structures: list[list[_Inspection]]) -> History:
    """Each rated inspection with the next."""
    pairs, ages = [], list[list[Any]]()
    for each in structures:
        rated = {one.year: one for one in each if one.rating is not None}
        for first, second in itertools.pairwise(rated[year] for year in sorted(rated)):
            if SHORTEST_STEP <= second.year - first.year <= LONGEST_STEP:
                pairs.append((first.rating or 0, second.rating or 0, second.year - first.year))
                ages.append([first.age])
    if not pairs:
        raise InputError("Inspections: no structure has ratings in two different years. Add them.")
    is_yearly = sum(step == 1 for *_, step in pairs) > len(pairs) / 2
    return History(
        Pairs.of(pairs), ages, [[pair[0]] for pair in pairs], (_YEARLY,) if is_yearly else ()
    )


def read_history(rows: Grid) -> History:
    top = find_row(rows, _wide_years)
    if top is not None and len(_wide_years(rows[top])) > 2:
        return _paired(_wide(rows, top))
    if top is None and _is_long(rows):
        return _paired(_long(rows))
    rows, warnings = _with_plain_headings(rows)
    records = Records(rows, COLUMNS, "Inspections")
    if not records:
        raise InputError("Inspections: the table is empty. Enter a pair of ratings on each row.")
    entries = [(r.row, [r.cells.get(column) for column in COLUMNS[1:]]) for r in records]
    pairs = pairs_of(entries, [f"{column.label} (row {{}})" for column in COLUMNS[1:]])
    ages, before = ([[r.cells.get(column)] for r in records] for column in (AGE, BEFORE))
    rated = [n for n, (_, row) in enumerate(entries) if None not in map(_rating, row[:2])]
    return History(pairs, ages, before, warnings, rated)


def _rating(cell: Any) -> float | None:
    return read_rating(cell, "A rating")
