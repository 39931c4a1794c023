"""One row of an inventory, read: a structure to assess, or the reason why not."""

from typing import Any, NamedTuple

from spanlife.core import InputError
from spanlife.templates.inventory.columns import FIRST_YEAR
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.numbers import read_number

_LONGEST = 200


class Given(NamedTuple):
    """An input that a row states itself, in its column's unit."""

    key: str
    unit: str
    mean: float
    sd: float | None


class Design(NamedTuple):
    """All that decides a structure's β at any age. `choices` are in the order of CHOICES."""

    agency: str = ""
    choices: tuple[str, ...] = ()
    given: tuple[Given, ...] = ()


class Keeper(NamedTuple):
    """Whose it is, and in which part of the country. Each may be blank."""

    state: str = ""
    county: str = ""
    district: str = ""
    owner: str = ""


class Structure(NamedTuple):
    """`age` is None where the file has no years, and `inspected` is in years: 2024.5.

    `area` is the deck's, in m². `edition` is the year of the row's file, where it says.
    """

    line: int
    id: str
    name: str
    age: float | None
    rating: float | None
    inspected: float | None
    design: Design = Design()
    assumed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    keeper: Keeper = Keeper()
    latitude: float | None = None
    longitude: float | None = None
    area: float | None = None
    is_age_doubtful: bool = False
    edition: float | None = None


FAULTY, NO_DECK, REPEATED = "Faulty", "No concrete deck", "Repeated"


class LeftOut(NamedTuple):
    """A bridge with no concrete deck has its `state` and `inspected`, since it may have had one."""

    line: int
    id: str
    reason: str
    status: str = FAULTY
    state: str = ""
    inspected: float | None = None

    @property
    def is_fault(self) -> bool:
        return self.status == FAULTY


def label(cell: Any) -> str:
    """Someone's text, on one line and of a bounded length."""
    text = cells.text(cell)[:_LONGEST]
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def read_year(cell: Any, place: str, latest: float) -> float | None:
    """None for a blank, and for the 0 that inventories write for "never"."""
    year = None if cells.is_not_given(cell) else read_number(cell, place)
    if year and not FIRST_YEAR <= year <= latest:
        raise InputError(f"{place} is {year:g}. Enter a year from {FIRST_YEAR} to {latest:g}.")
    return year or None


def deck_age(built: float | None, rebuilt: float | None, year: float) -> float:
    if built is None:
        raise InputError("Year built is blank. Enter it.")
    if rebuilt and rebuilt < built:
        raise InputError(f"It was rebuilt in {rebuilt:g} but built in {built:g}. Correct one.")
    return year - (rebuilt or built)
