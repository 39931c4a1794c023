"""What is wrong or doubtful in chloride profiles and their fits."""

from collections.abc import Callable, Iterator

import numpy as np

from spanlife.core.errors import InputError
from spanlife.core.field_data.profiles import ProfileFits, Profiles
from spanlife.core.units import INCH

_REPEATABLE = 0.1  # of a core's highest reading
_USUAL = 0.99e-14, 1.01e-10  # m²/s


def check_repeats(profiles: Profiles, name: Callable[[int], str]) -> list[str]:
    """Two readings at one depth are two profiles, unless they agree as repeated tests do."""
    depths = np.where(np.isnan(profiles.chlorides), np.nan, profiles.depths)
    if not (np.diff(np.sort(depths, axis=1), axis=1) == 0).any():
        return []
    order = np.lexsort((profiles.chlorides, depths))
    x, y = (np.take_along_axis(each, order, axis=1) for each in (depths, profiles.chlorides))
    repeated = np.diff(x, axis=1) == 0
    apart = np.where(repeated, np.diff(y, axis=1), 0).max(axis=1)
    differing = np.flatnonzero(apart > _REPEATABLE * np.nan_to_num(y).max(axis=1))
    remedy = 'If they are of different cores or ages, name each apart, or add a column "Age (yr)".'
    if len(differing):
        raise InputError(
            f"{name(int(differing[0]))} has readings at the same depth that differ too much to be "
            f"repeats of one test. {remedy} If not, enter their mean."
        )
    first = name(int(np.flatnonzero(repeated.any(axis=1))[0]))
    return [f"{first} has several readings at the same depth, fitted as repeats. {remedy}"]


def require_plausible_depths(profiles: Profiles, fits: ProfileFits, remedy: str) -> None:
    """Inches read as millimetres, or the reverse, put D out by a factor of 645."""
    fitted = ~np.isnan(fits.diffusion)
    if not fitted.any():
        return
    deepest, typical = np.nanmax(profiles.depths[fitted]), np.median(fits.diffusion[fitted])
    if deepest <= 6e-3 and typical < _USUAL[0] / 2:
        depth, meant = f"{deepest * 1e3:.3g} mm", "inches"
    elif deepest > 12 * INCH and typical > _USUAL[1] * 1.5:
        depth, meant = f"{deepest / INCH:.3g} in", "mm"
    else:
        return
    raise InputError(
        f"The deepest sample is at {depth}, which gives a diffusion coefficient that no concrete "
        f"has. Did you mean {meant}? {remedy}"
    )


def doubts(profiles: Profiles, fits: ProfileFits, name: Callable[[int], str]) -> Iterator[str]:
    """Each kind of doubt once, with the first core that raises it."""
    highest = np.where(fits.used, profiles.chlorides, 0).max(axis=1)
    deepest = np.where(fits.used, profiles.depths, 0).max(axis=1)
    fitted = ~np.isnan(fits.diffusion)
    for raised, doubt in (
        (
            (fits.diffusion < _USUAL[0]) | (fits.diffusion > _USUAL[1]),
            "the diffusion coefficient is outside the usual 1e-14 to 1e-10 m²/s (0.0005 to 5 "
            "in²/yr). Check the depths' unit and the years of exposure.",
        ),
        (
            fitted & ((deepest <= 4e-3) | (deepest > 12 * INCH)),
            "the depths are unusual for a core. Check whether they are in mm or in inches.",
        ),
        (
            fits.r_squared < 0.9,
            "the curve fits poorly (R² is under 0.9). Look at the residuals, and check the "
            "initial chloride.",
        ),
        (
            fits.diffusion_limits[1] > 25 * fits.diffusion_limits[0],
            "the diffusion coefficient is not known to within a factor of five. Sample more "
            "depths.",
        ),
        (
            fits.surface > 3 * highest,
            "the surface chloride is over three times the highest reading used, so it is a long "
            "extrapolation. Grind thinner layers near the surface.",
        ),
    ):
        if len(doubted := np.flatnonzero(raised)):
            more = f" and {len(doubted) - 1:,} more" if len(doubted) > 1 else ""
            yield f"{name(int(doubted[0]))}{more}: {doubt}"
