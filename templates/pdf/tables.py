"""Tables that fit the page: words wrap, and a table that is still too wide comes in parts."""

from collections.abc import Iterator, Sequence
from typing import Any

from reportlab.platypus import Spacer, Table

from spanlife.templates.pdf.text import (
    BOLD,
    PLAIN,
    SMALL,
    WIDTH,
    drawable,
    paragraph,
    width_of,
    wrapped,
)
from spanlife.templates.writing.styles import NAVY, RULE

MOST_ROWS = 250
_PADDING = 4  # points, on each side of a cell
_LONGEST_WORD, _WORDS_ROOM = 100, 95  # points: a word is cut past the one; prose gets the other
_MOST_LINES = 40  # of one row, so that it always fits a page
_STYLE = (
    ("FONT", (0, 0), (-1, -1), PLAIN, SMALL, 11),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("LEFTPADDING", (0, 0), (-1, -1), _PADDING),
    ("RIGHTPADDING", (0, 0), (-1, -1), _PADDING),
    ("TOPPADDING", (0, 0), (-1, -1), 2),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 3),
    ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE),
    ("FONT", (0, 0), (-1, 0), BOLD, SMALL, 11),
    ("TEXTCOLOR", (0, 0), (-1, 0), NAVY),
    ("BACKGROUND", (0, 0), (-1, 0), "#E4EAF2"),
    ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
)


def tables(rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> Iterator[Any]:
    """The first row is the header. Columns with nothing under their heading are left out."""
    shown = [[drawable(cell) for cell in row] for row in rows[: MOST_ROWS + 1]]
    columns = [*zip(*shown, strict=True)]
    filled = [i for i, column in enumerate(columns) if any(column[1:])]
    if not filled:
        yield paragraph("None.", "note")
        return
    least = {i: _least_width(columns[i]) for i in filled}
    for part in _parts(filled, least):
        widths = _widths([columns[i] for i in part], [least[i] for i in part])
        lines = [[row[i] for i in part] for row in shown]
        right = [("ALIGN", (n, 0), (n, -1), "RIGHT") for n, i in enumerate(part) if numeric[i]]
        data = [*_fitted(lines, widths)]
        yield Table(data, widths, style=[*_STYLE, *right], repeatRows=1, hAlign="LEFT")
        yield Spacer(0, 7)
    if len(rows) > len(shown):
        more = len(rows) - len(shown)
        yield paragraph(f"The other {more:,} rows are in the report workbook.", "note")


def _least_width(column: Sequence[str]) -> float:
    heading = [width_of(word, BOLD) for word in column[0].split()]
    words = [width_of(word) for cell in column[1:] for word in cell.split()]
    longest = max(width_of(cell[:200]) for cell in column[1:])
    prose = _WORDS_ROOM if longest > 2 * _WORDS_ROOM else 0
    return min(max(*heading, *words, prose, 0), _LONGEST_WORD) + 2 * _PADDING + 0.1


def _parts(columns: Sequence[int], least: dict[int, float]) -> list[list[int]]:
    """Each part starts with the first column again."""
    parts = [[columns[0]]]
    for column in columns[1:]:
        if sum(least[each] for each in (*parts[-1], column)) > WIDTH:
            parts.append([columns[0]])
        parts[-1].append(column)
    return parts


def _widths(columns: Sequence[Sequence[str]], least: Sequence[float]) -> list[float]:
    """Spare room goes first to cells that would wrap, the short ones before the long."""
    widths, spare = [*least], WIDTH - sum(least)
    for of_headings in (False, True):
        wanted = [
            width_of(column[0], BOLD) if of_headings else max(width_of(c[:300]) for c in column[1:])
            for column in columns
        ]
        lacking = {i: w + 2 * _PADDING + 0.1 - widths[i] for i, w in enumerate(wanted)}
        order = sorted((i for i in lacking if lacking[i] > 0), key=lacking.__getitem__)
        for done, index in enumerate(order):
            given = min(lacking[index], spare / (len(order) - done))
            widths[index] += given
            spare -= given
    return [width + min(spare / len(widths), 14) for width in widths]


def _fitted(rows: Sequence[Sequence[str]], widths: Sequence[float]) -> Iterator[list[str]]:
    for number, row in enumerate(rows):
        font = PLAIN if number else BOLD
        cells = [wrapped(c, w - 2 * _PADDING, font) for c, w in zip(row, widths, strict=True)]
        most = _MOST_LINES if number else 8
        for start in range(0, max(map(len, cells)), most):
            yield ["\n".join(lines[start : start + most]) for lines in cells]
