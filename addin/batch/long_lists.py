"""Writing a list of hundreds of thousands of rows, as CSV or into a workbook's sheets.

Most cells repeat another's value, so each column keeps the text that it has made for a value.
XlsxWriter lays out each sheet with two rows as patterns, and the real rows take their place.
"""

import io
import itertools
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from operator import getitem
from typing import Any
from xml.sax.saxutils import escape

from spanlife.addin.batch.listing import Heading, Listing, Row
from spanlife.addin.batch.outcome import Outcome
from spanlife.core.progress import Progress
from spanlife.templates.writing.book import Book, Page
from spanlife.templates.writing.output import as_csv_cell
from spanlife.templates.writing.styles import FONT

ROWS_A_SHEET = 1_000_000  # Excel's limit is 1,048,576
_MAY_PASS_2_GB = 700_000  # rows
_KEPT, _AT_ONCE, _PRINTED_COLUMNS = 20_000, 2000, 10
_ASSUMED = {"italic": True, "font_color": "#5C4400", "bg_color": "#FFF4D6"}
_PATTERNS = re.compile(r'<row r="3".*</row>', re.DOTALL)
_NEEDS_QUOTES, _NEEDS_ESCAPES = re.compile('[",\r\n]'), re.compile("[&<>]|_x")


class _Texts(dict[Any, str]):
    def __init__(self, written: Callable[[Any], str]) -> None:
        self._written = written

    def __missing__(self, value: Any) -> str:
        text = self._written(value)
        if len(self) < _KEPT:
            self[value] = text
        return text


def _in_batches(texts: Iterator[str]) -> Iterator[bytes]:
    while batch := "".join(itertools.islice(texts, _AT_ONCE)):
        yield batch.encode()


def _csv_cell(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = as_csv_cell(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def as_csv(outcome: Outcome, progress: Progress) -> bytes:
    """The rows that are left out follow the ranked ones, with their reasons under Notes."""
    listing, data = Listing(outcome), io.BytesIO()
    titles, split = [heading.title for heading in listing.headings], listing.after_notes
    columns = [_Texts(_csv_cell) for _ in titles]

    def line(values: Iterable[Any], status: str) -> str:
        cells = [*map(getitem, columns, values)]
        cells.insert(split, status)
        return ",".join(cells) + "\r\n"

    def left_out() -> Iterator[str]:
        values: list[Any] = [None] * len(titles)
        number, place, notes = map(titles.index, ("Structure", "Line", "Notes"))
        for row in outcome.left_out:
            values[number], values[place], values[notes] = row.id, row.line, row.reason
            yield line(values, row.status)

    header = "\ufeff" + line(titles, "Status")  # the mark makes Excel read β as β
    ranked = (line(row.values, "Ranked") for row in listing.rows(progress))
    data.writelines(_in_batches(itertools.chain([header], ranked, left_out())))
    return data.getvalue()


def _xml_cell(style: str, value: Any) -> str:
    if value is None or value == "":
        return "<c/>"
    if not isinstance(value, str):
        return f'<c s="{style}"><v>{value}</v></c>'
    if _NEEDS_ESCAPES.search(value):
        value = re.sub("(?=_x[0-9A-Fa-f]{4}_)", "_x005F", escape(value))
    return f'<c s="{style}" t="inlineStr"><is><t>{value}</t></is></c>'


class LongLists:
    """Add each list to the book, close the book, and then have its bytes `filled`."""

    def __init__(self, book: Book) -> None:
        self._book, self._rows = book, dict[str, tuple[Iterator[Row], int]]()

    def add(
        self, title: str, note: str, headings: Sequence[Heading], rows: Iterator[Row], count: int
    ) -> None:
        """A list too long for one sheet goes on to another."""
        starts = range(0, max(count, 1), ROWS_A_SHEET)
        for number, start in enumerate(starts, 1):
            size, part = min(count - start, ROWS_A_SHEET), ""
            if len(starts) > 1:
                part = f" This is sheet {number} of {len(starts)} of the list."
            self._add_sheet(
                title if number == 1 else f"{title} {number}", note + part, headings, size
            )
            name = f"xl/worksheets/sheet{len(self._book.raw.worksheets())}.xml"
            self._rows[name] = itertools.islice(rows, size), size

    def _add_sheet(self, title: str, note: str, headings: Sequence[Heading], size: int) -> None:
        page = Page(self._book, title, [heading.width for heading in headings])
        page.put("A1", note, "hint")
        page.height(2, 58)
        styles = ["column" if heading.format == "@" else "column right" for heading in headings]
        page.put_row(2, [heading.title for heading in headings], styles)
        for row, extra in ((2, {}), (3, _ASSUMED)):
            for column, heading in enumerate(headings):
                side = "left" if heading.format == "@" else "right"
                style = {**FONT, "num_format": heading.format, "align": side, "indent": 1, **extra}
                page.raw.write_blank(row, column, None, self._book.raw.add_format(style))
        page.raw.autofilter(1, 0, size + 1, len(headings) - 1)
        page.raw.freeze_panes(2, 2)
        page.raw.repeat_rows(1)
        page.print_only(size + 2, min(len(headings), _PRINTED_COLUMNS))

    def filled(self, book: bytes) -> bytes:
        out = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(book)) as old,
            zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
        ):
            for name in old.namelist():
                if name not in self._rows:
                    new.writestr(name, old.read(name))
            for name, (rows, size) in self._rows.items():
                with new.open(name, "w", force_zip64=size > _MAY_PASS_2_GB) as part:
                    part.writelines(_in_batches(_sheet(old.read(name).decode(), rows, size)))
        return out.getvalue()


def _sheet(xml: str, rows: Iterator[Row], size: int) -> Iterator[str]:
    patterns = _PATTERNS.search(xml)
    assert patterns
    texts = [
        _Texts(partial(_xml_cell, s)) for s in re.findall(r'<c r="\w+" s="(\d+)"', patterns[0])
    ]
    plain, marked = texts[: len(texts) // 2], texts[len(texts) // 2 :]

    @cache
    def columns(assumed: frozenset[int]) -> list[_Texts]:
        return [marked[i] if i in assumed else each for i, each in enumerate(plain)]

    yield re.sub(r'(<dimension ref="A1:[A-Z]+)\d+', rf"\g<1>{size + 2}", xml[: patterns.start()])
    for number, (values, assumed) in enumerate(rows, 3):
        yield f'<row r="{number}">{"".join(map(getitem, columns(assumed), values))}</row>'
    yield xml[patterns.end() :]
