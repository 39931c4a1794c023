"""A comparison as tables, each with a header. The sheet's cells and the report both show these."""

import math
from collections.abc import Callable

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.cost import fib_comparison
from spanlife.core.cost.assessment import Goal, least_cost, share_in_words
from spanlife.core.cost.comparison import Assessed, Comparison
from spanlife.core.cost.life_cycle import KINDS
from spanlife.core.propagation.stages import FIXED
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.udfs.diffusion.initiation import NO_CORROSION, beta_cell
from spanlife.udfs.reading.cells import Grid

POINTS = 15
_PERCENTILES = (5, 10, 25, 50, 75, 90, 95)

SUMMARY = (
    "Alternative", "Life-cycle cost", "First cost", "Chance cheapest", "Corrosion starts (yr)",
    "Service life (yr)", "β at design life", "In the simulations",
)  # fmt: skip
COSTS = ("Alternative", *KINDS, "Total at mean inputs")
TIMELINE = (
    "Alternative",
    "Initiation",
    "To cracking",
    "To the limit",
    "Fixed period",
    "No corrosion",
)
FIB = (
    "Alternative", "β, Life-365 method", "β, fib", "Years, Life-365 method", "Years, fib",
    "Why they differ",
)  # fmt: skip


def years_or_over(years: float, horizon: float) -> float | str:
    """Short enough for a narrow column, and not to be taken for a number."""
    return float(years) if years <= horizon else f"Over {horizon:,.10g}"


def _percentile(values: Array, percent: float) -> float:
    """An order statistic, so that a life beyond the study period stays inf."""
    return float(np.percentile(values, percent, method="inverted_cdf"))


def answer(comparison: Comparison, goal: Goal) -> Grid:
    best, *others = (comparison.assessed[i] for i in comparison.ranking)
    chance = float(comparison.wins[comparison.ranking[0]].mean())
    betas = ((each.name, each.beta(goal.years)) for each in (best, *others))
    reliable = (name for name, beta in betas if beta.beyond >= 0 and beta.beta >= goal.target)
    return [
        ["Result", "Value"],
        ["Verdict", least_cost(comparison)],
        ["Least life-cycle cost", best.name],
        ["Its mean cost", best.mean_cost],
        [
            "Chance that it is the cheapest",
            chance if comparison.runs > 1 else "No input is uncertain",
        ],
        ["Next best", others[0].name if others else "None"],
        ["Mean saving over that", others[0].mean_cost - best.mean_cost if others else "None"],
        ["Cheapest shown to meet the target β", next(reliable, "None")],
    ]


def _how_sure(each: Assessed, comparison: Comparison) -> str:
    starts = each.simulated.initiation
    if comparison.runs == 1:
        return "" if math.isfinite(starts[0]) else NO_CORROSION
    if (never := float(np.isinf(starts).mean())) >= 0.5:
        return f"{NO_CORROSION} in {share_in_words(never)}"
    low, high = (_percentile(starts, percent) for percent in (5, 95))
    if math.isinf(high):
        return f"Corrosion starts after {low:.0f} years in 95%"
    return f"Corrosion starts at {low:.0f} to {high:.0f} years in 90%"


def summary(comparison: Comparison, goal: Goal) -> Grid:
    rows: Grid = [
        [
            each.name,
            each.mean_cost,
            float(each.simulated.first_cost.mean()),
            float(wins.mean()),
            years_or_over(each.at_means.onset[0], comparison.period),
            years_or_over(each.at_means.life[0], comparison.period),
            beta_cell(each.beta(goal.years)),
            _how_sure(each, comparison),
        ]
        for each, wins in zip(comparison.assessed, comparison.wins, strict=True)
    ]
    return [list(SUMMARY), *rows]


def costs(comparison: Comparison, goal: Goal) -> Grid:
    rows: Grid = [
        [
            each.name,
            *(float(each.simulated.costs[k].mean()) for k in KINDS),
            float(each.at_means.cost[0]),
        ]
        for each in comparison.assessed
    ]
    return [list(COSTS), *rows]


