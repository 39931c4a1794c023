"""Importance factors for any limit state, also one that is flat or has several ways to fail."""

from collections.abc import Mapping

import numpy as np

from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.distributions import Distribution
from spanlife.core.reliability.first_order import FormResult, search
from spanlife.core.reliability.standard_space import LimitState, StandardSpace

_DIRECTIONS = 256
_RADII = np.arange(1, 25) / 2
_STARTS = 8
_ITERATIONS = 40


def importance_factors(
    limit_state: LimitState, variables: Mapping[str, Distribution]
) -> FormResult:
    """FORM at the nearest design point found, from the medians and from where rays first fail."""
    space = StandardSpace(limit_state, variables)
    size = len(space.random)
    if not size:
        raise InputError("FORM needs a random input. Give at least one a distribution.")
    rays = np.random.default_rng(0).standard_normal((_DIRECTIONS, size))
    rays = np.concatenate(
        [np.eye(size), -np.eye(size), rays / np.linalg.norm(rays, axis=1)[:, None]]
    )
    starts = np.zeros((1, size))
    side = np.sign(space.margin(starts)[0])
    for radius in _RADII:
        crossed = side * space.margin(radius * rays) < 0
        starts = np.concatenate([starts, radius * rays[crossed]])[: _STARTS + 1]
        rays = rays[~crossed]
        if len(starts) > _STARTS or not len(rays):
            break
    searched = search(space.margin, starts, _ITERATIONS)
    if not searched.converged.any():
        raise ConvergenceError(
            "There are no importance factors, because FORM found no design point: failure may be "
            "impossible or certain. Use the tornado instead."
        )
    best = int(np.where(searched.converged, abs(searched.beta).round(6), np.inf).argmin())
    return searched.result(space, best)
