"""Chloride diffusion by the Life-365 method, and through repairs."""

from spanlife.core.diffusion.assessment import InitiationAssessment, assess
from spanlife.core.diffusion.element import Concrete, Element, Repair, Surface
from spanlife.core.diffusion.solve import chloride_profile, initiation_years

__all__ = [
    "Concrete",
    "Element",
    "InitiationAssessment",
    "Repair",
    "Surface",
    "assess",
    "chloride_profile",
    "initiation_years",
]
