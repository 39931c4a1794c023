"""The table of inspection pairs, as the template or a plain file holds it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.udfs.network.ratings import Pairs, pairs_of
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout, find_row
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.records import Records

AGE = TextColumn("age", "Age (years)", ("Age", "Age (yr)"), required=False, in_years=True)
BEFORE = TextColumn("before", "Earlier rating", ("Before", "From", "Previous rating"))
AFTER = TextColumn("after", "Later rating", ("After", "To", "Next rating"))
STEP = TextColumn("step", "Years between", ("Interval", "Step", "Step years"), in_years=True)
COLUMNS = (AGE, BEFORE, AFTER, STEP)
_DATED = re.compile(r"(?=.*(?:cond|rating)).*?(?<![0-9])((?:19|20)[0-9]{2})(?![0-9])", re.I)


@dataclass(frozen=True)
class History:
    """`ages` and `ratings` are cells, for a regression on the earlier inspection."""

    pairs: Pairs
    ages: Grid
    ratings: Grid
    warnings: tuple[str, ...]


def _dated(row: Sequence[Any]) -> list[tuple[int, int]]:
    """The year and place of headings like 2008_DECK_COND, if there are just two, in order."""
    matches = (isinstance(cell, str) and _DATED.match(cell[:80]) for cell in row)
    years = sorted((int(match[1]), index) for index, match in enumerate(matches) if match)
    return years if len(years) == 2 else []


def recognise(rows: Grid) -> int:
    return 3 if any(map(_dated, rows[:20])) else Layout(COLUMNS).most_named(rows)


def _with_plain_headings(rows: Grid) -> tuple[Grid, tuple[str, ...]]:
    top = find_row(rows, _dated)
    if top is None:
        return rows, ()
    (first, before), (second, after) = _dated(rows[top])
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


def read_history(rows: Grid) -> History:
    rows, warnings = _with_plain_headings(rows)
    records = Records(rows, COLUMNS, "Inspections")
    if not records:
        raise InputError("Inspections: the table is empty. Enter a pair of ratings on each row.")
    entries = [(r.row, [r.cells.get(column) for column in COLUMNS[1:]]) for r in records]
    pairs = pairs_of(entries, [f"{column.label} (row {{}})" for column in COLUMNS[1:]])
    ages, before = ([[r.cells.get(column)] for r in records] for column in (AGE, BEFORE))
    return History(pairs, ages, before, warnings)
