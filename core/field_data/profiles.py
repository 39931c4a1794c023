"""Surface chloride and the apparent diffusion coefficient from cores, by ASTM C1556.

C = Ci + (Cs − Ci) erfc(x / 2√(D t)) is fitted by least squares (Khan and Alhasan 2023, Eqs. 7
and 17). Depths are in m, and chloride in any one unit. Arrays have a row per core.
"""

from dataclasses import dataclass, fields

import numpy as np
from scipy.special import erfc, stdtr, stdtrit

from spanlife.core.arrays import Array, Values
from spanlife.core.field_data.least_squares import Mask, Solution, solve
from spanlife.core.units import SECONDS_PER_YEAR

FEWEST_POINTS = 3
_PASSES = 8
_LOOSEST = 1.5  # the standard error of a logarithm, beyond which a fit says nothing

_TOO_FEW = (
    "Too few points: a fit needs measured values at three or more depths, besides those left out "
    "at the surface. Add points, or leave out fewer."
)
_NO_INGRESS = (
    "No reading is above the initial chloride, so there is no ingress to fit. Check the initial "
    "chloride and its unit."
)
_RISING = (
    "The profile is rising with depth, so diffusion from this surface does not explain it. Check "
    "that depths are measured from the exposed face, and leave out a washed-out surface layer."
)
_FLAT = (
    "The profile is flat: it does not fall with depth by more than its scatter, so it fixes no "
    "diffusion coefficient. Sample deeper; if the chloride was cast in, there is nothing to fit."
)
_STEEP = (
    "Too few points show any ingress: the profile falls to the initial chloride at once. Grind "
    "thinner layers near the surface, or leave out fewer."
)


@dataclass(frozen=True)
class Profiles:
    """NaN marks a gap. Where `below_limit` is set, the chloride is the detection limit."""

    depths: Array
    chlorides: Array
    below_limit: Mask

    def beneath(self, layers: int) -> Mask:
        """The readings that are left when this many of the shallowest depths are set aside."""
        last = np.full((len(self.depths), 1), -np.inf)
        for _ in range(min(layers, self.depths.shape[1])):
            last = np.where(self.depths > last, self.depths, np.inf).min(axis=1, keepdims=True)
        return (self.depths > last) & ~np.isnan(self.chlorides)


@dataclass(frozen=True)
class ProfileFits:
    """A core that cannot be fitted has a message in `problems`, and NaN for its numbers.

    The limits are those of 95% confidence intervals, as two rows: lower and upper.
    """

    surface: Array
    diffusion: Array
    surface_limits: Array
    diffusion_limits: Array
    rms: Array
    r_squared: Array
    used: Mask
    fitted: Array
    problems: tuple[str, ...]


