"""Snyder's 50-realisation study against PHREEQC, on the same grid and chemistry. Linux only.

PHREEQC is timed at its quickest: its implicit solver, with the fewest steps that bring OH, Na, K
and Cl within 5% of their peaks of its own converged answer. Pass --explicit to time its default
solver too, which takes over a minute for one realisation.
"""

import contextlib
import io
import resource
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.addin.cli import main as spanlife
from spanlife.addin.validation.cases.transport import PORE_WATER, SEAWATER
from spanlife.core.reliability import Log10Normal
from spanlife.core.transport import Wall, simulate
from support.phreeqc_wall import phreeqc_profiles, same_grid
from support.workbooks import template

CELLS, YEARS, COUNT = 48, 1000, 50
WALL = Wall(1, 0.45, 0.162, 10**3.34, PORE_WATER, SEAWATER, 109.5)
FACTORS = Log10Normal(3.34, 0.174).from_normal(np.random.RandomState(1).standard_normal(COUNT))
SAMPLED = np.sort(FACTORS)[5::10]


def timed(job):
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def study():
    return simulate(replace(WALL, formation_factor=FACTORS), YEARS, method=same_grid(CELLS))


def peer(steps, factor=WALL.formation_factor, implicit=True):
    return phreeqc_profiles(replace(WALL, formation_factor=factor), YEARS, CELLS, steps, implicit)


def error(found, reference):
    return (abs(found[:4] - reference[:4]).max(axis=1) / reference[:4].max(axis=1)).max()


def example_seconds():
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        start = time.perf_counter()
        assert spanlife(["run", str(template("transport")), "-o", f"{folder}/report.xlsx"]) == 0
        return time.perf_counter() - start


def main():
    study()
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    from yardstick import Yardstick  # only now, or OpenTURNS would count in the memory

    explicit = "--explicit" in sys.argv
    slow, reference = timed(lambda: peer(10, implicit=False) if explicit else peer(5000))
    ours = simulate(WALL, YEARS, method=same_grid(CELLS)).profiles.ions[:, 0, 0]
    print(f"Spanlife differs from the reference by {error(ours, reference):.1%}")
    for steps in (100, 150, 200, 300, 450, 700, 1000, 1500):
        off = error(peer(steps), reference)
        print(f"PHREEQC, implicit, {steps} steps: {off:.1%}")
        if off <= 0.05:
            break
    mine, theirs = [], []
    for factor in SAMPLED:
        mine.append(timed(study)[0] / COUNT)
        theirs.append(timed(lambda factor=factor: peer(steps, factor))[0])
    each, rival = np.median(mine), np.mean(theirs)
    print(f"Spanlife: {each * 1e3:.0f} ms a realisation, {memory:.0f} MB at its peak")
    print(f"PHREEQC, implicit: {rival * 1e3:.0f} ms, {rival / each:.1f} times as long")
    unit = Yardstick()
    example = np.median([example_seconds() / unit.now() for _ in range(3)])
    print(f"The template's example: {example:.1f} yardsticks; target 15")
    if explicit:
        print(f"PHREEQC, explicit: {slow:.0f} s, {slow / each:,.0f} times as long")


if __name__ == "__main__":
    main()
