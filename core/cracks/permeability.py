"""A cracked layer and the sound concrete beneath it, as conductors in series."""

import numpy as np

from spanlife.core.arrays import Array, Values


def bulk_permeability(intact: Values, width: Values, spacing: Values, penetration: Values) -> Array:
    """Permeability in m² of a slab with parallel cracks.

    Args: `intact`, the permeability in m²; `width` and `spacing` in m; `penetration`, crack depth
    over slab depth.
    Source: Snyder (2003), Eqs. 3 to 5.
    """
    return composite(intact, width**2 / 12, width / spacing, penetration)


def composite(intact: Values, crack: Values, open_share: Values, penetration: Values) -> Array:
    """Any transport coefficient of the slab, from the concrete's and the crack's (Eqs. 4 and 5)."""
    layer = intact + open_share * (crack - intact)
    # The sum is 1/k_b; Eq. 5 prints it as k_b.
    return np.asarray(1 / ((1 - penetration) / intact + penetration / layer))
