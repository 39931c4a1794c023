"""Local equilibrium: how a cell's totals divide between water, minerals and binding sites.

At a given hydroxide concentration everything else has a closed form, and the net negative charge
rises with it. So the whole equilibrium is one bracketed root in each cell.

A binding site holds either chloride or hydroxide, which keeps the water neutral. At constant
hydroxide that is Langmuir's isotherm.
"""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.transport.species import CA, CHARGE, CL, FORMULAS, MG, OH, SO4, summed

LEAST_HYDROXIDE = 1e-14  # mol/m³
_TOLERANCE, _ITERATIONS, _TINY = 1e-12, 60, 1e-100


@dataclass(frozen=True)
class Cells:
    """All amounts are per m³ of pore water. `products` have the activity coefficients in them."""

    totals: Array
    products: Array
    sites: Array
    half_ratio: Array  # the Cl/OH at which half the sites hold chloride


@dataclass(frozen=True)
class Speciation:
    """`slopes` is d ions / d ln OH at constant totals."""

    ions: Array
    slopes: Array


def speciate(cells: Cells, hydroxide: Array) -> Speciation:
    """The dissolved ions at equilibrium, from a first guess of the hydroxide."""
    high = np.maximum(cells.totals[OH], LEAST_HYDROXIDE)
    low = np.full_like(high, LEAST_HYDROXIDE / 2)
    hydroxide = np.clip(hydroxide, LEAST_HYDROXIDE, high)
    calcium = _with_gypsum(cells.totals[CA], cells.totals[SO4], cells.products[2])
    for _ in range(_ITERATIONS):
        speciation = _at_hydroxide(cells, hydroxide, calcium)
        excess = -summed(CHARGE, speciation.ions)
        unsettled = abs(excess) > _TOLERANCE * summed(abs(CHARGE), speciation.ions)
        unsettled &= (excess < 0) | (hydroxide > LEAST_HYDROXIDE)
        unsettled &= (excess > 0) | (hydroxide < high)
        if not unsettled.any():
            break
        low = np.where(excess < 0, hydroxide, low)
        high = np.where(excess > 0, hydroxide, high)
        guess = np.clip(
            hydroxide * _newton_factor(speciation.slopes, excess), LEAST_HYDROXIDE, None
        )
        guess = np.where((guess > low) & (guess < high * (1 + 1e-9)), guess, np.sqrt(low * high))
        hydroxide = np.where(unsettled, np.clip(guess, LEAST_HYDROXIDE, high), hydroxide)
    return speciation


def _newton_factor(slopes: Array, excess: Array) -> Array:
    """Newton's step on the logarithms of the charge that rises with OH and the charge that falls.

    Both are nearly powers of OH, so this crosses ten decades as readily as one.
    """
    rising = slopes[OH] + slopes[CL] + 2 * slopes[SO4]
    falling = -slopes[CA] - slopes[MG]
    rest = rising - falling - excess
    anions, cations = rising + np.maximum(-rest, 0), falling + np.maximum(rest, _TINY)
    step = np.log(cations / anions) / (rising / anions + 2 * falling / cations)
    return np.exp(np.clip(step, -50, 50))


def _positive_root(b: Array, c: Array) -> Array:
    """Of x² + b x = c, with no cancellation."""
    larger = (abs(b) + np.sqrt(b * b + 4 * c)) / 2
    return np.where(b > 0, c / (larger + _TINY), larger)


def _with_gypsum(calcium: Array, sulfate: Array, product: Array) -> Array:
    """The dissolved calcium, if gypsum were the only mineral."""
    return np.where(
        calcium * sulfate > product, _positive_root(sulfate - calcium, product), calcium
    )


def _at_hydroxide(cells: Cells, hydroxide: Array, calcium: Array) -> Speciation:
    ions, slopes = cells.totals.copy(), np.zeros_like(cells.totals)
    ions[OH] = slopes[OH] = hydroxide
    lime, brucite = cells.products[:2] / hydroxide**2
    for ion, most, saturated in ((CA, calcium, lime), (MG, cells.totals[MG], brucite)):
        ions[ion] = np.minimum(most, saturated)
        slopes[ion] = -2 * saturated * (saturated < most)
    gypsum = cells.products[2] / (ions[CA] + _TINY)
    ions[SO4] = np.minimum(cells.totals[SO4], gypsum)
    slopes[SO4] = 2 * ions[SO4] * ((gypsum < cells.totals[SO4]) & (lime < calcium))
    if cells.sites.any():
        half, total = cells.half_ratio * hydroxide, cells.totals[CL]
        ions[CL] = np.where(
            cells.sites > 0, _positive_root(half + cells.sites - total, half * total), total
        )
        uptake = _uptake(cells, ions)
        slopes[CL] = ions[CL] * uptake / (1 + uptake)
    return Speciation(ions, slopes)


def _uptake(cells: Cells, ions: Array) -> Array:
    """d bound / d dissolved chloride, at constant hydroxide."""
    half = cells.half_ratio * ions[OH]
    return np.asarray(cells.sites * half / (ions[CL] + half) ** 2)


def bound_share(ions: Array, half_ratio: Array) -> Array:
    """The share of the binding sites that hold chloride."""
    return np.asarray(ions[CL] / (ions[CL] + half_ratio * ions[OH] + _TINY))


def minerals_in(undissolved: Array) -> Array:
    """Portlandite, brucite and gypsum, from the part of each total that is not in the water."""
    gypsum = undissolved[SO4]
    return np.array([undissolved[CA] - gypsum, undissolved[MG], gypsum])


def totals_of(dissolved: Array, minerals: Array, bound: Array, sites: Array) -> Array:
    """Each ion in all its forms. The arguments share one unit."""
    totals = dissolved + np.einsum("mi,m...->i...", FORMULAS, minerals)
    totals[CL] += bound
    totals[OH] += sites - bound
    return np.asarray(totals)


def sensitivity(cells: Cells, speciation: Speciation) -> Array:
    """d ions / d totals, as [ion, total]. OH's total is left out: neutrality fixes it."""
    ions, slopes = speciation.ions, speciation.slopes
    direct = np.ones_like(ions)
    direct[CL] = 1 / (1 + _uptake(cells, ions))
    direct[CA], direct[MG], direct[SO4] = slopes[CA] == 0, slopes[MG] == 0, slopes[SO4] == 0
    gypsum_alone = (slopes[CA] == 0) & (ions[SO4] < cells.totals[SO4] * (1 - 1e-12))
    share = ions[CA] / (ions[CA] + ions[SO4] + _TINY)
    result = (slopes / -summed(CHARGE, slopes))[:, None] * (CHARGE * direct)[1:]
    for ion in range(1, len(ions)):
        result[ion, ion - 1] += direct[ion]
    # Gypsum takes up calcium and sulfate together, which leaves the charge as it is.
    for total, taken in ((CA, 1 - share), (SO4, share)):
        result[SO4 : CA + 1, total - 1] -= taken * gypsum_alone
    return np.asarray(result)
