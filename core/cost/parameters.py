"""The rows of quantities, prices and rates, and the whole table of the Life-365 method."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.diffusion.parameters import ELEMENT_PARAMETERS, REPAIR_PARAMETERS
from spanlife.core.parameters import Parameter
from spanlife.core.propagation.parameters import PROPAGATION_PARAMETERS
from spanlife.core.units import FOOT, Kind, Unit

_PER_AREA = {
    "$/ft²": FOOT**-2,
    "$/m²": 1,
    "$/yd²": (3 * FOOT) ** -2,
    "$/sf": FOOT**-2,
    "$/sy": (3 * FOOT) ** -2,
}
_PER_VOLUME = {"$/yd³": (3 * FOOT) ** -3, "$/m³": 1, "$/cy": (3 * FOOT) ** -3}
_PER_MASS = {"$/lb": 1 / 0.45359237, "$/kg": 1}


def _amount(key: str, label: str, units: dict[str, float], most: float, *aliases: str) -> Parameter:
    """`units` starts with the US unit and the SI one, and gives each one's size in the SI one."""
    own = tuple(Unit(name, Kind.OTHER, scale) for name, scale in units.items())
    offered = (*units, *units)[: max(min(len(units), 3), 2)]
    names = (*aliases, label.replace("price", "cost"))
    return Parameter(
        key, label, names, Kind.OTHER, offered, 0, most, most, required=False, own_units=own
    )


def _percent(key: str, label: str, limits: tuple[float, float], *aliases: str) -> Parameter:
    usual = 0.2, limits[1]  # less is likely to be a fraction
    return Parameter(
        key, label, aliases, Kind.PERCENT, ("%", "%"), *limits, limits[1] / 3, usual, required=False
    )


AREA = replace(
    _amount(
        "area",
        "Exposed area",
        {"ft²": FOOT**2, "m²": 1, "yd²": (3 * FOOT) ** 2, "sf": FOOT**2},
        1e7,
        "Area",
    ),
    lowest=0.01,
)
STEEL_RATIO = _percent("steel_ratio", "Steel by volume", (0, 30), "Reinforcement ratio")
CONCRETE_PRICE = _amount("concrete_price", "Concrete price", _PER_VOLUME, 1e5)
BLACK_PRICE = _amount("black_price", "Black steel price", _PER_MASS, 1e3)
EPOXY_PRICE = _amount("epoxy_price", "Epoxy-coated steel price", _PER_MASS, 1e3)
STAINLESS_PRICE = _amount("stainless_price", "Stainless steel price", _PER_MASS, 1e3)
GALVANIZED_PRICE = _amount("galvanized_price", "Galvanized steel price", _PER_MASS, 1e3)
NITRITE_PRICE = _amount(
    "nitrite_price", "Inhibitor price", {"$/gal": 1 / 3.785411784, "$/L": 1}, 1e3
)
MEMBRANE_PRICE = _amount("membrane_price", "Membrane price", _PER_AREA, 1e5)
SEALER_PRICE = _amount("sealer_price", "Sealer price", _PER_AREA, 1e5)
OTHER_COST = _amount("other_cost", "Other first cost", {"$": 1}, 1e11)
PATCH_PRICE = _amount("patch_price", "Patching price", _PER_AREA, 1e5)
PATCH_SHARE = _percent("patch_share", "Area patched", (0, 100), "Area to repair")
PATCH_INTERVAL = Parameter(
    "patch_interval", "Patching interval", ("Repair interval",),
    Kind.TIME, ("yr", "yr"), 1, 500, 50, required=False,
)  # fmt: skip
REPAIR_PRICE = replace(_amount("repair_price", "Repair price", _PER_AREA, 1e5), aliases=())
INFLATION = _percent("inflation", "Inflation rate", (0, 20), "Inflation")
DISCOUNT = _percent("discount", "Discount rate", (0, 30), "Discount")

FIB_MIGRATION = replace(
    fib.MIGRATION,
    key="fib_migration",
    label="fib migration coefficient",
    aliases=("D_RCM",),
    required=False,
)
FIB_AGING = replace(
    fib.AGING, key="fib_aging", label="fib aging exponent", aliases=(), required=False
)
FIB_TRANSFER = replace(
    fib.TRANSFER, key="fib_transfer", label="fib transfer function", aliases=("Δx",), required=False
)

USUAL = {
    STEEL_RATIO: 1.2,
    CONCRETE_PRICE: 100.0,
    BLACK_PRICE: 1.0,
    EPOXY_PRICE: 1.33,
    STAINLESS_PRICE: 6.6,
    NITRITE_PRICE: 1.5,
    MEMBRANE_PRICE: 33.0,
    SEALER_PRICE: 7.0,
    PATCH_PRICE: 400.0,
    PATCH_SHARE: 10.0,
    PATCH_INTERVAL: 10.0,
    INFLATION: 1.8,
    DISCOUNT: 2.0,
}
"""The defaults of the Life-365 web program."""
USUAL_STUDY_PERIOD = 150.0

FIB_ROWS = (FIB_MIGRATION, FIB_AGING, FIB_TRANSFER)
REPAIR_ROWS = (*REPAIR_PARAMETERS, REPAIR_PRICE)
ALL_PARAMETERS = (
    *ELEMENT_PARAMETERS, *PROPAGATION_PARAMETERS, *REPAIR_ROWS, AREA, *USUAL, OTHER_COST, *FIB_ROWS,
    GALVANIZED_PRICE,
)  # fmt: skip
RATES = INFLATION, DISCOUNT
