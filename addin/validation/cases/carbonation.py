"""Carbonation by fib Bulletin 34."""

import math

from spanlife.addin.validation.check import Check
from spanlife.udfs import CARB_BETA, CARB_DEPTH
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER

SUBJECT = "Carbonation"
CASE: Grid = [
    list(HEADER),
    ["Cover", "mm", "Normal", 50, 5, None, None],
    ["Relative humidity", "%", "Deterministic", 60, None, None, None],
    ["Curing time", "days", "Deterministic", 28, None, None, None],
    ["Accelerated test depth", "mm", "Deterministic", 8, None, None, None],
    ["Probability of driving rain", None, "Deterministic", 0, None, None, None],
]
# At the reference humidity and curing, and with only the cover random: x_c = √(2 R⁻¹ Cs t).
_PLAIN: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Cover", "mm", "Normal", 30, 5],
    ["RH", "%", "Deterministic", 65, None],
    ["t_c", "days", "Deterministic", 7, None],
    ["R^-1", "(mm²/yr)/(kg/m³)", "Deterministic", 4000, None],
    ["p_SR", None, "Deterministic", 0, None],
    ["CO2", "kg/m³", "Deterministic", 0.0008, None],
    ["k_t", None, "Deterministic", 1, None],
    ["ε_t", "(mm²/yr)/(kg/m³)", "Deterministic", 0, None],
]
_SEPARATE = "Separate implementation"
_NAME = "50 mm cover, 60% RH, 28 days' curing, 8 mm test depth, 50 years"

CHECKS = (
    Check(f"Mean depth (mm): {_NAME}", _SEPARATE, 24.0, 0.05, lambda: CARB_DEPTH(CASE, 50)),
    Check("Its sd (mm)", _SEPARATE, 5.5, 0.05, lambda: CARB_DEPTH(CASE, 50, "sd")),
    Check("Its β", _SEPARATE, 3.45, 0.005, lambda: CARB_BETA(CASE, 50)),
    Check(
        "β with only the cover random",
        "Closed form",
        (30 - math.sqrt(2 * 4000 * 0.0008 * 50)) / 5,
        1e-4,
        lambda: CARB_BETA(_PLAIN, 50),
    ),
)
