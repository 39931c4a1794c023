"""Writing a list of hundreds of thousands of rows, as CSV or into a workbook's sheets.

Most cells repeat another's value, so each column keeps the text that it has made for a value.
XlsxWriter lays out each sheet with two rows as patterns, and the real rows take their place.
"""

import codecs
import io
import itertools
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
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
_KEPT, _AT_ONCE, _PRINTED_COLUMNS = 20_000, 500, 10
_ASSUMED = {"italic": True, "font_color": "#5C4400", "bg_color": "#FFF4D6"}
_PATTERNS = re.compile(r'<row r="3".*</row>', re.DOTALL)
_NEEDS_QUOTES, _NEEDS_ESCAPES = re.compile('[",\r\n]'), re.compile("[&<>]|_x")


class _Column:
    """`written` gives the text of each of some values."""

    def __init__(self, written: Callable[[Sequence[Any]], list[str]]) -> None:
        self._written, self._known = written, dict[Any, str]()

    def texts(self, values: Sequence[Any]) -> Iterable[str]:
        if len(self._known) > _KEPT:  # its values hardly repeat
            return self._written(values)
        if values.count(values[0]) == len(values):
            return self._written(values[:1]) * len(values)
        new = [*set(values).difference(self._known)]
        self._known.update(zip(new, self._written(new), strict=True))
        return map(self._known.__getitem__, values)


def _batches(rows: Iterator[Row]) -> Iterator[tuple[frozenset[int], list[Sequence[Any]]]]:
    """The columns of some rows that have the same cells assumed."""
    for assumed, alike in itertools.groupby(rows, itemgetter(1)):
        while batch := [row.values for row in itertools.islice(alike, _AT_ONCE)]:
            yield assumed, [*zip(*batch, strict=True)]


def _csv_cells(values: Sequence[Any]) -> list[str]:
    return [_csv_text(v) if type(v) is str else "" if v is None else str(v) for v in values]


def _csv_text(value: str) -> str:
    text = value if value[:1].isalnum() else as_csv_cell(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def as_csv(outcome: Outcome, progress: Progress) -> bytes:
    """The rows that are left out follow the ranked ones, with their reasons under Notes."""
    listing, data = Listing(outcome), io.BytesIO()
    titles, split = [heading.title for heading in listing.headings], listing.after_notes
    writers = [_Column(_csv_cells) for _ in range(len(titles) + 1)]

    def write(columns: list[Sequence[Any]], statuses: Sequence[str]) -> None:
        columns.insert(split, statuses)
        texts = (each.texts(values) for each, values in zip(writers, columns, strict=True))
        data.write("\r\n".join([*map(",".join, zip(*texts, strict=True)), ""]).encode())

    data.write(codecs.BOM_UTF8)  # it makes Excel read β as β
    write([[title] for title in titles], ["Status"])
    for _, columns in _batches(listing.rows(progress)):
        write(columns, ["Ranked"] * len(columns[0]))
    for start in range(0, len(outcome.left_out), _AT_ONCE):
        lines, ids, reasons, statuses, *_ = zip(
            *outcome.left_out[start : start + _AT_ONCE], strict=True
        )
        known: dict[str, Sequence[Any]] = {"Structure": ids, "Line": lines, "Notes": reasons}
        write([known.get(title, [None] * len(lines)) for title in titles], statuses)
    return data.getvalue()


def _xml_cells(style: str, values: Sequence[Any]) -> list[str]:
    text, number = f'<c s="{style}" t="inlineStr"><is><t>', f'<c s="{style}"><v>'
    if set(map(type, values)) == {int}:
        return [f"{number}{v}</v></c>" for v in values]
    return [
        "<c/>"
        if v is None or v == ""
        else f"{text}{_escaped(v) if _NEEDS_ESCAPES.search(v) else v}</t></is></c>"
        if type(v) is str
        else f"{number}{v:.10g}</v></c>"
        for v in values
    ]


def _escaped(text: str) -> str:
    """Excel reads _x0041_ as the letter with that code."""
    return re.sub("(?=_x[0-9A-Fa-f]{4}_)", "_x005F", escape(text))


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
                    part.writelines(map(str.encode, _sheet(old.read(name).decode(), rows, size)))
        return out.getvalue()


def _sheet(xml: str, rows: Iterator[Row], size: int) -> Iterator[str]:
    patterns = _PATTERNS.search(xml)
    assert patterns
    styles = re.findall(r'<c r="\w+" s="(\d+)"', patterns[0])
    writers, number = [_Column(partial(_xml_cells, style)) for style in styles], 3
    yield re.sub(r'(<dimension ref="A1:[A-Z]+)\d+', rf"\g<1>{size + 2}", xml[: patterns.start()])
    for assumed, columns in _batches(rows):
        width, count = len(columns), len(columns[0])
        texts = (
            writers[i + width if i in assumed else i].texts(each) for i, each in enumerate(columns)
        )
        starts = (f'<row r="{row}">' for row in range(number, number + count))
        yield "".join(map("".join, zip(starts, *texts, ["</row>"] * count, strict=True)))
        number += count
    yield xml[patterns.end() :]
