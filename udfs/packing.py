"""A table of results as text in one cell, so that the cells that show it need not ask again."""

import json
from typing import Any

from spanlife.core import InputError
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import worksheet_function

_LONGEST = 32_000  # characters; a cell holds 32,767
_MARK = "Packed: "


@worksheet_function(table="A function's whole result, or any range.")
def SPANLIFE_PACK(table: Cells) -> Result:
    """A table as text in one cell. A function of long lists then runs once, and not once for
    each cell that shows a part of its result.
    """
    rows = cells.grid(table, "table")
    if len(rows) * len(rows[0]) <= _LONGEST:
        entries = [[*map(_entry, row)] for row in rows]
        packed = _MARK + json.dumps(entries, separators=(",", ":"))
        if len(packed) <= _LONGEST:
            return packed
    raise InputError(f"table takes over {_LONGEST:,} characters, too many for a cell. Pack less.")


@worksheet_function(packed="The cell with SPANLIFE_PACK.")
def SPANLIFE_UNPACK(packed: Cells) -> Result:
    """The table that SPANLIFE_PACK was given. Pick from it with INDEX."""
    (text, *beside), *below = cells.grid(packed, "packed")
    if isinstance(text, str) and len(text) <= _LONGEST and not (beside or below):
        try:
            rows = json.loads(text.removeprefix(_MARK))
        except (ValueError, RecursionError):
            rows = None
        if rows and type(rows) is list and all(row and type(row) is list for row in rows):
            return [[*map(_entry, row)] for row in cells.grid(rows, "packed")]
    raise InputError("packed is not what SPANLIFE_PACK gives. Choose the one cell that has that.")


def _entry(cell: Any) -> float | str:
    cells.refuse_error(cell, "A cell of the table")
    if isinstance(cell, bool) or not isinstance(cell, int | float):
        return "" if cell is None else str(cell)
    if not abs(cell) < 1e308:
        raise InputError("A cell of the table is not a finite number. Correct it.")
    return float(cell)
