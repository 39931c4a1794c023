"""The benchmarks' unit of time: one β by OpenTURNS' fastest method, to an RMS error of 0.001."""

import time

import numpy as np
import openturns as ot
from core_speed import METHODS, seconds, time_to_target

METHOD, SIZES = METHODS["Sobol about the design point"]  # core_speed.py shows that it is fastest


class Yardstick:
    """Measured once, and then scaled by a few short runs, so that it follows the machine's load."""

    def __init__(self):
        ot.RandomGenerator.SetSeed(0)
        laps = []

        def timed(size):
            start = time.perf_counter()
            probability = METHOD(size)
            if size == SIZES[-1]:
                laps.append(time.perf_counter() - start)
            return probability

        self._multiple = time_to_target(timed, SIZES)[0] / np.median(laps)

    def now(self):
        """In seconds."""
        return self._multiple * seconds(lambda _: METHOD(SIZES[-1]), 3)
