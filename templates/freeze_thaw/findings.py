"""A freeze-thaw case, and what it comes to."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.freeze_thaw import freeze_reliability, powers
from spanlife.core.freeze_thaw.assessment import FORM_ERROR, MixList, freeze_verdict
from spanlife.core.freeze_thaw.parameters import SPACING
from spanlife.core.progress import Progress
from spanlife.core.units import INCH
from spanlife.templates import forms
from spanlife.templates.forms.examples import NOT_JUDGED
from spanlife.templates.freeze_thaw import display, example
from spanlife.udfs.freeze_thaw import by_table
from spanlife.udfs.freeze_thaw.table import (
    FreezeTable,
    read_freeze_table,
    read_mixes,
)
from spanlife.udfs.reading.records import Records
from spanlife.udfs.registry import collecting

_METHOD = (
    (
        "Model",
        "Smith, Kurtis and Tien (2018), Eqs. 2 to 7. g = 100 psi + 0.057 f_c − (1.09 − 1/S)/3 · "
        "η U R L² / K · [1.4 (paste/air + 1)^⅓ + ½], with η = 0.019 poise, U = 0.234 per °C, "
        "K = 3550e-17 cm² · ε^3.6, and ε from w/cm and hydration at a cement specific gravity of "
        "3.15. Eq. 8, a curve through 85 tested mixes, is 1.44e-4 exp(19.5 L) percent, L in mm.",
    ),
    (
        "Conventions",
        "Strength, spacing factor and air are independent and lognormal. A row left out takes the "
        "paper's value: paste 30%, freezing rate 5 °C/h, saturation 1, hydration 2 w/cm − 0.15. "
        "The largest spacing factor holds its Std dev, and is rounded down.",
    ),
    ("Limits", display.LIMITS),
    (
        "Numerical error",
        "FORM, as in the paper, converged to better than 0.0001 in β. It takes the limit state as "
        "flat at the design point, which in logarithms it very nearly is. A margin of under "
        f"{FORM_ERROR:g} in β is doubtful.",
    ),
)


@dataclass(frozen=True)
class Case:
    table: FreezeTable
    records: Records
    mixes: MixList
    target_pct: float
    provision: str
    safety_factor: float
    judges_mixes: bool

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.table.warnings, *(self.mixes.warnings if self.judges_mixes else ()))


def read_case(entries: forms.Entries) -> Case:
    table = read_freeze_table(entries.table("input_table"))
    return Case(
        table,
        *read_mixes(entries.table("mixes"), table.inputs),
        entries.number("target_pct"),
        entries.word("provision"),
        entries.number("safety_factor"),
        not example.MIXES.remains(entries),
    )


def _mixes_table(case: Case) -> forms.Table:
    unit = case.records.units[SPACING]
    results = by_table.mix_results(case.mixes, unit, case.target_pct / 100, case.provision)
    return forms.Table(
        "mixes",
        "Results for the listed mixes",
        ("Mix", *by_table.MIX_RESULTS),
        [(name, *row) for name, row in zip(case.mixes.names, results, strict=True)],
        ("@", "0.000", forms.PROBABILITY, "0.0000", "@"),
        f"Spacing factors are in {unit.name}. The provision is {case.provision}."
        + ("" if case.judges_mixes else f" {NOT_JUDGED}"),
    )


def assess(case: Case, progress: Progress) -> forms.Findings:
    table, target = case.table, case.target_pct / 100
    system, scale = ("US", INCH) if table[SPACING].unit.name == "in" else ("SI", 1e-3)
    spacings = np.array(display.SPACINGS[system])[:, None] * scale

    def chances(airs: Array) -> Array:
        tried = replace(table.inputs, spacing_factor=spacings, air=airs)
        return freeze_reliability(tried).pf.reshape(len(spacings), -1)

    fits = powers.fitted_pf(spacings, np.array(display.SAFETY_FACTORS))
    curve = np.hstack([chances(np.array([table.inputs.air])), fits, np.full_like(spacings, target)])
    with collecting() as notes:
        summary = by_table.summary(table, target, case.safety_factor)
        listed = [_mixes_table(case)] if case.records else []
    provisions = by_table.provisions(table)[1:]
    tables = display.tables(
        system,
        summary,
        provisions,
        by_table.sensitivities(table)[1:],
        chances(np.array(display.AIRS) / 100).tolist(),
        curve.tolist(),
    )
    meets = summary[0][1] <= target
    return forms.Findings(
        freeze_verdict(table, target, case.provision, case.mixes if case.judges_mixes else None),
        display.results(
            summary, next(row[1] for row in provisions if row[0] == case.provision), system
        ),
        [*tables, *listed],
        display.charts(system),
        warnings=tuple(notes),
        method=_METHOD,
        data={"target_pf": target, "meets_target": meets},
    )
