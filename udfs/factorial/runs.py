"""The runs of a factorial experiment as a table, read and written."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.factorial.experiment import MAX_COMBINATIONS, Experiment
from spanlife.core.factorial.runs import Runs
from spanlife.core.names import name_key, quoted
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.numbers import decimal_mark, read_number

_MAX_RUNS = 20_000
_LARGEST_RESPONSE = 1e30
_TOO_NARROW = "table needs a column for each factor and then one for the response."
_NOT_FACTORS = ("run", "runorder", "serial", "note", "notes", "remarks", "comment", "comments")
_LOW_WORDS = ("-", "−", "–", "low", "lo", "l", "no", "off", "false", "without")


def runs_grid(runs: Runs) -> Grid:
    each = zip(runs.experiment.levels.tolist(), runs.experiment.response.tolist(), strict=True)
    rows = ([*(own[i] for own, i in zip(runs.levels, codes, strict=True)), y] for codes, y in each)
    return [[*runs.factors, runs.response], *rows]


def read_runs(table: Cells) -> Runs:
    """Factor columns and then the response, under a header. Titles and blank lines are skipped."""
    header, rows = _header_and_rows(cells.grid(table, "table"))
    mark = decimal_mark(cell for _, row in rows for cell in row)

    def column(index: int) -> list[tuple[Any, str]]:
        placed = [(row[index], f"{quoted(header[index])} (row {number})") for number, row in rows]
        for cell, place in placed:
            cells.refuse_error(cell, place)
            if cells.is_blank(cell):
                raise InputError(f"{place} is blank. Fill it in, or delete the run.")
        return placed

    *factors, response = map(column, range(len(header)))
    values = np.array([read_number(cell, place, mark) for cell, place in response])
    size = abs(values).max()
    if size and not 1 / _LARGEST_RESPONSE < size < _LARGEST_RESPONSE:
        raise InputError(f"{quoted(header[-1])} is out of scale. Give it in another unit.")
    levels, codes = zip(*(_coded(each, mark) for each in factors), strict=True)
    _require_full(header, levels, set(zip(*codes, strict=True)))
    experiment = Experiment(np.array(codes, dtype=np.intp).T, values)
    return Runs(experiment, tuple(header[:-1]), header[-1], levels)


def _header_and_rows(grid: Grid) -> tuple[list[str], list[tuple[int, list[Any]]]]:
    filled = [[not cells.is_blank(cell) for cell in row] for row in grid]
    top = next((i for i, row in enumerate(filled) if sum(row) > 1), None)
    if top is None:
        cells.refuse_error(grid[0][0], "table")
        raise InputError(_TOO_NARROW)
    used = [i for i, column in enumerate(zip(*filled[top:], strict=True)) if any(column)]
    used = [i for i in used if name_key(cells.text(grid[top][i])) not in _NOT_FACTORS]
    if len(used) < 2:
        raise InputError(_TOO_NARROW)
    header = [cells.text(grid[top][i]) for i in used]
    for index, text in zip(used, header, strict=True):
        place = f"The heading of column {index + 1} (row {top + 1})"
        cells.refuse_error(grid[top][index], place)
        if not text or _number(grid[top][index], None) is not None:
            what = "a number" if text else "blank"
            raise InputError(f"{place} is {what}. Start the table with a row of names.")
        if header.count(text) > 1:
            raise InputError(f"Two columns are headed {quoted(text)}. Rename one.")
    lines = (
        (n, [row[i] for i in used])
        for n, row in enumerate(grid, 1)
        if any(filled[n - 1][i] for i in used)
    )
    # A printed table repeats its header on each page.
    rows = [(n, row) for n, row in lines if n > top and list(map(cells.text, row)) != header]
    if not 2 <= len(rows) <= _MAX_RUNS:
        raise InputError(f"table has {len(rows):,} runs. Give 2 to {_MAX_RUNS:,}.")
    return header, rows


def _number(cell: Any, mark: str | None) -> float | None:
    try:
        return float(f"{read_number(cell, '', mark):.12g}")
    except InputError:
        return None


def _coded(
    column: Sequence[tuple[Any, str]], mark: str | None
) -> tuple[tuple[float | str, ...], list[int]]:
    """A factor's levels, and each run's place among them. Words keep their order, "low" first."""
    shown: dict[float | str, float | str] = {}
    keys = []
    for cell, _ in column:
        number, text = _number(cell, mark), cells.text(cell)
        keys.append(" ".join(text.casefold().split()) if number is None else number)
        shown.setdefault(keys[-1], text if number is None else number)
    if len({type(key) for key in shown}) > 1:
        words = [i for i, key in enumerate(keys) if isinstance(key, str)]
        if 2 * len(words) < len(keys):
            read_number(*column[words[0]], mark)
    numeric = not any(isinstance(key, str) for key in shown)
    order = sorted(shown, key=lambda key: float(key) if numeric else key not in _LOW_WORDS)
    places = {key: place for place, key in enumerate(order)}
    return tuple(shown[key] for key in order), [places[key] for key in keys]


def _require_full(
    header: Sequence[str], levels: Sequence[Sequence[float | str]], run: set[tuple[int, ...]]
) -> None:
    for name, each in zip(header, levels, strict=False):
        if len(each) == 1:
            raise InputError(f"{quoted(name)} is the same in every run. Leave that column out.")
    count = math.prod(map(len, levels))
    name, most = max(zip(header, levels, strict=False), key=lambda pair: len(pair[1]))
    hint = ""
    if len(most) > 2:
        numbered = "leave out run numbers, and put the response last."
        advice = numbered if len(most) > 8 else "is one a slip?"
        hint = f" {quoted(name)} has {len(most):,} levels: {advice}"
    if count > MAX_COMBINATIONS:
        raise InputError(
            f"The levels make more than {MAX_COMBINATIONS:,} combinations, which is the limit."
            f"{hint} Use fewer factors or levels."
        )
    for combination in itertools.product(*(range(len(each)) for each in levels)):
        if combination not in run:
            wanted = zip(header, levels, combination, strict=False)
            example = ", ".join(
                f"{quoted(n)} at {cells.text(each[i])[:30]}" for n, each, i in wanted
            )
            raise InputError(
                f"{count - len(run)} of the {count} combinations of levels are missing, such as "
                f"{example}.{hint} A full factorial needs a run at every one."
            )
