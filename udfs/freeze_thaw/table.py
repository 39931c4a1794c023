"""A mix as an input table, and a list of mixes with one a row."""

from typing import TypeAlias

from spanlife.core import InputError
from spanlife.core.entries import Checked
from spanlife.core.freeze_thaw import FreezeMixes
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw.assessment import MixList, mix_list
from spanlife.core.freeze_thaw.checks import MODEL, USUAL
from spanlife.udfs.reading.cells import Cells
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.input_table import read_model
from spanlife.udfs.reading.records import Records

FreezeTable: TypeAlias = Checked[FreezeMixes]
MAX_MIXES = 2000
NAME = TextColumn("name", "Mix", ("Name", "Mix name", "ID"), required=False)
MIX_NUMBERS = (*rows.MIX_PARAMETERS, rows.CEMENT)
MIX_COLUMNS: tuple[Column, ...] = (NAME, *MIX_NUMBERS)


def read_freeze_table(cells: Cells) -> FreezeTable:
    return read_model(cells, MODEL)


def read_mixes(cells: Cells, shared: FreezeMixes = USUAL) -> tuple[Records, MixList]:
    records = Records(cells, MIX_COLUMNS, "Mixes")
    if len(records) > MAX_MIXES:
        raise InputError(f"Mixes has {len(records):,} rows. Give {MAX_MIXES:,} at most.")
    names, means = [r.name(NAME) for r in records], [r.means(MIX_NUMBERS) for r in records]
    return records, mix_list(names, means, shared, [f" (Mixes, row {r.row})" for r in records])
