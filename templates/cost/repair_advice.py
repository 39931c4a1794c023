"""The report's table of repairs that would keep each alternative free of corrosion."""

from typing import Any

from spanlife.core import InputError
from spanlife.core.cost.alternatives import Study, require_price
from spanlife.core.cost.life_cycle import Alternative
from spanlife.core.cost.parameters import AREA
from spanlife.core.cost.schedule import search_for
from spanlife.core.diffusion.design import PlannedRepair
from spanlife.core.diffusion.repairs import check_depths, stated_repair
from spanlife.core.entries import Entries
from spanlife.templates import forms
from spanlife.templates.cost.display import MONEY
from spanlife.udfs.diffusion.repairs import NOT_NEEDED, latest_cell

_MOST_KINDS = 4


def _kinds(alternative: Alternative, given: Entries) -> dict[Any, str]:
    """The repairs on offer, each with what to call it: the input table's, then those planned."""
    planned = {
        each.stated: f"as planned for year {each.year:g}" for each in alternative.design.repairs
    }
    try:
        common = stated_repair(None, given, [])
        require_price(common)
        check_depths([common], given)
    except InputError:
        if not planned:
            raise
        return planned
    planned.pop(common.planned.stated, None)
    return {common.planned.stated: "", **planned}


def _row(alternative: Alternative, given: Entries, years: float) -> tuple[Any, ...]:
    try:
        stated, names = zip(*list(_kinds(alternative, given).items())[:_MOST_KINDS], strict=True)
    except InputError as error:
        return alternative.name, None, None, f"Not searched. {error}"
    search = search_for(alternative.design, [PlannedRepair(0, each) for each in stated], years)
    plan = search.cheapest()
    if plan and not plan.schedule:
        return alternative.name, None, None, NOT_NEEDED
    latest = latest_cell(search.latest())
    latest = latest if isinstance(latest, float) else "One is not enough"
    if plan is None:
        return alternative.name, latest, None, "No schedule was found to be enough"
    steps = (
        f"year {year} ({names[kind]})" if names[kind] else f"year {year}"
        for year, kind in plan.schedule
    )
    return (
        alternative.name,
        latest,
        given.mean(AREA) * sum(plan.costs),
        f"Repair in {', '.join(steps)}",
    )


def repair_advice(study: Study, years: float) -> forms.Table:
    return forms.Table(
        "repair_advice",
        f"Repairs that keep the steel free of corrosion for {years:g} years",
        (
            "Alternative",
            "Latest year for one repair",
            "Cost of the schedule",
            "Cheapest schedule found",
        ),
        [_row(*each, years) for each in zip(study.alternatives, study.given, strict=True)],
        ("@", "0", MONEY, "@"),
        "With every input at its mean, so about an even chance. The repair is that of the common "
        "inputs, unless noted, and takes the place of any that are planned. To see how sure a "
        "schedule is, enter it as planned repairs.",
    )
