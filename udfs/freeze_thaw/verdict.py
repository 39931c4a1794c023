"""The verdict on a mix, on its code provision, and on any mixes that are listed with it."""

from scipy.special import ndtri

from spanlife.core.freeze_thaw import FreezeMixes, freeze_reliability
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.provisions import PROVISIONS
from spanlife.core.verdict import Verdict, close_call, on_goal
from spanlife.udfs.freeze_thaw import mixes as words
from spanlife.udfs.freeze_thaw.table import NAME, FreezeTable, MixList
from spanlife.udfs.goal import with_mixes

FORM_ERROR = 0.01  # in β, from taking the limit state as flat


def _on_mix(
    mix: FreezeMixes, beta: float, cement: float | None, target_pf: float, provision: str
) -> Verdict:
    target = float(-ndtri(target_pf))
    outcome = words.outcome(PROVISIONS[provision], mix, cement)
    if outcome.startswith(words.FAILS) and beta >= target - FORM_ERROR:
        return on_goal(False, f"{provision}: {outcome.removeprefix(words.FAILS)}")
    verdict = on_goal(beta >= target, f"a probability of damage of {100 * target_pf:g}% or less")
    if outcome == words.NOT_KNOWN:
        verdict = verdict.given([f"{provision} needs a least cement content. Enter the mix's."])
    return verdict.given(close_call(beta, FORM_ERROR, target))


def freeze_verdict(
    table: FreezeTable, target_pf: float, provision: str, listed: MixList | None
) -> Verdict:
    beta, cement = float(freeze_reliability(table.mix).beta[0]), table.optional(rows.CEMENT.key)
    verdict = _on_mix(table.mix, beta, cement, target_pf, provision).given(table.warnings)
    if listed is None or not listed.records:
        return verdict
    each = zip(listed.each, freeze_reliability(listed.together).beta, listed.cement, strict=True)
    verdicts = (_on_mix(*mix, target_pf, provision) for mix in each)
    names = (record.text(NAME) or f"Row {record.row}" for record in listed.records)
    return with_mixes(verdict, [*zip(names, verdicts, strict=True)]).given(listed.warnings)
