"""What a crack survey comes to: the factor on diffusion, and the bulk permeability."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanlife.core.cracks import parameters as rows
from spanlife.core.cracks.diffusion import crack_factor
from spanlife.core.cracks.sensitivity import CrackSensitivity, crack_sensitivity
from spanlife.core.entries import Entries
from spanlife.core.entry_checks import entries_of
from spanlife.core.errors import InputError
from spanlife.core.parameters import Parameter

_CRACK = (rows.WIDTH, rows.SPACING, rows.DEPTH)
_NEARLY_THROUGH = (
    "Crack depth is within two Std devs of the thickness. A crack right through raises the "
    "permeability by orders of magnitude, which a first-order CoV does not show."
)


@dataclass(frozen=True)
class CrackAssessment:
    """`advice` names the one of the three crack measurements that is most worth improving."""

    sensitivity: CrackSensitivity
    advice: str
    warnings: tuple[str, ...]


def _require(table: Entries, *parameters: Parameter) -> None:
    if missing := [each.label for each in parameters if not table.has(each)]:
        raise InputError(f"The cracks have no {' or '.join(missing)}. Enter each, with its unit.")


def described(table: Entries) -> Entries | None:
    """The table, once it is known to be whole; or None where it describes no crack."""
    if not any(map(table.has, _CRACK)):
        return None
    _require(table, *_CRACK)
    if table.has(rows.INTACT):
        _require(table, rows.THICKNESS)
    if table.mean(rows.DEPTH) > table.mean(rows.THICKNESS, np.inf) * (1 + 1e-9):
        raise InputError(
            f"{table[rows.DEPTH].place}: it is more than the thickness. Check both, with "
            "their units."
        )
    return table


def factor_over_cover(cracks: Entries, diffusion: float, cover: float) -> float:
    """By how much the cracks raise this coefficient, over a cover of this depth."""
    width, spacing, depth = map(cracks.mean, _CRACK)
    return float(crack_factor(diffusion, width, spacing, min(depth / cover, 1.0)))


def assess(cracks: Mapping[str, Any] | Entries) -> CrackAssessment:
    """The bulk permeability of a cracked slab at the means, its uncertainty, and its doubts.

    Args:
        cracks: `width`, `spacing`, `depth` and `thickness` in m, and the `intact` permeability in
            m². Each is a number or a distribution.

    Source: Snyder (2003), Eqs. 7 to 16.
    """
    table = cracks if isinstance(cracks, Entries) else entries_of(cracks, rows.CRACK_PARAMETERS)
    _require(table, *rows.MEASURED, rows.THICKNESS)
    described(table)
    measured, thickness = [table[p].distribution for p in rows.MEASURED], table.mean(rows.THICKNESS)
    intact, width, spacing, depth = (each.mean for each in measured)
    covs = np.array([each.sd / each.mean if each.mean else 0.0 for each in measured])
    result = crack_sensitivity(intact, width, spacing, min(depth / thickness, 1.0), covs)
    weights = result.shares[1:] if result.shares[1:].any() else abs(result.elasticities[1:])
    advice = _CRACK[int(weights.argmax())].label if weights.any() else "None"
    is_near = measured[-1].sd > 0 and depth + 2 * measured[-1].sd > thickness
    doubts = (_NEARLY_THROUGH,) if is_near else ()
    return CrackAssessment(result, advice, (*table.warnings, *doubts))
