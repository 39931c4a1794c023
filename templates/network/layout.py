"""What the condition template and its report both show, as formulas or as values."""

from collections.abc import Sequence
from typing import Any

from spanlife.templates import forms
from spanlife.udfs.network.regression import MODELS

POINTS = 20
TERMS = ("a0", "a1", "a2", "a3", "R squared", "RMS error", "Ratings used", "Oldest age", "t1", "t2")
NO_CURVE = "No fit"
LIMITS = (
    "The forecast assumes no repair, and that the next drop depends only on the rating now, not "
    "on age or history. It is an average over structures like those in the data. The curves "
    "against age flatter old structures, since the worst have been repaired or replaced."
)
_RATINGS = {"min": 0, "max": 9, "major_unit": 1}
CHARTS = (
    forms.Chart(
        "Forecast rating",
        "Years from now",
        "Condition rating",
        "The expected rating against years from now, with the target rating as a dashed line.",
        [forms.Series("forecast", 1), forms.Series("forecast", 2, look="target")],
        x_axis={"min": 0},
        y_axis=_RATINGS,
    ),
    forms.Chart(
        "Chance of the target rating or worse",
        "Years from now",
        "Probability",
        "The probability of the target rating or worse, against years from now.",
        [forms.Series("forecast", 3)],
        x_axis={"min": 0},
        y_axis={"num_format": "0%", "min": 0},
    ),
    forms.Chart(
        "Rating against age, over the ages in the data",
        "Age (years)",
        "Condition rating",
        "The cubic and the piecewise-linear regression of rating on age.",
        [forms.Series("curves", 1), forms.Series("curves", 2)],
        x_axis={"min": 0},
        y_axis=_RATINGS,
    ),
)


def results(rating: Any, pf: Any, mean: Any, median: Any, early: Any) -> list[forms.Result]:
    return [
        forms.Result("rating", "Expected rating", rating, format="0.00"),
        forms.Result("pf", "Chance of the target or worse", pf, format=forms.PROBABILITY),
        forms.Result("mean_years", "Mean time to the target", mean, "years", "0.0", "down"),
        forms.Result(
            "median_years", "Half of decks reach it within", median, "years", "0.0", "down"
        ),
        forms.Result("early_years", "One in ten reaches it within", early, "years", "0.0", "down"),
    ]


def tables(
    matrix: Sequence[Sequence[Any]],
    fits: Sequence[Sequence[Any]],
    forecast: Sequence[Sequence[Any]],
    curves: Sequence[Sequence[Any]],
) -> list[forms.Table]:
    """`fits` holds the values of TERMS for each model, as far as it has them."""
    titles = (
        "Cubic: a0 + a1 t + a2 t² + a3 t³",
        "Three lines: slopes a1, a2, a3, with breaks t1, t2",
    )
    return [
        forms.Table(
            "matrix",
            "Chance of each change of rating in one year",
            matrix[0],
            matrix[1:],
            ("0", "0.0000"),
            "From the rating on the left to the rating at the top, by maximum likelihood. The "
            "report from Run adds intervals, and scores the forecast on pairs held out.",
            sheet="Fits",
            shaded=True,
        ),
        *(
            forms.Table(
                model, title, ("Term", "Value"), list(zip(TERMS, values, strict=False)),
                ("@", "0.0######"), sheet="Fits",
            )
            for model, title, values in zip(MODELS, titles, fits, strict=True)
        ),
        forms.Table(
            "forecast", "Forecast", ("Years", "Expected rating", "Target", "Chance"), forecast,
            ("General", "0.00", "0", forms.PROBABILITY), working=True,
        ),
        forms.Table(
            "curves", "Regressions", ("Age", "Cubic", "Three lines"), curves, ("0.0", "0.00"),
            working=True,
        ),
    ]  # fmt: skip
