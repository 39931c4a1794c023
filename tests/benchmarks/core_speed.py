"""FIB_BETA against OpenTURNS and FREEZE_PF against Pystra, as ratios in one run. Linux only."""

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

from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.chloride.fib_reliability import solver_for
from spanlife.core.chloride.fib_terms import RECENT
from spanlife.core.reliability import Beta, Lognormal, Normal
from spanlife.udfs import FIB_BETA, FREEZE_PF
from support import peers
from support.tables import SHRP2, SHRP2_BETA, changed, with_new_means

TARGET_ERROR = 0.001
SERIAL = itertools.count()
EVENT = peers.shrp2_event()
MEMORY_JOB = """
import tempfile, warnings
from spanlife.addin.cli import main
from spanlife.udfs import *
warnings.simplefilter("ignore")
FIB_BETA(FIB_PRESET("SHRP2"), [[t + 1.0] for t in range(100)])
FREEZE_PF([[0.15 + i * 2e-5] for i in range(10_000)], 6, 30, 0.45)
with tempfile.TemporaryDirectory() as folder:
    assert not (main(["new", "chloride", folder + "/a.xlsx"]) or main(["run", folder + "/a.xlsx"]))
print(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
"""


def seconds(job, repeats):
    """The median time of job(i)."""
    times = []
    for i in range(repeats):
        start = time.perf_counter()
        job(i)
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def simulate(algorithm, samples):
    algorithm.setBlockSize(min(samples, 4096))
    algorithm.setMaximumOuterSampling(max(1, samples // 4096))
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def with_experiment(experiment):
    return lambda n: simulate(ot.ProbabilitySimulationAlgorithm(EVENT, experiment), n)


def after_form(method):
    return lambda n: simulate(method(peers.openturns_form(EVENT)), n)


def sobol(samples, centre=None):
    """One whole randomised Sobol design, in physical space or about a design point."""
    law = EVENT.getAntecedent().getDistribution() if centre is None else ot.Normal(centre, [1] * 7)
    design = ot.LowDiscrepancyExperiment(ot.SobolSequence(), law, samples)
    design.setRandomize(True)
    points = design.generate()
    if centre is None:
        return np.mean(np.ravel(EVENT.getFunction()(points)) <= 0)
    fails = np.ravel(ot.StandardEvent(EVENT).getFunction()(points)) <= 0
    centre = np.array(centre)
    return np.mean(fails * np.exp(centre @ centre / 2 - np.array(points) @ centre))


def latin_hypercube():
    experiment = ot.LHSExperiment()
    experiment.setAlwaysShuffle(True)
    return experiment


# A method, and the sample sizes at which its error is measured.
METHODS = {
    "Monte Carlo": (with_experiment(ot.MonteCarloExperiment()), [2**16]),
    "Latin hypercube": (with_experiment(latin_hypercube()), [2**13]),
    "Importance sampling": (after_form(ot.PostAnalyticalImportanceSampling), [2**15]),
    "Controlled importance sampling": (
        after_form(ot.PostAnalyticalControlledImportanceSampling),
        [2**15],
    ),
    "Directional sampling": (
        lambda n: simulate(
            ot.DirectionalSampling(EVENT, ot.RiskyAndFast(), ot.RandomDirection()), n
        ),
        [2**11],
    ),
    "Sobol": (sobol, [2**13, 2**15, 2**17]),
    "Sobol about the design point": (
        lambda n: sobol(n, peers.openturns_form(EVENT).getStandardSpaceDesignPoint()),
        [2**13, 2**15, 2**16],
    ),
}


def fib_seconds(years, calls):
    """Every row of every table is new, so that no cache can help."""
    tables = [with_new_means(SHRP2) for _ in range(calls)]
    return seconds(lambda i: FIB_BETA(tables[i], years), calls)


def edited_seconds(calls):
    """As after an edit: only the cover is new, and the other rows' terms are reused."""
    tables = [changed(SHRP2, "Cover", mean=2 + next(SERIAL) * 1e-9) for _ in range(calls)]
    return seconds(lambda i: FIB_BETA(tables[i]), calls)


def cold_seconds(inputs):
    RECENT.clear()
    solver_for.cache_clear()
    return seconds(lambda _: fib_curve(inputs, [100]), 1)


def slowest_in_calls(count=600):
    """Of seeded designs that mix fixed, narrow and bounded inputs, from their typed inputs.

    The slowest five are timed again, in turns with FIB_BETA, so that both see one load.
    """
    random, designs = np.random.default_rng(1), []

    def drawn(mean, cov):
        sd = mean * cov * random.choice([0.05, 0.3, 1, 1, 2])
        low, high = mean - random.uniform(1.1, 4) * sd, mean + random.uniform(1.5, 8) * sd
        kinds = [mean, Normal(mean, sd), Lognormal(mean, sd), Beta(mean, sd, low, high)]
        return kinds[random.integers(len(kinds))]

    for _ in range(count):
        inputs = FibInputs(
            critical_chloride=drawn(0.6, 0.25),
            initial_chloride=drawn(0.1, 0.4),
            surface_chloride=drawn(random.uniform(0.8, 4), 0.4),
            cover=drawn(0.06, 0.12),
            transfer_function=drawn(0.009, 0.4) if random.random() < 0.5 else 0,
            aging_exponent=drawn(0.5, 0.2),
            temperature=drawn(288, 0.02),
            migration_coefficient=drawn(random.uniform(3e-12, 15e-12), 0.2),
        )
        designs.append(inputs)
    first = [cold_seconds(each) / fib_seconds(100.0, 3) for each in designs]
    again = [
        np.median([cold_seconds(designs[i]) / fib_seconds(100.0, 15) for _ in range(15)])
        for i in np.argsort(first)[-5:]
    ]
    return max(again), float(np.quantile(first, 0.95))


def time_to_target(method, sizes, repeats=40):
    """Seconds for the method, and for FIB_BETA timed in turns with it, so that both see one load.

    The error is extrapolated as 1/√n for a random method, and by a fitted power for a Sobol one.
    """
    times, errors, ours = [], [], []
    for size in sizes:
        betas, laps = [], []
        for _ in range(repeats):
            start = time.perf_counter()
            betas.append(-ndtri(method(size)))
            laps.append(time.perf_counter() - start)
            ours.append(fib_seconds(100.0, 9))
        times.append(np.median(laps))
        errors.append(np.sqrt(np.mean((np.array(betas) - SHRP2_BETA) ** 2)))
    if len(sizes) == 1:
        return times[0] * (errors[0] / TARGET_ERROR) ** 2, np.median(ours)
    slope, offset = np.polyfit(np.log(times), np.log(errors), 1)
    return np.exp((np.log(TARGET_ERROR) - offset) / slope), np.median(ours)


def report(label, value, target, met):
    print(f"{label:58}{value:10,.1f}   target {target:14}{'met' if met else 'MISSED'}")
    return met


def main():
    # The child reports its own peak: getrusage would count this process's peers in with it.
    job = subprocess.run([sys.executable, "-c", MEMORY_JOB], check=True, capture_output=True)
    megabytes = int(job.stdout.split()[-1]) * 1024 / 1e6
    warnings.simplefilter("ignore")
    ot.RandomGenerator.SetSeed(0)

    print(f"Seconds for OpenTURNS {ot.__version__} to reach an RMS error in β of {TARGET_ERROR}")
    pairs = []
    for name, (method, sizes) in METHODS.items():
        pairs.append(time_to_target(method, sizes))
        print(f"  {name:34}{pairs[-1][0]:8.2f}", flush=True)
    fastest, single = min(pairs)
    ages = [[float(t)] for t in range(1, 101)]
    cost = np.median([fib_seconds(ages, 5) / fib_seconds(100.0, 5) for _ in range(20)])
    print(f"FIB_BETA: {single * 1e3:.2f} ms, off by {abs(FIB_BETA(SHRP2) - SHRP2_BETA):.5f}")

    mixes = np.random.default_rng(0).uniform(
        [0.15, 4, 3500, 0.4], [0.4, 8, 7000, 0.55], (10_000, 4)
    )
    ranges = [(mixes / [25.4 + i * 1e-9, 1, 1, 1]).T[:, :, None].tolist() for i in range(9)]
    per_mix = seconds(lambda i: FREEZE_PF(*ranges[i], units="US"), 9) / len(mixes)
    pystra = seconds(lambda i: peers.pystra_freeze(*mixes[i]), 200)
    print(f"Per mix: FREEZE_PF {per_mix * 1e6:.1f} µs, Pystra {pystra * 1e3:.1f} ms\n")

    edit = np.median([edited_seconds(9) / fib_seconds(100.0, 9) for _ in range(20)])
    slowest, most = (600 * each * single / fastest for each in slowest_in_calls())
    print(f"After one row is edited, FIB_BETA is {fastest / single / edit:.0f} times faster")
    print(f"95% of the seeded designs take under {most:.1f} 600ths of OpenTURNS' time")
    faster, freeze = fastest / single, pystra / per_mix
    results = [
        ("FIB_BETA, times faster than OpenTURNS' fastest", faster, "600 or more", faster >= 600),
        ("The slowest seeded design, in 600ths of that time", slowest, "50 or less", slowest <= 50),
        ("A 100-point curve, in single calls", cost, "15 or less", cost <= 15),
        ("FREEZE_PF, times faster per mix than Pystra", freeze, "100 or more", freeze >= 100),
        ("Peak memory of all of these and a run, MB", megabytes, "under 250", megabytes < 250),
    ]
    met = [report(*result) for result in results]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
