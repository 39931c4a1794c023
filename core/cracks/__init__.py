"""Transport through cracked concrete (Snyder 2003, §3)."""

from spanlife.core.cracks.assessment import CrackAssessment, assess
from spanlife.core.cracks.diffusion import crack_factor
from spanlife.core.cracks.permeability import bulk_permeability
from spanlife.core.cracks.sensitivity import CrackSensitivity, crack_sensitivity

__all__ = [
    "CrackAssessment",
    "CrackSensitivity",
    "assess",
    "bulk_permeability",
    "crack_factor",
    "crack_sensitivity",
]
