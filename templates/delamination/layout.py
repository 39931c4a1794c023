"""What the delamination template and its report both show, as formulas or as values."""

from collections.abc import Sequence
from typing import Any

from spanlife.templates import forms

LINE, SURVEYS, DESIGN = "Threshold line", "Survey results", "Chloride design"
MULTIPLES = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0)  # of the age assessed: the rows of the table
MAPPED = (1, 2, 4, 5)  # the rows that get a map
GRID_SHEET, GRID_COLUMNS = "Survey grid", 40
NOT_USED = "Not used"
LIMITS = (
    "The deck is taken to be alike all over, and never repaired. The band covers chance in where "
    "damage falls, not error in the threshold: Fenton found real floors to scatter more, which "
    "the deck-wide share allows for. Patch counts depend on the cell size, include patches too "
    "small to hear, and leave out the deck-wide share."
)
_PERCENT_AXIS = {"num_format": "0%", "min": 0}
CHARTS = (
    forms.Chart(
        "Share of the deck delaminated",
        "Age (years)",
        "Delaminated",
        "The mean delaminated share against age, its 90% band, and the limit as a dashed line.",
        [
            forms.Series("curve", 2),
            forms.Series("curve", 3, look="band"),
            forms.Series("curve", 4, look="band"),
            forms.Series("curve", 5, look="target"),
        ],
        x_axis={"min": 0},
        y_axis=_PERCENT_AXIS,
    ),
    forms.Chart(
        "Chance of exceeding the limit",
        "Age (years)",
        "Probability",
        "The probability that damage is above the limit against age, by Fenton and by Attwood.",
        [forms.Series("curve", 6, label="Random field"), forms.Series("levels", 2, look="points")],
        x_axis={"min": 0},
        y_axis={**_PERCENT_AXIS, "max": 1},
    ),
    forms.Chart(
        "Number of patches",
        "Age (years)",
        "Patches, on 39 mm (1.5 in) cells",
        "The mean number of separate delaminated patches against age.",
        [forms.Series("patches", 3, look="line points")],
        x_axis={"min": 0},
    ),
)


def results(values: Sequence[Any], area_unit: str) -> list[forms.Result]:
    mean, lower, upper, pf, age, count, area = values
    return [
        forms.Result("fraction", "Mean share delaminated", mean, format=forms.PROBABILITY),
        forms.Result("lower", "Low end of its 90% band", lower, format=forms.PROBABILITY),
        forms.Result("upper", "High end of its 90% band", upper, format=forms.PROBABILITY),
        forms.Result("pf", "Chance of exceeding the limit", pf, format=forms.PROBABILITY),
        forms.Result("inspect", "Age to inspect", age, "years", "0.0", "down"),
        forms.Result("patches", "Patches, on 39 mm cells", count, format="#,##0.0"),
        forms.Result("patch_area", "Mean patch area", area, area_unit, "#,##0.000"),
    ]


def tables(
    patches: Sequence[Sequence[Any]],
    line: Sequence[Any],
    scale: Sequence[Any],
    levels: Sequence[Sequence[Any]],
    curve: Sequence[Sequence[Any]],
) -> list[forms.Table]:
    percent = forms.PROBABILITY
    return [
        forms.Table(
            "patches",
            "Damage against age",
            ("Age (years)", "Delaminated", "± sd", "Patches", "± sd", "Patch area", "± sd"),
            patches,
            ("General", percent, percent, "#,##0.0", "#,##0.0", "#,##0.000"),
            "Patches are counted on cells of 39 mm (1.5 in), and areas are in ft² or m². This "
            'table leaves out any deck-wide share. See also the sheets "By year" and "Maps".',
        ),
        forms.Table(
            "line",
            "Threshold line in use",
            ("Term", "Value"),
            list(zip(("Intercept", "Slope, a year", "r²"), line, strict=True)),
            ("@", "0.000"),
            spans=(1, 2),
        ),
        forms.Table(
            "scale",
            "Scale of fluctuation from the survey grid",
            ("In the unit of length", "Value"),
            list(zip(("Estimate", "90% interval: from", "90% interval: to"), scale, strict=True)),
            ("@", "0.00"),
            "The forecast uses the scale that you typed. To use this estimate, type it there.",
            spans=(1, 2),
        ),
        forms.Table(
            "levels",
            "Thresholds, and Attwood's chance of exceeding the limit",
            ("Age (years)", "Threshold", "Attwood"),
            levels,
            ("General", "0.000", percent),
            working=True,
        ),
        forms.Table(
            "curve",
            "Share of the deck delaminated, with a 90% band",
            ("Age (years)", "Threshold", "Mean", "5%", "95%", "Limit", "Chance of exceeding it"),
            curve,
            ("General", "0.000", percent),
            sheet="By year",
        ),
    ]
