"""The rows that describe the options for a standing deck, and their prices."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.cost import parameters as cost
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as element
from spanlife.core.parameters import Parameter
from spanlife.core.propagation import parameters as propagation
from spanlife.core.propagation.stages import PERIOD as USUAL_PERIOD
from spanlife.core.units import Kind


def _like(other: Parameter, label: str = "", *aliases: str, is_random: bool = False) -> Parameter:
    """Only the prices and the overlay's concrete may be random."""
    row = replace(other, required=False, largest_sd=other.largest_sd if is_random else 0)
    key = label.lower().replace(" ", "_")
    return replace(row, key=key, label=label, aliases=aliases) if label else row


def _price(label: str, least: float, *aliases: str) -> Parameter:
    """`least`, in $/m², catches a price in the wrong unit."""
    names = (*aliases, label.replace("price", "cost"))
    return replace(_like(cost.PATCH_PRICE, label, *names, is_random=True), usual=(least, 5000))


AREA = _like(cost.AREA, "Deck area", "Area", "Exposed area")
THICKNESS = _like(element.THICKNESS, "Deck thickness", "Thickness", "Slab thickness")
LATER = Parameter(
    "later", "Later means in", ("Later",), Kind.TIME, ("yr", "yr"), 1, 50, 0, required=False
)
MILLED = _like(element.REMOVED, "Milling depth", "Removal depth")
PLACED = _like(element.PLACED, "Overlay thickness", "New thickness")
OVERLAY_MIGRATION = _like(fib.MIGRATION, "Overlay migration coefficient", is_random=True)
OVERLAY_AGING = _like(fib.AGING, "Overlay aging exponent", is_random=True)
OVERLAY_LIFE = _like(element.BARRIER_LIFE, "Overlay life")
OVERLAY_PRICE = _price("Overlay price", 20, "Mill and overlay price")
REPLACEMENT_PRICE = _price("Replacement price", 100, "Deck replacement price")
REPLACEMENT_LIFE = replace(_like(element.BARRIER_LIFE, "Replacement life"), lowest=10)
PATCH_PRICE = _price("Patching price", 50)
SEALER_PRICE, MEMBRANE_PRICE = _price("Sealer price", 1), _price("Membrane price", 5)
SEALER_EFFICIENCY = _like(element.EFFICIENCY, "Sealer efficiency")
MEMBRANE_EFFICIENCY = _like(element.EFFICIENCY, "Membrane efficiency")
SEALER_LIFE = _like(element.BARRIER_LIFE, "Sealer life")
MEMBRANE_LIFE = _like(element.BARRIER_LIFE, "Membrane life")
PERIOD = _like(propagation.PERIOD)
DAMAGE = replace(_like(propagation.DAMAGE), highest=60)
STUDY_PERIOD = replace(_like(element.STUDY_PERIOD), lowest=10, highest=150)
INFLATION, DISCOUNT = _like(cost.INFLATION), _like(cost.DISCOUNT)

OF_LIFE_365 = {
    PATCH_PRICE: cost.USUAL[cost.PATCH_PRICE],
    SEALER_PRICE: cost.USUAL[cost.SEALER_PRICE],
    SEALER_EFFICIENCY: mix.BARRIERS[mix.SEALER][0],
    SEALER_LIFE: mix.BARRIERS[mix.SEALER][1],
    MEMBRANE_PRICE: cost.USUAL[cost.MEMBRANE_PRICE],
    MEMBRANE_EFFICIENCY: mix.BARRIERS[mix.MEMBRANE][0],
    MEMBRANE_LIFE: mix.BARRIERS[mix.MEMBRANE][1],
    PERIOD: USUAL_PERIOD,
    INFLATION: cost.USUAL[cost.INFLATION],
    DISCOUNT: cost.USUAL[cost.DISCOUNT],
}
OWN = {REPLACEMENT_LIFE: 75.0, DAMAGE: 12.0, LATER: 10.0, STUDY_PERIOD: 50.0}
USUAL = OF_LIFE_365 | OWN
OF_OVERLAY = (MILLED, PLACED, OVERLAY_MIGRATION, OVERLAY_AGING, OVERLAY_LIFE, OVERLAY_PRICE)
OPTION_PARAMETERS = (AREA, THICKNESS, REPLACEMENT_PRICE, *OF_OVERLAY, *USUAL)
