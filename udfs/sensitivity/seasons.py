"""Monthly temperatures in a study. Only the Life-365 method has a use for them."""

from dataclasses import replace

from spanlife.core.diffusion.parameters import COVER, TEMPERATURE
from spanlife.core.units import unit_named
from spanlife.udfs.diffusion.table import LifeTable, read_life_table
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.sensitivity.changes import Change, restated


def seasonal_table(inputs: Cells, months: Cells, units: Cells) -> LifeTable:
    """The months' mean becomes the Temperature row, so that moving it moves all twelve."""
    read = read_life_table(inputs, months, units)
    kelvin, row = read.given.mean(TEMPERATURE), read.table.rows.get(TEMPERATURE.key)
    if row:
        table = restated(read.table, [Change(row, row.unit.from_solver(kelvin), "")])
    else:
        unit = unit_named("°F" if read.table.rows[COVER.key].unit.name == "in" else "°C")
        added = [TEMPERATURE.label, unit.name, "Deterministic", unit.from_solver(kelvin)]
        table = [*restated(read.table), added]
    moved = read_life_table(table).table
    # The other rows stay as typed: restating them would lose which were given by a CoV.
    typed = {key: row for key, row in read.table.rows.items() if key != TEMPERATURE.key}
    return replace(read, table=replace(moved, rows=moved.rows | typed))


def in_seasons_of(base: LifeTable, changed: LifeTable) -> LifeTable:
    return replace(changed, design=replace(changed.design, seasons=base.design.seasons))
