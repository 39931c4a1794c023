"""What a model declares about itself, so that tables, assessments and studies work on any."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, TypeVar

from spanlife.core.arrays import Array
from spanlife.core.entries import Checked, Entries
from spanlife.core.entry_checks import entries_of
from spanlife.core.errors import InputError
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import BETA_LIMIT, Distribution
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.reliability.sobol import POINTS
from spanlife.core.subjects import declared

_T = TypeVar("_T")


@dataclass(frozen=True)
class Answer:
    """The number that a study follows. A larger one is better; `limit` means that or beyond."""

    label: str
    symbol: str
    limit: float
    format: str


BETA = Answer("Reliability index β", "β", BETA_LIMIT, "0.000")
YEARS = Answer("Years to corrosion", "years", MAX_YEARS, "0.0")


@dataclass(frozen=True)
class Model(Generic[_T]):
    """`build` makes typed inputs of entries. `compute` and `margin` take those and an age."""

    title: str
    parameters: tuple[Parameter, ...]
    inputs_type: type[_T]
    build: Callable[[Entries], Checked[_T]]
    compute: Callable[[_T, float], float]
    margin: Callable[[_T, float], Callable[..., Array]]
    variables: Callable[[_T], Mapping[str, Distribution]]
    values: Callable[[_T], Mapping[str, Any]] = vars  # by parameter key, for `check`
    answer: Answer = BETA
    years: float | None = 100  # the usual design life; None if the answer does not depend on age
    hold_cov: tuple[str, ...] = ()  # rows whose scatter grows with their mean
    constants: tuple[str, ...] = ()  # rows that a study varies only if it is asked to
    unused: tuple[str, ...] = ()  # rows that the table may hold, but that the answer ignores
    points: int = POINTS  # for Sobol indices; fewer, if the margin is slow
    slow: bool = False  # too slow for a cell
    rank: int = 9  # of models that know as many of a table's rows, the lowest is tried first

    def check(self, given: Checked[_T] | _T | Mapping[str, Any]) -> Checked[_T]:
        """Typed inputs, or values by parameter key, with all that is doubtful about them."""
        if isinstance(given, Checked):
            return given
        if isinstance(given, self.inputs_type):
            given = self.values(given)
        if not isinstance(given, Mapping):
            raise InputError(
                f"These are not inputs of this model. Give {self.inputs_type.__name__}."
            )
        return self.build(entries_of(given, self.parameters))


@cache
def every_model() -> list[Model[Any]]:
    """Each subject that has an input table declares its MODEL in its module `checks`."""
    return sorted(declared("spanlife.core", ".checks", "MODEL"), key=lambda model: model.rank)
