"""Freeze-thaw resistance of air-entrained concrete (Smith, Kurtis and Tien 2018)."""

from spanlife.core.freeze_thaw.powers import FreezeMixes
from spanlife.core.freeze_thaw.reliability import FreezeResult, freeze_reliability

__all__ = ["FreezeMixes", "FreezeResult", "freeze_reliability"]
