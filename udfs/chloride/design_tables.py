"""Worksheet functions for design tables, in the manner of the AASHTO guide's."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.chloride import DesignValue, FibInputs
from spanlife.core.chloride.fib_design_table import DesignTable
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.parameters import Parameter
from spanlife.core.progress import Progress, silent
from spanlife.core.units import INCH, Unit
from spanlife.udfs.chloride.options import (
    KINDS,
    Cases,
    Option,
    describe,
    picked,
    read_options,
    require_size,
)
from spanlife.udfs.chloride.table import FibTable
from spanlife.udfs.goal import TARGET, TARGET_HELP, YEARS, YEARS_HELP, design_cell
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.headings import identify
from spanlife.udfs.reading.records import Records
from spanlife.udfs.registry import warn, worksheet_function

MAX_COVERS = 100
_ROUND_TO = Scalar("round_to", 0, 2 * INCH, 0)
_OPTIONS_HELP = (
    "An input table with a first column of names; each {}'s rows replace those of inputs."
)
_HELPS = {
    "inputs": "A chloride input table with the rows that all the cases share, such as the cover.",
    **{title.lower(): _OPTIONS_HELP.format(kind.lower()) for kind, title in KINDS.items()},
    "years": YEARS_HELP,
    "target_beta": TARGET_HELP,
}


@dataclass(frozen=True)
class Combinations:
    """Every exposure, mix and steel together, the last changing fastest."""

    options: Sequence[Sequence[Option]]
    tables: dict[tuple[str, ...], FibTable]
    warnings: tuple[str, ...]

    def names(self) -> list[list[str]]:
        return [[option.name for option in each] for each in self.options]

    def only(self, mix: str, steel: str) -> "Combinations":
        exposures, mixes, steels = self.options
        one = [o for o in mixes if o.name == mix], [o for o in steels if o.name == steel]
        return replace(self, options=(exposures, *one))

    def unit(self, parameter: Parameter) -> Unit:
        """The one unit of a row, in which the table's answers or headings are given."""
        units = {t.rows[parameter.key].unit: None for t in self.tables.values()}
        first, *others = units
        if others:
            raise InputError(
                f"{parameter.label} is given in both {first.name} and {others[0].name}. "
                "Use one unit, which will be the table's."
            )
        return first


def read_combinations(
    inputs: Cells, given: Sequence[Cells], mix: Cells = None, steel: Cells = None
) -> Combinations:
    """`given` holds the tables of exposures, mixes and steels."""
    exposures, mixes, steels = map(read_options, given, KINDS)
    options = exposures, picked(mixes, mix, "mix"), picked(steels, steel, "steel")
    cases = Cases(inputs, options)
    tables = {tuple(option.name for option in chosen): table for chosen, table in cases}
    return Combinations(options, tables, cases.warnings)


def _cell(
    solve: Callable[[FibInputs], DesignValue], inputs: FibInputs, unit: Unit, case: Sequence[str]
) -> float | str:
    """A number, or the first word of what FIB_COVER and FIB_DMAX say: "Any" or "None"."""
    try:
        answer = design_cell(solve(inputs), unit)
    except InputError as error:
        error.args = (f"For {describe(case)}: {error}",)
        raise
    return answer.partition(":")[0] if isinstance(answer, str) else answer


def cover_grid(
    combinations: Combinations, solver: DesignTable, progress: Progress = silent
) -> Grid:
    (exposures, mixes, steels), unit = combinations.names(), combinations.unit(COVER)
    table: Grid = [["Exposure", "Mix", *(steel or f"Cover ({unit.name})" for steel in steels)]]
    for done, exposure in enumerate(exposures):
        progress(0.2 + 0.4 * done / len(exposures), "the covers")
        for mix in mixes:
            cases = [(exposure, mix, steel) for steel in steels]
            row = [
                _cell(solver.cover_needed, combinations.tables[c].inputs, unit, c) for c in cases
            ]
            table.append([exposure or None, mix or None, *row])
    return table


def rounded_up(table: Grid, step: float) -> Grid:
    def up(value: float) -> float:
        return round(math.ceil(value / step - 1e-9) * step, 9) if step > 1e-6 else value

    return [[up(cell) if isinstance(cell, float) else cell for cell in row] for row in table]


