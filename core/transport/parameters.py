"""The rows of the transport input table. A key is a field of Wall, unless it is an ion's."""

from dataclasses import replace

from spanlife.core.cracks import parameters as cracks
from spanlife.core.parameters import Parameter
from spanlife.core.transport.species import MOLAR
from spanlife.core.units import FOOT, Kind, Unit

_WATER_HEAD = 9806.65  # Pa in a metre of water
_ION_NAMES = {
    "OH": ("hydroxide", 17.007),
    "Na": ("sodium", 22.990),
    "K": ("potassium", 39.098),
    "Cl": ("chloride", 35.453),
    "SO4": ("sulfate", 96.06),
    "Ca": ("calcium", 40.078),
    "Mg": ("magnesium", 24.305),
}


def _concentration_units(ion: str) -> tuple[Unit, ...]:
    per_gram = 1 / _ION_NAMES[ion][1]
    spellings = {
        MOLAR: "mol/L mol/kg mol/kgw molar molal",
        1.0: "mmol/L mmol/kg mol/m³ mM",
        per_gram: "mg/L mg/kg ppm",
        MOLAR * per_gram: "g/L g/kg",
    }
    return tuple(
        Unit(name, Kind.OTHER, s) for s, names in spellings.items() for name in names.split()
    )


def _ions(label: str, *others: str) -> dict[str, Parameter]:
    return {
        ion: Parameter(
            f"{label.lower()}_{name}",
            f"{label} {name}",
            tuple(f"{place} {word}" for place in (label, *others) for word in (ion, name)),
            Kind.OTHER, ("mol/L", "mol/L", "mmol/L", "mol/kg", "mg/L"), 0, 6 * MOLAR, 2 * MOLAR,
            required=False, own_units=_concentration_units(ion),
        )
        for ion, (name, _) in _ION_NAMES.items()
    }  # fmt: skip


PORE_IONS = _ions("Pore", "Pore solution", "Pore water")
EXPOSURE_IONS = _ions("Exposure", "Water", "External")
_SHARE = Kind.NUMBER, ("", "", "%")
_KELVIN = Kind.TEMPERATURE, ("°F", "°C", "K"), 243.15, 353.15, 20

