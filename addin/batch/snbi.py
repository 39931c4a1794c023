"""Bridges in the form of the SNBI, restated as rows of the NBI that it replaces.

The items' names are as third-party software has them, and have not been confirmed on a real file.
"""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from spanlife.addin.batch.nbi_items import date_of, number_of, unquoted
from spanlife.core import InputError
from spanlife.udfs.reading.files import Line

_COPIED = {
    "1 - State": "BL01", "8 - Structure Number": "BID01", "27 - Year Built": "BW01",
    "58 - Deck": "BC01", "2 - District": "BL04", "3 - County": "BL02", "7 - Name": "BID02",
    "16 - Latitude": "BL05", "17 - Longitude": "BL06", "CAT29 - Deck Area (sq. ft.)": "BG16",
}  # fmt: skip
HEADER = [
    *_COPIED, "22 - Owner", "90 - Date", "106 - Rebuilt", "107 - Deck", "108A - Surface",
    "108B - Membrane", "108C - Bars",
]  # fmt: skip
_OWNERS = {"S": "State", "L": "Local", "F": "Federal or tribal", "T": "Federal or tribal"}
_OTHER_DECKS = {"S": "5", "A": "7", "T": "8"}  # by the first letter of BSP09
_NEW_DECK, _OVERLAID, _ROUTINE = {"BR1", "DK1"}, "DK4", "2"


@lru_cache(maxsize=1024)
def _item(heading: Any) -> str:
    """BID01, from that, from B.ID.01 or from "B.ID.01 Bridge Number"."""
    match = re.match(r"B\.?([A-Z]{1,3})\.?([0-9]{2})(?![0-9])", unquoted(heading).upper())
    return f"B{match[1]}{match[2]}" if match else str(heading).lower()


def is_header(row: Sequence[Any]) -> bool:
    return {"BID01", "BC01"} <= {_item(cell) for cell in row if isinstance(cell, str)}


def _by_item(record: Any) -> dict[str, Any]:
    return {_item(key): value for key, value in record.items()} if isinstance(record, dict) else {}


def _parts(bridge: Mapping[str, Any], name: str) -> list[Mapping[str, Any]]:
    """Its span sets, inspections or works. A flat file has them in the bridge's own row."""
    parts = bridge.get(name)
    return [*map(_by_item, parts)] if isinstance(parts, list) else [bridge]


def _text(record: Mapping[str, Any], item: str) -> str:
    value = record.get(item)
    return unquoted(value if isinstance(value, str | float | int | None) else str(value))


def _deck_type(spans: Sequence[Mapping[str, Any]]) -> str:
    materials = [text.upper() for span in spans if (text := _text(span, "BSP09"))]
    if any(material.startswith("C") for material in materials):
        return "1"
    return _OTHER_DECKS.get(materials[0][0], "9") if materials else ""


def restated(number: int, record: Any) -> Line:
    bridge = _by_item(record)
    if "BID01" not in bridge:
        return Line(number, [], "The record has no bridge number (BID01). Get a fresh copy of it.")
    spans, inspections = _parts(bridge, "spansets"), _parts(bridge, "inspections")
    routine = [each for each in inspections if _text(each, "BIE01") == _ROUTINE] or inspections
    date = max(
        (_text(each, "BIE02") for each in routine), key=lambda d: date_of(d) or 0, default=""
    )
    works = [
        (number_of(_text(work, "BW02")), set(_text(work, "BW03").upper().split("|")))
        for work in _parts(bridge, "works")
    ]
    built = number_of(_text(bridge, "BW01"))
    rebuilt = max((year for year, codes in works if codes & _NEW_DECK and year > built), default=0)

    def has(item: str, code: str) -> str:
        return code if any(_text(s, item).upper() not in ("", "0", "N", "U") for s in spans) else ""

    is_overlaid = any(_OVERLAID in codes for _, codes in works)
    owner = _text(bridge, "BCL01")
    row = [
        *(_text(bridge, item) for item in _COPIED.values()),
        _OWNERS.get(owner[:1].upper(), owner and "Other"),
        date,
        rebuilt,
        _deck_type(spans),
        "3" if is_overlaid else "",
        has("BSP11", "9"),
        has("BSP12", "9"),
    ]
    return Line(number, row)


def from_rows(header: Sequence[Any], lines: Iterator[Line], exact: bool) -> Iterator[Line]:
    for line in lines:
        own = restated(line.number, dict(zip(header, line.cells, strict=False)))
        if exact and len(line.cells) != len(header):
            problem = (
                f"The line has {len(line.cells)} fields and the header has {len(header)}, so its "
                "values cannot be placed. Get a fresh copy of the record."
            )
            own = own._replace(problem=problem)
        yield own._replace(problem=line.problem or own.problem)


def from_json(text: str, name: str) -> Iterator[Line] | None:
    """A bridge's place in the list stands for its line. None, if it holds no such list."""
    try:
        whole = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not sound JSON: {error}. Download it again.") from None
    lists = [whole] if isinstance(whole, list) else [[whole], *whole.values()]
    for each in lists:
        if isinstance(each, list) and any("BID01" in _by_item(record) for record in each[:100]):
            return (restated(number, record) for number, record in enumerate(each, 1))
    return None
