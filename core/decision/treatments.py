"""When corrosion starts at each spot after a treatment, by the layered repair solver.

It starts from the profile that the spot has on the day of the work. Beyond the horizon is inf.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs
from spanlife.core.decision.spots import Spots
from spanlife.core.diffusion import layered
from spanlife.core.diffusion.clock import PowerClock
from spanlife.core.diffusion.element import SLAB, Concrete, Element, Repair, Surface
from spanlife.core.diffusion.section import covered
from spanlife.core.field_data.draws import even_points
from spanlife.core.reliability import Distribution
from spanlife.core.units import SECONDS_PER_YEAR

REFINEMENT = 0.5
_BELOW_BAR = 0.25  # m; fib's slab has no back, and this one's is too deep to matter
_FILM = 1e-4  # m
_BY_CLOCK = Concrete(0.0, 0.0)  # each layer is given its clock instead


@dataclass(frozen=True)
class Overlay:
    """Its concrete at each spot: τ is `first` × age^`power`."""

    first: Array
    power: Array

    @classmethod
    def of(
        cls, migration: Distribution, aging: Distribution, spots: Spots, design: FibInputs
    ) -> "Overlay":
        """From a 28-day test, as in the design."""
        count = len(spots.onset)
        order = np.random.default_rng(count).permutation(count)  # apart from the old concrete
        scores = ndtri(even_points(count, 2))[:, order]
        power = np.maximum(1 - aging.from_normal(scores[0]).clip(0, 1), 1e-3)
        rate = np.maximum(migration.from_normal(scores[1]), 1e-3 * migration.mean) * spots.warmth
        return cls(rate * SECONDS_PER_YEAR * design.reference_age.mean ** (1 - power), power)


def _solved(spots: Spots, new: PowerClock, work: Repair, horizon: float) -> tuple[Array, Array]:
    """Ages, and the chloride at the bar then."""
    batch = Element(
        SLAB,
        np.maximum(spots.cover, work.removed) + _BELOW_BAR,
        spots.cover,
        _BY_CLOCK,
        Surface(spots.surface),
        spots.critical,
    )
    year = float(work.year)
    section = covered(batch, lambda x: spots.held_to(x, year), (spots.clock, new), work, REFINEMENT)
    spell = layered.carried_on(section, horizon, REFINEMENT)
    return spell.times, spell.chloride[:, :, 0]


def _crossing(ages: Array, chloride: Array, critical: Array) -> Array:
    reached = chloride >= critical
    after = reached.argmax(axis=1)[:, None]
    pair = np.hstack([np.maximum(after - 1, 0), after])
    values, times = (np.take_along_axis(each, pair, axis=1) for each in (chloride, ages))
    share = ((critical - values[:, :1]) / np.maximum(np.diff(values), 1e-30)).clip(0, 1)
    return np.where(reached.any(axis=1), (times[:, :1] + share * np.diff(times))[:, 0], np.inf)


def under_barriers(spots: Spots, kept_out: list[float], year: float, horizon: float) -> list[Array]:
    """For barriers that each keep out a share of the salt that would have entered.

    Diffusion is linear, so the chloride lies that share of the way from a bare deck's to a
    perfectly sealed one's. Corrosion that has started goes on.
    """
    onsets = [np.where(spots.onset > horizon, np.inf, spots.onset) for _ in kept_out]
    open_ = np.flatnonzero((spots.onset > year) & (spots.onset <= horizon))
    if len(open_):
        some = spots.of(open_)
        tight = PowerClock(np.zeros_like(some.first), some.power)
        ages, sealed = _solved(some, tight, Repair(year, 0.0, _FILM, _BY_CLOCK), horizon)
        bare = some.at_bar(ages)
        for each, share in zip(onsets, kept_out, strict=True):
            later = _crossing(ages, bare - share * np.maximum(bare - sealed, 0), some.critical)
            each[open_] = np.maximum(later, each[open_]) if share else each[open_]
    return onsets


def under_overlay(
    spots: Spots, overlay: Overlay, milled: float, placed: float, year: float, horizon: float
) -> Array:
    """Corrosion that has started stops only where the milling goes past the bar.

    The overlay has the deck's convection zone, which holds no chloride back.
    """
    onsets = spots.onset.copy()
    open_ = np.flatnonzero((spots.onset > year) | (spots.cover < milled))
    if len(open_):
        some = spots.of(open_)
        new = PowerClock(overlay.first[open_, None], overlay.power[open_, None])
        removed = milled + np.maximum(some.zone - placed, 0)
        work = Repair(year, removed, np.maximum(placed - some.zone, _FILM), _BY_CLOCK)
        onsets[open_] = _crossing(*_solved(some, new, work, horizon), some.critical)
    return onsets
