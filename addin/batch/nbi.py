"""Rows of the National Bridge Inventory, from FHWA's files or an InfoBridge export."""

import re
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from spanlife.addin.batch import nbi_items as items
from spanlife.addin.batch.nbi_items import degrees_of, number_of, unquoted
from spanlife.addin.batch.nbi_lines import rejoined
from spanlife.addin.batch.structure import NO_DECK, Design, LeftOut, Structure, deck_age, read_year
from spanlife.core import InputError
from spanlife.core.units import FOOT
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.files import Line

AGE_ASSUMED = "Age (the deck is taken as new at reconstruction)"
_OF_DECK = (
    items.RECORD,
    items.RATING,
    items.DECK,
    items.KIND,
    items.SURFACE,
    items.MEMBRANE,
    items.BARS,
)
_OF_KEEPER = items.STATE, items.COUNTY, items.DISTRICT, items.OWNER
_OTHERS = (
    items.NUMBER, items.DATE, items.BUILT, items.REBUILT, items.CARRIES, items.CROSSES,
    items.LATITUDE, items.LONGITUDE, items.AREA, items.LENGTH, items.WIDTH, items.EDITION,
)  # fmt: skip
_NO_DESIGN = Design()


def is_header(row: Sequence[Any]) -> bool:
    numbered = (cell for cell in row if isinstance(cell, str) and "NUMBER" in cell[:40].upper())
    return any(items.item_of(cell) == items.NUMBER for cell in numbered)


@lru_cache(maxsize=2**15)
def _age(built: Any, rebuilt: Any, year: float) -> tuple[float, tuple[str, ...]]:
    first = read_year(unquoted(built), "Year built (item 27)", year)
    again = read_year(unquoted(rebuilt), "Year reconstructed (item 106)", year)
    return deck_age(first, again, year), (AGE_ASSUMED,) if again else ()


def _metres(heading: str) -> float:
    """In one of the heading's unit of length."""
    return FOOT if re.search(r"(?i)\bft|feet", heading) else 0.1 if "_DM_" in heading else 1.0


class Layout:
    """Where each item stands. A sheet shows no row's length, so `exact` is for text files."""

    def __init__(self, header: Sequence[Any], exact: bool) -> None:
        names = [items.item_of(cell) for cell in header]
        places = {item: names.index(item) for item in names if item}
        if items.RATING not in places:
            raise InputError(
                "The NBI header has no deck rating (item 58). Give the whole file, or export it "
                "with that column."
            )
        self._width, self._exact, self._number = len(names), exact, places[items.NUMBER]
        self._last_needed, self.has_years = places.get(items.DECK, 0), items.BUILT in places
        # An item that the file lacks is read from a None that is put after each row.
        self._deck, self._keeper, self._others = (
            itemgetter(*(places.get(item, -1) for item in group))
            for group in (_OF_DECK, _OF_KEEPER, _OTHERS)
        )
        area, length, width = (
            _metres(str(header[places[item]])) if item in places else 1.0
            for item in (items.AREA, items.LENGTH, items.WIDTH)
        )
        self._per_area, self._per_product = area**2, length * width

    def _from_sheet(self, row: list[Any]) -> list[Any]:
        fields = ["" if cell is None else cell for cell in rejoined(row)]
        count = max((i for i, c in enumerate(fields, 1) if not cells.is_blank(c)), default=0)
        if count <= self._last_needed or count > self._width:
            return fields[:count]
        return [*fields, *[""] * self._width][: self._width]

    def id_of(self, line: Line) -> str:
        """Even of a damaged line, as far as it can be told."""
        return unquoted(line.cells[self._number]) if self._number < len(line.cells) else ""

    def structure(self, line: Line, year: float) -> Structure | LeftOut:
        fields = line.cells if self._exact else self._from_sheet(line.cells)
        if len(fields) != self._width:
            raise InputError(
                f"The line has {len(fields)} fields and the header has {self._width}, so its "
                "values cannot be placed. Get a fresh copy of the record."
            )
        fields.append(None)
        deck, keeper = items.deck_of(*self._deck(fields)), items.keeper_of(*self._keeper(fields))
        (
            number,
            date,
            built,
            rebuilt,
            carries,
            crosses,
            north,
            west,
            area,
            length,
            width,
            edition,
        ) = self._others(fields)
        number, inspected = unquoted(number), items.date_of(date)
        if deck.reason:
            when = None if deck.is_a_route else inspected
            return LeftOut(line.number, number, deck.reason, NO_DECK, keeper.state, when)
        age, assumed = _age(built, rebuilt, year) if self.has_years else (None, ())
        carries, crosses = unquoted(carries), unquoted(crosses)
        name = f"{carries} over {crosses}" if carries and crosses else carries or crosses
        area = number_of(area) * self._per_area if area else 0.0
        area = area or number_of(length) * number_of(width) * self._per_product
        longitude = degrees_of(west)
        return Structure(
            line.number, number, name, age, deck.rating, inspected, _NO_DESIGN,
            assumed + deck.assumed, deck.notes, keeper, degrees_of(north),
            longitude and -abs(longitude), area if area > 0 else None, False,
            number_of(edition) if edition else None,
        )  # fmt: skip
