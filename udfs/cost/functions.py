"""The worksheet function that compares alternatives by life-cycle cost."""

import math

from spanlife.core.cost.assessment import Goal, comparison_verdict, doubts
from spanlife.udfs.cost.study import SIMULATIONS, read_study
from spanlife.udfs.cost.views import VIEWS
from spanlife.udfs.diffusion.initiation import HELPS, REPAIRS_HELP
from spanlife.udfs.goal import TARGET, TARGET_HELP
from spanlife.udfs.reading.arguments import Scalar, choice
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function

_YEARS = Scalar("years", 1, 1000, math.nan)
_USUAL_LIFE = 100.0
_VERDICT = "verdict"


@worksheet_function(
    **HELPS,
    alternatives="Up to six rows under a header: Alternative, then any of the input table's "
    "parameters, with its unit, as in Cover (in). A blank cell takes the input table's value.",
    repairs=f"{REPAIRS_HELP} Add columns for the Alternative and the Price ($/m²).",
    table=f"Which table to give: {', '.join(VIEWS)}. The default is summary. "
    f"Or {_VERDICT}, for one cell.",
    years="The design life, at which β is read. The default is 100, or the study period if less.",
    target_beta=TARGET_HELP,
    simulations="256 to 16,384, rounded up to a power of two. The default is 2,048.",
)
def LCC_COMPARE(
    inputs: Cells,
    alternatives: Cells = None,
    repairs: Cells = None,
    monthly_temperatures: Cells = None,
    table: Cells = "summary",
    years: Cells = None,
    target_beta: Cells = 1.3,
    simulations: Cells = 2048,
    units: Cells = "SI",
) -> Result:
    """Compares up to six alternatives by the Life-365 method: life, life-cycle cost, the chance
    that each is the cheapest, and the fib result beside it. Gives a table with a header.
    """
    wanted = choice(table, "table", (*VIEWS, _VERDICT), "summary")
    study = read_study(inputs, alternatives, repairs, monthly_temperatures, units)
    life = _YEARS.one(years)
    life = min(_USUAL_LIFE, study.period) if math.isnan(life) else life
    study.require_within(life)
    goal = Goal(life, TARGET.one(target_beta))
    comparison = study.compared(SIMULATIONS.one(simulations))
    warn((*study.warnings, *doubts(comparison)))
    if wanted == _VERDICT:
        return comparison_verdict(study, comparison, goal).words
    return VIEWS[wanted](comparison, goal)
