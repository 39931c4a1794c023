"""A study of alternatives, and what it comes to."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core.cost.alternatives import Study
from spanlife.core.cost.assessment import Goal, comparison_verdict
from spanlife.core.cost.comparison import Comparison
from spanlife.core.diffusion import initiation_years
from spanlife.core.diffusion.checks import LifeTable
from spanlife.core.diffusion.sampling import standard_error
from spanlife.core.diffusion.solve import SAMPLING
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.cost import display
from spanlife.templates.cost.details import detail_charts, detail_tables
from spanlife.templates.cost.repair_advice import repair_advice
from spanlife.udfs.cost import views
from spanlife.udfs.cost.study import read_study
from spanlife.udfs.diffusion.table import read_life_table
from spanlife.udfs.reading.cells import Grid

LIMITS = (
    "Uncracked, saturated concrete. Costs leave out traffic delay and any value left at the end "
    "of the study period."
)
TRADEMARK = "Life-365 is a trademark of the Silica Fume Association; Spanlife is not affiliated."
_METHOD = (
    (
        "Initiation",
        "Fick's second law by the Life-365 method (Khan and Alhasan 2023, §3.1). In month i, "
        "D = D28 i^−m exp[(35,000/8.314)(1/293 − 1/(273 + °C))], with i held at the hydration "
        "time. From a mix, D28 = 10^(−12.06 + 2.4 w/cm) exp(−0.165 SF) m²/s and "
        "m = 0.2 + 0.4 (FA/50 + slag/70), at most 0.6. A slab's back is sealed; a square column "
        "is read at the corner bar. Repairs are solved in layers (Song et al. 2009).",
    ),
    (
        "Propagation",
        "A fixed period, or Liu's time to cracking followed by Vu's or Hu's time to a crack width "
        "or Williamson's to a damage level (Khan and Alhasan, §2.3). Their Eqs. 9 and 14 are "
        "misprinted; the corrections are unconfirmed. Williamson's runs from the age at which 2% "
        "of the simulations, taken as spots on one deck, have started to corrode.",
    ),
    (
        "Cost",
        "A cost in whole year y counts for [(1 + inflation) / (1 + discount)]^y. Patching starts "
        "when propagation ends, and repeats until the study period ends or a planned repair "
        "goes past the bar. A barrier is reapplied only until patching starts. Steel weighs "
        "7,770 kg/m³.",
    ),
    (
        "Uncertainty",
        "In each simulation the alternatives share the site, the workmanship and the prices; "
        "different concretes and steels vary independently. A draw below zero counts as zero.",
    ),
    ("Limits", f"{LIMITS} {TRADEMARK}"),
)
_JSON_KEYS = ("name", "cost", "first_cost", "chance_cheapest", "initiation", "service_life", "beta")


@dataclass(frozen=True)
class Case:
    entries: forms.Entries
    study: Study
    years: float
    target: float

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.study.warnings

    @property
    def table(self) -> LifeTable:
        """The common inputs alone, as a model of initiation."""
        return read_life_table(
            self.entries.table("input_table"), self.entries.table("temperatures")
        )


def read_case(entries: forms.Entries) -> Case:
    study = read_study(
        *map(entries.table, ("input_table", "alternatives", "repairs", "temperatures"))
    )
    study.require_within(entries.number("design_life"))
    return Case(entries, study, entries.number("design_life"), entries.number("target_beta"))


def _numerical_error(comparison: Comparison, years: float) -> str:
    changes = [0.0]
    for each in comparison.assessed:
        design, fine = each.alternative.design, each.at_means.initiation[0]
        coarse = initiation_years(design.element(design.means()), comparison.period, SAMPLING)[0]
        changes += (
            [abs(coarse / fine - 1)] if 0 < min(fine, coarse) <= max(fine, coarse) < np.inf else []
        )
    grid = f"A threefold finer solution moved a time to corrosion by at most {max(changes):.2%}."
    if comparison.runs == 1:
        return f"{grid} No input is uncertain, so nothing was sampled."
    cost = max(standard_error(each.simulated.cost) for each in comparison.assessed)
    chance = max(map(standard_error, comparison.wins))
    beta = max(each.beta(years).error for each in comparison.assessed)
    return (
        f"{grid} {comparison.runs:,} simulations on fixed Sobol points leave standard errors of "
        f"at most ${cost:,.0f} in a mean cost, {chance:.1%} in a chance, and {beta:.3f} in β."
    )


def _records(summary: Grid, fib: Grid) -> list[dict[str, Any]]:
    """For the JSON. Where there is no number, the value is null and its note says why."""
    records = []
    for row, beside in zip(summary[1:], fib[1:], strict=True):
        values = {
            **dict(zip(_JSON_KEYS, row, strict=False)),
            "fib_beta": beside[2],
            "fib_initiation": beside[4],
        }
        words = {
            key: value for key, value in values.items() if isinstance(value, str) and key != "name"
        }
        records.append(
            values | dict.fromkeys(words) | {f"{key}_note": text for key, text in words.items()}
        )
    return records


def assess(case: Case, progress: Progress) -> forms.Findings:
    progress(0.1, "simulating the alternatives")
    comparison = case.study.compared(case.entries.number("simulations"))

    def view(name: str) -> Grid:
        return views.VIEWS[name](comparison, Goal(case.years, case.target))

    progress(0.6, "searching for repairs")
    advice = repair_advice(case.study, case.years)
    return forms.Findings(
        comparison_verdict(case.study, comparison, Goal(case.years, case.target)),
        display.results(view),
        [
            *display.tables(view, case.target, "Details"),
            advice,
            *detail_tables(view, comparison, case.study, case.years),
        ],
        [
            *display.charts(len(comparison.assessed)),
            *detail_charts(comparison, case.study, case.years),
        ],
        method=[*_METHOD, ("Numerical error", _numerical_error(comparison, case.years))],
        data={
            "years": case.years,
            "target_beta": case.target,
            "study_period": comparison.period,
            "simulations": comparison.runs,
            "alternatives": _records(view("summary"), view("fib")),
        },
    )
