"""One row of an inventory, read: a structure to assess, or the reason why not."""

from dataclasses import dataclass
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


@dataclass(frozen=True, slots=True)
class Structure:
    line: int
    id: str
    name: str
    age: float
    rating: float | None
    inspected: float | None  # the year
    design: Design = Design()
    assumed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class LeftOut:
    """`is_fault` tells a row that should be mended from one that is no concrete deck."""

    line: int
    id: str
    reason: str
    is_fault: bool = True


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
