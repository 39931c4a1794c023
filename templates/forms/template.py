"""A form as a workbook to fill in, with live formulas."""

import re
from collections.abc import Sequence

from spanlife.templates.forms import either_way, first_screen, input_cells, live
from spanlife.templates.forms.checks import Checks
from spanlife.templates.forms.declaration import Declaration
from spanlife.templates.forms.inputs import Block, DataTable, Setting, Settings
from spanlife.templates.forms.outputs import Display, Formula
from spanlife.templates.forms.sheet import Sheet, column_widths
from spanlife.templates.forms.sheets import Sheets
from spanlife.templates.writing import frame, typed_over
from spanlife.templates.writing.book import ROW, Book


def lay_out(book: Book, form: Declaration, blocks: Sequence[Block], system: str) -> None:
    display = form.live(system)
    if form.without_add_in:
        display = either_way.display_either_way(display, form.without_add_in)
        blocks = [either_way.block_either_way(block) for block in blocks]
    others = {block.sheet: _widths(block, blocks, system) for block in blocks if block.sheet}
    sheets = Sheets(book, form.tab or form.title, display, others, form.widths)
    first, page = sheets.first, sheets.first.page
    at_top, status_row = _add_inputs(sheets, form, blocks, system)
    _add_project(first)
    sheets.add_details()
    _add_about(first, form, at_top)
    frame.stamp(page, first.row, form.name, form.format)
    page.raw.print_area(0, 0, first.take() - 1, len(page.widths) - 1)
    sheets.paginate()
    first.take(2)
    _add_checks(first, status_row, form, blocks, display, system)
    # On the first sheet, so that a copy of that sheet charts its own inputs.
    sheets.add_working(first)
    if form.without_add_in:
        form.without_add_in.write(first, system)
    sheets.finish()


def _widths(block: Block, blocks: Sequence[Block], system: str) -> Sequence[float]:
    """For a block's sheet. One that holds more than a table of data is laid out like the first."""
    if not isinstance(block, DataTable) or sum(b.sheet == block.sheet for b in blocks) > 1:
        return first_screen.WIDTHS
    if block.narrow:
        return [3] * len(block.columns)
    own = [*block.widths] or column_widths(input_cells.headings_of(block, system), block.rows)
    return own + [each.width for each in block.computed]


def _add_inputs(
    sheets: Sheets, form: Declaration, blocks: Sequence[Block], system: str
) -> tuple[Sequence[Setting], int]:
    """Returns the settings that are in the panel, and the row that is left for the input check."""
    first, (main, *rest) = sheets.first, blocks
    assert isinstance(main, Settings)
    room = first_screen.PANEL_ROWS - len(sheets.display.results)
    first_screen.add_top(sheets, form.heading, main.entries[:room])
    if titles := ", ".join(dict.fromkeys(block.sheet for block in blocks if block.sheet)):
        row, units = first.take(), sheets.display.charts[0].units
        first.page.height(row, ROW)
        words = f"More inputs are on other sheets: {titles}."
        first.page.put(f"A{row}:{'E' if units else 'I'}{row}", words, "label")
        if units:
            first.write(f"F{row}:I{row}", units, "caption")
    if leading := next((block for block in rest if not block.sheet), None):
        _add_block(first, leading, system, is_leading=True)
    status_row = first.take()
    sheets.add_leading()
    if main.entries[room:]:
        input_cells.add_settings(first, "More settings", main.entries[room:])
    for block in rest:
        if block is not leading:
            _add_block(sheets.sheet(block.sheet), block, system)
    return main.entries[:room], status_row


def _add_block(sheet: Sheet, block: Block, system: str, is_leading: bool = False) -> None:
    if isinstance(block, Settings):
        input_cells.add_settings(sheet, block.title, block.entries)
    elif isinstance(block, DataTable):
        input_cells.add_data_table(sheet, block, system)
    elif block.own_rows:
        sheet.take(block.own_rows)
    else:
        if not is_leading:
            sheet.section(block.title)
        input_cells.add_input_table(sheet, block)


