"""The whole assessment of a wall: its realisations, a check on a finer grid, and the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from spanlife.core.entries import Checked
from spanlife.core.errors import InputError
from spanlife.core.names import listed
from spanlife.core.progress import Progress, silent
from spanlife.core.transport.checks import MODEL
from spanlife.core.transport.inputs import TransportInputs
from spanlife.core.transport.study import Refinement, Study, refinement, transport_study
from spanlife.core.transport.wall import Method
from spanlife.core.verdict import Unsettled, Verdict, beta_goal, on_goal

AS_ENTERED = "As entered"
_TIME_ERROR = 0.03
_NO_SCATTER = "No input has any scatter, so this shows no β. Give the main inputs a distribution."
_CLOSE_CALL = (
    f"Corrosion starts within {_TIME_ERROR:.0%} of the design life, which is the numerical error. "
    "Give the design a clear margin."
)
_TOO_FEW = "The probability's bounds lie on both sides of the target: run more realisations."


@dataclass(frozen=True)
class TransportAssessment:
    """The verdict with its doubts, each case's study by name, and the check on a finer grid."""

    verdict: Verdict
    studies: Mapping[str, Study]
    refinement: Refinement


def assess(
    inputs: TransportInputs | Checked[TransportInputs],
    years: float = 100,
    target_beta: float = 1.3,
    realisations: int = 50,
    scenarios: Mapping[str, TransportInputs] | None = None,
    run_years: float | None = None,
    method: Method | None = None,
    progress: Progress = silent,
) -> TransportAssessment:
    """A wall against a target β at its design life, with every doubt.

    Args:
        inputs: The wall and its waters, in SI units.
        years: The design life.
        target_beta: The reliability index to be met then.
        realisations: How many to draw.
        scenarios: Further cases by name, such as `inputs.varied` gives.
        run_years: How many years to simulate. The default is the design life.
        method: The grid and the time steps.
        progress: Called with the share done and a few words.

    Source: Snyder (2003), §5.
    """
    run_years = years if run_years is None else run_years
    if run_years < years:
        raise InputError("run_years is less than the design life. Enter at least that.")
    warnings = MODEL.check(inputs).warnings
    main = inputs.inputs if isinstance(inputs, Checked) else inputs
    cases = {AS_ENTERED: main, **(scenarios or {})}
    share = 1 - 1 / (2 + len(cases) * realisations / 25)  # the rest is the finer run
    studies = transport_study(
        [*cases.values()], run_years, realisations, sorted({years, run_years}), method,
        lambda done, step: progress(share * done, step),
    )  # fmt: skip
    check = refinement(
        main, studies[0], lambda done, _: progress(share + (1 - share) * done, "a finer grid")
    )
    named = dict(zip(cases, studies, strict=True))
    verdict = _verdict(named, years, target_beta).given((*_doubts(studies, check), *warnings))
    return TransportAssessment(verdict, named, check)


def meets_goal(study: Study, years: float, target: float) -> bool | None:
    """None where the realisations are too few to tell."""
    low, high = study.pf_bounds(np.array(years))
    allowed = ndtr(-target)
    return True if high <= allowed else False if low > allowed else None


def _verdict(named: Mapping[str, Study], years: float, target: float) -> Verdict:
    """On the table as entered. A scenario that falls short makes a pass doubtful."""
    study, *_ = named.values()
    meets, doubts = meets_goal(study, years, target), list[str]()
    if study.exact:
        starts = "Meets: no corrosion" if meets else "Does not last: corrosion starts"
        finding = f"{starts} within {years:g} years, with every input fixed"
        verdict = Verdict(finding, bool(meets))
        doubts += [_NO_SCATTER] if meets else []
        if abs(study.failure_years[0] / years - 1) < _TIME_ERROR:
            doubts.append(Unsettled(_CLOSE_CALL))
    else:
        likely = study.pf(np.array(years)) <= ndtr(-target)
        verdict = on_goal(bool(likely), beta_goal(target, years))
    short = [name for name, each in named.items() if not meets_goal(each, years, target)]
    if meets is None:
        doubts.append(Unsettled(_TOO_FEW))
    elif meets and short:
        doubts.append(
            f"These scenarios are not shown to meet it: {listed(short)}. Clear those that cannot "
            "occur, or design for them."
        )
    return verdict.given(doubts)


def _doubts(studies: Sequence[Study], check: Refinement) -> tuple[str, ...]:
    """Each reservation once, with where it applies. Scenarios go by their numbers."""
    places: dict[str, list[str]] = {}
    for number, study in enumerate(studies):
        for doubt, count in study.doubts().items():
            total = len(study.failure_years)
            place = f"{count} in scenario {number}" if number else f"{count} of {total} as entered"
            places.setdefault(doubt, []).append(place)
    messages = [
        f"In some realisations {doubt} How many: {', '.join(p)}." for doubt, p in places.items()
    ]
    if (check.time_change or 0) > 0.05:
        messages.append(
            f"A finer grid moved a time to corrosion by {check.time_change:.0%}. Set Resolution "
            "to Fine, or allow for that."
        )
    return tuple(messages)
