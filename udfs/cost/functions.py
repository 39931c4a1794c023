"""The worksheet function that compares alternatives by life-cycle cost."""

import math
from collections.abc import Iterator

from spanlife.core.chloride.fib_parameters import LEAST_SCATTER
from spanlife.core.cost.comparison import Comparison
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.sampling import standard_error
from spanlife.core.names import quoted
from spanlife.core.verdict import Unsettled, Verdict, beta_goal, close_call, on_goal
from spanlife.udfs.cost import views
from spanlife.udfs.cost.study import SIMULATIONS, Study, by_alternative, read_study
from spanlife.udfs.cost.views import VIEWS, Goal
from spanlife.udfs.diffusion.initiation import HELPS, REPAIRS_HELP
from spanlife.udfs.diffusion.table import late_repairs
from spanlife.udfs.goal import TARGET, TARGET_HELP
from spanlife.udfs.reading.arguments import Scalar, choice
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function

_YEARS = Scalar("years", 1, 1000, math.nan)
_USUAL_LIFE = 100.0
_VERDICT = "verdict"


def doubts(found: Comparison) -> Iterator[str]:
    """What only the results can show."""
    yield from by_alternative(
        {
            each.name: list(
                late_repairs(each.alternative.design, each.at_means.initiation[0], found.period)
            )
            for each in found.assessed
        }
    )
    best, *others = found.ranking
    if not others or found.tied(best, others[0]):
        return
    first, second = found.assessed[best], found.assessed[others[0]]
    saving = second.simulated.cost - first.simulated.cost
    if saving.mean() < 2 * standard_error(saving):
        yield Unsettled(
            f"{quoted(first.name)} and {quoted(second.name)} cost the same, within the sampling "
            "error. Take more simulations, or choose on other grounds."
        )
    chances = found.wins.mean(axis=1)
    if chances.max() > chances[best]:
        yield (
            f"{quoted(first.name)} has the least mean cost, but "
            f"{quoted(found.assessed[int(chances.argmax())].name)} is the cheapest more often. "
            "Choose between them on other grounds."
        )


def comparison_verdict(study: Study, found: Comparison, goal: Goal) -> Verdict:
    """On the cheapest alternative, and whether it meets the target β."""
    best = found.ranking[0]
    beta = found.assessed[best].beta(goal.years)
    verdict = on_goal(
        beta.beta >= goal.target,
        f"{beta_goal(goal.target, goal.years)} if the cheapest is built. {views.verdict(found)}",
    )
    warnings = [*study.warnings, *doubts(found)]
    warnings += close_call(beta.beta, 2 * beta.error, goal.target)
    if beta.beyond * (goal.target - beta.beta) > 0:
        warnings.append(Unsettled("The simulations are too few for this target β. Take more."))
    for row in (rows.COVER, rows.SURFACE):
        entry, least = study.given[best][row], LEAST_SCATTER[row.key]
        if verdict.meets and least.doubts(entry.distribution):
            warnings.append(
                f"{entry.place}: it has little or no scatter, which flatters β. Give it a "
                f"distribution and a Std dev; usual is {least.usual}."
            )
    return verdict.given(warnings)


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
    found = study.compared(SIMULATIONS.one(simulations))
    warn((*study.warnings, *doubts(found)))
    if wanted == _VERDICT:
        return comparison_verdict(study, found, goal).words
    return VIEWS[wanted](found, goal)
