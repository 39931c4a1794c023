"""The input table of the fib chloride model, read and written."""

from collections.abc import Sequence
from typing import TypeAlias

from spanlife.core.chloride import FibInputs
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.preset_tables import PresetRow
from spanlife.core.entries import Checked
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.input_table import read_model

FibTable: TypeAlias = Checked[FibInputs]


def read_fib_table(cells: Cells, first_row: int = 1) -> FibTable:
    return read_model(cells, MODEL, first_row)


def preset_grid(rows: Sequence[PresetRow], system: str = "US") -> Grid:
    """Preset rows as an input table, with a Source column."""
    table: Grid = [[*HEADER, "Source"]]
    for row in rows:
        unit, stated = row.statement(system)
        cells = [row.parameter.label, unit.name or None, stated.name or None, *stated[1:]]
        if stated.sd is None and row.cov is not None:
            cells[4] = f"{row.cov:g} × mean"
        table.append([*cells, f"{row.source}. Warning: {row.doubt}" if row.doubt else row.source])
    return table
