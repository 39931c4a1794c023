"""Worksheet functions for a standing deck: its condition, and what to do about it."""

import math

from spanlife.core import decision
from spanlife.core.chloride.fib_parameters import CRITICAL
from spanlife.core.decision.parameters import OPTION_PARAMETERS
from spanlife.core.entries import Entries
from spanlife.core.field_data.assessment import outlook, verdict_now
from spanlife.core.field_data.condition import AHEAD, condition
from spanlife.udfs import goal
from spanlife.udfs.decision.views import limits_grid, options_grid
from spanlife.udfs.field_data.remaining_life import SOUND_HELP, SURVEY_HELP
from spanlife.udfs.field_data.structure import read_structure
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.input_table import read_table
from spanlife.udfs.registry import warned, worksheet_function

STARTED = tuple(f"Steel corroding {f'in {n} years' if n else 'today'}" for n in AHEAD)


def read_options(given: Cells) -> Entries:
    return Entries({}) if cells.is_absent(given) else read_table(given, OPTION_PARAMETERS)


@worksheet_function(**SURVEY_HELP, no_corrosion_age=SOUND_HELP, target_beta=goal.TARGET_HELP)
def DECK_CONDITION(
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
    """The share of the steel that has started to corrode, today and in 10 and 20 years; what to
    do; what to measure next; and each core's chloride at the bar, in the threshold's unit.
    """
    target = goal.TARGET.one(target_beta)
    more = cracks, skip_first, design_weight, half_cell, delaminated_pct
    structure = warned(read_structure(inputs, age, cores, covers, no_corrosion_age, *more))
    left, critical = outlook(structure, target), structure.design[CRITICAL]
    is_doubtful = bool(verdict_now(structure, left, target).doubts)
    found, scale = condition(structure, left, target, is_doubtful), critical.unit.scale
    rows: Grid = [
        *([label, share] for label, share in zip(STARTED, found.started, strict=True)),
        ["In a sentence", found.advice],
        ["To measure next", found.measure_next],
        [f"Critical chloride ({critical.unit.name})", critical.mean / scale],
    ]
    for core in structure.cores.each if structure.cores else ():
        at_bar = "Not known" if math.isnan(core.at_bar) else core.at_bar / scale
        rows.append([cells.shortened(core.name), at_bar])
    return rows


@worksheet_function(
    **SURVEY_HELP,
    options="An input table of the deck's area, the overlay and the prices: the Options sheet's.",
    no_corrosion_age=SOUND_HELP,
    years="The age that the deck is to reach, in years from construction. The default is 100.",
    target_beta=goal.TARGET_HELP,
)
def DECK_OPTIONS(
    inputs: Cells,
    age: Cells,
    options: Cells,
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
    """Leave, seal, overlay or replace, now or later: the recommendation, the milling depth needed,
    the last year for each treatment, and each option's life, present cost and chance of being
    the cheapest.
    """
    life, target = goal.YEARS.one(years), goal.TARGET.one(target_beta)
    more = cracks, skip_first, design_weight, half_cell, delaminated_pct
    structure = warned(read_structure(inputs, age, cores, covers, no_corrosion_age, *more))
    decided = warned(decision.assess(structure, read_options(options), life, target))
    table = options_grid(decided)
    heads: Grid = [["Recommendation", cells.shortened(decided.advice)], *limits_grid(decided)]
    return [*([*row, *[None] * (len(table[0]) - 2)] for row in heads), *table]
