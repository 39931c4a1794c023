"""A mix's migration coefficient, from the best of the tests that it has."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.bridge import rapid_tests
from spanlife.core.bridge.rapid_tests import Calibration, Reading, Test
from spanlife.core.chloride.binders import MIGRATION_COV
from spanlife.core.field_data.samples import fit_sample
from spanlife.core.reliability import Distribution, Lognormal, Normal

_APART = 2.0  # times: two tests of one mix that differ by more contradict each other


@dataclass(frozen=True)
class Laboratory:
    """What an agency knows of its rapid tests. The pore solution's resistivity is in Ω·m."""

    calibrations: Mapping[Test, Calibration] = field(default_factory=dict)
    pore_solution: float = rapid_tests.PORE_SOLUTION


@dataclass(frozen=True)
class Migration:
    """In m²/s. `basis` says where it is from, and `reading` is the rapid test, if there is one."""

    distribution: Distribution
    basis: str
    warnings: tuple[str, ...] = ()
    reading: Reading | None = None


def from_tests(
    measured: Sequence[float],
    readings: Sequence[Reading],
    laboratory: Laboratory,
    porosity: float,
) -> Migration | None:
    """NT Build 492's results come first, then a calibrated test, then an estimate from physics.

    Of two rapid tests that rank alike, the one that gives the larger coefficient counts.
    """
    means = _means(readings)
    estimates = [_estimate(each, laboratory, porosity) for each in means]
    calibrated = [
        e for e, r in zip(estimates, means, strict=True) if r.test in laboratory.calibrations
    ]
    best = max(calibrated or estimates, key=lambda each: each.distribution.mean, default=None)
    warnings = [*_disagreement(means)]
    if not measured:
        return best and Migration(
            best.distribution, best.basis, (*best.warnings, *warnings), best.reading
        )
    own = _of_results(np.array(measured))
    if best and calibrated and best.distribution.mean > _APART * own.mean:
        warnings.append(
            "by your paired tests, its rapid test means over twice its measured migration "
            "coefficient. Check both."
        )
    return Migration(own, "NT Build 492", tuple(warnings), best.reading if best else None)


def _means(readings: Sequence[Reading]) -> list[Reading]:
    """One for each kind of test. Conductivities are averaged, so a poor specimen counts fully."""
    means = []
    if charges := [each.value for each in readings if each.test == "charge"]:
        means.append(Reading("charge", float(np.mean(charges))))
    if inverses := [1 / each.value for each in readings if each.test == "resistivity"]:
        means.append(Reading("resistivity", 1 / float(np.mean(inverses))))
    return means


def _disagreement(means: Sequence[Reading]) -> list[str]:
    if len(means) < 2 or abs(math.log(means[0].charge / means[1].charge)) <= math.log(_APART):
        return []
    return ["its charge and its resistivity differ by over a factor of two. Check both."]


def _estimate(reading: Reading, laboratory: Laboratory, porosity: float) -> Migration:
    if (fit := laboratory.calibrations.get(reading.test)) is None:
        factor = reading.formation_factor(laboratory.pore_solution)
        basis = f"Estimate from physics, by its {reading.test}"
        estimate = rapid_tests.from_physics(factor, porosity)
        return Migration(estimate, basis, (rapid_tests.FROM_PHYSICS,), reading)
    beyond = f"its {reading.test} is outside the range of the paired tests. Add pairs near it."
    return Migration(
        fit.migration(reading.value),
        f"Its {reading.test}, by {fit.count} paired tests",
        () if fit.covers(reading.value) else (beyond,),
        reading,
    )


def _of_results(values: Array) -> Distribution:
    """Their own scatter, widened for their number, counts only where it is more than fib's."""
    mean = float(values.mean())
    if len(values) >= 3 and np.ptp(values) > 1e-9 * mean:
        widened = fit_sample(values, lognormal=True).widened()
        if widened.sd > MIGRATION_COV * mean:
            return Lognormal(widened.mean, widened.sd)
    return Normal(mean, MIGRATION_COV * mean)
