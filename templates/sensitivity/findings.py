"""A sensitivity report: the tornado, the sweeps, importance factors and Sobol indices."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.model import BETA, Answer
from spanlife.core.progress import Progress
from spanlife.core.sensitivity import variance
from spanlife.core.sensitivity.one_at_a_time import Bar, bars_of
from spanlife.core.sensitivity.study import Study
from spanlife.templates import forms
from spanlife.templates.sensitivity import common
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.sensitivity import drivers

LIMITS = (
    "The tornado and the sweeps move one mean at a time, so their order depends on the levels and "
    "they show no interactions; the factorial study does. Importance factors and Sobol indices "
    "rank the inputs by their scatter, not their means, and take them as independent."
)
_POINTS, _SWEEP_CHARTS = 9, 4
_SOBOL = {
    variance.MARGIN: "of the margin against failure",
    variance.FAILURE: "of whether it fails",
}


@dataclass
class _Parts:
    """A report in the making."""

    tables: list[forms.Table] = field(default_factory=list)
    charts: list[forms.Chart] = field(default_factory=list)
    method: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)


def tornado_tables(answer: Answer, table: Grid, changes: Grid) -> list[forms.Table]:
    """`table` is as SENS_TORNADO gives it. `changes` has a name and two differences a row."""
    formats = ("@", "@", "General", "General", *[answer.format] * 3, "@")
    return [
        forms.Table("tornado", "One input at a time", table[0], table[1:], formats, leading=True),
        forms.Table(
            "changes",
            "Change from the inputs as given",
            ("Parameter", "At the low level", "At the high level"),
            changes,
            ("@", answer.format),
            working=True,
        ),
    ]


def tornado_chart(answer: Answer) -> forms.Chart:
    return forms.Chart(
        "Tornado",
        "",
        f"change in {answer.symbol}",
        f"The change in {answer.symbol} with each input at its low and its high level.",
        [forms.Series("changes", 1), forms.Series("changes", 2)],
        "tornado",
    )


def headline(answer: Answer, base: Any, swing: Any) -> list[forms.Result]:
    return [
        forms.Result("answer", f"{answer.label}, as given", base, format=answer.format),
        forms.Result("swing", f"Largest change in {answer.symbol}", swing, format=answer.format),
    ]


def _add_importance(study: Study, parts: _Parts) -> None:
    (header, *rows), beta, doubts = drivers.importance_grid(study)
    note = "α is positive where a larger value brings failure nearer. The shares add up to 100%."
    formats = ("@", "0.000", "0.0%", "0.00")
    parts.tables.append(
        forms.Table("importance", "Importance factors", header, rows, formats, note)
    )
    parts.charts.append(
        forms.Chart(
            "Importance factors",
            "",
            "share α²",
            "Each random input's share of the scatter at the design point.",
            [forms.Series("importance", 2)],
            "bar",
            y_axis={"num_format": "0%"},
        )
    )
    age = f" at {study.years:.4g} years" if study.model.answer is not BETA else ""
    exact = f", where the model gives {study.answer():.3f}" if study.model.answer is BETA else ""
    parts.method.append(("Importance", f"By FORM, which gives β = {beta:.3f}{age}{exact}."))
    parts.warnings += doubts
    parts.data["importance"] = {row[0]: row[1] for row in rows}


def _add_sobol(quantity: str, study: Study, parts: _Parts) -> None:
    indices, name = variance.sobol(study, quantity), f"sobol_{quantity}"
    header, *rows = drivers.sobol_grid(study, indices)
    title = f"Sobol indices {_SOBOL[quantity]}"
    note = "Shares of the variance. First order is the input alone; Total adds its interactions."
    parts.tables.append(forms.Table(name, title, header, rows, ("@", "0.000"), note))
    if quantity == variance.MARGIN:
        description = "The first-order and the total Sobol index of each random input."
        series = [forms.Series(name, 1), forms.Series(name, 2)]
        parts.charts.append(
            forms.Chart(
                "Sobol indices", "", "share of the margin's variance", description, series, "bar"
            )
        )
    how = (
        f"Saltelli et al. (2010) and Jansen (1999), on {indices.samples:,} Sobol points in 16 sets."
    )
    parts.method.append((f"Sobol indices, {quantity}", how))
    parts.warnings += [f"{title}: {warning}" for warning in indices.warnings]
    parts.data[name] = common.records(("parameter", "first", "total", "error"), rows)


def _add_sweeps(study: Study, bars: Sequence[Bar], parts: _Parts, progress: Progress) -> None:
    answer, rows = study.model.answer, []
    bars = bars[:_SWEEP_CHARTS] if study.model.slow else bars
    for place, factor in enumerate(bar.factor for bar in bars):
        progress(0.75 + 0.15 * place / len(bars), "the sweeps")
        means = np.linspace(factor.low, factor.high, _POINTS).tolist()
        rows += [(factor.heading, mean, study.answer(factor.at(mean))) for mean in means]
        if place < _SWEEP_CHARTS:
            own = len(rows) - _POINTS, len(rows)
            parts.charts.append(
                forms.Chart(
                    f"Sweep of {factor.label}",
                    factor.heading,
                    answer.label,
                    f"{answer.label} against the mean of {factor.label}.",
                    [forms.Series("sweeps", 2, 1, "line points", rows=own)],
                    x_axis={"min": factor.low, "max": factor.high},
                )
            )
    header, formats = ("Parameter", "Mean", answer.label), ("@", "General", answer.format)
    title = "Each input from its low to its high level"
    parts.tables.append(forms.Table("sweeps", title, header, rows, formats, sheet="Sweeps"))


def assess(case: common.Case, progress: Progress) -> forms.Findings:
    study, answer = case.study, case.study.model.answer
    progress(0.2, "the tornado")
    base, bars = study.answer(), bars_of(study, case.factors)
    table = drivers.tornado_grid(study, bars)
    changes = [[bar.factor.label, bar.at_low - base, bar.at_high - base] for bar in bars]
    parts = _Parts(tornado_tables(answer, table, changes), [tornado_chart(answer)])
    measures: dict[str, Callable[[Study, _Parts], None]] = {
        "Importance factors": _add_importance,
        **{f"Sobol indices {_SOBOL[each]}": partial(_add_sobol, each) for each in _SOBOL},
    }
    for step, (what, add) in enumerate(measures.items()):
        progress(0.3 + 0.15 * step, what)
        try:
            add(study, parts)
        except InputError as error:  # the rest of the report still stands
            parts.warnings.append(f"{what} are left out. {error}")
    _add_sweeps(study, bars, parts, progress)
    moving = [bar.factor.label for bar in bars if bar.swing > 1e-6]
    keys = "parameter", "unit", "low", "high", "at_low", "at_high", "swing", "held"
    return forms.Findings(
        common.leaders(moving) if moving else "No input moves the answer at these levels",
        headline(answer, base, bars[0].swing),
        parts.tables,
        parts.charts,
        warnings=(*study.warnings, *parts.warnings),
        method=[
            ("Model", case.model),
            ("Levels", common.MOVING_A_MEAN),
            *parts.method,
            ("Limits", LIMITS),
        ],
        data={**case.data, "tornado": common.records(keys, table[1:]), **parts.data},
    )
