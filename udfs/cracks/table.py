"""A crack survey as an input table, and its results as cells."""

import numpy as np

from spanlife.core.cracks.assessment import CrackAssessment, described
from spanlife.core.cracks.parameters import CRACK_PARAMETERS, MEASURED
from spanlife.core.entries import Entries
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.input_table import read_table


def read_crack_table(given: Cells) -> Entries | None:
    """None where no crack is described."""
    return described(read_table(given, CRACK_PARAMETERS))


def crack_grid(result: CrackAssessment) -> Grid:
    parts = result.sensitivity
    columns = parts.covs, parts.elasticities, parts.shares, parts.cov_if_halved
    rows = zip(MEASURED, np.array(columns).T.tolist(), strict=True)
    return [
        ["Bulk permeability (m²)", parts.bulk, None, None, None],
        ["Its CoV", parts.cov, None, None, None],
        ["Worth improving", result.advice, None, None, None],
        ["Measurement", "CoV", "Elasticity", "Share of variance", "Bulk CoV if halved"],
        *([parameter.label, *numbers] for parameter, numbers in rows),
    ]
