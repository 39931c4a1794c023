"""Taking a plain number or a scipy.stats distribution as an input."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from scipy.special import ndtr

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.reliability.distributions import (
    Beta,
    Deterministic,
    Distribution,
    Lognormal,
    Normal,
    Uniform,
)


@dataclass(frozen=True)
class FromScipy(Distribution):
    """`shift + factor × X`, for a frozen scipy.stats distribution X."""

    frozen: Any
    factor: float = 1.0
    shift: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "mean", self.shift + self.factor * float(self.frozen.mean()))
        object.__setattr__(self, "sd", self.factor * float(self.frozen.std()))

    def from_normal(self, u: Array) -> Array:
        tail = np.maximum(ndtr(-abs(u)), 1e-300)
        values = np.where(u > 0, self.frozen.isf(tail), self.frozen.ppf(tail))
        return np.asarray(self.shift + self.factor * values)

    def at_most(self, x: Array) -> Array:
        return np.asarray(self.frozen.cdf((x - self.shift) / self.factor))

    def at_least(self, x: Array) -> Array:
        return np.asarray(self.frozen.sf((x - self.shift) / self.factor))

    def scaled(self, factor: float) -> Distribution:
        return FromScipy(self.frozen, self.factor * factor, self.shift * factor)

    def with_mean(self, mean: float) -> Distribution:
        return FromScipy(self.frozen, self.factor, self.shift + mean - self.mean)


def as_distribution(value: Any, name: str) -> Distribution:
    """A plain number is a fixed value. `name` is the input's, for a refusal."""
    if isinstance(value, Distribution):
        return value
    if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
        return Deterministic(float(value))
    if not hasattr(getattr(value, "dist", None), "pdf"):
        raise InputError(
            f"{name} is {value!r:.60}. Give a finite number, a Spanlife distribution, or a "
            "continuous one from scipy.stats with its parameters, such as norm(0.05, 0.006)."
        )
    mean, sd = value.mean(), value.std()
    if np.ndim(mean) or not np.isfinite(mean + sd):
        raise InputError(f"{name} has no single finite mean and sd. Check its parameters.")
    family, (lower, upper) = value.dist.name, map(float, value.support())
    if family == "norm":
        return Normal(float(mean), float(sd))
    if family == "lognorm" and lower == 0:
        return Lognormal(float(mean), float(sd))
    if family == "beta":
        return Beta(float(mean), float(sd), lower, upper)
    return Uniform(lower, upper) if family == "uniform" else FromScipy(value)
