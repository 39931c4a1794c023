"""Sobol indices: the shares of an output's variance that are due to each input."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.distributions import Beta, Distribution
from spanlife.core.reliability.sampling import sobol_blocks

_REPLICATES = 16
POINTS = 2**11  # a replicate
_AIM, _ROUGH, _USELESS = 0.003, 0.01, 0.05  # standard errors
_KNOTS = np.linspace(-6.3, 6.3, 2049)


@dataclass(frozen=True)
class SobolResult:
    """By random input. `error` is the larger of an input's two standard errors.

    The first-order index is the share that the input explains alone; the total index adds its
    interactions with the others.
    """

    first: dict[str, float]
    total: dict[str, float]
    error: dict[str, float]
    samples: int
    warnings: tuple[str, ...] = ()


def sobol_indices(
    output: Callable[..., Array],
    variables: Mapping[str, Distribution],
    points: int = POINTS,
    seed: int = 0,
) -> SobolResult:
    """The estimators of Saltelli et al. (2010) and Jansen (1999), on scrambled Sobol points.

    `output` takes one array per variable, by keyword, as a limit state does. `points` is a power
    of two, at most 2,048; eight times as many are taken if the error is above 0.003.
    """
    random = [name for name, variable in variables.items() if variable.sd > 0]
    if not random:
        raise InputError("Sobol indices need a random input. Give at least one a distribution.")
    draws = {name: _sampler(variable) for name, variable in variables.items()}
    rng = np.random.default_rng(seed)
    for count in (points, 8 * points):
        moments = np.array(
            [_moments(output, draws, random, count, rng) for _ in range(_REPLICATES)]
        )
        indices, error = _ratios(moments[:, 1:], moments[:, :1])
        if error.max() <= _AIM or not moments[:, 0].any():
            break
    if not error.max() <= _USELESS:
        raise ConvergenceError(
            "The Sobol indices did not settle: the output varies too rarely or too wildly. "
            "Use the importance factors instead."
        )
    rough = f"The Sobol indices are rough: their standard error is up to {error.max():.2f}."
    # Sampling can put an index a little outside what is possible.
    first, total = np.clip(indices, 0, 1).reshape(2, -1)
    columns = np.minimum(first, total), total, error.reshape(2, -1).max(axis=0)
    by_name = [dict(zip(random, column.tolist(), strict=True)) for column in columns]
    warnings = (rough,) if error.max() > _ROUGH else ()
    return SobolResult(by_name[0], by_name[1], by_name[2], count * _REPLICATES, warnings)


def _sampler(variable: Distribution) -> Callable[[Array], Array]:
    """A beta distribution's quantiles are slow to compute, so they are read from a table."""
    if not isinstance(variable, Beta):
        return variable.from_normal
    values = variable.from_normal(_KNOTS)
    return lambda u: np.interp(u, _KNOTS, values)


def _moments(
    output: Callable[..., Array],
    draws: Mapping[str, Callable[[Array], Array]],
    random: list[str],
    count: int,
    rng: np.random.Generator,
) -> Array:
    """The variance, then each input's first-order part of it, then each one's total part."""
    points = ndtri(next(sobol_blocks(2 * len(random), count, rng))).T
    a, b = (
        {name: draw(u.get(name, np.zeros(count))) for name, draw in draws.items()}
        for u in (dict(zip(random, half, strict=True)) for half in np.split(points, 2))
    )
    samples = (a, b, *({**a, name: b[name]} for name in random))
    # Small samples go to the model together, and large ones singly, to stay in the cache.
    batches = [samples] if count < POINTS else [[sample] for sample in samples]
    with np.errstate(all="ignore"):
        moments = [
            output(**{name: np.concatenate([sample[name] for sample in batch]) for name in draws})
            for batch in batches
        ]
    values = np.array(moments, dtype=float).reshape(len(samples), count)
    if not (abs(values) < 1e150).all():
        raise InputError(
            "The model is undefined or infinite for some sampled values. "
            "Narrow the distributions, or bound them."
        )
    values -= values[0, 0]  # so that a constant output has a variance of exactly zero
    values -= values[:2].mean()
    change = values[2:] - values[0]
    first, total = (values[1] * change).mean(axis=1), (change**2).mean(axis=1) / 2
    return np.concatenate(([values[:2].var()], first, total))


def _ratios(parts: Array, variance: Array) -> tuple[Array, Array]:
    """The pooled ratios and their standard errors: infinite if a replicate does not vary."""
    if np.count_nonzero(variance) < _REPLICATES:
        return np.zeros(parts.shape[1]), np.full(parts.shape[1], math.inf)
    ratios = parts.mean(axis=0) / variance.mean()
    scatter = (parts - ratios * variance).std(axis=0, ddof=1)
    return ratios, scatter / variance.mean() / math.sqrt(_REPLICATES)
