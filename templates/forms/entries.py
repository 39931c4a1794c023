"""What a user has entered in a form, read through its defined names."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.entries import Checked
from spanlife.core.names import name_key, quoted
from spanlife.core.units import parse_unit
from spanlife.templates.documents.document import Document
from spanlife.templates.forms.inputs import (
    END_NOTE,
    Block,
    DataTable,
    InputTable,
    Setting,
    Settings,
    end_name,
)
from spanlife.templates.writing import frame
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.headings import heading, split_heading
from spanlife.udfs.reading.numbers import read_quantity


@dataclass(frozen=True)
class Entries:
    """Settings, already checked, and tables as they were typed."""

    origin: str
    fields: Mapping[str, str]
    settings: Mapping[str, float | str | None]
    tables: Mapping[str, Grid]
    warnings: tuple[str, ...] = ()
    checked: Checked[Any] | None = None  # the input table, if another form has read it already

    def number(self, name: str) -> float:
        value = self.settings[name]
        assert isinstance(value, float)
        return value

    def optional(self, name: str) -> float | None:
        return None if self.settings.get(name) is None else self.number(name)

    def word(self, name: str) -> str:
        return str(self.settings[name] or "")

    def table(self, name: str) -> Grid:
        """With its header, and blank rows above, so that messages name rows as the sheet does."""
        return self.tables[name]

    def fingerprint(self) -> str:
        """Of the settings and tables. Blank rows, Source columns and the project play no part."""
        settings = {k: _comparable(v) for k, v in self.settings.items() if v is not None}
        tables = {}
        for name, given in self.tables.items():
            columns = zip(*trimmed(given), strict=True)
            tables[name] = [[*map(_comparable, each)] for each in columns if each[0] != "Source"]
        digest = hashlib.sha256(json.dumps([settings, tables], sort_keys=True).encode()).hexdigest()
        return "-".join(digest[start : start + 4] for start in range(0, 16, 4))


def _comparable(cell: Any) -> str:
    """The same for a cell as typed, and as a report holds it."""
    if isinstance(cell, float):
        return f"{cell:.12g}"
    return cells.text(cell).removesuffix(" 00:00:00")


def trimmed(rows: Grid) -> Grid:
    """With no blank rows, and no blank columns at the right."""
    filled = [row for row in rows if not all(map(cells.is_blank, row))] or [[None]]
    width = max((i for row in filled for i, c in enumerate(row, 1) if c is not None), default=1)
    return [row[:width] for row in filled]


def read_entries(
    document: Document, blocks: Sequence[Block], given: Mapping[str, Any], plain: str | None
) -> Entries:
    """`given` takes the place of settings. `plain` names the table that a bare file stands for."""
    settings: dict[str, float | str | None] = {}
    tables: dict[str, Grid] = {}
    for block in blocks:
        if isinstance(block, Settings):
            for setting in block.entries:
                if setting.template_only and (plain or not document.area(setting.name)):
                    continue
                value = given.get(setting.name, setting.value)
                if plain is None and setting.name not in given:
                    value = document.values(document.required(setting.name))[0][0]
                settings[setting.name] = checked(setting, value)
        elif plain is None and (document.area(block.name) or not block.may_lack):
            tables[block.name] = _named_table(document, block)
        elif block.name == plain:
            area = document.table() or document.whole_sheet()
            tables[block.name] = cells.from_row(document.values(area), area.top)
        else:
            tables[block.name] = _empty(block)
    fields = {
        name: document.text(name) for name in (*frame.FIELDS, frame.NOTES_NAME) if plain is None
    }
    warnings = (*document.warnings, *filter(None, [document.copies("project")]))
    return Entries(document.name, fields, settings, tables, warnings)


def _named_table(document: Document, block: InputTable | DataTable) -> Grid:
    area = document.required(block.name)
    guarded = isinstance(block, DataTable) and document.area(end_name(block))
    if isinstance(block, DataTable) and guarded and document.cell(end_name(block)) != END_NOTE:
        raise InputError(f"{block.title}: the rows run past the grey line. {END_NOTE}")
    typed = isinstance(block, InputTable) and document.area(block.typed_in)
    return cells.from_row(document.values(area), (typed or area).top)


def _empty(block: InputTable | DataTable) -> Grid:
    if isinstance(block, InputTable):
        return [[None]]
    return [[c if isinstance(c, str) else heading(c, "SI") for c in block.columns]]


def checked(setting: Setting, cell: Any) -> float | str | None:
    cells.refuse_error(cell, setting.label)
    if cells.is_blank(cell):
        if setting.required:
            raise InputError(f"{setting.label} is blank. {setting.remedy}")
        return None
    if setting.limits:
        unit = parse_unit(split_heading(setting.label, parse_unit)[1])
        value = read_quantity(cell, setting.label, unit, plausible=setting.limits)
        if not setting.limits[0] <= value <= setting.limits[1]:
            raise InputError(f"{setting.label} is {value:g}. {setting.remedy}")
        return value
    text = cells.text(cell)
    chosen = next((c for c in setting.choices if name_key(c) == name_key(text)), None)
    if setting.choices and chosen is None:
        raise InputError(f"{setting.label} is {quoted(text)}. {setting.remedy}")
    return chosen or text
