"""Any model's inputs, run again with some of their means changed."""

import re
from collections.abc import Sequence
from typing import Any

from spanlife.core.changes import HOLD_COV, HOLD_SD, Change, changed
from spanlife.core.entries import Checked, Entry
from spanlife.core.errors import InputError
from spanlife.core.model import BETA, Model, every_model
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.reliability.curve import MAX_YEARS

_MOST_WARNINGS = 6


class Study:
    """`years` is the age at which β is found; None is the model's usual one."""

    def __init__(self, model: Model[Any], base: Checked[Any], years: float | None = None) -> None:
        self.model, self.base = model, base
        self.rows = {key: row for key, row in base.rows.items() if key not in model.unused}
        self._warnings: dict[str, None] = {}
        if years is None and model.answer is not BETA:
            years = min(model.compute(base.inputs, 0), MAX_YEARS)
        self.years = (model.years or 100.0) if years is None else years

    @classmethod
    def of(cls, inputs: Any, years: float | None) -> "Study":
        """From the typed inputs of any model."""
        for model in every_model():
            if isinstance(inputs, model.inputs_type):
                return cls(model, model.check(inputs), years)
        raise InputError("These are no model's inputs. Give FibInputs, LnecInputs or the like.")

    @property
    def warnings(self) -> tuple[str, ...]:
        """The table's own, and those that its changed copies have raised so far."""
        # Of those that differ only in their numbers, the first stands for the rest.
        kinds = {re.sub("[0-9.]+", "", each): each for each in reversed(self._warnings)}
        new = [each for each in reversed(kinds.values()) if each not in self.base.warnings]
        shown = [f"In some runs: {each}" for each in new[:_MOST_WARNINGS]]
        if len(new) > len(shown):
            shown.append(f"Other runs raise {len(new) - len(shown)} more warnings.")
        return (*self.base.warnings, *shown)

    def row(self, name: str, place: str) -> Entry:
        """A row by any of its names."""
        known = {
            name_key(n): p for p in self.model.parameters for n in (p.label, *p.aliases, p.key)
        }
        parameter = known.get(name_key(name).replace("ageing", "aging"))
        if parameter is None:
            hint = did_you_mean(name, {key: each.label for key, each in known.items()})
            labels = ", ".join(row.parameter.label for row in self.rows.values())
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

    def hold(self, row: Entry, asked: str = "") -> str:
        """What is held as the row's mean moves: as asked, or as the row or the model has it."""
        if not row.stated.sd:
            return ""
        has_cov = not row.unit.offset and row.stated.mean and row.stated.name != "Log10-normal"
        if asked == HOLD_COV and not has_cov:
            raise InputError(f"{row.place} has no CoV to hold. Hold its {HOLD_SD}.")
        key = row.parameter.key
        relative = key in self.model.hold_cov or (row.by_cov and key != "cover")
        return asked or (HOLD_COV if relative and has_cov else HOLD_SD)

    def read(self, changes: Sequence[Change]) -> Checked[Any]:
        """The inputs with these changes, through all of the model's checks."""
        return self.model.build(changed(self.base, changes)) if changes else self.base

    def answer(self, *changes: Change) -> float:
        try:
            read = self.read(changes)
            value = self.model.compute(read.inputs, self.years)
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
