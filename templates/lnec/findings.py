"""An LNEC E465 case, and what it comes to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from spanlife.core import lnec
from spanlife.core.lnec.assessment import Mix, lnec_verdict
from spanlife.core.lnec.checks import Exposed
from spanlife.core.lnec.model import resistivity
from spanlife.core.lnec.specification import CITATION
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.forms import goal
from spanlife.templates.forms.examples import NOT_JUDGED
from spanlife.templates.lnec import example
from spanlife.udfs.lnec import mixes
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.input_table import table_of

LIMITS = (
    "Uncracked concrete on the Portuguese coast, for which the factors were calibrated. The life "
    "ends when corrosion starts. The paper's own XS1 lives are about twice these; the cause is not "
    "known."
)
SPECIMEN = ("voltage", "current", "diameter", "thickness")
NOT_TESTED = "No readings"
_MODEL = (
    f"LNEC E465, as given by {CITATION}, Eqs. 2 to 6. Cs = Cb · 2.5 w/c · k_vert k_hor k_temp. "
    "D(t) = k_c k_RH k_T D0 (t0/t)^n. t_i is the age at which Ci + (Cs − Ci) erfc[c / 2√(D t)] "
    "reaches Cr, and the design fails when λ t_i is less than the design life."
)
_CONVENTIONS = (
    "Inputs are independent. A draw below zero counts as zero, and an aging exponent above 1 as 1. "
    "Table 2's factors are joined by straight lines. The cover needed holds its Std dev."
)


@dataclass(frozen=True)
class Case(goal.Case[lnec.LnecInputs]):
    entries: forms.Entries
    design: Exposed
    mixes: list[Mix]


def read_case(entries: forms.Entries) -> Case:
    design = mixes.read_exposed(
        entries.table("input_table"), *map(entries.word, ("exposure", "curing"))
    )
    table, listed = (
        design.completed(entries.word("cement")),
        mixes.read_mixes(entries.table("mixes"), design)[1],
    )
    return Case(
        table, entries.number("design_life"), entries.number("target_beta"), entries, design, listed
    )


def more_results(prescriptive: Any, ohm_metres: Any) -> list[forms.Result]:
    return [
        forms.Result("prescriptive", "Prescriptive check, LNEC E464", prescriptive, format="@"),
        forms.Result("resistivity", "Resistivity", ohm_metres, "Ω·m", "0.0"),
    ]


def prescriptive_table(check: Sequence[Sequence[Any]]) -> forms.Table:
    return forms.Table(
        "prescriptive",
        "Prescriptive check, LNEC E464",
        ("Requirement", "Limit", "Provided", "Unit", "Result"),
        check,
        ("@", "General", "General", "@"),
        f"{CITATION}, Table 1. For a design life over 50 years the cover is 10 mm more.",
    )


def _used_table(rows: Sequence[Sequence[Any]]) -> forms.Table:
    formats = ("@",) * 3 + ("0.0###",) * 4 + ("@",)
    return forms.Table("used", "Values used", (*HEADER, "Source"), rows, formats)


def _resistivity(entries: forms.Entries) -> float | str:
    readings = [value for name in SPECIMEN if (value := entries.optional(name)) is not None]
    if len(readings) < len(SPECIMEN):
        return NOT_TESTED
    return float(resistivity(readings[0], *(value / 1000 for value in readings[1:])))


def _mixes_table(case: Case, years: float, target: float) -> forms.Table:
    results = mixes.mix_results(case.mixes, years, target)
    return forms.Table(
        "mixes",
        "Results for the listed mixes",
        ("Mix", "Test age (days)", *mixes.MIX_RESULTS),
        [
            (mix.name, 365.25 * mix.inputs.test_age.mean, *row)
            for mix, row in zip(case.mixes, results, strict=True)
        ],
        ("@", "0", "0.000", "0.0"),
        NOT_JUDGED if example.MIXES.remains(case.entries) else "",
        spans=(1, 1, 1, 3),
    )


def assess(case: Case, progress: Progress) -> forms.Findings:
    years, target, cement = case.years, case.target, case.entries.word("cement")
    progress(0.2, "β against time")
    result = lnec.assess(case.table, years, target)
    progress(0.5, "the listed mixes")
    check = mixes.prescriptive_check(case.design, cement, years)
    points = [(*point, target) for point in zip(result.curve.years, result.curve.beta, strict=True)]
    margin = partial(lnec.lnec_margin, years)
    numerics = goal.numerical_error(result, margin, case.table.inputs.variables())
    judged = [] if example.MIXES.remains(case.entries) else case.mixes
    return forms.Findings(
        lnec_verdict(case.design, cement, years, target, judged),
        [
            *goal.reported(result, case.table.rows["cover"].unit),
            *more_results(check[-1][-1], _resistivity(case.entries)),
        ],
        [
            _used_table(table_of(case.table)[1:]),
            prescriptive_table(check[1:-1]),
            *([_mixes_table(case, years, target)] if case.mixes else []),
            goal.curve_table(points),
        ],
        [goal.BETA_CHART],
        method=[
            ("Model", _MODEL),
            ("Conventions", _CONVENTIONS),
            ("Limits", LIMITS),
            ("Numerical error", numerics),
        ],
        data=case.data(result),
    )
