"""Worksheet functions for chloride profiles, by ASTM C1556."""

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import ProfileFits, Profiles, fit_profiles, profile_checks
from spanlife.core.units import Unit
from spanlife.udfs.field_data import fits
from spanlife.udfs.field_data.core_table import CoreTable, read_cores
from spanlife.udfs.field_data.profile_ranges import per_core, read_initial, read_ranges
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Spill, unit_system
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

_LABELS = (
    "Surface chloride",
    "Diffusion coefficient",
    "Surface chloride, lower 95%",
    "Surface chloride, upper 95%",
    "Diffusion coefficient, lower 95%",
    "Diffusion coefficient, upper 95%",
    "RMS residual",
    "R²",
    "Points used",
)
_HELP = {
    "exposure_years": "Years of exposure to chloride when the cores were taken.",
    "initial": "The chloride that was cast in, in the same unit. The default is 0.",
    "skip_first": fits.SKIP_HELP,
}
_RANGES_HELP = {
    "depths": 'In mm, or in with US units, in any order. A layer, "0.5-1.0", counts at its middle.',
    "chlorides": "In any one unit: ppm, %, lb/yd³ or kg/m³. A column for each core. Leave a gap "
    'blank, and write "<0.01" for a value under a detection limit.',
    "units": '"SI" (the default: mm, and D in m²/s) or "US" (in, and D in in²/yr).',
}
CORES_HELP = (
    "One reading a row, under a header with units: Core, Depth (in), Chloride (lb/yd³). A depth "
    'may be a layer, "0.5-1.0", and a chloride "<0.01".'
)


def _fit_ranges(
    depths: Cells, chlorides: Cells, years: Cells, initial: Cells, skip: Cells, system: str
) -> tuple[Profiles, ProfileFits]:
    given = read_ranges(depths, chlorides, initial, fits.units_of(system)[0])
    cores = len(given.profiles.depths)
    exposure = Spill([(fits.EXPOSURE, years)], limit=fits.MOST_CORES).columns[0]
    exposure = per_core(exposure, cores, fits.EXPOSURE.name)
    fitted = fit_profiles(given.profiles, exposure, given.initial, fits.layers_to_skip(skip))
    if cores == 1 and fitted.problems[0]:
        raise InputError(fitted.problems[0])
    warn(
        profile_checks.check_repeats(
            given.profiles, lambda i: f"Core {i + 1}" if cores > 1 else "The core"
        )
    )
    other = "US" if system == "SI" else "SI"
    profile_checks.require_plausible_depths(given.profiles, fitted, f'Then set units to "{other}".')
    warn(given.warnings)
    warn(
        profile_checks.doubts(
            given.profiles, fitted, lambda i: f"Core {i + 1}" if cores > 1 else "The fit"
        )
    )
    return given.profiles, fitted


def _numbers(fits: ProfileFits, unit: Unit) -> Grid:
    """A row for each label, and in it a value for each core; None for one that is not fitted."""
    rows: Grid = np.vstack(
        (
            fits.surface,
            fits.diffusion / unit.scale,
            fits.surface_limits,
            fits.diffusion_limits / unit.scale,
            fits.rms,
            fits.r_squared,
            fits.used.sum(axis=1),
        )
    ).tolist()
    for core in np.flatnonzero(np.isnan(fits.surface)):
        for row in rows:
            row[core] = None
    return rows


@worksheet_function(**_HELP, **_RANGES_HELP)
def CHLORIDE_FIT(
    depths: Cells,
    chlorides: Cells,
    exposure_years: Cells,
    initial: Cells = 0,
    skip_first: Cells = 1,
    units: Cells = "SI",
) -> Result:
    """Surface chloride, in the unit given, and the apparent diffusion coefficient, with 95%
    confidence limits, by ASTM C1556. With many cores there is a column for each, and one that
    cannot be fitted says why.
    """
    system = unit_system(units)
    _, fitted = _fit_ranges(depths, chlorides, exposure_years, initial, skip_first, system)
    rows = _numbers(fitted, fits.units_of(system)[1])
    rows[0] = [problem or value for problem, value in zip(fitted.problems, rows[0], strict=True)]
    return [[label, *row] for label, row in zip(_LABELS, rows, strict=True)]


@worksheet_function(**_HELP, **_RANGES_HELP | {"chlorides": "One core's, as for CHLORIDE_FIT."})
def CHLORIDE_RESIDUALS(
    depths: Cells,
    chlorides: Cells,
    exposure_years: Cells,
    initial: Cells = 0,
    skip_first: Cells = 1,
    units: Cells = "SI",
) -> Result:
    """One core's measured and fitted chloride at each depth, and their difference, for a chart."""
    system = unit_system(units)
    profiles, fitted = _fit_ranges(depths, chlorides, exposure_years, initial, skip_first, system)
    if len(fitted.problems) > 1:
        raise InputError("chlorides holds several cores. Select one.")
    rows = fits.residual_rows(profiles, fitted, 0, fits.units_of(system)[0])
    return [list(fits.RESIDUAL_HEADER), *rows]


def _years_of(table: CoreTable, exposure_years: Cells) -> Array:
    """A core's own age counts. The argument may be blank if every core has one."""
    if cells.is_absent(exposure_years) and not np.isnan(table.ages).any():
        return table.ages
    years = fits.EXPOSURE.one(exposure_years)
    if (abs(table.ages / years - 1) > 0.01).any():
        warn(["The cores' own ages are used, and not exposure_years. Leave that blank."])
    return np.where(np.isnan(table.ages), years, table.ages)


@worksheet_function(
    cores=CORES_HELP, **_HELP, units='"SI" (the default) gives D in m²/s, and "US" in in²/yr.'
)
def CHLORIDE_CORES(
    cores: Cells,
    exposure_years: Cells,
    initial: Cells = 0,
    skip_first: Cells = 1,
    units: Cells = "SI",
) -> Result:
    """CHLORIDE_FIT for a laboratory's sheet of many cores: a header, then a row for each core.

    A column such as Age (days) gives each core its own exposure, and a row for each age.
    """
    table, unit = read_cores(cores), fits.units_of(unit_system(units))[1]
    if not table.names:
        raise InputError("cores has no readings. Fill in a Depth and a Chloride on each row.")
    base = read_initial(table.reader, cells.word(initial, "initial"))
    years, skip = _years_of(table, exposure_years), fits.layers_to_skip(skip_first)
    fitted = fit_profiles(table.profiles, years, base, skip)
    profile_checks.require_plausible_depths(
        table.profiles, fitted, "Then change the Depth heading."
    )
    warn(table.warnings)
    warn(profile_checks.doubts(table.profiles, fitted, table.names.__getitem__))
    notes = [problem or None for problem in fitted.problems]
    rows = zip(table.names, *_numbers(fitted, unit), notes, strict=True)
    return [["Core", *_LABELS, "Note"], *map(list, rows)]
