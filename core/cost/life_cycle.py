"""What an alternative costs: building it, its barrier, its planned repairs, and patching."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion import mix
from spanlife.core.diffusion.design import Design, Draws
from spanlife.core.diffusion.element import SLAB, Element
from spanlife.core.diffusion.solve import Corrosion, corrosion
from spanlife.core.propagation.stages import (
    FIXED,
    WILLIAMSON,
    Stages,
    first_to_fail,
    propagation_stages,
)

CONSTRUCTION, BARRIER, REPAIRS, PATCHING = KINDS = (
    "Construction",
    "Barrier",
    "Repairs",
    "Patching",
)

_STEEL_DENSITY = 7770.0  # kg/m³; what the Life-365 web program's saved costs imply
_STEEL_PRICES = {
    mix.BLACK: "black_price",
    mix.EPOXY: "epoxy_price",
    mix.STAINLESS: "stainless_price",
    mix.GALVANIZED: "galvanized_price",
}
_BARRIER_PRICES = {mix.MEMBRANE: "membrane_price", mix.SEALER: "sealer_price"}


@dataclass(frozen=True)
class Alternative:
    """Its design states the prices and the propagation model's inputs too."""

    name: str
    design: Design
    propagation: str = FIXED


@dataclass(frozen=True)
class Payment:
    """At today's prices, an entry a run. The amount is 0 in a run that does not pay it."""

    kind: str
    age: Values
    amount: Values


@dataclass(frozen=True)
class Outcome:
    """An entry a run. A time is inf where corrosion does not start within the study period.

    Propagation runs from `onset`. That is each run's own initiation, except under Williamson's
    model, where it is that of `first_spot`: the first 2% of the deck.
    """

    initiation: Array
    stages: Stages
    life: Array  # the end of propagation, when patching starts
    costs: dict[str, Array]  # present values, by kind
    first_cost: Array  # what is planned for the day of construction
    yearly: Array  # the mean present value paid in each year
    onset: Array
    first_spot: Corrosion | None

    @property
    def cost(self) -> Array:
        return np.sum(list(self.costs.values()), axis=0)


def present_value(amount: Values, age: Values, inflation: Values, discount: Values) -> Array:
    """The value today of an amount that is paid in the whole year in which an age falls.

    Args: `amount`, at today's prices; `age` in years; `inflation` and `discount` in percent.
    Source: the Life-365 method, as in Khan and Alhasan (2023), §3.1.
    """
    return amount * ((100 + inflation) / (100 + discount)) ** np.floor(age + 1e-9)


def idle_prices(design: Design) -> set[str]:
    """The keys of the prices that have no bearing on this design."""
    idle = {*_STEEL_PRICES.values(), *_BARRIER_PRICES.values()}
    idle -= {_STEEL_PRICES[design.steel], _BARRIER_PRICES.get(design.barrier)}
    return idle if design.means().get("nitrite", 0) else {*idle, "nitrite_price"}


def outcome(
    alternative: Alternative,
    draws: Draws,
    period: float,
    refinement: int,
    first_spot: Corrosion | None = None,
) -> Outcome:
    """Lives and costs over a study period, for draws of the design's variables.

    A run at the means takes its `first_spot` from the simulations.
    """
    design = alternative.design
    element = design.element(draws)
    corroded = corrosion(element, period, refinement)
    stages = propagation_stages(alternative.propagation, design.steel, draws)
    runs = max(len(corroded.first), *map(np.size, draws.values()))
    x = {key: np.maximum(value, 0) + np.zeros(runs) for key, value in draws.items()}
    # A rate may be drawn below zero.
    rates = [np.maximum(draws[key], -50) for key in ("inflation", "discount")]
    costs, yearly = {kind: np.zeros(runs) for kind in KINDS}, np.zeros(int(np.ceil(period)))
    if first_spot is None and alternative.propagation == WILLIAMSON:
        first_spot = _first_spot(element, corroded, stages)
    damaged = _damaged(element, first_spot or corroded, stages)
    life = _first_damage(damaged)
    within = [(start, np.minimum(end, period)) for start, end in damaged]
    first_cost = np.zeros(runs)
    for payment in chain(_planned(design, element, x, life), _patching(x, within)):
        due = payment.age + np.zeros(runs) < period
        age = np.where(due, payment.age, 0)
        value = present_value(due * payment.amount, age, rates[0], rates[1])
        costs[payment.kind] += value
        first_cost += value * (age == 0) * (payment.kind != PATCHING)
        year = np.minimum(age + 1e-9, len(yearly) - 1).astype(np.intp)
        yearly += np.bincount(year, value, len(yearly)) / runs
    initiation, onset = (each.first + np.zeros(runs) for each in (corroded, first_spot or corroded))
    return Outcome(
        initiation, stages, life + np.zeros(runs), costs, first_cost, yearly, onset, first_spot
    )


def _first_spot(element: Element, corroded: Corrosion, stages: Stages) -> Corrosion:
    """The runs are taken as spots on one deck, and this is the spot that completes its first 2%."""
    typical = Stages(float(np.median(stages.cracking)), float(np.median(stages.to_limit)))
    run = first_to_fail(_first_damage(_damaged(element, corroded, typical)))
    return Corrosion(corroded.onsets[run : run + 1], corroded.stopped[run : run + 1])


def _first_damage(damaged: list[tuple[Array, Array]]) -> Array:
    return np.min([np.where(start < end, start, np.inf) for start, end in damaged], axis=0)


def _damaged(element: Element, corroded: Corrosion, stages: Stages) -> list[tuple[Array, Array]]:
    """The spans of age that need patching: from the end of propagation to a repair past the bar."""
    spans, since = [], corroded.onsets[:, 0]
    for index, repair in enumerate(element.repairs):
        stopped, later = corroded.stopped[:, index], corroded.onsets[:, index + 1]
        spans.append((since + stages.total, np.where(stopped, repair.year, 0)))
        since = np.where(stopped, later, np.minimum(since, later))
    return [*spans, (since + stages.total, np.full(len(since), np.inf))]


def _planned(design: Design, element: Element, x: Draws, life: Array) -> Iterator[Payment]:
    area = x["area"]
    # A circle's area and a square's are both a quarter of the perimeter times the width.
    volume = area * element.thickness / (1 if element.shape == SLAB else 4)
    steel = x["steel_ratio"] / 100 * _STEEL_DENSITY * x[_STEEL_PRICES[design.steel]]
    inhibitor = x.get("nitrite", 0) * x.get("nitrite_price", 0)
    built = volume * (x["concrete_price"] + steel + inhibitor) + x.get("other_cost", 0)
    yield Payment(CONSTRUCTION, 0.0, built)

    if design.barrier != mix.NO_BARRIER:
        price = area * x[_BARRIER_PRICES[design.barrier]]
        for count in range(int(np.max(element.surface.applications))):
            age = count * element.surface.barrier_life
            yield Payment(BARRIER, age, (age <= life) * price)

    for number, repair in enumerate(design.repairs, 1):
        yield Payment(REPAIRS, repair.year, area * x[f"repair_price.{number}"])


def _patching(x: Draws, damaged: list[tuple[Array, Array]]) -> Iterator[Payment]:
    patch = x["area"] * np.minimum(x["patch_share"] / 100, 1) * x["patch_price"]
    for age, end in damaged:
        while np.any(age < end):
            yield Payment(PATCHING, age, (age < end) * patch)
            age = age + np.maximum(x["patch_interval"], 1)
