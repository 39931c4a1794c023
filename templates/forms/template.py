"""A form as a workbook to fill in, with live formulas."""

from collections.abc import Sequence

from spanlife.core.parameters import Parameter
from spanlife.templates.forms import either_way, live
from spanlife.templates.forms.checks import Checks
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.inputs import (
    END_NOTE,
    Block,
    DataTable,
    InputTable,
    Settings,
    end_name,
)
from spanlife.templates.forms.outputs import Display, Formula
from spanlife.templates.forms.sheet import Sheet, cell_at, column_widths
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame, typed_over
from spanlife.templates.writing.book import Book, with_stored_results
from spanlife.udfs.reading.headings import heading
from spanlife.udfs.reading.input_layout import DISTRIBUTIONS

_LONGEST_PRINTED = 200  # rows of a table; more would be pages of blanks
_PRINTED_IN_PART = "Only the first 40 rows print; the report lists them all."


def write_template(form: Declaration, system: str) -> bytes:
    # Numbered in the order in which a reader meets them.
    blocks = sorted(form.inputs(system), key=lambda block: bool(block.sheet))
    display = form.live(system)
    if form.without_add_in:
        display = either_way.display_either_way(display, form.without_add_in)
        blocks = [either_way.block_either_way(block) for block in blocks]
    others = {block.sheet: _widths(block, blocks, system) for block in blocks if block.sheet}

    def lay_out(book: Book) -> None:
        sheets = Sheets(book, form.tab or form.title, display, others)
        first, page = sheets.first, sheets.first.page
        frame.heading(page, form.heading, form.subtitle, {}, "entry text")
        sheets.add_results()
        status_row = first.take()
        sheets.add_leading()
        for number, block in enumerate(blocks, 1):
            title = f"{number}. {block.title}"
            sheet = sheets.sheet(block.sheet)
            if isinstance(block, Settings):
                _add_settings(sheet, title, block)
            elif isinstance(block, InputTable) and block.own_rows:
                sheet.section(title)
                sheet.take(block.own_rows)
            elif isinstance(block, InputTable):
                _add_input_table(sheet, title, block)
            else:
                _add_data_table(sheet, title, block, system)
        _add_pointers(first, blocks)
        sheets.add_details()
        page.height(first.take(), 6)
        page.paragraph(first.across(), form.footnote, "note")
        frame.stamp(page, first.row, form.name, form.format)
        page.raw.print_area(0, 0, first.take() - 1, 7)
        sheets.paginate()
        first.take(2)
        page.raw.set_selection("B3")
        _add_checks(first, status_row, form, blocks, display, system)
        # On the first sheet, so that a copy of that sheet charts its own inputs.
        sheets.add_working(first)
        if form.without_add_in:
            form.without_add_in.write(first, system)
        sheets.finish()

    return with_stored_results(form.heading, lay_out)


def _widths(block: Block, blocks: Sequence[Block], system: str) -> Sequence[float]:
    """For a block's sheet. One that holds more than a table of data is laid out like the first."""
    if not isinstance(block, DataTable) or sum(b.sheet == block.sheet for b in blocks) > 1:
        return frame.WIDTHS
    return column_widths(_headings(block, system), block.rows) + [c.width for c in block.computed]


def _add_pointers(sheet: Sheet, blocks: Sequence[Block]) -> None:
    elsewhere = [(number, block) for number, block in enumerate(blocks, 1) if block.sheet]
    if elsewhere:
        sheet.section("Inputs on other sheets")
    for number, block in elsewhere:
        row = sheet.take()
        sheet.page.put(f"A{row}:B{row}", f"{number}. {block.title}", "label")
        sheet.page.put(f"C{row}:H{row}", f'On the sheet "{block.sheet}"', "hint")


def _add_checks(
    sheet: Sheet,
    status_row: int,
    form: Declaration,
    blocks: Sequence[Block],
    display: Display,
    system: str,
) -> None:
    checks = Checks(sheet)
    own_check = form.own_cells(sheet, system) if form.own_cells else None
    own = list(form.checks)
    if form.without_add_in:
        checks.add_probe(_input_names(blocks))
        own = either_way.checks_either_way(own)
    for label, formula in (*live.entry_checks(blocks), *(("Inputs", each) for each in own)):
        checks.add(label, formula)
    of_inputs = checks.add_ready()
    doubts, faults = checks.add_examples(form.examples)
    if form.doubt_checks:
        doubts.insert(0, of_inputs)
    if own_check:
        faults.append(checks.add("Own formulas", own_check))
    spoiled = checks.add("Formulas", typed_over.check(_typed_over_tests(blocks, display)))
    checks.add_verdict(str(display.verdict), doubts, [spoiled, *faults])
    checks.show(status_row)


def _input_names(blocks: Sequence[Block]) -> list[str]:
    tables = [block.name for block in blocks if not isinstance(block, Settings)]
    return tables + [s.name for b in blocks if isinstance(b, Settings) for s in b.entries]


