"""Distributions and reliability methods. Any method runs on any limit state."""

from spanlife.core.reliability.distributions import (
    Beta,
    Deterministic,
    Distribution,
    Log10Normal,
    Lognormal,
    Normal,
    Uniform,
)
from spanlife.core.reliability.first_order import FormResult, form
from spanlife.core.reliability.index import BETA_LIMIT
from spanlife.core.reliability.sampling import (
    SamplingResult,
    importance_sampling,
    quasi_monte_carlo,
)

__all__ = [
    "BETA_LIMIT",
    "Beta",
    "Deterministic",
    "Distribution",
    "FormResult",
    "Log10Normal",
    "Lognormal",
    "Normal",
    "SamplingResult",
    "Uniform",
    "form",
    "importance_sampling",
    "quasi_monte_carlo",
]
