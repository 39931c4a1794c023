"""The blocks of cells that a user fills in. Each `name` is a defined name: part of the format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from spanlife.core.parameters import Parameter
from spanlife.udfs.reading.headings import Column


@dataclass(frozen=True)
class Setting:
    """One cell: a choice if it has `choices`, a number if it has `limits`, and otherwise text."""

    name: str
    label: str  # with its unit: "Design life (years)"
    value: float | str | None
    hint: str = ""  # what it means, and the source of the value offered
    choices: tuple[str, ...] = ()
    limits: tuple[float, float] | None = None
    required: bool = True
    template_only: bool = False  # a bare table has none, and an older report may lack it

    @property
    def remedy(self) -> str:
        if self.choices:
            return f"Choose one of {', '.join(self.choices)}."
        return (
            f"Enter {self.limits[0]:g} to {self.limits[1]:,.10g}." if self.limits else "Fill it in."
        )


@dataclass(frozen=True)
class Settings:
    title: str
    entries: tuple[Setting, ...]
    sheet: str = ""  # the first, if blank


@dataclass(frozen=True)
class InputTable:
    """Rows of Parameter, Unit, Distribution, Mean, Std dev, Lower, Upper and Source."""

    name: str
    title: str
    parameters: tuple[Parameter, ...]
    rows: Sequence[Sequence[Any]]  # with no header; the first cell is a parameter's label
    note: str = ""
    sheet: str = ""
    own_rows: int = 0  # rows to leave free, if the form's `own_cells` writes the table
    published: Mapping[str, str] = field(default_factory=dict)  # formulas for words, by label
    typed_in: str = ""  # the name of the table in which its values are typed, if that is another
    may_lack: bool = False  # a workbook of an earlier format has none


@dataclass(frozen=True)
class Computed:
    """A column of results beside a DataTable. In `formula`, {row} is the row's number."""

    heading: str
    formula: str
    format: str = ""  # "@" for text
    width: float = 14


@dataclass(frozen=True)
class DataTable:
    """One record a row, for udfs.reading.records.Records to read.

    `columns` gives the headings, each with a drop-down of its units; a plain string is a heading
    as it stands. On the first sheet there is room for eight columns; name a `sheet` for more.
    """

    name: str
    title: str
    columns: Sequence[Column | str]
    rows: Sequence[Sequence[Any]]
    size: int  # rows offered, filled and blank
    note: str = ""
    sheet: str = ""
    choices: Mapping[int, Sequence[str]] = field(default_factory=dict)  # by column, from 0
    as_text: tuple[int, ...] = ()  # columns where Excel must not take 1-2 for a date
    computed: tuple[Computed, ...] = ()
    narrow: bool = False  # a grid of single digits
    required: bool = False
    kept_columns: int = 0  # how many of them a clean template keeps; the rest are the example
    widths: Sequence[float] = ()  # in characters, where its rows are no guide
    may_lack: bool = False  # a workbook of an earlier format has none
    colours: Sequence[tuple[str, str]] = ()  # a test of {cell}, and the highlight that it gives


Block: TypeAlias = Settings | InputTable | DataTable


def end_name(table: DataTable) -> str:
    """The note beneath a table. If it has been overwritten, the data run past the table's end."""
    return f"{table.name}_end"


EXAMPLE_MARK = "Example"  # how the Source of an example's row starts
END_NOTE = "For more rows, insert them above the grey line."
