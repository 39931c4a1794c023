"""From a daily file's readings to each station's climate: units, repeats and doubtful days."""

import datetime
import statistics
from dataclasses import dataclass

from spanlife.core import InputError
from spanlife.core.climate import Climate, Day, summarise
from spanlife.core.names import name_key, quoted
from spanlife.core.units import Kind, Unit, parse_unit, unit_named
from spanlife.udfs.climate.layouts import ELEMENTS, Reading, Weather, read_weather
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells

FILE_UNITS = {
    "°F and in": (unit_named("°F"), unit_named("in")),
    "°C and mm": (unit_named("°C"), unit_named("mm")),
    "Tenths of °C and mm": (
        Unit("tenths of °C", Kind.TEMPERATURE, 0.1, 273.15),
        Unit("tenths of mm", Kind.LENGTH, 1e-4),
    ),
}
_US, _SI, _TENTHS = FILE_UNITS
MAX_STATIONS = 20
_POSSIBLE = {"TMAX": (183, 333), "TMIN": (183, 333), "PRCP": (0, 1.9)}  # world records, in K and m


@dataclass(frozen=True)
class Stations:
    """`read_as` names the units in which the file was read."""

    climates: dict[str, Climate]
    read_as: str
    warnings: tuple[str, ...]


def _guess(readings: list[Reading]) -> str:
    """NOAA's files do not state their units. Only one system makes weather of most of them."""
    highs, lows = ([r.value for r in readings if r.element == e] or [0.0] for e in ELEMENTS[:2])
    warm, cold = sorted(highs)[int(0.99 * len(highs))], sorted(lows)[int(0.01 * len(lows))]
    whole = all(value.is_integer() for value in (*highs, *lows))
    if whole and (
        warm > 135 or cold < -80 or statistics.fmean(highs) - statistics.fmean(lows) > 45
    ):
        return _TENTHS
    if warm > 57:
        return _US
    if not whole:
        return _SI
    raise InputError(
        "The temperatures could be in °F or in °C. Put the units in the headings, as TMAX (°C), "
        "or choose the file's units."
    )


def _units(weather: Weather, file_units: str) -> dict[str, Unit]:
    stated: dict[str, Unit] = {}
    for element, text in weather.units.items():
        unit = parse_unit(text[:80])
        if text and (
            not unit or unit.kind is not (Kind.LENGTH if element == "PRCP" else Kind.TEMPERATURE)
        ):
            raise InputError(f"{element}'s unit {quoted(text)} does not fit. Use °F, °C, in or mm.")
        stated |= {element: unit} if text and unit else {}
    named = stated.get("TMAX") or stated.get("TMIN")
    implied = _TENTHS if weather.tenths else (_US if named.name == "°F" else _SI) if named else ""
    if file_units and implied and file_units != implied:
        raise InputError(f"The file is in {implied}, not {file_units}. Leave its units blank.")
    temperature, depth = FILE_UNITS[file_units or implied or _guess(weather.readings)]
    return {"TMAX": named or temperature, "TMIN": named or temperature, "PRCP": depth, **stated}


def _days(readings: list[Reading], units: dict[str, Unit], doubtful: list[int]) -> list[Day]:
    """Adds the row of each reading that is left out to `doubtful`."""
    by_date: dict[datetime.date, dict[str, Reading]] = {}
    for reading in readings:
        low, high = _POSSIBLE[reading.element]
        if reading.flagged or not low <= units[reading.element].to_solver(reading.value) <= high:
            doubtful.append(reading.row)
            continue
        known = by_date.setdefault(reading.date, {}).setdefault(reading.element, reading)
        if known.value != reading.value:
            raise InputError(
                f"Rows {known.row} and {reading.row} give two values of {reading.element} for "
                f"{reading.date}. Delete one, or add a Station column if they are two stations."
            )
    days = []
    for date, day in by_date.items():
        most, least, rain = (
            units[e].to_solver(day[e].value) if e in day else None for e in ELEMENTS
        )
        if most is not None and least is not None and least > most:
            doubtful.append(day["TMIN"].row)
            most = least = None
        days.append(Day(date, most, least, rain))
    return days


def read_stations(daily: Cells, station: str = "", file_units: str = "") -> Stations:
    """Every station in the file, or those whose name holds `station`."""
    weather = read_weather(cells.grid(daily, "The daily weather"))
    if not weather.readings:
        raise InputError("The daily weather has no readings. Give at least one whole year.")
    units = _units(weather, file_units)
    by_station: dict[str, list[Reading]] = {}
    for reading in weather.readings:
        by_station.setdefault(reading.station or "The site", []).append(reading)
    chosen = [name for name in by_station if name_key(station) in name_key(name)]
    chosen = [name for name in chosen if name_key(name) == name_key(station)] or chosen
    if not 0 < len(chosen) <= MAX_STATIONS:
        names = ", ".join(map(quoted, list(by_station)[:10]))
        cause = f"more than {MAX_STATIONS} stations" if chosen else f"no station {quoted(station)}"
        raise InputError(f"The daily weather has {cause}. Name one, such as {names}.")
    climates, left_out, doubtful = {}, [], list[int]()
    for name in chosen:
        days = _days(by_station[name], units, doubtful)
        try:
            climates[name] = summarise(days)
        except InputError as error:
            left_out.append(f"{name[:80]}: {error}")
    if len(doubtful) > 0.2 * sum(len(by_station[name]) for name in chosen):
        raise InputError(
            f"Many readings, the first in row {min(doubtful)}, are impossible in "
            f"{units['TMAX'].name}, or lowest above highest. Check the units and the headings."
        )
    if not climates:
        raise InputError(left_out[0])
    warnings = [f"Left out. {reason}" for reason in left_out]
    if doubtful:
        warnings.append(
            f"{len(doubtful):,} reading(s), the first in row {min(doubtful)}, failed NOAA's "
            "quality check or are impossible, and are left out."
        )
    warnings += [
        f"{name[:80]} has under three years of readings, so one odd year sways the result."
        for name, climate in climates.items()
        if climate.days < 3 * 350
    ]
    return Stations(climates, f"{units['TMAX'].name} and {units['PRCP'].name}", tuple(warnings))
