"""What a sheet shows: formulas in a template, and values in a report."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, ROUND_UP, Decimal
from typing import Any, Literal

from spanlife.core import __version__
from spanlife.core.verdict import Verdict
from spanlife.templates.writing.book import Book
from spanlife.templates.writing.charts import Look
from spanlife.templates.writing.frame import verdict_json
from spanlife.templates.writing.styles import POSITIVE, PROBABILITY


class Formula(str):
    """A formula, with no "=". Any other string is written as text. {row} is the cell's row."""


@dataclass(frozen=True)
class Result:
    """A headline number, or words where there is none. Its cell is named result_<key>.

    One that is always words has the format "@".
    """

    key: str
    label: str
    value: float | str
    unit: str = ""
    format: str = "0.000"  # Excel's: 0.0, #,##0, $#,##0, 0.0%, 0.00E+00, General or PROBABILITY
    safe_side: Literal["up", "down", ""] = ""  # in General, to four significant digits
    cell: str = ""  # in place of the key in its cell's name

    @property
    def cell_name(self) -> str:
        return f"result_{self.cell or self.key}"

    @property
    def decimals(self) -> int:
        return _decimals(self.format)

    @property
    def shown(self) -> float | str:
        """Its value or its formula, rounded to the safe side."""
        if not isinstance(self.value, Formula) or not self.safe_side:
            return self.rounded
        places = f"3-INT(LOG10({self.value}))" if self.format == "General" else self.decimals
        rounded = f"ROUND{self.safe_side.upper()}({self.value},{places})"
        return Formula(f"IF(ISNUMBER({self.value}),{rounded},{self.value})")

    @property
    def rounded(self) -> float | str:
        if isinstance(self.value, str) or not self.safe_side:
            return self.value
        mode = ROUND_UP if self.safe_side == "up" else ROUND_DOWN
        exact = Decimal(f"{self.value:.15g}")
        places = 3 - exact.adjusted() if self.format == "General" else self.decimals
        return float(exact.quantize(Decimal(1).scaleb(-places), mode))


@dataclass(frozen=True)
class Table:
    """`sheet` is "" for the first sheet (eight columns at most), or the title of another.

    A table that only feeds charts is `working`: it is kept off the printed first sheet.
    """

    name: str
    title: str
    header: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    formats: Sequence[str] = ()  # by column, the last repeating; "@" is text, set to the left
    note: str = ""
    sheet: str = ""
    working: bool = False
    spans: Sequence[int] = ()  # on the first sheet, how many of its columns each column takes
    leading: bool = False  # stands just under the headline results, above the inputs
    points_name: str = ""  # a defined name for its first two columns, with no header
    lines: int = 1  # of text, that each row has room for if its cells are formulas
    shaded: bool = False  # darker for larger numbers, past the first column
    least_width: float = 0  # of a column on another sheet, where formulas give long words

    def format(self, column: int) -> str:
        return self.formats[min(column, len(self.formats) - 1)] if self.formats else "General"


@dataclass(frozen=True)
class Series:
    """Column `y` of a table against its column `x`, both counted from 0."""

    table: str
    y: int
    x: int = 0
    look: Look = "line"
    label: str = ""  # the column's heading, if blank
    rows: tuple[int, int] | None = None  # a slice of the table's rows
    colour: int | None = None  # its place in the list of colours, where that has a meaning


@dataclass(frozen=True)
class Chart:
    """For bars and columns, `x` is the axis of the labels. `description` is the alt text."""

    title: str
    x_title: str
    y_title: str
    description: str
    series: Sequence[Series]
    kind: Literal["xy", "bar", "column", "stacked bar", "stacked column", "tornado"] = "xy"
    x_axis: Mapping[str, Any] = field(default_factory=dict)  # XlsxWriter's: min, log_base…
    y_axis: Mapping[str, Any] = field(default_factory=dict)
    keyed: bool = False  # cells stand for its legend, which would list the series not in use
    units: str = ""  # a formula for words under it, where the axes' units are the user's choice
    leading: bool = False  # in the PDF's summary


