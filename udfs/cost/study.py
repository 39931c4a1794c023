"""The alternatives, one a row. A blank cell takes the input table's value."""

from collections.abc import Mapping
from dataclasses import replace

from spanlife.core import InputError
from spanlife.core.cost import parameters as prices
from spanlife.core.cost.alternatives import Study, study_of
from spanlife.core.diffusion.checks import with_climate
from spanlife.core.diffusion.repairs import RepairRow
from spanlife.core.entries import Entries
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.udfs.diffusion import repair_table
from spanlife.udfs.diffusion.entries import read_entries, read_records
from spanlife.udfs.diffusion.temperatures import read_temperatures
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, unit_system
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.input_table import chosen
from spanlife.udfs.reading.records import Record

MAX_ALTERNATIVES = 6
SIMULATIONS = Scalar("simulations", 256, 2**14, 2048)
NAME = replace(repair_table.NAME, required=True)
NUMBER = TextColumn("number", "Number", required=False)
_LONGEST_NAME = 60
_WORDS = {
    p: TextColumn(p.key, p.label, p.aliases, required=False)
    for p in prices.ALL_PARAMETERS
    if p.choices
}
_NUMBERS = tuple(replace(p, required=False) for p in prices.ALL_PARAMETERS if not p.choices)


def read_study(
    inputs: Cells, alternatives: Cells, repairs: Cells, temperatures: Cells, units: Cells = None
) -> Study:
    given, monthly = read_entries(inputs), read_temperatures(temperatures, unit_system(units))
    records = _by_name(alternatives)
    own = {name: _own_entries(record) if record else None for name, record in records.items()}
    return study_of(*with_climate(given, monthly), own, _schedules(repairs, records))


def _own_entries(record: Record) -> Entries:
    words = {p.key: chosen(p, record.cells.get(c), record.place(c)) for p, c in _WORDS.items()}
    return replace(record.means(_NUMBERS), words={key: word for key, word in words.items() if word})


def _has_only_a_number(record: Record) -> bool:
    return all(cells.is_blank(cell) for column, cell in record.cells.items() if column != NUMBER)


def _by_number(records: Mapping[str, Record | None]) -> dict[str, str]:
    """A number stays with its row when the list is sorted, or a row is inserted."""
    names: dict[str, str] = {}
    for name, record in records.items():
        if record and (number := record.text(NUMBER).casefold()):
            if number in names:
                raise InputError(f"{record.place(NUMBER)}: {number} is used twice. Change one.")
            names[number] = name
    return names


def _by_name(alternatives: Cells) -> dict[str, Record | None]:
    """With no alternatives, the input table is the only one."""
    columns: tuple[Column, ...] = (NAME, *_WORDS.values(), *_NUMBERS, NUMBER)
    rows = read_records(alternatives, columns, "Alternatives", "Alternative, w/cm, Cover (in)")
    records = [record for record in rows if not _has_only_a_number(record)]
    if len(records) > MAX_ALTERNATIVES:
        raise InputError(
            f"Alternatives has {len(records):,} rows. Give at most {MAX_ALTERNATIVES}."
        )
    named: dict[str, Record | None] = {}
    for record in records:
        name, place = " ".join(record.text(NAME).split()), record.place(NAME)
        if not name:
            raise InputError(f"{place} is blank. Name the alternative, or clear the row.")
        if len(name) > _LONGEST_NAME:
            raise InputError(f"{place} is too long. Keep it to {_LONGEST_NAME} characters.")
        if name.casefold() in map(str.casefold, named):
            raise InputError(f"{place}: {quoted(name)} is used twice. Give each its own name.")
        named[name] = record
    return named or {"Base case": None}


def _schedules(repairs: Cells, records: Mapping[str, Record | None]) -> dict[str, list[RepairRow]]:
    names = list(records)
    schedules: dict[str, list[RepairRow]] = {name: [] for name in names}
    known = _by_number(records) | {name.casefold(): name for name in names}
    for record in repair_table.repair_records(repairs):
        text = " ".join(record.text(repair_table.NAME).split())
        name = names[0] if not text and len(names) == 1 else known.get(text.casefold())
        if name is None:
            hint = did_you_mean(text, {name_key(name): name for name in names})
            raise InputError(
                f"{record.place(repair_table.NAME)} is {quoted(text) if text else 'blank'}.{hint} "
                f"Enter one of {', '.join(map(quoted, names))}, or its Number in that list."
            )
        schedules[name].append(repair_table.repair_row(record))
    return schedules
