"""An input table written out again, with some of its means changed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core.chloride.fib_parameters import COVER
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.input_table import Row, Table
from spanlife.udfs.sensitivity.models import MODELS

HOLDS = HOLD_SD, HOLD_COV = "Std dev", "CoV"
_WORD_LABELS = {p.key: p.label for model in MODELS for p in model.parameters if p.choices}


@dataclass(frozen=True)
class Change:
    """Another number for a row's Mean cell. `hold` says what becomes of its scatter."""

    row: Row
    mean: float
    hold: str

    def __str__(self) -> str:
        return f"{self.row.raw.parameter.label} at {self.row.unit.show(self.mean)}"

    def numbers(self) -> Sequence[float | None]:
        """The row's Mean, Std dev, Lower and Upper."""
        stated = self.row.stated
        spread = stated.sd, stated.lower, stated.upper
        if self.hold == HOLD_COV:
            factor = self.mean / stated.mean
            return self.mean, *(None if each is None else each * factor for each in spread)
        # A beta's bounds are physical limits, except a cover's, which move as they do in FIB_COVER.
        moves = stated.name == "Uniform" or self.row.raw.parameter.key == COVER.key
        shift = (self.mean - stated.mean) * moves
        return self.mean, stated.sd, *(None if b is None else b + shift for b in spread[1:])


def restated(table: Table, changes: Sequence[Change] = ()) -> Grid:
    """A table as plain cells, with each row in its place, so that messages still name it."""
    changed = {change.row.raw.parameter.key: change.numbers() for change in changes}
    by_number: dict[int, list[Any]] = {}
    for key, row in table.rows.items():
        stated, raw = row.stated, row.raw
        numbers = changed.get(key) or (stated.mean, stated.sd, stated.lower, stated.upper)
        unit = cells.text(raw.cells.get("Unit")) or raw.label_unit or None
        by_number[raw.number] = [raw.parameter.label, unit, stated.name, *numbers]
    top = min(by_number) - 1
    rows = [by_number.get(n, [None] * len(HEADER)) for n in range(top + 1, max(by_number) + 1)]
    words = [
        [_WORD_LABELS[key], None, None, word, *[None] * 3] for key, word in table.words.items()
    ]
    return cells.from_row([list(HEADER), *rows, *words], top)
