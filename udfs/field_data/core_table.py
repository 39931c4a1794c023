"""A sheet of cores, one reading a row: Core, Depth, Chloride.

A core that the laboratory has fitted already takes one row, with its Surface chloride or its
Diffusion coefficient or both. An Age column tells apart the profiles of one core at several ages.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import Profiles
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.field_data import fits, readings
from spanlife.udfs.field_data.readings import CHLORIDE, DEPTH, ChlorideCells
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import TextColumn, known_columns
from spanlife.udfs.reading.records import Record, Records

# fmt: off
CORE = TextColumn("core", "Core", ("Core ID", "Core no", "Sample", "Specimen", "Mix ID"), False)
FITTED_SURFACE = Parameter(
    "surface", "Surface chloride", ("Cs", "Surface chloride concentration"), Kind.OF_BINDER,
    readings.CHLORIDE_UNITS, 1e-4, 200, 0, required=False, own_units=readings.LAB_UNITS,
)
FITTED_DIFFUSION = Parameter(
    "diffusion", "Diffusion coefficient", ("D", "Da", "D_app", "Apparent diffusion coefficient"),
    Kind.DIFFUSIVITY, ("in²/yr", "1e-12 m²/s", "m²/s", "mm²/yr", "1e-9 in²/s"), 1e-15, 2e-10, 0,
    required=False,
)
AT_TRANSFER = replace(FITTED_SURFACE, key="at_transfer", label="Cs at transfer depth", aliases=())
AGE = Parameter(
    "age", "Age", ("Exposure", "Exposure time", "Exposure period", "Age at coring", "Time"),
    Kind.TIME, ("yr", "yr", "months", "days"), fits.EXPOSURE.lowest, fits.EXPOSURE.highest, 0,
    required=False,
)
# fmt: on
COLUMNS = (CORE, DEPTH, CHLORIDE, FITTED_SURFACE, FITTED_DIFFUSION, AT_TRANSFER)


@dataclass(frozen=True)
class LabFit:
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
    lab_fits: tuple[LabFit, ...]
    units: dict[Parameter, Unit]
    reader: ChlorideCells
    ages: Array
    warnings: tuple[str, ...]


def read_cores(given: Cells, name: str = "cores") -> CoreTable:
    """A row with no core's name belongs to the core above it, as under a merged cell."""
    rows = _with_columns(given, name)
    records = Records(rows, (*COLUMNS, AGE) if _states_ages(rows) else COLUMNS, name)
    if (DEPTH in records.columns) != (CHLORIDE in records.columns) or not records.units:
        raise InputError(
            f'{name} needs the columns Core, Depth and Chloride, with units: "Depth (in)", '
            '"Chloride (lb/yd³)". Add those that are missing.'
        )
    reader = ChlorideCells(records.mark, records.units.get(CHLORIDE))
    lab_fits = list(_lab_fits(records))
    names, ages, profiles = _profiles(records, reader)
    _refuse_twice(lab_fits, set(names), name)
    repeats = fits.check_repeats(profiles, lambda core: f"{name}: {quoted(names[core])}")
    warnings = (*reader.warnings, *repeats)
    return CoreTable(names, profiles, tuple(lab_fits), records.units, reader, ages, warnings)


def _refuse_twice(lab_fits: list[LabFit], with_readings: set[str], name: str) -> None:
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


def _states_ages(rows: Grid) -> bool:
    """A heading such as a bare "Exposure" may stand above words, and is then a note."""
    header = next((row for row in rows[:200] if known_columns([row], COLUMNS) > 1), [])
    bare = {name_key(label) for label in (AGE.label, *AGE.aliases)}
    return any(known_columns([[c]], [AGE]) and name_key(c) not in bare for c in header[:200])


def _with_columns(given: Cells, name: str) -> Grid:
    """No one column is required, so rows above the first that names two are blanked."""
    rows = cells.grid(given, name)
    for top, row in enumerate(rows[:200]):
        if known_columns([row], COLUMNS) > 1:
            return cells.from_row(rows[top:], top + 1)
    if not known_columns(rows, COLUMNS):
        cells.refuse_error(rows[0][0], name)
        raise InputError(
            f"{name} has no header row. Include a row that reads like: Core, Depth (in), "
            "Chloride (lb/yd³)."
        )
    return rows


