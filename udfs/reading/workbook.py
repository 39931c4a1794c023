"""A workbook's typed values, formulas and names, or else the results stored in it."""

import io
import warnings
import zipfile
from dataclasses import dataclass, field
from typing import Any

from spanlife.core import InputError

MAX_UNPACKED_BYTES = 30_000_000
MAX_FILLED_CELLS = 300_000
_MAX_SCANNED_CELLS = 20_000_000


@dataclass(frozen=True)
class Formula:
    """`anchor` is the first cell of the array formula that this cell belongs to, if any."""

    text: str
    anchor: tuple[int, int] | None = None


@dataclass
class Sheet:
    """Cells by (row, column), counted from 1."""

    title: str
    hidden: bool = False
    cells: dict[tuple[int, int], Any] = field(default_factory=dict)
    percent: set[tuple[int, int]] = field(default_factory=set)  # cells formatted as a percentage
    names: dict[str, str] = field(default_factory=dict)
    rows: int = 1
    columns: int = 1


@dataclass
class Workbook:
    """Sheets and names are keyed in lower case, since Excel ignores case."""

    name: str
    sheets: dict[str, Sheet]
    names: dict[str, str]


def read_workbook(data: bytes, name: str, stored: bool = False) -> Workbook:
    """Read an .xlsx file from memory. `stored` takes each formula's saved result in its place."""
    try:
        _check_package(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about features that only a save would lose
            return _load(data, name, stored)
    except InputError:
        raise
    except Exception:  # openpyxl and zipfile raise many kinds of error for a damaged file
        raise InputError(
            f"{name} is not a workbook, or is damaged. Open it in Excel and save it as .xlsx; "
            "if it is a text table, name it .csv."
        ) from None


def _check_package(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = package.infolist()
    if any(part.flag_bits & 1 for part in parts):
        raise InputError(f"{name} is encrypted. Save a copy with no password.")
    # zipfile never unpacks more than a part declares, so the declared sizes can be relied on.
    if (size := sum(part.file_size for part in parts)) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to {size / 1e6:,.0f} MB, and the limit is "
            f"{MAX_UNPACKED_BYTES // 10**6} MB. Copy the inputs to a new workbook."
        )
    if any(part.filename in ("mimetype", "xl/workbook.bin") for part in parts):
        raise InputError(f"{name} is an .ods or .xlsb workbook. Save it as .xlsx.")


def _load(data: bytes, name: str, stored: bool) -> Workbook:
    import openpyxl

    source = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, keep_links=False, data_only=stored
    )
    book = Workbook(name, {}, _names(source.defined_names))
    too_big = InputError(
        f"{name} has more than the limit of {MAX_FILLED_CELLS:,} filled cells, or cells far to "
        "the right on many rows. Copy the inputs to a new workbook."
    )
    filled = scanned = 0
    for page in source.worksheets:
        sheet = Sheet(page.title, page.sheet_state != "visible", names=_names(page.defined_names))
        book.sheets[page.title.lower()] = sheet
        page.reset_dimensions()  # some programs write them wrongly
        for row in page.iter_rows():
            scanned += len(row) + 1
            for cell in row:
                if cell.value is not None:
                    filled += _store(sheet, cell, MAX_FILLED_CELLS - filled)
            if filled > MAX_FILLED_CELLS or scanned > _MAX_SCANNED_CELLS:
                raise too_big
        sheet.rows = max((row for row, _ in sheet.cells), default=1)
        sheet.columns = max((column for _, column in sheet.cells), default=1)
    return book


def _names(defined: Any) -> dict[str, str]:
    return {name.lower(): entry.attr_text or "" for name, entry in defined.items()}


def _store(sheet: Sheet, cell: Any, room: int) -> int:
    """Returns how many cells this one fills; none is stored if that is more than `room`."""
    from openpyxl.utils import range_boundaries

    position = cell.row, cell.column
    if "%" in cell.number_format.replace('"%"', "").replace("\\%", ""):
        sheet.percent.add(position)
    if cell.data_type != "f":
        # setdefault: what is stored in the other cells of an array formula is a result.
        value = float(cell.value) if type(cell.value) is int else cell.value
        sheet.cells.setdefault(position, value)
    elif isinstance(cell.value, str):
        sheet.cells.setdefault(position, Formula(cell.value))
    else:
        left, top, right, bottom = range_boundaries(cell.value.ref)
        size = (right - left + 1) * (bottom - top + 1)
        formula = Formula(getattr(cell.value, "text", None) or "=TABLE()", (top, left))
        for row in range(top, bottom + 1 if size <= room else top):
            sheet.cells.update(((row, column), formula) for column in range(left, right + 1))
        return size
    return 1
