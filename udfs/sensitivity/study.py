"""Reading an input table of any model, to study it."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from spanlife.core import InputError
from spanlife.core.cost.checks import MODEL as LIFE_365
from spanlife.core.diffusion import checks as life_365
from spanlife.core.entries import Checked
from spanlife.core.model import Model, every_model
from spanlife.core.sensitivity.study import Study
from spanlife.udfs.diffusion.entries import read_entries
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.goal import YEARS
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import unit_system
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_layout import known_rows
from spanlife.udfs.reading.input_table import read_model

HELPS = {
    "inputs": "Any model's input table, with its header row. Its rows tell which model it is for.",
    "years": "Age in years, 0.01 to 1,000. The default is that of the model's own functions; for "
    "the Life-365 method it is the time to corrosion.",
    "monthly_temperatures": "For the Life-365 method only: as in INITIATION_YEARS.",
    "units": 'For those temperatures: "SI" (°C, the default) or "US" (°F).',
}
_AGE = replace(YEARS, lowest=0.01, default=math.nan)


def read_any_table(inputs: Cells) -> tuple[Model[Any], Checked[Any]]:
    """By the model that knows the most of the table's rows; of several, the first that takes it."""
    rows = cells.grid(inputs, "inputs")
    known = [known_rows(rows, model.parameters) for model in every_model()]
    refusals = []
    for model, count in zip(every_model(), known, strict=True):
        if count == max(known):
            try:
                if model is LIFE_365:
                    return model, model.build(read_entries(rows))
                return model, read_model(rows, model)
            except InputError as error:
                refusals.append(error)
    raise refusals[0]


def read_study(
    inputs: Cells,
    years: Cells = None,
    months: Cells = None,
    units: Cells = None,
    patient: bool = False,
) -> Study:
    """Only a `patient` study, which is one that is not run from a cell, takes a slow model."""
    model, base = read_any_table(inputs)
    if model.slow and not patient:
        raise InputError(
            "The transport model is too slow to be studied from a cell. Press Sensitivity or "
            "Factorial study on its workbook instead."
        )
    if monthly := read_temperatures(months, unit_system(units)):
        if model is not LIFE_365:
            raise InputError(
                "Monthly temperatures are given, but only the Life-365 method uses them, and "
                f"this table is for {model.title}. Leave them out."
            )
        # The months' mean becomes the Temperature row, so that moving it moves all twelve.
        base = life_365.build(*life_365.with_climate(read_entries(inputs), monthly))
    age = _AGE.one(years)
    return study_of(base, None if math.isnan(age) else age)


def study_of(base: Checked[Any], years: float | None) -> Study:
    model = next(each for each in every_model() if isinstance(base.inputs, each.inputs_type))
    if model is LIFE_365:
        model = replace(model, build=partial(life_365.build, seasons=base.inputs.seasons))
    return Study(model, base, years)
