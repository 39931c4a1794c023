"""The whole assessment of a deck against a limit on its delaminated share."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from spanlife.core.chloride import FibInputs
from spanlife.core.chloride.checks import MODEL as CHLORIDE
from spanlife.core.delamination.fraction import chance_beyond, fraction_quantile, mean_fraction
from spanlife.core.delamination.slab import Slab
from spanlife.core.delamination.trend import ChlorideThreshold, Trend, inspection_age
from spanlife.core.entries import Checked
from spanlife.core.errors import InputError
from spanlife.core.reliability.design import DesignValue
from spanlife.core.verdict import Unsettled, Verdict, on_goal

BAND = (0.05, 0.95)
PF_ERROR = 0.2  # as a share of the chance allowed, since a beta distribution stands for the damage
CLOSE_CALL = (
    "The chance of exceeding the limit is within the numerical error of the chance allowed. Plan "
    "to inspect by this age."
)
_FEW_BAYS = 100  # m²
_NARROW = (
    "The deck is much larger than the 5 m bay that the model was checked on. With no deck-wide "
    "share of the scatter, its band is too narrow to rely on: try several shares."
)


@dataclass(frozen=True)
class DamageAssessment:
    """At the design life: the mean delaminated share, its 90% band, and the chance that it is
    past the limit. `inspect` is the last age, in years, at which the goal is met.
    """

    verdict: Verdict
    mean: float
    lower: float
    upper: float
    pf: float
    inspect: DesignValue


def assess(
    slab: Slab,
    trend: Trend,
    years: float,
    limit: float = 0.03,
    reliability: float = 0.9,
    deck_share: float = 0.0,
    design: Checked[FibInputs] | None = None,
) -> DamageAssessment:
    """The verdict with its doubts, the damage at an age, and the age at which to inspect.

    Args:
        slab: The deck's size and scale of fluctuation, in m.
        trend: A ThresholdLine or a ChlorideThreshold.
        years: The design life.
        limit: The delaminated share that is not to be passed, as a fraction.
        reliability: The probability of staying within it.
        deck_share: The share of the variance that is common to the whole deck.
        design: The table that a ChlorideThreshold was read from, so that doubts name its rows.

    Source: Fenton (1994).
    """
    if not (0 < limit < 1 and 0 < reliability < 1 and 0 <= deck_share < 1):
        raise InputError("limit, reliability and deck_share are fractions. Enter 0.03 for 3%.")
    ((level, share, mean, lower, upper),) = damage_at(slab, trend, [years], deck_share)
    pf = float(chance_beyond(slab, level, limit, share))
    low, middle, high = (f"{round(100 * value, 1):g}" for value in (lower, mean, upper))
    margin = 1 - reliability - pf
    verdict = on_goal(
        margin >= 0,
        f"a {100 * limit:g}% limit with {100 * reliability:g}% reliability. At age {years:g}, "
        f"{middle}% of the deck is delaminated (90% band {low} to {high}%)",
    )
    if abs(margin) < PF_ERROR * (1 - reliability):
        verdict = verdict.given([Unsettled(CLOSE_CALL)])
    verdict = verdict.given(slab_doubts(slab))
    if isinstance(trend, ChlorideThreshold):
        verdict = verdict.given(CHLORIDE.check(design or trend.inputs).warnings)
    verdict = verdict.given(share_doubts(deck_share, slab, trend))
    inspect = inspection_age(slab, trend, limit, reliability, deck_share)
    return DamageAssessment(verdict, mean, lower, upper, pf, inspect)


def slab_doubts(slab: Slab) -> Iterator[str]:
    if slab.scale < 2 * slab.cell:
        yield "The scale is under two cells of 39 mm (1.5 in), too fine to resolve. Check it."
    if slab.scale > slab.sides[0]:
        yield "The scale is larger than the slab, so the band is only rough. Check both."


def share_doubts(deck_share: float, slab: Slab, trend: Trend | None) -> Iterator[str]:
    """A chloride design has a share of its own, so none need be entered."""
    if not deck_share and slab.area > _FEW_BAYS and not isinstance(trend, ChlorideThreshold):
        yield _NARROW


def damage_at(
    slab: Slab, trend: Trend, years: Iterable[float], deck_share: float
) -> list[tuple[float, ...]]:
    """For each age: the threshold, the deck-wide share, the mean fraction and its band."""
    ages = np.array(list(years), dtype=float)
    rows = []
    for age, level in zip(ages.tolist(), trend.at(ages).tolist(), strict=True):
        share = max(deck_share, trend.deck_share(age))
        band = fraction_quantile(slab, level, np.array(BAND), share)
        rows.append((level, share, float(mean_fraction(level)), *band.tolist()))
    return rows
