"""A limit state seen as a function of independent standard normal variables."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.reliability.distributions import Distribution
from spanlife.core.reliability.from_python import as_distribution

LimitState: TypeAlias = Callable[..., Array]
"""Takes one array per variable, by keyword. Zero or less is failure."""


class StandardSpace:
    """Maps points u, with one column per random variable, to values of the limit state."""

    def __init__(self, limit_state: LimitState, variables: Mapping[str, Distribution]) -> None:
        self._limit_state = limit_state
        self._variables = {name: as_distribution(each, name) for name, each in variables.items()}
        self.random = [name for name, variable in self._variables.items() if variable.sd > 0]

    def values(self, u: Array) -> dict[str, Array]:
        """Every variable, fixed ones too, at the points `u`."""
        columns = dict(zip(self.random, u.T, strict=True))
        zeros = np.zeros(len(u))
        return {
            name: variable.from_normal(columns.get(name, zeros))
            for name, variable in self._variables.items()
        }

    def margin(self, u: Array) -> Array:
        """The limit state at the points `u`; it may hold NaN where the model is undefined."""
        with np.errstate(all="ignore"):
            return np.asarray(self._limit_state(**self.values(u)), dtype=float)

    def fails(self, u: Array) -> Array:
        """1 where a point fails and 0 where it is safe."""
        margin = self.margin(u)
        if np.isnan(margin).any():
            raise InputError(
                "The model is undefined for some sampled values. "
                "Narrow the distributions, or bound them."
            )
        return np.where(margin <= 0, 1.0, 0.0)
