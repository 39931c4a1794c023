"""The input table of the transport model, and its table of scenarios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from spanlife.core import InputError
from spanlife.core.parameters import Parameter
from spanlife.core.transport import Cycle, TransportInputs
from spanlife.core.transport import parameters as rows
from spanlife.core.units import Kind
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import TextColumn
from spanlife.udfs.reading.input_table import Row, Table, read_table
from spanlife.udfs.reading.records import Record, Records

MAX_SCENARIOS = 12
AS_ENTERED = "As entered"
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


@dataclass(frozen=True)
class TransportTable:
    """`cases` holds the table as entered, and then each scenario, by name."""

    table: Table
    cases: Mapping[str, TransportInputs]
    warnings: tuple[str, ...]

    @property
    def inputs(self) -> TransportInputs:
        return self.cases[AS_ENTERED]


def read_transport_table(given: Cells, scenarios: Cells = None) -> TransportTable:
    table = read_table(given, rows.TRANSPORT_PARAMETERS)
    _check_rows(table.rows)
    variables = {key: row.distribution for key, row in table.rows.items()}
    specimens = {
        measured.key: _specimens(table.rows[count.key], table.rows.get(measured.key), measured)
        for measured, count in rows.SPECIMENS.items()
        if variables.pop(count.key, None)
    }
    length, share = variables.pop(rows.CYCLE.key, None), variables.pop(rows.WET_SHARE.key, None)
    cycle = Cycle(length.mean, share.mean) if length and share else None
    cases = {AS_ENTERED: TransportInputs(variables, specimens, cycle)}
    warnings = [*table.warnings, *cases[AS_ENTERED].warnings()]
    for record in _records(scenarios):
        name = _name(record, cases)
        changes = [record.optional(column) for column in _CHANGES]
        try:
            cases[name] = cases[AS_ENTERED].varied(*changes)
        except InputError as error:
            raise InputError(f"{record.place(NAME)}: {error}") from None
        warnings += [f"{name}: {w}" for w in cases[name].warnings() if w not in warnings]
    return TransportTable(table, cases, tuple(warnings))


def _check_rows(found: Mapping[str, Row]) -> None:
    for group in rows.TOGETHER:
        missing = [row.label for row in group if row.key not in found]
        if missing and (present := [found[row.key] for row in group if row.key in found]):
            raise InputError(
                f"{present[0].raw.place} needs {' and '.join(missing)} too. Enter "
                f"{'it' if len(missing) == 1 else 'them'}, or clear the row."
            )
    for name, ions in (("pore solution", rows.PORE_IONS), ("exposure water", rows.EXPOSURE_IONS)):
        if not any(row.key in found for row in ions.values()):
            raise InputError(
                f"The {name} has no ions. Add rows such as {ions['Na'].label}; for pure water, "
                "enter 0 in one."
            )
    cover, thickness = found[rows.COVER.key], found[rows.THICKNESS.key]
    if cover.distribution.mean > thickness.distribution.mean * (1 + 1e-9):
        raise InputError(
            f"{cover.raw.place}: it is more than the Thickness. Check both, with their units."
        )


def _specimens(count: Row, measured: Row | None, parameter: Parameter) -> int:
    number = count.distribution.mean
    if number != int(number):
        raise InputError(f"{count.raw.place}: Mean is {number:g}. Enter a whole number.")
    if measured is None or measured.stated.name not in ("Normal", "Lognormal", "Log10-normal"):
        raise InputError(
            f"{count.raw.place}: only a normal or lognormal row can be widened for a small "
            f"sample. Give {parameter.label} such a distribution, or clear this row."
        )
    return int(number)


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
