"""The layouts of NOAA's daily files, each read into the same list of readings."""

import calendar
import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import name_key, quoted
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid

ELEMENTS = ("TMAX", "TMIN", "PRCP")
_HEADINGS = {
    name_key(spelling): name
    for name, spellings in {
        "date": "Date|Day",
        "TMAX": "TMAX|Temp max|Max temp|Highest temperature|Maximum temperature|Max temperature",
        "TMIN": "TMIN|Temp min|Min temp|Lowest temperature|Minimum temperature|Min temperature",
        "PRCP": "PRCP|Precipitation|Precip|Rain|Rainfall",
        "station": "Station|Location|ID|Station ID|Site",
        "name": "Name|Station name",
        **{f"{element} flags": f"{element}_ATTRIBUTES" for element in ELEMENTS},
    }.items()
    for spelling in spellings.split("|")
}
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
class Layout:
    """`units` holds those in the headings. GHCN's own layouts are always in tenths."""

    readings: list[Reading]
    units: dict[str, str]
    tenths: bool


def _columns(row: Sequence[Any]) -> dict[str, tuple[int, str]]:
    found: dict[str, tuple[int, str]] = {}
    for index, cell in enumerate(row[:300]):
        if isinstance(cell, str) and len(cell) < 60:
            label, _, unit = cell.partition("(")
            if name := _HEADINGS.get(name_key(label)):
                found.setdefault(name, (index, unit.strip(") ")))
    return found


def _wide_header(rows: Grid) -> int | None:
    heads = (i for i, row in enumerate(rows) if {"date", "TMAX", "TMIN"} <= _columns(row).keys())
    return next(heads, None)


def _element_column(rows: Grid) -> int | None:
    """In GHCN's long layout, the date is left of the element, and the value and flags right."""
    found = (i for row in rows for i in range(1, min(len(row) - 1, 4)) if row[i] in ELEMENTS)
    return next(found, None)


def _is_fixed_width(rows: Grid) -> bool:
    return any(isinstance(row[0], str) and _FIXED_WIDTH.match(row[0]) for row in rows)


def is_daily_weather(rows: Grid) -> bool:
    top = rows[:_SEARCHED]
    return _wide_header(top) is not None or _is_fixed_width(top) or bool(_element_column(top))


def read_layout(rows: Grid) -> Layout:
    start = next((i for i, row in enumerate(rows) if not all(map(cells.is_blank, row))), 0)
    top = rows[start : start + _SEARCHED]
    if (header := _wide_header(top)) is not None:
        columns = _columns(top[header])
        units = {name: columns[name][1] for name in ELEMENTS if name in columns}
        return Layout(list(_wide(rows, start + header, columns)), units, False)
    if _is_fixed_width(top):
        return Layout(list(_fixed_width(rows)), {}, True)
    if column := _element_column(rows):
        return Layout(list(_long(rows, column)), {}, True)
    raise InputError(
        "The daily weather has no header row that reads DATE, TMAX, TMIN and PRCP, and is not a "
        "GHCN-Daily file. Add that header, or download NOAA's Daily Summaries as CSV."
    )


def _wide(rows: Grid, top: int, columns: dict[str, tuple[int, str]]) -> Iterator[Reading]:
    places = {name: index for name, (index, _) in columns.items()}
    elements = [name for name in ELEMENTS if name in places]
    mark = cells.decimal_mark(row[places[e]] for row in rows[top : top + 400] for e in elements)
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
    value = cells.number(cell, place, mark)
    return None if value in _MISSING else value


def _date(cell: Any, row: int) -> datetime.date:
    cells.refuse_error(cell, f"The date (row {row})")
    if isinstance(cell, datetime.date):
        return datetime.date(cell.year, cell.month, cell.day)
    text = cells.text(cell)[:40]
    try:
        if found := re.fullmatch(r"([0-9]{4})[-/]?([0-9]{2})[-/]?([0-9]{2})([T ].*)?", text):
            return datetime.date(*map(int, found.groups()[:3]))
        if found := re.fullmatch(r"([0-9]{1,2})/([0-9]{1,2})/([0-9]{4})( .*)?", text):
            return datetime.date(int(found[3]), int(found[1]), int(found[2]))
        if re.fullmatch(r"[0-9]{3,5}", text):  # how Excel hands a date over
            return _EXCEL_DAY_0 + datetime.timedelta(int(text))
    except ValueError:
        pass
    raise InputError(
        f"The date (row {row}) is {quoted(text)}. Write it as 2014-01-31 or 1/31/2014."
    )
