"""The pore solution of a mature portland-cement paste, by Taylor's model as Snyder gives it."""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.mix.pores import greatest_hydration

_BOUND_WATER = 31.6  # g in 100 g of fully hydrated cement


@dataclass(frozen=True)
class PoreSolution:
    """Molalities, in mol per kg of water. They balance in charge."""

    potassium: Array
    sodium: Array
    sulfate: Array
    hydroxide: Array


@dataclass(frozen=True)
class _Alkali:
    oxide_mass: float  # g/mol
    soluble_at_once: float
    binding: float  # cm³ for 100 g of fully hydrated cement

    def molality(self, oxide_pct: Values, w_cm: Values) -> Array:
        """Moles released (§2.6.2) over the water left and the products that bind them (§5.4)."""
        hydration = greatest_hydration(w_cm)
        share = self.soluble_at_once + hydration * (1 - self.soluble_at_once)
        released = 2 * oxide_pct / self.oxide_mass * share
        # §5.4 states both volumes for full hydration; a drier paste has that much less of each.
        water = 100 * w_cm + hydration * (self.binding - _BOUND_WATER)
        return np.asarray(1000 * released / water)


_POTASSIUM = _Alkali(94.196, 0.70, 20)
_SODIUM = _Alkali(61.979, 0.35, 31)


def pore_solution(k2o_pct: Values, na2o_pct: Values, w_cm: Values) -> PoreSolution:
    """The pore solution of a mature paste, in mol/kg.

    Args: `k2o_pct` and `na2o_pct`, in percent of the cement's mass; `w_cm`, the water-cement ratio.
    Source: Snyder (2003), §5.4 and Eq. 2.
    """
    potassium, sodium = np.broadcast_arrays(
        _POTASSIUM.molality(k2o_pct, w_cm), _SODIUM.molality(na2o_pct, w_cm)
    )
    alkali = potassium + sodium
    sulfate = 0.06 * alkali**2
    return PoreSolution(potassium, sodium, sulfate, alkali - 2 * sulfate)


def portlandite(w_cm: Values) -> Array:
    """Calcium hydroxide, in mol per kg of mixing water, at 30 g for 100 g of cement.

    Args: `w_cm`, the water-cement ratio.
    Source: Snyder (2003), §5.5.
    """
    return np.asarray(4.05 / w_cm)
