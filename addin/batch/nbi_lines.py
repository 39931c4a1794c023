"""Splitting the lines of an NBI file, whose text is in single quotes or in fixed columns."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from spanlife.udfs.reading.csv_file import csv_cells
from spanlife.udfs.reading.files import Line

# Each item's first and last column, from FHWA's Recording and Coding Guide (1995), Appendix E.
_COLUMNS = {
    "STATE_CODE_001": (1, 2), "STRUCTURE_NUMBER_008": (4, 18), "RECORD_TYPE_005A": (19, 19),
    "HIGHWAY_DISTRICT_002": (28, 29), "COUNTY_CODE_003": (30, 32), "FEATURES_DESC_006A": (38, 61),
    "FACILITY_CARRIED_007": (63, 80), "LAT_016": (130, 137), "LONG_017": (138, 146),
    "OWNER_022": (153, 154), "YEAR_BUILT_027": (157, 160), "STRUCTURE_KIND_043A": (202, 202),
    "STRUCTURE_LEN_DM_049": (223, 228), "DECK_WIDTH_DM_052": (239, 242),
    "DECK_COND_058": (259, 259), "DATE_OF_INSPECT_090": (287, 290),
    "YEAR_RECONSTRUCTED_106": (362, 365), "DECK_STRUCTURE_TYPE_107": (366, 366),
    "SURFACE_TYPE_108A": (367, 367), "MEMBRANE_TYPE_108B": (368, 368),
    "DECK_PROTECTION_108C": (369, 369),
}  # fmt: skip
FIXED_HEADER = [*_COLUMNS]
_SLICES = [slice(first - 1, last) for first, last in _COLUMNS.values()]
_FIXED = re.compile(r"[0-9]{3}.{15}[12A-Z].{137}[0-9]{4}.{98}[0-9N ].{106}")
_SHORTEST, _LONGEST = 365, 445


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


def _quotes_no_separator(line: str, separator: str) -> bool:
    parts = line[: line.rfind("'") + 1].split("'")
    return len(parts) % 2 == 1 and separator not in "".join(parts[1::2])


def split(number: int, line: str, separator: str, width: int) -> Line:
    """The reading that gives the header's number of fields, if any does."""
    pieces = line.split(separator)
    if len(pieces) == width and _quotes_no_separator(line, separator):
        return Line(number, pieces)
    quoted = line.count(separator, 0, line.rfind("'") + 1) + 1  # the pieces up to the last quote
    fields = (
        rejoined(pieces[:quoted], separator) + pieces[quoted:] if quoted < 10 * width else pieces
    )
    if len(fields) != width and '"' in line:  # a spreadsheet has saved it again
        resaved = csv_cells(line, separator) or []
        fields = resaved if len(resaved) == width else fields
    return Line(number, fields)


def is_fixed_width(lines: Sequence[str]) -> bool:
    return sum(bool(_FIXED.match(line)) for line in lines) > len(lines) / 2


def fixed_width(lines: Iterator[tuple[int, str]], sample: Sequence[str]) -> Iterator[Line]:
    """Where nearly all lines have one length, another length means that columns have slipped."""
    usual = max(map(len, sample), key=[*map(len, sample)].count)
    is_even = sum(len(line) == usual for line in sample) >= min(0.9 * len(sample), len(sample) - 1)
    for number, line in lines:
        is_whole = len(line) == usual if is_even else _SHORTEST <= len(line) <= _LONGEST
        problem = ""
        if not is_whole:
            problem = (
                f"The line has {len(line)} characters and others have {usual}, so its values "
                "cannot be placed. Get a fresh copy of the record."
            )
        yield Line(number, [line[each] for each in _SLICES], problem)
