"""What the sensitivity and the factorial template share: a table, an age and levels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core.changes import HOLDS
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.chloride.preset_tables import (
    BINDER_ROW,
    COEFFICIENT_ROW,
    PresetRow,
)
from spanlife.core.chloride.presets import preset
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.sensitivity.one_at_a_time import Factor
from spanlife.core.sensitivity.study import Study
from spanlife.templates import forms
from spanlife.templates.forms.inputs import Block
from spanlife.templates.writing.frame import YEARS_NAME
from spanlife.udfs.chloride.table import preset_grid
from spanlife.udfs.sensitivity.levels import LEVEL_COLUMNS, USUAL_LEVELS, read_levels
from spanlife.udfs.sensitivity.study import read_study as read_table_study
from spanlife.udfs.sensitivity.study import study_of

TABLE_NAME, LEVELS_NAME, MONTHS_NAME = "input_table", "levels", "monthly_celsius"
ARGUMENTS = f"{TABLE_NAME},{LEVELS_NAME},{YEARS_NAME}"
CHECKED = f"[{TABLE_NAME}]", f"[{LEVELS_NAME}]", YEARS_NAME
MOVING_A_MEAN = (
    "A level replaces the Mean of its row, and the input stays random. Held says whether its Std "
    "dev or its CoV stays as it was. The bounds of a beta distribution stay, unless the CoV is "
    f"held or it is the cover. Where no levels are given they are {USUAL_LEVELS}; a step that the "
    "model refuses is shortened."
)


@dataclass(frozen=True)
class Case:
    study: Study
    factors: Sequence[Factor]

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.study.warnings

    @property
    def model(self) -> str:
        """The model and the age, for the report."""
        model = self.study.model
        return f"{model.title}{f', at {self.study.years:g} years' if model.years else ''}."

    @property
    def data(self) -> dict[str, Any]:
        model = self.study.model
        return {"model": model.title, "years": model.years and self.study.years}


def read_study(entries: forms.Entries) -> Study:
    if entries.checked:
        return study_of(entries.checked, entries.optional(YEARS_NAME))
    months = str(entries.settings.get(MONTHS_NAME) or "").split(";")
    return read_table_study(
        entries.table(TABLE_NAME), entries.settings.get(YEARS_NAME), months, patient=True
    )


def read_case(entries: forms.Entries) -> Case:
    study = read_study(entries)
    return Case(study, read_levels(study, entries.table(LEVELS_NAME)))


def inputs(
    system: str, binder: PresetRow | None, levels: Sequence[Sequence[Any]], note: str
) -> list[Block]:
    """The SHRP2 case, to be typed over."""
    rows = [*preset("SHRP2"), binder or BINDER_ROW, COEFFICIENT_ROW]
    hint = "The age at which β is found."
    age = forms.Setting(YEARS_NAME, "Age (years)", 100, hint, (), (0.01, MAX_YEARS), False)
    use = "Leave it blank: only a study of the Life-365 method has a use for it."
    months = forms.Setting(MONTHS_NAME, "Monthly temperatures (°C)", None, use, required=False)
    other = "For another model, open its own workbook and press this study's button on the ribbon."
    return [
        forms.Settings("Age and climate", (age, months)),
        forms.InputTable(
            TABLE_NAME, "Concrete and site", FIB_PARAMETERS, preset_grid(rows, system)[1:], other
        ),
        forms.DataTable(
            LEVELS_NAME,
            "Levels",
            LEVEL_COLUMNS,
            levels,
            10,
            note,
            choices={0: [row.parameter.label for row in rows], 4: HOLDS},
        ),
    ]


def records(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[dict[str, Any]]:
    """Rows for the JSON, under these keys."""
    return [dict(zip(header, row, strict=True)) for row in rows]


def leaders(names: Sequence[str]) -> str:
    """A verdict from names in order of influence."""
    then = f", then {' and '.join(names[1:3])}" if names[1:] else ""
    return f"Most influential: {names[0]}{then}"
