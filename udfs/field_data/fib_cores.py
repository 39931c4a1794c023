"""Cores as the fib model sees them: with its initial chloride, convection zone and binder."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.field_data import ProfileFits
from spanlife.core.field_data.apparent import apparent_over_migration, log_moments_of
from spanlife.core.field_data.at_bar import Ingress
from spanlife.core.names import listed, name_key, quoted
from spanlife.core.units import Unit
from spanlife.core.verdict import Note
from spanlife.udfs.chloride.table import FibTable
from spanlife.udfs.field_data import core_table, counted, fits
from spanlife.udfs.field_data.core_table import CoreTable
from spanlife.udfs.field_data.counted import Counted
from spanlife.udfs.field_data.readings import BARE_PERCENT, CHLORIDE, DEPTH
from spanlife.udfs.field_data.transfer import fit_cores
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_table import binder_factor

_SAME_AGE = 0.05  # the share by which a core's own age may differ from the survey's


@dataclass(frozen=True)
class FibCores:
    """`grid` has a header and a row for every core, in the design table's units.

    `counted` has the cores in the same order.
    """

    table: CoreTable
    fitted: ProfileFits
    ingress: Ingress
    counted: tuple[Counted, ...]
    grid: Grid
    warnings: tuple[str, ...]

    @property
    def surface(self) -> Array:
        """In % of binder, from the cores that give one."""
        return np.array([core.surface for core in self.counted if core.surface > 0])

    @property
    def diffusion(self) -> Array:
        """In m²/s, from the cores that give one."""
        return np.array([core.diffusion for core in self.counted if core.diffusion > 0])

    def residuals(self, core: int) -> Grid:
        return fits.residual_rows(self.table.profiles, self.fitted, core, self.table.units[DEPTH])

    def index(self, name: str) -> int:
        keys = [name_key(each) for each in self.table.names]
        if name_key(name) not in keys:
            raise InputError(f"No core named {quoted(name)} has readings. Enter one that has.")
        return (
            self.table.names.index(name) if name in self.table.names else keys.index(name_key(name))
        )


def read_fib_cores(
    given: Cells, design: FibTable, age: float, skip: int, name: str, bar: float
) -> FibCores:
    """`bar` is the mean depth of the steel, in m."""
    table, inputs = core_table.read_cores(given, name), design.inputs
    _require_age(table, age, name)
    scale = 1.0
    if table.names:
        unit = table.units[CHLORIDE]
        scale = unit.scale * binder_factor(unit, design.table.rows, name)
    initial, transfer = inputs.initial_chloride.mean, design.table.rows[rows.TRANSFER.key]
    fitted = fit_cores(table, transfer, age, initial / scale, skip)
    found, ingress = fitted.fits, Ingress(age, initial, fitted.origin, bar)
    fits.require_plausible_depths(table.profiles, found, "Then change the Depth heading.")
    values = [
        [scale * found.surface, scale * found.surface_limits[0], scale * found.surface_limits[1]],
        [found.diffusion, found.diffusion_limits[0], found.diffusion_limits[1]],
    ]
    lab = _from_lab(table, design, name)
    numbers = np.hstack((np.concatenate(values), lab))
    typical = _typical_surface(numbers[0], design)
    cores = [*counted.from_readings(table, found, scale, typical, ingress)]
    for fit, surface, diffusion in zip(table.lab_fits, *lab[[0, 3]].tolist(), strict=True):
        cores.append(counted.from_fit(fit.name, surface, diffusion, counted.BY_LABORATORY, ingress))
    surfaces = [core.surface for core in cores if core.surface > 0]
    if surfaces and np.median(surfaces) > rows.SURFACE.highest:
        raise InputError(
            f"{name}: the surface chloride comes to {np.median(surfaces):.3g}% of the binder, "
            "which no concrete holds. Check the unit in the chloride heading."
        )
    warnings = (*fitted.warnings, *_doubts(table, found, cores, name), *table.warnings)
    grid = _grid(table, found, numbers, design, age, cores)
    return FibCores(table, found, ingress, tuple(cores), grid, warnings)


def _require_age(table: CoreTable, age: float, name: str) -> None:
    own = [*zip(table.names, table.ages, strict=True), *((f.name, f.age) for f in table.lab_fits)]
    for core, years in own:
        if years and abs(years / age - 1) > _SAME_AGE:
            raise InputError(
                f"{name}: {quoted(core)} was taken at {years:.3g} years, but the survey's age is "
                f"{age:g}. Assess the cores of one age at a time."
            )


def _typical_surface(fitted: Array, design: FibTable) -> float:
    """The geometric mean of the fitted cores, or else the design's."""
    if (fitted > 0).any():
        return math.exp(np.log(fitted[fitted > 0]).mean())
    given = design.inputs.surface_chloride
    return math.exp(log_moments_of(given)[0]) if given.mean > 0 else 0.0


def _from_lab(table: CoreTable, design: FibTable, name: str) -> Array:
    """Laid out as the fitted cores are, with no limits."""
    numbers = np.full((6, len(table.lab_fits)), np.nan)
    for i, fit in enumerate(table.lab_fits):
        if fit.surface:
            numbers[0, i] = fit.surface * binder_factor(
                table.units[fit.column], design.table.rows, name
            )
        numbers[3, i] = fit.diffusion or np.nan
    return numbers


def _doubts(table: CoreTable, found: ProfileFits, cores: list[Counted], name: str) -> Iterator[str]:
    pairs = [(core, why) for core, why in zip(cores, found.problems, strict=False) if why]
    if unfitted := [(core.name, why) for core, why in pairs if core.how == counted.UNFITTED]:
        which = listed([core for core, _ in unfitted])
        why = unfitted[0][1]
        yield f"{name}: {which} cannot be fitted, so only the chloride at the bar counts. {why}"
    if empty := [core.name for core, _ in pairs if core.how != counted.UNFITTED]:
        yield f"{name}: no chloride is given for {listed(empty)}. Enter it, or clear the rows."
    yield from fits.doubts(table.profiles, found, lambda i: f"{name}: {table.names[i]}")
    if BARE_PERCENT in table.units.values():
        yield Note(
            f'{name}: "%" is taken as percent of the concrete\'s mass, as laboratories report it. '
            'Head the column "% concrete" or "% binder" to be sure.'
        )


def _note(core: Counted, problem: str, unit: Unit) -> str:
    if not problem or math.isnan(core.at_bar):
        return problem
    return f"Counted by its {unit.show(core.at_bar / unit.scale, 3)} at the bar. {problem}"


def _grid(
    table: CoreTable,
    found: ProfileFits,
    numbers: Array,
    design: FibTable,
    age: float,
    cores: list[Counted],
) -> Grid:
    chloride, rate = (design.table.rows[row.key].unit for row in (rows.SURFACE, rows.MIGRATION))
    migration = numbers[3] / apparent_over_migration(design.inputs, age)
    r_squared = np.append(found.r_squared, [np.nan] * len(table.lab_fits))
    shown = np.vstack(
        (numbers[:3] / chloride.scale, numbers[3:] / rate.scale, migration / rate.scale, r_squared)
    )
    names = [core.name for core in cores]
    notes = [_note(core, why, chloride) for core, why in zip(cores, found.problems, strict=False)]
    notes += [counted.BY_LABORATORY] * len(table.lab_fits)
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
