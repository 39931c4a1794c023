"""A structure's cores, as they come from the laboratory."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from spanlife.core.field_data.profiles import Profiles
from spanlife.core.units import Unit


class LabFit(NamedTuple):
    """A core that the laboratory has fitted: Cs in % of binder and D in m²/s, or None.

    `at_transfer` says that it was fitted from the depth of the transfer function. `age` is in
    years, where it is not the survey's.
    """

    name: str
    surface: float | None
    diffusion: float | None
    at_transfer: bool = False
    age: float | None = None


def _no_profiles() -> Profiles:
    return Profiles(np.empty((0, 1)), np.empty((0, 1)), np.empty((0, 1), bool))


@dataclass(frozen=True)
class Cores:
    """Cores: a name for each row of `profiles`, and any that come fitted.

    `scale` takes the profiles' chlorides to % of binder. `warnings` go into the verdict. `units`
    are those of the depths and chlorides as they were typed, for showing them. `ages` has
    each profile's age in years; NaN, or none at all, means the survey's.
    """

    names: tuple[str, ...] = ()
    profiles: Profiles = field(default_factory=_no_profiles)
    lab_fits: tuple[LabFit, ...] = ()
    scale: float = 1.0
    warnings: tuple[str, ...] = ()
    units: tuple[Unit, ...] = ()
    ages: tuple[float, ...] = ()
