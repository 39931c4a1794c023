"""One call for the whole assessment of a design against carbonation."""

from collections.abc import Sequence

from spanlife.core.assessment import Assessment, assess_by
from spanlife.core.carbonation.checks import MODEL
from spanlife.core.carbonation.model import CarbonationInputs
from spanlife.core.carbonation.reliability import (
    carbonation_cover,
    carbonation_curve,
    carbonation_life,
)
from spanlife.core.carbonation.standing import with_depths
from spanlife.core.entries import Checked


def assess(
    inputs: CarbonationInputs | Checked[CarbonationInputs],
    years: float = 100,
    target_beta: float = 1.3,
    age: float = 0,
    depths: Sequence[float] = (),
) -> Assessment:
    """The verdict with its doubts, β, the curve, the life and the cover needed.

    Args:
        inputs: The design, in SI units.
        years: The design life.
        target_beta: The reliability index to be met then.
        age: Of a standing structure, in years. Past its design life, it is judged on today.
        depths: Carbonated depths in m, measured at that age.

    Source: fib Bulletin 34, as in Khan and Alhasan (2023), Eqs. 23 to 26.
    """
    functions = carbonation_curve, carbonation_life, carbonation_cover
    checked = with_depths(MODEL.check(inputs), age, depths)
    return assess_by(checked, max(years, age), target_beta, *functions)
