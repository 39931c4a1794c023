"""Telling that a workbook still holds the example that it came with, on the sheet and in a run."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from spanlife.core.parameters import Parameter
from spanlife.core.verdict import Unsettled
from spanlife.templates.forms.entries import Entries
from spanlife.templates.forms.goal import cell_of
from spanlife.templates.forms.inputs import EXAMPLE_MARK, Block, InputTable
from spanlife.udfs.reading import cells

Rows = Sequence[Sequence[Any]]
EXAMPLE_LEFT = "Replace or clear the made-up example on: {}."
UNCONFIRMED = (
    "These still hold example values: {}. Enter this project's, or type over their Source to "
    "confirm them."
)
NOT_JUDGED = "These are the template's examples, and are not judged."
_TELLING = 6  # so many numbers in a row are not the example's by chance


@dataclass(frozen=True)
class Example:
    """`formula` and `remains` both say whether it is still there. `warning` takes the labels.

    The whole answer rests on one that is `decisive`, so that a fail is doubtful too.
    """

    label: str
    formula: str
    remains: Callable[[Entries], bool]
    warning: str = EXAMPLE_LEFT
    decisive: bool = False

    def only_if(self, formula: str, applies: Callable[[Entries], bool]) -> "Example":
        """For an example that plays a part only with certain other entries."""
        return replace(
            self,
            formula=f"AND({formula},{self.formula})",
            remains=lambda entries: applies(entries) and self.remains(entries),
        )


def _total(rows: Rows) -> float:
    """The sum of a table's numbers, as a sheet's SUM gives it."""
    return round(sum(c for row in rows for c in row if type(c) in (int, float)), 6)


def _near(formula: str, values: Iterable[float]) -> str:
    return "OR(" + ",".join(f"ABS({formula}-{each!r})<1E-6" for each in sorted({*values})) + ")"


def untouched(label: str, name: str, *versions: Rows) -> Example:
    """A table known by its sum. There is a version for each system of units."""
    totals = {_total(rows) for rows in versions}
    formula = _near(f"SUM({name})", totals)
    return Example(label, formula, lambda entries: _total(entries.table(name)) in totals)


def whole_table(label: str, name: str, *versions: Rows, decisive: bool = False) -> Example:
    """As `untouched`, but a run also knows a long row that is left over."""
    whole = untouched(label, name, *versions)
    telling = {
        tuple(row)
        for rows in versions
        for row in rows
        if sum(type(cell) in (int, float) for cell in row) >= _TELLING
    }

    def remains(entries: Entries) -> bool:
        return whole.remains(entries) or any(tuple(row) in telling for row in entries.table(name))

    return replace(whole, remains=remains, decisive=decisive)


def named_rows(label: str, name: str, *versions: Rows, decisive: bool = False) -> Example:
    """Known by any one row that has an example's name and the sum of its numbers."""
    totals: dict[str, set[float]] = {}
    for rows in versions:
        for first, row in {row[0]: row for row in reversed(rows)}.items():
            totals.setdefault(first, set()).add(_total([row]))
    tests = (
        _near(f'SUM(INDEX({name},MATCH("{first}",INDEX({name},0,1),0),0))', sums)
        for first, sums in totals.items()
    )

    def remains(entries: Entries) -> bool:
        return any(_total([row]) in totals.get(row[0], ()) for row in entries.table(name))

    formula = "OR(" + ",".join(f"IFERROR({test},FALSE)" for test in tests) + ")"
    return Example(label, formula, remains, decisive=decisive)


def settings(label: str, values: dict[str, float], warning: str = EXAMPLE_LEFT) -> Example:
    """Known by all of these settings together."""
    return Example(
        label,
        "AND(" + ",".join(f"{name}={value!r}" for name, value in values.items()) + ")",
        lambda entries: all(entries.settings[name] == value for name, value in values.items()),
        warning,
    )


def input_row(
    inputs: Callable[[str], Sequence[Block]], parameter: Parameter, name: str = "input_table"
) -> Example:
    """A row of the input table that has its example's Mean, and a Source that still says so."""
    means = list[float]()
    for system in ("US", "SI"):
        table = next(b for b in inputs(system) if isinstance(b, InputTable) and b.name == name)
        means += [row[3] for row in table.rows if row[0] == parameter.label]

    def is_example(row: Sequence[Any]) -> bool:
        numbers = [cell for cell in row if type(cell) is float]
        return (
            row[0] == parameter.label
            and any(cells.text(cell).startswith(EXAMPLE_MARK) for cell in row)
            and any(math.isclose(first, mean) for first in numbers[:1] for mean in means)
        )

    mean, source = (cell_of(name, parameter, column) for column in ("Mean", "Source"))
    is_marked = f'LEFT({source},{len(EXAMPLE_MARK)})="{EXAMPLE_MARK}"'
    formula = f"IFERROR(AND({is_marked},{_near(mean, means)}),FALSE)"
    return Example(
        parameter.label,
        formula,
        lambda entries: any(map(is_example, entries.table(name))),
        UNCONFIRMED,
    )


def any_of(label: str, parts: Sequence[Example]) -> Example:
    formula = "OR(" + ",".join(each.formula for each in parts) + ")"
    return Example(label, formula, lambda entries: any(each.remains(entries) for each in parts))


def by_warning(examples: Iterable[Example]) -> dict[str, list[Example]]:
    groups: dict[str, list[Example]] = {}
    for example in examples:
        groups.setdefault(example.warning, []).append(example)
    return groups


def example_warnings(examples: Iterable[Example], entries: Entries) -> Iterator[str]:
    for words, left in by_warning(each for each in examples if each.remains(entries)).items():
        warning = words.format(", ".join(each.label for each in left))
        yield Unsettled(warning) if any(each.decisive for each in left) else warning
