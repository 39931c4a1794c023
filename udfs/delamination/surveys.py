"""Calibrating the delamination model to surveys."""

import re
from typing import Any

import numpy as np

from spanlife.core import InputError, delamination
from spanlife.core.arrays import Array
from spanlife.core.names import quoted
from spanlife.core.units import Kind, Unit, unit_named
from spanlife.udfs.delamination.arguments import AREAS, LENGTHS
from spanlife.udfs.goal import YEARS
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import UNITS_HELP, Scalar, unit_system
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.headings import is_heading
from spanlife.udfs.reading.numbers import read_number, read_quantity
from spanlife.udfs.reading.series import side_by_side
from spanlife.udfs.registry import warn, worksheet_function

_CELL = Scalar("cell_size", 0.005, 5, units=LENGTHS)
_SMALLEST = Scalar("smallest_patch", 0, 5, 0, AREAS)
_MARKS = {"1": 1.0, "x": 1.0, "true": 1.0, "0": 0.0, "o": 0.0, "false": 0.0}
_POOR_FIT = 0.5
UNBOUNDED = "Not bounded by this survey"


def _survey_result(position: int, age: Any, fraction: Any, in_percent: bool) -> tuple[float, float]:
    place = f"Survey results (entry {position})"
    if cells.is_not_given(age) or cells.is_not_given(fraction):
        raise InputError(f"{place}: the age or the fraction is blank. Fill in both, or neither.")
    unit = Unit("%", Kind.PERCENT, 0.01) if in_percent else unit_named("")
    share = unit.scale * read_quantity(fraction, f"{place}: the fraction", unit, plausible=(0, 1))
    years = read_number(age, f"{place}: the age")
    if not 0 <= share <= 1:
        raise InputError(f"{place}: the fraction is {share:g}. Enter 0 to 1: 0.03 for 3%.")
    if not YEARS.lowest <= years <= YEARS.highest:
        raise InputError(f"{place}: the age is {years:g}. Enter the age in years, not the date.")
    return years, share


def fit_surveys(ages: Cells, fractions: Cells) -> delamination.LineFit:
    entries = side_by_side({"ages": ages, "fractions": fractions}, in_years=["ages"])
    top = next((c for row in cells.grid(fractions, "fractions") for c in row if c is not None), "")
    in_percent = is_heading(top) and bool(re.search("(?i)%|percent|pct", top))
    read = [_survey_result(n, age, share, in_percent) for n, (age, share) in entries]
    results = np.array(read).reshape(-1, 2)
    fit = delamination.fit_line(results[:, 0], results[:, 1])
    if fit.left_out:
        warn(
            [
                f"Left out {fit.left_out} survey(s) of 0% or 100%, which give no finite threshold. "
                "Enter the nearest share that the survey could have told from that, or clear them."
            ]
        )
    if fit.used == 2:
        warn(["The line passes through only two surveys, so r² says nothing of its fit. Add one."])
    elif fit.r_squared < _POOR_FIT:
        warn([f"The surveys scatter widely about the line: r² is {fit.r_squared:.2f}. Add more."])
    return fit


@worksheet_function(
    ages="The age in years at each survey.",
    fractions="The delaminated fraction that each found: 0.03 for 3%.",
)
def DELAM_FIT(ages: Cells, fractions: Cells) -> Result:
    """The threshold line b = Intercept + Slope × age, fitted to survey results (Fenton 1994)."""
    fit = fit_surveys(ages, fractions)
    return [
        ["Intercept", fit.line.intercept],
        ["Slope", fit.line.slope],
        ["R squared", fit.r_squared],
        ["Surveys used", float(fit.used)],
    ]


def _mark(cell: Any, row: int, column: int) -> float:
    text = cells.text(cell).lower().removesuffix(".0")
    if text not in _MARKS and not cells.is_not_given(cell):
        place = f"survey (row {row}, column {column})"
        cells.refuse_error(cell, place)
        raise InputError(
            f"{place} is {quoted(cells.text(cell))}. Enter 1 or X for hollow and 0 for sound, or "
            "leave it blank if it was not surveyed."
        )
    return _MARKS.get(text, np.nan)


def _is_header(row: list[Any]) -> bool:
    texts = [cells.text(cell).lower() for cell in row if not cells.is_not_given(cell)]
    return bool(texts) and all(is_heading(text) and text not in _MARKS for text in texts)


def read_survey(survey: Cells) -> Array:
    """The marks, without a row of headings or a blank margin."""
    rows = cells.grid(survey, "survey")
    top = next((i for i, row in enumerate(rows) if not all(map(cells.is_blank, row))), 0)
    top += len(rows) > top + 1 and _is_header(rows[top])
    marks = np.array(
        [
            [_mark(c, r, k) for k, c in enumerate(row, 1)]
            for r, row in enumerate(rows[top:], top + 1)
        ]
    )
    down, across = np.nonzero(~np.isnan(marks))
    if not len(down):
        raise InputError("survey is blank. Enter 1 for each hollow cell and 0 for each sound one.")
    return marks[down.min() : down.max() + 1, across.min() : across.max() + 1]


@worksheet_function(
    survey="The survey grid: 1 or X for hollow, 0 for sound, blank for not surveyed.",
    cell_size="The side of a grid cell, in m, or ft with US units.",
    smallest_patch="The smallest area that the chain drag finds, in m² or ft². The default is 0.",
    units=UNITS_HELP,
)
def DELAM_SCALE(
    survey: Cells, cell_size: Cells, smallest_patch: Cells = 0, units: Cells = "SI"
) -> Result:
    """The scale of fluctuation in m or ft, with a 90% interval, from a chain-drag survey grid,
    allowing for patches that are too small to hear.
    """
    system = unit_system(units)
    sizes = _CELL.one(cell_size, system), _SMALLEST.one(smallest_patch, system)
    fit = delamination.fit_scale(read_survey(survey), *sizes)
    scales = fit.scale, fit.lower, fit.upper
    scale, lower, upper = (UNBOUNDED if v is None else v / LENGTHS[system][1] for v in scales)
    if UNBOUNDED in (lower, upper):
        warn(["The survey is too small or too coarse to bound the scale, so it is only rough."])
    return [
        ["Scale of fluctuation", scale],
        ["Lower (5%)", lower],
        ["Upper (95%)", upper],
        ["Delaminated fraction", float(fit.fraction)],
        ["Patches", float(fit.patches)],
    ]
