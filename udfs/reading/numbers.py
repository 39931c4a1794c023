"""The one parser of a number, as people type it: 2.5, "2 1/2", "3,100", "1.5%" or "50 mm"."""

import datetime
import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.units import Kind, Unit, parse_unit
from spanlife.udfs.reading import cells

Limits: TypeAlias = tuple[float, float]

PERCENTS = (Kind.PERCENT, Kind.OF_BINDER, Kind.OF_CONCRETE)
_LONGEST = 100
_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?")
_DIGITS = re.compile(r"[0-9]{1,9}(\.[0-9]{1,20})?")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}({re.escape(mark)}[0-9]{{3}})+") for mark in ",."
}
_FRACTION = re.compile(r"(?:([1-9][0-9]?)(?: +| ?- ?))?([0-9]{1,2})[/⁄](2|4|8|16|32)")
_ONE_SIGN_FRACTION = re.compile("(?<=[0-9])(?=[¼½¾⅛⅜⅝⅞])")
_WITH_UNIT = re.compile(
    r"""([^a-z%"µ]*?[0-9.¼½¾⅛⅜⅝⅞](?:e[-+−]?[0-9]+)?)\s*"""
    r"""((?!e[-+−]?[0-9]|[x×]|'[0-9])[a-z%"”″'µμ°#].*)""",
    re.IGNORECASE,
)


def split_unit(cell: Any) -> tuple[Any, str]:
    """A cell's number, and what follows it: "2 1/2 in" gives "2 1/2" and "in"."""
    if not isinstance(cell, str) or len(cell) > _LONGEST:
        return cell, ""
    match = _WITH_UNIT.fullmatch(cells.text(cell))
    return (match[1], match[2]) if match else (cell, "")


def decimal_mark(values: Iterable[Any]) -> str | None:
    """The decimal mark that the text among these cells plainly uses, or None if they do not say."""
    marks = set()
    for cell in values:
        for mark in ",." if isinstance(cell, str) else "":
            if mark in cell and mark not in marks:
                plain = cells.text(split_unit(cell)[0]).lower().lstrip("<")
                if _PLAIN.fullmatch(plain.replace(mark, ".")) and not _GROUPED[mark].fullmatch(
                    plain
                ):
                    marks.add(mark)
    return marks.pop() if len(marks) == 1 else None


def is_plain_number(cell: Any) -> bool:
    """Whether it needs no more reading. Excel's errors may come as large negative numbers."""
    return type(cell) in (float, int) and -1e9 < cell < 1e300


def _is_digits(cell: Any, mark: str | None) -> bool:
    """Most of a CSV file is text such as "12.5", which can mean only one thing."""
    return type(cell) is str and mark != "," and bool(_DIGITS.fullmatch(cell))


def read_number(
    cell: Any, place: str, mark: str | None = None, plausible: Limits | None = None
) -> float:
    """A cell as a finite number.

    "3,100" is 3100 where the decimal `mark` of its neighbours or the `plausible` range says so.
    """
    if is_plain_number(cell) or _is_digits(cell, mark):
        return float(cell)
    cells.refuse_error(cell, place)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(f"{place} is a date or time. Format the cell as a number and retype it.")
    if isinstance(cell, str):
        cell = _parse(cell, place, mark, plausible)
    elif isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
        raise InputError(f"{place} is {quoted(str(cell))}, not a number. Enter a number.")
    try:
        value = float(cell)
    except (OverflowError, ValueError):
        value = math.inf
    if not abs(value) < 1e300:
        raise InputError(f"{place} is not a finite number. Enter an ordinary number.")
    return value


def read_quantity(
    cell: Any,
    place: str,
    unit: Unit | None,
    mark: str | None = None,
    plausible: Limits | None = None,
    unit_of: Callable[[str], Unit | None] = parse_unit,
) -> float:
    """A number in `unit`, from a cell that may have a unit of its own, which is then converted.

    A pure number takes a % sign if it can be at most 1, so that "3%" is 0.03.
    """
    if _is_digits(cell, mark):
        return float(cell)
    number, written = split_unit(cell)
    own = unit_of(written) if written and unit else None
    if own is None or unit is None:
        return read_number(cell, place, mark, plausible)
    value = read_number(number, place, mark, plausible)
    if own.name == unit.name or (own.name == "%" and "%" in unit.name):
        return value
    if own.name == "%" and not unit.name and plausible and plausible[1] <= 1:
        return value / 100
    # A temperature could be a level or a difference, and chloride's scale may rest on other rows.
    if own.kind is unit.kind and unit.kind not in (Kind.TEMPERATURE, *PERCENTS):
        return value * own.scale / unit.scale
    expected = f"in {unit.name}" if unit.name else "as a plain number"
    raise InputError(f"{place} is {quoted(cell)}, which is in another unit. Enter it {expected}.")


def is_fraction(text: str) -> bool:
    return _fraction(_normalised(text)) is not None


def _fraction(plain: str) -> float | None:
    match = _FRACTION.fullmatch(plain)
    if not match or (match[1] and int(match[2]) >= int(match[3])):
        return None
    return int(match[1] or 0) + int(match[2]) / int(match[3])


def _normalised(cell: str) -> str:
    plain = cells.text(cell if len(cell.strip()) <= _LONGEST else "?").lstrip("'").lower()
    # An exponent first, since normalising would flatten 10⁻⁹ and turn 10² into 102.
    plain = re.sub(r"\s*[x×*]\s*10(\^|\*\*|(?=[⁻⁰¹²³⁴-⁹]))", "e", plain)
    if "e" in plain or not re.search("[⁰¹²³⁴-⁹]", plain):
        plain = unicodedata.normalize("NFKC", _ONE_SIGN_FRACTION.sub(" ", plain))
    plain = re.sub("[−–]", "-", plain)
    return re.sub(r"(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))", "", plain)


def _parse(cell: str, place: str, mark: str | None, plausible: Limits | None) -> float:
    plain = _normalised(cell)
    if (fraction := _fraction(plain)) is not None:
        return fraction
    if "," in plain and "." in plain:
        grouping = "," if plain.rfind(",") < plain.rfind(".") else "."
        whole = plain.rpartition("." if grouping == "," else ",")[0]
        plain = plain.replace(grouping, "") if _GROUPED[grouping].fullmatch(whole) else "?"
    elif _GROUPED[","].fullmatch(plain) and plain.count(",") > 1:
        plain = plain.replace(",", "")
    elif _GROUPED["." if mark == "," else ","].fullmatch(plain):
        return _thousands(plain, f"{place} is {quoted(cell)}", mark, plausible)
    plain = plain.replace(",", ".")
    if not _PLAIN.fullmatch(plain):
        raise InputError(f"{place} is {quoted(cell)}, not a number. Enter the number alone.")
    return float(plain)


def _thousands(plain: str, what: str, mark: str | None, plausible: Limits | None) -> float:
    """For a number such as 3,100, whose separator is not known to be the decimal mark."""
    whole, decimal = re.sub("[,.]", "", plain), plain.replace(",", ".")
    low, high = plausible or (-math.inf, math.inf)
    is_settled = mark or decimal.count(".") > 1 or not low <= float(decimal) <= high
    if is_settled and low <= float(whole) <= high:
        return float(whole)
    raise InputError(
        f"{what}, which could mean {whole} or {decimal}. Type it with no thousands separator, and "
        "use one decimal mark throughout."
    )
