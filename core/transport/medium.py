"""The concrete as the ions meet it: its grid, temperature, pore space and Darcy flow."""

import math

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.cracks import bulk_permeability
from spanlife.core.mix import paste_formation_factor
from spanlife.core.transport import species
from spanlife.core.transport.wall import Method, Wall
from spanlife.core.units import SECONDS_PER_YEAR

LEAST_POROSITY = 0.1  # as a share of the initial: pores too fine for crystals stay open
_THERMAL_DIFFUSIVITY = 1e-6  # m²/s
_WATER_WEIGHT = 997.05 * 9.80665  # N/m³


def grid(wall: Wall, method: Method) -> Array:
    """The depths of the faces. A cell's width grows with its depth plus a third of the cover."""
    return depths_at(wall, method, np.linspace(0, 1, method.cells + 1))


def depths_at(wall: Wall, method: Method, share: Array) -> Array:
    """The depths above which lie these shares of the grid's cells."""
    if not method.graded:
        return np.asarray(wall.thickness * share)
    return np.asarray(wall.cover / 3 * np.expm1(share * np.log1p(3 * wall.thickness / wall.cover)))


def centres(edges: Array) -> Array:
    return (edges[:, 1:] + edges[:, :-1]) / 2


def between_centres(resistance: Array) -> Array:
    """The conductance across each cell's outer face, from the resistance of each whole cell."""
    halves = resistance / 2
    halves[..., 1:] += resistance[..., :-1] / 2
    return 1 / halves


def temperature_at(wall: Wall, depth: Array, years: Values) -> Array:
    """Heat conduction's settled answer to a yearly sine wave at the surface, rising at time 0."""
    wave = (1 + 1j) * math.sqrt(math.pi / (_THERMAL_DIFFUSIVITY * SECONDS_PER_YEAR))
    mean = wall.temperature + np.zeros_like(depth)
    if wall.inner_temperature is not None:
        mean = mean + (wall.inner_temperature - wall.temperature) * depth / wall.thickness
    if not np.any(wall.seasonal_swing):
        return mean
    shape = np.cosh if wall.inner_temperature is None else np.sinh
    damped = shape(wave * (wall.thickness - depth)) / shape(wave * wall.thickness)
    return np.asarray(mean + wall.seasonal_swing * (damped * np.exp(2j * math.pi * years)).imag)


def porosity_after(wall: Wall, solids_gained: Array) -> Array:
    """`solids_gained` is a volume of minerals in a volume of concrete."""
    return np.clip(wall.porosity - solids_gained, LEAST_POROSITY * wall.porosity, 1)


def openness(wall: Wall, porosity: Array) -> Array:
    """The initial formation factor over the present one, by Snyder (2003), Eq. 35."""
    return paste_formation_factor(wall.porosity) / paste_formation_factor(porosity)


def flow_resistance(wall: Wall, edges: Array, porosity: Array) -> Array:
    """Each cell's width over its permeability, in 1/m. As in Snyder, the cracks never change."""
    widths = np.diff(edges)
    intact = wall.permeability * openness(wall, porosity) ** wall.permeability_exponent
    cracked = np.clip((wall.crack_penetration * wall.thickness - edges[:, :-1]) / widths, 0, 1)
    return widths / bulk_permeability(intact, wall.crack_width, wall.crack_spacing, cracked)


def hydraulic_conductivity(permeability: Values, temperature: Values) -> Array:
    """In m/s."""
    return permeability * _WATER_WEIGHT / species.viscosity(temperature)
