"""A study's tornado, importance factors and Sobol indices as cells."""

from collections.abc import Sequence

from spanlife.core.reliability.sobol import SobolResult
from spanlife.core.sensitivity.one_at_a_time import Bar
from spanlife.core.sensitivity.study import Study
from spanlife.core.sensitivity.variance import importance
from spanlife.udfs.reading.cells import Grid


def tornado_grid(study: Study, bars: Sequence[Bar]) -> Grid:
    symbol = study.model.answer.symbol
    at = f"{symbol.capitalize() if symbol.isascii() else symbol} at"
    header = ["Parameter", "Unit", "Low", "High", f"{at} low", f"{at} high", "Swing", "Held"]
    rows = [
        [f.label, f.row.unit.name or None, f.low, f.high, b.at_low, b.at_high, b.swing, f.hold]
        for b, f in ((bar, bar.factor) for bar in bars)
    ]
    return [header, *([cell if cell != "" else None for cell in row] for row in rows)]


def label(study: Study, key: str) -> str:
    """Of a random variable, which may be one that the table leaves to the model."""
    labels = {parameter.key: parameter.label for parameter in study.model.parameters}
    return labels.get(key, key.replace("_", " ").capitalize())


def importance_grid(study: Study) -> tuple[Grid, float, tuple[str, ...]]:
    """The table, FORM's β, and a warning if that is far from the model's own."""
    form, doubts = importance(study)
    rows = [
        [label(study, key), alpha + 0.0, alpha**2, form.beta * alpha + 0.0]
        for key, alpha in sorted(form.importance.items(), key=lambda item: -abs(item[1]))
    ]
    header = ["Parameter", "Importance factor α", "Share α²", "Design point (standard normal)"]
    return [header, *rows], form.beta, doubts


def sobol_grid(study: Study, indices: SobolResult) -> Grid:
    rows = [
        [label(study, key), indices.first[key], total, indices.error[key]]
        for key, total in sorted(indices.total.items(), key=lambda item: -item[1])
    ]
    return [["Parameter", "First order", "Total", "Standard error"], *rows]
