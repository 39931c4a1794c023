"""The rows of a bridge's site table, and the columns of numbers in its lists."""

from dataclasses import replace

from spanlife.core.carbonation import parameters as carbonation
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.freeze_thaw import parameters as freezing
from spanlife.core.parameters import Parameter
from spanlife.core.reliability.curve import MAX_YEARS
from spanlife.core.units import INCH, Kind, Unit


def optional(parameter: Parameter) -> Parameter:
    return replace(parameter, required=False)


def _others(*names: str, scale: float = 1.0) -> tuple[Unit, ...]:
    return tuple(Unit(name, Kind.OTHER, scale) for name in names)


_OHMS = (
    *_others("kΩ·cm", "kohm·cm", "kohm-cm", "kΩ-cm", scale=10),
    *_others("Ω·m", "ohm·m", "ohm-m", "Ω-m"),
)
_PER_LENGTH = (
    *_others("1/in", "in-1", "/in", "in²/in³", scale=1 / INCH),
    *_others("1/mm", "mm-1", "/mm", "mm²/mm³", scale=1000),
)

# fmt: off
TEMPERATURE = fib.TEMPERATURE
COVER_SCATTER = Parameter(
    "cover_scatter", "Cover scatter", ("Cover std dev", "Std dev of cover", "Cover sd"),
    Kind.LENGTH, ("in", "mm"), 0.01 * INCH, fib.COVER.largest_sd, 0,
)
PORE_SOLUTION = Parameter(
    "pore_solution", "Pore solution resistivity", ("Pore solution",),
    Kind.OTHER, ("Ω·m", "Ω·m"), 0.02, 2, 0, usual=(0.04, 0.5), required=False, own_units=_OHMS,
)
INITIAL = replace(fib.INITIAL, units=("% binder", "% binder"))
SITE = (
    TEMPERATURE, COVER_SCATTER, INITIAL, carbonation.HUMIDITY, carbonation.CURING,
    freezing.RATE, PORE_SOLUTION,
)

COVER = replace(fib.COVER, aliases=(*fib.COVER.aliases, "Specified cover"))
OWN_SCATTER = optional(COVER_SCATTER)
LIFE = Parameter(
    "years", "Design life", ("Life", "Service life", "Design service life"),
    Kind.TIME, ("years", "years"), 1, MAX_YEARS, 0,
)

SURFACE = replace(fib.SURFACE, units=("% binder", "% binder"))
THRESHOLD = replace(fib.CRITICAL, units=("% binder", "% binder"))
SD = Parameter("sd", "Std dev", ("SD",), Kind.OF_BINDER, ("% binder", "% binder"), 0, 15, 0)
LOWER, UPPER = (
    Parameter(name.lower(), name, (), Kind.OF_BINDER, SD.units, 0, 50, 0, required=False)
    for name in ("Lower", "Upper")
)
ZONE_TEMPERATURE = replace(optional(fib.TEMPERATURE), label="Usual temperature")

W_CM = freezing.W_CM
MIGRATION = replace(
    optional(fib.MIGRATION), aliases=(*fib.MIGRATION.aliases, "NT Build 492", "NT 492")
)
CHARGE = Parameter(
    "charge", "Charge",
    ("Charge passed", "Coulombs", "RCPT", "RCP", "ASTM C1202", "C1202", "T 277"),
    Kind.OTHER, ("coulombs", "coulombs"), 10, 20_000, 0, usual=(100, 8000), required=False,
    own_units=_others("coulombs", "coulomb", "C"),
)
RESISTIVITY = Parameter(
    "resistivity", "Surface resistivity", ("Resistivity", "AASHTO T 358", "T 358", "SR"),
    Kind.OTHER, ("kΩ·cm", "kΩ·cm", "Ω·m"), 10, 20_000, 0, usual=(40, 3000), required=False,
    own_units=_OHMS,
)
AGING = optional(fib.AGING)
AGING_SD = Parameter(
    "aging_sd", "Its std dev", ("Aging std dev",), Kind.NUMBER, ("", ""), 0, 0.5, 0, required=False
)
CARBONATION_DEPTH = replace(carbonation.TEST_DEPTH, label="Carbonation test depth")

AIR, STRENGTH = freezing.AIR, freezing.STRENGTH
PASTE, HYDRATION = freezing.PASTE, freezing.HYDRATION
SPACING = optional(freezing.SPACING)
SPECIFIC_SURFACE = Parameter(
    "specific_surface", "Specific surface", (), Kind.OTHER, ("1/in", "1/mm"), 4e3, 120e3, 0,
    required=False, own_units=_PER_LENGTH,
)
VOID_FREQUENCY = Parameter(
    "void_frequency", "Void frequency", (), Kind.OTHER, ("1/in", "1/mm"), 20, 3e3, 0,
    required=False, own_units=_PER_LENGTH,
)
AGGREGATE = Parameter(
    "aggregate", "Aggregate size",
    ("Nominal maximum size", "Nominal maximum aggregate size", "NMAS"),
    Kind.LENGTH, ("in", "mm"), 9e-3, 40e-3, 0,
)
MEASURED_COVER = replace(optional(fib.COVER), lowest=1e-3, usual=None)
# fmt: on
