"""Sensitivity, the factorial analysis and design tables."""

import math
from functools import partial
from typing import Any

import numpy as np
from scipy.special import erfcinv

from spanlife.addin.validation.check import Check
from spanlife.core.factorial import khan
from spanlife.core.reliability import Uniform
from spanlife.core.reliability.sobol import sobol_indices
from spanlife.udfs import (
    FACTORIAL_ANOVA,
    FACTORIAL_EFFECTS,
    FACTORIAL_LAMBDA,
    FIB_COVER_TABLE,
    FIB_DMAX_TABLE,
    FIB_PRESET,
    SENS_IMPORTANCE,
    SENS_SOBOL,
    SENS_SWEEP,
)
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Sensitivity, factorial studies and design tables"
APPENDIX_A: Grid = [["Cs", "D", "cover", "aging", "T", "β"], *map(list, khan.RUNS)]
_B, _CLOSED = "Khan and Alhasan (2023), Appendix B", "Closed form"

# With no aging, a surface at the reference temperature and these two random, the margin is
# Ccrit − Cs · erfc(…), and erfc(…) is 0.2: a sum of two normal variables.
_COVER = 2 * float(erfcinv(0.2)) * math.sqrt(20 * 100)
LINEAR: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Critical chloride", "% binder", "Normal", 0.7, 0.08],
    ["Initial chloride", "% binder", "Deterministic", 0, None],
    ["Surface chloride", "% binder", "Normal", 2.5, 0.3],
    ["Cover", "mm", "Deterministic", _COVER, None],
    ["Transfer function", "mm", "Deterministic", 0, None],
    ["Aging exponent", None, "Deterministic", 0, None],
    ["Temperature", "K", "Deterministic", 293, None],
    ["Migration coefficient", "mm²/yr", "Deterministic", 20, None],
]


def _entry(table: Any, row: str, column: int) -> Any:
    return next(line[column] for line in table if line[0] == row)


def _full(term: str, column: int) -> Any:
    return _entry(FACTORIAL_ANOVA(APPENDIX_A), term, column)


def _reduced(term: str, column: int) -> Any:
    return _entry(FACTORIAL_EFFECTS(APPENDIX_A, "reduced", 2), term, column)


def _ishigami() -> float:
    """The third input acts only together with the first."""
    inputs = dict.fromkeys("abc", Uniform(-math.pi, math.pi))
    indices = sobol_indices(
        lambda a, b, c: np.sin(a) * (1 + 0.1 * c**4) + 7 * np.sin(b) ** 2, inputs
    )
    return indices.total["c"]


def _last(table: Any) -> Any:
    return table[-1][-1]


_JOINT = 0.01 * math.pi**8 * (1 / 18 - 1 / 50)
_SQUARES = {
    "Cs": 4.273006,
    "D": 37.87325,
    "cover": 15.3615,
    "aging": 32.69409,
    "T": 0.57817,
    "D:cover:aging": 1.196563,
    "Residuals": 0.040659,
}

CHECKS = (
    *(
        Check(f"Full model, sum of squares: {term}", _B, value, 5e-6, partial(_full, term, 2))
        for term, value in _SQUARES.items()
    ),
    Check("Full model, F of D", _B, 29807.89, 0.005, partial(_full, "D", 4)),
    Check("Full model, p of Cs:T", _B, 0.012905, 5e-7, partial(_full, "Cs:T", 5)),
    Check("Reduced model with λ = 2: mean", _B, 1.293189, 5e-7, partial(_reduced, "Mean", 3)),
    Check("Its coefficient of aging", _B, 0.981695, 5e-7, partial(_reduced, "aging", 3)),
    Check("Its standard error", _B, 0.010918, 5e-7, partial(_reduced, "aging", 4)),
    Check(
        "Likeliest Yeo-Johnson λ for the 21-term model",
        "Separate implementation; the λ implied by Appendix B",
        1.0151,
        1e-4,
        lambda: FACTORIAL_LAMBDA(APPENDIX_A, "reduced"),
        printed=2.0,
        reason="The report does not give its λ. Its coefficients follow from 2, which is not the "
        "likeliest value for that model.",
    ),
    Check(
        "Total Sobol index of the Ishigami function's third input",
        _CLOSED,
        _JOINT / (49 / 8 + (1 + 0.02 * math.pi**4) ** 2 / 2 + _JOINT),
        0.005,
        _ishigami,
    ),
    Check(
        "Importance factor of the critical chloride, for a linear margin",
        _CLOSED,
        -0.8,
        1e-4,
        lambda: _entry(SENS_IMPORTANCE(LINEAR), "Critical chloride", 1),
    ),
    Check(
        "Its first-order Sobol index",
        _CLOSED,
        0.64,
        0.003,
        lambda: _entry(SENS_SOBOL(LINEAR), "Critical chloride", 1),
    ),
    Check(
        "β with its mean swept to 0.8", _CLOSED, 3, 5e-4, lambda: SENS_SWEEP(LINEAR, "Ccrit", 0.8)
    ),
    Check(
        "Design table: cover (mm) for β = 2, for that margin",
        _CLOSED,
        _COVER,
        0.02,
        lambda: _last(FIB_COVER_TABLE(LINEAR, None, None, None, 100, 2)),
    ),
    Check(
        "Design table: migration coefficient (mm²/yr) at half that cover",
        _CLOSED,
        5,
        0.002,
        lambda: _last(FIB_DMAX_TABLE(LINEAR, None, None, None, _COVER / 2, 100, 2)),
    ),
    Check(
        "Design table: cover (in) of the SHRP2 case for β = 1.5",
        "Separate implementation",
        2.243,
        0.001,
        lambda: _last(FIB_COVER_TABLE(FIB_PRESET("SHRP2"), None, None, None, 100, 1.5)),
    ),
)
