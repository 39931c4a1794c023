"""One call for the whole assessment of a bridge."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from spanlife.core import carbonation, chloride
from spanlife.core.bridge import freezing
from spanlife.core.bridge.element import Element
from spanlife.core.carbonation.checks import MODEL as CARBONATION_MODEL
from spanlife.core.chloride.checks import MODEL as CHLORIDE_MODEL
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.names import quoted
from spanlife.core.progress import Progress, silent
from spanlife.core.reliability.design import DesignValue
from spanlife.core.verdict import Verdict, about, of_several, on_beta, settled

MOST_ELEMENTS = 50
_MOST_NAMED = 10
CHLORIDE, CARBONATION, FREEZING = "Chloride", "Carbonation", "Freeze-thaw"
_Solved: TypeAlias = tuple[float, float, DesignValue]  # β, its error and the cover needed


class Mechanism(NamedTuple):
    """`margin` is β less its target. `beta` is None where only a code provision is checked."""

    verdict: Verdict
    beta: float | None
    margin: float


@dataclass(frozen=True)
class ElementAssessment:
    """`beta` is the lower of chloride's and carbonation's, and `cover_needed` the larger, in m.

    `mechanisms` has each by its name. The one that `governs` fails, or else has the least margin.
    An element with measurements is judged on those, and `as_designed` is then its first assessment.
    """

    name: str
    verdict: Verdict
    beta: float
    cover_needed: DesignValue
    governs: str
    mechanisms: dict[str, Mechanism]
    as_designed: "ElementAssessment | None" = None


@dataclass(frozen=True)
class BridgeAssessment:
    """One verdict, which names the elements that fail, and each element's assessment."""

    verdict: Verdict
    elements: tuple[ElementAssessment, ...]


def assess(
    elements: Sequence[Element], target_beta: float = 1.3, progress: Progress = silent
) -> BridgeAssessment:
    """Every element against chloride, carbonation and freezing, and the bridge on them all.

    Args:
        elements: Up to 50, each with its own name.
        target_beta: The reliability index against corrosion, at each element's design life.
        progress: Called with the share done and a few words.

    Source: fib Bulletin 34, as in Khan and Alhasan (2023); Smith, Kurtis and Tien (2018).
    """
    names = [each.name for each in elements]
    if not 1 <= len(names) <= MOST_ELEMENTS:
        raise InputError(f"There are {len(names):,} elements. Give 1 to {MOST_ELEMENTS}.")
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"Two elements are named {quoted(twice[0])}. Give each its own name.")
    results = []
    for done, element in enumerate(elements):
        progress(0.1 + 0.5 * done / len(elements), element.name[:60])
        results.append(assess_element(element, target_beta))
    return BridgeAssessment(bridge_verdict(results), tuple(results))


def bridge_verdict(results: Sequence[ElementAssessment]) -> Verdict:
    if len(results) == 1:
        return replace(
            results[0].verdict, finding=f"{results[0].verdict.finding}: {results[0].name}"
        )
    return of_several({each.name: each.verdict for each in results}, "elements", named)


def named(names: Sequence[str]) -> str:
    """As many as a banner has room for."""
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(name[:40] for name in names[:_MOST_NAMED]) + more


def assess_element(element: Element, target: float) -> ElementAssessment:
    if element.as_built:
        designed = assess_element(replace(element, as_built=None), target)
        return replace(assess_element(element.as_built, target), as_designed=designed)
    years, salted = element.years, CHLORIDE_MODEL.check(element.chloride)
    beta, error, needed = _by_chloride(salted.inputs, years, target)
    verdict = on_beta(beta, error, years, target).given(salted.warnings)
    mechanisms = {CHLORIDE: Mechanism(verdict, beta, beta - target)}
    if element.carbonation is not None:
        aired = CARBONATION_MODEL.check(element.carbonation)
        beta, error, needed = _by_carbonation(aired.inputs, years, target, needed)
        verdict = on_beta(beta, error, years, target).given(aired.warnings)
        mechanisms[CARBONATION] = Mechanism(verdict, beta, beta - target)
    lowest = min(each.beta for each in mechanisms.values() if each.beta is not None)
    if element.freezing:
        verdict, frost = freezing.judged(element.freezing)
        margin = float("inf") if frost is None else frost - freezing.TARGET
        mechanisms[FREEZING] = Mechanism(verdict, frost, margin)
    governs = min(mechanisms, key=lambda name: _worst_first(mechanisms[name]))
    verdict = _of_mechanisms(mechanisms, governs).given(element.warnings)
    return ElementAssessment(element.name, verdict, lowest, needed, governs, mechanisms)


def _worst_first(mechanism: Mechanism) -> tuple[bool, bool, float]:
    return bool(mechanism.verdict.meets), mechanism.verdict.status != "fail", mechanism.margin


def _of_mechanisms(mechanisms: dict[str, Mechanism], governs: str) -> Verdict:
    leading = mechanisms[governs if not mechanisms[governs].verdict.meets else CHLORIDE].verdict
    if governs == CARBONATION and not leading.meets:
        leading = replace(leading, finding=f"{leading.finding}, by carbonation")
    others = (
        warning if name == CHLORIDE else about(name, warning)
        for name, each in mechanisms.items()
        for warning in each.verdict.warnings
        if name == CHLORIDE or warning not in mechanisms[CHLORIDE].verdict.warnings
    )
    whole = replace(leading, warnings=()).given(others)
    return settled(whole, (each.verdict for each in mechanisms.values()))


# After an edit, most elements are as they were.
@lru_cache(maxsize=256)
def _by_chloride(inputs: chloride.FibInputs, years: float, target: float) -> _Solved:
    point = chloride.fib_curve(inputs, [years])
    return float(point.beta[0]), float(point.error[0]), chloride.cover_needed(inputs, years, target)


@lru_cache(maxsize=256)
def _by_carbonation(
    inputs: carbonation.CarbonationInputs, years: float, target: float, needed: DesignValue
) -> _Solved:
    """`needed` is chloride's cover, which is nearly always enough, and so is tried first."""
    point = carbonation.carbonation_curve(inputs, [years])
    beta = float(point.beta[0])
    is_known = needed.outcome == "never met" or (
        beta >= target and inputs.cover.mean <= needed.value
    )
    if not is_known and not _is_enough(needed.value, inputs, years, target):
        own = carbonation.carbonation_cover(inputs, years, target)
        needed = max(needed, own, key=lambda each: (each.value, each.outcome == "never met"))
    return beta, float(point.error[0]), needed


def _is_enough(
    cover: float, inputs: carbonation.CarbonationInputs, years: float, target: float
) -> bool:
    changed = replace(inputs, cover=inputs.cover.with_mean(cover))
    try:
        return bool(carbonation.carbonation_curve(changed, [years]).beta[0] >= target)
    except ConvergenceError:  # as it may be far below the target
        return False
