"""Excel's own functions and operators, as far as they act on values already worked out."""

import math
import operator
import re
import statistics
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import Any

from spanlife.templates.formulas.values import (
    Failed,
    Unsupported,
    checked,
    rank,
    to_bool,
    to_number,
    to_text,
)
from spanlife.udfs.reading.cells import Grid


def _numeric(function: Callable[..., float]) -> Callable[..., float]:
    return lambda *values: float(function(*map(to_number, values)))


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    return lambda left, right: test(rank(left, right), rank(right, left))


def _rounding(mode: str) -> Callable[..., float]:
    def rounded(value: float, digits: float) -> float:
        shifted = Decimal(f"{value:.15g}").scaleb(int(digits))
        return float(shifted.to_integral_value(mode).scaleb(-int(digits)))

    return _numeric(rounded)


def _mid(text: Any, start: Any, count: Any) -> str:
    return to_text(text)[int(to_number(start)) - 1 :][: int(to_number(count))]


def _find(part: Any, text: Any) -> float:
    if to_text(part) not in to_text(text):
        raise Failed("#VALUE!")
    return to_text(text).index(to_text(part)) + 1.0


def _not_available() -> None:
    raise Failed("#N/A")


SCALAR: dict[str, Callable[..., Any]] = {
    "+": _numeric(operator.add),
    "-": _numeric(operator.sub),
    "*": _numeric(operator.mul),
    "/": _numeric(operator.truediv),
    "^": _numeric(math.pow),
    "&": lambda left, right: to_text(to_text(left) + to_text(right)),
    "=": _comparison(operator.eq),
    "<>": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    ">": _comparison(operator.gt),
    "<=": _comparison(operator.le),
    ">=": _comparison(operator.ge),
    "ABS": _numeric(abs),
    "ERFC": _numeric(math.erfc),
    "EXP": _numeric(math.exp),
    "FALSE": lambda: False,
    "FIND": _find,
    "INT": _numeric(math.floor),
    "LEFT": lambda text, count=1.0: to_text(text)[: int(to_number(count))],
    "LN": _numeric(math.log),
    "LOG10": _numeric(math.log10),
    "MID": _mid,
    "NA": _not_available,
    "NOT": lambda value: not to_bool(value),
    "PI": lambda: math.pi,
    "POWER": _numeric(math.pow),
    "RIGHT": lambda text, count=1.0: to_text(text)[::-1][: int(to_number(count))][::-1],
    "ROUND": _rounding(ROUND_HALF_UP),
    "ROUNDDOWN": _rounding(ROUND_DOWN),
    "ROUNDUP": _rounding(ROUND_UP),
    "SQRT": _numeric(math.sqrt),
    "SUBSTITUTE": lambda text, old, new: to_text(text).replace(to_text(old), to_text(new)),
    "TRIM": lambda text: re.sub(" +", " ", to_text(text)).strip(" "),
    "TRUE": lambda: True,
}
"""Each argument is one value."""


def _numbers(arguments: tuple[Any, ...]) -> list[float]:
    """In a range only numbers count; a value given directly is converted."""
    numbers: list[float] = []
    for argument in arguments:
        if isinstance(argument, list):
            numbers += [cell for row in argument for cell in row if type(checked(cell)) is float]
        else:
            numbers.append(to_number(argument))
    return numbers


def _flat(arguments: tuple[Any, ...]) -> list[Any]:
    grids = (given if isinstance(given, list) else [[given]] for given in arguments)
    return [cell for grid in grids for row in grid for cell in row]


def _statistic(function: Callable[[list[float]], float]) -> Callable[..., float]:
    return lambda *arguments: float(function(_numbers(arguments)))


def _logical(combine: Callable[[list[bool]], bool]) -> Callable[..., bool]:
    def combined(*arguments: Any) -> bool:
        grids = [given if isinstance(given, list) else [[to_bool(given)]] for given in arguments]
        cells = [checked(cell) for grid in grids for row in grid for cell in row]
        return combine([bool(cell) for cell in cells if isinstance(cell, bool | float)])

    return combined


def _one(value: Any) -> Any:
    if isinstance(value, list) and (len(value) > 1 or len(value[0]) > 1):
        raise Unsupported("a calculation on a whole range")
    return checked(value[0][0] if isinstance(value, list) else value)


def _match(wanted: Any, among: Grid, mode: Any = 1.0) -> float:
    wanted = _one(wanted)
    if to_number(_one(mode)) or (isinstance(wanted, str) and re.search("[*?~]", wanted)):
        raise Unsupported("an approximate or wildcard look-up")
    key = rank(wanted)
    for index, cell in enumerate((cell for row in among for cell in row), 1):
        if type(cell) is type(wanted) and cell is not None and rank(cell) == key:
            return float(index)
    raise Failed("#N/A")


def _vlookup(wanted: Any, table: Grid, column: Any, approximate: Any = True) -> Any:
    row = table[int(_match(wanted, [row[:1] for row in table], approximate)) - 1]
    index = int(to_number(_one(column)))
    if not 1 <= index <= len(row):
        raise Failed("#REF!")
    return row[index - 1]


OVER_RANGES: dict[str, Callable[..., Any]] = {
    "AND": _logical(all),
    "AVERAGE": _statistic(lambda values: math.fsum(values) / len(values)),
    "COUNT": lambda *given: float(sum(type(cell) is float for cell in _flat(given))),
    "COUNTA": lambda *given: float(sum(cell is not None for cell in _flat(given))),
    "MATCH": _match,
    "MAX": _statistic(lambda values: max(values, default=0)),
    "MEDIAN": _statistic(statistics.median),
    "MIN": _statistic(lambda values: min(values, default=0)),
    "OR": _logical(any),
    "STDEV": _statistic(statistics.stdev),
    "STDEV.P": _statistic(statistics.pstdev),
    "STDEV.S": _statistic(statistics.stdev),
    "STDEVP": _statistic(statistics.pstdev),
    "SUM": _statistic(math.fsum),
    "VLOOKUP": _vlookup,
}
"""A reference arrives as a list of rows."""
