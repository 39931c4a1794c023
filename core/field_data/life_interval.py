"""How far the life of this one structure may lie from the estimate.

Were the doubt about the structure as a whole removed, its life would be the age at which the
target's share of the surface has depassivated.
"""

import numpy as np
from scipy.special import ndtr

from spanlife.core.field_data.draws import SPOTS, at_shares, draws_of
from spanlife.core.field_data.update import Update

LARGEST_TARGET = 2.5  # beyond it too few of the spots fail
_ENDS = np.array([0.05, 0.95])


def life_interval(
    update: Update, target_beta: float, sound_age: float | None
) -> tuple[float, float]:
    """A 90% interval for the age at which this structure reaches the target; it may be 0 or huge.

    With a `sound_age`, only spots that were sound then count, and a structure is as likely as its
    share of such spots.

    Args: `update`, from update_inputs; `target_beta`; `sound_age`, an age in years with no
    corrosion, or None.
    Source: draws from the posterior, on fib Bulletin 34.
    """
    lives, weights = draws_of(update).log_lives(float(ndtr(-target_beta)), sound_age)
    low, high = np.exp(lives[at_shares(lives, weights, _ENDS)].clip(-50, 50)).tolist()
    return low, high


def started_interval(update: Update, age: float) -> tuple[float, float]:
    """A 90% interval for the share of this structure's steel that has started to corrode."""
    low, high = np.quantile(draws_of(update).started(age) / SPOTS, _ENDS).tolist()
    return low, high
