"""All that the add-in's VBA calls, through xlwings' CallUDF. Only values cross, never objects."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from spanlife.addin.cell_call import CellError, call_from_cell
from spanlife.addin.excel.protocol import ERROR_MARK
from spanlife.udfs.reading.cells import ERROR_NUMBERS


def _exposed(routine: Callable[..., Any]) -> Callable[..., Any]:
    routine.__annotations__ = {}  # xlwings would take them for converters
    return xw.func(routine)


def _cell(name: str, *arguments: Any) -> Any:
    answer = call_from_cell(name, arguments)
    if isinstance(answer, CellError):
        return f"{ERROR_MARK}{ERROR_NUMBERS[answer.name]} {answer.message}"
    return answer


cell = xw.arg("arguments", ndim=2, err_to_str=True)(_exposed(_cell))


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
    # CallUDF would flatten a single row, so there are always two.
    return answer if isinstance(answer, str) else [*map(list, answer), *[["end", "", "", ""]] * 2]


@_exposed
def cancel(button: str) -> str:
    from spanlife.addin.excel.jobs import RUNNER

    RUNNER.cancel()
    return button


@_exposed
def repaired_formula(formula: str) -> str:
    from spanlife.addin.tools.repair import repaired

    return repaired(formula)
