"""A standing structure: the carbonation model restated to pass through the measured depths.

The depths have seen the concrete, its curing and its weather. So they take the place of all of
those, and the design keeps only its cover, the pace at which the depth grows, and a small weight.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.carbonation import terms
from spanlife.core.carbonation.model import CarbonationInputs, carbonated_depth
from spanlife.core.carbonation.reliability import carbonation_depth
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.entries import Checked
from spanlife.core.errors import InputError
from spanlife.core.field_data.conjugate import SCATTER_DOF, Belief
from spanlife.core.reliability import Lognormal
from spanlife.core.verdict import Note, Unsettled

WEIGHT = 0.1  # of the design's mean depth, in readings
_LEAST_COV = 0.25  # that is expected of depths, whatever the design's
_SHALLOWEST = 0.0005  # m; a phenolphthalein test resolves no less
_FEWEST = 5
_WORTH_SAYING, _UNLIKELY = 1.15, 3.0  # ratios of the measured depth to the design's


def with_depths(
    design: Checked[CarbonationInputs], age: float, depths: Sequence[float] | Array
) -> Checked[CarbonationInputs]:
    """`depths` are in m, and were measured at `age` years."""
    measured = np.ravel(np.asarray(depths, float))
    if not len(measured):
        return design
    if not age > 0:
        raise InputError("Depths are measured, but not at what age. Enter the structure's age.")
    if not ((measured >= 0) & (measured <= COVER.highest)).all():
        raise InputError(
            "A measured depth is negative, or over 12 in (305 mm). Correct it, or give the unit in "
            'its heading: "Carbonation depth (mm)".'
        )
    inputs, expected = _restated(design.inputs, age, measured.tobytes())
    warnings = (*_doubts(design, measured, expected), *design.warnings)
    return replace(design, inputs=inputs, warnings=warnings)


@lru_cache(maxsize=4)
def _restated(
    design: CarbonationInputs, age: float, read: bytes
) -> tuple[CarbonationInputs, float]:
    """And the mean depth that the design expects."""
    measured, depth = np.frombuffer(read), carbonation_depth(design, [age])
    expected, mean = float(depth.mean[0]), max(float(measured.mean()), _SHALLOWEST)
    if expected < 1e-3 * _SHALLOWEST:
        raise InputError(
            "The design expects no carbonation at all, so there is nothing to update. Check the "
            "relative humidity."
        )
    cov = max(float(depth.sd[0]) / expected, _LEAST_COV)
    scatter = (cov * mean) ** 2 * (SCATTER_DOF - 2) / SCATTER_DOF
    posterior = Belief(expected, WEIGHT, scatter, SCATTER_DOF).given(measured)
    centre = max(posterior.centre, mean)  # the design never makes the depths shallower
    fixed = {name: each.mean for name, each in vars(design).items()}
    pace = terms.wetting_variable(design).mean
    fixed |= {"time_of_wetness": pace, "driving_rain": 1.0, "weather_exponent": 1.0}
    fixed |= {"humidity": 65.0, "model_factor": 1.0}
    plain = float(carbonated_depth(age, **{name: np.array(value) for name, value in fixed.items()}))
    factor = Lognormal(centre / plain, math.sqrt(posterior.variance) / plain)
    return CarbonationInputs(**{**fixed, "cover": design.cover, "model_factor": factor}), expected


def _doubts(design: Checked[CarbonationInputs], measured: Array, expected: float) -> Iterator[str]:
    cover, mean = design[COVER], float(measured.mean())
    words = (
        f"The measured depths average {cover.show(mean, 3)}, where the design expects "
        f"{cover.show(expected, 3)}"
    )
    ratio = max(mean, _SHALLOWEST) / expected
    if not 1 / _UNLIKELY <= ratio <= _UNLIKELY:
        yield Unsettled(f"{words}. Check their unit and the age, and then the design's inputs.")
    elif not 1 / _WORTH_SAYING <= ratio <= _WORTH_SAYING:
        yield Note(f"{words}. The measurements overrule it.")
    if measured.max() >= cover.mean:
        yield (
            f"A measured depth of {cover.show(float(measured.max()), 3)} has reached the mean "
            "cover. Expose a bar there, and assess that zone apart."
        )
    if len(measured) < _FEWEST:
        yield f"There are only {len(measured)} measured depth(s). Take {_FEWEST} or more."
