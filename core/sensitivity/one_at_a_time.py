"""Moving one input's mean at a time: its levels, the tornado and a sweep."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.changes import HOLDS, Change
from spanlife.core.entries import Entry
from spanlife.core.errors import InputError, ModelWarning
from spanlife.core.names import one_of
from spanlife.core.sensitivity.study import Study

_HALVINGS = 5


@dataclass(frozen=True)
class Factor:
    """An input with its low and high level, in the row's unit, and what is held as it moves."""

    row: Entry
    low: float
    high: float
    hold: str

    @property
    def label(self) -> str:
        return self.row.parameter.label

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.row.unit.name})" if self.row.unit.name else self.label

    def at(self, mean: float) -> Change:
        return Change(self.row, mean, self.hold)


def usual_factor(study: Study, row: Entry, hold: str = "") -> Factor:
    """A step that the model refuses is halved, and in the end not taken."""
    mean, hold = row.stated.mean, study.hold(row, hold)
    is_temperature = row.unit.offset or row.parameter.key == "temperature"
    step = row.stated.sd or (2 / row.unit.scale if is_temperature else 0.1 * abs(mean))

    def level(side: int) -> float:
        for halving in range(_HALVINGS):
            value = float(f"{mean + side * step / 2**halving:.12g}")
            try:
                study.read([Change(row, value, hold)])
            except InputError:
                continue
            return value
        return mean

    return Factor(row, level(-1), level(1), hold)


def usual_factors(study: Study) -> list[Factor]:
    """Every input that can move. A fixed zero cannot."""
    rows = (row for key, row in study.rows.items() if key not in study.model.constants)
    return [factor for row in rows if (factor := usual_factor(study, row)).low < factor.high]


@dataclass(frozen=True)
class Bar:
    """The answers with one input at its low and its high level."""

    factor: Factor
    at_low: float
    at_high: float

    @property
    def swing(self) -> float:
        return abs(self.at_high - self.at_low)


def bars_of(study: Study, factors: Sequence[Factor]) -> list[Bar]:
    """The widest swing first. With no factors, every input moves by its usual step."""
    bars = [
        Bar(each, study.answer(each.at(each.low)), study.answer(each.at(each.high)))
        for each in factors or usual_factors(study)
    ]
    return sorted(bars, key=lambda bar: -round(bar.swing, 8))


def tornado(
    inputs: Any, years: float | None = None, levels: Mapping[str, tuple[float, float]] | None = None
) -> list[Bar]:
    """The model's answer with each input in turn at a low and a high mean, widest swing first.

    Args:
        inputs: Any model's typed inputs, such as FibInputs. The answer is β, or for transport the
            years to corrosion.
        years: The age at which β is found. The default is the model's usual design life.
        levels: A low and a high mean for some inputs by name, in their SI units. The default is
            every input, one sd either side of its mean, or 10% if it is fixed.

    Source: that of the model; only its means are moved.
    """
    study = Study.of(inputs, years)
    factors = []
    for name, ends in (levels or {}).items():
        row = study.row(name, "A key of levels")
        low, high = map(row.unit.from_solver, ends)
        factors.append(Factor(row, low, high, study.hold(row)))
    bars = bars_of(study, factors)
    _warn(study)
    return bars


def sweep(
    inputs: Any, name: str, means: Iterable[float], years: float | None = None, hold: str = ""
) -> Array:
    """The model's answer as one input's mean moves and the others stay.

    Args:
        inputs: Any model's typed inputs, such as FibInputs.
        name: The input to move, such as "cover".
        means: The means to try, in its SI unit.
        years: The age at which β is found. The default is the model's usual design life.
        hold: "Std dev" or "CoV". The default is the CoV for a diffusion coefficient or a surface
            chloride, and otherwise the Std dev.

    Source: that of the model; only its means are moved.
    """
    study = Study.of(inputs, years)
    row = study.row(name, "name")
    held = study.hold(row, hold and one_of(hold, "hold", HOLDS))
    answers = [study.answer(Change(row, row.unit.from_solver(mean), held)) for mean in means]
    _warn(study)
    return np.array(answers)


def _warn(study: Study) -> None:
    for message in study.warnings:
        warnings.warn(message, ModelWarning, stacklevel=3)
