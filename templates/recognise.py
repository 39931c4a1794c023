"""Saying what a bare file holds, when it is no table that a template can run."""

from spanlife.core import InputError
from spanlife.templates.inventory import columns as inventory
from spanlife.udfs.climate.layouts import DAILY, ELEMENTS
from spanlife.udfs.field_data.core_table import CORES, holds_cores
from spanlife.udfs.field_data.covers import names_cover
from spanlife.udfs.field_data.readings import CHLORIDE, DEPTH
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.header import Layout, find_row, headings_seen, require_columns
from spanlife.udfs.reading.input_layout import HEADER

_NBI = "STRUCTURE_NUMBER_008"
_STRUCTURES = Layout((inventory.STRUCTURE, inventory.BUILT, inventory.RATING), enough=2)
_WEATHER = Layout(tuple(c for c in DAILY.columns if c.key in ("date", *ELEMENTS)), enough=2)
_ASSESSMENT = 'Paste it into a workbook from "spanlife new assessment"'


def refusal(rows: Grid, name: str) -> InputError:
    """Names the file's kind and where it belongs, or else the column that it lacks."""
    if _STRUCTURES.find(rows) is not None or find_row(rows, lambda row: _NBI in row) is not None:
        return InputError(f'{name} lists many structures. Press Batch, or use "spanlife batch".')
    if (top := _WEATHER.find(rows)) is not None:
        place = f"{name} seems to be daily weather, but"
        DAILY.require(rows[top], DAILY.places(rows[top], name), place)
    if holds_cores(rows, name):
        return InputError(
            f"{name} holds chloride cores, which need a design and an age. {_ASSESSMENT}, or fit "
            f'them alone: spanlife call CHLORIDE_CORES "{name}" YEARS'
        )
    if (top := CORES.find(rows)) is not None:
        named = {each.column for each in CORES.named(rows[top]).values()}
        if named & {DEPTH, CHLORIDE}:
            lacking = [column for column in (DEPTH, CHLORIDE) if column not in named]
            require_columns(lacking, rows[top], f"{name} seems to hold chloride cores, but")
    if find_row(rows, lambda row: any(map(names_cover, row))) is not None:
        return InputError(
            f"{name} holds a cover survey, which needs a design and an age. {_ASSESSMENT}."
        )
    return InputError(
        f"{name} has no input table, and is no other file that Spanlife knows. "
        f"{headings_seen(rows)} An input table's header reads {', '.join(HEADER)}; "
        '"spanlife new" writes one for each model.'
    )
