"""Cracks, and properties from the mix: the wall of Snyder (2003), §5."""

from collections.abc import Callable
from typing import Any

from spanlife.addin.validation.check import Check
from spanlife.udfs import BULK_PERM, CRACK_FACTOR, CRACK_SENSITIVITY, MIX_PROPERTIES, PORE_SOLUTION
from spanlife.udfs.reading.cells import Grid

SUBJECT = "Cracks and mix"
WALL: Grid = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["Crack width", "µm", "Normal", 100.0, 25.0],
    ["Crack spacing", "m", "Deterministic", 10.0, None],
    ["Crack depth", "m", "Normal", 0.4, 0.1],
    ["Thickness", "m", "Deterministic", 1.0, None],
    ["Intact permeability", "m²", "Deterministic", 1e-18, None],
]
_SNYDER = "Snyder (2003)"
_WETTER = "The text says w/c 0.45, but its values follow from 0.50."


def _row(index: int, function: Callable[..., Any], *arguments: Any) -> Callable[[], Any]:
    return lambda: function(*arguments)[index][1]


def _pore(ion: int, w_cm: float) -> Callable[[], Any]:
    return _row(ion, PORE_SOLUTION, 1.18, 0.41, w_cm)


# fmt: off
CHECKS = (
    Check(
        "Bulk permeability (m²): 0.1 mm cracks 10 m apart through 40% of 1e-18 m² concrete",
        f"{_SNYDER}, §5.6", 1.67e-18, 5e-21, lambda: BULK_PERM(1e-18, 0.1, 10, 0.4),
    ),
    Check(
        "Its CoV, with a CoV of 0.25 for width and depth", "Closed form: 0.25 α / (1 − α)",
        0.25 * 0.4 / 0.6, 1e-4, _row(1, CRACK_SENSITIVITY, WALL),
    ),
    Check(
        "Crack factor: 0.2 mm cracks 1 m apart, D 5e-13 m²/s", "Closed form: paths in parallel",
        0.9998 + 0.0002 * 2.03e-9 / 5e-13, 1e-9, lambda: CRACK_FACTOR(5e-13, 0.2, 1),
    ),
    *(
        Check(quantity, f"{_SNYDER}, {where}", value, within, _row(i, MIX_PROPERTIES, 0.45, 26.5))
        for i, (quantity, where, value, within) in enumerate((
            ("Capillary porosity at w/c 0.45", "Eq. 33", 0.162, 5e-4),
            ("Formation factor with 26.5% paste", "Eq. 36", 2580, 5),
            ("Permeability (m²)", "Eq. 42", 10**-18.75, 1e-23),
            ("Portlandite (mol/kg)", "§5.5", 9.0, 0.005),
            ("Formation factor of the paste", "Eq. 35", 352, 0.5),
        ))
    ),
    # The source rounds the moles of alkali to three figures.
    Check("Potassium (mol/kg) at w/c 0.50", f"{_SNYDER}, §5.4", 0.654, 0.002, _pore(0, 0.5)),
    Check("Sodium (mol/kg) at w/c 0.50", f"{_SNYDER}, §5.4", 0.267, 0.002, _pore(1, 0.5)),
    Check("Sulfate (mol/kg) at w/c 0.50", f"{_SNYDER}, §5.4", 0.051, 0.0005, _pore(2, 0.5)),
    Check(
        "Potassium (mol/kg) at w/c 0.45", f"Separate implementation; {_SNYDER}, §5.4",
        0.751, 0.002, _pore(0, 0.45), 0.654, _WETTER,
    ),
    Check(
        "Sodium (mol/kg) at w/c 0.45", f"Separate implementation; {_SNYDER}, §5.4",
        0.297, 0.002, _pore(1, 0.45), 0.267, _WETTER,
    ),
)
# fmt: on
