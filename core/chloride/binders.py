"""fib's four binders under their American names, and their published values at any w/cm."""

from dataclasses import dataclass

import numpy as np

from spanlife.core.chloride.fib_parameters import MIGRATION
from spanlife.core.chloride.preset_tables import FIB_CEMENTS, MIGRATION_SOURCE, PresetRow
from spanlife.core.errors import InputError

MIGRATION_COV = 0.2  # fib Bulletin 34
# Fly ash's share is from Khan and Alhasan (2023), Table 5-3. CEM III/B is 66 to 80% slag.
_NAMES = {
    "CEM I": "Portland cement (CEM I)",
    "CEM I + fly ash": "Fly ash 20% or more (CEM I + fly ash)",
    "CEM I + silica fume": "Silica fume (CEM I + silica fume)",
    "CEM III/B": "Slag 66 to 80% (CEM III/B)",
}


@dataclass(frozen=True)
class Binder:
    """`coefficients` are mean migration coefficients in 1e-9 in²/s, at each of `ratios`."""

    name: str
    cem: str
    plain: str
    aging: tuple[float, float] | None
    ratios: tuple[float, ...]
    coefficients: tuple[float, ...]

    def migration(self, w_cm: float) -> PresetRow:
        """On a straight line between the table's ratios."""
        low, high = self.ratios[0], self.ratios[-1]
        if not low - 1e-9 <= w_cm <= high + 1e-9:
            raise InputError(
                f"w/cm is {w_cm:g}, outside fib's table for {self.cem}. Enter {low:.2f} to "
                f"{high:.2f}, or give a test result."
            )
        mean = float(f"{np.interp(w_cm, self.ratios, self.coefficients):.12g}")
        source = MIGRATION_SOURCE + ("" if w_cm in self.ratios else ", interpolated")
        return PresetRow(MIGRATION, MIGRATION.units[0], source, "Normal", mean, cov=MIGRATION_COV)


BINDERS = tuple(
    Binder(_NAMES[cem], cem, plain, aging, tuple(by_ratio), tuple(by_ratio.values()))
    for cem, plain, aging, by_ratio in FIB_CEMENTS
)
