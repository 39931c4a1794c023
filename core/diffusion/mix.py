"""The Life-365 method's values for mixes, steels, inhibitors, barriers and exposures."""

import numpy as np

from spanlife.core.arrays import Array, Values

MOST_DECAY = 0.6
MOST_SILICA_FUME = 15.0

BLACK, EPOXY, STAINLESS, GALVANIZED = "Black", "Epoxy-coated", "Stainless", "Galvanized"
NO_BARRIER, MEMBRANE, SEALER = "None", "Membrane", "Sealer"

EXPOSURES = {
    "Marine splash zone": (0.8, 0.0),
    "Marine spray zone": (1.0, 10.0),
    "Within 0.5 mile of the ocean": (0.6, 15.0),
    "Within 0.93 mile of the ocean": (0.6, 30.0),
}
"""Surface chloride in % of concrete, and years to reach it (Khan and Alhasan 2023, Table 3-1)."""
SALTED = {"Parking garage": 0.8, "Urban bridge": 0.7, "Rural bridge": 0.6}
"""The Life-365 web program's greatest surface chloride. The years to reach it vary by place."""

# Of the values below, only black steel's 0.05% is confirmed by a publication (Khan, §3.1).
BARRIERS = {NO_BARRIER: (0.0, 1.0), MEMBRANE: (100.0, 20.0), SEALER: (90.0, 5.0)}
"""Efficiency when new, in %, and years until it has none."""
# Galvanized bars take black steel's, times the ratio of their means in SHRP2's Table 6-4.
THRESHOLDS = {STAINLESS: 0.5, GALVANIZED: 0.05 * 1.14 / 0.68}
_NITRITE_DOSES = (0, 10, 15, 20, 25, 30)
_NITRITE_THRESHOLDS = (0.05, 0.15, 0.24, 0.32, 0.37, 0.40)


def mix_d28(w_cm: Values, silica_fume: Values) -> Array:
    """D at 28 days in m²/s, as the Life-365 web engine gives it. Silica fume is in % of binder."""
    return 10 ** (2.4 * w_cm - 12.06) * np.exp(-0.165 * np.minimum(silica_fume, MOST_SILICA_FUME))


def mix_decay(fly_ash: Values, slag: Values) -> Array:
    """m from percentages of the binder (Khan and Alhasan 2023, Eq. 28), at most 0.6."""
    return np.minimum(0.2 + 0.4 * (fly_ash / 50 + slag / 70), MOST_DECAY)


def threshold(steel: str, nitrite: Values) -> Array:
    """Critical chloride in % of concrete, with a dose of calcium nitrite solution in L/m³."""
    inhibited = np.interp(nitrite, _NITRITE_DOSES, _NITRITE_THRESHOLDS)
    return np.maximum(inhibited, THRESHOLDS.get(steel, 0.0))
