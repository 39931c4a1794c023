"""Opening a workbook of any format as pages of cells, each through its library."""

import contextlib
import datetime
import io
import itertools
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.udfs.reading.files import OLE

_MOST_ROWS, _MOST_COLUMNS = 2**20, 2**14
_LARGEST_ODS = 30_000_000  # bytes unpacked; its library holds the whole file in memory


class Cell(NamedTuple):
    """As much of openpyxl's cell as is used. `data_type` is "f" for a formula."""

    value: Any
    number_format: str = ""
    data_type: str = ""


@dataclass(frozen=True)
class Page:
    """`rows` gives every row from the first, each from its first column."""

    title: str
    hidden: bool
    rows: Callable[[], Iterator[Sequence[Cell]]]
    names: dict[str, str] = field(default_factory=dict)


@contextlib.contextmanager
def as_workbook(name: str) -> Iterator[None]:
    """The libraries raise many kinds of error for a damaged file, some only as it is read."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that only a save would lose
            yield
    except InputError:
        raise
    except Exception:
        raise InputError(
            f"{name} is not a workbook, or is damaged. Open it in Excel and save it as .xlsx; "
            "if it is a text table, name it .csv."
        ) from None


def open_pages(
    data: bytes, name: str, stored: bool, limit: int
) -> tuple[list[Page], dict[str, str]]:
    """The pages and the defined names. `limit` is on the bytes that the file unpacks to.

    `stored` takes each formula's saved result in its place. An .xls or .ods file gives only those,
    and no names.
    """
    if data.startswith(OLE):
        return _xls(data), {}
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = {part.filename: part for part in package.infolist()}
    if any(part.flag_bits & 1 for part in parts.values()):
        raise InputError(f"{name} is encrypted. Save a copy with no password.")
    limit = min(limit, _LARGEST_ODS) if "mimetype" in parts else limit
    # zipfile never unpacks more than a part declares, so the declared sizes can be relied on.
    if (size := sum(part.file_size for part in parts.values())) > limit:
        raise InputError(
            f"{name} unpacks to {size / 1e6:,.0f} MB, and the limit is {limit // 10**6} MB. Copy "
            "the inputs to a new workbook, or save the sheet as CSV."
        )
    if "xl/workbook.bin" in parts:
        raise InputError(f"{name} is an .xlsb workbook. Save it as .xlsx.")
    return (_ods(data), {}) if "mimetype" in parts else _xlsx(data, stored)


def _xlsx(data: bytes, stored: bool) -> tuple[list[Page], dict[str, str]]:
    import openpyxl

    def names(defined: Any) -> dict[str, str]:
        return {name.lower(): entry.attr_text or "" for name, entry in defined.items()}

    def rows(sheet: Any) -> Iterator[Sequence[Cell]]:
        sheet.reset_dimensions()  # some programs write them wrongly
        return itertools.islice(sheet.iter_rows(), _MOST_ROWS)

    book = openpyxl.load_workbook(io.BytesIO(data), True, data_only=stored, keep_links=False)
    pages = [
        Page(
            each.title,
            each.sheet_state != "visible",
            partial(rows, each),
            names(each.defined_names),
        )
        for each in book.worksheets
    ]
    return pages, names(book.defined_names)


def _xls(data: bytes) -> list[Page]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def cell(given: Any) -> Cell:
        if given.ctype == xlrd.XL_CELL_DATE:
            return Cell(xlrd.xldate_as_datetime(given.value, book.datemode))
        if given.ctype == xlrd.XL_CELL_ERROR:
            return Cell(xlrd.error_text_from_code[given.value])
        if given.ctype == xlrd.XL_CELL_BOOLEAN:
            return Cell(bool(given.value))
        if given.ctype == xlrd.XL_CELL_NUMBER:
            shown_as = book.format_map.get(book.xf_list[given.xf_index].format_key)
            return Cell(given.value, getattr(shown_as, "format_str", None) or "")
        return Cell(given.value or None)

    def rows(sheet: Any) -> Iterator[Sequence[Cell]]:
        return ([*map(cell, row)] for row in sheet.get_rows())

    return [Page(each.name, each.visibility != 0, partial(rows, each)) for each in book.sheets()]


def _ods(data: bytes) -> list[Page]:
    from odf import opendocument, style, table

    with contextlib.redirect_stdout(io.StringIO()) as said:  # it prints what it cannot parse
        book = opendocument.load(io.BytesIO(data))
    if said.getvalue():
        raise ValueError("damaged")
    hidden = {
        each.parentNode.getAttribute("name")
        for each in book.getElementsByType(style.TableProperties)
        if each.getAttribute("display") == "false"
    }

    def rows(sheet: Any) -> Iterator[Sequence[Cell]]:
        for row, count in _runs(sheet.getElementsByType(table.TableRow), _ods_row, "rows"):
            yield from itertools.repeat(row or [], min(count, _MOST_ROWS))

    return [
        Page(
            each.getAttribute("name"), each.getAttribute("stylename") in hidden, partial(rows, each)
        )
        for each in book.spreadsheet.getElementsByType(table.Table)
    ]


def _attributes(element: Any) -> dict[str, str]:
    return {name: value for (space, name), value in element.attributes.items() if "oasis" in space}


def _runs(elements: Sequence[Any], read: Callable[[Any], Any], what: str) -> list[tuple[Any, int]]:
    """Each row or cell with the times that it repeats, less the empty ones that pad the sheet."""
    runs = [(read(e), int(_attributes(e).get(f"number-{what}-repeated", 1))) for e in elements]
    while runs and not runs[-1][0]:
        runs.pop()
    return runs


def _ods_row(row: Any) -> list[Cell]:
    runs = _runs([each for each in row.childNodes if hasattr(each, "qname")], _ods_cell, "columns")
    cells = (cell or Cell(None) for cell, count in runs for _ in range(count))
    return [*itertools.islice(cells, _MOST_COLUMNS)]


def _ods_cell(element: Any) -> Cell | None:
    from odf import teletype

    stated = _attributes(element)
    lines = (each for each in element.childNodes if getattr(each, "tagName", "") == "text:p")
    kind, text = stated.get("value-type"), "\n".join(map(teletype.extractText, lines))
    if kind in ("float", "currency", "percentage") and not text.startswith(("#", "Err:")):
        return Cell(float(stated["value"]), "%" if kind == "percentage" else "")
    if kind == "date":
        return Cell(datetime.datetime.fromisoformat(stated["date-value"]))
    if kind == "boolean":
        return Cell(stated["boolean-value"] == "true")
    return Cell(text) if text else None
