"""The design life and the target β, and the answers about them that every model words alike."""

from collections.abc import Sequence

from spanlife.core.reliability.curve import MAX_YEARS, BetaCurve
from spanlife.core.reliability.design import MAX_TARGET, DesignValue
from spanlife.core.units import Unit
from spanlife.core.verdict import on_beta
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Result

YEARS = Scalar("years", 0, MAX_YEARS, 100)
TARGET = Scalar("target_beta", -MAX_TARGET, MAX_TARGET, 1.3)
MAX_AGES = 20_000
MAX_SEARCHES = 1_000

INPUTS_HELP = "The input table, with its header row: Parameter, Unit, Distribution, Mean, Std dev…"
YEARS_HELP = "Age in years, 0 to 1,000. The default is 100."
TARGET_HELP = "The reliability index to be met, −5 to 5. The default is 1.3."


def verdicts(spill: Spill, curve: BetaCurve, warnings: Sequence[str]) -> Result:
    """The verdict in words at each age of a curve. `spill` holds those ages, and the targets."""
    each = zip(curve.beta, curve.error, *spill.columns, strict=True)
    return spill.result([on_beta(*entry).given(warnings).words for entry in each])


def life_cell(life: DesignValue) -> float | str:
    """Years, or words where there is no such number."""
    if life.outcome == "always met":
        return f"More than {life.value:,.0f} years"
    return life.value if life.outcome == "found" else "None: β is below the target from the start"


def design_cell(design: DesignValue, unit: Unit) -> float | str:
    """A cover or a migration coefficient in `unit`, or words where there is no such number."""
    value = unit.from_solver(design.value)
    if design.outcome == "found":
        return value
    if design.outcome == "always met":
        return f"Any: even {unit.show(value, 4)} meets the target"
    return f"None: even {unit.show(value, 4)} does not meet the target"
