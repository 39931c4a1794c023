"""The unit in a heading above plain values, which is read or refused, but never ignored."""

import re
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.units import Kind, Unit, parse_unit

_WORD = re.compile(r'[^\W\d_]+|"')
_RUN_ON = re.compile(r"(?i)(depth|cover)(?=(?:mm|cm|inch|inches|in)\b)")
# Words that only look like units: "Depth in the core", "of a layer", "Cover meter readings".
_NO_UNIT = re.compile(r"(?i)(?<=[a-z])[ _](?:in|a)[ _](?=[a-z])|(?<=cover)[ -]?met(?:er|re)")
_MULTIPLE = re.compile(r'(?i)(?:[./^-]\d+|\b1(?:0+|e\d)|\dths?(?: of an)?)\s*(?:[mc]?m\b|in|")')
_NOT_READ = {
    Kind.LENGTH: {"dm", "mil", "mils", "thou", "yd", "yards", "eighths", "sixteenths"},
    Kind.TIME: {"wk", "wks", "week", "weeks", "mth", "mths", "mos", "decades"},
}
_EXAMPLES = {Kind.LENGTH: "(mm)", Kind.TIME: "(years)"}


def unit_in(heading: Any, kind: Kind, name: str, usual: Unit) -> Unit:
    """The length or time unit that a heading ends with, or else `usual`. `name` is the range's.

    A heading that mentions another unit in any other way is refused.
    """
    text = _NO_UNIT.sub(" ", _RUN_ON.sub(r"\1 ", str(heading)[:200]))
    words = [word.lower() for word in _WORD.findall(text)]
    units = {unit for word in words if (unit := _mentioned(word, kind))}
    others = units - {usual}
    is_plain = len(units) == 1 and _unit(words[-1], kind) is not None
    if _NOT_READ[kind] & set(words) or _MULTIPLE.search(text) or (others and not is_plain):
        raise InputError(
            f"{name} is headed {quoted(str(heading))}, which leaves its unit in doubt. End the "
            f"heading with one unit, such as {_EXAMPLES[kind]}, and convert the values if need be."
        )
    return others.pop() if others else usual


def require_unit(heading: Any, name: str, unit: Unit) -> None:
    """For values that are always taken in this unit."""
    if unit.kind in _EXAMPLES:
        found = unit_in(heading, unit.kind, name, unit)
    else:
        remark = re.split(r"[(\[,]", str(heading)[:200], maxsplit=1)[1:]
        found = parse_unit("".join(remark)) or unit
    if found != unit and found.kind not in (Kind.NUMBER, Kind.PERCENT):
        raise InputError(
            f"{name} is headed {quoted(str(heading))}, but is taken in {unit.name}. Convert the "
            "values, and change the heading."
        )


def _unit(word: str, kind: Kind) -> Unit | None:
    unit = parse_unit(word)
    return unit if unit and unit.kind is kind else None


def _mentioned(word: str, kind: Kind) -> Unit | None:
    """As _unit, or in a loose plural such as "cms"."""
    singular = word.removesuffix("s") if len(word) > 2 else word
    return _unit(word, kind) or _unit(singular, kind)
