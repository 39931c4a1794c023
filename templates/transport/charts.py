"""The charts of a transport report."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from spanlife.core.transport import IONS, Study
from spanlife.core.transport.parameters import THICKNESS
from spanlife.templates import forms
from spanlife.templates.forms import Series
from spanlife.templates.transport.case import Case
from spanlife.templates.transport.tables import POROSITY_COLUMN

_AGE, _PF, _LOG_K = "Age (years)", "Probability", "log10 K (m/s)"
_SHARE = {"min": 0, "max": 1, "num_format": "0%"}
_MOST_LINES = 6  # that the palette can tell apart


def all_charts(case: Case, studies: Mapping[str, Study]) -> list[forms.Chart]:
    main = next(iter(studies.values()))
    years = main.simulation.years
    start = 10.0 ** math.ceil(math.log10(years[1]) - 1e-9)
    ages = {"log_base": 10, "min": start, "max": years[-1]}
    bands = [
        mean + side * sd
        for mean, sd in (study.log_conductivity() for study in studies.values())
        for side in (-1, 1)
    ]
    logs = {"min": math.floor(np.min(bands)), "max": math.floor(np.max(bands)) + 1}
    after_zero = 1, len(years)

    def in_time(title: str, quantity: str, table: str, looks: Mapping[int, Any]) -> forms.Chart:
        series = [Series(table, y, look=look, rows=after_zero) for y, look in looks.items()]
        y_axis = _SHARE if quantity == _PF else {"num_format": "0.0", "crossing": "min", **logs}
        words = f"{title}, against age in years on a logarithmic scale."
        return forms.Chart(title, _AGE, quantity, words, series, x_axis=ages, y_axis=y_axis)

    charts = [
        in_time(
            "Probability of corrosion", _PF, "time", {1: "line", 2: "band", 3: "band", 4: "target"}
        ),
        in_time("Hydraulic conductivity", _LOG_K, "time", {5: "line", 6: "band", 7: "band"}),
        *_profiles(case, main),
    ]
    # The fuller groups go last, which parts the example's seawater from its brackish water.
    ends = range(len(studies), 0, -_MOST_LINES) if len(studies) > 1 else range(0)
    for end in reversed(ends):
        lines = dict.fromkeys(range(max(end - _MOST_LINES, 0) + 1, end + 1), "line")
        charts += [
            in_time("Scenarios: probability of corrosion", _PF, "all_pf", lines),
            in_time("Scenarios: mean hydraulic conductivity", _LOG_K, "all_k", lines),
        ]
    return charts


def _profiles(case: Case, study: Study) -> list[forms.Chart]:
    depth = f"Depth ({case.table.rows[THICKNESS.key].unit.name})"
    times = {f"profile_{i}": f"{years:,g} years" for i, years in enumerate(study.profile_years)}

    def in_depth(title: str, quantity: str, series: list[Series]) -> forms.Chart:
        words = f"{title}, against depth from the exposed face."
        return forms.Chart(title, depth, quantity, words, series, x_axis={"min": 0})

    porosity = [Series(table, POROSITY_COLUMN, label=age) for table, age in times.items()]
    charts = [in_depth("Mean porosity", "Porosity", porosity)]
    for table, age in times.items():
        ions = [Series(table, 1 + index) for index in range(_MOST_LINES)]
        ions.append(Series(table, len(IONS), look="band"))
        charts.append(in_depth(f"Mean pore solution at {age}", "mol/L", ions))
    return charts
