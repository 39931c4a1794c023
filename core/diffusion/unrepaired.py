"""Chloride in one concrete, with no grid: each rise at the surface adds its step response."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.diffusion import build_up
from spanlife.core.diffusion.clock import Clock
from spanlife.core.diffusion.element import Element, selected
from spanlife.core.diffusion.shapes import RESPONSES
from spanlife.core.errors import ConvergenceError

_NODES = 64  # enough to follow the seasons through some 40 years of build-up
_SOONEST = 1e-6  # years
_TOLERANCE = 1e-8
_MAX_STEPS = 200


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)  # type: ignore[no-untyped-call,unused-ignore]
    return (nodes + 1) / 2, weights / 2


def share_reached(batch: Element, clock: Clock, x: Array, years: Array, refinement: int) -> Array:
    """(C − initial) / (surface − initial), for a column each of depths and of ages."""
    nodes, weights = _gauss(_NODES * refinement if np.any(batch.surface.build_up) else 1)
    risen = build_up.share_at(batch.surface, years)
    since = clock.at(years) - clock.at(build_up.years_to(batch.surface, risen * nodes))
    fourier = np.maximum(since / batch.depth**2, 1e-30)
    response = RESPONSES[batch.shape](x / batch.depth, fourier)
    return np.clip(risen * (response * weights).sum(axis=1, keepdims=True), 0, 1)


def onset(batch: Element, clock: Clock, horizon: float, refinement: int) -> Array:
    """When the bar reaches the critical chloride: a column, with inf for not by the horizon."""
    rise = np.maximum(batch.surface.chloride - batch.initial, 1e-300)
    needed = np.minimum(batch.critical - batch.initial, rise) / rise
    wanted = _straightened(needed)

    def excess(runs: Any, log_years: Array) -> Array:
        some = batch if len(runs) == len(needed) else selected(batch, runs)
        years = np.exp(log_years)[:, None]
        share = share_reached(some, clock.of(runs), np.asarray(some.cover), years, refinement)
        return (_straightened(share) - wanted[runs])[:, 0]

    years = np.where(needed > 0, np.inf, 0.0)
    open_runs = np.flatnonzero((needed > 0) & (needed < 1))
    if len(open_runs):
        years[open_runs, 0] = np.exp(_roots(excess, open_runs, np.log(_SOONEST), np.log(horizon)))
    return years


def _straightened(share: Array) -> Array:
    """Nearly a straight line against the logarithm of age, so that secants find the root fast."""
    return -np.log(-np.log(np.clip(share, 1e-300, 1 - 1e-16)))


def _roots(rising: Callable[[Any, Array], Array], runs: Any, low: float, high: float) -> Array:
    """By the Anderson-Björck method; −inf or inf for a root outside the bracket."""
    a, b = np.full(len(runs), low), np.full(len(runs), high)
    f_a, f_b = rising(runs, a), rising(runs, b)
    roots = np.where(f_a >= 0, -np.inf, np.inf)
    live = np.flatnonzero((f_a < 0) & (f_b >= 0))
    a, b, f_a, f_b = a[live], b[live], f_a[live], f_b[live]
    for step in range(_MAX_STEPS):
        if not len(live):
            return roots
        x = b - f_b * (b - a) / (f_b - f_a) if step < 20 else (a + b) / 2
        f_x = rising(runs[live], x)
        crossed = (f_x >= 0) != (f_b >= 0)
        shrink = 1 - f_x / np.where(f_b == 0, 1, f_b)
        a, f_a = np.where(crossed, b, a), np.where(crossed, f_b, f_a * np.maximum(shrink, 0.3))
        roots[live] = x
        going = (abs(f_x) > _TOLERANCE) & (abs(x - a) > _TOLERANCE)
        live, a, b, f_a, f_b = live[going], a[going], x[going], f_a[going], f_x[going]
    raise ConvergenceError("The time to corrosion did not settle. Check for extreme inputs.")
