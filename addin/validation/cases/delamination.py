"""Delamination by Fenton (1994)."""

from statistics import NormalDist
from typing import Any

from spanlife.addin.validation.check import Check
from spanlife.udfs import DELAM_ATTWOOD, DELAM_FIT, DELAM_PF, DELAM_STATS, DELAM_YEAR
from spanlife.udfs.reading.cells import Grid, grid

SUBJECT = "Delamination"
ATTWOOD: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Delamination rate", "%/yr", "Normal", 0.3, 0.1],
    ["Correction factor", None, "Deterministic", 1.2, None],
    ["Initiation time", "yr", "Deterministic", 4.7, None],
]
_PHI = NormalDist().cdf
_AT_12_YEARS = 4.13 - 0.172 * 12
_PAPER = "Fenton (1994), §4"
_SEPARATE = f"Separate implementation; {_PAPER}"
_CELLS = "The paper's subdivision method is approximate, and it does not say which cells touch."
_AGES = [5.0, 10.0, 20.0]


def _stat(row: int, column: int) -> Any:
    return grid(DELAM_STATS(_AT_12_YEARS), "DELAM_STATS")[row][column]


def _fitted_slope() -> Any:
    return grid(DELAM_FIT(_AGES, [_PHI(0.225 * t - 3.17) for t in _AGES]), "DELAM_FIT")[1][1]


CHECKS = (
    Check(
        "Delaminated fraction of a 5 m bay at 12 years", _PAPER, 0.0194, 5e-5, lambda: _stat(0, 1)
    ),
    Check("Its sd", _PAPER, 0.0080, 1e-4, lambda: _stat(0, 2)),
    Check("Patches, on 39 mm cells", _SEPARATE, 46, 1.2, lambda: _stat(1, 1), 42, _CELLS),
    Check("Their sd", _SEPARATE, 12, 1, lambda: _stat(1, 2), 11, _CELLS),
    Check("Patch area (m²)", _PAPER, 0.011, 0.001, lambda: _stat(2, 1)),
    Check("Its sd (m²)", _PAPER, 0.022, 0.002, lambda: _stat(2, 2)),
    Check("Probability of more than 3%", _PAPER, 0.10, 0.005, lambda: DELAM_PF(_AT_12_YEARS)),
    Check("Age to inspect (years)", _PAPER, 12, 0.1, lambda: DELAM_YEAR(4.13, -0.172)),
    Check("Slope from surveys that lie on a line", "Closed form", -0.225, 1e-9, _fitted_slope),
    Check(
        "Attwood's probability with a normal rate",
        "Closed form",
        _PHI((0.3 - 3 / (1.2 * (12 - 4.7))) / 0.1),
        1e-3,
        lambda: DELAM_ATTWOOD(ATTWOOD, 12),
    ),
)
