"""FORM by the improved HL-RF algorithm (Zhang and Der Kiureghian 1995)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from spanlife.core.arrays import Array
from spanlife.core.errors import ConvergenceError, InputError
from spanlife.core.reliability.distributions import Distribution
from spanlife.core.reliability.standard_space import LimitState, StandardSpace

_DIFFERENCE = 1e-5
_OFF_SURFACE = 1e-7
_OFF_AXIS = 1e-4  # β's error is of the order of this squared
_HALVINGS = 30


@dataclass(frozen=True)
class FormResult:
    """A converged FORM analysis.

    `importance` is the unit vector α, for the random variables only: positive where a larger
    value brings failure nearer. Its squares are shares of the variance.
    """

    beta: float
    pf: float
    design_point: dict[str, float]
    importance: dict[str, float]
    iterations: int


@dataclass(frozen=True)
class Search:
    """Where a batch of design-point searches ended, a row each. Trust only `converged` rows."""

    u: Array
    alpha: Array
    beta: Array
    converged: NDArray[np.bool_]
    iterations: int

    def result(self, space: StandardSpace, row: int) -> FormResult:
        return FormResult(
            beta=float(self.beta[row]),
            pf=float(ndtr(-self.beta[row])),
            design_point={name: float(x[row]) for name, x in space.values(self.u).items()},
            importance=dict(zip(space.random, self.alpha[row].tolist(), strict=True)),
            iterations=self.iterations,
        )


def form(
    limit_state: LimitState, variables: Mapping[str, Distribution], max_iterations: int = 200
) -> FormResult:
    """Find the design point nearest the medians. Raises ConvergenceError when there is none.

    Args: `limit_state`, a function of the variables by name that is zero or less at failure;
    `variables`, distributions or numbers by name, in the units that it takes; `max_iterations`.
    Source: the improved HL-RF algorithm of Zhang and Der Kiureghian (1995).
    """
    space = StandardSpace(limit_state, variables)
    if not space.random:
        raise InputError("FORM needs a random input. Give at least one a distribution.")
    searched = search(space.margin, np.zeros((1, len(space.random))), max_iterations)
    if not searched.converged[0]:
        raise ConvergenceError(
            f"FORM found no design point after {searched.iterations} iterations. Failure may be "
            "impossible or certain, or the limit state not smooth. Use a sampling method."
        )
    return searched.result(space, 0)


def search(margin: Callable[[Array], Array], start: Array, max_iterations: int = 200) -> Search:
    """Run one search per row of `start`, all at once. Row i of `margin` belongs to search i."""
    u, iterations = start, 0
    with np.errstate(all="ignore"):
        g = margin(u)
        while True:
            gradient = _gradient(margin, u)
            slope = _length(gradient)
            alpha = -gradient / slope[:, None]
            beta = (alpha * u).sum(axis=1)
            distance = g / slope
            converged = (abs(distance) < _OFF_SURFACE) & (
                _length(u - beta[:, None] * alpha) < _OFF_AXIS
            )
            active = ~converged & np.isfinite(beta + distance)
            if not active.any() or iterations == max_iterations:
                return Search(u, alpha, beta + distance, converged, iterations)
            target = (beta + distance)[:, None] * alpha
            u, g = _line_search(margin, u, g, np.where(active[:, None], target, u), slope, active)
            iterations += 1


def _length(vectors: Array) -> Array:
    return np.sqrt(np.einsum("ij,ij->i", vectors, vectors))


def _gradient(margin: Callable[[Array], Array], u: Array) -> Array:
    steps = _DIFFERENCE * np.eye(u.shape[1])
    return np.column_stack([margin(u + s) - margin(u - s) for s in steps]) / (2 * _DIFFERENCE)


def _line_search(
    margin: Callable[[Array], Array],
    u: Array,
    g: Array,
    target: Array,
    slope: Array,
    active: NDArray[np.bool_],
) -> tuple[Array, Array]:
    """Armijo steps on the merit ½|u|² + c|g|, which is what keeps HL-RF from cycling."""
    direction = target - u
    penalty = 2 * np.maximum(_length(u), _length(target)) / slope
    merit = _length(u) ** 2 / 2 + penalty * abs(g)
    descent = (u * direction).sum(axis=1) - penalty * abs(g)
    step = np.ones(len(u))
    for _ in range(_HALVINGS):
        trial = u + step[:, None] * direction
        g_trial = margin(trial)
        gain = _length(trial) ** 2 / 2 + penalty * abs(g_trial) - merit
        too_long = active & ~(gain <= 0.4 * step * descent)
        if not too_long.any():
            break
        step[too_long] /= 2
    return trial, g_trial
