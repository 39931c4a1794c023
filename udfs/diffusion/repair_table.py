"""Repairs, one a row. A blank cell takes the input table's own repair row."""

from collections.abc import Sequence
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.cost.parameters import REPAIR_PRICE
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.repairs import RepairRow
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.udfs.diffusion.entries import read_records
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.records import Record

MAX_REPAIRS = 100
NAME = TextColumn("name", "Alternative", ("Name", "Option"), required=False)
YEAR = Parameter(
    "year", "Year", ("Age", "Repair year"), Kind.TIME, ("yr", "yr"), 0, 1000, 0,
    required=False, own_units=(Unit("", Kind.TIME),),
)  # fmt: skip
_SHORT = {
    rows.REMOVED: ("Depth", "Removal"),
    rows.PLACED: ("Thickness",),
    rows.REPAIR_D28: ("D28", *rows.D28.aliases),
    rows.REPAIR_DECAY: ("Decay index", *rows.DECAY.aliases),
    rows.REPAIR_BUILD_UP: ("Build-up time",),
    REPAIR_PRICE: ("Price", "Cost", "Repair cost"),
}
COLUMNS = tuple(replace(p, aliases=(*p.aliases, *short)) for p, short in _SHORT.items())


def repair_records(given: Cells) -> Sequence[Record]:
    example = "Year, Removal depth (mm), New thickness (mm), D28 (m²/s), Decay index"
    records = read_records(given, (NAME, YEAR, *COLUMNS, *rows.MIX), "Repairs", example)
    if len(records) > MAX_REPAIRS:
        raise InputError(f"Repairs has {len(records):,} rows. Give at most {MAX_REPAIRS}.")
    return records


def repair_row(record: Record, is_dated: bool = True) -> RepairRow:
    year = record.number(YEAR) if is_dated else 0.0
    return RepairRow(f"Repairs (row {record.row})", year, record.means((*COLUMNS, *rows.MIX)))
