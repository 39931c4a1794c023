"""What a batch is asked: on the command line, or in the rows above an inventory's header."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import name_key, quoted
from spanlife.templates.forms.entries import checked
from spanlife.templates.inventory.columns import FORMAT, SETTINGS
from spanlife.templates.writing.frame import STAMP
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.files import Line


@dataclass(frozen=True)
class Settings:
    year: float
    horizon: float
    target_beta: float
    rank_by: str  # blank leaves it to the inventory
    history: Path | None


def read_settings(above: Sequence[Line], given: Mapping[str, Any], folder: Path) -> Settings:
    """`given` takes the place of the file's own. `folder` is where the inventory lives."""
    typed = {_key(cells.text(row[0])): row[1] for _, row, _ in above if len(row) > 1}
    if any(
        row[:1] == [STAMP] and [*map(cells.text, row[3:4])] != [str(FORMAT)] for _, row, _ in above
    ):
        raise InputError(
            "The inventory is in a format that this version does not know. Update Spanlife."
        )
    values: dict[str, Any] = {}
    for setting in SETTINGS:
        cell = given.get(setting.name)
        value = checked(setting, typed.get(_key(setting.label)) if cell is None else cell)
        values[setting.name] = setting.value if value is None else value
    values["year"] = values["year"] or float(datetime.date.today().year)
    values["rank_by"] = values["rank_by"] or ""
    name = values["history"]
    # An emailed workbook must not be able to send Spanlife to any path, or to another computer.
    if name and not given.get("history") and any(mark in name for mark in "/\\:\0"):
        raise InputError(
            f"Rating history is {quoted(name)}. Put that file in the inventory's folder, and "
            "enter its name alone."
        )
    values["history"] = given.get("history") or (name and folder / name)
    return Settings(**values)


def _key(label: str) -> str:
    return name_key(label[:60]).replace("β", "beta")
