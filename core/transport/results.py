"""What a simulation gives, and how its profiles and its audit are read from a state."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from spanlife.core.arrays import Array
from spanlife.core.transport import equilibrium, medium, species, stepping
from spanlife.core.transport.batch import Flags, joined, take
from spanlife.core.transport.species import CHARGE, summed
from spanlife.core.transport.wall import Wall

_SHARED = {"years", "profiles"}


@dataclass(frozen=True)
class Profiles:
    """Arrays end in [time, realisation, cell]. Ions are in mol/m³ of water, in the order of IONS;
    minerals and bound chloride are in mol/m³ of concrete.
    """

    ions: Array
    minerals: Array
    bound_chloride: Array
    porosity: Array
    saturation: Array


@dataclass(frozen=True)
class Simulation:
    """One entry for each realisation. Once one has `stopped`, its results stay as they were."""

    initiation: Array  # years until corrosion starts; infinite if it does not
    stopped: Array  # years at which no step would converge; infinite if all did
    retries: Array  # steps that were taken again in halves
    years: Array
    conductivity: Array  # m/s, as [realisation, years]
    edges: Array  # m, as [realisation, face]
    profiles: Profiles
    mass_error: Array  # the worst of any ion at any of `years`, as a share of its amount
    charge_error: Array  # the worst of any cell, as a share of its charge
    strongest: Array  # the greatest ionic strength, in mol/L
    least_porosity: Array  # as a share of the initial
    # Where the front was too sharp to follow, so that the time to corrosion is in doubt.
    blurred: Flags = field(default_factory=lambda: np.zeros(0, bool))
    # As [realisation, profile]: the depths and the ions on a front's own, finer cells, or None.
    fronts: NDArray[np.object_] = field(default_factory=lambda: np.empty((0, 0), object))

    def ions_at(self, row: int, index: int, depths: Array) -> Array:
        """A realisation's ions in its `index`th profile, from the finest cells that it has."""
        coarse = medium.centres(self.edges[row, None])[0], self.profiles.ions[:, index, row]
        centres, ions = self.fronts[row, index] or coarse
        return np.array([np.interp(depths, centres, each) for each in ions])

    def part(self, rows: slice) -> "Simulation":
        """Some of the realisations."""
        each = {n: v[rows] for n, v in vars(self).items() if n not in _SHARED}
        return Simulation(years=self.years, profiles=take(self.profiles, rows), **each)


def joined_runs(parts: list[Simulation]) -> Simulation:
    """The realisations of several runs, one after another."""
    names = vars(parts[0]).keys() - _SHARED
    each = {name: np.concatenate([getattr(part, name) for part in parts]) for name in names}
    return Simulation(years=parts[0].years, profiles=joined([p.profiles for p in parts]), **each)


def profiles_of(wall: Wall, state: stepping.State) -> Profiles:
    """A copy of the state's profiles, with no axis for time."""
    now = state.ions, state.minerals, _bound(wall, state), state.porosity, state.saturation
    return Profiles(*(each.copy() for each in now))


def _bound(wall: Wall, state: stepping.State) -> Array:
    sites, half_ratio = stepping.binding(wall)
    return sites * equilibrium.bound_share(state.ions, half_ratio)


def amounts(wall: Wall, state: stepping.State) -> Array:
    """Each ion in mol/m² of wall, counted afresh from the water, the minerals and the sites."""
    dissolved, sites = state.ions * state.water, stepping.binding(wall)[0]
    totals = equilibrium.totals_of(dissolved, state.minerals, _bound(wall, state), sites)
    return np.asarray((totals * np.diff(state.edges)).sum(axis=-1))


def audit(wall: Wall, state: stepping.State, first: Array) -> list[Array]:
    """The errors of mass and charge, the greatest ionic strength, and minus the least porosity."""
    held, ions = amounts(wall, state), state.ions
    amount = np.maximum(held, first)
    # An ion that is all but absent is measured against a thousandth of the most plentiful.
    scale = np.maximum(amount, 1e-3 * amount.max(axis=0)) + 1e-12
    charge = abs(summed(CHARGE, ions)) / (summed(abs(CHARGE), ions) + 1e-3)
    return [
        (abs(held - first - state.entered[..., 0]) / scale).max(axis=0),
        charge.max(axis=1),
        species.ionic_strength(ions).max(axis=1),
        (-state.porosity / wall.porosity).max(axis=1),
    ]
