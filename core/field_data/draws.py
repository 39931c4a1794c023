"""Structures that the survey leaves possible, and spots on each of them.

Part of each input's variance is doubt about the structure as a whole, and the rest is scatter
over its surface.
"""

import math
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.special import chdtri, erfcinv, ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, FibInputs, temperature_factor
from spanlife.core.field_data import apparent
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE, Update
from spanlife.core.reliability import Beta, Distribution
from spanlife.core.units import SECONDS_PER_YEAR

STRUCTURES, SPOTS = 1024, 512
_AT_ONCE = 32
_MEASURED = {"cover": COVER, "surface_chloride": SURFACE, "migration_coefficient": DIFFUSION}
# The weightiest come first, where Sobol points are most even.
_ORDER = (
    "migration_coefficient", "aging_exponent", "surface_chloride", "critical_chloride", "cover",
    "temperature", "transfer_function", "initial_chloride", "temperature_coefficient",
)  # fmt: skip
_SCORES = np.linspace(-8, 8, 641)
_NEVER = 1e6  # as the logarithm of an age


@cache
def even_points(count: int, dimension: int) -> Array:
    """Sobol points, each moved to the middle of its cell; a row per dimension."""
    from scipy.stats import qmc  # slow to import

    points = qmc.Sobol(dimension, seed=np.random.default_rng(count)).random(count)
    return ((np.floor(points * count) + 0.5) / count).T


def reference_rate(inputs: FibInputs, x: Mapping[str, Array]) -> Array:
    """D_app at the reference age, in m² a year."""
    temperature = np.maximum(x["temperature"], COLDEST)
    rate = x["migration_coefficient"] * temperature_factor(
        x["temperature_coefficient"], inputs.reference_temperature.mean, temperature
    )
    return np.maximum(rate, 1e-60) * (inputs.transfer_parameter.mean * SECONDS_PER_YEAR)


def growth(x: Mapping[str, Array]) -> Array:
    """D_app t grows as the age to this power."""
    return np.maximum(1 - x["aging_exponent"], 1e-3)


def log_initiation(inputs: FibInputs, x: Mapping[str, Array]) -> Array:
    """ln of the age at which fib's Eq. 19 reaches the critical chloride; ±1e6 for never and 0."""
    initial, reference = x["initial_chloride"], inputs.reference_age.mean
    needed, driving = x["critical_chloride"] - initial, x["surface_chloride"] - initial
    z = erfcinv((needed / np.maximum(driving, 1e-30)).clip(1e-30, 1 - 1e-12))
    depth = np.maximum(x["cover"] - x["transfer_function"], 1e-30)
    ratio = (depth / z) ** 2 / (4 * reference_rate(inputs, x) * reference)
    log_age = math.log(reference) + np.log(ratio) / growth(x)
    return np.where(needed <= 0, -_NEVER, np.where(driving < needed, _NEVER, log_age))


class Draws:
    """Values of the inputs, with a row per structure and a column per spot.

    `measured` has the name, weight and degrees of freedom of each input that the survey taught.
    `turn` is the correlation of the cores' coefficient with the aging exponent.
    """

    def __init__(
        self,
        inputs: FibInputs,
        weight: float,
        measured: tuple[tuple[str, float, float], ...],
        turn: float,
    ) -> None:
        self.inputs, self._variables, self._turn = inputs, inputs.variables(), turn
        self._tables = {
            name: each.from_normal(_SCORES)
            for name, each in self._variables.items()
            if isinstance(each, Beta)
        }
        whole = even_points(STRUCTURES, len(_ORDER) + len(_MEASURED))
        spots, scatters = ndtri(even_points(SPOTS, len(_ORDER))), iter(whole[len(_ORDER) :])
        taught = {name: (own, dof) for name, own, dof in measured}
        self.shared: dict[str, Array] = {}
        self._parts: dict[str, tuple[Array, Array]] = {}
        for name, cell, spot in zip(_ORDER, whole, spots, strict=False):
            own, scale = weight, np.ones(STRUCTURES)
            if name in taught:
                own, dof = taught[name]
                scale = np.sqrt((dof - 2) / chdtri(dof, next(scatters)))
            doubt = 1 / (own + 1)
            self.shared[name] = math.sqrt(doubt) * ndtri(cell)
            self._parts[name] = scale, math.sqrt(1 - doubt) * spot

    def __getitem__(self, rows: Any) -> dict[str, Array]:
        scores = {
            name: scale[rows, None] * (self.shared[name][rows, None] + spot)
            for name, (scale, spot) in self._parts.items()
        }
        # The cores measured D_app, which is a blend of the coefficient and the exponent.
        measured, other = scores["migration_coefficient"], scores["aging_exponent"]
        sine, cosine = self._turn, math.sqrt(max(1 - self._turn**2, 0))
        scores["migration_coefficient"] = cosine * measured - sine * other
        scores["aging_exponent"] = sine * measured + cosine * other
        return {name: self._value(name, self._variables[name], u) for name, u in scores.items()}

    def _value(self, name: str, variable: Distribution, u: Array) -> Array:
        if name not in self._tables:
            return np.maximum(variable.from_normal(u), 0)
        place = ((u - _SCORES[0]) / (_SCORES[1] - _SCORES[0])).clip(0, len(_SCORES) - 1.001)
        cell, table = place.astype(np.intp), self._tables[name]
        return np.maximum(table[cell] + (place - cell) * np.diff(table)[cell], 0)

    @cached_property
    def log_onsets(self) -> Array:
        """ln of the age at which corrosion starts, with each structure's spots in order."""
        parts = (self[first : first + _AT_ONCE] for first in range(0, STRUCTURES, _AT_ONCE))
        return np.vstack([np.sort(log_initiation(self.inputs, x), axis=1) for x in parts])

    def started(self, age: float | None) -> Array:
        """Each structure's count of spots on which corrosion has started by an age."""
        start = -math.inf if age is None else math.log(max(age, 1e-9))
        return (self.log_onsets <= start).sum(axis=1)

    def log_lives(self, share: float, sound_age: float | None) -> tuple[Array, Array]:
        """ln of the age at which each structure has that share started, and its likelihood.

        With a `sound_age`, only spots that were sound then count, and a structure is as likely as
        its share of such spots.
        """
        sound = SPOTS - self.started(sound_age)
        rank = np.minimum(SPOTS - sound + (share * sound).astype(np.intp), SPOTS - 1)
        return np.take_along_axis(self.log_onsets, rank[:, None], axis=1)[:, 0], sound / SPOTS


_kept = lru_cache(maxsize=2)(Draws)  # a sheet asks several things of one survey


def draws_of(update: Update) -> Draws:
    measured = tuple(
        (name, learned.posterior.weight, learned.posterior.dof)
        for name, quantity in _MEASURED.items()
        if (learned := update.learned.get(quantity))
    )
    turn = 0.0
    if DIFFUSION in update.learned:
        turn = apparent.expected_apparent(update.inputs, update.age).correlation
    return _kept(update.inputs, update.weight, measured, turn)


def at_shares(values: Array, weights: Array, shares: Array) -> Any:
    """The indices of the values beneath which these shares of the whole weight lie."""
    order = np.argsort(values, kind="stable")
    reached = weights[order].cumsum()
    return order[np.searchsorted(reached, shares * reached[-1])]
