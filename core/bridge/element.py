"""One element of a bridge, with the inputs of each model that it is judged by."""

from dataclasses import dataclass

from spanlife.core.bridge.freezing import Freezing
from spanlife.core.carbonation import CarbonationInputs
from spanlife.core.chloride import FibInputs
from spanlife.core.entries import Checked


@dataclass(frozen=True)
class Element:
    """A deck, a barrier, a pier or a footing.

    Args: `name`; `years`, its design life; `chloride` and `carbonation`, each model's inputs in SI
    units; `freezing`, its mix and ACI 318 class; `warnings` about it; `as_built`, the same element
    with what was measured after construction, on which it is then judged.
    Source: fib Bulletin 34, as in Khan and Alhasan (2023); Smith, Kurtis and Tien (2018).
    """

    name: str
    years: float
    chloride: FibInputs | Checked[FibInputs]
    carbonation: CarbonationInputs | Checked[CarbonationInputs] | None = None
    freezing: Freezing | None = None
    warnings: tuple[str, ...] = ()
    as_built: "Element | None" = None
