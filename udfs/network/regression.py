"""Regressions of condition rating on age (Khan and Alhasan 2023, §2.1)."""

import math

import numpy as np

from spanlife.core import InputError
from spanlife.core.names import name_key
from spanlife.core.network import RatingCurve, fit_curve
from spanlife.core.network.regression import BREAKS, OLDEST
from spanlife.udfs.goal import MAX_AGES, MAX_SEARCHES
from spanlife.udfs.network.ratings import read_rating
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill, choice
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.numbers import read_number
from spanlife.udfs.reading.series import side_by_side
from spanlife.udfs.registry import warn, worksheet_function

MODELS = ("cubic", "piecewise")
_BREAKS = Scalar("first_break", 1, OLDEST, BREAKS[0]), Scalar("second_break", 1, OLDEST, BREAKS[1])
_AGE = Scalar("years", 0, OLDEST)
_TARGET = Scalar("target", 0, 9, 3)
_COEFFICIENTS, _OLDEST = ("a0", "a1", "a2", "a3"), "Oldest age"
_FIT_HELP = (
    "The result of RATING_FIT, or rows of label and value: a0 to a3, and t1 and t2 if piecewise."
)


def _points(ages: Cells, ratings: Cells) -> list[tuple[float, float]]:
    entries, points = side_by_side({"ages": ages, "ratings": ratings}, in_years=["ages"]), []
    for position, (age, cell) in entries:
        rating = read_rating(cell, f"ratings (entry {position})", whole=False)
        if rating is not None and not cells.is_not_given(age):
            years = read_number(age, place := f"ages (entry {position})")
            if not 0 <= years <= OLDEST:
                raise InputError(f"{place} is {years:g}. Enter an age of 0 to {OLDEST:g} years.")
            points.append((years, rating))
    if len(points) < len(entries):
        warn([f"The curve leaves out {len(entries) - len(points):,} row(s) with a blank or an N."])
    return points


def _in_order(first: float, second: float) -> tuple[float, float]:
    if not 0 < first < second:
        raise InputError(f"The breaks are {first:g} and {second:g}. Give two ages, in order.")
    return first, second


@worksheet_function(
    ages="The age in years of each structure.",
    ratings="Its condition rating, 0 to 9. A blank or N leaves it out.",
    model='"cubic" (the default) or "piecewise".',
    first_break="The age at which the first straight line ends. The default is 25.",
    second_break="The age at which the second ends. The default is 45.",
)
def RATING_FIT(
    ages: Cells,
    ratings: Cells,
    model: Cells = "cubic",
    first_break: Cells = 25,
    second_break: Cells = 45,
) -> Result:
    """Condition rating against age, by least squares: a cubic, or three straight lines. Gives rows
    of label and value, starting with a0 to a3.
    """
    breaks = _in_order(_BREAKS[0].one(first_break), _BREAKS[1].one(second_break))
    cubic = choice(model, "model", (*MODELS, "piecewise linear"), "cubic") == "cubic"
    years, values = np.array(_points(ages, ratings)).reshape(-1, 2).T
    fit = fit_curve(years, values, None if cubic else breaks)
    if fit.lines < 3:
        warn([f"No age is above {breaks[fit.lines - 1]:g}, so the line before is carried on."])
    if np.diff(fit.curve.at(np.linspace(years.min(), years.max(), 200))).max() > 1e-9:
        warn([f"The {MODELS[not cubic]} curve rises at some ages: the data may include repairs."])
    rows: Grid = [list(row) for row in zip(_COEFFICIENTS, fit.curve.coefficients, strict=True)]
    rows += [["R squared", fit.r_squared], ["RMS error", fit.error]]
    rows += [["Ratings used", float(len(years))], [_OLDEST, float(years.max())]]
    return rows if cubic else [*rows, ["t1", breaks[0]], ["t2", breaks[1]]]


def _read_curve(fit: Cells) -> tuple[RatingCurve, float]:
    """The curve, and the oldest age that it was fitted to."""
    rows = cells.grid(fit, "fit")
    cells.refuse_error(rows[0][0], "fit")
    values = {name_key(cells.text(row[0])): row[1] for row in rows if len(row) > 1}

    def number(label: str) -> float:
        if cells.is_blank(cell := values.get(name_key(label))):
            raise InputError(f"fit has no row {label}. Give both columns of RATING_FIT's result.")
        if abs(value := read_number(cell, f"fit: {label}")) > 1e9:
            raise InputError(f"fit: {label} is {value:g}, which is out of all scale. Check it.")
        return value

    breaks = _in_order(number("t1"), number("t2")) if {"t1", "t2"} & set(values) else None
    oldest = number(_OLDEST) if name_key(_OLDEST) in values else math.inf
    return RatingCurve(tuple(map(number, _COEFFICIENTS)), breaks), oldest


def _check_reach(age: float, oldest: float) -> None:
    if oldest < age < math.inf:
        warn([f"The curve is read beyond the oldest age fitted, {oldest:g} years: it is a guess."])


@worksheet_function(fit=_FIT_HELP, years="Age in years, 0 to 300.")
def RATING_FORECAST(fit: Cells, years: Cells) -> Result:
    """The condition rating at an age, from a regression, kept within 0 to 9."""
    (curve, oldest), spill = _read_curve(fit), Spill([(_AGE, years)], limit=MAX_AGES)
    _check_reach(spill.columns[0].max(initial=0), oldest)
    return spill.result(np.clip(curve.at(spill.columns[0]), 0, 9))


@worksheet_function(fit=_FIT_HELP, target="The rating in question. The default is 3.")
def RATING_YEARS(fit: Cells, target: Cells = 3) -> Result:
    """The age at which a regression first falls to a rating, or words if it does not."""
    curve, oldest = _read_curve(fit)

    def age(rating: float) -> float | str:
        _check_reach(years := curve.age_at(rating), oldest)
        return years if years < math.inf else f"Not within {OLDEST:g} years"

    return Spill([(_TARGET, target)], limit=MAX_SEARCHES).each(age)
