"""A labelled field against GSTools, and a batch against FIB_BETA and its own size. Linux only."""

import csv
import itertools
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

PEER_CALLS = 1000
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


def as_table(cover, surface, migration, temperature, cover_sd=0.24, surface_sd=None):
    table = changed(SHRP2, "Cover", mean=cover, sd=cover_sd)
    table = changed(table, "Temperature", mean=temperature)
    table = changed(table, "Surface chloride", mean=surface, sd=surface_sd or surface / 2)
    return changed(table, "Migration coefficient", mean=migration, sd=migration / 5)


def cost(folder, designs, own_scatter):
    """A whole batch of distinct structures, file to file, against FIB_BETA on the same tables."""
    path = varied(folder / "distinct.csv", designs, own_scatter=own_scatter)
    rows = list(csv.reader(path.read_text().splitlines()))[1 : 1 + PEER_CALLS]
    calls = [(as_table(*map(float, values)), 2026 - int(built)) for _, built, _, *values in rows]
    for kind in ("csv", "xlsx"):
        ratios, output = [], folder / f"distinct-ranked.{kind}"
        for _ in range(5):
            request = Request(path, output, settings={"year": 2026}, workers=1)
            forget()
            peer = seconds(lambda: [FIB_BETA(*call) for call in calls]) / len(calls)
            forget()
            ratios.append(seconds(lambda request=request: run_batch(request)) / designs / peer)
            output.unlink()
        print(
            f"{designs:,} designs{', with their own scatter' * own_scatter}, to {kind}: "
            f"{statistics.median(ratios):.3f} FIB_BETA calls each"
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
        for designs, own_scatter in itertools.product((1000, 10_000), (False, True)):
            cost(Path(scratch), designs, own_scatter)
        size(Path(scratch), 1.0 if "--all-distinct" in sys.argv else 0.02)
