"""The tables of a transport report."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.special import ndtr

from spanlife.core.transport import IONS, MINERALS, Study, medium
from spanlife.core.transport import parameters as rows
from spanlife.core.transport.species import MOLAR
from spanlife.templates import forms
from spanlife.templates.transport.case import Case

_TIME, _SCENARIOS = "Against time", "Scenarios against time"
POROSITY_COLUMN = 1 + len(IONS)


def life_cell(study: Study, pf: float) -> float | str:
    life, needed = study.life(pf), math.ceil(0.5 / pf)
    if not study.exact and len(study.failure_years) < needed:
        return f"Needs {needed:,} realisations"
    return life if math.isfinite(life) else f"Over {study.simulation.years[-1]:,.0f} years"


def numbered(studies: Mapping[str, Study]) -> list[str]:
    return [f"{number}. {name}" if number else name for number, name in enumerate(studies)]


def all_tables(case: Case, studies: Mapping[str, Study]) -> list[forms.Table]:
    main = next(iter(studies.values()))
    tables = [_against_time(case, main)]
    tables += [_profile(case, main, index) for index in range(len(main.profile_years))]
    tables.append(_realisations(case, main))
    return tables + (_scenario_tables(case, studies) if len(studies) > 1 else [])


def _against_time(case: Case, study: Study) -> forms.Table:
    years, (mean, sd) = study.simulation.years, study.log_conductivity()
    target = np.full(len(years), ndtr(-case.target))
    columns = years, study.pf(years), *study.pf_bounds(years), target, mean, mean - sd, mean + sd
    return forms.Table(
        "time",
        "Corrosion and hydraulic conductivity, as entered",
        (
            "Age (years)", "Probability", "Lower 95% bound", "Upper 95% bound", "Target",
            "Mean log10 K (m/s)", "Mean − 1 sd", "Mean + 1 sd",
        ),
        np.transpose(columns).tolist(),
        (forms.POSITIVE, *["0.0%"] * 4, "0.000"),
        sheet=_TIME,
    )  # fmt: skip


def _profile(case: Case, study: Study, index: int) -> forms.Table:
    unit, state = case.table.rows[rows.THICKNESS.key].unit, study.simulation.profiles
    depths = medium.centres(medium.grid(case.table.inputs.typical(), study.method))[0]
    depths = study.depths_to_show(index, depths)
    others = state.porosity, state.saturation, *state.minerals, state.bound_chloride
    columns = [depths / unit.scale, *study.mean_ions(index, depths) / MOLAR]
    columns += [study.mean_profile(each, index, depths) for each in others]
    return forms.Table(
        f"profile_{index}",
        f"Mean profiles at {study.profile_years[index]:,g} years, as entered",
        (f"Depth ({unit.name})", *IONS, "Porosity", "Saturation", *MINERALS, "Bound chloride"),
        np.transpose(columns).tolist(),
        ("0.000", *["0.0000"] * len(IONS), "0.000", "0.000", "#,##0.0"),
        "Ions in mol/L of pore water. Minerals and bound chloride in mol/m³ of concrete.",
        sheet="Profiles",
    )


def _realisations(case: Case, study: Study) -> forms.Table:
    """Every draw and what became of it, so that none is lost from sight."""
    run, wall = study.simulation, study.draws.wall
    random = [
        (row, case.table.rows[row.key].unit)
        for row in rows.WALL_PARAMETERS
        if row.key in case.table.rows and case.table.rows[row.key].distribution.sd
    ]
    lines: list[list[Any]] = [
        [
            number + 1,
            *(unit.from_solver(getattr(wall, row.key)[number, 0]) for row, unit in random),
            start if math.isfinite(start) else "None",
            f"No: stopped at {stop:.4g} years" if math.isfinite(stop) else "Yes",
        ]
        for number, (start, stop) in enumerate(zip(run.initiation, run.stopped, strict=True))
    ]
    headings = [f"{row.label} ({unit.name})" if unit.name else row.label for row, unit in random]
    formats = ["0.00E+00" if row is rows.PERMEABILITY else forms.POSITIVE for row, _ in random]
    return forms.Table(
        "draws",
        "Each realisation, as entered",
        ("Realisation", *headings, "Corrosion starts (years)", "Converged"),
        lines,
        ("0", *formats, "#,##0.0", "@"),
        sheet="Realisations",
    )


def _scenario_tables(case: Case, studies: Mapping[str, Study]) -> list[forms.Table]:
    names, runs = numbered(studies), list(studies.values())
    years, logs = runs[0].simulation.years, [study.log_conductivity()[0] for study in runs]
    summary = [
        (
            name,
            float(study.pf(np.array(case.years))),
            life_cell(study, float(ndtr(-case.target))),
            life_cell(study, 0.5),
            log[0],
            log[-1],
            int(np.isfinite(study.simulation.stopped).sum()),
        )
        for name, study, log in zip(names, runs, logs, strict=True)
    ]
    header = (
        "Scenario", f"Probability at {case.years:,g} years", "Life at target β (years)",
        "Median (years)", "Log10 K at first", "Log10 K at the end", "Not converged",
    )  # fmt: skip

    def against_time(name: str, title: str, columns: list[Any], shown: str) -> forms.Table:
        values, formats = np.transpose([years, *columns]).tolist(), (forms.POSITIVE, shown)
        return forms.Table(name, title, ("Age (years)", *names), values, formats, sheet=_SCENARIOS)

    return [
        forms.Table(
            "scenarios", "Scenarios", header, summary,
            ("@", "0%", "#,##0", "#,##0", "0.00", "0.00", "0"),
            "Every scenario uses the same draws. K is the hydraulic conductivity, in m/s.",
        ),
        against_time("all_pf", "Probability of corrosion", [s.pf(years) for s in runs], "0.0%"),
        against_time("all_k", "Mean log10 K (m/s)", logs, "0.000"),
    ]  # fmt: skip
