"""fib Bulletin 34's result for the same structure, and why it differs."""

import math
from dataclasses import replace

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.chloride import FibInputs, fib_margin
from spanlife.core.chloride.fib import temperature_factor
from spanlife.core.diffusion.design import Design, Draws
from spanlife.core.diffusion.element import NO_SEASONS, ROOM_TEMPERATURE, SLAB, Element, Surface
from spanlife.core.diffusion.solve import initiation_years
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.roots import last_nonnegative

FIB_ONLY = {"temperature_coefficient": FibInputs.temperature_coefficient}
"""What fib draws besides a design's own variables."""

STEPS = (
    "fib has no repairs",
    "fib takes a deep, flat slab",
    "fib has no build-up or barrier",
    "fib takes the year's mean temperature",
    "fib's D never stops falling",
    "fib applies the latest D to the whole age",
    "fib has inputs of its own",
)
_DEEP = 5.0  # m
_SOONEST = 1e-6  # years


def _fib_draws(element: Element, draws: Draws) -> dict[str, Array]:
    """D28 stands for the migration coefficient and the decay index for the aging exponent."""
    same: dict[str, Values] = {
        "critical_chloride": element.critical,
        "initial_chloride": element.initial,
        "surface_chloride": element.surface.chloride,
        "cover": element.cover,
        "transfer_function": draws.get("fib_transfer", 0),
        "aging_exponent": draws.get("fib_aging", element.concrete.decay),
        "temperature": element.temperature,
        "migration_coefficient": draws.get("fib_migration", element.concrete.d28),
        "temperature_coefficient": draws.get(
            "temperature_coefficient", FibInputs.temperature_coefficient.mean
        ),
        "reference_temperature": FibInputs.reference_temperature.mean,
        "reference_age": FibInputs.reference_age.mean,
        "transfer_parameter": FibInputs.transfer_parameter.mean,
    }
    return {key: np.atleast_1d(value) for key, value in same.items()}


def fib_failed(design: Design, draws: Draws, years: float) -> Array:
    """1 for each run that fib finds depassivated by this age, and 0 for the others."""
    return np.where(fib_margin(years, **_fib_draws(design.element(draws), draws)) <= 0, 1.0, 0.0)


def _fib_years(element: Element, draws: Draws) -> float:
    x = _fib_draws(element, draws)

    def margin(log_years: float) -> float:
        return float(fib_margin(math.exp(log_years), **x)[0])

    low, high = math.log(_SOONEST), math.log(MAX_YEARS)
    if margin(low) <= 0 or margin(high) >= 0:
        return 0.0 if margin(low) <= 0 else math.inf
    return math.exp(last_nonnegative(margin, low, high, 1e-9))


def steps_to_fib(design: Design) -> tuple[float, ...]:
    """Years to corrosion at the means: by the Life-365 method, then with each of STEPS added.

    The last is fib's. A time beyond 1,000 years is inf.
    """
    means = design.means()
    path = [design.element(means)]

    def then(**changes: object) -> None:
        path.append(replace(path[-1], **changes))  # type: ignore[arg-type]

    concrete, surface = path[0].concrete, path[0].surface
    warmth = temperature_factor(
        FibInputs.temperature_coefficient.mean,
        FibInputs.reference_temperature.mean,
        path[0].temperature,
    )
    then(repairs=())
    then(shape=SLAB, thickness=_DEEP)
    then(surface=Surface(surface.chloride))
    concrete = replace(concrete, d28=concrete.d28 * warmth)
    then(concrete=concrete, temperature=ROOM_TEMPERATURE, seasons=NO_SEASONS)
    then(concrete=replace(concrete, hydration=MAX_YEARS))
    own = [float(initiation_years(element, MAX_YEARS)[0]) for element in path]
    return (*own, _fib_years(path[0], {}), _fib_years(path[0], means))


def main_reason(steps: tuple[float, ...]) -> str | None:
    """The largest step that goes the way of the whole difference; None if that is under 5%."""
    logs = np.log(np.clip(steps, _SOONEST, MAX_YEARS))
    whole = logs[-1] - logs[0]
    return STEPS[int(np.argmax(np.sign(whole) * np.diff(logs)))] if abs(whole) > 0.05 else None
