"""The NBI's items: their headings in each kind of file, and their values as codes or as words."""

import datetime
import re
from functools import lru_cache
from typing import Any, NamedTuple

from spanlife.addin.batch.structure import Keeper, label
from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.udfs.network.ratings import read_rating

STATE, DISTRICT, COUNTY, RECORD, CROSSES, CARRIES, NUMBER = "1", "2", "3", "5A", "6A", "7", "8"
LATITUDE, LONGITUDE, OWNER, BUILT, KIND, LENGTH, WIDTH = "16", "17", "22", "27", "43A", "49", "52"
RATING, DATE, REBUILT, DECK = "58", "90", "106", "107"
SURFACE, MEMBRANE, BARS, AREA, EDITION = "108A", "108B", "108C", "CAT29", "YEAR"
_OTHER_DECKS = {
    "3": "open grating", "4": "closed grating", "5": "steel plate", "6": "corrugated steel",
    "7": "aluminum", "8": "timber",
}  # fmt: skip
_DECK_WORDS = {
    "concrete": "1", "open": "3", "closed": "4", "plate": "5", "corrugated": "6", "alumin": "7",
    "timber": "8", "wood": "8", "other": "9", "not applicable": "N",
}  # fmt: skip
_CONCRETE_SPANS, _TIMBER_SPANS = ("1", "2", "5", "6"), "7"
_PROTECTIONS = (
    ("3456", "latex|low slump|epoxy|bitumin", "an overlay"),
    ("1239", "built|preformed|epoxy|other", "a membrane"),
    ("1234679", "coated|galvan|cathodic|polymer|sealed|other", "coated bars or other protection"),
)
_OWNERS = {
    "State": (1, 11, 21), "County": (2,), "Town or city": (3, 4), "Other local": (12, 25),
    "Private or railroad": (26, 27), "Toll authority": (31, 32), "Federal or tribal": range(56, 80),
}  # fmt: skip


def item_of(heading: Any) -> str:
    """ "58" for DECK_COND_058 and for "58 - Deck Condition Rating"; "" for no item."""
    text = unquoted(heading).upper()
    match = re.fullmatch(r"[A-Z_]+_0*([0-9]+[A-C]?)|((?:CAT)?[0-9]+[A-C]?) ?[-–] ?[A-Z].*", text)
    return (match[1] or match[2]) if match else {"DECK_AREA": AREA, EDITION: EDITION}.get(text, "")


def unquoted(cell: Any) -> str:
    text = (cell if type(cell) is str and cell.isprintable() else label(cell)).strip()
    if len(text) > 1 and text[0] == text[-1] in "'\"":
        return text[1:-1].strip()[:200]
    return text[:200]


class Deck(NamedTuple):
    """`reason` says why a sound record is not assessed, if it is not."""

    rating: float | None
    reason: str = ""
    assumed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    is_a_route: bool = False


def _deck_code(text: str) -> str:
    codes = (code for word, code in _DECK_WORDS.items() if word in text.lower())
    return next(codes, text.upper()) if len(text) > 1 else text.upper()


def _kind_code(text: str) -> str:
    if len(text) <= 1:
        return text
    return "1" if "concrete" in text.lower() else "7" if re.search("(?i)wood|timber", text) else "0"


@lru_cache(maxsize=2**14)
def deck_of(*cells: Any) -> Deck:
    """From items 5A, 58, 107, 43A and the three of 108. None is an item that the file lacks."""
    record, rated, deck, kind, *protections = map(unquoted, cells)
    record = "1" if cells[0] is None or "carried" in record.lower() else record
    rating, deck, kind = (
        read_rating(rated, "Deck rating (item 58)"),
        _deck_code(deck),
        _kind_code(kind),
    )
    if "under" in record.lower():
        record = "2"
    if not re.fullmatch("[12A-Z]", record) or not re.fullmatch("[1-9N]?", deck):
        raise InputError(
            f"Record type (item 5A) is {quoted(record)} and deck type (item 107) is "
            f"{quoted(deck)}; one is not an NBI code. Get a fresh copy of the record."
        )
    if record != "1":
        reason = f"Record type {record}: a route under a structure, not the structure itself."
        return Deck(rating, reason, is_a_route=True)
    if rated.upper() == "N":
        return Deck(rating, "The deck rating is N: there is no deck, as in a culvert.")
    if deck in _OTHER_DECKS:
        return Deck(rating, f"The deck is {_OTHER_DECKS[deck]} (item 107), not concrete.")
    is_stated, has_type = deck in ("1", "2"), cells[2] is not None
    # With no deck types at all, steel spans count: most of them carry a concrete deck.
    is_likely = (kind or "1") in _CONCRETE_SPANS if has_type else kind != _TIMBER_SPANS
    if not is_stated and not is_likely:
        return Deck(
            rating, "Neither the deck (item 107) nor the spans (item 43A) are given as concrete."
        )
    extras = [
        what
        for text, (codes, words, what) in zip(protections, _PROTECTIONS, strict=True)
        if text in [*codes] or re.search(f"(?i){words}", text)
    ]
    notes = (f"No credit is taken for {' or '.join(extras)} (item 108).",) if extras else ()
    assumed = () if is_stated else ("Concrete deck (item 107 does not say)",)
    return Deck(rating, "", assumed, notes)


@lru_cache(maxsize=2**14)
def date_of(cell: Any) -> float | None:
    """In years, to the month: from MMYY, YYYYMMDD, or a date as a spreadsheet writes it."""
    if isinstance(cell, datetime.date):
        return cell.year + (cell.month - 1) / 12
    text, month = unquoted(cell), "(?P<m>0?[1-9]|1[0-2])"
    for pattern in (
        f"{month}/?(?P<y>[0-9]{{2}})",
        "(?P<y>(?:19|20)[0-9]{2})-?(?P<m>0[1-9]|1[0-2])-?[0-3][0-9](?:[ T].*)?",
        f"{month}/(?:[0-9]{{1,2}}/)?(?P<y>[0-9]{{4}}|[0-9]{{2}})(?: .*)?",
    ):
        if match := re.fullmatch(pattern, text):
            year = int(match["y"])
            century = 0 if year >= 100 else 1900 if year >= 70 else 2000
            return year + century + (int(match["m"]) - 1) / 12
    return None


@lru_cache(maxsize=2**16)
def keeper_of(*cells: Any) -> Keeper:
    """From items 1, 3, 2 and 22."""
    state, county, district, owner = (unquoted(cell) for cell in cells)
    if owner.isascii() and owner.isdigit():
        owner = next((name for name, codes in _OWNERS.items() if int(owner) in codes), "Unknown")
    if len(state) == 3 and state.isdigit():  # the third digit is FHWA's region
        state = state[:2]
    return Keeper(state.lstrip("0"), county.lstrip("0"), district.lstrip("0"), owner)


def number_of(cell: Any) -> float:
    """0 for what is not a finite number. These items only describe, so one never stops a row."""
    try:
        value = float(cell)
    except (TypeError, ValueError):
        return 0.0
    return value if abs(value) < 1e12 else 0.0


def degrees_of(cell: Any) -> float | None:
    """From decimal degrees, or from degrees, minutes, seconds and hundredths run together."""
    try:
        value = float(cell)
    except (TypeError, ValueError):
        return None
    if -180 <= value <= 180:
        return value or None
    if not 1e6 <= value <= 180e6:
        return None
    degrees = value // 1e6 + value // 1e4 % 100 / 60 + value % 1e4 / 360_000
    return round(degrees * 1e5) / 1e5  # to a metre
