"""Fitting cores against scipy's curve_fit, an update against FIB_BETA, and interval coverage."""

import itertools
import resource
import sys
import time
import warnings
from pathlib import Path

import numpy as np
from scipy.optimize import curve_fit
from scipy.special import erfc

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.udfs import CHLORIDE_CORES, CHLORIDE_FIT, FIB_BETA, REMAINING_LIFE
from support import structures
from support.tables import SHRP2, changed, with_new_means

CORES, POINTS, YEARS, ROUNDS = 1000, 12, 20.0, 7
SERIAL = itertools.count()  # makes each call's arguments new, so that no cache answers it


def profile(depth_mm, surface, d):
    """D is in 1e-12 m²/s, so that the peer's parameters are well scaled."""
    return surface * erfc(depth_mm / (2 * np.sqrt(abs(d) * 1e-6 * YEARS * structures.YEAR)))


def medians(*jobs):
    """The jobs take turns, so that a busy machine slows them alike."""
    times = np.empty((ROUNDS + 1, len(jobs)))
    for turn, (i, job) in itertools.product(range(ROUNDS + 1), enumerate(jobs)):
        start = time.process_time()
        job(next(SERIAL) * 1e-9)
        times[turn, i] = time.process_time() - start
    return np.median(times[1:], axis=0)


def fitting():
    rng, depths = np.random.default_rng(1), np.linspace(5, 82, POINTS)
    surface, d = rng.uniform(0.2, 1, (CORES, 1)), 10 ** rng.uniform(-0.8, 1, (CORES, 1))
    read = abs(profile(depths, surface, d) + 0.02 * surface * rng.standard_normal((CORES, POINTS)))
    across, side_by_side = depths[:, None].tolist(), read.T.tolist()
    sheet = [["Core", "Depth (mm)", "Chloride (ppm)"]]
    sheet += [
        [f"C{i}", *pair] for i, row in enumerate(read) for pair in np.c_[depths, row].tolist()
    ]

    def peer(_):
        return np.array([curve_fit(profile, depths, row, (row[0], 1.0))[0] for row in read])

    def ours(nudge):
        return CHLORIDE_FIT(across, side_by_side, YEARS + nudge, 0, 0)

    theirs, wide, long = medians(peer, ours, lambda x: CHLORIDE_CORES(sheet, YEARS + x, 0, 0))
    print(f"{CORES:,} cores of {POINTS} points: curve_fit {theirs * 1e3:.0f} ms")
    print(f"  CHLORIDE_FIT {wide * 1e3:.1f} ms, {theirs / wide:.1f} times faster (target 10)")
    print(f"  CHLORIDE_CORES, a reading a row: {long * 1e3:.1f} ms, {theirs / long:.1f} times")
    found = np.array([row[1:] for row in ours(0)[:2]]).T * [1, 1e12]
    squares = [
        ((profile(depths, *p.T[..., None]) - read) ** 2).sum(axis=1) for p in (found, peer(0))
    ]
    print(
        f"  largest ratio of our sum of squares to curve_fit's: {max(squares[0] / squares[1]):.12f}"
    )


def updating():
    deck = structures.Deck(np.random.default_rng(2))
    cores, covers = deck.cores(10), deck.covers(200)

    def design(nudge):
        return changed(SHRP2, "Cover", mean=2 + nudge)

    calls, update = medians(
        lambda nudge: [FIB_BETA(with_new_means(SHRP2)) for _ in range(20)],
        lambda nudge: REMAINING_LIFE(design(nudge), 30, cores, covers, 25),
    )
    print(
        f"REMAINING_LIFE with 10 cores, 200 covers and no corrosion seen: {update * 1e3:.0f} ms, "
        f"or {update / calls * 20:.0f} FIB_BETA calls (target 200)"
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    fitting()
    updating()
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
    shares = structures.coverage(1000, seed=3)
    print(
        "90% intervals on 1,000 decks cover:", ", ".join(f"{k} {v:.1%}" for k, v in shares.items())
    )
