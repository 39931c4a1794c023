"""Chloride contents that are stated per mass of concrete, or per volume."""

from spanlife.core.errors import InputError
from spanlife.core.units import Kind, Unit


def to_binder(unit: Unit, binder: float | None, density: float | None) -> float:
    """The factor from % concrete or kg/m³, whichever the unit is a multiple of, to % binder.

    The binder content and the concrete's density are in kg/m³, or None if they are not known.
    """
    if unit.kind is Kind.OF_BINDER:
        return 1.0
    is_of_concrete = unit.kind is Kind.OF_CONCRETE
    if binder and not is_of_concrete:
        return 100 / binder
    if binder and density:
        return density / binder
    missing = ["a Concrete density row"] if is_of_concrete and not density else []
    missing += [] if binder else ["a Binder content row"]
    raise InputError(
        f"chloride in {unit.name} needs {' and '.join(missing)} in the input table, in lb/yd³ or "
        "kg/m³. Enter that, or give the chloride in % binder."
    )