# fmt: off
THICKNESS = Parameter(
    "thickness", "Thickness", ("Wall thickness", "Slab thickness"),
    Kind.LENGTH, ("in", "mm", "m", "ft"), 0.02, 10, 1, usual=(0.1, 2),
)
COVER = Parameter(
    "cover", "Cover", ("Depth of steel", "Steel depth", "Concrete cover"),
    Kind.LENGTH, ("in", "mm", "m"), 0.005, 5, 0.5, usual=(0.015, 0.6),
)
POROSITY = Parameter(
    "porosity", "Porosity", ("Capillary porosity", "φ"), *_SHARE, 0.005, 0.6, 0.2,
    usual=(0.02, 0.3),
)
FORMATION = Parameter(
    "formation_factor", "Formation factor", ("F",), Kind.NUMBER, ("", ""), 10, 1e6, 1e7,
    usual=(50, 2e4),
)
PERMEABILITY = Parameter(
    "permeability", "Permeability", ("Intact permeability", "Intrinsic permeability"),
    Kind.OTHER, ("m²", "m²", "1e-18 m²"), 1e-24, 1e-12, 1e-9, usual=(1e-22, 1e-15),
    own_units=cracks.INTACT.own_units,
)
PORTLANDITE = Parameter(
    "portlandite", "Portlandite", ("Portlandite content", "Calcium hydroxide", "Ca(OH)2"),
    Kind.DENSITY, ("lb/yd³", "kg/m³"), 0, 400, 100, usual=(15, 200),
)
TEMPERATURE = Parameter(
    "temperature", "Temperature", ("Mean temperature",), *_KELVIN, usual=(273.15, 313.15),
)
PRESSURE = Parameter(
    "pressure", "Pressure difference", ("Pressure", "Pressure head", "Head"),
    Kind.PRESSURE, ("psi", "kPa", "ft of water", "m of water"), 0, 5e6, 2e6, usual=(500, 1e6),
    own_units=(
        Unit("ft of water", Kind.PRESSURE, FOOT * _WATER_HEAD),
        Unit("m of water", Kind.PRESSURE, _WATER_HEAD),
        Unit("atm", Kind.PRESSURE, 101325),
    ),
)
CRACK_WIDTH = replace(cracks.WIDTH, key="crack_width", aliases=())
CRACK_SPACING = replace(cracks.SPACING, key="crack_spacing", aliases=())
PENETRATION = Parameter(
    "crack_penetration", "Crack penetration", ("Penetration",), *_SHARE, 0, 1, 0.5, required=False,
)
EXPONENT = Parameter(
    "permeability_exponent", "Permeability exponent", (), Kind.NUMBER, ("", ""), 0, 4, 1,
    usual=(1, 3), required=False,
)
CRITICAL = Parameter(
    "critical_ratio", "Critical Cl/OH", ("Cl/OH", "Critical ratio"), Kind.NUMBER, ("", ""),
    0.01, 50, 10, usual=(0.1, 6), required=False,
)
CAPACITY = Parameter(
    "binding_capacity", "Binding capacity", ("Chloride binding capacity",),
    Kind.DENSITY, ("lb/yd³", "kg/m³"), 0, 30, 10, usual=(0.5, 15), required=False,
)
HALF_BINDING = Parameter(
    "half_binding", "Half-binding chloride", (), Kind.OTHER, ("mol/L", "mol/L", "mmol/L", "mg/L"),
    1, 10 * MOLAR, 2 * MOLAR, required=False, own_units=_concentration_units("Cl"),
)
SWING = Parameter(
    "seasonal_swing", "Seasonal swing", ("Temperature amplitude",), Kind.OTHER, ("°F", "°C", "K"),
    0, 30, 10, required=False,
    own_units=(Unit("°F", Kind.OTHER, 5 / 9), Unit("°C", Kind.OTHER), Unit("K", Kind.OTHER)),
)
INNER_TEMPERATURE = Parameter(
    "inner_temperature", "Inner temperature", ("Inside temperature",), *_KELVIN, required=False,
)
ENERGY = Parameter(
    "activation_energy", "Activation energy", (), Kind.OTHER, ("kJ/mol", "kJ/mol", "J/mol"),
    5e3, 8e4, 2e4, required=False,
    own_units=(Unit("kJ/mol", Kind.OTHER, 1e3), Unit("J/mol", Kind.OTHER)),
)
SATURATION = Parameter(
    "initial_saturation", "Initial saturation", ("Saturation",), *_SHARE, 0.2, 1, 0.3,
    required=False,
)
MOISTURE = Parameter(
    "moisture_diffusivity", "Moisture diffusivity", ("Water diffusivity", "D_w"),
    Kind.DIFFUSIVITY, ("in²/yr", "m²/s"), 1e-13, 1e-5, 1e-5, usual=(1e-11, 1e-6), required=False,
)
DRY_SATURATION = Parameter(
    "dry_saturation", "Dry surface saturation", ("Dry saturation",), *_SHARE, 0.2, 1, 0.3,
    required=False,
)
CYCLE = Parameter(
    "cycle", "Cycle length", ("Cycle",), Kind.TIME, ("days", "days", "months", "yr"),
    0.4 / 365.25, 50, 0, required=False,
)
WET_SHARE = Parameter(
    "wet_share", "Wet share", ("Wet fraction",), *_SHARE, 0.01, 0.99, 0, required=False,
)
# By the row whose mean and Std dev they gave.
SPECIMENS = {
    row: Parameter(
        f"{row.key}_specimens", f"{row.label} specimens", (f"{row.label} readings",),
        Kind.NUMBER, ("", ""), 2, 1e5, 0, required=False,
    )
    for row in (COVER, POROSITY, FORMATION, PERMEABILITY, CRACK_WIDTH, PENETRATION)
}

WALL_PARAMETERS = (
    THICKNESS, COVER, POROSITY, FORMATION, PERMEABILITY, PORTLANDITE, TEMPERATURE, PRESSURE,
    CRACK_WIDTH, CRACK_SPACING, PENETRATION, EXPONENT, CRITICAL, CAPACITY, HALF_BINDING, SWING,
    INNER_TEMPERATURE, ENERGY, SATURATION, MOISTURE, DRY_SATURATION,
)
TRANSPORT_PARAMETERS = (
    *WALL_PARAMETERS, *PORE_IONS.values(), *EXPOSURE_IONS.values(), CYCLE, WET_SHARE,
    *SPECIMENS.values(),
)
# Rows that mean nothing without each other.
TOGETHER = (
    (CRACK_WIDTH, CRACK_SPACING, PENETRATION),
    (CAPACITY, HALF_BINDING),
    (CYCLE, WET_SHARE, DRY_SATURATION),
)
# fmt: on
