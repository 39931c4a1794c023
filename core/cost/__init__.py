"""Life-cycle cost of alternatives, and the search for repairs that reach a target life."""

from spanlife.core.cost.assessment import CostAssessment, assess
from spanlife.core.cost.life_cycle import present_value

__all__ = ["CostAssessment", "assess", "present_value"]
