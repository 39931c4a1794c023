"""FHWA's delimited National Bridge Inventory files. Items are those of its 1995 Coding Guide."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spanlife.addin.batch.structure import LeftOut, Structure, deck_age, label, read_year
from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.udfs.network.ratings import LONGEST_STEP, Pairs, read_rating
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.csv_file import csv_cells
from spanlife.udfs.reading.files import Line

NUMBER = "STRUCTURE_NUMBER_008"
_STATE, _RECORD, _BUILT, _REBUILT = (
    "STATE_CODE_001", "RECORD_TYPE_005A", "YEAR_BUILT_027", "YEAR_RECONSTRUCTED_106",
)  # fmt: skip
_RATING, _DATE, _DECK = "DECK_COND_058", "DATE_OF_INSPECT_090", "DECK_STRUCTURE_TYPE_107"
_CARRIES, _CROSSES, _KIND = "FACILITY_CARRIED_007", "FEATURES_DESC_006A", "STRUCTURE_KIND_043A"
_SURFACE, _MEMBRANE, _BARS = "SURFACE_TYPE_108A", "MEMBRANE_TYPE_108B", "DECK_PROTECTION_108C"
_NEEDED = (NUMBER, _BUILT, _RATING)
_USED = (
    *_NEEDED,
    _STATE,
    _RECORD,
    _REBUILT,
    _DATE,
    _DECK,
    _CARRIES,
    _CROSSES,
    _KIND,
    _SURFACE,
    _MEMBRANE,
    _BARS,
)
_OTHER_DECKS = {
    "3": "open grating", "4": "closed grating", "5": "steel plate", "6": "corrugated steel",
    "7": "aluminum", "8": "timber",
}  # fmt: skip
_CONCRETE_SPANS = ("1", "2", "5", "6")
_PROTECTIONS = (
    (_SURFACE, "3456", "an overlay"),
    (_MEMBRANE, "1239", "a membrane"),
    (_BARS, "1234679", "coated bars or other protection"),
)
AGE_ASSUMED = "Age (the deck is taken as new at reconstruction)"


def is_header(row: Sequence[Any]) -> bool:
    return any(isinstance(cell, str) and _heading(cell) == NUMBER for cell in row)


def _heading(cell: Any) -> str:
    return cells.text(cell).strip("'\"").upper()


def rejoined(pieces: Sequence[Any], separator: str = ",") -> list[Any]:
    """Fields from the pieces between separators.

    Text is in single quotes, and an apostrophe within it is not escaped. So a text runs from a
    piece that starts with a quote to the last that ends with one before the next text starts.
    """
    fields: list[Any] = []
    start, is_open = None, False
    for piece in pieces:
        text = piece.strip() if isinstance(piece, str) and "'" in piece else ""
        if text.startswith("'") and not (is_open and text == "'"):
            start, is_open = len(fields), text == "'" or not text.endswith("'")
        elif text.endswith("'") and start is not None:
            piece = separator.join(
                str(p) if p is not None else "" for p in (*fields[start:], piece)
            )
            del fields[start:]
            is_open = False
        fields.append(piece)
    return fields


def split(number: int, line: str, separator: str, width: int) -> Line:
    """The reading that gives the header's number of fields, if any does."""
    pieces = line.split(separator)
    fields = rejoined(pieces, separator) if len(pieces) < 10 * width else pieces
    if len(fields) != width and '"' in line:  # a spreadsheet has saved it again
        resaved = csv_cells(line, separator) or []
        fields = resaved if len(resaved) == width else fields
    return Line(number, fields)


