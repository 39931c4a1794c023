"""Reading an existing structure: its design inputs, and all that was found on it."""

import numpy as np

from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.field_data.structure import Structure, combine
from spanlife.udfs.cache import remembered
from spanlife.udfs.chloride.table import read_fib_table
from spanlife.udfs.cracks.table import read_crack_table
from spanlife.udfs.field_data import fits
from spanlife.udfs.field_data.core_table import read_cores
from spanlife.udfs.field_data.covers import read_covers
from spanlife.udfs.field_data.fib_cores import for_design
from spanlife.udfs.field_data.half_cell import read_signs
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.cells import Cells

AGE = Scalar("age", 0.25, 100, advice=" years")
SOUND_AGE = Scalar("no_corrosion_age", 0, 100, np.nan, advice=" years, or leave it blank")
WEIGHT = Scalar("design_weight", 0.1, 100, 1)


@remembered
def read_structure(
    inputs: Cells,
    age: Cells,
    cores: Cells,
    covers: Cells,
    sound_age: Cells,
    cracks: Cells,
    skip: Cells,
    weight: Cells,
    half_cell: Cells = None,
    delaminated: Cells = None,
) -> Structure:
    design, years, sound = read_fib_table(inputs), AGE.one(age), SOUND_AGE.one(sound_age)
    depths, warnings = np.empty(0), tuple[str, ...]()
    if not cells.is_absent(covers):
        depths, warnings = read_covers(covers, design[COVER].unit, "Cover survey")
    signs, of_signs = read_signs(half_cell, delaminated)
    return combine(
        design,
        years,
        None if cells.is_absent(cores) else for_design(read_cores(cores, "Cores"), design),
        depths,
        None if np.isnan(sound) else sound,
        None if cells.is_absent(cracks) else read_crack_table(cracks),
        fits.layers_to_skip(skip),
        WEIGHT.one(weight),
        (*warnings, *of_signs),
        signs,
    )
