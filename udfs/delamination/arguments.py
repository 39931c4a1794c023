"""The arguments that the delamination functions share."""

from spanlife.core.delamination import Slab, ThresholdLine
from spanlife.core.delamination.assessment import share_doubts, slab_doubts
from spanlife.core.delamination.deck_wide import MOST_SHARE
from spanlife.core.delamination.trend import Trend
from spanlife.core.reliability.design import DesignValue
from spanlife.core.units import FOOT
from spanlife.udfs.reading.arguments import M_OR_FEET, UNITS_HELP, Scalar, unit_system
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.registry import warn

LENGTHS = M_OR_FEET
AREAS = {"SI": ("m²", 1.0), "US": ("ft²", FOOT**2)}
_AS_FRACTION = ", as a fraction: 0.03 for 3%"

THRESHOLD = Scalar("threshold", -200, 20, advice=", in standard deviations")
LIMIT = Scalar("limit", 1e-4, 0.99, 0.03, advice=_AS_FRACTION)
RELIABILITY = Scalar("reliability", 0.001, 0.999, 0.9, advice=", as a fraction")
DECK_SHARE = Scalar("deck_share", 0, MOST_SHARE, 0, advice=", as a fraction")
PROPAGATION = Scalar("propagation", 0, 200, 6, advice=" years")
_SIZES = (
    Scalar("scale", 0.02, 50, Slab.scale, LENGTHS),
    Scalar("length", 0.25, 600, Slab.length, LENGTHS),
    Scalar("width", 0.25, 600, Slab.width, LENGTHS),
)
_LINE = (
    Scalar("intercept", -5, 20, advice=", the threshold when new"),
    Scalar("slope", -5, -1e-6, advice=" a year: it is negative, since damage grows"),
)

HELP = {
    "threshold": "b, in standard deviations: the mean delaminated fraction is 1 − Φ(b).",
    "scale": "Scale of fluctuation θ, in m, or ft with US units. The default is 0.5 m (1.64 ft).",
    "length": "Of the slab, in m, or ft with US units. The default is 5 m (16.4 ft).",
    "width": "Of the slab, in m, or ft with US units. The default is 5 m (16.4 ft).",
    "units": UNITS_HELP,
    "limit": "The delaminated fraction that is not to be passed. The default is 0.03.",
    "reliability": "The probability of staying within the limit. The default is 0.9.",
    "deck_share": "The share of the variance that is common to the whole deck, 0 (the default) "
    "to 0.99. It widens the band and leaves the mean alone. A chloride design has its own, from "
    "its aging exponent and temperature: the larger counts.",
    "propagation": "Years from depassivation to delamination. The default is 6.",
}


def read_slab(scale: Cells, length: Cells, width: Cells, units: Cells) -> Slab:
    """A size that is left blank is the same slab in either system of units."""
    system = unit_system(units)
    slab = Slab(*(s.one(v, system) for s, v in zip(_SIZES, (scale, length, width), strict=True)))
    warn(slab_doubts(slab))
    return slab


def read_share(deck_share: Cells, slab: Slab, trend: Trend | None = None) -> float:
    share = DECK_SHARE.one(deck_share)
    warn(share_doubts(share, slab, trend))
    return share


def read_line(intercept: Cells, slope: Cells) -> ThresholdLine:
    return ThresholdLine(_LINE[0].one(intercept), _LINE[1].one(slope))


def age_cell(age: DesignValue) -> float | str:
    """Years, or words where there is no such number."""
    if age.outcome == "always met":
        return f"More than {age.value:,.0f} years"
    return age.value if age.outcome == "found" else "None: the limit is at risk from the start"
