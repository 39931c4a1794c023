"""The benchmarks' unit of time: one β by OpenTURNS' fastest method, to an RMS error of 0.001."""

import openturns as ot
from core_speed import METHODS, time_to_target


def yardstick():
    """In seconds. core_speed.py shows that this method is the fastest."""
    ot.RandomGenerator.SetSeed(0)
    return time_to_target(*METHODS["Sobol about the design point"])[0]
