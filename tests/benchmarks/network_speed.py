"""A labelled field against GSTools, and a batch against FIB_BETA and its own size. Linux only."""

import csv
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import gstools
import numpy as np
from recalculation import forget

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.addin.batch.run import Request, run_batch
from spanlife.core.delamination import RandomField, Slab
from spanlife.core.delamination.labelling import label_patches
from spanlife.udfs import FIB_BETA
from support.inventories import varied
from support.tables import SHRP2, changed

DESIGNS = 1000
SIZE_JOB = """
import sys, time
from pathlib import Path
from spanlife.addin.batch.run import Request, run_batch
start = time.process_time()
run_batch(Request(Path(sys.argv[1]), Path(sys.argv[2]), workers=1))
print(time.process_time() - start, open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


def seconds(job):
    start = time.process_time()
    job()
    return time.process_time() - start


def fields():
    """Each generator is set up once. Ours is labelled too; GSTools' point values are not."""
    ours, random = RandomField(Slab()), np.random.default_rng(0)
    model, axes = gstools.Exponential(dim=2, len_scale=0.25), [np.arange(128) * Slab.cell] * 2
    peers = {
        "default (randomization, 1,000 modes)": gstools.SRF(model),
        "randomization, 100 modes": gstools.SRF(model, mode_no=100),
        "Fourier, 32 × 32 modes": gstools.SRF(model, generator="Fourier", period=10, mode_no=32),
    }
    for name, peer in peers.items():
        own, other = [], []
        for seed in range(5):
            own.append(
                seconds(lambda: [label_patches(ours.draw(random)[0] > 2) for _ in range(50)]) / 50
            )
            other.append(seconds(lambda peer=peer, seed=seed: peer.structured(axes, seed=seed)))
        a, b = statistics.median(own), statistics.median(other)
        print(f"Field: {1e3 * a:.2f} ms; GSTools {name}: {1e3 * b:.0f} ms; ratio {b / a:.0f}")


def cost(folder):
    """A whole batch of distinct structures, file to file, against FIB_BETA on the same tables."""
    path = varied(folder / "distinct.csv", DESIGNS)
    calls = []
    for _, built, _, *values in list(csv.reader(path.read_text().splitlines()))[1:]:
        cover, surface, migration, temperature = map(float, values)
        table = changed(changed(SHRP2, "Cover", mean=cover), "Temperature", mean=temperature)
        table = changed(table, "Surface chloride", mean=surface, sd=surface / 2)
        calls.append(
            (
                changed(table, "Migration coefficient", mean=migration, sd=migration / 5),
                2026 - int(built),
            )
        )
    for kind in ("csv", "xlsx"):
        ratios = []
        for repeat in range(3):
            output = folder / f"distinct-{repeat}.{kind}"
            request = Request(path, output, settings={"year": 2026}, workers=1)
            shift = 1e-6 * (repeat + 3 * (kind == "csv"))  # so that no answer is remembered
            peer = seconds(lambda shift=shift: [FIB_BETA(t, age + shift) for t, age in calls])
            forget()
            ratios.append(seconds(lambda request=request: run_batch(request)) / peer)
        print(
            f"Batch to {kind}: {statistics.median(ratios):.2f} FIB_BETA calls a distinct structure"
        )


def size(folder, distinct_share):
    for kind in ("csv", "xlsx"):
        found = []
        for run, rows in enumerate((10_000, 100_000, 10_000)):  # either side, against drift
            path = varied(folder / f"{rows}.csv", rows, int(rows * distinct_share))
            command = [sys.executable, "-c", SIZE_JOB, path, folder / f"ranked-{run}.{kind}"]
            found.append(list(map(float, subprocess.check_output(command).split())))
        (first, _), (large, memory), (last, _) = found
        small = (first + last) / 2
        print(
            f"To {kind}, {distinct_share:.0%} distinct: 10,000 rows {small:.1f} s, 100,000 rows "
            f"{large:.1f} s; ratio {large / small:.1f}; peak {memory / 1024:.0f} MB"
        )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    fields()
    with tempfile.TemporaryDirectory() as scratch:
        cost(Path(scratch))
        size(Path(scratch), 1.0 if "--all-distinct" in sys.argv else 0.02)
