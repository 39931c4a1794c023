"""Diffusion through repairs, by Crank-Nicolson (Song et al. 2009, as Khan and Alhasan's Eq. 27).

Each step uses every layer's exact ∫ D dt, so it may span many seasons: steps start at a week
after a repair, and grow with the time since. All the runs of a batch step together.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion import stepping
from spanlife.core.diffusion.build_up import share_at
from spanlife.core.diffusion.element import SQUARE, Element, Repair, Surface
from spanlife.core.diffusion.section import Section, interval, new_section, repaired

_GROWTH = 0.08  # of a step's length, as a share of the time since the repair
_HEAD_START = 0.25  # years
_PARTS = 8  # of a step, for averaging the surface chloride


@dataclass(frozen=True)
class Spell:
    """The time from one repair to the next. `chloride` is by run, time and position."""

    section: Section  # at its end
    times: Array
    chloride: Array


@dataclass(frozen=True)
class _Exposure:
    surface: Surface
    since: Array
    start: Array  # the surface chloride then

    def at(self, times: Array) -> Array:
        share = share_at(self.surface, times - self.since)
        return self.start + (self.surface.chloride - self.start) * share

    def after(self, repair: Repair) -> "_Exposure":
        def either(fresh: Values, unchanged: Values) -> Array:
            return np.where(repair.restarts, fresh, unchanged)

        surface = replace(
            self.surface,
            build_up=either(repair.build_up, self.surface.build_up),
            efficiency=either(0.0, self.surface.efficiency),
        )
        return _Exposure(surface, either(repair.year, self.since), either(0.0, self.start))


def spells(batch: Element, horizon: float, x: Array, refinement: int) -> Iterator[Spell]:
    """Solves up to the horizon, following the chloride at the positions `x`."""
    section, start = new_section(batch, refinement), np.zeros_like(batch.cover)
    exposure = _Exposure(batch.surface, start, np.asarray(batch.initial))
    for repair in (*batch.repairs, None):
        end = np.maximum(start, horizon if repair is None else np.minimum(repair.year, horizon))
        spell = _advance(section, exposure, _times(start, end, refinement), x)
        yield spell
        if repair is not None:
            section, start = repaired(spell.section, replace(repair, year=end)), end
            exposure = exposure.after(replace(repair, year=end))


def carried_on(section: Section, horizon: float, refinement: float) -> Spell:
    """From the day of its newest layer, under the full surface chloride, following the bar."""
    batch, start = section.batch, section.layers[-1].cast
    exposure = _Exposure(batch.surface, start, np.zeros_like(start))
    times = _times(start, np.maximum(start, horizon), refinement)
    return _advance(section, exposure, times, np.asarray(batch.cover))


def _times(start: Array, end: Array, refinement: float) -> Array:
    """The same offsets for every run, so that no run's answer depends on the others."""
    growth = _GROWTH / refinement
    count = max(int(np.ceil(np.log1p((end - start).max() / _HEAD_START) / growth)), 1)
    return np.minimum(start + _HEAD_START * np.expm1(growth * np.arange(count + 1)), end)


def _surface_means(section: Section, exposure: _Exposure, times: Array) -> Array:
    """Over each step, weighted by D: what the surface holds in summer counts for more."""
    layer, lengths = section.layers[-1], np.diff(times)
    means = exposure.at(times[:, 1:])
    rising = np.flatnonzero((exposure.at(times[:, :-1]) != means).any(axis=0))
    parts = times[:, rising, None] + lengths[:, rising, None] * np.linspace(0, 1, _PARTS + 1)
    middles = (parts[..., :-1] + parts[..., 1:]) / 2
    runs = len(times)
    tau = layer.clock.at(parts.reshape(runs, -1) - layer.cast).reshape(parts.shape)
    weights = np.diff(tau) + 1e-40
    values = exposure.at(middles.reshape(runs, -1)).reshape(middles.shape)
    means[:, rising] = (values * weights).sum(axis=2) / weights.sum(axis=2)
    return means


def _advance(section: Section, exposure: _Exposure, times: Array, x: Array) -> Spell:
    points = section.points
    tau = np.stack([layer.clock.at(times - layer.cast) for layer in section.layers], axis=2)
    slowness = 1 / np.maximum(np.diff(tau, axis=1), 1e-40)
    surface = _surface_means(section, exposure, times)
    before = interval(points, x)
    # Flux is continuous across a joint, so chloride is linear in resistance there, not in depth.
    near, far = (np.take_along_axis(points, before + i, axis=1) for i in (0, 1))
    paces = slowness[:, np.maximum(np.arange(times.shape[1]) - 1, 0)]
    share = np.clip((paces @ section.paths(near, x)) / (paces @ section.paths(near, far)), 0, 1)
    march = stepping.at_corner if section.batch.shape == SQUARE else stepping.inwards
    last, seen = march(section, slowness, surface, exposure.at(times), before, share)
    return Spell(replace(section, chloride=last), times, seen)


def onset(spell: Spell) -> Array:
    """When the first position is at the critical chloride in this spell; inf for never."""
    chloride, critical = spell.chloride[:, :, 0], spell.section.batch.critical
    reached = (chloride >= critical) & (spell.times[:, -1:] > spell.times[:, :1])
    if not reached.any():
        return np.full((len(reached), 1), np.inf)
    after = reached.argmax(axis=1)[:, None]
    pair = np.hstack([np.maximum(after - 1, 0), after])
    values, times = (np.take_along_axis(each, pair, axis=1) for each in (chloride, spell.times))
    share = (critical - values[:, :1]) / np.maximum(np.diff(values), 1e-30)
    # Within the step, chloride rises with τ rather than with the calendar.
    layer = spell.section.layers[-1]
    tau = layer.clock.at(times - layer.cast)
    wanted = tau[:, :1] + np.clip(share, 0, 1) * np.diff(tau)
    onsets, width = times[:, :1], np.diff(times)
    for _ in range(30):
        width = width / 2
        onsets = onsets + width * (layer.clock.at(onsets + width - layer.cast) <= wanted)
    return np.where(reached.any(axis=1, keepdims=True), onsets, np.inf)
