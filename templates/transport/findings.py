"""Running a transport case, and what it comes to."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.special import ndtr

from spanlife.core import transport
from spanlife.core.progress import Progress
from spanlife.core.transport import Study
from spanlife.core.transport.assessment import AS_ENTERED, meets_goal
from spanlife.templates import forms
from spanlife.templates.transport import charts, tables, wording
from spanlife.templates.transport.case import Case
from spanlife.udfs.transport.functions import screened


def quick_results(values: Sequence[Any]) -> list[forms.Result]:
    """TRANSPORT_SCREEN's rows."""
    bulk, conductivity, peclet, imbalance, hydroxide = values
    return [
        forms.Result("permeability", "Initial bulk permeability", bulk, "m²", "0.00E+00"),
        forms.Result("conductivity", "Initial conductivity", conductivity, "m/s", "0.00E+00"),
        forms.Result("peclet", "Péclet number (flow leads if over 1)", peclet, format="#,##0.00"),
        forms.Result("imbalance", "Exposure water's charge imbalance", imbalance, format="0.00%"),
        forms.Result("hydroxide", "Pore hydroxide", hydroxide, "mol/L"),
    ]


def _results(case: Case, study: Study) -> list[forms.Result]:
    low, high = map(float, study.pf_bounds(np.array(case.years)))
    life, median = (tables.life_cell(study, pf) for pf in (float(ndtr(-case.target)), 0.5))
    pf = float(study.pf(np.array(case.years)))
    return [
        forms.Result("pf", "Probability of corrosion", pf, format="0.0%"),
        forms.Result("pf_lower", "Its lower 95% bound", low, format="0.0%"),
        forms.Result("pf_upper", "Its upper 95% bound", high, format="0.0%"),
        forms.Result("life", "Life at the target β", life, "years", "#,##0.0", "down"),
        forms.Result("median_life", "Median time to corrosion", median, "years", "#,##0.0", "down"),
        *quick_results(screened(case.table.inputs))[:3],
    ]


def assess(case: Case, progress: Progress) -> forms.Findings:
    table, aim = case.table, (case.years, case.target)
    result = transport.assess(
        table, *aim, case.realisations, table.cases, case.run_years, case.method, progress
    )
    named, main = result.studies, result.studies[AS_ENTERED]
    return forms.Findings(
        result.verdict,
        _results(case, main),
        tables.all_tables(case, named),
        charts.all_charts(case, named),
        method=[
            ("Model", wording.MODEL),
            ("Conventions", wording.CONVENTIONS),
            ("Limits", wording.LIMITS),
            ("Numerical error", wording.numerical_error([*named.values()], result.refinement)),
        ],
        data={
            "years": case.years,
            "target_beta": case.target,
            "meets_target": meets_goal(main, *aim),
            "realisations": len(main.failure_years),
            "scenarios": [_scenario(case, *each) for each in named.items()],
        },
    )


def _scenario(case: Case, name: str, study: Study) -> dict[str, Any]:
    """For the JSON. A time beyond the end of the run is null."""
    years = study.simulation.years
    return {
        "name": name,
        "pf": float(study.pf(np.array(case.years))),
        "not_converged": int(np.isfinite(study.simulation.stopped).sum()),
        "failure_years": [t if math.isfinite(t) else None for t in study.failure_years.tolist()],
        "ages": years.tolist(),
        "pf_by_age": study.pf(years).tolist(),
        "log10_conductivity_by_age": study.log_conductivity()[0].tolist(),
    }
