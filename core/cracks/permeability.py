"""A cracked layer and the sound concrete beneath it, as conductors in series."""

import numpy as np

from spanlife.core.arrays import Array, Values


def bulk_permeability(intact: Values, width: Values, spacing: Values, penetration: Values) -> Array:
    """Permeability in m² of a slab with parallel cracks (Snyder 2003, Eqs. 3 to 5).

    Lengths are in metres; `penetration` is crack depth over slab depth.
    """
    crack = width**2 / 12
    layer = intact + width / spacing * (crack - intact)
    # The sum is 1/k_b; Eq. 5 prints it as k_b.
    return np.asarray(1 / ((1 - penetration) / intact + penetration / layer))
