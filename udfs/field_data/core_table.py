"""A sheet of cores: one reading a row (Core, Depth, Chloride), or a column or a row for each core.

A core that the laboratory has fitted already takes one row, with its Surface chloride or its
Diffusion coefficient or both. An Age column tells apart the profiles of one core at several ages.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress, groupby
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import Profiles, profile_checks, transfer
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.field_data import fits, readings
from spanlife.udfs.field_data.readings import CHLORIDE, DEPTH, LAYER_FOOT, LAYER_TOP, ChlorideCells
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.header import Layout, require_columns
from spanlife.udfs.reading.headings import TextColumn, is_derived, split_heading
from spanlife.udfs.reading.numbers import decimal_mark
from spanlife.udfs.reading.records import Records, checked_value
from spanlife.udfs.reading.wide import Wide, WideLayout

# fmt: off
CORE = TextColumn(
    "core", "Core", required=False,
    fallbacks=("Specimen", "Sample", "Mix ID", "Hole", "Boring", "Core location", "Location"),
)
FITTED_SURFACE = Parameter(
    "surface", "Surface chloride", ("Cs", "Surface chloride concentration"), Kind.OF_BINDER,
    readings.CHLORIDE_UNITS, 1e-4, 200, 0, required=False, own_units=readings.LAB_UNITS,
)
FITTED_DIFFUSION = Parameter(
    "diffusion", "Diffusion coefficient", ("D", "Da", "D_app", "Apparent diffusion coefficient"),
    Kind.DIFFUSIVITY, ("in²/yr", "1e-12 m²/s", "m²/s", "mm²/yr", "1e-9 in²/s"), 1e-15, 2e-10, 0,
    required=False,
)
AT_TRANSFER = replace(FITTED_SURFACE, key="at_transfer", label=transfer.AT_TRANSFER, aliases=())
AGE = Parameter(
    "age", "Age", ("Exposure", "Exposure time", "Exposure period", "Age at coring", "Time",
     "Years in service", "Duration"),
    Kind.TIME, ("yr", "yr", "months", "days"), fits.EXPOSURE.lowest, fits.EXPOSURE.highest, 0,
    required=False,
)
# fmt: on
_FITTED = (FITTED_SURFACE, FITTED_DIFFUSION, AT_TRANSFER)
COLUMNS = (CORE, DEPTH, CHLORIDE, *_FITTED)
CORES = Layout((*COLUMNS, LAYER_TOP, LAYER_FOOT), 2, (DEPTH, CHLORIDE))
_WITH_AGES = Layout((*CORES.columns, AGE), 2, (*CORES.long, AGE))
_WIDE = WideLayout(DEPTH, CHLORIDE, AGE, "core")
_PART_OF_TOTAL = re.compile(r"(?i)(water\W?sol|free\b|C ?1218)")
_EXAMPLE = "Core, Depth (in), Chloride (lb/yd³)"


@dataclass(frozen=True)
class FittedRow:
    """`surface` is in % or kg/m³, as the unit of its `column` has it, and `diffusion` in m²/s."""

    name: str
    surface: float | None
    diffusion: float | None
    column: Parameter
    age: float | None


@dataclass(frozen=True)
class CoreTable:
    """The profiles' chlorides are as they were typed, in `units[CHLORIDE]`.

    `ages` has each profile's years of exposure, or NaN where the sheet does not say.
    """

    names: tuple[str, ...]
    profiles: Profiles
    lab_fits: tuple[FittedRow, ...]
    units: dict[Parameter, Unit]
    reader: ChlorideCells
    ages: Array
    warnings: tuple[str, ...]


def read_cores(given: Cells, name: str = "cores") -> CoreTable:
    """A row with no core's name belongs to the core above it, as under a merged cell."""
    rows = cells.to_read(given, name)
    top = CORES.find(rows)
    if not _is_long(rows) and (wide := _WIDE.read(rows, name)):
        return _from_wide(wide, name)
    layout = _WITH_AGES if top is not None and _states_ages(rows[top]) else CORES
    records = Records(rows, layout, name, example=_EXAMPLE)
    _require_columns(records)
    reader = ChlorideCells(records.mark, records.units.get(CHLORIDE))
    lab_fits = list(_lab_fits(records))
    names, ages = _names(records), dict[str, float]()
    if AGE in records.columns:
        names, ages = _by_age(records, names)
    has_readings = records and CHLORIDE in records.columns
    points = _points(records, reader) if has_readings else np.empty((0, 3))
    units = {DEPTH: records.units[LAYER_TOP]} if LAYER_TOP in records.units else {}
    table = _table(name, names, ages, points, units | records.units, reader, records.header)
    _refuse_twice(lab_fits, set(table.names), name)
    return replace(table, lab_fits=tuple(lab_fits), warnings=(*table.warnings, *_unread(records)))


