"""Checking mixes, and wording what comes of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Values
from spanlife.core.freeze_thaw import FreezeMixes, powers
from spanlife.core.freeze_thaw.provisions import Provision
from spanlife.core.reliability.design import DesignValue
from spanlife.core.units import Unit
from spanlife.core.verdict import Note
from spanlife.udfs.goal import design_cell

NO_PRESSURE = "No pressure: the pores have room for the ice"
FAILS, NOT_KNOWN = "Fails: ", "Not known: enter the cement content"
_SUPPORTED = (
    "0.014 in (0.36 mm), the most that Smith et al. (2018) report to perform well. The customary "
    "limit is 0.008 in (0.2 mm)."
)
DEFAULT_PASTE, DEFAULT_RATE = 0.3, 5 / 3600


def completed(mixes: FreezeMixes, where: Callable[[int], str]) -> tuple[FreezeMixes, list[str]]:
    """With a hydration of NaN replaced by its default, and the warnings. `where` names a mix."""
    hydration = np.where(
        np.isnan(mixes.hydration), powers.default_hydration(mixes.w_cm), mixes.hydration
    )
    w_cm, hydration = np.broadcast_arrays(np.atleast_1d(mixes.w_cm), hydration)
    for i in np.flatnonzero(powers.capillary_porosity(w_cm, hydration) <= 0)[:1]:
        raise InputError(
            f"hydration{where(i)} is {hydration[i]:g}, more than a w_cm of {w_cm[i]:g} has "
            "room for: no capillary pores would be left. Lower it, or leave it blank."
        )
    guessed = _extrapolated(mixes, where)
    mixes = replace(mixes, hydration=hydration)
    return mixes, [*guessed, *_outside_range(mixes, where)]


def _extrapolated(mixes: FreezeMixes, where: Callable[[int], str]) -> list[str]:
    low, high = powers.HYDRATION_RANGE
    w_cm, hydration = np.broadcast_arrays(np.atleast_1d(mixes.w_cm), mixes.hydration)
    found = np.flatnonzero(np.isnan(hydration) & ((w_cm < low - 1e-9) | (w_cm > high + 1e-9)))
    if not len(found):
        return []
    first = int(found[0])
    return [
        f"The default hydration{where(first)} of {powers.default_hydration(w_cm[first]):.2f} is "
        f"extrapolated from w/cm {low:.2f} and {high:.2f} to {w_cm[first]:.2f}, and a little more "
        "gives a far worse result. Enter the mix's degree of hydration."
    ]


def spacing_doubts(spacing: Values, where: Callable[[int], str]) -> list[str]:
    """For the mean spacing factors that were entered, in m."""
    beyond = np.flatnonzero(np.atleast_1d(spacing) > powers.SUPPORTED_SPACING * (1 + 1e-9))
    if not len(beyond):
        return []
    place = where(int(beyond[0]))
    return [f"The spacing factor{place} is over {_SUPPORTED} Improve the air voids."]


def largest_spacing_notes(found: Sequence[DesignValue]) -> list[str]:
    if all(each.value <= powers.SUPPORTED_SPACING for each in found):
        return []
    return [Note(f"Do not specify the largest spacing factor found: it is over {_SUPPORTED}")]


def _outside_range(mixes: FreezeMixes, where: Callable[[int], str]) -> Iterator[str]:
    porosity, ratio = (
        powers.capillary_porosity(mixes.w_cm, mixes.hydration),
        mixes.paste / mixes.air,
    )
    for name, given, (low, high), reason in (
        ("Capillary porosity", porosity, powers.POROSITY_RANGE, "Powers' permeability holds"),
        ("w_cm", mixes.w_cm, (0.35, 0.55), "the model was checked against tests"),
        ("The ratio of paste to air", ratio, (powers.RATIO_OF_CHANGE, 300), "Eq. 4 applies"),
        ("Saturation", mixes.saturation, (0.9175, 1), "freezing makes any pressure in this model"),
    ):
        values = np.atleast_1d(given)
        outside = np.flatnonzero((values < low - 1e-9) | (values > high + 1e-9))
        if len(outside):
            others = f" So do {len(outside) - 1:,} more mixes." if len(outside) > 1 else ""
            place = where(outside[0]) if np.ndim(given) else ""
            # Air has so little say in the pressure that Eq. 3 would hardly change it.
            kind = Note if given is ratio else str
            yield kind(
                f"{name}{place} is {values[outside[0]]:.3g}, and lies outside "
                f"{low:g} to {high:g}, where {reason}.{others} Treat the result as a guide "
                "only, and test the mix."
            )


def beta_cell(beta: float) -> float | str:
    return float(beta) if np.isfinite(beta) else NO_PRESSURE


def spacing_cell(design: DesignValue, unit: Unit) -> float | str:
    if design.outcome == "never met":
        return "None: no spacing factor meets the target"
    return design_cell(design, unit)


def outcome(provision: Provision, mix: FreezeMixes, cement: float | None) -> str:
    """Whether one mix keeps to a provision, in words."""
    numbers = mix.w_cm, mix.strength, mix.air, mix.spacing_factor
    breaches = provision.breaches(*map(float, numbers))
    if cement is not None and not provision.has_cement(cement):
        breaches.append("cement")
    if breaches:
        return FAILS + ", ".join(breaches)
    return NOT_KNOWN if provision.cement and not cement else "Passes"
