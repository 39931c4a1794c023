"""The ANOVA template: the analysis of two-level factorial runs from any source."""

from dataclasses import dataclass

from spanlife.core.factorial import khan
from spanlife.core.factorial.runs import Runs
from spanlife.templates import forms
from spanlife.templates.factorial import findings
from spanlife.templates.forms.inputs import Block
from spanlife.udfs.factorial.functions import SIGNIFICANCE
from spanlife.udfs.factorial.runs import read_runs

RUNS_NAME, SIGNIFICANCE_NAME = "runs", "significance"


@dataclass(frozen=True)
class Case:
    runs: Runs
    power: float | None
    significance: float
    warnings: tuple[str, ...] = ()


def _inputs(system: str) -> list[Block]:
    significance = forms.Setting(
        SIGNIFICANCE_NAME,
        "Significance level",
        SIGNIFICANCE.default,
        "The reduced model keeps terms whose p is below this.",
        limits=(SIGNIFICANCE.lowest, SIGNIFICANCE.highest),
    )
    note = (
        "One run a row, with two levels of each factor and the response last. Type over the "
        "headings; insert or clear columns for more or fewer factors. The worked example is from "
        "Khan and Alhasan (2023), Appendix A."
    )
    return [
        forms.Settings("The analysis", (findings.POWER, significance)),
        forms.DataTable(
            RUNS_NAME, "Runs", khan.HEADINGS, khan.RUNS, len(khan.RUNS), note, "Runs", required=True
        ),
    ]


def _read_case(entries: forms.Entries) -> Case:
    runs = read_runs(entries.table(RUNS_NAME))
    runs.require_two_levels()
    return Case(runs, entries.optional(findings.POWER_NAME), entries.number(SIGNIFICANCE_NAME))


FORM = forms.Form(
    name="anova",
    menu_place=12,
    title="Factorial ANOVA",
    heading="Analysis of a factorial experiment",
    subtitle="Effects and interactions, with a transformed and reduced model",
    inputs=_inputs,
    checks=[forms.check_of("FACTORIAL_EFFECTS", f"[{RUNS_NAME}]")],
    live=lambda system: findings.live(RUNS_NAME, SIGNIFICANCE_NAME),
    read_case=_read_case,
    assess_case=lambda case, progress: findings.analysis(case.runs, case.power, case.significance),
    footnote="Run adds the full ANOVA, and the main-effect, interaction and residual plots. "
    f"{findings.LIMITS}",
    plain=RUNS_NAME,
)
