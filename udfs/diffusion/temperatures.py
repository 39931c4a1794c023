"""Twelve monthly temperatures, as a row, a column, or a table with a heading."""

from typing import Any

from spanlife.core import InputError
from spanlife.core.names import name_key
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit, unit_named
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.header import Layout
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.numbers import decimal_mark, read_quantity
from spanlife.udfs.reading.records import Records

NAME = "monthly_temperatures"
MONTH = TextColumn("month", "Month", required=False)
MONTHLY = Parameter(
    "temperature", "Temperature", ("Temp", "Mean temperature"),
    Kind.TEMPERATURE, ("°F", "°C", "K"), 228.15, 318.15, 0,
)  # fmt: skip
_BY_MONTH = Layout((MONTH, MONTHLY))
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_LABELS = {name_key(name[:length]) for name in MONTHS for length in (3, 4, 9)}
_LABELS |= {"month", "temperature", "temp"}
_COLDEST_SUMMER = 275.15  # K; a year in °C that is read as °F is colder than this throughout


def read_temperatures(given: Cells, system: str) -> tuple[float, ...] | None:
    """In K, from the first month of exposure; None if there are none."""
    rows = cells.grid(given, NAME)
    if len(rows[0]) < 12 and _BY_MONTH.find(rows) is not None:
        records = Records(rows, _BY_MONTH, "Monthly temperatures", system)
        unit = records.units[MONTHLY]
        kelvins = [value for record in records if (value := record.optional(MONTHLY)) is not None]
    else:
        unit = unit_named(MONTHLY.units[system == "SI"])
        kelvins = _plain(rows, unit)
    if not kelvins:
        return None
    if len(kelvins) != 12 and (len(kelvins) > 1 or len(rows) * len(rows[0]) > 1):
        raise InputError(
            f"{NAME} holds {len(kelvins)} temperatures. Give all 12 months, or one value."
        )
    if unit.name == "°F" and max(kelvins) < _COLDEST_SUMMER:
        raise InputError(
            f"{NAME}: the warmest month is {unit.show(unit.from_solver(max(kelvins)))}. Did you "
            'mean °C? Then set units to "SI", or change the heading.'
        )
    return tuple(kelvins) * (12 // len(kelvins))


def _plain(rows: Grid, unit: Unit) -> list[float]:
    def counts(cell: Any) -> bool:
        return not cells.is_blank(cell) and name_key(cells.text(cell)) not in _LABELS

    flat = [cell for row in rows for cell in row if counts(cell)]
    if len(flat) > 12:
        raise InputError(f"{NAME} has {len(flat)} filled cells. Select the 12 temperatures alone.")
    mark, kelvins = decimal_mark(flat), []
    for month, cell in enumerate(flat, 1):
        place = f"{NAME} (month {month})"
        value = read_quantity(cell, place, unit, mark)
        if not MONTHLY.lowest <= unit.to_solver(value) <= MONTHLY.highest:
            fits_fahrenheit = unit.name == "°C" and 0 < value < 114
            hint = ' Did you mean °F? Then set units to "US".' if fits_fahrenheit else ""
            low, high = map(unit.from_solver, (MONTHLY.lowest, MONTHLY.highest))
            raise InputError(
                f"{place} is {unit.show(value)}.{hint} Enter {low:g} to {unit.show(high)}."
            )
        kelvins.append(unit.to_solver(value))
    return kelvins
