"""Multi-ion transport, reduced to cases that have a closed form."""

import functools
import math
from collections.abc import Callable

import numpy as np
from scipy.special import erfc, erfcx

from spanlife.addin.validation.check import Check
from spanlife.core.arrays import Array
from spanlife.core.transport import IONS, Method, Simulation, Wall, medium, simulate, solution
from spanlife.core.transport.screening import screen
from spanlife.core.transport.wall import in_rows
from spanlife.core.units import SECONDS_PER_YEAR

SUBJECT = "Multi-ion transport"
_CLOSED = "Closed form"
_SLAB = 0.3, 0.05, 0.1, 1000  # thickness, cover, porosity and formation factor
_DEPTH, _PORES = _SLAB[1], _SLAB[2] * _SLAB[3]
_SODIUM, _CHLORIDE, _VISCOSITY = 1.33e-9, 2.03e-9, 0.890e-3
_TRACE = 1e-3
_ALKALI, _TRACED = solution(K=500, OH=500), solution(K=500, OH=500 - _TRACE, Cl=_TRACE)
_IDEAL = Method(activity=False)
PORE_WATER = solution(K=654, Na=267, SO4=51, OH=819)
SEAWATER = solution(Cl=548, Na=468, SO4=28, Mg=53, Ca=10, K=10)


def _at_steel(wall: Wall, years: float, ion: str, method: Method | None = None) -> float:
    run = simulate(wall, years, method=method)
    profile: Array = run.profiles.ions[IONS.index(ion), 0, 0]
    return float(np.interp(_DEPTH, medium.centres(run.edges)[0], profile))


def _ogata_banks(in_water: float, years: float, speed: float = 0) -> float:
    diffusion, seconds = in_water / _PORES, years * SECONDS_PER_YEAR
    reach, moved = 2 * math.sqrt(diffusion * seconds), speed * seconds
    ahead = (_DEPTH - moved) / reach
    # The printed exp(v x / D) erfc(…), in a form that fast flow does not overflow.
    reflected = math.exp(-(ahead**2)) * erfcx((_DEPTH + moved) / reach)
    return float(erfc(ahead) + reflected) / 2


def _within_half_percent(name: str, expected: float, compute: Callable[[], float]) -> Check:
    return Check(name, _CLOSED, expected, 0.005 * expected, compute)


def _salt_alone() -> float:
    return _at_steel(Wall(*_SLAB, solution(), solution(Na=500, Cl=500)), 5, "Cl", _IDEAL) / 500


def _tracer(years: float, pressure: float = 0, capacity: float = 0) -> float:
    wall = Wall(
        *_SLAB, _ALKALI, _TRACED, pressure=pressure, binding_capacity=capacity, half_binding=100
    )
    return _at_steel(wall, years, "Cl") / _TRACE


def _fast_arrival() -> float:
    """The years until the tracer at the steel reaches the share that the closed form has then."""
    share = _ogata_banks(_CHLORIDE, _FAST_YEARS, _FAST_SPEED)
    pressure = 2e4 * _FAST_SPEED / _SPEED
    wall = Wall(*_SLAB, _ALKALI, _TRACED, pressure=pressure, critical_ratio=share * _TRACE / 500)
    return float(simulate(wall, 1).initiation[0])


def _lime_water() -> float:
    wall = Wall(*_SLAB, solution(), solution(), portlandite=100)
    return _at_steel(wall, 1e-4, "Ca", _IDEAL)


@functools.cache
def _wall() -> Simulation:
    wall = Wall(1, 0.45, 0.162, 2188, PORE_WATER, SEAWATER, 109.5, 1.78e-18, 10132, 1e-4, 10, 0.4)
    return simulate(wall, 3000)


def _crack_ratio() -> float:
    wall = Wall(1, 0.45, 0.162, 2188, PORE_WATER, SEAWATER, 0, 1.78e-19, 0, 1e-4, 10, 0.4)
    return float(screen(in_rows(wall)).permeability[0]) / 1.78e-19


_SPEED = 1e-18 * 2e4 / (_VISCOSITY * _SLAB[0] * _SLAB[2])
_FAST_SPEED, _FAST_YEARS = 500 * _CHLORIDE / _PORES / _DEPTH, 0.0085
_RETARDATION = 1 + 1 / 0.035453 / (100 * _SLAB[2])

CHECKS = (
    _within_half_percent(
        "NaCl alone, D = 2 D₊D₋/(D₊ + D₋) over F: share of the surface value at 50 mm, 5 years",
        _ogata_banks(2 * _SODIUM * _CHLORIDE / (_SODIUM + _CHLORIDE), 5),
        _salt_alone,
    ),
    _within_half_percent(
        "A tracer under 20 kPa, by Ogata and Banks: that share at 2 years",
        _ogata_banks(_CHLORIDE, 2, _SPEED),
        lambda: _tracer(2, pressure=2e4),
    ),
    Check(
        "A tracer at a Péclet number of 500, by Ogata and Banks: years to reach 92% at 50 mm",
        _CLOSED,
        _FAST_YEARS,
        0.03 * _FAST_YEARS,
        _fast_arrival,
    ),
    _within_half_percent(
        "A tracer that binds linearly: that share at 20 years",
        _ogata_banks(_CHLORIDE / _RETARDATION, 20),
        lambda: _tracer(20, capacity=1),
    ),
    _within_half_percent(
        "Calcium in ideal lime water, (K/4)^⅓ (mmol/L)",
        1000 * (10**-5.2 / 4) ** (1 / 3),
        _lime_water,
    ),
    Check(
        "Snyder's wall: cracked over intact permeability",
        "Snyder 2003, §5.6",
        1.67,
        0.005,
        _crack_ratio,
    ),
    Check(
        "Snyder's wall, 3,000 years: worst imbalance of an element",
        "Conservation of mass",
        0,
        1e-8,
        lambda: float(_wall().mass_error[0]),
    ),
    Check(
        "Its worst imbalance of charge",
        "Neutrality",
        0,
        1e-8,
        lambda: float(_wall().charge_error[0]),
    ),
)
