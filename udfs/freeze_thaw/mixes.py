"""Freeze-thaw results as cells."""

import numpy as np

from spanlife.core.reliability.design import DesignValue
from spanlife.core.units import Unit
from spanlife.udfs.goal import design_cell

NO_PRESSURE = "No pressure: the pores have room for the ice"


def beta_cell(beta: float) -> float | str:
    return float(beta) if np.isfinite(beta) else NO_PRESSURE


def spacing_cell(design: DesignValue, unit: Unit) -> float | str:
    if design.outcome == "never met":
        return "None: no spacing factor meets the target"
    return design_cell(design, unit)
