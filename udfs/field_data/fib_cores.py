"""A sheet of cores for a chloride design: in the design's terms, and their fits as cells."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.entry_checks import binder_factor
from spanlife.core.field_data import Cores, LabFit
from spanlife.core.field_data.apparent import apparent_over_migration
from spanlife.core.field_data.counted import BY_LABORATORY, Counted, CountedCores
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Unit
from spanlife.core.verdict import Note
from spanlife.udfs.chloride.table import FibTable
from spanlife.udfs.field_data.core_table import AT_TRANSFER, CoreTable
from spanlife.udfs.field_data.readings import BARE_PERCENT, CHLORIDE, DEPTH
from spanlife.udfs.reading.cells import Grid

_OF_CONCRETE = Note(
    'Cores: "%" is taken as percent of the concrete\'s mass, as laboratories report it. Head the '
    'column "% concrete" or "% binder" to be sure.'
)


def for_design(table: CoreTable, design: FibTable) -> Cores:
    """With chloride in % of the design's binder."""

    def factor(column: Parameter) -> float:
        return binder_factor(table.units[column], design.rows, "Cores")

    scale = table.units[CHLORIDE].scale * factor(CHLORIDE) if table.names else 1.0
    fits = tuple(
        LabFit(
            f.name,
            f.surface and f.surface * factor(f.column),
            f.diffusion,
            f.column is AT_TRANSFER,
            f.age,
        )
        for f in table.lab_fits
    )
    notes = (_OF_CONCRETE,) if BARE_PERCENT in table.units.values() else ()
    units = (table.units[DEPTH], table.units[CHLORIDE]) if table.names else ()
    warnings, ages = (*notes, *table.warnings), tuple(table.ages.tolist())
    return Cores(table.names, table.profiles, fits, scale, warnings, units, ages)


def index_of(name: str, names: tuple[str, ...]) -> int:
    keys = [name_key(each) for each in names]
    if name_key(name) not in keys:
        raise InputError(f"No core named {quoted(name)} has readings. Enter one that has.")
    return names.index(name) if name in names else keys.index(name_key(name))


def _note(core: Counted, problem: str, unit: Unit) -> str:
    if not problem or math.isnan(core.at_bar):
        return problem
    return f"Counted by its {unit.show(core.at_bar / unit.scale, 3)} at the bar. {problem}"


def fits_grid(counted: CountedCores, design: FibTable) -> Grid:
    """A header and a row for every core, in the design table's units."""
    fits, table, cores = counted.fitted, counted.given, counted.each
    surface = table.scale * np.vstack((fits.surface, fits.surface_limits))
    by_laboratory = [(f.surface, None, None, f.diffusion, None, None) for f in table.lab_fits]
    numbers = np.hstack(
        (
            np.vstack((surface, fits.diffusion, fits.diffusion_limits)),
            np.array(by_laboratory, float).reshape(-1, 6).T,
        )
    )
    chloride, rate = design[rows.SURFACE].unit, design[rows.MIGRATION].unit
    migration = numbers[3] / [apparent_over_migration(design.inputs, core.age) for core in cores]
    r_squared = np.append(fits.r_squared, [np.nan] * len(table.lab_fits))
    shown = np.vstack(
        (numbers[:3] / chloride.scale, numbers[3:] / rate.scale, migration / rate.scale, r_squared)
    )
    names = [core.name for core in cores]
    notes = [_note(core, why, chloride) for core, why in zip(cores, fits.problems, strict=False)]
    notes += [BY_LABORATORY] * len(table.lab_fits)
    header = [
        "Core",
        *(f"Surface chloride ({chloride.name})", "Lower 95%", "Upper 95%"),
        *(f"Apparent D ({rate.name})", "Lower 95%", "Upper 95%"),
        f"Equivalent migration coefficient ({rate.name})",
        "R²",
        "Note",
    ]
    cells = np.where(np.isnan(shown), None, shown).T.tolist()  # type: ignore[call-overload]
    return [
        header,
        *([n, *c, note or None] for n, c, note in zip(names, cells, notes, strict=True)),
    ]
