"""How well an order of decks picks out those that became poor."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array


class OrderScore(NamedTuple):
    """`auc` is the chance that a deck that became poor stands above one that did not.

    `top_tenth` is the share of those that became poor that stand in the first tenth.
    """

    auc: float
    top_tenth: float


def order_score(became_poor: NDArray[np.bool_], *keys: Array) -> OrderScore | None:
    """Worst first by the keys, a larger one being worse. Decks that tie share their places.

    None, unless some became poor and some did not.
    """
    count, poor = len(became_poor), int(became_poor.sum())
    if poor in (0, count):
        return None
    _, group, sizes = np.unique(np.array(keys).T, axis=0, return_inverse=True, return_counts=True)
    hits = np.bincount(group.ravel(), became_poor)
    misses = sizes - hits
    auc = hits @ (misses.cumsum() - misses / 2) / (poor * (count - poor))
    reached = np.interp(count / 10, [0, *sizes[::-1].cumsum()], [0, *hits[::-1].cumsum()])
    return OrderScore(float(auc), float(reached / poor))