class Layout:
    """Where each item stands. A sheet shows no row's length, so `exact` is for text files."""

    def __init__(self, header: Sequence[Any], exact: bool) -> None:
        names = [_heading(cell) for cell in header]
        self._places = {item: names.index(item) for item in _USED if item in names}
        self._width, self._exact = len(names), exact
        if missing := [item for item in _NEEDED if item not in names]:
            raise InputError(f"The NBI header has no {', '.join(missing)}. Give the whole file.")

    def items(self, line: Line) -> dict[str, str]:
        fields = line.cells if self._exact else rejoined(line.cells)
        count = len(fields)
        if not self._exact:
            count = max((i for i, c in enumerate(fields, 1) if not cells.is_blank(c)), default=0)
            short = count <= self._places.get(_DECK, 0)
            count = count if short or count > self._width else self._width
        if count != self._width:
            raise InputError(
                f"The line has {count} fields and the header has {self._width}, so its values "
                "cannot be placed. Get a fresh copy of the record."
            )
        return {item: _unquoted(fields[i]) for item, i in self._places.items() if i < len(fields)}

    def id_of(self, line: Line) -> str:
        """Even of a damaged line, as far as it can be told."""
        place = self._places[NUMBER]
        return _unquoted(line.cells[place]) if place < len(line.cells) else ""

    def structure(self, line: Line, year: float) -> Structure | LeftOut:
        items = self.items(line)
        rating = read_rating(items.get(_RATING), "Deck rating (item 58)")
        if reason := _not_a_concrete_deck(items):
            return LeftOut(line.number, items[NUMBER], reason, is_fault=False)
        built = read_year(items.get(_BUILT), "Year built (item 27)", year)
        rebuilt = read_year(items.get(_REBUILT), "Year reconstructed (item 106)", year)
        assumed = [AGE_ASSUMED] if rebuilt else []
        assumed += (
            ["Concrete deck (item 107 does not say)"] if items.get(_DECK) not in ("1", "2") else []
        )
        extras = [what for item, codes, what in _PROTECTIONS if items.get(item, "") in [*codes]]
        notes = [f"No credit is taken for {' or '.join(extras)} (item 108)."] if extras else []
        name = " over ".join(filter(None, (items.get(_CARRIES), items.get(_CROSSES))))
        return Structure(
            line.number, items[NUMBER], name, deck_age(built, rebuilt, year), rating,
            inspection_date(items), assumed=tuple(assumed), notes=tuple(notes),
        )  # fmt: skip

    def ratings(self, lines: Iterable[Line]) -> Iterator[tuple[tuple[str, str], float, float]]:
        """Each sound record of a concrete deck: its state and number, its date and its rating."""
        for line in lines:
            try:
                items = self.items(line)
                rating, date = read_rating(items.get(_RATING), _RATING), inspection_date(items)
            except InputError:
                continue
            if rating is not None and date and not _not_a_concrete_deck(items):
                yield (items.get(_STATE, "").lstrip("0"), items[NUMBER].lstrip("0")), date, rating


def _unquoted(cell: Any) -> str:
    text = label(cell).strip()
    return text[1:-1].strip() if len(text) > 1 and text[0] == text[-1] in "'\"" else text


def _not_a_concrete_deck(items: dict[str, str]) -> str:
    """The reason why a sound record is not assessed, if there is one."""
    record, deck = items.get(_RECORD, "1"), items.get(_DECK, "").upper()
    if not re.fullmatch("[12A-Z]", record) or not re.fullmatch("[1-9N]?", deck):
        raise InputError(
            f"Record type (item 5A) is {quoted(record)} and deck type (item 107) is "
            f"{quoted(deck)}; one is not an NBI code. Get a fresh copy of the record."
        )
    if record != "1":
        return f"Record type {record}: a route under a structure, not the structure itself."
    if items.get(_RATING, "").upper() == "N":
        return "The deck rating is N: there is no deck, as in a culvert."
    if deck in _OTHER_DECKS:
        return f"The deck is {_OTHER_DECKS[deck]} (item 107), not concrete."
    if deck not in ("1", "2") and items.get(_KIND, "1") not in _CONCRETE_SPANS:
        return "Neither the deck (item 107) nor the spans (item 43A) are given as concrete."
    return ""


def inspection_date(items: dict[str, str]) -> float | None:
    """Item 90, which is month and year as MMYY, in years."""
    match = re.fullmatch("(0?[1-9]|1[0-2])([0-9]{2})", items.get(_DATE, ""))
    if not match:
        return None
    return int(match[2]) + (1900 if int(match[2]) >= 70 else 2000) + (int(match[1]) - 1) / 12


def paired(
    one: Iterable[tuple[Any, float, float]], other: Iterable[tuple[Any, float, float]]
) -> Pairs:
    """Two files' ratings, paired by inspection date: one that is only repeated is no pair."""
    known, rows = {key: (date, rating) for key, date, rating in one}, []
    for key, date, rating in other:
        if key in known:
            (first, before), (second, after) = sorted((known.pop(key), (date, rating)))
            if 0 < second - first <= LONGEST_STEP:
                rows.append((before, after, second - first))
    if not rows:
        raise InputError(
            "No concrete deck is in both NBI files with two different inspection dates. Give a "
            "file of the same state from two or more years earlier."
        )
    return Pairs.of(rows)
