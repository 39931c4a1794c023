"""The rows of the freeze-thaw input table, which are also the columns of a list of mixes."""

from dataclasses import replace

from spanlife.core.chloride.fib_parameters import BINDER
from spanlife.core.freeze_thaw.reliability import SPACING_RANGE
from spanlife.core.parameters import Parameter
from spanlife.core.scatter import LeastScatter
from spanlife.core.units import Kind, Unit

_PER_HOUR = 1 / 3600
_RATES = (Unit("°C/h", Kind.OTHER, _PER_HOUR), Unit("°F/h", Kind.OTHER, _PER_HOUR / 1.8))

# fmt: off
SPACING = Parameter(
    "spacing_factor", "Spacing factor", ("L", "Spacing", "Air-void spacing factor"),
    Kind.LENGTH, ("in", "mm", "µm"), *SPACING_RANGE, 0.5e-3,
)
AIR = Parameter(
    "air", "Air content", ("Air", "A", "Total air content", "Entrained air"),
    Kind.PERCENT, ("%", "%"), 0.2, 20, 5, usual=(3, 10),
)
STRENGTH = Parameter(
    "strength", "Compressive strength", ("Strength", "f_c", "f'c"),
    Kind.PRESSURE, ("psi", "MPa", "ksi"), 3e6, 200e6, 20e6, usual=(15e6, 100e6),
)
W_CM = Parameter(
    "w_cm", "w/cm", ("w/c", "w/b", "Water-cement ratio"), Kind.NUMBER, ("", ""), 0.2, 1, 0,
)
PASTE = Parameter(
    "paste", "Paste content", ("Paste", "Paste fraction", "F_p"),
    Kind.PERCENT, ("%", "%"), 10, 60, 0, required=False,
)
HYDRATION = Parameter(
    "hydration", "Degree of hydration", ("Hydration", "α_H"),
    Kind.NUMBER, ("", ""), 0.05, 1, 0, required=False,
)
RATE = Parameter(
    "freezing_rate", "Freezing rate", ("R", "Cooling rate"),
    Kind.OTHER, ("°F/h", "°C/h"), 0.01 * _PER_HOUR, 100 * _PER_HOUR, 0,
    usual=(1 * _PER_HOUR, 20 * _PER_HOUR), required=False, own_units=_RATES,
)
SATURATION = Parameter(
    "saturation", "Saturation", ("S", "S_cp", "Capillary saturation", "Degree of saturation"),
    Kind.NUMBER, ("", ""), 0.3, 1, 0, required=False,
)
CEMENT = replace(BINDER, label="Cement content", aliases=("Cement", "Binder content"), usual=None)
RADIUS = Parameter(
    "void_radius", "Air-void radius", ("r_b", "Void radius"),
    Kind.LENGTH, ("in", "mm", "µm"), 0.01e-3, 1e-3, 0, required=False,
)
# fmt: on

MIX_PARAMETERS = (SPACING, AIR, STRENGTH, W_CM, PASTE, HYDRATION)
MARGIN_PARAMETERS = (*MIX_PARAMETERS, RATE, SATURATION)
FREEZE_PARAMETERS = (*MARGIN_PARAMETERS, CEMENT, RADIUS)
LEAST_SCATTER = {
    SPACING.key: LeastScatter("0.002 in (0.05 mm)", sd=0.02e-3),
    AIR.key: LeastScatter("0.75%", sd=0.1, may_be_fixed=True),
}
