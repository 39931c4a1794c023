"""A format-1 workbook with its formats and comments, and telling its user's cells from its own."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import cache
from importlib import resources
from typing import Any, NamedTuple
from xml.sax.saxutils import unescape

from spanlife.core import InputError
from spanlife.templates.documents.document import Document
from spanlife.udfs.reading.workbook_formats import as_workbook

_OWN_TYPE_SIZES = 8, 9, 10, 12, 15, 17  # a cell that no template formatted has 11


class Spot(NamedTuple):
    """A cell, counted from 1."""

    title: str
    row: int
    column: int


def digest(text: str) -> str:
    return f"{zlib.crc32(' '.join(text.split()).encode()):08x}"


@cache
def _digests() -> set[str]:
    listed = resources.files("spanlife.addin.upgrade").joinpath("format_1.txt").read_text("ascii")
    return set(listed.split())


def is_templates(text: str) -> bool:
    """Whether a text, or a defined name, is in any released template of format 1."""
    return digest(text) in _digests()


class OldBook:
    """`document` has been read from `data` already, so that is within the limits of size."""

    def __init__(self, document: Document, data: bytes) -> None:
        import openpyxl

        self.document, self._data = document, data
        with as_workbook(document.name):
            self.book, self._stored = (
                openpyxl.load_workbook(io.BytesIO(data), data_only=stored, keep_links=False)
                for stored in (False, True)
            )

    def cell(self, spot: Spot) -> Any:
        return self.book[spot.title].cell(spot.row, spot.column)

    def cells(self, title: str) -> Iterator[tuple[Spot, Any]]:
        """Only those in the file: iter_rows would make every blank one up to the furthest."""
        for (row, column), cell in sorted(self.book[title]._cells.items()):
            yield Spot(title, row, column), cell

    def result(self, spot: Spot) -> Any:
        """Of a formula: worked out afresh if that can be done, or else as it was saved."""
        calculator = self.document.calculator
        try:
            return calculator.value(calculator.book.sheets[spot.title.lower()], *spot[1:])
        except InputError:
            return self._stored[spot.title].cell(spot.row, spot.column).value

    def is_users(self, spot: Spot) -> bool:
        """Whether a cell of one of the template's sheets holds something that was typed."""
        cell = self.cell(spot)
        if cell.data_type == "s" and cell.value and cell.value.strip():
            return not is_templates(cell.value)
        return cell.value not in (None, "") and cell.font.sz not in _OWN_TYPE_SIZES

    def text_boxes(self) -> list[str]:
        with zipfile.ZipFile(io.BytesIO(self._data)) as package:
            parts = [n for n in package.namelist() if re.fullmatch(r"xl/drawings/[^/]*\.xml", n)]
            drawings = "".join(package.read(part).decode("utf-8", "replace") for part in parts)
        boxes = (
            re.findall("<a:t>([^<]*)", box.replace("</a:p>", "<a:t> </a:t>"))
            for box in re.findall("(?s)<xdr:txBody>.*?</xdr:txBody>", drawings)
        )
        return [words for runs in boxes if (words := unescape("".join(runs)).strip())]

    def has_pictures(self) -> bool:
        with zipfile.ZipFile(io.BytesIO(self._data)) as package:
            return any(name.startswith("xl/media/") for name in package.namelist())
