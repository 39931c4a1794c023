"""The designs in one workbook: its first sheet, and each copy of that sheet."""

from dataclasses import replace

from spanlife.core.names import quoted
from spanlife.templates.documents.document import TEMPLATE_NAME, Document, table_on
from spanlife.templates.writing.frame import STAMP
from spanlife.udfs.reading.workbook import Sheet


def designs_in(document: Document) -> list[Document]:
    """One document for each, in the order of the tabs. A sheet that was asked for stands alone.

    Any other sheet that seems to hold a design is named in a warning.
    """
    stamp = document.area(TEMPLATE_NAME)
    if document.sheet is not None or stamp is None:
        return [document]
    sheets = list(document.calculator.book.sheets.values())
    for sheet in sheets:
        is_copy = sheet.cells.get((stamp.top, stamp.left - 1)) == STAMP and sheet is not stamp.sheet
        if is_copy and TEMPLATE_NAME not in sheet.names:
            sheet.names = {**_names_moved(document, stamp.sheet, sheet), **sheet.names}
    designs = [sheet for sheet in sheets if sheet is stamp.sheet or TEMPLATE_NAME in sheet.names]
    documents = [replace(document, sheet=sheet) for sheet in designs]
    named = {
        area.sheet.title for each in documents for name in each.names() if (area := each.area(name))
    }
    warnings = [
        f"Sheet {quoted(sheet.title)} has an input table, but was not assessed. Enter its values "
        "on a fresh copy of the first sheet, or delete it."
        for sheet in sheets
        if sheet.title not in named and table_on(sheet)
    ]
    if len(documents) == 1:
        documents = [document]
    return [replace(each, warnings=(*each.warnings, *warnings)) for each in documents]


def _names_moved(document: Document, original: Sheet, copy: Sheet) -> dict[str, str]:
    """Excel gives a copy of a sheet its own names. Some other programs leave them out."""
    title = copy.title.replace("'", "''")
    return {
        name: f"'{title}'!{text.rpartition('!')[2]}"
        for name, text in document.calculator.book.names.items()
        if (area := document.area(name)) and area.sheet is original
    }
