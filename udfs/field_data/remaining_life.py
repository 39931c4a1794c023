"""Worksheet functions that update the fib chloride model with what was found on a structure."""

from spanlife.core.field_data import curve_given
from spanlife.core.field_data.assessment import outlook, verdict_at, verdict_now
from spanlife.core.field_data.counted import count_cores
from spanlife.udfs import goal
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.field_data import fits
from spanlife.udfs.field_data.core_table import read_cores
from spanlife.udfs.field_data.fib_cores import fits_grid, for_design, index_of
from spanlife.udfs.field_data.half_cell import DELAMINATED_HELP, POTENTIALS_HELP
from spanlife.udfs.field_data.profiles import CORES_HELP
from spanlife.udfs.field_data.readings import DEPTH
from spanlife.udfs.field_data.structure import AGE, read_structure
from spanlife.udfs.field_data.updated_table import updated_table
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Spill
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, warned, worksheet_function

_CORED = {
    "inputs": "The design's chloride input table, as for FIB_BETA.",
    "age": "The structure's age in years at the survey. An Age column gives earlier cores theirs.",
    "cores": f"{CORES_HELP} Or a core a row: Core, Surface chloride, Diffusion coefficient.",
    "skip_first": fits.SKIP_HELP,
}
SURVEY_HELP = _CORED | {
    "covers": 'Cover readings: columns headed "Cover (mm)", or a grid in the cover row\'s unit.',
    "cracks": "An input table of Crack width, Crack spacing and Crack depth, to count cracks.",
    "design_weight": "How many specimens the design's means are worth. The default is 1.",
    "half_cell": POTENTIALS_HELP,
    "delaminated_pct": DELAMINATED_HELP,
}
SOUND_HELP = "An age in years at which no corrosion had started. Leave it blank if none is known."


@worksheet_function(**SURVEY_HELP, no_corrosion_age=SOUND_HELP, target_beta=goal.TARGET_HELP)
def REMAINING_LIFE(
    inputs: Cells,
    age: Cells,
    cores: Cells = None,
    covers: Cells = None,
    no_corrosion_age: Cells = None,
    target_beta: Cells = 1.3,
    cracks: Cells = None,
    skip_first: Cells = 1,
    design_weight: Cells = 1,
    half_cell: Cells = None,
    delaminated_pct: Cells = None,
) -> Result:
    """Years left until β falls to the target, with a 90% interval, once the design inputs are
    updated by Bayes' rule with cores, a cover survey and an age with no corrosion.
    """
    target = goal.TARGET.one(target_beta)
    structure = warned(
        read_structure(
            inputs, age, cores, covers, no_corrosion_age, cracks, skip_first, design_weight,
            half_cell, delaminated_pct,
        )
    )  # fmt: skip
    left = outlook(structure, target)
    return [
        ["Remaining life", left.left],
        ["Remaining life, lower 90%", left.shortest],
        ["Remaining life, upper 90%", left.longest],
        ["Remaining life by the design", left.left_by_design],
        ["β now", left.beta],
        ["β now by the design", left.beta_by_design],
        ["Crack factor", structure.crack_factor],
        ["Verdict", cells.shortened(verdict_now(structure, left, target).words)],
    ]


@worksheet_function(**SURVEY_HELP, no_corrosion_age=SOUND_HELP, years=goal.YEARS_HELP)
def UPDATED_BETA(
    inputs: Cells,
    age: Cells,
    cores: Cells = None,
    covers: Cells = None,
    no_corrosion_age: Cells = None,
    years: Cells = 100,
    cracks: Cells = None,
    skip_first: Cells = 1,
    design_weight: Cells = 1,
    half_cell: Cells = None,
    delaminated_pct: Cells = None,
) -> Result:
    """β against chloride depassivation after the update, to set beside FIB_BETA.

    Up to the age with no corrosion it is 7, which means certain.
    """
    structure = warned(
        read_structure(
            inputs, age, cores, covers, no_corrosion_age, cracks, skip_first, design_weight,
            half_cell, delaminated_pct,
        )
    )  # fmt: skip
    spill = Spill([(goal.YEARS, years)], limit=goal.MAX_AGES)
    curve = curve_given(structure.update.inputs, spill.columns[0], structure.sound_age)
    return spill.result(curve.beta)


@worksheet_function(
    **SURVEY_HELP,
    no_corrosion_age=SOUND_HELP,
    years="The design life, in years from construction. The default is 100.",
    target_beta=goal.TARGET_HELP,
)
def UPDATED_VERDICT(
    inputs: Cells,
    age: Cells,
    cores: Cells = None,
    covers: Cells = None,
    no_corrosion_age: Cells = None,
    years: Cells = 100,
    target_beta: Cells = 1.3,
    cracks: Cells = None,
    skip_first: Cells = 1,
    design_weight: Cells = 1,
    half_cell: Cells = None,
    delaminated_pct: Cells = None,
) -> Result:
    """Says whether a structure meets the target β at its design life after the update, and how
    many years are left, or why that is doubtful.
    """
    life, target = goal.YEARS.one(years), goal.TARGET.one(target_beta)
    structure = warned(
        read_structure(
            inputs, age, cores, covers, no_corrosion_age, cracks, skip_first, design_weight,
            half_cell, delaminated_pct,
        )
    )  # fmt: skip
    return verdict_at(structure, outlook(structure, target), life, target).words


@worksheet_function(**SURVEY_HELP)
def UPDATED_INPUTS(
    inputs: Cells,
    age: Cells,
    cores: Cells = None,
    covers: Cells = None,
    cracks: Cells = None,
    skip_first: Cells = 1,
    design_weight: Cells = 1,
    half_cell: Cells = None,
    delaminated_pct: Cells = None,
) -> Result:
    """The design's input table, updated by Bayes' rule with cores and a cover survey. Any FIB
    function takes it.
    """
    survey = cores, covers, None, cracks, skip_first, design_weight, half_cell, delaminated_pct
    return updated_table(warned(read_structure(inputs, age, *survey)))


@worksheet_function(**_CORED, core="A core's name, to get its readings and residuals instead.")
def FIB_CORES(
    inputs: Cells, age: Cells, cores: Cells, skip_first: Cells = 1, core: Cells = None
) -> Result:
    """Each core fitted with the design's initial chloride and convection zone, and its apparent
    diffusion coefficient converted to a migration coefficient by the design's mean aging
    exponent and temperature.
    """
    design, years, table = read_fib_table(inputs), AGE.one(age), read_cores(cores, "Cores")
    given, skip = for_design(table, design), fits.layers_to_skip(skip_first)
    counted = count_cores(given, design, years, skip, design.inputs.cover.mean)
    warn((*design.warnings, *counted.warnings))
    if name := cells.word(core, "core"):
        index, unit = index_of(name, table.names), table.units[DEPTH]
        return [
            [*fits.RESIDUAL_HEADER],
            *fits.residual_rows(table.profiles, counted.fitted, index, unit),
        ]
    return fits_grid(counted, design)
