"""Working out the cells of a workbook, on demand and once each."""

import math
import re
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.templates.formulas.functions import OVER_RANGES, SCALAR
from spanlife.templates.formulas.syntax import Call, Node, Reference, parse
from spanlife.templates.formulas.values import Error, Failed, Unsupported, to_bool, to_number
from spanlife.udfs.reading.cells import MAX_CELLS, Grid, as_shown, error_for, error_name
from spanlife.udfs.reading.workbook import Formula, Sheet, Workbook
from spanlife.udfs.registry import FUNCTIONS

_MAX_VISITS = 5 * MAX_CELLS
_ADDRESS = re.compile(r"[A-Z]{1,3}[0-9]+(:[A-Z]{1,3}[0-9]+)?|[A-Z]{1,3}:[A-Z]{1,3}|[0-9]+:[0-9]+")


@dataclass(frozen=True)
class Area:
    """A rectangle of cells, counted from 1."""

    sheet: Sheet
    top: int
    left: int
    bottom: int
    right: int


def address(sheet: Sheet, row: int, column: int) -> str:
    """A cell as a message names it."""
    from openpyxl.utils import get_column_letter

    return f'cell {get_column_letter(column)}{row} of sheet "{sheet.title}"'


class Calculator:
    """The values of a workbook's cells as Excel would show them after recalculating.

    `fresh` is for a workbook that Excel has this moment calculated and saved: its stored results
    stand in for formulas that Spanlife cannot recalculate.
    """

    def __init__(self, book: Workbook, fresh: Workbook | None = None) -> None:
        self.book, self.fresh = book, fresh
        self.errors: list[str] = []  # what Spanlife's functions have said so far, in order
        self.warnings: list[str] = []
        self._results: dict[tuple[str, int, int], Any] = {}
        self._started: set[tuple[str, int, int]] = set()
        self._calls: dict[tuple[str, str], Any] = {}
        self._visits = 0

    def named(self, name: str, sheet: Sheet | None = None) -> Area | None:
        """The range of a defined name, which `sheet` may define for itself; None if it is lost."""
        text = {**self.book.names, **(sheet.names if sheet else {})}.get(name.lower(), "")
        try:
            return self._area(text, sheet)
        except Unsupported:
            return None

    def values(self, area: Area) -> Grid:
        """The area's cells. An error is its name, as text."""
        size = (area.bottom - area.top + 1) * (area.right - area.left + 1)
        self._visits += size
        if size > MAX_CELLS or self._visits > _MAX_VISITS:
            raise InputError(
                f'{self.book.name}: sheet "{area.sheet.title}" spans more than the limit of '
                f"{MAX_CELLS:,} cells, or its formulas read too many. Copy the inputs, as values, "
                "to a new workbook."
            )
        return [
            [self.value(area.sheet, row, column) for column in range(area.left, area.right + 1)]
            for row in range(area.top, area.bottom + 1)
        ]

    def value(self, sheet: Sheet, row: int, column: int) -> Any:
        cell = sheet.cells.get((row, column))
        if not isinstance(cell, Formula):
            return _typed(cell)
        top, left = cell.anchor or (row, column)
        try:
            result = self._result(sheet, top, left, cell)
        except InputError:
            if self.fresh is None:
                raise
            stored = self.fresh.sheets[sheet.title.lower()].cells.get((row, column), "")
            return _typed(stored)
        if not isinstance(result, list):
            return result
        down, across = (row - top) * (len(result) > 1), (column - left) * (len(result[0]) > 1)
        inside = down < len(result) and across < len(result[0])
        return result[down][across] if inside else Error("#N/A")

    def _result(self, sheet: Sheet, row: int, column: int, formula: Formula) -> Any:
        key = sheet.title, row, column
        if key in self._results:
            return self._results[key]
        place = f"{self.book.name}, {address(sheet, row, column)}"
        if key in self._started:
            raise InputError(f"{place}: its formula refers to itself. Break the circle.")
        self._started.add(key)
        try:
            result = self._evaluate(parse(formula.text), sheet)
            if isinstance(result, Area):
                rows = self.values(result) if formula.anchor else [[self._scalar(result)]]
                result = [[0.0 if cell is None else cell for cell in row] for row in rows]
            if isinstance(result, list) and not formula.anchor:
                result = result[0][0]
        except Failed as failure:
            result = failure.error
        except (Unsupported, RecursionError) as error:
            what = error if isinstance(error, Unsupported) else "a chain of formulas so long"
            raise InputError(
                f"{place} uses {what} that Spanlife cannot recalculate, and its stored value may "
                "be out of date. Type the value in that cell instead."
            ) from None
        finally:
            self._started.discard(key)
        self._results[key] = 0.0 if result is None else result
        return self._results[key]

    def _area(self, text: str, sheet: Sheet | None) -> Area | None:
        from openpyxl.utils import range_boundaries

        title, _, cells = text.rpartition("!")
        cells = cells.replace("$", "").upper()
        if not _ADDRESS.fullmatch(cells):
            return None
        if title:
            title = title[1:-1].replace("''", "'") if title.startswith("'") else title
            sheet = self.book.sheets.get(title.lower())
        if sheet is None:
            raise Unsupported("a link to another workbook or a missing sheet")
        left, top, right, bottom = range_boundaries(cells)
        return Area(sheet, top or 1, left or 1, bottom or sheet.rows, right or sheet.columns)

    def _evaluate(self, node: Node, sheet: Sheet) -> Any:
        if isinstance(node, Call):
            return self._call(node, sheet)
        if not isinstance(node, Reference):
            return node
        if area := self._area(node.text, sheet):
            return area
        definition = {**self.book.names, **sheet.names}.get(node.text.lower())
        if "#REF!" in (definition or node.text):
            raise Failed("#REF!")
        if definition is None:
            raise Unsupported(f"a name or table, {node.text[:60]},")
        return self._evaluate(parse(f"={definition}"), sheet)

    def _scalar(self, value: Any) -> Any:
        if isinstance(value, Area) and (value.top, value.left) == (value.bottom, value.right):
            return self.value(value.sheet, value.top, value.left)
        if isinstance(value, list) and len(value) == len(value[0]) == 1:
            return value[0][0]
        if isinstance(value, Area | list):
            raise Unsupported("a calculation on a whole range")
        return value

    def _caught(self, node: Node, sheet: Sheet) -> Any:
        try:
            return self._scalar(self._evaluate(node, sheet))
        except Failed as failure:
            return failure.error

    def _call(self, call: Call, sheet: Sheet) -> Any:
        """The functions that skip an argument, catch errors or need the reference itself."""
        match call.name, call.arguments:
            case "IF", (test, *branches) if 1 <= len(branches) <= 2:
                chosen = 0 if to_bool(self._caught(test, sheet)) else 1
                return self._evaluate([*branches, False][chosen], sheet)
            case "IFERROR", (attempt, fallback):
                value = self._caught(attempt, sheet)
                return self._evaluate(fallback, sheet) if isinstance(value, Error) else value
            case "IFNA", (attempt, fallback):
                value = self._caught(attempt, sheet)
                return self._evaluate(fallback, sheet) if _is_na(value) else value
            case "ISNA", (node,):
                return _is_na(self._caught(node, sheet))
            case "ISERROR", (node,):
                return isinstance(self._caught(node, sheet), Error)
            case "ISTEXT", (node,):
                return type(self._caught(node, sheet)) is str
            case "ISNUMBER", (node,):
                return type(self._caught(node, sheet)) is float
            case "ROW", (node,) if isinstance(area := self._evaluate(node, sheet), Area):
                return float(area.top)
            case "ISFORMULA", (node,) if isinstance(area := self._evaluate(node, sheet), Area):
                return isinstance(area.sheet.cells.get((area.top, area.left)), Formula)
            case "FORMULATEXT", (node,) if isinstance(area := self._evaluate(node, sheet), Area):
                cell = area.sheet.cells.get((area.top, area.left))
                return cell.text if isinstance(cell, Formula) else Error("#N/A")
            case "SUMPRODUCT", (Call("*", (Call("ISFORMULA", (node,)), 1.0)),) if isinstance(
                area := self._evaluate(node, sheet), Area
            ):
                return float(_count_formulas(area))
            case "INDEX", (node, *at):
                source = self._evaluate(node, sheet)
                return _index(source, [int(to_number(self._caught(n, sheet))) for n in at])
        if call.name in FUNCTIONS:  # many cells may each take one entry of the same result
            key = sheet.title, repr(call)
            if key not in self._calls:
                self._calls[key] = self._apply(call, sheet)
            return self._calls[key]
        return self._apply(call, sheet)

    def _apply(self, call: Call, sheet: Sheet) -> Any:
        result: Any
        if call.name in SCALAR:
            given = [self._caught(node, sheet) for node in call.arguments]
        elif call.name in OVER_RANGES or call.name in FUNCTIONS:
            given = [self._evaluate(node, sheet) for node in call.arguments]
            given = [self.values(value) if isinstance(value, Area) else value for value in given]
        else:
            raise Unsupported(f"a function, {call.name[:60]},")
        if call.name in FUNCTIONS:
            try:
                result, warnings = FUNCTIONS[call.name].evaluate(given)
            except InputError as error:
                self.errors.append(f"{call.name}: {error}")
                raise Failed(error_for(given)) from None
            self.warnings += warnings
            return as_shown(result)
        try:
            result = (SCALAR.get(call.name) or OVER_RANGES[call.name])(*given)
        except ZeroDivisionError:
            raise Failed("#DIV/0!") from None
        except (ArithmeticError, ValueError):
            raise Failed("#NUM!") from None
        except TypeError:
            raise Unsupported(f"a form of {call.name}") from None
        if isinstance(result, float) and not math.isfinite(result):
            raise Failed("#NUM!")
        return result


