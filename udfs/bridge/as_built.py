"""A cover survey and test results from construction, in place of an element's design values."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge.migration import Laboratory, from_tests
from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.entries import Entry
from spanlife.core.field_data.samples import fit_sample
from spanlife.core.verdict import Note, about
from spanlife.udfs.bridge.elements import ELEMENT, Design, migration_entry
from spanlife.udfs.bridge.lists import key_of, naming_cells, rows_of, unusual
from spanlife.udfs.bridge.mixes import RAPID, readings_in
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column
from spanlife.udfs.reading.records import Record

TITLE = "As built"
COLUMNS: tuple[Column, ...] = (ELEMENT, columns.MEASURED_COVER, columns.MIGRATION, *RAPID.values())
FEWEST_COVERS = 10


def by_element(given: Cells) -> dict[str, list[Record]]:
    """A row with no name belongs to the element above it."""
    groups: dict[str, list[Record]] = {}
    key = ""
    for record in rows_of(given, COLUMNS, TITLE):
        with naming_cells(record):
            key = key_of(record.text(ELEMENT)) or key
        groups.setdefault(key, []).append(record)
    return groups


def as_built(design: Design, records: Sequence[Record], laboratory: Laboratory) -> Design:
    covers: list[float] = []
    measured: list[float] = []
    readings, warnings = [], []
    for record in records:
        with naming_cells(record):
            covers += filter(None, [record.optional(columns.MEASURED_COVER)])
            measured += filter(None, [record.optional(columns.MIGRATION)])
            readings += readings_in(record)
            warnings += unusual(record, *RAPID.values())
    built, kept = design, design.warnings
    if covers:
        built = replace(built, cover=_surveyed(design.cover, np.array(covers)))
    if 0 < len(covers) < FEWEST_COVERS:
        warnings.append(f"{TITLE}: it has {len(covers)} covers. Measure {FEWEST_COVERS} or more.")
    if tested := from_tests(measured, readings, laboratory, design.mix.porosity):
        built = replace(built, migration=migration_entry(tested, design.cover.unit.system, TITLE))
        warnings += [about(TITLE, each) for each in tested.warnings]
        kept = tuple(each for each in kept if not each.startswith(design.mix.place))
    if not (covers and tested):
        lacking = "migration coefficient" if covers else "cover" if tested else "cover and concrete"
        warnings.append(Note(f"{TITLE}: with no measurement, it keeps the design's {lacking}."))
    return replace(built, warnings=(*kept, *warnings))


def _surveyed(specified: Entry, covers: Array) -> Entry:
    place = f"{TITLE}: Cover"
    try:
        if covers.mean() < COVER.lowest:
            raise InputError("the readings are too small to be covers. Check their heading's unit.")
        distribution = fit_sample(covers).widened()
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    source = f"{len(covers):,} readings, widened for their number"
    return Entry.of(COVER, distribution, specified.unit, place, source)
