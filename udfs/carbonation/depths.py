"""Measured carbonated depths, with the design that they update."""

from spanlife.core.carbonation import CarbonationInputs
from spanlife.core.carbonation.standing import with_depths
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.entries import Checked
from spanlife.core.reliability.design import DesignValue
from spanlife.udfs import goal
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.measurements import measurements

AGE = Scalar("age", 0, 300, 0, advice=" years")
NO_AGE, NONE_LEFT = "No age is entered", "None: β is below the target now"


def updated(
    design: Checked[CarbonationInputs], age: Cells, depths: Cells
) -> Checked[CarbonationInputs]:
    years = AGE.one(age)
    if cells.is_absent(depths):
        return design
    read = measurements(depths, "Measured depths", design[COVER].unit)
    unit = read.unit or design[COVER].unit
    table = with_depths(design, years, read.values * unit.scale)
    return table.checked(table.inputs, read.warnings)


def years_left(life: DesignValue, age: float) -> float | str:
    if not age:
        return NO_AGE
    if life.outcome == "always met":
        return goal.life_cell(life)
    return life.value - age if life.outcome == "found" and life.value >= age else NONE_LEFT
