"""From a bridge's lists to each element's inputs for the three models."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.bridge import Element, freezing
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.migration import Laboratory, Migration
from spanlife.core.carbonation import parameters as carbonation
from spanlife.core.carbonation.checks import MODEL as CARBONATION
from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.checks import MODEL as CHLORIDE
from spanlife.core.chloride.preset_tables import FROM_LITERATURE
from spanlife.core.entries import Checked, Entries, Entry
from spanlife.core.entry_checks import range_doubts
from spanlife.core.freeze_thaw import parameters as frost
from spanlife.core.freeze_thaw.checks import MODEL as FREEZE_THAW
from spanlife.core.freeze_thaw.checks import USUAL
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Deterministic, Distribution, Lognormal, Normal
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note
from spanlife.udfs.bridge import site as sites
from spanlife.udfs.bridge.lists import Named, cell_of, unusual
from spanlife.udfs.bridge.mixes import MIX, AirVoids, Mix
from spanlife.udfs.bridge.site import STEEL, ZONE, Site, Steel, Zone, published
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.records import Record

ELEMENT = TextColumn("element", "Element", ("Name", "Member", "Component"))
FREEZING = TextColumn("freezing", "Freezing class", ("Freezing", "Freeze-thaw class", "ACI class"))
ELEMENT_COLUMNS: tuple[Column, ...] = (
    ELEMENT, ZONE, columns.COVER, MIX, STEEL, columns.LIFE, FREEZING, columns.OWN_SCATTER,
)  # fmt: skip
_NOT_RELIED_ON = (
    "this threshold is an average from the literature, which SHRP2 does not offer for design. The "
    "element meets its target with carbon steel too."
)


@dataclass(frozen=True)
class Shared:
    site: Site
    laboratory: Laboratory
    zones: Named[Zone]
    mixes: Named[Mix]
    steels: Named[Steel]
    air: Named[AirVoids]
    target: float


@dataclass(frozen=True)
class Design:
    """What an element's row chooses. Its cover and coefficient may be replaced by measured ones."""

    name: str
    years: float
    zone: Zone
    mix: Mix
    steel: Steel
    cover: Entry
    migration: Entry
    exposure: str
    warnings: tuple[str, ...]


def read_design(record: Record, shared: Shared) -> Design:
    unit, default = record.table.units[columns.COVER], shared.site.table[columns.COVER_SCATTER]
    own = record.optional(columns.OWN_SCATTER)
    cover = Normal(record.number(columns.COVER), own or default.mean)
    source = "Specified; its scatter is " + ("the element's own" if own else "the site's")
    zone, mix = shared.zones.chosen(record, ZONE), shared.mixes.chosen(record, MIX)
    steel = shared.steels.chosen(record, STEEL)
    return Design(
        " ".join(record.text(ELEMENT).split()),
        record.number(columns.LIFE),
        zone,
        mix,
        steel,
        Entry.of(fib.COVER, cover, unit, cell_of(record, columns.COVER), source),
        migration_entry(mix.migration, unit.system, mix.place),
        record.choice(FREEZING, freezing.CLASSES),
        (*unusual(record, columns.COVER), *zone.warnings, *steel.warnings, *mix.warnings),
    )


def migration_entry(migration: Migration, system: str, place: str) -> Entry:
    unit = unit_named(fib.MIGRATION.units[system == "SI"])
    return Entry.of(fib.MIGRATION, migration.distribution, unit, place, migration.basis)


def element_of(design: Design, shared: Shared) -> Element:
    chloride, warnings = _chloride(design, shared), [*design.warnings]
    air = shared.air.get(design.mix.name) if design.exposure != "F0" else None
    if air:
        warnings += air.warnings
    elif design.exposure != "F0":
        warnings.append(
            f"It is in freezing class {design.exposure}, but its mix has no row in Air voids, so "
            "freezing is not assessed. Add one."
        )
    return Element(
        design.name,
        design.years,
        chloride,
        CARBONATION.build(_carbonation(design, shared.site)),
        _freezing(design, air, shared.site) if air else None,
        tuple(warnings),
    )


def _entries(rows: Sequence[Entry], warnings: Sequence[str] = ()) -> Entries:
    return Entries({row.parameter.key: row for row in rows}, warnings=tuple(warnings))


def _worked_out(parameter: Parameter, given: Distribution) -> Entry:
    return Entry.of(parameter, given, parameter.solver_unit())


def _chloride(design: Design, shared: Shared) -> Checked[FibInputs]:
    site, system = shared.site, design.cover.unit.system
    transfer = published(sites.CONVECTION_DEPTH, system)
    if not design.zone.has_convection:
        transfer = Entry.of(fib.TRANSFER, Deterministic(0), transfer.unit, "", "No convection zone")
    initial = replace(site.table[columns.INITIAL], parameter=fib.INITIAL)
    rows = design.cover, design.migration, design.zone.surface, design.mix.aging
    others = site.temperature(design.zone), design.steel.threshold, initial, transfer
    doubts = (*range_doubts(design.migration), *range_doubts(others[0]))
    checked = CHLORIDE.build(_entries((*rows, *others), doubts))
    caveats = [each for each in checked.warnings if each.endswith(FROM_LITERATURE)]
    if not caveats:
        return checked
    ordinary = published(sites.STEELS[0].rows[0], system).distribution
    with_ordinary = replace(checked.inputs, critical_chloride=ordinary)
    if fib_curve(with_ordinary, [design.years]).beta[0] < shared.target + 0.01:
        return checked
    note = Note(caveats[0].replace(FROM_LITERATURE, _NOT_RELIED_ON))
    return replace(checked, warnings=tuple(note if w in caveats else w for w in checked.warnings))


def _carbonation(design: Design, site: Site) -> Entries:
    """Sheltered from rain, which is the worst for carbonation."""
    return _entries(
        (
            design.cover,
            site.table[carbonation.HUMIDITY],
            site.table[carbonation.CURING],
            _worked_out(carbonation.RESISTANCE, design.mix.resistance),
            _worked_out(carbonation.DRIVING_RAIN, Deterministic(0)),
        )
    )


def _freezing(design: Design, air: AirVoids, site: Site) -> freezing.Freezing:
    """Powers' model takes the scatter that Smith et al. give."""
    strength, percent = air.table.mean(frost.STRENGTH), air.table.mean(frost.AIR)
    w_cm, model = design.mix.w_cm, None
    if air.spacing and (air.table.has(frost.HYDRATION) or freezing.has_hydration(w_cm)):
        rows = [
            _worked_out(frost.SPACING, Lognormal(air.spacing, float(USUAL.spacing_sd))),
            _worked_out(frost.AIR, Lognormal(percent, 100 * float(USUAL.air_sd))),
            _worked_out(frost.STRENGTH, Lognormal(strength, float(USUAL.strength_sd))),
            _worked_out(frost.W_CM, Deterministic(w_cm)),
            *([site.table[frost.RATE]] if site.table.has(frost.RATE) else []),
        ]
        try:
            model = FREEZE_THAW.build(air.table.changed(rows))
        except InputError as error:
            raise InputError(f"Air voids, for {design.mix.name}: {error}") from None
    numbers = w_cm, strength, percent / 100, air.aggregate, air.spacing
    return freezing.Freezing(design.exposure, *numbers, model)
