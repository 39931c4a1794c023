"""One sheet, filled a row at a time from the top."""

import datetime
import math
from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from spanlife.templates.forms.live import READY_NAME
from spanlife.templates.forms.outputs import Formula
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Page, text_height


def cell_at(row: int, column: int) -> str:
    """`row` counts from 1, and `column` from 0."""
    return str(xl_rowcol_to_cell(row - 1, column))


class Sheet:
    """A page, and its next free row."""

    def __init__(self, page: Page, row: int) -> None:
        self.page, self.row = page, row
        self.blocks: list[int] = []  # the rows before which a page may break
        self.tables: list[tuple[int, int]] = []  # the header row and the last row of each

    def take(self, rows: int = 1) -> int:
        self.row += rows
        return self.row - rows

    def across(self, first: int = 0) -> str:
        """The next row, from a column to the last of the first printed page."""
        row = self.take()
        return f"{cell_at(row, first)}:{cell_at(row, self.page.paper.columns - 1)}"

    def section(self, title: str, note: str = "") -> None:
        self.blocks.append(self.row)
        if title != self.page.title:
            self.write(self.across(), title, "section")
            self.page.height(self.row - 1, 24)
        if note:
            self.page.paragraph(self.across(), note, "note")

    def paginate(self) -> None:
        """A table that has a sheet to itself keeps its header in view, on screen and on paper."""
        page = self.page
        page.keep_together([row for row in self.blocks if row > 2], self.row)
        if len(self.blocks) == len(self.tables) == 1:
            top, last = self.tables[0]
            page.raw.repeat_rows(top - 1)
            page.raw.freeze_panes(top, 0)
            if page.paper.columns < len(page.widths):  # the title would be cut between pages
                page.raw.print_area(top - 1, 0, last - 1, len(page.widths) - 1)

    def warnings(self, messages: Sequence[str], origin: str) -> None:
        self.blocks.append(self.row)
        self.row = frame.warnings(self.page, self.row, messages, origin)

    def labelled(self, title: str, paragraphs: Sequence[tuple[str, str]]) -> None:
        """A section of paragraphs, each beside its label, if there are any."""
        if paragraphs:
            self.section(title)
        for label, text in paragraphs:
            self.page.put(f"A{self.row}", label, "wrapped")
            self.page.paragraph(self.across(1), text, "wrapped")

    def write(self, cells: str, value: Any, style: str, plotted: bool = False) -> None:
        """A formula waits for sound inputs. #N/A is left out of a chart, but text is drawn as 0."""
        if not isinstance(value, Formula):
            self.page.put(cells, plain(value), style)
            return
        text = value.replace("{row}", cells.partition(":")[0].lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
        gated = f'IF({READY_NAME},{text},"–")'
        self.page.formula(cells, f"=IFERROR({gated}*1,NA())" if plotted else f"={gated}", style)

    def fit(self, row: int, values: Sequence[Any], widths: Sequence[float] = ()) -> None:
        """Excel does not fit rows to wrapped text when it opens a file."""
        heights = [
            text_height(value, width - 1.5 if " " not in value else 0.97 * width - 1.5)
            for value, width in zip(values, widths or self.page.widths, strict=False)
            if type(value) is str
            and len(value) > (1.1 * (width - 2) if " " in value else width + 1)
        ]
        if heights:
            self.page.height(row, max(heights))


def plain(value: Any) -> float | str | None:
    """Any cell's value as a number or text. A number that is not finite is a fault, never shown."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool | datetime.date | datetime.time | datetime.timedelta):
        return str(value).removesuffix(" 00:00:00")
    if not math.isfinite(value):
        raise ValueError("a result is not a finite number")
    return float(value)


def column_widths(header: Sequence[Any], rows: Sequence[Sequence[Any]]) -> list[float]:
    """Wide enough for the longest word of a heading, and for most text."""
    widths = []
    for column, title in enumerate(header):
        words = str(title).split() if type(title) is str else []
        texts = [row[column] for row in rows[:200] if type(row[column]) is str]
        longest = max((*map(len, words), *(min(len(text), 44) for text in texts)), default=0)
        widths.append(max(12.0, longest + 4.0))
    return widths
