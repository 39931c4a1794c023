"""Mixes from entries, their default hydration, and what is doubtful about them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from spanlife.core.arrays import Values
from spanlife.core.entries import Checked, Entries
from spanlife.core.errors import InputError
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw import powers
from spanlife.core.freeze_thaw.powers import FreezeMixes
from spanlife.core.freeze_thaw.reliability import freeze_reliability
from spanlife.core.model import Model
from spanlife.core.reliability import BETA_LIMIT, Deterministic, Distribution, Lognormal
from spanlife.core.reliability.design import DesignValue
from spanlife.core.scatter import scatter_doubts
from spanlife.core.verdict import Note

DEFAULT_PASTE, DEFAULT_RATE = 0.3, 5 / 3600
W_CM_RANGE, SATURATION_RANGE = (0.35, 0.55), (0.9175, 1)
USUAL = FreezeMixes(0, 0, 0, 0, DEFAULT_PASTE, np.nan, DEFAULT_RATE)
_SMALLEST_SPACING_SD = 0.005e-3
_SDS = {"spacing_factor": "spacing_sd", "air": "air_sd", "strength": "strength_sd"}
_IN_PERCENT = ("air", "paste")
_SUPPORTED = (
    "0.014 in (0.36 mm), the most that Smith et al. (2018) report to perform well. The customary "
    "limit is 0.008 in (0.2 mm)."
)


def with_means(mix: FreezeMixes, table: Entries) -> FreezeMixes:
    """A table has air and paste in percent."""
    means = {k: row.mean * (0.01 if k in _IN_PERCENT else 1) for k, row in table.rows.items()}
    return replace(mix, **{key: mean for key, mean in means.items() if hasattr(mix, key)})


def build(table: Entries) -> Checked[FreezeMixes]:
    for row in table.rows.values():
        if row.distribution.sd and not isinstance(row.distribution, Lognormal):
            raise InputError(
                f"{row.place}: this model takes no {row.stated.name} distribution. "
                "Choose Lognormal, as its authors did."
            )
    spacing, air, strength = (table.rows[key].distribution.sd for key in _SDS)
    if spacing < _SMALLEST_SPACING_SD:
        raise InputError(
            f"{table[rows.SPACING].place}: the probability rests on its scatter. "
            "Choose Lognormal with a Std dev of 0.005 mm (0.0002 in) or more; the paper's is "
            "0.05 mm (0.002 in)."
        )
    spread = replace(USUAL, spacing_sd=spacing, air_sd=0.01 * air, strength_sd=strength)
    mix, warnings = completed(with_means(spread, table), lambda _: "")
    warnings += spacing_doubts(mix.spacing_factor, lambda _: "")
    warnings += scatter_doubts(table.rows, rows.LEAST_SCATTER)
    return table.checked(replace(mix, hydration=float(np.ravel(mix.hydration)[0])), warnings)


def variables(mix: FreezeMixes) -> dict[str, Distribution]:
    """One mix's inputs by name, for a general reliability method to use with `freeze_margin`."""
    named: dict[str, Distribution] = {}
    for parameter in rows.MARGIN_PARAMETERS:
        mean = getattr(mix, parameter.key)
        sd = getattr(mix, _SDS[parameter.key]) if parameter.key in _SDS else 0
        named[parameter.key] = Lognormal(mean, sd) if sd else Deterministic(mean)
    return named


def _values(mix: FreezeMixes) -> dict[str, Any]:
    if any(np.ndim(each) for each in vars(mix).values()):
        raise InputError("This takes one mix at a time. For many, use freeze_reliability.")
    mix.check_units()
    return {k: v.scaled(100) if k in _IN_PERCENT else v for k, v in variables(mix).items()}


def completed(mixes: FreezeMixes, where: Callable[[int], str]) -> tuple[FreezeMixes, list[str]]:
    """With a hydration of NaN replaced by its default, and the warnings. `where` names a mix."""
    hydration = np.where(
        np.isnan(mixes.hydration), powers.default_hydration(mixes.w_cm), mixes.hydration
    )
    w_cm, hydration = np.broadcast_arrays(np.atleast_1d(mixes.w_cm), hydration)
    if (full := powers.capillary_porosity(w_cm, hydration) <= 0).any():
        i = int(full.argmax())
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
    outside = np.flatnonzero(np.isnan(hydration) & ((w_cm < low - 1e-9) | (w_cm > high + 1e-9)))
    if not len(outside):
        return []
    first = int(outside[0])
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


def largest_spacing_notes(spacings: Sequence[DesignValue]) -> list[str]:
    if all(each.value <= powers.SUPPORTED_SPACING for each in spacings):
        return []
    return [Note(f"Do not specify the largest spacing factor found: it is over {_SUPPORTED}")]


def _outside_range(mixes: FreezeMixes, where: Callable[[int], str]) -> Iterator[str]:
    porosity, ratio = (
        powers.capillary_porosity(mixes.w_cm, mixes.hydration),
        mixes.paste / mixes.air,
    )
    for name, given, (low, high), reason in (
        ("Capillary porosity", porosity, powers.POROSITY_RANGE, "Powers' permeability holds"),
        ("w_cm", mixes.w_cm, W_CM_RANGE, "the model was checked against tests"),
        ("The ratio of paste to air", ratio, (powers.RATIO_OF_CHANGE, 300), "Eq. 4 applies"),
        (
            "Saturation",
            mixes.saturation,
            SATURATION_RANGE,
            "freezing makes any pressure in this model",
        ),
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


MODEL = Model(
    "Freeze-thaw by Smith, Kurtis and Tien (2018)",
    rows.FREEZE_PARAMETERS,
    FreezeMixes,
    build,
    lambda mix, years: float(np.clip(freeze_reliability(mix).beta[0], -BETA_LIMIT, BETA_LIMIT)),
    lambda mix, years: powers.freeze_margin,
    variables,
    _values,
    years=None,
    constants=("saturation",),  # a tenth less, and there is no pressure at all
    unused=("binder_content", "void_radius"),
    rank=3,
)
