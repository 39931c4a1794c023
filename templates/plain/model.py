"""What a model declares in order to be calculated in plain formulas."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Distribution
from spanlife.core.scatter import LeastScatter

Check = tuple[str, str]
"""A test, and a formula for the words to show if it is true."""


class Step(NamedTuple):
    """A row of the hand check. Its `formula` may use the {name} of any row above, or an input's."""

    name: str
    label: str
    equation: str
    formula: str
    unit: str = ""
    number: str = ""
    format: str = "0.0000"


class HandCheck(NamedTuple):
    source: str
    inputs: Sequence[Step]
    steps: Sequence[Step]


def defaults_of(inputs: Any) -> dict[str, tuple[str, str]]:
    """For `Inputs`, from the defaults of a model's class of typed inputs."""
    return {
        each.name: (repr(each.default.mean), repr(each.default.sd))
        for each in fields(inputs)
        if isinstance(each.default, Distribution)
    }


@dataclass(frozen=True)
class Inputs:
    """The rows of an input table. Formulas are in the solver's units.

    In them, {key} is a row's mean, {key_sd} its sd, {key_given} whether it is filled in, and
    {key_place} its label and cell. `defaults` has the mean and sd of a normal distribution that
    stands in for a blank row; it may use the rows before it. `excused` says when a row's lack of
    scatter is no doubt. `typed_in` names the table in which the user types.
    """

    parameters: Sequence[Parameter]
    least_scatter: Mapping[str, LeastScatter]
    hand_check: HandCheck
    defaults: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    errors: Sequence[Check] = ()
    doubts: Sequence[Check] = ()
    excused: Mapping[str, str] = field(default_factory=dict)
    typed_in: str = "input_table"


@dataclass(frozen=True)
class Failing:
    """The value of one input at which a sample just fails. A lower one fails too if `when_low`."""

    value: str
    when_low: str = "TRUE"
    column: str = ""  # the step that holds the input as it counts, if there is one


@dataclass(frozen=True)
class LimitState:
    """A front that fails when it reaches the cover, in formulas that work on whole columns.

    {key} is a column of samples if the key is in `random`, and otherwise a mean. {t} is the age.
    `steps` are more columns, which may not use the age or the cover. `failing` lists the inputs,
    besides the cover, that are worth integrating exactly. `with_cover` are columns for `failing`
    that use the cover, and are worked out once for all ages.
    """

    random: Sequence[str]
    steps: Mapping[str, str]
    front: str
    failing: Mapping[str, Failing]
    with_cover: Mapping[str, str] = field(default_factory=dict)
