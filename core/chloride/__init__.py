"""Chloride-induced depassivation by fib Bulletin 34."""

from spanlife.core.chloride.assessment import ChlorideAssessment, assess
from spanlife.core.chloride.fib import FibInputs, fib_margin
from spanlife.core.chloride.fib_design import (
    cover_needed,
    largest_migration,
    service_life,
)
from spanlife.core.chloride.fib_reliability import FibCurve, fib_curve
from spanlife.core.reliability.design import DesignValue

__all__ = [
    "ChlorideAssessment",
    "DesignValue",
    "FibCurve",
    "FibInputs",
    "assess",
    "cover_needed",
    "fib_curve",
    "fib_margin",
    "largest_migration",
    "service_life",
]
