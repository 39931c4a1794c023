"""The options side by side, with their costs and the recommendation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtri

from spanlife.core.arrays import Array
from spanlife.core.decision import parameters as rows
from spanlife.core.decision.checks import completed
from spanlife.core.decision.options import DO_NOTHING, REPLACE, Course, Options
from spanlife.core.entries import Entries
from spanlife.core.entry_checks import entries_of
from spanlife.core.errors import InputError
from spanlife.core.field_data.draws import even_points
from spanlife.core.field_data.life_interval import LARGEST_TARGET
from spanlife.core.field_data.structure import Structure
from spanlife.core.names import quoted
from spanlife.core.parameters import Parameter
from spanlife.core.units import INCH

_PRICES = (
    rows.REPLACEMENT_PRICE, rows.PATCH_PRICE, rows.OVERLAY_PRICE, rows.SEALER_PRICE,
    rows.MEMBRANE_PRICE,
)  # fmt: skip
_PRICE_DRAWS = 32
_SURE = 0.95  # the sample of decks is too small to tell more
_CLEAR = 0.6  # the chance of being the cheapest, under which a choice is a close call


@dataclass(frozen=True)
class Option:
    """`life` is in years from today; inf is past the age of 1,000. `replaced` is the median year
    of the next replacement, or inf past the study period. With no price, the last two are None.
    """

    name: str
    life: float
    replaced: float
    cost: float | None
    chance: float | None


@dataclass(frozen=True)
class Decision:
    """`recommendation` is an option's name. The milling depth is in m and the last years are from
    today; each is words where there is no such number.
    """

    options: tuple[Option, ...]
    recommendation: str
    advice: str
    milling_needed: float | str
    last_sealing: float | str
    last_overlay: float | str
    given: Entries

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.given.warnings


def assess(
    structure: Structure,
    options: Entries | Mapping[str, Any],
    years: float = 100,
    target_beta: float = 1.3,
) -> Decision:
    """Each option's life and present cost from today, and the cheapest.

    Args:
        structure: From core.field_data.assess.
        options: By the keys of core.decision.parameters: m, m², m²/s, years, percent and $/m².
        years: The age that the deck is to reach, counted from construction.
        target_beta: The reliability index that ends a life.

    Source: fib Bulletin 34, Song et al. (2009) and the Life-365 method, as in Khan and Alhasan
    (2023), §3.
    """
    if abs(target_beta) > LARGEST_TARGET:
        raise InputError(
            f"Options are compared up to a target β of {LARGEST_TARGET:g}. Enter a lower one."
        )
    if not isinstance(options, Entries):
        options = entries_of(options, rows.OPTION_PARAMETERS)
    given = completed(options, structure.update.inputs)
    model = Options(structure, given, years, target_beta)
    courses = model.courses()
    priced = _priced(courses, given, model.terms.period)
    chosen, advice = _recommended(courses, priced, given, years - structure.survey.age)
    is_in_inches = given.has(rows.MILLED) and given[rows.MILLED].unit.system == "US"
    return Decision(
        priced,
        chosen.name,
        advice,
        model.milling_needed(INCH / 8 if is_in_inches else 0.003),
        model.last_sealing(),
        model.last_overlay(),
        given,
    )


def _price_draws(given: Entries) -> dict[Parameter | None, Array]:
    """Each has exactly its stated mean."""
    drawn: dict[Parameter | None, Array] = {None: np.zeros(_PRICE_DRAWS)}
    for row, points in zip(_PRICES, even_points(_PRICE_DRAWS, len(_PRICES)), strict=True):
        if given.has(row):
            values = np.maximum(given[row].distribution.from_normal(ndtri(points)), 0)
            drawn[row] = values * given.mean(row) / max(values.mean(), 1e-30)
    return drawn


def _priced(courses: list[Course], given: Entries, period: float) -> tuple[Option, ...]:
    """Where two cost the same, the one that is less work counts as the cheaper."""
    prices, totals = _price_draws(given), dict[str, Array]()
    for course in courses:
        if course.price in prices and rows.REPLACEMENT_PRICE in prices and given.has(rows.AREA):
            amounts = course.amounts
            totals[course.name] = given.mean(rows.AREA) * (
                np.outer(amounts.patching, prices[rows.PATCH_PRICE])
                + np.outer(amounts.treatment, prices[course.price])
                + np.outer(amounts.replacement, prices[rows.REPLACEMENT_PRICE])
            )
    cheapest = np.argmin(np.round([*totals.values()], 4), axis=0) if totals else np.empty(0)
    chances = {name: float((cheapest == number).mean()) for number, name in enumerate(totals)}
    options = []
    for course in courses:
        name, replaced = course.name, float(np.median(course.amounts.replaced))
        cost = float(totals[name].mean()) if name in totals else None
        when = replaced if replaced < period else math.inf
        options.append(Option(name, course.life, when, cost, chances.get(name)))
    return tuple(options)


def _unpriced(
    courses: list[Course], options: tuple[Option, ...], given: Entries, wanted: float
) -> tuple[Option, str]:
    """The least work that reaches the design life, done later if the deck holds until then."""
    left, kinds = courses[0].life, [course.kind for course in courses]
    treatments = [
        c for c in courses if c.kind != REPLACE and c.year <= left and c.life >= max(wanted, 1)
    ]
    if treatments:
        chosen = min(treatments, key=lambda course: (kinds.index(course.kind), -course.year))
        words = f"{chosen.name}, which is the least work that reaches the design life"
    elif left > given.mean(rows.LATER):
        chosen, words = (
            courses[0],
            f"{DO_NOTHING} for now: no treatment here reaches the design life",
        )
    else:
        chosen = courses[kinds.index(REPLACE)]
        words = f"{chosen.name}, unless an overlay can be found that reaches the design life"
    needed = rows.AREA, rows.REPLACEMENT_PRICE
    lacking = " and ".join(row.label for row in needed if not given.has(row))
    return options[courses.index(chosen)], f"{words}. To compare costs, enter the {lacking}."


def _recommended(
    courses: list[Course], options: tuple[Option, ...], given: Entries, wanted: float
) -> tuple[Option, str]:
    priced = sorted((o for o in options if o.cost is not None), key=lambda o: round(o.cost or 0, 4))
    if not priced:
        return _unpriced(courses, options, given, wanted)
    best, *others = priced
    action = best.name
    if best.name == DO_NOTHING and math.isfinite(best.replaced):
        action = f"Do nothing but patch, and replace the deck in about {best.replaced:.0f} years"
    cost, period = float(f"{best.cost:.3g}"), given.mean(rows.STUDY_PERIOD)
    words = f"{action}, for about ${cost:,.0f} over {period:g} years. "
    chance = f"{best.chance:.0%}" if (best.chance or 0) <= _SURE else f"over {_SURE:.0%}"
    words += f"The chance that this is the cheapest is {chance}"
    if (best.chance or 0) < _CLEAR:
        rival = max(others, key=lambda option: option.chance or 0)
        words += f", against {rival.chance:.0%} for {quoted(rival.name)}"
    if best.life < wanted:
        words += ". It does not hold the target β to the design life"
    if len(priced) < len(options):
        words += ". The overlay has no price, and is left out"
    return best, f"{words}."
