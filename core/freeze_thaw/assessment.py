"""The verdict on a mix, on its code provision, and on any mixes that are listed with it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from spanlife.core.assessment import with_mixes
from spanlife.core.entries import Checked, Entries
from spanlife.core.errors import InputError
from spanlife.core.freeze_thaw import checks
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.powers import FreezeMixes
from spanlife.core.freeze_thaw.provisions import PROVISIONS, Provision
from spanlife.core.freeze_thaw.reliability import freeze_reliability, largest_spacing
from spanlife.core.names import one_of
from spanlife.core.reliability.design import DesignValue
from spanlife.core.verdict import Verdict, close_call, on_goal

FORM_ERROR = 0.01  # in β, from taking the limit state as flat
USUAL_PROVISION = "ACI 318 F2"
FAILS, NOT_KNOWN = "Fails: ", "Not known: enter the cement content"


@dataclass(frozen=True)
class FreezeAssessment:
    """The verdict with its doubts, β, the probability, and the largest spacing factor in m."""

    verdict: Verdict
    beta: float
    pf: float
    largest_spacing: DesignValue


@dataclass(frozen=True)
class MixList:
    names: list[str]
    each: list[FreezeMixes]
    together: FreezeMixes
    cement: list[float | None]
    warnings: tuple[str, ...]


def assess(
    mix: FreezeMixes | Checked[FreezeMixes],
    target_pf: float = 0.01,
    provision: str = USUAL_PROVISION,
) -> FreezeAssessment:
    """One mix against a probability of damage and a code provision, with every doubt.

    Args:
        mix: One mix, in SI units.
        target_pf: The probability of damage to be met, as a fraction.
        provision: The name of a code provision, such as "ACI 318 F2".

    Source: Smith, Kurtis and Tien (2018), Eqs. 2 to 7.
    """
    if not 0 < target_pf < 1:
        raise InputError(f"target_pf is {target_pf:g}. Enter a fraction: 0.01 for 1%.")
    table, chosen = checks.MODEL.check(mix), one_of(provision, "provision", tuple(PROVISIONS))
    result, largest = freeze_reliability(table.inputs), largest_spacing(table.inputs, target_pf)
    verdict = freeze_verdict(table, target_pf, chosen).given(checks.largest_spacing_notes(largest))
    return FreezeAssessment(verdict, float(result.beta[0]), float(result.pf[0]), largest[0])


def mix_list(
    names: list[str], given: Sequence[Entries], shared: FreezeMixes, places: list[str]
) -> MixList:
    """`shared` gives the freezing rate, the saturation and the standard deviations."""
    blank = replace(shared, paste=checks.DEFAULT_PASTE, hydration=np.nan)
    each = [checks.with_means(blank, means) for means in given]
    keys = [parameter.key for parameter in rows.MIX_PARAMETERS]
    columns = {key: np.array([getattr(mix, key) for mix in each]) for key in keys}
    together, warnings = checks.completed(replace(shared, **columns), places.__getitem__)
    warnings += [warning for means in given for warning in means.warnings][:3]
    warnings += checks.spacing_doubts(together.spacing_factor, places.__getitem__)
    cement = [means.optional(rows.CEMENT) for means in given]
    return MixList(names, each, together, cement, tuple(warnings))


def outcome(provision: Provision, mix: FreezeMixes, cement: float | None) -> str:
    """Whether one mix keeps to a provision, in words."""
    numbers = mix.w_cm, mix.strength, mix.air, mix.spacing_factor
    breaches = provision.breaches(*map(float, numbers))
    if cement is not None and not provision.has_cement(cement):
        breaches.append("cement")
    if breaches:
        return FAILS + ", ".join(breaches)
    return NOT_KNOWN if provision.cement and not cement else "Passes"


def _on_mix(
    mix: FreezeMixes, beta: float, cement: float | None, target_pf: float, provision: str
) -> Verdict:
    target = float(-ndtri(target_pf))
    result = outcome(PROVISIONS[provision], mix, cement)
    if result.startswith(FAILS) and beta >= target - FORM_ERROR:
        return on_goal(False, f"{provision}: {result.removeprefix(FAILS)}")
    verdict = on_goal(beta >= target, f"a probability of damage of {100 * target_pf:g}% or less")
    if result == NOT_KNOWN:
        verdict = verdict.given([f"{provision} needs a least cement content. Enter the mix's."])
    return verdict.given(close_call(beta, FORM_ERROR, target))


def freeze_verdict(
    table: Checked[FreezeMixes], target_pf: float, provision: str, listed: MixList | None = None
) -> Verdict:
    beta, cement = float(freeze_reliability(table.inputs).beta[0]), table.optional(rows.CEMENT)
    verdict = _on_mix(table.inputs, beta, cement, target_pf, provision).given(table.warnings)
    if listed is None or not listed.each:
        return verdict
    each = zip(listed.each, freeze_reliability(listed.together).beta, listed.cement, strict=True)
    verdicts = (_on_mix(*mix, target_pf, provision) for mix in each)
    return with_mixes(verdict, [*zip(listed.names, verdicts, strict=True)]).given(listed.warnings)
