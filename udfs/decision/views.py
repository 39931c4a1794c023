"""A decision as cells."""

import math

from spanlife.core.decision import Decision
from spanlife.core.decision import parameters as rows
from spanlife.core.field_data.assessment import BEYOND
from spanlife.udfs.reading.cells import Grid

OPTIONS_HEADER = (
    "Option",
    "Years at the target β",
    "Years until replaced",
    "Present cost ($)",
    "Chance of being cheapest",
)
LIMITS = (
    "Milling depth needed",
    "Last year for a sealer, from today",
    "Last year for the overlay, from today",
)


def options_grid(decided: Decision) -> Grid:
    table: Grid = [[*OPTIONS_HEADER]]
    beyond = f"Over {decided.given.mean(rows.STUDY_PERIOD):g}"
    for option in decided.options:
        life = option.life if math.isfinite(option.life) else BEYOND
        replaced = option.replaced if math.isfinite(option.replaced) else beyond
        cost = "No price" if option.cost is None else option.cost
        table.append([option.name, life, replaced, cost, option.chance])
    return table


def limits_grid(decided: Decision) -> Grid:
    label, depth = LIMITS[0], decided.milling_needed
    if not isinstance(depth, str):
        unit = decided.given[rows.MILLED].unit
        label, depth = f"{label} ({unit.name})", round(depth / unit.scale, 9)
    return [[label, depth], [LIMITS[1], decided.last_sealing], [LIMITS[2], decided.last_overlay]]
