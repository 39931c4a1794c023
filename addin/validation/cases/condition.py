"""Condition ratings."""

import math
from typing import Any

from spanlife.addin.validation.check import Check
from spanlife.udfs import MARKOV_FIT, MARKOV_FORECAST, MARKOV_YEARS, RATING_FIT, RATING_YEARS
from spanlife.udfs.reading.cells import Grid, grid

SUBJECT = "Condition ratings"
BEFORE, AFTER = [7.0] * 100, [7.0] * 81 + [6.0] * 19
MATRIX: Grid = [[None, 7, 6, 5], [7, 0.9, 0.1, 0], [6, 0, 0.8, 0.2], [5, 0, 0, 1]]
AGES = [5.0 * step for step in range(13)]
LINES = [
    9 - 0.08 * min(t, 25) - 0.02 * min(max(t - 25, 0), 20) - 0.1 * max(t - 45, 0) for t in AGES
]
_CUBIC = [9 - 3 * (t / 50) ** 3 - 0.06 * t for t in AGES[:11]]
_FORM = "Closed form"


def _stays(step_years: float) -> Any:
    return grid(MARKOV_FIT(BEFORE, AFTER, step_years), "MARKOV_FIT")[1][1]


CHECKS = (
    Check("Chance of staying a year, when 81% stay for two", _FORM, 0.9, 1e-6, lambda: _stays(2)),
    Check("When 81% stay for 18 months", _FORM, math.pow(0.81, 2 / 3), 1e-6, lambda: _stays(1.5)),
    Check(
        "Expected rating in two years",
        _FORM,
        7 * 0.81 + 6 * 0.17 + 5 * 0.02,
        1e-9,
        lambda: MARKOV_FORECAST(MATRIX, 7, 2),
    ),
    Check(
        "Mean years from 7 to 5", _FORM, 1 / 0.1 + 1 / 0.2, 1e-9, lambda: MARKOV_YEARS(MATRIX, 7, 5)
    ),
    Check(
        "Age at rating 3, from points on a cubic",
        _FORM,
        50,
        1e-6,
        lambda: RATING_YEARS(RATING_FIT(AGES[:11], _CUBIC)),
    ),
    Check(
        "Age at rating 6, from points on three lines",
        _FORM,
        51,
        1e-6,
        lambda: RATING_YEARS(RATING_FIT(AGES, LINES, "piecewise"), 6),
    ),
)
