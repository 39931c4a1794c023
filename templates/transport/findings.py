"""Running a transport case, and what it comes to."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy.special import ndtr

from spanlife.core.names import listed
from spanlife.core.progress import Progress
from spanlife.core.transport import Study, transport_study
from spanlife.core.transport.study import refinement
from spanlife.core.verdict import Unsettled, Verdict, beta_goal, on_goal
from spanlife.templates import forms
from spanlife.templates.transport import charts, tables, wording
from spanlife.templates.transport.case import Case
from spanlife.udfs.transport.functions import screened

_TIME_ERROR = 0.03
_NO_SCATTER = "No input has any scatter, so this shows no β. Give the main inputs a distribution."
_CLOSE_CALL = (
    f"Corrosion starts within {_TIME_ERROR:.0%} of the design life, which is the numerical error. "
    "Give the design a clear margin."
)
_TOO_FEW = "The probability's bounds lie on both sides of the target: run more realisations."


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


def _meets(case: Case, study: Study) -> bool | None:
    """None where the realisations are too few to tell."""
    low, high = study.pf_bounds(np.array(case.years))
    allowed = ndtr(-case.target)
    return True if high <= allowed else False if low > allowed else None


def _verdict(case: Case, named: Mapping[str, Study]) -> Verdict:
    """On the table as entered. A scenario that falls short makes a pass doubtful."""
    study, *_ = named.values()
    meets, doubts = _meets(case, study), list[str]()
    if study.exact:
        starts = "Meets: no corrosion" if meets else "Does not last: corrosion starts"
        finding = f"{starts} within {case.years:g} years, with every input fixed"
        verdict = Verdict(finding, bool(meets))
        doubts += [_NO_SCATTER] if meets else []
        if abs(study.failure_years[0] / case.years - 1) < _TIME_ERROR:
            doubts.append(Unsettled(_CLOSE_CALL))
    else:
        likely = study.pf(np.array(case.years)) <= ndtr(-case.target)
        verdict = on_goal(bool(likely), beta_goal(case.target, case.years))
    short = [name for name, each in named.items() if not _meets(case, each)]
    if meets is None:
        doubts.append(Unsettled(_TOO_FEW))
    elif meets and short:
        doubts.append(
            f"These scenarios are not shown to meet it: {listed(short)}. Clear those that cannot "
            "occur, or design for them."
        )
    return verdict.given(doubts)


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
    cases, marks = list(case.table.cases.values()), sorted({case.years, case.run_years})
    share = 1 - 1 / (2 + len(cases) * case.realisations / 25)  # the rest is the finer run
    studies = transport_study(
        cases, case.run_years, case.realisations, marks, case.method,
        lambda done, step: progress(share * done, step),
    )  # fmt: skip
    main = studies[0]
    check = refinement(
        cases[0], main, lambda done, _: progress(share + (1 - share) * done, "a finer grid")
    )
    named = dict(zip(case.table.cases, studies, strict=True))
    return forms.Findings(
        _verdict(case, named),
        _results(case, main),
        tables.all_tables(case, named),
        charts.all_charts(case, named),
        warnings=wording.warnings(studies, check),
        method=[
            ("Model", wording.MODEL),
            ("Conventions", wording.CONVENTIONS),
            ("Limits", wording.LIMITS),
            ("Numerical error", wording.numerical_error(studies, check)),
        ],
        data={
            "years": case.years,
            "target_beta": case.target,
            "meets_target": _meets(case, main),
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