def fit_profiles(
    profiles: Profiles, years: Values, initial: Values = 0.0, skip: int = 1, origin: float = 0.0
) -> ProfileFits:
    """Each core's surface chloride, and its diffusion coefficient in m²/s.

    A value under a detection limit adds to the residual only where the curve passes above that
    limit.

    Args: `profiles`, with depths in m; `years` of exposure; `initial` chloride, in the profiles'
    unit; `skip`, how many of the shallowest layers to leave out; `origin`, the depth in m of a
    convection zone, at which the surface chloride then stands.
    Source: ASTM C1556, as in Khan and Alhasan (2023), Eqs. 7 and 17.
    """
    base = np.zeros(len(profiles.depths)) + initial
    x, y = profiles.depths - origin, profiles.chlorides - base[:, None]
    offered = profiles.beneath(skip) & (x >= 0)
    measured = offered & ~profiles.below_limit
    top = np.where(measured, y, 0).max(axis=1)
    too_few, no_ingress = _distinct(x, measured) < FEWEST_POINTS, top <= 0
    sound = ~(too_few | no_ingress)
    scale = np.where(sound, top, 1.0)
    y = y / scale[:, None]
    used, solution = _solve_with_limits(x, y, measured, offered, sound)
    curve = _curve(solution, x)
    count = np.maximum(used.sum(axis=1), FEWEST_POINTS)
    squares = np.where(used, y - curve, 0) ** 2
    sigma = np.sqrt(squares.sum(axis=1) / (count - 2))
    r_squared = 1 - squares.sum(axis=1) / (_centred(y, used) ** 2).sum(axis=1).clip(1e-300)
    errors = sigma * np.array([solution.amplitude_error, 2 * solution.reach_error])
    flat = solution.too_flat | ~_falls(curve, used, r_squared) | ~(solution.amplitude > 0)
    loose = solution.too_steep | (errors > _LOOSEST).any(axis=0)
    trend = (_centred(x, measured) * _centred(y, measured)).sum(axis=1)
    rising = (trend > 0) & (np.where(measured, y, 1).min(axis=1) < 0.8)
    problem = np.select(
        [too_few, no_ingress, flat & rising, flat | (loose & (errors[0] < errors[1] / 4)), loose],
        [1, 2, 3, 4, 5],
    )
    keep = np.where(problem == 0, 1.0, np.nan)
    amplitude = keep * solution.amplitude * scale
    diffusion = keep * solution.reach**2 / (4 * years * SECONDS_PER_YEAR)
    counts, which = np.unique(count, return_inverse=True)
    widths = np.array([[-1.0], [1.0]]) * stdtrit(counts - 2, 0.975)[which] * keep
    messages = "", _TOO_FEW, _NO_INGRESS, _RISING, _FLAT, _STEEP
    return ProfileFits(
        base + amplitude,
        diffusion,
        base + amplitude * np.exp(widths * errors[0]),
        diffusion * np.exp(widths * errors[1]),
        keep * scale * np.sqrt(squares.sum(axis=1) / count),
        keep * r_squared,
        used,
        base[:, None] + (keep * scale)[:, None] * curve,
        tuple(messages[code] for code in problem.tolist()),
    )


def _distinct(x: Array, used: Mask) -> Array:
    ordered = np.sort(np.where(used, x, -1.0), axis=1)
    return (np.diff(ordered, axis=1, prepend=-1.0) > 0).sum(axis=1)


def _centred(values: Array, used: Mask) -> Array:
    mean = np.where(used, values, 0).sum(axis=1) / used.sum(axis=1).clip(1)
    return np.where(used, values - mean[:, None], 0)


def _curve(solution: Solution, x: Array) -> Array:
    return solution.amplitude[:, None] * erfc(np.maximum(x, 0) / solution.reach[:, None])


def _solve_with_limits(
    x: Array, y: Array, measured: Mask, offered: Mask, sound: Mask
) -> tuple[Mask, Solution]:
    """Fits again, with the detection limits that the curve breaks as points, until they settle."""
    solution = Solution(*np.ones((4, len(x))), *np.zeros((2, len(x)), dtype=bool))
    used, wanted, rows = measured.copy(), measured, sound
    for _ in range(_PASSES):
        if not rows.any():
            break
        used[rows] = wanted[rows]
        part = solve(x[rows], y[rows], used[rows])
        for field in fields(Solution):
            getattr(solution, field.name)[rows] = getattr(part, field.name)
        wanted = measured | (offered & (_curve(solution, x) > y))
        rows = sound & (wanted != used).any(axis=1)
    return used, solution


def _falls(curve: Array, used: Mask, r_squared: Array) -> Mask:
    """Whether the fall is more than scatter would give: a one-sided test against a level line.

    A fall of under a fifth must be beyond doubt. Three or four points can seldom pass any test,
    so a larger fall is also accepted where the curve follows them closely.
    """
    dof = (used.sum(axis=1) - 2).clip(1)
    explained = r_squared.clip(0, 1)
    chance = stdtr(dof, -np.sqrt(dof * explained / (1 - explained).clip(1e-300)))
    marked = np.where(used, curve, np.inf).min(axis=1) < 0.8 * np.where(used, curve, 0).max(axis=1)
    return (chance < 0.0005) | (marked & ((chance < 0.025) | (explained > 0.8)))
