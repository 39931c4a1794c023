"""A bridge's mixes, their air voids, and an agency's paired tests."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.bridge import freezing, rapid_tests
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.migration import Laboratory, Migration, from_tests
from spanlife.core.bridge.rapid_tests import Calibration, Reading, Test
from spanlife.core.carbonation import resistance
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.binders import BINDERS, Binder
from spanlife.core.chloride.preset_tables import AGING_SOURCE
from spanlife.core.entries import Entries, Entry, Statement
from spanlife.core.entry_checks import Stated
from spanlife.core.freeze_thaw.checks import DEFAULT_PASTE
from spanlife.core.names import name_key
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Normal
from spanlife.core.units import unit_named
from spanlife.core.verdict import Note, about
from spanlife.udfs.bridge.lists import cell_of, naming_cells, rows_of, unusual
from spanlife.udfs.bridge.site import entry, published
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.records import Record

MIX = TextColumn("mix", "Mix", ("Concrete", "Mix name", "Concrete class"))
BINDER = TextColumn("binder", "Binder", ("Cement", "Cementitious material"))
OTHER = "Other (tested)"
BINDER_NAMES = (*(each.name for each in BINDERS), OTHER)
RAPID: dict[Test, Parameter] = {"charge": columns.CHARGE, "resistivity": columns.RESISTIVITY}
MIX_COLUMNS: tuple[Column, ...] = (
    MIX, BINDER, columns.W_CM, columns.MIGRATION, *RAPID.values(), columns.AGING, columns.AGING_SD,
    columns.CARBONATION_DEPTH,
)  # fmt: skip
AIR_COLUMNS: tuple[Column, ...] = (
    MIX, columns.STRENGTH, columns.AGGREGATE, columns.AIR, columns.SPACING,
    columns.SPECIFIC_SURFACE, columns.VOID_FREQUENCY, columns.PASTE, columns.HYDRATION,
)  # fmt: skip
PAIRED_MIGRATION = replace(columns.MIGRATION, required=True)
PAIR_COLUMNS: tuple[Column, ...] = (replace(MIX, required=False), PAIRED_MIGRATION, *RAPID.values())
_CARBONATING = {"CEM I": "CEM I", "CEM I + fly ash": "CEM I with fly ash"}
_WORST = "CEM III/B"
_AS_THE_WORST = Note(
    "fib gives no carbonation resistance for its binder, so the worst in fib's table is used. "
    "Enter a carbonation test depth to do better."
)


@dataclass(frozen=True)
class Mix:
    name: str
    w_cm: float
    porosity: float
    migration: Migration
    place: str  # of the cell that its migration coefficient is from
    aging: Entry
    resistance: Normal
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class AirVoids:
    """Fixed values, in the units of the freeze-thaw model's table."""

    table: Entries
    aggregate: float
    spacing: float | None
    warnings: tuple[str, ...]


def readings_in(record: Record) -> list[Reading]:
    values = ((test, record.optional(column)) for test, column in RAPID.items())
    return [Reading(test, value) for test, value in values if value]


def read_pairs(given: Cells) -> dict[Test, Calibration]:
    pairs: dict[Test, list[tuple[float, float]]] = {}
    for record in rows_of(given, PAIR_COLUMNS, "Paired tests"):
        with naming_cells(record):
            coefficient = record.number(PAIRED_MIGRATION)
            if not (readings := readings_in(record)):
                raise InputError(
                    f"{record.place(columns.CHARGE)} is blank, and so is the resistivity. Enter "
                    "one, or clear the row."
                )
        for test, value in readings:
            pairs.setdefault(test, []).append((value, coefficient))
    try:
        return {
            test: rapid_tests.calibrate(test, *np.array(each).T) for test, each in pairs.items()
        }
    except InputError as error:
        raise InputError(f"Paired tests: {error}") from None


def _binder(record: Record) -> Binder | None:
    """ "Slag" alone is not enough: most American slag mixes have far less than fib's."""
    typed = name_key(record.text(BINDER))
    for binder in BINDERS:
        short = [binder.plain] if binder.cem != _WORST else []
        if typed in map(name_key, (binder.name, binder.cem, *short)):
            return binder
    if typed != "other":
        record.choice(BINDER, BINDER_NAMES)
    return None


