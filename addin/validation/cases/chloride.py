"""Chloride by fib Bulletin 34, as Khan and Alhasan (2023) give it."""

from functools import partial
from statistics import NormalDist
from typing import Any

from spanlife import udfs
from spanlife.addin.validation.check import Check
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Chloride, fib Bulletin 34"
_SEPARATE = "Separate implementation, on Khan and Alhasan (2023), Tables 3-2 to 3-4"
_Z = NormalDist().inv_cdf(1 - 0.5 / 2 / 2) / 2**0.5  # erfc⁻¹(Ccrit / Cs)
_REACH = 2 * _Z * (1e-12 * 100 * 365.25 * 86400) ** 0.5 * 1000  # mm, at 100 years


def _plain(cover_sd: float) -> Grid:
    """Fick's law with a constant D: no aging, and the reference temperature."""
    return [
        ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
        ["Critical chloride", "% binder", "Deterministic", 0.5, None],
        ["Initial chloride", "% binder", "Deterministic", 0, None],
        ["Surface chloride", "% binder", "Deterministic", 2, None],
        ["Cover", "mm", "Normal", 110, cover_sd],
        ["Transfer function", "mm", "Deterministic", 0, None],
        ["Aging exponent", None, "Deterministic", 0, None],
        ["Temperature", "K", "Deterministic", 293, None],
        ["Migration coefficient", "1e-12 m²/s", "Deterministic", 1, None],
    ]


def _beta(years: float, *preset: str) -> Any:
    return udfs.FIB_BETA(udfs.FIB_PRESET(*preset), years)


CHECKS = (
    *(
        Check(
            f"β of {name} at {years} years", _SEPARATE, beta, 4e-4, partial(_beta, years, *preset)
        )
        for name, preset, years, beta in (
            ("the SHRP2 case", ("SHRP2",), 50, 1.5950),
            ("the SHRP2 case", ("SHRP2",), 75, 1.4416),
            ("the SHRP2 case", ("SHRP2",), 100, 1.3402),
            ("the ProCIM case", ("ProCIM",), 100, 0.6262),
            (
                "VDOT's Northern region, fly ash and carbon steel",
                ("VDOT", "Northern", "fly ash", "carbon steel"),
                100,
                1.2358,
            ),
        )
    ),
    Check(
        "Life of the SHRP2 case at β 1.3 (years)",
        _SEPARATE,
        112.7,
        0.15,
        lambda: udfs.FIB_LIFE(udfs.FIB_PRESET("SHRP2")),
    ),
    Check(
        "Its cover for β 1.5 at 100 years (in)",
        _SEPARATE,
        2.243,
        0.001,
        lambda: udfs.FIB_COVER(udfs.FIB_PRESET("SHRP2"), 100, 1.5),
    ),
    Check(
        "Time to corrosion with nothing random (years)",
        "Closed form: their Eq. 8, read as t = x² / 4D [erf⁻¹(1 − Ct/Cs)]²",
        100 * (110 / _REACH) ** 2,
        1e-3,
        lambda: udfs.FIB_LIFE(_plain(0)),
    ),
    Check(
        "β with only the cover random",
        "Closed form",
        (110 - _REACH) / 8,
        1e-5,
        lambda: udfs.FIB_BETA(_plain(8)),
    ),
)
