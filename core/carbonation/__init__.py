"""Carbonation-induced depassivation by fib Bulletin 34."""

from spanlife.core.carbonation.assessment import assess
from spanlife.core.carbonation.model import CarbonationInputs, carbonation_margin
from spanlife.core.carbonation.reliability import (
    Depth,
    carbonation_cover,
    carbonation_curve,
    carbonation_depth,
    carbonation_life,
)

__all__ = [
    "CarbonationInputs",
    "Depth",
    "assess",
    "carbonation_cover",
    "carbonation_curve",
    "carbonation_depth",
    "carbonation_life",
    "carbonation_margin",
]
