"""Delamination as the excursions of a random field above a falling threshold (Fenton 1994)."""

from spanlife.core.delamination.assessment import DamageAssessment, assess
from spanlife.core.delamination.attwood import attwood_margin
from spanlife.core.delamination.field import RandomField
from spanlife.core.delamination.fraction import (
    chance_beyond,
    fraction_quantile,
    fraction_sd,
    mean_fraction,
)
from spanlife.core.delamination.patches import Patches, patch_statistics
from spanlife.core.delamination.slab import Slab
from spanlife.core.delamination.survey import ScaleFit, fit_scale
from spanlife.core.delamination.trend import (
    ChlorideThreshold,
    LineFit,
    ThresholdLine,
    fit_line,
    inspection_age,
)

__all__ = [
    "ChlorideThreshold",
    "DamageAssessment",
    "LineFit",
    "Patches",
    "RandomField",
    "ScaleFit",
    "Slab",
    "ThresholdLine",
    "assess",
    "attwood_margin",
    "chance_beyond",
    "fit_line",
    "fit_scale",
    "fraction_quantile",
    "fraction_sd",
    "inspection_age",
    "mean_fraction",
    "patch_statistics",
]
