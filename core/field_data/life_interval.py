"""How far the life of this one structure may lie from the estimate.

Part of each input's variance is doubt about the structure as a whole, and the rest is scatter
over its surface. Were the doubt removed, the life would be the age at which the target's share of
the surface has depassivated. Structures are drawn from the posterior, and spots on each of them.
"""

import math
from collections.abc import Mapping
from functools import cache

import numpy as np
from scipy.special import chdtri, erfcinv, ndtr, ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, FibInputs, temperature_factor
from spanlife.core.field_data import apparent
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE, Update
from spanlife.core.reliability import Beta, Distribution
from spanlife.core.units import SECONDS_PER_YEAR

STRUCTURES, SPOTS = 1024, 512
LARGEST_TARGET = 2.5  # beyond it too few of the spots fail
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
def _points(count: int, dimension: int) -> Array:
    """Sobol points, each moved to the middle of its cell; a row per dimension."""
    from scipy.stats import qmc  # slow to import

    points = qmc.Sobol(dimension, seed=np.random.default_rng(count)).random(count)
    return ((np.floor(points * count) + 0.5) / count).T


def log_initiation(inputs: FibInputs, x: Mapping[str, Array]) -> Array:
    """ln of the age at which fib's Eq. 19 reaches the critical chloride; ±1e6 for never and 0."""
    initial, reference = x["initial_chloride"], inputs.reference_age.mean
    needed, driving = x["critical_chloride"] - initial, x["surface_chloride"] - initial
    z = erfcinv((needed / np.maximum(driving, 1e-30)).clip(1e-30, 1 - 1e-12))
    depth = np.maximum(x["cover"] - x["transfer_function"], 1e-30)
    temperature = np.maximum(x["temperature"], COLDEST)
    rate = x["migration_coefficient"] * temperature_factor(
        x["temperature_coefficient"], inputs.reference_temperature.mean, temperature
    )
    rate = np.maximum(rate, 1e-60) * (4 * inputs.transfer_parameter.mean * SECONDS_PER_YEAR)
    growth = np.maximum(1 - x["aging_exponent"], 1e-3)
    log_age = math.log(reference) + np.log((depth / z) ** 2 / (rate * reference)) / growth
    return np.where(needed <= 0, -_NEVER, np.where(driving < needed, _NEVER, log_age))


class _Draws:
    """Values of the inputs, with a row per structure and a column per spot."""

    def __init__(self, update: Update) -> None:
        self._variables = variables = update.inputs.variables()
        self._tables = {
            name: each.from_normal(_SCORES)
            for name, each in variables.items()
            if isinstance(each, Beta)
        }
        whole = _points(STRUCTURES, len(_ORDER) + len(_MEASURED))
        spots, scatters = ndtri(_points(SPOTS, len(_ORDER))), iter(whole[len(_ORDER) :])
        self._parts: dict[str, tuple[Array, Array, Array]] = {}
        for name, cell, spot in zip(_ORDER, whole, spots, strict=False):
            weight, scale = update.weight, np.ones(STRUCTURES)
            if learned := update.learned.get(_MEASURED.get(name, "")):
                weight, dof = learned.posterior.weight, learned.posterior.dof
                scale = np.sqrt((dof - 2) / chdtri(dof, next(scatters)))
            doubt = 1 / (weight + 1)
            self._parts[name] = scale, math.sqrt(doubt) * ndtri(cell), math.sqrt(1 - doubt) * spot
        self._turn = 0.0
        if DIFFUSION in update.learned:
            self._turn = apparent.expected_apparent(update.inputs, update.age).correlation

    def __getitem__(self, rows: slice) -> dict[str, Array]:
        scores = {
            name: scale[rows, None] * (shared[rows, None] + spot)
            for name, (scale, shared, spot) in self._parts.items()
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


def life_interval(
    update: Update, target_beta: float, sound_age: float | None
) -> tuple[float, float]:
    """A 90% interval for the age at which this structure reaches the target; it may be 0 or huge.

    With a `sound_age`, only spots that were sound then count, and a structure is as likely as its
    share of such spots.

    Args: `update`, from update_inputs; `target_beta`; `sound_age`, an age in years with no
    corrosion, or None.
    Source: draws from the posterior, on fib Bulletin 34.
    """
    draws, share = _Draws(update), float(ndtr(-target_beta))
    start = -math.inf if sound_age is None else math.log(max(sound_age, 1e-9))
    lives, weights = np.empty((2, STRUCTURES))
    for first in range(0, STRUCTURES, _AT_ONCE):
        rows = slice(first, first + _AT_ONCE)
        ordered = np.sort(log_initiation(update.inputs, draws[rows]), axis=1)
        weights[rows] = sound = (ordered > start).sum(axis=1)
        rank = np.minimum(SPOTS - sound + (share * sound).astype(np.intp), SPOTS - 1)
        lives[rows] = np.take_along_axis(ordered, rank[:, None], axis=1)[:, 0]
    order = np.argsort(lives)
    reached = weights[order].cumsum()
    ends = lives[order][np.searchsorted(reached, np.array([0.05, 0.95]) * reached[-1])]
    low, high = np.exp(ends.clip(-50, 50)).tolist()
    return low, high
