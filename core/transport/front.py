"""The cells and the time steps that a front needs when flow keeps it sharp.

A front at depth x has the Péclet number P = x v / D, and the width σ = x √(2 / P). On the way,
third-order cells of width h add 2 h³ x to its fourth cumulant, and second-order steps that move it
by d add 2 d² x to its third. Keeping those to fixed shares of σ⁴ and σ³ gives h ∝ x / P^(2/3) and
d ∝ x / P^(3/4). The constants below allow each about 1% of the front's height. The steps move a
time to corrosion by a share that goes as P d² / x², so for that alone d ∝ x / √P is enough.
"""

from collections.abc import Sequence

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.transport import medium, schedule, species
from spanlife.core.transport.batch import Flags, take
from spanlife.core.transport.screening import screen
from spanlife.core.transport.species import CL
from spanlife.core.transport.wall import Cycle, Method, Wall
from spanlife.core.units import SECONDS_PER_YEAR

MIN_PECLET = 5  # up to here the ordinary cells and steps are enough
PROFILE_PECLET = 10  # at the front's own depth; up to here the first pass's profile is kept
MAX_PECLET = 1000  # a sharper front gets the cells and steps of this one
_CELL, _PROFILE_STEP, _TIME_STEP = 1.2, 0.6, 0.2
LONGEST_STEP = 0.15  # as a share of the age
_TAIL = 3  # widths of the front that the fine cells go past its middle
_WIDENING = 0.2  # from one cell to the next, beyond that and from the surface
_FIRST_CELL = 0.1  # of D / v, the layer in which ions diffuse out against the flow
_STEEL_CELL = 0.01  # of the cover, if chloride binds
_SAMPLES = 400  # depths at which the cells' widths are worked out


def is_sharp(wall: Wall, method: Method) -> Flags:
    return (screen(wall).peclet > MIN_PECLET) & method.follow_front


def can_be_sharp(wall: Wall, method: Method) -> Flags:
    """At the steel, or beyond it: a front's Péclet number grows with its depth."""
    at_far_face = screen(wall).peclet * np.ravel(wall.thickness / wall.cover)
    return is_sharp(wall, method) | (at_far_face > PROFILE_PECLET) & method.follow_front


def diffusion_length(wall: Wall) -> Array:
    """D / v in m: the depth at which a front's Péclet number is 1. The wall must have flow."""
    return np.asarray(wall.cover / np.minimum(screen(wall).peclet[:, None], MAX_PECLET))


def water_speed(wall: Wall) -> Array:
    """In the pores of the saturated wall, in m a year."""
    drag = species.viscosity(wall.temperature) * wall.thickness
    darcy = screen(wall).permeability[:, None] * wall.pressure / drag
    return np.asarray(darcy / wall.porosity * SECONDS_PER_YEAR)


def exchanged(wall: Wall, ions: Array) -> Array:
    """How far each cell's chloride has gone from the pore water's to the exposure's, 0 to 1."""
    jump = wall.exposure[CL] - wall.pore_water[CL]
    share = (ions[CL] - wall.pore_water[CL]) / np.where(jump == 0, 1, jump)
    return np.where(jump == 0, 1, np.clip(share, 0, 1))


def with_tail(wall: Wall, depth: Array) -> Array:
    """The depth of the foremost part of a front whose middle is at `depth`."""
    tail = _TAIL * np.sqrt(2 * depth * diffusion_length(wall))
    return np.asarray(np.minimum(depth + tail, wall.thickness))


def step_share(depth: Array, length: Array, profiled: Flags) -> Array:
    """The time step for a front at this depth, over the time that it took to get there."""
    peclet = np.clip(depth / length, 1, MAX_PECLET)
    share = _PROFILE_STEP / peclet**0.75
    share = np.where(profiled, share, np.maximum(share, _TIME_STEP / np.sqrt(peclet)))
    return np.minimum(share, LONGEST_STEP)


def step_count(depth: Array, length: Array, profiled: Flags) -> Array:
    """About how many steps take a front to this depth."""
    beyond = np.log(np.maximum(depth / length / MAX_PECLET, 1))
    return np.asarray(40 + (1.5 + beyond) / step_share(depth, length, profiled))


def cell_count(wall: Wall, method: Method, reach: Array) -> Array:
    """For `grid`. It takes few values, so that realisations can be solved together."""
    needed = _cells_to_depths(wall, method, reach)[1][:, -1] / method.cells
    return np.asarray(np.ceil(method.cells * 2 ** (np.ceil(2 * np.log2(needed) - 0.1) / 2)))


def grid(wall: Wall, method: Method, reach: Array, cells: int) -> Array:
    """Faces that resolve a front down to `reach`, and are nowhere wider apart than the method's."""
    depths, counts = _cells_to_depths(wall, method, reach)
    share = np.linspace(0, 1, cells + 1)
    return np.array([np.interp(share * n[-1], n, x) for x, n in zip(depths, counts, strict=True)])


def _cells_to_depths(wall: Wall, method: Method, reach: Array) -> tuple[Array, Array]:
    """Depths, and the number of cells that are needed above each."""
    shares = np.linspace(0, 1, _SAMPLES + 1) ** 3  # closest at the surface, as the cells are
    depths = medium.depths_at(wall, method, shares)
    middles, length = medium.centres(depths), diffusion_length(wall)
    within = np.minimum(middles, reach) + length
    fineness = min(method.cells / Method().cells, 2)
    width = _CELL * within / np.minimum(within / length, MAX_PECLET) ** (2 / 3)
    width = np.minimum(width, _FIRST_CELL * length + _WIDENING * middles)
    # Binding steepens a front until it is thinner than these cells, so the steel gets finer ones.
    at_steel = _STEEL_CELL * wall.cover + _WIDENING / 2 * abs(middles - wall.cover)
    width = np.where(wall.binding_capacity > 0, np.minimum(width, at_steel), width) / fineness
    width += _WIDENING * np.maximum(middles - reach, 0)
    each = np.maximum(np.diff(depths) / width, method.cells * np.diff(shares))
    return depths, np.pad(np.cumsum(each, axis=1), ((0, 0), (1, 0)))


def work(
    wall: Wall, years: float, marks: Sequence[float], cycle: Cycle | None, method: Method
) -> float:
    """About how many cells × steps the fronts will take, if they move with the water."""
    wall = take(wall, np.flatnonzero(is_sharp(wall, method)))
    if not np.size(wall.cover):
        return 0.0
    speed = water_speed(wall)
    moved = speed * schedule.wet_years(np.array([years, *marks]), cycle)
    profiled = np.where(moved[:, 1:] < wall.thickness, moved[:, 1:], 0).max(axis=1, keepdims=True)
    depth = np.maximum(np.minimum(moved[:, :1], wall.cover), profiled)
    seasons = bool(np.any(wall.seasonal_swing))
    weather = schedule.weather_steps(years, cycle, seasons) * depth / moved[:, :1]
    own = step_count(depth, diffusion_length(wall), profiled > 0)
    steps = method.step_refinement * (own + weather)
    return float(cell_count(wall, method, with_tail(wall, depth)) @ steps[:, 0])
