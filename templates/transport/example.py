"""Snyder's (2003) §5 wall, in brackish groundwater under a foot of head."""

from typing import Any

from spanlife.core.parameters import Parameter
from spanlife.core.transport import parameters as rows

_FIXED = "Deterministic"
_PORE = {"K": 0.654, "Na": 0.267, "SO4": 0.051}
_SEAWATER = {"Cl": 0.546, "Na": 0.468, "SO4": 0.028, "Mg": 0.053, "Ca": 0.010, "K": 0.010}
_PRESSURE, _SALINITY = 3000.0, 0.05
_CEMENT, _PORTLANDITE_YIELD = 365, 0.3


def _number(parameter: Parameter, system: str, value: float) -> float:
    """An SI value in the unit that the template offers."""
    unit = parameter.unit(parameter.units[system == "SI"])
    assert unit is not None
    return float(f"{unit.from_solver(value):.5g}")


def input_rows(system: str) -> list[tuple[Any, ...]]:
    def row(
        parameter: Parameter, mean: float | None, source: str, kind: str = _FIXED, sd: float = 0
    ) -> tuple[Any, ...]:
        unit = parameter.units[system == "SI"] or None
        stated = None if mean is None else _number(parameter, system, mean)
        spread = _number(parameter, system, sd) if sd else None
        if mean and parameter not in (rows.CRITICAL, rows.EXPONENT):
            source = f"Example: {source}"
        return parameter.label, unit, kind, stated, spread, None, None, source

    pore, exposure = rows.PORE_IONS, rows.EXPOSURE_IONS
    portlandite = _CEMENT * _PORTLANDITE_YIELD
    return [
        row(rows.THICKNESS, 1.0, "Snyder (2003), §5.1. Enter this project's"),
        row(rows.COVER, 0.45, "Snyder Fig. 8: to the edge of a 10 cm duct at mid-depth"),
        row(rows.POROSITY, 0.162, "Snyder Eq. 33. The share of the concrete that holds water"),
        row(rows.FORMATION, 3.34, "Snyder Eq. 40: 10^(3.34 ± 0.174)", "Log10-normal", 0.174),
        row(rows.PERMEABILITY, -18.75, "Snyder Eq. 42, between cracks", "Log10-normal", 0.75),
        row(rows.PORTLANDITE, portlandite, "Snyder §5.5: 30% of the cement's mass"),
        row(rows.TEMPERATURE, 298.15, "That of Snyder's Eq. 34. Enter the site's yearly mean"),
        row(
            rows.PRESSURE, _PRESSURE, "a foot of water. Outside less inside; 0 for diffusion alone"
        ),
        row(rows.CRACK_WIDTH, 1e-4, "Snyder §5.6. For no cracks, clear all three", "Normal", 25e-6),
        row(rows.CRACK_SPACING, 10, "Snyder §5.6"),
        row(rows.PENETRATION, 0.25, "as a fraction of the thickness", "Normal", 0.05),
        *(row(pore[ion], 1000 * c, "Snyder §5.4; see PORE_SOLUTION") for ion, c in _PORE.items()),
        row(pore["Cl"], 0, "Dissolved chloride already in the concrete"),
        row(pore["OH"], None, "If blank, it balances the charge"),
        *(
            row(exposure[ion], 1000 * c * _SALINITY, "5% of seawater (Snyder Table 4)")
            for ion, c in _SEAWATER.items()
        ),
        row(rows.CRITICAL, 0.6, "Snyder §5.1: corrosion starts above this ratio"),
        row(rows.EXPONENT, 2, "Assumed: permeability changes as 1/F to this power"),
        row(rows.CAPACITY, None, "Optional: the most chloride that the concrete can bind"),
        row(rows.HALF_BINDING, None, "With it: the dissolved chloride that binds half as much"),
        row(rows.SWING, None, "Optional: how far the seasons take the surface from its mean"),
        row(rows.INNER_TEMPERATURE, None, "If blank, the inner face is insulated"),
        row(rows.ENERGY, None, "If blank, diffusion follows the viscosity of water"),
        row(rows.SATURATION, None, "If blank, saturated. A fraction of the pores"),
        row(rows.MOISTURE, None, "Near saturation. Needed if the concrete is ever unsaturated"),
        row(rows.CYCLE, None, "Optional: wetting and drying, with the next two rows"),
        row(rows.WET_SHARE, None, "The fraction of each cycle that is wet"),
        row(rows.DRY_SATURATION, None, "The surface's saturation for the rest of it"),
        *(
            row(count, None, "If its Std dev is from a few: how many (Snyder Eq. 26)")
            for count in rows.SPECIMENS.values()
        ),
    ]


def scenario_rows() -> list[tuple[Any, ...]]:
    return [("Diffusion alone", 1, 0, 1, 0)]
