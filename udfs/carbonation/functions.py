"""Worksheet functions for the fib Bulletin 34 carbonation model."""

from spanlife.core import InputError, carbonation
from spanlife.core.carbonation import resistance
from spanlife.core.carbonation.checks import MODEL
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.entries import Checked
from spanlife.udfs import goal
from spanlife.udfs.carbonation.depths import AGE, updated, years_left
from spanlife.udfs.goal import INPUTS_HELP, TARGET, TARGET_HELP, YEARS, YEARS_HELP
from spanlife.udfs.reading.arguments import Scalar, Spill, choice
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.input_table import read_model
from spanlife.udfs.registry import warned, worksheet_function

_RATIO = Scalar("w_c", resistance.RATIOS[0], resistance.RATIOS[-1], advice=", the table's range")
_STATISTIC = '"mean" (the default) or "sd".'
_HELP = {
    "inputs": INPUTS_HELP,
    "age": "A standing structure's age in years, when its depths were measured.",
    "depths": "Measured carbonated depths, in their heading's unit or else the cover row's.",
}


def _read(inputs: Cells, age: Cells, depths: Cells) -> Checked[carbonation.CarbonationInputs]:
    return warned(updated(read_model(inputs, MODEL), age, depths))


@worksheet_function(**_HELP, years=YEARS_HELP)
def CARB_BETA(inputs: Cells, years: Cells = 100, age: Cells = None, depths: Cells = None) -> Result:
    """Reliability index β against carbonation reaching the steel, by fib Bulletin 34.

    7 means 7 or more.
    """
    table, spill = _read(inputs, age, depths), Spill([(YEARS, years)], limit=goal.MAX_AGES)
    return spill.result(carbonation.carbonation_curve(table.inputs, spill.columns[0]).beta)


@worksheet_function(**_HELP, years=YEARS_HELP)
def CARB_PF(inputs: Cells, years: Cells = 100, age: Cells = None, depths: Cells = None) -> Result:
    """Probability that carbonation has reached the steel, as a fraction, by fib Bulletin 34."""
    table, spill = _read(inputs, age, depths), Spill([(YEARS, years)], limit=goal.MAX_AGES)
    return spill.result(carbonation.carbonation_curve(table.inputs, spill.columns[0]).pf)


@worksheet_function(**_HELP, years=YEARS_HELP, target_beta=TARGET_HELP)
def CARB_VERDICT(
    inputs: Cells,
    years: Cells = 100,
    target_beta: Cells = 1.3,
    age: Cells = None,
    depths: Cells = None,
) -> Result:
    """Says whether β against carbonation meets the target, or why that is doubtful."""
    table = _read(inputs, age, depths)
    spill = Spill([(YEARS, years), (TARGET, target_beta)], limit=goal.MAX_AGES)
    spill.columns[0] = spill.columns[0].clip(AGE.one(age))  # past its design life, judge today
    curve = carbonation.carbonation_curve(table.inputs, spill.columns[0])
    return goal.verdicts(spill, curve, table.warnings)


@worksheet_function(**_HELP, years=YEARS_HELP, statistic=_STATISTIC)
def CARB_DEPTH(
    inputs: Cells,
    years: Cells = 100,
    statistic: Cells = "mean",
    age: Cells = None,
    depths: Cells = None,
) -> Result:
    """Mean carbonated depth, or its standard deviation, in the cover row's unit."""
    table, spill = _read(inputs, age, depths), Spill([(YEARS, years)], limit=goal.MAX_AGES)
    wanted = choice(statistic, "statistic", ("mean", "sd"), "mean")
    depth = carbonation.carbonation_depth(table.inputs, spill.columns[0])
    return spill.result(getattr(depth, wanted) / table.rows[COVER.key].unit.scale)


@worksheet_function(**_HELP, target_beta=TARGET_HELP)
def CARB_LIFE(
    inputs: Cells, target_beta: Cells = 1.3, age: Cells = None, depths: Cells = None
) -> Result:
    """Years until β against carbonation falls to the target.

    Gives words instead if β starts below the target, or is still above it after 1,000 years.
    """
    table, spill = (
        _read(inputs, age, depths),
        Spill([(TARGET, target_beta)], limit=goal.MAX_SEARCHES),
    )
    return spill.each(lambda beta: goal.life_cell(carbonation.carbonation_life(table.inputs, beta)))


@worksheet_function(**_HELP, years=YEARS_HELP, target_beta=TARGET_HELP)
def CARB_COVER(
    inputs: Cells,
    years: Cells = 100,
    target_beta: Cells = 1.3,
    age: Cells = None,
    depths: Cells = None,
) -> Result:
    """Mean cover needed against carbonation, in the cover row's unit, its Std dev held.

    Gives words instead if the answer is not between 0.25 and 12 in.
    """
    table = _read(inputs, age, depths)
    unit = table.rows[COVER.key].unit
    spill = Spill([(YEARS, years), (TARGET, target_beta)], limit=goal.MAX_SEARCHES)
    return spill.each(
        lambda *aim: goal.design_cell(carbonation.carbonation_cover(table.inputs, *aim), unit)
    )


@worksheet_function(**_HELP, target_beta=TARGET_HELP)
def CARB_REMAINING(inputs: Cells, age: Cells, depths: Cells, target_beta: Cells = 1.3) -> Result:
    """Years left until β against carbonation falls to the target, once measured depths have
    updated the design, and the same by the design alone.
    """
    years, target = AGE.one(age), TARGET.one(target_beta)
    if not years:
        raise InputError("age is blank or 0. Enter the structure's age in years.")
    both = _read(inputs, age, depths).inputs, read_model(inputs, MODEL).inputs
    left = (years_left(carbonation.carbonation_life(each, target), years) for each in both)
    return [
        ["Remaining life", next(left)],
        ["Remaining life by the design", next(left)],
        ["β now", float(carbonation.carbonation_curve(both[0], [years]).beta[0])],
    ]


@worksheet_function(
    binder='"CEM I", "CEM I with fly ash" or "CEM III/B".',
    w_c="Equivalent water-cement ratio, 0.40 to 0.60.",
    statistic=_STATISTIC,
)
def CARB_RESISTANCE(binder: Cells, w_c: Cells, statistic: Cells = "mean") -> Result:
    """fib Bulletin 34's inverse carbonation resistance for an untested concrete, or its standard
    deviation, in 1e-11 (m²/s)/(kg/m³).
    """
    name = choice(binder, "binder", tuple(resistance.BY_BINDER))
    wanted = choice(statistic, "statistic", ("mean", "sd"), "mean")
    return Spill([(_RATIO, w_c)]).each(
        lambda ratio: (
            getattr(resistance.from_binder(name, ratio), wanted) / resistance.PUBLISHED_UNIT
        )
    )
