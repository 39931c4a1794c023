"""What is simulated: a wall or slab with one face in a salt water, and how finely."""

from dataclasses import dataclass, replace

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.errors import InputError
from spanlife.core.transport.species import CHARGE, IONS, OH, REFERENCE_TEMPERATURE, summed

_BALANCE = 1e-9


def solution(**ions: Values) -> Array:
    """A water, as solution(Na=500, Cl=500). The other ions are zero.

    Args: `ions`, by name in mol/m³.
    Source: the ions are those of Snyder (2003), §5.
    """
    if unknown := sorted(ions.keys() - set(IONS)):
        raise InputError(f"{unknown[0]} is not an ion of this model. Use {', '.join(IONS)}.")
    return np.array(np.broadcast_arrays(*(ions.get(ion, 0.0) for ion in IONS)), dtype=float)


@dataclass(frozen=True)
class Wall:
    """In SI. A field is a number, or an array with one number for each realisation."""

    thickness: Values
    cover: Values  # to the steel, from the exposed face
    porosity: Values
    formation_factor: Values
    pore_water: Array  # from solution()
    exposure: Array
    portlandite: Values = 0.0  # kg/m³ of concrete
    permeability: Values = 1e-18  # m², between the cracks
    pressure: Values = 0.0  # Pa, outside less inside
    crack_width: Values = 0.0
    crack_spacing: Values = 1.0
    crack_penetration: Values = 0.0  # share of the thickness, from the exposed face
    permeability_exponent: Values = 2.0  # k varies as 1/F to this power
    critical_ratio: Values = 0.6  # Cl/OH (Snyder 2003, §5.1)
    binding_capacity: Values = 0.0  # kg of chloride in a m³ of concrete
    half_binding: Values = 1.0  # mol/m³ of chloride that half fills it, at the initial OH
    temperature: Values = REFERENCE_TEMPERATURE  # the exposed face's yearly mean
    seasonal_swing: Values = 0.0  # above and below that mean
    inner_temperature: Values | None = None  # None for an insulated inner face
    activation_energy: Values | None = None  # J/mol; None to follow the viscosity of water
    initial_saturation: Values = 1.0
    dry_saturation: Values = 1.0  # of the surface, in the dry part of a cycle
    moisture_diffusivity: Values = 0.0  # m²/s, near saturation


@dataclass(frozen=True)
class Cycle:
    """The surface is wet for the first `wet_share` of every so many `years`, and then dry."""

    years: float
    wet_share: float


@dataclass(frozen=True)
class Method:
    """The grid, and switches that reduce the model to cases with a known answer."""

    cells: int = 48
    step_refinement: int = 1  # 2 halves every time step
    graded: bool = True  # finer cells near the surface
    activity: bool = True
    porosity_change: bool = True
    follow_front: bool = True  # a second, finer pass where flow keeps the front sharp

    def refined(self) -> "Method":
        return replace(self, cells=2 * self.cells, step_refinement=2 * self.step_refinement)


_POSITIVE = (
    "thickness", "cover", "porosity", "formation_factor", "permeability", "crack_spacing",
    "critical_ratio", "half_binding", "initial_saturation", "dry_saturation",
)  # fmt: skip
_SHARES = ("porosity", "crack_penetration", "initial_saturation", "dry_saturation")
_WATERS = ("pore_water", "exposure")


def in_rows(wall: Wall) -> Wall:
    """The same wall, checked, with every field an array that has one realisation to a row."""
    given = {name: np.asarray(v, float) for name, v in vars(wall).items() if v is not None}
    if any(given[name].shape[:1] != (len(IONS),) for name in _WATERS):
        raise InputError(f"A water needs one concentration for each of {', '.join(IONS)}.")
    shaped = {
        name: value.reshape((len(IONS), -1, 1) if name in _WATERS else (-1, 1))
        for name, value in given.items()
    }
    count = max(value.shape[-2] for value in shaped.values())
    for name, value in shaped.items():
        _check(name, value, count)
        shaped[name] = np.broadcast_to(value, (*value.shape[:-2], count, 1))
    wall = Wall(**shaped)
    _check_together(wall)
    return wall


def _check(name: str, value: Array, count: int) -> None:
    label = name.replace("_", " ").capitalize()
    if value.shape[-2] not in (1, count) or not value.size:
        raise InputError(f"{label} has {value.shape[-2]} values. Give one, or {count}.")
    low = value > 0 if name in _POSITIVE else value >= 0
    if not (low & (value <= (1 if name in _SHARES else 1e12))).all():
        remedy = "above 0" if name in _POSITIVE else "of 0 or more"
        remedy += " and at most 1" if name in _SHARES else ""
        raise InputError(f"{label} is out of range. Enter a finite number {remedy}.")
    if name in _WATERS and (abs(summed(CHARGE, value)) > _BALANCE * value.sum(axis=0)).any():
        raise InputError(f"{label} does not balance in charge. Correct its concentrations.")


def _check_together(wall: Wall) -> None:
    inner = wall.temperature if wall.inner_temperature is None else wall.inner_temperature
    coldest = np.minimum(wall.temperature - wall.seasonal_swing, inner)
    hottest = np.maximum(wall.temperature + wall.seasonal_swing, inner)
    unsaturated = np.minimum(wall.initial_saturation, wall.dry_saturation) < 1
    for fault, message in (
        (wall.cover > wall.thickness, "Cover is more than Thickness. Put the steel in the wall."),
        (
            wall.crack_width > wall.crack_spacing,
            "Crack width is more than Crack spacing. Check the units of both.",
        ),
        (
            (coldest < 223) | (hottest > 374),
            "A temperature leaves −50 to 100 °C (−58 to 212 °F). Check the mean and the swing.",
        ),
        (
            (wall.binding_capacity > 0) & (wall.pore_water[OH] == 0),
            "Chloride binds in exchange for hydroxide, but the pore solution has none. "
            "Enter its alkalis, or clear the Binding capacity.",
        ),
        (
            unsaturated & (wall.moisture_diffusivity == 0),
            "Moisture diffusivity is missing, but the concrete is not always saturated. Enter it.",
        ),
    ):
        if np.any(fault):
            raise InputError(message)
