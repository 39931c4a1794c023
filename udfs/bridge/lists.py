"""A bridge's lists, in which a bad row stands alone, and is named by its cell."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Generic, TypeVar

from spanlife.core import InputError
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.records import Record, Records

_T = TypeVar("_T")
MOST_ROWS = 5_000


def rows_of(given: Cells, columns: Sequence[Column], title: str) -> list[Record]:
    """None at all for a list that was left out."""
    if cells.is_absent(given):
        return []
    records = Records(given, columns, title)
    if len(records) > MOST_ROWS:
        raise InputError(f"{title} has {len(records):,} rows. Give {MOST_ROWS:,} at most.")
    return list(records)


def with_cell(message: str, record: Record) -> str:
    """ "Cover (row 5)" becomes "Cover (cell C5)", for a list that starts in column A."""
    from xlsxwriter.utility import xl_col_to_name  # a cell's first call must not wait for it

    for column, index in record.table.places.items():
        place = f"{record.table.name}: {column.label} (cell {xl_col_to_name(index)}{record.row})"
        message = type(message)(message.replace(record.place(column), place))
    return message


def cell_of(record: Record, column: Column) -> str:
    return with_cell(record.place(column), record)


@contextmanager
def naming_cells(record: Record) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(with_cell(str(error), record)) from None


def unusual(record: Record, *columns: Parameter) -> list[str]:
    return [with_cell(warning, record) for each in columns for warning in record.unusual(each)]


def key_of(name: str) -> str:
    """Letter case and spacing play no part, but "Mix 1.5" is not "Mix 15"."""
    return " ".join(name.casefold().split())


class Named(Generic[_T]):
    """A list whose rows are asked for by name. `problems` has what is wrong with the others."""

    def __init__(
        self, given: Cells, columns: Sequence[Column], title: str, read: Callable[[Record], _T]
    ) -> None:
        self.title, self.records = title, rows_of(given, columns, title)
        self.good: dict[str, _T] = {}
        self.problems: dict[str, str] = {}
        self.names: dict[str, str] = {}
        for record in self.records:
            key = f"row {record.row}"
            try:
                with naming_cells(record):
                    name = _name(record, columns[0])
                    is_repeated, key = key_of(name) in self.names, key_of(name)
                    self.names.setdefault(key, name)
                    if is_repeated:
                        self.good.pop(key, None)
                        place = record.place(columns[0])
                        raise InputError(f"{place}: {quoted(name)} is listed twice. Keep one.")
                    self.good[key] = read(record)
            except InputError as error:
                self.problems[key] = str(error)

    def get(self, name: str) -> _T | None:
        """Raises what is wrong with its row."""
        if problem := self.problems.get(key_of(name)):
            raise InputError(problem)
        return self.good.get(key_of(name))

    def chosen(self, record: Record, column: TextColumn) -> _T:
        """The one that another list's cell names."""
        name = _name(record, column)
        alike = [each for each in self.names.values() if _loosely(each) == _loosely(name)]
        if (found := self.get(alike[0] if len(alike) == 1 else name)) is None:
            hint = did_you_mean(name, {name_key(each): each for each in self.names.values()})
            raise InputError(
                f"{record.place(column)} is {quoted(name)}, which is not in {self.title}.{hint} "
                "Choose one from there, or add it."
            )
        return found


def _loosely(name: str) -> str:
    return re.sub(r"[ ,]+|(?<!\d)-|-(?!\d)", "", name.casefold())


def _name(record: Record, column: Column) -> str:
    if not (name := " ".join(record.text(column).split())):
        raise InputError(f"{record.place(column)} is blank. Fill it in, or clear the row.")
    return name
