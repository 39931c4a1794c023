"""A 32-run factorial and 200-cell design tables, against one β from OpenTURNS. Linux only."""

import itertools
import subprocess
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import openturns as ot
from scipy.special import ndtri

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.core_speed import METHODS, TARGET_ERROR, report

from spanlife.udfs import (
    FACTORIAL_ANOVA,
    FACTORIAL_RUNS,
    FIB_BETA,
    FIB_COVER,
    FIB_COVER_TABLE,
    FIB_DMAX_TABLE,
)
from spanlife.udfs.sensitivity.levels import khan_levels
from spanlife.udfs.sensitivity.study import read_study
from support.design_cases import NAMES, options, whole_table
from support.tables import SHRP2, SHRP2_BETA, changed, with_new_means

REPEATS = 24
SERIAL = itertools.count(1)
LEVELS = khan_levels(read_study(SHRP2))[0]
CASES = [options(kind) for kind in NAMES]
JOBS = {
    "A 32-run factorial and its ANOVA": lambda table: FACTORIAL_ANOVA(
        FACTORIAL_RUNS(table, LEVELS), "reduced", "Yeo-Johnson"
    ),
    "200 covers": lambda table: FIB_COVER_TABLE(table, *CASES),
    "200 migration coefficients": lambda table: FIB_DMAX_TABLE(table, *CASES, 2.5),
}
MEMORY_JOB = """
import sys, tempfile
from spanlife.addin.cli import main
with tempfile.TemporaryDirectory() as folder:
    for name in ("sensitivity", "factorial", "anova", "design-tables"):
        path = f"{folder}/{name}.xlsx"
        assert not (main(["new", name, path, "--example"]) or main(["run", path]))
print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
"""


def timed(job, argument):
    start = time.process_time()
    return job(argument), time.process_time() - start


def main():
    job = subprocess.run([sys.executable, "-c", MEMORY_JOB], check=True, capture_output=True)
    megabytes = int(job.stdout.split()[-1]) * 1024 / 1e6
    warnings.simplefilter("ignore")
    ot.RandomGenerator.SetSeed(0)

    # The fastest of the methods in core_speed.py, extrapolated as it is there.
    method, sizes = METHODS["Sobol about the design point"]
    peer, ours = {size: [] for size in sizes}, {name: [] for name in JOBS}
    single = {FIB_COVER: [], FIB_BETA: []}
    for _ in range(REPEATS):
        for function, laps in single.items():
            laps += [timed(function, with_new_means(SHRP2))[1] for _ in range(9)]
        for size in sizes:
            peer[size].append(timed(method, size))
        for name, job in JOBS.items():  # on a table that no cache has seen
            table = changed(SHRP2, "Initial chloride", mean=0.1 + next(SERIAL) * 1e-9)
            ours[name].append(timed(job, table)[1])
    pf, laps = np.array(list(peer.values())).transpose(2, 0, 1)
    errors = np.sqrt(((-ndtri(pf) - SHRP2_BETA) ** 2).mean(axis=1))
    slope, offset = np.polyfit(np.log(np.median(laps, axis=1)), np.log(errors), 1)
    one_beta = np.exp((np.log(TARGET_ERROR) - offset) / slope)
    print(f"OpenTURNS {ot.__version__}: {one_beta:.2f} s for one β to ±{TARGET_ERROR}")

    header, *rows = FIB_COVER_TABLE(SHRP2, *CASES)
    worst = max(
        abs(cell - FIB_COVER(whole_table(*row[:2], steel)))
        for row in rows
        for steel, cell in zip(header[2:], row[2:], strict=True)
        if isinstance(cell, float)
    )
    print(f"The 200 covers differ from FIB_COVER by at most {worst:.6f} in\n")
    met = []
    for name, laps in ours.items():
        ratio, label = one_beta / np.median(laps), f"{name} ({np.median(laps):.3f} s), times faster"
        met.append(report(label, ratio, "over 1", ratio > 1))
    cover, beta = (np.median(ours["200 covers"]) / 200 / np.median(x) for x in single.values())
    print(f"A cover of the 200 costs {cover:.2f} FIB_COVER calls, or {beta:.2f} FIB_BETA calls")
    label = "Peak memory of four studies and their reports, MB"
    return not all([*met, report(label, megabytes, "under 500", megabytes < 500)])


if __name__ == "__main__":
    sys.exit(main())
