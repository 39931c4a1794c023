"""What a report says. The workbook and the PDF are both made from this."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from spanlife.core import __version__
from spanlife.templates.forms.clean import clean_blocks
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.entries import Entries, trimmed
from spanlife.templates.forms.inputs import Block, DataTable, InputTable, Setting, Settings
from spanlife.templates.forms.outputs import Findings
from spanlife.templates.forms.references import fully_cited, references
from spanlife.templates.forms.sheet import plain
from spanlife.templates.writing import frame
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid

_REPEAT = 'To repeat it, give the report workbook to "spanlife run".'
_FINGERPRINT = "{}. It changes if any input does, and stays the same for the same inputs."


class Chosen(NamedTuple):
    """A block of settings, each with its value."""

    title: str
    values: list[tuple[Setting, float | str | None]]


class Listing(NamedTuple):
    """A table of inputs as it was typed. `sheet` is where a workbook has room for it."""

    title: str
    name: str
    rows: Grid
    sheet: str
    in_use: Grid  # without the rows that play no part


class Titles(NamedTuple):
    """`name` and `format` are those of the template, if the report has one."""

    heading: str
    subtitle: str
    name: str = ""
    format: int = 0


@dataclass(frozen=True)
class Report:
    form: Titles
    origin: str
    fields: Mapping[str, str]
    findings: Findings
    inputs: Sequence[Chosen | Listing]
    method: Sequence[tuple[str, str]]
    references: Sequence[str]
    fingerprint: str


def describe(form: Declaration, entries: Entries, findings: Findings) -> Report:
    blocks = form.inputs("SI")
    tables = {
        name: [[plain(cell) for cell in row] for row in trimmed(rows)]
        for name, rows in entries.tables.items()
    }
    examples = form.inputs("US"), blocks
    for customary, metric in (examples, (clean_blocks(form, "US"), clean_blocks(form, "SI"))):
        for block in customary:
            if isinstance(block, InputTable):
                rows = tables[block.name]
                tables[block.name] = [_truly_sourced(row, block, metric) for row in rows]
    inputs = [
        _chosen(block, entries)
        if isinstance(block, Settings)
        else _listing(block, tables, findings)
        for block in blocks
    ]
    today, fingerprint = datetime.date.today(), entries.fingerprint()
    method = (
        *findings.method,
        ("Made with", f"Spanlife {__version__}, on {today}, from {entries.origin}. {_REPEAT}"),
        ("Fingerprint of the inputs", _FINGERPRINT.format(fingerprint)),
    )
    listed = (each.in_use for each in inputs if isinstance(each, Listing))
    grids = (*listed, *(table.rows for table in findings.tables), method[:-2], findings.basis)
    texts = {cell for rows in grids for row in rows for cell in row if isinstance(cell, str)}
    cited = references((form.subtitle, *texts))
    titles = Titles(form.heading, form.subtitle, form.name, form.format)
    return Report(
        titles, entries.origin, entries.fields, findings, inputs, method, cited, fingerprint
    )


def _chosen(block: Settings, entries: Entries) -> Chosen:
    values = ((setting, entries.settings.get(setting.name)) for setting in block.entries)
    return Chosen(block.title, [(s, v) for s, v in values if v is not None or not s.template_only])


def _listing(
    block: InputTable | DataTable, tables: Mapping[str, Grid], findings: Findings
) -> Listing:
    rows = [[fully_cited(c) if type(c) is str else c for c in row] for row in tables[block.name]]
    names = findings.rows_in_use.get(block.name)
    in_use = [rows[0], *(r for r in rows[1:] if names is None or cells.text(r[0]) in names)]
    return Listing(block.title, block.name, rows, _sheet_title(block, rows), in_use)


def _truly_sourced(row: list[Any], block: InputTable, metric: Sequence[Block]) -> list[Any]:
    """A Source that came with the template is not that of a value that was typed in its row."""
    tables = (block, *(b for b in metric if isinstance(b, InputTable) and b.name == block.name))
    offered = [each for table in tables for each in table.rows if each[0] == row[0]]
    if len(row) != len(frame.WIDTHS) or not offered or row[7] != offered[0][7]:
        return row
    if cells.is_blank(row[3]) or any(row[3:5] == [*each[3:5]] for each in offered):
        return row
    return [*row[:7], "Entered; no source is given"]


def _sheet_title(block: InputTable | DataTable, rows: Grid) -> str:
    """The title of the sheet that has room for a table, or "" for the first."""
    if isinstance(block, DataTable) and block.sheet:
        return block.sheet
    return "Inputs" if len(rows[0]) > len(frame.WIDTHS) or len(rows) > 60 else ""
