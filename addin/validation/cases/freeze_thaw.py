"""Freeze-thaw by Smith, Kurtis and Tien (2018)."""

import math
from functools import partial
from typing import Any

from spanlife import udfs
from spanlife.addin.validation.check import Check
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Freeze-thaw"
F2_TABLE: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Spacing factor", "mm", "Lognormal", 0.2, 0.05],
    ["Air content", "%", "Lognormal", 7.0, 0.75],
    ["Compressive strength", "psi", "Lognormal", 3500.0, 250.0],
    ["w/cm", None, "Deterministic", 0.45, None],
    ["Paste content", "%", "Deterministic", 31.0, None],
    ["Degree of hydration", None, "Deterministic", 0.75, None],
]
_PAPER = "Smith, Kurtis and Tien (2018)"
_MIXES = {"F1": (6.5, 24.13165, 0.5, 30, 0.85), "F2": (7, 24.13165, 0.45, 31, 0.75)}
_UNKNOWN = "The cause is not known. Pystra agrees with Spanlife."
_SLIP = "The paper's gradients are 2.54 times too small, as if inches were taken for centimetres."


def _driver(row: int, column: int) -> Any:
    table: Any = udfs.FREEZE_SENSITIVITY(F2_TABLE)
    return table[row][column]


CHECKS = (
    *(
        Check(
            f"β of mix {mix} at {rate} °C/h",
            f"Separate implementation; {_PAPER}, Table 2",
            beta,
            1e-4,
            partial(udfs.FREEZE_BETA, 0.2, *_MIXES[mix], rate),
            printed,
            _UNKNOWN,
        )
        for mix, rate, beta, printed in (
            ("F1", 11, 2.2568, 2.251),
            ("F1", 5, 3.8483, 3.846),
            ("F1", 4.4, 4.1064, 4.107),
            ("F2", 11, 2.3143, 2.273),
            ("F2", 5, 3.9062, 3.867),
            ("F2", 4.4, 4.1643, 4.132),
        )
    ),
    *(
        Check(
            f"Importance of {name} in F2",
            f"Pystra; {_PAPER}, Table 3",
            alpha,
            1e-3,
            partial(_driver, row, 1),
            printed,
            _SLIP,
        )
        for row, name, alpha, printed in (
            (1, "strength", -0.095, -0.0378),
            (2, "spacing factor", 0.994, 0.9991),
            (3, "air", -0.049, -0.0193),
        )
    ),
    Check(
        "Change in β of F2 per +1% of freezing rate",
        f"{_PAPER}: the slope of Table 2; Table 5",
        -0.0202,
        1e-4,
        partial(_driver, 8, 4),
        -0.0080,
        _SLIP,
    ),
    Check(
        "Permeability of F2 (m²)",
        f"{_PAPER}, Table 5",
        6.94e-21,
        0.01e-21,
        lambda: udfs.POWERS_PERM(0.45, 0.75),
    ),
    Check(
        "Eq. 4's spacing factor where it meets Eq. 3, at a radius of 0.15 mm (mm)",
        f"{_PAPER}, §2.3: paste over air of 4.342",
        0.15 * 4.342 / 3,
        1e-4,
        lambda: udfs.POWERS_SPACING(0.15, 5, 5 * 4.342, "4"),
    ),
    Check(
        "Probability at 0.36 mm, with a safety factor of 5",
        f"{_PAPER}, Eq. 8, which gives percent",
        5 * 1.44e-4 * math.exp(19.5 * 0.36) / 100,
        1e-9,
        lambda: udfs.FREEZE_FIT_PF(0.36, 5),
    ),
)
