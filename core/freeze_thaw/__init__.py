"""Freeze-thaw resistance of air-entrained concrete (Smith, Kurtis and Tien 2018)."""

from spanlife.core.freeze_thaw.assessment import FreezeAssessment, assess
from spanlife.core.freeze_thaw.powers import FreezeMixes, freeze_margin
from spanlife.core.freeze_thaw.reliability import FreezeResult, freeze_reliability, largest_spacing

__all__ = [
    "FreezeAssessment",
    "FreezeMixes",
    "FreezeResult",
    "assess",
    "freeze_margin",
    "freeze_reliability",
    "largest_spacing",
]
