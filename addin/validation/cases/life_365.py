"""The Life-365 method, propagation and repairs."""

import math
from functools import partial
from typing import Any

from scipy.special import erfc, erfcinv, j0, j1, jn_zeros

from spanlife import udfs
from spanlife.addin.validation.check import Check
from spanlife.udfs.reading.cells import Grid

SUBJECT = "The Life-365 method"
MONTHS = [[-0.4, 0.7, 5.3, 10.8, 16.6, 21.7, 24.7, 24.1, 20.1, 14.1, 8.6, 2.6]]
_HEADER = ["Parameter", "Unit", "Value"]
CASE_1: Grid = [
    _HEADER,
    ["w/cm", None, 0.31],
    ["Fly ash", "%", 16],
    ["Slag", "%", 0],
    ["Silica fume", "%", 6],
    ["Cover", "mm", 60],
    ["Thickness", "mm", 200],
    ["Surface chloride", "% concrete", 1.0],
    ["Build-up time", "yr", 10],
    ["Critical chloride", "% concrete", 0.05],
]
CASE_2: Grid = [
    _HEADER,
    ["w/cm", None, 0.42],
    ["Cover", "in", 2.5],
    ["Thickness", "in", 8.33],
    ["Surface chloride", "% concrete", 0.8],
    ["Build-up time", "yr", 7.4],
    ["Critical chloride", "% concrete", 0.05],
]
_D, _COVER = 40.0, 50.0  # mm²/yr and mm


def constant_d(
    shape: str = "Slab", thickness: float = 1000, build_up: float = 0, critical: float = 0.1
) -> Grid:
    """40 mm²/yr at any age, 50 mm of cover, and a surface chloride of 1."""
    return [
        _HEADER,
        ["Shape", None, shape],
        ["D28", "mm²/yr", _D],
        ["Decay index", None, 0],
        ["Temperature", "°C", 20],
        ["Cover", "mm", _COVER],
        ["Thickness", "mm", thickness],
        ["Surface chloride", "% concrete", 1],
        ["Build-up time", "yr", build_up],
        ["Critical chloride", "% concrete", critical],
    ]


def _ramp(years: float) -> float:
    """C over the surface's, while that rises in a straight line: 4 i²erfc."""
    z = _COVER / (2 * math.sqrt(_D * years))
    return (1 + 2 * z**2) * erfc(z) - 2 * z * math.exp(-(z**2)) / math.sqrt(math.pi)


def _cylinder(years: float, radius: float) -> float:
    """The series of Bessel functions."""
    return 1 - sum(
        2 * j0(a * (1 - _COVER / radius)) / (a * j1(a)) * math.exp(-(a**2) * _D * years / radius**2)
        for a in jn_zeros(0, 200)
    )


def two_layers(years: float, overlay: float, d_overlay: float) -> float:
    """At the bar, under an overlay laid at the start, by the method of images."""
    k = math.sqrt(d_overlay / _D)
    reflection, reach = (1 - k) / (1 + k), 2 * math.sqrt(d_overlay * years)
    images = (reflection**n * erfc(((2 * n + 1) * overlay + k * _COVER) / reach) for n in range(50))
    return 2 * k / (1 + k) * sum(images)


OVERLAY: Grid = [
    ["Year (yr)", "New thickness (mm)", "D28 (mm²/yr)", "Decay index"],
    [0, 25, 10, 0],
]
_ENGINE = "Saved output of the Life-365 web engine"
_CLOSED, _SEPARATE = "Closed form", "Separate implementation, of unconfirmed corrections"
_TAIL = erfcinv(0.1)


def _reaches(name: str, years: float, table: Grid) -> Check:
    """The table's critical chloride is what a closed form gives at this age."""
    return Check(
        f"Initiation (yr): {name}",
        _CLOSED,
        years,
        5e-5 * years,
        lambda: udfs.INITIATION_YEARS(table),
    )


def _first_cost() -> Any:
    summary: Any = udfs.LCC_COMPARE([*CASE_1, ["Exposed area", "m²", 10_000]])
    return summary[1][2]


CHECKS = (
    Check(
        "Initiation (yr): w/cm 0.31, fly ash and silica fume, 60 mm",
        _ENGINE,
        72.5,
        0.03 * 72.5,
        lambda: udfs.INITIATION_YEARS(CASE_1, MONTHS),
    ),
    Check(
        "Initiation (yr): w/cm 0.42, 2.5 in",
        _ENGINE,
        10.17,
        0.03 * 10.17,
        lambda: udfs.INITIATION_YEARS(CASE_2, MONTHS),
    ),
    _reaches("erfc", (_COVER / (2 * _TAIL)) ** 2 / _D, constant_d()),
    _reaches("a linear ramp", 30, constant_d(build_up=40, critical=30 / 40 * _ramp(30))),
    _reaches("a cylinder", 12, constant_d("Circular column", 400, critical=_cylinder(12, 200))),
    _reaches(
        "a corner", (_COVER / (2 * _TAIL)) ** 2 / _D, constant_d("Square column", critical=0.19)
    ),
    Check(
        "Initiation (yr): under an overlay",
        _CLOSED,
        40,
        0.04,
        lambda: udfs.REPAIR_LIFE(constant_d(critical=two_layers(40, 25, 10)), OVERLAY),
    ),
    *(
        Check(
            f"Time to cracking (yr) by Liu, α {ratio}",
            _SEPARATE,
            years,
            0.005,
            partial(udfs.PROP_CRACKING, 16, 48, 2.41, 3.3, 9000, 0.18, ratio),
        )
        for ratio, years in ((0.523, 1.55), (0.622, 2.09))
    ),
    Check("Construction cost ($): 10,000 m² of 200 mm slab", _ENGINE, 386_480, 0.5, _first_cost),
    Check(
        "Time to 12% damage (yr)",
        "Khan and Alhasan (2023), Eq. 12",
        15.7,
        0.05,
        lambda: udfs.PROP_DAMAGE(12),
    ),
)
