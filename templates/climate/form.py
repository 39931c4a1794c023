"""The climate template, and the report on a daily weather file."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.forms import Formula, Setting, examples
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.climate.functions import MONTHS, monthly, summary
from spanlife.udfs.climate.layouts import is_daily_weather
from spanlife.udfs.climate.stations import FILE_UNITS, Stations, read_stations

_SHEET = "Daily"
_ARGUMENTS = "daily,station,units,file_units"
_RESULTS = (
    ("mean_temperature", "Mean temperature", "0.0"),
    ("temperature_sd", "Its standard deviation", "0.0"),
    ("time_of_wetness", "Time of wetness", "0.000"),
    ("freeze_thaw_days", "Freeze-thaw days", "0"),
    ("days", "Days used", "#,##0"),
    ("period", "Period", "@"),
    ("read_as", "File read in", "@"),
)
_USE = (
    "The mean and its standard deviation go in the chloride template, the time of wetness in the "
    "carbonation template, and the monthly means in the alternatives template."
)
_METHOD = (
    "A day's temperature is the mean of its highest and lowest. The standard deviation is that of "
    "the daily temperatures over the year. The time of wetness is the share of days with 2.5 mm "
    "(0.1 in) of precipitation or more. A freeze-thaw day rises above freezing and falls below "
    "it. Each calendar month counts for its share of the year, however many days were recorded."
)
_LIMITS = "These are air temperatures. Concrete in the sun is warmer, and thaws more often."


def _example(system: str) -> list[tuple[Any, ...]]:
    """A made-up year: a sine wave through the seasons, with rain every fifth day."""
    rows = []
    for day in range(365):
        mean = 10 - 13 * math.cos(2 * math.pi * (day - 18) / 365)
        high, low, rain = mean + 5, mean - 5, 12.0 * (day % 5 == 0)
        if system == "US":
            high, low, rain = 1.8 * high + 32, 1.8 * low + 32, rain / 25.4
        date = datetime.date(2025, 1, 1) + datetime.timedelta(day)
        rows.append((date.isoformat(), round(high, 1), round(low, 1), round(rain, 2), None))
    return rows


def _inputs(system: str) -> list[Block]:
    degrees, depth = ("°C", "mm") if system == "SI" else ("°F", "in")
    settings = (
        Setting("units", "Units of the results", system, "°F or °C.", ("US", "SI")),
        Setting(
            "station",
            "Station",
            None,
            "Only if there are several: part of its name.",
            required=False,
        ),
        Setting(
            "file_units",
            "Units of the readings",
            None,
            "If blank, they are taken from the headings, or else from the values.",
            tuple(FILE_UNITS),
            required=False,
        ),
    )
    note = (
        "Paste up to three years of a station's readings, over the headings too. For "
        "more, open the station's file itself and press Run."
    )
    headings = ("Date", f"TMAX ({degrees})", f"TMIN ({degrees})", f"PRCP ({depth})", "Station")
    return [
        forms.Settings("Choices", settings),
        forms.DataTable(
            "daily", "Daily weather", headings, _example(system), 1100, note, _SHEET, required=True
        ),
    ]


def _display(values: Sequence[Sequence[Any]], months: dict[str, Sequence[Any]]) -> dict[str, Any]:
    """`values` holds the value and the unit of each row of CLIMATE_SUMMARY."""
    rows = list(zip(MONTHS, range(1, 13), *months.values(), strict=True))
    degrees, title = values[0][1], "Monthly mean temperature"
    live = isinstance(degrees, Formula)
    chart = forms.Chart(
        title,
        "Month",
        "Temperature" if live else f"Temperature ({degrees})",
        "The mean temperature of each month.",
        [forms.Series("monthly", 2 + i, 1, "line points") for i in range(min(len(months), 6))],
        x_axis={"min": 1, "max": 12, "major_unit": 1},
        units=Formula(f'"Temperature in "&{degrees}') if live else "",
    )
    formats = ("@", "0", "0.0")
    table = forms.Table(
        "monthly",
        Formula(f'"{title} ("&{degrees}&")"') if live else f"{title} ({degrees})",
        ("Month", "Number", *months),
        rows,
        formats,
        sheet=("Months" if len(months) > 5 else ""),
    )
    results = [
        forms.Result(key, label, value, unit or "", digits)
        for (key, label, digits), (value, unit) in zip(_RESULTS, values, strict=False)
    ]
    return {"results": results, "tables": [table], "charts": [chart]}


_SUMMARY = forms.Shared("summary", f"CLIMATE_SUMMARY({_ARGUMENTS})")
_MONTHS = forms.Shared("months", f"CLIMATE_MONTHLY({_ARGUMENTS})")


def _live(system: str) -> forms.Display:
    values = forms.spilled(_SUMMARY, range(1, 8), (2, 3))
    months = [cell for (cell,) in forms.spilled(_MONTHS, range(1, 13), [1])]
    verdict = Formula(f'"Climate: "&{forms.entry(_SUMMARY.call, 8, 2)}')
    return forms.Display(verdict, **_display(values, {"Temperature": months}))


@dataclass(frozen=True)
class _Case:
    stations: Stations
    system: str
    warnings: tuple[str, ...]


def _read_case(entries: forms.Entries) -> _Case:
    daily = entries.table("daily")
    stations = read_stations(daily, entries.word("station"), entries.word("file_units"))
    return _Case(stations, entries.word("units"), stations.warnings)


def _assess(case: _Case, progress: Progress) -> forms.Findings:
    climates = case.stations.climates
    rows = {n: summary(n, c, case.stations.read_as, case.system) for n, c in climates.items()}
    first = next(iter(rows))
    months = {name: monthly(climate, case.system) for name, climate in climates.items()}
    shown = _display([row[1:] for row in rows[first]], {**months})
    if len(rows) > 1:
        header = ("Station", *(label for _, label, _ in _RESULTS[:5]))
        each = [(name, *(row[1] for row in figures[:5])) for name, figures in rows.items()]
        formats = ("@", *(digits for *_, digits in _RESULTS))
        shown["tables"].insert(0, forms.Table("stations", "Every station", header, each, formats))
    others = f", the first of {len(rows)} stations" if len(rows) > 1 else ""
    return forms.Findings(
        f"Climate: {first}{others}",
        **shown,
        method=[("Method", _METHOD), ("Use", _USE), ("Limits", _LIMITS)],
        data={"monthly_temperatures": months[first]},
    )


FORM = forms.Form(
    name="climate",
    menu_place=12,
    title="Site climate",
    heading="Climate of a site",
    subtitle="From a station's daily weather",
    inputs=_inputs,
    checks=[forms.check_of("CLIMATE_SUMMARY", "[daily]", "station", "units", "file_units")],
    examples=[examples.whole_table(_SHEET, "daily", _example("US"), _example("SI"), decisive=True)],
    live=_live,
    shared=[_SUMMARY, _MONTHS],
    read_case=_read_case,
    assess_case=_assess,
    footnote=f"{_USE} {_LIMITS}",
    plain="daily",
    recognise=lambda rows: 4 * is_daily_weather(rows),
)
