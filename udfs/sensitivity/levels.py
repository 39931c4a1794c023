"""Reading the low and high values at which a study runs each input."""

from collections.abc import Sequence

from spanlife.core import InputError
from spanlife.core.changes import HOLDS
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.checks import MODEL as CHLORIDE
from spanlife.core.entries import Entry
from spanlife.core.entry_checks import convertible
from spanlife.core.factorial import khan
from spanlife.core.names import quoted
from spanlife.core.sensitivity.one_at_a_time import Factor, usual_factor
from spanlife.core.sensitivity.study import Study
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.numbers import decimal_mark
from spanlife.udfs.reading.records import Record, Records, read_value

LEVELS_HELP = "Columns headed Parameter, Low, High, and perhaps Unit and Hold (Std dev or CoV)."
USUAL_LEVELS = "one Std dev either side of the Mean, or 10% if it is fixed (2 °C for a temperature)"
LEVEL_COLUMNS = NAME, UNIT, LOW, HIGH, HOLD = (
    TextColumn("name", "Parameter", ("Factor", "Input", "Variable")),
    TextColumn("unit", "Unit", ("Units",), required=False),
    TextColumn("low", "Low", ("Low level", "Low value")),
    TextColumn("high", "High", ("High level", "High value")),
    TextColumn("hold", "Hold", ("Held",), required=False),
)


def read_levels(study: Study, levels: Cells) -> list[Factor]:
    """The factors that a table of levels lists: none, if it is blank."""
    if all(cells.is_blank(cell) for row in cells.grid(levels, "levels") for cell in row):
        return []
    records = Records(levels, LEVEL_COLUMNS, "Levels")
    mark = decimal_mark(record.cells[c] for record in records for c in (LOW, HIGH))
    factors: dict[str, Factor] = {}
    for record in records:
        factor = _factor(study, record, mark)
        if factors.setdefault(factor.label, factor) is not factor:
            raise InputError(f"{record.place(NAME)} repeats {factor.label}. Delete one row.")
    return list(factors.values())


def _factor(study: Study, record: Record, mark: str | None) -> Factor:
    row = study.row(record.text(NAME), record.place(NAME))
    hold = record.choice(HOLD, HOLDS)
    if cells.is_not_given(record.cells[LOW]) and cells.is_not_given(record.cells[HIGH]):
        factor = usual_factor(study, row, hold)
        if factor.low < factor.high:
            return factor
    unit = _unit(study, row, record)

    def level(column: TextColumn) -> float:
        cell = record.cells[column]
        if cells.is_not_given(cell):
            raise InputError(f"{record.place(column)} is blank. Enter both a Low and a High.")
        value = read_value(cell, record.place(column), row.parameter, unit, mark)
        return _in_row_unit(value, unit, row)

    low, high = level(LOW), level(HIGH)
    if not low < high:
        raise InputError(f"{record.place(LOW)} is not below its High. Make Low the smaller.")
    return Factor(row, low, high, study.hold(row, hold))


def _in_row_unit(value: float, unit: Unit, row: Entry) -> float:
    if unit == row.unit:
        return value
    return float(f"{row.unit.from_solver(unit.to_solver(value)):.12g}")


def _unit(study: Study, row: Entry, record: Record) -> Unit:
    """The unit of a row of levels, with the scale that takes it to the solver's."""
    parameter, text = row.parameter, record.text(UNIT)
    unit = parameter.unit(text[:80])
    if not text or (unit and unit.name == row.unit.name):
        return row.unit
    # Chloride in % concrete converts by densities that only its model's reader knows.
    plain = row.stated.name != "Log10-normal" and parameter.kind is not Kind.OF_CONCRETE
    if unit and parameter.accepts(unit) and plain:
        return convertible(parameter, unit, study.base.rows, record.place(UNIT))
    raise InputError(
        f"{record.place(UNIT)} is {quoted(text)}, which cannot be converted to the input table's "
        f"unit for {parameter.label}. Give the levels in {row.unit.name or 'no unit'}."
    )


def as_levels(rows: Sequence[Sequence[str | float | None]]) -> Grid:
    """Rows of name, unit, low and high, as a table for `read_levels`."""
    return [[column.label for column in LEVEL_COLUMNS[:4]], *map(list, rows)]


def khan_levels(study: Study) -> tuple[Grid, tuple[str, ...]]:
    """The levels of Khan and Alhasan's study, and a warning if a binder content is assumed."""
    if study.model is not CHLORIDE:
        raise InputError(
            f"Khan and Alhasan's levels are for {CHLORIDE.title}, and this table is for "
            f"{study.model.title}. Give levels of your own."
        )
    rows: Grid = [[p.label, unit or None, low, high] for p, unit, low, high in khan.LEVELS]
    if fib.BINDER.key in study.rows:
        return as_levels(rows), ()
    rows[0][1:] = "% binder", *(round(100 * each / khan.BINDER, 4) for each in khan.LEVELS[0][2:])
    warning = (
        f"The table has no Binder content, so Khan and Alhasan's 6 and 20 lb/yd³ of surface "
        f"chloride are converted with {khan.BINDER:g} lb/yd³ of binder. Enter this mix's."
    )
    return as_levels(rows), (warning,)
