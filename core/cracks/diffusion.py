"""What cracks do to the diffusion coefficient of the cover."""

from spanlife.core.arrays import Array, Values
from spanlife.core.cracks.permeability import composite
from spanlife.core.mix.pores import CHLORIDE_IN_WATER


def crack_factor(diffusion: Values, width: Values, spacing: Values, penetration: Values) -> Array:
    """The cracked cover's diffusion coefficient over the sound concrete's, averaged over its area.

    Args: `diffusion` in m²/s; `width` and `spacing` in m; `penetration`, crack depth over cover, at
    most 1.
    Source: Snyder's (2003) composite, Eqs. 4 and 5, for a crack full of water. Khan and Alhasan
    (2023, §3.6) propose such a factor but give none.
    """
    return composite(diffusion, CHLORIDE_IN_WATER, width / spacing, penetration) / diffusion
