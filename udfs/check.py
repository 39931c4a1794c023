"""A cell can show a number or an error, but not a reason. These functions give the reason."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from spanlife.core import InputError
from spanlife.core.verdict import Unsettled, Verdict
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.registry import find_function, worksheet_function


def in_words(check: Callable[[], Sequence[str]]) -> str:
    """Runs a check that returns warnings. The answer starts with "OK", "Warning" or "Error"."""
    try:
        warnings = check()
    except InputError as error:
        return f"Error: {error}"
    return f"Warning: {' '.join(warnings)}" if warnings else "OK"


@worksheet_function(
    function_name='The name of a Spanlife function, in quotes: "FREEZE_PF".',
    arguments="The arguments that you give that function.",
)
def SPANLIFE_CHECK(function_name: Cells, *arguments: Cells) -> Result:
    """Says in words why another Spanlife function gives an error, or what it warns of, or "OK"."""
    return in_words(
        lambda: find_function(cells.word(function_name, "function_name")).evaluate(arguments)[1]
    )


@worksheet_function(
    verdict="A verdict in words, such as FIB_VERDICT gives.",
    doubts="Reasons in words, each of which makes a pass doubtful. Blank cells are passed over.",
    faults="Reasons that make a fail doubtful too, such as a result that was typed over.",
)
def SPANLIFE_VERDICT(verdict: Cells, doubts: Cells = None, faults: Cells = None) -> Result:
    """A verdict with your sheet's own doubts added. With none, it comes back as it was."""

    def reasons(given: Cells, name: str) -> list[str]:
        words = (cells.word(cell, name) for row in cells.grid(given, name) for cell in row)
        return [each.removeprefix("Warning: ") for each in words if each not in ("", "OK")]

    stated = Verdict.from_words(cells.word(verdict, "verdict"))
    spoiled = replace(stated, warnings=tuple(map(Unsettled, reasons(faults, "faults"))))
    return spoiled.given((*stated.warnings, *reasons(doubts, "doubts"))).words


@worksheet_function(table="Any table.", first_row="The sheet row of its top: ROW(A20).")
def SPANLIFE_ROWS(table: Cells, first_row: Cells) -> Result:
    """A table with blank rows put above it. Give that to SPANLIFE_CHECK in the table's place,
    and the message names rows as the sheet does.
    """
    top = Scalar("first_row", 1, 10_000).one(first_row)
    rows = [[_plain(cell) for cell in row] for row in cells.grid(table, "table")]
    return cells.from_row(rows, int(top))


@worksheet_function(message="What SPANLIFE_CHECK says of a table from SPANLIFE_ROWS.")
def SPANLIFE_CELLS(message: Cells) -> Result:
    """The message with cells in place of rows, for an input table that starts in column A:
    "(row 19): Mean" becomes "(cell D19): Mean".
    """
    return with_cells(cells.word(message, "message"))


def with_cells(message: str) -> str:
    others = r"(?:, [^:()]+ \(row \d+\))*"  # one message may speak of several rows
    for letter, heading in zip("BCDEFG", HEADER[1:], strict=True):
        message = re.sub(
            rf"\(row (\d+)\)(?={others}: (?:a |the |its )?{heading}\b)",
            rf"(cell {letter}\1)",
            message,
        )
    return message


def _plain(cell: Any) -> float | str | None:
    if type(cell) in (int, float) and abs(cell) < 1e300 and not cells.error_name(cell):
        return float(cell)
    return cell if cell is None else cells.error_name(cell) or str(cell)
