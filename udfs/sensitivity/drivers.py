"""Which inputs drive a study's answer, by three measures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.reliability.importance import importance_factors
from spanlife.core.reliability.sobol import SobolResult, sobol_indices
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.sensitivity.levels import Factor, usual_factors
from spanlife.udfs.sensitivity.models import BETA
from spanlife.udfs.sensitivity.study import Study

QUANTITIES = MARGIN, FAILURE = "margin", "failure"
_FORM_DOUBT = 0.5  # of β


@dataclass(frozen=True)
class Bar:
    """The answers with one input at its low and its high level."""

    factor: Factor
    at_low: float
    at_high: float

    @property
    def swing(self) -> float:
        return abs(self.at_high - self.at_low)


def tornado(study: Study, factors: Sequence[Factor]) -> list[Bar]:
    """The widest swing first. With no factors, every input moves by its usual step."""
    bars = [
        Bar(each, study.answer(each.at(each.low)), study.answer(each.at(each.high)))
        for each in factors or usual_factors(study)
    ]
    return sorted(bars, key=lambda bar: -round(bar.swing, 8))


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


def _require_random(study: Study, measure: str) -> None:
    if not any(each.sd for each in study.model.variables(study.base).values()):
        raise InputError(f"{measure} need a random input. Give at least one a distribution.")


def importance_grid(study: Study) -> tuple[Grid, float, tuple[str, ...]]:
    """The table, FORM's β, and a warning if that is far from the model's own."""
    _require_random(study, "Importance factors")
    variables = study.model.variables(study.base)
    found = importance_factors(study.model.margin(study.base, study.years), variables)
    rows = [
        [label(study, key), alpha + 0.0, alpha**2, found.beta * alpha + 0.0]
        for key, alpha in sorted(found.importance.items(), key=lambda item: -abs(item[1]))
    ]
    header = ["Parameter", "Importance factor α", "Share α²", "Design point (standard normal)"]
    beta = study.answer() if study.model.answer is BETA else found.beta
    doubt = (
        f"FORM gives β = {found.beta:.2f} and the model {beta:.2f}, so one design point describes "
        "this case poorly, and the importance factors are rough. Prefer the tornado."
    )
    far = abs(min(max(found.beta, -BETA.limit), BETA.limit) - beta) > _FORM_DOUBT
    return [header, *rows], found.beta, (doubt,) * far


def sobol(study: Study, quantity: str) -> SobolResult:
    """Of the margin against failure, or of whether it fails."""
    _require_random(study, "Sobol indices")
    margin = study.model.margin(study.base, study.years)

    def fails(**x: Array) -> Array:
        return np.heaviside(-margin(**x), 1.0)  # keeps a NaN, which must not pass for safe

    output = fails if quantity == FAILURE else margin
    return sobol_indices(output, study.model.variables(study.base), study.model.points)


def sobol_grid(study: Study, found: SobolResult) -> Grid:
    rows = [
        [label(study, key), found.first[key], total, found.error[key]]
        for key, total in sorted(found.total.items(), key=lambda item: -item[1])
    ]
    return [["Parameter", "First order", "Total", "Standard error"], *rows]
