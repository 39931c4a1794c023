"""The rows that describe an element for the Life-365 method, and a repair of it."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.diffusion import mix
from spanlife.core.diffusion.element import CIRCULAR, SLAB, SQUARE
from spanlife.core.names import name_key
from spanlife.core.parameters import Parameter
from spanlife.core.units import FOOT, INCH, Kind, Unit

USUAL_DENSITY, USUAL_BINDER = 2350.0, 350.0  # kg/m³
_GALLON_PER_CUBIC_YARD = 3.785411784 / (3 * FOOT) ** 3


class Chloride(Parameter):
    """In % of concrete. Other units convert at the usual densities, for the reader to correct."""

    def unit(self, text: str) -> Unit | None:
        unit = super().unit(text)
        per_volume = 100 / USUAL_DENSITY
        scales = {
            Kind.PERCENT: 1,
            Kind.DENSITY: per_volume,
            Kind.OF_BINDER: per_volume * USUAL_BINDER / 100,
        }
        if unit is None or unit.kind not in scales:
            return unit
        return replace(unit, kind=Kind.OF_CONCRETE, scale=unit.scale * scales[unit.kind])


class Share(Parameter):
    """In % of the binder, however that is spelled."""

    def unit(self, text: str) -> Unit | None:
        unit = super().unit(text)
        if name_key(text) == "fraction":
            return Unit("fraction", Kind.PERCENT, 100)
        is_percent = unit is not None and unit.kind in (Kind.OF_BINDER, Kind.NUMBER)
        return Unit("%", Kind.PERCENT) if is_percent else unit


def word_row(
    key: str, label: str, aliases: tuple[str, ...], *choices: tuple[str, ...]
) -> Parameter:
    return Parameter(
        key, label, aliases, Kind.NUMBER, ("", ""), 0, 0, 0, required=False, choices=choices
    )


def _factor(key: str, label: str) -> Parameter:
    return Parameter(key, label, (), Kind.NUMBER, ("", ""), 0.05, 20, 5, (0.5, 2), required=False)


_CHLORIDE = ("% concrete", "% concrete", "lb/yd³", "kg/m³", "% binder")
_YEARS, _LENGTH, _PERCENT = ("yr", "yr"), ("in", "mm"), ("%", "%")
_SPLASH, _SPRAY, _NEAR, _FARTHER = mix.EXPOSURES
_GARAGE, _URBAN, _RURAL = mix.SALTED

# fmt: off
SHAPE = word_row(
    "shape", "Shape", ("Element", "Element type", "Geometry", "Structure type"),
    (SLAB, "Deck", "Wall", "Slabs and walls", "Slabs and walls (1-D)"),
    (CIRCULAR, "Circular", "Circle", "Cylinder", "Round column", "Circular columns (2-D)"),
    (SQUARE, "Square", "Square beam", "Square column/beams (2-D)"),
)
EXPOSURE = word_row(
    "exposure", "Exposure", ("Exposure zone", "Exposure condition"),
    (_SPLASH, "Splash", "Splash zone", "Marine splash", "Tidal", "Marine tidal zone"),
    (_SPRAY, "Spray", "Spray zone", "Marine spray"),
    (_NEAR, "Within 0.5 mile of ocean", "Within 800 m of the ocean"),
    (_FARTHER, "Within 0.93 mile of ocean", "Within 1.5 km of the ocean"),
    (_GARAGE, "Garage", "Parking garages", "Parking structure"),
    (_URBAN, "Urban", "Urban highway bridge", "Urban highway bridges"),
    (_RURAL, "Rural", "Rural highway bridge", "Rural highway bridges"),
)
STEEL = word_row(
    "steel", "Steel", ("Steel type", "Rebar", "Rebar type", "Reinforcement"),
    (mix.BLACK, "Black steel", "Carbon steel", "Uncoated"),
    (mix.EPOXY, "Epoxy", "Epoxy-coated steel", "ECR"),
    (mix.STAINLESS, "Stainless steel", "316 stainless"),
    (mix.GALVANIZED, "Galvanized steel", "Galvanised", "Hot-dip galvanized"),
)
BARRIER = word_row(
    "barrier", "Barrier", ("Barrier type", "Surface treatment"),
    (mix.NO_BARRIER, "No barrier"), (mix.MEMBRANE,), (mix.SEALER, "Sealant"),
)
THICKNESS = Parameter(
    "thickness", "Thickness",
    ("Slab thickness", "Diameter", "Column diameter", "Width", "Column width"),
    Kind.LENGTH, _LENGTH, INCH, 5, 0.1, usual=(0.07, 2.6),
)
COVER = fib.COVER
W_CM = Parameter(
    "w_cm", "w/cm", ("w/c", "w/b", "w/cm ratio", "Water-cement ratio", "Water-cementitious ratio"),
    Kind.NUMBER, ("", ""), 0.2, 0.8, 0.1, usual=(0.25, 0.6), required=False,
)
FLY_ASH = Share(
    "fly_ash", "Fly ash", ("FA", "Class F fly ash"),
    Kind.PERCENT, _PERCENT, 0, 80, 15, usual=(1, 50), required=False,
)
SLAG = Share(
    "slag", "Slag", ("SG", "Slag cement", "GGBFS", "GGBS"),
    Kind.PERCENT, _PERCENT, 0, 90, 15, usual=(1, 70), required=False,
)
SILICA_FUME = Share(
    "silica_fume", "Silica fume", ("SF", "Microsilica"),
    Kind.PERCENT, _PERCENT, 0, 30, 5, required=False,
)
D28 = replace(
    fib.MIGRATION, key="d28", label="D28", required=False,
    aliases=("D", "Dref", "Diffusion coefficient", "Chloride diffusion coefficient"),
)
DECAY = Parameter(
    "decay", "Decay index",
    ("m", "Decay", "Decay exponent", "Decay constant", "Diffusion decay index", "Aging exponent"),
    Kind.NUMBER, ("", ""), 0, 1, 0.5, usual=(0, mix.MOST_DECAY), required=False,
)
HYDRATION = Parameter(
    "hydration", "Hydration time", ("Hydration", "Hydration period", "Decay cut-off"),
    Kind.TIME, _YEARS, 0.05, 500, 25, required=False,
)
SURFACE = Chloride(
    "surface_chloride", "Surface chloride",
    ("Cs", "Maximum surface chloride", "Surface concentration"),
    Kind.OF_CONCRETE, _CHLORIDE, 0, 8, 4, usual=(0.02, 2), required=False,
)
BUILD_UP = Parameter(
    "build_up", "Build-up time", ("Build-up", "Build-up period", "Time to build up", "Time to max"),
    Kind.TIME, _YEARS, 0, 500, 50, required=False,
)
CRITICAL = Chloride(
    "critical_chloride", "Critical chloride", fib.CRITICAL.aliases,
    Kind.OF_CONCRETE, _CHLORIDE, 0.001, 8, 2, usual=(0.01, 1), required=False,
)
INITIAL = Chloride(
    "initial_chloride", "Initial chloride", fib.INITIAL.aliases,
    Kind.OF_CONCRETE, _CHLORIDE, 0, 2, 1, required=False,
)
TEMPERATURE = replace(fib.TEMPERATURE, required=False)
NITRITE = Parameter(
    "nitrite", "Calcium nitrite",
    ("Inhibitor", "Inhibitor dose", "Corrosion inhibitor", "Ca nitrite"),
    Kind.OTHER, ("gal/yd³", "L/m³"), 0, 30.5, 5, usual=(9.8, 30.5), required=False,
    own_units=(Unit("L/m³", Kind.OTHER), Unit("gal/yd³", Kind.OTHER, _GALLON_PER_CUBIC_YARD),
               Unit("gal/cy", Kind.OTHER, _GALLON_PER_CUBIC_YARD)),
)
EFFICIENCY = Parameter(
    "barrier_efficiency", "Barrier efficiency", ("Initial efficiency",),
    Kind.PERCENT, _PERCENT, 0, 100, 30, usual=(5, 100), required=False,
)
BARRIER_LIFE = Parameter(
    "barrier_life", "Barrier life", ("Age at failure",),
    Kind.TIME, _YEARS, 1, 500, 50, required=False,
)
REAPPLICATIONS = Parameter(
    "reapplications", "Reapplications", ("Barrier reapplications",),
    Kind.NUMBER, ("", ""), 0, 100, 0, required=False,
)
DIFFUSION_FACTOR = _factor("diffusion_factor", "Factor on D28")
DECAY_FACTOR = _factor("decay_factor", "Factor on decay index")
CRITICAL_FACTOR = _factor("critical_factor", "Factor on critical chloride")
STUDY_PERIOD = Parameter(
    "study_period", "Study period", ("Analysis period",),
    Kind.TIME, _YEARS, 1, 1000, 0, required=False,
)
BINDER, DENSITY = fib.BINDER, fib.DENSITY

REMOVED = Parameter(
    "removed", "Removal depth", ("Repair depth", "Removed", "Depth removed"),
    Kind.LENGTH, _LENGTH, 0, 5, 0.05, usual=(0.005, 0.3), required=False,
)
PLACED = Parameter(
    "placed", "New thickness", ("Overlay", "Overlay thickness", "Repair thickness", "Placed"),
    Kind.LENGTH, _LENGTH, 0.003, 1, 0.05, usual=(0.006, 0.3), required=False,
)
REPAIR_D28 = replace(D28, key="repair_d28", label="Repair D28", aliases=(), usual=(1e-13, 5e-11))
REPAIR_DECAY = replace(DECAY, key="repair_decay", label="Repair decay index", aliases=("Repair m",))
REPAIR_BUILD_UP = replace(BUILD_UP, key="repair_build_up", label="Repair build-up time", aliases=())

WORDS = (SHAPE, EXPOSURE, STEEL, BARRIER)
MIX = (W_CM, FLY_ASH, SLAG, SILICA_FUME)
ELEMENT_PARAMETERS = (
    *WORDS, THICKNESS, COVER, *MIX, D28, DECAY, HYDRATION, SURFACE, BUILD_UP, CRITICAL, INITIAL,
    TEMPERATURE, NITRITE, EFFICIENCY, BARRIER_LIFE, REAPPLICATIONS, DIFFUSION_FACTOR, DECAY_FACTOR,
    CRITICAL_FACTOR, STUDY_PERIOD, BINDER, DENSITY,
)
REPAIR_PARAMETERS = (REMOVED, PLACED, REPAIR_D28, REPAIR_DECAY, REPAIR_BUILD_UP)
# fmt: on
DIFFUSION_KEYS = {p.key for p in ELEMENT_PARAMETERS} - {
    p.key for p in (STUDY_PERIOD, BINDER, DENSITY)
}
