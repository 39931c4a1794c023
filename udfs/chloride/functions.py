"""Worksheet functions for the fib Bulletin 34 chloride model."""

from spanlife.core import InputError, chloride
from spanlife.core.chloride.fib_parameters import COVER, MIGRATION
from spanlife.core.chloride.presets import preset
from spanlife.udfs.check import in_words
from spanlife.udfs.chloride.table import preset_grid, read_fib_table
from spanlife.udfs.goal import (
    INPUTS_HELP,
    MAX_AGES,
    MAX_SEARCHES,
    TARGET,
    TARGET_HELP,
    YEARS,
    YEARS_HELP,
    design_cell,
    life_cell,
    verdicts,
)
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, warned, worksheet_function


def _curve(inputs: Cells, years: Cells) -> tuple[Spill, chloride.FibCurve]:
    table, spill = warned(read_fib_table(inputs)), Spill([(YEARS, years)], limit=MAX_AGES)
    return spill, chloride.fib_curve(table.inputs, spill.columns[0])


@worksheet_function(inputs=INPUTS_HELP, years=YEARS_HELP)
def FIB_BETA(inputs: Cells, years: Cells = 100) -> Result:
    """Reliability index β against chloride depassivation, by fib Bulletin 34.

    7 means 7 or more: failure is all but impossible. −7 means that it is all but certain.
    """
    spill, curve = _curve(inputs, years)
    return spill.result(curve.beta)


@worksheet_function(inputs=INPUTS_HELP, years=YEARS_HELP)
def FIB_PF(inputs: Cells, years: Cells = 100) -> Result:
    """Probability of chloride depassivation, as a fraction, by fib Bulletin 34."""
    spill, curve = _curve(inputs, years)
    return spill.result(curve.pf)


@worksheet_function(inputs=INPUTS_HELP, years=YEARS_HELP, target_beta=TARGET_HELP)
def FIB_VERDICT(inputs: Cells, years: Cells = 100, target_beta: Cells = 1.3) -> Result:
    """Says whether β meets the target: "Meets β ≥ 1.3 at 100 years", "Does not meet…", or
    "Doubtful…" with the reason.
    """
    table, spill = (
        warned(read_fib_table(inputs)),
        Spill([(YEARS, years), (TARGET, target_beta)], limit=MAX_AGES),
    )
    return verdicts(spill, chloride.fib_curve(table.inputs, spill.columns[0]), table.warnings)


@worksheet_function(inputs=INPUTS_HELP, target_beta=TARGET_HELP)
def FIB_LIFE(inputs: Cells, target_beta: Cells = 1.3) -> Result:
    """Years until β falls to the target.

    Gives words instead if β starts below the target, or is still above it after 1,000 years.
    """
    table, spill = (
        warned(read_fib_table(inputs)),
        Spill([(TARGET, target_beta)], limit=MAX_SEARCHES),
    )
    return spill.each(lambda target: life_cell(chloride.service_life(table.inputs, target)))


@worksheet_function(inputs=INPUTS_HELP, years=YEARS_HELP, target_beta=TARGET_HELP)
def FIB_COVER(inputs: Cells, years: Cells = 100, target_beta: Cells = 1.3) -> Result:
    """Mean cover needed to meet the target, in the cover row's unit, its Std dev held.

    Gives words instead if the answer is not between 0.25 and 12 in.
    """
    table = warned(read_fib_table(inputs))
    unit = table.rows[COVER.key].unit
    spill = Spill([(YEARS, years), (TARGET, target_beta)], limit=MAX_SEARCHES)
    return spill.each(lambda *goal: design_cell(chloride.cover_needed(table.inputs, *goal), unit))


@worksheet_function(inputs=INPUTS_HELP, years=YEARS_HELP, target_beta=TARGET_HELP)
def FIB_DMAX(inputs: Cells, years: Cells = 100, target_beta: Cells = 1.3) -> Result:
    """Largest mean migration coefficient that meets the target, in its row's unit, its CoV held.

    Gives words instead if the answer is not between 1e-14 and 2e-10 m²/s.
    """
    table = warned(read_fib_table(inputs))
    unit = table.rows[MIGRATION.key].unit
    spill = Spill([(YEARS, years), (TARGET, target_beta)], limit=MAX_SEARCHES)
    return spill.each(
        lambda *goal: design_cell(chloride.largest_migration(table.inputs, *goal), unit)
    )


@worksheet_function(
    agency="SHRP2, VDOT, ProCIM, AASHTO, FDOT or fib.",
    choices='Region, mix, steel, exposure or initial content, in any order. Add "SI" for SI units.',
)
def FIB_PRESET(agency: Cells, *choices: Cells) -> Result:
    """A published input table, with each row's source.

    A value that the source leaves to the project is blank, and the Source column asks for it.
    """
    given = [cell for choice in choices for row in cells.grid(choice, "A choice") for cell in row]
    words = [word for cell in given if (word := cells.word(cell, "A choice"))]
    systems = {word.upper() for word in words} & {"SI", "US"}
    if len(systems) > 1:
        raise InputError('Both "SI" and "US" are given. Keep one.')
    rows = preset(cells.word(agency, "agency"), [w for w in words if w.upper() not in systems])
    warn(f"{row.parameter.label}: {row.doubt}" for row in rows if row.doubt)
    return preset_grid(rows, *systems)


@worksheet_function(
    inputs=INPUTS_HELP,
    first_row="The sheet row of the table's top, so that rows are named as on the sheet.",
)
def FIB_CHECK(inputs: Cells, first_row: Cells = 1) -> Result:
    """Says in words what is wrong or doubtful in a chloride input table, or "OK"."""

    def check() -> tuple[str, ...]:
        top = Scalar("first_row", 1, 2**20, 1).one(first_row)
        return read_fib_table(inputs, int(top)).warnings

    return in_words(check)
