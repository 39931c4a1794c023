"""The one parser of a heading or a row's label: what it names, and in which unit."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple, TypeAlias

from spanlife.core import InputError
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit, parse_unit
from spanlife.udfs.reading import cells

_LONGEST = 200
_WIDE_BRACKETS = str.maketrans("（）［］｛｝【】{}<>", "()()()()()()")
_RUN_ON = re.compile(r"(?i)(depth|cover|chloride)(?=(?:mm|cm|inch|inches|in|ppm|pct)\b)|(\w)(?=%)")
_NUMBERING = re.compile("(no|number|num|id|name|label)$")
_DERIVED = (
    "initial|background|baseline|threshold|critical|limit|sd|std|dev|deviation|error|max|min|"
    "maximum|minimum|fit|fitted|predicted|residual"
)
# A long heading with one of these is about something else: "Initial chloride", "Crack depth".
_OTHER_MEANING = re.compile(
    rf"\b({_DERIVED}|design|specified|required|nominal|crack|tensile|flexural|splitting|"
    r"carbonation|penetration|rebar|bar|steel|cover|slab|overlay|diffusion|cure|curing|start|flag|"
    r"log|(?<!from )(?<!below )(?<!top )(?<!the )surface|cement|binder)\b"
)
# Words that only look like units: "Depth in the core", "of a layer", "Cover meter readings".
_NO_UNIT = re.compile(r"(?i)(?<=[a-z])[ _](?:in|a)[ _](?=[a-z])|(?<=cover)[ -]?met(?:er|re)")
_SCALED = re.compile(
    r'(?i)(?:[./^-]\d+|\b1(?:0+|e\d)|\dths?(?: of an)?)\s*(?:[mc]?m\b|in|")|[x×*/]\s*(?:0\.\d|10)'
    r"|\b(?:dm|thou|yards|(?:ten|hundred|eigh|sixteen)ths|wks?|weeks?|mths?|mos|decades)\b"
)
_EXAMPLES = {Kind.LENGTH: "(mm)", Kind.TIME: "(years)"}


@dataclass(frozen=True, eq=False)
class TextColumn:
    """A column of names or choices. A column of numbers is a Parameter."""

    key: str
    label: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    in_years: bool = False  # its reader takes every number as years
    fallbacks: tuple[str, ...] = ()  # names that count only where no column has a plainer one
    takes_remark: bool = True  # as in "Mix (lab's name)"


Column: TypeAlias = Parameter | TextColumn


class Named(NamedTuple):
    """What a heading names. `unit` is as written; a lower `rank` is a plainer name."""

    column: Column
    unit: str = ""
    rank: int = 0


def heading(column: Column, system: str) -> str:
    """The heading that a template gives a column."""
    unit = column.units[system == "SI"] if isinstance(column, Parameter) else ""
    return f"{column.label} ({unit})" if unit else column.label


def is_heading(cell: Any) -> bool:
    """Words, as opposed to a value, with or without a unit, or a way of saying there is none."""
    text = cells.text(cell) if isinstance(cell, str) else ""
    if cells.is_not_given(text) or cells.is_undetected(text) or cells.error_name(text):
        return False
    starts_as_words = re.match(
        r"[(\[%\s]*[^\W\d_¼½¾⅛⅜⅝⅞]|(19|20)\d\d[ _]?[a-zA-Z]{4}|\d+-day", text
    )
    return bool(starts_as_words) and text.upper() != "N"


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way of reading a heading as a label and a remark, the longest remark first."""
    text = _RUN_ON.sub(r"\1\2 ", text[:_LONGEST].translate(_WIDE_BRACKETS))
    for cut in re.finditer(r"[\s_/:,;(\[-]", text):
        remark = text[cut.end() :].replace("_", " ").strip()
        if cut[0] in "([":
            remark = re.sub(r"[)\]]$", "", remark)
        yield text[: cut.start()], remark
        yield text[: cut.start()], remark.removeprefix("in ")
    for group in re.finditer(r"[(\[]([^()\[\]]*)[)\]]", text):
        yield f"{text[: group.start()]} {text[group.end() :]}", group[1]


def split_heading(text: str, unit_of: Callable[[str], Unit | None]) -> tuple[str, str]:
    """The label and the unit as written, which is "" if `unit_of` knows none in the heading."""
    for label, remark in _splits(text):
        if (unit := unit_of(remark)) and unit.name and not re.match(r"(?i)cl\b", remark):
            return label, remark
    return text, ""


@lru_cache(maxsize=1024)
def label_key(label: str) -> str:
    """As name_key, with what the sources vary left out."""
    key = name_key(label).replace("ageing", "aging")
    return re.sub("(?<=chloride)(content|concentration)$", "", key)


