"""Chloride by LNEC E465, as Faustino et al. (2016) apply it."""

import math
from functools import partial
from typing import Any

from spanlife import udfs
from spanlife.addin.validation.check import Check
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Chloride, LNEC E465"
_PAPER = "Faustino et al. (2016)"
_MIXES = (
    ("CEM I", "CEM I", 9.4),
    ("CEM II/B-L", "CEM II/B", 25.8),
    ("CEM I + 50% FA", "50% fly ash", 17.1),
    ("CEM II/B-L + 50% FA", "50% fly ash", 39.1),
)


def paper_case(cover: float = 45, cov: float = 0.25, migration: float = 9.4) -> Grid:
    return [
        ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
        ["Cover", "mm", "Lognormal", cover, cov * cover],
        ["Migration coefficient", "1e-12 m²/s", "Normal", migration, 0.2 * migration],
        ["Test age", "days", "Deterministic", 28.0, None],
        ["w/c", None, "Deterministic", 0.45, None],
        ["Temperature", "°C", "Deterministic", 15.0, None],
    ]


def _life(exposure: str, cement: str, *case: float) -> Any:
    return udfs.LNEC_LIFE(udfs.LNEC_TABLE(paper_case(*case), exposure, cement))


def _surface(exposure: str) -> Any:
    table: Any = udfs.LNEC_TABLE(paper_case(), exposure, "CEM I")
    return next(row[3] for row in table if row[0] == "Surface chloride")


CHECKS = (
    *(
        Check(
            f"Surface chloride in {exposure} (% binder)",
            f"{_PAPER}, Eq. 3; Table 7",
            value,
            1e-9,
            partial(_surface, exposure),
            printed,
            "The table rounds it.",
        )
        for exposure, value, printed in (("XS1", 1.89, 1.9), ("XS3", 4.05, 4.1))
    ),
    *(
        Check(
            f"Design life of {name} in {exposure} at {cover} mm (years)",
            "Separate implementation, by sampling",
            life,
            0.05 + 0.01 * life,
            partial(_life, exposure, cement, cover, cov, migration),
        )
        for exposure, cover, cov, lives in (
            ("XS1", 45, 0.25, (22.3, 2.7, 18.8, 2.3)),
            ("XS1", 55, 0.20, (63.7, 8.1, 66.6, 8.6)),
            ("XS3", 55, 0.25, (1.9, 0.2, 0.9, 0.1)),
        )
        for (name, cement, migration), life in zip(_MIXES, lives, strict=True)
    ),
    Check(
        "Resistivity at 30 V and 60 mA (Ω·m)",
        f"{_PAPER}, Eq. 8",
        30 * math.pi * 0.05**2 / (0.05 * 0.06),
        1e-9,
        lambda: udfs.LNEC_RESISTIVITY(30, 60),
    ),
)
