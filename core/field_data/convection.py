"""Whether cores bear out the convection zone of fib's model: its transfer function.

Within that zone chloride is no higher than at its foot. With no zone, it keeps rising to the
surface. The two give much the same profile today, and lives that differ severalfold.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.field_data.least_squares import Mask
from spanlife.core.field_data.profiles import ProfileFits, Profiles

_MUCH_CLOSER = 0.5  # the ratio of two fits' residuals that tells them apart


@dataclass(frozen=True)
class ZoneEvidence:
    """An entry a core. One that neither shows nor contradicts the zone says nothing of it."""

    shows: Mask
    contradicts: Mask


def zone_evidence(
    profiles: Profiles, zone: float, from_zone: ProfileFits, from_surface: ProfileFits
) -> ZoneEvidence:
    """A reading in the zone contradicts it if it is nearer to the curve from the surface than to
    the chloride at the zone's foot. With no such reading, a much closer fit shows the zone.
    """
    shallow = (profiles.depths < zone * (1 - 1e-9)) & ~np.isnan(profiles.chlorides)
    foot = from_zone.surface[:, None]
    midway = (foot + np.fmax(from_surface.fitted, foot)) / 2
    contradicts = (shallow & (profiles.chlorides > midway * (1 + 1e-6))).any(axis=1)
    is_fitted = ~np.isnan(from_zone.surface)
    closer = from_zone.rms < _MUCH_CLOSER * from_surface.rms
    shows = is_fitted & np.where(shallow.any(axis=1), ~contradicts, closer)
    return ZoneEvidence(shows, contradicts)
