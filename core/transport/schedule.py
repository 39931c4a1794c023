"""The time steps that every realisation shares."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array
from spanlife.core.transport.batch import Flags
from spanlife.core.transport.wall import Cycle

_DECADES, _REPORTS_A_DECADE = 4, 10
_STEPS_A_PHASE, _STEPS_A_YEAR = 8, 12


def report_years(years: float) -> Array:
    """Evenly spaced in the logarithm, as a front that diffuses or flows keeps its shape in that."""
    return years * np.logspace(-_DECADES, 0, _DECADES * _REPORTS_A_DECADE + 1)


def step_count(years: float, refinement: int, cycle: Cycle | None, seasons: bool) -> float:
    """About how many steps `step_years` gives, without making them."""
    return refinement * (2.5 * len(report_years(1)) + weather_steps(years, cycle, seasons))


def weather_steps(years: float, cycle: Cycle | None, seasons: bool) -> float:
    """About how many steps the cycles and the seasons take."""
    cyclic = 2 * _STEPS_A_PHASE * years / cycle.years if cycle else 0
    return max(cyclic, _STEPS_A_YEAR * years * seasons)


def step_years(
    years: float, marks: Sequence[float], refinement: int, cycle: Cycle | None, seasons: bool
) -> Array:
    """From 0 to `years`, landing on each of `marks` and on every change between wet and dry."""
    reports = report_years(years)
    times = np.concatenate([[0, reports[0] / 4], reports])
    times = _divided(times, np.where(times[1:] > years / 99, 3, 2))
    return _divided(*_with_weather(times, marks, cycle, seasons, refinement))


def landing_years(
    years: float, marks: Sequence[float], refinement: int, cycle: Cycle | None, seasons: bool
) -> Array:
    """Only the times that `marks`, the cycles and the seasons call for."""
    return _divided(*_with_weather(np.array([0, years]), marks, cycle, seasons, refinement))


def _with_weather(
    times: Array, marks: Sequence[float], cycle: Cycle | None, seasons: bool, refinement: int
) -> tuple[Array, NDArray[np.int_]]:
    """These times, the marks and the cycles' times; and into how many steps each gap is cut."""
    years = times[-1]
    if cycle:
        # Water is drawn in, and dries out, as the root of the time since the surface changed.
        phase = (np.arange(_STEPS_A_PHASE) / _STEPS_A_PHASE) ** 2
        one = np.hstack([phase * cycle.wet_share, cycle.wet_share + phase * (1 - cycle.wet_share)])
        every = (np.arange(math.ceil(years / cycle.years))[:, None] + one).ravel() * cycle.years
        times = np.concatenate([times, every[every < years]])
    times = np.unique(np.concatenate([times, marks]))
    times = times[np.diff(times, append=np.inf) > 1e-9 * times]
    pieces = np.maximum(np.ceil(np.diff(times) * _STEPS_A_YEAR * seasons - 1e-9), 1).astype(int)
    return times, pieces * refinement


def _divided(times: Array, pieces: NDArray[np.int_]) -> Array:
    ends = np.concatenate([[0], np.cumsum(pieces)])
    return np.asarray(np.interp(np.arange(ends[-1] + 1), ends, times))


def is_wet(years: Array, cycle: Cycle | None) -> Flags:
    if cycle is None:
        return np.ones(years.shape, bool)
    return years / cycle.years % 1 < cycle.wet_share


def wet_years(years: Array, cycle: Cycle | None) -> Array:
    """For how many of the first so many years the surface is wet."""
    if cycle is None:
        return years
    whole, part = np.divmod(years / cycle.years, 1)
    return np.asarray((whole * cycle.wet_share + np.minimum(part, cycle.wet_share)) * cycle.years)
