"""What an assessment comes to."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from spanlife.core import decision
from spanlife.core.assessment import chart_ages
from spanlife.core.chloride import fib_curve
from spanlife.core.field_data import curve_given
from spanlife.core.field_data.assessment import outlook, verdict_at, verdict_now
from spanlife.core.field_data.condition import condition
from spanlife.core.field_data.draws import SPOTS, STRUCTURES
from spanlife.core.field_data.life_interval import LARGEST_TARGET
from spanlife.core.field_data.structure import Structure
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.templates.field_data import options, parts, site
from spanlife.templates.field_data.case import Case
from spanlife.templates.field_data.parts import Part
from spanlife.templates.forms import goal
from spanlife.udfs.decision.views import limits_grid, options_grid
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
_IN_DOUBT = " The survey is in doubt: settle that first."
_AGES = (
    "ln D_app falls with ln age at the slope of the aging exponent. By the cores alone that is "
    "{:.2f}, which updates the design's by Bayes' rule. The coefficients are then restated at "
    "{:.3g} years."
)
_SIGNS = (
    "By ASTM C876, nine in ten of the readings below −350 mV are on corroding steel; their share "
    "is taken at its lower 95% limit. A delaminated spot started to corrode at least six years "
    "ago. Where either shows over 2% of the steel corroding, and more than the model does, the "
    "critical chloride is lowered until they agree. Neither ever lengthens a life."
)


def _learned(structure: Structure) -> Part:
    rows: Grid = []
    for quantity, learned in structure.update.learned.items():
        unit = structure.unit_of(quantity)
        centres = learned.prior.centre, float(learned.values.mean()), learned.posterior.centre
        shown = [learned.plain(c) / unit.scale for c in (*centres, *learned.interval())]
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


def _of_other_evidence(structure: Structure) -> Iterator[tuple[str, str]]:
    if trend := structure.update.trend:
        yield "Several ages", _AGES.format(trend.measured, structure.update.age)
    if any(structure.signs.seen(structure.survey.age)):
        yield "Signs of corrosion", _SIGNS


def _options(case: Case) -> tuple[str, Part]:
    """The advice, and the section."""
    if abs(case.target) > LARGEST_TARGET:
        why = f"Options are compared only for a target β up to {LARGEST_TARGET:g}."
        return why, Part(data={"options": [], "recommendation": None})
    decided = decision.assess(case.structure, case.options, case.years, case.target)
    tables = options.tables(options_grid(decided)[1:], limits_grid(decided))
    part = Part(tables, options.chart(decided), options.METHOD, data=options.as_json(decided))
    return f"Recommended: {decided.advice[0].lower()}{decided.advice[1:]}", part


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
    verdict = verdict_at(structure, left, case.years, case.target)
    is_doubtful = bool(verdict_now(structure, left, case.target).doubts)
    found = condition(structure, left, case.target, is_doubtful)
    progress(0.6, "the options")
    advice, choices = _options(case)
    sections = [site.cores(structure, case.charted), choices, _learned(structure)]
    sections += [site.half_cell(structure), site.covers(structure), *case.parts]
    charts = [chart for section in sections for chart in section.charts]
    charts.insert(1 if sections[0].charts else 0, parts.BETA_CHART)
    life = *dataclasses.astuple(left), structure.crack_factor
    error = f"Integrated numerically. The last refinement changed β by {after.error[-1]:.4f}."
    return forms.Findings(
        verdict,
        parts.results(found.started, life, float(after.beta[-1]), float(before[-1])),
        [
            parts.next_table(found.measure_next),
            *(table for section in sections for table in section.tables),
            _updated(updated),
            goal.curve_table(curve, parts.BEFORE),
        ],
        charts,
        advice=f"{found.finding}. {advice}{_IN_DOUBT if is_doubtful else ''}",
        method=[
            ("Model", _MODEL),
            ("Update", _UPDATE),
            ("Interval", _INTERVAL),
            *_of_other_evidence(structure),
            *(paragraph for section in sections for paragraph in section.method),
            ("Limits", parts.LIMITS),
            ("Numerical error", error),
        ],
        data={
            "age": structure.survey.age,
            "years": case.years,
            "target_beta": case.target,
            "measure_next": found.measure_next,
            "cores": [],
            "contradictions": list(structure.contradictions),
            "updated_inputs": parts.records(updated[0], updated[1:]),
            **{key: value for section in sections for key, value in section.data.items()},
        },
    )
