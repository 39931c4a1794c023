"""Writing working cells that calculate only while they are needed."""

import itertools
from collections.abc import Iterable, Mapping

from spanlife.templates.forms.live import READY_NAME, WITHOUT_NAME
from spanlife.templates.forms.sheet import Sheet, cell_at
from spanlife.templates.writing.book import absolute

WHEN_READY = f"IF({WITHOUT_NAME},{READY_NAME},FALSE)"
_LONGEST_TEXT = 250  # characters between quotes; Excel refuses a file with over 255


def text(words: str) -> str:
    """Words as a formula's text, however long they are."""
    parts = (words[i : i + _LONGEST_TEXT] for i in range(0, len(words) or 1, _LONGEST_TEXT))
    return "&".join('"' + part.replace('"', '""') + '"' for part in parts)


def positive(value: str) -> str:
    """MAX would take the largest of a whole column, so this is its form for each row."""
    return f"((ABS({value})+({value}))/2+1E-30)"


def interpolated(x: str, xs: Iterable[float], ys: Iterable[float]) -> str:
    """On straight lines between points, and level beyond them."""
    points = list(zip(xs, ys, strict=True))
    steps = (
        f"+({(y2 - y1) / (x2 - x1)!r})*(MEDIAN({x1},{x},{x2})-{x1})"
        for (x1, y1), (x2, y2) in itertools.pairwise(points)
    )
    return f"({points[0][1]}{''.join(steps)})"


class Line:
    """One labelled row of working cells, filled from the left. Each is blank unless `gate` holds.

    A formula may use {name} for an earlier cell of the row, or for one of `known`.
    """

    def __init__(
        self,
        sheet: Sheet,
        label: str,
        gate: str = WHEN_READY,
        known: Mapping[str, str] | None = None,
    ) -> None:
        self.page, self.row, self.gate = sheet.page, sheet.take(), gate
        self.cells = dict(known or {})
        self._column = 0
        self.page.put(f"A{self.row}", label, "working")

    def __getitem__(self, name: str) -> str:
        return self.cells[name]

    def add(self, name: str, formula: str, rows: int = 0) -> str:
        """Returns its address. With `rows` it is an array formula, down so many rows."""
        self._column += 1
        place = cell_at(self.row, self._column)
        if rows > 1:
            place += f":{cell_at(self.row + rows - 1, self._column)}"
        filled = formula.format_map(self.cells)
        whole = f'=IF({self.gate},{filled},"")' if self.gate else f"={filled}"
        if rows:
            self.page.array(place, whole, "working")
        else:
            self.page.formula(place, whole, "working")
        self.cells[name] = absolute(place)
        return self.cells[name]

    def named(self, name: str, formula: str) -> None:
        self.page.name(name, self.add(name, formula).replace("$", ""))
