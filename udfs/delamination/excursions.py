"""Delamination at a given threshold, by Fenton (1994)."""

import numpy as np

from spanlife.core import delamination
from spanlife.core.delamination import Patches, Slab
from spanlife.udfs.delamination import arguments as given
from spanlife.udfs.delamination.arguments import AREAS, HELP, THRESHOLD, read_slab
from spanlife.udfs.reading.arguments import Scalar, Spill, unit_system
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.reading.series import side_by_side
from spanlife.udfs.registry import warn, worksheet_function

_MAX_SIMULATED, _MAX_LEVELS = 50, 5_000
_ROUGH = 0.05  # standard error over mean
_PROBABILITY = Scalar("probability", 0.001, 0.999, np.nan, advice=", as a fraction")


def simulate(slab: Slab, thresholds: list[float]) -> list[Patches]:
    patches = delamination.patch_statistics(slab, thresholds)
    if rough := [each.error / each.count for each in patches if each.error > _ROUGH * each.count]:
        warn([f"Patch counts are rough for this slab: the standard error is {max(rough):.0%}."])
    return patches


def _statistics(slab: Slab, thresholds: list[float], units: Cells) -> Grid:
    """For each threshold, the mean and sd of the fraction, the count and the area."""
    unit = AREAS[unit_system(units)][1]
    rows = (
        (
            delamination.mean_fraction(b), delamination.fraction_sd(slab, b),
            patches.count, patches.count_sd, patches.area / unit, patches.area_sd / unit,
        )
        for b, patches in zip(thresholds, simulate(slab, thresholds), strict=True)
    )  # fmt: skip
    return np.array(list(rows), dtype=float).tolist()


@worksheet_function(**HELP)
def DELAM_STATS(
    threshold: Cells,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
) -> Result:
    """Mean and sd of the delaminated fraction, the number of patches and a patch's area (m² or
    ft²), by Fenton (1994). Patches are counted on cells of 39 mm (1.5 in), whatever the slab.
    """
    slab = read_slab(scale, length, width, units)
    row = _statistics(slab, [THRESHOLD.one(threshold)], units)[0]
    return [["Delaminated fraction", *row[:2]], ["Patches", *row[2:4]], ["Patch area", *row[4:]]]


@worksheet_function(thresholds="A column of up to 50 thresholds, one for each age.", **HELP)
def DELAM_TABLE(
    thresholds: Cells,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
) -> Result:
    """DELAM_STATS for many thresholds from one simulation: a header, then a row for each."""
    slab, system = read_slab(scale, length, width, units), unit_system(units)
    column = [entry for _, entry in side_by_side({"thresholds": thresholds})] or None
    levels = Spill([(THRESHOLD, column)], limit=_MAX_SIMULATED).columns[0].tolist()
    (area, _), (unit, size) = AREAS[system], given.LENGTHS[system]
    header = ["Threshold", "Delaminated fraction", "Fraction sd", "Patches", "Patches sd"]
    header += [f"Patch area ({area})", f"Patch area sd ({area})", f"Cell size ({unit})"]
    rows = zip(levels, _statistics(slab, levels, units), strict=True)
    return [header, *([b, *row, slab.cell_area**0.5 / size] for b, row in rows)]


@worksheet_function(probability="Blank for the mean; 0.05 and 0.95 give a 90% band.", **HELP)
def DELAM_FRACTION(
    threshold: Cells,
    probability: Cells = None,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
    deck_share: Cells = 0,
) -> Result:
    """The mean delaminated fraction, or the fraction that is not passed with a probability."""
    slab = read_slab(scale, length, width, units)
    share = given.read_share(deck_share, slab)
    spill = Spill([(THRESHOLD, threshold), (_PROBABILITY, probability)], limit=_MAX_LEVELS)
    levels, chance = spill.columns
    bound = delamination.fraction_quantile(slab, levels, np.nan_to_num(chance, nan=0.5), share)
    return spill.result(np.where(np.isnan(chance), delamination.mean_fraction(levels), bound))


@worksheet_function(**HELP)
def DELAM_PF(
    threshold: Cells,
    limit: Cells = 0.03,
    scale: Cells = None,
    length: Cells = None,
    width: Cells = None,
    units: Cells = "SI",
    deck_share: Cells = 0,
) -> Result:
    """The probability that the delaminated fraction is above a limit (Fenton 1994)."""
    slab = read_slab(scale, length, width, units)
    share = given.read_share(deck_share, slab)
    spill = Spill([(THRESHOLD, threshold), (given.LIMIT, limit)], limit=_MAX_LEVELS)
    levels, limits = spill.columns
    return spill.result(delamination.chance_beyond(slab, levels, limits, share))
