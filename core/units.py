"""Units as engineers spell them, and their conversion to the solver's own."""

import re
import unicodedata
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache

SECONDS_PER_YEAR = 365.25 * 86400
INCH = 0.0254
FOOT = 12 * INCH
PSI = 6894.757293168
POUND_PER_CUBIC_YARD = 0.45359237 / (3 * FOOT) ** 3


class Kind(Enum):
    """What a unit measures. The value is the unit that the solver works in."""

    NUMBER = ""
    LENGTH = "m"
    TEMPERATURE = "K"
    DIFFUSIVITY = "m²/s"
    TIME = "yr"
    DENSITY = "kg/m³"
    OF_BINDER = "% binder"
    OF_CONCRETE = "% concrete"
    PERCENT = "%"
    PRESSURE = "Pa"
    OTHER = "other"  # a quantity of one model, whose Parameter lists its units


@dataclass(frozen=True)
class Unit:
    """A value in this unit is `value × scale + offset` in the solver's unit."""

    name: str
    kind: Kind
    scale: float = 1.0
    offset: float = 0.0

    @property
    def system(self) -> str:
        """Of a length or a temperature: "US" if the unit is customary, or else "SI"."""
        return "US" if self.name in ("in", "ft", "mil", "mi", "°F") else "SI"

    def to_solver(self, value: float) -> float:
        return value * self.scale + self.offset

    def from_solver(self, value: float) -> float:
        return (value - self.offset) / self.scale

    def show(self, value: float, digits: int = 6) -> str:
        """A value that is already in this unit, with the unit: "2.5 in", "15.5 × 1e-9 in²/s"."""
        joint = " × " if self.name[:1].isdigit() else " "
        return f"{value:.{digits}g}{joint}{self.name}".strip()


