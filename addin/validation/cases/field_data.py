"""Cores, laboratory tests, small samples and the update of a design."""

import math
import statistics
from collections.abc import Callable
from functools import partial
from typing import Any

from spanlife import udfs
from spanlife.addin.validation.check import Check
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Existing structures"
ASTM_DEPTHS = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 15.0, 20.0, 25.0]
ASTM_CHLORIDES = [
    0.368, 0.450, 0.410, 0.326, 0.266, 0.231, 0.175, 0.183, 0.132, 0.124, 0.117, 0.080, 0.078,
]  # fmt: skip
_ASTM = "ASTM C1556's example, by a separate implementation"
_TABLE_1 = "Snyder (2003), Table 1"
_KHAN = "Khan and Alhasan (2023), Table 6-1"
_SIX_YEARS = [18.202, 14.354, 12.823, 36.027, 35.173]
_PHI = statistics.NormalDist()

# Only the cover is random, and Cs is twice Ccrit, so corrosion starts at a cover of _reach(t).
PLAIN: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Ccrit", "% binder", "Deterministic", 1, None],
    ["C0", "% binder", "Deterministic", 0, None],
    ["Cs", "% binder", "Deterministic", 2, None],
    ["Cover", "mm", "Normal", 50, 6],
    ["Transfer function", "mm", "Deterministic", 0, None],
    ["Aging exponent", None, "Deterministic", 0, None],
    ["Temperature", "K", "Deterministic", 293, None],
    ["Migration coefficient", "mm²/yr", "Deterministic", 20, None],
]
_COVERS = [42, 45, 48]
# Prior: weight 1, 6 dof, s² = 36 × ½ × 4/6 = 12. Posterior: weight 4, 9 dof.
_MEAN = (50 + 3 * 45) / 4
_SD = math.sqrt((6 * 12 + 18 + 3 / 4 * 5**2) / 9 * (1 + 1 / 4) * 9 / 7)


def _reach(years: float) -> float:
    return _PHI.inv_cdf(0.75) * math.sqrt(2 * 20 * years)


def _given_sound(years: float, sound: float) -> float:
    before, after = (_PHI.cdf((_reach(age) - 50) / 6) for age in (sound, years))
    return -_PHI.inv_cdf((after - before) / (1 - before))


def _cell(row: int, column: int, function: Callable[..., Any], *given: Any) -> Callable[[], Any]:
    return lambda: function(*given)[row][column]


def _astm(row: int, skip: int) -> Callable[[], Any]:
    return _cell(row, 1, udfs.CHLORIDE_FIT, ASTM_DEPTHS, ASTM_CHLORIDES, 365 / 365.25, 0.085, skip)


# fmt: off
CHECKS = (
    Check("Surface chloride (%) of a profile", _ASTM, 0.60484, 1e-5, _astm(0, 1)),
    Check("Its diffusion coefficient (m²/s)", _ASTM, 4.8593e-13, 1e-17, _astm(1, 1)),
    Check("Surface chloride (%) with the first point", _ASTM, 0.497, 5e-4, _astm(0, 0)),
    Check("Its diffusion coefficient (m²/s), likewise", _ASTM, 6.90e-13, 5e-16, _astm(1, 0)),
    Check(
        "Migration coefficient (m²/s): 30 V, 22 °C, 50 mm, 24 h, 20 mm", "Separate implementation",
        9.23e-12, 5e-15, partial(udfs.MIGRATION_NT492, 30, 22, 50, 24, 20),
    ),
    Check(
        "Aging exponent where D halves as the age quadruples", "Closed form", 0.5, 1e-12,
        _cell(0, 1, udfs.AGING_FIT, [28, 112, 448], [8, 4, 2]),
    ),
    Check(
        "Y_95 for 1 degree of freedom", f"Closed form; {_TABLE_1}",
        (1 + 2**-0.5) * math.tan(0.45 * math.pi), 1e-8, partial(udfs.Y_95, 1), 11.29,
        "The sum is Cauchy, so the value is exactly (1 + 1/√2) tan 0.45π. The table is 5% high.",
    ),
    *(
        Check(
            f"Y_95 for {dof} degrees of freedom", f"Separate implementation; {_TABLE_1}", value,
            1e-4, partial(udfs.Y_95, dof), printed,
            "The table agrees to about 1% once Eq. 22 divides V by k, not by the printed n.",
        )
        for dof, value, printed in (
            (2, 3.6640, 3.67), (3, 2.7201, 2.73), (4, 2.3744, 2.40), (5, 2.1972, 2.20),
            (10, 1.8963, 1.90), (20, 1.7660, 1.77),
        )
    ),
    Check(
        "The 0.1% quantile for 1 degree of freedom", "Closed form",
        -(1 + 2**-0.5) / math.tan(0.001 * math.pi), 1e-6, partial(udfs.Y_QUANTILE, 0.001, 1),
    ),
    Check(
        "PREDICTION_95 for 4 degrees of freedom", f"{_TABLE_1}: t √(1 + 1/n)",
        2.13 * math.sqrt(1.2), 0.006, partial(udfs.PREDICTION_95, 4),
    ),
    Check(
        "Mean surface chloride (lb/yd³) of five mixes at 6 years", _KHAN, 23.3158, 1e-4,
        _cell(2, 1, udfs.SAMPLE_FIT, _SIX_YEARS),
    ),
    Check(
        "Its standard deviation (lb/yd³)", _KHAN, 10.1856 * math.sqrt(5 / 4), 1e-4,
        _cell(3, 1, udfs.SAMPLE_FIT, _SIX_YEARS), 10.1856,
        "The table divides by n. A sample's standard deviation divides by n − 1.",
    ),
    Check(
        "Mean cover (mm): designed as 50 ± 6, and read as 42, 45 and 48", "Conjugate closed form",
        _MEAN, 1e-9, _cell(4, 3, udfs.UPDATED_INPUTS, PLAIN, 30, None, _COVERS),
    ),
    Check(
        "β at 80 years after that update", "Conjugate closed form", (_MEAN - _reach(80)) / _SD,
        1e-4, partial(udfs.UPDATED_BETA, PLAIN, 30, None, _COVERS, None, 80),
    ),
    Check(
        "β at 120 years, given no corrosion at 90", "Closed form", _given_sound(120, 90), 1e-4,
        partial(udfs.UPDATED_BETA, PLAIN, 90, None, None, 90, 120),
    ),
)
# fmt: on
