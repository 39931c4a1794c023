"""Every core as it counts in the update: fitted here, fitted by the laboratory, or with no fit."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanlife.core.field_data import ProfileFits
from spanlife.core.field_data.at_bar import Ingress
from spanlife.udfs.field_data.core_table import CoreTable

FITTED, BY_LABORATORY, UNFITTED = "Fitted", "Fitted by the laboratory", "By its chloride at the bar"


class Counted(NamedTuple):
    """Chloride is in % of binder, and the coefficient in m²/s. NaN is not known."""

    name: str
    at_bar: float
    surface: float
    diffusion: float
    how: str


def from_fit(name: str, surface: float, diffusion: float, how: str, ingress: Ingress) -> Counted:
    if math.isnan(surface + diffusion):
        return Counted(name, math.nan, surface, diffusion, how)
    at_bar = ingress.at_bar(surface, diffusion)
    return Counted(name, at_bar, *ingress.bounded(surface, diffusion), how)


def from_readings(
    table: CoreTable, fits: ProfileFits, scale: float, typical: float, ingress: Ingress
) -> Iterator[Counted]:
    """`scale` takes a reading to % of binder. A detection limit counts as the reading."""
    for core, name in enumerate(table.names):
        depths, chlorides = table.profiles.depths[core], scale * table.profiles.chlorides[core]
        order = [i for i in np.argsort(depths, kind="stable") if not math.isnan(chlorides[i])]
        if not order:
            yield Counted(name, math.nan, math.nan, math.nan, "Not at all: it has no chloride")
            continue
        depths, chlorides = depths[order], chlorides[order]
        if fits.problems[core]:
            found = from_fit(name, *ingress.unfitted(depths, chlorides, typical), UNFITTED, ingress)
        else:
            fit = scale * float(fits.surface[core]), float(fits.diffusion[core])
            found = from_fit(name, *fit, FITTED, ingress)
        if ingress.is_clean(depths, chlorides):
            found = from_fit(name, *ingress.clean(), found.how, ingress)
        measured = ingress.measured_at_bar(depths, chlorides)
        yield found if math.isnan(measured) else found._replace(at_bar=measured)
