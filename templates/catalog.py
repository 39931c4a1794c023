"""The templates, and how each is built, read and reported on."""

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.subjects import declared
from spanlife.templates.documents.document import FORMAT_NAME, TEMPLATE_NAME, Document
from spanlife.templates.forms import Form
from spanlife.templates.recognise import refusal
from spanlife.templates.writing.frame import STAMP
from spanlife.udfs.reading import cells

LISTS = {
    "inventory": 'lists many structures. Press Batch, or give it to "spanlife batch".',
    "presets": "lists presets, and is no design. Press Agency template, or give it to "
    '"spanlife new chloride --presets".',
}
FORMS: list[Form] = sorted(
    declared("spanlife.templates", "form", "FORM"), key=lambda form: form.menu_place
)
TEMPLATES = {each.name: each for each in FORMS}


def template_of(document: Document) -> Form:
    """The template that a file was made from, or that knows the most of a bare table's labels."""
    if document.area(TEMPLATE_NAME) is None:
        refuse_unnamed(document)
        rows = document.labels()
        best = max(FORMS, key=lambda each: each.recognises(rows))
        if best.recognises(rows) > 1:
            return best
        if document.table() is None:
            raise refusal(document.values(document.whole_sheet()), document.name)
        return FORMS[0]
    name, version = (cells.text(document.cell(n)) for n in (TEMPLATE_NAME, FORMAT_NAME))
    if name in LISTS:
        raise InputError(f"{document.name} {LISTS[name]}")
    form = TEMPLATES.get(name)
    if form is None or version not in map(str, range(1, form.format + 1)):
        raise InputError(
            f"{document.name} is marked as template {quoted(name)}, format {quoted(version)}, "
            "which this version of Spanlife does not know. Update Spanlife, or restore those two "
            "cells at the foot of the sheet."
        )
    return form


def refuse_unnamed(document: Document) -> None:
    """For a file that is not marked as a template."""
    if any(STAMP in sheet.cells.values() for sheet in document.calculator.book.sheets.values()):
        raise InputError(
            f"{document.name} is a Spanlife workbook that has lost its named cells, as in an "
            "export of values or an .xls or .ods file, so its table may not match its choices. "
            "Give the original workbook, as .xlsx."
        )