def _add_project(sheet: Sheet) -> None:
    sheet.section("The project")
    page, fields = sheet.page, [*frame.FIELDS.items()]
    for (name, (label, *_)), (other, (beside, *_)) in zip(fields[:3], fields[3:], strict=True):
        row = sheet.take()
        page.put(f"A{row}", label, "label")
        page.put(f"B{row}:E{row}", None, "entry text")
        page.put(f"F{row}:G{row}", beside, "label right")
        page.put(f"H{row}:I{row}", None, "entry text")
        page.name(name, f"B{row}")
        page.name(other, f"H{row}")
    page.put(f"A{sheet.row}", "Notes", "label")
    page.name(frame.NOTES_NAME, f"B{sheet.row}")
    page.height(sheet.row, 3 * ROW)
    page.put(sheet.across(1), None, "entry source")


def _add_about(sheet: Sheet, form: Declaration, settings: Sequence[Setting]) -> None:
    """The panel has no room for its settings' hints and sources, so they are here."""
    sheet.section("About this sheet", f"{form.subtitle}. {form.footnote}")
    for setting in settings:
        if setting.hint:
            sheet.page.put(f"A{sheet.row}", setting.label, "note")
            sheet.page.paragraph(sheet.across(1), setting.hint, "note")


def _add_checks(
    sheet: Sheet,
    status_row: int,
    form: Declaration,
    blocks: Sequence[Block],
    display: Display,
    system: str,
) -> None:
    checks = Checks(sheet, _result_names(display))
    own_check = form.own_cells(sheet, system) if form.own_cells else None
    own = list(form.checks)
    if form.without_add_in:
        checks.add_probe(_input_names(blocks))
        own = either_way.checks_either_way(own)
    for each in form.shared:
        checks.add_shared(each)
    for label, formula in (*live.entry_checks(blocks), *(("Inputs", each) for each in own)):
        checks.add(label, formula)
    of_inputs = checks.add_ready()
    doubts, faults = checks.add_examples(form.examples)
    if form.doubt_checks:
        doubts.insert(0, of_inputs)
    if own_check:
        faults.append(checks.add("Own formulas", own_check))
    spoiled = checks.add("Formulas", typed_over.check(_typed_over_tests(form, blocks, display)))
    checks.add_verdict(
        _naming_cells(str(display.verdict), blocks), of_inputs, doubts, [spoiled, *faults]
    )
    checks.show(status_row)


def _naming_cells(verdict: str, blocks: Sequence[Block]) -> str:
    """The verdict's formula, changed so that its doubts name the sheet's own rows and cells."""
    for block in blocks:
        if not isinstance(block, Settings):
            numbered = live.with_rows(block.name, getattr(block, "typed_in", ""))
            verdict = re.sub(rf"(?<=[(,]){block.name}(?=[,)])", numbered, verdict)
    return f"SPANLIFE_CELLS({verdict})"


def _input_names(blocks: Sequence[Block]) -> list[str]:
    tables = [block.name for block in blocks if not isinstance(block, Settings)]
    return tables + [s.name for b in blocks if isinstance(b, Settings) for s in b.entries]


def _result_names(display: Display) -> list[str]:
    return [r.cell_name for r in display.results if isinstance(r.value, Formula)]


def _typed_over_tests(
    form: Declaration, blocks: Sequence[Block], display: Display
) -> dict[str, str]:
    count = typed_over.formulas_in
    results = _result_names(display)
    tests = {"the results": f"NOT(AND({','.join(f'_xlfn.ISFORMULA({r})' for r in results)}))"}
    tables = [f"NOT(_xlfn.ISFORMULA({each.name}))" for each in form.shared]
    for table in display.tables:
        cells = (cell for row in (table.header, *table.rows) for cell in row)
        if formulas := sum(isinstance(cell, Formula) for cell in cells):
            tables.append(f"{count(f'table_{table.name}')}<{formulas}")
    for block in blocks:
        if isinstance(block, DataTable) and block.computed:
            # Its rows may be deleted, so this counts what is not a formula.
            name = input_cells.computed_name(block)
            tables.append(f"COUNTA({name})>{count(name)}")
    if tables:
        tests["a table of results"] = f"OR({','.join(tables)})"
    return tests
