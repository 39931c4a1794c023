"""Multi-ion transport through cracked concrete, with its chemistry (Snyder 2003, §5)."""

from spanlife.core.transport.assessment import TransportAssessment, assess
from spanlife.core.transport.inputs import TransportInputs
from spanlife.core.transport.results import Simulation
from spanlife.core.transport.solver import simulate
from spanlife.core.transport.species import IONS, MINERALS
from spanlife.core.transport.study import Study, transport_study
from spanlife.core.transport.wall import Cycle, Method, Wall, solution

__all__ = [
    "IONS",
    "MINERALS",
    "Cycle",
    "Method",
    "Simulation",
    "Study",
    "TransportAssessment",
    "TransportInputs",
    "Wall",
    "assess",
    "simulate",
    "solution",
    "transport_study",
]
