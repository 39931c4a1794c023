"""The limit state of Attwood et al. (1991), as Fenton (1994, Eq. 1) gives it."""

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit

_RATES = tuple(Unit(name, Kind.OTHER, 0.01) for name in ("%/yr", "% per year", "% a year"))

# fmt: off
RATE = Parameter(
    "rate", "Delamination rate", ("S", "Annual delamination rate"),
    Kind.OTHER, ("%/yr", "%/yr"), 1e-5, 0.5, 0.5, own_units=_RATES,
)
CORRECTION = Parameter(
    "correction", "Correction factor", ("α", "Alpha"), Kind.NUMBER, ("", ""), 0.01, 20, 10,
)
START = Parameter(
    "start", "Initiation time", ("t1", "Time to initiation"), Kind.TIME, ("yr", "yr"), 0, 500, 200,
)
CRITICAL = Parameter(
    "critical", "Critical fraction", ("Dcr", "Damage limit"),
    Kind.NUMBER, ("%", "%"), 1e-4, 1, 0.5, required=False,
)
# fmt: on
ATTWOOD_PARAMETERS = (RATE, CORRECTION, START, CRITICAL)


def attwood_margin(
    years: float, critical: Values, correction: Values, rate: Values, start: Values
) -> Array:
    """D_cr − α S (t − t1), with no damage before t1. A draw below zero counts as zero.

    Args: `years`, the age; `critical`, the fraction allowed; `correction`, α; `rate`, the fraction
    a year; `start`, t1 in years.
    Source: Attwood et al. (1991), as in Fenton (1994), Eq. 1.
    """
    growth = np.maximum(correction, 0) * np.maximum(rate, 0)
    return critical - growth * np.maximum(years - np.maximum(start, 0), 0)
