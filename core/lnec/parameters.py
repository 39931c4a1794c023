"""The rows of the LNEC E465 input table."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.freeze_thaw import parameters as mix
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind


def _factor(key: str, label: str, usual: tuple[float, float], *aliases: str) -> Parameter:
    return Parameter(key, label, aliases, Kind.NUMBER, ("", ""), 0.05, 5, 1, usual)


COVER = replace(fib.COVER, aliases=(*fib.COVER.aliases, "c", "c_nom"))
MIGRATION = replace(fib.MIGRATION, aliases=(*fib.MIGRATION.aliases, "D0"))
TEST_AGE = replace(
    fib.REFERENCE_AGE,
    key="test_age",
    label="Test age",
    aliases=("t0", "Reference age"),
    units=("days", "days", "yr"),
    required=True,
)
CRITICAL = replace(fib.CRITICAL, aliases=(*fib.CRITICAL.aliases, "Cr"), beta_bounds=None)
AGING = replace(fib.AGING, aliases=(*fib.AGING.aliases, "n"), beta_bounds=None)
CURING = _factor("curing_factor", "Curing factor", (0.75, 2.4), "k_c", "k_D,c")
HUMIDITY = _factor("humidity_factor", "Humidity factor", (0.4, 1), "k_RH", "k_D,RH")
WARMTH = _factor("temperature_factor", "Temperature factor", (0.4, 1.5), "k_T", "k_D,T")
UNCERTAINTY = _factor("model_uncertainty", "Model uncertainty", (0.5, 1.2), "λ", "Lambda")
TESTED_PARAMETERS = (COVER, MIGRATION, TEST_AGE)
SPECIFIED_PARAMETERS = (
    CRITICAL,
    fib.INITIAL,
    fib.SURFACE,
    AGING,
    CURING,
    HUMIDITY,
    WARMTH,
    UNCERTAINTY,
)
MODEL_PARAMETERS = (*TESTED_PARAMETERS, *SPECIFIED_PARAMETERS)

# These only serve to complete the table, and for the E464 check.
W_C = replace(mix.W_CM, label="w/c", aliases=("w/cm", "w/b"), usual=(0.3, 0.6), required=False)
TEMPERATURE = replace(
    fib.TEMPERATURE, lowest=273.15, highest=303.15, largest_sd=0, usual=None, required=False
)
DISTANCE = Parameter(
    "distance", "Distance from the shore", ("Distance",), Kind.LENGTH, ("mi", "km", "ft", "m"),
    0, 20_000, 0, required=False,
)  # fmt: skip
STRENGTH = replace(
    mix.STRENGTH, label="Characteristic strength", aliases=("f_ck", "Strength", "f'c"),
    largest_sd=0, required=False,
)  # fmt: skip
SITE_PARAMETERS = (W_C, TEMPERATURE, DISTANCE, fib.BINDER, fib.DENSITY, STRENGTH)

LNEC_PARAMETERS = (*MODEL_PARAMETERS, *SITE_PARAMETERS)
PARTIAL_PARAMETERS = (
    *TESTED_PARAMETERS,
    *(replace(parameter, required=False) for parameter in SPECIFIED_PARAMETERS),
    *SITE_PARAMETERS,
)
