"""Worksheet functions for the properties of a portland-cement concrete, from its mix."""

import math
from collections.abc import Callable

from spanlife.core import InputError, mix
from spanlife.core.arrays import Values
from spanlife.core.mix import pores
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

_PERCENT = dict.fromkeys(("SI", "US"), ("%", 1.0))
W_CM = Scalar("w_cm", 0.25, 0.8)
K2O = Scalar("k2o_pct", 0, 3, units=_PERCENT, advice=" of the cement's mass")
NA2O = Scalar("na2o_pct", 0, 3, units=_PERCENT, advice=" of the cement's mass")
PASTE = Scalar("paste_pct", 10, 60, units=_PERCENT, advice=" of the concrete's volume")
HYDRATION = Scalar("hydration", 0, 1, math.nan)
RESISTIVITY = Scalar("resistivity", 0.5, 1000, advice=" kΩ·cm")
CONDUCTIVITY = Scalar("conductivity", 1, 40, advice=" S/m")
IONS = "K", "Na", "SO4", "OH"
_W_CM_HELP = "Water-cement ratio."


def pore_solution_rows(k2o: float, na2o: float, w_cm: float) -> tuple[Grid, list[str]]:
    """The rows, and any warning."""
    solution = mix.pore_solution(k2o, na2o, w_cm)
    ions = solution.potassium, solution.sodium, solution.sulfate, solution.hydroxide
    rows: Grid = [[n, float(c)] for n, c in zip(IONS, ions, strict=True)]
    alkali = na2o + 0.658 * k2o
    warning = (
        f"The cement's alkali is {alkali:.3g}% as Na₂O, outside the usual 0.1 to 1.5%. Enter the "
        "oxides in percent, as plain numbers: 1.18, not 0.0118."
    )
    return rows, ([warning] if not 0.1 <= alkali <= 1.5 else [])


@worksheet_function(
    k2o_pct="K₂O, in percent of the cement's mass.",
    na2o_pct="Na₂O, in percent of the cement's mass.",
    w_cm=_W_CM_HELP,
)
def PORE_SOLUTION(k2o_pct: Cells, na2o_pct: Cells, w_cm: Cells) -> Result:
    """K, Na, SO4 and OH in the pore solution of a mature portland-cement paste, in mol/kg, by
    Taylor's model (Snyder 2003). Given ranges, there is a column for each mix.
    """
    spill = Spill([(K2O, k2o_pct), (NA2O, na2o_pct), (W_CM, w_cm)], limit=10_000)
    return _side_by_side(spill, pore_solution_rows)


def _side_by_side(spill: Spill, compute: Callable[..., tuple[Grid, list[str]]]) -> Grid:
    """A blank mix keeps its column, so that those after it stay in line with their inputs."""
    mixes = [compute(*each) for each in zip(*spill.columns, strict=True)]
    if not mixes:
        raise InputError("The ranges are blank. Enter at least one mix.")
    warn([warning for _, warnings in mixes for warning in warnings][:5])
    return [
        [same[0][0], *spill.in_line([value for _, value in same])]
        for same in zip(*(rows for rows, _ in mixes), strict=True)
    ]


def mix_rows(w_cm: float, paste_pct: float, hydration: float) -> tuple[Grid, list[str]]:
    """The rows, and any warning. A hydration of NaN is that of an old structure."""
    greatest = float(mix.greatest_hydration(w_cm))
    if hydration > greatest + 1e-9:
        raise InputError(
            f"The hydration is {hydration:g}, more than a w/cm of {w_cm:g} has water for. "
            f"Enter at most {greatest:.3g}."
        )
    hydration = min(pores.MATURE_HYDRATION, greatest) if math.isnan(hydration) else hydration
    porosity = float(mix.capillary_porosity(w_cm, hydration))
    factor = float(mix.formation_factor(porosity, paste_pct / 100))
    values: dict[str, Values] = {
        "Capillary porosity": porosity,
        "Formation factor": factor,
        "Permeability (m²)": mix.permeability(w_cm),
        "Portlandite (mol/kg)": mix.portlandite(w_cm),
        "Paste formation factor": mix.paste_formation_factor(porosity),
        "Effective diffusion coefficient (m²/s)": pores.CHLORIDE_IN_WATER / factor,
        "Hydration": hydration,
        "Std dev of log10 formation factor": pores.FORMATION_FACTOR_LOG10_SD,
        "Std dev of log10 permeability": pores.PERMEABILITY_LOG10_SD,
    }
    warning = (
        f"At a w/cm of {w_cm:g} not all the cement can hydrate, so the portlandite, which assumes "
        "that it does, is too high."
    )
    return [[label, float(value)] for label, value in values.items()], (
        [warning] if greatest < 1 else []
    )


@worksheet_function(
    w_cm=_W_CM_HELP,
    paste_pct="Cement and water, in percent of the concrete's volume.",
    hydration="Degree of hydration, 0 to 1. The default is 0.9, or 2.5 × w_cm if that is less.",
)
def MIX_PROPERTIES(w_cm: Cells, paste_pct: Cells, hydration: Cells = None) -> Result:
    """Estimates of the paste's capillary porosity, and of the formation factor, permeability and
    portlandite of a portland-cement concrete (Snyder 2003). Measured values are better.
    """
    spill = Spill([(W_CM, w_cm), (PASTE, paste_pct), (HYDRATION, hydration)], limit=10_000)
    return _side_by_side(spill, mix_rows)


def measured_factor(resistivity: float, conductivity: float) -> float:
    return float(mix.measured_formation_factor(10 * resistivity, conductivity))


@worksheet_function(
    resistivity="Of the saturated concrete, in kΩ·cm.",
    conductivity="Of its pore solution, in S/m: typically 10 to 20 for portland cement.",
)
def FORMATION_FACTOR(resistivity: Cells, conductivity: Cells) -> Result:
    """The measured formation factor: the pore solution's conductivity over the concrete's."""
    return Spill([(RESISTIVITY, resistivity), (CONDUCTIVITY, conductivity)]).each(measured_factor)
