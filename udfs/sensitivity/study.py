"""An input table of any model, run again with some of its means changed."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.udfs.diffusion.table import LifeTable
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.goal import YEARS
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import unit_system
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_table import Row
from spanlife.udfs.sensitivity.changes import HOLD_COV, HOLD_SD, Change, restated
from spanlife.udfs.sensitivity.models import BETA, ModelTable, read_any_table
from spanlife.udfs.sensitivity.seasons import in_seasons_of, seasonal_table

HELPS = {
    "inputs": "Any model's input table, with its header row. Its rows tell which model it is for.",
    "years": "Age in years, 0.01 to 1,000. The default is that of the model's own functions; for "
    "the Life-365 method it is the time to corrosion.",
    "monthly_temperatures": "For the Life-365 method only: as in INITIATION_YEARS.",
    "units": 'For those temperatures: "SI" (°C, the default) or "US" (°F).',
}
_MOST_WARNINGS = 6


class Study:
    """Each changed table goes through its model's own reader, with all its checks.

    Only a `patient` study, which is one that is not run from a cell, takes a slow model.
    """

    def __init__(
        self,
        inputs: Cells,
        years: Cells = None,
        months: Cells = None,
        units: Cells = None,
        patient: bool = False,
    ) -> None:
        self.model, self.base = read_any_table(inputs)
        if self.model.slow and not patient:
            raise InputError(
                "The transport model is too slow to be studied from a cell. Press Sensitivity or "
                "Factorial study on its workbook instead."
            )
        if read_temperatures(months, unit_system(units)):
            if not isinstance(self.base, LifeTable):
                raise InputError(
                    f"Monthly temperatures are given, but only the Life-365 method uses them, and "
                    f"this table is for {self.model.title}. Leave them out."
                )
            self.base = seasonal_table(inputs, months, units)
        rows = self.base.table.rows.items()
        self.rows = {key: row for key, row in rows if key not in self.model.unused}
        self._warnings: dict[str, None] = {}
        usual = self.model.years or YEARS.default
        if self.model.answer is not BETA:
            usual = min(self.model.compute(self.base, 0), YEARS.highest)
        self.years = replace(YEARS, lowest=0.01, default=usual).one(years)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The table's own, and those that its changed copies have raised so far."""
        # Of those that differ only in their numbers, the first stands for the rest.
        kinds = {re.sub("[0-9.]+", "", each): each for each in reversed(self._warnings)}
        found = [each for each in reversed(kinds.values()) if each not in self.base.warnings]
        shown = [f"In some runs: {each}" for each in found[:_MOST_WARNINGS]]
        more = [f"Other runs raise {len(found) - len(shown)} more warnings."]
        return (*self.base.warnings, *shown, *more * (len(found) > len(shown)))

    def row(self, name: str, place: str) -> Row:
        """A row by any of its names."""
        known = {name_key(n): p for p in self.model.parameters for n in (p.label, *p.aliases)}
        parameter = known.get(name_key(name).replace("ageing", "aging"))
        if parameter is None:
            hint = did_you_mean(name, {key: each.label for key, each in known.items()})
            labels = ", ".join(row.raw.parameter.label for row in self.rows.values())
            raise InputError(
                f"{place} is {quoted(name)}, not a row of the table.{hint or f' Use: {labels}.'}"
            )
        if parameter.key in self.model.unused:
            raise InputError(
                f"{place} is {parameter.label}, which does not enter this model's answer directly. "
                "Vary another row."
            )
        if parameter.key not in self.rows:
            raise InputError(
                f"{place} is {parameter.label}, which the input table leaves out. Fill in its row."
            )
        return self.rows[parameter.key]

    def hold(self, row: Row, asked: str = "") -> str:
        """What is held as the row's mean moves: as asked, or as the row or the model has it."""
        if not row.stated.sd:
            return ""
        has_cov = not row.unit.offset and row.stated.mean and row.stated.name != "Log10-normal"
        if asked == HOLD_COV and not has_cov:
            raise InputError(f"{row.raw.place} has no CoV to hold. Hold its {HOLD_SD}.")
        relative = row.raw.parameter.key in self.model.hold_cov or (
            cells.is_not_given(row.raw.cells.get("Std dev"))
            and not cells.is_not_given(row.raw.cells.get("CoV"))
            and row.raw.parameter.key != COVER.key
        )
        return asked or (HOLD_COV if relative and has_cov else HOLD_SD)

    def read(self, changes: Sequence[Change]) -> ModelTable:
        if not changes:
            return self.base
        read = self.model.read(restated(self.base.table, changes))
        if isinstance(self.base, LifeTable) and isinstance(read, LifeTable):
            return in_seasons_of(self.base, read)
        return read

    def answer(self, *changes: Change) -> float:
        try:
            read = self.read(changes)
            value = self.model.compute(read, self.years)
        except InputError as error:
            if changes:
                error.args = (f"With {', '.join(map(str, changes))}: {error}",)
            raise
        self._warnings |= dict.fromkeys(read.warnings)
        answer = self.model.answer
        if abs(value) >= answer.limit:
            capped = (
                f"{answer.label} reaches {value:,g}, which means that or beyond, so effects are "
                "understated. Narrow the levels."
            )
            self._warnings = {capped: None} | self._warnings
        return value
