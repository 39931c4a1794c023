"""A range of readings of one quantity, in any shape, and the labels around it."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.units import Unit
from spanlife.core.verdict import Note
from spanlife.udfs.reading import cells, stations
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import is_heading, unit_in
from spanlife.udfs.reading.numbers import decimal_mark, read_quantity
from spanlife.udfs.reading.records import is_summary

_PLACE = (
    "sta|stn|station|offset|line|lane|row|col|column|point|pt|grid|span|bay|pass|position|"
    "location|distance|chainage|no"
)
# "12+50", "10 ft", "Line 3", "B", "R2" and "Left".
_STATION = re.compile(
    rf"(?i)(?:(?:{_PLACE})\W*)?(?:\d+\+\d[\d.]*|[-+]?\d[\d.,]* ?(?:ft|feet|')\.?(?: ?[lr]t?)?)"
    rf"|(?:{_PLACE})\W*(?:[-+]?\d[\d.,]* ?m?|[a-z])|[a-z]|[a-z]{{1,2}}-?\d+|\d{{1,2}}[a-dlr]"
    r"|(?:left|right|cent(?:er|re)|cl|north|south|east|west)(?: \w+){0,2}"
)
_CORNER = re.compile(rf"(?i)(?:{_PLACE}|[xy])s?(?![a-z])")

_Filled = dict[tuple[int, int], Any]


@dataclass(frozen=True)
class Measurements:
    """`heading` is "" if there is none. `unit` is the values', if a usual one was given.

    `grid` has them in their rows and columns, with NaN for a gap.
    """

    values: Array
    heading: str
    warnings: tuple[str, ...]
    unit: Unit | None
    grid: Array


def is_station(cell: Any) -> bool:
    """Whether text says where a reading was taken."""
    return isinstance(cell, str) and bool(_STATION.fullmatch(cells.text(cell)[:40]))


def measurements(given: Cells, name: str, usual: Unit | None = None) -> Measurements:
    """The readings of a range, which may have gaps, titles, one heading, and stations.

    With a `usual` unit, the heading and each cell may name another of its kind.
    """
    rows = cells.grid(given, name)
    filled = {
        (r, c): cell
        for r, row in enumerate(rows)
        for c, cell in enumerate(row)
        if not cells.is_not_given(cell)
    }
    headings = _take_titles(rows, filled)
    for (r, c), cell in filled.items():
        if isinstance(cell, str) and is_summary(cell):
            raise InputError(
                f'{name} (row {r + 1}, column {c + 1}) is "{cell.strip()}", which heads no '
                "readings. Leave its row or column out."
            )
    is_labelled = _take_labels(filled, headings, name)
    heading = ", ".join(headings)
    unit = usual and _stated_unit(headings, name, usual)
    mark, grid = decimal_mark(filled.values()), np.full((len(rows), len(rows[0])), np.nan)
    for (r, c), cell in filled.items():
        place = f"{name} (row {r + 1}, column {c + 1})" if rows[0][1:] else f"{name} (row {r + 1})"
        grid[r, c] = value = read_quantity(cell, place, unit, mark)
        if value and not 1e-60 <= abs(value) <= 1e60:
            raise InputError(f"{place} is {value:g}, which is out of scale. Correct it.")
    grid = stations.trimmed(grid)
    if not is_labelled and stations.has_stations(grid):
        grid, is_labelled = grid[1:, 1:], True
    stations.refuse_stations(grid, name)
    note = Note(f"{name}: the labels around the grid are taken as stations, not as readings.")
    return Measurements(grid[~np.isnan(grid)], heading, (note,) if is_labelled else (), unit, grid)


def _stated_unit(headings: list[str], name: str, usual: Unit) -> Unit:
    """The last heading is the nearest. A title above it counts only if it brackets a unit."""
    telling = [text for text in headings[:-1] if re.search(r"[(\[]", text)] + headings[-1:]
    units = {unit_in(text, name, usual) for text in telling} - {usual}
    if len(units) > 1:
        raise InputError(f"{name} has headings in different units. Use one unit throughout.")
    return units.pop() if units else usual


def _take_titles(rows: Grid, filled: _Filled) -> list[str]:
    """Takes out the rows at the top that hold words in one cell, and nothing else."""
    titles = []
    for r, row in enumerate(rows):
        own = [c for c in range(len(row)) if (r, c) in filled]
        if len(own) > 1 or (own and not is_heading(row[own[0]])):
            break
        titles += [cells.text(filled.pop((r, c))) for c in own]
    if len(rows[0]) == 1 and len(titles) > 3:
        raise InputError(f'"{titles[-1][:60]}" is not a number. Select only the values.')
    return [title for title in titles if not _CORNER.match(title)]


def _take_labels(filled: _Filled, headings: list[str], name: str) -> bool:
    """Takes out a top row and a first column that words mark as stations, and says if it did.

    Other words in the corner are added to `headings`.
    """
    if not filled:
        return False
    top, left = min(r for r, _ in filled), min(c for _, c in filled)
    corner = filled.get((top, left))
    across = [(r, c) for r, c in filled if r == top and c > left]
    down = [(r, c) for r, c in filled if c == left and r > top]
    is_named = is_heading(corner) and bool(_CORNER.match(str(corner))) and not is_station(corner)
    top_is_words = bool(across) and all(is_station(filled[at]) for at in across)
    left_is_words = len(down) > 1 and all(is_station(filled[at]) for at in down)
    if is_heading(corner) and not top_is_words and any(is_heading(filled[at]) for at in across):
        raise InputError(f"{name} has several headings. Select only the one column of values.")
    corner_is_free = corner is None or (is_heading(corner) and not is_station(corner))
    taken = (
        across
        if top_is_words or (down and (is_named or (left_is_words and corner_is_free)))
        else []
    )
    if left_is_words or (across and (is_named or (top_is_words and corner_is_free))):
        taken = [*taken, *down]
    if is_heading(corner) and not is_named and not (taken and is_station(corner)):
        headings.append(cells.text(corner))
    if is_heading(corner) or (taken and is_station(corner)):
        del filled[top, left]
    for at in taken:
        del filled[at]
    return bool(taken)