def read_step(given: Cells, unit: Unit) -> float:
    """In `unit`, or 0 for a blank. It may come with a unit of its own: "5 mm"."""
    return _length(_ROUND_TO, unit, "").one(given) / unit.scale


def _length(scalar: Scalar, unit: Unit, advice: str) -> Scalar:
    return replace(scalar, units={"SI": (unit.name, unit.scale)}, advice=advice)


def read_covers(covers: Cells, unit: Unit) -> list[float]:
    """In `unit`, unless a heading above them gives another: "Cover (mm)"."""
    rows = cells.grid(covers, "covers")
    filled = [cell for row in rows for cell in row if not cells.is_blank(cell)]
    if filled and identify(filled[0], (COVER,)):
        records = Records(rows, [COVER], "Covers", unit.system)
        filled = [round(unit.from_solver(record.number(COVER)), 9) for record in records]
    if not 1 <= len(filled) <= MAX_COVERS:
        raise InputError(f"covers has {len(filled):,} values. Give 1 to {MAX_COVERS}.")
    scalar = _length(Scalar("covers", COVER.lowest, COVER.highest), unit, ", the cover row's unit")
    metres = Spill([(scalar, [[cell] for cell in filled])]).columns[0]
    return [*(metres / unit.scale).round(9).tolist()]


def migration_grid(
    combinations: Combinations,
    covers: Sequence[float],
    solver: DesignTable,
    progress: Progress = silent,
) -> Grid:
    exposures, mixes, steels = combinations.names()
    length, unit = combinations.unit(COVER), combinations.unit(MIGRATION)
    columns = (exposure or f"{MIGRATION.label} ({unit.name})" for exposure in exposures)
    table: Grid = [["Mix", "Steel", f"Cover ({length.name})", *columns]]

    def largest(case: tuple[str, ...], cover: float) -> float | str:
        inputs = combinations.tables[case].inputs
        inputs = replace(inputs, cover=inputs.cover.with_mean(length.to_solver(cover)))
        return _cell(solver.largest_migration, inputs, unit, case)

    for done, mix in enumerate(mixes):
        progress(0.6 + 0.3 * done / len(mixes), "the migration coefficients")
        for steel in steels:
            for cover in covers:
                row = [largest((exposure, mix, steel), cover) for exposure in exposures]
                table.append([mix or None, steel or None, cover, *row])
    return table


def _solver(years: Cells, target_beta: Cells) -> DesignTable:
    return DesignTable(YEARS.one(years), TARGET.one(target_beta))


@worksheet_function(
    **_HELPS,
    round_to='Round each cover up to a multiple of this: 0.25 in the cover\'s unit, or "5 mm".',
)
def FIB_COVER_TABLE(
    inputs: Cells,
    exposures: Cells,
    mixes: Cells,
    steels: Cells,
    years: Cells = 100,
    target_beta: Cells = 1.3,
    round_to: Cells = None,
) -> Result:
    """FIB_COVER for every exposure and mix (rows) and steel (columns), in the cover row's unit.

    "Any" means that 0.25 in is enough, and "None" that 12 in is not.
    """
    combinations = read_combinations(inputs, (exposures, mixes, steels))
    step = read_step(round_to, combinations.unit(COVER))
    warn(combinations.warnings)
    return rounded_up(cover_grid(combinations, _solver(years, target_beta)), step)


@worksheet_function(
    **_HELPS,
    covers="Mean covers, in the cover row's unit or under a heading such as Cover (mm).",
    mix="One mix, by name or by number. The default is all of them.",
    steel="One steel, by name or by number. The default is all of them.",
)
def FIB_DMAX_TABLE(
    inputs: Cells,
    exposures: Cells,
    mixes: Cells,
    steels: Cells,
    covers: Cells,
    years: Cells = 100,
    target_beta: Cells = 1.3,
    mix: Cells = None,
    steel: Cells = None,
) -> Result:
    """FIB_DMAX for every mix, steel and cover (rows) and exposure (columns), in its row's unit.

    "Any" means that even 2e-10 m²/s meets the target, and "None" that 1e-14 m²/s does not.
    """
    combinations = read_combinations(inputs, (exposures, mixes, steels), mix, steel)
    means = read_covers(covers, combinations.unit(COVER))
    require_size(len(means) * len(combinations.tables))
    warn(combinations.warnings)
    return migration_grid(combinations, means, _solver(years, target_beta))
