"""Reading single cells and ranges as people fill them in."""

import datetime
import re
from collections.abc import Collection, Iterable
from typing import Any, TypeAlias

import numpy as np

from spanlife.core import InputError
from spanlife.core.names import name_key

Cells: TypeAlias = Any
"""What a function is handed: one cell's value, or a list of rows."""
Grid: TypeAlias = list[list[Any]]
Result: TypeAlias = float | str | Grid

MAX_CELLS = 1_000_000
_LONGEST_ENTRY = 255
_ROWS = (list, tuple)

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
_COM_ERROR_BASE = -2146828288  # Excel's error n arrives through COM as this plus n
_ERROR_NAMES = {_COM_ERROR_BASE + number: name for name, number in ERROR_NUMBERS.items()}
_ERROR_TEXT = re.compile(r"#[A-Z][A-Z0-9/_]*[!?]|#N/A|#NV|#GETTING_DATA|Err:\d{3}")
_NOT_GIVEN = {"", "na", "n/a", "n.a.", "-", "--", "–", "—"}
_UNDETECTED = {"nd", "bdl", "bql", "lod", "loq", "dl", "mdl", "rl", "notdetected", "trace"}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


def grid(value: Cells, name: str) -> Grid:
    """Any argument as a rectangle of rows. A flat list is one row."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple | range):
        return [[value]]
    nested = any(isinstance(row, list | tuple) for row in value)
    rows = [row if isinstance(row, _ROWS) else [row] for row in value] if nested else [value]
    width = max(map(len, rows))
    if width * len(rows) > MAX_CELLS:
        raise InputError(
            f"{name}: the range has {width * len(rows):,} cells, and the limit is {MAX_CELLS:,}. "
            "Select only the filled cells, not whole columns."
        )
    if not width:
        raise InputError(f"{name}: the range is empty. Select the cells that hold the values.")
    if min(map(len, rows)) == width:
        return list(map(list, rows))
    return [[*row, *[None] * (width - len(row))] for row in rows]


class _Rectangle(list[list[Any]]):
    """Rows that `to_read` need not look over a second time."""


def to_read(value: Cells, name: str) -> Grid:
    """As `grid`, for a reader that changes nothing: the rows of a rectangle are not copied."""
    if type(value) is _Rectangle:
        return value
    is_rows = type(value) is list and set(map(type, value)) == {list}
    if is_rows and len(set(map(len, value))) == 1 and 0 < len(value) * len(value[0]) <= MAX_CELLS:
        return _Rectangle(value)
    return grid(value, name)


def from_row(rows: Grid, top: int) -> Grid:
    """Blank rows stand in for those above a table, so that messages count rows as its file does."""
    return [[None] * len(rows[0]) for _ in range(top - 1)] + rows


def as_shown(result: Result) -> Result:
    """A result as a sheet can take it."""
    if not isinstance(result, list):
        return result
    return [[cell if type(cell) is float else _shown(cell) for cell in row] for row in result]


def _shown(cell: Any) -> Any:
    """A sheet would show a blank as 0, and pass a date on to the next function as a number."""
    if isinstance(cell, datetime.date):
        return cell.strftime("%Y-%m-%d")
    return shortened(cell) if isinstance(cell, str) else "" if cell is None else cell


def shortened(words: str) -> str:
    """For an entry of a table: Excel refuses a whole result if one is over 255 characters."""
    if len(words) <= _LONGEST_ENTRY:
        return words
    rest = "… SPANLIFE_CHECK says more."
    return words[: _LONGEST_ENTRY - len(rest)].rpartition(" ")[0] + rest


def text(cell: Any) -> str:
    """A cell as trimmed text. A whole number has no decimal point."""
    if isinstance(cell, str):
        return (cell if cell.isprintable() else cell.translate(_INVISIBLE)).strip()
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    return "" if cell is None else str(cell)


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not text(cell))


def is_blank_row(row: Collection[Any]) -> bool:
    return float not in map(type, row) and all(map(is_blank, row))


def is_absent(value: Cells) -> bool:
    """Whether an optional range was left out, or is wholly blank."""
    return all(is_blank(cell) for row in grid(value, "A range") for cell in row)


def is_not_given(cell: Any) -> bool:
    """Blank, or "NA" or a dash, as the published tables write it."""
    return cell is None or (isinstance(cell, str) and text(cell).lower() in _NOT_GIVEN)


def is_undetected(words: str) -> bool:
    """Whether a laboratory says that there was too little to measure, and gives no limit."""
    return name_key(words[:80]) in _UNDETECTED


def error_name(cell: Any) -> str | None:
    """The name of the error that a cell holds, however its host hands it over."""
    if isinstance(cell, str):
        marked = "#" in cell or "Err" in cell
        return cell.strip() if marked and _ERROR_TEXT.fullmatch(cell.strip()) else None
    if isinstance(cell, (int, float)) and 2000 <= cell - _COM_ERROR_BASE < 2100:
        return _ERROR_NAMES.get(int(cell), "an error")
    return None


def error_for(arguments: Iterable[Cells]) -> str:
    """The error that a cell shows for a refused call: one that was passed in, or else #VALUE!."""
    for argument in arguments:
        if isinstance(argument, list | tuple):
            name = error_for(argument)
        else:
            name = error_name(argument) or ""
        if name in ERROR_NUMBERS and name != "#VALUE!":
            return name
    return "#VALUE!"


def refuse_error(cell: Any, place: str) -> None:
    if name := error_name(cell):
        raise InputError(f"{place} holds {name}. Fix that cell's formula, or type a value.")


def word(value: Cells, name: str) -> str:
    """An argument that is one piece of text."""
    rows = grid(value, name)
    if len(rows) > 1 or len(rows[0]) > 1:
        raise InputError(f"{name} is a range. Give one cell, or type the word in quotes.")
    refuse_error(rows[0][0], name)
    return text(rows[0][0])
