"""Making an analysis of a water neutral, as no real one quite is."""

import numpy as np

from spanlife.core.arrays import Array
from spanlife.core.errors import InputError
from spanlife.core.transport import species
from spanlife.core.transport.species import CHARGE, MOLAR, OH, summed

MOST_IMBALANCE, USUAL_IMBALANCE = 0.05, 0.01
_MISSING = {
    True: "anion that is missing. Bicarbonate has no row: take its charge off the calcium.",
    False: "cation that is missing.",
}


def _charges(ions: Array) -> tuple[Array, Array]:
    return summed(np.maximum(CHARGE, 0), ions), summed(np.maximum(-CHARGE, 0), ions)


def imbalance(ions: Array) -> float:
    """(cations − anions) / (cations + anions), by charge."""
    cations, anions = map(float, _charges(ions))
    return (cations - anions) / (cations + anions) if cations + anions else 0.0


def check_balance(ions: Array, name: str) -> tuple[str, ...]:
    """Refuses an analysis that is too far out to be a real water, and warns of a doubtful one."""
    cations, anions = (float(each) / MOLAR for each in _charges(ions))
    share = abs(imbalance(ions))
    fault = f"The {name} does not balance in charge: it is out by {share:.1%}"
    if share > MOST_IMBALANCE:
        raise InputError(
            f"{fault}, and up to {MOST_IMBALANCE:.0%} is allowed. Its cations carry {cations:.4g} "
            f"mol/L of charge and its anions {anions:.4g}. Check each ion and its unit, and add "
            f"any {_MISSING[cations > anions]}"
        )
    return (f"{fault}. Cations and anions are scaled to meet.",) if share > USUAL_IMBALANCE else ()


def with_hydroxide(ions: Array) -> Array:
    """Hydroxide makes up whatever the other anions lack (Snyder 2003, §2.6.2)."""
    ions = ions.copy()
    ions[OH] = np.maximum(summed(CHARGE[1:], ions[1:]), 0)
    return ions


def neutral(ions: Array) -> Array:
    """Cations and anions scaled to the geometric mean of their charges."""
    cations, anions = _charges(ions)
    own = np.where(CHARGE.reshape(-1, *[1] * (ions.ndim - 1)) > 0, cations, anions)
    return np.asarray(ions * np.sqrt(cations * anions) / np.where(own > 0, own, 1))


def supersaturated(ions: Array, temperature: float) -> list[str]:
    """The minerals that this water would deposit by itself, given more than twice their fill."""
    water, kelvin = ions.reshape(-1, 1, 1), np.full((1, 1), temperature)
    activities = (water * np.exp(species.log_activity(water, kelvin))).ravel()
    excess = (activities**species.FORMULAS).prod(axis=1) > 2 * species.solubility(kelvin).ravel()
    return [name.lower() for name, over in zip(species.MINERALS, excess, strict=True) if over]
