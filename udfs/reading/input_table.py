"""The input table: a range laid out like the SHRP2 and VDOT tables, read into entries."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, TypeVar

from spanlife.core import InputError
from spanlife.core.entries import Checked, Entries, Entry
from spanlife.core.entry_checks import all_at_once, make_entry
from spanlife.core.model import Model
from spanlife.core.names import name_key
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_layout import (
    DISTRIBUTIONS,
    HEADER,
    NUMBER_COLUMNS,
    RawRow,
    find_rows,
)
from spanlife.udfs.reading.input_row import read_row
from spanlife.udfs.reading.numbers import decimal_mark

_T = TypeVar("_T")
_Read = tuple[Entry, tuple[str, ...]]
_PLAIN = {float, int, str, type(None)}  # not TRUE, which Python finds equal to 1
_CHLORIDES = Kind.OF_BINDER, Kind.OF_CONCRETE


def read_table(inputs: Cells, parameters: tuple[Parameter, ...], first_row: int = 1) -> Entries:
    """Read and check a table. `first_row` is the number by which messages call its top row."""
    return read_rows(find_rows(cells.grid(inputs, "inputs"), parameters, first_row), parameters)


def read_model(inputs: Cells, model: Model[_T], first_row: int = 1) -> Checked[_T]:
    return model.build(read_table(inputs, model.parameters, first_row))


def read_rows(raws: Mapping[str, RawRow], parameters: tuple[Parameter, ...]) -> Entries:
    """The rows that are filled in, in the model's order."""
    mark = decimal_mark(raw.cells.get(c) for raw in raws.values() for c in NUMBER_COLUMNS)
    filled = [
        raw
        for raw in raws.values()
        if raw.parameter.required
        or raw.parameter.choices
        or not all(cells.is_not_given(raw.cells.get(column)) for column in NUMBER_COLUMNS)
    ]
    words: dict[str, str] = {}
    rows: dict[str, Entry] = {}
    warnings: list[str] = []
    problems: list[str] = []
    densities: tuple[Entry, ...] = ()
    # The densities go first: chloride rows may need them to convert their unit.
    for raw in sorted(filled, key=lambda raw: raw.parameter.kind is not Kind.DENSITY):
        try:
            if not raw.parameter.choices:
                rows[raw.parameter.key], own = _entry(raw, mark, densities)
                warnings += own
                if raw.parameter.kind is Kind.DENSITY:
                    densities = (*densities, rows[raw.parameter.key])
            elif word := _read_word(raw):
                words[raw.parameter.key] = word
        except InputError as error:
            problems.append(str(error))
            if raw.parameter.kind is Kind.DENSITY and any(p.kind in _CHLORIDES for p in parameters):
                break
    missing = [p.label for p in parameters if p.required and p.key not in raws]
    if problems or missing:
        raise all_at_once(problems, missing)
    return Entries(
        {p.key: rows[p.key] for p in parameters if p.key in rows}, words, tuple(warnings)
    )


def _entry(raw: RawRow, mark: str | None, densities: tuple[Entry, ...]) -> _Read:
    """An edit changes one row, so the others are not read again."""
    if not set(map(type, raw.cells.values())) <= _PLAIN:
        return _read(raw, mark, densities)
    rest = raw.parameter, raw.number, raw.label_unit, raw.notes, raw.table
    return _read_plain(tuple(raw.cells.items()), rest, mark, densities)


@lru_cache(maxsize=256)
def _read_plain(
    own: tuple[tuple[str, Any], ...],
    rest: tuple[Any, ...],
    mark: str | None,
    densities: tuple[Entry, ...],
) -> _Read:
    parameter, number, *words = rest
    return _read(RawRow(parameter, number, dict(own), *words), mark, densities)


def _read(raw: RawRow, mark: str | None, densities: tuple[Entry, ...]) -> _Read:
    others, warnings = {each.parameter.key: each for each in densities}, list[str]()
    return make_entry(read_row(raw, mark, others), others, warnings), tuple(warnings)


def chosen(parameter: Parameter, cell: Cells, place: str) -> str:
    """The one of a parameter's choices that a cell names, or "" for a blank."""
    return "" if cells.is_not_given(cell) else parameter.choice(cells.word(cell, place), place)


def _read_word(raw: RawRow) -> str:
    word = chosen(raw.parameter, raw.cells["Mean"], f"{raw.place}: Mean")
    others = (cells.text(cell) for name, cell in raw.cells.items() if name != "Parameter")
    if not word and any(
        not cells.is_not_given(t) and name_key(t) not in DISTRIBUTIONS for t in others
    ):
        raise InputError(f"{raw.place}: Mean is blank. Enter the word there, or clear the row.")
    return word


def table_of(entries: Entries) -> Grid:
    """Entries as the cells of an input table, with a Source column."""
    return [[*HEADER, "Source"], *(entry.as_row() for entry in entries.rows.values())]
