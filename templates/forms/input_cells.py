"""Laying out the cells that a user fills in: settings, input tables and tables of data."""

from collections.abc import Sequence
from typing import Any

from spanlife.core.chloride.fib_parameters import COVER
from spanlife.core.parameters import Parameter
from spanlife.templates.forms.inputs import (
    END_NOTE,
    EXAMPLE_MARK,
    DataTable,
    InputTable,
    Setting,
    end_name,
)
from spanlife.templates.forms.outputs import Formula
from spanlife.templates.forms.sheet import Sheet, cell_at
from spanlife.templates.writing.book import ROW, Page
from spanlife.udfs.reading.headings import heading
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS, HEADER

_LONGEST_PRINTED = 200  # rows of a table; more would be pages of blanks
_PRINTED_IN_PART = "Only the first 40 rows print; the report lists them all."


def add_entry(page: Page, row: int, setting: Setting, label_style: str) -> None:
    page.put(f"A{row}", setting.label, label_style)
    page.put(f"B{row}:D{row}", setting.value, "entry")
    page.name(setting.name, f"B{row}")
    if setting.choices:
        page.drop_down(f"B{row}", setting.choices, setting.hint)
    elif setting.limits:
        page.limit(f"B{row}", *setting.limits, setting.remedy, setting.hint)


def add_settings(sheet: Sheet, title: str, settings: Sequence[Setting]) -> None:
    sheet.section(title)
    page = sheet.page
    for setting in settings:
        row = sheet.take()
        add_entry(page, row, setting, "label wrapped")
        page.put(f"E{row}:I{row}", setting.hint, "hint wrapped")
        sheet.fit(row, (setting.label, setting.hint), (page.widths[0], sum(page.widths[4:])))


def add_table_header(page: Page, row: int, source: str, published: str) -> None:
    looks = ["heading"] * 3 + ["heading right"] * 4 + ["heading indented"] * 2
    page.put_row(row, (*HEADER, source, published), looks)
    page.height(row, 15)


def add_input_row(page: Page, row: int, parameter: Parameter, values: Sequence[Any]) -> None:
    """Columns A to H, with their drop-downs."""
    page.height(row, ROW)
    if parameter.choices:
        page.put_row(row, values[:3], ["wrapped", "text", "text"])
        page.put(f"D{row}:G{row}", values[3], "entry")
        page.put(f"H{row}", values[7], "entry source")
        page.drop_down(f"D{row}", [names[0] for names in parameter.choices])
        return
    units = [unit for unit in dict.fromkeys(parameter.units) if unit]
    styles = ["wrapped", "entry unit" if units else "text", "entry", *["entry number"] * 4]
    page.put_row(row, values[:8], [*styles, "entry source"])
    if units:
        page.drop_down(f"B{row}", units)
    kinds = dict.fromkeys(DISTRIBUTIONS.values()) if parameter.largest_sd else ["Deterministic"]
    page.drop_down(f"C{row}", list(kinds))
    page.limit(f"D{row}:G{row}", -1e30, 1e30, "Enter a number, with no unit.")


def in_order(rows: Sequence[Sequence[Any]]) -> list[Sequence[Any]]:
    """The cover comes first, since people change it most."""
    return sorted(rows, key=lambda values: values[0] != COVER.label)


def add_input_table(sheet: Sheet, block: InputTable) -> None:
    page, top = sheet.page, sheet.take()
    add_table_header(page, top, "Source", "Published")
    parameters = {parameter.label: parameter for parameter in block.parameters}
    for values in in_order(block.rows):
        row, published = sheet.take(), as_published(values)
        add_input_row(page, row, parameters.get(values[0], COVER), values)
        page.put(f"I{row}", published, "source wrapped")
        if values[0] in block.published:
            page.formula(f"I{row}", f"={block.published[values[0]]}", "source")
        sheet.fit(row, (*values, published))
    page.name(block.name, f"A{top}:H{row}")
    if block.note:
        page.paragraph(sheet.across(), block.note, "note")


def as_published(values: Sequence[Any]) -> str:
    """A row's published value in words, which stay on the sheet when the row is typed over."""
    _, unit, _, mean, sd, _, _, source = values
    if not mean or str(source).startswith(EXAMPLE_MARK):
        return ""
    words = f"{_short(mean)} ± {_short(sd)}" if sd else _short(mean)
    return f"{words} {unit}" if unit and len(unit) < 5 else words


def _short(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.5g}"


def headings_of(block: DataTable, system: str) -> list[str]:
    return [c if isinstance(c, str) else heading(c, system) for c in block.columns]


def computed_name(block: DataTable) -> str:
    return f"{block.name}_results"


def add_data_table(sheet: Sheet, block: DataTable, system: str) -> None:
    long = block.size > _LONGEST_PRINTED
    sheet.section(block.title, f"{block.note} {_PRINTED_IN_PART}" if long else block.note)
    page, top, headings = sheet.page, sheet.take(), headings_of(block, system)
    width, rows = len(headings), range(top + 1, top + 1 + max(block.size, len(block.rows)))
    for index, (column, text) in enumerate(zip(block.columns, headings, strict=True)):
        numeric = isinstance(column, Parameter)
        look = "narrow" if block.narrow else "column right" if numeric else "column"
        page.put(cell_at(top, index), text, f"typed {look}")
        if isinstance(column, Parameter) and len(set(column.units)) > 1:
            offered = [f"{column.label} ({unit})" for unit in dict.fromkeys(column.units) if unit]
            page.drop_down(cell_at(top, index), offered)
        style = "entry text" if index in block.as_text else "entry number" if numeric else "entry"
        for line, row in enumerate(rows):
            value = block.rows[line][index] if line < len(block.rows) else None
            page.put(cell_at(row, index), value, style)
        if index in block.choices:
            whole = f"{cell_at(rows[0], index)}:{cell_at(rows[-1], index)}"
            page.drop_down(whole, block.choices[index])
    for index, computed in enumerate(block.computed, width):
        words = computed.format == "@"
        style = "cell" if words else f"figure:{computed.format or 'General'}"
        page.put(cell_at(top, index), computed.heading, "column" if words else "column right")
        for row in rows:
            filled = f"COUNTA($A{row}:${cell_at(row, width - 1)})"
            formula = Formula(f'IF({filled}=0,"",{computed.formula})')
            sheet.write(cell_at(row, index), formula, style)
    for test, highlight in block.colours:
        first = cell_at(rows[0], 0)
        page.highlight(
            f"{first}:{cell_at(rows[-1], width - 1)}", test.format(cell=first), highlight
        )
    if block.computed:
        corner = cell_at(rows[-1], width + len(block.computed) - 1)
        page.name(computed_name(block), f"{cell_at(rows[0], width)}:{corner}")
    sheet.fit(top, [*headings, *(computed.heading for computed in block.computed)])
    # The range ends with a blank grey row, so that a row inserted above that one joins it.
    last = sheet.take(len(rows) + 1) + len(rows)
    page.put_row(last, [None] * width, ["last row"] * width)
    page.height(last, 4)
    page.name(block.name, f"A{top}:{cell_at(last, width - 1)}")
    page.put(f"A{sheet.row}", END_NOTE, "hint")
    page.name(end_name(block), f"A{sheet.take()}")
    sheet.tables.append((top, last))
    if long:
        page.raw.print_area(0, 0, top + 39, len(page.widths) - 1)
