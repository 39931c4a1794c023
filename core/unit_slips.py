"""Warning of a value that was given to the solver in some other unit than its own."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Values
from spanlife.core.errors import ModelWarning


@dataclass(frozen=True)
class Expected:
    """A value outside `low` to `high` was probably given in `mistaken`."""

    unit: str
    mistaken: str
    low: float
    high: float


COVER = Expected("m", "mm or inches", 0, 0.5)
CONVECTION_ZONE = Expected("m", "mm or inches", 0, 0.2)
EXPONENT = Expected("fractions", "percent", -1, 2)
KELVIN = Expected("K", "°C or °F", 200, 400)
DIFFUSIVITY = Expected("m²/s", "1e-12 m²/s, in²/s or in²/yr", 0, 1e-9)


def warn_of_slips(means: Mapping[str, tuple[Values, Expected]]) -> None:
    """`means` holds each input's mean, or means, by its name."""
    for name, (given, expected) in means.items():
        if isinstance(given, float | int):  # much the quicker way, for a single β
            low = high = float(given)
        elif np.size(given):
            low, high = float(np.min(given)), float(np.max(given))
        else:
            continue
        if expected.low <= low and high <= expected.high:
            continue
        warnings.warn(
            f"{name} is {high if high > expected.high else low:g}, but the solver works in "
            f"{expected.unit}. Was it given in {expected.mistaken}? Convert it to {expected.unit}.",
            ModelWarning,
            stacklevel=4,
        )
