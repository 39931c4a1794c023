"""A whole bridge: each element against chloride, carbonation and freezing, and one verdict."""

from spanlife.core.bridge.assessment import BridgeAssessment, ElementAssessment, assess
from spanlife.core.bridge.element import Element

__all__ = ["BridgeAssessment", "Element", "ElementAssessment", "assess"]
