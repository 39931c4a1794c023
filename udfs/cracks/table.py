"""A crack survey as an input table, so that each measurement has its unit and its Std dev."""

from dataclasses import dataclass

import numpy as np

from spanlife.core import InputError
from spanlife.core.cracks import CrackSensitivity, crack_sensitivity
from spanlife.core.parameters import Parameter
from spanlife.core.reliability import Distribution
from spanlife.core.units import Kind, Unit
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_table import Table, read_table

# fmt: off
WIDTH = Parameter(
    "width", "Crack width", ("Width", "w"), Kind.LENGTH, ("in", "mm", "mil", "µm"),
    0, 5e-3, 5e-3, usual=(1e-5, 1.5e-3), required=False,
)
SPACING = Parameter(
    "spacing", "Crack spacing", ("Spacing",), Kind.LENGTH, ("ft", "m"), 0.02, 1e3, 1e3,
    required=False,
)
DEPTH = Parameter(
    "depth", "Crack depth", ("Depth",), Kind.LENGTH, ("in", "mm", "m"), 0, 5, 2, required=False,
)
THICKNESS = Parameter(
    "thickness", "Thickness", ("Slab depth", "Slab thickness", "Wall thickness"),
    Kind.LENGTH, ("in", "mm", "m"), 0.025, 5, 0, required=False,
)
INTACT = Parameter(
    "intact", "Intact permeability", ("Permeability", "k0", "ko"), Kind.OTHER,
    ("1e-18 m²", "1e-18 m²", "m²"), 1e-24, 1e-12, 1e-10, required=False,
    own_units=(Unit("m²", Kind.OTHER), Unit("1e-18 m²", Kind.OTHER, 1e-18)),
)
# fmt: on
CRACK_PARAMETERS = (WIDTH, SPACING, DEPTH, THICKNESS, INTACT)
_MEASURED = (INTACT, WIDTH, SPACING, DEPTH)


@dataclass(frozen=True)
class CrackTable:
    width: Distribution
    spacing: Distribution
    depth: Distribution
    table: Table

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.table.warnings

    @property
    def has_permeability(self) -> bool:
        return INTACT.key in self.table.rows


def _required(table: Table, *parameters: Parameter) -> list[Distribution]:
    if missing := [each.label for each in parameters if each.key not in table.rows]:
        raise InputError(f"The cracks have no {' or '.join(missing)}. Enter each, with its unit.")
    return [table.rows[each.key].distribution for each in parameters]


def read_crack_table(given: Cells) -> CrackTable | None:
    """None where no crack is described."""
    table = read_table(given, CRACK_PARAMETERS)
    if not any(each.key in table.rows for each in (WIDTH, SPACING, DEPTH)):
        return None
    width, spacing, depth = _required(table, WIDTH, SPACING, DEPTH)
    if INTACT.key in table.rows:
        _required(table, THICKNESS)
    thickness = table.rows.get(THICKNESS.key)
    if thickness and depth.mean > thickness.distribution.mean * (1 + 1e-9):
        raise InputError(
            f"{table.rows[DEPTH.key].raw.place}: it is more than the thickness. Check both, with "
            "their units."
        )
    return CrackTable(width, spacing, depth, table)


@dataclass(frozen=True)
class CrackFindings:
    sensitivity: CrackSensitivity
    advice: str
    warnings: tuple[str, ...]

    @property
    def grid(self) -> Grid:
        found = self.sensitivity
        columns = found.covs, found.elasticities, found.shares, found.cov_if_halved
        rows = zip(_MEASURED, np.array(columns).T.tolist(), strict=True)
        return [
            ["Bulk permeability (m²)", found.bulk, None, None, None],
            ["Its CoV", found.cov, None, None, None],
            ["Worth improving", self.advice, None, None, None],
            ["Measurement", "CoV", "Elasticity", "Share of variance", "Bulk CoV if halved"],
            *([parameter.label, *numbers] for parameter, numbers in rows),
        ]


def crack_findings(cracks: CrackTable) -> CrackFindings:
    """At the means. The advice names one of the three crack measurements."""
    *measured, thickness = _required(cracks.table, *_MEASURED, THICKNESS)
    intact, width, spacing, depth = (each.mean for each in measured)
    covs = np.array([each.sd / each.mean if each.mean else 0.0 for each in measured])
    found = crack_sensitivity(intact, width, spacing, min(depth / thickness.mean, 1.0), covs)
    weights = found.shares[1:] if found.shares[1:].any() else abs(found.elasticities[1:])
    advice = _MEASURED[1 + int(weights.argmax())].label if weights.any() else "None"
    warning = (
        "Crack depth is within two Std devs of the thickness. A crack right through raises the "
        "permeability by orders of magnitude, which a first-order CoV does not show."
    )
    near = cracks.depth.sd > 0 and depth + 2 * cracks.depth.sd > thickness.mean
    return CrackFindings(found, advice, (warning,) * near)
