"""What the elements share: the site's table, its weather, and the lists of zones and steels."""

from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.bridge import parameters as columns
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.preset_tables import AASHTO, Option, PresetRow
from spanlife.core.entries import Entries, Entry, Statement
from spanlife.core.entry_checks import Stated, make_entry
from spanlife.core.parameters import Parameter
from spanlife.core.statements import NAMES
from spanlife.core.units import Unit, unit_named
from spanlife.core.verdict import Note
from spanlife.udfs.bridge.lists import cell_of, key_of, unusual
from spanlife.udfs.climate.stations import read_stations
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.input_layout import find_rows
from spanlife.udfs.reading.input_table import read_rows
from spanlife.udfs.reading.records import Record

SOURCE = TextColumn("source", "Source", ("Reference",), required=False)
ZONE = TextColumn("zone", "Exposure zone", ("Zone", "Exposure"))
CONVECTION = TextColumn("convection", "Convection zone", ("Wetted and dried",))
ZONE_COLUMNS = (ZONE, columns.SURFACE, columns.SD, CONVECTION, columns.ZONE_TEMPERATURE, SOURCE)
STEEL = TextColumn("steel", "Steel", ("Bars", "Bar", "Reinforcement", "Rebar"))
DISTRIBUTION = TextColumn("distribution", "Distribution")
STEEL_COLUMNS = (
    STEEL, DISTRIBUTION, columns.THRESHOLD, columns.SD, columns.LOWER, columns.UPPER, SOURCE,
)  # fmt: skip

ZONES = AASHTO.options["Exposure"]
_BARS = {each.name: each for each in AASHTO.options["Steel"]}
_OFFERED = "Epoxy coated", "Galvanized", "Low carbon chromium", "MMFX", "Class I CRR"
STEELS = (
    replace(_BARS["Ordinary mild steel"], name="Carbon steel"),
    *(_BARS[name] for name in _OFFERED),
    *(each for name, each in _BARS.items() if name.startswith("Stainless") and each.rows[0].doubt),
)
CONVECTION_DEPTH = next(each.rows[2] for each in ZONES if each.rows[2].mean)
UNSOURCED = "Entered; no source is given"
_STAND_IN = 283.15  # K, only so that the rest of a row with no mean can be read


def entry(stated: Stated, warnings: list[str]) -> Entry:
    return make_entry(stated, {}, warnings)


def published(row: PresetRow, system: str) -> Entry:
    return entry(Stated(row.parameter, *row.statement(system), row.parameter.label, row.source), [])


@dataclass(frozen=True)
class Site:
    """Where `has_temperature` is false, that row holds only a scatter, for each zone's own mean."""

    table: Entries
    has_temperature: bool

    def temperature(self, zone: "Zone") -> Entry:
        own = self.table[columns.TEMPERATURE]
        if self.has_temperature:
            return own
        if zone.temperature is None:
            raise InputError(
                f"{own.place}: Mean is blank, and the zone has no usual temperature. Enter the "
                "site's yearly mean, or paste its weather."
            )
        return _with_mean(own, zone.temperature, f"The zone's usual one. {zone.surface.source}")


def _with_mean(own: Entry, mean: float, source: str) -> Entry:
    return Entry.of(own.parameter, own.distribution.with_mean(mean), own.unit, own.place, source)


def read_site(site: Cells, daily: Cells) -> Site:
    raws = dict(find_rows(cells.grid(site, "site"), columns.SITE))
    raw = raws.get(columns.TEMPERATURE.key)
    is_typed = raw is None or not cells.is_not_given(raw.cells.get("Mean"))
    if raw and not is_typed:
        unit = columns.TEMPERATURE.fitting_unit(cells.text(raw.cells.get("Unit")) or raw.label_unit)
        mean = unit.from_solver(_STAND_IN) if unit else _STAND_IN
        raws[raw.parameter.key] = raw._replace(cells={**raw.cells, "Mean": mean})
    table = read_rows(raws, columns.SITE)
    own = table[columns.TEMPERATURE]
    weather = cells.grid(daily, "The daily weather")
    if sum(not cells.is_blank_row(row) for row in weather) <= 1:
        return Site(table, is_typed)
    stations = read_stations(weather)
    if len(stations.climates) > 1:
        raise InputError("The daily weather has several stations. Keep the one nearest the bridge.")
    (climate,) = stations.climates.values()
    notes = [Note(each) if "under three years" in each else each for each in stations.warnings]
    if not is_typed:
        source = f"The yearly mean of the weather from {climate.first} to {climate.last}"
        table = table.changed([_with_mean(own, climate.mean, source)])
    elif climate.mean > own.mean + 1:
        notes.append(
            f"{own.place}: the Mean is below the weather's {own.show(climate.mean, 3)}. Clear one."
        )
    return Site(replace(table, warnings=(*table.warnings, *notes)), True)


@dataclass(frozen=True)
class Zone:
    name: str
    surface: Entry
    has_convection: bool
    temperature: float | None  # K
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Steel:
    name: str
    threshold: Entry
    warnings: tuple[str, ...]


def read_zone(record: Record) -> Zone:
    warnings = unusual(record, columns.ZONE_TEMPERATURE)
    numbers = record.number(columns.SURFACE), record.number(columns.SD)
    stated = Statement("Lognormal", *numbers)
    surface = _chloride(record, columns.SURFACE, fib.SURFACE, stated, ZONES, warnings)
    has_convection = record.choice(CONVECTION, ("Yes", "No")) == "Yes"
    temperature = record.optional(columns.ZONE_TEMPERATURE)
    return Zone(record.text(ZONE), surface, has_convection, temperature, tuple(warnings))


def read_steel(record: Record) -> Steel:
    warnings: list[str] = []
    spread = (record.optional(each) for each in (columns.SD, columns.LOWER, columns.UPPER))
    stated = Statement(
        record.choice(DISTRIBUTION, NAMES), record.number(columns.THRESHOLD), *spread
    )
    threshold = _chloride(record, columns.THRESHOLD, fib.CRITICAL, stated, STEELS, warnings)
    return Steel(record.text(STEEL), threshold, tuple(warnings))


def _chloride(
    record: Record,
    column: Parameter,
    parameter: Parameter,
    stated: Statement,
    offered: tuple[Option, ...],
    warnings: list[str],
) -> Entry:
    """A publication is the source only of its own numbers."""
    unit: Unit = unit_named("% binder")
    if any(u.kind is not unit.kind for c, u in record.table.units.items() if c.kind is unit.kind):
        raise InputError(f"{record.table.name}: give its chloride in % binder, and head it so.")
    source = record.text(SOURCE)
    rows = [row for each in offered for row in each.rows if row.parameter is parameter]
    cited = [row for row in rows if key_of(source).startswith(key_of(row.source))]
    if not source or (cited and all((r.mean, r.sd) != (stated.mean, stated.sd) for r in cited)):
        source = UNSOURCED
    return entry(Stated(parameter, unit, stated, cell_of(record, column), source), warnings)
