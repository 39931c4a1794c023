"""What the forms of models that give β against age have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from spanlife.core.arrays import Array
from spanlife.core.assessment import POINTS, REACH, Assessment
from spanlife.core.entries import Checked
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import BETA_LIMIT, Distribution, quasi_monte_carlo
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.design import MAX_TARGET
from spanlife.core.units import Unit
from spanlife.templates.forms.entries import Entries
from spanlife.templates.forms.inputs import Setting
from spanlife.templates.forms.outputs import Chart, Formula, Result, Series, Table
from spanlife.templates.writing.frame import TARGET_NAME, YEARS_NAME
from spanlife.templates.writing.styles import PROBABILITY
from spanlife.udfs.goal import design_cell, life_cell

_T = TypeVar("_T")
_SAMPLING_REACH = 3.0  # beyond this β, plain sampling says too little to be a check

LIVE_AGES = [
    Formula(f"MIN({REACH}*{YEARS_NAME},{MAX_YEARS:g})*{point}/{POINTS}")
    for point in range(1, POINTS + 1)
]
BETA_CHART = Chart(
    "Reliability against age",
    "Age (years)",
    "Reliability index β",
    "The reliability index against age in years, with the target as a dashed line.",
    [Series("curve", 1, label="β"), Series("curve", 2, look="target")],
    x_axis={"min": 0},
    y_axis={"num_format": "0.0"},
)


@dataclass(frozen=True)
class Case(Generic[_T]):
    """One input table, and the goal."""

    table: Checked[_T]
    years: float
    target: float

    @classmethod
    def of(cls, entries: Entries, table: Checked[_T]) -> "Case[_T]":
        return cls(table, entries.number(YEARS_NAME), entries.number(TARGET_NAME))

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.table.warnings

    def data(self, result: Assessment) -> dict[str, Any]:
        """For the JSON."""
        meets = result.beta >= self.target
        return {"years": self.years, "target_beta": self.target, "meets_target": meets}


def settings(years: float, target: float, hints: tuple[str, str]) -> tuple[Setting, Setting]:
    return (
        Setting(YEARS_NAME, "Design life (years)", years, hints[0], limits=(1, MAX_YEARS)),
        Setting(TARGET_NAME, "Target β", target, hints[1], limits=(0, MAX_TARGET)),
    )


def cell_of(table: str, parameter: Parameter, column: str) -> Formula:
    """A cell of an input table, wherever its row and column have moved."""
    row = f'MATCH("{parameter.label}",INDEX({table},0,1),0)'
    return Formula(f'INDEX({table},{row},MATCH("{column}",INDEX({table},1,0),0))')


def unit_of(table: str, parameter: Parameter) -> Formula:
    return Formula(f'IFERROR({cell_of(table, parameter, "Unit")},"")')


def results(beta: Any, pf: Any, life: Any, cover: Any, unit: str) -> list[Result]:
    capped = isinstance(beta, float) and abs(beta) >= BETA_LIMIT
    beyond = Formula('IF(ABS(result_beta)=7,"or beyond","")') if isinstance(beta, Formula) else ""
    return [
        Result("beta", "Reliability index β", beta, "or beyond" if capped else beyond),
        Result("pf", "Chance that corrosion starts", pf, format=PROBABILITY),
        Result("life", "Life at the target β", life, "years", "0.0", "down"),
        Result("cover_needed", "Mean cover needed", cover, unit, "0.00", "up"),
    ]


def reported(result: Assessment, unit: Unit) -> list[Result]:
    """The four results, with the cover in `unit`."""
    life, cover = life_cell(result.life), design_cell(result.cover_needed, unit)
    return results(result.beta, result.pf, life, cover, unit.name)


def curve_table(rows: Sequence[Sequence[Any]], *more: str) -> Table:
    """Rows of age, β and target, and then a column for each of `more`."""
    header = ("Age (years)", "Reliability index β", "Target", *more)
    return Table("curve", "Against age", header, rows, ("General", "0.000"), working=True)


def numerical_error(
    result: Assessment, margin: Callable[..., Array], variables: dict[str, Distribution]
) -> str:
    """The report's paragraph on an integrated β, with a check by sampling where that can tell."""
    beta, error = result.beta, result.error
    change = f"{error:.4f}" if error >= 1e-4 else "less than 0.0001"
    text = f"Integrated numerically, with no sampling. The last refinement changed β by {change}."
    if abs(beta) > _SAMPLING_REACH:
        return text
    check = quasi_monte_carlo(margin, variables)
    return (
        f"{text} As an independent check, quasi-Monte Carlo with {check.samples:,} samples gives "
        f"β = {check.beta:.3f}, with a standard error of {check.beta_error:.3f}."
    )
