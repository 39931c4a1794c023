"""Freeze-thaw functions that take a mix as numbers, or columns of them."""

from dataclasses import replace

import numpy as np

from spanlife.core import freeze_thaw
from spanlife.core.arrays import Array
from spanlife.core.freeze_thaw import FreezeMixes, checks, powers
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.reliability import SPACING_RANGE
from spanlife.core.parameters import Parameter
from spanlife.core.units import unit_named
from spanlife.udfs.freeze_thaw import mixes
from spanlife.udfs.reading.arguments import (
    MM_OR_INCHES,
    MPA_OR_PSI,
    UNITS_HELP,
    Scalar,
    Spill,
    choice,
    unit_system,
)
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function


def _limits(row: Parameter, per: float = 1) -> tuple[float, float]:
    """An argument has the limits of its row in the input table."""
    return row.lowest / per, row.highest / per


_PERCENT = dict.fromkeys(("SI", "US"), ("%", 0.01))
_IN_PERCENT = ", in percent and not as a fraction"
_PER_HOUR = 1 / 3600
_RATES = {"SI": ("°C/h", _PER_HOUR), "US": ("°F/h", _PER_HOUR / 1.8)}
_FRACTION = ", as a fraction"
SPACING = Scalar("spacing_factor", *SPACING_RANGE, units=MM_OR_INCHES)
AIR = Scalar("air_pct", *_limits(rows.AIR, 100), units=_PERCENT, advice=_IN_PERCENT)
TARGET_PF = Scalar("target_pf", 1e-9, 0.5, 0.01, advice=f"{_FRACTION}: 0.01 for 1%")
SAFETY = Scalar("safety_factor", 1, 100, 1)
_W_CM = Scalar("w_cm", *_limits(rows.W_CM))
_PASTE = Scalar("paste_pct", *_limits(rows.PASTE, 100), checks.DEFAULT_PASTE, _PERCENT, _IN_PERCENT)
_HYDRATION = Scalar("hydration", *_limits(rows.HYDRATION), np.nan, advice=_FRACTION)
_OTHERS = (
    AIR,
    Scalar("strength", *_limits(rows.STRENGTH), units=MPA_OR_PSI),
    _W_CM,
    _PASTE,
    _HYDRATION,
    Scalar("freezing_rate", *_limits(rows.RATE), checks.DEFAULT_RATE, _RATES),
    Scalar("saturation", *_limits(rows.SATURATION), 1, advice=_FRACTION),
    Scalar("spacing_sd", 0.005e-3, 0.5e-3, float(FreezeMixes.spacing_sd), MM_OR_INCHES),
    Scalar("air_sd", 0, 0.05, float(FreezeMixes.air_sd), _PERCENT),
    Scalar("strength_sd", 0, 20e6, float(FreezeMixes.strength_sd), MPA_OR_PSI),
)
TARGET_PF_HELP = "The probability of damage to be met, as a fraction. The default is 0.01."
SAFETY_HELP = "Multiplies the probability. The paper offers 2 and 5. The default is 1."
_HELP = {
    "spacing_factor": "Mean air-void spacing factor by ASTM C457, in mm, or in with US units.",
    "air_pct": "Mean air content, in percent: 6.5.",
    "strength": "Mean compressive strength, in MPa, or psi with US units.",
    "w_cm": "Water-cement ratio.",
    "paste_pct": "Paste, in percent of the concrete's volume. The default is 30.",
    "hydration": "Degree of hydration, 0 to 1. The default is 2 × w_cm − 0.15, at most 1.",
    "freezing_rate": "In °C/h, or °F/h with US units. The default is 5 °C/h (9 °F/h).",
    "units": UNITS_HELP,
    "saturation": "Of the capillary pores, as a fraction. The default is 1.",
    "spacing_sd": "Standard deviation of the spacing factor. The default is 0.05 mm (0.002 in).",
    "air_sd": "Standard deviation of the air content, in percent. The default is 0.75.",
    "strength_sd": "Standard deviation of the strength. The default is 1.72 MPa (250 psi).",
    "target_pf": TARGET_PF_HELP,
    "safety_factor": SAFETY_HELP,
    "void_radius": "Radius of the air voids, in mm, or in with US units.",
    "equation": '"3" for paste over void surface, "4" for the cube, or "smaller" (the default).',
}


