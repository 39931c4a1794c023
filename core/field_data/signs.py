"""Signs of corrosion itself: half-cell potentials by ASTM C876, and a chain drag.

The cores fix how much chloride is at the bar, but not how much the steel can bear. So where the
signs show more corrosion than the cores explain, the critical chloride is lowered to match.
Signs of less corrosion raise a doubt, and never lengthen a life.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import betaincinv

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs, fib_curve
from spanlife.core.errors import InputError
from spanlife.core.field_data.life_interval import started_interval
from spanlife.core.field_data.update import Update
from spanlife.core.propagation.stages import FIRST_DAMAGE, PERIOD
from spanlife.core.roots import last_nonnegative
from spanlife.core.verdict import Unsettled

PASSIVE, ACTIVE = -200.0, -350.0  # mV, against copper sulfate
LOWEST, HIGHEST = -1200.0, 400.0
HALF_CELL, CHAIN_DRAG = "Half-cell", "Chain drag"
_SURE = 0.9  # ASTM C876: beyond either limit, the steel is so with a probability over 90%
_LEAST_FACTOR = 0.02
_HIDDEN = 0.1  # the share of a deck that may be corroding, and still sound solid


class Seen(NamedTuple):
    """By `source`, between `least` and `most` of the steel had started to corrode at `age`."""

    source: str
    words: str
    age: float
    least: float
    most: float


@dataclass(frozen=True)
class Signs:
    """`potentials` are in mV, as a grid with NaN for a gap. `delaminated` is a share of the area,
    with what has been patched.
    """

    potentials: Array = field(default_factory=lambda: np.empty((0, 0)))
    delaminated: float | None = None

    def __post_init__(self) -> None:
        if self.delaminated is not None and not 0 <= self.delaminated <= 1:
            raise InputError("The delaminated share is out of range. Give 0 to 1.")
        read = self.readings
        if len(read) and not LOWEST <= read.min() <= read.max() <= HIGHEST:
            raise InputError(
                f"{HALF_CELL}: the readings run from {read.min():g} to {read.max():g} mV, which "
                f"steel in concrete cannot give. Enter {LOWEST:g} to {HIGHEST:g} mV."
            )

    @property
    def readings(self) -> Array:
        values = np.ravel(np.asarray(self.potentials, float))
        return values[~np.isnan(values)]

    @property
    def shares(self) -> tuple[float, float, float]:
        """Of the readings: those that show corrosion, those in between, and the passive ones."""
        read = self.readings
        active, passive = float((read < ACTIVE).mean()), float((read > PASSIVE).mean())
        return active, float(((read >= ACTIVE) & (read <= PASSIVE)).mean()), passive

    def seen(self, age: float) -> Iterator[Seen]:
        if count := len(self.readings):
            active, _, passive = self.shares
            words = (
                f"{active:.0%} of the readings are below −350 mV and {passive:.0%} above −200 mV"
            )
            least, most = _SURE * _at_least(active, count), 1 - _SURE * _at_least(passive, count)
            yield Seen(HALF_CELL, words, age, least, most)
        if (share := self.delaminated) is not None:
            words, then = f"{share:.0%} of the area is delaminated", max(age - PERIOD, age / 2)
            yield Seen(CHAIN_DRAG, words, then, share, share + _HIDDEN)


def _at_least(share: float, count: int) -> float:
    """The share of the whole area, with 95% confidence (Clopper and Pearson)."""
    hits = round(share * count)
    return float(betaincinv(hits, count - hits + 1, 0.05)) if hits else 0.0


def showing_corrosion(signs: Signs, age: float) -> list[Seen]:
    """The first 2% of a deck is put down to local defects, as Williamson does."""
    return [seen for seen in signs.seen(age) if seen.least > FIRST_DAMAGE]


def threshold_factor(inputs: FibInputs, signs: Signs, age: float) -> float:
    """The factor on the critical chloride, 1 or less, at which the model shows what was seen."""
    factors = (_factor(inputs, seen.age, seen.least) for seen in showing_corrosion(signs, age))
    return min(factors, default=1.0)


def with_threshold_times(inputs: FibInputs, factor: float) -> FibInputs:
    if factor == 1:
        return inputs
    return replace(inputs, critical_chloride=inputs.critical_chloride.scaled(factor))


@lru_cache(maxsize=8)
def _factor(inputs: FibInputs, age: float, share: float) -> float:
    def surplus(log_factor: float) -> float:
        lowered = with_threshold_times(inputs, math.exp(log_factor))
        return float(fib_curve(lowered, [age]).pf[0]) - min(share, 0.99)

    least = math.log(_LEAST_FACTOR)
    if surplus(0.0) >= 0:
        return 1.0
    return (
        _LEAST_FACTOR if surplus(least) < 0 else math.exp(last_nonnegative(surplus, least, 0, 1e-4))
    )


def against_the_rest(update: Update, signs: Signs, age: float) -> Iterator[str]:
    """`update` is before any lowering of the critical chloride."""
    for seen in signs.seen(age):
        low, high = started_interval(update, seen.age)
        expected = (
            f"{seen.source}: {seen.words}, which contradicts the other inputs. By them {low:.0%} "
            f"to {high:.0%} of the steel had started to corrode at {seen.age:.3g} years."
        )
        if seen.least > max(high, FIRST_DAMAGE):
            yield Unsettled(f"{expected} Core the worst area, and expose a bar there.")
        elif seen.most < low:
            yield Unsettled(f"{expected} Expose a bar beside the worst core.")
    sources = {seen.source: seen for seen in signs.seen(age)}
    if len(sources) > 1 and sources[CHAIN_DRAG].least > sources[HALF_CELL].most:
        yield Unsettled(
            f"{sources[CHAIN_DRAG].words}, but {sources[HALF_CELL].words}: they contradict each "
            "other. Check the half-cell's connection, and whether an overlay has come loose."
        )
