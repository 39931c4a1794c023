"""The input table of the transport model, and its table of scenarios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.entries import Checked
from spanlife.core.parameters import Parameter
from spanlife.core.transport import TransportInputs
from spanlife.core.transport import parameters as rows
from spanlife.core.transport.assessment import AS_ENTERED
from spanlife.core.transport.checks import MODEL
from spanlife.core.units import Kind
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.input_table import read_model
from spanlife.udfs.reading.records import Record, Records

MAX_SCENARIOS = 12
NAME = TextColumn("name", "Scenario", ("Name", "Case"))
# In the order of TransportInputs.varied.
_CHANGES = (
    Parameter(
        "salinity", "Salinity factor", ("Salinity",), Kind.NUMBER, ("", "", "%"), 0, 20, 0,
        required=False,
    ),
    replace(rows.PRESSURE, required=False),
    Parameter(
        "factor", "Permeability factor", (), Kind.NUMBER, ("", ""), 1e-4, 1e4, 0, required=False
    ),
    rows.PENETRATION,
)  # fmt: skip
SCENARIO_COLUMNS = (NAME, *_CHANGES)


@dataclass(frozen=True, kw_only=True)
class TransportTable(Checked[TransportInputs]):
    """`cases` holds the table as entered, and then each scenario, by name."""

    cases: Mapping[str, TransportInputs]


def read_transport_table(given: Cells, scenarios: Cells = None) -> TransportTable:
    table = read_model(given, MODEL)
    cases, warnings = {AS_ENTERED: table.inputs}, [*table.warnings]
    for record in _records(scenarios):
        name = _name(record, cases)
        changes = [record.optional(column) for column in _CHANGES]
        try:
            cases[name] = cases[AS_ENTERED].varied(*changes)
        except InputError as error:
            raise InputError(f"{record.place(NAME)}: {error}") from None
        warnings += [f"{name}: {w}" for w in cases[name].warnings() if w not in warnings]
    return TransportTable(
        table.rows, table.words, tuple(warnings), inputs=table.inputs, cases=cases
    )


def _records(scenarios: Cells) -> Sequence[Record]:
    if cells.is_absent(scenarios):
        return []
    records = Records(scenarios, SCENARIO_COLUMNS, "Scenarios")
    if len(records) > MAX_SCENARIOS:
        raise InputError(f"There are {len(records)} scenarios. Keep at most {MAX_SCENARIOS}.")
    return records


def _name(record: Record, taken: Mapping[str, TransportInputs]) -> str:
    name = record.text(NAME)
    if not 0 < len(name) <= 80 or name in taken:
        cause = "is already used" if name in taken else "is too long" if name else "is blank"
        raise InputError(f"{record.place(NAME)} {cause}. Give it a short name of its own.")
    return name
