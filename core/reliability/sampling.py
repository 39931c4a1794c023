"""Quasi-Monte Carlo and importance sampling on scrambled Sobol points, with error estimates."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import logsumexp, ndtr, ndtri

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.distributions import Distribution
from spanlife.core.reliability.first_order import search
from spanlife.core.reliability.index import BETA_LIMIT, beta_from_pf
from spanlife.core.reliability.standard_space import LimitState, StandardSpace

MAX_SAMPLES = 2**28
_REPLICATES = 16
_MOST_KEPT = 2**15  # numbers in a replicate
_BLOCK = 2**14
_FEW_EVENTS = 100
_TRIALS = 2**11
_WALK = 60
_MAX_CENTRES = 12


@dataclass(frozen=True)
class SamplingResult:
    """An estimate. The errors are standard errors over 16 independent scramblings."""

    beta: float
    pf: float
    beta_error: float
    pf_error: float
    samples: int
    warnings: tuple[str, ...] = ()


def quasi_monte_carlo(
    limit_state: LimitState,
    variables: Mapping[str, Distribution],
    samples: int = 2**16,
    seed: int = 0,
) -> SamplingResult:
    """Estimate Pf by counting failures.

    Args: `limit_state`, a function of the variables by name that is zero or less at failure;
    `variables`, distributions or numbers by name, in the units that it takes; `samples`, rounded up
    to a power of two; `seed`, of the scramblings.
    Source: quasi-Monte Carlo on scrambled Sobol points.
    """
    space = StandardSpace(limit_state, variables)
    if not space.random:
        return _fixed(space)
    pf, error, used = _average(
        lambda points: space.fails(ndtri(points)), len(space.random), samples, seed
    )
    events = round(min(pf, 1 - pf) * used)
    if events >= _FEW_EVENTS:
        return _result(pf, error, used)
    warning = (
        f"Only {events} of {used:,} samples fell on the rarer side, so the estimate is rough. "
        "Take more samples, or use importance sampling."
    )
    return _result(pf, max(error, 1 / used), used, warning)


def importance_sampling(
    limit_state: LimitState,
    variables: Mapping[str, Distribution],
    samples: int = 2**16,
    seed: int = 0,
) -> SamplingResult:
    """Estimate a probability near 0 or 1 by sampling around each design point that is found.

    Args: `limit_state`, a function of the variables by name that is zero or less at failure;
    `variables`, distributions or numbers by name, in the units that it takes; `samples`, rounded up
    to a power of two; `seed`, of the scramblings.
    Source: importance sampling on scrambled Sobol points.
    """
    space = StandardSpace(limit_state, variables)
    if not space.random:
        return _fixed(space)
    dimension = len(space.random)
    median_fails = float(space.fails(np.zeros((1, dimension)))[0])

    centres = _centres(space, bool(median_fails), np.random.default_rng(seed))
    half_squares = (centres**2).sum(axis=1) / 2
    likelihood = ndtr(-np.sqrt(2 * half_squares)) + 1e-300
    shares = 0.8 * likelihood / likelihood.sum() + 0.2 / len(centres)

    def weighted(points: Array) -> Array:
        u = centres[np.searchsorted(np.cumsum(shares)[:-1], points[:, 0])] + ndtri(points[:, 1:])
        is_rare = abs(space.fails(u) - median_fails)
        return is_rare * np.exp(-logsumexp(u @ centres.T - half_squares, b=shares, axis=1))

    rare, error, used = _average(weighted, dimension + 1, samples, seed)
    if not error < rare / 4:
        raise ConvergenceError(
            "Importance sampling did not settle. Take more samples, or use quasi-Monte Carlo."
        )
    return _result(abs(median_fails - rare), error, used)


def _centres(space: StandardSpace, median_fails: bool, rng: np.random.Generator) -> Array:
    """One point for each separate part of the rare region, found from widespread trials."""

    def is_rare(u: Array) -> NDArray[np.bool_]:
        """A trial so far out that the model is undefined there is passed over."""
        return space.margin(u) > 0 if median_fails else space.margin(u) <= 0

    dimension = len(space.random)
    base = ndtri(next(sobol_blocks(dimension, _TRIALS, rng)))
    trials = np.concatenate([base * spread for spread in (1, 2, 3, 4)])
    trials = trials[is_rare(trials)]
    trials = trials[:: 1 + len(trials) // _TRIALS]
    # A random walk that stays in the region carries each trial to where the probability lies.
    for _ in range(_WALK if len(trials) else 0):
        moved = 0.95 * trials + math.sqrt(1 - 0.95**2) * rng.standard_normal(trials.shape)
        trials = np.where(is_rare(moved)[:, None], moved, trials)
    from_median = search(space.margin, np.zeros((1, dimension)), 50)
    trials = np.concatenate([trials, from_median.u[from_median.converged]])

    centres: list[Array] = []
    while len(trials) and len(centres) < _MAX_CENTRES:
        nearest = trials[np.argmin((trials**2).sum(axis=1))]
        polished = search(space.margin, nearest[None], 50)
        better = polished.converged[0] and abs(polished.beta[0]) < np.linalg.norm(nearest)
        known = any(np.linalg.norm(polished.u[0] - centre) < 1 for centre in centres)
        centres.append(polished.u[0] if better and not known else nearest)
        for point in (nearest, centres[-1]):
            trials = trials[trials @ point < 0.9 * point @ point]
    if not centres:
        raise ConvergenceError(
            "Importance sampling found no boundary between failure and survival. "
            "Failure is probably impossible or certain for these inputs."
        )
    return np.array(centres)


def sobol_blocks(dimension: int, count: int, rng: np.random.Generator) -> Iterator[Array]:
    from scipy.stats import qmc  # slow to import, and no cell needs it

    engine = qmc.Sobol(dimension, seed=rng)
    for _ in range(max(1, count // _BLOCK)):
        yield engine.random(min(count, _BLOCK)) + 2.0**-31  # never exactly 0


def _replicates(dimension: int, count: int, seed: int) -> Iterator[Iterator[Array]]:
    rng = np.random.default_rng(seed)
    return (sobol_blocks(dimension, count, rng) for _ in range(_REPLICATES))


@lru_cache(maxsize=1)
def _kept_replicates(dimension: int, count: int, seed: int) -> list[list[Array]]:
    """A curve samples each of its ages at the same points."""
    return [[*blocks] for blocks in _replicates(dimension, count, seed)]


def _average(
    integrand: Callable[[Array], Array], dimension: int, samples: int, seed: int
) -> tuple[float, float, int]:
    """Mean over the unit cube, its standard error, and the number of points used."""
    if not _REPLICATES <= samples <= MAX_SAMPLES:
        raise InputError(f"samples is {samples}. Enter {_REPLICATES} to {MAX_SAMPLES:,}.")
    count = 2 ** math.ceil(math.log2(samples / _REPLICATES))
    replicates = _kept_replicates if count * dimension <= _MOST_KEPT else _replicates
    means = [
        np.mean([integrand(points).mean() for points in blocks])
        for blocks in replicates(dimension, count, seed)
    ]
    error = np.std(means, ddof=1) / math.sqrt(_REPLICATES)
    return float(np.mean(means)), float(error), count * _REPLICATES


def _fixed(space: StandardSpace) -> SamplingResult:
    return _result(float(space.fails(np.zeros((1, 0)))[0]), 0.0, 1)


def _result(pf: float, pf_error: float, samples: int, *warnings: str) -> SamplingResult:
    beta = float(beta_from_pf(pf))
    density = math.exp(-(beta**2) / 2) / math.sqrt(2 * math.pi)
    beta_error = min(pf_error / density, BETA_LIMIT)
    return SamplingResult(beta, pf, beta_error, pf_error, samples, warnings)
