"""Worksheet functions for a site's climate."""

import calendar

from spanlife.core import InputError
from spanlife.core.climate import Climate
from spanlife.core.names import quoted
from spanlife.core.units import unit_named
from spanlife.udfs.climate.stations import FILE_UNITS, read_stations
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import choice, unit_system
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

MONTHS = tuple(calendar.month_abbr[1:])
_DEGREES = {"SI": "°C", "US": "°F"}
_HELP = {
    "daily": "A daily file from NOAA or Environment Canada, with its header row.",
    "station": "Part of a station's name. Needed only if the file has several.",
    "units": 'Of the result: "SI" (the default) for °C, or "US" for °F.',
    "file_units": '"°F and in", "°C and mm" or "Tenths of °C and mm". By default they are taken '
    "from the headings, or else from the values.",
}


def _climate(daily: Cells, station: Cells, file_units: Cells) -> tuple[str, Climate, str]:
    stated = cells.word(file_units, "file_units")
    chosen = choice(stated, "file_units", tuple(FILE_UNITS)) if stated else ""
    stations = read_stations(daily, cells.word(station, "station"), chosen)
    if len(stations.climates) > 1:
        names = ", ".join(map(quoted, stations.climates))
        raise InputError(f"The daily weather has several stations. Name one of {names}.")
    warn(stations.warnings)
    ((name, climate),) = stations.climates.items()
    return name, climate, stations.read_as


def summary(name: str, climate: Climate, read_as: str, system: str) -> Grid:
    unit = unit_named(_DEGREES[system])
    wetness = "Too few precipitation readings" if climate.wetness is None else climate.wetness
    return [
        ["Mean temperature", unit.from_solver(climate.mean), unit.name],
        ["Std dev of temperature", climate.sd / unit.scale, unit.name],
        ["Time of wetness", wetness, None],
        ["Freeze-thaw days", climate.freeze_thaw_days, "a year"],
        ["Days used", float(climate.days), None],
        ["Period", f"{climate.first} to {climate.last}", None],
        ["File read in", read_as, None],
        ["Station", name, None],
    ]


def monthly(climate: Climate, system: str) -> list[float]:
    return [unit_named(_DEGREES[system]).from_solver(t) for t in climate.monthly_mean.tolist()]


@worksheet_function(**_HELP)
def CLIMATE_SUMMARY(
    daily: Cells, station: Cells = None, units: Cells = "SI", file_units: Cells = None
) -> Result:
    """Rows of label, value and unit from daily weather: mean temperature and its standard
    deviation, time of wetness, and freeze-thaw days a year.
    """
    return summary(*_climate(daily, station, file_units), unit_system(units))


@worksheet_function(**_HELP)
def CLIMATE_MONTHLY(
    daily: Cells, station: Cells = None, units: Cells = "SI", file_units: Cells = None
) -> Result:
    """The twelve monthly mean temperatures from daily weather, as a column from January."""
    return [[t] for t in monthly(_climate(daily, station, file_units)[1], unit_system(units))]
