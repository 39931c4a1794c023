"""Worksheet functions for the start of corrosion, by the Life-365 method."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.diffusion import chloride_profile, initiation_years
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.assessment import betas_at
from spanlife.core.diffusion.checks import LifeTable
from spanlife.core.diffusion.sampling import SampledBeta
from spanlife.core.diffusion.solve import added_thickness, as_of
from spanlife.udfs import goal
from spanlife.udfs.diffusion.table import read_life_table
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function

HELPS = {
    "inputs": "The input table, with its header row: Parameter, Unit, Mean… Rows: w/cm, Fly ash, "
    "Slag, Silica fume, Cover, Thickness, Surface chloride, Build-up time, Critical chloride, and "
    "optional others.",
    "monthly_temperatures": "12 temperatures in a row or a column, from the first month of "
    "exposure. If blank, the table's Temperature row is used, or else 20 °C.",
    "units": 'For the temperatures: "SI" (°C, the default) or "US" (°F). Each row of a table has '
    "its own unit.",
}
REPAIRS_HELP = (
    "A table of repairs, one a row, headed Year (yr), Removal depth (mm), New thickness (mm), "
    "D28 (m²/s), Decay index, or with other units. A blank takes the input table's repair row."
)
NO_CORROSION = "No corrosion within the study period"
_MAX_PROFILES, _MAX_POINTS = 200, 10_000


def read(inputs: Cells, temperatures: Cells, units: Cells, repairs: Cells = None) -> LifeTable:
    table = read_life_table(inputs, temperatures, units, repairs)
    warn(table.warnings)
    return table


def no_corrosion(period: float) -> str:
    return f"{NO_CORROSION} of {period:,.10g} years"


def years_cell(years: float, period: float) -> float | str:
    return float(years) if math.isfinite(years) else no_corrosion(period)


def beta_cell(sampled: SampledBeta) -> float | str:
    """β, or words where the simulations only bound it."""
    if not sampled.beyond:
        return sampled.beta
    bound = math.trunc(10 * sampled.beta) / 10
    return f"{'Over' if sampled.beyond > 0 else 'Under'} {bound:.1f}".replace("-", "−")


@worksheet_function(**HELPS)
def INITIATION_YEARS(
    inputs: Cells, monthly_temperatures: Cells = None, units: Cells = "SI"
) -> Result:
    """Years until chloride starts corrosion, by the Life-365 method, with every input at its mean.

    Gives words instead if there is none within the table's Study period, or else 500 years.
    """
    table = read(inputs, monthly_temperatures, units)
    return years_cell(initiation_years(table.element, table.period)[0], table.period)


@worksheet_function(
    **HELPS,
    depths="Depths below the surface, in the Cover row's unit. A square column's run along its "
    "diagonal, measured from either face.",
    years="Ages in years. A column of depths and a row of ages make a table.",
    repairs=REPAIRS_HELP,
)
def INITIATION_PROFILE(
    inputs: Cells,
    depths: Cells,
    years: Cells,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
    repairs: Cells = None,
) -> Result:
    """Chloride at a depth and an age by the Life-365 method, in the Surface chloride row's unit.

    At a repair's own year, it is the chloride just before the repair.
    """
    table = read(inputs, monthly_temperatures, units, repairs)
    cover, element = table.given[rows.COVER], table.element
    unit = dict.fromkeys(("SI", "US"), (cover.unit.name, cover.unit.scale))
    depth = Scalar("depths", 0, rows.THICKNESS.highest, units=unit)
    spill = Spill([(depth, depths), (Scalar("years", 0, 1000), years)], limit=_MAX_POINTS)
    x, ages = spill.columns
    if len(distinct := np.unique(ages)) > _MAX_PROFILES:
        raise InputError(f"years holds {len(distinct):,} ages. Give at most {_MAX_PROFILES}.")
    chloride = np.zeros(len(x))
    for age in distinct.tolist():
        deepest = float(element.depth + added_thickness(as_of(element, age)))
        if (asked := x[ages == age]).max() > deepest * (1 + 1e-9):
            raise InputError(
                f"depths holds {cover.show(asked.max())}, beyond a slab's back or a column's "
                f"centre. Enter 0 to {cover.show(deepest)}."
            )
        chloride[ages == age] = chloride_profile(element, np.minimum(asked, deepest), age)
    return spill.result(chloride / table.given[rows.SURFACE].unit.scale)


def _betas(table: LifeTable, spill: Spill) -> list[SampledBeta]:
    betas, warnings = betas_at(table.inputs, spill.columns[0].tolist())
    warn(warnings)
    return betas


@worksheet_function(**HELPS, years=goal.YEARS_HELP, repairs=REPAIRS_HELP)
def INITIATION_BETA(
    inputs: Cells,
    years: Cells = 100,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
    repairs: Cells = None,
) -> Result:
    """Reliability index β against the start of corrosion, by the Life-365 method, from 16,384
    simulations, or 4,096 with repairs. Gives words instead if too few fall on one side.
    """
    table = read(inputs, monthly_temperatures, units, repairs)
    spill = Spill([(goal.YEARS, years)], limit=2000)
    return spill.result([beta_cell(each) for each in _betas(table, spill)])


@worksheet_function(**HELPS, years=goal.YEARS_HELP, repairs=REPAIRS_HELP)
def INITIATION_PF(
    inputs: Cells,
    years: Cells = 100,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
    repairs: Cells = None,
) -> Result:
    """Probability that corrosion has started, as a fraction, by the Life-365 method, from 16,384
    simulations, or 4,096 with repairs.
    """
    table = read(inputs, monthly_temperatures, units, repairs)
    spill = Spill([(goal.YEARS, years)], limit=2000)
    return spill.result([each.pf for each in _betas(table, spill)])
