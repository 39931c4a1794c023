"""What an assessment comes to."""

import dataclasses

import numpy as np

from spanlife.core.assessment import chart_ages
from spanlife.core.chloride import fib_curve
from spanlife.core.field_data import curve_given
from spanlife.core.field_data.assessment import outlook, verdict_at
from spanlife.core.field_data.life_interval import SPOTS, STRUCTURES
from spanlife.core.field_data.structure import Structure
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.field_data import parts, site
from spanlife.templates.field_data.case import Case
from spanlife.templates.field_data.parts import Part
from spanlife.templates.forms import goal
from spanlife.udfs.field_data.updated_table import updated_table
from spanlife.udfs.reading.cells import Grid

_MODEL = (
    "Chloride ingress by fib Bulletin 34, as given by Khan and Alhasan (2023), Eqs. 19 to 22. A "
    "core's apparent coefficient is D_app = k_e k_t D_RCM (t0/t)^α, so it updates the migration "
    "coefficient and the aging exponent together."
)
_UPDATE = (
    "Cover, ln Cs and ln D_app each have an unknown mean and scatter over the structure, with a "
    "normal-inverse-χ² prior that has the design's mean and variance. The design's mean counts as "
    "the weight given, in specimens, and its scatter as six. The updated inputs have the mean and "
    "variance of the posterior predictive. No corrosion at age s gives "
    "Pf = [Pf(t) − Pf(s)] / [1 − Pf(s)]. Data that the prior gives under a 2% chance contradict "
    "it. An age with no corrosion does not count if the cores put β under 1.3 at that age, or if "
    "one of them then held the critical chloride at the bar. A value far on the good side "
    "counts only up to the point at which being better stops lengthening the life at β = 1.3."
)
_INTERVAL = (
    "The years left allow for all that is uncertain. The 90% interval says where they could turn "
    "out to lie if this structure's own means and scatter were known. It comes from "
    f"{STRUCTURES:,} structures drawn from the posterior, with {SPOTS} spots on each, and is "
    "rounded outwards. It does not cover error in the model itself."
)


def _learned(structure: Structure) -> Part:
    rows: Grid = []
    for quantity, learned in structure.update.learned.items():
        unit = structure.unit_of(quantity)
        centres = learned.prior.centre, float(learned.values.mean()), learned.posterior.centre
        shown = [learned.plain(c) / unit.scale for c in (*centres, *learned.posterior.interval())]
        agrees = not (learned.mean_contradicts or learned.scatter_contradicts)
        words = "Agree with the design" if agrees else "Contradict the design: see the warnings"
        rows.append([f"{quantity} ({unit.name})", len(learned.values), *shown, words])
    header = (
        "Quantity",
        "Count",
        "Design",
        "Measured",
        "Updated",
        "90% from",
        "90% to",
        "The data",
    )
    note = "The structure's typical value: the mean of a normal quantity, or else the median."
    formats = ("@", "0", *[forms.POSITIVE] * 5, "@")
    table = forms.Table("learned", "What the survey shows", header, rows, formats, note)
    return Part([table] if rows else [], data={"learned": parts.records(header, rows)})


def _updated(rows: Grid) -> forms.Table:
    note = (
        "Any FIB function takes this table; an age with no corrosion is applied afterwards. With "
        "cores, the coefficient is stated at a later reference age, unlike a 28-day test's."
    )
    formats = ("@", "@", "@", *[forms.POSITIVE] * 4, "@")
    return forms.Table("updated", "Updated inputs", rows[0], rows[1:], formats, note)


def assess(case: Case, progress: Progress) -> forms.Findings:
    structure = case.structure
    progress(0.2, "β against time")
    ages = np.append(chart_ages(case.years), case.years)
    after = curve_given(structure.update.inputs, ages, structure.sound_age)
    before = fib_curve(structure.design.inputs, ages).beta
    curve = [
        (age, after.beta[i] if age > (structure.sound_age or 0) else None, case.target, before[i])
        for i, age in enumerate(ages[:-1])
    ]
    progress(0.5, "remaining life")
    left, updated = outlook(structure, case.target), updated_table(structure)
    sections = [_learned(structure), site.cores(structure, case.charted), site.covers(structure)]
    sections += case.parts
    life = *dataclasses.astuple(left), structure.crack_factor
    error = f"Integrated numerically. The last refinement changed β by {after.error[-1]:.4f}."
    return forms.Findings(
        verdict_at(structure, left, case.years, case.target),
        parts.results(life, float(after.beta[-1]), float(before[-1])),
        [
            *(table for section in sections for table in section.tables),
            _updated(updated),
            goal.curve_table(curve, parts.BEFORE),
        ],
        [parts.BETA_CHART, *(chart for section in sections for chart in section.charts)],
        method=[
            ("Model", _MODEL),
            ("Update", _UPDATE),
            ("Interval", _INTERVAL),
            *(paragraph for section in sections for paragraph in section.method),
            ("Limits", parts.LIMITS),
            ("Numerical error", error),
        ],
        data={
            "age": structure.survey.age,
            "years": case.years,
            "target_beta": case.target,
            "contradictions": list(structure.contradictions),
            "updated_inputs": parts.records(updated[0], updated[1:]),
            **{key: value for section in sections for key, value in section.data.items()},
        },
    )
