"""A small sample of the decks that the survey leaves possible, and of the spots on each.

Both are picked evenly by their time to corrosion, so that a few stand for many. Arrays have an
entry a spot, deck after deck. Lengths are in m, and ages in years.
"""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from scipy.special import erfc

from spanlife.core.arrays import Array
from spanlife.core.chloride.fib import COLDEST, temperature_factor
from spanlife.core.diffusion.clock import PowerClock
from spanlife.core.field_data import draws
from spanlife.core.field_data.structure import Structure

DECKS, SPOTS = 32, 64
_LATEST = 30  # as the logarithm of an age


@dataclass(frozen=True)
class Spots:
    """τ = D_app t is `first` × age^`power`. `warmth` is k_e, and `zone` the convection zone."""

    onset: Array
    cover: Array
    zone: Array
    surface: Array
    initial: Array
    critical: Array
    first: Array
    power: Array
    warmth: Array

    def of(self, chosen: Any) -> "Spots":
        """Some of them, as columns."""
        return Spots(*(getattr(self, each.name)[chosen, None] for each in fields(self)))

    @property
    def clock(self) -> PowerClock:
        return PowerClock(self.first, self.power)

    def _reach(self, age: Array | float) -> Array:
        return np.maximum(2 * np.sqrt(self.clock.at(np.asarray(age))), 1e-12)

    def at_bar(self, ages: Array) -> Array:
        """With nothing done (Khan and Alhasan 2023, Eq. 19)."""
        share = erfc(np.maximum(self.cover - self.zone, 0) / self._reach(ages))
        return self.initial + (self.surface - self.initial) * share

    def held_to(self, depths: Array, age: float) -> Array:
        """That profile's integral from the surface."""
        reach = self._reach(age)
        z = np.minimum(np.maximum(depths - self.zone, 0) / reach, 25)
        beyond = reach * (z * erfc(z) + (1 - np.exp(-(z**2))) / math.sqrt(math.pi))
        gained = np.minimum(depths, self.zone) + beyond
        return self.initial * depths + (self.surface - self.initial) * gained


def _middles(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def sampled(structure: Structure, share: float) -> Spots:
    """`share` of the steel ends a deck's life. Spots that the survey rules out are left out."""
    every, inputs = draws.draws_of(structure.update), structure.update.inputs
    lives, likelihood = every.log_lives(share, structure.sound_age)
    decks = draws.at_shares(lives, likelihood, _middles(DECKS))
    x = every[decks]
    log_onsets = draws.log_initiation(inputs, x)
    sound = (likelihood[decks] * draws.SPOTS)[:, None]
    # Each deck takes its spots a little further along, so that together they fill the gaps.
    offsets = _middles(DECKS)[np.arange(DECKS) * 13 % DECKS, None]
    ranks = draws.SPOTS - sound + sound * (np.arange(SPOTS) + offsets) / SPOTS
    order = np.argsort(log_onsets, axis=1, kind="stable")
    picked = np.take_along_axis(order, ranks.astype(np.intp).clip(0, draws.SPOTS - 1), axis=1)

    def pick(values: Array) -> Array:
        return np.take_along_axis(values, picked, axis=1).ravel()

    x = {name: pick(values) for name, values in x.items()}
    power, temperature = draws.growth(x), np.maximum(x["temperature"], COLDEST)
    return Spots(
        np.exp(pick(log_onsets).clip(-_LATEST, _LATEST)),
        np.maximum(x["cover"], 1e-3),
        x["transfer_function"],
        x["surface_chloride"],
        x["initial_chloride"],
        x["critical_chloride"],
        draws.reference_rate(inputs, x) * inputs.reference_age.mean ** (1 - power),
        power,
        temperature_factor(
            x["temperature_coefficient"], inputs.reference_temperature.mean, temperature
        ),
    )
