"""Worksheet functions for the sensitivity of any model that has an input table."""

from spanlife.core.changes import HOLDS, Change
from spanlife.core.sensitivity import variance
from spanlife.core.sensitivity.one_at_a_time import bars_of
from spanlife.udfs.goal import MAX_SEARCHES
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill, choice
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function
from spanlife.udfs.sensitivity import drivers
from spanlife.udfs.sensitivity.levels import LEVELS_HELP, USUAL_LEVELS, read_levels
from spanlife.udfs.sensitivity.study import HELPS, read_study

_MEANS = Scalar("means", -1e30, 1e30)


@worksheet_function(**HELPS)
def SENS_IMPORTANCE(
    inputs: Cells, years: Cells = None, monthly_temperatures: Cells = None, units: Cells = "SI"
) -> Result:
    """FORM's importance factor α for each random input, largest first.

    α is positive where a larger value brings failure nearer, and the squares add up to 1.
    """
    study = read_study(inputs, years, monthly_temperatures, units)
    table, _, doubts = drivers.importance_grid(study)
    warn((*study.base.warnings, *doubts))
    return table


@worksheet_function(
    **HELPS,
    quantity='"margin" (the default), for the margin against failure, or "failure", for whether '
    "it fails.",
)
def SENS_SOBOL(
    inputs: Cells,
    years: Cells = None,
    quantity: Cells = "margin",
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """Sobol indices of each random input: the share of the variance that it causes alone (first
    order) and with the others (total), and their standard error.
    """
    study = read_study(inputs, years, monthly_temperatures, units)
    indices = variance.sobol(
        study, choice(quantity, "quantity", variance.QUANTITIES, variance.MARGIN)
    )
    warn((*study.warnings, *indices.warnings))
    return drivers.sobol_grid(study, indices)


@worksheet_function(
    **HELPS,
    parameter='The row to vary, such as "Cover".',
    means="The means to try, in that row's unit: one, or a range of up to 1,000.",
    hold='"Std dev" or "CoV". The default is the CoV for a diffusion coefficient, a surface '
    "chloride or a row given by its CoV, and otherwise the Std dev.",
)
def SENS_SWEEP(
    inputs: Cells,
    parameter: Cells,
    means: Cells,
    years: Cells = None,
    hold: Cells = None,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """The model's answer, β or a life in years, as one input's mean moves and the others stay."""
    study = read_study(inputs, years, monthly_temperatures, units)
    row = study.row(cells.word(parameter, "parameter"), "parameter")
    held = study.hold(row, choice(hold, "hold", HOLDS) if cells.word(hold, "hold") else "")
    spill = Spill([(_MEANS, means)], limit=MAX_SEARCHES)
    answers = spill.each(lambda mean: study.answer(Change(row, mean, held)))
    warn(study.warnings)
    return answers


@worksheet_function(
    **HELPS,
    levels=f"{LEVELS_HELP} The default is every input, at {USUAL_LEVELS}.",
)
def SENS_TORNADO(
    inputs: Cells,
    levels: Cells = None,
    years: Cells = None,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """The table behind a tornado chart: the model's answer with each input's mean in turn at a low
    and a high level, the widest swing first.
    """
    study = read_study(inputs, years, monthly_temperatures, units)
    bars = bars_of(study, read_levels(study, levels))
    warn(study.warnings)
    return drivers.tornado_grid(study, bars)
