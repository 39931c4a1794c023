"""What a formula can come to, and Excel's rules for turning one kind of value into another."""

import re
from typing import Any

_NUMBER = re.compile(r" *[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)? *")
_LONGEST_TEXT = 32767


class Error(str):
    """An error value such as #N/A. Being text too, it reads as an error cell to any function."""


class Failed(Exception):
    """Carries an error value out of a formula, unless IFERROR or the like stops it."""

    def __init__(self, name: str) -> None:
        self.error = Error(name)


class Unsupported(Exception):
    """Something that Excel could calculate but Spanlife cannot. No formula can catch this."""


def checked(value: Any) -> Any:
    if isinstance(value, Error):
        raise Failed(value)
    return value


def to_number(value: Any) -> float:
    if checked(value) is None:
        return 0.0
    if isinstance(value, float | bool) or (isinstance(value, str) and _NUMBER.fullmatch(value)):
        return float(value)
    if isinstance(value, str) and not re.search("[0-9]", value):
        raise Failed("#VALUE!")
    raise Unsupported("arithmetic on a date, or on text whose meaning depends on the locale,")


def to_text(value: Any) -> str:
    if isinstance(checked(value), bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}".upper()
    text = "" if value is None else str(value)
    if len(text) > _LONGEST_TEXT:
        raise Failed("#VALUE!")
    return text


def to_bool(value: Any) -> bool:
    if isinstance(checked(value), str):
        raise Failed("#VALUE!")
    return bool(value)


def rank(value: Any, other: Any = None) -> tuple[int, Any]:
    """A sort key in Excel's order: numbers, then text in any case, then TRUE and FALSE."""
    if checked(value) is None:
        value = type(other)() if isinstance(other, str | bool) else 0.0
    if isinstance(value, bool):
        return 2, value
    if isinstance(value, float):
        return 0, float(f"{value:.15g}")
    return 1, str(value).lower()
