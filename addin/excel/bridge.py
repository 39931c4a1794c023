"""All that the add-in's VBA calls, through xlwings' CallUDF. Only values cross, never objects."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import xlwings as xw

from spanlife.addin.cell_call import CellError, call_from_cell
from spanlife.addin.excel.protocol import ERROR_MARK, SPARE_ROWS, TABLE_LOST
from spanlife.udfs.reading.cells import ERROR_NUMBERS, grid

_tables: dict[int, Any] = {}  # by the numbers that Memory.bas gave them


def _exposed(routine: Callable[..., Any]) -> Callable[..., Any]:
    routine.__annotations__ = {}  # xlwings would take them for converters
    return xw.func(routine)


def _taking_cells(argument: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """ndim keeps a column a column; err_to_str stops an error cell passing for a blank."""
    return lambda routine: xw.arg(argument, ndim=2, err_to_str=True)(_exposed(routine))


def _as_rows(rows: Iterable[Sequence[Any]], width: int) -> list[list[Any]]:
    return [*map(list, rows), *[[""] * width] * SPARE_ROWS]


def _answer(name: str, arguments: Sequence[Any]) -> Any:
    answer = call_from_cell(name, arguments)
    if isinstance(answer, CellError):
        return f"{ERROR_MARK}{ERROR_NUMBERS[answer.name]} {answer.message}"
    return answer


@_taking_cells("arguments")
def cell(name: str, *arguments: Any) -> Any:
    return _answer(name, arguments)


@_taking_cells("table")
def keep(number: int, table: Any) -> str:
    if number == 1:  # the VBA has begun again
        _tables.clear()
    _tables[int(number)] = table
    return "kept"


@_taking_cells("arguments")
def kept_cell(name: str, kinds: str, *arguments: Any) -> Any:
    """As `cell`, but an argument whose letter in `kinds` is T is the number of a kept table."""
    given = []
    for kind, argument in zip(kinds, arguments, strict=True):
        if kind == "T":
            argument = _tables.get(int(grid(argument, name)[0][0]))
            if argument is None:
                return TABLE_LOST
        given.append(argument)
    return _answer(name, given)


# The buttons' modules are imported on first use, so that a cell never waits for them.


@_exposed
def snapshot_path(workbook_name: str) -> str:
    from spanlife.addin.excel.jobs import RUNNER

    return str(RUNNER.snapshot_path(workbook_name))


@_exposed
def start(button: str, *details: str | None) -> str:
    from spanlife.addin.excel.jobs import RUNNER
    from spanlife.addin.excel.press import Press

    RUNNER.start(Press(button, *(detail or "" for detail in details)))
    return "started"


@_exposed
def poll(seconds: float) -> Any:
    """Text for the status bar, or the steps once the work is done."""
    from spanlife.addin.excel.jobs import RUNNER

    answer = RUNNER.poll(seconds)
    return answer if isinstance(answer, str) else _as_rows(answer, 4)


@_exposed
def cancel(button: str) -> str:
    from spanlife.addin.excel.jobs import RUNNER

    RUNNER.cancel()
    return button


@_exposed
def repaired_formula(formula: str) -> str:
    from spanlife.addin.tools.repair import repaired

    return repaired(formula)


@_taking_cells("formulas")
def spanlife_formulas(formulas: Any) -> list[list[Any]]:
    """The row and column of each that names a Spanlife function, and whether its text is broken."""
    from spanlife.addin.tools.repair import name_changes

    found = []
    for row, texts in enumerate(formulas if isinstance(formulas, list) else [[formulas]], 1):
        for column, text in enumerate(texts, 1):
            if isinstance(text, str) and text.startswith("=") and (names := name_changes(text)):
                found.append((row, column, any(old != new for old, new in names.items())))
    return _as_rows(found, 3)


@_exposed
def name_changes(formula: str) -> list[list[Any]]:
    """What Range.Replace is to find and put, the longest first. To it, ~ * and ? are special."""
    from spanlife.addin.tools import repair

    changes = sorted(repair.name_changes(formula).items(), key=lambda pair: -len(pair[0]))
    return _as_rows(((re.sub("[~*?]", r"~\g<0>", f"{old}("), f"{new}(") for old, new in changes), 2)


@_exposed
def repair_summary(count: int, left_out: str | None) -> str:
    from spanlife.addin.tools.repair import summary

    return left_out if left_out and not count else f"{summary(int(count))} {left_out or ''}".strip()
