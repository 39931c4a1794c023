"""An agency's exposures, mixes and steels: named sets of rows to lay over an input table."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.chloride.checks import MODEL
from spanlife.core.chloride.fib_parameters import FIB_PARAMETERS
from spanlife.core.names import did_you_mean, quoted
from spanlife.udfs.chloride.table import FibTable
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_layout import HEADER, INPUT_TABLE, RawRow, find_rows
from spanlife.udfs.reading.input_table import read_rows

KINDS = {"Exposure": "Exposures", "Mix": "Mixes", "Steel": "Steels"}
MAX_CELLS = 5_000
_MOST_WARNINGS = 12


@dataclass(frozen=True)
class Option:
    """`table` is the title of the table that it comes from."""

    table: str
    name: str
    rows: dict[str, RawRow]

    def placed(self) -> dict[str, RawRow]:
        """Its rows, which messages then name by this table."""
        table = f"{self.table}, {quoted(self.name)}, " if self.name else f"{self.table}, "
        return {key: row._replace(table=table) for key, row in self.rows.items()}


def read_options(given: Cells, kind: str) -> list[Option]:
    """An input table with a first column of names. A blank name continues the one above."""
    title = KINDS[kind]
    grid = cells.grid(given, title)
    filled = [(n, row) for n, row in enumerate(grid, 1) if not cells.is_blank_row(row)]
    if not filled:
        return [Option(title, "", {})]
    cells.refuse_error(filled[0][1][0], title)
    top = INPUT_TABLE.find([row for _, row in filled])
    header = filled[top or 0][1]
    left = _name_column(header, kind)

    def rest(row: list[Any]) -> list[Any]:
        return row[:left] + row[left + 1 :]

    if top is None or not INPUT_TABLE.is_header(rest(header)) or _is_parameter(header[left]):
        raise InputError(f"{title} needs a header row that reads: {', '.join((kind, *HEADER))}.")
    groups: dict[str, dict[int, list[Any]]] = {}
    names: dict[str, str] = {}
    name = ""
    for number, row in filled[top + 1 :]:
        cells.refuse_error(row[left], f"{title}: {kind} (row {number})")
        name = " ".join(cells.text(row[left]).split()) or name
        if not name:
            raise InputError(f"{title}: {kind} (row {number}) is blank. Give it a name.")
        groups.setdefault(names.setdefault(name.casefold(), name), {})[number] = rest(row)
    if len(groups) > MAX_CELLS:
        raise InputError(f"{title} names {len(groups):,}. Give {MAX_CELLS:,} at most.")
    options = [_option(title, each, rest(header), rows) for each, rows in groups.items()]
    return options or [Option(title, "", {})]


def _name_column(header: list[Any], kind: str) -> int:
    """The one headed "Mix" or the like, or else the first."""
    filled = {
        i: cells.text(cell).casefold() for i, cell in enumerate(header) if not cells.is_blank(cell)
    }
    return next((i for i, text in filled.items() if text == kind.casefold()), min(filled))


def _is_parameter(heading: Any) -> bool:
    return cells.text(heading).casefold() == HEADER[0].casefold()


def _option(title: str, name: str, header: list[Any], rows: dict[int, list[Any]]) -> Option:
    lines = [rows.get(n, [None] * len(header)) for n in range(min(rows), max(rows) + 1)]
    try:
        raws = find_rows([header, *lines], FIB_PARAMETERS, min(rows) - 1)
    except InputError as error:
        raise InputError(f"{title}, {quoted(name)}: {error}") from None
    if not raws:
        raise InputError(
            f"{title}: {quoted(name)} (row {min(rows)}) sets nothing. Fill in or clear the row."
        )
    return Option(title, name, raws)


def picked(options: Sequence[Option], wanted: Cells, argument: str) -> Sequence[Option]:
    """The option of this name, or in this place counting from 1; or all, for a blank."""
    text = " ".join(cells.word(wanted, argument).split())
    known = {str(place): option for place, option in enumerate(options, 1)}
    known |= {option.name.casefold(): option for option in options if option.name}
    if text and text.casefold() not in known:
        hint = did_you_mean(text, {option.name.casefold(): option.name for option in options})
        raise InputError(
            f"{argument} is {quoted(text)}, which is not in {options[0].table}.{hint} "
            f"Enter a name from there, or a number from 1 to {len(options)}."
        )
    return [known[text.casefold()]] if text else options


class Cases:
    """The input table of each combination, read as FIB_COVER would read it."""

    def __init__(self, inputs: Cells, options: Sequence[Sequence[Option]]) -> None:
        try:
            rows = find_rows(cells.grid(inputs, "inputs"), FIB_PARAMETERS)
        except InputError as error:
            raise InputError(f"Shared inputs: {error}") from None
        self._base, self.options = Option("Shared inputs", "", rows), options
        self._warnings: dict[str, None] = {}
        require_size(math.prod(map(len, options)))
        for first, second in itertools.combinations(options, 2):
            keys = {key for option in first for key in option.rows}
            for option in second:
                if twice := [row for key, row in option.placed().items() if key in keys]:
                    raise InputError(
                        f"{twice[0].place} is also set in {first[0].table}. Set it in one of "
                        "the two."
                    )

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the combinations read so far."""
        shown, more = [*self._warnings][:_MOST_WARNINGS], len(self._warnings) - _MOST_WARNINGS
        return (*shown, f"There are {more} more warnings.") if more > 0 else tuple(shown)

    def __iter__(self) -> Iterator[tuple[tuple[Option, ...], FibTable]]:
        for chosen in itertools.product(*self.options):
            yield chosen, self._read(chosen)

    def _read(self, chosen: Sequence[Option]) -> FibTable:
        rows = {key: row for layer in (self._base, *chosen) for key, row in layer.placed().items()}
        try:
            table = MODEL.build(read_rows(rows, FIB_PARAMETERS))
        except InputError as error:
            if " is missing" in str(error):
                error.args = (f"For {describe([option.name for option in chosen])}: {error}",)
            raise
        self._warnings |= dict.fromkeys(table.warnings)
        return table


def describe(names: Sequence[str]) -> str:
    return ", ".join(quoted(name) for name in names if name) or "this table"


def require_size(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(
            f"The table would have {count:,} cells, and the limit is {MAX_CELLS:,}. Split it up."
        )