_SPELLINGS: dict[Unit, str] = {
    Unit("", Kind.NUMBER): "- na n/a none unitless dimensionless 1",
    Unit("in", Kind.LENGTH, INCH): "in ins inch inches \" '' ” “",
    Unit("ft", Kind.LENGTH, FOOT): "ft foot feet",
    Unit("mm", Kind.LENGTH, 1e-3): "mm millimeter millimeters millimetre millimetres",
    Unit("cm", Kind.LENGTH, 1e-2): "cm centimeter centimeters centimetre centimetres",
    Unit("m", Kind.LENGTH): "m meter meters metre metres",
    Unit("µm", Kind.LENGTH, 1e-6): "μm um micron microns micrometer micrometre",
    Unit("mil", Kind.LENGTH, INCH / 1000): "mil mils",
    Unit("km", Kind.LENGTH, 1000): "km kilometer kilometers kilometre kilometres",
    Unit("mi", Kind.LENGTH, 5280 * FOOT): "mi mile miles",
    Unit("°F", Kind.TEMPERATURE, 5 / 9, 459.67 * 5 / 9): "f of fahrenheit",
    Unit("°C", Kind.TEMPERATURE, 1, 273.15): "c oc celsius centigrade",
    Unit("K", Kind.TEMPERATURE): "k kelvin",
    Unit("yr", Kind.TIME): "yr yrs y year years a",
    Unit("days", Kind.TIME, 1 / 365.25): "d day days",
    Unit("h", Kind.TIME, 3600 / SECONDS_PER_YEAR): "h hr hrs hour hours",
    Unit("months", Kind.TIME, 1 / 12): "mo month months",
    Unit("kg/m³", Kind.DENSITY): "kg/m3 kgm3 kg/cum kgm-3",
    Unit("lb/yd³", Kind.DENSITY, POUND_PER_CUBIC_YARD): (
        "lb/yd3 lbs/yd3 lbyd3 lbsyd3 pcy lb/cy lbs/cy lb/cuyd lbs/cuyd #/cy #/yd3"
    ),
    Unit("lb/ft³", Kind.DENSITY, 27 * POUND_PER_CUBIC_YARD): "lb/ft3 lbs/ft3 pcf",
    Unit("psi", Kind.PRESSURE, PSI): "psi lb/in2",
    Unit("ksi", Kind.PRESSURE, 1000 * PSI): "ksi",
    Unit("Pa", Kind.PRESSURE): "pa n/m2",
    Unit("kPa", Kind.PRESSURE, 1e3): "kpa kn/m2",
    Unit("MPa", Kind.PRESSURE, 1e6): "mpa n/mm2",
    Unit("GPa", Kind.PRESSURE, 1e9): "gpa",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_UNITS[""] = _UNITS["none"]
_POWER = re.compile(r"[x*]?(?:1?e|10(?:\*\*)?(?=-))(-0?[1-9]|-[1-9]\d)[x*]?(?=[a-z])")
_AREA_PER_TIME = re.compile(r"(?:sq([a-z]+)|([a-z]+)(?:\*\*)?2)(?:(?:/|per)([a-z]+)|([a-z]+)-1)")
_FILLER = "mass|weight|wt|w/w|m/m|by|of|total|dry|cl|/|-|,"
_SHARE = re.compile(
    rf"(?:{_FILLER})*(binder|cementitious(?:materials?)?|cement|cem|cm|concrete|conc|sample)?"
    rf"(?:{_FILLER})*"
)
_PARTS = re.compile("%|percent|pct|ppm|mg/?kg|[uμ]g/g")


@lru_cache(maxsize=256)
def spelling(text: str) -> str:
    """A unit without what varies in typing it: "°C/h" and "deg C / h" agree."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    plain = re.sub(r"\bper\b(?!\s*cent)", "/", plain).replace("cubic yard", "yd3")
    plain = re.sub(r"degrees?|deg|[\s.^°˚\u030a()\[\]{}·]", "", plain)
    return re.sub("[−–—]", "-", plain).replace("×", "x").replace("′", "'")


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit | None:
    """The unit that `text` spells, or None. Blank is the unit of a pure number."""
    plain = spelling(text)
    power = _POWER.match(plain)
    if not power:
        return _plain_unit(plain)
    unit = _plain_unit(plain[power.end() :])
    if unit is None or unit.kind is not Kind.DIFFUSIVITY:
        return None
    exponent = int(power[1])
    return replace(unit, name=f"1e{exponent} {unit.name}", scale=unit.scale * 10.0**exponent)


def unit_named(name: str) -> Unit:
    """A unit that Spanlife itself names, and so must exist."""
    unit = parse_unit(name)
    if unit is None:
        raise KeyError(name)
    return unit


def _plain_unit(plain: str) -> Unit | None:
    if plain in _UNITS:
        return _UNITS[plain]
    if len(parts := _PARTS.findall(plain)) == 1:
        return _share(parts[0], _PARTS.sub("", plain))
    if rate := _AREA_PER_TIME.fullmatch(plain):
        length, per = _UNITS.get(rate[1] or rate[2]), rate[3] or rate[4]
        second = Unit("s", Kind.TIME, 1 / SECONDS_PER_YEAR)
        time = second if per in ("s", "sec", "second") else _UNITS.get(per)
        if length and length.kind is Kind.LENGTH and time and time.kind is Kind.TIME:
            seconds = 1.0 if time is second else time.scale * SECONDS_PER_YEAR
            return Unit(f"{length.name}²/{time.name}", Kind.DIFFUSIVITY, length.scale**2 / seconds)
    return None


def _share(parts: str, of: str) -> Unit | None:
    """Percent, or parts per million: those are of the concrete, unless the binder is named."""
    if not (share := _SHARE.fullmatch(of)):
        return None
    of_binder = share[1] not in (None, "concrete", "conc", "sample")
    kind = Kind.OF_BINDER if of_binder else Kind.OF_CONCRETE
    if parts not in ("%", "percent", "pct"):
        return Unit("ppm binder" if of_binder else "ppm", kind, 1e-4)
    return Unit(kind.value, kind) if share[1] else Unit("%", Kind.PERCENT)
