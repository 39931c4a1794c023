"""Worksheet functions for cracked concrete."""

from spanlife.core import InputError
from spanlife.core.cracks import assess, bulk_permeability, crack_factor
from spanlife.core.units import INCH, SECONDS_PER_YEAR
from spanlife.udfs.cracks.table import crack_grid, read_crack_table
from spanlife.udfs.reading.arguments import (
    M_OR_FEET,
    MM_OR_INCHES,
    UNITS_HELP,
    Scalar,
    Spill,
    unit_system,
)
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, warned, worksheet_function

_SCALARS = (
    Scalar("intact_permeability", 1e-24, 1e-12, units=dict.fromkeys(("SI", "US"), ("m²", 1.0))),
    Scalar("crack_width", 0, 5e-3, units=MM_OR_INCHES),
    Scalar("crack_spacing", 1e-3, 1e4, units=M_OR_FEET),
    Scalar("penetration", 0, 1, advice=", as a fraction of the depth"),
)
_FINEST_CRACK = 1e-5  # m; "a very small crack" (Snyder 2003, §3)
_DIFFUSION = Scalar(
    "diffusion",
    1e-15,
    2e-10,
    units={"SI": ("m²/s", 1.0), "US": ("in²/yr", INCH**2 / SECONDS_PER_YEAR)},
)
_THROUGH_COVER = Scalar("penetration", 0, 1, 1, advice=", as a fraction of the cover")
_HELP = {
    "crack_width": "In mm, or in with US units.",
    "crack_spacing": "Distance between cracks, in m, or ft with US units.",
    "units": UNITS_HELP,
}


def _check_width(spill: Spill) -> None:
    _, width, spacing, _ = spill.columns
    if (too_wide := width >= spacing).any():
        i = int(too_wide.argmax())
        raise InputError(
            f"crack_width{spill.where(i)} is not less than crack_spacing, so no concrete is left. "
            "Give the width in mm or in, and the spacing in m or ft."
        )
    if (too_fine := (width > 0) & (width < _FINEST_CRACK * (1 - 1e-9))).any():
        i = int(too_fine.argmax())
        warn(
            [
                f"crack_width{spill.where(i)} is {width[i] * 1e3:.3g} mm, finer than a survey can "
                'measure. If it is in inches, set units to "US".'
            ]
        )


@worksheet_function(
    intact_permeability="Permeability of the uncracked concrete, in m² with either units.",
    penetration="Crack depth over slab depth, 0 to 1.",
    **_HELP,
)
def BULK_PERM(
    intact_permeability: Cells,
    crack_width: Cells,
    crack_spacing: Cells,
    penetration: Cells,
    units: Cells = "SI",
) -> Result:
    """Permeability in m² of a slab with parallel cracks (Snyder 2003)."""
    given = intact_permeability, crack_width, crack_spacing, penetration
    spill = Spill(list(zip(_SCALARS, given, strict=True)), unit_system(units))
    _check_width(spill)
    return spill.result(bulk_permeability(*spill.columns))


@worksheet_function(
    diffusion="The uncracked concrete's apparent coefficient, in m²/s, or in²/yr with US units.",
    penetration="Crack depth over cover, 0 to 1. The default is 1: the cracks reach the steel.",
    **_HELP,
)
def CRACK_FACTOR(
    diffusion: Cells,
    crack_width: Cells,
    crack_spacing: Cells,
    penetration: Cells = 1,
    units: Cells = "SI",
) -> Result:
    """The factor by which cracks raise the cover's diffusion coefficient, averaged over its area:
    Snyder's (2003) composite, with cracks full of water. Steel right at a crack corrodes sooner.
    """
    scalars = _DIFFUSION, *_SCALARS[1:3], _THROUGH_COVER
    given = diffusion, crack_width, crack_spacing, penetration
    spill = Spill(list(zip(scalars, given, strict=True)), unit_system(units))
    _check_width(spill)
    return spill.result(crack_factor(*spill.columns))


@worksheet_function(
    cracks="An input table with the rows Crack width, Crack spacing, Crack depth, Thickness and "
    "Intact permeability, each with its unit, mean and Std dev."
)
def CRACK_SENSITIVITY(cracks: Cells) -> Result:
    """Bulk permeability of a cracked slab, its uncertainty, each measurement's part in that, and
    which crack measurement is worth improving (Snyder 2003, Equations 7 to 16).
    """
    table = read_crack_table(cracks)
    if table is None:
        raise InputError("cracks describes no crack. Fill in Crack width, spacing and depth.")
    return crack_grid(warned(assess(table)))
