"""One call for the whole assessment of a design against chloride."""

from dataclasses import dataclass

from spanlife.core.assessment import Assessment, assess_by
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.chloride.fib_design import cover_needed, largest_migration, service_life
from spanlife.core.chloride.fib_reliability import fib_curve
from spanlife.core.entries import Checked
from spanlife.core.reliability.design import DesignValue


@dataclass(frozen=True)
class ChlorideAssessment(Assessment):
    """An Assessment, with the largest mean migration coefficient in m²/s."""

    largest_migration: DesignValue


def assess(
    inputs: FibInputs | Checked[FibInputs], years: float = 100, target_beta: float = 1.3
) -> ChlorideAssessment:
    """The verdict with its doubts, β, the curve, the life, and the cover or concrete needed.

    Args:
        inputs: The design, in SI units.
        years: The design life.
        target_beta: The reliability index to be met then.

    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 19 to 22.
    """
    checked = MODEL.check(inputs)
    common = assess_by(checked, years, target_beta, fib_curve, service_life, cover_needed)
    largest = largest_migration(checked.inputs, years, target_beta)
    return ChlorideAssessment(**vars(common), largest_migration=largest)
