"""Sizing the new workbook's inputs to the old one's, and pairing their cells."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from spanlife.addin.upgrade.old_book import Spot
from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.templates.chloride.overrides import overrides_of, paired_rows
from spanlife.templates.documents.document import INPUTS_NAME, PRESETS_NAME, Document
from spanlife.templates.documents.own_formulas import OwnFormulas
from spanlife.templates.forms import DataTable, Form, InputTable, Settings
from spanlife.templates.forms.clean import clean_blocks
from spanlife.templates.forms.input_cells import headings_of, in_order
from spanlife.templates.forms.inputs import END_NOTE, Block, end_name
from spanlife.templates.formulas.calculator import Area
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.input_layout import HEADER

_HEADINGS = (*HEADER, "Source")
Pair = tuple[Spot, int, int]
"""An old cell, and how far down and across its new one is from the corner of a named range."""


def system_of(form: Form, design: Document) -> str:
    """Whose units and headings the workbook has more of."""
    if (chosen := cells.text(design.cell("units")).upper()) in ("US", "SI"):
        return chosen

    def shared(system: str) -> int:
        count = 0
        for block in form.inputs(system):
            if isinstance(block, InputTable | DataTable) and (area := design.area(block.name)):
                rows = block.rows if isinstance(block, InputTable) else [headings_of(block, system)]
                typed = {cell for row in _typed(area) for cell in row}
                count += sum(cell in typed for row in rows for cell in row)
        return count

    return max(("US", "SI"), key=shared)


def _typed(area: Area) -> list[list[object]]:
    return [
        [area.sheet.cells.get((row, column)) for column in range(area.left, area.right + 1)]
        for row in range(area.top, area.bottom + 1)
    ]


def _spot(area: Area, row: int, column: int) -> Spot:
    return Spot(area.sheet.title, area.top + row, area.left + column)


def sized_inputs(
    form: Form, design: Document, system: str
) -> tuple[list[Block], dict[str, list[Pair]]]:
    """The blocks to lay out, and the cells to carry into each named range."""
    blocks, pairs = [], dict[str, list[Pair]]()
    for block in clean_blocks(form, system):
        if isinstance(block, Settings):
            areas = ((each.name, design.area(each.name)) for each in block.entries)
            pairs |= {name: [(_spot(area, 0, 0), 0, 0)] for name, area in areas if area}
        elif block.may_lack and not design.area(block.name):
            pass
        elif isinstance(block, DataTable):
            block, pairs[block.name] = _data_table(block, design, system)
        elif block.typed_in:
            pairs[block.typed_in] = [*_overrides(design, block)]
        else:
            block, pairs[block.name] = _input_table(block, design)
        blocks.append(block)
    return blocks, pairs


def _data_table(block: DataTable, design: Document, system: str) -> tuple[DataTable, list[Pair]]:
    area = design.required(block.name)
    if design.area(end_name(block)) and design.cell(end_name(block)) != END_NOTE:
        raise InputError(f"{block.title}: the rows run past the grey line. {END_NOTE}")
    typed = _typed(area)
    width, columns = len(typed[0]), [*block.columns]
    if typed[0] != headings_of(block, system)[:width] or all(type(c) is str for c in columns):
        columns[width:] = [""] * (len(columns) - width)
    columns += [""] * (width - len(columns))
    count = len(typed) - cells.is_blank_row(typed[-1])  # the grey line is the last row
    pairs = [(_spot(area, r, c), r, c) for r in range(count) for c in range(width)]
    return replace(block, columns=columns, rows=[], size=max(block.size, count - 1)), pairs


def _columns_of(header: Sequence[object], title: str) -> list[int]:
    """Where each of the eight columns is, which may have been moved or headed anew."""
    if len(header) == len(_HEADINGS):
        return [*range(len(_HEADINGS))]
    if lost := [heading for heading in _HEADINGS if heading not in header]:
        raise InputError(f"{title} has no column {quoted(lost[0])}. Restore it, and upgrade again.")
    return [header.index(heading) for heading in _HEADINGS]


def _input_table(block: InputTable, design: Document) -> tuple[InputTable, list[Pair]]:
    area = design.required(block.name)
    typed = _typed(area)
    columns = _columns_of(typed[0], block.title)
    for column, heading in enumerate(typed[0]):
        if column not in columns and heading and any(type(row[column]) is float for row in typed):
            raise InputError(
                f"{block.title} has an added column of numbers, {quoted(cells.text(heading))}, "
                "for which format 2 has no room. Move it out of the table, and upgrade again."
            )
    offered = {row[0]: row for row in block.rows}
    rows = [
        (*offered.get(row[0], (cells.text(row[0]), *[None] * 7)), number)
        for number, row in enumerate(typed)
        if number and not cells.is_blank_row(row)
    ]
    lines = [0, *(row[-1] for row in in_order(rows))]
    pairs = [
        (_spot(area, old, column), new, across)
        for new, old in enumerate(lines)
        for across, column in enumerate(columns)
    ]
    return replace(block, rows=[row[:-1] for row in rows]), pairs


def _overrides(design: Document, block: InputTable) -> Iterator[Pair]:
    """Chloride's. A row that was typed over among the values used counts as the user's own."""
    table = design.required(block.name)
    sheet, labels = table.sheet, [parameter.label for parameter in block.parameters]
    columns = [table.left + column for column in _columns_of(_typed(table)[0], block.title)]
    rows = {label: pair for label, *pair in paired_rows(table, overrides_of(design, table))}
    if lost := [label for label in labels if label not in rows]:
        raise InputError(f"The row {quoted(lost[0])} has been deleted. Restore it, and try again.")
    formulas = OwnFormulas(design)
    for line, label in enumerate(labels, 1):
        used, own = rows[label]
        is_spoiled = not all(formulas.has(INPUTS_NAME, (sheet, used, c)) for c in columns[1:7])
        has_numbers = any((own, column) in sheet.cells for column in columns[3:7])
        for across, column in enumerate(columns):
            if is_spoiled and 0 < across < 7:
                yield Spot(sheet.title, used, column), line, across
            elif across != 1 or has_numbers:  # otherwise the unit follows the US or SI choice
                yield Spot(sheet.title, own, column), line, across


def overridden(design: Document) -> Iterator[tuple[Spot, Spot]]:
    """Each of chloride's values used that was typed over, though its override says otherwise."""
    if not design.area(PRESETS_NAME):
        return
    table = design.required(INPUTS_NAME)
    sheet, columns = table.sheet, range(table.left + 2, table.right)
    formulas = OwnFormulas(design)
    for _, used, own in paired_rows(table, overrides_of(design, table)):
        for column in columns:
            typed, override = (sheet.cells.get((row, column)) for row in (used, own))
            is_own = formulas.has(INPUTS_NAME, (sheet, used, column))
            if not is_own and override not in (None, typed):
                yield Spot(sheet.title, used, column), Spot(sheet.title, own, column)
