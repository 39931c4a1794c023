"""A user's file of either kind, as ranges."""

import contextlib
import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.verdict import Note
from spanlife.templates.formulas.calculator import Area, Calculator
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.csv_file import read_csv
from spanlife.udfs.reading.files import is_open_elsewhere, is_workbook, read_bytes
from spanlife.udfs.reading.input_layout import INPUT_TABLE
from spanlife.udfs.reading.workbook import (
    Formula,
    Sheet,
    Workbook,
    as_percent,
    read_workbook,
    require_sheet,
)

TEMPLATE_NAME, FORMAT_NAME, INPUTS_NAME = "spanlife_template", "spanlife_format", "input_table"
PRESETS_NAME, YOURS_NAME = "preset_key", "your_values"
_SPILLED = re.compile(r"=[^(]*(FIB_PRESET|LNEC_TABLE)\(", re.IGNORECASE)  # gives a whole table


@dataclass(frozen=True)
class Document:
    """A workbook, or a CSV file as a workbook of one sheet. `sheet` is the one asked for."""

    calculator: Calculator
    sheet: Sheet | None = None
    warnings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.calculator.book.name

    @contextlib.contextmanager
    def named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if not str(error).startswith(self.name):
                error.args = (f"{self.name}: {error}",)
            raise

    def names(self) -> list[str]:
        return list({**self.calculator.book.names, **(self.sheet.names if self.sheet else {})})

    def area(self, name: str) -> Area | None:
        return self.calculator.named(name, self.sheet)

    def cell(self, name: str) -> Any:
        """The value of a named cell, or None if there is no such name."""
        area = self.area(name)
        return self.calculator.value(area.sheet, area.top, area.left) if area else None

    def text(self, name: str) -> str:
        """A named cell that only labels the work, such as the project or the date."""
        try:
            value = self.cell(name)
        except InputError:  # a formula such as TODAY() is no reason to withhold the result
            return "(a formula: see the workbook)"
        return f"{value:%Y-%m-%d}" if isinstance(value, datetime.date) else cells.text(value)

    def copies(self, name: str) -> str:
        """A warning if copies of the first sheet, which define `name` anew, are being left out."""
        area = self.area(name)
        others = [
            quoted(sheet.title)
            for sheet in self.calculator.book.sheets.values()
            if area and name in sheet.names and sheet is not area.sheet
        ]
        if self.sheet or not area or not others:
            return ""
        assessed = quoted(area.sheet.title)
        return f"Only sheet {assessed} was assessed. Use --sheet for {', '.join(others)}."

    def required(self, name: str) -> Area:
        area = self.area(name)
        if area is None:
            raise InputError(
                f'{self.name}: the cells named "{name}" have been deleted. Undo that, or copy '
                'your entries to a fresh workbook from "spanlife new".'
            )
        return area

    def values(self, area: Area) -> Grid:
        """A cell formatted as a percentage comes as it is shown, "0.6%", and not as 0.006."""
        rows = self.calculator.values(area)
        for row, column in area.sheet.percent:
            if area.top <= row <= area.bottom and area.left <= column <= area.right:
                value = rows[row - area.top][column - area.left]
                if isinstance(value, float):
                    rows[row - area.top][column - area.left] = as_percent(value)
        return rows

    def is_bare(self) -> bool:
        """Whether it is no template, or the sheet asked for has an input table of its own."""
        named = self.area(INPUTS_NAME)
        if self.sheet and named and named.sheet is not self.sheet:
            return self.table() is not None
        return self.area(TEMPLATE_NAME) is None

    def as_range(self) -> Grid:
        """The first filled sheet. Percentages come as shown only if some heading is in percent."""
        area = self.whole_sheet()
        texts = (cell for cell in area.sheet.cells.values() if isinstance(cell, str))
        in_percent = any(re.search("(?i)%|percent|pct", text) for text in texts)
        return self.values(area) if in_percent else self.calculator.values(area)

    def table(self) -> Area | None:
        """The input table: a template's own, or the whole of the one sheet that has its header."""
        named = self.area(INPUTS_NAME)
        if named and (self.sheet is None or named.sheet is self.sheet):
            return named
        presets = self.area(PRESETS_NAME)  # that sheet has the same headings, but is no input
        sheets = [sheet for sheet in self._sheets() if not (presets and sheet is presets.sheet)]
        tables = [area for sheet in sheets if (area := table_on(sheet))]
        if len(tables) > 1:
            titles = ", ".join(quoted(area.sheet.title) for area in tables)
            raise InputError(
                f"{self.name} has an input table on several sheets: {titles}. "
                "Choose one with --sheet, or delete the others."
            )
        return tables[0] if tables else None

    def labels(self) -> Grid:
        """The text typed near the top of the input table, or else of the first filled sheet."""
        area = self.table() or self.whole_sheet()
        rows = range(area.top, min(area.bottom, area.top + 200) + 1)
        columns = range(area.left, min(area.right, area.left + 200) + 1)
        typed = ([area.sheet.cells.get((row, column)) for column in columns] for row in rows)
        return [[cell if isinstance(cell, str) else None for cell in row] for row in typed]

    def whole_sheet(self) -> Area:
        """The filled part of the first sheet that has any."""
        for sheet in self._sheets():
            if sheet.cells:
                top, left = (min(position) for position in zip(*sheet.cells, strict=True))
                return Area(sheet, top, left, sheet.rows, sheet.columns)
        raise InputError(f"{self.name} holds no values. Fill it in and save it again.")

    def _sheets(self) -> list[Sheet]:
        shown = [sheet for sheet in self.calculator.book.sheets.values() if not sheet.hidden]
        return [self.sheet] if self.sheet else shown