def timeline(comparison: Comparison, goal: Goal) -> Grid:
    """Lengths of bars. One that is free of corrosion throughout has a column of its own."""
    rows: Grid = [list(TIMELINE)]
    for each in comparison.assessed:
        start, stages = float(each.at_means.onset[0]), each.at_means.stages
        later = [float(stages.cracking), float(stages.to_limit), 0.0]
        if each.alternative.propagation == FIXED:
            later = [0.0, 0.0, float(stages.total)]
        lengths = [start, *later, 0.0] if math.isfinite(start) else [0.0] * 4 + [comparison.period]
        rows.append([each.name, *lengths])
    return rows


def _across(comparison: Comparison, first: str) -> Grid:
    return [[first, *(each.name for each in comparison.assessed)]]


def beta(comparison: Comparison, goal: Goal) -> Grid:
    """Blank where the simulations only bound β, since a chart would draw words as 0."""
    rows = _across(comparison, "Age (years)")
    for age in (comparison.period * np.arange(1, POINTS + 1) / POINTS).tolist():
        betas = (each.beta(age) for each in comparison.assessed)
        rows.append([age, *(None if each.beyond else each.beta for each in betas)])
    return rows


def cash_flow(comparison: Comparison, goal: Goal) -> Grid:
    """Mean present values, in up to 15 spans of whole years."""
    count = math.ceil(comparison.period)
    span, rows = math.ceil(count / POINTS), _across(comparison, "Years")
    for start in range(0, count, span):
        last = min(start + span, count) - 1
        paid = (
            float(each.simulated.yearly[start : last + 1].sum()) for each in comparison.assessed
        )
        rows.append([f"{start}–{last}" if span > 1 else float(start), *paid])
    return rows


def yearly(comparison: Comparison, goal: Goal) -> Grid:
    """Present values with every input at its mean, for each year in which something is paid."""
    paid = np.array([each.at_means.yearly for each in comparison.assessed]).T
    rows: Grid = [[float(year), *row.tolist()] for year, row in enumerate(paid) if row.any()]
    return _across(comparison, "Year") + rows


def _percentiles(comparison: Comparison, columns: list[Array], horizon: float) -> Grid:
    rows: Grid = [
        [float(p), *(years_or_over(_percentile(values, p), horizon) for values in columns)]
        for p in _PERCENTILES
    ]
    return _across(comparison, "Percentile") + rows


def life_percentiles(comparison: Comparison, goal: Goal) -> Grid:
    """Past the study period only some lives are known, so none is given."""
    return _percentiles(
        comparison, [each.simulated.life for each in comparison.assessed], comparison.period
    )


def cost_percentiles(comparison: Comparison, goal: Goal) -> Grid:
    return _percentiles(comparison, [each.simulated.cost for each in comparison.assessed], math.inf)


def fib(comparison: Comparison, goal: Goal) -> Grid:
    rows: Grid = [list(FIB)]
    for each in comparison.assessed:
        steps = each.steps_to_fib
        reason, way = (
            fib_comparison.main_reason(steps),
            "longer" if steps[-1] > steps[0] else "shorter",
        )
        why = f"Chiefly, {reason}, so its time is {way}" if reason else "At the means they agree"
        times = years_or_over(steps[0], MAX_YEARS), years_or_over(steps[-1], MAX_YEARS)
        rows.append(
            [
                each.name,
                beta_cell(each.beta(goal.years)),
                beta_cell(each.fib_beta(goal.years)),
                *times,
                why,
            ]
        )
    return rows


def fib_steps(comparison: Comparison, goal: Goal) -> Grid:
    labels = ("The Life-365 method", *fib_comparison.STEPS)
    rows: Grid = [
        [label, *(years_or_over(each.steps_to_fib[i], MAX_YEARS) for each in comparison.assessed)]
        for i, label in enumerate(labels)
    ]
    return _across(comparison, "Step") + rows


VIEWS: dict[str, Callable[[Comparison, Goal], Grid]] = {
    "summary": summary,
    "answer": answer,
    "costs": costs,
    "timeline": timeline,
    "beta": beta,
    "cash flow": cash_flow,
    "yearly": yearly,
    "life percentiles": life_percentiles,
    "cost percentiles": cost_percentiles,
    "fib": fib,
    "fib steps": fib_steps,
}
