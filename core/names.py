"""Matching names as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from spanlife.core.errors import InputError

_T = TypeVar("_T")
_LISTED = "The Help button lists them."


@lru_cache(maxsize=2048)
def name_key(text: str) -> str:
    """The name without case, spaces or punctuation: "Log-normal " and "LOGNORMAL" agree."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def nearest(text: str, names: Mapping[str, str], cutoff: float = 0.7) -> str | None:
    """The name closest to `text`, from a mapping of name keys to names, if any is close."""
    close = difflib.get_close_matches(name_key(text[:200]), names, n=1, cutoff=cutoff)
    return names[close[0]] if close else None


def did_you_mean(text: str, names: Mapping[str, str]) -> str:
    """A question that suggests the nearest name, or nothing."""
    name = nearest(text, names)
    return f" Did you mean {name}?" if name else ""


def one_of(text: str, place: str, options: Sequence[str]) -> str:
    """The option as it is properly spelled."""
    names = {name_key(option): option for option in options}
    if name_key(text) not in names:
        raise InputError(
            f"{place} is {quoted(text) if text else 'blank'}.{did_you_mean(text, names)} "
            f"Choose one of {', '.join(options)}."
        )
    return names[name_key(text)]


def look_up(name: str, known: Mapping[str, _T], kind: str) -> _T:
    """The entry of this name, however it is typed. `kind` is "function" or the like."""
    names = {name_key(each): each for each in known}
    if name_key(name) not in names:
        raise InputError(
            f"{quoted(name)} is not a Spanlife {kind}.{did_you_mean(name, names)} "
            + (f"The {kind}s are {', '.join(sorted(known))}." if len(known) < 30 else _LISTED)
        )
    return known[names[name_key(name)]]


def quoted(text: str) -> str:
    """Someone's text, shortened and on one line, for a message."""
    text = "".join(c if c.isprintable() else " " for c in text[:61]).strip()
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def listed(names: Sequence[str]) -> str:
    """The first few of someone's names, for a message."""
    more = f" and {len(names) - 3:,} more" if len(names) > 3 else ""
    return ", ".join(map(quoted, names[:3])) + more
