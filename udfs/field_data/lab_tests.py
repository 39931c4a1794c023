"""Worksheet functions for the rapid migration test, and for tests at several ages."""

import itertools

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import AgingFit, fit_aging, migration_coefficient
from spanlife.core.units import unit_named
from spanlife.udfs.field_data import fits
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import (
    MM_OR_INCHES,
    UNITS_HELP,
    Scalar,
    Spill,
    unit_system,
)
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.headings import is_heading, unit_in
from spanlife.udfs.registry import warn, worksheet_function

_VOLTAGE = Scalar("voltage", 5, 100, units=dict.fromkeys(("SI", "US"), ("V", 1.0)))
_TEMPERATURE = {
    "SI": Scalar("temperature", 5, 45, advice=' °C; for °F, set units to "US"'),
    "US": Scalar("temperature", 46, 113, advice=' °F; for °C, set units to "SI"'),
}
_THICKNESS = Scalar("thickness", 0.02, 0.15, units=MM_OR_INCHES)
_HOURS = Scalar("hours", 1, 400)
_PENETRATION = Scalar("penetration", 0, 0.15, units=MM_OR_INCHES)
_AGES, _COEFFICIENTS = Scalar("ages", 1e-6, 1e10), Scalar("coefficients", 1e-20, 1e10)
_REFERENCE = Scalar("reference_age", 1e-6, 1e10, 28)


def migration_from_readings(place: str, *values: float) -> float:
    """One specimen's coefficient, from volts, K, m, seconds and m."""
    _, _, thickness, _, penetration = values
    if penetration >= thickness:
        raise InputError(
            f"{place} is not less than the thickness, so the chloride went right through. "
            "Repeat the test with a lower voltage or for a shorter time."
        )
    coefficient = float(migration_coefficient(*values))
    if coefficient <= 0:
        raise InputError(
            f"{place} is too shallow for the method to give a coefficient. Check its unit, or "
            "repeat the test with a higher voltage or for longer."
        )
    return coefficient


@worksheet_function(
    voltage="The applied voltage, in V.",
    temperature="The anolyte's mean over the test, in °C, or °F with US units.",
    thickness="Of the specimen, in mm, or in with US units.",
    hours="Duration of the test.",
    penetration="The mean depth of the colour change, in mm, or in with US units.",
    units=UNITS_HELP,
)
def MIGRATION_NT492(
    voltage: Cells,
    temperature: Cells,
    thickness: Cells,
    hours: Cells,
    penetration: Cells,
    units: Cells = "SI",
) -> Result:
    """Migration coefficient from NT Build 492 readings, in m²/s, or in²/yr with US units.

    The equation has not been checked against the standard's own text.
    """
    system = unit_system(units)
    scalars = _VOLTAGE, _TEMPERATURE[system], _THICKNESS, _HOURS, _PENETRATION
    given = voltage, temperature, thickness, hours, penetration
    spill = Spill(list(zip(scalars, given, strict=True)), system, limit=10_000)
    volts, degrees, length, duration, depth = spill.columns
    kelvin = (degrees if system == "SI" else (degrees - 32) / 1.8) + 273.15
    tests = zip(volts, kelvin, length, 3600 * duration, depth, strict=True)
    coefficients = [
        migration_from_readings(f"penetration{spill.where(i)}", *t) for i, t in enumerate(tests)
    ]
    if (outside := (volts < 10) | (volts > 60) | (duration < 6) | (duration > 96)).any():
        where = spill.where(int(outside.argmax()))
        warn([f"The test{where} is outside the method's 10 to 60 V and 6 to 96 hours."])
    return spill.result(np.array(coefficients) / fits.units_of(system)[1].scale)


def aging_doubts(fit: AgingFit) -> list[str]:
    doubts = []
    if not 0 <= round(fit.exponent, 9) <= 1:
        doubts.append(
            f"The aging exponent is {fit.exponent:.2f}, but the chloride model needs 0 to 1. The "
            "specimens may differ by more than their age: do not use it for design."
        )
    if fit.error is None:
        doubts.append("Two tests give an aging exponent, but no measure of its error. Add a third.")
    return doubts


def aging_rows(fit: AgingFit) -> Grid:
    lower, upper = fit.limits or (None, None)
    return [
        ["Aging exponent", fit.exponent],
        ["Coefficient at the reference age", fit.at_reference],
        ["Standard error of the exponent", fit.error],
        ["Aging exponent, lower 95%", lower],
        ["Aging exponent, upper 95%", upper],
    ]


def _pairs(ages: Cells, coefficients: Cells, reference: float) -> list[Array]:
    columns = [
        list(itertools.chain(*cells.grid(given, scalar.name)))
        for scalar, given in ((_AGES, ages), (_COEFFICIENTS, coefficients))
    ]
    if len(columns[0]) != len(columns[1]):
        raise InputError("ages and coefficients differ in size. Give one coefficient for each age.")
    if is_heading(columns[0][0]):
        days = unit_named("days")
        if reference == 28 and unit_in(columns[0][0], "ages", days) != days:
            raise InputError(
                "ages is not headed in days, but reference_age is 28. Enter it in the unit of the "
                "ages: 28 days is 0.0767 years, or 0.92 months."
            )
        columns[0][0] = columns[1][0] = None
    first, second = ([[cell] for cell in column] for column in columns)
    return Spill([(_AGES, first), (_COEFFICIENTS, second)]).columns


@worksheet_function(
    ages="The concrete's age at each test, in days, or in the unit of reference_age.",
    coefficients="The diffusion or migration coefficients, all from one method and in one unit.",
    reference_age="The age for which to give the coefficient. The default is 28.",
)
def AGING_FIT(ages: Cells, coefficients: Cells, reference_age: Cells = 28) -> Result:
    """The aging exponent α of D = D0 (t0/t)^α from tests at several ages, with its 95% limits."""
    reference = _REFERENCE.one(reference_age)
    tested, measured = _pairs(ages, coefficients, reference)
    fit = fit_aging(tested, measured, reference)
    warn(aging_doubts(fit))
    return aging_rows(fit)