def _unread(records: Records) -> list[str]:
    """With no Core column, another column in a unit of chloride may be a second core."""
    headings = [] if CORE in records.columns else [records.header[i] for i in records.unknown]
    return [
        f"{records.name}: the column {quoted(text)} is not read. If it is a core, head each core's "
        "column with only its name and unit; if not, call it Notes."
        for text in map(cells.text, headings)
        if split_heading(text, CHLORIDE.fitting_unit)[1] and not is_derived(text)
    ]


def _is_long(rows: Grid) -> bool:
    """Whether it has a reading a row, or a laboratory's fit a row."""
    top = CORES.find(rows)
    named = [] if top is None else [each.column for each in CORES.named(rows[top]).values()]
    if {CORE, DEPTH} <= set(named) or (CHLORIDE not in named and set(named) & set(_FITTED)):
        return True
    return named.count(CHLORIDE) == 1 and bool({DEPTH, LAYER_TOP} & set(named))


def holds_cores(rows: Grid, name: str) -> bool:
    if _is_long(rows):
        header = rows[CORES.closest(rows, name)]
        return any(each.column in (CHLORIDE, *_FITTED) for each in CORES.named(header).values())
    return _WIDE.read(rows, name) is not None


def _require_columns(records: Records) -> None:
    present = set(records.columns)
    depths = [DEPTH]
    if DEPTH not in present and present & {LAYER_TOP, LAYER_FOOT}:
        depths = [LAYER_TOP, LAYER_FOOT]
    if present & {*depths, CHLORIDE} or not records.units:
        lacking = [column for column in (*depths, CHLORIDE) if column not in present]
        require_columns(lacking, records.header, records.name)


def _from_wide(wide: Wide, name: str) -> CoreTable:
    every = [*wide.keys, *(cell for core in wide.series for cell in core.values)]
    mark = decimal_mark(cell.value for cell in every)
    reader = ChlorideCells(mark, wide.unit)
    depths = [readings.depth(*key, mark, wide.key_unit) for key in wide.keys]
    names, ages, points = [], {}, []
    for core in wide.series:
        if wide.extra_unit and core.extra and not cells.is_not_given(core.extra.value):
            ages[core.name] = checked_value(*core.extra, AGE, wide.extra_unit, mark)
        for key, depth, cell in zip(wide.keys, depths, core.values, strict=True):
            names.append(core.name)
            points.append(_point(depth, key.place, reader.read(*cell)))
    units = {DEPTH: wide.key_unit, CHLORIDE: wide.unit}
    table = _table(name, names, ages, np.array(points).reshape(-1, 3), units, reader, names)
    return replace(table, warnings=(*table.warnings, *wide.warnings))


def _refuse_twice(lab_fits: list[FittedRow], with_readings: set[str], name: str) -> None:
    seen: set[tuple[str, bool]] = set()
    for fit in lab_fits:
        # A core's surface chloride and its coefficient may stand on two rows.
        own = {(fit.name, is_d) for is_d in (False, True) if (fit.surface, fit.diffusion)[is_d]}
        if fit.name in with_readings or own & seen:
            cause = "two sets of" if own & seen else "both readings and"
            raise InputError(
                f"{name}: core {quoted(fit.name)} has {cause} fitted values, so it would count "
                "twice. Clear one, or give each its own name."
            )
        seen |= own


def _states_ages(header: list[Any]) -> bool:
    """A heading such as a bare "Exposure" may stand above words, and is then a note."""
    bare = {name_key(label) for label in (AGE.label, *AGE.aliases)}
    ages = [(header[i], each) for i, each in _WITH_AGES.named(header).items() if each.column is AGE]
    return any(each.unit and name_key(text) not in bare for text, each in ages)


def _lab_fits(records: Records) -> Iterator[FittedRow]:
    if not set(_FITTED) & set(records.columns):
        return
    for record in records:
        # The fit from the surface is the safer of the two, if a row has both.
        column = FITTED_SURFACE if record.optional(FITTED_SURFACE) else AT_TRANSFER
        surface, diffusion = record.optional(column), record.optional(FITTED_DIFFUSION)
        if surface or diffusion:
            name = record.text(CORE) or f"Row {record.row}"
            yield FittedRow(name, surface, diffusion, column, record.optional(AGE))


