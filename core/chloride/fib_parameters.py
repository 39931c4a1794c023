"""The rows of the fib chloride input table, with the names that the sources give them."""

from spanlife.core.parameters import Parameter
from spanlife.core.scatter import LeastScatter
from spanlife.core.units import INCH, Kind

_CHLORIDE_UNITS = ("% binder", "% binder", "lb/yd³", "kg/m³", "% concrete")
_DENSITY_UNITS = ("lb/yd³", "kg/m³", "lb/ft³")

# fmt: off
CRITICAL = Parameter(
    "critical_chloride", "Critical chloride",
    ("Ccrit", "Ccr", "Ct", "Critical concentration", "Chloride threshold", "Threshold"),
    Kind.OF_BINDER, _CHLORIDE_UNITS, 0.02, 15, 10, usual=(0.1, 8), beta_bounds=(0.2, 2),
)
INITIAL = Parameter(
    "initial_chloride", "Initial chloride", ("C0", "Co", "Ci", "Background chloride"),
    Kind.OF_BINDER, _CHLORIDE_UNITS, 0, 5, 2, usual=(0.005, 0.5),
)
SURFACE = Parameter(
    "surface_chloride", "Surface chloride", ("Cs", "Cs,Δx", "Cs,dx", "Surface concentration"),
    Kind.OF_BINDER, _CHLORIDE_UNITS, 0, 25, 15, usual=(0.1, 10),
)
COVER = Parameter(
    "cover", "Cover", ("Concrete cover", "Cover depth", "Clear cover", "xd"),
    Kind.LENGTH, ("in", "mm"), 0.25 * INCH, 12 * INCH, 2 * INCH, usual=(0.55 * INCH, 6 * INCH),
)
TRANSFER = Parameter(
    "transfer_function", "Transfer function",
    ("Δx", "dx", "Delta x", "Convection zone", "Depth of convection zone", "Convection depth"),
    Kind.LENGTH, ("in", "mm"), 0, 5 * INCH, 2 * INCH, usual=(0.05 * INCH, 1.5 * INCH),
)
AGING = Parameter(
    "aging_exponent", "Aging exponent", ("Aging factor", "Aging coefficient", "α", "Alpha"),
    Kind.NUMBER, ("", ""), 0, 1, 0.5, usual=(0, 0.8), beta_bounds=(0, 1),
)
TEMPERATURE = Parameter(
    "temperature", "Temperature", ("Treal", "T", "Temp", "Ambient temperature", "Mean temperature"),
    Kind.TEMPERATURE, ("°F", "°C", "K"), 268.15, 318.15, 25, usual=(274.15, 305.15),
)
MIGRATION = Parameter(
    "migration_coefficient", "Migration coefficient",
    ("D_RCM", "D_RCM,0", "D", "D28", "Chloride migration coefficient", "Diffusion coefficient",
     "Chloride diffusion coefficient"),
    Kind.DIFFUSIVITY, ("1e-9 in²/s", "1e-12 m²/s", "in²/yr", "mm²/yr", "in²/s", "m²/s"),
    1e-14, 2e-10, 2e-10, usual=(3e-13, 5e-11),
)
BINDER = Parameter(
    "binder_content", "Binder content", ("Cementitious content", "Cement content"),
    Kind.DENSITY, _DENSITY_UNITS, 150, 900, 0, usual=(240, 560), required=False,
)
DENSITY = Parameter(
    "concrete_density", "Concrete density", ("Density", "Unit weight"),
    Kind.DENSITY, _DENSITY_UNITS, 1200, 3200, 0, required=False,
)
TEMPERATURE_COEFFICIENT = Parameter(
    "temperature_coefficient", "Temperature coefficient", ("b_e", "Regression variable"),
    Kind.TEMPERATURE, ("K", "K"), 0, 15000, 3000, usual=(2500, 8000), required=False,
)
REFERENCE_TEMPERATURE = Parameter(
    "reference_temperature", "Reference temperature", ("T_ref", "Standard test temperature"),
    Kind.TEMPERATURE, ("°F", "°C", "K"), 273.15, 318.15, 0, usual=(288.15, 299.15),
    required=False,
)
REFERENCE_AGE = Parameter(
    "reference_age", "Reference age", ("t0", "Reference time", "Reference point of time"),
    Kind.TIME, ("yr", "yr", "days"), 0.002, 100, 0, usual=(0.019, 2), required=False,
)
TRANSFER_PARAMETER = Parameter(
    "transfer_parameter", "Transfer parameter", ("k_t",),
    Kind.NUMBER, ("", ""), 0.05, 20, 0, usual=(0.5, 2), required=False,
)

PROJECT_PARAMETERS = (
    CRITICAL, INITIAL, SURFACE, COVER, TRANSFER, AGING, TEMPERATURE, MIGRATION, BINDER, DENSITY,
)
FIB_PARAMETERS = (
    *PROJECT_PARAMETERS,
    TEMPERATURE_COEFFICIENT, REFERENCE_TEMPERATURE, REFERENCE_AGE, TRANSFER_PARAMETER,
)
# fmt: on

LEAST_SCATTER = {
    CRITICAL.key: LeastScatter("0.15 % binder for carbon steel", cov=0.03),
    SURFACE.key: LeastScatter("a quarter to a half of the mean", cov=0.05),
    COVER.key: LeastScatter("0.2 to 0.4 in (6 to 10 mm)", sd=0.08 * INCH),
    AGING.key: LeastScatter("0.12 to 0.2", sd=0.02),
    MIGRATION.key: LeastScatter("a fifth of the mean", cov=0.05),
}
