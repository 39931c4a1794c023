"""Time to corrosion and chloride profiles, for an element with or without repairs."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion import layered, unrepaired
from spanlife.core.diffusion.clock import clock_for
from spanlife.core.diffusion.element import SQUARE, Element, batches, selected

SAMPLING, FINE = 1, 3
"""Refinements: the factor on the numbers of cells, steps and quadrature points."""

_RUNS_AT_ONCE = 512
_REPAIRED_AT_ONCE, _SQUARES_AT_ONCE = 2048, 256


@dataclass(frozen=True)
class Corrosion:
    """A row a run. Corrosion that has started stops only at a repair that goes past the bar.

    `onsets` has a column for the time before the first repair and one after each: the first age
    in it at which the bar is at the critical chloride, or inf. `stopped` has a column a repair.
    """

    onsets: Array
    stopped: NDArray[np.bool_]

    @property
    def first(self) -> Array:
        return self.onsets.min(axis=1)


def corrosion(element: Element, horizon: float, refinement: int = FINE) -> Corrosion:
    """When corrosion starts, up to the horizon in years."""
    if not element.repairs:
        onsets = np.vstack(
            [
                unrepaired.onset(batch, clock_for(batch.concrete, batch), horizon, refinement)
                for batch in batches(element, _RUNS_AT_ONCE)
            ]
        )
        return Corrosion(onsets, np.zeros((len(onsets), 0), dtype=bool))
    started, stopped = [], []
    at_once = _SQUARES_AT_ONCE if element.shape == SQUARE else _REPAIRED_AT_ONCE
    for batch in batches(element, max(at_once // refinement**2, 1)):
        bar, starts, joints = np.asarray(batch.cover), [], []
        for spell in layered.spells(batch, horizon, bar, refinement):
            starts.append(layered.onset(spell))
            joints.append(spell.section.layers[-1].bottom)
        starts[0] = np.where(batch.initial >= batch.critical, 0.0, starts[0])
        started.append(np.hstack(starts))
        stopped.append(np.hstack(joints[1:]) > bar + 1e-9)
    return Corrosion(np.vstack(started), np.vstack(stopped))


def initiation_years(element: Element, horizon: float, refinement: int = FINE) -> Array:
    """Each run's years until the bar reaches the critical chloride; inf if not by the horizon.

    Args: `element`, in m, m²/s, K and years; `horizon` in years; `refinement`, of the time steps.
    Source: the Life-365 method, as in Khan and Alhasan (2023), §3.1.
    """
    return corrosion(element, horizon, refinement).first


def as_of(element: Element, years: float) -> Element:
    """With only the repairs made before that age."""
    return replace(element, repairs=tuple(r for r in element.repairs if np.all(r.year < years)))


def added_thickness(element: Element) -> Values:
    """How far the repairs have raised the surface."""
    return sum((repair.placed - repair.removed for repair in element.repairs), 0.0)


def chloride_profile(
    element: Element, depths: Array, years: float, refinement: int = FINE
) -> Array:
    """One run's chloride, in the element's own unit of it.

    Args: `element`, in m, m²/s, K and years; `depths` in m below the surface as it then is, or
    along a square's diagonal; `years`, the age; `refinement`, of the time steps.
    Source: the Life-365 method, as in Khan and Alhasan (2023), §3.1.
    """
    element = as_of(element, years)
    batch = next(batches(element, 1))
    if element.repairs:
        x = depths[None, :] - added_thickness(batch)
        *_, last = layered.spells(batch, years, x, refinement)
        return np.maximum(last.chloride[0, -1], 0)
    runs = np.zeros(len(depths), dtype=np.intp)
    clock, ages = clock_for(batch.concrete, batch).of(runs), np.full((len(depths), 1), years)
    # Near the surface the latest rises count most, and take more points than a bar's depth does.
    share = unrepaired.share_reached(
        selected(batch, runs), clock, depths[:, None], ages, 2 * refinement
    )
    return (batch.initial + (batch.surface.chloride - batch.initial) * share)[:, 0]
