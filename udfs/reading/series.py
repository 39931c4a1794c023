"""Ranges of one row or column, that stand side by side: ages and ratings, before and after."""

from collections.abc import Sequence
from typing import Any

from spanlife.core import InputError
from spanlife.core.units import unit_named
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import is_heading, require_unit


def side_by_side(
    given: dict[str, Cells], may_be_single: str = "", in_years: Sequence[str] = ()
) -> list[tuple[int, list[Any]]]:
    """Each entry's position, from 1, and its cells. Blank entries and a heading are left out.

    One cell given for `may_be_single` stands for every entry. A heading of those that are
    `in_years` may name no other unit.
    """
    series = {name: _flat(value, name) for name, value in given.items()}
    single = series.pop(may_be_single) if len(series.get(may_be_single, ())) == 1 else []
    if len(set(map(len, series.values()))) > 1:
        sizes = ", ".join(f"{name} has {len(each):,}" for name, each in series.items())
        raise InputError(f"The ranges differ in size: {sizes} cells. Select ranges of one size.")
    entries = [
        (position, entry)
        for position, entry in enumerate(zip(*series.values(), strict=True), 1)
        if not all(map(cells.is_blank, entry[:2]))
    ]
    headed = bool(entries) and all(map(is_heading, entries[0][1][:2]))
    for name, heading in zip(series, entries[0][1] if headed else (), strict=False):
        if name in in_years:
            require_unit(heading, name, unit_named("yr"))
    values = entries[1:] if headed else entries
    return [(position, [*entry, *single]) for position, entry in values]


def _flat(value: Cells, name: str) -> list[Any]:
    rows = cells.grid(value, name)
    if len(rows) > 1 and len(rows[0]) > 1:
        raise InputError(f"{name} is {len(rows):,} by {len(rows[0]):,} cells. Select one column.")
    return [cell for row in rows for cell in row]