def _lab_fits(records: Records) -> Iterator[LabFit]:
    if not {FITTED_SURFACE, FITTED_DIFFUSION, AT_TRANSFER} & set(records.columns):
        return
    for record in records:
        # The fit from the surface is the safer of the two, if a row has both.
        column = FITTED_SURFACE if record.optional(FITTED_SURFACE) else AT_TRANSFER
        surface, diffusion = record.optional(column), record.optional(FITTED_DIFFUSION)
        if surface or diffusion:
            name = record.text(CORE) or f"Row {record.row}"
            yield LabFit(name, surface, diffusion, column, record.optional(AGE))


def _point(record: Record, reader: ChlorideCells) -> tuple[float, float, bool]:
    record.require_own()
    table, x, y = record.table, record.cells[DEPTH], record.cells[CHLORIDE]
    depth = readings.depth(x, record.place(DEPTH), table.mark, table.units[DEPTH])
    value, below = reader.read(y, record.place(CHLORIDE))
    if math.isnan(depth) and not math.isnan(value):
        raise InputError(f"{record.place(DEPTH)} is blank. Enter it, or clear the chloride.")
    return depth, value, below


def _points(records: Records, reader: ChlorideCells) -> Array:
    """Rows of depth, chloride and whether that is a limit. Plain numbers are taken all at once."""
    points = np.zeros((len(records), 3))
    for place, column in enumerate((DEPTH, CHLORIDE)):
        points[:, place] = [c if type(c) is float else -1.0 for c in records.by_column[column]]
    points[:, 0] = points[:, 0].clip(-1, 1e9) * records.units[DEPTH].scale
    plain = ((points[:, :2] > 1e-30) & (points[:, :2] <= (DEPTH.highest, CHLORIDE.highest))).all(1)
    plain[-1] = False  # it may be a row of totals
    for index in np.flatnonzero(~plain).tolist():
        points[index] = _point(records[index], reader)
    return points


def _names(records: Records) -> list[str]:
    """The core that each row belongs to."""
    names, name, before = [], "Core 1", None
    for index, cell in enumerate(records.by_column.get(CORE, [None] * len(records))):
        if cell != before:
            name, before = records[index].text(CORE) or name, cell
        names.append(name)
    return names


def _by_age(records: Records, names: list[str]) -> tuple[list[str], dict[str, float]]:
    """The profile that each row belongs to, and its age. A blank takes its core's age above."""
    ages: list[float | None] = []
    latest: dict[str, float | None] = {}
    for record, name in zip(records, names, strict=True):
        latest[name] = record.optional(AGE) or latest.get(name)
        ages.append(latest[name])
    several = Counter(name for name, _ in set(zip(names, ages, strict=True)))
    unit, profiles, found = records.units[AGE], [], {}
    for record, name, age in zip(records, names, ages, strict=True):
        if several[name] > 1:
            if age is None:
                raise InputError(f"{record.place(AGE)} is blank. Enter it, as on the other rows.")
            name = f"{name} at {unit.show(unit.from_solver(age))}"
        profiles.append(name)
        found[name] = age or math.nan
    return profiles, found


def _profiles(records: Records, reader: ChlorideCells) -> tuple[tuple[str, ...], Array, Profiles]:
    """Names, ages, and a row for each core that has readings, padded with gaps."""
    points = _points(records, reader) if records and DEPTH in records.columns else np.empty((0, 3))
    has_depth = ~np.isnan(points[:, 0])
    names, ages = _names(records), dict[str, float]()
    if AGE in records.columns:
        names, ages = _by_age(records, names)
    names = list(compress(names, has_depth.tolist()))
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    core = np.array(list(map(numbers.__getitem__, names)), dtype=np.intp)
    counts = np.bincount(core, minlength=len(numbers))
    longest = int(counts.max(initial=1))
    fits.require_size(len(numbers), longest)
    table = np.full((len(numbers), longest, 3), np.nan)
    table[np.arange(longest) < counts[:, None]] = points[has_depth][np.argsort(core, kind="stable")]
    profiles = Profiles(table[..., 0], table[..., 1], table[..., 2] > 0)
    return tuple(numbers), np.array([ages.get(name, math.nan) for name in numbers]), profiles
