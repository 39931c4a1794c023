"""The rows of the carbonation input table."""

from spanlife.core.carbonation.resistance import PUBLISHED_UNIT
from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.parameters import Parameter
from spanlife.core.scatter import LeastScatter
from spanlife.core.units import POUND_PER_CUBIC_YARD, Kind, Unit

PER_SECOND, PER_YEAR = "1e-11 (m²/s)/(kg/m³)", "(mm²/yr)/(kg/m³)"
_RESISTANCE_UNITS = (
    Unit(PER_SECOND, Kind.OTHER, PUBLISHED_UNIT),
    Unit(PER_YEAR, Kind.OTHER, 1e-6),
    Unit("(m²/s)/(kg/m³)", Kind.OTHER, PUBLISHED_UNIT * 1e11),
)
_PER_PPM = 1.83e-6  # kg/m³, by volume: an ideal gas of 44.01 g/mol at 20 °C and 1 atm
_CO2_UNITS = (
    Unit("kg/m³", Kind.OTHER),
    Unit("g/m³", Kind.OTHER, 1e-3),
    Unit("ppm", Kind.OTHER, _PER_PPM),
    Unit("ppmv", Kind.OTHER, _PER_PPM),
    Unit("%", Kind.OTHER, 1e4 * _PER_PPM),
    Unit("lb/yd³", Kind.OTHER, POUND_PER_CUBIC_YARD),
)

# fmt: off
HUMIDITY = Parameter(
    "humidity", "Relative humidity", ("RH", "RH_real", "Humidity"),
    Kind.PERCENT, ("%", "%"), 10, 100, 30, usual=(40, 95),
)
CURING = Parameter(
    "curing", "Curing time", ("t_c", "Curing", "Curing period", "Period of curing"),
    Kind.TIME, ("days", "days"), 0.5 / 365.25, 1, 0.2, usual=(1 / 365.25, 28 / 365.25),
)
TEST_DEPTH = Parameter(
    "test_depth", "Accelerated test depth", ("x_c", "Test depth", "Accelerated depth"),
    Kind.LENGTH, ("in", "mm"), 0.0005, 0.04, 0, usual=(0.0007, 0.02), required=False,
)
RESISTANCE = Parameter(
    "inverse_resistance", "Inverse resistance",
    ("R_ACC", "R_ACC,0^-1", "R^-1", "Inverse carbonation resistance",
     "Inverse effective carbonation resistance"),
    Kind.OTHER, (PER_SECOND, PER_SECOND, PER_YEAR),
    0.1 * PUBLISHED_UNIT, 300 * PUBLISHED_UNIT, 150 * PUBLISHED_UNIT,
    usual=(0.3 * PUBLISHED_UNIT, 100 * PUBLISHED_UNIT), required=False, own_units=_RESISTANCE_UNITS,
)
WETNESS = Parameter(
    "time_of_wetness", "Time of wetness", ("ToW", "t_w"),
    Kind.NUMBER, ("", "", "%", "days/yr"), 0, 1, 0.5, usual=(0.01, 0.6), required=False,
    own_units=(Unit("days/yr", Kind.NUMBER, 1 / 365), Unit("days", Kind.NUMBER, 1 / 365)),
)
DRIVING_RAIN = Parameter(
    "driving_rain", "Probability of driving rain", ("p_SR", "Driving rain"),
    Kind.NUMBER, ("", "", "%"), 0, 1, 0.5,
)
CO2 = Parameter(
    "co2", "CO2 concentration", ("CO2", "Carbon dioxide", "CO2 content", "C_s"),
    Kind.OTHER, ("kg/m³", "kg/m³", "g/m³", "ppm", "%"), 0.0002, 0.2, 0.02, usual=(0.0005, 0.002),
    required=False, own_units=_CO2_UNITS,
)
REGRESSION = Parameter(
    "regression", "Regression parameter", ("k_t",),
    Kind.NUMBER, ("", ""), 0.1, 5, 2, usual=(0.9, 2), required=False,
)
ERROR_TERM = Parameter(
    "error_term", "Error term", ("ε_t", "eps_t", "epsilon_t"),
    Kind.OTHER, (PER_YEAR, PER_YEAR, PER_SECOND), 0, 5e-3, 1e-3, usual=(1e-4, 1e-3),
    required=False, own_units=_RESISTANCE_UNITS,
)
CURING_EXPONENT = Parameter(
    "curing_exponent", "Curing exponent", ("b_c",),
    Kind.NUMBER, ("", ""), -2, 0, 0.5, usual=(-0.8, -0.3), required=False,
)
WEATHER_EXPONENT = Parameter(
    "weather_exponent", "Weather exponent", ("b_w",),
    Kind.NUMBER, ("", ""), 0.05, 2, 0.5, usual=(0.2, 0.8), required=False,
)
MODEL_FACTOR = Parameter(
    "model_factor", "Model uncertainty", ("Model factor", "Model uncertainty factor", "θ", "Theta"),
    Kind.NUMBER, ("", ""), 0.2, 5, 2, usual=(0.95, 2), required=False,
)

CARBONATION_PARAMETERS = (
    COVER, HUMIDITY, CURING, TEST_DEPTH, RESISTANCE, WETNESS, DRIVING_RAIN,
    CO2, REGRESSION, ERROR_TERM, CURING_EXPONENT, WEATHER_EXPONENT, MODEL_FACTOR,
)
# fmt: on

LEAST_SCATTER = {
    COVER.key: fib.LEAST_SCATTER[COVER.key],
    HUMIDITY.key: LeastScatter("5 to 15%", sd=0.5, may_be_fixed=True),
    RESISTANCE.key: LeastScatter("a third to a half of the mean", cov=0.05),
    REGRESSION.key: LeastScatter("0.35", cov=0.05),
}