def read_mix(record: Record, laboratory: Laboratory, air: AirVoids | None) -> Mix:
    binder, w_cm = _binder(record), record.number(columns.W_CM)
    paste = air.table.mean(columns.PASTE, 100 * DEFAULT_PASTE) / 100 if air else DEFAULT_PASTE
    porosity = rapid_tests.water_porosity(w_cm, paste)
    measured = record.optional(columns.MIGRATION)
    migration = from_tests(
        [measured] if measured else [], readings_in(record), laboratory, porosity
    )
    if migration is None:
        migration, column = _from_the_table(record, binder, w_cm), columns.W_CM
    else:
        column = (
            RAPID[migration.reading.test]
            if migration.reading and not measured
            else columns.MIGRATION
        )
    place, warnings = cell_of(record, column), unusual(record, *RAPID.values())
    warnings += [about(place, each) for each in migration.warnings]
    aging = _aging(record, binder, warnings)
    own = _resistance(record, binder, w_cm, warnings)
    return Mix(record.text(MIX), w_cm, porosity, migration, place, aging, own, tuple(warnings))


def _from_the_table(record: Record, binder: Binder | None, w_cm: float) -> Migration:
    if binder is None:
        raise InputError(
            f"{record.place(columns.MIGRATION)} is blank, and fib has none for this binder. Enter "
            "it, or the charge or the resistivity."
        )
    try:
        row = binder.migration(w_cm)
    except InputError as error:
        raise InputError(f"{record.place(columns.W_CM)}: {error}") from None
    return Migration(published(row, "SI").distribution, row.source)


def _aging(record: Record, binder: Binder | None, warnings: list[str]) -> Entry:
    usual = (binder and binder.aging) or (None, None)
    typed = record.optional(columns.AGING), record.optional(columns.AGING_SD)
    mean, sd = (known if own is None else own for own, known in zip(typed, usual, strict=True))
    for column, value in ((columns.AGING, mean), (columns.AGING_SD, sd)):
        if value is None:
            raise InputError(
                f"{record.place(column)} is blank, and fib has no aging exponent for this binder. "
                "Enter yours. Portland cement's 0.3, with a std dev of 0.12, is fib's lowest."
            )
    source = AGING_SOURCE if typed == (None, None) else "Entered"
    stated = Statement("Beta", mean, sd, 0, 1)
    place = cell_of(record, columns.AGING)
    return entry(Stated(fib.AGING, unit_named(""), stated, place, source), warnings)


def _resistance(record: Record, binder: Binder | None, w_cm: float, warnings: list[str]) -> Normal:
    """Below the table's lowest ratio, that ratio's value is on the safe side."""
    if depth := record.optional(columns.CARBONATION_DEPTH):
        warnings += unusual(record, columns.CARBONATION_DEPTH)
        return resistance.from_test(depth)
    if w_cm > resistance.RATIOS[-1]:
        raise InputError(
            f"{record.place(columns.W_CM)} is {w_cm:g}, above fib's table for carbonation. Enter "
            f"at most {resistance.RATIOS[-1]}, or a carbonation test depth."
        )
    if not binder or binder.cem not in (*_CARBONATING, _WORST):
        warnings.append(about(cell_of(record, BINDER), _AS_THE_WORST))
    name = _CARBONATING.get(binder.cem if binder else "", _WORST)
    return resistance.from_binder(name, max(w_cm, resistance.RATIOS[0]))


def read_air(record: Record) -> AirVoids:
    """The spacing factor is as reported, or else from the specific surface or void frequency."""
    table = record.means((columns.STRENGTH, columns.AIR, columns.PASTE, columns.HYDRATION))
    warnings = unusual(record, columns.STRENGTH, columns.AIR)
    air, paste = table.mean(columns.AIR) / 100, table.optional(columns.PASTE)
    surface, frequency = map(record.optional, (columns.SPECIFIC_SURFACE, columns.VOID_FREQUENCY))
    surface = surface or (4 * frequency / air if frequency else None)
    spacing = record.optional(columns.SPACING)
    if surface and not paste and not spacing:
        raise InputError(
            f"{record.place(columns.PASTE)} is blank, but the spacing factor follows from it. "
            "Enter one of the two."
        )
    if surface and paste:
        derived = freezing.spacing_factor(surface, air, paste / 100)
        if spacing and derived > 1.15 * spacing:
            warnings.append(
                f"{cell_of(record, columns.SPACING)} is less than its air, paste and specific "
                "surface give. Check them against the ASTM C457 report."
            )
        spacing = spacing or derived
    aggregate = record.number(columns.AGGREGATE)
    return AirVoids(replace(table, warnings=()), aggregate, spacing, tuple(warnings))