def _typed_over_tests(blocks: Sequence[Block], display: Display) -> dict[str, str]:
    count = typed_over.formulas_in
    results = [r.cell_name for r in display.results if isinstance(r.value, Formula)]
    tests = {"the results": f"NOT(AND({','.join(f'_xlfn.ISFORMULA({r})' for r in results)}))"}
    tables = []
    for table in display.tables:
        cells = (cell for row in (table.header, *table.rows) for cell in row)
        if formulas := sum(isinstance(cell, Formula) for cell in cells):
            tables.append(f"{count(f'table_{table.name}')}<{formulas}")
    for block in blocks:
        if isinstance(block, DataTable) and block.computed:
            # Its rows may be deleted, so this counts what is not a formula.
            name = _computed_name(block)
            tables.append(f"COUNTA({name})>{count(name)}")
    if tables:
        tests["a table of results"] = f"OR({','.join(tables)})"
    return tests


def _computed_name(block: DataTable) -> str:
    return f"{block.name}_results"


def _add_settings(sheet: Sheet, title: str, block: Settings) -> None:
    sheet.section(title)
    page = sheet.page
    for setting in block.entries:
        row = sheet.take()
        page.put(f"A{row}", setting.label, "label wrapped")
        page.put(f"B{row}:D{row}", setting.value, "entry")
        page.put(f"E{row}:H{row}", setting.hint, "hint wrapped")
        sheet.fit(row, (setting.label, setting.hint), (31, 92))
        page.name(setting.name, f"B{row}")
        if setting.choices:
            page.drop_down(f"B{row}", setting.choices)
        elif setting.limits:
            page.limit(f"B{row}", *setting.limits, setting.remedy)


def _add_input_table(sheet: Sheet, title: str, block: InputTable) -> None:
    sheet.section(title, block.note)
    page, top = sheet.page, sheet.take()
    frame.table_header(page, top, "Source")
    parameters = {parameter.label: parameter for parameter in block.parameters}
    numbers: list[int] = []
    for values in block.rows:
        row, parameter = sheet.take(), parameters[values[0]]
        units = [unit for unit in dict.fromkeys(parameter.units) if unit]
        styles = ["wrapped", "entry unit" if units else "text", "entry", *["entry number"] * 4]
        sheet.fit(row, (values[0], values[7]), (31, 52))
        if parameter.choices:
            page.put_row(row, values[:3], ["wrapped", "text", "text"])
            page.put(f"D{row}:G{row}", values[3], "entry")
            page.put(f"H{row}", values[7], "entry source")
            page.drop_down(f"D{row}", [names[0] for names in parameter.choices])
            continue
        page.put_row(row, values, [*styles, "entry source"])
        numbers.append(row)
        if units:
            page.drop_down(f"B{row}", units)
        kinds = dict.fromkeys(DISTRIBUTIONS.values()) if parameter.largest_sd else ["Deterministic"]
        page.drop_down(f"C{row}", list(kinds))
    # Rows that hold words stand together, before or after the rest.
    page.limit(f"D{numbers[0]}:G{numbers[-1]}", -1e30, 1e30, "Enter a number, with no unit.")
    page.name(block.name, f"A{top}:H{row}")


def _headings(block: DataTable, system: str) -> list[str]:
    return [c if isinstance(c, str) else heading(c, system) for c in block.columns]


def _add_data_table(sheet: Sheet, title: str, block: DataTable, system: str) -> None:
    long = block.size > _LONGEST_PRINTED
    sheet.section(title, f"{block.note} {_PRINTED_IN_PART}" if long else block.note)
    page, top, headings = sheet.page, sheet.take(), _headings(block, system)
    width, rows = len(headings), range(top + 1, top + 1 + max(block.size, len(block.rows)))
    for index, (column, text) in enumerate(zip(block.columns, headings, strict=True)):
        numeric = isinstance(column, Parameter)
        page.put(cell_at(top, index), text, "column right" if numeric else "column")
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
    if block.computed:
        corner = cell_at(rows[-1], width + len(block.computed) - 1)
        page.name(_computed_name(block), f"{cell_at(rows[0], width)}:{corner}")
    sheet.fit(top, [*headings, *(computed.heading for computed in block.computed)])
    # The range ends with a blank grey row, so that a row inserted above that one joins it.
    last = sheet.take(len(rows) + 1) + len(rows)
    page.put_row(last, [None] * width, ["last row"] * width)
    page.height(last, 4)
    page.name(block.name, f"A{top}:{cell_at(last, width - 1)}")
    page.put(f"A{sheet.row}", END_NOTE, "hint")
    page.name(end_name(block), f"A{sheet.take()}")
    if long:
        page.raw.print_area(0, 0, top + 39, len(page.widths) - 1)
    if block.sheet and top < 6:
        page.raw.repeat_rows(top - 1)
        page.raw.freeze_panes(top, 0)
