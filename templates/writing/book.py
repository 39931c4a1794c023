"""A thin layer over XlsxWriter: named styles, text that stays text, and stored results."""

import datetime
import io
import itertools
import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from spanlife.templates.formulas.calculator import Calculator
from spanlife.templates.writing.paper import Paper, fitted
from spanlife.templates.writing.styles import FONT, HIGHLIGHTS, STYLES
from spanlife.udfs.reading.workbook import read_workbook

_FIXED_DATE = datetime.datetime(2026, 1, 1)  # so that a template is the same on every build
ROW = 13.5  # points: a row of one line, set close
_LINE, _USUAL_ROW = 13.0, 15.0
_MAY = dict.fromkeys(
    ("objects", "format_cells", "format_columns", "format_rows", "insert_rows"), True
)


class Book:
    """A workbook in memory. `results` supplies the value to store beside each formula."""

    def __init__(
        self,
        title: str,
        results: Calculator | None = None,
        created: datetime.datetime = _FIXED_DATE,
    ) -> None:
        self._buffer = io.BytesIO()
        self.raw = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.raw.set_properties({"title": title, "author": "Spanlife", "created": created})
        self.results = results
        self._formats: dict[str, Any] = {}
        self.local_to: str | None = None  # the sheet to which new names belong, if not to all
        self.names: set[str] = set()
        self._titles: set[str] = set()
        self._given: dict[str, str] = {}  # each title, by the one that was wanted
        self._first_title, self._suffix = "", ""
        self.pages: list[Page] = []
        self._is_copying = False
        self.is_locked = False  # every sheet, against stray edits

    def reserve(self, titles: Iterable[str]) -> None:
        """Keeps these titles for the designs that are to come."""
        self._titles |= {title.lower() for title in titles}

    def start_design(self, title: str, number: int) -> None:
        """The next sheet takes this title, and the names belong to it, as in Excel's copy of a
        sheet. The sheets after it are numbered.
        """
        self.local_to = self._first_title = title
        self._suffix = f" {number}"

    def start_first_sheet(self, title: str, is_copy: bool = False) -> None:
        """The next sheet takes this title. For a copy, the same sheets are laid out again, but
        only that one is kept, with names of its own: it is as Excel's copy of the sheet.
        """
        self._first_title, self._is_copying = title, is_copy
        self.local_to = title if is_copy else None

    def add_sheet(self, page: "Page") -> Any:
        if self._is_copying and page.title != self.local_to:
            return xlsxwriter.Workbook().add_worksheet()
        self.pages.append(page)
        return self.raw.add_worksheet(page.title)

    def free_title(self, wanted: str) -> str:
        if self._first_title:
            title, self._first_title = self._first_title, ""
            return title
        if self._is_copying:
            return self._given[wanted]
        title = wanted + self._suffix
        while title.lower() in self._titles:
            title += "_"
        self._titles.add(title.lower())
        self._given[wanted] = title
        return title

    def define(self, name: str, reference: str) -> None:
        """Of several designs, the first also gives the workbook's own names."""
        if self.local_to:
            self.raw.define_name(f"{_in_quotes(self.local_to)}!{name}", f"={reference}")
        if name not in self.names and (self._suffix or not self.local_to):
            self.names.add(name)
            self.raw.define_name(name, f"={reference}")

    def format(self, style: str) -> Any:
        """A style by name. After a colon, a number format replaces its own: "general:0.00".

        A colour there, as in "key:#008060", is that of the type.
        """
        if style not in self._formats:
            name, _, digits = style.partition(":")
            settings = HIGHLIGHTS.get(name) or {**FONT, **STYLES[name]}
            what = "font_color" if re.fullmatch("#[0-9A-F]{6}", digits) else "num_format"
            settings = {**settings, what: digits} if digits else settings
            self._formats[style] = self.raw.add_format(settings)
        return self._formats[style]

    def close(self) -> bytes:
        for page in self.pages if self.is_locked else ():
            page.raw.protect(options=_MAY)
        self.raw.close()
        return self._buffer.getvalue()


def _in_quotes(title: str) -> str:
    return "'" + title.replace("'", "''") + "'"


def report_book(title: str) -> Book:
    """A workbook for a report, dated now. It is locked, with no password."""
    book = Book(title, created=datetime.datetime.now(datetime.UTC))
    book.is_locked = True
    return book


def with_stored_results(
    title: str, lay_out: Callable[[Book], None], lenient: bool = False
) -> bytes:
    """Lay a workbook out, calculate it, and lay it out again with the results stored.

    If `lenient`, a formula that cannot be calculated counts as the result written with it.
    """
    draft = Book(title)
    lay_out(draft)
    data = draft.close()
    stored = read_workbook(data, title, stored=True) if lenient else None
    final = Book(title, Calculator(read_workbook(data, title), stored))
    lay_out(final)
    for page in final.pages:
        page.protect_formulas()
    return final.close()


def absolute(cells: str) -> str:
    """B2:C3 as $B$2:$C$3."""
    return re.sub(r"([A-Z]+)([0-9]+)", r"$\1$\2", cells)


def text_height(text: str, width: float) -> float:
    """The height in points of a row that shows this text wrapped to a column width."""
    lines = sum(max(math.ceil(len(line) / (1.15 * width)), 1) for line in text.split("\n"))
    return min(lines * _LINE + 4, 400)


