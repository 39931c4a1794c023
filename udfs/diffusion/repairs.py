"""Worksheet functions for repairs: the life that they give, and when to make them."""

from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.cost import parameters as prices
from spanlife.core.cost.alternatives import require_price
from spanlife.core.cost.schedule import MOST_REPAIRS, Plan, search_for
from spanlife.core.diffusion import initiation_years
from spanlife.core.diffusion.checks import LifeTable, late_repairs
from spanlife.core.diffusion.repairs import StatedRepair, check_depths, stated_repair
from spanlife.udfs.diffusion import repair_table
from spanlife.udfs.diffusion.initiation import HELPS, REPAIRS_HELP, read, years_cell
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

NOT_NEEDED = "No repair is needed"
_TARGET = Scalar("target_years", 1, 500)
_TARGET_HELP = "The age up to which the bar must stay free of corrosion, 1 to 500 years."
_MAX_OPTIONS = 6


def latest_cell(plan: Plan | None) -> float | str:
    if plan is None:
        return "None: one such repair is not enough"
    return float(plan.schedule[0][0]) if plan.schedule else NOT_NEEDED


def _options(table: LifeTable, given: Cells, most: int) -> list[StatedRepair]:
    records, warnings = repair_table.repair_records(given), list[str]()
    if len(records) > most:
        raise InputError(f"Repairs has {len(records)} rows. Give at most {most}.")
    options = [
        stated_repair(repair_table.repair_row(r, False), table.given, warnings) for r in records
    ]
    options = options or [stated_repair(None, table.given, warnings)]
    for option in options:
        check_depths([option], table.given)
    warn(warnings)
    return options


@worksheet_function(**HELPS, repairs=REPAIRS_HELP)
def REPAIR_LIFE(
    inputs: Cells, repairs: Cells, monthly_temperatures: Cells = None, units: Cells = "SI"
) -> Result:
    """Age at which corrosion first starts in a repaired element, with every input at its mean.

    Gives words instead if there is none within the table's Study period, or else 500 years.
    """
    table = read(inputs, monthly_temperatures, units, repairs)
    if not table.inputs.repairs:
        warn(["No repairs are given, so this is the life without any."])
    years = float(initiation_years(table.element, table.period)[0])
    warn(late_repairs(table.inputs, years, table.period))
    return years_cell(years, table.period)


@worksheet_function(
    **HELPS,
    target_years=_TARGET_HELP,
    repair="A header and one row, as for REPAIR_LIFE but with no Year. If blank, the input "
    "table's repair rows are used.",
)
def REPAIR_LATEST(
    inputs: Cells,
    target_years: Cells,
    repair: Cells = None,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """The last whole year in which one repair keeps the bar free of corrosion to the target age.

    Gives words instead if none is needed, or if one is not enough.
    """
    table = read(inputs, monthly_temperatures, units)
    kinds = [option.planned for option in _options(table, repair, 1)]
    spill = Spill([(_TARGET, target_years)], limit=50)
    return spill.each(lambda target: latest_cell(search_for(table.inputs, kinds, target).latest()))


@worksheet_function(
    **HELPS,
    target_years=_TARGET_HELP,
    options="Up to six kinds of repair, as for REPAIR_LIFE but with a Price ($/m² or $/ft²) and "
    "no Year. If blank, the input table's repair rows are used.",
)
def REPAIR_SCHEDULE(
    inputs: Cells,
    target_years: Cells,
    options: Cells = None,
    monthly_temperatures: Cells = None,
    units: Cells = "SI",
) -> Result:
    """The cheapest schedule found that keeps the bar free of corrosion to the target age: rows of
    year, option number and present cost for each unit of area, then a total; or words.
    """
    table = read(inputs, monthly_temperatures, units)
    kinds = _options(table, options, _MAX_OPTIONS)
    for kind in kinds:
        require_price(kind)
    warn(
        f"There is no {p.label}, so {prices.USUAL[p]:g}% is used."
        for p in prices.RATES
        if not table.given.has(p)
    )
    rates = tuple((p.key, table.given[p].distribution) for p in prices.RATES if table.given.has(p))
    design = replace(table.inputs, stated=(*table.inputs.stated, *rates))
    plan = search_for(design, [k.planned for k in kinds], _TARGET.one(target_years)).cheapest()
    if plan is None:
        return f"None: no schedule of up to {MOST_REPAIRS} repairs was found to be enough"
    if not plan.schedule:
        return NOT_NEEDED
    unit = kinds[0].given[prices.REPAIR_PRICE].unit
    steps: Grid = [
        [float(year), option + 1.0, cost / unit.scale]
        for (year, option), cost in zip(plan.schedule, plan.costs, strict=True)
    ]
    header = ["Year", "Option", f"Present cost ({unit.name})"]
    return [header, *steps, ["Total", None, sum(plan.costs) / unit.scale]]
