"""A form's report: values only, with all that a checker needs to repeat it."""

import datetime
from collections.abc import Sequence
from typing import Any

from spanlife.core import __version__
from spanlife.templates.forms.clean import clean_blocks
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.entries import Entries
from spanlife.templates.forms.inputs import Block, DataTable, InputTable, Settings
from spanlife.templates.forms.outputs import Findings
from spanlife.templates.forms.sheet import Sheet, cell_at, column_widths, plain
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid

_REPEAT = 'To repeat it, give this report to "spanlife run".'


def write_report(book: Book, form: Declaration, entries: Entries, findings: Findings) -> None:
    now, verdict = datetime.date.today(), findings.judged
    blocks = form.inputs("SI")
    tables = {name: _trimmed(rows) for name, rows in entries.tables.items()}
    for block in (*form.inputs("US"), *clean_blocks(form, "US")):
        if isinstance(block, InputTable):
            tables[block.name] = [_truly_sourced(row, block, blocks) for row in tables[block.name]]
    titles = {
        b.name: _sheet_title(b, tables[b.name]) for b in blocks if not isinstance(b, Settings)
    }
    widths: dict[str, list[float]] = {}
    for name, title in titles.items():
        if title and len(tables[name][0]) > len(widths.get(title, ())):
            widths[title] = column_widths(tables[name][0], tables[name][1:])
    sheets = Sheets(book, "Report", findings, widths)
    first, page = sheets.first, sheets.first.page
    frame.heading(page, form.heading, f"Report. {form.subtitle}", entries.fields)
    frame.report_verdict(page, verdict)
    sheets.add_results()
    sheets.add_leading()
    first.warnings(verdict.warnings, entries.origin)
    if notes := entries.fields.get(frame.NOTES_NAME):
        first.section("Notes")
        page.name(frame.NOTES_NAME, f"A{first.row}")
        page.paragraph(first.across(), notes)
    sheets.add_details()
    for block in blocks:
        if isinstance(block, Settings):
            _add_settings(first, block, entries)
        else:
            _add_table(sheets.sheet(titles[block.name]), block, tables[block.name])
    made = f"Spanlife {__version__}, on {now:%Y-%m-%d}, from {entries.origin}. {_REPEAT}"
    first.method((*findings.method, ("Made with", made)))
    frame.stamp(page, first.take(), form.name, form.format)
    sheets.add_working()
    sheets.paginate()
    sheets.finish()


def _trimmed(rows: Grid) -> Grid:
    filled = [row for row in rows if not all(map(cells.is_blank, row))] or [[None]]
    width = max((i for row in filled for i, c in enumerate(row, 1) if c is not None), default=1)
    return [row[:width] for row in filled]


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


def _add_settings(sheet: Sheet, block: Settings, entries: Entries) -> None:
    sheet.section(f"Inputs: {block.title[0].lower()}{block.title[1:]}")
    for setting in block.entries:
        if setting.template_only and entries.settings.get(setting.name) is None:
            continue
        row = sheet.row
        sheet.page.put(f"A{row}", setting.label, "wrapped")
        sheet.page.put(sheet.across(1), entries.settings[setting.name])
        sheet.fit(row, [setting.label])
        sheet.page.name(setting.name, f"B{row}")


def _add_table(sheet: Sheet, block: InputTable | DataTable, rows: Grid) -> None:
    """As it was typed, under its own name, so that the report can itself be run."""
    sheet.section(f"Inputs: {block.title[0].lower()}{block.title[1:]}")
    top = sheet.row
    numeric = [any(type(cell) is float for cell in column) for column in zip(*rows, strict=True)]
    for values in rows:
        row = sheet.take()
        looks = ("column", "column right") if row == top else ("cell", "general")
        sheet.page.put_row(row, [plain(value) for value in values], [looks[n] for n in numeric])
        sheet.fit(row, values)
    sheet.page.name(block.name, f"A{top}:{cell_at(row, len(numeric) - 1)}")
