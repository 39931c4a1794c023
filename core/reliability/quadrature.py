"""Inputs prepared for deterministic integration: the trapezoid rule in standard normal space."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.reliability.beta_table import BetaTable, PiledBetaTable
from spanlife.core.reliability.distributions import Beta, Law, Normal, Uniform

_REACH = 8  # standard deviations; 6e-16 of the probability lies beyond
_BASE_DENSITY = 16  # nodes per standard deviation that are computed once and thinned as needed
_NEGLIGIBLE_WEIGHT = 1e-16
_CROWDED = 1e-4  # standard deviations
_BLOCK = 2**13  # values held at once: bounds memory, and stays in the processor's cache
_ONE = np.ones(1)


@lru_cache(maxsize=64)
def _rule(offset: float, spacing: float) -> tuple[Array, Array, slice | None]:
    """Standard normal nodes through `offset`, their weights, and their place among the base's."""
    before = math.floor((_REACH + offset) / spacing)
    u = offset + np.arange(-before, math.floor((_REACH - offset) / spacing) + 1) * spacing
    weights = np.exp(-0.5 * u * u)
    stride = spacing * _BASE_DENSITY
    first = math.floor((_REACH + offset) * _BASE_DENSITY) - round(before * stride)
    thinned = slice(first, None, int(stride)) if stride.is_integer() else None
    return u, weights / weights.sum(), thinned


class Variable:
    """A distribution whose draws below `floor` or above `ceiling` count as that limit."""

    def __init__(self, distribution: Law, floor: float = 0.0, ceiling: float = math.inf) -> None:
        self._floor, self._ceiling = floor, ceiling
        self._source: Law | BetaTable = distribution
        self._nodes: dict[float, tuple[Array, Array]] = {}
        self._offset = 0.0
        self.mean = min(max(distribution.mean, floor), ceiling)
        self.fixed = distribution.sd <= 1e-9 * abs(distribution.mean)
        self.sd = 0.0 if self.fixed else distribution.sd
        self.smoothing = self.sd
        """Roughly the width over which the cumulative probability is smooth."""
        if self.fixed:
            self.low = self.high = self.mean
            return
        if isinstance(distribution, Beta):
            shape = min(distribution.shapes)
            self.smoothing *= min(1.0, shape / 2) ** 2
            if shape > 1e5:  # normal to five digits, and past what the beta functions can do
                self._source = Normal(distribution.mean, distribution.sd)
            elif shape >= 1:
                self._source = BetaTable(distribution)
            elif shape >= 0.15:  # below that, even the least number has a share of the draws
                self._source = PiledBetaTable(distribution)
        elif isinstance(distribution, Uniform):
            self.smoothing /= 4
        elif isinstance(distribution, Normal):
            # With a node on the kink at the nearer limit, the error falls steadily on refining.
            kink = min((floor - self.mean), (ceiling - self.mean), key=abs) / distribution.sd
            self._offset = kink if abs(kink) < _REACH else 0.0
        self._base = self._source.from_normal(_rule(self._offset, 1 / _BASE_DENSITY)[0])
        self.low = min(max(float(self._base[0]), floor), ceiling)
        self.high = min(max(float(self._base[-1]), floor), ceiling)

    def nodes(self, spacing: float) -> tuple[Array, Array]:
        """Values and weights, `spacing` standard deviations apart."""
        if spacing not in self._nodes:
            if self.fixed:
                return self.mean * _ONE, _ONE
            u, weights, thinned = _rule(self._offset, spacing)
            values = self._base[thinned] if thinned else self._source.from_normal(u)
            if self.low <= self._floor or self.high >= self._ceiling:
                values = np.minimum(np.maximum(values, self._floor), self._ceiling)
            self._nodes[spacing] = values, weights
        return self._nodes[spacing]

    def at_most(self, x: Array) -> Array:
        """P(X ≤ x)."""
        if self.fixed:
            return np.where(x >= self.mean, 1.0, 0.0)
        chance = self._source.at_most(x)
        if self.low <= self._floor:
            chance = np.where(x < self.low, 0.0, chance)
        return np.where(x >= self.high, 1.0, chance) if self.high >= self._ceiling else chance

    def at_least(self, x: Array) -> Array:
        """P(X ≥ x)."""
        if self.fixed:
            return np.where(x <= self.mean, 1.0, 0.0)
        chance = self._source.at_least(x)
        if self.low <= self._floor:
            chance = np.where(x <= self.low, 1.0, chance)
        return np.where(x > self.high, 0.0, chance) if self.high >= self._ceiling else chance


