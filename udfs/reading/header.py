"""The one way to find a table: its header row, and the place and unit of each column."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.core.names import name_key, nearest, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, parse_unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.headings import (
    Column,
    Named,
    TextColumn,
    heading,
    identify,
    is_heading,
    long_heading,
)

HEADER_WITHIN = 200  # filled rows
_WIDEST = 300  # columns
_MOST_SEEN = 12  # headings in a message


class Place(NamedTuple):
    column: int
    unit: str  # as written


def find_row(
    rows: Iterable[Sequence[Any]], is_header: Callable[[Sequence[Any]], Any]
) -> int | None:
    """The index of the first row that is a header, among the first filled ones."""
    filled = (each for each in enumerate(rows) if not cells.is_blank_row(each[1]))
    return next((index for index, row in islice(filled, HEADER_WITHIN) if is_header(row)), None)


def _has_words(cell: Any) -> bool:
    return is_heading(cell) or (isinstance(cell, str) and sum(map(str.isalpha, cell)) > 3)


def headings_seen(rows: Grid) -> str:
    """For a refusal: what the row that has the most words says."""
    filled = islice((row for row in rows if not cells.is_blank_row(row)), 20)
    worded = ([cells.text(cell) for cell in row[:_WIDEST] if _has_words(cell)] for row in filled)
    seen = max(worded, key=len, default=[])
    more = f" and {len(seen) - _MOST_SEEN} more" if len(seen) > _MOST_SEEN else ""
    if not seen:
        return "No headings were seen."
    return f"The headings seen are {', '.join(map(quoted, seen[:_MOST_SEEN]))}{more}."


@dataclass(frozen=True)
class Layout:
    """The columns that a table may have.

    Its header is the first row that names all the required ones, or any `enough` of them. The
    required ones, and those in `long`, are also known by a long heading that holds their name.
    """

    columns: tuple[Column, ...]
    enough: int = 0
    long: tuple[Parameter, ...] = ()

    def named(self, row: Sequence[Any]) -> dict[int, Named]:
        """What each heading names, by its index. Of two for one column, the plainer counts."""
        texts = {i: c for i, c in enumerate(row[:_WIDEST]) if isinstance(c, str) and len(c) < 200}
        named = {i: each for i, text in texts.items() if (each := identify(text, self.columns))}
        best = {each.column: each.rank for each in sorted(named.values(), key=lambda n: -n.rank)}
        named = {index: each for index, each in named.items() if each.rank == best[each.column]}
        for column in self.columns:
            if isinstance(column, Parameter) and (column.required or column in self.long):
                named |= self._by_long_heading(column, texts, named)
        return dict(sorted(named.items()))

    def _by_long_heading(
        self, column: Parameter, texts: dict[int, str], named: dict[int, Named]
    ) -> dict[int, Named]:
        own = {index: each for index, each in named.items() if each.column is column}
        if any(not each.unit or column.fitting_unit(each.unit) for each in own.values()):
            return {}
        free = (i for i, text in texts.items() if i in own or (i not in named and is_heading(text)))
        matches = {i: each for i in free if (each := long_heading(texts[i], column))}
        with_unit = {index: each for index, each in matches.items() if each.unit}
        # With no unit and no other heading beside it, it is more likely a title.
        return with_unit or (matches if named and len(matches) == 1 else {})

    def count(self, row: Sequence[Any]) -> int:
        return len({each.column for each in self.named(row).values()})

    def most_named(self, rows: Grid) -> int:
        """The most of the columns that one row names, to tell what a range is."""
        return max(map(self.count, rows[:HEADER_WITHIN]), default=0)

    def is_header(self, row: Sequence[Any]) -> bool:
        named = {each.column for each in self.named(row).values()}
        required = {column for column in self.columns if column.required}
        return bool(required and required <= named) or len(named) >= (self.enough or _WIDEST)

    def find(self, rows: Grid) -> int | None:
        return find_row(rows, self.is_header)

    def closest(self, rows: Grid, name: str, example: str = "") -> int:
        """The header, or else the row that names the most, so that what it lacks can be said."""
        if (top := self.find(rows)) is not None:
            return top
        for least in range(len(self.columns), 0, -1):
            if (top := Layout(self.columns, least, self.long).find(rows)) is not None:
                return top
        cells.refuse_error(rows[0][0], name)
        example = example or ", ".join(heading(c, "SI") for c in self.columns if c.required)
        raise InputError(
            f"{name} has no header row. {headings_seen(rows)} Include a row that reads like: "
            f"{example}."
        )

    def places(self, header: Sequence[Any], place: str) -> dict[Column, Place]:
        """Where each column stands. `place` names the header in a message."""
        named, places = self.named(header), dict[Column, Place]()
        for index, cell in enumerate(header):
            cells.refuse_error(cell, place)
            if index not in named:
                continue
            column, unit, _ = named[index]
            if places.setdefault(column, Place(index, unit)).column != index:
                raise InputError(f"{place} has two {column.label} columns. Remove or rename one.")
            if isinstance(column, TextColumn) and column.in_years and _is_not_years(unit):
                raise InputError(
                    f"{place}: {quoted(cells.text(cell))} must be in years. Convert it."
                )
        return places

    def refuse_slips(
        self, unknown: Iterable[Any], places: dict[Column, Place], place: str, cutoff: float = 0.8
    ) -> None:
        """A column that was meant to count must not be passed over as notes."""
        missing = {name_key(c.label): c.label for c in self.columns if c not in places}
        for column in self.columns:
            if column not in places and not getattr(column, "takes_remark", True):
                missing |= dict.fromkeys(map(name_key, column.aliases), column.label)
        for text in map(cells.text, unknown):
            if meant := nearest(re.split(r"[,(\[]", text)[0], missing, cutoff):
                raise unknown_heading(place, text, meant)

    def require(self, header: Sequence[Any], places: dict[Column, Place], place: str) -> None:
        require_columns([c for c in self.columns if c.required and c not in places], header, place)


def require_columns(lacking: Sequence[Column], header: Sequence[Any], place: str) -> None:
    if lacking:
        wanted = ", ".join(heading(column, "SI") for column in lacking)
        raise InputError(
            f"{place} has no column for {wanted}. {headings_seen([[*header]])} Add the column, or "
            "change its heading."
        )


def unknown_heading(place: str, text: str, meant: str) -> InputError:
    return InputError(
        f"{place}: the heading {quoted(text)} is not known. Did you mean {meant}? Correct it, or "
        "call the column Notes."
    )


def _is_not_years(text: str) -> bool:
    unit = parse_unit(text[:80])
    is_time = unit is not None and unit.kind is Kind.TIME and unit.scale != 1
    return is_time or bool(re.search("(?i)mo|mth|day|week|wk", text))
