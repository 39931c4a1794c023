"""Worksheet functions for freeze-thaw resistance."""

from collections.abc import Iterator

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.freeze_thaw import FreezeMixes, FreezeResult, freeze_reliability, powers
from spanlife.core.units import INCH, PSI
from spanlife.udfs.arguments import UNITS_HELP, Scalar, Spill, unit_system
from spanlife.udfs.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function

_PERCENT = dict.fromkeys(("SI", "US"), ("%", 0.01))
_IN_PERCENT = ", in percent and not as a fraction"
_PER_HOUR = 1 / 3600
_SCALARS = (
    Scalar("spacing_factor", 0.04e-3, 1.5e-3, units={"SI": ("mm", 1e-3), "US": ("in", INCH)}),
    Scalar("air_pct", 0.002, 0.2, units=_PERCENT, advice=_IN_PERCENT),
    Scalar("strength", 3e6, 200e6, units={"SI": ("MPa", 1e6), "US": ("psi", PSI)}),
    Scalar("w_cm", 0.2, 1),
    Scalar("paste_pct", 0.1, 0.6, 0.3, _PERCENT, _IN_PERCENT),
    Scalar("hydration", 0.05, 1, np.nan, advice=", as a fraction"),
    Scalar(
        "freezing_rate",
        0.01 * _PER_HOUR,
        100 * _PER_HOUR,
        5 * _PER_HOUR,
        {"SI": ("°C/h", _PER_HOUR), "US": ("°F/h", _PER_HOUR / 1.8)},
    ),
)
_HELP = {
    "spacing_factor": "Mean air-void spacing factor by ASTM C457, in mm, or in with US units.",
    "air_pct": "Mean air content, in percent: 6.5.",
    "strength": "Mean compressive strength, in MPa, or psi with US units.",
    "w_cm": "Water-cement ratio.",
    "paste_pct": "Paste, in percent of the concrete's volume. The default is 30.",
    "hydration": "Degree of hydration, 0 to 1. The default is 2 × w_cm − 0.15, at most 1.",
    "freezing_rate": "In °C/h, or °F/h with US units. The default is 5 °C/h (9 °F/h).",
    "units": UNITS_HELP,
}


def _analyse(units: Cells, *arguments: Cells) -> tuple[Spill, FreezeResult]:
    spill = Spill(list(zip(_SCALARS, arguments, strict=True)), unit_system(units))
    spacing, air, strength, w_cm, paste, hydration, rate = spill.columns
    hydration = np.where(np.isnan(hydration), powers.default_hydration(w_cm), hydration)
    porosity = powers.capillary_porosity(w_cm, hydration)
    if (porosity <= 0).any():
        i = int((porosity <= 0).argmax())
        raise InputError(
            f"hydration{spill.where(i)} is {hydration[i]:g}, more than a w_cm of {w_cm[i]:g} has "
            "room for: no capillary pores would be left. Lower it, or leave it blank."
        )
    warn(_outside_range(spill, porosity, w_cm, paste / air))
    mixes = FreezeMixes(spacing, air, strength, w_cm, paste, hydration, rate)
    return spill, freeze_reliability(mixes)


def _outside_range(spill: Spill, porosity: Array, w_cm: Array, ratio: Array) -> Iterator[str]:
    for name, values, (low, high), reason in (
        ("Capillary porosity", porosity, powers.POROSITY_RANGE, "Powers' permeability holds"),
        ("w_cm", w_cm, (0.35, 0.55), "the model was checked against tests"),
        ("The ratio of paste to air", ratio, (4.342, 300), "the model's spacing factor applies"),
    ):
        outside = np.flatnonzero((values < low - 1e-9) | (values > high + 1e-9))
        if len(outside):
            others = f" So do {len(outside) - 1:,} more mixes." if len(outside) > 1 else ""
            yield (
                f"{name}{spill.where(outside[0])} is {values[outside[0]]:.3g}, and lies outside "
                f"{low:g} to {high:g}, where {reason}.{others} Treat the result as a guide only."
            )


@worksheet_function(**_HELP)
def FREEZE_PF(
    spacing_factor: Cells,
    air_pct: Cells,
    strength: Cells,
    w_cm: Cells,
    paste_pct: Cells = 30,
    hydration: Cells = None,
    freezing_rate: Cells = None,
    units: Cells = "SI",
) -> Result:
    """Probability of freeze-thaw damage, as a fraction, by FORM (Smith, Kurtis and Tien 2018).

    For portland cement without deicers. In this model a less permeable paste fails sooner.
    """
    mix = spacing_factor, air_pct, strength, w_cm, paste_pct, hydration, freezing_rate
    spill, result = _analyse(units, *mix)
    return spill.result(result.pf)


@worksheet_function(**_HELP)
def FREEZE_BETA(
    spacing_factor: Cells,
    air_pct: Cells,
    strength: Cells,
    w_cm: Cells,
    paste_pct: Cells = 30,
    hydration: Cells = None,
    freezing_rate: Cells = None,
    units: Cells = "SI",
) -> Result:
    """Reliability index β against freeze-thaw damage, by FORM (Smith, Kurtis and Tien 2018).

    For portland cement without deicers. In this model a less permeable paste fails sooner.
    """
    mix = spacing_factor, air_pct, strength, w_cm, paste_pct, hydration, freezing_rate
    spill, result = _analyse(units, *mix)
    return spill.result(result.beta)
