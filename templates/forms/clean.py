"""A form's inputs without their worked example, and telling that they are still so."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from spanlife.templates.documents.document import Document
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.inputs import EXAMPLE_MARK, Block, DataTable, InputTable, Settings
from spanlife.udfs.reading import cells

_HAS_PUBLISHED_SD = f"{EXAMPLE_MARK} mean"


def clean_blocks(form: Declaration, system: str) -> list[Block]:
    """Published values stay. Examples go, unless the form's `starts_with` has something else."""
    return [_cleaned(block, form) for block in form.inputs(system)]


def _cleaned(block: Block, form: Declaration) -> Block:
    starts = form.starts_with
    if isinstance(block, Settings):
        settings = (replace(s, value=starts.get(s.name, s.value)) for s in block.entries)
        return replace(block, entries=tuple(settings))
    if isinstance(block, InputTable):
        return replace(block, rows=[*map(_cleaned_row, block.rows)])
    kept = [row[: block.kept_columns] for row in block.rows if block.kept_columns]
    return replace(block, rows=[_padded(row, block) for row in kept])


def _padded(row: Sequence[Any], block: DataTable) -> list[Any]:
    return [*row, *[None] * (len(block.columns) - len(row))]


def _cleaned_row(row: Sequence[Any]) -> Sequence[Any]:
    """What the example's Source says becomes the row's hint."""
    source = str(row[7])
    if not source.startswith(EXAMPLE_MARK):
        return row
    hint = re.sub(f"^{EXAMPLE_MARK}( mean)?[:;.,]? ", "", source)
    sd = row[4] if source.startswith(_HAS_PUBLISHED_SD) else None
    return *row[:3], None, sd, *row[5:7], hint[0].upper() + hint[1:]


def is_untouched(form: Declaration, document: Document) -> bool:
    """Whether every setting and every table's body is as a fresh workbook has it."""
    return any(
        all(_is_as_offered(block, document) for block in clean_blocks(form, system))
        for system in ("US", "SI")
    )


def _is_as_offered(block: Block, document: Document) -> bool:
    if isinstance(block, Settings):
        return all(document.cell(each.name) == each.value for each in block.entries)
    area = document.area(block.name)
    width = 7 if isinstance(block, InputTable) else None  # less the Source

    def filled(rows: Sequence[Sequence[Any]]) -> set[tuple[str, ...]]:
        lines = (row[:width] for row in rows if not cells.is_blank_row(list(row)))
        return {tuple(cells.text(cell) for cell in line) for line in lines}

    return area is not None and filled(document.values(area)[1:]) == filled(block.rows)