def joint_nodes(
    variables: Sequence[Variable], level: int, in_one_unit: bool = False
) -> tuple[list[Array], Array]:
    """Values of one or two variables, and their weights. A level about doubles the nodes.

    Of two that count alike `in_one_unit`, the narrower needs fewer nodes.
    """
    if len(variables) == 1 or variables[0].fixed or variables[1].fixed:
        spacing = (1.0, 0.6875)[level] if level < 2 else 1 / 2**level
        nodes = [variable.nodes(spacing) for variable in variables]
        return [values for values, _ in nodes], nodes[-1 if variables[0].fixed else 0][1]
    return _pairs_of_nodes(tuple(variables), level, in_one_unit)


@lru_cache(maxsize=4)
def _pairs_of_nodes(
    variables: tuple[Variable, ...], level: int, in_one_unit: bool
) -> tuple[list[Array], Array]:
    widest = max(each.sd for each in variables)

    def nodes_of(variable: Variable) -> tuple[Array, Array]:
        halvings = level // 2
        if in_one_unit and halvings > 1:
            halvings = max(halvings - int(math.log2(widest / variable.sd)), 1)
        values, weights = variable.nodes((1.0, 0.6875)[level % 2] / 2**halvings)
        if level < 2:
            return values, weights
        # Nodes that crowd against a bound count as one.
        places = np.floor((values - values[0]) / (_CROWDED * variable.sd))
        firsts = np.flatnonzero(np.diff(places, prepend=-1.0))
        return values[firsts], np.add.reduceat(weights, firsts)

    (first, first_weights), (second, second_weights) = map(nodes_of, variables)
    rows, columns = np.nonzero(first_weights[:, None] * second_weights > _NEGLIGIBLE_WEIGHT)
    weights = first_weights[rows] * second_weights[columns]
    return [first[rows], second[columns]], weights / weights.sum()


def costly_from(variables: Sequence[Variable]) -> float:
    """The level from which a quadrature over these costs more than thinning its points does."""
    return (math.inf, 4, 1)[len(variables)]


def expectation(
    integrand: Callable[..., Array],
    points: Array,
    variables: Sequence[Variable],
    level: int,
    in_one_unit: bool = False,
) -> Array:
    """The mean of `integrand(point, *values)` over the variables, for each of `points`."""
    values, weights = joint_nodes(variables, level, in_one_unit)
    block = max(1, _BLOCK // len(weights))
    if len(points) <= block:
        return integrand(points[:, None], *values) @ weights
    return np.concatenate(
        [
            integrand(points[start : start + block, None], *values) @ weights
            for start in range(0, len(points), block)
        ]
    )


def across_scales(
    integrand: Callable[[Array], Array], variable: Variable, others: Sequence[Variable], parts: int
) -> tuple[Array, Array]:
    """The mean of `integrand(variable)`, where that is made of the tails of `others`; and a
    rougher estimate of it.

    The cells lie between the nodes of them all, so any of them may be narrow or bounded. Each is
    cut into `parts`, 2 × `parts` and 4 × `parts`, for Romberg's method on the midpoint rule.
    """
    nodes = np.sort(np.concatenate([each.nodes(0.5)[0] for each in (variable, *others)]))
    steps = np.arange(8 * parts) / (8 * parts)
    within = nodes[:-1, None] + (nodes[1:] - nodes[:-1])[:, None] * steps
    points = np.concatenate((within.ravel(), nodes[-1:]))
    below, values = variable.at_most(points[::2]), integrand(points)
    fine, middling, coarse = (
        values[..., n :: 2 * n] @ (below[n::n] - below[:-n:n]) for n in (1, 2, 4)
    )
    rough = values[..., 0] * below[0] + (4 * fine - middling) / 3
    return rough + (4 * fine - 5 * middling + coarse) / 45, rough
