"""Fitting cores from the design's transfer function, or from the surface if they do not show it."""

from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Values
from spanlife.core.entries import Entry
from spanlife.core.errors import InputError
from spanlife.core.field_data.convection import zone_evidence
from spanlife.core.field_data.cores import Cores
from spanlife.core.field_data.profiles import ProfileFits, fit_profiles
from spanlife.core.names import listed

AT_TRANSFER = "Cs at transfer depth"
_SET_ASIDE = "so the life is worked out with none"


@dataclass(frozen=True)
class Fitted:
    """`origin` is the depth in m from which all the cores are fitted."""

    fits: ProfileFits
    origin: float
    warnings: tuple[str, ...] = ()


def fit_cores(table: Cores, transfer: Entry, age: Values, initial: float, skip: int) -> Fitted:
    """A laboratory fits from the surface. So that readings give the same life as its fit, they
    are fitted from there too, unless most of them show the zone.
    """
    zone, place = transfer.distribution.mean, transfer.place
    from_surface = fit_profiles(table.profiles, age, initial, skip)
    if not zone:
        return Fitted(from_surface, 0.0)
    at_transfer = {fit.at_transfer for fit in table.lab_fits if fit.surface}
    if len(at_transfer) > 1:
        raise InputError(
            f"Some cores have a Surface chloride and some a {AT_TRANSFER}, which do "
            "not mix. Use one of the two columns."
        )
    if at_transfer == {False}:
        warning = (
            f"{place}: a laboratory's fit runs from the surface, {_SET_ASIDE}. Set it to 0, or "
            f'enter the readings, or a fit from its depth under "{AT_TRANSFER}".'
        )
        return Fitted(from_surface, 0.0, (warning,))
    from_zone = fit_profiles(table.profiles, age, initial, skip, zone)
    evidence = zone_evidence(table.profiles, zone, from_zone, from_surface)
    against = [name for name, does in zip(table.names, evidence.contradicts, strict=True) if does]
    rising = f"{place}: the shallow readings of {listed(against)} contradict it"
    if at_transfer or evidence.shows.sum() > len(against) or np.isnan(from_surface.surface).all():
        warning = f"{rising}, by rising to the surface. Set it to 0, or assess those cores apart."
        return Fitted(from_zone, zone, (warning,) if against else ())
    if against:
        warning = f"{rising}, by rising to the surface, {_SET_ASIDE}. Set it to 0."
    else:
        warning = (
            f"{place}: no core shows a convection zone, {_SET_ASIDE}. Set it to 0, or add a "
            "reading from within its depth to each core."
        )
    return Fitted(from_surface, 0.0, (warning,))
