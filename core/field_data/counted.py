"""Every core as it counts in the update: fitted here, fitted by the laboratory, or with no fit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.chloride import FibInputs
from spanlife.core.chloride.fib_parameters import SURFACE, TRANSFER
from spanlife.core.entries import Checked
from spanlife.core.errors import InputError
from spanlife.core.field_data import profile_checks
from spanlife.core.field_data.apparent import log_moments_of
from spanlife.core.field_data.at_bar import Ingress
from spanlife.core.field_data.cores import Cores
from spanlife.core.field_data.profiles import ProfileFits
from spanlife.core.field_data.several_ages import SAME_AGE, chance_of_rise
from spanlife.core.field_data.transfer import fit_cores
from spanlife.core.field_data.update import SURPRISE, Survey
from spanlife.core.names import listed, quoted

FITTED, BY_LABORATORY, UNFITTED = "Fitted", "Fitted by the laboratory", "By its chloride at the bar"


class Counted(NamedTuple):
    """Chloride is in % of binder, and the coefficient in m²/s. NaN is not known.

    All are as they were at the core's own `age`.
    """

    name: str
    at_bar: float
    surface: float
    diffusion: float
    how: str
    age: float


@dataclass(frozen=True)
class CountedCores:
    """`each` has the cores with readings, and then those that the laboratory fitted."""

    given: Cores
    fitted: ProfileFits
    ingress: Ingress
    each: tuple[Counted, ...]
    warnings: tuple[str, ...]

    @property
    def surface(self) -> Array:
        """In % of binder, from the cores that give one."""
        return np.array([core.surface for core in self.each if core.surface > 0])

    @property
    def diffusion(self) -> Array:
        """In m²/s, from the cores that give one."""
        return np.array([core.diffusion for core in self.each if core.diffusion > 0])

    @property
    def salt_has_grown(self) -> bool:
        ages = np.array([core.age for core in self.each if core.surface > 0])
        return chance_of_rise(ages, self.surface) < SURPRISE

    def survey(self, covers: Array) -> Survey:
        """Where the surface chloride has grown, the earlier cores' would flatter it."""
        surface = self.surface
        if self.salt_has_grown:
            ages = np.array([core.age for core in self.each if core.surface > 0])
            surface = surface[ages * (1 + SAME_AGE) >= ages.max()]
        ages = np.array([core.age for core in self.each if core.diffusion > 0])
        ingress = self.ingress
        return Survey(ingress.years, covers, surface, self.diffusion, not ingress.origin, ages)


def _own_age(name: str, own: float | None, survey: float) -> float:
    if own is None or math.isnan(own) or abs(own / survey - 1) <= SAME_AGE:
        return survey
    if own > survey:
        raise InputError(
            f"Cores: {quoted(name)} was taken at {own:.3g} years, but the survey's age is "
            f"{survey:g}. Enter the structure's age now as the survey's, or correct the core's."
        )
    return own


def count_cores(
    given: Cores, design: Checked[FibInputs], age: float, skip: int, bar: float
) -> CountedCores:
    """With the design's initial chloride and convection zone. `bar` is the mean cover, in m."""
    initial = design.inputs.initial_chloride.mean
    stated = zip(given.names, given.ages or [None] * len(given.names), strict=True)
    ages = np.array([_own_age(name, own, age) for name, own in stated])
    fitted = fit_cores(given, design[TRANSFER], ages, initial / given.scale, skip)
    fits, ingress = fitted.fits, Ingress(age, initial, fitted.origin, bar)
    profile_checks.require_plausible_depths(given.profiles, fits, "Then change the Depth heading.")
    surfaces = np.append(given.scale * fits.surface, [fit.surface or 0 for fit in given.lab_fits])
    each = [*from_readings(given, fits, _typical_surface(surfaces, design.inputs), ingress, ages)]
    for name, surface, diffusion, _, own in given.lab_fits:
        then = replace(ingress, years=_own_age(name, own, age))
        each.append(from_fit(name, surface or math.nan, diffusion or math.nan, BY_LABORATORY, then))
    warnings = (*fitted.warnings, *_doubts(given, fits, each), *given.warnings)
    counted = CountedCores(given, fits, ingress, tuple(each), warnings)
    if len(counted.surface) and np.median(counted.surface) > SURFACE.highest:
        raise InputError(
            f"Cores: the surface chloride comes to {np.median(counted.surface):.3g}% of the "
            "binder, which no concrete holds. Check the unit in the chloride heading."
        )
    return counted


def _typical_surface(fitted: Array, design: FibInputs) -> float:
    """The geometric mean of the fitted cores, or else the design's."""
    if (fitted > 0).any():
        return math.exp(np.log(fitted[fitted > 0]).mean())
    given = design.surface_chloride
    return math.exp(log_moments_of(given)[0]) if given.mean > 0 else 0.0


def _doubts(given: Cores, fits: ProfileFits, cores: list[Counted]) -> Iterator[str]:
    pairs = [(core, why) for core, why in zip(cores, fits.problems, strict=False) if why]
    if unfitted := [(core.name, why) for core, why in pairs if core.how == UNFITTED]:
        which, why = listed([core for core, _ in unfitted]), unfitted[0][1]
        yield f"Cores: {which} cannot be fitted, so only the chloride at the bar counts. {why}"
    if empty := [core.name for core, _ in pairs if core.how != UNFITTED]:
        yield f"Cores: no chloride is given for {listed(empty)}. Enter it, or clear the rows."
    yield from profile_checks.doubts(given.profiles, fits, lambda i: f"Cores: {given.names[i]}")


def from_fit(name: str, surface: float, diffusion: float, how: str, ingress: Ingress) -> Counted:
    if math.isnan(surface + diffusion):
        return Counted(name, math.nan, surface, diffusion, how, ingress.years)
    at_bar = ingress.at_bar(surface, diffusion)
    return Counted(name, at_bar, *ingress.bounded(surface, diffusion), how, ingress.years)


def from_readings(
    table: Cores, fits: ProfileFits, typical: float, shared: Ingress, ages: Array
) -> Iterator[Counted]:
    """A detection limit counts as the reading."""
    scale = table.scale
    for core, name in enumerate(table.names):
        ingress = replace(shared, years=float(ages[core]))
        depths, chlorides = table.profiles.depths[core], scale * table.profiles.chlorides[core]
        order = [i for i in np.argsort(depths, kind="stable") if not math.isnan(chlorides[i])]
        if not order:
            yield from_fit(name, math.nan, math.nan, "Not at all: it has no chloride", ingress)
            continue
        depths, chlorides = depths[order], chlorides[order]
        if fits.problems[core]:
            counted = from_fit(
                name, *ingress.unfitted(depths, chlorides, typical), UNFITTED, ingress
            )
        else:
            fit = scale * float(fits.surface[core]), float(fits.diffusion[core])
            counted = from_fit(name, *fit, FITTED, ingress)
        if ingress.is_clean(depths, chlorides):
            counted = from_fit(name, *ingress.clean(), counted.how, ingress)
        measured = ingress.measured_at_bar(depths, chlorides)
        yield counted if math.isnan(measured) else counted._replace(at_bar=measured)
