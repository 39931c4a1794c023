"""The factorial template: the study of Khan and Alhasan (2023, §4.2), on any inputs and levels."""

from dataclasses import dataclass, replace

from spanlife.core.chloride.preset_tables import (
    BINDER_ROW,
)
from spanlife.core.factorial import khan
from spanlife.core.factorial.runs import MAX_FACTORS, chosen_factors, run_factorial
from spanlife.core.progress import Progress
from spanlife.core.units import unit_named
from spanlife.templates import forms
from spanlife.templates.factorial import findings
from spanlife.templates.forms.inputs import Block
from spanlife.templates.sensitivity import common


@dataclass(frozen=True)
class Case(common.Case):
    power: float | None


def _level_rows(system: str) -> list[list[float | str | None]]:
    rows: list[list[float | str | None]] = []
    for parameter, printed, *levels in khan.LEVELS:
        unit = printed
        if system == "SI":
            unit = "kg/m³" if printed == "lb/yd³" else parameter.units[1]
        solver = map(unit_named(printed).to_solver, levels)
        shown = (float(f"{unit_named(unit).from_solver(level):.5g}") for level in solver)
        rows.append([parameter.label, unit or None, *shown, None])
    return rows


def _inputs(system: str) -> list[Block]:
    binder = replace(BINDER_ROW, mean=khan.BINDER, source="Example: enter the mix's")
    note = (
        f"List up to {MAX_FACTORS} inputs. The worked example has the levels of Khan and "
        "Alhasan (2023), Table 4-1. A blank Unit is the one above; Hold is Std dev or CoV, or "
        "blank for the usual one."
    )
    return [
        *common.inputs(system, binder, _level_rows(system), note),
        forms.Settings("The analysis", (findings.POWER,)),
    ]


def _read_case(entries: forms.Entries) -> Case:
    case = common.read_case(entries)
    factors = chosen_factors(case.study, case.factors)
    return Case(case.study, factors, entries.optional(findings.POWER_NAME))


def _assess(case: Case, progress: Progress) -> forms.Findings:
    runs = run_factorial(case.study, case.factors, progress)
    analysed = findings.analysis(runs, case.power)
    held = "; ".join(f"{each.label}, {each.hold}" for each in case.factors if each.hold)
    levels = f"{common.MOVING_A_MEAN} Held here: {held}." if held else common.MOVING_A_MEAN
    return replace(
        analysed,
        warnings=(*case.study.warnings, *analysed.warnings),
        method=[("Model", case.model), ("Levels", levels), *analysed.method],
        data={**case.data, **analysed.data},
    )


_RUNS = f"FACTORIAL_RUNS({common.ARGUMENTS})"

FORM = forms.Form(
    name="factorial",
    menu_place=14,
    title="Factorial study",
    heading="Factorial study",
    subtitle="Every combination of a low and a high mean of the chosen inputs",
    inputs=_inputs,
    checks=[
        forms.check_of("FACTORIAL_RUNS", *common.CHECKED),
        forms.check_of("FACTORIAL_LAMBDA", _RUNS),
    ],
    live=lambda system: findings.live(_RUNS),
    read_case=_read_case,
    assess_case=_assess,
    footnote="Run adds the runs, the ANOVA, and the main-effect, interaction and residual plots. "
    f"The runs have no noise, so there are no p values. {findings.LIMITS}",
)
