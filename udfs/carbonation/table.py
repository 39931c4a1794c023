"""The input table of the carbonation model."""

from dataclasses import dataclass

from spanlife.core import InputError
from spanlife.core.carbonation import CarbonationInputs, resistance
from spanlife.core.carbonation import parameters as rows
from spanlife.core.reliability import Deterministic
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.input_table import Table, read_table
from spanlife.udfs.scatter import scatter_doubts


@dataclass(frozen=True)
class CarbonationTable:
    table: Table
    inputs: CarbonationInputs
    warnings: tuple[str, ...]


def read_carbonation_table(cells: Cells) -> CarbonationTable:
    table = read_table(cells, rows.CARBONATION_PARAMETERS)
    given = {key: row.distribution for key, row in table.rows.items()}
    tested = given.pop(rows.TEST_DEPTH.key, None)
    if (tested is None) == (rows.RESISTANCE.key not in given):
        both = "are both filled in. Clear one" if tested else "are both missing. Enter one"
        raise InputError(f"{rows.TEST_DEPTH.label} and {rows.RESISTANCE.label} {both} of the two.")
    if tested:
        given[rows.RESISTANCE.key] = resistance.from_test(tested.mean)
    if rows.WETNESS.key not in given and given[rows.DRIVING_RAIN.key].mean:
        raise InputError(
            f"{rows.WETNESS.label} is missing, but the surface gets rain. Enter the share of "
            "days with 2.5 mm (0.1 in) of rain or more."
        )
    given.setdefault(rows.WETNESS.key, Deterministic(0))
    doubts = scatter_doubts(table.rows, rows.LEAST_SCATTER)
    return CarbonationTable(table, CarbonationInputs(**given), (*table.warnings, *doubts))
