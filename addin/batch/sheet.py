"""An inventory whose columns are found by heading."""

from collections.abc import Sequence
from typing import Any

from spanlife.addin.batch.nbi_items import degrees_of
from spanlife.addin.batch.structure import (
    Design,
    Given,
    Keeper,
    Structure,
    deck_age,
    label,
    read_year,
)
from spanlife.core import InputError
from spanlife.core.parameters import Parameter
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.templates.inventory import columns as named
from spanlife.udfs.network.ratings import read_rating
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.files import Line
from spanlife.udfs.reading.header import Layout as HeaderLayout
from spanlife.udfs.reading.headings import Column
from spanlife.udfs.reading.numbers import decimal_mark, read_number
from spanlife.udfs.reading.records import Records, is_summary, read_value

_TELLING = HeaderLayout((named.STRUCTURE, named.BUILT, named.AGE), enough=1)
_OF_KEEPER = named.COUNTY, named.DISTRICT, named.OWNER
_ANY_TWO = HeaderLayout(named.COLUMNS, enough=2)


class NoAges(InputError):
    """It is no inventory, but may be a history of ratings."""


def is_header(row: Sequence[Any]) -> bool:
    return _TELLING.is_header(row) and _ANY_TWO.is_header(row)


class Layout:
    """Where each column stands, and its unit. `sample` holds the first lines below the header."""

    def __init__(self, header: Line, sample: Sequence[Line], exact: bool) -> None:
        self._width, self._exact = len(header.cells), exact
        above: list[list[Any]] = [[None]] * (header.number - 1)
        beneath = [line.cells[: self._width] for line in sample[:1] if not line.problem]
        records = Records([*above, header.cells, *beneath], named.COLUMNS, "The inventory")
        self._places, self.units = records.places, records.units
        self.has_units_row = records.has_units_row
        self._inputs = [(key, mean, named.SPREADS.get(key)) for key, mean in named.MEANS.items()]
        self._inputs = [entry for entry in self._inputs if self._places.keys() & entry[1:]]
        self._mark = decimal_mark(self._cell(line, c) for line in sample for c in self.units)
        used = self._places.values()
        self.unused = [label(c) for i, c in enumerate(header.cells) if i not in used and label(c)]
        self._check(header)

    def _check(self, header: Line) -> None:
        if not {named.BUILT, named.AGE} & self._places.keys():
            raise NoAges(f'The header (line {header.number}) needs a column "Year built" or "Age".')
        for _, mean, sd in self._inputs:
            if sd in self.units and self.units[sd] != self.units.get(mean):
                raise InputError(
                    f"The column {mean.label} sd needs a column {mean.label} in the same unit."
                )

    def _cell(self, line: Line, column: Column | None) -> Any:
        place = self._places.get(column) if column else None
        return line.cells[place] if place is not None and place < len(line.cells) else None

    def _number(self, line: Line, column: Column | None) -> float | None:
        cell = self._cell(line, column)
        if column is None or cells.is_not_given(cell):
            return None
        if isinstance(column, Parameter):
            return read_value(cell, column.label, column, self.units[column], self._mark)
        return read_number(cell, column.label, self._mark)

    def _degrees(self, line: Line, column: Column) -> float | None:
        """A place that cannot be read keeps a structure off the map, but not off the list."""
        try:
            return degrees_of(self._number(line, column))
        except InputError:
            return None

    def _word(self, line: Line, column: Column) -> str:
        cell = self._cell(line, column)
        cells.refuse_error(cell, column.label)
        return "" if cells.is_not_given(cell) else label(cell)

    def id_of(self, line: Line) -> str:
        names = (label(self._cell(line, c)) for c in (named.STRUCTURE, named.NAME, named.LOCATION))
        return next(filter(None, names), f"Line {line.number}")

    def structure(self, line: Line, year: float) -> Structure:
        count = len(line.cells)
        if (self._exact and count != self._width) or not cells.is_absent(
            line.cells[self._width :] or None
        ):
            raise InputError(
                f"The line has {count} fields and the header has {self._width}, so its values "
                "may have slipped. Check its separators, and head every column."
            )
        if is_summary(line.cells[0]):
            raise InputError(
                "The line seems to be a total or an average of the others. Delete it, or give it "
                "another name."
            )
        area = self._number(line, named.AREA)
        return Structure(
            line.number,
            self.id_of(line),
            label(self._cell(line, named.NAME)) or label(self._cell(line, named.LOCATION)),
            self._age(line, year),
            read_rating(self._cell(line, named.RATING), named.RATING.label),
            read_year(self._cell(line, named.INSPECTED), named.INSPECTED.label, year + 0.999),
            self._design(line),
            keeper=Keeper("", *(label(self._cell(line, c)) for c in _OF_KEEPER)),
            latitude=self._degrees(line, named.LATITUDE),
            longitude=self._degrees(line, named.LONGITUDE),
            area=area and area * self.units[named.AREA].scale,
        )

    def _age(self, line: Line, year: float) -> float:
        age = self._number(line, named.AGE)
        built, rebuilt = (
            read_year(self._cell(line, c), c.label, year) for c in (named.BUILT, named.REBUILT)
        )
        if age is None and named.BUILT not in self._places:
            raise InputError("Age is blank. Enter it, in years.")
        if age is not None and not 0 <= age <= MAX_YEARS:
            raise InputError(f"Age is {age:g}. Enter 0 to {MAX_YEARS:,.0f} years.")
        if age is not None and not (built or rebuilt):
            return age
        dated = deck_age(built or rebuilt, rebuilt, year)
        if age is not None and abs(age - dated) > 1:
            raise InputError(f"Age is {age:g}, but the deck is {dated:g} in {year:g}. Clear one.")
        return dated if age is None else age

    def _design(self, line: Line) -> Design:
        given = []
        for key, column, spread in self._inputs:
            mean, sd = self._number(line, column), self._number(line, spread)
            if mean is not None:
                given.append(Given(key, self.units[column].name, mean, sd))
            elif sd is not None:
                raise InputError(f"{column.label} has an sd but no mean. Enter both, or neither.")
        choices = tuple(self._word(line, column) for column in named.PRESET_CHOICES)
        return Design(self._word(line, named.AGENCY), choices if any(choices) else (), tuple(given))
