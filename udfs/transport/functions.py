"""What a cell can say at once about a transport case."""

from dataclasses import replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.transport import TransportInputs, waters
from spanlife.core.transport.parameters import PENETRATION
from spanlife.core.transport.screening import screen
from spanlife.core.transport.species import MOLAR, OH
from spanlife.udfs.goal import INPUTS_HELP
from spanlife.udfs.reading.arguments import Scalar, Spill
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.registry import warn, worksheet_function
from spanlife.udfs.transport.table import read_transport_table

_PENETRATION = Scalar("penetration", 0, 1, np.nan, advice=", as a fraction of the thickness")
_LABELS = (
    "Bulk permeability (m²)",
    "Hydraulic conductivity (m/s)",
    "Péclet number",
    "Exposure charge imbalance",
    "Pore hydroxide (mol/L)",
)


def screened(inputs: TransportInputs) -> list[float]:
    """The values of TRANSPORT_SCREEN's rows."""
    screening, (pore, exposure) = screen(inputs.typical()), inputs.waters()
    wall = (
        float(each[0])
        for each in (screening.permeability, screening.conductivity, screening.peclet)
    )
    return [*wall, waters.imbalance(exposure), float(pore[OH]) / MOLAR]


@worksheet_function(
    inputs=INPUTS_HELP,
    scenarios="Optional. The table of scenarios, with its header row. Each adds a column.",
)
def TRANSPORT_SCREEN(inputs: Cells, scenarios: Cells = None) -> Result:
    """Checks a multi-ion transport case. Gives label and value rows at the median inputs: bulk
    permeability, hydraulic conductivity, Péclet number, charge imbalance and pore hydroxide.
    For the time to corrosion, press Run.
    """
    table = read_transport_table(inputs, scenarios)
    warn(table.warnings)
    return [list(row) for row in zip(_LABELS, *map(screened, table.cases.values()), strict=True)]


@worksheet_function(
    inputs=INPUTS_HELP,
    penetration="Crack depth over thickness, 0 to 1. The default is the table's.",
)
def TRANSPORT_CONDUCTIVITY(inputs: Cells, penetration: Cells = None) -> Result:
    """Hydraulic conductivity in m/s of a transport case's wall, cracks included, at the median
    inputs and before any leaching or deposits.
    """
    table, spill = read_transport_table(inputs), Spill([(_PENETRATION, penetration)])
    warn(table.warnings)
    wall, given = table.inputs.typical(), spill.columns[0][:, None]
    if PENETRATION.key not in table.rows and (given > 0).any():
        raise InputError("penetration is given, but the input table has no cracks. Enter them.")
    depths = np.where(np.isnan(given), wall.crack_penetration, given)
    return spill.result(screen(replace(wall, crack_penetration=depths)).conductivity)