def _read(
    first: Scalar, units: Cells, arguments: tuple[Cells, ...], limit: int = 100_000
) -> tuple[Spill, FreezeMixes]:
    given = list(zip((first, *_OTHERS), arguments, strict=True))
    spill = Spill(given, unit_system(units), limit)
    checked, warnings = checks.completed(FreezeMixes(*spill.columns), spill.where)
    warn(warnings)
    if first is SPACING:
        warn(checks.spacing_doubts(checked.spacing_factor, spill.where))
    return spill, checked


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
    saturation: Cells = 1,
    spacing_sd: Cells = None,
    air_sd: Cells = None,
    strength_sd: Cells = None,
) -> Result:
    """Probability of freeze-thaw damage, as a fraction, by FORM (Smith, Kurtis and Tien 2018).

    For portland cement without deicers. In this model a less permeable paste fails sooner.
    """
    mix = spacing_factor, air_pct, strength, w_cm, paste_pct, hydration, freezing_rate
    spill, read = _read(SPACING, units, (*mix, saturation, spacing_sd, air_sd, strength_sd))
    return spill.result(freeze_thaw.freeze_reliability(read).pf)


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
    saturation: Cells = 1,
    spacing_sd: Cells = None,
    air_sd: Cells = None,
    strength_sd: Cells = None,
) -> Result:
    """Reliability index β against freeze-thaw damage, by FORM (Smith, Kurtis and Tien 2018).

    For portland cement without deicers. In this model a less permeable paste fails sooner.
    """
    mix = spacing_factor, air_pct, strength, w_cm, paste_pct, hydration, freezing_rate
    spill, read = _read(SPACING, units, (*mix, saturation, spacing_sd, air_sd, strength_sd))
    beta = freeze_thaw.freeze_reliability(read).beta
    return spill.result(beta if np.isfinite(beta).all() else list(map(mixes.beta_cell, beta)))


@worksheet_function(**_HELP)
def FREEZE_SPACING(
    target_pf: Cells,
    air_pct: Cells,
    strength: Cells,
    w_cm: Cells,
    paste_pct: Cells = 30,
    hydration: Cells = None,
    freezing_rate: Cells = None,
    units: Cells = "SI",
    saturation: Cells = 1,
    spacing_sd: Cells = None,
    air_sd: Cells = None,
    strength_sd: Cells = None,
) -> Result:
    """Largest mean spacing factor that meets a probability of freeze-thaw damage, in mm or in.

    Its standard deviation is held. Gives words instead if it is not between 0.04 and 1.5 mm.
    The customary limit is 0.2 mm (0.008 in).
    """
    mix = target_pf, air_pct, strength, w_cm, paste_pct, hydration, freezing_rate
    spill, read = _read(TARGET_PF, units, (*mix, saturation, spacing_sd, air_sd, strength_sd), 2000)
    unit = unit_named(SPACING.unit(unit_system(units))[0])
    largest = freeze_thaw.largest_spacing(read, spill.columns[0]) if len(spill.columns[0]) else []
    warn(checks.largest_spacing_notes(largest))
    return spill.result([mixes.spacing_cell(each, unit) for each in largest])


@worksheet_function(**_HELP)
def FREEZE_FIT_PF(spacing_factor: Cells, safety_factor: Cells = 1, units: Cells = "SI") -> Result:
    """Probability of freeze-thaw damage from the spacing factor alone, as a fraction: Eq. 8 of
    Smith, Kurtis and Tien (2018), a curve through 85 tested mixes.
    """
    spill = Spill([(SPACING, spacing_factor), (SAFETY, safety_factor)], unit_system(units))
    return spill.result(powers.fitted_pf(*spill.columns))


@worksheet_function(**_HELP)
def POWERS_SPACING(
    void_radius: Cells,
    air_pct: Cells,
    paste_pct: Cells = 30,
    equation: Cells = "smaller",
    units: Cells = "SI",
) -> Result:
    """Powers' spacing factor for air voids of one size, in mm or in.

    ASTM C457 reports the smaller of his two.
    """
    radius, system = replace(SPACING, name="void_radius", lowest=1e-5), unit_system(units)
    spill = Spill([(radius, void_radius), (AIR, air_pct), (_PASTE, paste_pct)], system)
    both = powers.spacing_by_volume(*spill.columns), powers.spacing_by_cube(*spill.columns)
    by_equation = {"3": both[0], "4": both[1], "smaller": np.minimum(*both)}
    chosen = by_equation[choice(equation, "equation", tuple(by_equation), "smaller")]
    return spill.result(chosen / radius.unit(system)[1])


def _porosity(w_cm: Cells, hydration: Cells) -> tuple[Spill, Array]:
    spill = Spill([(_W_CM, w_cm), (_HYDRATION, hydration)])
    ratio, degree = spill.columns
    paste, warnings = checks.completed(FreezeMixes(1, 0.05, 1, ratio, 0.3, degree, 1), spill.where)
    warn(warnings)
    return spill, powers.capillary_porosity(ratio, paste.hydration)


@worksheet_function(**_HELP)
def POWERS_POROSITY(w_cm: Cells, hydration: Cells = None) -> Result:
    """Capillary porosity of portland cement paste, as a fraction of the paste's volume."""
    spill, porosity = _porosity(w_cm, hydration)
    return spill.result(porosity)


@worksheet_function(**_HELP)
def POWERS_PERM(w_cm: Cells, hydration: Cells = None) -> Result:
    """Permeability of saturated portland cement paste, in m², from its capillary porosity."""
    spill, porosity = _porosity(w_cm, hydration)
    return spill.result(powers.paste_permeability(porosity))
