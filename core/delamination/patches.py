"""The number and size of separate delaminations, by simulation (Fenton 1994, §2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.delamination.covariance import cell_covariance
from spanlife.core.delamination.field import RandomField
from spanlife.core.delamination.fraction import fraction_sd, mean_fraction
from spanlife.core.delamination.labelling import find_patches
from spanlife.core.delamination.slab import Slab
from spanlife.core.reliability.index import BETA_LIMIT

_SEED = 1994
_EFFORT = 13_000_000  # cells, over all the fields
_LABELLED_AT_ONCE = 500_000  # cells
_FEWEST_FIELDS, _MOST_FIELDS = 8, 2000
_STRIP = 10  # scales of fluctuation; counts in strips so long are as good as independent


@dataclass(frozen=True)
class Patches:
    """Cells that share an edge are one patch. Areas are in m²; `error` is that of `count`."""

    count: float
    count_sd: float
    area: float
    area_sd: float
    error: float
    fields: int


def patch_statistics(slab: Slab, thresholds: Sequence[float]) -> list[Patches]:
    """The number of patches and their area in m². Every threshold sees the same fields.

    Args: `slab`; `thresholds`, each b in standard deviations.
    Source: Fenton (1994), §2.
    """
    field = RandomField(slab)
    count = min(max(_EFFORT // field.effort, _FEWEST_FIELDS), _MOST_FIELDS)
    tallies = {b: _Tally(slab, b, count) for b in thresholds if abs(b) < BETA_LIMIT}
    for batch in field.batches(count if tallies else 0, _SEED):
        for tally in tallies.values():
            tally.add(batch)
    return [
        tallies[b].result()
        if b in tallies
        else Patches(float(b < 0), 0, slab.area * (b < 0), 0, 0, 0)
        for b in thresholds
    ]


def _correlations(slab: Slab) -> Array:
    """With the cell in the middle, at every lag on either side of it."""
    covariance = cell_covariance(slab)
    lags = np.ix_(*(abs(np.arange(1 - n, n)) for n in slab.shape))
    return covariance[lags] / covariance[0, 0]


class _Tally:
    """What the fields come to at one threshold."""

    def __init__(self, slab: Slab, threshold: float, fields: int) -> None:
        self._slab, self._threshold = slab, threshold
        self._share = float(mean_fraction(threshold))
        self._expected = self._share * math.prod(slab.shape)
        rare = fraction_sd(slab, threshold) > self._share  # many fields would have no patch
        self._pull = _correlations(slab) if rare else None
        self._random = np.random.default_rng(_SEED + 1)
        # A large deck gets few fields, so the scatter of its count is taken strip by strip.
        wanted = min(int(slab.sides[0] / (_STRIP * slab.scale)), 400 // fields)
        self._strips = max(wanted, 1) if self._pull is None else 1
        self._waiting: list[NDArray[np.bool_]] = []
        self._rows: list[Array] = []

    def add(self, fields: Array) -> None:
        if self._pull is None:
            self._waiting.append(fields > self._threshold)
        else:
            self._waiting.append(np.array([*map(self._with_a_patch, fields)]))
        if sum(each.size for each in self._waiting) > _LABELLED_AT_ONCE:
            self._count_waiting()

    def _count_waiting(self) -> None:
        maps, self._waiting = np.concatenate(self._waiting), []
        (count, rows, _), found = maps.shape, find_patches(maps)
        cells, squares = (np.bincount(found.maps, found.sizes**power, count) for power in (1, 2))
        weights = np.ones(count) if self._pull is None else self._expected / cells
        tops = [strip[0] for strip in np.array_split(np.arange(rows), self._strips)]
        strips = found.maps * self._strips + np.searchsorted(tops, found.rows, "right") - 1
        begun = np.bincount(strips, minlength=count * self._strips).reshape(count, -1)
        self._rows.append(np.column_stack((weights, cells, squares, begun)))

    def _with_a_patch(self, field: Array) -> NDArray[np.bool_]:
        """The field, given that a cell picked at random is above the threshold.

        Weighted by expected over actual marked cells, this is unbiased however rare damage is.
        """
        assert self._pull is not None
        cell = tuple(self._random.integers(field.shape))
        value = -ndtri(self._share * (1 - self._random.random()))
        (rows, columns), (row, column) = field.shape, cell
        pull = self._pull[rows - 1 - row :, columns - 1 - column :][:rows, :columns]
        marked = field + (value - field[cell]) * pull > self._threshold
        marked[cell] = True
        return marked

    def result(self) -> Patches:
        if self._waiting:
            self._count_waiting()
        table = np.vstack(self._rows)
        weight, cells, squares, strips = *table.T[:3], table[:, 3:]
        counts = strips.sum(axis=1)
        estimates = weight * counts
        size, square = (weight @ each / estimates.sum() for each in (cells, squares))
        if self._pull is None:
            variance = strips.var(axis=0, ddof=1).sum()
            if len(table) >= 100 and cells.var():  # the known mean area is a control variate
                slope = np.cov(counts, cells, bias=True)[0, 1] / cells.var()
                estimates = counts - slope * (cells - self._expected)
        else:
            variance = max((estimates * counts).mean() - estimates.mean() ** 2, 0)
        count = float(estimates.mean())
        return Patches(
            count,
            math.sqrt(variance),
            self._share * self._slab.area / count,
            math.sqrt(max(square - size**2, 0)) * self._slab.cell_area,
            float(estimates.std(ddof=1)) / math.sqrt(len(table)),
            len(table),
        )
