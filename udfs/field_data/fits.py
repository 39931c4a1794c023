"""What every way of fitting cores has in common: its arguments and its residuals."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.field_data import ProfileFits, Profiles
from spanlife.core.units import Unit, unit_named
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells, Grid

MOST_CORES, MOST_POINTS, MOST_READINGS = 10_000, 1_000, 500_000
EXPOSURE = Scalar("exposure_years", 0.001, 200, advice=" years: 35 days is 0.096")
SKIP = Scalar(
    "skip_first", 0, 20, 1, advice=", the number of surface layers to leave out", whole=True
)
SKIP_HELP = "How many of the shallowest layers to leave out. The default is 1, as in ASTM C1556."
RESIDUAL_HEADER = ("Depth", "Measured", "Fitted", "Residual", "Use")


def layers_to_skip(given: Cells) -> int:
    cell = cells.grid(given, SKIP.name)[0][0]
    return int(SKIP.one(int(cell) if isinstance(cell, bool) else given))


def units_of(system: str) -> tuple[Unit, Unit]:
    """Of a depth, and of a diffusion coefficient."""
    depth, diffusion = ("mm", "m²/s") if system == "SI" else ("in", "in²/yr")
    return unit_named(depth), unit_named(diffusion)


def require_size(cores: int, points: int) -> None:
    if cores > MOST_CORES or points > MOST_POINTS or cores * points > MOST_READINGS:
        raise InputError(
            f"There are {cores:,} core(s) of up to {points:,} points. The limits are "
            f"{MOST_CORES:,} cores, {MOST_POINTS:,} points a core and {MOST_READINGS:,} in all. "
            "Select fewer cells."
        )


def residual_rows(profiles: Profiles, fits: ProfileFits, core: int, unit: Unit) -> Grid:
    """A core's readings from the surface down. A value under a detection limit shows the limit."""
    rows: Grid = []
    for i in np.argsort(profiles.depths[core], kind="stable"):
        measured, fitted = float(profiles.chlorides[core, i]), float(fits.fitted[core, i])
        if math.isnan(measured):
            continue
        use, residual = ("Fitted", measured - fitted) if fits.used[core, i] else ("Left out", None)
        if profiles.below_limit[core, i]:
            use = "Under the limit"
        curve = [None, None] if math.isnan(fitted) else [fitted, residual]
        rows.append([float(profiles.depths[core, i] / unit.scale), measured, *curve, use])
    return rows
