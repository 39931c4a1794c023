"""Worksheet functions for cracked concrete."""

import numpy as np

from spanlife.core import InputError
from spanlife.core.cracks import bulk_permeability
from spanlife.core.units import FOOT, INCH
from spanlife.udfs.arguments import UNITS_HELP, Scalar, Spill, unit_system
from spanlife.udfs.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function

_SCALARS = (
    Scalar("intact_permeability", 1e-24, 1e-12, units=dict.fromkeys(("SI", "US"), ("m²", 1.0))),
    Scalar("crack_width", 0, 5e-3, units={"SI": ("mm", 1e-3), "US": ("in", INCH)}),
    Scalar("crack_spacing", 1e-3, 1e4, units={"SI": ("m", 1.0), "US": ("ft", FOOT)}),
    Scalar("penetration", 0, 1, advice=", as a fraction of the depth"),
)
_FINEST_CRACK = 1e-5  # m; "a very small crack" (Snyder 2003, §3)


@worksheet_function(
    intact_permeability="Permeability of the uncracked concrete, in m² with either units.",
    crack_width="In mm, or in with US units.",
    crack_spacing="Distance between cracks, in m, or ft with US units.",
    penetration="Crack depth over slab depth, 0 to 1.",
    units=UNITS_HELP,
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
    intact, width, spacing, depth = spill.columns
    for i in np.flatnonzero(width >= spacing)[:1]:
        raise InputError(
            f"crack_width{spill.where(i)} is not less than crack_spacing, so no concrete is left. "
            "Give the width in mm or in, and the spacing in m or ft."
        )
    for i in np.flatnonzero((width > 0) & (width < _FINEST_CRACK * (1 - 1e-9)))[:1]:
        warn(
            [
                f"crack_width{spill.where(i)} is {width[i] * 1e3:.3g} mm, finer than a survey can "
                'measure. If it is in inches, set units to "US".'
            ]
        )
    return spill.result(bulk_permeability(intact, width, spacing, depth))