class Page:
    """One sheet, addressed as in Excel. A range given for a single value is merged."""

    def __init__(self, book: Book, title: str, widths: Sequence[float]) -> None:
        widths = fitted(widths)
        self.book, self.title, self.widths = book, book.free_title(title), widths
        self.paper = Paper(widths)
        self.names: dict[str, str] = {}  # the cells of each that it defines
        self.styles: dict[tuple[int, int], str] = {}  # by row and column, from 0
        self._heights: dict[int, float] = {}
        self._formulas: set[tuple[int, int]] = set()
        self.raw = book.add_sheet(self)
        for column, width in enumerate(widths):
            self.raw.set_column(column, column, width)
        self.raw.hide_gridlines(2)
        self.paper.set_up(self.raw)

    def _first(self, cells: str, style: str) -> tuple[int, int, Any]:
        if ":" in cells:
            self.raw.merge_range(cells, "", self.book.format(style))
        row, column = xl_cell_to_rowcol(cells.partition(":")[0])
        self.styles[row, column] = style
        return row, column, self.book.format(style)

    def put(self, cells: str, value: float | str | None, style: str = "text") -> None:
        """A constant. Text is written as text, whatever it starts with."""
        row, column, look = self._first(cells, style)
        if value is None or value == "":
            self.raw.write_blank(row, column, None, look)
        elif isinstance(value, str):
            # XlsxWriter copies text shaped like "<r>…</r>" into the file as markup.
            markup = value.startswith("<r>") and value.endswith("</r>")
            self.raw.write_string(row, column, value[:32_000] + (" " if markup else ""), look)
        else:
            self.raw.write_number(row, column, value, look)

    def put_row(self, row: int, values: Sequence[Any], styles: Sequence[str]) -> None:
        for column, (value, style) in enumerate(zip(values, styles, strict=True)):
            self.put(xl_rowcol_to_cell(row - 1, column), value, style)

    def paragraph(self, cells: str, text: str, style: str = "prose") -> None:
        """Wrapped text. Excel does not fit a row's height to merged cells, so this does."""
        self.put(cells, text, style)
        (row, first), (_, last) = map(xl_cell_to_rowcol, cells.split(":"))
        self.height(row + 1, text_height(text, sum(self.widths[first : last + 1])))

    def _stored(self, row: int, column: int) -> Any:
        results = self.book.results
        if results is None:
            return ""
        value = results.value(results.book.sheets[self.title.lower()], row + 1, column + 1)
        if value is None:
            return ""
        return float(f"{value:.12g}") if isinstance(value, float) else value

    def formula(self, cells: str, formula: str, style: str = "text") -> None:
        row, column, look = self._first(cells, style)
        self.raw.write_formula(row, column, formula, look, self._stored(row, column))
        self._formulas.add((row, column))

    def array(self, cells: str, formula: str, style: str = "text") -> None:
        """One formula for a range. Only its first cell is written, which keeps the file small."""
        row, column = xl_cell_to_rowcol(cells.partition(":")[0])
        look, stored = self.book.format(style), self._stored(row, column)
        self.raw.write_array_formula(row, column, row, column, formula, look, stored)
        self.raw.table[row][column] = self.raw.table[row][column]._replace(range=cells)
        self._formulas.add((row, column))

    def count_formulas(self, cells: str) -> int:
        """In a range, so far."""
        (top, left), (bottom, right) = map(xl_cell_to_rowcol, cells.split(":"))
        return sum(top <= r <= bottom and left <= c <= right for r, c in self._formulas)

    def height(self, row: int, points: float) -> None:
        self._heights[row] = points
        self.raw.set_row(row - 1, points)

    def print_only(self, rows: int, columns: int) -> None:
        self.raw.print_area(0, 0, rows - 1, columns - 1)
        self.raw.repeat_col_range = ""
        Paper(self.widths[:columns]).set_up(self.raw)

    def keep_together(self, starts: Sequence[int], end: int) -> None:
        """Breaks pages so that a block of rows, from one start to the next, is not cut."""
        room, used, breaks = 0.96 * self.paper.height, 0.0, list[int]()
        for first, after in itertools.pairwise([1, *starts, end]):
            needed = sum(self._heights.get(row, _USUAL_ROW) for row in range(first, after))
            if used + needed > room and (needed <= room or used > 0.7 * room):
                used, breaks = 0.0, [*breaks, first - 1]
            used = (used + needed) % room
        self.raw.set_h_pagebreaks(breaks)

    def reference(self, cells: str) -> str:
        return f"{_in_quotes(self.title)}!{absolute(cells)}"

    def name(self, name: str, cells: str) -> None:
        self.names[name] = cells
        if self in self.book.pages:
            self.book.define(name, self.reference(cells))

    def protect_formulas(self) -> None:
        """With no password. A sheet that has none stays open, for pasting anything into it."""
        if self._formulas:
            self.raw.protect(options=_MAY)

    def highlight(self, cells: str, condition: str, style: str) -> None:
        """Of several that apply to a cell, the first counts."""
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.book.format(style)}
        self.raw.conditional_format(cells, rule)

    def drop_down(self, cells: str, source: str | Sequence[str], hint: str = "") -> None:
        """`source` is a formula for a range, or the entries themselves."""
        self.raw.data_validation(
            cells,
            {
                "validate": "list",
                "source": source if isinstance(source, str) else list(source),
                "input_message": hint[:255],
                "error_title": "Not in the list",
                "error_message": "Choose an entry from the list, or clear the cell.",
            },
        )

    def limit(
        self, cells: str, lowest: float, highest: float, message: str, hint: str = ""
    ) -> None:
        self.raw.data_validation(
            cells,
            {
                "validate": "decimal",
                "criteria": "between",
                "minimum": lowest,
                "maximum": highest,
                "input_message": hint[:255],
                "error_title": "Out of range",
                "error_message": message,
            },
        )
