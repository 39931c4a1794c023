"""The ranked workbook: a summary with charts, the list, the rows left out, and the presets."""

import datetime
import tempfile
from collections.abc import Iterable, Sequence
from typing import Any

from spanlife.addin.batch import summary
from spanlife.addin.batch.listing import Heading, Listing, Row, status
from spanlife.addin.batch.outcome import Outcome
from spanlife.core import __version__
from spanlife.core.progress import Progress
from spanlife.core.verdict import Verdict
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page
from spanlife.templates.writing.styles import FONT

_TITLE = "Ranked inventory"
_LEFT_OUT = (
    Heading("Line", "0", 9),
    Heading("Structure", width=22),
    Heading("Status", width=18),
    Heading("Reason", width=120),
)
_ASSUMED = {"italic": True, "font_color": "#5C4400", "bg_color": "#FFF4D6"}
_KEY = (
    "Shaded italics are assumed, not stated for the structure. A negative life ended that long ago."
)


def as_workbook(outcome: Outcome, progress: Progress) -> bytes:
    # A folder of its own, so that a cancelled run leaves no temporary file behind.
    with tempfile.TemporaryDirectory(prefix="spanlife-", ignore_cleanup_errors=True) as folder:
        return _written(outcome, progress, folder)


def _written(outcome: Outcome, progress: Progress, folder: str) -> bytes:
    now = datetime.datetime.now().astimezone()
    book, listing = Book(_TITLE, created=now.astimezone(datetime.UTC)), Listing(outcome)
    book.raw.in_memory, book.raw.tmpdir = False, folder
    sheets = Sheets(book, "Summary", summary.display(outcome, listing), {})
    first, page = sheets.first, sheets.first.page
    frame.heading(page, _TITLE, "Chloride reliability and deck ratings, worst first", {})
    frame.report_verdict(page, Verdict(outcome.verdict))
    left_out = (Row([r.line, r.id, status(r), r.reason], set()) for r in outcome.left_out)
    _add_list(book, "Ranked", _KEY, listing.headings, listing.rows(progress))
    _add_list(
        book, "Left out", "Lines are counted as in the inventory's file.", _LEFT_OUT, left_out
    )
    sheets.add_results()
    first.warnings(outcome.warnings, outcome.origin)
    sheets.add_details()
    made = f"Spanlife {__version__}, on {now:%Y-%m-%d}, from {outcome.origin}."
    first.labelled("Method", (*summary.method(outcome), ("Made with", made)))
    frame.signatures(first.page, first.take(2) + 1)
    sheets.add_working()
    sheets.paginate()
    sheets.finish()
    return book.close()


def _add_list(
    book: Book, title: str, note: str, headings: Sequence[Heading], rows: Iterable[Row]
) -> None:
    """Streamed to a temporary file a row at a time, so that memory does not grow with the list."""
    book.raw.constant_memory = True
    page = Page(book, title, [heading.width for heading in headings])
    book.raw.constant_memory = False  # a sheet keeps the mode in which it was added
    page.put("A1", note, "hint")
    page.height(2, 44)
    styles = ["column" if heading.format == "@" else "column right" for heading in headings]
    page.put_row(2, [heading.title for heading in headings], styles)
    looks = [[_look(book, heading, extra) for heading in headings] for extra in ({}, _ASSUMED)]
    row = 1
    for row, (values, assumed) in enumerate(rows, 2):
        for column, value in enumerate(values):
            look = looks[column in assumed][column]
            if isinstance(value, str):
                page.raw.write_string(row, column, _as_text(value), look)
            elif value is not None:
                page.raw.write_number(row, column, value, look)
    page.raw.autofilter(1, 0, row, len(headings) - 1)
    page.raw.freeze_panes(2, 2)
    page.raw.repeat_rows(1)
    page.print_only(row + 1, min(len(headings), 12))


def _look(book: Book, heading: Heading, extra: dict[str, Any]) -> Any:
    side = "left" if heading.format == "@" else "right"
    style = {**FONT, "num_format": heading.format, "align": side, "indent": 1}
    return book.raw.add_format(style | extra)


def _as_text(value: str) -> str:
    """XlsxWriter copies text shaped like "<r>…</r>" into the file as markup."""
    return f"{value} " if value.startswith("<r>") else value
