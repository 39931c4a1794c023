"""The ACI, CSA and EN provisions of Smith, Kurtis and Tien (2018, Table 1), for 19 mm aggregate.

ACI 318-19's class F3, and its air for other aggregates, are from secondary sources.
Where the table gives a limit in two units, meeting either is enough.
"""

import math
from dataclasses import dataclass, replace

from spanlife.core.units import INCH, POUND_PER_CUBIC_YARD, PSI

_ACI_TOLERANCE = 1.5
# The target air in percent, by the aggregate's nominal size in inches.
_SEVERE_AIR = {0.375: 7.5, 0.5: 7.0, 0.75: 6.0, 1.0: 6.0, 1.5: 5.5}
_ACI_AIR = {
    "ACI 318 F1": {0.375: 6.0, 0.5: 5.5, 0.75: 5.0, 1.0: 4.5, 1.5: 4.5},
    "ACI 318 F2": _SEVERE_AIR,
    "ACI 318 F3": _SEVERE_AIR,
}


@dataclass(frozen=True)
class Provision:
    """In the table's units: air in percent, strength in MPa and ksi, cement in kg/m³ and lb/yd³."""

    name: str
    w_cm: float
    strength: tuple[float, float]
    air: tuple[float, float]
    cement: tuple[float, float] | None = None
    spacing: float | None = None  # mm. A maximum, though the table's footnote says minimum

    def breaches(self, w_cm: float, strength: float, air: float, spacing: float) -> list[str]:
        """What a mix, in SI and with air as a fraction, falls short in, the cement apart."""
        least = min(self.strength[0] * 1e6, self.strength[1] * 1000 * PSI)
        met = {
            "w/cm": _at_most(w_cm, self.w_cm),
            "strength": _at_most(least, strength),
            "air": _at_most(self.air[0], 100 * air) and _at_most(100 * air, self.air[1]),
            "spacing factor": _at_most(spacing * 1e3, self.spacing or math.inf),
        }
        return [name for name, passes in met.items() if not passes]

    def for_aggregate(self, size: float) -> "Provision":
        """One of ACI 318's, for the listed size that is nearest to this one, in m."""
        targets = _ACI_AIR[self.name]
        nearest = min(targets, key=lambda inches: abs(inches * INCH - size))
        return replace(self, air=_about(targets[nearest]))

    def has_cement(self, content: float) -> bool:
        metric, customary = self.cement or (0, 0)
        return _at_most(min(metric, customary * POUND_PER_CUBIC_YARD), content)


def _at_most(value: float, limit: float) -> bool:
    return value <= limit * (1 + 1e-9)


def _about(air: float) -> tuple[float, float]:
    return air - _ACI_TOLERANCE, air + _ACI_TOLERANCE


PROVISIONS = {
    each.name: each
    for each in (
        Provision("ACI 318 F1", 0.55, (24, 3.5), _about(5.0)),
        Provision("ACI 318 F2", 0.45, (31, 4.5), _about(6.0)),
        Provision("ACI 201 F1", 0.50, (25, 3.6), _about(6.5)),
        Provision("ACI 201 F2", 0.45, (25, 3.6), _about(7.0)),
        Provision("CSA F2", 0.55, (25, 3.6), (4, 7)),
        Provision("CSA F1", 0.50, (30, 4.4), (5, 8), spacing=0.23),
        Provision("EN XF1", 0.55, (30, 4.4), (0, math.inf), (300, 500)),
        Provision("EN XF3", 0.50, (30, 4.4), (4, math.inf), (320, 540)),
        Provision("ACI 318 F3", 0.40, (35, 5.0), _about(6.0)),
    )
}
