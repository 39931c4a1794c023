"""The two stages that follow initiation, by the model that a table names."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from spanlife.core.arrays import Array, Values
from spanlife.core.diffusion.mix import EPOXY
from spanlife.core.propagation import models

FIXED, LIU, VU, HU, WILLIAMSON = "Fixed period", "Liu", "Liu + Vu", "Liu + Hu", "Liu + Williamson"

_FOR_LIU = ("bar", "rate", "strength", "modulus")
NEEDS = {
    FIXED: (),
    LIU: _FOR_LIU,
    VU: (*_FOR_LIU, "w_cm", "crack_width"),
    HU: (*_FOR_LIU, "crack_width"),
    WILLIAMSON: (*_FOR_LIU, "damage"),
}
POISSON, RUST_RATIO = 0.18, 0.57
PERIOD, EPOXY_PERIOD = 6.0, 20.0
FIRST_DAMAGE = 0.02  # the share of a deck from which Williamson's period runs


@dataclass(frozen=True)
class Stages:
    """Years from initiation to the first crack, and from there to the limit.

    A fixed period does not tell the two apart, and stands as the first.
    """

    cracking: Values
    to_limit: Values

    @property
    def total(self) -> Values:
        return self.cracking + self.to_limit


def propagation_stages(model: str, steel: str, draws: Mapping[str, Values]) -> Stages:
    """`draws` holds what NEEDS lists for the model, and the cover, by parameter key."""
    if model == FIXED:
        return Stages(
            np.maximum(draws.get("period", EPOXY_PERIOD if steel == EPOXY else PERIOD), 0), 0.0
        )
    x = {key: np.maximum(value, 1e-9) for key, value in draws.items()}
    bar, cover, rate = x["bar"], x["cover"], x["rate"]
    cracking = models.cracking_years(
        bar, cover, rate, x["strength"], x["modulus"],
        x.get("poisson", POISSON), np.minimum(x.get("rust_ratio", RUST_RATIO), 1),
    )  # fmt: skip
    if model == VU:
        return Stages(cracking, models.widening_years(cover, x["w_cm"], rate, x["crack_width"]))
    if model == HU:
        from_start = models.years_to_width(bar, rate, x["crack_width"])
        return Stages(cracking, np.maximum(from_start - cracking, 0))
    return Stages(cracking, models.damage_years(x["damage"]) if model == WILLIAMSON else 0.0)


def first_to_fail(ages: Array) -> int:
    """Among simulated spots of a deck, the one at whose age FIRST_DAMAGE of them have failed."""
    return int(np.argsort(ages, kind="stable")[int(FIRST_DAMAGE * len(ages))])