@dataclass(frozen=True)
class Display:
    """The first chart stands beside the results, and the others two abreast further down.

    In a template the verdict is a formula. In a report, plain words are a finding with no goal.
    `advice` says what to do about it.
    """

    verdict: str | Verdict
    results: Sequence[Result]
    tables: Sequence[Table] = ()
    charts: Sequence[Chart] = ()
    more_sheets: Callable[[Book], None] | None = None  # for what is neither table nor chart
    advice: str = ""


@dataclass(frozen=True)
class Findings(Display):
    """What a run comes to. `method` holds labelled paragraphs: Model, Limits, Numerical error.

    `basis` holds more of them, on what the design is to meet and what is assumed. Of a list to
    choose from, the PDF prints only the `rows_in_use`, by their names.
    """

    warnings: tuple[str, ...] = ()
    method: Sequence[tuple[str, str]] = ()
    data: Mapping[str, Any] = field(default_factory=dict)  # more keys for the JSON
    basis: Sequence[tuple[str, str]] = ()
    rows_in_use: Mapping[str, Collection[str]] = field(default_factory=dict)

    @property
    def judged(self) -> Verdict:
        """The verdict, given every warning."""
        verdict = self.verdict if isinstance(self.verdict, Verdict) else Verdict(self.verdict)
        return verdict.given(self.warnings)

    def summary(self) -> list[str]:
        """The verdict and the results, a line each, then the first sheet's tables."""
        width = max((len(result.label) for result in self.results), default=0) + 3
        lines = [self.judged.words, *filter(None, [self.advice])]
        for result in self.results:
            unit = "" if isinstance(result.value, str) else result.unit
            joint = " × " if unit[:1].isdigit() else " "
            value = f"{shown(result.rounded, result.format)}{joint}{unit}"
            lines.append(f"  {result.label + ':':{width}}{value}".rstrip())
        for table in self.tables:
            if not table.sheet and not table.working:
                lines += [table.title, *_aligned(table)]
        return lines

    def as_json(self) -> dict[str, Any]:
        """A result that is no number is null, and its note says why."""
        keys: dict[str, Any] = verdict_json(self.judged)
        keys |= {"advice": self.advice} if self.advice else {}
        for result in self.results:
            if result.format == "@":
                keys[result.key] = result.value
                continue
            words = isinstance(result.value, str)
            keys[result.key] = None if words else float(result.value)
            keys |= {f"{result.key}_note": result.value} if words else {}
            keys |= {f"{result.key}_unit": result.unit} if result.unit else {}
        return {**keys, **self.data, "version": __version__}


def _decimals(number_format: str) -> int:
    match = re.search(r"\.(0+)", number_format)
    return len(match[1]) if match else 0


def shown(value: Any, number_format: str) -> str:
    """A value as text, much as a cell with this format shows it."""
    if value is None or isinstance(value, str):
        return "".join(c if c.isprintable() else " " for c in value or "")
    if number_format == PROBABILITY:
        return f"{value:.2%}" if value >= 1e-4 or not value else f"{value:.1e}"
    if number_format == POSITIVE:
        return f"{value:.3f}" if value >= 1e-3 or not value else f"{value:.2e}"
    if "0" not in number_format or number_format.endswith("#"):
        return f"{value:.6g}"
    kind = "%" if "%" in number_format else "e" if "E" in number_format else "f"
    grouping, currency = (sign if sign in number_format else "" for sign in ",$")
    return f"{currency}{value:{grouping}.{_decimals(number_format)}{kind}}"


def _aligned(table: Table) -> list[str]:
    rows = [[shown(cell, "General") for cell in table.header]]
    rows += [[shown(cell, table.format(i)) for i, cell in enumerate(row)] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = ["<" if table.format(i) == "@" else ">" for i in range(len(widths))]
    return [
        "".join(f"  {c:{s}{w}}" for c, s, w in zip(row, sides, widths, strict=True)).rstrip()
        for row in rows
    ]
