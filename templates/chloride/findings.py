"""A chloride case, and what it comes to."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from spanlife.core import chloride
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.preset_tables import CITATION
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.forms import goal
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.goal import design_cell, life_cell

METHOD = (
    (
        "Model",
        f"fib Bulletin 34, as given by {CITATION}, Eqs. 19 to 22, whose table numbers are cited "
        "above. C = C0 + (Cs − C0) erfc[(cover − Δx) / (2 √(D t))], with D = D_RCM k_t (t0/t)^α "
        "exp[b_e (1/T_ref − 1/T)]. The steel is depassivated when C reaches the critical chloride.",
    ),
    (
        "Conventions",
        "Inputs are independent. A draw below zero counts as zero, and an aging exponent above 1 "
        "as 1. β = −Φ⁻¹(Pf), reported between −7 and 7. The cover needed holds its Std dev; "
        "the largest coefficient holds its CoV. Both, and the life, are rounded to the safe side. "
        "A row left out takes fib's value: b_e 4,800 K with an sd of 700 K, T_ref 293 K, "
        "t0 0.0767 yr and k_t 1.",
    ),
    (
        "Limits",
        "Uncracked, unrepaired concrete, with diffusion in one direction. Depassivation is the "
        "start of corrosion; the time to visible damage is not included.",
    ),
)
CHART = replace(
    goal.BETA_CHART,
    series=[*goal.BETA_CHART.series, forms.Series("design_point", 1, 0, "points", "Design life")],
)


def read_case(entries: forms.Entries) -> goal.Case[chloride.FibInputs]:
    return goal.Case.of(entries, read_fib_table(entries.table("input_table")))


def results(values: Sequence[Any], cover_unit: str, migration_unit: str) -> list[forms.Result]:
    """From β, the probability, the life, the cover and the migration coefficient."""
    *first, cover = goal.results(values[0], values[1], values[2], values[3], cover_unit)
    label = "Largest mean migration coefficient"
    return [
        *first,
        replace(cover, format="General", cell="cover"),
        forms.Result(
            "largest_migration", label, values[4], migration_unit, "General", "down", "migration"
        ),
    ]


def tables(curve: Sequence[Sequence[Any]], years: Any, beta: Any) -> list[forms.Table]:
    """`curve` has rows of age, β and target, and in a report the probability too."""
    against_age = goal.curve_table(curve, *(["Probability"] if len(curve[0]) > 3 else []))
    header, formats = against_age.header[:2], ("General", "0.000", "0.000", forms.PROBABILITY)
    return [
        replace(against_age, formats=formats, points_name="beta_curve"),
        forms.Table(
            "design_point", "At the design life", header, [(years, beta)], formats, working=True
        ),
    ]


def assess(case: goal.Case[chloride.FibInputs], progress: Progress) -> forms.Findings:
    progress(0.2, "β, life, cover and migration coefficient")
    result = chloride.assess(case.table, case.years, case.target)
    length, rate = case.table[COVER].unit, case.table[MIGRATION].unit
    designs = {
        "life": life_cell(result.life),
        "cover_needed": design_cell(result.cover_needed, length),
        "largest_migration": design_cell(result.largest_migration, rate),
    }
    curve = result.curve
    rows = [
        (t, b, case.target, pf) for t, b, pf in zip(curve.years, curve.beta, curve.pf, strict=True)
    ]
    progress(0.5, "check by sampling")
    margin = partial(chloride.fib_margin, max(case.years, 1e-30))
    numerics = goal.numerical_error(result, margin, case.table.inputs.variables())
    return forms.Findings(
        result.verdict,
        results((result.beta, result.pf, *designs.values()), length.name, rate.name),
        tables(rows, case.years, result.beta),
        [CHART],
        method=[*METHOD, ("Numerical error", numerics)],
        data={
            **case.data(result),
            **{f"{key}_note": v if isinstance(v, str) else None for key, v in designs.items()},
            "beta_error": result.error,
            "cover_unit": length.name,
            "migration_unit": rate.name,
        },
    )