def table_on(sheet: Sheet) -> Area | None:
    """From the header down, so that a formula in a title, such as TODAY(), is never needed."""
    typed: dict[int, dict[int, Any]] = {}
    for (row, column), value in sheet.cells.items():
        typed.setdefault(row, {})[column] = value
    for row in sorted(typed):
        spilled = any(
            isinstance(cell, Formula) and _SPILLED.match(cell.text) for cell in typed[row].values()
        )
        if spilled or INPUT_TABLE.is_header([*typed[row].values()]):
            left, right = min(typed[row]), max(typed[row])
            # A typed value just past the last heading may be a row that has slipped: include it.
            beyond = [cell for (r, c), cell in sheet.cells.items() if r > row and c == right + 1]
            right += bool(beyond) and not any(isinstance(cell, Formula) for cell in beyond)
            bottom = max(r for r, c in sheet.cells if left <= c <= right)
            return Area(sheet, row, left, bottom, right)
    return None


def open_document(path: Path, sheet: str | None = None, fresh: bool = False) -> Document:
    """Read a workbook or a CSV file. `fresh` says that Excel has just calculated and saved it."""
    data, stored = read_bytes(path), None
    if is_workbook(path, data):
        book = read_workbook(data, path.name)
        stored = read_workbook(data, path.name, stored=True) if fresh else None
    else:
        rows = read_csv(data, path.name)
        filled = {
            (row, column): cell
            for row, line in enumerate(rows, 1)
            for column, cell in enumerate(line, 1)
            if not cells.is_blank(cell)
        }
        only = Sheet(path.stem, cells=filled, rows=len(rows), columns=len(rows[0]))
        book = Workbook(path.name, {path.stem.lower(): only}, {})
    require_sheet(sheet, [known.title for known in book.sheets.values()], path.name)
    is_open = Note(f"{path.name} seems to be open. Changes that are not saved are not included.")
    return Document(
        Calculator(book, stored),
        None if sheet is None else book.sheets[sheet.lower()],
        (is_open,) if is_open_elsewhere(path) else (),
    )
