"""The input table of the Life-365 method, read into a design."""

from spanlife.core import InputError
from spanlife.core.diffusion.checks import LifeTable, build, with_climate
from spanlife.udfs.diffusion.entries import read_entries
from spanlife.udfs.diffusion.repair_table import NAME, repair_records, repair_row
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.reading.arguments import unit_system
from spanlife.udfs.reading.cells import Cells


def read_life_table(
    inputs: Cells, temperatures: Cells = None, units: Cells = None, repairs: Cells = None
) -> LifeTable:
    given, seasons = with_climate(
        read_entries(inputs), read_temperatures(temperatures, unit_system(units))
    )
    records = repair_records(repairs)
    if len({record.text(NAME).casefold() for record in records} - {""}) > 1:
        raise InputError(
            "Repairs names more than one alternative. Select the rows of one, or clear the names."
        )
    return build(given, seasons, [*map(repair_row, records)])
