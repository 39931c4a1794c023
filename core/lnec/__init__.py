"""Chloride-induced depassivation by LNEC E465, as Faustino et al. (2016) apply it."""

from spanlife.core.lnec.assessment import assess
from spanlife.core.lnec.model import LnecInputs, lnec_margin
from spanlife.core.lnec.reliability import lnec_cover, lnec_curve, lnec_life

__all__ = ["LnecInputs", "assess", "lnec_cover", "lnec_curve", "lnec_life", "lnec_margin"]
