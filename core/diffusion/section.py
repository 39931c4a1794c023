"""A section of layers, as cells that hold chloride. Each array has a row a run.

Positions are measured inwards from the original surface, so an overlay's are negative.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion.clock import Clock, PowerClock, clock_for
from spanlife.core.diffusion.element import CIRCULAR, SQUARE, Element, Repair

_CELLS, _CELLS_ACROSS_SQUARE = 72, 24
_THINNEST = 1e-4  # m; what a draw leaves of the cover or the section, at the least


@dataclass(frozen=True)
class Layer:
    top: Array
    bottom: Array
    cast: Array
    clock: Clock | PowerClock


@dataclass(frozen=True)
class Section:
    """`chloride` is each cell's mean. A circular column's cells are rings.

    A square column's are those of one quarter, with the same faces both ways.
    """

    batch: Element
    layers: tuple[Layer, ...]
    faces: Array
    chloride: Array

    @property
    def points(self) -> Array:
        """The surface, then the middle of each cell."""
        return np.hstack([self.faces[:, :1], (self.faces[:, :-1] + self.faces[:, 1:]) / 2])

    @property
    def volumes(self) -> Array:
        return np.diff(_volume_to(self.batch, self.faces))

    def paths(self, start: Array, end: Array) -> Array:
        """Each layer's length between positions, as (run, layer, position).

        Over that layer's D it is a resistance, and resistances in series add up.
        """

        def reach(x: Array, layer: Layer) -> Array:
            x, radius = np.clip(x, layer.top, layer.bottom), self.batch.depth
            return -radius * np.log1p(-x / radius + 1e-15) if self.batch.shape == CIRCULAR else x

        return np.stack([reach(end, each) - reach(start, each) for each in self.layers], axis=1)


def _volume_to(batch: Element, x: Array) -> Array:
    """For each unit of the original surface."""
    return x - x**2 / (2 * batch.depth) if batch.shape == CIRCULAR else x


def _faces(batch: Element, top: Array, joint: Array, cells: int) -> Array:
    """Nearly even down to the bar and wider beyond, with one face moved onto the joint."""
    scale = np.maximum(batch.cover - top, _THINNEST)
    stretch = np.arcsinh((batch.depth - top) / scale)
    exact = np.arcsinh((joint - top) / scale) / stretch
    at, index = np.clip(np.rint(exact * cells), 1, cells - 1), np.arange(cells + 1.0)
    exact = np.clip(exact, 0.01 / cells, 1 - 0.01 / cells)
    share = np.where(
        index < at, exact * index / at, 1 - (1 - exact) * (cells - index) / (cells - at)
    )
    return top + scale * np.sinh(stretch * share)


def interval(points: Array, x: Array) -> NDArray[np.intp]:
    """For each x, the index of the point before it in its row, short of the last."""
    return (x[:, :, None] >= points[:, None, 1:-1]).sum(axis=2)


def new_section(batch: Element, refinement: int) -> Section:
    zero = np.zeros_like(batch.cover)
    layer = Layer(zero, zero + batch.depth, zero, clock_for(batch.concrete, batch))
    if batch.shape == SQUARE:
        cells = _CELLS_ACROSS_SQUARE * refinement
        chloride = (zero + batch.initial)[:, :, None] + np.zeros((cells, cells))
        return Section(batch, (layer,), _faces(batch, zero, zero + batch.cover, cells), chloride)
    faces = _faces(batch, zero, zero + batch.cover, _CELLS * refinement)
    return Section(batch, (layer,), faces, batch.initial + np.zeros_like(faces[:, 1:]))


def _joint_and_top(
    batch: Element, surface: Values, removed: Values, placed: Values
) -> tuple[Array, Array]:
    joint = np.minimum(surface + removed, batch.depth - _THINNEST)
    return joint, np.minimum(joint - placed, batch.cover - _THINNEST)


def covered(
    batch: Element,
    held_to: Callable[[Array], Array],
    clocks: tuple[PowerClock, PowerClock],
    repair: Repair,
    refinement: float,
) -> Section:
    """A slab that was in service until this repair. `held_to` gives the chloride that it held
    down to each depth, and `clocks` are those of the old concrete and the new.
    """
    zero = np.zeros_like(batch.cover)
    joint, top = _joint_and_top(batch, zero, repair.removed, repair.placed)
    faces = _faces(batch, top, joint, round(_CELLS * refinement))
    old = Layer(joint, zero + batch.depth, zero, clocks[0])
    new = Layer(top, joint, zero + repair.year, clocks[1])
    chloride = np.diff(held_to(np.maximum(faces, joint))) / np.diff(faces)
    return Section(batch, (old, new), faces, chloride)


def repaired(section: Section, repair: Repair) -> Section:
    """New cells over the new layers, holding exactly the chloride that was not removed."""
    batch, old = section.batch, section.faces
    joint, top = _joint_and_top(batch, old[:, :1], repair.removed, repair.placed)
    faces = _faces(batch, top, joint, old.shape[1] - 1)
    left = [
        replace(layer, top=np.maximum(layer.top, joint), bottom=np.maximum(layer.bottom, joint))
        for layer in section.layers
        if np.any(layer.bottom > joint + 1e-12)
    ]
    cast = np.asarray(repair.year)
    new = Layer(top, joint, cast, clock_for(repair.concrete, batch, cast))
    return Section(batch, (*left, new), faces, _carried_over(section, faces, joint))


def _carried_over(section: Section, faces: Array, joint: Array) -> Array:
    batch, old, kept = section.batch, section.faces, np.maximum(faces, joint)
    if batch.shape == SQUARE:
        within = np.clip(kept[:, :, None], old[:, None, :-1], old[:, None, 1:])
        shares = np.diff(within, axis=1) / np.diff(faces)[:, :, None]
        return shares @ section.chloride @ shares.transpose(0, 2, 1)
    cell = interval(old, kept)
    held = section.chloride * section.volumes
    above, start, mean = (
        np.take_along_axis(each, cell, axis=1)
        for each in (held.cumsum(axis=1) - held, old, section.chloride)
    )
    content = above + mean * (_volume_to(batch, kept) - _volume_to(batch, start))
    return np.diff(content) / np.diff(_volume_to(batch, faces))
