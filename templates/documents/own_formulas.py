"""Telling a template's own formulas from any other, in every release.

A spreadsheet rewrites a formula's cell references as rows move, and its numbers and prefixes as it
saves. So formulas are compared by their outline: their functions, defined names and operators, in
order. `own_formulas.txt` has the CRC-32 of each released outline, with the place where it stands.
"""

import re
import zlib
from functools import cache
from importlib import resources
from typing import Any

from spanlife.udfs.reading.workbook import Formula

_TEXT = r'"[^"]*"'
_SHEET_OR_LINK = r"""(?:(?:'[^']*')+|[\w.\[\]]+)!"""
_CELLS = r"\$?[a-z]{1,3}\$?[0-9]+(?![\w.(])"
_NUMBER = r"[0-9.]+(?:e[-+]?[0-9]+)?"
_KEPT = r"([a-z_][\w.]*|[-+*/^&<>=])"
_PARTS = re.compile("|".join((_TEXT, _SHEET_OR_LINK, _CELLS, _NUMBER, _KEPT)))
_AFFIX = re.compile(r"^(_xl[a-z]*\.)+|\.s$")  # Gnumeric saves STDEV as _xlfn.STDEV.S
_ADDED_ON_SAVING = {"", "single", "true", "false"}
_CHOICES = re.compile(r"(trim (\w+ )?= )\1+")  # an agency's own presets make such a list longer


def outline(formula: str) -> str:
    words = (_AFFIX.sub("", word) for word in _PARTS.findall(formula.lower()[1:]))
    kept = "".join(f"{word} " for word in words if word not in _ADDED_ON_SAVING)
    return _CHOICES.sub(r"\1", kept)


def digest(template: str, place: str, formula: str) -> str:
    """`place` is the defined name of the cell or its table, or the heading above it."""
    return f"{zlib.crc32(f'{template} {place} {outline(formula)}'.encode()):08x}"


@cache
def released() -> frozenset[str]:
    listed = resources.files("spanlife.templates.documents").joinpath("own_formulas.txt")
    return frozenset(listed.read_text("ascii").split())


def is_own(template: str, place: str, cell: Any) -> bool:
    return isinstance(cell, Formula) and digest(template, place, cell.text) in released()
