"""Finding the patches among marked cells: those that share an edge are one patch.

The work is on runs of marked cells along the rows, which are far fewer than the cells.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.intp]


class Found(NamedTuple):
    """Of each patch, in the order of the rows: its map, its first row, and its count of cells."""

    maps: Counts
    rows: Counts
    sizes: Counts


def label_patches(marked: NDArray[np.bool_]) -> tuple[Counts, Counts]:
    """Each cell's patch, counted from 1 in the order of the rows, and each patch's cells."""
    _, lengths, patches = _runs(marked[None])
    labels = np.zeros(marked.shape, np.intp)
    labels[marked] = np.repeat(patches + 1, lengths)
    return labels, np.bincount(patches, lengths).astype(np.intp)


def find_patches(maps: NDArray[np.bool_]) -> Found:
    """`maps` lie one above another."""
    lines, lengths, patches = _runs(maps)
    sizes = np.bincount(patches, lengths).astype(np.intp)
    first = np.full(len(sizes), lines.max(initial=0))
    np.minimum.at(first, patches, lines)
    return Found(*np.divmod(first, maps.shape[1] + 1), sizes)


def _runs(maps: NDArray[np.bool_]) -> tuple[Counts, Counts, Counts]:
    """Each run's line, length and patch. A blank line follows each map."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import connected_components

    count, rows, columns = maps.shape
    width = columns + 1
    padded = np.zeros((count, rows + 1, width), bool)
    padded[:, :-1, 1:] = maps
    cells = padded.ravel()
    edges = np.flatnonzero(cells[1:] != cells[:-1]) + 1
    starts, ends = edges[::2].copy(), edges[1::2].copy()
    # The runs that one touches in the next line are neighbours in the list.
    first = np.searchsorted(ends, starts + width, "right")
    touched = np.searchsorted(starts, ends + width) - first
    before = np.concatenate(([0], touched.cumsum()))
    links = np.arange(before[-1]) + np.repeat(first - before[:-1], touched)
    graph = csr_matrix((np.ones(len(links)), links, before), (len(starts), len(starts)))
    return starts // width, ends - starts, connected_components(graph, directed=False)[1]