def _is_na(value: Any) -> bool:
    return isinstance(value, Error) and value == "#N/A"


def _count_formulas(area: Area) -> int:
    return sum(
        area.top <= row <= area.bottom and area.left <= column <= area.right
        for (row, column), cell in area.sheet.cells.items()
        if isinstance(cell, Formula)
    )


def _typed(cell: Any) -> Any:
    return Error(cell) if isinstance(cell, str) and error_name(cell) else cell


def _index(source: Any, position: list[int]) -> Any:
    if isinstance(source, Area):
        size = source.bottom - source.top + 1, source.right - source.left + 1
    else:
        source = source if isinstance(source, list) else [[source]]
        size = len(source), len(source[0])
    if len(position) == 1:
        position = [1, *position] if size[0] == 1 else [*position, 1]
    if isinstance(source, Area) and position[:-1] == [0] and 0 < position[1] <= size[1]:
        column = source.left + position[1] - 1
        return Area(source.sheet, source.top, column, source.bottom, column)
    if isinstance(source, Area) and position[1:] == [0] and 0 < position[0] <= size[0]:
        row = source.top + position[0] - 1
        return Area(source.sheet, row, source.left, row, source.right)
    if len(position) != 2 or min(position) < 1:
        raise Unsupported("a form of INDEX")
    down, across = position[0] - 1, position[1] - 1
    if down >= size[0] or across >= size[1]:
        raise Failed("#REF!")
    if isinstance(source, list):
        return source[down][across]
    row, column = source.top + down, source.left + across
    return Area(source.sheet, row, column, row, column)
