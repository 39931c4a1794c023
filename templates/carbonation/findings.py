"""A carbonation case, and what it comes to."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from spanlife.core import carbonation
from spanlife.core.carbonation.checks import MODEL
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.forms import goal
from spanlife.udfs.carbonation.depths import updated, years_left
from spanlife.udfs.reading.input_table import read_model

LIMITS = (
    "Uncracked concrete. Depassivation is the start of corrosion; the time to visible damage is "
    "not included. Where there are chlorides, they usually govern."
)
_MODEL = (
    "fib Bulletin 34, as given by Khan and Alhasan (2023), Eqs. 23 to 26. "
    "x_c = θ √[2 k_e k_c (k_t R⁻¹ + ε_t) Cs t] (t0/t)^w, with w = (p_SR ToW)^b_w / 2, "
    "k_c = (t_c / 7 days)^b_c and k_e = [(1 − RH⁵) / (1 − 0.65⁵)]^2.5. t0 is 0.0767 yr. "
    "A test depth gives R⁻¹ = (depth in m / 420)², with an sd of 0.69 mean^0.78 in "
    "1e-11 (m²/s)/(kg/m³)."
)
_CONVENTIONS = (
    "Inputs are independent. A draw below zero counts as zero, except of b_c, and a humidity "
    "above 100% as 100%. The cover needed holds its Std dev. A row left out takes fib's value, "
    "as (mean, sd): CO2 (0.00082, 0.0001) kg/m³; k_t (1.25, 0.35); ε_t (315.5, 48) "
    "(mm²/yr)/(kg/m³); b_c (−0.567, 0.024); b_w (0.446, 0.163); θ 1. A ppm of CO2 is 1.83e-6 kg/m³."
)
_MEASURED = (
    "The depths have an unknown mean and scatter. The design's mean counts as a tenth of a "
    "reading, and never makes them shallower; its CoV, at least 0.25, counts as six readings. The "
    "depth at one more spot is lognormal, with the mean and variance that Bayes' rule gives, and "
    "grows as t^(1/2 − w) with the design's mean w. The cover is the table's: enter the surveyed "
    "one."
)
DEPTHS = "measured_depths"
DEPTH_COLUMNS = ("Mean depth", "Mean + 1 sd", "Mean cover")


def charts(unit: str) -> list[forms.Chart]:
    """`unit` is the cover's, or a formula for it."""
    is_live = isinstance(unit, forms.Formula)
    depths = forms.Chart(
        "Carbonated depth against age",
        "Age (years)",
        "Depth" if is_live else f"Depth ({unit})",
        "The mean carbonated depth against age, the mean plus one sd, and the mean cover.",
        [
            forms.Series("curve", 3),
            forms.Series("curve", 4, look="band"),
            forms.Series("curve", 5, look="target"),
        ],
        x_axis={"min": 0},
        units=forms.Formula(f'"Depth ("&{unit}&")"') if is_live else "",
    )
    return [goal.BETA_CHART, depths]


@dataclass(frozen=True)
class Case(goal.Case[carbonation.CarbonationInputs]):
    """`age` is 0 for a design. `is_measured` says that depths have updated the table's inputs."""

    age: float = 0
    is_measured: bool = False


def read_case(entries: forms.Entries) -> Case:
    design, age = read_model(entries.table("input_table"), MODEL), entries.optional("survey_age")
    table = updated(design, age, entries.table(DEPTHS))
    years, target = max(entries.number("design_life"), age or 0), entries.number("target_beta")
    return Case(table, years, target, age or 0, table.inputs != design.inputs)


def more_results(mean: Any, sd: Any, unit: str, left: float | str) -> list[forms.Result]:
    return [
        forms.Result("depth", "Mean carbonated depth", mean, unit, "0.00"),
        forms.Result("depth_sd", "Its standard deviation", sd, unit, "0.00"),
        forms.Result("remaining_life", "Years left", left, "years", "0.0", "down"),
    ]


def assess(case: Case, progress: Progress) -> forms.Findings:
    inputs, unit = case.table.inputs, case.table[COVER].unit
    progress(0.2, "β against time")
    result = carbonation.assess(case.table, case.years, case.target)
    curve = result.curve
    depth = carbonation.carbonation_depth(inputs, [*curve.years, case.years])
    mean, sd = depth.mean / unit.scale, depth.sd / unit.scale
    rows = [
        (age, curve.beta[i], case.target, mean[i], mean[i] + sd[i], inputs.cover.mean / unit.scale)
        for i, age in enumerate(curve.years)
    ]
    left = years_left(result.life, case.age)
    margin = partial(carbonation.carbonation_margin, case.years)
    return forms.Findings(
        result.verdict,
        [*goal.reported(result, unit), *more_results(mean[-1], sd[-1], unit.name, left)],
        [goal.curve_table(rows, *DEPTH_COLUMNS)],
        charts(unit.name),
        method=[
            ("Model", _MODEL),
            *([("Measured depths", _MEASURED)] if case.is_measured else []),
            ("Conventions", _CONVENTIONS),
            ("Limits", LIMITS),
            ("Numerical error", goal.numerical_error(result, margin, inputs.variables())),
        ],
        data=case.data(result),
    )
