"""Reading NBI condition ratings, and saying what was left out."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.names import quoted
from spanlife.core.network import MarkovFit, assess
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.numbers import read_number
from spanlife.udfs.reading.series import side_by_side

RATING = Scalar("rating", 0, 9)
SHORTEST_STEP, LONGEST_STEP = 0.08, 50.0


def read_rating(cell: Any, place: str, whole: bool = True) -> float | None:
    """None for a blank, and for N, which the NBI writes where there is nothing to rate."""
    if cells.is_not_given(cell) or (isinstance(cell, str) and cells.text(cell).upper() == "N"):
        return None
    cells.refuse_error(cell, place)
    try:
        value = read_number(cell, place)
    except InputError:
        value = math.nan
    if not 0 <= value <= 9 or (whole and not value.is_integer()):
        kind = "a whole number from 0 to 9" if whole else "0 to 9"
        raise InputError(f"{place} is {quoted(cells.text(cell))}. Enter {kind}, or N.")
    return value


@dataclass(frozen=True)
class Pairs:
    """`unrated` counts the pairs that were left out for a blank or an N."""

    before: Array
    after: Array
    steps: Array
    unrated: int = 0

    @classmethod
    def of(cls, rows: list[tuple[float, float, float]], unrated: int = 0) -> "Pairs":
        before, after, steps = np.array(rows, dtype=float).reshape(-1, 3).T
        return cls(before, after, steps, unrated)


def _step(cell: Any, place: str) -> float:
    if cells.is_not_given(cell):
        raise InputError(f"{place} is blank. Enter the years between the two inspections.")
    years = read_number(cell, place)
    if not SHORTEST_STEP <= years <= LONGEST_STEP:
        raise InputError(f"{place} is {years:g}. Enter {SHORTEST_STEP} to {LONGEST_STEP:g} years.")
    return years


def read_pairs(before: Cells, after: Cells, step_years: Cells) -> Pairs:
    steps = cells.grid(step_years, "step_years")
    if len(steps) == len(steps[0]) == 1:
        step_years = 1.0 if cells.is_blank(steps[0][0]) else _step(steps[0][0], "step_years")
    given = {"before": before, "after": after, "step_years": step_years}
    entries = side_by_side(given, may_be_single="step_years", in_years=["step_years"])
    return pairs_of(entries, [f"{name} (entry {{}})" for name in given])


def pairs_of(entries: list[tuple[int, list[Any]]], places: list[str]) -> Pairs:
    """`places` name an entry's three cells in a message, with {} for its position."""
    rows = []
    for position, (earlier, later, step) in entries:
        first = read_rating(earlier, places[0].format(position))
        second = read_rating(later, places[1].format(position))
        if first is not None and second is not None:
            rows.append((first, second, _step(step, places[2].format(position))))
    return Pairs.of(rows, len(entries) - len(rows))


def fitted(pairs: Pairs, **options: Any) -> tuple[MarkovFit, list[str]]:
    """The fit, and all that a user should be told about it. `options` go to `assess`."""
    result = assess(pairs.before, pairs.after, pairs.steps, **options)
    unrated = [f"Left out {pairs.unrated:,} pair(s) with an empty cell or an N."]
    return result.fit, [*(unrated if pairs.unrated else []), *result.warnings]
