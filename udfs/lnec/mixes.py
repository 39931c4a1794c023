"""Reading a design in an exposure class and its tested mixes, and their results as cells."""

from spanlife.core import InputError, lnec
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.lnec.assessment import Mix, requirements, tested_mix
from spanlife.core.lnec.checks import Exposed
from spanlife.core.units import unit_named
from spanlife.udfs.goal import life_cell
from spanlife.udfs.reading.arguments import choice
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.input_table import read_table
from spanlife.udfs.reading.records import Records

MAX_MIXES = 100
NAME = TextColumn("name", "Mix", ("Name", "Mix name"), required=False)
CEMENT = TextColumn("cement", "Cement", ("Cement type", "Binder type"))
MIX_COLUMNS: tuple[Column, ...] = (NAME, CEMENT, rows.TEST_AGE, rows.MIGRATION)
MIX_RESULTS = ("β at the design life", "Life at the target β (years)")


def read_exposed(inputs: Cells, exposure: Cells, curing: Cells = None) -> Exposed:
    chosen = choice(exposure, "exposure", tuple(spec.EXPOSURES))
    cured = choice(curing, "curing", tuple(spec.CURING), "Normal")
    return Exposed(read_table(inputs, rows.PARTIAL_PARAMETERS), chosen, cured)


def read_mixes(cells: Cells, design: Exposed) -> tuple[Records, list[Mix]]:
    records = Records(cells, MIX_COLUMNS, "Mixes")
    if len(records) > MAX_MIXES:
        raise InputError(f"Mixes has {len(records):,} rows. Give {MAX_MIXES} at most.")
    tests, cements = (rows.MIGRATION, rows.TEST_AGE), tuple(spec.CEMENTS)
    return records, [
        tested_mix(design, each.name(NAME), each.choice(CEMENT, cements), each.means(tests))
        for each in records
    ]


def mix_results(mixes: list[Mix], years: float, target: float) -> Grid:
    return [
        [float(lnec.lnec_curve(mix, [years]).beta[0]), life_cell(lnec.lnec_life(mix, target))]
        for _, mix, _ in mixes
    ]


def prescriptive_check(design: Exposed, cement: str, years: float) -> Grid:
    """Rows of requirement, limit, value, unit and result, and last the result of them all."""
    grid: Grid = [["Requirement", "Limit", "Provided", "Unit", "Result"]]
    for label, parameter, limit, value, result in requirements(design, cement, years):
        unit = design.table[parameter].unit if value else unit_named(parameter.units[1])
        shown = None if value is None else float(f"{unit.from_solver(value):.10g}")
        grid.append(
            [label, float(f"{unit.from_solver(limit):.4g}"), shown, unit.name or None, result]
        )
    results = {row[-1] for row in grid[1:]}
    overall = (
        "Fails" if "Fails" in results else "Incomplete" if "Not given" in results else "Passes"
    )
    return [*grid, ["All", None, None, None, "No rule past 100 years" if years > 100 else overall]]
