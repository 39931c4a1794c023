"""The answers for a chloride case, in numbers and in words."""

import math
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_UP, Decimal
from functools import partial
from typing import Any

from spanlife.core import __version__, chloride
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.progress import Progress, silent
from spanlife.core.reliability import BETA_LIMIT
from spanlife.core.verdict import Verdict, on_beta
from spanlife.templates.chloride import common
from spanlife.templates.chloride.case import Case
from spanlife.templates.forms import PROBABILITY, goal
from spanlife.templates.forms.outputs import shown
from spanlife.templates.writing.frame import verdict_json
from spanlife.udfs.goal import design_cell, life_cell


@dataclass(frozen=True)
class Assessment:
    """Life, cover and migration are in the table's units, or words where there is no number."""

    case: Case
    beta: float
    pf: float
    error: float
    life: float | str
    cover: float | str
    migration: float | str
    curve: chloride.FibCurve
    numerics: str

    @property
    def verdict(self) -> Verdict:
        case = self.case
        return on_beta(self.beta, self.error, case.years, case.target).given(case.warnings)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.verdict.warnings

    def unit(self, key: str) -> str:
        return self.case.table.table.rows[key].unit.name

    def design_values(self) -> list[tuple[float | str, str]]:
        """Life, cover and migration coefficient, rounded to the safe side, each with its unit."""
        return [
            (value, "") if isinstance(value, str) else (_rounded(value, mode, places), unit)
            for value, mode, places, unit in (
                (self.life, ROUND_DOWN, 1, "years"),
                (self.cover, ROUND_UP, None, self.unit(COVER.key)),
                (self.migration, ROUND_DOWN, None, self.unit(MIGRATION.key)),
            )
        ]

    def summary(self) -> list[str]:
        """The verdict and the results, a line each."""
        values = [
            f"{self.beta:.3f}" + " or beyond" * (abs(self.beta) >= BETA_LIMIT),
            shown(self.pf, PROBABILITY),
            *(
                value if isinstance(value, str) else f"{value:g}{' ×' * unit[0].isdigit()} {unit}"
                for value, unit in self.design_values()
            ),
        ]
        lines = zip(common.RESULT_LABELS, values, strict=True)
        return [self.verdict.words, *(f"  {label + ':':36}{value}" for label, value in lines)]

    def as_json(self) -> dict[str, Any]:
        """A design value that does not exist is null, and its note says why."""

        def design(name: str, value: float | str) -> dict[str, Any]:
            exists = not isinstance(value, str)
            return {name: value if exists else None, f"{name}_note": None if exists else value}

        return {
            "template": common.NAME,
            "beta": self.beta,
            "pf": self.pf,
            "years": self.case.years,
            "target_beta": self.case.target,
            "meets_target": self.beta >= self.case.target,
            **verdict_json(self.verdict),
            "beta_error": self.error,
            **design("life", self.life),
            **design("cover_needed", self.cover),
            "cover_unit": self.unit(COVER.key),
            **design("largest_migration", self.migration),
            "migration_unit": self.unit(MIGRATION.key),
            "version": __version__,
        }


def _rounded(value: float, mode: str, places: int | None) -> float:
    """To `places` decimals, or to four significant digits."""
    places = 3 - math.floor(math.log10(value)) if places is None else places
    return float(Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-places), mode))


def assess(case: Case, progress: Progress = silent) -> Assessment:
    inputs, rows, aim = case.table.inputs, case.table.table.rows, (case.years, case.target)
    progress(0.2, "β against time")
    point = chloride.fib_curve(inputs, [case.years])
    beta, pf, error = float(point.beta[0]), float(point.pf[0]), float(point.error[0])
    curve = chloride.fib_curve(inputs, goal.ages(max(case.years, 1)))
    progress(0.3, "life and migration coefficient")
    life = life_cell(chloride.service_life(inputs, case.target))
    migration = design_cell(chloride.largest_migration(inputs, *aim), rows[MIGRATION.key].unit)
    progress(0.4, "cover needed")
    cover = design_cell(chloride.cover_needed(inputs, *aim), rows[COVER.key].unit)
    progress(0.5, "check by sampling")
    margin = partial(chloride.fib_margin, max(case.years, 1e-30))
    numerics = goal.numerical_error(beta, error, margin, inputs.variables())
    return Assessment(case, beta, pf, error, life, cover, migration, curve, numerics)
