"""The scale of fluctuation, from a chain-drag survey.

Fenton (1994, §3) warns that a count of patches overstates θ, since a chain misses small ones. So
surveys are simulated at many scales, each with the same marked area and the same deafness, and
the estimate is the scale whose marks cluster as the real ones do.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.delamination.field import RandomField
from spanlife.core.delamination.labelling import label_patches
from spanlife.core.delamination.slab import Slab
from spanlife.core.errors import InputError

MAX_SURVEY_CELLS = 100_000
FEWEST_CELLS = 10
_LAGS = (1, 2, 4)
_SCALES = 14
_EFFORT = 500_000  # cells at each scale
Marks = NDArray[np.bool_]


@dataclass(frozen=True)
class ScaleFit:
    """In metres, with a 90% interval; None is a bound that the survey is too small to set."""

    scale: float
    lower: float | None
    upper: float | None
    fraction: float
    patches: int


def fit_scale(survey: Array, cell: float, smallest_patch: float = 0.0) -> ScaleFit:
    """The scale of fluctuation in m, with a 90% interval, from a chain-drag survey.

    Args: `survey`, a grid with 1 for hollow, 0 for sound and NaN for not surveyed; `cell`, its side
    in m; `smallest_patch` that is heard, in m².
    Source: Fenton (1994), §3, by simulation.
    """
    survey = survey if len(survey) >= survey.shape[1] else survey.T
    known, fewest = ~np.isnan(survey), smallest_patch / cell**2 - 1e-9
    marked = _heard(survey == 1, fewest)
    _check(marked, known)
    scales = cell * np.geomspace(0.4, 2 * len(survey), _SCALES)
    length, width = (cell * n for n in survey.shape)
    simulated = [_simulated(Slab(s, length, width, cell), known, marked, fewest) for s in scales]
    seen = _clustering(marked, known)

    def matching(deviate: float) -> float | None:
        curve = np.maximum.accumulate([each.mean() + deviate * each.std() for each in simulated])
        inside = curve[0] < seen < curve[-1]
        return float(np.exp(np.interp(seen, curve, np.log(scales)))) if inside else None

    scale = matching(0)
    if scale is None:
        cause = (
            "are no more clustered than chance would make them. Survey with smaller cells, or "
            "check the smallest patch"
            if seen <= simulated[0].mean()
            else "are more clustered than any scale explains. Survey a larger area, or enter the "
            "smallest patch that the chain can find"
        )
        raise InputError(f"The survey gives no scale: its marks {cause}.")
    bound, patches = float(ndtri(0.95)), len(label_patches(marked)[1])
    return ScaleFit(scale, matching(bound), matching(-bound), marked.sum() / known.sum(), patches)


def _check(marked: Marks, known: Marks) -> None:
    if marked.size > MAX_SURVEY_CELLS or not 5 <= marked.shape[1] <= len(marked) <= 2000:
        raise InputError(
            f"The survey is {len(marked):,} by {marked.shape[1]:,} cells. Give 5 to 2,000 each "
            f"way, and at most {MAX_SURVEY_CELLS:,} in all."
        )
    hollow, sound = int(marked.sum()), int((known & ~marked).sum())
    if min(hollow, sound) < FEWEST_CELLS:
        raise InputError(
            f"The survey has {hollow} hollow cells in patches large enough to hear, and {sound} "
            f"sound ones. It needs {FEWEST_CELLS} of each. Enter 1 for hollow and 0 for sound; a "
            "blank is a cell that was not surveyed."
        )


def _heard(marked: Marks, fewest: float) -> Marks:
    if fewest <= 1:
        return marked
    labels, sizes = label_patches(marked)
    return np.append(False, sizes >= fewest)[labels]


def _clustering(marked: Marks, known: Marks) -> float:
    """Minus the log of how often nearby cells differ, against how often any two cells do."""
    differ = pairs = 1
    for marks, seen in ((marked, known), (marked.T, known.T)):
        for lag in _LAGS:
            both = seen[lag:] & seen[:-lag]
            differ += np.count_nonzero((marks[lag:] ^ marks[:-lag]) & both)
            pairs += np.count_nonzero(both)
    share = (np.count_nonzero(marked) + 0.5) / (np.count_nonzero(known) + 1)
    return float(-np.log(differ / pairs / (2 * share * (1 - share))))


def _simulated(slab: Slab, known: Marks, marked: Marks, fewest: float) -> Array:
    """The clustering of simulated surveys that find as much damage as the real one."""
    count, wanted = min(max(_EFFORT // known.size, 16), 60), int(marked.sum())
    fields = (one for batch in RandomField(slab).batches(count, seed=1) for one in batch)
    return np.array([_clustering(_surveyed(f, known, wanted, fewest), known) for f in fields])


def _surveyed(field: Array, known: Marks, wanted: int, fewest: float) -> Marks:
    """Lowers the threshold until the chain hears `wanted` cells."""
    levels = np.sort(field[known])[::-1]
    low, high = wanted, len(levels) if fewest > 1 else wanted
    while high - low > wanted // 100:
        middle = min((low + high) // 2, 2 * low)
        enough = np.count_nonzero(_heard((field >= levels[middle - 1]) & known, fewest)) >= wanted
        low, high = (low, middle) if enough else (middle + 1, high)
    return _heard((field >= levels[high - 1]) & known, fewest)
