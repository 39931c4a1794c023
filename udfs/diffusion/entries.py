"""What the tables say about one design, before it is checked as a whole."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.cost.parameters import ALL_PARAMETERS
from spanlife.core.diffusion import parameters as rows
from spanlife.core.names import name_key, quoted
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Deterministic, Distribution
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column
from spanlife.udfs.reading.input_table import Table, read_table
from spanlife.udfs.reading.records import Record, Records

_ASIDES = ("note", "notes", "comment", "comments", "source", "no", "number", "id", "repair", "")


@dataclass(frozen=True)
class Entry:
    """A number as it was given. The distribution is in the solver's unit."""

    distribution: Distribution
    unit: Unit
    place: str

    @property
    def mean(self) -> float:
        return self.distribution.mean

    def show(self, value: float | None = None) -> str:
        """Its mean, or another value of its kind, in its unit."""
        return self.unit.show(self.unit.from_solver(self.mean if value is None else value), 4)


@dataclass(frozen=True)
class Entries:
    """By parameter key."""

    numbers: Mapping[str, Entry]
    words: Mapping[str, str]

    def mean(self, parameter: Parameter, otherwise: float = 0.0) -> float:
        return self.numbers[parameter.key].mean if self.has(parameter) else otherwise

    def has(self, parameter: Parameter) -> bool:
        return parameter.key in self.numbers or parameter.key in self.words

    def word(self, parameter: Parameter) -> str:
        """The first choice, unless another was made."""
        return self.words.get(parameter.key, parameter.choices[0][0])

    def __getitem__(self, parameter: Parameter) -> Entry:
        return self.numbers[parameter.key]

    def changed(self, numbers: Mapping[str, Entry]) -> "Entries":
        return replace(self, numbers={**self.numbers, **numbers})


def read_entries(inputs: Cells) -> tuple[Table, Entries]:
    table = read_table(inputs, ALL_PARAMETERS)
    label = name_key(cells.text(table.rows[rows.THICKNESS.key].raw.cells["Parameter"]))
    if ("diameter" in label or "width" in label) and rows.SHAPE.key not in table.words:
        raise InputError(
            f"{table.rows[rows.THICKNESS.key].raw.place} is a column's, but there is no Shape. "
            "Add a Shape row that reads Circular column or Square column."
        )
    numbers = {k: Entry(row.distribution, row.unit, row.raw.place) for k, row in table.rows.items()}
    return table, Entries(numbers, table.words)


def read_records(
    given: Cells, columns: Sequence[Column], name: str, example: str
) -> Sequence[Record]:
    """A column of numbers under an unknown heading is refused: it was surely meant to count."""
    if cells.is_absent(given):
        return []
    grid = cells.grid(given, name)
    records = Records(grid, columns, name, example=example)
    for index in records.unknown:
        heading = cells.text(records.header[index])
        numeric = any(type(grid[each.row - 1][index]) in (int, float) for each in records)
        if numeric and name_key(heading) not in _ASIDES:
            raise InputError(
                f"{name}: the heading {quoted(heading)} is not known. Use a name from the input "
                "table, or call the column Notes."
            )
    return records


def record_entries(
    record: Record, columns: Iterable[Parameter], base: Entries, warnings: list[str]
) -> dict[str, Entry]:
    """A record's filled cells, as means. Each keeps the scatter of the input table's row."""
    found = {}
    for column in columns:
        mean = record.optional(column)
        if mean is None:
            continue
        like = base[column].distribution if base.has(column) else Deterministic(0)
        entry = Entry(_moved(like, mean, column), record.table.units[column], record.place(column))
        warnings += record.unusual(column)
        found[column.key] = entry
    return found


def _moved(like: Distribution, mean: float, parameter: Parameter) -> Distribution:
    """A length keeps its sd, which is a matter of workmanship. The rest keep their CoV."""
    if not (like.sd and like.mean and mean):
        return Deterministic(mean)
    return like.with_mean(mean) if parameter.kind is Kind.LENGTH else like.scaled(mean / like.mean)
