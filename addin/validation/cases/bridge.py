"""The rapid tests of a bridge's mixes."""

import math

from spanlife.addin.validation.check import Check
from spanlife.udfs import RAPID_TEST
from spanlife.udfs.reading.cells import Grid, grid

SUBJECT = "Rapid tests"
_ON_A_LINE: Grid = [
    ["Migration coefficient (1e-12 m²/s)", "Charge (coulombs)"],
    *([charge / 200, charge] for charge in (500, 1000, 2000, 3000, 4000)),
]


def _row(number: int, charge: float | None, resistivity: float | None, pairs: Grid | None) -> float:
    return float(grid(RAPID_TEST(charge, resistivity, 0.4, pairs), "The result")[number][1])


CHECKS = (
    Check(
        "Formation factor at 2,000 coulombs",
        "Closed form",
        60 * math.pi * 0.0475**2 * 21600 / (2000 * 0.05) / 0.127,
        0.01,
        lambda: _row(1, 2000, None, _ON_A_LINE),
    ),
    Check(
        "Migration coefficient at 1,500 coulombs, from pairs on a line",
        "Closed form",
        7.5,
        1e-6,
        lambda: _row(2, 1500, None, _ON_A_LINE),
    ),
)