def _point(depth: float, place: str, reading: tuple[float, bool]) -> tuple[float, float, bool]:
    if math.isnan(depth) and not math.isnan(reading[0]):
        raise InputError(f"{place} is blank. Enter it, or clear the chloride.")
    return depth, *reading


def _plain_numbers(records: Records, column: Parameter) -> Array:
    """With −1 for a cell that holds anything else."""
    own = records.by_column[column]
    if column not in records.all_numbers:
        own = [cell if type(cell) is float else -1.0 for cell in own]
    return np.fromiter(own, float, len(own))


def _points(records: Records, reader: ChlorideCells) -> Array:
    """Rows of depth, chloride and whether that is a limit. Plain numbers are taken all at once."""
    ends = [DEPTH] if DEPTH in records.columns else [LAYER_TOP, LAYER_FOOT]
    depths, contents = (_plain_numbers(records, column) for column in (ends[0], CHLORIDE))
    depths = depths.clip(-1, 1e9) * records.units[ends[0]].scale
    points = np.column_stack((depths, contents, np.zeros(len(records))))
    plain = (depths > 1e-30) & (depths <= DEPTH.highest)
    plain &= (contents > 1e-30) & (contents <= CHLORIDE.highest)
    plain &= len(ends) == 1
    plain[-1] = False  # it may be a row of totals
    for index in np.flatnonzero(~plain).tolist():
        record = records[index]
        record.require_own()
        middle = sum(
            readings.depth(record.cells[end], record.place(end), records.mark, records.units[end])
            for end in ends
        ) / len(ends)
        reading = reader.read(record.cells[CHLORIDE], record.place(CHLORIDE))
        points[index] = _point(middle, record.place(ends[0]), reading)
    return points


def _names(records: Records) -> list[str]:
    """The core that each row belongs to."""
    names, name = list[str](), "Core 1"
    for cell, alike in groupby(records.by_column.get(CORE, [None] * len(records))):
        is_plain = type(cell) is str and cell.isalnum()
        name = cell if is_plain else records[len(names)].text(CORE) or name
        names += [name] * len([*alike])
    return names


def _by_age(records: Records, names: list[str]) -> tuple[list[str], dict[str, float]]:
    """The profile that each row belongs to, and its age. A blank takes its core's age above."""
    ages: list[float | None] = []
    latest: dict[str, float | None] = {}
    for record, name in zip(records, names, strict=True):
        latest[name] = record.optional(AGE) or latest.get(name)
        ages.append(latest[name])
    several = Counter(name for name, _ in set(zip(names, ages, strict=True)))
    unit, profiles, age_of = records.units[AGE], [], {}
    for record, name, age in zip(records, names, ages, strict=True):
        if several[name] > 1:
            if age is None:
                raise InputError(f"{record.place(AGE)} is blank. Enter it, as on the other rows.")
            name = f"{name} at {unit.show(unit.from_solver(age))}"
        profiles.append(name)
        age_of[name] = age or math.nan
    return profiles, age_of


def _table(
    name: str,
    names: list[str],
    ages: dict[str, float],
    points: Array,
    units: dict[Parameter, Unit],
    reader: ChlorideCells,
    headings: list[Any],
) -> CoreTable:
    """From the name of each point's core. A core's row of readings is padded with gaps."""
    has_depth = ~np.isnan(points[:, 0])
    if has_depth.sum() < len(names):
        names = list(compress(names, has_depth.tolist()))
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    core = np.fromiter(map(numbers.__getitem__, names), np.intp, len(names))
    counts = np.bincount(core, minlength=len(numbers))
    longest = int(counts.max(initial=1))
    fits.require_size(len(numbers), longest)
    table = np.full((len(numbers), longest, 3), np.nan)
    table[np.arange(longest) < counts[:, None]] = points[has_depth][np.argsort(core, kind="stable")]
    profiles = Profiles(table[..., 0], table[..., 1], table[..., 2] > 0)
    cores = tuple(numbers)
    repeats = profile_checks.check_repeats(profiles, lambda core: f"{name}: {quoted(cores[core])}")
    warnings = [*reader.warnings, *repeats]
    if any(_PART_OF_TOTAL.search(text) for text in headings if isinstance(text, str)):
        warnings.append(
            f"{name}: water-soluble or free chloride is less than the total, which the thresholds "
            "are for, so it flatters the result. Use acid-soluble results (ASTM C1152)."
        )
    own_ages = np.array([ages.get(core, math.nan) for core in cores])
    return CoreTable(cores, profiles, (), units, reader, own_ages, tuple(warnings))
