"""Reading the input table of the Life-365 method, and the lists that go with it."""

from collections.abc import Sequence

from spanlife.core import InputError
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion import parameters as rows
from spanlife.core.entries import Entries
from spanlife.core.names import name_key, quoted
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column
from spanlife.udfs.reading.input_layout import find_rows
from spanlife.udfs.reading.input_table import read_rows
from spanlife.udfs.reading.records import Record, Records

_ASIDES = ("note", "notes", "comment", "comments", "source", "no", "number", "id", "repair", "")


def read_entries(inputs: Cells) -> Entries:
    raws = find_rows(cells.grid(inputs, "inputs"), ALL_PARAMETERS)
    table, thickness = read_rows(raws, ALL_PARAMETERS), raws[rows.THICKNESS.key]
    label = name_key(cells.text(thickness.cells["Parameter"]))
    if ("diameter" in label or "width" in label) and not table.has(rows.SHAPE):
        raise InputError(
            f"{thickness.place} is a column's, but there is no Shape. Add a Shape row that reads "
            "Circular column or Square column."
        )
    return table


def read_records(
    given: Cells, columns: Sequence[Column], name: str, example: str
) -> Sequence[Record]:
    """A column of numbers under an unknown heading is refused: it was surely meant to count."""
    if cells.is_absent(given):
        return []
    grid = cells.grid(given, name)
    records = Records(grid, columns, name, example=example)
    for index in records.unknown:
        heading = cells.text(records.header[index])
        numeric = any(type(grid[each.row - 1][index]) in (int, float) for each in records)
        if numeric and name_key(heading) not in _ASIDES:
            raise InputError(
                f"{name}: the heading {quoted(heading)} is not known. Use a name from the input "
                "table, or call the column Notes."
            )
    return records
