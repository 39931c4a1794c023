"""Matching names as people type them."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache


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


def quoted(text: str) -> str:
    """Someone's text, shortened and on one line, for a message."""
    text = "".join(c if c.isprintable() else " " for c in text[:61]).strip()
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'
