"""The whole assessment by LNEC E465, with the prescriptive check of LNEC E464 beside it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from spanlife.core.assessment import Assessment, assess_by, with_mixes
from spanlife.core.changes import with_scatter_of
from spanlife.core.chloride.fib_parameters import BINDER
from spanlife.core.entries import Checked, Entries
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.lnec.checks import MODEL, Exposed
from spanlife.core.lnec.model import LnecInputs
from spanlife.core.lnec.reliability import lnec_cover, lnec_curve, lnec_life
from spanlife.core.parameters import Parameter
from spanlife.core.verdict import Verdict, on_beta


class Requirement(NamedTuple):
    """`limit` and `provided` are in the solver's unit. `result` is in words."""

    label: str
    parameter: Parameter
    limit: float
    provided: float | None
    result: str


class Mix(NamedTuple):
    name: str
    inputs: LnecInputs
    warnings: tuple[str, ...]


def assess(
    inputs: LnecInputs | Checked[LnecInputs], years: float = 50, target_beta: float = 1.5
) -> Assessment:
    """The verdict with its doubts, β, the curve, the life and the cover needed.

    Args:
        inputs: The design, in SI units.
        years: The design life.
        target_beta: The reliability index to be met then.

    Source: LNEC E465, as in Faustino et al. (2016), Eqs. 2 to 6.
    """
    return assess_by(MODEL.check(inputs), years, target_beta, lnec_curve, lnec_life, lnec_cover)


def tested_mix(design: Exposed, name: str, cement: str, tested: Entries) -> Mix:
    """A mix brings its cement, test age and D0. D0 keeps the CoV of the design's."""
    base = design.completed(cement)
    inputs = replace(base.inputs, **with_scatter_of(base, tested).distributions())
    return Mix(name, inputs, tested.warnings)


def requirements(design: Exposed, cement: str, years: float) -> list[Requirement]:
    limits, checked = spec.prescribed(design.exposure, spec.CEMENTS[cement], years), []
    for label, parameter, limit, sign in (
        ("Least nominal cover", rows.COVER, limits.cover, 1),
        ("Largest w/c", rows.W_C, limits.w_c, -1),
        ("Least binder content", BINDER, limits.binder, 1),
        ("Least cylinder strength", rows.STRENGTH, limits.strength, 1),
    ):
        value, result = design.table.optional(parameter), "Not given"
        if value is not None:
            result = "Passes" if sign * (value - limit) >= -1e-9 * limit else "Fails"
        checked.append(Requirement(label, parameter, limit, value, result))
    return checked


def lnec_verdict(
    design: Exposed, cement: str, years: float, target: float, mixes: Sequence[Mix] = ()
) -> Verdict:
    """On the design, the prescriptive check beside it, and any mixes that are listed with it."""

    def on_inputs(inputs: LnecInputs) -> Verdict:
        curve = lnec_curve(inputs, [years])
        return on_beta(float(curve.beta[0]), float(curve.error[0]), years, target)

    verdict = on_inputs(design.completed(cement).inputs).given(design.warnings)
    failing = [r.label.lower() for r in requirements(design, cement, years) if r.result == "Fails"]
    if failing and verdict.meets:
        warning = (
            f"It fails the prescriptive check of LNEC E464 on {' and '.join(failing)}. Meet that "
            "too, or have the owner accept a design by performance alone."
        )
        verdict = verdict.given([warning])
    others = [(mix.name, on_inputs(mix.inputs)) for mix in mixes]
    return with_mixes(verdict, others).given(w for mix in mixes for w in mix.warnings)
