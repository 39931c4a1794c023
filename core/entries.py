"""A model's inputs as someone stated them: each with its unit, and the place that names it.

Doubts are worked out on these, so that they speak in the user's units and of the user's rows.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Self, TypeVar

from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Beta, Distribution, Uniform
from spanlife.core.units import Unit

_T = TypeVar("_T")


class Statement(NamedTuple):
    """What a row says, in the row's own unit. A number that it leaves out is None."""

    name: str  # of the distribution; "" if it gives none
    mean: Any  # None only until the statement is checked
    sd: float | None = None
    lower: float | None = None
    upper: float | None = None


@dataclass(frozen=True)
class Entry:
    """One input. `distribution` is in the solver's unit, and `unit` converts to that."""

    parameter: Parameter
    distribution: Distribution
    unit: Unit
    place: str
    stated: Statement
    source: str = ""
    row: int = 0  # on its sheet, if it has one
    by_cov: bool = False  # its scatter was given as a CoV

    @classmethod
    def of(
        cls,
        parameter: Parameter,
        given: Distribution,
        unit: Unit,
        place: str = "",
        source: str = "",
    ) -> "Entry":
        """For an input that was worked out, and not typed."""
        ends = (given.lower, given.upper) if isinstance(given, Beta | Uniform) else ()
        numbers = unit.from_solver(given.mean), given.sd / unit.scale or None
        stated = Statement(type(given).__name__, *numbers, *map(unit.from_solver, ends))
        return cls(parameter, given, unit, place or parameter.label, stated, source)

    @property
    def mean(self) -> float:
        return self.distribution.mean

    def show(self, value: float | None = None, digits: int = 4) -> str:
        """Its mean, or another value of its kind, in its unit."""
        return self.unit.show(self.unit.from_solver(self.mean if value is None else value), digits)

    def as_row(self, source: str | None = None) -> list[Any]:
        """As a row of an input table with a Source column."""
        source = self.source if source is None else source
        stated = (float(each) if type(each) is int else each for each in self.stated)
        return [self.parameter.label, self.unit.name or None, *stated, source or None]


@dataclass(frozen=True)
class Entries:
    """By parameter key. `words` are of the rows that hold a choice."""

    rows: Mapping[str, Entry]
    words: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def __getitem__(self, parameter: Parameter) -> Entry:
        return self.rows[parameter.key]

    def has(self, parameter: Parameter) -> bool:
        return parameter.key in self.rows or parameter.key in self.words

    def mean(self, parameter: Parameter, otherwise: float = 0.0) -> float:
        return self[parameter].mean if self.has(parameter) else otherwise

    def optional(self, parameter: Parameter) -> float | None:
        return self[parameter].mean if self.has(parameter) else None

    def word(self, parameter: Parameter) -> str:
        """The first choice, unless another was made."""
        return self.words.get(parameter.key, parameter.choices[0][0])

    def distributions(self) -> dict[str, Distribution]:
        return {key: entry.distribution for key, entry in self.rows.items()}

    def changed(self, entries: Iterable[Entry]) -> Self:
        return replace(self, rows={**self.rows, **{e.parameter.key: e for e in entries}})

    def checked(self, inputs: _T, doubts: Iterable[str] = ()) -> "Checked[_T]":
        return Checked(self.rows, self.words, (*self.warnings, *doubts), inputs=inputs)


@dataclass(frozen=True, kw_only=True)
class Checked(Entries, Generic[_T]):
    """Entries, the model's typed inputs from them, and all that a user should be told."""

    inputs: _T
