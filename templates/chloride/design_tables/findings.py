"""An agency's cases, and the design tables that they come to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Context
from typing import Any

from spanlife.core.chloride.fib_design_table import DesignTable
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.progress import Progress
from spanlife.templates import forms
from spanlife.udfs.chloride import design_tables as tables
from spanlife.udfs.chloride.options import MAX_CELLS, describe, picked
from spanlife.udfs.reading.cells import Grid

OPTIONS = "exposures", "mixes", "steels"
CHARTED = 6  # exposures
STEELS = 4  # that the first sheet has room for
LIMITS = (
    "Uncracked concrete, and the start of corrosion only. Each value is a mean cover, not a "
    "minimum. The least cover that a code demands for bond, fire or wear still applies."
)
_COVER_NOTE = '"Any": 0.25 in (6.35 mm) is enough. "None": 12 in (305 mm) is not.'
MIGRATION_NOTE = 'Rounded down. "Any": even 2e-10 m²/s will do. "None": 1e-14 m²/s will not.'
_METHOD = (
    "fib Bulletin 34, as given by Khan and Alhasan (2023), Eqs. 19 to 22. Each cell takes the "
    "shared inputs with the rows of its exposure, mix and steel laid over them. The cover needed "
    "holds its Std dev, and the largest migration coefficient its CoV and the mix's aging exponent."
)
_ERROR = (
    "Integrated numerically, with no sampling. Each cell is refined until two answers agree to "
    "0.03%, and can be checked with FIB_COVER or FIB_DMAX on its own input table."
)


@dataclass(frozen=True)
class Case:
    every: tables.Combinations
    charted: tuple[str, str]  # a mix and a steel
    covers: Sequence[float]
    years: float
    target: float
    step: float

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.every.warnings


def read_case(entries: forms.Entries) -> Case:
    every = tables.read_combinations(entries.table("input_table"), [*map(entries.table, OPTIONS)])
    every.unit(MIGRATION)
    mix = picked(every.options[1], entries.word("chart_mix"), "Mix to chart")[0]
    steel = picked(every.options[2], entries.word("chart_steel"), "Steel to chart")[0]
    return Case(
        every,
        (mix.name, steel.name),
        tables.read_covers(entries.table("covers"), every.unit(COVER)),
        entries.number("design_life"),
        entries.number("target_beta"),
        tables.read_step(entries.word("round_to"), every.unit(COVER)),
    )


def results(least: Any, most: Any, unit: str, migration_unit: str) -> list[forms.Result]:
    return [
        forms.Result("least_cover", "Least cover in the table", least, unit, "0.00"),
        forms.Result("most_cover", "Greatest cover in the table", most, unit, "0.00"),
        forms.Result("unit", "Unit of migration coefficient", migration_unit),
    ]


def chart(exposures: int) -> forms.Chart:
    return forms.Chart(
        "Largest migration coefficient against cover",
        "Mean cover",
        "Migration coefficient",
        "The largest migration coefficient that meets the target against cover, by exposure.",
        [forms.Series("charted", 1 + i, look="line points") for i in range(exposures)],
        y_axis={"log_base": 10},
    )


def charted_table(header: Sequence[Any], rows: Sequence[Sequence[Any]]) -> forms.Table:
    title = "Largest migration coefficient, for the chart"
    return forms.Table("charted", title, header, rows, ("General", "0.00E+00"), working=True)


def cover_table(title: str, cells: Sequence[Sequence[Any]], sheet: str = "") -> forms.Table:
    table = forms.Table("cover", title, cells[0], cells[1:], ("@", "@", "0.00"), _COVER_NOTE, sheet)
    return (
        table if sheet else replace(table, spans=(1, 2, *[1] * (len(cells[0]) - 2)), leading=True)
    )


def _rounded_down(cell: Any) -> Any:
    """To three digits, on the safe side."""
    if not isinstance(cell, float):
        return cell
    return float(Context(3, ROUND_DOWN).create_decimal_from_float(cell))


def _cover_tables(exact: Grid, shown: Grid, case: Case) -> list[forms.Table]:
    unit, step = case.every.unit(COVER), case.step
    title = f"Mean cover needed ({unit.name}), rounded up to {unit.show(step, 3)}"
    wide = "Cover" if len(shown[0]) > 2 + STEELS or len(shown) > 41 else ""
    return [
        cover_table(title, shown, wide),
        forms.Table(
            "exact_cover",
            f"Mean cover needed ({unit.name}), not rounded",
            exact[0],
            exact[1:],
            ("@", "@", "0.000"),
            sheet="Cover, not rounded",
        ),
    ]


def assess(case: Case, progress: Progress) -> forms.Findings:
    every, solver = case.every, DesignTable(case.years, case.target)
    exact = tables.cover_grid(every, solver, progress)
    shown = tables.rounded_up(exact, case.step)
    too_large = len(every.tables) * len(case.covers) > MAX_CELLS
    header, *rows = tables.migration_grid(
        every.only(*case.charted) if too_large else every, case.covers, solver, progress
    )
    last = 3 + CHARTED
    charted = [
        [cell if isinstance(cell, float) else None for cell in row[2:last]]
        for row in rows
        if (row[0] or "", row[1] or "") == case.charted
    ]
    length, unit = every.unit(COVER), every.unit(MIGRATION)
    numbers = [cell for row in shown[1:] for cell in row[2:] if isinstance(cell, float)]
    migration = forms.Table(
        "migration",
        f"Largest mean migration coefficient ({unit.name})",
        header,
        [[*row[:3], *map(_rounded_down, row[3:])] for row in rows],
        ("@", "@", "General"),
        MIGRATION_NOTE,
        "Migration",
    )
    return forms.Findings(
        f"Cover for β ≥ {case.target:g} at {case.years:g} years",
        results(min(numbers, default="None"), max(numbers, default="None"), length.name, unit.name),
        [*_cover_tables(exact, shown, case), migration, charted_table(header[2:last], charted)],
        [
            replace(
                chart(len(header[3:last])),
                title=f"Largest migration coefficient for {describe(case.charted)}",
                x_title=f"Mean cover ({length.name})",
                y_title=unit.name,
            )
        ],
        warnings=(
            f"The table of migration coefficients is for {describe(case.charted)} only, since the "
            f"whole would pass {MAX_CELLS:,} cells.",
        )
        if too_large
        else (),
        method=[("Model", _METHOD), ("Limits", LIMITS), ("Numerical error", _ERROR)],
        data={
            "years": case.years,
            "target_beta": case.target,
            "cover": exact,
            "migration": [header, *rows],
            "migration_unit": unit.name,
        },
    )
