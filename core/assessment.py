"""The whole assessment of a model that gives β against age."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.entries import Checked
from spanlife.core.names import listed
from spanlife.core.reliability.curve import MAX_YEARS, BetaCurve
from spanlife.core.reliability.design import DesignValue
from spanlife.core.verdict import Verdict, about, on_beta, on_goal

POINTS = 30
REACH = 1.5  # a curve runs to this multiple of the design life


@dataclass(frozen=True)
class Assessment:
    """A design against its goal. The verdict holds every doubt about the inputs and the result.

    `beta`, `pf` and `error` (the numerical error of β) are at the design life. `life` is in years
    and `cover_needed` in m. `curve` runs to one and a half design lives.
    """

    verdict: Verdict
    beta: float
    pf: float
    error: float
    life: DesignValue
    cover_needed: DesignValue
    curve: BetaCurve


def chart_ages(years: float) -> Array:
    return min(REACH * years, MAX_YEARS) * np.arange(1, POINTS + 1) / POINTS


def assess_by(
    checked: Checked[Any],
    years: float,
    target: float,
    curve: Callable[[Any, Any], BetaCurve],
    life: Callable[[Any, float], DesignValue],
    cover: Callable[[Any, float, float], DesignValue],
) -> Assessment:
    """From a model's three functions."""
    inputs, point = checked.inputs, curve(checked.inputs, [years])
    beta, pf, error = float(point.beta[0]), float(point.pf[0]), float(point.error[0])
    verdict = on_beta(beta, error, years, target).given(checked.warnings)
    designs = life(inputs, target), cover(inputs, years, target)
    return Assessment(verdict, beta, pf, error, *designs, curve(inputs, chart_ages(max(years, 1))))


def with_mixes(main: Verdict, mixes: Sequence[tuple[str, Verdict]]) -> Verdict:
    """A design that meets its goal is also judged on the named mixes that are listed with it."""
    if not main.meets:
        return main
    if failing := [name for name, verdict in mixes if verdict.status == "fail"]:
        goal = f"the goal in {len(failing)} of {len(mixes)} listed mixes: {listed(failing)}"
        return on_goal(False, goal).given(main.warnings)
    return main.given(about(name[:60], doubt) for name, each in mixes for doubt in each.doubts)
