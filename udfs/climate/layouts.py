"""NOAA's and Environment Canada's daily files, each read into the same list of readings."""

import calendar
import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.numbers import decimal_mark, read_number

ELEMENTS = ("TMAX", "TMIN", "PRCP")
# fmt: off
DATE = TextColumn("date", "DATE", ("Date/Time", "Local date", "YEARMODA"), fallbacks=("Day",))
DAILY = Layout((
    DATE,
    TextColumn("TMAX", "TMAX", ("Temp max", "Max temp", "Highest temperature",
               "Maximum temperature", "Max temperature"), fallbacks=("Max", "High")),
    TextColumn("TMIN", "TMIN", ("Temp min", "Min temp", "Lowest temperature",
               "Minimum temperature", "Min temperature"), fallbacks=("Min", "Low")),
    TextColumn("PRCP", "PRCP", ("Precipitation", "Precip", "Total precip", "Total precipitation"),
               False, fallbacks=("Rain", "Rainfall", "Total rain")),
    TextColumn("station", "Station", ("Station ID",), False,
               fallbacks=("Climate ID", "Climate identifier", "Location", "ID", "Site")),
    TextColumn("name", "Name", ("Station name",), False),
    TextColumn("gsod", "FRSHTT", required=False),  # only the Global Summary of the Day has it
    *(TextColumn(f"{each} flags", f"{each}_ATTRIBUTES", required=False) for each in ELEMENTS),
))
# fmt: on
_GSOD_UNITS = {"TMAX": "°F", "TMIN": "°F", "PRCP": "in"}
_FIXED_WIDTH = re.compile(r"[A-Z]{2}[A-Z0-9-]{9}[0-9]{6}[A-Z0-9*]{4}[ 0-9-]{5}")
_SEARCHED = 60  # rows
_MISSING = (-9999, -999.9, -999, 9999, 999.9, 9999.9, 99.99)
_EXCEL_DAY_0 = datetime.date(1899, 12, 30)


@dataclass(frozen=True)
class Reading:
    """A value as the file has it. It is `flagged` if it failed NOAA's quality check."""

    row: int
    station: str
    date: datetime.date
    element: str
    value: float
    flagged: bool


@dataclass(frozen=True)
class Weather:
    """`units` holds those in the headings. GHCN's own layouts are always in tenths."""

    readings: list[Reading]
    units: dict[str, str]
    tenths: bool


def _element_column(rows: Grid) -> int | None:
    """In GHCN's long layout, the date is left of the element, and the value and flags right."""
    readings = (row for row in rows if DAILY.count(row[:4]) < 2)
    return next(
        (i for r in readings for i in range(1, min(len(r) - 1, 4)) if r[i] in ELEMENTS), None
    )


def _is_fixed_width(rows: Grid) -> bool:
    return any(isinstance(row[0], str) and _FIXED_WIDTH.match(row[0]) for row in rows)


def is_daily_weather(rows: Grid) -> bool:
    top = rows[:_SEARCHED]
    return DAILY.find(top) is not None or _is_fixed_width(top) or bool(_element_column(top))


def read_weather(rows: Grid) -> Weather:
    start = next((i for i, row in enumerate(rows) if not cells.is_blank_row(row)), 0)
    if DAILY.find(rows) is None:
        if _is_fixed_width(rows[start : start + _SEARCHED]):
            return Weather(list(_fixed_width(rows)), {}, True)
        if column := _element_column(rows[start:]):
            return Weather(list(_long(rows, column)), {}, True)
    top = DAILY.closest(rows, "The daily weather", "DATE, TMAX, TMIN, PRCP")
    place = f"The daily weather's header (row {top + 1})"
    places = DAILY.places(rows[top], place)
    DAILY.require(rows[top], places, place)
    units = {column.key: at.unit for column, at in places.items() if column.key in ELEMENTS}
    columns = {column.key: at.column for column, at in places.items()}
    if "gsod" in columns:
        units = {element: unit or _GSOD_UNITS[element] for element, unit in units.items()}
    return Weather(list(_wide(rows, top, columns)), units, False)


def _wide(rows: Grid, top: int, places: dict[str, int]) -> Iterator[Reading]:
    elements = [name for name in ELEMENTS if name in places]
    mark = decimal_mark(row[places[e]] for row in rows[top : top + 400] for e in elements)
    for number, row in enumerate(rows[top + 1 :], top + 2):
        named = {name: row[index] for name, index in places.items()}
        if all(cells.is_blank(named[name]) for name in elements) or row == rows[top]:
            continue
        station = " ".join(filter(None, (cells.text(named.get(n)) for n in ("name", "station"))))
        date = _date(named["date"], number)
        for element in elements:
            value = _value(named[element], f"{element} (row {number})", mark)
            flags = [*cells.text(named.get(f"{element} flags")).split(","), ""]
            if value is not None:
                yield Reading(number, station, date, element, value, bool(flags[1].strip()))


def _long(rows: Grid, column: int) -> Iterator[Reading]:
    for number, row in enumerate(rows, 1):
        element = cells.text(row[column])
        if element in ELEMENTS:
            value = _value(row[column + 1], f"{element} (row {number})", None)
            station = cells.text(row[column - 2]) if column > 1 else ""
            flagged = len(row) > column + 3 and not cells.is_blank(row[column + 3])
            if value is not None:
                yield Reading(
                    number, station, _date(row[column - 1], number), element, value, flagged
                )


def _fixed_width(rows: Grid) -> Iterator[Reading]:
    """A .dly file: a line per station, month and element, with eight characters a day."""
    for number, (line, *_) in enumerate(rows, 1):
        if isinstance(line, str) and line[17:21] in ELEMENTS:
            first = _date(f"{line[11:17]}01", number)
            for day in range(calendar.monthrange(first.year, first.month)[1]):
                field = line[21 + 8 * day : 29 + 8 * day].ljust(8)
                value = _value(field[:5], f"{line[17:21]} (row {number})", None)
                if value is not None:
                    date = first.replace(day=day + 1)
                    yield Reading(number, line[:11], date, line[17:21], value, field[6] != " ")


def _value(cell: Any, place: str, mark: str | None) -> float | None:
    if cells.is_not_given(cell) or cells.text(cell) == "M":
        return None
    if cells.text(cell) == "T" and place.startswith("PRCP"):  # a trace
        return 0.0
    value = read_number(cell, place, mark)
    return None if value in _MISSING else value


def _date(cell: Any, row: int) -> datetime.date:
    cells.refuse_error(cell, f"The date (row {row})")
    if isinstance(cell, datetime.date):
        return datetime.date(cell.year, cell.month, cell.day)
    text = cells.text(cell)[:40]
    try:
        if match := re.fullmatch(r"([0-9]{4})[-/]?([0-9]{2})[-/]?([0-9]{2})([T ].*)?", text):
            return datetime.date(*map(int, match.groups()[:3]))
        if match := re.fullmatch(r"([0-9]{1,2})/([0-9]{1,2})/([0-9]{4})( .*)?", text):
            return datetime.date(int(match[3]), int(match[1]), int(match[2]))
        if re.fullmatch(r"[0-9]{3,5}", text):  # how Excel hands a date over
            return _EXCEL_DAY_0 + datetime.timedelta(int(text))
    except ValueError:
        pass
    raise InputError(
        f"The date (row {row}) is {quoted(text)}. Write it as 2014-01-31 or 1/31/2014."
    )
