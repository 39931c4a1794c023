"""A formula as its parts, the same whichever spreadsheet saved it."""

import re
from functools import lru_cache
from typing import NamedTuple

_CELL = r"\$?([a-z]{1,3})\$?([0-9]+)(?![\w.(])"
_PART = re.compile(
    r'(?P<text>"[^"]*")'
    r"""|(?P<sheet>(?:(?:'[^']*')+|[\w.\[\]]+)!)?"""
    rf"(?:(?P<cells>{_CELL}(?::{_CELL})?)|(?P<name>[a-z_][\w.]*))"
    r"|(?P<number>[0-9.]*[0-9]\.?(?:e[-+]?[0-9]+)?)"
    r"|\S"
)
_AFFIX = re.compile(r"^(_xl[a-z]*\.)+|\.s$")  # Gnumeric saves STDEV as _xlfn.STDEV.S
_TRUTH = re.compile(r"\b(true|false)\(\)")
_AGENCIES = re.compile(r'(trim\(\$[a-z]+\$[0-9]+\)=)"[^"]*"(?:,\1"(?:[^"]|"")*"){2,}')


class Cells(NamedTuple):
    """A reference. `sheet` is in lower case, and empty if the formula names none."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int


@lru_cache(maxsize=4096)
def parts(formula: str) -> tuple[str | Cells, ...]:
    """The list of agencies counts as one, since an agency's own presets make it longer."""
    plain = _AGENCIES.sub(r"\1agency", _TRUTH.sub(r"\1", formula.lower()[1:]))
    return _without_single([_part(found) for found in _PART.finditer(plain)])


def _part(found: re.Match[str]) -> str | Cells:
    if found["cells"]:
        ends = re.findall(_CELL, found["cells"])
        (left, top), (right, bottom) = ends[0], ends[-1]
        sheet = (found["sheet"] or "")[:-1].strip("'").replace("''", "'")
        return Cells(sheet, int(top), _column(left), int(bottom), _column(right))
    if found["name"]:
        return _AFFIX.sub("", found["name"])
    if found["number"] and found["number"].count(".") < 2:
        return f"{float(found['number']):.10g}"
    return " ".join(found[0].split())


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("a") + 1
    return number


def _without_single(found: list[str | Cells]) -> tuple[str | Cells, ...]:
    """Excel may save a call inside SINGLE(...), which it shows as an @."""
    while "single" in found:
        start = found.index("single")
        depth = 0
        for end in range(start + 1, len(found)):
            depth += (found[end] == "(") - (found[end] == ")")
            if depth == 0:
                found = [*found[:start], *found[start + 2 : end], *found[end + 1 :]]
                break
        else:
            break
    return tuple(found)
