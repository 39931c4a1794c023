"""How surface chloride rises: steadily on bare concrete, and more slowly under a barrier."""

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.diffusion.element import Surface

_INSTANT = 1e-18  # years


def share_at(surface: Surface, years: Array) -> Array:
    """The share of its final rise that the surface chloride has made."""
    life, efficiency = surface.barrier_life, surface.efficiency
    if np.any(efficiency):
        spent = np.minimum(np.floor(years / life), surface.applications)
        worn = np.where(spent < surface.applications, years / life - spent, 0)
        years = years - efficiency * life * (spent / 2 + worn - worn**2 / 2)
    rise = np.minimum(np.maximum(years / np.maximum(surface.build_up, _INSTANT), 0.0), 1.0)
    return np.where(surface.build_up > 0, rise, 1.0)


def years_to(surface: Surface, share: Array) -> Array:
    """The inverse of `share_at`."""
    life, efficiency, bare = surface.barrier_life, surface.efficiency, share * surface.build_up
    if not np.any(efficiency):
        return bare
    each = life * (1 - efficiency / 2)  # the years of bare exposure that one application lets in
    spent = np.minimum(np.floor(bare / each), surface.applications)
    rest, leak = np.maximum(bare - spent * each, 0), 1 - efficiency
    covered = 2 * rest / (leak + np.sqrt(leak**2 + 2 * efficiency * rest / life) + _INSTANT)
    return spent * life + np.where(spent < surface.applications, covered, rest)
