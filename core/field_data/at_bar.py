"""What a core says about the chloride at the bar, whether or not its profile can be fitted.

Depths are in m. `origin` is the depth at which diffusion starts: that of the convection zone.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import erfc, erfcinv

from spanlife.core.arrays import Array
from spanlife.core.units import SECONDS_PER_YEAR

# The chloride gained at a depth, as a share of that gained at the surface. Outside these shares a
# reading no longer fixes a diffusion coefficient: it only says "saturated" or "not reached".
_LEAST_SHARE, _MOST_SHARE = 0.01, 0.8
_SHALLOWEST = 1e-3
_SHALLOW = 0.015  # a reading this near to the origin shows how much salt the spot gets
_CLEAN = 0.05  # % of binder; a gain this small is within the scatter of the background
_CLEAN_REACH = 0.01  # the depth that chloride is taken to have reached in a clean core


@dataclass(frozen=True)
class Ingress:
    """What the cores of one structure share. Chloride is in % of binder."""

    years: float
    initial: float
    origin: float
    bar: float

    def at_bar(self, surface: float, diffusion: float) -> float:
        """The chloride that a fitted curve has there (Khan and Alhasan 2023, Eq. 19)."""
        reach = 2 * math.sqrt(diffusion * self.years * SECONDS_PER_YEAR)
        share = float(erfc(max(self.bar - self.origin, 0) / reach))
        return self.initial + (surface - self.initial) * share

    def through(self, depth: float, chloride: float, surface: float) -> tuple[float, float]:
        """The surface chloride and coefficient of a curve through one reading.

        The surface chloride is the one given, unless the reading is too near it.
        """
        gained = chloride - self.initial
        surface = max(surface, self.initial + gained / _MOST_SHARE)
        share = gained / (surface - self.initial) if gained > 0 else 0.0
        reach = max(depth - self.origin, _SHALLOWEST) / float(erfcinv(max(share, _LEAST_SHARE)))
        return surface, reach**2 / (4 * self.years * SECONDS_PER_YEAR)

    def clean(self) -> tuple[float, float]:
        """The curve that stands for a core with no more than the background's chloride."""
        return self.through(self.origin + _CLEAN_REACH, self.initial, self.initial + _CLEAN)

    def bounded(self, surface: float, diffusion: float) -> tuple[float, float]:
        """A fit as it counts. One that is all but flat counts as a flat profile does.

        One with next to no chloride says nothing of diffusion, and counts as a clean core does.
        """
        if surface <= self.initial + _CLEAN:
            clean_surface, clean_diffusion = self.clean()
            return clean_surface, min(diffusion, clean_diffusion)
        chloride = self.at_bar(surface, diffusion)
        is_flat = chloride - self.initial > _MOST_SHARE * (surface - self.initial) > 0
        if is_flat and self.bar > self.origin:
            return self.through(self.bar, chloride, surface)
        return surface, diffusion

    def measured_at_bar(self, depths: Array, chlorides: Array) -> float:
        """Between the readings on either side of the bar; NaN if none is on one side.

        Here and below, the readings are one core's, from the surface down and with no gaps.
        """
        return float(np.interp(self.bar, depths, chlorides, left=np.nan, right=np.nan))

    def is_clean(self, depths: Array, chlorides: Array) -> bool:
        return self._has_shallow_reading(depths) and chlorides.max() <= self.initial + _CLEAN

    def _has_shallow_reading(self, depths: Array) -> bool:
        return bool(depths[0] <= self.origin + _SHALLOW)

    def _surface_of(self, depths: Array, chlorides: Array, typical: float) -> float:
        highest = float(chlorides.max())
        if not self._has_shallow_reading(depths) or depths[-1] == depths[0]:
            return max(highest, typical)
        second = np.searchsorted(depths, depths[0], "right")
        slope = (chlorides[0] - chlorides[second]) / (depths[second] - depths[0])
        return max(highest, float(chlorides[0] + slope * max(depths[0] - self.origin, 0)))

    def unfitted(self, depths: Array, chlorides: Array, typical: float) -> tuple[float, float]:
        """The curve that stands for a core with no fit: one through its chloride at the bar.

        Its surface chloride is on the line through its two shallowest readings, and no less than
        its highest. If it has only deep readings, or one, it is at least the other cores'
        `typical` one. Where chloride has not reached the bar, the curve passes through the deepest
        reading that it has reached. The coefficient is NaN if no reading is below the origin.
        """
        surface = self._surface_of(depths, chlorides, typical)
        points = [(x, c) for x, c in zip(depths, chlorides, strict=True) if x < self.bar]
        if depths[-1] >= self.bar:
            points.append((max(self.bar, depths[0]), np.interp(self.bar, depths, chlorides)))
        points = [(x, c) for x, c in points if x > self.origin]
        if not points:
            return surface, math.nan
        least = self.initial + _LEAST_SHARE * (surface - self.initial)
        reached = [(x, c) for x, c in points if c > least]
        depth, chloride = reached[-1] if reached else points[0]
        return self.through(float(depth), float(chloride), surface)