@cache
def _names(columns: tuple[Column, ...]) -> dict[str, Named]:
    names: dict[str, Named] = {}
    for column in columns:
        for name in (column.label, *column.aliases):
            names.setdefault(label_key(name), Named(column))
    for column in columns:
        for rank, name in enumerate(getattr(column, "fallbacks", ()), 1):
            names.setdefault(label_key(name), Named(column, "", rank))
    return names


def identify(cell: Any, columns: tuple[Column, ...]) -> Named | None:
    """The column that a heading names by its label or an alias.

    A remark in brackets or after a comma comes back as the unit, even if it is none.
    """
    return _identify(cell, columns) if isinstance(cell, str) and len(cell) <= _LONGEST else None


@lru_cache(maxsize=4096)
def _identify(cell: str, columns: tuple[Column, ...]) -> Named | None:
    text, names = cells.text(cell), _names(columns)
    label, *rest = re.split(r"[,(\[]", text.translate(_WIDE_BRACKETS), maxsplit=1)
    remark = re.sub(r"[)\]]$", "", "".join(rest).strip())
    named = names.get(label_key(label)) if rest else None
    if named and getattr(named.column, "takes_remark", True):
        is_unit = isinstance(named.column, Parameter) and named.column.fitting_unit(remark)
        if is_unit or label_key(text) not in names:
            return named._replace(unit=remark)
    if named := names.get(label_key(text)):
        return named._replace(unit="%" if text.endswith("%") else "")
    named = names.get(_NUMBERING.sub("", label_key(text)))
    if named and isinstance(named.column, TextColumn) and named.column.takes_remark:
        return named._replace(rank=named.rank + 1)
    for label, remark in _splits(text):
        named = names.get(label_key(label))
        if named and isinstance(named.column, Parameter) and named.column.fitting_unit(remark):
            return named._replace(unit=remark)
    return None


@lru_cache(maxsize=4096)
def long_heading(text: str, column: Parameter) -> Named | None:
    """The column, if a heading such as "Acid-soluble chloride, ppm" has its name among others."""
    label, unit = split_heading(text, column.fitting_unit)
    words = _words(label)
    for name in map(_words, (column.label, *column.aliases)):
        if len(name.strip()) > 2 and name in words:
            is_other = _OTHER_MEANING.search(words.replace(name, " "))
            has_stray_unit = not unit and re.search(r"[(\[%]", label)
            if not (is_other or has_stray_unit or _is_in_doubt(text, label, column.unit(unit))):
                return Named(column, unit)
    return None


def is_derived(text: str) -> bool:
    """Whether a column beside some measurements holds a limit, or a statistic of them."""
    return bool(re.search(rf"\b({_DERIVED}|mean|average|avg)\b", _words(text)))


def _words(label: str) -> str:
    words = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", label).casefold())
    return f" {' '.join('chloride' if w in ('cl', 'chlorides') else w for w in words)} "


def _is_in_doubt(text: str, label: str, unit: Unit | None) -> bool:
    """Whether the values may be scaled, or the label mentions a unit besides the one taken."""
    for word in re.findall(r'[^\W\d_]+|"', _NO_UNIT.sub(" ", label).lower()):
        other = parse_unit(word) or (parse_unit(word[:-1]) if word[2:].endswith("s") else None)
        if other and unit and other.kind is unit.kind in _EXAMPLES and other != unit:
            return True
    return bool(_SCALED.search(text))


def unit_in(cell: Any, name: str, usual: Unit) -> Unit:
    """The length or time unit in the heading of a bare range, or else `usual`.

    `name` is the range's. A heading that mentions another unit in any other way is refused.
    """

    def of_its_kind(text: str) -> Unit | None:
        unit = parse_unit(text)
        return unit if unit and unit.kind is usual.kind else None

    text = str(cell)[:_LONGEST]
    label, written = split_heading(text, of_its_kind)
    unit = of_its_kind(written) or usual
    if _is_in_doubt(text, label, unit):
        raise InputError(
            f"{name} is headed {quoted(text)}, which leaves its unit in doubt. End the heading "
            f"with one unit, such as {_EXAMPLES[usual.kind]}, and convert the values if need be."
        )
    return unit


def require_unit(cell: Any, name: str, unit: Unit) -> None:
    """For values that are always taken in this unit."""
    if unit.kind in _EXAMPLES:
        written = unit_in(cell, name, unit)
    else:
        written = parse_unit(split_heading(str(cell), parse_unit)[1]) or unit
    if written != unit and written.kind not in (Kind.NUMBER, Kind.PERCENT):
        raise InputError(
            f"{name} is headed {quoted(str(cell))}, but is taken in {unit.name}. Convert the "
            "values, and change the heading."
        )
