"""Marching a section's chloride through its time steps, in one dimension or at a square's corner.

`slowness` is 1 / ∫ D dt, by run, step and layer. `surface` is the mean over each step, and
`at_surface` the value at each time. A position that is followed lies `share` of the way on from
the point `before` it. Each gives the last chloride in the cells, and that at the positions.
"""

from typing import Any

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.diffusion.implicit_step import implicit_step
from spanlife.core.diffusion.section import Section

_DAMPED_STEPS = 3  # fully implicit, or the jump at a fresh joint would ring


def _paths(section: Section) -> Array:
    """Across each cell's outer face, by run and layer. Times the slowness, it is a resistance."""
    points = section.points
    return section.paths(points[:, :-1], points[:, 1:])


def _stepped(
    volumes: Array, resistance: Array, chloride: Array, surface: Array, step: int
) -> Array:
    """Arrays have a line for each cell."""
    if step <= _DAMPED_STEPS:
        return implicit_step(volumes, resistance, chloride, surface)
    halfway = implicit_step(volumes, 2 * resistance, chloride, surface)
    halfway += halfway
    halfway -= chloride
    return halfway


def inwards(
    section: Section, slowness: Array, surface: Array, at_surface: Array, before: Any, share: Array
) -> tuple[Array, Array]:
    paths, volumes, state = (
        np.moveaxis(each, 0, -1).copy()
        for each in (_paths(section), section.volumes, section.chloride)
    )
    sides = np.hstack([before, before + 1])  # point 0 is the surface
    beside = np.maximum(sides - 1, 0), np.arange(len(sides))[:, None]
    seen = [state[beside]]
    for step, by_layer in enumerate(np.moveaxis(slowness, 0, -1).copy(), 1):
        resistance = np.einsum("lr,lcr->cr", by_layer, paths)
        state = _stepped(volumes, resistance, state, surface[:, step - 1], step)
        seen.append(state[beside])
    found = np.where(sides[:, None] == 0, at_surface[..., None], np.stack(seen, axis=1))
    outer, inner = np.split(found, 2, axis=2)
    return state.T, outer + share * (inner - outer)


def at_corner(
    section: Section, slowness: Array, surface: Array, at_surface: Array, before: Any, share: Array
) -> tuple[Array, Array]:
    """Each step sweeps along the rows and then the columns. Positions are on the diagonal.

    A repair goes all round. So a row crosses the layers until it meets the diagonal, and then
    runs along within its own layer.
    """
    runs, cells, _ = section.chloride.shape
    across, faces = slowness @ _paths(section), section.faces
    own = slowness @ section.paths(faces[:, :-1], faces[:, 1:]) / section.volumes[:, None]
    lengths, volumes = np.diff(section.points), np.repeat(section.volumes.T, cells, axis=1)
    crosses, run = np.tri(cells, dtype=bool), np.arange(runs)[:, None]
    state, seen = np.pad(section.chloride, ((0, 0), (1, 0), (1, 0))), []
    for step in range(at_surface.shape[1]):
        if step:
            along = own[:, step - 1, :, None] * lengths[:, None]
            links = np.where(crosses, across[:, step - 1, None], along).reshape(-1, cells).T.copy()
            outside, rows = np.repeat(surface[:, step - 1], cells), state[:, 1:, 1:]
            for _ in range(2):
                swept = _stepped(volumes, links, rows.reshape(-1, cells).T, outside, step)
                rows = swept.T.reshape(runs, cells, cells).transpose(0, 2, 1)
            state[:, 1:, 1:] = (rows + rows.transpose(0, 2, 1)) / 2
        state[:, 0] = state[:, :, 0] = at_surface[:, step, None]
        outer, between, inner = (
            state[run, before + i, before + j] for i, j in ((0, 0), (0, 1), (1, 1))
        )
        on = share[:, step]
        seen.append((1 - on) ** 2 * outer + 2 * on * (1 - on) * between + on**2 * inner)
    return state[:, 1:, 1:], np.stack(seen, axis=1)
