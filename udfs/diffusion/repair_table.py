"""Repairs, one a row. A blank cell takes the input table's own repair row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from spanlife.core import InputError
from spanlife.core.cost.parameters import REPAIR_PRICE, REPAIR_ROWS
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.design import PlannedRepair
from spanlife.core.diffusion.element import SLAB, SQUARE
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Deterministic
from spanlife.core.units import Kind, Unit
from spanlife.udfs.diffusion.element_checks import refuse_fractions
from spanlife.udfs.diffusion.entries import Entries, read_records, record_entries
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.records import Record

MAX_REPAIRS = 100
NAME = TextColumn("name", "Alternative", ("Name", "Option"), required=False)
YEAR = Parameter(
    "year", "Year", ("Age", "Repair year"), Kind.TIME, ("yr", "yr"), 0, 1000, 0,
    required=False, own_units=(Unit("", Kind.TIME),),
)  # fmt: skip
_SHORT = {
    rows.REMOVED: ("Depth", "Removal"),
    rows.PLACED: ("Thickness",),
    rows.REPAIR_D28: ("D28", *rows.D28.aliases),
    rows.REPAIR_DECAY: ("Decay index", *rows.DECAY.aliases),
    rows.REPAIR_BUILD_UP: ("Build-up time",),
    REPAIR_PRICE: ("Price", "Cost", "Repair cost"),
}
COLUMNS = tuple(replace(p, aliases=(*p.aliases, *short)) for p, short in _SHORT.items())
_GEOMETRY = (rows.REMOVED, rows.PLACED)


@dataclass(frozen=True)
class StatedRepair:
    place: str
    year: float
    given: Entries

    @property
    def planned(self) -> PlannedRepair:
        stated = tuple((key, entry.distribution) for key, entry in self.given.numbers.items())
        return PlannedRepair(self.year, stated)


def repair_records(given: Cells) -> Sequence[Record]:
    example = "Year, Removal depth (mm), New thickness (mm), D28 (m²/s), Decay index"
    records = read_records(given, (NAME, YEAR, *COLUMNS, *rows.MIX), "Repairs", example)
    if len(records) > MAX_REPAIRS:
        raise InputError(f"Repairs has {len(records):,} rows. Give at most {MAX_REPAIRS}.")
    return records


def read_repair(
    record: Record | None, base: Entries, warnings: list[str], year: float = 0.0
) -> StatedRepair:
    """With no record, the input table's own repair."""
    place = f"Repairs (row {record.row})" if record else "The input table's repair"
    own = record_entries(record, (*COLUMNS, *rows.MIX), base, warnings) if record else {}
    recipe = Entries({p.key: own.pop(p.key) for p in rows.MIX if p.key in own}, {})
    # An overlay must not inherit a removal depth: the two lengths come from one place.
    shaped = any(p.key in own for p in _GEOMETRY)
    inherited = [p for p in REPAIR_ROWS if not (shaped and p in _GEOMETRY)]
    inherited += [rows.DIFFUSION_FACTOR, rows.DECAY_FACTOR]
    given = Entries({p.key: base[p] for p in inherited if base.has(p)}, {})
    given = given.changed(_from_mix(recipe, place).numbers).changed(own)
    if not any(map(given.mean, _GEOMETRY)):
        raise InputError(f"{place} has no Removal depth and no New thickness. Enter one or both.")
    for parameter in (rows.REPAIR_D28, rows.REPAIR_DECAY):
        if not given.has(parameter):
            other = ", or the w/cm of its mix" if record else ""
            raise InputError(f"{place} has no {parameter.label}. Enter it{other}.")
    return StatedRepair(place, year, given)


def require_price(repair: StatedRepair) -> None:
    if not repair.given.has(REPAIR_PRICE):
        raise InputError(f"{repair.place} has no Repair price. Enter it, in $/ft² or $/m².")


def _from_mix(recipe: Entries, place: str) -> Entries:
    if not recipe.numbers:
        return recipe
    if not recipe.has(rows.W_CM):
        raise InputError(f"{place} gives part of a mix, but no w/cm. Enter it.")
    refuse_fractions(recipe)
    w_cm, fly_ash, slag, silica_fume = map(recipe.mean, rows.MIX)
    values = {
        rows.REPAIR_D28.key: mix.mix_d28(w_cm, silica_fume),
        rows.REPAIR_DECAY.key: mix.mix_decay(fly_ash, slag),
    }
    entry = recipe[rows.W_CM]
    return Entries(
        {k: replace(entry, distribution=Deterministic(float(v))) for k, v in values.items()}, {}
    )


def read_schedule(
    records: Sequence[Record], base: Entries, warnings: list[str]
) -> list[StatedRepair]:
    """In order of year."""
    repairs = sorted(
        (read_repair(record, base, warnings, record.number(YEAR)) for record in records),
        key=lambda repair: repair.year,
    )
    for first, second in pairwise(repairs):
        if first.year == second.year:
            raise InputError(
                f"{second.place} is in year {second.year:g}, like the one before. Make them one "
                "repair, with a Removal depth and a New thickness, or change the year."
            )
    check_depths(repairs, base)
    return repairs


def check_depths(repairs: Sequence[StatedRepair], base: Entries) -> None:
    """For repairs made one after another."""
    shape, cover = base.word(rows.SHAPE), base[rows.COVER]
    depth, added = base.mean(rows.THICKNESS) / (1 if shape == SLAB else 2), 0.0
    for repair in repairs:
        if shape == SQUARE:
            raise InputError(
                f"{repair.place}: repairs are solved for slabs and circular columns, not for a "
                "square column's corner. Change the Shape, or clear the repair."
            )
        removed = repair.given.mean(rows.REMOVED)
        if removed >= (depth + added) * (1 - 1e-9):
            entry = repair.given[rows.REMOVED]
            raise InputError(
                f"{entry.place} is {entry.show()}, but the element is only "
                f"{entry.show(depth + added)} {'thick' if shape == SLAB else 'in radius'}. "
                "Enter a smaller depth, or check its unit."
            )
        added += repair.given.mean(rows.PLACED, removed) - removed
        if cover.mean + added < rows.COVER.lowest * (1 - 1e-9):
            raise InputError(
                f"{repair.place} leaves {cover.show(max(cover.mean + added, 0))} of cover over "
                "the bar. Enter a greater New thickness, or clear it to put back what is removed."
            )
